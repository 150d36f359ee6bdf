//! Fractions of integers.

use crate::integer::{forward_operator, nearest_f64};
use crate::{Error, Integer, Result};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

/// A fraction in lowest terms, with a positive denominator.
///
/// `/` panics on a zero divisor; [`Rational::checked_div`] does not.
///
/// ```
/// use monic_domains::Rational;
///
/// let sum = Rational::new(1, 6)? + "-2/3".parse::<Rational>()?;
/// assert_eq!(sum.to_string(), "-1/2");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numer: Integer,
    denom: Integer,
}

impl Rational {
    /// 0.
    pub const ZERO: Self = Self { numer: Integer::ZERO, denom: Integer::ONE };
    /// 1.
    pub const ONE: Self = Self { numer: Integer::ONE, denom: Integer::ONE };

    /// The fraction `numer / denom`, reduced.
    pub fn new(numer: impl Into<Integer>, denom: impl Into<Integer>) -> Result<Self> {
        let numer = numer.into();
        let denom = denom.into();
        if denom.is_zero() { Err(Error::DivisionByZero) } else { Ok(Self::reduced(numer, denom)) }
    }

    pub(crate) fn reduced(numer: Integer, denom: Integer) -> Self {
        let gcd = numer.gcd(&denom);
        if gcd.is_one() {
            return Self::from_coprime(numer, denom);
        }
        Self::from_coprime(numer.div_by_factor(&gcd), denom.div_by_factor(&gcd))
    }

    /// For parts that are known to be coprime, with a denominator that is not 0.
    #[doc(hidden)]
    pub fn from_coprime(numer: Integer, denom: Integer) -> Self {
        if denom.is_negative() { Self { numer: -numer, denom: -denom } } else { Self { numer, denom } }
    }

    /// `mantissa · 2^exponent`.
    pub fn dyadic(mantissa: Integer, exponent: i64) -> Self {
        let shift = exponent.unsigned_abs();
        if exponent >= 0 {
            return (mantissa << shift).into();
        }
        let common = mantissa.trailing_zeros().map_or(shift, |zeros| zeros.min(shift));
        Self { numer: mantissa >> common, denom: Integer::ONE << (shift - common) }
    }

    /// The exact value of a finite `f64`.
    pub fn from_f64(value: f64) -> Option<Self> {
        let fraction = (value.to_bits() & ((1 << 52) - 1)) as i64;
        let biased = (value.to_bits() >> 52 & 0x7ff) as i64;
        let mantissa = (fraction | i64::from(biased != 0) << 52) * value.signum() as i64;
        value.is_finite().then(|| Self::dyadic(mantissa.into(), biased.max(1) - 1075))
    }

    /// The nearest `f64`, with ties to even. It is infinite for very large values.
    pub fn to_f64(&self) -> f64 {
        nearest_f64(&self.numer, &self.denom, 0)
    }

    /// The numerator, which carries the sign.
    #[inline]
    pub fn numer(&self) -> &Integer {
        &self.numer
    }

    /// The denominator.
    #[inline]
    pub fn denom(&self) -> &Integer {
        &self.denom
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Integer, Integer) {
        (self.numer, self.denom)
    }

    /// The value, if it is an integer.
    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        self.denom.is_one().then_some(&self.numer)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.numer.is_one() && self.denom.is_one()
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.numer.is_negative()
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        self.numer.is_positive()
    }

    /// −1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.numer.signum()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { numer: self.numer.abs(), denom: self.denom.clone() }
    }

    /// The largest integer that is not above this.
    pub fn floor(&self) -> Integer {
        &self.numer / &self.denom
    }

    /// The smallest integer that is not below this.
    pub fn ceil(&self) -> Integer {
        -(-&self.numer / &self.denom)
    }

    /// The nearest integer, with halves rounded up.
    pub fn round(&self) -> Integer {
        self.numer.div_round(&self.denom)
    }

    /// The reciprocal.
    pub fn recip(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::from_coprime(self.denom.clone(), self.numer.clone()))
    }

    /// The quotient, with an error for a zero divisor.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self * divisor.recip()?)
    }

    /// The power. [`Rational::checked_pow`] also applies the size limits.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        Self { numer: self.numer.pow(exponent), denom: self.denom.pow(exponent) }
    }

    /// The power, unless it divides by zero or would pass the size limits.
    pub fn checked_pow(&self, exponent: i64) -> Result<Self> {
        let n = exponent.unsigned_abs();
        let power = Self { numer: self.numer.checked_pow(n)?, denom: self.denom.checked_pow(n)? };
        if exponent < 0 { power.recip() } else { Ok(power) }
    }

    /// Henrici's sum, which only takes gcds of the smaller parts.
    fn combine(&self, other: &Self, accumulate: impl Fn(&mut Integer, &Integer, &Integer)) -> Self {
        let common = self.denom.gcd(&other.denom);
        let left = self.denom.div_by_factor(&common);
        let right = other.denom.div_by_factor(&common);
        let mut numer = &self.numer * right;
        accumulate(&mut numer, &other.numer, &left);
        let shared = numer.gcd(&common);
        if shared.is_one() {
            return Self { numer, denom: left * &other.denom };
        }
        Self { numer: numer.div_by_factor(&shared), denom: left * other.denom.div_by_factor(&shared) }
    }
}

impl Add<&Rational> for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        self.combine(other, Integer::add_mul)
    }
}

impl Sub<&Rational> for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self.combine(other, Integer::sub_mul)
    }
}

impl Mul<&Rational> for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        if self.denom.is_one() && other.denom.is_one() {
            return (&self.numer * &other.numer).into();
        }
        let first = self.numer.gcd(&other.denom);
        let second = other.numer.gcd(&self.denom);
        Rational {
            numer: self.numer.div_by_factor(&first) * other.numer.div_by_factor(&second),
            denom: self.denom.div_by_factor(&second) * other.denom.div_by_factor(&first),
        }
    }
}

impl Div<&Rational> for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        self.checked_div(other).expect("attempt to divide by zero")
    }
}

macro_rules! derive_operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl $assign_trait<&Rational> for Rational {
            fn $assign(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }
        forward_operator!(Rational, $trait, $method, $assign_trait, $assign);
    };
}
derive_operator!(Add, add, AddAssign, add_assign);
derive_operator!(Sub, sub, SubAssign, sub_assign);
derive_operator!(Mul, mul, MulAssign, mul_assign);
derive_operator!(Div, div, DivAssign, div_assign);

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        Self { numer: -self.numer, denom: self.denom }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(value: T) -> Self {
        Self { numer: value.into(), denom: Integer::ONE }
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denom == other.denom || self.signum() != other.signum() {
            return self.numer.cmp(&other.numer);
        }
        (&self.numer * &other.denom).cmp(&(&other.numer * &self.denom))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Rational {
    type Err = Error;

    /// Reads `n` or `n/d`.
    fn from_str(text: &str) -> Result<Self> {
        let (numer, denom) = text.split_once('/').unwrap_or((text, "1"));
        let start = numer.len() + 1;
        let bad_denominator = |_| Error::parse(start, format!("expected a denominator at column {}", start + 1));
        Self::new(numer.parse::<Integer>()?, denom.parse::<Integer>().map_err(bad_denominator)?)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(integer) => fmt::Display::fmt(integer, f),
            None => f.pad_integral(!self.is_negative(), "", &format!("{}/{}", self.numer.abs(), self.denom)),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
