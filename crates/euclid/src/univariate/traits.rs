//! The trait through which a coefficient ring supplies its fast paths.

use super::cofactors::with_cofactors;
use super::{sequences, yun};
use monic_dense::{DenseArithmetic, DensePoly, Factorization};
use monic_domains::{Field, GcdDomain, Result};

/// A coefficient ring with gcds, resultants and square-free decompositions of [`DensePoly`]s.
///
/// The defaults use subresultants and Yun's algorithm, so `impl DenseGcd for MyRing {}` is enough.
/// Call the functions in [`univariate`](crate::univariate), which handle zeros and constants first.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{PrimeField, Result, ZZ};
/// use monic_euclid::{DenseGcd, univariate};
///
/// fn repeats_a_root<R: DenseGcd>(ring: R) -> Result<bool> {
///     Ok(!univariate::is_square_free(&DensePoly::from_i64s(ring, &[1, 1, 1]))?)
/// }
/// assert!(!repeats_a_root(ZZ)? && repeats_a_root(PrimeField::new(3)?)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait DenseGcd: DenseArithmetic + GcdDomain {
    /// The normalised gcd of non-zero polynomials, and both quotients by it.
    fn dense_cofactors(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 3]> {
        with_cofactors(sequences::gcd(f, g)?, f, g)
    }

    /// The normalised gcd of non-zero polynomials.
    fn dense_gcd(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<DensePoly<Self>> {
        Self::dense_cofactors(f, g).map(|[gcd, ..]| gcd)
    }

    /// The resultant of polynomials of positive degree.
    fn dense_resultant(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<Self::Element> {
        sequences::resultant_by_sequence(f, g)
    }

    /// The square-free decomposition of a polynomial of positive degree.
    fn dense_square_free(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>> {
        yun::square_free(f, Self::dense_cofactors)
    }

    /// As [`half_gcdex`](crate::univariate::half_gcdex).
    fn dense_half_gcdex(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 2]>
    where
        Self: Field,
    {
        monic_galois::half_gcdex(f, g)
    }

    /// As [`gcdex`](crate::univariate::gcdex).
    #[doc(hidden)]
    fn dense_gcdex(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 3]>
    where
        Self: Field,
    {
        with_second_cofactor(f, g)
    }
}

pub(super) fn with_second_cofactor<F: DenseGcd + Field>(
    f: &DensePoly<F>,
    g: &DensePoly<F>,
) -> Result<[DensePoly<F>; 3]> {
    let [s, h] = F::dense_half_gcdex(f, g)?;
    let t = if g.is_zero() { g.clone() } else { (&h - s.checked_mul(f)?).quo(g)? };
    Ok([s, t, h])
}
