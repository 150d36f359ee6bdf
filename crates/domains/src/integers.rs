//! The ring ZZ.

use crate::padding::pad;
use crate::ring_macros::ring_from_operators;
use crate::{EuclideanDomain, GcdDomain, Integer, IntegralDomain, Result, Ring};
use std::fmt;

/// The ring of integers. Division rounds down.
///
/// ```
/// use monic_domains::{GcdDomain, ZZ};
///
/// assert_eq!(ZZ.gcd(&12.into(), &(-18).into())?, 6);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct IntegerRing;

/// The ring of integers.
pub const ZZ: IntegerRing = IntegerRing;

impl fmt::Display for IntegerRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("ZZ"))
    }
}

impl Ring for IntegerRing {
    ring_from_operators!(Integer);

    #[inline]
    fn add_mul(&self, acc: &mut Integer, a: &Integer, b: &Integer) {
        acc.add_mul(a, b);
    }

    #[inline]
    fn sub_mul(&self, acc: &mut Integer, a: &Integer, b: &Integer) {
        acc.sub_mul(a, b);
    }

    #[inline]
    fn sums_can_stop(&self) -> bool {
        false
    }

    fn unit_inverse(&self, a: &Integer) -> Option<Integer> {
        (a.bit_length() == 1).then(|| a.clone())
    }

    #[inline]
    fn exact_div(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.exact_div(b)
    }

    fn checked_pow(&self, a: &Integer, exponent: u64) -> Result<Integer> {
        a.checked_pow(exponent)
    }

    #[inline]
    fn size_bits(&self, a: &Integer) -> u64 {
        a.bit_length()
    }
}

impl IntegralDomain for IntegerRing {}

impl GcdDomain for IntegerRing {
    fn gcd(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a.gcd(b))
    }

    fn normalizing_unit(&self, a: &Integer) -> Integer {
        if a.is_negative() { Integer::from(-1) } else { Integer::ONE }
    }

    fn content(&self, elements: &[Integer]) -> Result<Integer> {
        // The two ends are often the smallest coefficients.
        let mut content = elements.last().map_or(Integer::ZERO, Integer::abs);
        for a in elements {
            if content.is_one() {
                break;
            }
            content = content.gcd(a);
        }
        Ok(content)
    }
}

impl EuclideanDomain for IntegerRing {
    fn div_rem(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer)> {
        a.checked_div_rem(b)
    }

    fn gcdex(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer, Integer)> {
        Ok(a.gcdex(b))
    }
}
