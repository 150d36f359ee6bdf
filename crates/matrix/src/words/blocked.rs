//! Recursive elimination, which turns nearly all its work into products of blocks.
//!
//! The left half of the columns is eliminated first, and its multipliers are recorded. They are then applied to the
//! right half all at once: a triangular solve for the new pivot rows, and one product for the rows below.

use super::WordMatrix;
use super::product::{Block, Multiplier};
use crate::elimination::{Echelon, Triangular};
use monic_dense::slices::scaled;
use monic_domains::vector::Level;
use monic_domains::{Field, PrimeField, Result, Ring, control};
use std::ops::Range;

/// Up to this many columns or rows, operations on single ones beat a product of blocks.
const LEAF_SIZE: usize = 8;

/// Splits near the middle, so that the leaves are full.
fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + (range.len() / 2).next_multiple_of(LEAF_SIZE);
    [range.start..middle, middle..range.end]
}

fn block<'a>(a: &'a WordMatrix, rows: &Range<usize>, columns: &Range<usize>) -> Block<'a> {
    Block::new(&a.entries[rows.start * a.width + columns.start..], a.width, rows.len(), columns.len())
}

/// Row operations on some columns of a matrix, with the multipliers in another.
struct Substitution<'a> {
    multiplier: Multiplier,
    /// Entry (i, j) says how often row j is subtracted from row i.
    multiples: &'a WordMatrix,
    matrix: &'a mut WordMatrix,
    columns: Range<usize>,
}

impl Substitution<'_> {
    /// Subtracts multiples of some rows from others, which lie all above or all below them.
    fn apply(&mut self, sources: &Range<usize>, targets: &Range<usize>) -> Result<()> {
        if sources.is_empty() || targets.is_empty() {
            return Ok(());
        }
        let stride = self.matrix.width;
        let left = self.columns.start;
        let (upper, lower) = self.matrix.entries.split_at_mut(sources.start.max(targets.start) * stride);
        let upper = &mut upper[sources.start.min(targets.start) * stride..];
        let (source, target) = if sources.start < targets.start { (upper, lower) } else { (lower, upper) };
        let source = Block::new(&source[left..], stride, sources.len(), self.columns.len());
        self.multiplier.subtract(&mut target[left..], stride, block(self.multiples, targets, sources), source)
    }

    fn apply_one(&mut self, source: usize, target: usize) {
        let multiple = self.multiples[(target, source)];
        let (field, target, source) = self.matrix.two_rows(target, source);
        if multiple != 0 {
            field.add_scaled(&mut target[self.columns.clone()], &source[self.columns.clone()], &field.neg(&multiple));
        }
    }

    /// Solves with the unit triangle of the multiples in these rows: the lower one if it goes `downwards`.
    fn solve(&mut self, rows: &Range<usize>, downwards: bool) -> Result<()> {
        if rows.len() <= LEAF_SIZE {
            let nth = |index: usize| if downwards { rows.start + index } else { rows.end - 1 - index };
            for target in 0..rows.len() {
                (0..target).for_each(|source| self.apply_one(nth(source), nth(target)));
            }
            return Ok(());
        }
        let [upper, lower] = halves(rows);
        let (first, second) = if downwards { (upper, lower) } else { (lower, upper) };
        self.solve(&first, downwards)?;
        self.apply(&first, &second)?;
        self.solve(&second, downwards)
    }
}

struct Factorization {
    form: Triangular<PrimeField>,
    /// A column for each pivot, with the multiples of its row that the rows below lose.
    multiples: WordMatrix,
    multiplier: Multiplier,
}

impl Factorization {
    fn eliminate(&mut self, columns: Range<usize>) -> Result<()> {
        let top = self.form.pivots.len();
        let height = self.form.matrix.height;
        if top == height {
            return Ok(());
        } else if columns.len() <= LEAF_SIZE {
            return self.eliminate_leaf(columns);
        }
        let [left, right] = halves(&columns);
        self.eliminate(left)?;
        let pivot_rows = top..self.form.pivots.len();
        let mut update = Substitution {
            multiplier: self.multiplier,
            multiples: &self.multiples,
            matrix: &mut self.form.matrix,
            columns: right.clone(),
        };
        update.solve(&pivot_rows, true)?;
        update.apply(&pivot_rows, &(pivot_rows.end..height))?;
        self.eliminate(right)
    }

    /// Works on a transposed copy, in which the long columns suit vector instructions.
    fn eliminate_leaf(&mut self, columns: Range<usize>) -> Result<()> {
        control::poll()?;
        let field = self.form.matrix.ring;
        let top = self.form.pivots.len();
        let height = self.form.matrix.height;
        let mut panel = WordMatrix::zero(field, columns.len(), height - top)?;
        for row in top..height {
            let entries = &self.form.matrix.row(row)[columns.clone()];
            entries.iter().enumerate().for_each(|(j, &entry)| panel[(j, row - top)] = entry);
        }
        for j in 0..columns.len() {
            let next = self.form.pivots.len() - top;
            let Some(found) = (next..panel.width).find(|&i| panel[(j, i)] != 0) else { continue };
            self.form.push_pivot(top + found, columns.start + j);
            self.multiples.swap_rows(top + next, top + found);
            (0..panel.height).for_each(|j| panel.row_mut(j).swap(next, found));
            let multiples = scaled(&field, &panel.row(j)[next + 1..], &field.inv(&panel[(j, next)])?);
            for later in j + 1..panel.height {
                let factor = field.neg(&panel[(later, next)]);
                field.add_scaled(&mut panel.row_mut(later)[next + 1..], &multiples, &factor);
            }
            panel.row_mut(j)[next + 1..].copy_from_slice(&multiples);
        }
        // Below each pivot the panel now holds multiples, where the matrix gets zeros.
        let pivots = &self.form.pivots[top..];
        for row in top..height {
            let entries = &mut self.form.matrix.row_mut(row)[columns.clone()];
            entries.iter_mut().enumerate().for_each(|(j, entry)| *entry = panel[(j, row - top)]);
            for (multiple, pivot) in self.multiples.row_mut(row)[top..].iter_mut().zip(pivots).take(row - top) {
                *multiple = std::mem::take(&mut entries[pivot - columns.start]);
            }
        }
        Ok(())
    }
}

pub(super) fn triangular(a: WordMatrix) -> Result<Triangular<PrimeField>> {
    let width = a.width;
    let mut factorization = Factorization {
        multiples: WordMatrix::zero(a.ring, a.height, a.height.min(width))?,
        multiplier: Multiplier::new(a.ring, Level::current()),
        form: Triangular::new(a),
    };
    factorization.eliminate(0..width)?;
    Ok(factorization.form)
}

pub(super) fn reduced(mut form: Triangular<PrimeField>) -> Result<Echelon<PrimeField>> {
    let field = form.matrix.ring;
    for (row, &pivot) in form.pivots.iter().enumerate() {
        let entries = &mut form.matrix.row_mut(row)[pivot..];
        entries.copy_from_slice(&scaled(&field, entries, &field.inv(&entries[0])?));
    }
    let mut free = form.free_part();
    let rows = 0..form.pivots.len();
    let multiples = form.matrix.submatrix(&Vec::from_iter(rows.clone()), &form.pivots);
    let multiplier = Multiplier::new(field, Level::current());
    Substitution { multiplier, multiples: &multiples, columns: 0..free.width, matrix: &mut free }
        .solve(&rows, false)?;
    Ok(Echelon { pivots: form.pivots, free, denominator: 1 })
}
