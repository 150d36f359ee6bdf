//! Big integers from dashu.

use dashu_base::DivExact;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{DivRem, ExtendedGcd, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};

pub(super) type Big = IBig;

/// Its gcd is quadratic, so longer operands are shortened first.
pub(super) const MAX_GCD_BITS: u64 = 1 << 19;
/// From this many limbs in both factors, Monic's transform is faster than its product.
pub(super) const TRANSFORM_LIMBS: usize = 150;
/// From this many limbs in the divisor and the quotient, a division built on that transform is faster than its own.
pub(super) const RECURSIVE_DIVISION_LIMBS: usize = 300;

#[inline]
pub(super) fn view<T>(small: i64, work: impl FnOnce(&Big) -> T) -> T {
    work(&IBig::from(small))
}

#[inline]
pub(super) fn limbs(a: &Big) -> &[u64] {
    a.as_sign_words().1
}

#[inline]
pub(super) fn is_negative(a: &Big) -> bool {
    a.sign() == Sign::Negative
}

pub(super) fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    IBig::from_sign_words(if negative { Sign::Negative } else { Sign::Positive }, limbs)
}

pub(super) fn parse_digits(digits: &str) -> Option<Big> {
    IBig::from_str_radix(digits, 10).ok()
}

pub(super) fn negate(a: &mut Big) {
    *a = -std::mem::take(a);
}

pub(super) fn add(a: &Big, b: &Big) -> Big {
    a + b
}

pub(super) fn sub(a: &Big, b: &Big) -> Big {
    a - b
}

pub(super) fn mul(a: &Big, b: &Big) -> Big {
    a * b
}

pub(super) fn set_product(target: &mut Big, a: &Big, b: &Big) {
    *target = a * b;
}

pub(super) fn set(target: &mut Big, a: &Big) {
    target.clone_from(a);
}

pub(super) fn add_mul(acc: &mut Big, a: &Big, b: &Big) {
    *acc += a * b;
}

pub(super) fn sub_mul(acc: &mut Big, a: &Big, b: &Big) {
    *acc -= a * b;
}

/// Rounds towards zero, as `rem` does.
pub(super) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem(b)
}

pub(super) fn rem(a: &Big, b: &Big) -> Big {
    a % b
}

pub(super) fn div_exact(a: &Big, b: &Big) -> Big {
    a.div_exact(b.clone(), &()).unwrap_or_else(|| a / b)
}

pub(super) fn shl(a: &Big, bits: usize) -> Big {
    a << bits
}

pub(super) fn shr(a: &Big, bits: usize) -> Big {
    a >> bits
}

pub(super) fn gcd(a: &Big, b: &Big) -> Big {
    a.gcd(b).into()
}

/// The gcd, and some cofactor of `a`.
pub(super) fn half_gcdex(a: &Big, b: &Big) -> (Big, Big) {
    let (gcd, cofactor, _) = a.gcd_ext(b);
    (gcd.into(), cofactor)
}

pub(super) fn pow(a: &Big, exponent: u32) -> Big {
    a.pow(exponent as usize)
}

/// No argument is negative, and the modulus is at least 2.
pub(super) fn pow_mod(a: &Big, exponent: &Big, modulus: &Big) -> Big {
    let ring = ConstDivisor::new(modulus.unsigned_abs());
    ring.reduce(a.unsigned_abs()).pow(&exponent.unsigned_abs()).residue().into()
}

pub(super) fn root(a: &Big, n: u32) -> Big {
    a.nth_root(n as usize)
}
