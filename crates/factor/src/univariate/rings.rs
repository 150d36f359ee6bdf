//! The choice of algorithm for each coefficient ring.

use super::integers;
use monic_dense::{DensePoly, Factorization};
use monic_domains::{BigPrimeField, Integer, IntegerRing, PrimeField, QQ, Rational, RationalField, Result};
use monic_euclid::DenseGcd;
use monic_galois::{ExtensionField, PrimeOrderField, SmallField};

/// A coefficient ring over which [`DensePoly`]s can be factored.
///
/// Call the functions in [`univariate`](crate::univariate), which handle constants first.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{PrimeField, Result, ZZ};
/// use monic_factor::{DenseFactor, univariate};
///
/// fn splits<R: DenseFactor>(ring: R) -> Result<bool> {
///     Ok(!univariate::is_irreducible(&DensePoly::from_i64s(ring, &[1, 0, 0, 0, 1]))?)
/// }
/// assert!(!splits(ZZ)? && splits(PrimeField::new(3)?)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait DenseFactor: DenseGcd {
    /// The factorization of a polynomial of positive degree.
    fn dense_factor(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>>;

    /// Whether a polynomial of positive degree is irreducible, apart from its content.
    fn dense_is_irreducible(f: &DensePoly<Self>) -> Result<bool> {
        Ok(matches!(Self::dense_factor(f)?.factors[..], [(_, 1)]))
    }
}

impl DenseFactor for IntegerRing {
    fn dense_factor(f: &DensePoly<Self>) -> Result<Factorization<Integer, DensePoly<Self>>> {
        integers::factor(f, None)
    }
}

impl DenseFactor for RationalField {
    fn dense_factor(f: &DensePoly<Self>) -> Result<Factorization<Rational, DensePoly<Self>>> {
        let (denominator, f) = f.clear_denominators();
        Ok(integers::factor(&f, None)?.map(|c| Rational::from(c) / Rational::from(denominator), |g| g.embed_in(&QQ)))
    }
}

macro_rules! finite_fields {
    ($([$($generics:tt)*] $field:ty),*) => {$(
        impl<$($generics)*> DenseFactor for $field {
            fn dense_factor(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>> {
                monic_galois::factor(f)
            }

            fn dense_is_irreducible(f: &DensePoly<Self>) -> Result<bool> {
                monic_galois::is_irreducible(f)
            }
        }
    )*};
}
finite_fields!([] PrimeField, [] BigPrimeField, [] SmallField, [F: PrimeOrderField] ExtensionField<F>);
