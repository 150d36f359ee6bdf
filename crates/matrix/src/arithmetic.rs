//! The trait through which a ring supplies its fast paths.

use crate::elimination::{Echelon, Elimination};
use crate::{DenseMatrix, defaults};
use monic_dense::DenseArithmetic;
use monic_domains::Result;
use monic_euclid::{PolyDomain, SparseGcd};
use monic_sparse::SparsePoly;

/// A ring of entries for [`DenseMatrix`] and [`SparseMatrix`](crate::SparseMatrix).
///
/// An integral domain or a field of your own only has to say so in [`MatrixArithmetic::elimination`].
///
/// ```
/// use monic_domains::{QQ, ZZ};
/// use monic_matrix::{Elimination, MatrixArithmetic};
///
/// fn divides_freely<R: MatrixArithmetic>(ring: R) -> bool {
///     ring.elimination() == Elimination::Gaussian
/// }
/// assert!(divides_freely(QQ) && !divides_freely(ZZ));
/// ```
pub trait MatrixArithmetic: DenseArithmetic {
    /// The divisions that this ring allows.
    fn elimination(&self) -> Elimination;

    /// The product of matrices whose shapes fit.
    #[doc(hidden)]
    fn matrix_product(a: &DenseMatrix<Self>, b: &DenseMatrix<Self>) -> Result<DenseMatrix<Self>> {
        defaults::product(a, b)
    }

    /// The determinant of a square matrix.
    #[doc(hidden)]
    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<Self::Element> {
        defaults::determinant(a, a.ring.elimination())
    }

    /// The reduced row echelon form, over an integral domain.
    #[doc(hidden)]
    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        defaults::echelon(a, a.ring.elimination())
    }

    /// The coefficients of det(x·I − A) for a square matrix, from degree 0 up.
    #[doc(hidden)]
    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<Self::Element>> {
        defaults::characteristic(a, a.ring.elimination())
    }

    /// [`MatrixArithmetic::matrix_determinant`] for polynomials over this ring.
    #[doc(hidden)]
    fn polynomial_determinant(a: &DenseMatrix<PolyDomain<Self>>) -> Result<SparsePoly<Self>>
    where
        Self: SparseGcd,
    {
        defaults::polynomial_determinant(a)
    }

    /// [`MatrixArithmetic::matrix_echelon`] for polynomials over this ring.
    #[doc(hidden)]
    fn polynomial_echelon(a: &DenseMatrix<PolyDomain<Self>>) -> Result<Echelon<PolyDomain<Self>>>
    where
        Self: SparseGcd,
    {
        defaults::echelon(a, Elimination::FractionFree)
    }

    /// [`MatrixArithmetic::matrix_characteristic`] for polynomials over this ring.
    #[doc(hidden)]
    fn polynomial_characteristic(a: &DenseMatrix<PolyDomain<Self>>) -> Result<Vec<SparsePoly<Self>>>
    where
        Self: SparseGcd,
    {
        defaults::characteristic(a, Elimination::FractionFree)
    }
}
