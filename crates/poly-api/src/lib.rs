//! Exact polynomial algebra, starting from text.
//!
//! [`Poly`] carries its generators and a run-time [`Domain`]. The free functions take and give expressions.
//! The crates underneath are re-exported as modules, for code that knows its ring at compile time.
//!
//! ```
//! use monic::{Options, Poly};
//!
//! let f: Poly = "x^4 - 4".parse()?;
//! assert_eq!(f.factor_list()?.factors[0].0.to_string(), "x**2 - 2");
//!
//! let options = Options::builder().extension(["sqrt(2)".parse()?]).build()?;
//! assert_eq!(monic::factor(&"x^2 - 2".parse()?, &options)?.to_string(), "(x - sqrt(2))*(x + sqrt(2))");
//! # Ok::<(), monic::Error>(())
//! ```

#[macro_use]
mod dynamic;
mod basis;
mod domain;
mod functions;
mod generators;
mod options;
mod poly;
mod roots;
#[cfg(feature = "serde")]
mod serialization;
mod solve;
pub mod special;
mod symbolic;

pub use basis::Basis;
pub use domain::{Domain, Element, construct_domain};
pub use functions::*;
pub use options::{Options, OptionsBuilder};
pub use poly::{PartialFractions, Poly};
pub use roots::{RootOf, RootSum};
pub use solve::{Solution, Solutions, solve};

pub use monic_dense::Factorization;
pub use monic_domains::{CancelFlag, Control, Error, Integer, Limits, Rational, Result};
pub use monic_expr::Expr;
pub use monic_sparse::MonomialOrder;

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_factor as factor,
    monic_galois as galois, monic_groebner as groebner, monic_numberfield as numberfield,
    monic_rootisolation as rootisolation, monic_sparse as sparse,
};

/// Runs the examples in the manual as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/guide.md"))]
#[doc = include_str!("../../../docs/groebner.md")]
struct Manual;
