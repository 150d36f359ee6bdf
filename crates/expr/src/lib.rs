#![doc = include_str!("../README.md")]

mod decimal;
mod derivative;
mod evaluate;
mod expanded;
mod function;
mod indexed_root;
mod latex;
mod monomials;
mod numbers;
mod operators;
mod parse;
mod print;
mod terms;
mod tree;

#[doc(hidden)]
pub use decimal::{Digits, decimal_parts};
pub use evaluate::ExprRing;
#[doc(hidden)]
pub use expanded::ExpandedText;
#[doc(hidden)]
pub use function::Function;
#[doc(hidden)]
pub use indexed_root::IndexedRoot;
#[doc(hidden)]
pub use monomials::{Monomials, PolynomialReader};
#[doc(hidden)]
pub use parse::Reading;
pub use parse::{decode_text, parse_list, parse_rows};
#[doc(hidden)]
pub use terms::{polynomial_term, write_polynomial};
pub use tree::Expr;

pub use monic_domains as domains;
