//! An echelon form from the pivots of one image.
//!
//! A block that is regular in an image is regular, so the other columns can be solved for in its rows. The result is
//! the echelon form if it has that shape and also fits the other rows. Otherwise the image was unlucky.

use crate::DenseMatrix;
use crate::elimination::{Echelon, complement};
use crate::words::{self, WordMatrix};
use monic_domains::{Result, Ring};

type Product<R> = fn(&DenseMatrix<R>, &DenseMatrix<R>) -> Result<DenseMatrix<R>>;

pub(crate) struct Profile {
    rows: Vec<usize>,
    pivots: Vec<usize>,
    free_columns: Vec<usize>,
}

impl Profile {
    pub fn of(image: WordMatrix) -> Result<Self> {
        let width = image.width;
        let form = words::triangular(image)?;
        let mut rows = form.origins[..form.pivots.len()].to_vec();
        rows.sort_unstable();
        Ok(Self { rows, free_columns: complement(&form.pivots, width), pivots: form.pivots })
    }

    /// Whether every column has a pivot, so that nothing is left to solve for.
    pub fn is_trivial(&self) -> bool {
        self.free_columns.is_empty()
    }

    /// The regular block, and then the other columns in its rows.
    pub fn system<R: Ring>(&self, a: &DenseMatrix<R>) -> DenseMatrix<R> {
        a.submatrix(&self.rows, &[&self.pivots[..], &self.free_columns].concat())
    }

    /// The echelon form, if the solution of the [`Profile::system`] gives it.
    pub fn confirm<R: Ring>(
        self,
        a: &DenseMatrix<R>,
        free: DenseMatrix<R>,
        denominator: R::Element,
        product: Product<R>,
    ) -> Result<Option<Echelon<R>>> {
        let ring = &a.ring;
        for (row, pivot) in free.rows().zip(&self.pivots) {
            let before_pivot = self.free_columns.partition_point(|column| column < pivot);
            if !row[..before_pivot].iter().all(|entry| ring.is_zero(entry)) {
                return Ok(None);
            }
        }
        let others = complement(&self.rows, a.height);
        let found = product(&a.submatrix(&others, &self.pivots), &free)?;
        let expected =
            a.submatrix(&others, &self.free_columns).map(ring.clone(), |entry| ring.mul(entry, &denominator));
        Ok((found == expected).then_some(Echelon { pivots: self.pivots, free, denominator }))
    }
}
