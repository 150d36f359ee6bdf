//! The sparse matrix type, and operations that only move entries.

use crate::DenseMatrix;
use crate::matrix::check_operands;
use monic_domains::{Error, Result, Ring, control, sorting};

/// The non-zero entries of a row, each after its column, ascending.
pub(super) type Row<R> = Vec<(usize, <R as Ring>::Element)>;

/// A matrix that stores only its non-zero entries.
///
/// Elimination takes the pivots that cause least fill, and moves to [`DenseMatrix`] once what is left is dense. So a
/// banded system of n equations costs O(n) operations, and a full one no more than it would as a dense matrix.
///
/// ```
/// use monic_domains::{QQ, Rational};
/// use monic_matrix::SparseMatrix;
///
/// // 2·xᵢ = xᵢ₋₁ + xᵢ₊₁ along a rod, whose ends are held at 0 and 1.
/// let n = 999;
/// let neighbours = (1..n).flat_map(|i| [(i, i - 1, Rational::from(-1)), (i - 1, i, Rational::from(-1))]);
/// let a = SparseMatrix::from_entries(QQ, n, n, neighbours.chain((0..n).map(|i| (i, i, Rational::from(2)))))?;
/// let b = SparseMatrix::from_entries(QQ, n, 1, [(n - 1, 0, Rational::ONE)])?;
/// assert_eq!(a.solve(&b)?.unwrap().get(249, 0), Some(Rational::new(1, 4)?));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "SDM")]
pub struct SparseMatrix<R: Ring> {
    pub(super) ring: R,
    pub(super) width: usize,
    pub(super) rows: Vec<Row<R>>,
}

impl<R: Ring> Eq for SparseMatrix<R> {}

/// `a + factor · b`. `notify` hears of each column that gains an entry (true) or loses one (false).
pub(super) fn combine<R: Ring>(
    ring: &R,
    a: Row<R>,
    b: &[(usize, R::Element)],
    factor: &R::Element,
    mut notify: impl FnMut(usize, bool),
) -> Row<R> {
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut own = a.into_iter().peekable();
    for (column, entry) in b {
        sum.extend(std::iter::from_fn(|| own.next_if(|(earlier, _)| earlier < column)));
        let existing = own.next_if(|(same, _)| same == column);
        let was_there = existing.is_some();
        let value = match existing {
            Some((_, mut value)) => {
                ring.add_mul(&mut value, entry, factor);
                value
            }
            None => ring.mul(entry, factor),
        };
        let is_there = !ring.is_zero(&value);
        if is_there != was_there {
            notify(*column, is_there);
        }
        if is_there {
            sum.push((*column, value));
        }
    }
    sum.extend(own);
    sum
}

impl<R: Ring> SparseMatrix<R> {
    /// The matrix with the entries `(row, column, value)`. Those in the same place are added.
    ///
    /// It fails if a place is outside the shape, or the shape would pass the limits.
    #[doc(alias = "from_dok")]
    pub fn from_entries(
        ring: R,
        height: usize,
        width: usize,
        entries: impl IntoIterator<Item = (usize, usize, R::Element)>,
    ) -> Result<Self> {
        Self::check_entry_count(height.saturating_add(width))?;
        let mut rows: Vec<Row<R>> = vec![Vec::new(); height];
        for (row, column, mut value) in entries {
            ring.canonicalize(std::slice::from_mut(&mut value));
            if row >= height || column >= width {
                return Err(Error::Domain(format!("a {height} by {width} matrix has no entry ({row}, {column})")));
            }
            rows[row].push((column, value));
        }
        for row in &mut rows {
            sorting::sort_by_key(row, |(column, _)| *column);
            row.dedup_by(|later, earlier| {
                let is_same = later.0 == earlier.0;
                if is_same {
                    ring.add_assign(&mut earlier.1, &later.1);
                }
                is_same
            });
            row.retain(|(_, value)| !ring.is_zero(value));
        }
        Ok(Self { ring, width, rows })
    }

    /// The identity matrix, unless it would pass the limits.
    pub fn identity(ring: R, size: usize) -> Result<Self> {
        Self::from_entries(ring.clone(), size, size, (0..size).map(|i| (i, i, ring.one())))
    }

    pub(super) fn check_entry_count(count: usize) -> Result<()> {
        control::limits()
            .check_bytes(count.saturating_mul(size_of::<(usize, R::Element)>() + size_of::<Row<R>>()) as u64)
    }

    pub(super) fn with(&self, width: usize, rows: Vec<Row<R>>) -> Self {
        Self { ring: self.ring.clone(), width, rows }
    }

    pub(super) fn check_with(&self, other: &Self, fit: bool, action: &str) -> Result<()> {
        check_operands([&self.ring, &other.ring], [self.shape(), other.shape()], fit, action)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.width)
    }

    /// The number of non-zero entries.
    #[doc(alias = "nnz")]
    pub fn entry_count(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    /// The non-zero entries as `(row, column, value)`, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &R::Element)> {
        self.rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |(j, value)| (i, *j, value)))
    }

    /// An entry, or `None` outside the shape.
    pub fn get(&self, row: usize, column: usize) -> Option<R::Element> {
        let row = self.rows.get(row).filter(|_| column < self.width)?;
        let found = row.binary_search_by_key(&column, |(column, _)| *column);
        Some(found.map_or_else(|_| self.ring.zero(), |index| row[index].1.clone()))
    }

    /// The same matrix with all its entries stored, unless that would pass the limits.
    pub fn to_dense(&self) -> Result<DenseMatrix<R>> {
        let mut dense = DenseMatrix::zero(self.ring.clone(), self.rows.len(), self.width)?;
        self.entries().for_each(|(row, column, value)| dense[(row, column)] = value.clone());
        Ok(dense)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut columns = vec![Vec::new(); self.width];
        self.entries().for_each(|(row, column, value)| columns[column].push((row, value.clone())));
        self.with(self.rows.len(), columns)
    }

    /// This matrix with the columns of another after its own.
    pub fn hstack(&self, other: &Self) -> Result<Self> {
        self.check_with(other, self.rows.len() == other.rows.len(), "put side by side")?;
        let mut rows = self.rows.clone();
        other.entries().for_each(|(row, column, value)| rows[row].push((self.width + column, value.clone())));
        Ok(self.with(self.width + other.width, rows))
    }

    /// This matrix with the rows of another below its own.
    pub fn vstack(&self, other: &Self) -> Result<Self> {
        self.check_with(other, self.width == other.width, "stacked")?;
        Ok(self.with(self.width, [&self.rows[..], &other.rows].concat()))
    }

    /// The matrix over another ring, with `convert` applied to each non-zero entry.
    pub fn try_map<S: Ring>(
        &self,
        ring: S,
        mut convert: impl FnMut(&R::Element) -> Result<S::Element>,
    ) -> Result<SparseMatrix<S>> {
        let mut rows = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            let mut converted = Vec::with_capacity(row.len());
            for (column, value) in row {
                converted.extend(Some((*column, convert(value)?)).filter(|(_, value)| !ring.is_zero(value)));
            }
            rows.push(converted);
        }
        Ok(SparseMatrix { ring, width: self.width, rows })
    }
}

impl<R: Ring> From<DenseMatrix<R>> for SparseMatrix<R> {
    fn from(dense: DenseMatrix<R>) -> Self {
        let DenseMatrix { ring, height, width, entries } = dense;
        let mut entries = entries.into_iter();
        let mut next_row =
            || entries.by_ref().take(width).enumerate().filter(|(_, value)| !ring.is_zero(value)).collect();
        let rows = (0..height).map(|_| next_row()).collect();
        Self { ring, width, rows }
    }
}
