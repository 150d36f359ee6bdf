//! Tests of the public API.

mod univariate;
