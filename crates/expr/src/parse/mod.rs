//! From text to trees.

mod grammar;
mod lexer;
mod list;

pub use list::{decode_text, parse_list};

use crate::Expr;
use monic_domains::{Error, Result};
use std::str::FromStr;

/// Characters shown on each side of a fault.
const EXCERPT_RADIUS: usize = 30;

impl FromStr for Expr {
    type Err = Error;

    /// Reads one expression, in time linear in its length. `lhs = rhs` means `lhs - rhs`.
    fn from_str(text: &str) -> Result<Self> {
        grammar::parse(text, text, 0..text.len())
    }
}

/// An error that names the cause, gives the place, and points at it.
fn fault(text: &str, position: usize, cause: &str) -> Error {
    let start = text[..position].rfind('\n').map_or(0, |newline| newline + 1);
    let column = text[start..position].chars().count();
    let skipped = column.saturating_sub(EXCERPT_RADIUS);
    let line = text[start..].chars().skip(skipped).take(2 * EXCERPT_RADIUS).take_while(|c| !matches!(c, '\r' | '\n'));
    let excerpt: String = line.map(|c| if c.is_control() { ' ' } else { c }).collect();
    let line = if text.trim_end().contains('\n') {
        format!("line {}, ", text[..start].matches('\n').count() + 1)
    } else {
        String::new()
    };
    Error::parse(
        position,
        format!("{cause}, at {line}column {}\n  {excerpt}\n  {}^", column + 1, " ".repeat(column - skipped)),
    )
}
