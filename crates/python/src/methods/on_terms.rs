//! Whole operations from terms to terms, so that each of SymPy's calls crosses once.

use crate::terms::{TermRing, read_matrix, write, write_all, write_coefficient, write_matrix};
use monic::rootisolation::ComplexInterval;
use monic::{Basis, Domain, Element, Expr, Factorization, Options, Poly, Rational, Result};
use monic_operations::settings::Settings;
use monic_operations::value::{Value, list};

fn factors(found: Factorization<Element, Poly>) -> Result<Value> {
    let factors = found.factors.iter().map(|(factor, multiplicity)| Ok((write(factor)?, *multiplicity)));
    Ok(list![write_coefficient(found.coefficient)?, factors.collect::<Result<Value>>()?])
}

fn real_intervals(f: Poly, bounds: [Option<Rational>; 3]) -> Result<Value> {
    let mut settings = Settings::default();
    ["inf", "sup", "eps"].into_iter().zip(bounds).try_for_each(|(name, bound)| settings.set(name, bound))?;
    Ok(crate::run_row("intervals", vec![f.into()], &settings)?.value)
}

/// A root as `[handle, real bounds, imaginary bounds, multiplicity]`.
pub fn with_box(root: ComplexInterval) -> Value {
    list![root.clone(), root.re().clone(), root.im().clone(), root.multiplicity()]
}

fn expand(ring: TermRing, expr: &Expr) -> Result<Value> {
    write(&Poly::new(expr, &Options::builder().gens(ring.gens).domain(ring.domain).build()?)?)
}

fn groebner(ring: &TermRing, generators: Vec<Value>, options: &Options) -> Result<Value> {
    let generators = generators.into_iter().map(|terms| ring.read(terms)).collect::<Result<Vec<_>>>()?;
    write_all(&Basis::new(&generators, options)?.polys()?)
}

fn rref(domain: &Domain, shape: (usize, usize), entries: Value) -> Result<Value> {
    let (reduced, pivots) = read_matrix(domain, shape, entries)?.rref()?;
    Ok(list![write_matrix(&reduced)?, pivots])
}

methods! {
    "terms.expand" => |ring: TermRing, expr: Expr| expand(ring, &expr)?,
    "terms.fraction" => |ring: TermRing, expr: Expr| {
        write_coefficient(ring.domain.frac_field(&ring.gens)?.convert(&expr)?)?
    },
    "terms.mul" => |ring: TermRing, f: Value, g: Value| write(&ring.read(f)?.checked_mul(&ring.read(g)?)?)?,
    "terms.pow" => |ring: TermRing, f: Value, exponent: u64| write(&ring.read(f)?.pow(exponent)?)?,
    "terms.exquo" => |ring: TermRing, f: Value, g: Value| {
        write(&ring.read(f)?.exquo(&ring.read(g)?)?.set_domain(&ring.domain)?)?
    },
    "terms.shift" => |ring: TermRing, f: Value, offset: Expr| write(&ring.read(f)?.shift(&offset)?)?,
    "terms.factor" => |ring: TermRing, f: Value| factors(ring.read(f)?.factor_list()?)?,
    "terms.cofactors" => |ring: TermRing, f: Value, g: Value| write_all(&ring.read(f)?.cofactors(&ring.read(g)?)?)?,
    "terms.half_gcdex" => |ring: TermRing, f: Value, g: Value| write_all(&ring.read(f)?.half_gcdex(&ring.read(g)?)?)?,
    "terms.resultant" => |ring: TermRing, f: Value, g: Value| write(&ring.read(f)?.resultant(&ring.read(g)?)?)?,
    "terms.discriminant" => |ring: TermRing, f: Value| write(&ring.read(f)?.discriminant()?)?,
    "terms.groebner" => |ring: TermRing, generators: Vec<Value>, options: Options| groebner(&ring, generators, &options)?,
    "terms.minpoly" => |number: Expr| write(&monic::minpoly(&number)?)?,
    "terms.count_roots" => |ring: TermRing, f: Value, low: Option<Expr>, high: Option<Expr>| {
        ring.read(f)?.count_roots(low.as_ref(), high.as_ref())?
    },
    "terms.intervals" => |ring: TermRing, f: Value, low: Option<Rational>, high: Option<Rational>, width: Option<Rational>| {
        real_intervals(ring.read(f)?, [low, high, width])?
    },
    "terms.complex_roots" => |ring: TermRing, f: Value| {
        ring.read(f)?.complex_intervals(None)?.into_iter().map(with_box).collect::<Value>()
    },
    "terms.rref" => |domain: Domain, shape: (usize, usize), entries: Value| rref(&domain, shape, entries)?,
    "terms.det" => |domain: Domain, shape: (usize, usize), entries: Value| {
        write_coefficient(read_matrix(&domain, shape, entries)?.det()?)?
    },
    "terms.inverse" => |domain: Domain, shape: (usize, usize), entries: Value| {
        write_matrix(&read_matrix(&domain, shape, entries)?.inverse()?)?
    },
    "terms.charpoly" => |domain: Domain, shape: (usize, usize), entries: Value| {
        read_matrix(&domain, shape, entries)?.charpoly()?.into_iter().map(write_coefficient).collect::<Result<Value>>()?
    },
}
