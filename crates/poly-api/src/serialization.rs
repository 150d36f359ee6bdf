//! The stored form, version 1. Values are text, so it is the same under both back ends.

use crate::generators::Generators;
use crate::{Domain, Element, Options, Poly};
use monic_domains::{Error, Result};
use monic_expr::Expr;
use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredDomain {
    version: u32,
    domain: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredElement {
    version: u32,
    domain: String,
    value: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPoly {
    version: u32,
    domain: String,
    gens: Vec<String>,
    terms: Vec<(Vec<u64>, String)>,
}

fn open(version: u32, domain: &str) -> Result<Domain> {
    if version == VERSION {
        domain.parse()
    } else {
        Err(Error::InvalidOption(format!("the stored form has version {version}, but this Monic reads {VERSION}")))
    }
}

impl StoredPoly {
    fn open(self) -> Result<Poly> {
        let domain = open(self.version, &self.domain)?;
        let gens = self.gens.iter().map(|text| text.parse()).collect::<Result<Vec<Expr>>>()?;
        Options::builder().gens(gens.clone()).domain(domain.clone()).build()?;
        if !self.terms.is_sorted_by(|a, b| a.0 > b.0) {
            return Err(Error::Polynomial("stored terms must strictly descend".into()));
        }
        let terms = self
            .terms
            .into_iter()
            .map(|(exponents, text)| Ok((exponents, domain.parse(&text)?)))
            .collect::<Result<Vec<_>>>()?;
        Poly::from_terms(Generators::new(&gens)?.exprs(), &domain, terms)
    }
}

/// Fails if a name that was not read from text, such as `V out`, would read back as something else.
fn check_names(expr: &Expr) -> Result<()> {
    let sample = match expr {
        Expr::Symbol(_) => expr.clone(),
        Expr::Call(name, arguments) => Expr::call(name, arguments.iter().map(|_| Expr::symbol("x"))),
        _ => Expr::number(0),
    };
    if sample.to_string().parse::<Expr>().as_ref() != Ok(&sample) {
        return Err(Error::Generators(format!(
            "`{}` cannot be stored, since it would not read back",
            expr.abbreviated()
        )));
    }
    expr.children().try_for_each(check_names)
}

/// The expressions in a stored form that may hold any name.
trait WrittenParts {
    fn written_parts(&self) -> Vec<Expr>;
}

impl WrittenParts for Domain {
    fn written_parts(&self) -> Vec<Expr> {
        let field_generator = self.0.ground().symbols().into_iter().map(|name| Expr::symbol(&name));
        self.0.all_parameters().exprs().iter().cloned().chain(field_generator).collect()
    }
}

impl WrittenParts for Element {
    fn written_parts(&self) -> Vec<Expr> {
        let value = (*self.domain.0.ground() == Domain::EX.0).then(|| self.to_expr());
        self.domain.written_parts().into_iter().chain(value).collect()
    }
}

impl WrittenParts for Poly {
    fn written_parts(&self) -> Vec<Expr> {
        let value = (*self.ring().ground() == Domain::EX.0).then(|| self.to_expr());
        [self.domain().written_parts(), self.gens().to_vec()].concat().into_iter().chain(value).collect()
    }
}

macro_rules! stored_as {
    ($($type:ty: |$value:ident| $stored:ident $fields:tt, |$form:ident| $opened:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                $value.written_parts().iter().try_for_each(check_names).map_err(S::Error::custom)?;
                ($stored $fields).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $form = $stored::deserialize(deserializer)?;
                $opened.map_err(D::Error::custom)
            }
        }
    )*};
}

stored_as! {
    Domain: |domain| StoredDomain { version: VERSION, domain: domain.to_string() }, |form| open(form.version, &form.domain);
    Element: |element| StoredElement { version: VERSION, domain: element.domain().to_string(), value: element.to_string() },
        |form| open(form.version, &form.domain).and_then(|domain| domain.parse(&form.value));
    Poly: |f| StoredPoly {
        version: VERSION,
        domain: f.domain().to_string(),
        gens: f.gens.names().to_vec(),
        terms: f.terms().into_iter().map(|(exponents, c)| (exponents, c.to_string())).collect(),
    }, |form| form.open();
}
