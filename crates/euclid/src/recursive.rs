//! Gcds and fractions of [`RecursivePoly`]s, by way of the sparse algorithms.
//!
//! ```
//! use monic_dense::RecursiveRing;
//! use monic_domains::ZZ;
//! use monic_euclid::recursive;
//! use monic_expr::ExprRing;
//!
//! let ring = RecursiveRing::new(ZZ, &["x", "y"])?;
//! let (f, g) = (ring.parse("x^2 - y^2")?, ring.parse("-2*x - 2*y")?);
//! assert_eq!(recursive::cofactors(&ring, &f, &g)?[0], ring.parse("x + y")?);
//! let fraction = recursive::to_fraction(&ring, &f, &g)?;
//! assert_eq!(recursive::from_fraction(&ring, &fraction)?, [ring.parse("y - x")?, ring.parse("2")?]);
//! # Ok::<(), monic_domains::Error>(())
//! ```

use crate::{Fraction, SparseGcd, multivariate};
use monic_dense::{RecursivePoly, RecursiveRing};
use monic_domains::{Result, Ring};
use monic_sparse::{SparsePoly, SparsePolyRing};

type Poly<R> = RecursivePoly<<R as Ring>::Element>;

/// The polynomial in the sparse ring with the same variables, in lex order.
pub fn to_sparse<R: SparseGcd>(ring: &RecursiveRing<R>, f: &Poly<R>) -> Result<SparsePoly<R>> {
    SparsePoly::from_recursive(&SparsePolyRing::new(ring.ground().clone(), &ring.variables())?, ring, f)
}

/// The gcd and both quotients by it, as in [`multivariate::cofactors`].
pub fn cofactors<R: SparseGcd>(ring: &RecursiveRing<R>, f: &Poly<R>, g: &Poly<R>) -> Result<[Poly<R>; 3]> {
    let [h, a, b] = multivariate::cofactors(&to_sparse(ring, f)?, &to_sparse(ring, g)?)?;
    Ok([h.to_recursive(ring)?, a.to_recursive(ring)?, b.to_recursive(ring)?])
}

/// `numer / denom` as a rational function in lowest terms.
pub fn to_fraction<R: SparseGcd>(ring: &RecursiveRing<R>, numer: &Poly<R>, denom: &Poly<R>) -> Result<Fraction<R>> {
    Fraction::new(&to_sparse(ring, numer)?, &to_sparse(ring, denom)?)
}

/// The numerator and the denominator in dense form.
pub fn from_fraction<R: SparseGcd>(ring: &RecursiveRing<R>, fraction: &Fraction<R>) -> Result<[Poly<R>; 2]> {
    Ok([fraction.numer().to_recursive(ring)?, fraction.denom().to_recursive(ring)?])
}
