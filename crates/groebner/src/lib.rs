#![doc = include_str!("../README.md")]

mod adjoined;
mod algebra;
mod basis;
mod buchberger;
mod decomposition;
mod exponents;
mod f4;
mod f5b;
mod fglm;
mod field;
mod field_points;
mod fraction_free;
mod grading;
mod hilbert;
mod ideals;
mod masks;
mod modular;
mod modules;
mod options;
mod pairs;
mod quotient_basis;
mod reduction;
mod shape;
mod specialized;
mod staircase;
mod strategy;
mod table;
mod zeros;

#[doc(hidden)]
pub use adjoined::Adjoined;
pub use basis::GroebnerBasis;
#[doc(hidden)]
pub use decomposition::{GenericZeros, TriangularSet};
#[doc(hidden)]
pub use fglm::convert as plain_fglm;
pub use field::GroebnerField;
pub use hilbert::HilbertSeries;
pub use ideals::{gcd_by_intersection, lcm_by_intersection};
pub use modules::{StandardBasis, mora_normal_form, s_vector, syzygies};
pub use options::{Algorithm, GroebnerOptions};
pub use reduction::{is_groebner, is_minimal, is_reduced, reduce_basis, s_polynomial};
pub use zeros::{UnivariateRepresentation, Zeros};

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_factor as factor,
    monic_galois as galois, monic_sparse as sparse,
};

type IntegerPoly = monic_dense::DensePoly<monic_domains::IntegerRing>;
/// A list of polynomials of one ring.
type Polys<R> = Vec<monic_sparse::SparsePoly<R>>;
