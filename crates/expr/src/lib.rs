#![doc = include_str!("../README.md")]

mod evaluate;
mod latex;
mod monomials;
mod numbers;
mod operators;
mod parse;
mod print;
mod tree;

pub use evaluate::ExprRing;
#[doc(hidden)]
pub use monomials::{Monomials, PolynomialReader};
pub use parse::{decode_text, parse_list};
#[doc(hidden)]
pub use print::{polynomial_term, write_polynomial};
pub use tree::Expr;

pub use monic_domains as domains;
