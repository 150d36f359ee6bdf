//! R[x] as a ring, so that polynomials nest.

use crate::{DenseArithmetic, DensePoly};
use monic_domains::padding::pad;
use monic_domains::{EuclideanDomain, Field, GcdDomain, Integer, IntegralDomain, Result, Ring, control};
use monic_expr::{Expr, ExprRing, PolynomialReader};
use std::fmt;
use std::sync::Arc;

/// The ring of [`DensePoly`]s in a named variable.
///
/// ```
/// use monic_dense::{DensePoly, DensePolyRing};
/// use monic_domains::ZZ;
///
/// let f = DensePoly::parse(DensePolyRing::new(ZZ, "y"), "x", "(x + y + 1)^2")?;
/// assert_eq!(f.to_string(), "x**2 + (2*y + 2)*x + y**2 + 2*y + 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "old_poly_ring")]
pub struct DensePolyRing<R> {
    base: R,
    variable: Arc<str>,
}

impl<R: DenseArithmetic> DensePolyRing<R> {
    /// The polynomials in `variable` over `base`.
    pub fn new(base: R, variable: &str) -> Self {
        Self { base, variable: variable.into() }
    }

    /// The coefficient ring.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }
}

impl<R: DenseArithmetic> fmt::Display for DensePolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("{}[{}]", self.base, self.variable))
    }
}

/// The [`Ring`] methods of a polynomial type with operators, `is_zero`, `checked_mul`, `pow` and `try_exact_div`.
#[doc(hidden)]
#[macro_export]
macro_rules! polynomial_ring_methods {
    () => {
        fn is_zero(&self, a: &Self::Element) -> bool {
            a.is_zero()
        }
        fn is_one(&self, a: &Self::Element) -> bool {
            a.is_one()
        }
        fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            a + b
        }
        fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            a - b
        }
        fn neg(&self, a: &Self::Element) -> Self::Element {
            -a
        }
        fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            a * b
        }
        fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
            *a += b;
        }
        fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
            *a -= b;
        }
        fn checked_mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
            a.checked_mul(b)
        }
        fn checked_pow(&self, a: &Self::Element, exponent: u64) -> Result<Self::Element> {
            a.pow(exponent)
        }
        fn exact_div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
            control::infallible(|| match a.try_exact_div(b) {
                Err(error) if !error.gave_up() => Ok(None),
                outcome => outcome,
            })
        }
    };
}

impl<R: DenseArithmetic> Ring for DensePolyRing<R> {
    type Element = DensePoly<R>;

    polynomial_ring_methods!();

    fn sums_can_stop(&self) -> bool {
        self.base.sums_can_stop()
    }

    fn zero(&self) -> DensePoly<R> {
        DensePoly::zero(self.base.clone())
    }

    fn one(&self) -> DensePoly<R> {
        DensePoly::one(self.base.clone())
    }

    fn embed(&self, n: &Integer) -> DensePoly<R> {
        DensePoly::constant(self.base.clone(), self.base.embed(n))
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn unit_inverse(&self, a: &DensePoly<R>) -> Option<DensePoly<R>> {
        let [constant] = a.coefficients() else { return None };
        Some(a.with(vec![self.base.unit_inverse(constant)?]))
    }

    fn size_bits(&self, a: &DensePoly<R>) -> u64 {
        a.coefficients().iter().map(|c| self.base.size_bits(c)).sum()
    }
}

impl<R: DenseArithmetic + IntegralDomain> IntegralDomain for DensePolyRing<R> {}

/// This is Euclid's algorithm. The crate `monic-euclid` has faster gcds.
impl<F: DenseArithmetic + Field> GcdDomain for DensePolyRing<F> {
    fn gcd(&self, a: &DensePoly<F>, b: &DensePoly<F>) -> Result<DensePoly<F>> {
        let mut older = a.normalized();
        let mut newer = b.normalized();
        while !newer.is_zero() {
            control::poll()?;
            let remainder = older.rem(&newer)?.normalized();
            older = std::mem::replace(&mut newer, remainder);
        }
        Ok(older)
    }

    fn normalizing_unit(&self, a: &DensePoly<F>) -> DensePoly<F> {
        a.with(vec![self.base.normalizing_unit(&a.leading_coefficient())])
    }
}

impl<F: DenseArithmetic + Field> EuclideanDomain for DensePolyRing<F> {
    fn div_rem(&self, a: &DensePoly<F>, b: &DensePoly<F>) -> Result<(DensePoly<F>, DensePoly<F>)> {
        a.div_rem(b)
    }
}

impl<R: DenseArithmetic> ExprRing for DensePolyRing<R> {
    fn to_expr(&self, a: &DensePoly<R>) -> Expr {
        a.to_expr(&self.variable)
    }

    fn read_atom(&self, atom: &Expr) -> Result<DensePoly<R>> {
        let reader = PolynomialReader::new(&self.base, [self.variable()]);
        match reader.generator(atom) {
            Some(_) => Ok(DensePoly::variable(self.base.clone())),
            None => Ok(DensePoly::constant(self.base.clone(), reader.coefficient(atom)?)),
        }
    }

    fn read(&self, expr: &Expr) -> Result<DensePoly<R>> {
        let reader = PolynomialReader::new(&self.base, [self.variable()]);
        let split = reader.split(expr)?;
        let terms = split
            .terms
            .into_iter()
            .map(|(c, powers)| (powers.iter().fold(0, |sum, power| power.1.saturating_add(sum)), c));
        split.rest.iter().try_fold(DensePoly::from_terms(self.base.clone(), terms)?, |sum, term| {
            Ok(sum
                + term
                    .evaluate_with(self, &mut |atom| self.read_atom(atom))
                    .map_err(|error| reader.explain(term, error))?)
        })
    }
}

/// Kronecker substitution: one long product over the base ring.
#[inline(never)]
pub fn mul_nested<R: DenseArithmetic>(base: &R, a: &[&[R::Element]], b: &[&[R::Element]]) -> Vec<Vec<R::Element>> {
    let longest = |rows: &[&[R::Element]]| rows.iter().map(|row| row.len()).max().unwrap_or(0).max(1);
    let stride = longest(a) + longest(b) - 1;
    let pack = |rows: &[&[R::Element]]| {
        let mut flat = Vec::with_capacity(rows.len() * stride);
        for (i, row) in rows.iter().enumerate() {
            flat.resize(i * stride, base.zero());
            flat.extend_from_slice(row);
        }
        flat
    };
    let mut flat = crate::multiplication::mul(base, &pack(a), &pack(b)).into_iter();
    (1..a.len() + b.len()).map(|_| flat.by_ref().take(stride).collect()).collect()
}

impl<R: DenseArithmetic> DenseArithmetic for DensePolyRing<R> {
    fn mul_slices(&self, a: &[DensePoly<R>], b: &[DensePoly<R>]) -> Vec<DensePoly<R>> {
        if a.len().min(b.len()) < self.fast_product_len() {
            return crate::schoolbook(self, a, b);
        }
        let [a, b] = [a, b].map(|rows| rows.iter().map(DensePoly::coefficients).collect::<Vec<_>>());
        mul_nested(&self.base, &a, &b).into_iter().map(|row| DensePoly::new(self.base.clone(), row)).collect()
    }

    fn fast_product_len(&self) -> usize {
        crate::cutoffs::KRONECKER_LEN
    }
}
