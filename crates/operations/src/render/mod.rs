//! Results as text, LaTeX and JSON.

mod json;
pub(crate) mod solutions;

use crate::value::{Object, Value};
use monic::{Error, Expr, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Latex,
    Json,
}

impl Format {
    /// An expression inside a line for people.
    fn write(self, expr: &Expr) -> String {
        if self == Self::Latex { expr.to_latex() } else { expr.to_string() }
    }

    /// Plain words inside such a line.
    fn words(self, text: &str) -> String {
        if self == Self::Latex { format!("\\text{{{text}}}") } else { text.into() }
    }

    fn bracketed(self, items: Vec<String>) -> String {
        let [open, close] = if self == Self::Latex { ["\\left[", "\\right]"] } else { ["[", "]"] };
        format!("{open}{}{close}", items.join(", "))
    }
}

fn not_printable() -> Error {
    Error::InvalidOption("this value has no printed form".into())
}

impl Value {
    /// What a command prints: a line for each item of a list, or one line of JSON for all.
    pub fn to_lines(&self, format: Format) -> Result<Vec<String>> {
        match self {
            _ if format == Format::Json => {
                let mut line = String::from("{\"result\":");
                self.write_json(&mut line)?;
                Ok(vec![line + "}"])
            }
            Self::Lines(lines) => Ok(lines.clone()),
            Self::List(items) => items.iter().map(|item| item.to_line(format)).collect(),
            Self::Record(fields) => {
                let line =
                    |(name, value): &(&str, Self)| Ok(format.words(&format!("{name}: ")) + &value.to_line(format)?);
                fields.iter().map(line).collect()
            }
            Self::Object(Object::Basis(basis)) if format == Format::Text => {
                let mut lines = Vec::new();
                basis.print_each(&mut |element| lines.push(element.to_string()))?;
                Ok(lines)
            }
            Self::Object(Object::Basis(basis)) => Ok(basis.to_exprs()?.iter().map(|expr| format.write(expr)).collect()),
            _ => Ok(vec![self.to_line(format)?]),
        }
    }

    /// The value on one line, with lists in brackets.
    fn to_line(&self, format: Format) -> Result<String> {
        Ok(match self {
            Self::None => format.words("none"),
            Self::Bool(truth) => format.words(&truth.to_string()),
            Self::Count(count) => count.to_string(),
            Self::Number(number) => format.write(&Expr::Number(number.clone())),
            Self::Decimal(number) => format.write(&number.to_expr()),
            Self::Text(text) => format.words(text),
            Self::List(_) | Self::Record(_) | Self::Lines(_) | Self::Object(Object::Basis(_)) => {
                format.bracketed(self.to_lines(format)?)
            }
            Self::Object(Object::Expr(expr)) => format.write(expr),
            Self::Object(Object::Poly(f)) if format == Format::Text => f.to_string(),
            Self::Object(Object::Poly(f)) => format.write(&f.to_expr()),
            Self::Object(Object::Domain(domain)) => format.words(&domain.to_string()),
            Self::Object(Object::Matrix(matrix)) if format == Format::Text => matrix.to_string(),
            Self::Object(Object::Matrix(matrix)) => matrix.to_latex()?,
            Self::Terms(_) | Self::Object(Object::Root(_)) => return Err(not_printable()),
        })
    }
}
