//! Bounds on the number and the size of roots.

use crate::RootDomain;
use crate::input::check_not_zero;
use monic_dense::DensePoly;
use monic_domains::{Integer, Rational, Result};

pub(crate) fn variations(coefficients: &[Integer]) -> usize {
    let signs: Vec<bool> = coefficients.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// A `k` such that, from `|x| = 2^k` on, the leading term outweighs the chosen terms together.
fn dominance_exponent(coefficients: &[Integer], is_chosen: impl Fn(&Integer) -> bool) -> Option<i64> {
    let lead = coefficients.last()?.bit_length() as i64;
    let chosen = coefficients.iter().rev().zip(0i64..).skip(1).filter(|(c, _)| !c.is_zero() && is_chosen(c));
    chosen.map(|(c, gap)| (c.bit_length() as i64 - lead + gap).div_euclid(gap) + 1).max()
}

/// A `k` with all roots inside `|x| < 2^k`.
pub(crate) fn modulus_exponent(coefficients: &[Integer]) -> i64 {
    dominance_exponent(coefficients, |_| true).unwrap_or(0)
}

/// A `k` with all positive roots below `2^k`, or `None` if the signs rule them out.
pub(crate) fn positive_exponent(coefficients: &[Integer]) -> Option<i64> {
    let lead = coefficients.last()?.signum();
    dominance_exponent(coefficients, |c| c.signum() != lead)
}

/// The sign changes in the coefficients. They exceed the number of positive roots by an even number (Descartes).
#[doc(alias = "dup_sign_variations")]
pub fn sign_variations<R: RootDomain>(f: &DensePoly<R>) -> usize {
    variations(R::integer_multiple(f).coefficients())
}

/// A power of two above the absolute value of every complex root, by Fujiwara's bound, in O(n).
#[doc(alias = "dup_cauchy_upper_bound")]
pub fn root_bound<R: RootDomain>(f: &DensePoly<R>) -> Result<Rational> {
    let f = R::integer_multiple(f);
    check_not_zero(&f)?;
    Ok(Rational::dyadic(Integer::ONE, modulus_exponent(f.coefficients())))
}

/// Powers of two strictly below and above every positive root, by Kioustelidis's bound, in O(n).
///
/// It is `None` if the coefficients have one sign, so that there is no positive root.
#[doc(alias = "dup_root_upper_bound", alias = "dup_root_lower_bound")]
pub fn positive_root_bounds<R: RootDomain>(f: &DensePoly<R>) -> Result<Option<[Rational; 2]>> {
    let f = R::integer_multiple(f);
    check_not_zero(&f)?;
    let exponents = positive_exponent(f.reversed().coefficients()).zip(positive_exponent(f.coefficients()));
    Ok(exponents.map(|(low, high)| [-low, high].map(|k| Rational::dyadic(Integer::ONE, k))))
}
