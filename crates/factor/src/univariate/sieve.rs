//! Finding the true factors that few local ones make up, by meeting in the middle (Abbott, Shoup and Zimmermann, 2000).
//!
//! Each local factor gets a fingerprint, a fraction of a turn held in one word. The fingerprints of a true factor's
//! parts sum to almost a whole turn. A sorted table of the sums over half a subset finds those of size `s` among `r`
//! in about r^(s/2) steps. A product of many factors thus leaves only a small lattice.

use super::constraints::Constraints;
use super::zassenhaus::next_subset;
use monic_domains::{Result, SeededRng, control};

/// Subsets up to this size cost next to nothing. Larger ones are only searched while factors keep turning up.
const CHEAP_SIZE: usize = 4;
/// A half of a subset has at most this many members.
const MAX_HALF: usize = 4;
/// The most halves that one size may take.
const MAX_HALVES: f64 = 1e6;
/// A constraint must give this many bits to enter the fingerprints.
const SHARP_BITS: f64 = 48.0;
/// Constraints are mixed with random weights up to this, so that one that symmetry makes void does no harm.
const MAX_WEIGHT: u64 = 256;
/// False matches, for each local factor, after which the fingerprints count as useless.
const FALSE_MATCHES: usize = 16;

struct Fingerprints {
    values: Vec<u64>,
    /// A true factor's sum is at most this far from 0.
    tolerance: u64,
}

impl Fingerprints {
    fn new(constraints: &Constraints, count: usize) -> Self {
        let mut rng = SeededRng::default();
        let mut values = vec![0u64; count];
        let mut tolerance = 0;
        for constraint in &constraints.list {
            let spare_bits = constraints.modulus.log2() - constraint.bound_bits;
            if spare_bits < SHARP_BITS {
                break;
            }
            let weight = 1 + rng.below(MAX_WEIGHT);
            for (sum, value) in values.iter_mut().zip(&constraint.values) {
                let turn = ((value << 64) / &constraints.modulus).to_u64().unwrap_or_default();
                *sum = sum.wrapping_add(turn.wrapping_mul(weight));
            }
            // Each member's fraction was rounded down by less than 1.
            tolerance += weight * ((65.0 - spare_bits).exp2() as u64 + 1 + 2 * MAX_HALF as u64);
        }
        Self { values, tolerance }
    }

    fn sum(&self, members: &[usize]) -> u64 {
        members.iter().fold(0, |sum, &i| sum.wrapping_add(self.values[i]))
    }
}

/// Calls `visit` on the subsets of `pool` that have this size, for as long as it returns true.
fn each_subset(pool: &[usize], size: usize, visit: &mut dyn FnMut(&[usize]) -> bool) -> Result<bool> {
    let mut positions: Vec<usize> = (0..size).collect();
    let mut members = vec![0; size];
    for step in 0usize.. {
        members.iter_mut().zip(&positions).for_each(|(member, &position)| *member = pool[position]);
        if !visit(&members) {
            return Ok(false);
        } else if !next_subset(&mut positions, pool.len()) {
            break;
        } else if step.is_multiple_of(1 << 12) {
            control::poll()?;
        }
    }
    Ok(true)
}

struct Sieve<'a> {
    constraints: &'a Constraints,
    fingerprints: Fingerprints,
    is_taken: Vec<bool>,
    classes: Vec<Vec<usize>>,
}

impl Sieve<'_> {
    /// Takes the admitted subsets of this size. It returns false if it gave up before it had seen them all.
    fn search(&mut self, pool: &[usize], size: usize) -> Result<bool> {
        let low_size = size / 2;
        let mut table: Vec<(u64, [usize; MAX_HALF])> = Vec::new();
        each_subset(pool, low_size, &mut |low| {
            let mut members = [0; MAX_HALF];
            members[..low_size].copy_from_slice(low);
            table.push((self.fingerprints.sum(low), members));
            true
        })?;
        table.sort_unstable_by_key(|(sum, _)| *sum);

        let tolerance = self.fingerprints.tolerance;
        let mut patience = FALSE_MATCHES * pool.len();
        each_subset(pool, size - low_size, &mut |high| {
            let least = self.fingerprints.sum(high).wrapping_add(tolerance).wrapping_neg();
            // Sums lie on a circle, so the window may run past the table's end.
            let (before, after) = table.split_at(table.partition_point(|(sum, _)| *sum < least));
            let window = after.iter().chain(before).take_while(|(sum, _)| sum.wrapping_sub(least) <= 2 * tolerance);
            for (_, low) in window {
                let class = [&low[..low_size], high].concat();
                // Each subset turns up once for each way to halve it.
                if !class.is_sorted_by(|a, b| a < b) || class.iter().any(|&i| self.is_taken[i]) {
                    continue;
                } else if self.constraints.admit(&class) {
                    class.iter().for_each(|&i| self.is_taken[i] = true);
                    self.classes.push(class);
                } else if patience == 0 {
                    return false;
                } else {
                    patience -= 1;
                }
            }
            true
        })
    }
}

/// About the number of subsets of this size.
fn subset_count(count: usize, size: usize) -> f64 {
    (1..=size).map(|k| count as f64 / k as f64).product()
}

/// Disjoint small subsets of the `count` local factors that meet the constraints.
///
/// No proper part of one does, as sizes are searched in turn. So one that forms a factor forms an irreducible one.
pub(super) fn small_classes(constraints: &Constraints, count: usize) -> Result<Vec<Vec<usize>>> {
    let fingerprints = Fingerprints::new(constraints, count);
    let mut sieve = Sieve { constraints, fingerprints, is_taken: vec![false; count], classes: Vec::new() };
    for size in 1..=2 * MAX_HALF {
        let pool: Vec<usize> = (0..count).filter(|&i| !sieve.is_taken[i]).collect();
        let was_fruitful = sieve.classes.last().is_some_and(|class| class.len() + 2 >= size);
        let is_affordable = subset_count(pool.len(), size.div_ceil(2)) <= MAX_HALVES;
        let is_worthwhile = size <= pool.len() && is_affordable && (size <= CHEAP_SIZE || was_fruitful);
        if !is_worthwhile || !sieve.search(&pool, size)? {
            break;
        }
    }
    Ok(sieve.classes)
}
