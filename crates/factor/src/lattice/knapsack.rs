//! The knapsack lattice of van Hoeij (2002), fed a few bits at a time (van Hoeij and Novocin, 2012).

use super::exact;
use super::float::FloatBasis;
use monic_domains::{Error, Integer, Result, control};
use std::collections::BTreeMap;

/// Bits of a constraint that enter for each reduction. They must leave the QR factor enough precision.
const FEED_BITS: u64 = 24;
/// No entry passes this many bits.
const ENTRY_BITS: u64 = 48;
/// Bits kept below the last that is fed, to make truncation negligible.
const GUARD_BITS: u64 = 8;
/// A constraint with fewer bits than this to give adds more to the bound than it repays.
const USEFUL_BITS: f64 = 8.0;
/// Floating-point reductions in a row that may fail before the far slower exact one runs. More bits often cure them.
const TOLERATED_FAILURES: usize = 3;

/// A lattice that contains every 0/1 vector that meets the constraints given so far.
#[derive(Debug)]
pub struct Knapsack {
    count: usize,
    /// Each row is a vector times `count`, then its value under each constraint.
    basis: FloatBasis,
    /// The wanted vectors have at most this squared length.
    bound: f64,
    /// Floating-point reductions that have failed since the last success.
    failures: usize,
}

impl Knapsack {
    /// All vectors of this length.
    pub fn new(count: usize) -> Self {
        let rows = (0..count).map(|i| (0..count).map(|j| if i == j { count as f64 } else { 0.0 }).collect()).collect();
        Self { count, basis: FloatBasis::new(rows), bound: (count as f64).powi(3), failures: 0 }
    }

    /// The rank, which is at least the number of wanted vectors with disjoint supports.
    pub fn rank(&self) -> usize {
        self.basis.rows.len()
    }

    /// The classes of positions at which all vectors of the lattice agree. No wanted vector splits a class.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        (0..self.count).for_each(|i| {
            classes.entry(self.basis.rows.iter().map(|row| row[i] as i64).collect()).or_default().push(i)
        });
        classes.into_values().collect()
    }

    /// Adds the constraint that the chosen `values` sum, modulo `modulus`, to at most `2^bound_bits` in size.
    ///
    /// It stops early, and returns true, when the classes become no more than the rank.
    pub fn constrain(&mut self, values: &[Integer], modulus: &Integer, bound_bits: f64) -> Result<bool> {
        let count = self.count as f64;
        let spare = modulus.log2() - bound_bits;
        if spare < USEFUL_BITS + count.log2() {
            return Ok(false);
        }
        // At `last` bits, the true sum contributes at most count/4 to an entry, and rounding at most count/2.
        let last = (spare + count.log2() - 2.0) as u64;
        let fractions: Vec<Integer> = values.iter().map(|value| (value << (last + GUARD_BITS)) / modulus).collect();
        let rounded =
            |bits: u64| fractions.iter().map(|x| ((x >> (last + GUARD_BITS - bits - 1)) + 1) >> 1).collect::<Vec<_>>();
        let harmless = self.bound.sqrt();
        let mut known = rounded(last);
        if self
            .basis
            .rows
            .iter()
            .all(|row| self.value(row, &known).symmetric_rem(&(Integer::ONE << last)).to_f64().abs() <= harmless)
        {
            return Ok(false);
        }
        let mut fed = last.min(FEED_BITS + harmless.log2() as u64);
        let column = self.basis.rows[0].len();
        known = rounded(fed);
        for i in 0..self.rank() {
            let entry = self.value(&self.basis.rows[i], &known).symmetric_rem(&(Integer::ONE << fed));
            self.basis.rows[i].push(entry.to_f64());
        }
        self.basis.rows.insert(0, std::iter::repeat_n(0.0, column).chain([(1u64 << fed) as f64]).collect());
        self.bound += (0.76 * count).powi(2);
        loop {
            control::report("lattice reduction", &[("rank", self.rank() as u64), ("bits", fed)])?;
            if self.basis.rows.iter().any(|row| row[column].abs() > harmless)
                && self.reduce()?
                && self.classes().len() <= self.rank()
            {
                return Ok(true);
            } else if fed == last {
                return Ok(false);
            }
            let height = self.basis.rows.iter().flatten().fold(1.0, |height: f64, entry| height.max(entry.abs()));
            let step = ENTRY_BITS.saturating_sub(height.log2() as u64).min(FEED_BITS).min(last - fed);
            if step == 0 {
                return Ok(false);
            }
            let next = rounded(fed + step);
            let changes: Vec<f64> = next.iter().zip(&known).map(|(new, old)| (new - (old << step)).to_f64()).collect();
            for row in &mut self.basis.rows {
                row[column] = row[column] * (1u64 << step) as f64
                    + row.iter().zip(&changes).map(|(entry, change)| entry / count * change).sum::<f64>();
            }
            (known, fed) = (next, fed + step);
        }
    }

    fn value(&self, row: &[f64], values: &[Integer]) -> Integer {
        let mut sum = Integer::ZERO;
        row.iter()
            .zip(values)
            .for_each(|(entry, value)| sum.add_mul(value, &(*entry as i64 / self.count as i64).into()));
        sum
    }

    /// Reduces the basis and discards the rows that no wanted vector can use. It tells whether there were any.
    fn reduce(&mut self) -> Result<bool> {
        let rank = self.rank();
        let needed = match self.basis.reduce()?.then(|| self.basis.rows_needed(self.bound)).flatten() {
            Some(needed) => needed,
            None if self.failures < TOLERATED_FAILURES => {
                self.failures += 1;
                return Ok(false);
            }
            None => self.reduce_exactly()?,
        };
        self.failures = 0;
        self.basis.rows.truncate(needed.max(1));
        Ok(self.rank() < rank)
    }

    fn reduce_exactly(&mut self) -> Result<usize> {
        let mut rows: Vec<Vec<Integer>> =
            self.basis.rows.iter().map(|row| row.iter().map(|&entry| (entry as i64).into()).collect()).collect();
        let determinants = exact::reduce(&mut rows)?;
        let bound = Integer::from_f64(self.bound + 1.0).unwrap_or_default();
        let needed = determinants.windows(2).rposition(|d| d[1] <= &d[0] * &bound).map_or(0, |last| last + 1);
        if rows[..needed].iter().flatten().any(|entry| entry.bit_length() > ENTRY_BITS) {
            return Err(Error::LimitExceeded(format!("a lattice of rank {needed} is too large to reduce")));
        }
        self.basis.rows = rows.iter().map(|row| row.iter().map(Integer::to_f64).collect()).collect();
        Ok(needed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exact_fallback_discards_what_floats_do() {
        let build = || {
            let mut knapsack = Knapsack::new(3);
            knapsack.basis.rows.iter_mut().zip([1e6, -1e6, 0.0]).for_each(|(row, entry)| row.push(entry));
            knapsack
        };
        let mut fast = build();
        let mut exact = build();
        assert_eq!((fast.reduce(), exact.reduce_exactly()), (Ok(true), Ok(2)));
        assert_eq!(fast.classes().iter().map(Vec::len).max(), Some(2));
    }
}
