//! Integers of any size into and out of transforms.

use super::kernels::weighted_sum;
use super::lanes::Block;
use super::primes::{DIGIT_BITS, MAX_PRIMES};
use super::transform::checkpoint_at;
use super::{Plan, Spectrum};
use crate::{Integer, limbs, parallel};
use std::ops::Range;

/// Blocks converted together, so that their digits stay in the cache.
const TILE: usize = 16;
/// Enough limbs for any value that the primes determine, with its sign.
const MAX_LIMBS: usize = MAX_PRIMES * 49 / 64 + 2;
/// Chunks of more limbs than this never beat smaller ones.
const MAX_CHUNK_LIMBS: u64 = 6;

/// How a coefficient is spread over the points of a transform.
#[derive(Clone, Copy, Debug)]
pub struct Chunks {
    /// Bits in a chunk: whole limbs, if there are several.
    bits: usize,
    /// Points for each coefficient, enough for the chunks of a product.
    stride: usize,
}

impl Chunks {
    /// One point for each coefficient.
    pub fn whole(bits: u64) -> Self {
        Self { bits: bits as usize, stride: 1 }
    }
}

/// One way to multiply two integer polynomials by transform.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(super) plan: Plan,
    pub(super) chunks: [Chunks; 2],
    /// The estimated cost.
    pub cycles: f64,
}

impl Layout {
    /// No product by transform is cheaper than this.
    pub const FIXED_CYCLES: f64 = 3000.0;

    /// Whole coefficients modulo many primes, or chunks of each size modulo a few.
    pub(super) fn all(lens: [usize; 2], bits: [u64; 2]) -> impl Iterator<Item = Self> {
        let widest = bits[0].max(bits[1]);
        let split = (1..=MAX_CHUNK_LIMBS).map(|limbs| 64 * limbs).filter(move |&width| width < widest);
        split.chain([widest]).filter_map(move |width| {
            let [a, b] = bits.map(|bits| bits.div_ceil(width) as usize);
            let stride = a + b - 1;
            let terms = lens[0].min(lens[1]) * a.min(b);
            let product_bits = (bits[0].min(width) + bits[1].min(width)) as f64 + (terms as f64).log2();
            let plan = Plan::new((lens[0] + lens[1] - 1) * stride, product_bits)?;
            let primes = plan.prime_count as f64;
            let per_point = 30.0 + primes * (12.0 + f64::from(plan.size().ilog2()) * 1.3 + 1.5 * primes);
            let chunks = bits.map(|bits| Chunks { bits: if stride == 1 { bits } else { width } as usize, stride });
            Some(Self { plan, chunks, cycles: Self::FIXED_CYCLES + 800.0 * primes + per_point * plan.points() as f64 })
        })
    }

    /// The layout with the least estimated cost, for factors of these lengths and coefficient sizes.
    pub fn cheapest(lens: [usize; 2], bits: [u64; 2]) -> Option<Self> {
        Self::all(lens, bits).min_by(|a, b| a.cycles.total_cmp(&b.cycles))
    }

    /// The product.
    pub fn mul(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let mut spectrum = forward(&self.plan, a, self.chunks[0]);
        if std::ptr::eq(a, b) {
            spectrum.square(&self.plan);
        } else {
            spectrum.mul_assign(&self.plan, &forward(&self.plan, b, self.chunks[1]));
        }
        backward(&self.plan, spectrum, self.chunks[0], 0..a.len() + b.len() - 1, &|value| value)
    }
}

/// The transform of `a`.
pub fn forward(plan: &Plan, a: &[Integer], chunks: Chunks) -> Spectrum {
    let len = a.len() * chunks.stride;
    let digit_count = chunks.bits.div_ceil(DIGIT_BITS);
    let mut spectrum = Spectrum::zeros(plan);
    let mut digits = vec![Block::default(); digit_count * TILE];
    let mut coefficient = 0;
    let mut chunk = 0;
    for start in (0..len).step_by(8 * TILE) {
        checkpoint_at(start);
        let count = (len - start).min(8 * TILE);
        digits.fill(Block::default());
        for point in 0..count {
            let all = a[coefficient].limbs();
            let sign = if a[coefficient].is_negative() { -1.0 } else { 1.0 };
            let part = if chunks.stride == 1 { &all } else { all.chunks(chunks.bits / 64).nth(chunk).unwrap_or(&[]) };
            for j in 0..digit_count.min((64 * part.len()).div_ceil(DIGIT_BITS)) {
                let digit = limbs::word_at(part, j * DIGIT_BITS) & ((1 << DIGIT_BITS) - 1);
                digits[j * TILE + point / 8].0[point % 8] = sign * digit as i64 as f64;
            }
            (coefficient, chunk) =
                if chunk + 1 == chunks.stride { (coefficient + 1, 0) } else { (coefficient, chunk + 1) };
        }
        for (i, row) in spectrum.blocks.chunks_exact_mut(spectrum.row_len).enumerate() {
            let prime = plan.prime(i);
            let target = &mut row[start / 8..][..count.div_ceil(8)];
            weighted_sum(plan.level, prime.p, target, 0.0, &digits, TILE, &prime.digit_weights[..digit_count]);
        }
    }
    spectrum.for_each_row(plan, |_, prime, row| Spectrum::transform_row(plan, prime, row, len));
    spectrum
}

/// Horner's rule on mixed-radix digits of at most 50 bits.
#[inline(always)]
fn from_digits(value: &mut [u64], primes: &[u64], digit: impl Fn(usize) -> u64) {
    value.fill(0);
    let mut used = 0;
    for (i, &p) in primes.iter().enumerate().rev() {
        value[used] = limbs::mul_word_add(&mut value[..used], p, digit(i));
        used = ((primes.len() - i) * 49 + 2).div_ceil(64);
    }
}

fn from_twos_complement(value: &mut [u64]) -> Integer {
    let negative = value.last().is_some_and(|top| top >> 63 == 1);
    if negative {
        limbs::negate(value);
    }
    Integer::from_limbs(negative, value)
}

/// The coefficients in `range`, each passed through `finish`.
pub fn backward(
    plan: &Plan,
    mut spectrum: Spectrum,
    chunks: Chunks,
    range: Range<usize>,
    finish: &(dyn Fn(Integer) -> Integer + Sync),
) -> Vec<Integer> {
    spectrum.invert(plan);
    spectrum.find_digits(plan, &(range.start * chunks.stride..range.end * chunks.stride));
    let primes: Vec<u64> = (0..plan.prime_count).map(|i| plan.prime(i).modulus.get()).collect();
    let step = chunks.bits / 64;
    let width = (primes.len() * 49 + 2).div_ceil(64) + 1;
    let mut offset = [0; MAX_LIMBS + 1];
    from_digits(&mut offset, &primes, |i| primes[i]);
    let read = |point: usize, value: &mut [u64]| {
        checkpoint_at(point);
        from_digits(value, &primes, |i| spectrum.positive_digit(i, primes[i], point));
        limbs::sub(value, &offset);
    };
    let convert = |range: Range<usize>| -> Vec<Integer> {
        let mut value = vec![0; width];
        let mut sum = vec![0; if chunks.stride == 1 { 0 } else { chunks.stride * step + width }];
        let coefficient = |index: usize| {
            if chunks.stride == 1 {
                read(index, &mut value);
                return finish(from_twos_complement(&mut value));
            }
            sum[..width].fill(0);
            for chunk in 0..chunks.stride {
                read(index * chunks.stride + chunk, &mut value);
                let (window, above) = sum[chunk * step..].split_at_mut(width);
                limbs::add(window, &value);
                above[..step].fill((window[width - 1] as i64 >> 63) as u64);
            }
            finish(from_twos_complement(&mut sum))
        };
        range.map(coefficient).collect()
    };
    if !plan.is_large() || parallel::threads() == 1 {
        return convert(range);
    }
    let share = range.len().div_ceil(parallel::threads()).max(1);
    let shares = range.clone().step_by(share).map(|start| start..range.end.min(start + share));
    parallel::map(true, shares, convert).into_iter().flatten().collect()
}
