//! Sums of scaled blocks of residues, with one reduction for each sum.
#![allow(unsafe_code)]

use monic_domains::vector::Level;
#[cfg(target_arch = "x86_64")]
use monic_domains::vector::Width;
use std::ops::Range;

pub(crate) const LANES: usize = 16;
/// Primes below this have symmetric residues under 2^30.
pub(super) const PRIME_LIMIT: u64 = 1 << 31;
/// This many products of residues add up within a signed word.
const BATCH: usize = 8;
/// In a sum of this many products, the rounding errors of doubles add up to much less than the prime.
pub(crate) const MAX_ENTRIES: usize = 1 << 12;

/// Residues of absolute value at most half the prime.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Block(pub [i32; LANES]);

impl Block {
    /// A comparison with zeros would call `memcmp`.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, value| any | value) == 0
    }
}

/// A block, and the scalar to multiply it by.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    /// Eight times the index of the block, which an address can scale without a shift.
    place: u32,
    /// A residue, or its index in a pool.
    scalar: u32,
}

impl Entry {
    #[inline(always)]
    pub fn new(block: usize, scalar: u32) -> Self {
        Self { place: (block as u32).wrapping_mul(8), scalar }
    }
}

/// Entries whose greatest indices are known, so that the inner loop needs no bounds checks.
#[derive(Default)]
pub(crate) struct Entries {
    list: Vec<Entry>,
    /// Bounds that the first `len` entries stay within.
    greatest: Entry,
    len: usize,
}

impl Entries {
    /// Has `write` fill in this many entries. The memory of earlier ones is reused.
    pub fn rewrite(&mut self, len: usize, write: impl FnOnce(&mut [Entry])) {
        self.len = 0;
        self.list.resize(self.list.len().max(len), Entry::default());
        write(&mut self.list[..len]);
        self.greatest = Level::current().run(
            #[inline(always)]
            || {
                self.list[..len].iter().fold(Entry::default(), |a, b| Entry {
                    place: a.place.max(b.place),
                    scalar: a.scalar.max(b.scalar),
                })
            },
        );
        self.len = len;
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    level: Level,
    prime: i32,
    reciprocal: f64,
}

impl Kernel {
    pub fn new(level: Level, prime: u64) -> Self {
        Self { level, prime: prime as i32, reciprocal: 1.0 / prime as f64 }
    }

    /// `target − Σ block · scalar` over a range of at most [`MAX_ENTRIES`] entries.
    ///
    /// Their scalars are indices in `pool` if there is one, and otherwise the residues themselves.
    #[inline]
    pub fn sub_dot(
        &self,
        target: &Block,
        (entries, range): (&Entries, Range<usize>),
        blocks: &[Block],
        pool: Option<&[i32]>,
    ) -> Block {
        let greatest = entries.greatest;
        let entries = &entries.list[..entries.len][range];
        assert!(
            (greatest.place as usize / 8) < blocks.len()
                && pool.is_none_or(|pool| (greatest.scalar as usize) < pool.len())
        );
        // SAFETY: every place is a multiple of 8, and at most the greatest, which lies within the blocks.
        let block =
            |entry: &Entry| unsafe { &*blocks.as_ptr().byte_add(entry.place as usize * (size_of::<Block>() / 8)) };
        match pool {
            Some(pool) => self.dispatch(target, entries, |entry| {
                // SAFETY: every index is at most the greatest, which lies within the pool.
                (block(entry), unsafe { *pool.get_unchecked(entry.scalar as usize) })
            }),
            None => self.dispatch(target, entries, |entry| (block(entry), entry.scalar as i32)),
        }
    }

    #[inline(always)]
    fn dispatch<'a>(&self, target: &Block, entries: &[Entry], fetch: impl Fn(&Entry) -> (&'a Block, i32)) -> Block {
        match self.level.width() {
            // SAFETY: the level proves that the processor has these instructions.
            #[cfg(target_arch = "x86_64")]
            Width::Avx512 => unsafe { avx512::sub_dot(self, target, entries, fetch) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Width::Avx2 => unsafe { avx2::sub_dot(self, target, entries, fetch) },
            _ => self.portable_sub_dot(target, entries, fetch),
        }
    }

    fn portable_sub_dot<'a>(
        &self,
        target: &Block,
        entries: &[Entry],
        fetch: impl Fn(&Entry) -> (&'a Block, i32),
    ) -> Block {
        // The wrapped total gives the low bits of the residue, and a rough total gives the quotient.
        let mut wrapped = target.0;
        let mut rough = target.0.map(f64::from);
        for batch in entries.chunks(BATCH) {
            let mut sums = [0i64; LANES];
            for entry in batch {
                let (block, scalar) = fetch(entry);
                sums.iter_mut().zip(block.0).for_each(|(sum, value)| *sum += i64::from(value) * i64::from(scalar));
            }
            for lane in 0..LANES {
                wrapped[lane] = wrapped[lane].wrapping_sub(sums[lane] as i32);
                rough[lane] -= sums[lane] as f64;
            }
        }
        Block(std::array::from_fn(|lane| {
            let quotient = (rough[lane] * self.reciprocal + 0.5f64.copysign(rough[lane])) as i64;
            let rest = wrapped[lane].wrapping_sub((quotient as i32).wrapping_mul(self.prime));
            if rest.abs() > self.prime / 2 { rest - rest.signum() * self.prime } else { rest }
        }))
    }
}

/// Adding this to a double below 2^51 leaves the nearest integer in the low bits.
#[cfg(target_arch = "x86_64")]
const ROUNDER: f64 = (3u64 << 51) as f64;

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use super::{BATCH, Block, Entry, Kernel, ROUNDER};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    #[target_feature(enable = "avx512f,avx512dq")]
    pub(super) fn sub_dot<'a>(
        kernel: &Kernel,
        target: &Block,
        entries: &[Entry],
        fetch: impl Fn(&Entry) -> (&'a Block, i32),
    ) -> Block {
        // SAFETY: both types are 64 bytes in which every pattern is valid.
        let load = |block: &Block| unsafe { transmute::<Block, __m512i>(*block) };
        let halves = |values| [values, _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(values)))];
        // Even and odd lanes each take a vector of words.
        let mut wrapped = halves(load(target)).map(|half| _mm512_mul_epi32(half, _mm512_set1_epi32(-1)));
        let mut rough = wrapped.map(|half| _mm512_cvtepi64_pd(half));
        let mut add_batch = |batch: &[Entry]| {
            let mut sums = [_mm512_setzero_si512(); 2];
            for entry in batch {
                let (block, scalar) = fetch(entry);
                let values = halves(load(block));
                let scalar = _mm512_set1_epi32(scalar);
                sums = [0, 1].map(|i| _mm512_add_epi64(sums[i], _mm512_mul_epi32(values[i], scalar)));
            }
            wrapped = [0, 1].map(|i| _mm512_add_epi64(wrapped[i], sums[i]));
            rough = [0, 1].map(|i| _mm512_add_pd(rough[i], _mm512_cvtepi64_pd(sums[i])));
        };
        let (batches, rest) = entries.as_chunks::<BATCH>();
        batches.iter().for_each(|batch| add_batch(batch));
        add_batch(rest);
        let prime = _mm512_set1_epi32(kernel.prime);
        let [even, odd] = [0, 1].map(|i| {
            let quotient = _mm512_fmadd_pd(rough[i], _mm512_set1_pd(kernel.reciprocal), _mm512_set1_pd(ROUNDER));
            _mm512_sub_epi64(_mm512_mul_epu32(_mm512_castpd_si512(quotient), prime), wrapped[i])
        });
        let rest = _mm512_mask_blend_epi32(0xaaaa, even, _mm512_slli_epi64::<32>(odd));
        let half = kernel.prime / 2;
        let rest = _mm512_mask_sub_epi32(rest, _mm512_cmpgt_epi32_mask(rest, _mm512_set1_epi32(half)), rest, prime);
        let rest = _mm512_mask_add_epi32(rest, _mm512_cmplt_epi32_mask(rest, _mm512_set1_epi32(-half)), rest, prime);
        // SAFETY: as above.
        unsafe { transmute::<__m512i, Block>(rest) }
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{BATCH, Block, Entry, Kernel, ROUNDER};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    #[target_feature(enable = "avx2,fma")]
    pub(super) fn sub_dot<'a>(
        kernel: &Kernel,
        target: &Block,
        entries: &[Entry],
        fetch: impl Fn(&Entry) -> (&'a Block, i32),
    ) -> Block {
        // SAFETY: both types are 64 bytes in which every pattern is valid.
        let load = |block: &Block| unsafe { transmute::<Block, [__m256i; 2]>(*block) };
        let odd = |values| _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(values)));
        let quarters = |[low, high]: [__m256i; 2]| [low, odd(low), high, odd(high)];
        // There is no conversion of words to doubles, so the high halves of the sums are added up apart. A bias makes
        // the sums unsigned for that.
        let bias = _mm256_set1_epi64x(i64::MIN);
        let mut wrapped = [_mm256_setzero_si256(); 4];
        let mut highs = [_mm256_setzero_si256(); 4];
        let mut add_batch = |mut sums: [__m256i; 4], batch: &[Entry]| {
            for entry in batch {
                let (block, scalar) = fetch(entry);
                let values = quarters(load(block));
                let scalar = _mm256_set1_epi32(scalar);
                sums = [0, 1, 2, 3].map(|i| _mm256_add_epi64(sums[i], _mm256_mul_epi32(values[i], scalar)));
            }
            wrapped = [0, 1, 2, 3].map(|i| _mm256_add_epi64(wrapped[i], sums[i]));
            highs = [0, 1, 2, 3].map(|i| _mm256_add_epi64(highs[i], _mm256_srli_epi64::<32>(sums[i])));
        };
        let (batches, rest) = entries.as_chunks::<BATCH>();
        batches.iter().for_each(|batch| add_batch([bias; 4], batch));
        add_batch(
            quarters(load(target)).map(|values| _mm256_sub_epi64(bias, _mm256_mul_epi32(values, _mm256_set1_epi32(1)))),
            rest,
        );
        let prime = _mm256_set1_epi32(kernel.prime);
        let rounder = _mm256_set1_pd(ROUNDER);
        let to_double =
            |small| _mm256_sub_pd(_mm256_castsi256_pd(_mm256_add_epi64(small, _mm256_castpd_si256(rounder))), rounder);
        let rests = [0, 1, 2, 3].map(|i| {
            let low = _mm256_sub_epi64(wrapped[i], _mm256_slli_epi64::<32>(highs[i]));
            let high = _mm256_sub_epi64(highs[i], _mm256_set1_epi64x((batches.len() as i64 + 1) << 31));
            let rough = _mm256_fmadd_pd(to_double(high), _mm256_set1_pd((1u64 << 32) as f64), to_double(low));
            let quotient = _mm256_fmadd_pd(rough, _mm256_set1_pd(kernel.reciprocal), rounder);
            _mm256_sub_epi64(_mm256_mul_epu32(_mm256_castpd_si256(quotient), prime), low)
        });
        let half = kernel.prime / 2;
        let result = [0, 2].map(|i| {
            let rest = _mm256_blend_epi32::<0xaa>(rests[i], _mm256_slli_epi64::<32>(rests[i + 1]));
            let rest =
                _mm256_sub_epi32(rest, _mm256_and_si256(_mm256_cmpgt_epi32(rest, _mm256_set1_epi32(half)), prime));
            _mm256_add_epi32(rest, _mm256_and_si256(_mm256_cmpgt_epi32(_mm256_set1_epi32(-half), rest), prime))
        });
        // SAFETY: as above.
        unsafe { transmute::<[__m256i; 2], Block>(result) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::SeededRng;

    #[test]
    fn every_level_agrees_with_wide_integers() {
        let mut rng = SeededRng::default();
        for prime in [2, 3, 65521, (1 << 30) + 3, (1 << 31) - 1] {
            for (len, is_extreme) in
                [0, 1, 7, 8, 9, 100, MAX_ENTRIES].into_iter().flat_map(|len| [(len, false), (len, true)])
            {
                let half = (prime / 2) as i32;
                let mut residue =
                    |lane: usize| if is_extreme { [half, -half][lane % 2] } else { rng.below(prime) as i32 - half };
                let blocks: Vec<_> = (0..4).map(|_| Block(std::array::from_fn(&mut residue))).collect();
                let scalars: Vec<_> = (0..5).map(|_| residue(0)).collect();
                let [mut indirect, mut direct] = [(); 2].map(|()| Entries::default());
                indirect.rewrite(len, |list| (0..len).for_each(|i| list[i] = Entry::new(i % 4, i as u32 % 5)));
                direct.rewrite(len, |list| (0..len).for_each(|i| list[i] = Entry::new(i % 4, scalars[i % 5] as u32)));
                for level in Level::available() {
                    let kernel = Kernel::new(level, prime);
                    let result = kernel.sub_dot(&blocks[0], (&indirect, 0..len), &blocks, Some(&scalars));
                    assert_eq!(result, kernel.sub_dot(&blocks[0], (&direct, 0..len), &blocks, None));
                    for (lane, value) in result.0.into_iter().enumerate() {
                        let term = |i: usize| i128::from(blocks[i % 4].0[lane]) * i128::from(scalars[i % 5]);
                        let expected = i128::from(blocks[0].0[lane]) - (0..len).map(term).sum::<i128>();
                        assert!(
                            value.abs() <= half && (expected - i128::from(value)) % i128::from(prime) == 0,
                            "{level:?}"
                        );
                    }
                }
            }
        }
    }
}
