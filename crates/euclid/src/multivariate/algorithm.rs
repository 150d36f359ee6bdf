//! The ways to a gcd that a caller can ask for.

/// The algorithm for what remains of a gcd after the cheap exits. All give the same, verified, result.
///
/// One that fails, or does not apply to the ring, hands over to the next best.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_euclid::multivariate;
/// use monic_euclid::multivariate::GcdAlgorithm;
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
/// let [gcd, ..] = multivariate::cofactors_with(&ring.parse("x^2 - y^2")?, &ring.parse("x^3 + y^3")?, GcdAlgorithm::Zippel)?;
/// assert_eq!(gcd.to_string(), "x + y");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GcdAlgorithm {
    /// The one with the least estimated cost.
    #[default]
    Automatic,
    /// One large integer gcd (Char, Geddes and Gonnet, 1989). It applies over ZZ and QQ.
    #[doc(alias = "dmp_zz_heu_gcd", alias = "dmp_qq_heu_gcd")]
    Heuristic,
    /// Dense interpolation (Brown, 1971).
    #[doc(alias = "modgcd_bivariate", alias = "modgcd_multivariate")]
    Brown,
    /// Sparse interpolation, one variable at a time (Zippel, 1979).
    Zippel,
    /// Sparse interpolation in all variables at once (Hu and Monagan, 2016).
    BenOrTiwari,
    /// The subresultant sequence, over any gcd domain.
    Subresultant,
}
