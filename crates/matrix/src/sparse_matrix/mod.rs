//! Matrices that store only their non-zero entries.

mod elimination;
mod storage;

pub use storage::SparseMatrix;

use crate::MatrixArithmetic;
use crate::elimination::complement;
use crate::linear::singular;
use crate::matrix::check_square;
use elimination::{Order, Reducer};
use monic_domains::{Field, Result, control, sorting};
use std::collections::BTreeMap;
use storage::{Row, combine};

/// If more than one entry in this many is not zero in both factors, the dense product is faster.
const DENSE_PRODUCT_SHARE: usize = 8;

impl<R: MatrixArithmetic> SparseMatrix<R> {
    fn plus_multiple(&self, other: &Self, factor: i64) -> Result<Self> {
        self.check_with(other, self.shape() == other.shape(), "added or subtracted")?;
        let factor = self.ring.embed_i64(factor);
        let sum = |(a, b): (&Row<R>, &Row<R>)| combine(&self.ring, a.clone(), b, &factor, |_, _| {});
        Ok(self.with(self.width, self.rows.iter().zip(&other.rows).map(sum).collect()))
    }

    /// The sum, with an error if the rings or shapes differ.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(other, 1)
    }

    /// The difference, with an error if the rings or shapes differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(other, -1)
    }

    /// The product, with an error if the operands do not fit or it would pass the limits.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.check_with(other, self.width == other.rows.len(), "multiplied")?;
        let is_full =
            |a: &Self| a.entry_count().saturating_mul(DENSE_PRODUCT_SHARE) > a.rows.len().saturating_mul(a.width);
        if is_full(self) && is_full(other) {
            return Ok(self.to_dense()?.checked_mul(&other.to_dense()?)?.into());
        }
        let ring = &self.ring;
        let mut rows = Vec::with_capacity(self.rows.len());
        let mut count = 0;
        for row in &self.rows {
            control::poll()?;
            let mut sums = BTreeMap::new();
            for (middle, a) in row {
                for (column, b) in &other.rows[*middle] {
                    ring.add_assign(sums.entry(*column).or_insert_with(|| ring.zero()), &ring.checked_mul(a, b)?);
                }
            }
            count += sums.len();
            Self::check_entry_count(count)?;
            rows.push(sums.into_iter().filter(|(_, sum)| !ring.is_zero(sum)).collect());
        }
        Ok(self.with(other.width, rows))
    }
}

impl<R: MatrixArithmetic + Field> SparseMatrix<R> {
    /// The determinant of a square matrix.
    #[doc(alias = "det")]
    pub fn determinant(&self) -> Result<R::Element> {
        check_square(self.shape(), "a determinant")?;
        Reducer::new(self.clone(), Order::Sparsest { preferred: self.width }).determinant()
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        Reducer::new(self.clone(), Order::Sparsest { preferred: self.width }).rank()
    }

    /// The non-zero rows of the reduced echelon form. Pivots are first sought among the `preferred` leading columns.
    fn reduced_rows(self, preferred: usize) -> Result<Vec<Row<R>>> {
        let empty = self.with(self.width, Vec::new());
        let mut rows = Reducer::new(self, Order::Sparsest { preferred }).reduce()?;
        if rows.iter().any(|(pivot, row)| row[0].0 != *pivot) {
            // The rows are reduced, but for other pivots than the leftmost.
            let basis = empty.with(empty.width, rows.into_iter().map(|(_, row)| row).collect());
            rows = Reducer::new(basis, Order::Leftmost).reduce()?;
        }
        sorting::sort_by_key(&mut rows, |(pivot, _)| *pivot);
        Ok(rows.into_iter().map(|(_, row)| row).collect())
    }

    /// The reduced row echelon form, and its pivot columns.
    pub fn rref(&self) -> Result<(Self, Vec<usize>)> {
        let mut rows = self.clone().reduced_rows(self.rows.len().min(self.width.saturating_sub(1)))?;
        let pivots = rows.iter().map(|row| row[0].0).collect();
        rows.resize(self.rows.len(), Vec::new());
        Ok((self.with(self.width, rows), pivots))
    }

    /// Rows that are a basis of the vectors v with A·v = 0, as [`DenseMatrix::null_space`](crate::DenseMatrix::null_space)
    /// gives them.
    #[doc(alias = "nullspace", alias = "kernel")]
    pub fn null_space(&self) -> Result<Self> {
        let (form, pivots) = self.rref()?;
        let columns = form.transpose();
        let vector = |free: usize| {
            let bound = columns.rows[free].iter().map(|(row, entry)| (pivots[*row], self.ring.neg(entry)));
            bound.chain([(free, self.ring.one())]).collect()
        };
        Ok(self.with(self.width, complement(&pivots, self.width).into_iter().map(vector).collect()))
    }

    /// An X with A·X = B, or `None` if there is none. Unknowns that are free are 0.
    pub fn solve(&self, right: &Self) -> Result<Option<Self>> {
        self.check_with(right, self.rows.len() == right.rows.len(), "the two sides of a system")?;
        let mut solution = vec![Vec::new(); self.width];
        for row in self.hstack(right)?.reduced_rows(self.width)? {
            let Some(unknown) = solution.get_mut(row[0].0) else { return Ok(None) };
            unknown
                .extend(row.into_iter().filter_map(|(column, entry)| Some((column.checked_sub(self.width)?, entry))));
        }
        Ok(Some(self.with(right.width, solution)))
    }

    /// The inverse. It fails with [`Error::NotInvertible`](monic_domains::Error::NotInvertible) if there is none.
    #[doc(alias = "inv")]
    pub fn inverse(&self) -> Result<Self> {
        check_square(self.shape(), "an inverse")?;
        self.solve(&Self::identity(self.ring.clone(), self.width)?)?.ok_or_else(singular)
    }
}
