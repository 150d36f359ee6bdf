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

mod images;
pub mod univariate;

pub use univariate::rings::DenseGcd;

#[doc(hidden)]
pub use images::ModularImages;
