//! The choice of algorithm for each coefficient ring.

use super::{Lifting, finite_fields, integers, preparation};
use crate::DenseFactor;
use monic_dense::{DensePoly, Factorization};
use monic_domains::{BigPrimeField, IntegerRing, PrimeField, QQ, RationalField, Result};
use monic_euclid::{Flattened, FractionField, PolyDomain, SparseGcd};
use monic_galois::{ExtensionField, PrimeOrderField, SmallField};
use monic_sparse::SparsePoly;

/// A coefficient ring over which [`SparsePoly`]s can be factored.
///
/// Operands are in lex order. Call the functions in [`multivariate`](crate::multivariate), which order the factors.
///
/// ```
/// use monic_domains::{PrimeField, Result, ZZ};
/// use monic_factor::{SparseFactor, multivariate};
/// use monic_sparse::SparsePolyRing;
///
/// fn count<R: SparseFactor>(base: R) -> Result<usize> {
///     let f = SparsePolyRing::new(base, &["x", "y"])?.parse("x^2 + y^2")?;
///     Ok(multivariate::factor(&f)?.factors.len())
/// }
/// assert_eq!([count(ZZ)?, count(PrimeField::new(5)?)?], [1, 2]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait SparseFactor: SparseGcd + DenseFactor {
    /// The irreducible factors of a polynomial that has all of at least two variables, is primitive in each, and is
    /// coprime to its derivative by the first.
    fn factor_prepared(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<SparsePoly<Self>>>;

    /// The distinct irreducible factors of a polynomial that is not constant, with multiplicities.
    fn sparse_factor(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        preparation::factor(f, lifting, true)
    }

    /// The associate of an irreducible factor that results show.
    fn normalize_factor(f: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
        Ok(f.normalized())
    }
}

fn without_multiplicities<R: SparseFactor>(f: &SparsePoly<R>, lifting: Lifting) -> Result<Vec<SparsePoly<R>>> {
    Ok(R::sparse_factor(f, lifting)?.into_iter().map(|(factor, _)| factor).collect())
}

impl SparseFactor for IntegerRing {
    // A default is compiled again in each crate that calls it, and this copy only here.
    fn sparse_factor(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        preparation::factor(f, lifting, true)
    }

    fn factor_prepared(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<SparsePoly<Self>>> {
        integers::factor(f, lifting)
    }
}

impl SparseFactor for RationalField {
    fn factor_prepared(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<SparsePoly<Self>>> {
        without_multiplicities(f, lifting)
    }

    fn sparse_factor(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        Ok(IntegerRing::sparse_factor(&f.clear_denominators().1, lifting)?
            .into_iter()
            .map(|(g, k)| (g.embed_in(&QQ), k))
            .collect())
    }

    fn normalize_factor(f: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
        Ok(if f.leading_coefficient().is_negative() { -f } else { f.clone() })
    }
}

macro_rules! finite_fields {
    ($([$($generics:tt)*] $field:ty),*) => {$(
        impl<$($generics)*> SparseFactor for $field {
            fn factor_prepared(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<SparsePoly<Self>>> {
                finite_fields::factor(f, lifting)
            }

            fn sparse_factor(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<(SparsePoly<Self>, u64)>> {
                preparation::factor(f, lifting, true)
            }
        }
    )*};
}
finite_fields!([] PrimeField, [] BigPrimeField, [] SmallField, [F: PrimeOrderField] ExtensionField<F>);

macro_rules! by_flattening {
    ($($ring:ident),*) => {$(
        impl<R: SparseFactor> SparseFactor for $ring<R> {
            fn factor_prepared(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<SparsePoly<Self>>> {
                without_multiplicities(f, lifting)
            }

            fn sparse_factor(f: &SparsePoly<Self>, lifting: Lifting) -> Result<Vec<(SparsePoly<Self>, u64)>> {
                let flat = Flattened::new(&f.primitive()?.1)?;
                flat.nest_factors(R::sparse_factor(&flat.poly, lifting)?)
            }
        }

        impl<R: SparseFactor> DenseFactor for $ring<R> {
            fn dense_factor(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>> {
                super::factor(&SparsePoly::from(f))?.try_map(Ok, |g| g.to_dense(0))
            }
        }
    )*};
}
by_flattening!(PolyDomain, FractionField);
