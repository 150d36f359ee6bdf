#![doc = include_str!("../README.md")]

mod fractions;
pub mod multivariate;
mod parameters;
mod poly_domain;
pub mod recursive;
pub mod univariate;

#[doc(hidden)]
pub mod interpolation;
#[doc(hidden)]
pub mod modular;

pub use fractions::{Fraction, FractionField};
pub use multivariate::traits::SparseGcd;
pub use poly_domain::PolyDomain;
pub use univariate::traits::DenseGcd;

#[doc(hidden)]
pub use parameters::{Flattened, Parameters};

pub use {
    monic_dense as dense, monic_domains as domains, monic_expr as expr, monic_galois as galois, monic_sparse as sparse,
};
