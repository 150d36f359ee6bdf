//! Conversions to and from machine numbers and text.

use super::{Integer, Repr, backend};
use crate::{Error, Result, limbs};
use std::fmt;
use std::str::FromStr;

macro_rules! from_narrow {
    ($($source:ty),*) => {$(
        impl From<$source> for Integer {
            #[inline]
            fn from(value: $source) -> Self {
                Self(Repr::Small(i64::from(value)))
            }
        }
    )*};
}
from_narrow!(i8, i16, i32, i64, u8, u16, u32);

macro_rules! from_wide {
    ($($source:ty),*) => {$(
        impl From<$source> for Integer {
            #[inline]
            fn from(value: $source) -> Self {
                Self(i64::try_from(value).map_or_else(|_| Repr::Big(value.into()), Repr::Small))
            }
        }
    )*};
}
from_wide!(u64, usize, isize, i128, u128);

impl Integer {
    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(small) => Some(small),
            Repr::Big(_) => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        let limbs = self.limbs();
        (!self.is_negative() && limbs.len() <= 1).then(|| limbs.first().copied().unwrap_or(0))
    }

    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        let limbs = self.limbs();
        let magnitude =
            limbs.iter().rev().try_fold(0u128, |high, &low| Some(high.checked_mul(1 << 64)? | u128::from(low)))?;
        if self.is_negative() { 0i128.checked_sub_unsigned(magnitude) } else { i128::try_from(magnitude).ok() }
    }

    /// A mantissa `m` and an exponent `e` with `self ≈ m · 2^e` and `0.5 ≤ |m| ≤ 1`; both are 0 for 0.
    ///
    /// The mantissa is correctly rounded.
    pub fn to_f64_exp(&self) -> (f64, u64) {
        let bits = self.bit_length();
        let limbs = self.limbs();
        let top = match bits {
            0 => return (0.0, 0),
            1..=64 => limbs[0] << (64 - bits),
            _ => limbs::word_at(&limbs, bits as usize - 64) | u64::from(self.trailing_zeros() < Some(bits - 64)),
        };
        (f64::from(self.signum()) * top as f64 / (1u128 << 64) as f64, bits)
    }

    /// The nearest `f64`, which is infinite for very large values.
    pub fn to_f64(&self) -> f64 {
        let (mantissa, exponent) = self.to_f64_exp();
        2.0 * mantissa * 2f64.powi(exponent.min(2000) as i32 - 1)
    }

    /// The base-2 logarithm of the absolute value; −∞ for 0.
    pub fn log2(&self) -> f64 {
        let (mantissa, exponent) = self.to_f64_exp();
        mantissa.abs().log2() + exponent as f64
    }

    /// The integer nearest to a finite `value`.
    pub fn from_f64(value: f64) -> Option<Self> {
        let value = value.round();
        if value.abs() < (1u64 << 63) as f64 {
            return Some(Self::from(value as i64));
        }
        value.is_finite().then(|| {
            let mantissa = (value.to_bits() & ((1 << 52) - 1) | 1 << 52) as i64;
            Self::from(mantissa * value.signum() as i64) << ((value.to_bits() >> 52 & 0x7ff) - 1075)
        })
    }
}

/// The `f64` nearest to `numer / denom · 2^exponent`, with ties to even. The denominator is positive.
pub(crate) fn nearest_f64(numer: &Integer, denom: &Integer, exponent: i64) -> f64 {
    const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
    /// The place of the last bit of a subnormal number.
    const LEAST_PLACE: i64 = f64::MIN_EXP as i64 - PRECISION;
    let sign = f64::from(numer.signum());
    // The size lies between 2^(top - 1) and 2^(top + 1).
    let top = exponent.saturating_add(numer.bit_length() as i64 - denom.bit_length() as i64);
    if numer.is_zero() || top < LEAST_PLACE - 1 {
        return sign * 0.0;
    } else if top > i64::from(f64::MAX_EXP) {
        return sign * f64::INFINITY;
    }
    // Divide to two or three bits beyond the precision, and let the last bit record a remainder.
    let place = (top - PRECISION).max(LEAST_PLACE) - 2;
    let shift = exponent - place;
    let (quotient, remainder) = (numer.abs() << shift.max(0) as u64).div_rem(&(denom << (-shift).max(0) as u64));
    let bits = quotient.to_u64().unwrap_or(0) | u64::from(!remainder.is_zero());
    let excess = 2 + (bits >> (PRECISION + 2));
    let is_odd = bits >> excess & 1;
    let mantissa = (bits + (1 << (excess - 1)) - 1 + is_odd) >> excess;
    // The leading bit of the mantissa carries into the field of the exponent, as does a rounding up to a power of 2.
    let encoded = (((place + excess as i64 - LEAST_PLACE) as u64) << (PRECISION - 1)) + mantissa;
    sign * f64::from_bits(encoded.min(f64::INFINITY.to_bits()))
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Self> {
        if let Ok(small) = text.parse::<i64>() {
            return Ok(Self::from(small));
        }
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let fault = digits.bytes().position(|byte| !byte.is_ascii_digit());
        let Some(big) = fault.is_none().then(|| backend::parse_digits(digits)).flatten() else {
            let position = text.len() - digits.len() + fault.unwrap_or(0);
            return Err(Error::parse(position, format!("expected a digit at column {}", position + 1)));
        };
        let magnitude = Self::from_big(big);
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(small) => fmt::Display::fmt(small, f),
            Repr::Big(big) => fmt::Display::fmt(big, f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
