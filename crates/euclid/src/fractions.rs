//! Fields of rational functions.

use crate::SparseGcd;
use crate::multivariate::cofactors;
use monic_dense::{DenseArithmetic, DensePoly, schoolbook};
use monic_domains::padding::pad;
use monic_domains::{Error, Field, Integer, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use monic_sparse::{SparseArithmetic, SparsePoly, SparsePolyRing};
use std::fmt;
use std::hash::{Hash, Hasher};

/// A quotient of polynomials in lowest terms, whose denominator is normalised.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_euclid::Fraction;
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
/// let fraction = Fraction::new(&ring.parse("x^2 - y^2")?, &ring.parse("2*x + 2*y")?)?;
/// assert_eq!(fraction.numer().to_string(), "x - y");
/// assert_eq!(fraction.denom().to_string(), "2");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "FracElement", alias = "DMF")]
pub struct Fraction<R: Ring> {
    numer: SparsePoly<R>,
    denom: SparsePoly<R>,
}

impl<R: Ring> Eq for Fraction<R> {}

impl<R: Ring> Hash for Fraction<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numer, &self.denom).hash(state);
    }
}

/// The gcd and cofactors, for a ring operation.
fn cancel<R: SparseGcd>(f: &SparsePoly<R>, g: &SparsePoly<R>) -> [SparsePoly<R>; 3] {
    control::infallible(|| cofactors(f, g))
}

impl<R: SparseGcd> Fraction<R> {
    /// `numer / denom`, reduced.
    pub fn new(numer: &SparsePoly<R>, denom: &SparsePoly<R>) -> Result<Self> {
        if denom.is_zero() {
            return Err(Error::DivisionByZero);
        }
        cofactors(numer, denom).map(|[_, numer, denom]| Self::from_coprime(numer, denom))
    }

    /// `numer / denom` for coprime polynomials, the second not 0.
    #[doc(hidden)]
    pub fn from_coprime(numer: SparsePoly<R>, denom: SparsePoly<R>) -> Self {
        let unit = denom.base().normalizing_unit(&denom.leading_coefficient());
        if denom.base().is_one(&unit) {
            Self { numer, denom }
        } else {
            Self { numer: numer.scale(&unit), denom: denom.scale(&unit) }
        }
    }

    /// The numerator.
    pub fn numer(&self) -> &SparsePoly<R> {
        &self.numer
    }

    /// The denominator.
    pub fn denom(&self) -> &SparsePoly<R> {
        &self.denom
    }

    /// The partial derivative.
    ///
    /// # Panics
    /// If there is no such variable.
    #[doc(alias = "diff")]
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        let [_, radical, weighted] = cofactors(&self.denom, &self.denom.derivative(variable))?;
        let numer = self.numer.derivative(variable).checked_mul(&radical)? - self.numer.checked_mul(&weighted)?;
        Self::new(&numer, &self.denom.checked_mul(&radical)?)
    }

    /// The function with one fraction of `field` in place of each variable.
    pub fn compose(&self, field: &FractionField<R>, values: &[Self]) -> Result<Self> {
        let count = self.numer.ring().variable_count();
        if values.len() != count {
            return Err(Error::InvalidOption(format!("there are {count} variables, but {} values", values.len())));
        }
        // Homogenising in each variable leaves a single gcd to take.
        let degrees: Vec<u64> = self.numer.degrees().iter().zip(self.denom.degrees()).map(|(&a, b)| a.max(b)).collect();
        let parts: Vec<_> =
            values.iter().map(|v| v.numer.clone()).chain(values.iter().map(|v| v.denom.clone())).collect();
        parts.iter().try_for_each(|part| field.0.check_contains(part))?;
        let substitute = |f: &SparsePoly<R>| {
            let term = |(exponents, c): (Vec<u64>, &R::Element)| {
                let rest = degrees.iter().zip(&exponents).map(|(degree, e)| degree - e);
                let mut powers = exponents.iter().copied().chain(rest).zip(&parts);
                powers.try_fold(field.0.constant(c.clone()), |product, (e, part)| product.checked_mul(&part.pow(e)?))
            };
            Ok::<_, Error>(field.0.sum(f.terms().map(term).collect::<Result<_>>()?))
        };
        Self::new(&substitute(&self.numer)?, &substitute(&self.denom)?)
    }

    /// The fraction as an expression.
    pub fn to_expr(&self) -> Expr {
        self.numer.to_expr() / self.denom.to_expr()
    }
}

impl<R: SparseGcd> From<SparsePoly<R>> for Fraction<R> {
    fn from(numer: SparsePoly<R>) -> Self {
        Self { denom: numer.ring().one(), numer }
    }
}

impl<R: SparseGcd> fmt::Display for Fraction<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_expr().fmt(f)
    }
}

/// The field K(x, y, …). Sums and products take gcds only of the parts that can cancel (Henrici, 1956).
///
/// ```
/// use monic_domains::ZZ;
/// use monic_euclid::FractionField;
/// use monic_expr::ExprRing;
/// use monic_sparse::SparsePolyRing;
///
/// let field = FractionField::new(SparsePolyRing::new(ZZ, &["x", "y"])?);
/// assert_eq!(field.parse("1/(x - y) - 2*y/(x^2 - y^2)")?.to_string(), "1/(x + y)");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "FracField")]
pub struct FractionField<R: Ring>(SparsePolyRing<R>);

impl<R: Ring> Eq for FractionField<R> {}

impl<R: SparseGcd> FractionField<R> {
    /// The field of fractions of a polynomial ring.
    pub fn new(ring: SparsePolyRing<R>) -> Self {
        Self(ring)
    }

    /// The ring of numerators and denominators.
    pub fn poly_ring(&self) -> &SparsePolyRing<R> {
        &self.0
    }
}

impl<R: SparseGcd> fmt::Display for FractionField<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("{}({})", self.0.base(), self.0.variables().join(",")))
    }
}

impl<R: SparseGcd> Ring for FractionField<R> {
    type Element = Fraction<R>;

    fn zero(&self) -> Fraction<R> {
        self.0.zero().into()
    }

    fn one(&self) -> Fraction<R> {
        self.0.one().into()
    }

    fn embed(&self, n: &Integer) -> Fraction<R> {
        self.0.embed(n).into()
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn is_zero(&self, a: &Fraction<R>) -> bool {
        a.numer.is_zero()
    }

    fn is_one(&self, a: &Fraction<R>) -> bool {
        a.numer.is_one() && a.denom.is_one()
    }

    fn add(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        let [common, left, right] = cancel(&a.denom, &b.denom);
        let sum = &a.numer * &right + &b.numer * &left;
        if sum.is_zero() {
            return sum.into();
        }
        let [_, numer, rest] = cancel(&sum, &common);
        Fraction::from_coprime(numer, left * right * rest)
    }

    fn sub(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Fraction<R>) -> Fraction<R> {
        Fraction { numer: -&a.numer, denom: a.denom.clone() }
    }

    fn mul(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        let [_, a_numer, b_denom] = cancel(&a.numer, &b.denom);
        let [_, b_numer, a_denom] = cancel(&b.numer, &a.denom);
        Fraction::from_coprime(a_numer * b_numer, a_denom * b_denom)
    }

    fn checked_mul(&self, a: &Fraction<R>, b: &Fraction<R>) -> Result<Fraction<R>> {
        let [_, a_numer, b_denom] = cofactors(&a.numer, &b.denom)?;
        let [_, b_numer, a_denom] = cofactors(&b.numer, &a.denom)?;
        Ok(Fraction::from_coprime(a_numer.checked_mul(&b_numer)?, a_denom.checked_mul(&b_denom)?))
    }

    fn checked_pow(&self, a: &Fraction<R>, exponent: u64) -> Result<Fraction<R>> {
        Ok(Fraction::from_coprime(a.numer.pow(exponent)?, a.denom.pow(exponent)?))
    }

    fn unit_inverse(&self, a: &Fraction<R>) -> Option<Fraction<R>> {
        (!a.numer.is_zero()).then(|| Fraction::from_coprime(a.denom.clone(), a.numer.clone()))
    }

    fn size_bits(&self, a: &Fraction<R>) -> u64 {
        self.0.size_bits(&a.numer) + self.0.size_bits(&a.denom)
    }
}

monic_domains::impl_field!([R: SparseGcd] FractionField<R>);

impl<R: SparseGcd> ExprRing for FractionField<R> {
    fn to_expr(&self, a: &Fraction<R>) -> Expr {
        a.to_expr()
    }

    fn read_atom(&self, atom: &Expr) -> Result<Fraction<R>> {
        self.0.read_atom(atom).map(Fraction::from)
    }

    fn read(&self, expr: &Expr) -> Result<Fraction<R>> {
        // Polynomial parts are read whole, in linear time.
        match (self.0.read(expr), expr) {
            (Err(Error::Polynomial(_) | Error::CoercionFailed(_)), _) => {}
            (outcome, _) => return outcome.map(Fraction::from),
        }
        match expr {
            Expr::Add(terms) => Ok(self.sum(terms.iter().map(|term| self.read(term)).collect::<Result<_>>()?)),
            Expr::Mul(factors) => {
                factors.iter().try_fold(self.one(), |product, factor| self.checked_mul(&product, &self.read(factor)?))
            }
            Expr::Recip(divisor) => self.inv(&self.read(divisor)?),
            _ => expr.evaluate_with(self, &mut |atom| self.read_atom(atom)),
        }
    }
}

impl<R: SparseGcd> DenseArithmetic for FractionField<R> {
    fn mul_slices(&self, a: &[Fraction<R>], b: &[Fraction<R>]) -> Vec<Fraction<R>> {
        // Sums cost more than products here, which rules Karatsuba out.
        schoolbook(self, a, b)
    }
}

impl<R: SparseGcd> SparseArithmetic for FractionField<R> {}

impl<R: SparseGcd> Fraction<R> {
    /// The field that this lies in.
    pub fn field(&self) -> FractionField<R> {
        FractionField(self.numer.ring().clone())
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// The quotient, with an error if the fields differ or the divisor is 0. The operator `/` panics on those.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        self.numer.check_same_ring(&divisor.numer)?;
        let field = self.field();
        field.checked_mul(self, &field.inv(divisor)?)
    }

    /// A power, unless it divides by 0 or would pass the limits.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let field = self.field();
        let power = field.checked_pow(self, exponent.unsigned_abs())?;
        if exponent < 0 { field.inv(&power) } else { Ok(power) }
    }

    /// The first `len` terms of the expansion of a fraction in one variable about 0, as `(v, s)` for xᵛ·s.
    ///
    /// Unless the fraction is 0, the constant term of s is not. That of the denominator must be a unit.
    pub fn series(&self, variable: usize, len: usize) -> Result<(i64, DensePoly<R>)> {
        let numer = self.numer.to_dense(variable)?;
        let denom = self.denom.to_dense(variable)?;
        let [zeros, poles] = [&numer, &denom].map(|f| f.valuation().unwrap_or(0));
        Ok((zeros as i64 - poles as i64, numer.shift_right(zeros).div_series(&denom.shift_right(poles), len)?))
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $assign_trait:ident $assign:ident: $work:expr),*) => {$(
        impl<R: SparseGcd> std::ops::$trait for &Fraction<R> {
            type Output = Fraction<R>;
            fn $method(self, other: Self) -> Fraction<R> {
                $work(&self.field(), self, other)
            }
        }
        monic_domains::derive_owned_forms!([R: SparseGcd] Fraction<R>: $trait $method $assign_trait $assign);
        monic_domains::derive_scalar_forms!([R: SparseGcd] Fraction<R>, i64, |f: &Fraction<R>, n| f.field().embed_i64(n); $trait $method $assign_trait $assign);
    )*};
}
operators!(
    Add add AddAssign add_assign: Ring::add,
    Sub sub SubAssign sub_assign: Ring::sub,
    Mul mul MulAssign mul_assign: Ring::mul,
    Div div DivAssign div_assign: |_, a, b| control::infallible(|| Fraction::checked_div(a, b))
);

impl<R: SparseGcd> std::ops::Neg for &Fraction<R> {
    type Output = Fraction<R>;
    fn neg(self) -> Fraction<R> {
        self.field().neg(self)
    }
}

impl<R: SparseGcd> std::ops::Neg for Fraction<R> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}
