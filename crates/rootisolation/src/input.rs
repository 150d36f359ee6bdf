//! The polynomials that the solvers take, and checks on their arguments.

use crate::IntegerPoly;
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Error, IntegerRing, Rational, RationalField, Result};
use monic_euclid::univariate::square_free;

/// A ring of rational numbers: ZZ or QQ.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{QQ, Result};
/// use monic_rootisolation::{RootDomain, count_real_roots};
///
/// fn real_count<R: RootDomain>(f: &DensePoly<R>) -> Result<usize> {
///     count_real_roots(f, None, None)
/// }
/// assert_eq!(real_count(&DensePoly::parse(QQ, "x", "x^2/3 - 1")?)?, 2);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait RootDomain: DenseArithmetic {
    /// A positive multiple of `f` with integer coefficients.
    fn integer_multiple(f: &DensePoly<Self>) -> DensePoly<IntegerRing>;
}

impl RootDomain for IntegerRing {
    fn integer_multiple(f: &DensePoly<Self>) -> DensePoly<IntegerRing> {
        f.clone()
    }
}

impl RootDomain for RationalField {
    fn integer_multiple(f: &DensePoly<Self>) -> DensePoly<IntegerRing> {
        f.clear_denominators().1
    }
}

pub(crate) fn check_not_zero(f: &IntegerPoly) -> Result<()> {
    if f.is_zero() { Err(Error::Polynomial("every number is a root of the zero polynomial".into())) } else { Ok(()) }
}

pub(crate) fn check_width(width: &Rational) -> Result<()> {
    if width.is_positive() {
        return Ok(());
    }
    Err(Error::InvalidOption(format!("the width of an interval must be positive, not {width}")))
}

pub(crate) fn check_range(low: &Rational, high: &Rational) -> Result<()> {
    if low <= high {
        return Ok(());
    }
    Err(Error::InvalidOption(format!("the lower end {low} is above the upper end {high}")))
}

/// Coprime square-free factors with their multiplicities. Only the factor `x` vanishes at 0.
pub(crate) fn simple_factors(f: &IntegerPoly) -> Result<Vec<(IntegerPoly, u64)>> {
    check_not_zero(f)?;
    let zeros = f.valuation().unwrap_or(0);
    let mut factors = square_free(&f.shift_right(zeros))?.factors;
    if zeros > 0 {
        factors.push((DensePoly::variable(*f.ring()), zeros as u64));
    }
    Ok(factors)
}

/// The root of a polynomial of degree 1.
pub(crate) fn linear_root(f: &IntegerPoly) -> Option<Rational> {
    if let [constant, lead] = f.coefficients() { Rational::new(-constant, lead.clone()).ok() } else { None }
}
