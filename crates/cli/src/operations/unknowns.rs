//! Equations that are polynomial in functions of their variables, such as `sin(x)^2 = 1/4`.

use super::Call;
use crate::answer::Format;
use crate::notes;
use monic::{Element, Equations, Error, Expr, Poly, Result};
use std::collections::BTreeSet;

/// The call's equations. Variables that occur only inside one function each give way to it as the unknown.
pub fn equations(call: &Call<'_>) -> Result<Equations> {
    match Equations::new(&call.exprs, &call.options) {
        Err(error @ Error::Polynomial(_)) => in_generators(call).map_err(|own| if own.gave_up() { own } else { error }),
        outcome => outcome,
    }
}

/// The equations in the generators of their polynomials.
fn in_generators(call: &Call<'_>) -> Result<Equations> {
    let polys = Poly::parallel(&call.exprs, &call.options)?;
    let gens = polys.first().map_or(&[][..], Poly::gens);
    let unknowns: Vec<Expr> = gens.iter().filter(|generator| !generator.free_symbols().is_empty()).cloned().collect();
    // `x` and `sin(x)` cannot take their values apart.
    let mut seen = BTreeSet::new();
    if !unknowns.iter().flat_map(Expr::free_symbols).all(|name| seen.insert(name)) {
        return Err(Error::Generators("the unknowns have a variable in common".into()));
    }
    // Each power is written as one of its generator: `exp(2*x)` as `exp(x)**2`.
    let written = |f: &Poly| {
        let term = |(exponents, coefficient): (Vec<u64>, Element)| {
            let powers = gens.iter().zip(exponents).map(|(generator, exponent)| generator.clone().pow(exponent));
            Expr::product(powers.chain([coefficient.to_expr()]))
        };
        Expr::sum(f.unrounded().map_or(f, |(exact, _)| exact).terms().into_iter().map(term))
    };
    let options = call.settings.options()?.gens(unknowns.clone()).build()?;
    let equations = Equations::new(&polys.iter().map(written).collect::<Vec<_>>(), &options)?;
    if let Some(function) = unknowns.iter().find(|unknown| unknown.as_symbol().is_none())
        && call.format != Format::Json
    {
        notes::print(&format!("{} is taken as an unknown, which may have any complex value", function.abbreviated()));
    }
    Ok(equations)
}
