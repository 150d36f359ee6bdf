#![doc = include_str!("../README.md")]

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
pub use multivariate::traits::SparseGcd;
pub use poly_domain::PolyDomain;
pub use univariate::traits::DenseGcd;

#[doc(hidden)]
pub use {
    images::{ModularImages, SparseImages},
    parameters::{Flattened, Parameters},
};

pub use {
    monic_dense as dense, monic_domains as domains, monic_expr as expr, monic_galois as galois, monic_sparse as sparse,
};
