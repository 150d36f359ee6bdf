//! Matrices modulo a prime of one word.

mod blocked;
mod product;

use crate::DenseMatrix;
use crate::elimination::{Echelon, Triangular};
use monic_domains::vector::Level;
use monic_domains::{PrimeField, Result};
use product::{Block, Multiplier};

pub(crate) type WordMatrix = DenseMatrix<PrimeField>;

/// From this many rows and columns, packing blocks for the product kernel pays.
const BLOCKED_SIZE: usize = 80;

fn uses_blocks(a: &WordMatrix) -> bool {
    a.height.min(a.width) >= BLOCKED_SIZE
}

pub(crate) fn triangular(a: WordMatrix) -> Result<Triangular<PrimeField>> {
    if uses_blocks(&a) { blocked::triangular(a) } else { Triangular::by_gauss(a, true) }
}

/// Completes a [`triangular`] form.
pub(crate) fn reduced(form: Triangular<PrimeField>) -> Result<Echelon<PrimeField>> {
    if uses_blocks(&form.matrix) { blocked::reduced(form) } else { form.gauss_echelon() }
}

/// For an n × (n + k) matrix [A B]: det A, then det A · A⁻¹B row by row. It is `None` if k > 0 and A is singular.
pub(crate) fn cramer(a: WordMatrix) -> Result<Option<Vec<u64>>> {
    let field = a.ring;
    let is_square = a.height == a.width;
    let form = triangular(a)?;
    let determinant = form.gauss_determinant();
    let mut minors = vec![determinant];
    if !is_square {
        if determinant == 0 {
            return Ok(None);
        }
        minors.extend(monic_dense::slices::scaled(&field, &reduced(form)?.free.entries, &determinant));
    }
    Ok(Some(minors))
}

pub(crate) fn product(a: &WordMatrix, b: &WordMatrix) -> Result<WordMatrix> {
    let mut negated = WordMatrix::zero(a.ring, a.height, b.width)?;
    let [left, right] = [a, b].map(|factor| Block::new(&factor.entries, factor.width, factor.height, factor.width));
    Multiplier::new(a.ring, Level::current()).subtract(&mut negated.entries, b.width, left, right)?;
    negated.entries.iter_mut().for_each(|entry| *entry = a.ring.arithmetic().neg(*entry));
    Ok(negated)
}
