//! The stored form, version 1. Values are text, so it is the same under both back ends.

use crate::generators::Generators;
use crate::{Domain, Element, Options, Poly};
use monic_domains::{Error, Result};
use monic_expr::Expr;
use serde::de::Error as _;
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
        let (domain, gens) = (
            open(self.version, &self.domain)?,
            self.gens.iter().map(|text| text.parse()).collect::<Result<Vec<Expr>>>()?,
        );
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

macro_rules! stored_as {
    ($($type:ty: |$value:ident| $stored:ident $fields:tt, |$form:ident| $opened:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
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
        gens: f.gens.names(),
        terms: f.terms().into_iter().map(|(exponents, c)| (exponents, c.to_string())).collect(),
    }, |form| form.open();
}
