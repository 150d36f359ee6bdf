//! Eight products of dense runs at once, one in each lane of a vector.
//!
//! Vectors have no double-word product. So each sum is kept twice: exactly modulo 2^64, and roughly as a double. While
//! the rounding errors stay under 2^63, the two give the exact sum.

use super::Run;
use monic_domains::vector::Level;

pub(super) const LANES: usize = 8;
/// Products for each term that is gathered, below which gathering costs more than vectors save.
const PRODUCTS_PER_TERM: usize = 6;
/// Products that a vector operation must do on average to beat scalar ones.
const MIN_BUSY_LANES: usize = 3;
/// A bound on the sum of absolute products times the number of roundings, which keeps the error under 2^61.
const MAX_EXPOSURE: f64 = (1u128 << 113) as f64;
const TWO_64: f64 = (1u128 << 64) as f64;
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Cell {
    wrapped: [i64; LANES],
    rough: [f64; LANES],
}

/// Several runs side by side, on the union of their indices.
#[derive(Default)]
struct Operand {
    indices: Vec<u32>,
    values: Vec<Cell>,
    /// At least the absolute value of each coefficient.
    bound: f64,
}

impl Operand {
    /// `slots` has an entry for each index, and all are absent before and after.
    fn gather<'a>(&mut self, runs: impl Iterator<Item = Run<'a, i64>>, slots: &mut [u32]) {
        self.indices.clear();
        self.values.clear();
        let mut bound = 0;
        for (lane, (indices, values)) in (0..LANES).zip(runs) {
            for (&index, &value) in indices.iter().zip(values) {
                let slot = &mut slots[index as usize];
                if *slot == ABSENT {
                    *slot = self.indices.len() as u32;
                    self.indices.push(index);
                    self.values.push(Cell::default());
                }
                let cell = &mut self.values[*slot as usize];
                (cell.wrapped[lane], cell.rough[lane]) = (value, value as f64);
                bound |= value.unsigned_abs();
            }
        }
        self.indices.iter().for_each(|&index| slots[index as usize] = ABSENT);
        self.bound = bound as f64;
    }
}

pub(super) struct LaneSums {
    level: Level,
    cells: Vec<Cell>,
    slots: Vec<u32>,
    operands: [Operand; 2],
    /// Bounds on the sum of the absolute products in a cell, and on the roundings that one has been through.
    mass: f64,
    roundings: f64,
}

impl LaneSums {
    pub fn new(level: Level, cells: usize) -> Self {
        let (cells, slots) = (vec![Cell::default(); cells], vec![ABSENT; cells]);
        Self { level, cells, slots, operands: Default::default(), mass: 0.0, roundings: 0.0 }
    }

    /// Whether these pairs are long enough to try.
    pub fn may_pay<V>(pairs: &[[Run<'_, V>; 2]]) -> bool {
        let terms: usize = pairs.iter().map(|[a, b]| a.0.len() + b.0.len()).sum();
        pairs.len() >= MIN_BUSY_LANES && products(pairs) >= PRODUCTS_PER_TERM * terms
    }

    /// Adds the products of up to [`LANES`] pairs, unless their shapes differ too much or the sums grow too large.
    pub fn add(&mut self, pairs: &[[Run<'_, i64>; 2]]) -> bool {
        for (side, operand) in self.operands.iter_mut().enumerate() {
            operand.gather(pairs.iter().map(|pair| pair[side]), &mut self.slots);
        }
        let [a, b] = &self.operands;
        let (short, long) = if a.indices.len() <= b.indices.len() { (a, b) } else { (b, a) };
        let steps = short.indices.len();
        let mass = self.mass + (steps * LANES) as f64 * a.bound * b.bound;
        let roundings = self.roundings + steps as f64;
        // Converting the operands and adding up the lanes round too.
        let exposure = mass * (roundings + 2.0 * LANES as f64);
        if steps * long.indices.len() * MIN_BUSY_LANES > products(pairs) || exposure > MAX_EXPOSURE {
            return false;
        }
        (self.mass, self.roundings) = (mass, roundings);
        let cells = &mut self.cells[..];
        self.level.run(
            #[inline(always)]
            || add_products(cells, short, long),
        );
        true
    }

    /// Removes the sum of a cell.
    #[inline]
    pub fn take(&mut self, index: usize) -> i128 {
        let cell = std::mem::take(&mut self.cells[index]);
        let low = cell.wrapped.into_iter().fold(0, i64::wrapping_add);
        let high = (cell.rough.into_iter().sum::<f64>() - low as f64) / TWO_64;
        (i128::from((high + 0.5f64.copysign(high)) as i64) << 64) + i128::from(low)
    }

    /// Starts again, once every cell in use was taken.
    pub fn reset(&mut self) {
        (self.mass, self.roundings) = (0.0, 0.0);
    }
}

pub(super) fn products<V>(pairs: &[[Run<'_, V>; 2]]) -> usize {
    pairs.iter().map(|[a, b]| a.0.len() * b.0.len()).sum()
}

#[inline(always)]
fn add_products(cells: &mut [Cell], short: &Operand, long: &Operand) {
    for (&shift, &x) in short.indices.iter().zip(&short.values) {
        let cells = &mut cells[shift as usize..];
        for (&index, &y) in long.indices.iter().zip(&long.values) {
            let mut sum = cells[index as usize];
            for lane in 0..LANES {
                sum.wrapped[lane] = sum.wrapped[lane].wrapping_add(x.wrapped[lane].wrapping_mul(y.wrapped[lane]));
                sum.rough[lane] = x.rough[lane].mul_add(y.rough[lane], sum.rough[lane]);
            }
            cells[index as usize] = sum;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::SeededRng;

    #[test]
    fn every_level_is_exact_or_declines() {
        let mut rng = SeededRng::default();
        let indices = (0..30).rev().collect::<Vec<u32>>();
        for (level, bits) in Level::available().into_iter().flat_map(|level| [1, 31, 49, 62].map(|bits| (level, bits)))
        {
            let values: Vec<i64> = (0..50).map(|_| rng.word() as i64 >> (63 - bits)).collect();
            let pairs: Vec<_> =
                (0..7).map(|i| [(&indices[i..], &values[i..30]), (&indices[..], &values[2 * i..][..30])]).collect();
            let mut sums = LaneSums::new(level, 59);
            let mut expected = [0; 59];
            assert_eq!(sums.add(&pairs), bits < 62);
            for [a, b] in pairs.into_iter().filter(|_| bits < 62) {
                for (i, &x) in a.0.iter().zip(a.1) {
                    b.0.iter().zip(b.1).for_each(|(j, &y)| expected[(i + j) as usize] += i128::from(x) * i128::from(y));
                }
            }
            assert_eq!(std::array::from_fn(|i| sums.take(i)), expected);
        }
    }
}
