//! The algorithms that need nothing of a ring but the divisions that it allows.

use crate::elimination::{Echelon, Elimination, Triangular};
use crate::{DenseMatrix, characteristic, polynomials};
use monic_dense::DenseArithmetic;
use monic_domains::Result;
use monic_euclid::{PolyDomain, SparseGcd};
use monic_sparse::SparsePoly;

pub use crate::elimination::product_by_dots as product;

/// The determinant of a square matrix.
pub fn determinant<R: DenseArithmetic>(a: &DenseMatrix<R>, elimination: Elimination) -> Result<R::Element> {
    let ring = a.ring();
    Ok(match elimination {
        Elimination::Gaussian => Triangular::by_gauss(a.clone(), ring.has_bounded_elements())?.gauss_determinant(),
        Elimination::FractionFree => Triangular::by_bareiss(a.clone())?.bareiss_determinant(),
        Elimination::DivisionFree => {
            let constant = characteristic::berkowitz(a)?.swap_remove(0);
            if a.height % 2 == 1 { ring.neg(&constant) } else { constant }
        }
    })
}

/// The reduced row echelon form, over an integral domain.
pub fn echelon<R: DenseArithmetic>(a: &DenseMatrix<R>, elimination: Elimination) -> Result<Echelon<R>> {
    match elimination {
        Elimination::Gaussian => Triangular::by_gauss(a.clone(), a.ring.has_bounded_elements())?.gauss_echelon(),
        _ => Triangular::by_bareiss(a.clone())?.bareiss_echelon(),
    }
}

/// The coefficients of det(x·I − A) for a square matrix, from degree 0 up.
pub fn characteristic<R: DenseArithmetic>(a: &DenseMatrix<R>, elimination: Elimination) -> Result<Vec<R::Element>> {
    // In an infinite field, Hessenberg's entries grow far beyond those of the result.
    if elimination == Elimination::Gaussian && a.ring.has_bounded_elements() {
        characteristic::hessenberg(a.clone())
    } else {
        characteristic::berkowitz(a)
    }
}

/// The determinant of polynomials over an integral domain, by minors or without fractions.
pub fn polynomial_determinant<R: SparseGcd>(a: &DenseMatrix<PolyDomain<R>>) -> Result<SparsePoly<R>> {
    polynomials::determinant(a, None)
}
