//! Gaussian elimination over a field, one row at a time, for the algorithms below `monic-matrix` and for those that
//! learn each row from the ones before it.

use monic_dense::slices::{scaled, trim};
use monic_domains::{Field, Result, control};

/// A vector that is 1 at `pivot`, and 0 before it and at the pivots of all earlier rows.
#[derive(Clone, Debug)]
struct Row<E> {
    pivot: usize,
    /// From the pivot on; trailing zeros may be left out. The coefficients of a relation follow the last column.
    entries: Vec<E>,
}

/// The span of some vectors, in echelon form. Adding one costs O(rank · width) operations.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    field: F,
    width: usize,
    rows: Vec<Row<F::Element>>,
    /// The number of rows that have no part in relations.
    untracked: usize,
}

impl<F: Field> Span<F> {
    /// The span of no vectors of this length.
    pub fn new(field: &F, width: usize) -> Self {
        Self { field: field.clone(), width, rows: Vec::new(), untracked: 0 }
    }

    /// The dimension.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The pivot of each row, in the order in which they were added.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.pivot)
    }

    /// Reduces a vector by the rows. It becomes a row itself, or is returned if it is 0 in every column.
    #[inline(never)]
    fn eliminate(&mut self, mut vector: Vec<F::Element>) -> Result<Option<Vec<F::Element>>> {
        let field = &self.field;
        control::poll()?;
        // Later rows are 0 at earlier pivots, so one pass in order clears every pivot.
        for row in &self.rows {
            clear(field, &mut vector[row.pivot..], &row.entries)?;
        }
        let Some(pivot) = vector[..self.width].iter().position(|c| !field.is_zero(c)) else { return Ok(Some(vector)) };
        debug_assert!(self.pivots().all(|earlier| field.is_zero(&vector[earlier])), "every pivot is cleared");
        trim(field, &mut vector);
        let entries = scaled(field, &vector[pivot..], &field.inv(&vector[pivot])?);
        self.rows.push(Row { pivot, entries });
        Ok(None)
    }

    /// Adds a vector, and tells whether the span grew. Later relations hold modulo the span that this leaves.
    pub fn add(&mut self, vector: Vec<F::Element>) -> Result<bool> {
        let has_grown = self.eliminate(vector)?.is_none();
        self.restart_relations();
        Ok(has_grown)
    }

    /// Adds a vector, unless it depends on the earlier ones.
    ///
    /// Then it returns the coefficients of the dependence: one for each earlier vector, and a last 1.
    pub fn add_or_relate(&mut self, mut vector: Vec<F::Element>) -> Result<Option<Vec<F::Element>>> {
        vector.resize(self.width + self.rank() - self.untracked, self.field.zero());
        vector.push(self.field.one());
        Ok(self.eliminate(vector)?.map(|mut reduced| reduced.split_off(self.width)))
    }

    /// From now on, relations hold modulo the present span, and have no coefficients for its vectors.
    pub fn restart_relations(&mut self) {
        for row in &mut self.rows[self.untracked..] {
            row.entries.truncate(self.width - row.pivot);
        }
        self.untracked = self.rank();
    }

    /// Changes the entries of `vector` at the pivots, so that it is orthogonal to the span.
    pub fn make_orthogonal(&self, vector: &mut [F::Element]) {
        // A row is 0 at earlier pivots, so it only needs the values at later ones.
        for row in self.rows.iter().rev() {
            vector[row.pivot] = self.field.neg(&self.field.dot(&row.entries[1..], &vector[row.pivot + 1..]));
        }
    }

    /// The rows of the reduced echelon form, by ascending pivot. They keep their trailing zeros.
    fn into_reduced(self) -> Result<Vec<Row<F::Element>>> {
        let field = &self.field;
        let mut reduced: Vec<Row<F::Element>> = Vec::with_capacity(self.rank());
        // From the last row back, each is cleared by those that are reduced already.
        for Row { pivot, mut entries } in self.rows.into_iter().rev() {
            control::poll()?;
            entries.resize(self.width - pivot, field.zero());
            let place = reduced.partition_point(|row| row.pivot < pivot);
            for later in &reduced[place..] {
                clear(field, &mut entries[later.pivot - pivot..], &later.entries)?;
            }
            reduced.insert(place, Row { pivot, entries });
        }
        Ok(reduced)
    }
}

/// Subtracts the multiple of `row`, which starts with 1, that makes the first entry of `target` vanish.
fn clear<F: Field>(field: &F, target: &mut [F::Element], row: &[F::Element]) -> Result<()> {
    if field.is_zero(&target[0]) {
        return Ok(());
    }
    let factor = field.neg(&target[0]);
    field.add_scaled(target, row, &factor);
    // Fractions can make one step slow. Elsewhere a poll would cost as much as a short step.
    if field.sums_can_stop() { control::poll() } else { Ok(()) }
}

/// Brings the rows to reduced echelon form, drops zero rows, and returns the pivot columns.
#[inline(never)]
pub fn row_reduce<F: Field>(field: &F, rows: &mut Vec<Vec<F::Element>>) -> Result<Vec<usize>> {
    let width = rows.first().map_or(0, Vec::len);
    let mut span = Span::new(field, width);
    for row in rows.drain(..) {
        if span.rank() < width {
            span.add(row)?;
        }
    }
    let mut pivots = Vec::new();
    for Row { pivot, entries } in span.into_reduced()? {
        pivots.push(pivot);
        rows.push(std::iter::repeat_n(field.zero(), pivot).chain(entries).collect());
    }
    Ok(pivots)
}

/// A basis of the vectors of length `width` that are orthogonal to all the rows.
pub fn null_space<F: Field>(field: &F, mut rows: Vec<Vec<F::Element>>, width: usize) -> Result<Vec<Vec<F::Element>>> {
    let pivots = row_reduce(field, &mut rows)?;
    let solution = |free: usize| {
        let mut vector = vec![field.zero(); width];
        vector[free] = field.one();
        pivots.iter().zip(&rows).for_each(|(&pivot, row)| vector[pivot] = field.neg(&row[free]));
        vector
    };
    Ok((0..width).filter(|column| pivots.binary_search(column).is_err()).map(solution).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{FiniteField, PrimeField, Ring, SeededRng};
    use proptest::prelude::*;

    /// Gauss–Jordan elimination, column by column.
    fn naive_reduced(field: &PrimeField, mut rows: Vec<Vec<u64>>, width: usize) -> Vec<Vec<u64>> {
        let mut reduced: Vec<Vec<u64>> = Vec::new();
        for column in 0..width {
            let Some(index) = rows.iter().position(|row| row[column] != 0) else { continue };
            let pivot = scaled(field, &rows[index], &field.inv(&rows[index][column]).unwrap());
            for row in rows.iter_mut().chain(&mut reduced) {
                let factor = field.neg(&row[column]);
                field.add_scaled(row, &pivot, &factor);
            }
            reduced.push(pivot);
        }
        reduced
    }

    proptest! {
        #[test]
        fn echelon_forms_relations_and_solutions_are_right(
            seed: u64,
            p in prop::sample::select(vec![2, 3, 65521]),
            height in 0..9usize,
            width in 0..7usize,
        ) {
            let field = PrimeField::new(p).unwrap();
            let rng = &mut SeededRng::new(seed);
            let mut random = || Vec::from_iter((0..width).map(|_| field.random_element(rng) * rng.below(2)));
            let rows: Vec<Vec<u64>> = (0..height).map(|_| random()).collect();
            let mut reduced = rows.clone();
            let pivots = row_reduce(&field, &mut reduced).unwrap();
            prop_assert_eq!(&reduced, &naive_reduced(&field, rows.clone(), width));

            let mut span = Span::new(&field, width);
            let mut independent = Vec::new();
            for row in &rows {
                let Some(relation) = span.add_or_relate(row.clone()).unwrap() else {
                    independent.push(row);
                    continue;
                };
                let mut sum = vec![0; width];
                independent.iter().chain([&row]).zip(&relation).for_each(|(row, c)| field.add_scaled(&mut sum, row, c));
                prop_assert_eq!((sum, &relation[independent.len()..]), (vec![0; width], &[1][..]));
            }
            prop_assert_eq!(span.rank(), pivots.len());

            let free = random();
            let mut solution = free.clone();
            span.make_orthogonal(&mut solution);
            prop_assert!(rows.iter().all(|row| field.dot(row, &solution) == 0));
            prop_assert!((0..width).all(|column| pivots.contains(&column) || solution[column] == free[column]));
        }
    }
}
