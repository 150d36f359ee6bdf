//! Factoring into irreducibles.
//!
//! ```
//! use monic_dense::DensePoly;
//! use monic_domains::ZZ;
//!
//! let found = monic_factor::univariate::factor(&DensePoly::parse(ZZ, "x", "2*x^4 + 8")?)?;
//! assert_eq!(found.coefficient, 2);
//! assert_eq!(found.factors[0].0.to_string(), "x**2 - 2*x + 2");
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod lattice;
pub mod multivariate;
pub mod univariate;

pub use lattice::lll_reduce;
pub use multivariate::rings::SparseFactor;
pub use univariate::rings::DenseFactor;

#[doc(hidden)]
pub use lattice::Knapsack;
