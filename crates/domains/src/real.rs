//! The field RR, in binary floating point of any precision.

use crate::padding::pad_with;
use crate::{Error, Integer, Rational, Result, Ring, control};
use std::cmp::Ordering;
use std::fmt;

/// A decimal conversion with this many places takes longer than reading the clock by far.
const CHECKPOINT_DIGITS: u64 = 400;

/// A binary floating-point number with an unbounded exponent. It has no infinities, NaN or signed zero.
///
/// ```
/// use monic_domains::{RR, Rational};
///
/// let tenth = RR.nearest(&Rational::new(1, 10)?);
/// assert_eq!(tenth.to_f64(), 0.1);
/// assert_ne!(tenth.to_rational(), Rational::new(1, 10)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Real {
    /// Odd, or 0 with the exponent 0.
    mantissa: Integer,
    exponent: i64,
}

impl Real {
    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        Rational::dyadic(self.mantissa.clone(), self.exponent)
    }

    /// The nearest `f64`, with ties to even. It is infinite for very large values.
    pub fn to_f64(&self) -> f64 {
        crate::integer::nearest_f64(&self.mantissa, &Integer::ONE, self.exponent)
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    /// The position just above the leading bit.
    fn top(&self) -> i64 {
        self.exponent.saturating_add(self.mantissa.bit_length() as i64)
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |a: &Self| (a.mantissa.signum(), i128::from(a.mantissa.signum()) * i128::from(a.top()));
        let aligned = |a: &Self| &a.mantissa << a.exponent.abs_diff(self.exponent.min(other.exponent));
        key(self).cmp(&key(other)).then_with(|| aligned(self).cmp(&aligned(other)))
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The real numbers, with each operation correctly rounded to nearest, ties to even.
///
/// Rounding breaks the ring axioms, so exact algorithms should go through [`RealField::to_decimal`].
///
/// ```
/// use monic_domains::{Field, RealField, Ring};
///
/// let field = RealField::new(53)?;
/// let third = field.div(&field.one(), &field.embed_i64(3))?;
/// assert_eq!(field.to_decimal(&third), (3333333333333333i64.into(), -16));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RealField {
    precision: u64,
}

/// The real numbers with 53 bits, as `f64` has.
pub const RR: RealField = RealField { precision: 53 };

impl RealField {
    /// The field with this many bits in a mantissa: at least 2.
    pub fn new(precision: u64) -> Result<Self> {
        control::limits().check_integer_bits(precision)?;
        if precision < 2 {
            Err(Error::Domain(format!("a precision must be at least 2 bits, not {precision}")))
        } else {
            Ok(Self { precision })
        }
    }

    /// The number of bits in a mantissa.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    fn round(&self, value: Integer, exponent: i64) -> Real {
        let excess = value.bit_length().saturating_sub(self.precision);
        let is_tie = excess > 0 && value.trailing_zeros() == Some(excess - 1);
        let rounds_up = excess > 0 && value.magnitude_bit(excess - 1) && (!is_tie || value.magnitude_bit(excess));
        let mantissa = ((value.abs() >> excess) + i64::from(rounds_up)) * i64::from(value.signum());
        let rounded = |zeros: u64| Real {
            mantissa: &mantissa >> zeros,
            exponent: exponent.saturating_add((excess + zeros) as i64),
        };
        mantissa.trailing_zeros().map_or_else(Real::default, rounded)
    }

    fn quotient(&self, numer: &Integer, denom: &Integer, exponent: i64) -> Real {
        let shift = (self.precision + 2 + denom.bit_length()).saturating_sub(numer.bit_length());
        let (quotient, remainder) = (numer << shift).div_rem(denom);
        // One more bit records that the quotient is inexact.
        self.round((quotient << 1) + i64::from(!remainder.is_zero()), exponent.saturating_sub(shift as i64 + 1))
    }

    /// The nearest number.
    pub fn nearest(&self, value: &Rational) -> Real {
        self.quotient(value.numer(), value.denom(), 0)
    }

    /// The shortest decimal that rounds to `a`, as its digits and the power of ten that scales them.
    pub fn to_decimal(&self, a: &Real) -> (Integer, i64) {
        if self.is_zero(a) {
            return (Integer::ZERO, 0);
        }
        let decimal_place = |bit: i64| (bit as f64 * std::f64::consts::LOG10_2) as i64;
        let finest = decimal_place(a.top() - self.precision as i64) - 3;
        if finest.unsigned_abs() + self.precision > CHECKPOINT_DIGITS {
            control::checkpoint();
        }
        // Fractions stay unreduced, and the one large power is shared: 10^finest = 2^finest · up / down.
        let [up, down] = [finest, -finest].map(|exponent| Integer::from(5).pow(exponent.max(0) as u32));
        let [left, right] = [a.exponent - finest, finest - a.exponent].map(|shift| shift.max(0) as u64);
        let numer = (&a.mantissa * &down) << left;
        let at = |scale: i64| {
            let unit = Integer::from(10).pow((scale - finest) as u32) * &up;
            let digits = numer.div_round(&(&unit << right));
            (self.quotient(&(unit * &digits), &down, finest) == *a).then_some((digits, scale))
        };
        let mut fine = finest;
        let mut coarse = decimal_place(a.top()) + 2;
        while fine + 1 < coarse {
            let middle = fine.midpoint(coarse);
            if at(middle).is_some() { fine = middle } else { coarse = middle }
        }
        at(fine).unwrap_or_default()
    }
}

impl fmt::Display for RealField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            if *self == RR { f.write_str("RR") } else { write!(f, "RR_{}", self.precision) }
        })
    }
}

impl Ring for RealField {
    type Element = Real;

    fn zero(&self) -> Real {
        Real::default()
    }

    fn one(&self) -> Real {
        self.embed_i64(1)
    }

    fn embed(&self, n: &Integer) -> Real {
        self.round(n.clone(), 0)
    }

    fn embed_rational(&self, value: &Rational) -> Result<Real> {
        Ok(self.nearest(value))
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_zero(&self, a: &Real) -> bool {
        a.mantissa.is_zero()
    }

    fn add(&self, a: &Real, b: &Real) -> Real {
        let (large, small) = if self.is_zero(a) || !self.is_zero(b) && a.top() < b.top() { (b, a) } else { (a, b) };
        if self.is_zero(small) || large.top().abs_diff(small.top()) > self.precision + 2 {
            return large.clone();
        }
        let exponent = a.exponent.min(b.exponent);
        self.round(
            (&a.mantissa << a.exponent.abs_diff(exponent)) + (&b.mantissa << b.exponent.abs_diff(exponent)),
            exponent,
        )
    }

    fn sub(&self, a: &Real, b: &Real) -> Real {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Real) -> Real {
        Real { mantissa: -&a.mantissa, exponent: a.exponent }
    }

    fn mul(&self, a: &Real, b: &Real) -> Real {
        self.round(&a.mantissa * &b.mantissa, a.exponent.saturating_add(b.exponent))
    }

    fn checked_mul(&self, a: &Real, b: &Real) -> Result<Real> {
        let product = self.mul(a, b);
        control::limits().check_integer_bits(product.exponent.unsigned_abs()).map(|()| product)
    }

    fn unit_inverse(&self, a: &Real) -> Option<Real> {
        self.exact_div(&self.one(), a)
    }

    fn exact_div(&self, a: &Real, b: &Real) -> Option<Real> {
        (!self.is_zero(b)).then(|| self.quotient(&a.mantissa, &b.mantissa, a.exponent.saturating_sub(b.exponent)))
    }

    fn size_bits(&self, _: &Real) -> u64 {
        self.precision
    }
}

crate::impl_field!([] RealField);
