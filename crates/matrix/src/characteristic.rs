//! Characteristic polynomials det(x·I − A), as coefficients from degree 0 up.

use crate::DenseMatrix;
use crate::elimination::not_a_domain;
use monic_domains::{Result, Ring, control};

/// Over any commutative ring, in O(n⁴) products and no division (Berkowitz, 1984).
///
/// If a leading block M is bordered by a row r, a column c and a corner a, its polynomial is multiplied by the series
/// x − a − Σ r·Mᵏ·c / x^(k+1), and the part without negative powers is kept.
#[inline(never)]
pub(crate) fn berkowitz<R: Ring>(a: &DenseMatrix<R>) -> Result<Vec<R::Element>> {
    let ring = &a.ring;
    let mut descending = vec![ring.one()];
    for size in 0..a.height {
        let mut series = vec![ring.one(), ring.neg(&a[(size, size)])];
        let mut column: Vec<R::Element> = (0..size).map(|row| a[(row, size)].clone()).collect();
        for power in 0..size {
            control::poll()?;
            if power > 0 {
                column = (0..size).map(|row| ring.dot(a.row(row), &column)).collect();
            }
            series.push(ring.neg(&ring.dot(a.row(size), &column)));
        }
        series.reverse();
        descending = (0..size + 2).rev().map(|start| ring.dot(&series[start..], &descending)).collect();
    }
    descending.reverse();
    Ok(descending)
}

/// Over a field, in O(n³): similarity to a matrix with zeros below the subdiagonal, then a recurrence on its blocks.
#[inline(never)]
pub(crate) fn hessenberg<R: Ring>(mut a: DenseMatrix<R>) -> Result<Vec<R::Element>> {
    for column in 0..a.height.saturating_sub(2) {
        control::poll()?;
        clear_below_subdiagonal(&mut a, column)?;
    }
    let ring = &a.ring;
    // The polynomial of each leading block, by expanding its last column.
    let mut blocks = vec![vec![ring.one()]];
    for last in 0..a.height {
        control::poll()?;
        let mut next = vec![ring.zero()];
        next.extend_from_slice(&blocks[last]);
        let mut weight = ring.neg(&ring.one());
        for row in (0..=last).rev() {
            ring.add_scaled(&mut next, &blocks[row], &ring.mul(&weight, &a[(row, last)]));
            if row == 0 || ring.is_zero(&a[(row, row - 1)]) {
                break;
            }
            ring.mul_assign(&mut weight, &a[(row, row - 1)]);
        }
        blocks.push(next);
    }
    Ok(blocks.swap_remove(a.height))
}

fn clear_below_subdiagonal<R: Ring>(a: &mut DenseMatrix<R>, column: usize) -> Result<()> {
    let size = a.height;
    let top = column + 1;
    let Some(found) = (top..size).find(|&row| !a.ring.is_zero(&a[(row, column)])) else { return Ok(()) };
    if found != top {
        a.swap_rows(top, found);
        (0..size).for_each(|row| a.row_mut(row).swap(top, found));
    }
    let inverse = a.ring.unit_inverse(&a[(top, column)]).ok_or_else(|| not_a_domain(&a.ring))?;
    let mut multiples = Vec::with_capacity(size);
    for row in top + 1..size {
        let (ring, target, source) = a.two_rows(row, top);
        let multiple = ring.mul(&target[column], &inverse);
        if !ring.is_zero(&multiple) {
            ring.add_scaled(&mut target[column..], &source[column..], &ring.neg(&multiple));
        }
        multiples.push(multiple);
    }
    // The inverse operations on the columns all add to the same one.
    for row in 0..size {
        let gain = a.ring.dot(&a.row(row)[top + 1..], &multiples);
        a[(row, top)] = a.ring.add(&a[(row, top)], &gain);
    }
    Ok(())
}
