#![doc = include_str!("../README.md")]

mod arithmetic;
mod content;
mod conversion;
mod division;
mod evaluation;
mod kernel;
mod list_division;
mod monomials;
mod multiplication;
mod operators;
mod order;
mod packing;
mod poly;
mod poly_ring;
mod power;
mod power_recurrence;
mod rings;
mod shape;
mod structure;
mod text;
mod vector;

pub use arithmetic::{SparseArithmetic, exact_div_plainly, mul_plainly};
pub use kernel::ProductAlgorithm;
pub use monomials::monomials;
pub use order::MonomialOrder;
pub use poly::SparsePoly;
pub use poly_ring::SparsePolyRing;
pub use vector::{FreeModule, ModuleOrder, SparseVector};

#[doc(hidden)]
pub use order::Criterion;

pub use {monic_dense as dense, monic_domains as domains, monic_expr as expr};
