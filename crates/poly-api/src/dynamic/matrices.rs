//! Matrix algorithms, which move to the typed ring once for each operation.

use super::{Dynamic, Held, Sparse, Value, typed, untyped};
use monic_domains::{Result, Ring};
use monic_euclid::{PolyDomain, SparseGcd};
use monic_matrix::{DenseMatrix, Echelon, Elimination, MatrixArithmetic, defaults};

type Matrix = DenseMatrix<Dynamic>;
type Polynomials<R> = DenseMatrix<PolyDomain<R>>;

fn peeled<R: Ring<Element: Held>>(ring: &R, a: &Matrix) -> DenseMatrix<R> {
    a.map(ring.clone(), |entry| R::Element::peel(entry).clone())
}

fn wrapped<T: Held>(value: &T) -> Value {
    value.clone().wrap()
}

fn typed_entries<R: SparseGcd<Element: Held>>(base: &R, a: &Polynomials<Dynamic>) -> Polynomials<R> {
    a.map(PolyDomain::new(a.ring().poly_ring().with_base(base.clone())), |f| typed(base, f))
}

/// Runs the body on the rings that have their own linear algebra. EX is left to its closure.
macro_rules! natively {
    ($dynamic:expr, $ring:ident => $body:expr, else $other:expr) => {
        if $dynamic.elimination() == Elimination::DivisionFree {
            $other
        } else {
            dispatch!($dynamic, own_elimination, $ring => $body, else $other)
        }
    };
}

impl MatrixArithmetic for Dynamic {
    fn elimination(&self) -> Elimination {
        match self.ground() {
            // An element of EX may be a hidden zero.
            Self::Residues(_) | Self::Expressions(_) => Elimination::DivisionFree,
            _ if self.is_field() => Elimination::Gaussian,
            _ => Elimination::FractionFree,
        }
    }

    fn matrix_product(a: &Matrix, b: &Matrix) -> Result<Matrix> {
        dispatch!(
            a.ring(),
            stored_typed,
            ring => Ok(MatrixArithmetic::matrix_product(&peeled(ring, a), &peeled(ring, b))?.map(a.ring().clone(), wrapped)),
            else defaults::product(a, b)
        )
    }

    fn matrix_determinant(a: &Matrix) -> Result<Value> {
        natively!(
            a.ring(),
            ring => MatrixArithmetic::matrix_determinant(&peeled(ring, a)).map(Held::wrap),
            else defaults::determinant(a, a.ring().elimination())
        )
    }

    fn matrix_echelon(a: &Matrix) -> Result<Echelon<Self>> {
        natively!(
            a.ring(),
            ring => Ok(MatrixArithmetic::matrix_echelon(&peeled(ring, a))?.map(a.ring().clone(), wrapped)),
            else defaults::echelon(a, a.ring().elimination())
        )
    }

    fn matrix_characteristic(a: &Matrix) -> Result<Vec<Value>> {
        natively!(
            a.ring(),
            ring => Ok(MatrixArithmetic::matrix_characteristic(&peeled(ring, a))?.iter().map(wrapped).collect()),
            else defaults::characteristic(a, a.ring().elimination())
        )
    }

    fn polynomial_determinant(a: &Polynomials<Self>) -> Result<Sparse> {
        let base = a.ring().poly_ring().base();
        dispatch!(
            base,
            stored_typed,
            ring => Ok(untyped(base, &MatrixArithmetic::polynomial_determinant(&typed_entries(ring, a))?)),
            else defaults::polynomial_determinant(a)
        )
    }

    fn polynomial_echelon(a: &Polynomials<Self>) -> Result<Echelon<PolyDomain<Self>>> {
        let base = a.ring().poly_ring().base();
        dispatch!(
            base,
            stored_typed,
            ring => Ok(MatrixArithmetic::polynomial_echelon(&typed_entries(ring, a))?.map(a.ring().clone(), |f| untyped(base, f))),
            else defaults::echelon(a, Elimination::FractionFree)
        )
    }

    fn polynomial_characteristic(a: &Polynomials<Self>) -> Result<Vec<Sparse>> {
        let base = a.ring().poly_ring().base();
        dispatch!(
            base,
            stored_typed,
            ring => Ok(MatrixArithmetic::polynomial_characteristic(&typed_entries(ring, a))?.iter().map(|f| untyped(base, f)).collect()),
            else defaults::characteristic(a, Elimination::FractionFree)
        )
    }
}
