#![doc = include_str!("../README.md")]

mod algebraic;
mod field;
pub mod multivariate;
mod points;
mod poly;

// Shared with `monic`, and outside the stable API.
#[doc(hidden)]
pub mod constants;
#[doc(hidden)]
pub mod normal;

pub use algebraic::{AlgebraicNumber, is_zero, minpoly, minpoly_by_groebner, to_decimal};
pub use field::{
    FieldEmbedding, NumberField, NumberFieldElement, PrimitiveElement, field_isomorphism, primitive_element,
    to_number_field,
};
#[doc(hidden)]
pub use points::share_sides;
pub use points::{IsolatedPoint, complex_points, real_points};
pub use poly::{FactorMethod, complex_roots, count_real_roots, factor_with, norm, real_roots, square_free_norm};

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_factor as factor,
    monic_galois as galois, monic_groebner as groebner, monic_matrix as matrix, monic_rootisolation as rootisolation,
    monic_sparse as sparse,
};

type IntegerPoly = monic_dense::DensePoly<monic_domains::IntegerRing>;
type RationalPoly = monic_dense::DensePoly<monic_domains::RationalField>;
type FieldPoly = monic_dense::DensePoly<NumberField>;
