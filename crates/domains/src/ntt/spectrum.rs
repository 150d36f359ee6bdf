//! Transforms modulo several primes at once.

use super::kernels::{add_products, mul_points, weighted_sum};
use super::lanes::Block;
use super::primes::{MAX_LOG_SIZE, MAX_PRIMES, PRIME_BITS, Prime, balanced, index_of};
use super::{buffers, transform};
use crate::parallel;
use crate::vector::Level;
use std::ops::Range;

/// Transform points, over all primes, from which threads repay their start.
const PARALLEL_POINTS: usize = 1 << 16;

/// The primes and points of a transform.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub(super) level: Level,
    first_prime: usize,
    pub(super) prime_count: usize,
    log_size: u32,
    points: usize,
    allows_threads: bool,
}

impl Plan {
    /// A plan for `len` coefficients below `2^bits` in size. It is cyclic if `len` is a power of two from 64 on.
    pub fn new(len: usize, bits: f64) -> Option<Self> {
        // One bit for the sign, and a margin because balanced digits may pass p/2 slightly.
        let prime_count = ((bits + 1.1) / PRIME_BITS).ceil().max(1.0) as usize;
        let size = len.max(64).checked_next_power_of_two()?;
        let points = len.max(1).next_multiple_of(64.max(size / 16));
        // Truncation has its own passes, so the last steps below a power of two gain nothing.
        let points = if points > size - size / 8 { size } else { points };
        let plan = Self {
            level: Level::current(),
            first_prime: 0,
            prime_count,
            log_size: size.ilog2(),
            points,
            allows_threads: true,
        };
        (prime_count <= MAX_PRIMES && plan.log_size <= MAX_LOG_SIZE).then_some(plan)
    }

    /// A plan for `len` coefficients that are sums of `terms` products of residues.
    pub fn for_word_modulus(modulus: u64, len: usize, terms: usize) -> Option<Self> {
        match index_of(modulus) {
            Some(first_prime) => Some(Self { first_prime, ..Self::new(len, 0.0)? }),
            None => Self::new(len, (((modulus - 1) as f64).powi(2) * terms.max(1) as f64).log2()),
        }
    }

    /// The same plan for the calling thread alone.
    pub(super) fn without_threads(self) -> Self {
        Self { allows_threads: false, ..self }
    }

    #[cfg(test)]
    pub(super) fn at_level(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// Products are taken modulo `x^size − 1`.
    pub fn size(&self) -> usize {
        1 << self.log_size
    }

    /// The number of values kept. If it is below the size, no product may be longer.
    pub fn points(&self) -> usize {
        self.points
    }

    pub(super) fn prime(&self, index: usize) -> &'static Prime {
        Prime::get(self.first_prime + index)
    }

    pub(super) fn is_large(&self) -> bool {
        self.allows_threads && self.points * self.prime_count >= PARALLEL_POINTS
    }
}

/// The values of a polynomial at a plan's points, modulo each of its primes.
#[derive(Clone, Debug)]
pub struct Spectrum {
    /// One row for each prime.
    pub(super) blocks: Vec<Block>,
    pub(super) row_len: usize,
}

impl Drop for Spectrum {
    fn drop(&mut self) {
        buffers::give_back(std::mem::take(&mut self.blocks));
    }
}

impl Spectrum {
    /// The transform of 0.
    pub fn zeros(plan: &Plan) -> Self {
        let row_len = plan.size() / 8;
        let mut blocks = buffers::take(row_len * plan.prime_count);
        for rows in 1..=plan.prime_count {
            transform::checkpoint(&blocks);
            blocks.resize(row_len * rows, Block::default());
        }
        Self { blocks, row_len }
    }

    fn row(&self, index: usize) -> &[Block] {
        &self.blocks[index * self.row_len..][..self.row_len]
    }

    pub(super) fn for_each_row(&mut self, plan: &Plan, work: impl Fn(usize, &Prime, &mut [Block]) + Sync) {
        let rows = self.blocks.chunks_exact_mut(self.row_len).enumerate();
        parallel::map(plan.is_large() && plan.prime_count > 1, rows, |(i, row)| {
            transform::checkpoint(row);
            work(i, plan.prime(i), row)
        });
    }

    /// Multiplies by another polynomial.
    pub fn mul_assign(&mut self, plan: &Plan, other: &Self) {
        self.for_each_row(plan, |i, prime, row| {
            mul_points(plan.level, prime.p, &mut row[..plan.points / 8], Some(other.row(i)))
        });
    }

    /// Multiplies by itself.
    pub fn square(&mut self, plan: &Plan) {
        self.for_each_row(plan, |_, prime, row| mul_points(plan.level, prime.p, &mut row[..plan.points / 8], None));
    }

    /// The sum of the products of the pairs.
    pub fn dot<'a>(plan: &Plan, pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>) -> Self {
        let mut sum = Self::zeros(plan);
        for (a, b) in pairs {
            sum.for_each_row(plan, |i, prime, row| {
                add_products(plan.level, prime.p, &mut row[..plan.points / 8], a.row(i), b.row(i))
            });
        }
        sum
    }

    /// Transforms a row whose first `len` coefficients are set.
    pub(super) fn transform_row(plan: &Plan, prime: &Prime, row: &mut [Block], len: usize) {
        transform::forward(plan.level, &prime.twiddles(plan.points())[0], row, 0, len.div_ceil(8), plan.points / 8);
    }

    /// Turns a row of values into coefficients, times the plan's size.
    pub(super) fn invert_row(plan: &Plan, prime: &Prime, row: &mut [Block]) {
        row[plan.points / 8..].fill(Block::default());
        transform::inverse(plan.level, &prime.twiddles(plan.points()), row, 0, plan.points / 8);
    }

    /// Transforms back.
    pub(super) fn invert(&mut self, plan: &Plan) {
        self.for_each_row(plan, |_, prime, row| Self::invert_row(plan, prime, row));
    }

    /// After the way back, makes the coefficients in `range` balanced mixed-radix digits (Garner, 1959).
    ///
    /// A coefficient is the sum over the rows of its digit times the product of the earlier primes.
    pub(super) fn find_digits(&mut self, plan: &Plan, range: &Range<usize>) {
        /// Blocks whose digits are found together, within the cache.
        const TILE: usize = 32;
        let mut scales = [0.0; MAX_PRIMES];
        for (i, scale) in scales[..plan.prime_count].iter_mut().enumerate() {
            let prime = plan.prime(i);
            let garner_scale = if i == 0 { 1 } else { prime.garner_scale };
            *scale = balanced(&prime.modulus, prime.modulus.mul(garner_scale, prime.inverse_size(plan.log_size)));
        }
        let end = range.end.div_ceil(8);
        for (tile, start) in (range.start / 8..end).step_by(TILE).enumerate() {
            transform::checkpoint_at(8 * TILE * tile);
            for (i, &scale) in scales[..plan.prime_count].iter().enumerate() {
                let (earlier, row) = self.blocks[start..].split_at_mut(i * self.row_len);
                let prime = plan.prime(i);
                let target = &mut row[..TILE.min(end - start)];
                weighted_sum(plan.level, prime.p, target, scale, earlier, self.row_len, &prime.garner_weights[..i]);
            }
        }
    }

    /// The digit of coefficient `index` in a row, plus that row's prime so that it is positive.
    #[inline(always)]
    pub(super) fn positive_digit(&self, row: usize, p: u64, index: usize) -> u64 {
        let shifted = self.blocks[row * self.row_len + index / 8].0[index % 8] + super::lanes::ROUNDER;
        shifted.to_bits().wrapping_add(p.wrapping_sub(super::lanes::ROUNDER.to_bits()))
    }
}
