//! The ways to lift that a caller can ask for.

/// How factors in one variable are lifted to all. Each gives the same, verified, result.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_factor::multivariate;
/// use monic_factor::multivariate::Lifting;
/// use monic_sparse::SparsePolyRing;
///
/// let f = SparsePolyRing::new(ZZ, &["x", "y", "z"])?.parse("(x^2 + y*z + 1)*(x*y + z^2 + 2)")?;
/// assert_eq!(multivariate::factor_with(&f, Lifting::Wang)?, multivariate::factor_with(&f, Lifting::Sparse)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lifting {
    /// The one with the least estimated cost.
    #[default]
    Automatic,
    /// Multivariate Diophantine equations (Wang, 1978). The cost follows the dense size.
    #[doc(alias = "dmp_zz_wang")]
    Wang,
    /// Bivariate images and sparse interpolation (Monagan and Tuncer, 2018). The cost follows the number of terms.
    Sparse,
}
