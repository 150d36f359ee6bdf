#![doc = include_str!("../README.md")]

#[cfg(not(any(feature = "pure", feature = "gmp")))]
compile_error!("choose an integer back end: enable the feature `pure` or `gmp`");
#[cfg(not(target_pointer_width = "64"))]
compile_error!("Monic needs a 64-bit target");

pub mod axioms;
mod complex;
pub mod control;
mod crt;
mod denominators;
mod error;
mod integer;
mod integers;
mod limits;
mod modular;
mod operator_macros;
pub mod primes;
mod random;
mod rational;
mod rationals;
mod real;
mod reconstruction;
mod ring;
mod ring_macros;
#[cfg(feature = "serde")]
mod serialization;

// Shared by Monic's crates, and outside the stable API.
#[doc(hidden)]
pub mod digest;
#[doc(hidden)]
pub mod limbs;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod ntt;
#[doc(hidden)]
pub mod padding;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod sorting;
#[doc(hidden)]
pub mod vector;

pub use complex::{CC, Complex, ComplexField, ComplexRing, GaussianIntegers, GaussianRationals, QQ_I, ZZ_I};
pub use control::{CancelFlag, Control, Progress};
pub use crt::{CrtBasis, crt};
pub use error::{Error, Result};
pub use integer::{Integer, Limbs};
pub use integers::{IntegerRing, ZZ};
pub use limits::Limits;
#[doc(hidden)]
pub use modular::WordModulus;
pub use modular::{BigPrimeField, IntegersMod, PrimeField, Residues, WordIntegersMod, WordResidues};
pub use random::SeededRng;
pub use rational::Rational;
pub use rationals::{QQ, RationalField};
pub use real::{RR, Real, RealField};
pub use reconstruction::{rational_reconstruction, rational_reconstruction_bounded};
pub use ring::{EuclideanDomain, Field, FiniteField, GcdDomain, IntegralDomain, Ring};
