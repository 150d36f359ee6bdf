//! Results, kept unprinted until the work is done.

use monic::rootisolation::ComplexDecimal;
use monic::{Basis, Element, Expr, Factorization, Matrix, PartialFractions, Poly, Rational, Result};
use serde_json::{Value, json};
use std::fmt::{Display, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Latex,
    Json,
}

pub enum Answer {
    Poly(Poly),
    Expr(Expr),
    Number(ComplexDecimal),
    Basis(Box<Basis>),
    Matrix(Matrix),
    Json(Value),
    List(Vec<Answer>),
    /// A command's lines, in its format already.
    Lines(Vec<String>),
    /// An answer, and the picture for `--plot`.
    Plotted(Box<Answer>, String),
}

/// Appends a JSON string. Printed mathematics has nothing to escape, since every name in it came from the parser.
fn write_quoted(out: &mut String, text: &dyn Display) {
    // Writing to a `String` cannot fail.
    let _ = write!(out, "\"{text}\"");
}

fn separate(out: &mut String) {
    if !out.ends_with('[') {
        out.push(',');
    }
}

impl Answer {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// Appends the JSON form. Terms go straight into the text.
    pub fn write_json(self, out: &mut String) -> Result<()> {
        match self {
            Self::Poly(f) => write_quoted(out, &f),
            Self::Expr(expr) => write_quoted(out, &expr),
            Self::Number(number) => {
                out.push_str(&json!([number.re().to_string(), number.im().to_string()]).to_string())
            }
            Self::Json(value) => out.push_str(&value.to_string()),
            Self::Lines(lines) => out.push_str(&json!(lines).to_string()),
            Self::Plotted(answer, _) => answer.write_json(out)?,
            Self::Matrix(matrix) => Self::list(matrix.to_rows()?.into_iter().map(Self::list)).write_json(out)?,
            Self::Basis(basis) => {
                out.push('[');
                basis.print_each(&mut |element| {
                    separate(out);
                    write_quoted(out, element);
                })?;
                out.push(']');
            }
            Self::List(items) => {
                out.push('[');
                for item in items {
                    separate(out);
                    item.write_json(out)?;
                }
                out.push(']');
            }
        }
        Ok(())
    }

    /// What a command prints: a line for each item, or one line of JSON for all.
    pub fn into_lines(self, format: Format) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        match (self, format) {
            (Self::Lines(printed), _) => lines = printed,
            (Self::Plotted(answer, _), _) => lines = answer.into_lines(format)?,
            (answer, Format::Json) => {
                let mut line = String::from("{\"result\":");
                answer.write_json(&mut line)?;
                lines.push(line + "}");
            }
            (Self::List(items), _) => {
                for item in items {
                    lines.extend(item.into_lines(format)?);
                }
            }
            (Self::Basis(basis), Format::Text) => basis.print_each(&mut |element| lines.push(element.to_string()))?,
            (Self::Basis(basis), _) => lines = Self::list(basis.to_exprs()?).into_lines(format)?,
            (Self::Matrix(matrix), Format::Text) => lines.push(matrix.to_string()),
            (Self::Matrix(matrix), _) => lines.push(matrix.to_latex()?),
            (Self::Poly(f), Format::Text) => lines.push(f.to_string()),
            (Self::Poly(f), _) => lines.push(format.write(&f.to_expr())),
            (Self::Expr(expr), _) => lines.push(format.write(&expr)),
            (Self::Number(number), _) => lines.push(format.write(&number.to_expr())),
            (Self::Json(value), _) => lines.push(value.to_string()),
        }
        Ok(lines)
    }
}

macro_rules! answers {
    ($($name:ident: $type:ty => $answer:expr),* $(,)?) => {$(
        impl From<$type> for Answer {
            fn from($name: $type) -> Self {
                $answer
            }
        }
    )*};
}

answers! {
    f: Poly => Self::Poly(f),
    expr: Expr => Self::Expr(expr),
    basis: Basis => Self::Basis(Box::new(basis)),
    element: Element => Self::Expr(element.to_expr()),
    value: &Rational => Self::Expr(Expr::Number(value.clone())),
    count: u64 => Self::Json(count.into()),
    truth: bool => Self::Json(truth.into()),
    number: ComplexDecimal => Self::Number(number),
    found: Factorization<Element, Poly> => {
        let powers = found.factors.into_iter().map(|(f, k)| Self::List(vec![f.into(), k.into()]));
        Self::List(vec![found.coefficient.into(), Self::list(powers)])
    },
    parts: PartialFractions => {
        let fractions = parts.fractions.into_iter().map(|(n, d, k)| Self::List(vec![n.into(), d.into(), k.into()]));
        Self::List(vec![parts.polynomial.into(), Self::list(fractions)])
    },
}

pub fn error_json(kind: &str, message: &str) -> Value {
    json!({"error": {"kind": kind, "message": message}})
}

impl Format {
    /// An expression inside a line for people.
    pub fn write(self, expr: &Expr) -> String {
        if self == Self::Latex { expr.to_latex() } else { expr.to_string() }
    }
}
