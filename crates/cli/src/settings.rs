//! The options of the batch protocol, which the command line shares.

use monic::expr::parse_list;
use monic::groebner::GroebnerOptions;
use monic::{Domain, Error, Expr, Integer, MonomialOrder, Options, OptionsBuilder, Rational, Result};
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::time::Duration;

const DEFAULT_DIGITS: u64 = 15;
const NAMES: [&str; 19] = [
    "gens",
    "domain",
    "modulus",
    "field",
    "gaussian",
    "extension",
    "order",
    "method",
    "certify",
    "timeout",
    "to",
    "eps",
    "inf",
    "sup",
    "digits",
    "real",
    "full",
    "exact",
    "components",
];

pub struct Settings<'a>(pub &'a Map<String, Value>);

/// A JSON string, or a number with all its digits.
pub fn as_text(value: &Value) -> Option<Cow<'_, str>> {
    value.as_str().map(Cow::Borrowed).or_else(|| value.as_number().map(|number| number.to_string().into()))
}

fn invalid(name: &str, expected: &str) -> Error {
    Error::InvalidOption(format!("the option `{name}` must be {expected}"))
}

impl Settings<'_> {
    fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name).filter(|value| !value.is_null())
    }

    fn text(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        self.get(name).map(|value| as_text(value).ok_or_else(|| invalid(name, "a string"))).transpose()
    }

    /// Whether an option is given, and is not switched off.
    pub fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| *value != false)
    }

    pub fn flag(&self, name: &str) -> Result<bool> {
        self.get(name).map_or(Ok(false), |value| value.as_bool().ok_or_else(|| invalid(name, "true or false")))
    }

    pub fn expr(&self, name: &str) -> Result<Option<Expr>> {
        self.text(name)?.map(|text| text.parse()).transpose()
    }

    fn exprs(&self, name: &str) -> Result<Vec<Expr>> {
        match self.get(name) {
            Some(Value::Array(items)) => items
                .iter()
                .map(|item| as_text(item).ok_or_else(|| invalid(name, "a list of strings"))?.parse())
                .collect(),
            _ => parse_list(&self.text(name)?.unwrap_or_default()),
        }
    }

    pub fn rational(&self, name: &str) -> Result<Option<Rational>> {
        self.expr(name)?.map(|expr| expr.to_rational()?.ok_or_else(|| invalid(name, "a rational number"))).transpose()
    }

    fn integer(&self, name: &str) -> Result<Option<Integer>> {
        self.rational(name)?
            .map(|value| value.as_integer().cloned().ok_or_else(|| invalid(name, "an integer")))
            .transpose()
    }

    pub fn domain(&self) -> Result<Option<Domain>> {
        self.text("domain")?.map(|text| text.parse()).transpose()
    }

    /// The names that the options give as variables.
    pub fn declared(&self) -> Result<Vec<String>> {
        let gens = self.exprs("gens")?;
        let mut names: Vec<String> = gens.iter().filter_map(Expr::as_symbol).map(String::from).collect();
        // Building a domain can be costly, and its symbols are among the words of its text.
        let domain = self.text("domain")?.unwrap_or_default();
        let words = domain.split(|c: char| !c.is_alphanumeric() && c != '_').skip(1);
        names.extend(words.filter(|word| word.starts_with(char::is_alphabetic)).map(String::from));
        Ok(names)
    }

    pub fn order(&self, name: &str) -> Result<MonomialOrder> {
        self.text(name)?.map_or(Ok(MonomialOrder::Lex), |text| text.parse())
    }

    pub fn digits(&self) -> Result<u64> {
        self.integer("digits")?
            .map_or(Some(DEFAULT_DIGITS), |digits| digits.to_u64())
            .filter(|&digits| digits > 0)
            .ok_or_else(|| invalid("digits", "positive"))
    }

    pub fn timeout(&self) -> Result<Option<Duration>> {
        let duration = |seconds: Rational| {
            Duration::try_from_secs_f64(seconds.to_f64().min(1e15)).map_err(|_| invalid("timeout", "0 seconds or more"))
        };
        self.rational("timeout")?.map(duration).transpose()
    }

    pub fn options(&self) -> Result<OptionsBuilder> {
        if let Some(name) = self.0.keys().find(|name| !NAMES.contains(&name.as_str())) {
            return Err(Error::InvalidOption(format!(
                "there is no option `{name}`; the options are {}",
                NAMES.join(", ")
            )));
        }
        let mut groebner = GroebnerOptions::new().with_certify(self.flag("certify")?);
        if let Some(method) = self.text("method")? {
            groebner = groebner.with_algorithm(method.parse()?);
        }
        let mut builder = Options::builder().gens(self.exprs("gens")?).order(self.order("order")?).groebner(groebner);
        builder = builder.field(self.flag("field")?).gaussian(self.flag("gaussian")?);
        builder = match self.get("extension") {
            Some(Value::Bool(auto)) => builder.auto_extension(*auto),
            Some(value) if value == "auto" || value == "true" => builder.auto_extension(true),
            _ => builder.extension(self.exprs("extension")?),
        };
        if let Some(domain) = self.domain()? {
            builder = builder.domain(domain);
        }
        if let Some(modulus) = self.integer("modulus")? {
            builder = builder.modulus(modulus);
        }
        Ok(builder)
    }
}
