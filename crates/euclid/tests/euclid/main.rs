//! Tests of the public API.

mod fractions;
mod multivariate;
mod univariate;
