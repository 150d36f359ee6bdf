//! Dense polynomials in a number of variables chosen at run time.

use crate::multiplication::{checked_mul, mul};
use crate::slices::{add_shifted, sub_shifted, trim};
use crate::{DenseArithmetic, DensePoly};
use monic_domains::padding::pad_with;
use monic_domains::{Error, Integer, IntegralDomain, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use std::fmt;
use std::sync::Arc;

/// A polynomial in the first variable of a [`RecursiveRing`], whose coefficients are polynomials in the others.
///
/// ```
/// use monic_dense::RecursiveRing;
/// use monic_domains::ZZ;
/// use monic_expr::ExprRing;
///
/// let ring = RecursiveRing::new(ZZ, &["x", "y"])?;
/// let f = ring.parse("x^2*y + 3")?;
/// assert_eq!(f.coefficients().len(), 3);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "DMP")]
pub struct RecursivePoly<E>(Node<E>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Node<E> {
    Ground(E),
    Nested(Vec<RecursivePoly<E>>),
}

impl<E> RecursivePoly<E> {
    /// The value, in a ring without variables.
    pub fn as_ground(&self) -> Option<&E> {
        if let Node::Ground(value) = &self.0 { Some(value) } else { None }
    }

    /// The coefficients in the first variable, from degree 0 up.
    pub fn coefficients(&self) -> &[Self] {
        if let Node::Nested(coefficients) = &self.0 { coefficients } else { &[] }
    }
}

/// The ring `R[x1, …, xn]`, stored as `R[x2, …, xn][x1]`.
///
/// [`RecursiveRing::to_univariate`] gives access to every [`DensePoly`] method.
///
/// ```
/// use monic_dense::RecursiveRing;
/// use monic_domains::ZZ;
/// use monic_expr::ExprRing;
///
/// let ring = RecursiveRing::new(ZZ, &["x", "y", "z"])?;
/// let f = ring.to_univariate(&ring.parse("(x + y*z)^2")?)?;
/// assert_eq!(f.derivative().to_string(), "2*x + 2*z*y");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecursiveRing<R> {
    ground: R,
    /// The first variable, and the ring of its coefficients.
    outer: Option<Arc<(String, RecursiveRing<R>)>>,
}

type Element<R> = RecursivePoly<<R as Ring>::Element>;

impl<R: DenseArithmetic> RecursiveRing<R> {
    /// The polynomials over `ground` in these distinct variables, outermost first.
    pub fn new(ground: R, variables: &[impl AsRef<str>]) -> Result<Self> {
        control::limits().check_nesting(variables.len() as u64)?;
        variables.iter().rev().map(AsRef::as_ref).try_fold(Self { ground, outer: None }, |inner, name| {
            if inner.variables().contains(&name) {
                return Err(Error::Generators(format!("the generator {name} is repeated")));
            }
            Ok(Self { ground: inner.ground.clone(), outer: Some(Arc::new((name.into(), inner))) })
        })
    }

    /// The ring of the innermost coefficients.
    pub fn ground(&self) -> &R {
        &self.ground
    }

    /// The names of the variables, outermost first.
    pub fn variables(&self) -> Vec<&str> {
        std::iter::successors(self.outer.as_deref(), |(_, inner)| inner.outer.as_deref())
            .map(|(name, _)| &**name)
            .collect()
    }

    /// The ring without its first variable, if it has one.
    pub fn inner(&self) -> Option<&Self> {
        self.outer.as_deref().map(|(_, inner)| inner)
    }

    /// A constant polynomial.
    #[doc(alias = "dmp_ground")]
    pub fn constant(&self, value: R::Element) -> Element<R> {
        match self.inner() {
            Some(inner) => inner.nest(vec![inner.constant(value)]),
            None => RecursivePoly(Node::Ground(value)),
        }
    }

    /// The polynomial in one more, outermost, variable with these coefficients from degree 0 up.
    #[doc(alias = "dmp_nest")]
    pub fn nest(&self, mut coefficients: Vec<Element<R>>) -> Element<R> {
        trim(self, &mut coefficients);
        RecursivePoly(Node::Nested(coefficients))
    }

    /// `f` as a polynomial in the first variable. [`RecursiveRing::nest`] goes back.
    pub fn to_univariate(&self, f: &Element<R>) -> Result<DensePoly<Self>> {
        let inner = self.inner().ok_or_else(|| Error::GeneratorsNeeded(format!("{self} has no variable")))?;
        Ok(DensePoly::new(inner.clone(), f.coefficients().to_vec()))
    }

    /// Applies one operation to ground values, and another to coefficient lists over the inner ring.
    fn either<T>(
        &self,
        [a, b]: [&Element<R>; 2],
        ground: impl FnOnce(&R, &R::Element, &R::Element) -> T,
        nested: impl FnOnce(&Self, &[Element<R>], &[Element<R>]) -> T,
    ) -> T {
        match (&a.0, &b.0) {
            (Node::Ground(a), Node::Ground(b)) => ground(&self.ground, a, b),
            _ => nested(self.inner().unwrap_or(self), a.coefficients(), b.coefficients()),
        }
    }

    fn linear(&self, operands: [&Element<R>; 2], subtract: bool) -> Element<R> {
        self.either(
            operands,
            |ground, a, b| self.constant(if subtract { ground.sub(a, b) } else { ground.add(a, b) }),
            |inner, a, b| {
                let mut sum = a.to_vec();
                (if subtract { sub_shifted } else { add_shifted })(inner, &mut sum, b, 0);
                inner.nest(sum)
            },
        )
    }
}

impl<R: DenseArithmetic> fmt::Display for RecursiveRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            if self.outer.is_none() {
                write!(f, "{}", self.ground)
            } else {
                write!(f, "{}[{}]", self.ground, self.variables().join(","))
            }
        })
    }
}

impl<R: DenseArithmetic> Ring for RecursiveRing<R> {
    type Element = Element<R>;

    fn zero(&self) -> Element<R> {
        self.inner().map_or_else(|| self.constant(self.ground.zero()), |inner| inner.nest(Vec::new()))
    }

    fn one(&self) -> Element<R> {
        self.constant(self.ground.one())
    }

    fn embed(&self, n: &Integer) -> Element<R> {
        self.constant(self.ground.embed(n))
    }

    fn characteristic(&self) -> Integer {
        self.ground.characteristic()
    }

    fn is_zero(&self, a: &Element<R>) -> bool {
        a.as_ground().map_or(a.coefficients().is_empty(), |a| self.ground.is_zero(a))
    }

    fn add(&self, a: &Element<R>, b: &Element<R>) -> Element<R> {
        self.linear([a, b], false)
    }

    fn sub(&self, a: &Element<R>, b: &Element<R>) -> Element<R> {
        self.linear([a, b], true)
    }

    fn neg(&self, a: &Element<R>) -> Element<R> {
        self.sub(&self.zero(), a)
    }

    fn mul(&self, a: &Element<R>, b: &Element<R>) -> Element<R> {
        self.either([a, b], |ground, a, b| self.constant(ground.mul(a, b)), |inner, a, b| inner.nest(mul(inner, a, b)))
    }

    fn checked_mul(&self, a: &Element<R>, b: &Element<R>) -> Result<Element<R>> {
        self.either(
            [a, b],
            |ground, a, b| Ok(self.constant(ground.checked_mul(a, b)?)),
            |inner, a, b| Ok(inner.nest(checked_mul(inner, a, b)?)),
        )
    }

    fn unit_inverse(&self, a: &Element<R>) -> Option<Element<R>> {
        self.exact_div(&self.one(), a)
    }

    fn exact_div(&self, a: &Element<R>, b: &Element<R>) -> Option<Element<R>> {
        self.either(
            [a, b],
            |ground, a, b| Some(self.constant(ground.exact_div(a, b)?)),
            |inner, a, b| {
                if b.is_empty() || a.len() < b.len() {
                    return (a.is_empty() && !b.is_empty()).then(|| self.zero());
                }
                Some(inner.nest(control::infallible(|| inner.exact_div_slices(a, b))?))
            },
        )
    }

    fn size_bits(&self, a: &Element<R>) -> u64 {
        a.as_ground()
            .map_or_else(|| a.coefficients().iter().map(|c| self.size_bits(c)).sum(), |a| self.ground.size_bits(a))
    }
}

impl<R: DenseArithmetic + IntegralDomain> IntegralDomain for RecursiveRing<R> {}

impl<R: DenseArithmetic> ExprRing for RecursiveRing<R> {
    fn to_expr(&self, a: &Element<R>) -> Expr {
        match self.outer.as_deref() {
            Some((name, inner)) => DensePoly::new(inner.clone(), a.coefficients().to_vec()).to_expr(name),
            None => a.as_ground().map_or(Expr::number(0), |a| self.ground.to_expr(a)),
        }
    }

    fn read_atom(&self, atom: &Expr) -> Result<Element<R>> {
        match self.outer.as_deref() {
            Some((name, inner)) if atom.as_symbol() == Some(name) => Ok(inner.nest(vec![inner.zero(), inner.one()])),
            Some((_, inner)) => Ok(inner.nest(vec![inner.read_atom(atom)?])),
            None => Ok(self.constant(self.ground.read_atom(atom)?)),
        }
    }
}

impl<R: DenseArithmetic> DenseArithmetic for RecursiveRing<R> {
    fn mul_slices(&self, a: &[Element<R>], b: &[Element<R>]) -> Vec<Element<R>> {
        let Some(inner) = self.inner() else {
            let [a, b] =
                [a, b].map(|values| values.iter().filter_map(RecursivePoly::as_ground).cloned().collect::<Vec<_>>());
            return self.ground.mul_slices(&a, &b).into_iter().map(|c| self.constant(c)).collect();
        };
        if a.len().min(b.len()) < crate::cutoffs::KRONECKER_LEN {
            return crate::schoolbook(self, a, b);
        }
        let [a, b] = [a, b].map(|rows| rows.iter().map(RecursivePoly::coefficients).collect::<Vec<_>>());
        crate::poly_ring::mul_nested(inner, &a, &b).into_iter().map(|row| inner.nest(row)).collect()
    }
}
