//! The options, which every front end takes by the same names.

use crate::conversion::FromValue;
use crate::value::{Object, Value};
use monic::expr::parse_list;
use monic::groebner::GroebnerOptions;
use monic::{Domain, Error, Expr, Integer, MonomialOrder, Options, OptionsBuilder, Rational, Result};
use std::collections::BTreeMap;
use std::time::Duration;

const DEFAULT_DIGITS: u64 = 15;

/// What is known of one option.
#[derive(Debug)]
pub struct Setting {
    pub name: &'static str,
    /// What the help calls its value. A switch has none.
    pub value: Option<&'static str>,
    pub help: &'static str,
}

const fn with_value(name: &'static str, value: &'static str, help: &'static str) -> Setting {
    Setting { name, value: Some(value), help }
}

const fn switch(name: &'static str, help: &'static str) -> Setting {
    Setting { name, value: None, help }
}

pub static ALL: [Setting; 23] = [
    with_value("gens", "X,Y", "Generators or unknowns, most significant first"),
    with_value("domain", "DOMAIN", "Coefficients: ZZ, QQ, GF(7), ZZ_I, RR, QQ<sqrt(2)>, QQ(a), …"),
    with_value("modulus", "N", "Work modulo N"),
    with_value("extension", "NUMBERS", "Adjoin algebraic numbers; `auto` takes those in the input"),
    switch("gaussian", "Work over the Gaussian rationals"),
    switch("field", "Make the inferred domain a field"),
    switch("independent", "Take generators such as sin(x) and cos(x) as independent"),
    with_value("order", "ORDER", "Monomial order: lex (default), grlex, grevlex"),
    with_value("to", "ORDER", "The monomial order to change to [default: lex]"),
    with_value("drop", "X,Y", "The variables to eliminate"),
    with_value("method", "METHOD", "Gröbner algorithm: f4, buchberger, f5b"),
    switch("certify", "Prove a Gröbner basis over QQ or QQ(a, b), and use no randomised algebra"),
    with_value("digits", "N", "Digits of numerical values [default: 15]"),
    with_value("eps", "WIDTH", "The largest width of an interval or a box"),
    with_value("inf", "LOW", "The lower end of the interval, or the lower left corner of the rectangle"),
    with_value("sup", "HIGH", "The upper end of the interval, or the upper right corner of the rectangle"),
    switch("real", "Only real roots and solutions"),
    switch("exact", "Give radicals or CRootOf instead of decimals"),
    switch("components", "Split infinitely many solutions into irreducible components"),
    switch("full", "Split every denominator into linear factors"),
    with_value("at", "POINT", "Expand about this point, or about oo or -oo [default: 0]"),
    with_value("variable", "NAME", "The variable of the result [default: x]"),
    with_value("timeout", "SECONDS", "Give up after this long"),
];

/// The options that choose a domain.
pub(crate) const DOMAINS: [&str; 4] = ["domain", "modulus", "extension", "gaussian"];
/// The options that say how expressions are read.
pub(crate) const READING: [&str; 7] = ["gens", "domain", "modulus", "extension", "gaussian", "field", "independent"];
/// The options of every operation.
pub(crate) const GENERAL: [&str; 1] = ["timeout"];

/// The option with this name.
pub fn find(name: &str) -> Option<&'static Setting> {
    ALL.iter().find(|setting| setting.name == name)
}

/// The values of some options. Each may be text, or an object of the type that it needs.
#[derive(Clone, Default)]
pub struct Settings(BTreeMap<&'static str, Value>);

fn invalid(name: &str, expected: &str) -> Error {
    Error::InvalidOption(format!("the option `{name}` must be {expected}"))
}

/// Options come as a list of names with their values.
impl FromValue for Settings {
    fn from_value(value: Value) -> Result<Self> {
        let mut settings = Self::default();
        Vec::<(String, Value)>::from_value(value)?
            .into_iter()
            .try_for_each(|(name, value)| settings.set(&name, value))?;
        Ok(settings)
    }
}

impl FromValue for Options {
    fn from_value(value: Value) -> Result<Self> {
        Settings::from_value(value)?.options()?.build()
    }
}

impl Settings {
    /// Gives an option a value, in place of any that it had. `Value::None` leaves it unset.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<()> {
        let Some(setting) = find(name) else {
            let names: Vec<&str> = ALL.iter().map(|setting| setting.name).collect();
            return Err(Error::InvalidOption(format!(
                "there is no option `{name}`; the options are {}",
                names.join(", ")
            )));
        };
        self.insert(setting, value);
        Ok(())
    }

    /// The same, for an option that is known to exist.
    pub fn insert(&mut self, setting: &Setting, value: impl Into<Value>) {
        self.0.insert(setting.name, value.into());
    }

    /// Whether an option says which numbers to work over.
    pub fn choose_a_domain(&self) -> bool {
        DOMAINS.iter().any(|name| self.is_set(name))
    }

    /// These options, and the defaults for those that they do not mention.
    #[must_use]
    pub fn over(self, defaults: &Self) -> Self {
        let mut merged = defaults.clone();
        merged.0.extend(self.0);
        merged
    }

    #[must_use]
    pub(crate) fn without(&self, name: &str) -> Self {
        let mut rest = self.clone();
        rest.0.remove(name);
        rest
    }

    fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name).filter(|value| !matches!(value, Value::None))
    }

    /// Whether an option is given, and is not switched off or empty.
    pub fn is_set(&self, name: &str) -> bool {
        match self.get(name) {
            None | Some(Value::Bool(false)) => false,
            Some(Value::List(items)) => !items.is_empty(),
            Some(_) => true,
        }
    }

    pub(crate) fn say_how_to_read(&self) -> bool {
        READING.iter().any(|name| self.is_set(name))
    }

    pub(crate) fn flag(&self, name: &str) -> Result<bool> {
        match self.get(name) {
            None => Ok(false),
            Some(Value::Bool(flag)) => Ok(*flag),
            Some(_) => Err(invalid(name, "true or false")),
        }
    }

    pub(crate) fn text(&self, name: &str) -> Result<Option<&str>> {
        self.get(name).map(|value| value.as_text().ok_or_else(|| invalid(name, "a string"))).transpose()
    }

    fn to_expr(name: &str, value: &Value) -> Result<Expr> {
        match Expr::from_value(value.clone()) {
            Err(Error::InvalidOption(_)) => Err(invalid(name, "a string or an expression")),
            outcome => outcome,
        }
    }

    pub(crate) fn expr(&self, name: &str) -> Result<Option<Expr>> {
        self.get(name).map(|value| Self::to_expr(name, value)).transpose()
    }

    pub(crate) fn exprs(&self, name: &str) -> Result<Vec<Expr>> {
        match self.get(name) {
            None => Ok(Vec::new()),
            Some(Value::Text(text)) => parse_list(text),
            Some(Value::List(items)) => items.iter().map(|item| Self::to_expr(name, item)).collect(),
            Some(value) => Ok(vec![Self::to_expr(name, value)?]),
        }
    }

    pub(crate) fn rational(&self, name: &str) -> Result<Option<Rational>> {
        self.expr(name)?.map(|expr| expr.to_rational()?.ok_or_else(|| invalid(name, "a rational number"))).transpose()
    }

    fn integer(&self, name: &str) -> Result<Option<Integer>> {
        let whole = |value: Rational| value.as_integer().cloned().ok_or_else(|| invalid(name, "an integer"));
        self.rational(name)?.map(whole).transpose()
    }

    pub(crate) fn domain(&self) -> Result<Option<Domain>> {
        self.get("domain").cloned().map(Domain::from_value).transpose()
    }

    /// The names that the options give as variables.
    pub fn declared(&self) -> Result<Vec<String>> {
        let gens = self.exprs("gens")?;
        let mut names: Vec<String> = gens.iter().filter_map(Expr::as_symbol).map(String::from).collect();
        match self.get("domain") {
            Some(Value::Object(domain @ Object::Domain(_))) => names.extend(domain.variables()),
            // Building a domain can be costly, and its symbols are among the words of its text.
            Some(Value::Text(domain)) => {
                let words = domain.split(|c: char| !c.is_alphanumeric() && c != '_').skip(1);
                names.extend(words.filter(|word| word.starts_with(char::is_alphabetic)).map(String::from));
            }
            _ => {}
        }
        Ok(names)
    }

    pub(crate) fn order(&self, name: &str) -> Result<MonomialOrder> {
        self.text(name)?.map_or(Ok(MonomialOrder::Lex), str::parse)
    }

    /// The option `digits`, if it is given. It may be 0.
    pub(crate) fn places(&self) -> Result<Option<u64>> {
        self.integer("digits")?.map(|digits| digits.to_u64().ok_or_else(|| invalid("digits", "positive"))).transpose()
    }

    pub(crate) fn digits(&self) -> Result<u64> {
        Some(self.places()?.unwrap_or(DEFAULT_DIGITS))
            .filter(|&digits| digits > 0)
            .ok_or_else(|| invalid("digits", "positive"))
    }

    pub fn timeout(&self) -> Result<Option<Duration>> {
        let duration = |seconds: Rational| {
            Duration::try_from_secs_f64(seconds.to_f64().min(1e15)).map_err(|_| invalid("timeout", "0 seconds or more"))
        };
        self.rational("timeout")?.map(duration).transpose()
    }

    /// The library's options.
    pub(crate) fn options(&self) -> Result<OptionsBuilder> {
        let mut groebner = GroebnerOptions::new().with_certify(self.flag("certify")?);
        if let Some(method) = self.text("method")? {
            groebner = groebner.with_algorithm(method.parse()?);
        }
        let mut builder = Options::builder().gens(self.exprs("gens")?).order(self.order("order")?).groebner(groebner);
        builder =
            builder.field(self.flag("field")?).gaussian(self.flag("gaussian")?).independent(self.flag("independent")?);
        builder = match self.get("extension") {
            Some(Value::Bool(auto)) => builder.auto_extension(*auto),
            Some(Value::Text(text)) if text == "auto" || text == "true" => builder.auto_extension(true),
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
