//! The stored form, version 1. Values are text, so it is the same under both back ends.

use crate::generators::Generators;
use crate::{Basis, Domain, Element, Matrix, Options, Poly, Rounding, Series};
use monic_domains::{Error, Rational, Result};
use monic_expr::Expr;
use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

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
    terms: StoredTerms,
}

type StoredTerms = Vec<(Vec<u64>, String)>;

/// The domain and the entries are exact. `rounding` names RR or CC if they are shown rounded.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredMatrix {
    version: u32,
    domain: String,
    rounding: Option<String>,
    shape: (usize, usize),
    entries: Vec<(usize, usize, String)>,
}

/// Exact, like a matrix. Terms descend in lex order, whatever the basis's own.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredBasis {
    version: u32,
    domain: String,
    rounding: Option<String>,
    gens: Vec<String>,
    order: String,
    polys: Vec<StoredTerms>,
}

/// Each term is an exponent, a domain and a coefficient, since a real series may have some complex coefficients.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredSeries {
    version: u32,
    variable: String,
    point: String,
    order: i64,
    terms: Vec<(Rational, String, String)>,
}

fn check_version(version: u32) -> Result<()> {
    if version == VERSION {
        Ok(())
    } else {
        Err(Error::InvalidOption(format!("the stored form has version {version}, but this Monic reads {VERSION}")))
    }
}

fn open(version: u32, domain: &str) -> Result<Domain> {
    check_version(version)?;
    domain.parse()
}

fn open_gens(names: &[String], domain: &Domain) -> Result<Generators> {
    let gens = Generators::new(&names.iter().map(|text| text.parse()).collect::<Result<Vec<Expr>>>()?)?;
    Options::check_disjoint(&gens, &domain.0)?;
    Ok(gens)
}

fn store_terms(f: &Poly) -> StoredTerms {
    f.terms().into_iter().map(|(exponents, c)| (exponents, c.to_string())).collect()
}

fn open_terms(terms: StoredTerms, gens: &Generators, domain: &Domain) -> Result<Poly> {
    if !terms.is_sorted_by(|a, b| a.0 > b.0) {
        return Err(Error::Polynomial("stored terms must strictly descend".into()));
    }
    let terms = terms.into_iter().map(|(exponents, text)| Ok((exponents, domain.parse(&text)?)));
    Poly::from_terms(gens.exprs(), domain, terms.collect::<Result<Vec<_>>>()?)
}

fn store_rounding(rounding: Option<Rounding>) -> Option<String> {
    rounding.map(|rounding| rounding.domain().to_string())
}

/// The rounding of values that are stored over `exact`.
fn open_rounding(name: Option<String>, exact: &Domain) -> Result<Option<Rounding>> {
    if !exact.is_exact() {
        return Err(Error::Domain(format!("the stored values must be exact, not in {exact}")));
    } else if name.is_some() && !exact.characteristic().is_zero() {
        return Err(Error::Domain(format!("elements of {exact} cannot be rounded")));
    }
    name.map(|name| Rounding::to(&name.parse()?, true)).transpose()
}

impl StoredDomain {
    fn of(domain: &Domain) -> Result<Self> {
        check_parts(domain)?;
        Ok(Self { version: VERSION, domain: domain.to_string() })
    }

    fn open(self) -> Result<Domain> {
        open(self.version, &self.domain)
    }
}

impl StoredElement {
    fn of(element: &Element) -> Result<Self> {
        check_parts(element)?;
        Ok(Self { version: VERSION, domain: element.domain().to_string(), value: element.to_string() })
    }

    fn open(self) -> Result<Element> {
        open(self.version, &self.domain)?.parse(&self.value)
    }
}

impl StoredPoly {
    fn of(f: &Poly) -> Result<Self> {
        check_parts(f)?;
        Ok(Self {
            version: VERSION,
            domain: f.domain().to_string(),
            gens: f.gens.names().to_vec(),
            terms: store_terms(f),
        })
    }

    fn open(self) -> Result<Poly> {
        let domain = open(self.version, &self.domain)?;
        open_terms(self.terms, &open_gens(&self.gens, &domain)?, &domain)
    }
}

impl StoredMatrix {
    fn of(matrix: &Matrix) -> Result<Self> {
        let (exact, rounding) = matrix.unrounded();
        let domain = exact.domain();
        check_parts(&domain)?;
        let mut entries = Vec::new();
        for (row, column, entry) in exact.entries()? {
            free_form(&entry).iter().try_for_each(check_names)?;
            entries.push((row, column, entry.to_string()));
        }
        Ok(Self {
            version: VERSION,
            domain: domain.to_string(),
            rounding: store_rounding(rounding),
            shape: exact.shape(),
            entries,
        })
    }

    fn open(self) -> Result<Matrix> {
        let domain = open(self.version, &self.domain)?;
        let rounding = open_rounding(self.rounding, &domain)?;
        if !self.entries.is_sorted_by(|a, b| (a.0, a.1) < (b.0, b.1)) {
            return Err(Error::Domain("stored entries must strictly ascend, row by row".into()));
        }
        let entries = self.entries.iter().map(|(row, column, text)| Ok((*row, *column, domain.parse(text)?.value)));
        let matrix = Matrix::from_values(&domain.0, self.shape, entries.collect::<Result<_>>()?)?;
        if rounding.is_none() {
            return Ok(matrix);
        }
        let rounded = matrix.with_rounding(rounding);
        // An entry may not be real.
        rounded.entries().map(|_| rounded)
    }
}

impl StoredBasis {
    fn of(basis: &Basis) -> Result<Self> {
        let (polys, rounding) = basis.unrounded()?;
        polys.iter().try_for_each(check_parts)?;
        Ok(Self {
            version: VERSION,
            domain: polys[0].domain().to_string(),
            rounding: store_rounding(rounding),
            gens: polys[0].gens.names().to_vec(),
            order: basis.order().to_string(),
            polys: polys.iter().map(store_terms).collect(),
        })
    }

    /// The basis is computed again, so that a damaged form cannot give a list that is no basis.
    fn open(self) -> Result<Basis> {
        let domain = open(self.version, &self.domain)?;
        let rounding = open_rounding(self.rounding, &domain)?;
        let gens = open_gens(&self.gens, &domain)?;
        let polys =
            self.polys.into_iter().map(|terms| open_terms(terms, &gens, &domain)).collect::<Result<Vec<_>>>()?;
        let basis = Basis::from_elements(&polys, &self.order.parse()?)?;
        if rounding.is_none() {
            return Ok(basis);
        }
        let rounded = basis.with_rounding(rounding);
        // A coefficient may not be real.
        rounded.polys().map(|_| rounded)
    }
}

impl StoredSeries {
    fn of(series: &Series) -> Result<Self> {
        let point = series.point();
        check_names(series.variable())?;
        check_names(&point)?;
        let mut terms = Vec::new();
        for (exponent, c) in series.terms() {
            check_parts(c)?;
            terms.push((exponent.clone(), c.domain().to_string(), c.to_string()));
        }
        Ok(Self {
            version: VERSION,
            variable: series.variable().to_string(),
            point: point.to_string(),
            order: series.order(),
            terms,
        })
    }

    fn open(self) -> Result<Series> {
        check_version(self.version)?;
        // Building a number field may take long, so each domain is read once.
        let mut domains: BTreeMap<String, Domain> = BTreeMap::new();
        let mut terms = Vec::new();
        for (exponent, name, value) in self.terms {
            if !domains.contains_key(&name) {
                domains.insert(name.clone(), name.parse()?);
            }
            terms.push((exponent, domains[&name].parse(&value)?));
        }
        Series::from_parts(self.variable.parse()?, &self.point.parse()?, terms, self.order)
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

fn check_parts(value: &impl WrittenParts) -> Result<()> {
    value.written_parts().iter().try_for_each(check_names)
}

/// The element as an expression, if it may hold names that its domain does not.
fn free_form(element: &Element) -> Option<Expr> {
    (*element.domain.0.ground() == Domain::EX.0).then(|| element.to_expr())
}

impl WrittenParts for Domain {
    fn written_parts(&self) -> Vec<Expr> {
        let field_generator = self.0.ground().symbols().into_iter().map(|name| Expr::symbol(&name));
        self.0.all_parameters().exprs().iter().cloned().chain(field_generator).collect()
    }
}

impl WrittenParts for Element {
    fn written_parts(&self) -> Vec<Expr> {
        self.domain.written_parts().into_iter().chain(free_form(self)).collect()
    }
}

impl WrittenParts for Poly {
    fn written_parts(&self) -> Vec<Expr> {
        let value = (*self.ring().ground() == Domain::EX.0).then(|| self.to_expr());
        [self.domain().written_parts(), self.gens().to_vec()].concat().into_iter().chain(value).collect()
    }
}

macro_rules! stored_as {
    ($($type:ty: $stored:ident),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $stored::of(self).map_err(S::Error::custom)?.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $stored::deserialize(deserializer)?.open().map_err(D::Error::custom)
            }
        }
    )*};
}
stored_as!(Domain: StoredDomain, Element: StoredElement, Poly: StoredPoly);
stored_as!(Matrix: StoredMatrix, Basis: StoredBasis, Series: StoredSeries);
