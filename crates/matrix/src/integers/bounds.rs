//! Hadamard's bound: a determinant is at most the product of the lengths of its rows, or of its columns.
//!
//! With each polynomial entry replaced by the sum of its absolute coefficients, it bounds the coefficients of the
//! determinant too (Goldstein and Graham, 1974).

use crate::DenseMatrix;
use monic_domains::{Integer, IntegerRing, sorting};

/// Far more than the relative rounding error of a sum of logarithms.
const SAFETY_FACTOR: f64 = 1.0 + 1e-9;

/// The base-2 logarithms of the lengths of the rows and columns of a matrix.
pub(crate) struct Sizes {
    rows: Vec<f64>,
    columns: Vec<f64>,
}

/// The logarithm of the length of a vector, or 0 for a zero vector.
fn length_bits<'a>(entries: impl Iterator<Item = &'a Integer> + Clone) -> f64 {
    // Squares of up to this many bits can be summed in `f64`.
    const PLAIN_BITS: u64 = 400;
    let shift = entries.clone().map(Integer::bit_length).max().unwrap_or(0).saturating_sub(PLAIN_BITS);
    let size = |n: &Integer| match n.to_i64() {
        Some(small) if shift == 0 => small as f64,
        _ => (n.abs() >> shift).to_f64() + 1.0,
    };
    entries.map(|n| size(n).powi(2)).sum::<f64>().max(1.0).log2() / 2.0 + shift as f64
}

impl Sizes {
    pub fn of_integers(a: &DenseMatrix<IntegerRing>) -> Self {
        let mut columns: Vec<f64> =
            (0..a.width).map(|j| length_bits(a.entries.iter().skip(j).step_by(a.width))).collect();
        sorting::sort_by(&mut columns, |a, b| b.total_cmp(a));
        Self { rows: a.rows().map(|row| length_bits(row.iter())).collect(), columns }
    }

    fn bound(&self, factor_bits: fn(f64) -> f64) -> f64 {
        let total = |lengths: &[f64]| lengths.iter().take(self.rows.len()).copied().map(factor_bits).sum::<f64>();
        total(&self.rows).min(total(&self.columns)) * SAFETY_FACTOR + 1.0
    }

    /// A bound on the logarithm of every minor of a matrix that is no taller than wide.
    pub fn minor_bits(&self) -> f64 {
        self.bound(|bits| bits)
    }

    /// The same for the sum of all principal minors: the product of 1 + length has a term for each.
    pub fn characteristic_bits(&self) -> f64 {
        self.bound(|bits| bits + (1.0 + (-bits).exp2()).log2())
    }
}
