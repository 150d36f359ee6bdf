//! Gröbner bases, and the solutions of equations.

use crate::value::{Value, list};
use monic::{Basis, Component, Equations, Expr, MonomialOrder, Options, Poly, Rational, Result, Solution, Solutions};
use std::sync::Arc;

fn member(expr: Expr) -> Result<Poly> {
    Ok(Poly::parallel(&[expr], &Options::default())?.remove(0))
}

/// Over EX, equal bases may have been computed in different number fields, so their elements decide.
fn are_identical(basis: &Basis, other: &Basis) -> Result<bool> {
    Ok(basis == other || basis.order() == other.order() && basis.unrounded()? == other.unrounded()?)
}

/// The coordinates: exact, or with so many decimal places.
fn point(solution: &Solution, places: Option<u64>) -> Result<Value> {
    let values = solution.values().map(|value| match places {
        Some(places) => value.to_decimal_places(places),
        None => value.to_expr(),
    });
    Ok(list![values.collect::<Result<Value>>()?, solution.multiplicity(), solution.conditions().to_vec()])
}

fn component(component: &Component) -> Value {
    list![component.dimension(), component.equations().to_vec(), component.solved().map(<[_]>::to_vec)]
}

/// `[unknowns, points, components, expressions assumed not to vanish]`.
fn solve(equations: &[Expr], options: &Options, only_real: bool, places: Option<u64>) -> Result<Value> {
    let mut equations = Equations::new(equations, options)?.with_real(only_real).with_components(true);
    if let Some(places) = places {
        let exponent = i64::try_from(places).unwrap_or(i64::MAX).saturating_add(1);
        equations = equations.with_width(Rational::from(10).checked_pow(-exponent)?);
    }
    let solutions = equations.solve()?;
    let points = solutions.points().iter().map(|solution| point(solution, places)).collect::<Result<Value>>()?;
    let components = match &solutions {
        Solutions::Infinite { components, .. } => components.iter().map(component).collect(),
        _ => Vec::new(),
    };
    Ok(list![equations.unknowns().to_vec(), points, components, solutions.non_zero().to_vec()])
}

operations! {
    "solve" => |equations: Vec<Expr>, options: Options, only_real: bool, places: Option<u64>| {
        solve(&equations, &options, only_real, places)?
    },
    "basis.new" => |generators: Vec<Expr>, options: Options| monic::groebner(&generators, &options)?,
    "basis.from_polys" => |generators: Vec<Poly>, options: Options| Basis::new(&generators, &options)?,
    "basis.polys" => |basis: Arc<Basis>| basis.polys()?,
    "basis.exprs" => |basis: Arc<Basis>| basis.to_exprs()?,
    "basis.reduce" => |basis: Arc<Basis>, f: Expr| basis.reduce(&member(f)?)?,
    "basis.contains" => |basis: Arc<Basis>, f: Expr| basis.contains(&member(f)?)?,
    "basis.to_order" => |basis: Arc<Basis>, order: MonomialOrder| basis.to_order(order)?,
    "basis.dimension" => |basis: Arc<Basis>| basis.dimension()?,
    "basis.degree" => |basis: Arc<Basis>| basis.degree()?,
    "basis.domain" => |basis: Arc<Basis>| basis.reduce(&Poly::from(0))?.1.domain(),
    "basis.is_identical" => |basis: Arc<Basis>, other: Arc<Basis>| are_identical(&basis, &other)?,
}
