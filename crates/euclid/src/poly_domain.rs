//! K[x, y, …] as a gcd domain.

use crate::{SparseGcd, multivariate};
use monic_dense::{DenseArithmetic, polynomial_ring_methods};
use monic_domains::{GcdDomain, Integer, IntegralDomain, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use monic_sparse::{SparseArithmetic, SparsePoly, SparsePolyRing};
use std::fmt;

/// A [`SparsePolyRing`] that also has gcds, for use as the coefficient ring of algorithms that need them.
///
/// Those algorithms move its variables in among the polynomial's, and run over the base ring.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_euclid::{PolyDomain, univariate};
/// use monic_sparse::SparsePolyRing;
///
/// let parameters = PolyDomain::new(SparsePolyRing::new(ZZ, &["b", "c"])?);
/// let f = DensePoly::parse(parameters, "x", "x^2 + b*x + c")?;
/// assert_eq!(univariate::discriminant(&f)?.to_string(), "b**2 - 4*c");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "PolynomialRing")]
pub struct PolyDomain<R: Ring>(SparsePolyRing<R>);

impl<R: Ring> Eq for PolyDomain<R> {}

impl<R: SparseGcd> PolyDomain<R> {
    /// The same ring, with the same elements.
    pub fn new(ring: SparsePolyRing<R>) -> Self {
        Self(ring)
    }

    /// The ring of the elements.
    pub fn poly_ring(&self) -> &SparsePolyRing<R> {
        &self.0
    }
}

impl<R: SparseGcd> fmt::Display for PolyDomain<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<R: SparseGcd> Ring for PolyDomain<R> {
    type Element = SparsePoly<R>;

    polynomial_ring_methods!();

    fn sums_can_stop(&self) -> bool {
        self.0.sums_can_stop()
    }

    fn zero(&self) -> SparsePoly<R> {
        self.0.zero()
    }

    fn one(&self) -> SparsePoly<R> {
        self.0.one()
    }

    fn embed(&self, n: &Integer) -> SparsePoly<R> {
        self.0.embed(n)
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn unit_inverse(&self, a: &SparsePoly<R>) -> Option<SparsePoly<R>> {
        self.0.unit_inverse(a)
    }

    fn size_bits(&self, a: &SparsePoly<R>) -> u64 {
        self.0.size_bits(a)
    }
}

impl<R: SparseGcd> IntegralDomain for PolyDomain<R> {}

impl<R: SparseGcd> GcdDomain for PolyDomain<R> {
    fn gcd(&self, a: &SparsePoly<R>, b: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        multivariate::gcd(a, b)
    }

    fn normalizing_unit(&self, a: &SparsePoly<R>) -> SparsePoly<R> {
        self.0.constant(a.base().normalizing_unit(&a.leading_coefficient()))
    }
}

impl<R: SparseGcd> ExprRing for PolyDomain<R> {
    fn to_expr(&self, a: &SparsePoly<R>) -> Expr {
        a.to_expr()
    }

    fn read_atom(&self, atom: &Expr) -> Result<SparsePoly<R>> {
        self.0.read_atom(atom)
    }

    fn read(&self, expr: &Expr) -> Result<SparsePoly<R>> {
        self.0.read(expr)
    }
}

impl<R: SparseGcd> DenseArithmetic for PolyDomain<R> {
    fn mul_slices(&self, a: &[SparsePoly<R>], b: &[SparsePoly<R>]) -> Vec<SparsePoly<R>> {
        self.0.mul_slices(a, b)
    }

    fn fast_product_len(&self) -> usize {
        self.0.fast_product_len()
    }
}

impl<R: SparseGcd> SparseArithmetic for PolyDomain<R> {}
