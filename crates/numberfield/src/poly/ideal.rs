//! A product of prime ideals of degree 1 as a reduced lattice, which turns residues back into small elements.

use super::conjugates::LOG_SLACK;
use super::local::PrimeIdeal;
use crate::IntegerPoly;
use monic_dense::transform_primes;
use monic_domains::{Integer, Result, Ring, ZZ, control};
use monic_euclid::modular::{ModularImages, Step, Unlucky, until_settled};
use monic_factor::lll_reduce;
use monic_galois::linear::row_reduce;

/// A residue is taken for that of a small element if it lies well inside a cell of the lattice: by the first number
/// of bits in each coordinate, and the second shared among them all.
const PLAUSIBLE_BITS: [u64; 2] = [3, 16];

pub(crate) struct IdealLattice {
    pub(crate) modulus: Integer,
    /// The image of θ.
    root: Integer,
    basis: Vec<Vec<Integer>>,
    /// The coordinates of `modulus` in the basis. Those of a residue t are `t · dual / modulus`.
    pub(crate) dual: Vec<Integer>,
    /// If c is integral with conjugates at most 1, the coordinates of `c·T′(θ)` are below `2^reach`.
    pub(crate) reach: Vec<f64>,
}

fn value_modulo(coefficients: &[Integer], point: &Integer, modulus: &Integer) -> Integer {
    coefficients.iter().rev().fold(Integer::ZERO, |sum, c| (sum * point + c) % modulus)
}

/// The simple root of `f` modulo a power of the prime, by Newton's method.
pub(crate) fn lift_root(f: &IntegerPoly, ideal: PrimeIdeal, exponent: u32) -> Result<Integer> {
    if exponent == 1 {
        return Ok(ideal.root.into());
    }
    let root = lift_root(f, ideal, exponent.div_ceil(2))?;
    control::poll()?;
    let modulus = Integer::from(ideal.prime.modulus()).pow(exponent);
    let inverse =
        value_modulo(f.derivative().coefficients(), &root, &modulus).inverse_mod(&modulus).unwrap_or_default();
    Ok((&root - value_modulo(f.coefficients(), &root, &modulus) * inverse) % modulus)
}

/// The integers `v` with `Σ vᵢ · basisᵢ = (modulus, 0, …)`.
fn solve(basis: &[Vec<Integer>], modulus: &Integer) -> Result<Vec<Integer>> {
    let n = basis.len();
    let mut images = ModularImages::default();
    let column = |j: usize| basis.iter().map(|row| row[j].clone()).chain([modulus * i64::from(j == 0)]).collect();
    let equations: Vec<Vec<Integer>> = (0..n).map(column).collect();
    let solution = until_settled(transform_primes(), |prime| {
        let mut rows = equations.iter().map(|row| row.iter().map(|c| prime.embed(c)).collect()).collect();
        if !row_reduce(&prime, &mut rows)?.into_iter().eq(0..n) {
            return Ok(Step::Skip(Unlucky::Singular));
        }
        images.push(prime, rows.iter().map(|row| row[n]).collect());
        let solves = |candidate: &Vec<Integer>| equations.iter().all(|row| ZZ.dot(row, candidate) == row[n]);
        Ok(Step::done_if(images.stable()?.filter(solves)))
    });
    solution?.map_err(Unlucky::into_error)
}

/// Bounds, in bits, on the sum of the absolute values in each column of the inverse, if floats can prove them.
fn inverse_sizes(rows: &[Vec<Integer>]) -> Option<Vec<f64>> {
    let n = rows.len();
    let scales: Vec<u64> = rows.iter().map(|row| row.iter().map(Integer::bit_length).max().unwrap_or(0)).collect();
    let float = |c: &Integer, scale: u64| ((c << 60) >> scale).to_f64() / (1u64 << 60) as f64;
    let matrix: Vec<Vec<f64>> =
        rows.iter().zip(&scales).map(|(row, &s)| row.iter().map(|c| float(c, s)).collect()).collect();
    let mut work: Vec<Vec<f64>> =
        (0..n).map(|i| matrix[i].iter().copied().chain((0..n).map(|j| f64::from(i == j))).collect()).collect();
    for k in 0..n {
        let pivot = (k..n).max_by(|&a, &b| work[a][k].abs().total_cmp(&work[b][k].abs()))?;
        work.swap(k, pivot);
        let unit: Vec<f64> = work[k].iter().map(|entry| entry / work[k][k]).collect();
        for row in &mut work {
            let factor = row[k];
            row.iter_mut().zip(&unit).for_each(|(entry, u)| *entry -= factor * u);
        }
        work[k] = unit;
    }
    // With R = I - X·M, the inverse is (I - R)⁻¹·X. So column sums of R below 1/2 at most double those of X.
    let sums: Vec<f64> = (0..n).map(|j| work.iter().map(|row| row[n + j].abs()).sum()).collect();
    let rounding = sums.iter().sum::<f64>() * (n + 2) as f64 * f64::EPSILON;
    let entry = |i: usize, j: usize| (0..n).map(|k| work[i][n + k] * matrix[k][j]).sum::<f64>() - f64::from(i == j);
    let is_proved = (0..n).all(|j| (0..n).map(|i| entry(i, j).abs()).sum::<f64>() + rounding < 0.25);
    is_proved.then(|| sums.iter().zip(scales).map(|(sum, scale)| sum.log2() + 1.0 - scale as f64).collect())
}

/// The same bounds by Hadamard's inequality, which is weaker.
fn hadamard_sizes(rows: &[Vec<Integer>], determinant_bits: f64) -> Vec<f64> {
    let lengths: Vec<f64> = rows.iter().map(|row| ZZ.dot(row, row).log2() / 2.0).collect();
    let defect = lengths.iter().sum::<f64>() - determinant_bits + (rows.len() as f64).log2() / 2.0 + LOG_SLACK;
    lengths.iter().map(|length| defect - length).collect()
}

impl IdealLattice {
    /// The bits in a modulus that can tell apart integral elements whose conjugates have about `bits` bits.
    pub(crate) fn modulus_bits(weights: &[f64], bits: f64) -> Result<f64> {
        let total = weights.iter().map(|weight| weight.ceil() + bits).sum::<f64>();
        control::limits().check_terms(weights.len().pow(2) as u64, total as u64).map(|()| total)
    }

    /// The ideal of `modulus` and `θ - root`.
    pub(crate) fn new(modulus: Integer, root: Integer, weights: &[f64]) -> Result<Self> {
        let n = weights.len();
        // Scaling the columns makes the box of possible coordinates a cube.
        let top = weights.iter().fold(0.0, |top: f64, weight| top.max(weight.ceil()));
        let shifts: Vec<u64> = weights.iter().map(|weight| (top - weight.ceil()) as u64).collect();
        let mut rows = vec![vec![Integer::ZERO; n]; n];
        let mut power = Integer::ONE;
        rows[0][0] = &modulus << shifts[0];
        for j in 1..n {
            power = (power * &root).symmetric_rem(&modulus);
            (rows[j][0], rows[j][j]) = (-&power << shifts[0], Integer::ONE << shifts[j]);
        }
        control::report("reducing an ideal", &[("degree", n as u64), ("bits", modulus.bit_length())])?;
        lll_reduce(&mut rows)?;
        let determinant_bits = modulus.log2() + shifts.iter().sum::<u64>() as f64;
        let sizes = inverse_sizes(&rows).unwrap_or_else(|| hadamard_sizes(&rows, determinant_bits));
        let basis: Vec<Vec<Integer>> =
            rows.iter().map(|row| row.iter().zip(&shifts).map(|(c, &s)| c >> s).collect()).collect();
        let dual = solve(&basis, &modulus)?;
        Ok(Self { modulus, root, basis, dual, reach: sizes.into_iter().map(|size| size + top).collect() })
    }

    /// The residue of an integer polynomial in θ.
    pub(crate) fn residue(&self, coordinates: &[Integer]) -> Integer {
        value_modulo(coordinates, &self.root, &self.modulus)
    }

    /// The integer polynomial in θ with this residue that is far smaller than the lattice, if there is one.
    pub(crate) fn small_element(&self, residue: &Integer) -> Option<Vec<Integer>> {
        let mut element = vec![Integer::ZERO; self.basis.len()];
        let margin = PLAUSIBLE_BITS[0] + PLAUSIBLE_BITS[1] / self.basis.len() as u64;
        element[0] = residue.clone();
        for (dual, row) in self.dual.iter().zip(&self.basis) {
            let product = residue * dual;
            let nearest = product.div_round(&self.modulus);
            if (product - &nearest * &self.modulus).bit_length() + margin >= self.modulus.bit_length() {
                return None;
            }
            ZZ.add_scaled(&mut element, row, &-nearest);
        }
        Some(element)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_bounds_hold_for_a_known_inverse() {
        let rows = [[700, 200], [-100, 300]].map(|row| row.map(Integer::from).to_vec());
        for sizes in [inverse_sizes(&rows).unwrap(), hadamard_sizes(&rows, 230_000f64.log2())] {
            let exact = [400.0, 900.0].map(|sum: f64| (sum / 230_000.0).log2());
            assert!(sizes.iter().zip(exact).all(|(size, exact)| exact <= *size && *size <= exact + 2.0));
        }
    }
}
