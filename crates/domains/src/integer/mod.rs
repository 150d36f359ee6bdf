//! Integers of any size.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "pure.rs")]
mod backend;
mod convert;
mod division;
mod encoding;
pub(crate) mod euclid;
mod huge;
#[cfg(feature = "num-bigint")]
mod num_bigint;
mod operators;
mod theory;

pub(crate) use convert::nearest_f64;
pub(crate) use operators::forward_operator;

use backend::Big;
use std::cmp::Ordering;
use std::ops::Deref;

/// An integer of any size. Values that fit an `i64` are stored inline.
///
/// `/`, `%` and `>>` round down, as in Python. `/` and `%` panic on a zero divisor, as they do for
/// machine integers; [`Integer::checked_div_rem`] does not.
///
/// In costs, M(n) is that of a product of n bits.
///
/// ```
/// use monic_domains::Integer;
///
/// let n: Integer = "-100000000000000000001".parse()?;
/// assert_eq!(&n % 10, 9);
/// assert_eq!((n + 1).gcd(&Integer::from(2).pow(80)), 1 << 20);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a value that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Big),
}

/// The words of an integer's absolute value, least significant first, without leading zeros.
///
/// ```
/// use monic_domains::Integer;
///
/// let n: Integer = (Integer::ONE << 64) + 5;
/// assert_eq!(*n.limbs(), [5, 1]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Limbs<'a> {
    inline: [u64; 1],
    big: &'a [u64],
}

impl Deref for Limbs<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        if self.inline[0] == 0 { self.big } else { &self.inline }
    }
}

#[inline]
fn fit_small(negative: bool, limbs: &[u64]) -> Option<i64> {
    match *limbs {
        [] => Some(0),
        [word] if negative => 0i64.checked_sub_unsigned(word),
        [word] => i64::try_from(word).ok(),
        _ => None,
    }
}

impl Integer {
    /// 0.
    pub const ZERO: Self = Self(Repr::Small(0));
    /// 1.
    pub const ONE: Self = Self(Repr::Small(1));

    #[inline]
    fn from_big(big: Big) -> Self {
        Self(fit_small(backend::is_negative(&big), backend::limbs(&big)).map_or(Repr::Big(big), Repr::Small))
    }

    #[inline]
    fn with_big<T>(&self, work: impl FnOnce(&Big) -> T) -> T {
        match &self.0 {
            Repr::Small(small) => backend::view(*small, work),
            Repr::Big(big) => work(big),
        }
    }

    #[inline]
    fn with_both<T>(&self, other: &Self, work: impl FnOnce(&Big, &Big) -> T) -> T {
        self.with_big(|a| other.with_big(|b| work(a, b)))
    }

    /// Changes the value in place, so that its allocation is reused.
    #[inline]
    fn update_big(&mut self, work: impl FnOnce(&mut Big)) {
        match &mut self.0 {
            Repr::Small(small) => {
                let mut big = Big::from(*small);
                work(&mut big);
                *self = Self::from_big(big);
            }
            Repr::Big(big) => {
                work(big);
                if let Some(small) = fit_small(backend::is_negative(big), backend::limbs(big)) {
                    self.0 = Repr::Small(small);
                }
            }
        }
    }

    /// The integer with this sign and these words, least significant first.
    #[inline]
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let limbs = &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)];
        Self(fit_small(negative, limbs).map_or_else(|| Repr::Big(backend::from_limbs(negative, limbs)), Repr::Small))
    }

    /// The words of the absolute value.
    #[inline]
    pub fn limbs(&self) -> Limbs<'_> {
        match &self.0 {
            Repr::Small(small) => Limbs { inline: [small.unsigned_abs()], big: &[] },
            Repr::Big(big) => Limbs { inline: [0], big: backend::limbs(big) },
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(small) => *small < 0,
            Repr::Big(big) => backend::is_negative(big),
        }
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// Whether 2 does not divide this.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.magnitude_bit(0)
    }

    /// −1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        if self.is_negative() { -1 } else { i32::from(!self.is_zero()) }
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of bits in the absolute value; 0 for 0.
    #[inline]
    pub fn bit_length(&self) -> u64 {
        if let Repr::Small(small) = self.0 {
            return u64::from(u64::BITS - small.unsigned_abs().leading_zeros());
        }
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    /// A bit of the absolute value.
    #[inline]
    pub fn magnitude_bit(&self, index: u64) -> bool {
        self.limbs().get((index / 64) as usize).is_some_and(|limb| limb >> (index % 64) & 1 == 1)
    }

    /// The exponent of the largest power of 2 that divides this, or `None` for 0.
    pub fn trailing_zeros(&self) -> Option<u64> {
        let limbs = self.limbs();
        limbs.iter().position(|&limb| limb != 0).map(|i| 64 * i as u64 + u64::from(limbs[i].trailing_zeros()))
    }

    /// Compares absolute values.
    pub fn cmp_abs(&self, other: &Self) -> Ordering {
        let a = self.limbs();
        let b = other.limbs();
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.with_both(other, Big::cmp),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self::from(*other)))
    }
}
