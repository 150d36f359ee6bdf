//! The choice of algorithm for each ring.

use crate::elimination::{Echelon, product_by_dots};
use crate::polynomials::{self, OverIntegers, OverWords};
use crate::{DenseMatrix, Elimination, MatrixArithmetic, integers, quotients, words};
use monic_dense::{DensePoly, DensePolyRing};
use monic_domains::{BigPrimeField, GaussianIntegers, GaussianRationals, Integer, IntegerRing, IntegersMod};
use monic_domains::{PrimeField, QQ, RationalField, Result, WordIntegersMod};
use monic_euclid::{FractionField, PolyDomain, SparseGcd};
use monic_galois::{ExtensionField, PrimeOrderField};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// Below this size, packing for the product kernel costs more than it saves.
const PACKED_PRODUCT_SIZE: usize = 12;

type Polynomials<R> = DenseMatrix<PolyDomain<R>>;

macro_rules! by_default {
    ($([$($generics:tt)*] $ring:ty: $elimination:ident),*) => {$(
        impl<$($generics)*> MatrixArithmetic for $ring {
            fn elimination(&self) -> Elimination {
                Elimination::$elimination
            }
        }
    )*};
}
by_default!(
    [] BigPrimeField: Gaussian,
    [F: PrimeOrderField] ExtensionField<F>: Gaussian,
    [] GaussianIntegers: FractionFree,
    [] IntegersMod: DivisionFree,
    [] WordIntegersMod: DivisionFree
);

/// The methods of a ring that has fast paths for matrices of its polynomials.
macro_rules! interpolating {
    ($interpolator:expr) => {
        fn polynomial_determinant(a: &Polynomials<Self>) -> Result<SparsePoly<Self>> {
            polynomials::determinant(a, Some($interpolator))
        }

        fn polynomial_echelon(a: &Polynomials<Self>) -> Result<Echelon<PolyDomain<Self>>> {
            polynomials::echelon(a, $interpolator)
        }

        fn polynomial_characteristic(a: &Polynomials<Self>) -> Result<Vec<SparsePoly<Self>>> {
            polynomials::characteristic(a, $interpolator)
        }
    };
}

/// The methods of a field of fractions.
macro_rules! clearing_denominators {
    () => {
        fn elimination(&self) -> Elimination {
            Elimination::Gaussian
        }

        fn matrix_product(a: &DenseMatrix<Self>, b: &DenseMatrix<Self>) -> Result<DenseMatrix<Self>> {
            quotients::product(a, b)
        }

        fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<Self::Element> {
            quotients::determinant(a)
        }

        fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
            quotients::echelon(a)
        }

        fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<Self::Element>> {
            quotients::characteristic(a)
        }
    };
}

impl MatrixArithmetic for PrimeField {
    interpolating!(&OverWords);

    fn elimination(&self) -> Elimination {
        Elimination::Gaussian
    }

    fn matrix_product(a: &DenseMatrix<Self>, b: &DenseMatrix<Self>) -> Result<DenseMatrix<Self>> {
        if a.height.min(b.width) < PACKED_PRODUCT_SIZE { product_by_dots(a, b) } else { words::product(a, b) }
    }

    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<u64> {
        Ok(words::triangular(a.clone())?.gauss_determinant())
    }

    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        words::reduced(words::triangular(a.clone())?)
    }

    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<u64>> {
        crate::characteristic::hessenberg(a.clone())
    }
}

impl MatrixArithmetic for IntegerRing {
    interpolating!(&OverIntegers);

    fn elimination(&self) -> Elimination {
        Elimination::FractionFree
    }

    fn matrix_product(a: &DenseMatrix<Self>, b: &DenseMatrix<Self>) -> Result<DenseMatrix<Self>> {
        integers::product(a, b)
    }

    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<Integer> {
        integers::determinant(a)
    }

    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        integers::echelon(a)
    }

    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<Integer>> {
        integers::characteristic(a)
    }
}

impl MatrixArithmetic for RationalField {
    clearing_denominators!();

    fn polynomial_determinant(a: &Polynomials<Self>) -> Result<SparsePoly<Self>> {
        quotients::determinant(a)
    }

    fn polynomial_echelon(a: &Polynomials<Self>) -> Result<Echelon<PolyDomain<Self>>> {
        let found = IntegerRing::polynomial_echelon(&quotients::clear_rows(a)?.1)?;
        Ok(found.map(a.ring.clone(), |f| f.embed_in(&QQ)))
    }

    fn polynomial_characteristic(a: &Polynomials<Self>) -> Result<Vec<SparsePoly<Self>>> {
        quotients::characteristic(a)
    }
}

impl MatrixArithmetic for GaussianRationals {
    clearing_denominators!();
}

impl<R: SparseGcd + MatrixArithmetic> MatrixArithmetic for FractionField<R> {
    clearing_denominators!();
}

impl<R: SparseGcd + MatrixArithmetic> MatrixArithmetic for PolyDomain<R> {
    fn elimination(&self) -> Elimination {
        Elimination::FractionFree
    }

    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<SparsePoly<R>> {
        R::polynomial_determinant(a)
    }

    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        R::polynomial_echelon(a)
    }

    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<SparsePoly<R>>> {
        R::polynomial_characteristic(a)
    }
}

fn from_sparse<R: SparseGcd>(a: &DenseMatrix<SparsePolyRing<R>>) -> Polynomials<R> {
    a.map(PolyDomain::new(a.ring.clone()), Clone::clone)
}

impl<R: SparseGcd + MatrixArithmetic> MatrixArithmetic for SparsePolyRing<R> {
    fn elimination(&self) -> Elimination {
        Elimination::FractionFree
    }

    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<SparsePoly<R>> {
        R::polynomial_determinant(&from_sparse(a))
    }

    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        Ok(R::polynomial_echelon(&from_sparse(a))?.map(a.ring.clone(), Clone::clone))
    }

    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<SparsePoly<R>>> {
        R::polynomial_characteristic(&from_sparse(a))
    }
}

fn from_dense<R: SparseGcd>(a: &DenseMatrix<DensePolyRing<R>>) -> Result<Polynomials<R>> {
    let ring = SparsePolyRing::anonymous(a.ring.base().clone(), 1);
    a.try_map(PolyDomain::new(ring.clone()), |f| SparsePoly::from_dense(&ring, 0, f))
}

impl<R: SparseGcd + MatrixArithmetic> MatrixArithmetic for DensePolyRing<R> {
    fn elimination(&self) -> Elimination {
        Elimination::FractionFree
    }

    fn matrix_determinant(a: &DenseMatrix<Self>) -> Result<DensePoly<R>> {
        R::polynomial_determinant(&from_dense(a)?)?.to_dense(0)
    }

    fn matrix_echelon(a: &DenseMatrix<Self>) -> Result<Echelon<Self>> {
        let Echelon { pivots, free, denominator } = R::polynomial_echelon(&from_dense(a)?)?;
        Ok(Echelon {
            pivots,
            free: free.try_map(a.ring.clone(), |f| f.to_dense(0))?,
            denominator: denominator.to_dense(0)?,
        })
    }

    fn matrix_characteristic(a: &DenseMatrix<Self>) -> Result<Vec<DensePoly<R>>> {
        R::polynomial_characteristic(&from_dense(a)?)?.iter().map(|f| f.to_dense(0)).collect()
    }
}
