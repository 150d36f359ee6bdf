#![doc = include_str!("../README.md")]

mod degree_sets;
mod lattice;
pub mod multivariate;
pub mod univariate;

pub use lattice::lll_reduce;
pub use multivariate::traits::SparseFactor;
pub use univariate::rings::DenseFactor;

#[doc(hidden)]
pub mod trager;

#[doc(hidden)]
pub use lattice::Knapsack;

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_galois as galois,
    monic_sparse as sparse,
};

type IntegerPoly = monic_dense::DensePoly<monic_domains::IntegerRing>;
