//! Conversions to and from the integers of `num-bigint`, in linear time.

use super::Integer;
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint, Sign};

/// ```
/// use monic_domains::Integer;
/// use num_bigint::BigInt;
///
/// let theirs = -BigInt::from(10).pow(30);
/// let ours = Integer::from(&theirs);
/// assert_eq!(ours, -Integer::from(10).pow(30));
/// assert_eq!(BigInt::from(ours), theirs);
/// ```
impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        Self::from_limbs(value.sign() == Sign::Minus, &value.magnitude().to_u64_digits())
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self::from(&value)
    }
}

impl From<&BigUint> for Integer {
    fn from(value: &BigUint) -> Self {
        Self::from_limbs(false, &value.to_u64_digits())
    }
}

impl From<BigUint> for Integer {
    fn from(value: BigUint) -> Self {
        Self::from(&value)
    }
}

fn magnitude(value: &Integer) -> BigUint {
    BigUint::new(value.limbs().iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        Self::from_biguint(if value.is_negative() { Sign::Minus } else { Sign::Plus }, magnitude(value))
    }
}

impl From<Integer> for BigInt {
    fn from(value: Integer) -> Self {
        Self::from(&value)
    }
}

/// It fails if the integer is negative.
impl TryFrom<&Integer> for BigUint {
    type Error = Error;

    fn try_from(value: &Integer) -> Result<Self> {
        if value.is_negative() {
            return Err(Error::CoercionFailed("a negative integer does not fit in BigUint".into()));
        }
        Ok(magnitude(value))
    }
}

/// It fails if the integer is negative.
impl TryFrom<Integer> for BigUint {
    type Error = Error;

    fn try_from(value: Integer) -> Result<Self> {
        Self::try_from(&value)
    }
}
