#![doc = include_str!("../README.md")]

#[macro_use]
mod dynamic;
mod atoms;
mod basis;
mod domain;
mod functions;
mod generators;
mod matrices;
mod names;
mod operators;
mod options;
mod partial_fractions;
mod poly;
mod reader;
mod roots;
#[cfg(feature = "serde")]
mod serialization;
mod series;
mod solve;
pub mod special;
mod typed;

pub use basis::Basis;
pub use domain::{Domain, Element};
pub use functions::*;
pub use matrices::Matrix;
pub use names::symbols;
pub use options::{Options, OptionsBuilder};
pub use partial_fractions::PartialFractions;
pub use poly::Poly;
#[doc(hidden)]
pub use poly::Rounding;
pub use reader::construct_domain;
pub use roots::{RootOf, RootSum};
#[doc(hidden)]
pub use series::first_variable;
pub use series::{Series, series, series_at};
pub use solve::{Component, Coordinate, Equations, Solution, Solutions, solve};
pub use typed::TypedRing;

pub use monic_dense::Factorization;
pub use monic_domains::{CancelFlag, Control, Error, Integer, Limits, Rational, Result};
pub use monic_euclid::multivariate::GcdAlgorithm;
pub use monic_expr::Expr;
pub use monic_factor::multivariate::Lifting;
pub use monic_groebner::GroebnerOptions;
pub use monic_rootisolation::RealIsolation;
pub use monic_sparse::MonomialOrder;

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_factor as factor,
    monic_galois as galois, monic_groebner as groebner, monic_matrix as matrix, monic_numberfield as numberfield,
    monic_rootisolation as rootisolation, monic_sparse as sparse,
};

/// Runs the examples in the manual as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/guide.md"))]
#[doc = include_str!("../../../docs/expressions.md")]
#[doc = include_str!("../../../docs/groebner.md")]
#[doc = include_str!("../../../docs/matrices.md")]
#[doc = include_str!("../../../docs/series.md")]
#[doc = include_str!("../../../docs/solving.md")]
struct Manual;
