//! The trait through which a coefficient ring supplies its fast paths.
//!
//! Its defaults and the algorithms import each other, because a gcd recurses into the gcds of contents.

use super::reduction::{Subresultants, Triple, reduce};
use super::{GcdAlgorithm, resultant_by_sequence, square_free};
use crate::DenseGcd;
use monic_domains::{Error, Result};
use monic_sparse::{SparseArithmetic, SparsePoly};

/// A coefficient ring with gcds, resultants and square-free decompositions of [`SparsePoly`]s.
///
/// The defaults use subresultants, so `impl SparseGcd for MyRing {}` is enough. Operands are in lex order.
/// Call the functions in [`multivariate`](crate::multivariate), which handle zeros and normalise.
///
/// ```
/// use monic_domains::{PrimeField, Result, ZZ};
/// use monic_euclid::{SparseGcd, multivariate};
/// use monic_sparse::SparsePolyRing;
///
/// fn common<R: SparseGcd>(base: R) -> Result<String> {
///     let ring = SparsePolyRing::new(base, &["x", "y"])?;
///     Ok(multivariate::gcd(&ring.parse("x^2 + y^2")?, &ring.parse("x + y")?)?.to_string())
/// }
/// assert_eq!(common(ZZ)?, "1");
/// assert_eq!(common(PrimeField::new(2)?)?, "x + y");
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait SparseGcd: SparseArithmetic + DenseGcd {
    /// A gcd of non-zero polynomials, and both quotients by it.
    fn sparse_cofactors(
        f: &SparsePoly<Self>,
        g: &SparsePoly<Self>,
        _algorithm: GcdAlgorithm,
    ) -> Result<[SparsePoly<Self>; 3]> {
        by_subresultants(f, g)
    }

    /// The resultant with respect to the first variable, in which both have positive degree.
    fn sparse_resultant(f: &SparsePoly<Self>, g: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
        resultant_by_sequence(f, g, 0)
    }

    /// Pairwise coprime, square-free, primitive parts of a polynomial that is not constant, with multiplicities.
    fn sparse_square_free(f: &SparsePoly<Self>) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        square_free::split(f)
    }

    /// In characteristic p, the p-th root of a coefficient if it has one.
    fn coefficient_pth_root(&self, _a: &Self::Element) -> Option<Self::Element> {
        None
    }
}

/// The default of [`SparseGcd::sparse_cofactors`].
pub fn by_subresultants<R: SparseGcd>(f: &SparsePoly<R>, g: &SparsePoly<R>) -> Result<Triple<R>> {
    reduce(f, g, &mut Subresultants)?
        .ok_or_else(|| Error::Domain(format!("{} does not behave as a gcd domain", f.base())))
}
