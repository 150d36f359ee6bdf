//! Elements that know their domain.

use super::Domain;
use crate::dynamic::{Dynamic, Value};
use crate::operators::unifying_operators;
use monic_domains::{Error, EuclideanDomain, GcdDomain, Integer, Rational, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::constants;
use monic_numberfield::normal::NormalForm;
use std::fmt;

/// An element of a [`Domain`]. Operands from different domains are unified first.
///
/// Operators panic if there is no common domain; the `checked_` methods return an error instead.
///
/// ```
/// use monic::Domain;
///
/// let field = Domain::integers_mod(7)?;
/// assert_eq!(field.parse("3")?.pow(-1)?.to_string(), "5");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[doc(alias = "DomainElement")]
pub struct Element {
    pub(crate) domain: Domain,
    pub(crate) value: Value,
}

impl Dynamic {
    pub(crate) fn element(&self, value: Value) -> Element {
        Element { domain: Domain(self.clone()), value }
    }
}

impl Element {
    /// The domain.
    #[doc(alias = "parent")]
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// The element as an expression.
    #[doc(alias = "to_sympy")]
    pub fn to_expr(&self) -> Expr {
        self.domain.0.to_expr(&self.value)
    }

    fn combine<const N: usize>(
        &self,
        other: &Self,
        operation: impl FnOnce(&Dynamic, &Value, &Value) -> Result<[Value; N]>,
    ) -> Result<[Self; N]> {
        let domain = self.domain.0.unify(&other.domain.0)?;
        // Floating-point numbers round correctly by themselves, but their polynomials need exact arithmetic.
        let ring = if domain.parameters().is_some() { domain.exact()? } else { domain.clone() };
        let [a, b] = [self, other].map(|operand| domain.convert(&operand.value, &operand.domain.0));
        let results = operation(&ring, &ring.convert(&a?, &domain)?, &ring.convert(&b?, &domain)?)?;
        let mut elements = results.map(|value| domain.element(value));
        if ring != domain {
            for element in &mut elements {
                element.value = domain.convert(&element.value, &ring)?;
            }
        }
        Ok(elements)
    }

    /// The exact value of a number. A floating-point number stands for its shortest decimal.
    fn to_form(&self) -> Result<NormalForm> {
        if !self.domain.characteristic().is_zero() {
            return Err(Error::CoercionFailed(format!("an element of {} has no numerical value", self.domain)));
        }
        self.domain.0.to_form(&self.value)
    }

    fn apply(&self, other: &Self, operation: impl FnOnce(&Dynamic, &Value, &Value) -> Result<Value>) -> Result<Self> {
        self.combine(other, |ring, a, b| Ok([operation(ring, a, b)?])).map(|[result]| result)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.domain.0.is_zero(&self.value)
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.domain.0.is_one(&self.value)
    }

    /// −1, 0 or 1: the sign of a real number, or of the leading coefficient of a polynomial or a numerator.
    #[doc(alias = "is_positive", alias = "is_negative", alias = "is_nonnegative", alias = "is_nonpositive")]
    pub fn sign(&self) -> Result<i32> {
        let unordered = || Error::Domain(format!("{} has no sign in {}", self.to_expr().abbreviated(), self.domain));
        match (&self.domain.0, &self.value) {
            (Dynamic::Algebraic(field), Value::Algebraic(a)) => field.sign(a),
            (_, Value::Polynomial(f)) => f.base().element(f.leading_coefficient()).sign(),
            (_, Value::Fraction(f)) => f.numer().base().element(f.numer().leading_coefficient()).sign(),
            _ => match self.to_form().and_then(|value| constants::sign(&value)) {
                Err(Error::CoercionFailed(_)) | Ok(None) => Err(unordered()),
                sign => sign?.ok_or_else(unordered),
            },
        }
    }

    /// This, or its negative if the [sign](Element::sign) is −1.
    pub fn abs(&self) -> Result<Self> {
        Ok(if self.sign()? < 0 { -self } else { self.clone() })
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.apply(other, |ring, a, b| Ok(ring.add(a, b)))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.apply(other, |ring, a, b| Ok(ring.sub(a, b)))
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.apply(other, Dynamic::checked_mul)
    }

    /// The power. A negative exponent needs a unit.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::QQ.parse("2/3")?.pow(-2)?.to_string(), "9/4");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let base = if exponent < 0 { self.domain.one().exquo(self)? } else { self.clone() };
        base.apply(&base, |ring, a, _| ring.checked_pow(a, exponent.unsigned_abs()))
    }

    /// The quotient and the remainder. ZZ rounds down, and a field leaves no remainder.
    ///
    /// It fails if the divisor is 0.
    ///
    /// ```
    /// # use monic::Element;
    /// assert_eq!(Element::from(-7).div(&2.into())?, [-4, 1].map(Element::from));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn div(&self, divisor: &Self) -> Result<[Self; 2]> {
        self.combine(divisor, |ring, a, b| ring.div_rem(a, b).map(Into::into))
    }

    /// The quotient of [`Element::div`].
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        self.div(divisor).map(|[quotient, _]| quotient)
    }

    /// The remainder of [`Element::div`].
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        self.div(divisor).map(|[_, remainder]| remainder)
    }

    /// The quotient, which must be exact.
    pub fn exquo(&self, divisor: &Self) -> Result<Self> {
        self.apply(divisor, |ring, a, b| match ring.exact_div(a, b) {
            None if ring.is_zero(b) => Err(Error::DivisionByZero),
            quotient => quotient.ok_or_else(|| {
                Error::ExactQuotientFailed(format!(
                    "{} does not divide {} in {ring}",
                    divisor.to_expr().abbreviated(),
                    self.to_expr().abbreviated()
                ))
            }),
        })
    }

    /// The greatest common divisor.
    ///
    /// ```
    /// # use monic::Element;
    /// assert_eq!(Element::from(12).gcd(&18.into())?, Element::from(6));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.apply(other, Dynamic::gcd)
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        self.apply(other, Dynamic::lcm)
    }

    /// The gcd, and both quotients by it.
    pub fn cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        let gcd = self.gcd(other)?;
        Ok(if gcd.is_zero() {
            [gcd.clone(), gcd.clone(), gcd]
        } else {
            [gcd.clone(), self.exquo(&gcd)?, other.exquo(&gcd)?]
        })
    }

    /// `[s, t, h]` with `s·self + t·other = h`, the gcd. The domain must be a principal ideal domain.
    #[doc(alias = "half_gcdex")]
    pub fn gcdex(&self, other: &Self) -> Result<[Self; 3]> {
        self.combine(other, |ring, a, b| match Domain(ring.clone()).is_pid() {
            true => ring.gcdex(a, b).map(Into::into),
            false => Err(Error::Domain(format!("{ring} is not a principal ideal domain"))),
        })
    }

    /// The inverse modulo another element.
    ///
    /// It fails if the two share a factor.
    ///
    /// ```
    /// # use monic::Element;
    /// assert_eq!(Element::from(3).invert(&7.into())?, Element::from(5));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn invert(&self, modulus: &Self) -> Result<Self> {
        let [inverse, _, gcd] = self.gcdex(modulus)?;
        let not_invertible = || {
            Error::NotInvertible(format!(
                "{} has no inverse modulo {}",
                self.to_expr().abbreviated(),
                modulus.to_expr().abbreviated()
            ))
        };
        if gcd.is_one() { inverse.rem(modulus) } else { Err(not_invertible()) }
    }

    /// The numerator, in the associated ring if there is one.
    pub fn numer(&self) -> Result<Self> {
        let denom = self.denom();
        denom.domain.convert_from(&self.checked_mul(&self.domain.convert_from(&denom)?)?)
    }

    /// The denominator, in the associated ring if there is one.
    #[must_use]
    pub fn denom(&self) -> Self {
        self.domain.0.numerators().element(self.domain.0.denominator(&self.value))
    }

    /// The largest `k` with `base^k ≤ self`, for rational numbers from 1 on.
    pub fn log(&self, base: u64) -> Result<u64> {
        let value = self.to_expr().to_rational()?.filter(|value| *value >= Rational::ONE && base > 1);
        let value = value
            .ok_or_else(|| Error::Domain("a logarithm needs a rational number from 1 on, and a base from 2 on".into()))?
            .floor();
        let above = (value.log2() / (base as f64).log2()) as u32 + 1;
        Ok((0..=above).rfind(|&k| Integer::from(base).pow(k) <= value).unwrap_or(0).into())
    }

    /// The number with each part correctly rounded to this many significant digits.
    ///
    /// ```
    /// assert_eq!(monic::Domain::EX.parse("log(2) + pi*I")?.evalf(5)?.to_string(), "0.69315 + 3.1416*I");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn evalf(&self, digits: u64) -> Result<Expr> {
        Ok(constants::to_decimal(&self.to_form()?, digits.max(1))?.to_expr())
    }

    /// The value, if it is a rational number. A floating-point number gives its shortest decimal.
    pub fn to_rational(&self) -> Result<Option<Rational>> {
        self.domain.0.to_form(&self.value)?.to_rational()
    }

    /// The value, if it is an integer. An element of GF(p) gives its residue from 0 to p − 1.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::EX.parse("sqrt(8)*sqrt(2)")?.to_integer()?, Some(4.into()));
    /// assert_eq!(Domain::QQ.parse("1/2")?.to_integer()?, None);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn to_integer(&self) -> Result<Option<Integer>> {
        Ok(self.to_rational()?.and_then(|value| value.as_integer().cloned()))
    }

    /// The nearest `f64`. It fails if this is not a real number.
    ///
    /// ```
    /// assert_eq!(monic::Domain::EX.parse("sqrt(2)")?.to_f64()?, std::f64::consts::SQRT_2);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn to_f64(&self) -> Result<f64> {
        if let Value::Real(value) = &self.value {
            return Ok(value.to_rational().to_f64());
        }
        let value = self.to_form()?;
        if constants::sign(&value)?.is_none() {
            return Err(Error::CoercionFailed(format!("{} is not real", self.to_expr().abbreviated())));
        }
        Ok(constants::to_f64(&value)?[0])
    }

    /// Whether the two numbers are at most `tolerance` apart.
    #[doc(alias = "almosteq")]
    pub fn is_close(&self, other: &Self, tolerance: &Rational) -> Result<bool> {
        let gap = monic_domains::QQ_I.read(&self.checked_sub(other)?.evalf(20)?)?;
        Ok(monic_domains::QQ_I.norm(&gap) <= tolerance.pow(2))
    }
}

unifying_operators!(Element);

impl std::ops::Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        self.domain.0.element(self.domain.0.neg(&self.value))
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_expr(), f)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.domain)
    }
}
