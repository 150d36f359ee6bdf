//! Sums of products of coefficients.

use super::Run;
use super::lanes::LaneSums;
use monic_domains::{Integer, Ring, WordModulus, limbs};

/// A way to add up products without normalising each.
pub(crate) trait Accumulator: Sync {
    type Value: Clone + Send + Sync;
    type Sum: Clone;

    fn zero(&self) -> Self::Sum;
    fn add_mul(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value);

    /// How to use vectors, if the operands are words.
    const VECTORS: Option<Vectors<Self::Value, Self::Sum>> = None;
}

pub(crate) struct Vectors<V, S> {
    pub(super) add: fn(&mut LaneSums, &[[Run<'_, V>; 2]]) -> bool,
    pub(super) absorb: fn(&mut S, i128),
}

/// The arithmetic of any ring.
pub(crate) struct Plain<'a, R>(pub &'a R);

impl<R: Ring> Accumulator for Plain<'_, R> {
    type Value = R::Element;
    type Sum = R::Element;

    fn zero(&self) -> R::Element {
        self.0.zero()
    }

    #[inline]
    fn add_mul(&self, sum: &mut R::Element, a: &R::Element, b: &R::Element) {
        self.0.add_mul(sum, a, b);
    }
}

/// Machine integers, summed in two's complement. The caller bounds the sums.
pub(crate) trait FixedWidth: Accumulator<Value: Copy + Into<i128> + TryFrom<i128>> {
    /// Bits in the absolute value of an operand.
    const VALUE_BITS: u64;
    /// Bits in the absolute value of a sum.
    const SUM_BITS: u64;

    fn to_integer(sum: Self::Sum) -> Integer;
    fn from_integer(n: &Integer) -> Self::Sum;

    #[inline]
    fn residue(sum: Self::Sum, modulus: &WordModulus) -> u64 {
        modulus.reduce_integer(&Self::to_integer(sum))
    }

    /// The operand, if it fits.
    #[inline]
    fn value(n: &Integer) -> Option<Self::Value> {
        n.to_i128()?.try_into().ok()
    }
}

#[inline]
fn split_sign<const N: usize>(mut words: [u64; N]) -> (bool, [u64; N]) {
    let negative = words[N - 1] >> 63 == 1;
    if negative {
        limbs::negate(&mut words);
    }
    (negative, words)
}

#[inline]
fn words_to_integer<const N: usize>(words: [u64; N]) -> Integer {
    let (negative, magnitude) = split_sign(words);
    Integer::from_limbs(negative, &magnitude)
}

#[inline]
fn integer_to_words<const N: usize>(n: &Integer) -> [u64; N] {
    let magnitude = n.limbs();
    let mut words = std::array::from_fn(|i| magnitude.get(i).copied().unwrap_or(0));
    if n.is_negative() {
        limbs::negate(&mut words);
    }
    words
}

#[inline(always)]
fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

pub(crate) struct OneWord;

impl Accumulator for OneWord {
    type Value = i64;
    type Sum = i64;
    const VECTORS: Option<Vectors<i64, i64>> =
        Some(Vectors { add: LaneSums::add, absorb: |sum, part| *sum += part as i64 });

    fn zero(&self) -> i64 {
        0
    }

    #[inline(always)]
    fn add_mul(&self, sum: &mut i64, a: &i64, b: &i64) {
        *sum += a * b;
    }
}

impl FixedWidth for OneWord {
    const VALUE_BITS: u64 = 63;
    const SUM_BITS: u64 = 63;

    #[inline]
    fn to_integer(sum: i64) -> Integer {
        sum.into()
    }

    #[inline]
    fn from_integer(n: &Integer) -> i64 {
        integer_to_words::<1>(n)[0] as i64
    }
}

pub(crate) struct TwoWords;

impl Accumulator for TwoWords {
    type Value = i64;
    type Sum = i128;
    const VECTORS: Option<Vectors<i64, i128>> = Some(Vectors { add: LaneSums::add, absorb: |sum, part| *sum += part });

    fn zero(&self) -> i128 {
        0
    }

    #[inline(always)]
    fn add_mul(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }
}

impl FixedWidth for TwoWords {
    const VALUE_BITS: u64 = 63;
    const SUM_BITS: u64 = 127;

    #[inline]
    fn to_integer(sum: i128) -> Integer {
        i64::try_from(sum).map_or_else(|_| sum.into(), Integer::from)
    }

    #[inline]
    fn from_integer(n: &Integer) -> i128 {
        n.to_i64().map_or_else(|| n.to_i128().unwrap_or(0), i128::from)
    }

    #[inline]
    fn residue(sum: i128, modulus: &WordModulus) -> u64 {
        let residue = modulus.reduce_u128(sum.unsigned_abs());
        std::hint::select_unpredictable(sum < 0, modulus.neg(residue), residue)
    }
}

pub(crate) struct ThreeWords;

impl Accumulator for ThreeWords {
    type Value = i64;
    type Sum = [u64; 3];

    fn zero(&self) -> [u64; 3] {
        [0; 3]
    }

    #[inline(always)]
    fn add_mul(&self, sum: &mut [u64; 3], a: &i64, b: &i64) {
        let product = i128::from(*a) * i128::from(*b);
        let (low, carry) = join(sum[0], sum[1]).overflowing_add(product as u128);
        *sum =
            [low as u64, (low >> 64) as u64, sum[2].wrapping_add((product >> 127) as u64).wrapping_add(carry.into())];
    }
}

impl FixedWidth for ThreeWords {
    const VALUE_BITS: u64 = 63;
    const SUM_BITS: u64 = 191;

    fn to_integer(sum: [u64; 3]) -> Integer {
        words_to_integer(sum)
    }

    fn from_integer(n: &Integer) -> [u64; 3] {
        integer_to_words(n)
    }

    #[inline]
    fn residue(sum: [u64; 3], modulus: &WordModulus) -> u64 {
        let (negative, magnitude) = split_sign(sum);
        let residue = modulus.reduce_limbs(&magnitude);
        std::hint::select_unpredictable(negative, modulus.neg(residue), residue)
    }
}

/// Operands of two words, with sums of four.
pub(crate) struct DoubleWords;

impl Accumulator for DoubleWords {
    type Value = i128;
    type Sum = [u64; 4];

    fn zero(&self) -> [u64; 4] {
        [0; 4]
    }

    #[inline(always)]
    fn add_mul(&self, sum: &mut [u64; 4], a: &i128, b: &i128) {
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|&x| (x as u64, (x >> 64) as i64));
        // Both high words are at most 2^62 in size, so the middle products and a carry word fit together.
        let bottom = u128::from(a_low) * u128::from(b_low);
        let middle =
            i128::from(a_low) * i128::from(b_high) + i128::from(b_low) * i128::from(a_high) + (bottom >> 64) as i128;
        let top = i128::from(a_high) * i128::from(b_high) + (middle >> 64);
        let (low, carry) = join(sum[0], sum[1]).overflowing_add(join(bottom as u64, middle as u64));
        let high = join(sum[2], sum[3]).wrapping_add(top as u128).wrapping_add(carry.into());
        *sum = [low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64];
    }
}

impl FixedWidth for DoubleWords {
    const VALUE_BITS: u64 = 126;
    const SUM_BITS: u64 = 255;

    fn to_integer(sum: [u64; 4]) -> Integer {
        words_to_integer(sum)
    }

    fn from_integer(n: &Integer) -> [u64; 4] {
        integer_to_words(n)
    }
}
