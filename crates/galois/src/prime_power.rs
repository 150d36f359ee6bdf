//! Inverses modulo a polynomial and a power of a prime.

use crate::half_gcdex;
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{BigPrimeField, Error, IntegersMod, Result, Ring, primes};

/// The inverse of `f` modulo `modulus`, over the integers modulo a prime power pᵏ.
///
/// The inverse modulo p is lifted by Newton's iteration, in O(log k) products. It fails if the leading coefficient of
/// the modulus is a multiple of p, or the two have a common factor modulo p.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::IntegersMod;
///
/// let ring = IntegersMod::new(2048)?;
/// let (f, modulus) = (DensePoly::parse(ring.clone(), "x", "x^2 - x + 1")?, DensePoly::parse(ring, "x", "x^7 - 1")?);
/// let inverse = monic_galois::invert_modulo_prime_power(&f, &modulus)?;
/// assert!((f * inverse).rem(&modulus)?.is_one());
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn invert_modulo_prime_power(
    f: &DensePoly<IntegersMod>,
    modulus: &DensePoly<IntegersMod>,
) -> Result<DensePoly<IntegersMod>> {
    f.check_same_ring(modulus)?;
    let ring = f.ring();
    let order = ring.characteristic();
    let (prime, exponent) = primes::as_prime_power(&order)?.ok_or_else(|| {
        Error::Domain(format!("an inverse modulo a polynomial needs a power of a prime, not {order}"))
    })?;
    let quotient = PolyModulus::new(modulus)?;
    let f = quotient.reduce(f.clone())?;
    let field = BigPrimeField::new(prime.clone())?;
    let image = |g: &DensePoly<IntegersMod>| g.map(field.clone(), |c| field.embed(c));
    let [first, gcd] = half_gcdex(&image(&f), &image(modulus))?;
    if !gcd.is_one() {
        return Err(Error::NotInvertible(format!(
            "the polynomial and the modulus have a common factor modulo {prime}"
        )));
    }
    let mut inverse = first.map(ring.clone(), Clone::clone);
    // Each step squares the error 1 − f·inverse, which starts as a multiple of p.
    for _ in 0..exponent.next_power_of_two().ilog2() {
        inverse = quotient.mul(&inverse, &(2 - quotient.mul(&f, &inverse)?))?;
    }
    Ok(inverse)
}
