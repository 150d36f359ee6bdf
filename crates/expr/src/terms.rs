//! Printing a polynomial term by term, without a tree.

use crate::Expr;
use crate::print::{Fraction, sign, write_magnitude};
use monic_domains::{Integer, Rational, control};
use std::fmt::{self, Formatter, Write};

/// Text is passed on, and the deadline looked at, in pieces of about this many bytes.
const PIECE_BYTES: usize = 1 << 14;

/// The product of a coefficient and powers of generators.
pub fn polynomial_term(coefficient: Expr, generators: &[Expr], exponents: &[u64]) -> Expr {
    let powers = generators.iter().zip(exponents).filter(|(_, e)| **e > 0).map(|(x, &e)| x.clone().pow(e));
    Expr::product(std::iter::once(coefficient).chain(powers))
}

fn push_word(text: &mut String, value: u64) {
    if value >= 10 {
        push_word(text, value / 10);
    }
    text.push(char::from(b'0' + (value % 10) as u8));
}

fn push_magnitude(text: &mut String, value: &Integer) -> fmt::Result {
    match value.to_i64() {
        Some(word) => push_word(text, word.unsigned_abs()),
        None => write!(text, "{}", value.abs())?,
    }
    Ok(())
}

/// Appends a term without its sign, for a rational coefficient and plain names.
fn push_term(text: &mut String, coefficient: &Rational, names: &[&str], exponents: &[u64]) -> fmt::Result {
    let start = text.len();
    if coefficient.numer().bit_length() > 1 || exponents.iter().all(|&exponent| exponent == 0) {
        push_magnitude(text, coefficient.numer())?;
    }
    for (name, &exponent) in names.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0) {
        if text.len() > start {
            text.push('*');
        }
        text.push_str(name);
        if exponent > 1 {
            text.push_str("**");
            push_word(text, exponent);
        }
    }
    if !coefficient.denom().is_one() {
        text.push('/');
        push_magnitude(text, coefficient.denom())?;
    }
    Ok(())
}

/// Writes what the sum of [`polynomial_term`]s would.
///
/// `next_term` fills in a term's exponents and gives its coefficient, which is not 0, until there are no more.
pub fn write_polynomial(
    f: &mut Formatter<'_>,
    generators: &[Expr],
    next_term: &mut dyn FnMut(&mut [u64]) -> Option<Expr>,
) -> fmt::Result {
    let names = generators.iter().map(Expr::as_symbol).collect::<Option<Vec<_>>>();
    let mut exponents = vec![0; generators.len()];
    let mut piece = String::new();
    let mut is_first = true;
    while let Some(coefficient) = next_term(&mut exponents) {
        if let (Expr::Number(c), Some(names)) = (&coefficient, &names) {
            piece.push_str(sign(std::mem::take(&mut is_first), c.is_negative()));
            push_term(&mut piece, c, names, &exponents)?;
            if piece.len() < PIECE_BYTES {
                continue;
            }
            f.write_str(&piece)?;
        } else {
            f.write_str(&piece)?;
            let term = polynomial_term(coefficient, generators, &exponents);
            for part in if let Expr::Add(parts) = &term { &parts[..] } else { std::slice::from_ref(&term) } {
                let part = Fraction::of(part);
                f.write_str(sign(std::mem::take(&mut is_first), part.negative))?;
                write_magnitude(f, &part)?;
            }
        }
        piece.clear();
        control::checkpoint();
    }
    f.write_str(if is_first { "0" } else { &piece })
}
