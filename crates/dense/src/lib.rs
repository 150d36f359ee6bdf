#![doc = include_str!("../README.md")]

mod arithmetic;
mod composition;
mod content;
mod cutoffs;
mod cyclotomic;
mod decomposition;
mod division;
mod elementary;
mod evaluation;
mod factorization;
mod forecast;
mod modulus;
mod multiplication;
mod operators;
mod poly;
mod poly_ring;
mod power;
mod recursive;
mod reversion;
mod rings;
mod series;
mod text;

#[doc(hidden)]
pub mod slices;

pub use arithmetic::DenseArithmetic;
pub use factorization::Factorization;
pub use modulus::{Multiplier, PolyModulus};

#[doc(hidden)]
pub use forecast::Forecast;
pub use poly::DensePoly;
pub use poly_ring::DensePolyRing;
pub use recursive::{RecursivePoly, RecursiveRing};

#[doc(hidden)]
pub use arithmetic::ModularProduct;
#[doc(hidden)]
pub use cyclotomic::cyclotomic;
#[doc(hidden)]
pub use monic_domains::ntt::{Plan, Spectrum, transform_primes};
#[doc(hidden)]
pub use multiplication::{karatsuba, schoolbook, sums_of_products};
#[doc(hidden)]
pub use poly_ring::mul_nested;

pub use {monic_domains as domains, monic_expr as expr};
