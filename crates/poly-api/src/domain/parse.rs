//! Reading the names of domains.

use super::Domain;
use monic_domains::{Error, Result, ZZ, control};
use monic_expr::{Expr, ExprRing};
use std::str::FromStr;

/// The text inside the bracket that starts `text`, and what follows the bracket.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i32::from(matches!(c, '(' | '[' | '<')) - i32::from(matches!(c, ')' | ']' | '>'));
        depth == 0
    })?;
    matches!((text.as_bytes()[0], text.as_bytes()[end]), (b'(', b')') | (b'[', b']') | (b'<', b'>'))
        .then(|| (&text[1..end], text[end + 1..].trim_start()))
}

impl FromStr for Domain {
    type Err = Error;

    /// Reads a ground name in any letter case, then any of `<numbers>`, `<a: polynomial>`, `[gens]` and `(gens)`.
    fn from_str(text: &str) -> Result<Self> {
        let malformed = |cause: &str| {
            Error::Domain(format!("`{}` is not a domain: {cause}", text.chars().take(80).collect::<String>()))
        };
        let group = |rest| bracketed(rest).ok_or_else(|| malformed("expected matching (…), […] or <…>"));
        let trimmed = text.trim();
        let (name, rest) = trimmed.split_at(trimmed.find(['(', '[', '<']).unwrap_or(trimmed.len()));
        let name = name.trim_end().to_ascii_uppercase();
        let mut rest = rest;
        let precision = |prefix: &str| name.strip_prefix(prefix).and_then(|digits| digits.parse().ok());
        let mut domain = match (name.as_str(), precision("RR_"), precision("CC_")) {
            ("ZZ" | "Z" | "ℤ", ..) => Self::ZZ,
            ("QQ" | "Q" | "ℚ", ..) => Self::QQ,
            ("ZZ_I", ..) => Self::ZZ_I,
            ("QQ_I", ..) => Self::QQ_I,
            ("RR" | "R" | "ℝ", ..) => Self::RR,
            ("CC" | "C" | "ℂ", ..) => Self::CC,
            ("EX", ..) => Self::EX,
            (_, Some(bits), _) => Self::reals(bits)?,
            (_, _, Some(bits)) => Self::complexes(bits)?,
            ("GF" | "FF", ..) if rest.starts_with('(') => {
                let modulus;
                (modulus, rest) = group(rest)?;
                Self::integers_mod(ZZ.parse(modulus)?)?
            }
            _ => return Err(malformed("start with ZZ, QQ, GF(p), ZZ_I, QQ_I, RR, CC or EX")),
        };
        for depth in 1.. {
            let Some(opener) = rest.chars().next() else { break };
            control::limits().check_nesting(8 * depth)?;
            let inside;
            (inside, rest) = group(rest)?;
            let list = || {
                monic_expr::parse_list(inside)
                    .and_then(|list| if list.is_empty() { Err(malformed("a bracket is empty")) } else { Ok(list) })
            };
            domain = match (opener, inside.split_once(':')) {
                ('<', Some((name, polynomial))) => match name.parse::<Expr>()? {
                    ref generator @ Expr::Symbol(ref name) if !generator.is_named_constant() => {
                        domain.extend(name, &polynomial.parse()?)?
                    }
                    _ => return Err(malformed("a name must stand before the colon")),
                },
                ('<', None) if domain == Self::QQ => Self::algebraic_field(&list()?)?,
                ('<', None) => return Err(malformed("only QQ can take a list of algebraic numbers")),
                ('[', _) => domain.poly_ring(&list()?)?,
                _ => domain.frac_field(&list()?)?,
            };
        }
        Ok(domain)
    }
}
