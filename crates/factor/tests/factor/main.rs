//! Tests of the public API.

mod multivariate;
mod univariate;
