//! Rational reconstruction.

use crate::integer::euclid::{euclid_step, reduce};
use crate::{Integer, Rational};

/// The fraction `n/d ≡ residue (mod modulus)` with `|n|` and `d` at most `√((modulus − 1)/2)`, if there is one.
///
/// ```
/// use monic_domains::{Rational, rational_reconstruction};
///
/// assert_eq!(rational_reconstruction(&33.into(), &101.into()), Rational::new(-2, 3).ok());
/// ```
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bound = ((modulus - 1) >> 1).sqrt()?;
    rational_reconstruction_bounded(residue, modulus, &bound, &bound)
}

/// The fraction `n/d ≡ residue (mod modulus)` with `|n| ≤ numer_bound` and `d ≤ denom_bound`, if there is one.
///
/// It is unique, and is always found, when `2 · numer_bound · denom_bound < modulus` (Wang, 1981).
/// The cost is O(M(n) log n) for n bits.
pub fn rational_reconstruction_bounded(
    residue: &Integer,
    modulus: &Integer,
    numer_bound: &Integer,
    denom_bound: &Integer,
) -> Option<Rational> {
    if !modulus.is_positive() || numer_bound.is_negative() {
        return None;
    }
    let mut rows = reduce(modulus.clone(), residue % modulus, numer_bound.bit_length());
    while rows[1][0] > *numer_bound {
        euclid_step(&mut rows);
    }
    let [_, [numer, _, denom]] = rows;
    (denom.abs() <= *denom_bound && numer.gcd(&denom).is_one()).then(|| Rational::from_coprime(numer, denom))
}
