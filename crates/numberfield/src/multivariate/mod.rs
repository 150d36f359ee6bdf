//! Polynomials in several variables over a number field.
//!
//! Gcds, resultants and factorizations come from `monic_euclid::multivariate` and `monic_factor::multivariate`.

mod factoring;
mod gcd;
mod images;
mod norm;

pub use factoring::factor_with;
pub use norm::{norm, square_free_norm};

type Poly = monic_sparse::SparsePoly<crate::NumberField>;
