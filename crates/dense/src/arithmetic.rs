//! The trait through which a coefficient ring supplies its fast paths.

use crate::{composition, cutoffs, division, multiplication, power};
use monic_domains::ntt::{Plan, Spectrum};
use monic_domains::{Result, Ring};
use monic_expr::ExprRing;
use std::ops::Range;

/// Takes the ring, `acc`, `a`, `b` and a monic modulus of degree n, and replaces `acc` by the remainder of `acc + a * b`.
///
/// The factors have at most n coefficients, and `acc` at most 2n. The result may have leading zeros.
pub type ModularProduct<R, E = <R as Ring>::Element> = fn(&R, &mut Vec<E>, &[E], &[E], &[E]);

/// A coefficient ring for [`DensePoly`](crate::DensePoly). Every method has a generic default, so
/// `impl DenseArithmetic for MyRing {}` is enough.
///
/// Slices hold coefficients from degree 0 up. Results may have leading zeros.
///
/// ```
/// use monic_dense::DenseArithmetic;
/// use monic_domains::PrimeField;
///
/// assert_eq!(PrimeField::new(5)?.mul_slices(&[1, 2], &[3, 4]), [3, 0, 3]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait DenseArithmetic: ExprRing {
    /// The product of two non-empty slices, of length `a.len() + b.len() - 1`.
    fn mul_slices(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        multiplication::karatsuba(self, a, b)
    }

    /// The length from which [`DenseArithmetic::mul_slices`] is faster than the schoolbook method.
    fn fast_product_len(&self) -> usize {
        cutoffs::KARATSUBA_LEN
    }

    /// Whether elements have a bounded size. Newton iteration and remainder trees only pay if so.
    fn has_bounded_elements(&self) -> bool {
        false
    }

    /// The quotient and remainder, or `None` if they do not exist over this ring.
    ///
    /// `b` ends in a non-zero coefficient, and is no longer than `a`.
    fn div_rem_slices(&self, a: &[Self::Element], b: &[Self::Element]) -> Result<Option<[Vec<Self::Element>; 2]>> {
        division::div_rem(self, a, b)
    }

    /// The quotient, if `b` divides `a`. The operands are as for [`DenseArithmetic::div_rem_slices`].
    fn exact_div_slices(&self, a: &[Self::Element], b: &[Self::Element]) -> Result<Option<Vec<Self::Element>>> {
        division::exact_div(self, a, b)
    }

    /// The composition `a(b)`.
    fn compose_slices(&self, a: &[Self::Element], b: &[Self::Element]) -> Result<Vec<Self::Element>> {
        composition::compose(self, a, b)
    }

    /// The power of a polynomial of positive degree with a constant term. The limits have been checked.
    #[doc(hidden)]
    fn pow_slice(&self, a: &[Self::Element], exponent: u64) -> Result<Vec<Self::Element>> {
        power::pow(self, a, exponent)
    }

    /// The first `len` coefficients of `a / b`, if the ring has a faster way than Newton's. `b` starts with a unit.
    #[doc(hidden)]
    fn div_series_slices(
        &self,
        _a: &[Self::Element],
        _b: &[Self::Element],
        _len: usize,
    ) -> Result<Option<Vec<Self::Element>>> {
        Ok(None)
    }

    /// A kernel that multiplies modulo a polynomial of this degree faster than a product and a division do.
    #[doc(hidden)]
    fn modular_product(&self, _degree: usize) -> Option<ModularProduct<Self>> {
        None
    }

    /// A transform with at least `len` points, for results whose coefficients are sums of `terms` products.
    #[doc(hidden)]
    fn plan_transform(&self, _len: usize, _terms: usize) -> Option<Plan> {
        None
    }

    /// The transform of `a`, which is no longer than the plan's size.
    #[doc(hidden)]
    fn transform(&self, plan: &Plan, _a: &[Self::Element]) -> Spectrum {
        Spectrum::zeros(plan)
    }

    /// The coefficients in `range` of the polynomial with this transform.
    #[doc(hidden)]
    fn inverse_transform(&self, _plan: &Plan, _spectrum: Spectrum, range: Range<usize>) -> Vec<Self::Element> {
        vec![self.zero(); range.len()]
    }
}
