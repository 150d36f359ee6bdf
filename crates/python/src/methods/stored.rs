//! What pickles hold.
//!
//! In version 2 an object is a list of plain values that starts with its kind. Expressions are trees and never text, so
//! any name survives. An object over RR or CC is stored as its exact values, followed by their rounding.
//!
//! | Kind | Parts |
//! | --- | --- |
//! | `Expr` | the tree |
//! | `Domain` | `["ground", text]`, `["extension", base, name, polynomial]`, or `["ring" or "field", base, generators]` |
//! | `Poly` | `[domain, generators, [[exponents, coefficient], …]]`, rounding |
//! | `Matrix` | domain, shape, `[[[row, column], entry], …]`, rounding |
//! | `GroebnerBasis` | order, polynomials, rounding |

use monic::{Basis, Domain, Error, Expr, Matrix, Options, Poly, Result, Rounding};
use monic_operations::conversion::{Arguments, FromValue, unexpected};
use monic_operations::trees::{Verbatim, to_tree};
use monic_operations::value::{Object, Value, list};

fn write_trees(exprs: &[Expr]) -> Result<Value> {
    exprs.iter().map(to_tree).collect()
}

fn read_trees(value: Value) -> Result<Vec<Expr>> {
    Ok(Vec::<Verbatim>::from_value(value)?.into_iter().map(|tree| tree.0).collect())
}

fn write_domain(domain: &Domain) -> Result<Value> {
    Ok(if let Some(base) = domain.base() {
        list![if domain.is_field() { "field" } else { "ring" }, write_domain(&base)?, write_trees(&domain.gens())?]
    } else if let Some((base, name, polynomial)) = domain.as_extension() {
        list!["extension", write_domain(&base)?, name, to_tree(&polynomial)?]
    } else {
        list!["ground", domain.to_string()]
    })
}

fn read_domain(value: Value) -> Result<Domain> {
    let mut parts = Arguments::from_value(value)?;
    match parts.take::<String>()?.as_str() {
        "ground" => parts.take(),
        "extension" => read_domain(parts.take()?)?.extend(&parts.take::<String>()?, &parts.take::<Verbatim>()?.0),
        "ring" => read_domain(parts.take()?)?.poly_ring(&read_trees(parts.take()?)?),
        "field" => read_domain(parts.take()?)?.frac_field(&read_trees(parts.take()?)?),
        _ => Err(unexpected("a stored domain")),
    }
}

fn write_rounding(rounding: Option<Rounding>) -> Value {
    rounding.map(|rounding| list![rounding.domain().to_string(), rounding.remembers()]).into()
}

fn read_rounding(value: Value) -> Result<Option<Rounding>> {
    Option::<(Domain, bool)>::from_value(value)?.map(|(domain, remembers)| Rounding::to(&domain, remembers)).transpose()
}

fn write_poly(f: &Poly) -> Result<Value> {
    let terms = f.terms().into_iter().map(|(exponents, c)| Ok(list![exponents, to_tree(&c.to_expr())?]));
    Ok(list![write_domain(&f.domain())?, write_trees(f.gens())?, terms.collect::<Result<Value>>()?])
}

fn read_poly(value: Value) -> Result<Poly> {
    let mut parts = Arguments::from_value(value)?;
    let domain = read_domain(parts.take()?)?;
    let gens = read_trees(parts.take()?)?;
    let terms: Vec<(Vec<u64>, Verbatim)> = parts.take()?;
    let terms = terms.into_iter().map(|(exponents, c)| Ok((exponents, domain.convert(&c.0)?)));
    Poly::from_terms(&gens, &domain, terms.collect::<Result<Vec<_>>>()?)
}

fn write(value: Value) -> Result<Value> {
    let Value::Object(object) = value else { return Err(unexpected("an object to store")) };
    let kind = object.kind();
    Ok(match object {
        Object::Expr(expr) => list![kind, to_tree(&expr)?],
        Object::Domain(domain) => list![kind, write_domain(&domain)?],
        Object::Poly(f) => {
            let (exact, rounding) = f.unrounded().unzip();
            list![kind, write_poly(exact.unwrap_or(&f))?, write_rounding(rounding)]
        }
        Object::Matrix(matrix) => {
            let (exact, rounding) = matrix.unrounded();
            let entries = exact.entries()?.into_iter();
            let entries = entries.map(|(row, column, entry)| Ok(list![(row, column), to_tree(&entry.to_expr())?]));
            let entries = entries.collect::<Result<Value>>()?;
            list![kind, write_domain(&exact.domain())?, exact.shape(), entries, write_rounding(rounding)]
        }
        Object::Basis(basis) => {
            let (exact, rounding) = basis.unrounded()?;
            let polys = exact.iter().map(write_poly).collect::<Result<Value>>()?;
            list![kind, basis.order().to_string(), polys, write_rounding(rounding)]
        }
        Object::Root(_) => return Err(unexpected("an object to store")),
    })
}

fn read(mut parts: Arguments) -> Result<Value> {
    Ok(match parts.take::<String>()?.as_str() {
        "Expr" => parts.take::<Verbatim>()?.0.into(),
        "Domain" => read_domain(parts.take()?)?.into(),
        "Poly" => {
            let f = read_poly(parts.take()?)?;
            match read_rounding(parts.take()?)? {
                Some(rounding) => rounding.round(f)?.into(),
                None => f.into(),
            }
        }
        "Matrix" => {
            let options = Options::builder().domain(read_domain(parts.take()?)?).build()?;
            let (height, width) = parts.take()?;
            let entries: Vec<((usize, usize), Verbatim)> = parts.take()?;
            let entries: Vec<_> = entries.into_iter().map(|((row, column), entry)| (row, column, entry.0)).collect();
            let exact = Matrix::from_entries(height, width, &entries, &options)?;
            exact.with_rounding(read_rounding(parts.take()?)?).into()
        }
        "GroebnerBasis" => {
            let order = parts.take()?;
            let polys = parts.take::<Vec<Value>>()?.into_iter().map(read_poly).collect::<Result<Vec<_>>>()?;
            Basis::from_unrounded(&polys, &order, read_rounding(parts.take()?)?)?.into()
        }
        _ => return Err(unexpected("a stored object")),
    })
}

fn checked<T>(result: serde_json::Result<T>) -> Result<T> {
    result.map_err(|error| Error::InvalidOption(error.to_string()))
}

methods! {
    "object.store" => |object: Value| write(object)?,
    "object.load" => |parts: Arguments| read(parts)?,
    // Version 1 called these two, and `expr.new`, `matrix.from_entries` and `basis.from_polys`.
    "poly.load" => |json: String| checked::<Poly>(serde_json::from_str(&json))?,
    "domain.load" => |json: String| checked::<Domain>(serde_json::from_str(&json))?,
}
