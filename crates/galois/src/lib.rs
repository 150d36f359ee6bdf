#![doc = include_str!("../README.md")]

mod berlekamp;
mod binary;
mod bytes;
mod composition;
mod congruence;
mod cutoffs;
mod decomposition;
mod distinct_degree;
mod embedding;
mod equal_degree;
mod extension;
mod factoring;
mod field;
mod half_gcd;
mod irreducible;
mod prime_power;
mod quotient_ring;
mod recurrence;
mod short_gcd;
mod small_field;

#[doc(hidden)]
pub mod linear;
#[doc(hidden)]
pub mod packed;

pub use berlekamp::{berlekamp_basis, frobenius_matrix};
pub use binary::BinaryPoly;
pub use composition::{Composer, trace_map};
pub use congruence::solve_congruence;
pub use decomposition::decompose;
pub use distinct_degree::distinct_degree;
pub use equal_degree::equal_degree;
pub use extension::ExtensionField;
pub use factoring::{FactorAlgorithm, factor, factor_with, roots, square_free};
pub use field::{GaloisField, PrimeOrderField};
pub use half_gcd::{gcd, gcdex, half_gcdex, resultant};
pub use irreducible::{is_irreducible, is_irreducible_by_rabin, random_irreducible};
pub use prime_power::invert_modulo_prime_power;
pub use quotient_ring::QuotientRing;

#[doc(hidden)]
pub use {embedding::Embedding, recurrence::Recurrence, small_field::SmallField};

pub use {monic_dense as dense, monic_domains as domains, monic_expr as expr, monic_sparse as sparse};
