//! Polynomials.

use crate::arguments::FromValue;
use crate::value::Value;
use monic::{Domain, Element, Expr, Options, Poly, Result};
use std::sync::Arc;

fn read(source: Value, options: &Options) -> Result<Poly> {
    match source {
        // Expanded text has a fast path.
        Value::Text(text) => Poly::parse(&text, options),
        other => Poly::new(&Expr::from_value(other)?, options),
    }
}

/// The other operand of a method. It may be a constant, or use the names in the domain.
fn operand(f: &Poly, other: Value) -> Result<Arc<Poly>> {
    if let Value::Object(crate::value::Object::Poly(g)) = other {
        return Ok(g);
    }
    let expr = Expr::from_value(other)?;
    let has_decimals = expr.contains(&|part| matches!(part, Expr::Decimal(..)));
    let same_ring = Options::builder().gens(f.gens().to_vec()).domain(f.domain()).build()?;
    let read_with = |options: &Options| Ok(Arc::new(Poly::parallel(std::slice::from_ref(&expr), options)?.remove(0)));
    match read_with(&same_ring) {
        // A decimal makes the result inexact, even if the domain holds its value.
        Ok(g) if !has_decimals || !f.domain().is_exact() => Ok(g),
        Err(error) if monic::Error::gave_up(&error) => Err(error),
        _ => read_with(&Options::default()),
    }
}

fn from_terms(gens: &[Expr], terms: Vec<(Vec<u64>, Expr)>, options: &Options) -> Result<Poly> {
    let (monomials, values): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let (domain, coefficients): (Domain, Vec<Element>) = monic::construct_domain(&values, options)?;
    // Building options checks that no generator is also in the domain.
    Options::builder().gens(gens.to_vec()).domain(domain.clone()).build()?;
    Poly::from_terms(gens, &domain, monomials.into_iter().zip(coefficients))
}

operations! {
    "poly.new" => |source: Value, options: Options| read(source, &options)?,
    "poly.from_terms" => |gens: Vec<Expr>, terms: Vec<(Vec<u64>, Expr)>, options: Options| {
        from_terms(&gens, terms, &options)?
    },
    "poly.text" => |f: Arc<Poly>| f.to_string(),
    "poly.terms" => |f: Arc<Poly>| f.terms(),
    "poly.all_coeffs" => |f: Arc<Poly>| f.all_coeffs()?,
    "poly.leading_coefficient" => |f: Arc<Poly>| f.leading_coefficient(),
    "poly.coefficient" => |f: Arc<Poly>, exponents: Vec<u64>| f.coefficient(&exponents),
    "poly.gen_index" => |f: Arc<Poly>, generator: Expr| f.gen_index(&generator)?,
    "poly.set_domain" => |f: Arc<Poly>, domain: Domain| f.set_domain(&domain)?,
    "poly.set_gens" => |f: Arc<Poly>, gens: Vec<Expr>| f.set_gens(&gens)?,
    "poly.to_field" => |f: Arc<Poly>| f.to_field()?,
    "poly.clear_denoms" => |f: Arc<Poly>| f.clear_denoms()?,
    "poly.primitive" => |f: Arc<Poly>| f.primitive()?,
    "poly.monic" => |f: Arc<Poly>| f.monic()?,
    "poly.neg" => |f: Arc<Poly>| -&*f,
    "poly.pow" => |f: Arc<Poly>, exponent: u64| f.pow(exponent)?,
    "poly.equals" => |f: Arc<Poly>, g: Value| f.equals(&*operand(&f, g)?)?,
    "poly.add" => |f: Arc<Poly>, g: Value| f.checked_add(&*operand(&f, g)?)?,
    "poly.sub" => |f: Arc<Poly>, g: Value| f.checked_sub(&*operand(&f, g)?)?,
    "poly.mul" => |f: Arc<Poly>, g: Value| f.checked_mul(&*operand(&f, g)?)?,
    "poly.div" => |f: Arc<Poly>, g: Value| f.div(&*operand(&f, g)?)?,
    "poly.quo" => |f: Arc<Poly>, g: Value| f.quo(&*operand(&f, g)?)?,
    "poly.rem" => |f: Arc<Poly>, g: Value| f.rem(&*operand(&f, g)?)?,
    "poly.exquo" => |f: Arc<Poly>, g: Value| f.exquo(&*operand(&f, g)?)?,
    "poly.pdiv" => |f: Arc<Poly>, g: Value| f.pdiv(&*operand(&f, g)?)?,
    "poly.gcd" => |f: Arc<Poly>, g: Value| f.gcd(&*operand(&f, g)?)?,
    "poly.lcm" => |f: Arc<Poly>, g: Value| f.lcm(&*operand(&f, g)?)?,
    "poly.cofactors" => |f: Arc<Poly>, g: Value| f.cofactors(&*operand(&f, g)?)?,
    "poly.gcdex" => |f: Arc<Poly>, g: Value| f.gcdex(&*operand(&f, g)?)?,
    "poly.invert" => |f: Arc<Poly>, g: Value| f.invert(&*operand(&f, g)?)?,
    "poly.resultant" => |f: Arc<Poly>, g: Value| f.resultant(&*operand(&f, g)?)?.to_expr(),
    "poly.subresultants" => |f: Arc<Poly>, g: Value| f.subresultants(&*operand(&f, g)?)?,
    "poly.compose" => |f: Arc<Poly>, g: Value| f.compose(&*operand(&f, g)?)?,
    "poly.discriminant" => |f: Arc<Poly>| f.discriminant()?.to_expr(),
    "poly.decompose" => |f: Arc<Poly>| f.decompose()?,
    "poly.shift" => |f: Arc<Poly>, offset: Expr| f.shift(&offset)?,
    "poly.diff" => |f: Arc<Poly>, generator: Expr| f.diff_by(&generator)?,
    "poly.integrate" => |f: Arc<Poly>, generator: Expr| f.integrate_by(&generator)?,
    "poly.eval" => |f: Arc<Poly>, generator: Expr, point: Expr| f.eval_at(&generator, &point)?,
    "poly.factor_list" => |f: Arc<Poly>| f.factor_list()?,
    "poly.sqf_list" => |f: Arc<Poly>| f.sqf_list()?,
    "poly.sqf_part" => |f: Arc<Poly>| f.sqf_part()?,
    "poly.is_irreducible" => |f: Arc<Poly>| f.is_irreducible()?,
}
