//! Word-sized residues into and out of transforms.

use super::lanes::{Block, Lanes, Modulus, ROUNDER, vector_kernel};
use super::primes::Prime;
use super::product::{self, Factor};
use super::{Plan, Spectrum};
use crate::WordModulus;
use std::ops::Range;

/// Residues up to this size are valid transform input as they are.
const DIRECT_INPUT_LIMIT: u64 = 1 << 50;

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

fn load_row(plan: &Plan, prime: &Prime, row: &mut [Block], modulus: u64, a: &[u64]) {
    let (whole, rest) = a.as_chunks::<8>();
    let last = std::array::from_fn(|i| rest.get(i).copied().unwrap_or(0));
    load(plan.level, prime.p, row, whole, modulus <= DIRECT_INPUT_LIMIT);
    load(plan.level, prime.p, &mut row[whole.len()..], &[last], modulus <= DIRECT_INPUT_LIMIT);
}

/// The transform of `a`.
pub fn forward(plan: &Plan, modulus: u64, a: &[u64]) -> Spectrum {
    let mut spectrum = Spectrum::zeros(plan);
    spectrum.for_each_row(plan, |_, prime, row| {
        load_row(plan, prime, row, modulus, a);
        Spectrum::transform_row(plan, prime, row, a.len());
    });
    spectrum
}

/// The coefficients in `range`.
pub fn backward(plan: &Plan, modulus: &WordModulus, mut spectrum: Spectrum, range: Range<usize>) -> Vec<u64> {
    spectrum.invert(plan);
    read(plan, modulus, spectrum, range)
}

/// The product of non-empty slices, for which the plan has enough points.
pub fn mul(plan: &Plan, modulus: &WordModulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    read(plan, modulus, inverted_product(plan, modulus.get(), a, b), 0..a.len() + b.len() - 1)
}

/// The same before its residues are joined.
pub(super) fn inverted_product(plan: &Plan, modulus: u64, a: &[u64], b: &[u64]) -> Spectrum {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    product::multiply(
        plan,
        &Factor { len: long.len(), load: &|prime, row| load_row(plan, prime, row, modulus, long) },
        Some(&Factor { len: short.len(), load: &|prime, row| load_row(plan, prime, row, modulus, short) })
            .filter(|_| !std::ptr::eq(a, b)),
    )
}

/// The coefficients in `range`, after the way back.
fn read(plan: &Plan, modulus: &WordModulus, mut spectrum: Spectrum, range: Range<usize>) -> Vec<u64> {
    spectrum.find_digits(plan, &range);
    let n = modulus.get();
    let count = plan.prime_count;
    // Words need at most four primes. `weights[i]` is the product of the primes before row `i`.
    let mut primes = [0; 4];
    let mut weights = [1; 5];
    let mut offset = 0;
    for i in 0..count {
        primes[i] = plan.prime(i).modulus.get();
        weights[i + 1] = modulus.mul(weights[i], modulus.reduce(primes[i]));
        offset = modulus.sub(offset, weights[i + 1]);
    }
    if n >> 63 == 1 {
        let combine = |index: usize| {
            let term = |i: usize| u128::from(spectrum.positive_digit(i, primes[i], index)) * u128::from(weights[i]);
            let sum = (0..count).map(term).sum::<u128>() + u128::from(offset);
            modulus.reduce_two_words((sum >> 64) as u64, sum as u64)
        };
        return range.map(combine).collect();
    }
    let mut words = vec![[0; 8]; range.end.div_ceil(8) - range.start / 8];
    let rows = &spectrum.blocks[range.start / 8..];
    plan.level.run(
        #[inline(always)]
        || match count {
            1 => combine_digits::<1>(&mut words, rows, spectrum.row_len, &weights, n),
            2 => combine_digits::<2>(&mut words, rows, spectrum.row_len, &weights, n),
            3 => combine_digits::<3>(&mut words, rows, spectrum.row_len, &weights, n),
            _ => combine_digits::<4>(&mut words, rows, spectrum.row_len, &weights, n),
        },
    );
    let mut words = words.into_flattened();
    words.truncate(range.start % 8 + range.len());
    words.drain(..range.start % 8);
    words
}

/// Sums digits times weights modulo `n < 2^63`. Floats give the quotient to within 0.9, so the low word of the rest
/// is enough.
#[inline(always)]
fn combine_digits<const ROWS: usize>(
    words: &mut [[u64; 8]],
    blocks: &[Block],
    stride: usize,
    weights: &[u64; 5],
    n: u64,
) {
    let to_word = |value: f64| (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
    let ratios = weights.map(|weight| weight as f64 / n as f64);
    let words = words.as_flattened_mut();
    let rows: [&[f64]; ROWS] = std::array::from_fn(|i| &Block::values(&blocks[i * stride..])[..words.len()]);
    for (k, word) in words.iter_mut().enumerate() {
        let mut quotient = rows[0][k] * ratios[0];
        let mut sum = to_word(rows[0][k]);
        for i in 1..ROWS {
            quotient += rows[i][k] * ratios[i];
            sum = sum.wrapping_add(to_word(rows[i][k]).wrapping_mul(weights[i]));
        }
        let rest = sum.wrapping_sub(to_word(quotient).wrapping_mul(n));
        *word = rest.min(rest.wrapping_add(n));
    }
}
