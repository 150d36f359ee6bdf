//! Polynomials over finite fields: gcd, factoring and roots, and the fields GF(p^n).
//!
//! ```
//! use monic_dense::DensePoly;
//! use monic_domains::PrimeField;
//!
//! let f = DensePoly::parse(PrimeField::new(5)?, "x", "x^4 + 2*x^2 + 1")?;
//! let factors = monic_galois::factor(&f)?.factors;
//! assert_eq!(format!("{}, {}", factors[0].0, factors[1].0), "x + 2, x + 3");
//! assert_eq!(monic_galois::roots(&f)?, [(2, 2), (3, 2)]);
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod berlekamp;
mod binary;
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
mod small_field;

#[doc(hidden)]
pub mod linear;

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

#[doc(hidden)]
pub use {embedding::Embedding, small_field::SmallField};
