//! From text to trees.
//!
//! Reading has four steps. [`latex`] translates LaTeX, if there is any, to the plain syntax. [`list`] or [`rows`] cuts
//! a file into the ranges of its expressions. [`lexer`] finds tokens on demand, and [`grammar`] builds a tree of them.
//!
//! No step loses a position: comments are blanked in place, and a translation records where each byte came from. So
//! [`source`] can point at a fault in the text as it was written. Every step takes time linear in the text.
//!
//! A few spellings have two meanings, between which the [`usage`] of names in the whole input decides. What is legal
//! but probably not meant is read as it is written, and gets one of the [`notes`].

mod grammar;
mod latex;
mod latex_matrix;
mod lexer;
mod list;
mod notes;
mod reading;
mod rows;
mod source;
mod table;
mod usage;

pub use list::{decode_text, parse_list};
pub use reading::Reading;
pub use rows::parse_rows;

use crate::Expr;
use monic_domains::{Error, Result};
use std::str::FromStr;

/// Whether the name is a known function's.
pub(crate) fn is_function(name: &str) -> bool {
    lexer::function_named(name).is_some()
}

impl FromStr for Expr {
    type Err = Error;

    /// Reads one expression, plain or in LaTeX, in time linear in its length. `lhs = rhs` means `lhs - rhs`.
    fn from_str(text: &str) -> Result<Self> {
        Reading::new(&[text], &[]).expression(text)
    }
}
