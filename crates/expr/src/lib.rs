//! Expression trees: reading them, printing them, and evaluating them in any ring.
//!
//! ```
//! use monic_domains::{PrimeField, Ring};
//! use monic_expr::Expr;
//!
//! let expr: Expr = "3x² − 1/2".parse()?;
//! assert_eq!(expr.to_string(), "3*x**2 - 1/2");
//! let field = PrimeField::new(7)?;
//! assert_eq!(expr.evaluate(&field, &[("x", 2)])?, 1);
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod evaluate;
mod latex;
mod monomials;
mod numbers;
mod parse;
mod print;
mod tree;

pub use evaluate::ExprRing;
#[doc(hidden)]
pub use monomials::{Monomials, PolynomialReader};
pub use parse::{decode_text, parse_list};
pub use tree::Expr;
