//! Short non-negative numbers for error bounds, with directed rounding.

use monic_domains::{Integer, Rational};
use std::ops::{Add, Mul};

/// Bits in a mantissa, so that a sum of two products fits a word.
const BITS: i64 = 31;

/// A non-negative bound with a 31-bit mantissa, such as a [`Ball`](crate::Ball)'s radius. The operators round up.
///
/// ```
/// use monic_rootisolation::Magnitude;
///
/// let bound = Magnitude::new(3, -2) + Magnitude::power_of_two(-2);
/// assert_eq!(bound.to_rational(), 1.into());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Magnitude {
    exponent: i64,
    mantissa: u64,
}

impl Magnitude {
    /// 0.
    pub const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0 };

    fn rounded(mantissa: u64, exponent: i64, up: bool) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let excess = i64::from(mantissa.ilog2()) + 1 - BITS;
        if excess <= 0 {
            return Self { mantissa: mantissa << -excess, exponent: exponent + excess };
        }
        let kept = if up { mantissa.div_ceil(1 << excess) } else { mantissa >> excess };
        Self::rounded(kept, exponent + excess, up)
    }

    /// At least `mantissa · 2^exponent`.
    pub fn new(mantissa: u64, exponent: i64) -> Self {
        Self::rounded(mantissa, exponent, true)
    }

    /// `2^exponent`.
    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(1, exponent)
    }

    /// An upper or a lower bound on `|re + i·im| · 2^exponent`.
    pub(crate) fn of_parts(re: &Integer, im: &Integer, exponent: i64, up: bool) -> Self {
        let dropped = re.bit_length().max(im.bit_length()).saturating_sub(BITS as u64);
        let top = |part: &Integer| {
            let inexact = up && part.trailing_zeros().is_some_and(|zeros| zeros < dropped);
            u128::from(monic_domains::limbs::word_at(&part.limbs(), dropped as usize) + u64::from(inexact))
        };
        if im.is_zero() {
            return Self::rounded(top(re) as u64, exponent + dropped as i64, up);
        }
        let square = (top(re).pow(2) + top(im).pow(2)) << 62;
        let root = square.isqrt();
        Self::rounded(root as u64 + u64::from(up && root * root < square), exponent + dropped as i64 - 31, up)
    }

    /// Whether this is 0.
    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The least `k` with `self < 2^k`; very negative for 0.
    #[doc(hidden)]
    pub fn bits(self) -> i64 {
        self.exponent + BITS
    }

    /// The base-2 logarithm, to about nine places.
    pub fn log2(self) -> f64 {
        (self.mantissa as f64).log2() + self.exponent as f64
    }

    /// The exact product with `2^exponent`.
    #[must_use]
    pub fn scaled(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    /// An upper bound on the quotient, unless the divisor is 0.
    #[doc(hidden)]
    pub fn over(self, divisor: Self) -> Option<Self> {
        let exponent = self.exponent - divisor.exponent - 32;
        (!divisor.is_zero()).then(|| Self::new((self.mantissa << 32).div_ceil(divisor.mantissa), exponent))
    }

    /// A lower bound on the difference, or 0 if it is negative.
    #[must_use]
    #[doc(hidden)]
    pub fn minus(self, other: Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        Self::rounded((self.mantissa << 31) - other.in_units(self.exponent - 31), self.exponent - 31, false)
    }

    /// The ceiling of `self / 2^unit`, which must be below 2^63.
    fn in_units(self, unit: i64) -> u64 {
        match self.exponent - unit {
            _ if self.is_zero() => 0,
            shift @ 0.. => self.mantissa << shift,
            shift => self.mantissa.div_ceil(1 << (-shift).min(62)),
        }
    }

    /// The exact value.
    pub fn to_rational(self) -> Rational {
        if self.is_zero() { Rational::ZERO } else { Rational::dyadic(self.mantissa.into(), self.exponent) }
    }
}

impl Add for Magnitude {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let unit = self.exponent.max(other.exponent) - 31;
        Self::new(self.in_units(unit) + other.in_units(unit), unit)
    }
}

impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
