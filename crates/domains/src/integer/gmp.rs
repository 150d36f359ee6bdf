//! Big integers from GMP.

use rug::integer::{MiniInteger, Order};
use rug::ops::{NegAssign, Pow};
use rug::{Assign, Complete, Integer};

pub(super) type Big = Integer;

/// Its gcd is subquadratic at every size.
pub(super) const MAX_GCD_BITS: u64 = u64::MAX;
/// From this many limbs in both factors, Monic's transform is faster than its product.
pub(super) const TRANSFORM_LIMBS: usize = 250;
/// From this many limbs in the divisor and the quotient, a division built on that transform is faster than its own.
pub(super) const RECURSIVE_DIVISION_LIMBS: usize = 1500;

#[inline]
pub(super) fn view<T>(small: i64, work: impl FnOnce(&Big) -> T) -> T {
    work(MiniInteger::from(small).borrow_excl())
}

#[inline]
pub(super) fn limbs(a: &Big) -> &[u64] {
    a.as_limbs()
}

#[inline]
pub(super) fn is_negative(a: &Big) -> bool {
    a.is_negative()
}

pub(super) fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    let magnitude = Integer::from_digits(limbs, Order::Lsf);
    if negative { -magnitude } else { magnitude }
}

pub(super) fn parse_digits(digits: &str) -> Option<Big> {
    Integer::from_str_radix(digits, 10).ok()
}

pub(super) fn negate(a: &mut Big) {
    a.neg_assign();
}

pub(super) fn add(a: &Big, b: &Big) -> Big {
    (a + b).complete()
}

pub(super) fn sub(a: &Big, b: &Big) -> Big {
    (a - b).complete()
}

pub(super) fn mul(a: &Big, b: &Big) -> Big {
    (a * b).complete()
}

pub(super) fn set_product(target: &mut Big, a: &Big, b: &Big) {
    target.assign(a * b);
}

pub(super) fn set(target: &mut Big, a: &Big) {
    target.assign(a);
}

pub(super) fn add_mul(acc: &mut Big, a: &Big, b: &Big) {
    *acc += a * b;
}

pub(super) fn sub_mul(acc: &mut Big, a: &Big, b: &Big) {
    *acc -= a * b;
}

/// Rounds towards zero, as `rem` does.
pub(super) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem_ref(b).complete()
}

pub(super) fn rem(a: &Big, b: &Big) -> Big {
    (a % b).complete()
}

pub(super) fn div_exact(a: &Big, b: &Big) -> Big {
    a.div_exact_ref(b).complete()
}

pub(super) fn shl(a: &Big, bits: usize) -> Big {
    (a << bits).complete()
}

pub(super) fn shr(a: &Big, bits: usize) -> Big {
    (a >> bits).complete()
}

pub(super) fn gcd(a: &Big, b: &Big) -> Big {
    a.gcd_ref(b).complete()
}

/// The gcd, and some cofactor of `a`.
pub(super) fn half_gcdex(a: &Big, b: &Big) -> (Big, Big) {
    <(Big, Big)>::from(a.extended_gcd_ref(b))
}

pub(super) fn pow(a: &Big, exponent: u32) -> Big {
    a.pow(exponent).complete()
}

/// No argument is negative, and the modulus is at least 2.
pub(super) fn pow_mod(a: &Big, exponent: &Big, modulus: &Big) -> Big {
    a.pow_mod_ref(exponent, modulus).map(Big::from).unwrap_or_default()
}

pub(super) fn root(a: &Big, n: u32) -> Big {
    a.root_ref(n).complete()
}
