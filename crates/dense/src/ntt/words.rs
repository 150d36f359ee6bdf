//! Word-sized residues into and out of transforms.

use super::kernels::weighted_sum;
use super::lanes::{Block, Lanes, Modulus, ROUNDER, vector_kernel};
use super::primes::balanced;
use super::{Plan, Spectrum};
use monic_domains::WordModulus;
use std::ops::Range;

/// Residues up to this size are valid transform input as they are.
const DIRECT_INPUT_LIMIT: u64 = 1 << 50;
/// Below this modulus, results are reduced in floating point.
const FLOAT_OUTPUT_LIMIT: u64 = 1 << 49;

/// Bit fields of up to 50 bits, as floats.
#[inline(always)]
fn fields<L: Lanes>(words: &[u64; 8], shift: u32, mask: u64) -> L {
    let mut block = Block::default();
    for (value, word) in block.0.iter_mut().zip(words) {
        *value = f64::from_bits((word >> shift & mask) | ROUNDER.to_bits());
    }
    L::load(&block).sub(L::splat(ROUNDER))
}

vector_kernel! {
    fn load<L>(p: f64, row: &mut [Block], words: &[[u64; 8]], is_small: bool) {
        let m = Modulus::<L>::new(p);
        for (block, words) in row.iter_mut().zip(words) {
            if is_small {
                fields::<L>(words, 0, u64::MAX).store(block);
            } else {
                let high = m.mul(fields(words, 32, u64::MAX), L::splat((1u64 << 32) as f64));
                high.add(fields(words, 0, u32::MAX.into())).store(block);
            }
        }
    }
}

pub(crate) fn forward(plan: &Plan, modulus: u64, a: &[u64]) -> Spectrum {
    let (whole, rest) = a.as_chunks::<8>();
    let last = std::array::from_fn(|i| rest.get(i).copied().unwrap_or(0));
    let mut spectrum = Spectrum::zeros(plan);
    spectrum.for_each_row(plan, |_, prime, row| {
        load(plan.level, prime.p, row, whole, modulus <= DIRECT_INPUT_LIMIT);
        load(plan.level, prime.p, &mut row[whole.len()..], &[last], modulus <= DIRECT_INPUT_LIMIT);
        Spectrum::transform_row(plan, prime, row, a.len());
    });
    spectrum
}

pub(crate) fn backward(plan: &Plan, modulus: &WordModulus, mut spectrum: Spectrum, range: Range<usize>) -> Vec<u64> {
    spectrum.invert_to_digits(plan, &range);
    let (n, count) = (modulus.get(), plan.prime_count);
    // Words need at most four primes. `weights[i]` is the product of the primes before row `i`.
    let (mut primes, mut weights, mut offset) = ([0; 4], [1; 5], 0);
    for i in 0..count {
        primes[i] = plan.prime(i).modulus.get();
        weights[i + 1] = modulus.mul(weights[i], modulus.reduce(primes[i]));
        offset = modulus.sub(offset, weights[i + 1]);
    }
    if n >= FLOAT_OUTPUT_LIMIT {
        let combine = |index: usize, count: usize| {
            let term = |i: usize| u128::from(spectrum.positive_digit(i, primes[i], index)) * u128::from(weights[i]);
            let sum = (1..count).map(term).sum::<u128>()
                + u128::from(spectrum.positive_digit(0, primes[0], index))
                + u128::from(offset);
            modulus.reduce_two_words((sum >> 64) as u64, sum as u64)
        };
        // The usual count gets its own, unrolled, loop.
        return if count == 3 {
            range.map(|index| combine(index, 3)).collect()
        } else {
            range.map(|index| combine(index, count)).collect()
        };
    }
    let (first, others) = spectrum.blocks[range.start / 8..].split_at_mut(if count > 1 {
        spectrum.row_len
    } else {
        range.end.div_ceil(8) - range.start / 8
    });
    let target = &mut first[..range.end.div_ceil(8) - range.start / 8];
    if primes[0] != n {
        let weights = weights.map(|weight| balanced(modulus, weight));
        weighted_sum(plan.level, n as f64, target, 1.0, others, spectrum.row_len, &weights[1..count]);
    }
    let mut words = vec![[0; 8]; target.len()];
    plan.level.run(
        #[inline(always)]
        || {
            for (words, block) in words.iter_mut().zip(target) {
                for (word, &value) in words.iter_mut().zip(&block.0) {
                    let positive = if value < 0.0 { value + n as f64 } else { value };
                    *word = (positive + ROUNDER).to_bits() ^ ROUNDER.to_bits();
                }
            }
        },
    );
    let mut words = words.into_flattened();
    words.truncate(range.start % 8 + range.len());
    words.drain(..range.start % 8);
    words
}
