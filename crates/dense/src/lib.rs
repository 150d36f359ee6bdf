//! Dense polynomials over any ring: one variable, or several by nesting.
//!
//! ```
//! use monic_dense::DensePoly;
//! use monic_domains::PrimeField;
//!
//! let field = PrimeField::new(7)?;
//! let f = DensePoly::parse(field, "x", "(x + 1)^7")?;
//! let (quotient, remainder) = f.div_rem(&DensePoly::from_i64s(field, &[0, 0, 1]))?;
//! assert_eq!(format!("{quotient}, {remainder}"), "x**5, 1");
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod arithmetic;
mod composition;
mod content;
mod cutoffs;
mod decomposition;
mod division;
mod evaluation;
mod factorization;
mod modulus;
mod multiplication;
mod ntt;
mod operators;
mod poly;
mod poly_ring;
mod power;
mod recursive;
mod rings;
mod series;
mod text;

#[doc(hidden)]
pub mod slices;

pub use arithmetic::DenseArithmetic;
pub use factorization::Factorization;
pub use modulus::{Multiplier, PolyModulus};
pub use ntt::transform_primes;
pub use poly::DensePoly;
pub use poly_ring::DensePolyRing;
pub use recursive::{RecursivePoly, RecursiveRing};

#[doc(hidden)]
pub use multiplication::{karatsuba, schoolbook, sums_of_products};
#[doc(hidden)]
pub use ntt::{Plan, Spectrum};
#[doc(hidden)]
pub use poly_ring::mul_nested;
