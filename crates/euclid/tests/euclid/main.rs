//! Tests of the public API.

mod fractions;
mod modular;
mod multivariate;
mod univariate;
