//! Making objects, and moving them to other generators or domains.

use monic::{Basis, Domain, Element, Expr, Matrix, Options, Poly, Result};
use monic_operations::conversion::FromValue;
use monic_operations::trees::within_depth;
use monic_operations::value::Value;
use std::sync::Arc;

fn read(source: Value, options: &Options) -> Result<Poly> {
    match source {
        // Expanded text has a fast path.
        Value::Text(text) => Poly::parse(&text, options),
        other => Poly::new(&Expr::from_value(other)?, options),
    }
}

fn from_terms(gens: &[Expr], terms: Vec<(Vec<u64>, Expr)>, options: &Options) -> Result<Poly> {
    let (monomials, values): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let (domain, coefficients): (Domain, Vec<Element>) = monic::construct_domain(&values, options)?;
    // Building options checks that no generator is also in the domain.
    Options::builder().gens(gens.to_vec()).domain(domain.clone()).build()?;
    Poly::from_terms(gens, &domain, monomials.into_iter().zip(coefficients))
}

fn from_entries(shape: (usize, usize), entries: Vec<((usize, usize), Expr)>, options: &Options) -> Result<Matrix> {
    let entries: Vec<_> = entries.into_iter().map(|((row, column), entry)| (row, column, entry)).collect();
    Matrix::from_entries(shape.0, shape.1, &entries, options)
}

methods! {
    "expr.new" => |expr: Expr| within_depth(expr)?,
    "poly.new" => |source: Value, options: Options| read(source, &options)?,
    "poly.from_terms" => |gens: Vec<Expr>, terms: Vec<(Vec<u64>, Expr)>, options: Options| {
        from_terms(&gens, terms, &options)?
    },
    "poly.set_domain" => |f: Arc<Poly>, domain: Domain| f.set_domain(&domain)?,
    "poly.set_gens" => |f: Arc<Poly>, gens: Vec<Expr>| f.set_gens(&gens)?,
    "poly.to_field" => |f: Arc<Poly>| f.to_field()?,
    "matrix.new" => |rows: Vec<Vec<Expr>>, options: Options| Matrix::new(&rows, &options)?,
    "matrix.parse" => |text: String, options: Options| Matrix::parse(&text, &options)?,
    "matrix.from_entries" => |shape: (usize, usize), entries: Vec<((usize, usize), Expr)>, options: Options| {
        from_entries(shape, entries, &options)?
    },
    "matrix.identity" => |domain: Domain, size: usize| Matrix::identity(&domain, size)?,
    "basis.from_polys" => |generators: Vec<Poly>, options: Options| Basis::new(&generators, &options)?,
}
