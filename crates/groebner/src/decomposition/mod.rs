//! Splitting an ideal over QQ into prime ideals.

mod annihilator;
mod fibre;
mod generic;
mod parameters;
mod primes;
mod sample;
mod splitting;

pub use generic::{GenericZeros, TriangularSet};

type Basis = crate::GroebnerBasis<monic_domains::RationalField>;
type Poly = monic_sparse::SparsePoly<monic_domains::RationalField>;
