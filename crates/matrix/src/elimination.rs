//! Elimination over a field, and without fractions over an integral domain (Bareiss, 1968).
//!
//! Both go down the columns and clear the entries below each pivot. Without fractions, every entry after k steps is a
//! minor of order k + 1, so the division by the previous pivot is exact and the last pivot is the determinant.

use crate::DenseMatrix;
use monic_dense::slices::{scaled, trimmed};
use monic_domains::{Error, Result, Ring, control};

/// Below this many entries left to change, a step over a finite ring is too short to poll.
const POLLED_ENTRIES: usize = 1 << 10;

/// The divisions that a ring allows in elimination.
///
/// ```
/// use monic_domains::{PrimeField, ZZ};
/// use monic_matrix::{Elimination, MatrixArithmetic};
///
/// assert_eq!(PrimeField::new(7)?.elimination(), Elimination::Gaussian);
/// assert_eq!(ZZ.elimination(), Elimination::FractionFree);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Elimination {
    /// None, as the ring may have zero divisors. A determinant then takes O(n⁴) products.
    DivisionFree,
    /// Exact ones, as in an integral domain.
    FractionFree,
    /// All, as in a field.
    Gaussian,
}

/// A reduced row echelon form, without its zero rows and its pivot columns.
#[derive(Clone, Debug)]
pub struct Echelon<R: Ring> {
    /// Ascending.
    pub pivots: Vec<usize>,
    /// The other columns, times the denominator.
    pub free: DenseMatrix<R>,
    /// It is 1 over a field. Over polynomials it is a minor of the pivot columns, if there is a free column.
    pub denominator: R::Element,
}

impl<R: Ring> Echelon<R> {
    /// The same form over another ring.
    pub fn map<S: Ring>(self, ring: S, convert: impl Fn(&R::Element) -> S::Element) -> Echelon<S> {
        Echelon { pivots: self.pivots, denominator: convert(&self.denominator), free: self.free.map(ring, convert) }
    }
}

/// The indices below `count` that are not in the list.
pub(crate) fn complement(indices: &[usize], count: usize) -> Vec<usize> {
    let mut is_listed = vec![false; count];
    indices.iter().for_each(|&index| is_listed[index] = true);
    (0..count).filter(|&index| !is_listed[index]).collect()
}

pub(crate) fn not_a_domain(ring: &impl Ring) -> Error {
    Error::Domain(format!("elimination needs exact division, which fails in {ring}"))
}

/// A matrix on its way to row echelon form.
pub(crate) struct Triangular<R: Ring> {
    pub matrix: DenseMatrix<R>,
    /// The column of the pivot of each row that has one.
    pub pivots: Vec<usize>,
    /// Where each row came from.
    pub origins: Vec<usize>,
    /// Whether an odd number of rows were swapped.
    pub is_negated: bool,
}

impl<R: Ring> Triangular<R> {
    pub fn new(matrix: DenseMatrix<R>) -> Self {
        Self { pivots: Vec::new(), origins: (0..matrix.height).collect(), is_negated: false, matrix }
    }

    /// Moves a row up to become the next pivot row.
    pub fn push_pivot(&mut self, row: usize, column: usize) {
        let rank = self.pivots.len();
        self.matrix.swap_rows(rank, row);
        self.origins.swap(rank, row);
        self.is_negated ^= row != rank;
        self.pivots.push(column);
    }

    /// Takes a pivot in this column if there is one, and returns its new row. Small pivots keep growing entries short.
    fn find_pivot(&mut self, column: usize, takes_first: bool) -> Option<usize> {
        let a = &self.matrix;
        let rank = self.pivots.len();
        let mut candidates = (rank..a.height).filter(|&row| !a.ring.is_zero(&a[(row, column)]));
        let row = if takes_first {
            candidates.next()
        } else {
            candidates.min_by_key(|&row| a.ring.size_bits(&a[(row, column)]))
        };
        self.push_pivot(row?, column);
        Some(rank)
    }

    /// Gaussian elimination over a field, whose elements may be `bounded` in size.
    #[inline(never)]
    pub fn by_gauss(matrix: DenseMatrix<R>, bounded: bool) -> Result<Self> {
        let mut form = Self::new(matrix);
        let (height, width) = form.matrix.shape();
        for column in 0..width {
            let Some(top) = form.find_pivot(column, bounded) else { continue };
            if top + 1 == height {
                break;
            }
            let a = &mut form.matrix;
            let inverse = a.ring.unit_inverse(&a[(top, column)]).ok_or_else(|| not_a_domain(&a.ring))?;
            let factor = a.ring.neg(&inverse);
            let end = trimmed(&a.ring, a.row(top)).len();
            for row in top + 1..height {
                let (ring, target, source) = a.two_rows(row, top);
                if ring.is_zero(&target[column]) {
                    continue;
                } else if !bounded {
                    control::poll()?;
                }
                let multiple = ring.mul(&std::mem::replace(&mut target[column], ring.zero()), &factor);
                ring.add_scaled(&mut target[column + 1..end], &source[column + 1..end], &multiple);
            }
            if (height - top) * (width - column) >= POLLED_ENTRIES {
                control::poll()?;
            }
        }
        Ok(form)
    }

    /// Fraction-free elimination over an integral domain.
    #[inline(never)]
    pub fn by_bareiss(matrix: DenseMatrix<R>) -> Result<Self> {
        let mut form = Self::new(matrix);
        let (height, width) = form.matrix.shape();
        let mut previous = form.matrix.ring.one();
        for column in 0..width {
            let Some(top) = form.find_pivot(column, false) else { continue };
            let pivot = form.matrix[(top, column)].clone();
            for row in top + 1..height {
                control::poll()?;
                let (ring, target, source) = form.matrix.two_rows(row, top);
                let lead = std::mem::replace(&mut target[column], ring.zero());
                for (entry, above) in target.iter_mut().zip(&*source).skip(column + 1) {
                    let mut minor = ring.checked_mul(entry, &pivot)?;
                    ring.sub_mul(&mut minor, &lead, above);
                    *entry = divide(ring, minor, &previous)?;
                }
            }
            previous = pivot;
        }
        Ok(form)
    }

    /// Whether the square matrix on the left is invertible.
    pub fn is_regular(&self) -> bool {
        self.pivots.iter().copied().eq(0..self.matrix.height)
    }

    fn signed(&self, value: R::Element) -> R::Element {
        match (self.is_regular(), self.is_negated) {
            (false, _) => self.matrix.ring.zero(),
            (true, true) => self.matrix.ring.neg(&value),
            (true, false) => value,
        }
    }

    fn pivot(&self, row: usize) -> &R::Element {
        &self.matrix[(row, self.pivots[row])]
    }

    fn last_pivot(&self) -> R::Element {
        self.pivots.len().checked_sub(1).map_or_else(|| self.matrix.ring.one(), |last| self.pivot(last).clone())
    }

    /// The determinant of the square matrix on the left, after elimination over a field.
    pub fn gauss_determinant(&self) -> R::Element {
        let ring = &self.matrix.ring;
        self.signed((0..self.pivots.len()).fold(ring.one(), |product, row| ring.mul(&product, self.pivot(row))))
    }

    /// The same after [`Triangular::by_bareiss`].
    pub fn bareiss_determinant(&self) -> R::Element {
        self.signed(self.last_pivot())
    }

    /// The columns without a pivot, in the rows with one.
    pub fn free_part(&self) -> DenseMatrix<R> {
        let rows: Vec<usize> = (0..self.pivots.len()).collect();
        self.matrix.submatrix(&rows, &complement(&self.pivots, self.matrix.width))
    }

    /// Back substitution over a field.
    #[inline(never)]
    pub fn gauss_echelon(self) -> Result<Echelon<R>> {
        let mut free = self.free_part();
        for row in (0..free.height).rev() {
            if free.width == 0 {
                break;
            }
            self.substitute(&mut free, row)?;
            let ring = &self.matrix.ring;
            let inverse = ring.unit_inverse(self.pivot(row)).ok_or_else(|| not_a_domain(ring))?;
            let solved = scaled(ring, free.row(row), &inverse);
            free.row_mut(row).clone_from_slice(&solved);
        }
        Ok(Echelon { pivots: self.pivots, denominator: free.ring.one(), free })
    }

    /// Back substitution without fractions. By Cramer's rule, the last pivot is a common denominator.
    #[inline(never)]
    pub fn bareiss_echelon(self) -> Result<Echelon<R>> {
        let ring = &self.matrix.ring;
        let denominator = self.last_pivot();
        let mut free = self.free_part();
        // The last row is already over that denominator.
        for row in (0..free.height.saturating_sub(1)).rev() {
            control::poll()?;
            for entry in free.row_mut(row) {
                *entry = ring.checked_mul(entry, &denominator)?;
            }
            self.substitute(&mut free, row)?;
            for entry in free.row_mut(row) {
                *entry = divide(ring, std::mem::replace(entry, ring.zero()), self.pivot(row))?;
            }
        }
        Ok(Echelon { pivots: self.pivots, free, denominator })
    }

    /// Removes from one row the unknowns of the rows below it, which are solved.
    fn substitute(&self, free: &mut DenseMatrix<R>, row: usize) -> Result<()> {
        if (free.height - row) * free.width >= POLLED_ENTRIES {
            control::poll()?;
        }
        for below in row + 1..free.height {
            let coefficient = &self.matrix[(row, self.pivots[below])];
            let (ring, target, source) = free.two_rows(row, below);
            if !ring.is_zero(coefficient) {
                ring.add_scaled(target, source, &ring.neg(coefficient));
            }
        }
        Ok(())
    }
}

fn divide<R: Ring>(ring: &R, a: R::Element, b: &R::Element) -> Result<R::Element> {
    if ring.is_zero(&a) || ring.is_one(b) { Ok(a) } else { ring.exact_div(&a, b).ok_or_else(|| not_a_domain(ring)) }
}

/// The schoolbook product, as a dot product for each entry.
pub fn product_by_dots<R: Ring>(a: &DenseMatrix<R>, b: &DenseMatrix<R>) -> Result<DenseMatrix<R>> {
    let columns = b.transpose();
    let mut entries = Vec::with_capacity(a.height * b.width);
    for row in a.rows() {
        control::poll()?;
        entries.extend(columns.rows().map(|column| a.ring.dot(row, column)));
    }
    DenseMatrix::new(a.ring.clone(), a.height, b.width, entries)
}
