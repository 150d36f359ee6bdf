//! Values to and from JSON. Mathematics is a string there, and a count is a number.

use super::not_printable;
use crate::value::{Object, Value};
use monic::{Error, Result};
use serde_json::Value as Json;
use std::fmt::{Display, Write};

/// Appends a JSON string. Printed mathematics has nothing to escape, since every name in it came from the parser.
fn write_quoted(out: &mut String, text: &dyn Display) {
    // Writing to a `String` cannot fail.
    let _ = write!(out, "\"{text}\"");
}

fn separate(out: &mut String) {
    if !out.ends_with(['[', '{']) {
        out.push(',');
    }
}

impl Value {
    /// The value of JSON. A number becomes text, with all its digits.
    pub fn from_json(json: Json) -> Result<Self> {
        Ok(match json {
            Json::Null => Self::None,
            Json::Bool(truth) => Self::Bool(truth),
            Json::Number(number) => Self::Text(number.to_string()),
            Json::String(text) => Self::Text(text),
            Json::Array(items) => Self::List(items.into_iter().map(Self::from_json).collect::<Result<_>>()?),
            Json::Object(_) => return Err(Error::InvalidOption("expected a string or a list, not an object".into())),
        })
    }

    /// Appends the JSON form. Terms go straight into the text.
    pub fn write_json(&self, out: &mut String) -> Result<()> {
        match self {
            Self::None => out.push_str("null"),
            Self::Bool(truth) => out.push_str(&truth.to_string()),
            Self::Count(count) => out.push_str(&count.to_string()),
            Self::Number(number) => write_quoted(out, number),
            Self::Decimal(number) => Self::from([number.re().to_string(), number.im().to_string()]).write_json(out)?,
            Self::Text(text) => out.push_str(&Json::from(&text[..]).to_string()),
            Self::Lines(lines) => Self::from(lines.clone()).write_json(out)?,
            Self::List(items) => {
                out.push('[');
                for item in items {
                    separate(out);
                    item.write_json(out)?;
                }
                out.push(']');
            }
            Self::Record(fields) => {
                let mut sorted: Vec<_> = fields.iter().collect();
                sorted.sort_by_key(|(name, _)| *name);
                out.push('{');
                for (name, value) in sorted {
                    separate(out);
                    write_quoted(out, name);
                    out.push(':');
                    value.write_json(out)?;
                }
                out.push('}');
            }
            Self::Object(Object::Expr(expr)) => write_quoted(out, expr),
            Self::Object(Object::Poly(f)) => write_quoted(out, f),
            Self::Object(Object::Domain(domain)) => write_quoted(out, domain),
            Self::Object(Object::Matrix(matrix)) => Self::from(matrix.to_rows()?).write_json(out)?,
            Self::Object(Object::Basis(basis)) => {
                out.push('[');
                basis.print_each(&mut |element| {
                    separate(out);
                    write_quoted(out, element);
                })?;
                out.push(']');
            }
            Self::Terms(_) | Self::Object(Object::Root(_)) => return Err(not_printable()),
        }
        Ok(())
    }
}
