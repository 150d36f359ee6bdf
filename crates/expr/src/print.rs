//! Plain text that SymPy reads.

use crate::Expr;
use crate::decimal::{Digits, decimal_parts};
use monic_domains::padding::pad_with;
use monic_domains::{Integer, Rational};
use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

/// A term laid out as a sign and a fraction, for either printer.
pub(crate) struct Fraction<'a> {
    pub negative: bool,
    pub above: Vec<Cow<'a, Expr>>,
    pub below: Vec<Cow<'a, Expr>>,
}

impl<'a> Fraction<'a> {
    pub fn of(term: &'a Expr) -> Self {
        let mut fraction = Self { negative: false, above: Vec::new(), below: Vec::new() };
        fraction.push(term);
        fraction
    }

    fn push(&mut self, factor: &'a Expr) {
        let unless_one = |n: Integer| (!n.is_one()).then(|| Cow::Owned(Expr::number(n)));
        match factor {
            Expr::Mul(factors) => factors.iter().for_each(|factor| self.push(factor)),
            Expr::Neg(inner) => {
                self.negative ^= true;
                self.push(inner);
            }
            Expr::Recip(inner) => self.below.push(Cow::Borrowed(inner)),
            Expr::Number(n) => {
                self.negative ^= n.is_negative();
                self.above.extend(unless_one(n.numer().abs()));
                self.below.extend(unless_one(n.denom().clone()));
            }
            Expr::Decimal(digits, exponent) if digits.is_negative() => {
                self.negative ^= true;
                self.above.push(Cow::Owned(Expr::Decimal(digits.abs(), *exponent)));
            }
            _ => self.above.push(Cow::Borrowed(factor)),
        }
    }
}

pub(crate) fn sign(is_first: bool, is_negative: bool) -> &'static str {
    [[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(is_negative)]
}

/// Writes the terms of a sum with their signs, leaving each magnitude to `write_magnitude`.
pub(crate) fn write_sum(
    f: &mut Formatter<'_>,
    expr: &Expr,
    write_magnitude: fn(&mut Formatter<'_>, &Fraction<'_>) -> fmt::Result,
) -> fmt::Result {
    let terms = if let Expr::Add(terms) = expr { &terms[..] } else { std::slice::from_ref(expr) };
    if terms.is_empty() {
        return f.write_str("0");
    }
    terms.iter().map(Fraction::of).enumerate().try_for_each(|(i, term)| {
        f.write_str(sign(i == 0, term.negative))?;
        write_magnitude(f, &term)
    })
}

/// Whether an expression needs no brackets as a base or an exponent.
pub(crate) fn is_atom(expr: &Expr) -> bool {
    match expr {
        Expr::Number(n) => n.as_integer().is_some_and(|n| !n.is_negative()),
        Expr::Decimal(digits, _) => !digits.is_negative(),
        Expr::Symbol(_) | Expr::Call(..) => true,
        Expr::Pow(_, exponent) => is_half(exponent),
        _ => false,
    }
}

pub(crate) fn is_half(expr: &Expr) -> bool {
    matches!(expr, Expr::Number(n) if *n == Rational::dyadic(Integer::ONE, -1))
}

fn write_operand(f: &mut Formatter<'_>, expr: &Expr) -> fmt::Result {
    match expr {
        Expr::Pow(_, exponent) if !is_half(exponent) => write!(f, "({expr})"),
        _ => write_factor(f, expr),
    }
}

fn write_factor(f: &mut Formatter<'_>, expr: &Expr) -> fmt::Result {
    match expr {
        Expr::Number(n) if is_atom(expr) => write!(f, "{n}"),
        Expr::Decimal(digits, exponent) if is_atom(expr) => match decimal_parts(digits, *exponent, Digits::Literal) {
            (text, Some(scale)) => write!(f, "{text}e{scale:+}"),
            (text, None) => f.write_str(&text),
        },
        Expr::Symbol(name) => f.write_str(name),
        Expr::Pow(base, exponent) if is_half(exponent) => write!(f, "sqrt({base})"),
        Expr::Pow(base, exponent) => {
            write_operand(f, base)?;
            f.write_str("**")?;
            write_operand(f, exponent)
        }
        Expr::Call(name, arguments) => {
            write!(f, "{name}(")?;
            arguments
                .iter()
                .enumerate()
                .try_for_each(|(i, argument)| write!(f, "{}{argument}", if i > 0 { ", " } else { "" }))?;
            f.write_str(")")
        }
        _ => write!(f, "({expr})"),
    }
}

pub(crate) fn write_magnitude(f: &mut Formatter<'_>, term: &Fraction<'_>) -> fmt::Result {
    let write_product = |f: &mut Formatter<'_>, factors: &[Cow<'_, Expr>]| {
        factors.iter().enumerate().try_for_each(|(i, factor)| {
            f.write_str(if i > 0 { "*" } else { "" })?;
            write_factor(f, factor)
        })
    };
    if term.above.is_empty() {
        f.write_str("1")?;
    }
    write_product(f, &term.above)?;
    let (open, close) = [("", ""), ("/", ""), ("/(", ")")][term.below.len().min(2)];
    f.write_str(open)?;
    write_product(f, &term.below)?;
    f.write_str(close)
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| write_sum(f, self, write_magnitude))
    }
}

impl Expr {
    /// Whether the printed form starts with a minus sign.
    pub fn has_minus_sign(&self) -> bool {
        match self {
            Self::Add(terms) => terms.first().is_some_and(|first| Fraction::of(first).negative),
            _ => Fraction::of(self).negative,
        }
    }
}
