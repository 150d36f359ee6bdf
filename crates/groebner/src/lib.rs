//! Gröbner bases of ideals, and standard bases of modules.
//!
//! ```
//! use monic_domains::QQ;
//! use monic_expr::ExprRing;
//! use monic_groebner::GroebnerBasis;
//! use monic_sparse::SparsePolyRing;
//!
//! let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
//! let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 + y^2 - 1")?, ring.parse("x*y - 2")?])?;
//! assert_eq!(basis.to_string(), "[x + y**3/2 - y/2, y**4 - y**2 + 4]");
//! assert_eq!(basis.degree()?, 4);
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod algebra;
mod basis;
mod buchberger;
mod exponents;
mod f4;
mod f5b;
mod fglm;
mod field;
mod ideals;
mod modular;
mod modules;
mod options;
mod pairs;
mod reduction;
mod shape;
mod staircase;
mod strategy;
mod table;

pub use basis::GroebnerBasis;
pub use field::GroebnerField;
pub use ideals::{gcd_by_intersection, lcm_by_intersection};
pub use modules::{StandardBasis, mora_normal_form, s_vector, syzygies};
pub use options::{Algorithm, GroebnerOptions};
pub use reduction::{is_groebner, is_minimal, is_reduced, reduce_basis, s_polynomial};

/// A list of polynomials of one ring.
type Polys<R> = Vec<monic_sparse::SparsePoly<R>>;
