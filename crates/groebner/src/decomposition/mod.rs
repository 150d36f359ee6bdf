//! Splitting an ideal over QQ into prime ideals.

mod fibre;
mod generic;
mod primes;

pub use generic::{GenericZeros, TriangularSet};

type Basis = crate::GroebnerBasis<monic_domains::RationalField>;
type Poly = monic_sparse::SparsePoly<monic_domains::RationalField>;
