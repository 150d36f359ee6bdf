//! Gcd, remainder sequences, resultants and square-free decomposition.
//!
//! ```
//! use monic_dense::DensePoly;
//! use monic_domains::ZZ;
//! use monic_euclid::univariate;
//!
//! let poly = |text| DensePoly::parse(ZZ, "x", text);
//! assert_eq!(univariate::gcd(&poly("2*x^2 - 2")?, &poly("4*x + 4")?)?, poly("2*x + 2")?);
//! assert_eq!(univariate::discriminant(&poly("x^2 + x + 1")?)?, -3);
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod fractions;
mod images;
pub mod multivariate;
mod parameters;
mod poly_domain;
pub mod recursive;
pub mod univariate;

#[doc(hidden)]
pub mod interpolation;

pub use fractions::{Fraction, FractionField};
pub use multivariate::rings::SparseGcd;
pub use poly_domain::PolyDomain;
pub use univariate::rings::DenseGcd;

#[doc(hidden)]
pub use {
    images::{ModularImages, SparseImages},
    parameters::{Flattened, Parameters},
};
