//! The ways to lift that a caller can ask for.

/// How factors in one variable are lifted to all. Each gives the same, verified, result.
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
