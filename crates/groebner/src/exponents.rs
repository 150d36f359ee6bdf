//! Monomials as plain lists of exponents.

use monic_domains::{Error, Result};

pub(crate) fn overflow() -> Error {
    Error::LimitExceeded("an exponent or degree would be over 2^64 - 1".into())
}

#[inline]
pub(crate) fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(crate) fn product(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).ok_or_else(overflow)).collect()
}

/// `lcm(a, b) / b`, which is `a / b` if `b` divides `a`.
pub(crate) fn excess(a: &[u64], b: &[u64]) -> Vec<u64> {
    a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)).collect()
}

/// The total degree, saturating.
pub(crate) fn degree(a: &[u64]) -> u64 {
    a.iter().fold(0, |sum, &e| sum.saturating_add(e))
}

/// The product with one variable, for a monomial whose exponents are small.
pub(crate) fn raised(a: &[u64], variable: usize) -> Vec<u64> {
    let mut raised = a.to_vec();
    raised[variable] += 1;
    raised
}
