//! LaTeX output.

use crate::Expr;
use crate::decimal::{Digits, decimal_parts};
use crate::print::{Fraction, is_atom, is_half, write_sum};
use monic_domains::padding::pad_with;
use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

const GREEK: [(&str, &str); 23] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θ"),
    ("iota", "ι"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("xi", "ξ"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("upsilon", "υ"),
    ("phi", "φ"),
    ("chi", "χ"),
    ("psi", "ψ"),
    ("omega", "ω"),
];

struct Latex<'a>(&'a Expr);

impl Display for Latex<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| write_sum(f, self.0, write_magnitude))
    }
}

impl Expr {
    /// The expression in LaTeX's math mode. Names are escaped, so they never act as commands.
    pub fn to_latex(&self) -> String {
        Latex(self).to_string()
    }
}

fn escaped(name: &str) -> String {
    name.chars()
        .map(|c| match c {
            '_' | '#' | '$' | '%' | '&' | '{' | '}' => format!("\\{c}"),
            '\\' => "\\backslash{}".into(),
            '^' => "\\hat{}".into(),
            '~' => "\\sim{}".into(),
            _ => c.into(),
        })
        .collect()
}

fn word(name: &str) -> String {
    match GREEK.iter().find(|(spelled, letter)| name == *spelled || name == *letter) {
        Some((spelled, _)) => format!("\\{spelled}"),
        None if name.chars().count() == 1 || name.bytes().all(|byte| byte.is_ascii_digit()) => escaped(name),
        None => format!("\\mathit{{{}}}", escaped(name)),
    }
}

fn write_symbol(f: &mut Formatter<'_>, name: &str) -> fmt::Result {
    let (stem, index) = name
        .split_once('_')
        .unwrap_or_else(|| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()));
    match name {
        "I" => f.write_str("i"),
        "E" => f.write_str("e"),
        _ if stem.is_empty() || index.is_empty() => f.write_str(&word(name)),
        _ => write!(f, "{}_{{{}}}", word(stem), word(index)),
    }
}

fn write_factor(f: &mut Formatter<'_>, expr: &Expr) -> fmt::Result {
    match expr {
        Expr::Number(n) if is_atom(expr) => write!(f, "{n}"),
        Expr::Decimal(digits, exponent) if is_atom(expr) => match decimal_parts(digits, *exponent, Digits::Literal) {
            (text, Some(scale)) => write!(f, "{text} \\cdot 10^{{{scale}}}"),
            (text, None) => f.write_str(&text),
        },
        Expr::Symbol(name) => write_symbol(f, name),
        Expr::Pow(base, exponent) if is_half(exponent) => write!(f, "\\sqrt{{{}}}", Latex(base)),
        Expr::Pow(base, exponent) => {
            if is_atom(base) && !matches!(**base, Expr::Decimal(..)) {
                write_factor(f, base)?;
            } else {
                write!(f, "\\left({}\\right)", Latex(base))?;
            }
            write!(f, "^{{{}}}", Latex(exponent))
        }
        Expr::Call(name, arguments) => {
            let arguments: Vec<String> = arguments.iter().map(Expr::to_latex).collect();
            write!(f, "\\operatorname{{{}}}\\left({}\\right)", escaped(name), arguments.join(", "))
        }
        _ => write!(f, "\\left({}\\right)", Latex(expr)),
    }
}

fn starts_with_digit(expr: &Expr) -> bool {
    match expr {
        Expr::Pow(base, exponent) => !is_half(exponent) && starts_with_digit(base),
        _ => matches!(expr, Expr::Number(_) | Expr::Decimal(..)),
    }
}

fn write_product(f: &mut Formatter<'_>, factors: &[Cow<'_, Expr>], is_grouped: bool) -> fmt::Result {
    match factors {
        [] => f.write_str("1"),
        [only] if is_grouped => Latex(only).fmt(f),
        _ => factors.iter().enumerate().try_for_each(|(i, factor)| {
            if i > 0 {
                f.write_str(if starts_with_digit(factor) { " \\cdot " } else { " " })?;
            }
            write_factor(f, factor)
        }),
    }
}

fn write_magnitude(f: &mut Formatter<'_>, term: &Fraction<'_>) -> fmt::Result {
    if term.below.is_empty() {
        return write_product(f, &term.above, false);
    }
    f.write_str("\\frac{")?;
    write_product(f, &term.above, true)?;
    f.write_str("}{")?;
    write_product(f, &term.below, true)?;
    f.write_str("}")
}
