#![doc = include_str!("../README.md")]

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

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_galois as galois,
    monic_sparse as sparse,
};

/// A list of polynomials of one ring.
type Polys<R> = Vec<monic_sparse::SparsePoly<R>>;
