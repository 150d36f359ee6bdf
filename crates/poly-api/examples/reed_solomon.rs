//! Corrects errors in a Reed–Solomon code over GF(256), by Gao's decoder.
//!
//! A message is a polynomial of degree below k, and its code word is its values at n points. If at most (n − k)/2 of
//! those are wrong, Euclid's algorithm, stopped halfway, gives the message times the error locator.

use monic::Result;
use monic::dense::DensePoly;
use monic::domains::FiniteField;
use monic::galois::ExtensionField;

type Poly = DensePoly<ExtensionField>;
type Symbol = Vec<u64>;

/// The message of this length, unless too many of the received values are wrong.
fn decode(field: &ExtensionField, points: &[Symbol], received: &[Symbol], len: usize) -> Result<Option<Poly>> {
    // Each remainder is its multiplier times the interpolant, modulo the polynomial that vanishes at all the points.
    let mut remainders = [Poly::from_roots(field, points)?, Poly::interpolate(field, points, received)?];
    let mut multipliers = [Poly::zero(field.clone()), Poly::one(field.clone())];
    while 2 * remainders[1].len() > points.len() + len + 1 {
        let (quotient, remainder) = remainders[0].div_rem(&remainders[1])?;
        remainders = [remainders[1].clone(), remainder];
        multipliers = [multipliers[1].clone(), &multipliers[0] - &quotient * &multipliers[1]];
    }
    Ok(remainders[1].try_exact_div(&multipliers[1])?.filter(|message| message.len() <= len))
}

fn main() -> Result<()> {
    let field = ExtensionField::with_order(256)?;
    let text = b"exact polynomial algebra";
    let points: Vec<Symbol> = (0..40).map(|index| field.nth_element(index)).collect();
    let message = Poly::new(field.clone(), field.decode(text)?);
    let mut word = field.encode(&message.evaluate_many(&points)?);

    // Sixteen spare bytes correct eight errors.
    for place in [0, 3, 4, 11, 17, 23, 31, 39] {
        word[place] ^= 0x5a;
    }
    let decoded = decode(&field, &points, &field.decode(&word)?, text.len())?;
    let bytes = decoded.map(|message| field.encode(message.coefficients())).unwrap_or_default();
    println!("{}", String::from_utf8_lossy(&bytes));
    assert_eq!(bytes, text);
    Ok(())
}
