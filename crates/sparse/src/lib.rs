//! Sparse polynomials in several variables, over any ring and in any monomial order.
//!
//! ```
//! use monic_domains::ZZ;
//! use monic_expr::ExprRing;
//! use monic_sparse::{MonomialOrder, SparsePolyRing};
//!
//! let ring = SparsePolyRing::new(ZZ, &["x", "y"])?.with_order(MonomialOrder::GrevLex)?;
//! let f = ring.parse("x^2 - y^4")?;
//! assert_eq!(f.exact_div(&ring.parse("x - y^2")?)?.to_string(), "y**2 + x");
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod arithmetic;
mod content;
mod conversion;
mod division;
mod evaluation;
mod kernel;
mod monomials;
mod multiplication;
mod operators;
mod order;
mod packing;
mod poly;
mod poly_ring;
mod power;
mod rings;
mod shape;
mod structure;
mod text;
mod vector;

pub use arithmetic::SparseArithmetic;
pub use monomials::monomials;
pub use multiplication::ProductAlgorithm;
pub use order::MonomialOrder;
pub use poly::SparsePoly;
pub use poly_ring::SparsePolyRing;
pub use vector::{FreeModule, ModuleOrder, SparseVector};

#[doc(hidden)]
pub use order::Criterion;
