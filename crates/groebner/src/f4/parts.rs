//! Matrices that fall into parts without common columns.
//!
//! An ideal that is homogeneous for several gradings, as sparse ones often are, has a part for each multidegree. Blocks
//! of rows read their whole matrix, so solving the parts one by one divides that work by about their number.

use super::kernel::LANES;
use super::matrix::{Matrix, Row, Solution, SparseRow, Task};
use monic_domains::Result;

/// Parts are joined until they have this many rows, which fills a block.
const MIN_ROWS: usize = LANES;

/// Some parts of a matrix, as a matrix.
#[derive(Default)]
pub(super) struct Part {
    matrix: Matrix,
    /// The place of each column and each row in the whole matrix.
    columns: Vec<u32>,
    rows: Vec<usize>,
}

fn find(parents: &mut [u32], mut column: u32) -> u32 {
    while parents[column as usize] != column {
        parents[column as usize] = parents[parents[column as usize] as usize];
        column = parents[column as usize];
    }
    column
}

/// For each column, the one that stands for its part.
fn representatives(matrix: &Matrix) -> Vec<u32> {
    let mut parents: Vec<u32> = (0..matrix.width as u32).collect();
    for &row in matrix.pivots.iter().rev().chain(&matrix.rows) {
        let Some((&last, others)) = matrix.columns_of(row).split_last() else { continue };
        let root = find(&mut parents, last);
        for &column in others {
            if parents[column as usize] != root {
                let other = find(&mut parents, column);
                parents[other as usize] = root;
                parents[column as usize] = root;
            }
        }
    }
    (0..matrix.width as u32).map(|column| find(&mut parents, column)).collect()
}

/// The parts, unless one has most of the rows.
pub(super) fn split(matrix: &Matrix) -> Option<Vec<Part>> {
    let representatives = representatives(matrix);
    let representative = |row: Row| matrix.columns_of(row).first().map_or(0, |&first| representatives[first as usize]);
    let mut counts = vec![0; matrix.width];
    matrix.rows.iter().for_each(|&row| counts[representative(row) as usize] += 1);
    if counts.iter().any(|&count| 4 * count > 3 * matrix.rows.len()) {
        return None;
    }
    let mut part_of = vec![0; matrix.width];
    let mut parts = vec![Part::default()];
    let mut filled = 0;
    for (column, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
        if filled > 0 && filled + count > MIN_ROWS {
            parts.push(Part::default());
            filled = 0;
        }
        part_of[column] = parts.len() - 1;
        filled += count;
    }
    let part_of = |column: u32| part_of[representatives[column as usize] as usize];

    let mut renumbered = vec![0; matrix.width];
    for column in 0..matrix.width as u32 {
        let part = &mut parts[part_of(column)];
        renumbered[column as usize] = part.columns.len() as u32;
        part.columns.push(column);
    }
    for &column in &matrix.sequence {
        parts[part_of(column)].matrix.sequence.push(renumbered[column as usize]);
    }
    let copy = |row: Row, target: &mut Matrix| {
        let start = target.columns.len();
        target.columns.extend(matrix.columns_of(row).iter().map(|&column| renumbered[column as usize]));
        Row { start, ..row }
    };
    for (&pivot, column) in matrix.pivots.iter().zip(0..) {
        let target = &mut parts[part_of(column)].matrix;
        let pivot = copy(pivot, target);
        target.pivots.push(pivot);
    }
    for (index, &row) in matrix.rows.iter().enumerate() {
        let part = &mut parts[part_of(representative(row))];
        let row = copy(row, &mut part.matrix);
        part.matrix.rows.push(row);
        part.rows.push(index);
    }
    for part in &mut parts {
        part.matrix.task = matrix.task;
        part.matrix.width = part.columns.len();
    }
    Some(parts)
}

/// The solution of the whole matrix, from those of its parts.
pub(super) fn solve(
    parts: Vec<Part>,
    solve: &mut dyn FnMut(&Matrix) -> Result<Solution<u64>>,
) -> Result<Solution<u64>> {
    let mut rows: Vec<(usize, SparseRow<u64>)> = Vec::new();
    let mut useful = Vec::new();
    for part in parts {
        let solution = solve(&part.matrix)?;
        useful.extend(solution.useful.iter().filter_map(|&row| part.rows.get(row)));
        for (index, mut row) in solution.rows.into_iter().enumerate() {
            row.columns.iter_mut().for_each(|column| *column = part.columns[*column as usize]);
            let position = match part.matrix.task {
                Task::Echelon => row.columns[0] as usize,
                Task::Remainders => part.rows[index],
            };
            rows.push((position, row));
        }
    }
    rows.sort_unstable_by_key(|(position, _)| *position);
    useful.sort_unstable();
    Ok(Solution { rows: rows.into_iter().map(|(_, row)| row).collect(), useful })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::f4::{RowSolver, Solver};
    use monic_domains::{PrimeField, SeededRng};

    /// A random matrix, in which the columns of a row are all congruent modulo `parts`.
    fn interleaved(parts: usize, task: Task, rng: &mut SeededRng) -> (Matrix, Vec<u64>) {
        let mut matrix = Matrix { task, width: 200, sequence: (0..200).collect(), ..Matrix::default() };
        let mut pool = Vec::new();
        let mut row = |first: usize| {
            let start = pool.len();
            for column in (first..200).step_by(parts) {
                matrix.columns.push(column as u32);
                pool.push(if column == first { 1 } else { rng.below(101) });
            }
            Row { start, len: pool.len() - start, offset: start }
        };
        matrix.pivots = (0..120).map(&mut row).collect();
        matrix.rows = (0..100).map(row).collect();
        (matrix, pool)
    }

    #[test]
    fn parts_give_the_solution_of_the_whole() {
        let mut rng = SeededRng::default();
        let mut solver = RowSolver::new(&PrimeField::new(101).unwrap(), true);
        assert!(split(&interleaved(1, Task::Echelon, &mut rng).0).is_none());
        for (count, task) in [(2, Task::Echelon), (7, Task::Remainders), (40, Task::Echelon)] {
            let (matrix, pool) = interleaved(count, task, &mut rng);
            let by_parts = solve(split(&matrix).unwrap(), &mut |part| solver.solve(part, &pool)).unwrap();
            let whole = solver.solve(&matrix, &pool).unwrap();
            assert_eq!((by_parts.rows, by_parts.useful), (whole.rows, whole.useful));
        }
    }
}
