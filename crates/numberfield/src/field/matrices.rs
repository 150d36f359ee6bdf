//! Matrices over a number field, as matrices of polynomials in its generator.
//!
//! Minors commute with putting the generator in, and over QQ\[a\] they are found from images modulo primes.

use super::{NumberField, NumberFieldElement as Element};
use monic_domains::{Field, QQ, RationalField, Result, Ring};
use monic_euclid::PolyDomain;
use monic_matrix::{DenseMatrix, Echelon, Elimination, MatrixArithmetic};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// Below this size, elimination in the field itself is as fast.
const LIFTED_SIZE: usize = 6;

fn lifted(a: &DenseMatrix<NumberField>) -> Result<DenseMatrix<PolyDomain<RationalField>>> {
    let ring = SparsePolyRing::anonymous(QQ, 1);
    a.try_map(PolyDomain::new(ring.clone()), |entry| SparsePoly::from_dense(&ring, 0, &a.ring().to_poly(entry)))
}

fn value(field: &NumberField, f: &SparsePoly<RationalField>) -> Result<Element> {
    Ok(field.element(&f.to_dense(0)?))
}

impl MatrixArithmetic for NumberField {
    fn elimination(&self) -> Elimination {
        Elimination::Gaussian
    }

    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<Element> {
        value(a.ring(), &lifted(a)?.determinant()?)
    }

    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<Element>> {
        MatrixArithmetic::matrix_characteristic(&lifted(a)?)?.iter().map(|f| value(a.ring(), f)).collect()
    }

    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        let field = a.ring();
        let (height, width) = a.shape();
        if height.min(width) >= LIFTED_SIZE {
            let Echelon { pivots, free, denominator } = MatrixArithmetic::matrix_echelon(&lifted(a)?)?;
            // The denominator is a minor of the pivot columns, so they stay independent unless it vanishes. Without
            // free columns it may not have been computed.
            let denominator = value(field, &denominator)?;
            if free.shape().1 > 0 && !field.is_zero(&denominator) {
                let scale = field.inv(&denominator)?;
                let free = free.try_map(field.clone(), |f| field.checked_mul(&value(field, f)?, &scale))?;
                return Ok(Echelon { pivots, free, denominator: field.one() });
            }
        }
        monic_matrix::defaults::echelon(a, Elimination::Gaussian)
    }
}
