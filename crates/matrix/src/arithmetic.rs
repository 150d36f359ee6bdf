//! The trait through which a ring supplies its fast paths.

use crate::elimination::{Echelon, Triangular, product_by_dots};
use crate::{DenseMatrix, characteristic, polynomials};
use monic_dense::DenseArithmetic;
use monic_domains::Result;
use monic_euclid::{PolyDomain, SparseGcd};
use monic_sparse::SparsePoly;

/// The divisions that a ring allows in elimination.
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

/// A ring of entries for [`DenseMatrix`] and [`SparseMatrix`](crate::SparseMatrix).
///
/// An integral domain or a field of your own only has to say so in [`MatrixArithmetic::elimination`].
pub trait MatrixArithmetic: DenseArithmetic {
    /// The divisions that this ring allows.
    fn elimination(&self) -> Elimination;

    /// The product of matrices whose shapes fit.
    #[doc(hidden)]
    fn matrix_product(a: &DenseMatrix<Self>, b: &DenseMatrix<Self>) -> Result<DenseMatrix<Self>> {
        product_by_dots(a, b)
    }

    /// The determinant of a square matrix.
    #[doc(hidden)]
    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<Self::Element> {
        let ring = a.ring();
        Ok(match ring.elimination() {
            Elimination::Gaussian => Triangular::by_gauss(a.clone(), ring.has_bounded_elements())?.gauss_determinant(),
            Elimination::FractionFree => Triangular::by_bareiss(a.clone())?.bareiss_determinant(),
            Elimination::DivisionFree => {
                let constant = characteristic::berkowitz(a)?.swap_remove(0);
                if a.height % 2 == 1 { ring.neg(&constant) } else { constant }
            }
        })
    }

    /// The reduced row echelon form, over an integral domain.
    #[doc(hidden)]
    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        match a.ring.elimination() {
            Elimination::Gaussian => Triangular::by_gauss(a.clone(), a.ring.has_bounded_elements())?.gauss_echelon(),
            _ => Triangular::by_bareiss(a.clone())?.bareiss_echelon(),
        }
    }

    /// The coefficients of det(x·I − A) for a square matrix, from degree 0 up.
    #[doc(hidden)]
    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<Self::Element>> {
        // In an infinite field, Hessenberg's entries grow far beyond those of the result.
        if a.ring.elimination() == Elimination::Gaussian && a.ring.has_bounded_elements() {
            characteristic::hessenberg(a.clone())
        } else {
            characteristic::berkowitz(a)
        }
    }

    /// [`MatrixArithmetic::matrix_determinant`] for polynomials over this ring.
    #[doc(hidden)]
    fn polynomial_determinant(a: &DenseMatrix<PolyDomain<Self>>) -> Result<SparsePoly<Self>>
    where
        Self: SparseGcd,
    {
        polynomials::determinant(a, None)
    }

    /// [`MatrixArithmetic::matrix_echelon`] for polynomials over this ring.
    #[doc(hidden)]
    fn polynomial_echelon(a: &DenseMatrix<PolyDomain<Self>>) -> Result<Echelon<PolyDomain<Self>>>
    where
        Self: SparseGcd,
    {
        polynomials::echelon(a, None)
    }

    /// [`MatrixArithmetic::matrix_characteristic`] for polynomials over this ring.
    #[doc(hidden)]
    fn polynomial_characteristic(a: &DenseMatrix<PolyDomain<Self>>) -> Result<Vec<SparsePoly<Self>>>
    where
        Self: SparseGcd,
    {
        characteristic::berkowitz(a)
    }
}
