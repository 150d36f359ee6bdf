//! Arithmetic modulo one word, without hardware division.

use crate::Integer;
use std::hint::select_unpredictable;
use std::num::NonZeroU64;

/// Limbs that a long reduction takes at a time.
const FOLDED_LIMBS: usize = 8;
/// From this many limbs, a reduction repays a table of powers of 2^64.
const LONG_REDUCTION_LIMBS: usize = 24;
/// Up to this size of the modulus, the products of one fold add up within two words.
const FOLDING_BITS: u32 = 60;

/// A word-sized modulus with precomputed reciprocals (Möller and Granlund, 2011).
///
/// Operands are residues in `0..n`, except for the `reduce` methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordModulus {
    n: u64,
    shift: u32,
    /// ⌊(2^128 − 1) / (n << shift)⌋ − 2^64.
    reciprocal: u64,
    /// ⌊(2^64 − 1) / n⌋.
    barrett: u64,
}

impl WordModulus {
    /// Prepares to compute modulo `n`.
    pub fn new(n: NonZeroU64) -> Self {
        let (n, shift) = (n.get(), n.leading_zeros());
        let high = u128::from(!(n << shift)) << 64 | u128::from(u64::MAX);
        Self { n, shift, reciprocal: (high / u128::from(n << shift)) as u64, barrett: u64::MAX / n }
    }

    /// The modulus.
    #[inline]
    pub fn get(&self) -> u64 {
        self.n
    }

    /// Divides by `n << shift` a value whose high word is below that.
    #[inline(always)]
    fn divide_shifted(&self, value: u128) -> (u64, u64) {
        let divisor = self.n << self.shift;
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = rest > estimate as u64;
        let quotient = quotient.wrapping_sub(over.into());
        let rest = select_unpredictable(over, rest.wrapping_add(divisor), rest);
        if rest >= divisor { (quotient.wrapping_add(1), rest - divisor) } else { (quotient, rest) }
    }

    /// The residue of `high · 2^64 + low`, where `high` is already a residue.
    #[inline(always)]
    pub fn reduce_two_words(&self, high: u64, low: u64) -> u64 {
        self.divide_shifted((u128::from(high) << 64 | u128::from(low)) << (self.shift & 63)).1 >> self.shift
    }

    /// The residue of any word.
    #[inline(always)]
    pub fn reduce(&self, a: u64) -> u64 {
        let rest = a - ((u128::from(a) * u128::from(self.barrett)) >> 64) as u64 * self.n;
        rest.min(rest.wrapping_sub(self.n))
    }

    /// The residue of any double word.
    #[inline(always)]
    pub fn reduce_u128(&self, a: u128) -> u64 {
        self.reduce_two_words(self.reduce((a >> 64) as u64), a as u64)
    }

    /// The residue of a number given by its words, least significant first.
    pub fn reduce_limbs(&self, limbs: &[u64]) -> u64 {
        if limbs.len() >= LONG_REDUCTION_LIMBS && self.n >> FOLDING_BITS == 0 {
            return self.reduce_long(limbs);
        }
        limbs.iter().rev().fold(0, |high, &low| self.reduce_two_words(high, low))
    }

    /// Horner's rule on runs of limbs, each weighted by the residue of its place. The sum stays unreduced in two words,
    /// so a limb costs one product, and the products do not wait for each other.
    fn reduce_long(&self, limbs: &[u64]) -> u64 {
        let mut places = [self.reduce(1); FOLDED_LIMBS + 2];
        places[1] = self.reduce_two_words(places[0], 0);
        for i in 2..places.len() {
            places[i] = self.mul(places[i / 2], places[i - i / 2]);
        }
        let weighted = |limb: u64, place: usize| u128::from(limb) * u128::from(places[place]);
        let (runs, top) = limbs.as_chunks::<FOLDED_LIMBS>();
        let mut sum: u128 = top.iter().enumerate().map(|(place, &limb)| weighted(limb, place)).sum();
        for run in runs.iter().rev() {
            let mut next = u128::from(run[0]);
            for (place, &limb) in run.iter().enumerate().skip(1) {
                next += weighted(limb, place);
            }
            sum = next + weighted(sum as u64, FOLDED_LIMBS) + weighted((sum >> 64) as u64, FOLDED_LIMBS + 1);
        }
        self.reduce_u128(sum)
    }

    /// The residue of an integer.
    #[inline]
    pub fn reduce_integer(&self, a: &Integer) -> u64 {
        let residue = a.to_i64().map_or_else(|| self.reduce_limbs(&a.limbs()), |a| self.reduce(a.unsigned_abs()));
        select_unpredictable(a.is_negative(), self.neg(residue), residue)
    }

    /// `a + b`.
    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    /// `a - b`.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(select_unpredictable(a < b, self.n, 0))
    }

    /// `-a`.
    #[inline(always)]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 {
            return self.reduce(a * b);
        }
        self.divide_shifted(u128::from(a) * u128::from(b << self.shift)).1 >> self.shift
    }

    /// ⌊b · 2^64 / n⌋, which makes repeated products by `b` cheaper: see [`WordModulus::mul_shoup`].
    #[inline]
    pub fn shoup_quotient(&self, b: u64) -> u64 {
        self.divide_shifted(u128::from(b << self.shift) << 64).0
    }

    /// `a * b` for any word `a`, given the [`WordModulus::shoup_quotient`] of `b`. The modulus must be below 2^63.
    #[inline(always)]
    pub fn mul_shoup(&self, a: u64, b: u64, quotient: u64) -> u64 {
        let estimate = ((u128::from(a) * u128::from(quotient)) >> 64) as u64;
        let rest = a.wrapping_mul(b).wrapping_sub(estimate.wrapping_mul(self.n));
        rest.min(rest.wrapping_sub(self.n))
    }

    /// `a^exponent`.
    pub fn pow(&self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = self.reduce(1);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            (a, exponent) = (self.mul(a, a), exponent >> 1);
        }
        power
    }

    /// The inverse of `a`, if it is coprime to the modulus.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        if self.n % 2 == 1 && a != 0 {
            return self.binary_inverse(a);
        }
        // The cofactors alternate in sign, so their sizes are enough.
        let mut older = self.n;
        let mut newer = a;
        let mut s = 0u64;
        let mut t = 1u64;
        let mut negative = true;
        while newer != 0 {
            let quotient = older / newer;
            (older, newer, s, t, negative) = (newer, older - quotient * newer, t, s + quotient * t, !negative);
        }
        (older == 1).then(|| if negative { self.neg(s) } else { s })
    }

    /// Kaliski's almost inverse for an odd modulus, which avoids slow hardware division.
    fn binary_inverse(&self, a: u64) -> Option<u64> {
        // Throughout, a·s ≡ ±v·2^twos and u·s + v·r = n.
        let mut twos = a.trailing_zeros();
        let mut u = self.n;
        let mut v = a >> twos;
        let mut r = 0u64;
        let mut s = 1u64;
        let mut negative = false;
        while u != v {
            let swap = u > v;
            let zeros = u.wrapping_sub(v).trailing_zeros();
            (u, v, r, s) = (u.min(v), u.abs_diff(v) >> zeros, select_unpredictable(swap, s, r) << zeros, r + s);
            (twos, negative) = (twos + zeros, negative ^ swap);
        }
        let two_adic = (0..5).fold(self.n, |x, _| x.wrapping_mul(2u64.wrapping_sub(self.n.wrapping_mul(x))));
        while twos > 0 {
            let bits = twos.min(63);
            let multiple = s.wrapping_mul(two_adic).wrapping_neg() & ((1 << bits) - 1);
            (s, twos) = (((u128::from(multiple) * u128::from(self.n) + u128::from(s)) >> bits) as u64, twos - bits);
        }
        (u == 1).then(|| if negative { self.neg(s) } else { s })
    }
}
