//! The transform primes, and their constants.

use super::lanes::Block;
use crate::{PrimeField, WordModulus};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

/// Past this many primes, splitting coefficients is cheaper than the quadratic conversions.
pub(super) const MAX_PRIMES: usize = 32;
/// Every prime is 1 modulo 2 to this power, which bounds the length of a transform.
pub(super) const MAX_LOG_SIZE: u32 = 32;
/// A lower bound on the base-2 logarithm of each prime.
pub(super) const PRIME_BITS: f64 = 48.99;
/// Integers enter in digits of this many bits.
pub(super) const DIGIT_BITS: usize = 48;

/// The largest k below 2^17 for which k·2^32 + 1 is prime. Searching for them would take longer than a small problem.
const MULTIPLIERS: [u64; MAX_PRIMES] = [
    131070, 131068, 131047, 131041, 131023, 131005, 130966, 130962, 130956, 130948, 130935, 130923, 130906, 130902,
    130896, 130885, 130872, 130858, 130852, 130851, 130836, 130815, 130795, 130747, 130731, 130701, 130680, 130672,
    130648, 130641, 130636, 130623,
];

/// An endless stream of distinct prime fields of 48 or 49 bits, the fastest for multi-modular algorithms.
///
/// The first 32 need one transform for a product where others need three.
pub fn transform_primes() -> impl Iterator<Item = PrimeField> + Clone {
    let others = crate::primes::below(1 << 49).filter(|field| field.modulus() as u32 != 1);
    fields().iter().copied().chain(others)
}

fn fields() -> &'static [PrimeField] {
    static FIELDS: OnceLock<Vec<PrimeField>> = OnceLock::new();
    FIELDS.get_or_init(|| MULTIPLIERS.iter().map(|k| PrimeField::trusted(k << MAX_LOG_SIZE | 1)).collect())
}

pub(super) fn index_of(modulus: u64) -> Option<usize> {
    (modulus as u32 == 1).then(|| fields().iter().position(|field| field.modulus() == modulus))?
}

/// Whether one transform is enough for a product modulo this.
pub fn is_transform_prime(modulus: u64) -> bool {
    index_of(modulus).is_some()
}

pub(super) fn balanced(modulus: &WordModulus, residue: u64) -> f64 {
    (if residue > modulus.get() / 2 { residue.wrapping_sub(modulus.get()) } else { residue }) as i64 as f64
}

/// Roots of unity in bit-reversed order: part `j` of a transform is split by `w[j]`, whose square is `±w[j / 2]`.
///
/// Where `a` and `b` share no bit, `w[a + b] = w[a]·w[b]`. The last three layers use that to keep the tables small.
pub(super) struct Twiddles {
    pub p: f64,
    /// `w[j]` for `j` below a sixteenth of the points.
    pub roots: Vec<f64>,
    /// `w[8j]`, `w[16j]` and `w[32j]`, for each run `j` of 64 points.
    pub runs: Vec<[f64; 3]>,
    /// For lane `l`: `w[l]`, then `w[2l + k]` for two `k`, then `w[4l + k]` for four.
    pub lanes: [Block; 7],
}

impl Twiddles {
    fn new(modulus: &WordModulus, root: u64, runs: usize) -> Self {
        let mut generators: Vec<u64> =
            std::iter::successors(Some(root), |&r| Some(modulus.mul(r, r))).take(MAX_LOG_SIZE as usize - 1).collect();
        generators.reverse();
        // Every (2^skip)th root.
        let table = |skip: usize, len: usize| {
            let mut table = Vec::with_capacity(len);
            table.push(1);
            for &generator in generators[skip..].iter().take(len.next_power_of_two().ilog2() as usize) {
                let quotient = modulus.shoup_quotient(generator);
                for j in 0..table.len().min(len - table.len()) {
                    table.push(modulus.mul_shoup(table[j], generator, quotient));
                }
            }
            table.into_iter().map(|w| balanced(modulus, w)).collect::<Vec<_>>()
        };
        let roots = table(0, 32.max(4 * runs));
        let [eighth, sixteenth, last] = [3, 4, 5].map(|skip| table(skip, runs));
        let lanes = [(1, 0), (2, 0), (2, 1), (4, 0), (4, 1), (4, 2), (4, 3)]
            .map(|(step, k)| Block(std::array::from_fn(|l| roots[step * l + k])));
        Self {
            p: modulus.get() as f64,
            runs: (0..runs).map(|j| [eighth[j], sixteenth[j], last[j]]).collect(),
            roots,
            lanes,
        }
    }
}

pub(super) struct Prime {
    pub modulus: WordModulus,
    pub p: f64,
    /// A root of unity of order 2^32.
    root: u64,
    /// `2^(48j)`.
    pub digit_weights: Vec<f64>,
    /// With `P(j)` the product of the first `j` primes and `i` this one's index: `1/P(i)`.
    pub garner_scale: u64,
    /// `−P(j)/P(i)` for each `j < i`.
    pub garner_weights: Vec<f64>,
    /// The forward and the inverse roots, for the most points used so far.
    twiddles: RwLock<Option<Arc<[Twiddles; 2]>>>,
}

impl Prime {
    pub fn get(index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Prime>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        PRIMES[index].get_or_init(|| Self::new(index))
    }

    fn new(index: usize) -> Self {
        let m = *fields()[index].arithmetic();
        let p = m.get();
        let non_square = (2..).find(|&g| m.pow(g, p / 2) != 1).unwrap_or(0);
        let digit_weights = std::iter::successors(Some(1), |&w| Some(m.mul(w, 1 << DIGIT_BITS))).take(MAX_PRIMES + 2);
        let mut products = vec![1];
        fields()[..index]
            .iter()
            .enumerate()
            .for_each(|(j, field)| products.push(m.mul(products[j], m.reduce(field.modulus()))));
        let garner_scale = m.pow(products[index], p - 2);
        Self {
            modulus: m,
            p: p as f64,
            root: m.pow(non_square, p >> MAX_LOG_SIZE),
            digit_weights: digit_weights.map(|w| balanced(&m, w)).collect(),
            garner_scale,
            garner_weights: products[..index]
                .iter()
                .map(|&product| -balanced(&m, m.mul(product, garner_scale)))
                .collect(),
            twiddles: RwLock::new(None),
        }
    }

    /// `1/2^log_size`.
    pub fn inverse_size(&self, log_size: u32) -> u64 {
        self.modulus.get() - (self.modulus.get() >> log_size)
    }

    pub fn twiddles(&self, points: usize) -> Arc<[Twiddles; 2]> {
        let known = self.twiddles.read().unwrap_or_else(PoisonError::into_inner).clone();
        known.filter(|tables| tables[0].runs.len() >= points / 64).unwrap_or_else(|| {
            let roots = [self.root, self.modulus.pow(self.root, (1 << MAX_LOG_SIZE) - 1)];
            let tables = Arc::new(roots.map(|root| Twiddles::new(&self.modulus, root, points / 64)));
            *self.twiddles.write().unwrap_or_else(PoisonError::into_inner) = Some(tables.clone());
            tables
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ntt::{Plan, Spectrum, transform};
    use crate::vector::Level;

    #[test]
    fn the_multipliers_are_those_that_a_search_finds() {
        let found = (1u64 << 16..1 << 17).rev().filter(|k| crate::primes::is_prime_word(k << MAX_LOG_SIZE | 1));
        assert!(found.take(MAX_PRIMES).eq(MULTIPLIERS));
    }

    #[test]
    fn a_truncated_transform_needs_only_the_roots_of_its_points() {
        let level = Level::current();
        for len in [64, 130, 320, 700, 1100, 2800, 9000] {
            let plan = Plan::new(len, 1.0).unwrap();
            // A prime of its own has no longer tables from other tests.
            let prime = Prime::new(0);
            let tables = prime.twiddles(plan.points());
            let mut row = vec![Block::default(); plan.size() / 8];
            row[0].0[1] = 1.0;
            transform::forward(level, &tables[0], &mut row, 0, 1, plan.points() / 8);
            Spectrum::invert_row(&plan, &prime, &mut row);
            let residues = Block::values(&row)[..plan.points()].iter().map(|c| c.rem_euclid(prime.p) as usize);
            assert!(residues.eq((0..plan.points()).map(|i| if i == 1 { plan.size() } else { 0 })), "{len}");
        }
    }
}
