//! Gaussian elimination over a field.

use monic_dense::slices::scaled;
use monic_domains::{Field, Result, control};

/// Brings the rows to reduced echelon form, drops zero rows, and returns the pivot columns.
#[inline(never)]
pub fn row_reduce<F: Field>(field: &F, rows: &mut Vec<Vec<F::Element>>) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| !field.is_zero(&rows[i][column])) else { continue };
        control::poll()?;
        rows.swap(rank, found);
        let pivot = scaled(field, &rows[rank], &field.inv(&rows[rank][column])?);
        for row in rows.iter_mut().filter(|row| !field.is_zero(&row[column])) {
            let factor = field.neg(&row[column]);
            field.add_scaled(&mut row[column..], &pivot[column..], &factor);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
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
