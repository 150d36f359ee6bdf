//! Reproducible random numbers.

use crate::Integer;

/// A small seeded generator (SplitMix64). It is not cryptographic.
///
/// Algorithms start from [`SeededRng::default`], so every run makes the same choices.
///
/// ```
/// use monic_domains::SeededRng;
///
/// let mut rng = SeededRng::new(7);
/// let mut twin = SeededRng::new(7);
/// assert_eq!(rng.integer(100), twin.integer(100));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SeededRng(u64);

impl SeededRng {
    /// A generator whose stream depends only on `seed`.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// 64 uniform bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A uniform value in `0..bound`, or 0 if that is empty.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        loop {
            let product = u128::from(self.word()) * u128::from(bound);
            if product as u64 >= bound || product as u64 >= bound.wrapping_neg() % bound {
                return (product >> 64) as u64;
            }
        }
    }

    /// A uniform value in `0..2^bits`.
    pub fn natural(&mut self, bits: u64) -> Integer {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        Integer::from_limbs(false, &limbs) >> (bits.wrapping_neg() % 64)
    }

    /// A value of at most `bits` bits, with a random sign.
    pub fn integer(&mut self, bits: u64) -> Integer {
        let magnitude = self.natural(bits);
        if self.word() & 1 == 0 { magnitude } else { -magnitude }
    }

    /// A uniform value in `0..bound`, or 0 if that is empty.
    pub fn integer_below(&mut self, bound: &Integer) -> Integer {
        while bound.is_positive() {
            let candidate = self.natural(bound.bit_length());
            if candidate < *bound {
                return candidate;
            }
        }
        Integer::ZERO
    }
}
