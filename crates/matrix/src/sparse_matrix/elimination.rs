//! Elimination over a field that keeps a matrix sparse (after Markowitz, 1957).
//!
//! Each pivot lies in the column with the fewest entries left, and in the shortest row of that column. A pivot row is
//! set aside, and its column is cleared from the rows that are still active. So no row that is set aside holds the
//! pivot of an earlier one, and substituting in the opposite order reduces them all. Once the active rows are dense,
//! they go to the ring's dense algorithm in one piece.

use super::storage::{Row, SparseMatrix, combine};
use crate::elimination::complement;
use crate::{DenseMatrix, MatrixArithmetic};
use monic_domains::{Field, Result, control, sorting};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The active rows are dense once more than one of their entries in this many is not zero.
const DENSE_SHARE: usize = 5;
/// Arithmetic on fractions is so much slower than that on their images that the move pays earlier, once rows have
/// this many entries on average and one entry in `GROWING_DENSE_SHARE` is not zero.
const GROWING_ROW_LEN: usize = 8;
const GROWING_DENSE_SHARE: usize = 25;

#[derive(Clone, Copy)]
pub(super) enum Order {
    /// The column with the fewest entries, taking all that it can from the first `preferred` before any other.
    Sparsest { preferred: usize },
    /// From left to right, as the echelon form needs.
    Leftmost,
}

struct Pivot<R: Field> {
    origin: usize,
    column: usize,
    value: R::Element,
    /// Divided by the value.
    row: Row<R>,
}

pub(super) struct Reducer<R: Field> {
    /// The active rows; the others are empty.
    matrix: SparseMatrix<R>,
    order: Order,
    /// For each column, the active rows with an entry there, among others that have lost it.
    holders: Vec<Vec<usize>>,
    /// For each column, the exact number of those.
    counts: Vec<usize>,
    /// Columns under their priorities. An entry is out of date if its count is.
    queue: BinaryHeap<Reverse<(bool, usize, usize)>>,
    active_rows: usize,
    active_columns: usize,
    active_entries: usize,
    pivots: Vec<Pivot<R>>,
}

/// Whether a list of the numbers below its length is an odd permutation.
fn is_odd(mut permutation: Vec<usize>) -> bool {
    let mut is_odd = false;
    for place in 0..permutation.len() {
        while permutation[place] != place {
            let target = permutation[place];
            permutation.swap(place, target);
            is_odd = !is_odd;
        }
    }
    is_odd
}

impl<R: MatrixArithmetic + Field> Reducer<R> {
    pub fn new(matrix: SparseMatrix<R>, order: Order) -> Self {
        let mut counts = vec![0; matrix.width];
        matrix.entries().for_each(|(_, column, _)| counts[column] += 1);
        Self {
            order,
            holders: Vec::new(),
            queue: BinaryHeap::new(),
            active_rows: matrix.rows.iter().filter(|row| !row.is_empty()).count(),
            active_columns: counts.iter().filter(|&&count| count > 0).count(),
            active_entries: matrix.entry_count(),
            pivots: Vec::new(),
            counts,
            matrix,
        }
    }

    fn priority(&self, column: usize) -> (bool, usize, usize) {
        match self.order {
            Order::Sparsest { preferred } => (column >= preferred, self.counts[column], column),
            Order::Leftmost => (false, 0, column),
        }
    }

    fn is_dense(&self) -> bool {
        let cells = self.active_rows.saturating_mul(self.active_columns);
        let is_growing =
            !self.matrix.ring.has_bounded_elements() && self.active_entries >= GROWING_ROW_LEN * self.active_rows;
        self.active_entries * if is_growing { GROWING_DENSE_SHARE } else { DENSE_SHARE } >= cells
    }

    /// Takes pivots until the active rows are dense, or none is left.
    fn eliminate(&mut self) -> Result<()> {
        if self.is_dense() {
            return Ok(());
        }
        self.holders = vec![Vec::new(); self.matrix.width];
        self.matrix.entries().for_each(|(row, column, _)| self.holders[column].push(row));
        self.queue = (0..self.matrix.width).map(|column| Reverse(self.priority(column))).collect();
        while !self.is_dense()
            && let Some(Reverse(priority)) = self.queue.pop()
        {
            let column = priority.2;
            if self.counts[column] > 0 && priority == self.priority(column) {
                self.clear_column(column)?;
                SparseMatrix::<R>::check_entry_count(self.active_entries)?;
            }
        }
        Ok(())
    }

    fn clear_column(&mut self, column: usize) -> Result<()> {
        let ring = self.matrix.ring.clone();
        let rows = &mut self.matrix.rows;
        let mut candidates = std::mem::take(&mut self.holders[column]);
        candidates.sort_unstable();
        candidates.dedup();
        let locate = |row: usize| Some((row, rows[row].binary_search_by_key(&column, |entry| entry.0).ok()?));
        let mut holders: Vec<(usize, usize)> = candidates.into_iter().filter_map(locate).collect();
        sorting::sort_by_key(&mut holders, |&(row, place)| (rows[row].len(), ring.size_bits(&rows[row][place].1)));
        let (origin, place) = holders[0];
        let mut pivot_row = std::mem::take(&mut rows[origin]);
        let value = pivot_row[place].1.clone();
        let inverse = ring.inv(&value)?;
        for (_, entry) in &mut pivot_row {
            *entry = ring.checked_mul(entry, &inverse)?;
        }
        for &(row, place) in &holders[1..] {
            control::poll()?;
            let factor = ring.neg(&rows[row][place].1);
            self.active_entries -= rows[row].len();
            rows[row] = combine(&ring, std::mem::take(&mut rows[row]), &pivot_row, &factor, |column, is_gained| {
                if is_gained {
                    self.counts[column] += 1;
                    self.holders[column].push(row);
                } else {
                    self.counts[column] -= 1;
                }
            });
            self.active_entries += rows[row].len();
            self.active_rows -= usize::from(rows[row].is_empty());
        }
        // Only the columns of the pivot row have changed their counts.
        for &(changed, _) in &pivot_row {
            self.counts[changed] -= 1;
            if self.counts[changed] == 0 {
                self.active_columns -= 1;
            } else {
                self.queue.push(Reverse(self.priority(changed)));
            }
        }
        self.active_rows -= 1;
        self.active_entries -= pivot_row.len();
        self.pivots.push(Pivot { origin, column, value, row: pivot_row });
        control::poll()
    }

    /// The active rows and columns, and the dense matrix of their entries.
    fn take_rest(&mut self) -> Result<(Vec<usize>, Vec<usize>, DenseMatrix<R>)> {
        let rows: Vec<usize> = (0..self.matrix.rows.len()).filter(|&row| !self.matrix.rows[row].is_empty()).collect();
        let columns: Vec<usize> = (0..self.matrix.width).filter(|&column| self.counts[column] > 0).collect();
        let mut places = vec![0; self.matrix.width];
        columns.iter().enumerate().for_each(|(place, &column)| places[column] = place);
        let mut rest = DenseMatrix::zero(self.matrix.ring.clone(), rows.len(), columns.len())?;
        for (i, &row) in rows.iter().enumerate() {
            for (column, entry) in std::mem::take(&mut self.matrix.rows[row]) {
                rest[(i, places[column])] = entry;
            }
        }
        Ok((rows, columns, rest))
    }

    pub fn rank(mut self) -> Result<usize> {
        self.eliminate()?;
        Ok(self.pivots.len() + self.take_rest()?.2.rank()?)
    }

    /// The matrix must be square.
    pub fn determinant(mut self) -> Result<R::Element> {
        self.eliminate()?;
        let (rows, columns, rest) = self.take_rest()?;
        let ring = &self.matrix.ring;
        if self.pivots.len() + rows.len().min(columns.len()) < self.matrix.width {
            return Ok(ring.zero());
        }
        let row_order = self.pivots.iter().map(|pivot| pivot.origin).chain(rows).collect();
        let column_order = self.pivots.iter().map(|pivot| pivot.column).chain(columns).collect();
        // In this order, the denominator of each pivot tends to cancel against the product so far.
        let mut product = ring.one();
        for pivot in &self.pivots {
            control::poll()?;
            product = ring.checked_mul(&product, &pivot.value)?;
        }
        product = ring.checked_mul(&product, &rest.determinant()?)?;
        Ok(if is_odd(row_order) == is_odd(column_order) { product } else { ring.neg(&product) })
    }

    /// A basis of the rows, each with a pivot column in which it has 1 and the others have 0.
    pub fn reduce(mut self) -> Result<Vec<(usize, Row<R>)>> {
        self.eliminate()?;
        let (_, columns, rest) = self.take_rest()?;
        let ring = &self.matrix.ring;
        let dense = R::matrix_echelon(&rest)?;
        let free_columns = complement(&dense.pivots, columns.len());
        let mut reduced: Vec<Option<Row<R>>> = vec![None; self.matrix.width];
        let mut entries = dense.free.entries.into_iter();
        for pivot in dense.pivots.into_iter().map(|pivot| columns[pivot]) {
            let free = free_columns.iter().map(|&free| columns[free]).zip(&mut entries);
            let others = free.filter(|(_, entry)| !ring.is_zero(entry));
            reduced[pivot] = Some([(pivot, ring.one())].into_iter().chain(others).collect());
        }
        let mut count = 0;
        for Pivot { column, mut row, .. } in self.pivots.into_iter().rev() {
            // A reduced row brings in no other pivot column, so the multiples can be read beforehand.
            let solved = row.iter().filter_map(|(other, entry)| Some((reduced[*other].as_ref()?, ring.neg(entry))));
            for (source, factor) in solved.collect::<Vec<_>>() {
                control::poll()?;
                row = combine(ring, row, source, &factor, |_, _| {});
            }
            count += row.len();
            SparseMatrix::<R>::check_entry_count(count)?;
            reduced[column] = Some(row);
        }
        Ok(reduced.into_iter().enumerate().filter_map(|(pivot, row)| Some((pivot, row?))).collect())
    }
}
