//! The trait through which a coefficient ring supplies its way to factor.

use super::{Lifting, preparation};
use crate::DenseFactor;
use monic_domains::Result;
use monic_euclid::SparseGcd;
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
