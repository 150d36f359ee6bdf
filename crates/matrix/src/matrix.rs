//! The matrix type, and operations that only move entries.

use monic_domains::padding::pad_with;
use monic_domains::{Error, Result, Ring, control};
use monic_expr::ExprRing;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Index, IndexMut};

/// A matrix that stores all its entries, row by row. Index it as `a[(row, column)]`, from 0.
///
/// Operators panic if the rings or shapes do not fit; the `checked_` methods return an error instead.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_matrix::DenseMatrix;
///
/// let a = DenseMatrix::from_i64s(ZZ, &[[1, 1], [1, 0]])?;
/// assert_eq!(a.pow(10)?[(0, 1)], 55);
/// assert_eq!(a.characteristic_polynomial()?.to_string(), "x**2 - x - 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "DomainMatrix", alias = "DDM")]
pub struct DenseMatrix<R: Ring> {
    pub(crate) ring: R,
    pub(crate) height: usize,
    pub(crate) width: usize,
    pub(crate) entries: Vec<R::Element>,
}

impl<R: Ring> Eq for DenseMatrix<R> {}

impl<R: Ring> Hash for DenseMatrix<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.shape(), &self.entries).hash(state);
    }
}

/// Fails if a dense matrix of this shape would pass the limits.
pub(crate) fn check_size<R: Ring>(height: usize, width: usize) -> Result<()> {
    let count = (height.max(1) as u64).saturating_mul(width.max(1) as u64);
    control::limits().check_bytes(count.saturating_mul(size_of::<R::Element>() as u64))
}

pub(crate) fn check_square((height, width): (usize, usize), result: &str) -> Result<()> {
    if height == width {
        return Ok(());
    }
    Err(Error::Domain(format!("only a square matrix has {result}, and this one is {height} by {width}")))
}

/// Fails unless the rings are the same and the shapes `fit`. The `action` completes "cannot be …".
pub(crate) fn check_operands<R: Ring>(
    rings: [&R; 2],
    shapes: [(usize, usize); 2],
    fit: bool,
    action: &str,
) -> Result<()> {
    let [(m, n), (p, q)] = shapes;
    if rings[0] != rings[1] {
        Err(Error::UnificationFailed(format!("one matrix is over {}, and the other over {}", rings[0], rings[1])))
    } else if !fit {
        Err(Error::Domain(format!("matrices of {m} by {n} and {p} by {q} cannot be {action}")))
    } else {
        Ok(())
    }
}

impl<R: Ring> DenseMatrix<R> {
    /// The matrix with these entries, row by row. Residues that are too large are reduced.
    pub fn new(ring: R, height: usize, width: usize, mut entries: Vec<R::Element>) -> Result<Self> {
        ring.canonicalize(&mut entries);
        if height.checked_mul(width) != Some(entries.len()) {
            return Err(Error::Domain(format!("{} entries cannot fill a {height} by {width} matrix", entries.len())));
        }
        Ok(Self { ring, height, width, entries })
    }

    /// The matrix with these rows. It fails if their lengths differ.
    pub fn from_rows<Row: IntoIterator<Item = R::Element>>(
        ring: R,
        rows: impl IntoIterator<Item = Row>,
    ) -> Result<Self> {
        let mut matrix = Self { ring, height: 0, width: 0, entries: Vec::new() };
        for row in rows {
            let start = matrix.entries.len();
            matrix.entries.extend(row);
            let len = matrix.entries.len() - start;
            matrix.height += 1;
            if matrix.height == 1 {
                matrix.width = len;
            } else if len != matrix.width {
                let number = matrix.height;
                let width = matrix.width;
                return Err(Error::Domain(format!("row {number} has length {len}, but the first has length {width}")));
            }
        }
        matrix.ring.canonicalize(&mut matrix.entries);
        Ok(matrix)
    }

    /// The matrix with the images of these integers as entries.
    pub fn from_i64s(ring: R, rows: &[impl AsRef<[i64]>]) -> Result<Self> {
        Self::from_rows(ring.clone(), rows.iter().map(|row| row.as_ref().iter().map(|&n| ring.embed_i64(n))))
    }

    /// The matrix whose entries are `entry(row, column)`, unless it would pass the limits.
    pub fn from_fn(
        ring: R,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> R::Element,
    ) -> Result<Self> {
        check_size::<R>(height, width)?;
        let mut entries = Vec::with_capacity(height * width);
        for row in 0..height {
            entries.extend((0..width).map(|column| entry(row, column)));
        }
        Self::new(ring, height, width, entries)
    }

    /// The zero matrix, unless it would pass the limits.
    #[doc(alias = "zeros")]
    pub fn zero(ring: R, height: usize, width: usize) -> Result<Self> {
        check_size::<R>(height, width)?;
        Ok(Self { entries: vec![ring.zero(); height * width], ring, height, width })
    }

    /// The identity matrix, unless it would pass the limits.
    #[doc(alias = "eye")]
    pub fn identity(ring: R, size: usize) -> Result<Self> {
        let mut identity = Self::zero(ring, size, size)?;
        (0..size).for_each(|i| identity[(i, i)] = identity.ring.one());
        Ok(identity)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.height, self.width)
    }

    /// All entries, row by row.
    pub fn entries(&self) -> &[R::Element] {
        &self.entries
    }

    /// All entries, row by row.
    pub fn into_entries(self) -> Vec<R::Element> {
        self.entries
    }

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn row(&self, row: usize) -> &[R::Element] {
        &self.entries[row * self.width..(row + 1) * self.width]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[R::Element]> + ExactSizeIterator {
        (0..self.height).map(|row| self.row(row))
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [R::Element] {
        &mut self.entries[row * self.width..(row + 1) * self.width]
    }

    /// The ring, a row to change, and another row.
    #[inline]
    pub(crate) fn two_rows(&mut self, target: usize, source: usize) -> (&R, &mut [R::Element], &mut [R::Element]) {
        let width = self.width;
        let (upper, lower) = self.entries.split_at_mut(target.max(source) * width);
        let first = &mut upper[target.min(source) * width..][..width];
        let second = &mut lower[..width];
        if target < source { (&self.ring, first, second) } else { (&self.ring, second, first) }
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (_, first, second) = self.two_rows(i, j);
            first.swap_with_slice(second);
        }
    }

    /// Whether all entries are 0.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|entry| self.ring.is_zero(entry))
    }

    /// The largest [`Ring::size_bits`] of an entry.
    pub(crate) fn entry_bits(&self) -> u64 {
        monic_dense::slices::max_bits(&self.ring, &self.entries)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        for column in 0..self.width {
            entries.extend(self.rows().map(|row| row[column].clone()));
        }
        Self { ring: self.ring.clone(), height: self.width, width: self.height, entries }
    }

    /// The entries in these rows and columns, in the order given.
    ///
    /// # Panics
    /// If an index is out of range.
    #[must_use]
    #[doc(alias = "extract")]
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(rows.len() * columns.len());
        for row in rows.iter().map(|&row| self.row(row)) {
            entries.extend(columns.iter().map(|&column| row[column].clone()));
        }
        Self { ring: self.ring.clone(), height: rows.len(), width: columns.len(), entries }
    }

    /// This matrix with the columns of another after its own.
    pub fn hstack(&self, other: &Self) -> Result<Self> {
        self.check_with(other, self.height == other.height, "put side by side")?;
        check_size::<R>(self.height, self.width + other.width)?;
        let mut entries = Vec::with_capacity(self.entries.len() + other.entries.len());
        for (left, right) in self.rows().zip(other.rows()) {
            entries.extend_from_slice(left);
            entries.extend_from_slice(right);
        }
        Self::new(self.ring.clone(), self.height, self.width + other.width, entries)
    }

    /// This matrix with the rows of another below its own.
    pub fn vstack(&self, other: &Self) -> Result<Self> {
        self.check_with(other, self.width == other.width, "stacked")?;
        let entries = [&self.entries[..], &other.entries].concat();
        Self::new(self.ring.clone(), self.height + other.height, self.width, entries)
    }

    /// The matrix over another ring, with `convert` applied to each entry.
    pub fn map<S: Ring>(&self, ring: S, convert: impl FnMut(&R::Element) -> S::Element) -> DenseMatrix<S> {
        let mut entries: Vec<S::Element> = self.entries.iter().map(convert).collect();
        ring.canonicalize(&mut entries);
        DenseMatrix { ring, height: self.height, width: self.width, entries }
    }

    /// [`DenseMatrix::map`], with a conversion that can fail.
    pub fn try_map<S: Ring>(
        &self,
        ring: S,
        convert: impl FnMut(&R::Element) -> Result<S::Element>,
    ) -> Result<DenseMatrix<S>> {
        DenseMatrix::new(ring, self.height, self.width, self.entries.iter().map(convert).collect::<Result<_>>()?)
    }

    pub(crate) fn check_with(&self, other: &Self, fit: bool, action: &str) -> Result<()> {
        check_operands([&self.ring, &other.ring], [self.shape(), other.shape()], fit, action)
    }
}

impl<R: ExprRing> DenseMatrix<R> {
    /// Reads each entry from text.
    pub fn parse<'a>(ring: R, rows: &[impl AsRef<[&'a str]>]) -> Result<Self> {
        let read = |row: &[&str]| row.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>>>();
        let rows = rows.iter().map(|row| read(row.as_ref())).collect::<Result<Vec<_>>>()?;
        Self::from_rows(ring, rows)
    }
}

impl<R: Ring> Index<(usize, usize)> for DenseMatrix<R> {
    type Output = R::Element;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &R::Element {
        &self.row(row)[column]
    }
}

impl<R: Ring> IndexMut<(usize, usize)> for DenseMatrix<R> {
    #[inline]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut R::Element {
        &mut self.row_mut(row)[column]
    }
}

/// Writes the list of rows, as in `[[1, 2], [3, 4]]`.
impl<R: ExprRing> fmt::Display for DenseMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            f.write_str("[")?;
            for (i, row) in self.rows().enumerate() {
                let entries: Vec<String> = row.iter().map(|entry| self.ring.to_expr(entry).to_string()).collect();
                write!(f, "{}[{}]", if i > 0 { ", " } else { "" }, entries.join(", "))?;
            }
            f.write_str("]")
        })
    }
}
