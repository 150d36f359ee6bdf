//! Sparse elimination over any field, one row at a time.

use super::PARALLEL_TERMS;
use super::Solver;
use super::matrix::{Matrix, Solution, SparseRow, Task, zeros_needed};
use monic_domains::{Field, Result, SeededRng, control, parallel};

/// Random factors are the integers below this, which are distinct if the characteristic is no less.
const RANDOM_FACTORS: u64 = 1 << 31;
/// With no more rows, the extra combinations that prove the rank cost more than combining saves.
const RANDOM_MIN_ROWS: usize = 12;
/// Rows that a thread reduces before the results are merged.
const ROWS_PER_THREAD: usize = 8;
/// Bits of coefficients that are multiplied between two polls.
const BITS_PER_POLL: u64 = 1 << 16;

pub(crate) struct RowSolver<R> {
    field: R,
    is_randomised: bool,
    rng: SeededRng,
}

impl<R: Field> RowSolver<R> {
    pub fn new(field: &R, certify: bool) -> Self {
        let is_randomised = !certify && field.characteristic() >= RANDOM_FACTORS as i64;
        Self { field: field.clone(), is_randomised, rng: SeededRng::default() }
    }
}

/// A dense row, with a bit for each column that may be non-zero.
struct Work<'a, R: Field> {
    field: &'a R,
    values: Vec<R::Element>,
    marks: Vec<u64>,
    spent: u64,
}

impl<R: Field> Work<'_, R> {
    fn sub_multiple(&mut self, columns: &[u32], values: &[R::Element], factor: &R::Element) -> Result<()> {
        for (&column, value) in columns.iter().zip(values) {
            self.field.sub_mul(&mut self.values[column as usize], value, factor);
            self.marks[column as usize / 64] |= 1 << (column % 64);
        }
        self.spent += columns.len() as u64 * self.field.size_bits(factor).max(1);
        if self.spent > BITS_PER_POLL {
            self.spent = 0;
            control::poll()?;
        }
        Ok(())
    }

    fn load(&mut self, columns: &[u32], values: &[R::Element]) {
        for (&column, value) in columns.iter().zip(values) {
            self.values[column as usize] = value.clone();
            self.marks[column as usize / 64] |= 1 << (column % 64);
        }
    }

    /// Empties the row, and returns its remainder by the matrix's pivots and by those `found` for free columns.
    fn reduce(
        &mut self,
        matrix: &Matrix,
        pool: &[R::Element],
        found: &[Option<SparseRow<R::Element>>],
    ) -> Result<SparseRow<R::Element>> {
        let mut rest = SparseRow { columns: Vec::new(), values: Vec::new() };
        for word in 0..self.marks.len() {
            while self.marks[word] != 0 {
                let column = 64 * word + self.marks[word].trailing_zeros() as usize;
                self.marks[word] &= self.marks[word] - 1;
                let value = std::mem::replace(&mut self.values[column], self.field.zero());
                if self.field.is_zero(&value) {
                    continue;
                } else if let Some(&pivot) = matrix.pivots.get(column) {
                    self.sub_multiple(&matrix.columns_of(pivot)[1..], &pool[pivot.offset + 1..], &value)?;
                } else if let Some(pivot) = &found[column - matrix.pivots.len()] {
                    self.sub_multiple(&pivot.columns[1..], &pivot.values[1..], &value)?;
                } else {
                    rest.columns.push(column as u32);
                    rest.values.push(value);
                }
            }
        }
        Ok(rest)
    }
}

impl<R: Field> Solver<R::Element> for RowSolver<R> {
    fn solve(&mut self, matrix: &Matrix, pool: &[R::Element]) -> Result<Solution<R::Element>> {
        let field = &self.field;
        let count = matrix.rows.len();
        let first_free = matrix.pivots.len();
        let is_random =
            self.is_randomised && matrix.task == Task::Echelon && count > RANDOM_MIN_ROWS && !matrix.is_very_sparse();
        let threads = if matrix.columns.len() < PARALLEL_TERMS { 1 } else { parallel::threads() };
        let share = if is_random || threads == 1 { 1 } else { ROWS_PER_THREAD };
        let new_work = |_| Work {
            field,
            values: vec![field.zero(); matrix.width],
            marks: vec![0; matrix.width.div_ceil(64)],
            spent: 0,
        };
        let mut workers: Vec<_> = (0..threads).map(new_work).collect();
        let mut found = vec![None; matrix.width - first_free];
        let mut solution = Solution { rows: Vec::new(), useful: Vec::new() };
        let mut next = 0;
        let mut zeros = 0;
        while if is_random { zeros < zeros_needed(RANDOM_FACTORS) } else { next < count } {
            control::poll()?;
            let jobs = workers
                .iter_mut()
                .enumerate()
                .map(|(i, work)| (work, next + i * share, SeededRng::new(self.rng.word())));
            let batches = parallel::map(threads > 1, jobs, |(work, start, mut rng)| -> Result<Vec<_>> {
                if is_random {
                    for &row in &matrix.rows {
                        let factor = field.embed_i64(rng.below(RANDOM_FACTORS) as i64);
                        work.sub_multiple(matrix.columns_of(row), &pool[row.offset..], &factor)?;
                    }
                    return Ok(vec![work.reduce(matrix, pool, &found)?]);
                }
                let remainders = matrix.rows.iter().skip(start).take(share).map(|&row| {
                    work.load(matrix.columns_of(row), &pool[row.offset..]);
                    work.reduce(matrix, pool, &found)
                });
                remainders.collect()
            });
            for mut row in batches.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten() {
                next += 1;
                if matrix.task == Task::Remainders {
                    solution.useful.push(next - 1);
                    solution.rows.push(row);
                    continue;
                } else if threads > 1 && !row.columns.is_empty() {
                    workers[0].load(&row.columns, &row.values);
                    row = workers[0].reduce(matrix, pool, &found)?;
                }
                zeros = if row.columns.is_empty() { zeros + 1 } else { 0 };
                if let Some(&first) = row.columns.first() {
                    let inverse = field.inv(&row.values[0])?;
                    row.values.iter_mut().for_each(|value| field.mul_assign(value, &inverse));
                    found[first as usize - first_free] = Some(row);
                    solution.useful.push(next - 1);
                }
            }
        }
        for free in (0..found.len()).rev() {
            if let Some(row) = found[free].take() {
                workers[0].load(&row.columns, &row.values);
                found[free] = Some(workers[0].reduce(matrix, pool, &found)?);
            }
        }
        solution.rows.extend(found.into_iter().flatten());
        Ok(solution)
    }
}
