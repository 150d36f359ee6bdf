//! Solving systems, as the options ask for it.

use crate::render::{Format, solutions};
use crate::value::Value;
use crate::{Call, plot};
use monic::{Element, Equations, Error, Expr, Integer, Poly, Rational, Result, Solutions};
use std::collections::BTreeSet;

/// Boxes have this many more decimal places than are printed.
const GUARD_PLACES: u64 = 4;

/// The equations. Variables that occur only inside one function each give way to it as the unknown.
fn read(call: &Call<'_>, exprs: &[Expr]) -> Result<Equations> {
    let equations = match Equations::new(exprs, &call.options) {
        Err(error @ Error::Polynomial(_)) => {
            in_generators(call, exprs).map_err(|own| if own.gave_up() { own } else { error })
        }
        outcome => outcome,
    };
    Ok(equations?.with_real(call.settings.flag("real")?))
}

/// The equations in the generators of their polynomials, as for `sin(x)^2 = 1/4`.
fn in_generators(call: &Call<'_>, exprs: &[Expr]) -> Result<Equations> {
    let polys = Poly::parallel(exprs, &call.settings.options()?.exact_decimals(true).build()?)?;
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
    if let Some(function) = unknowns.iter().find(|unknown| unknown.as_symbol().is_none() && !call.is_json()) {
        call.note(format!("{} is taken as an unknown, which may have any complex value", function.abbreviated()));
    }
    Ok(equations)
}

/// The equations, with boxes that give so many decimal places.
fn to_places(equations: Equations, places: u64) -> Result<Equations> {
    Ok(equations.with_width(Rational::new(1, Integer::from(10).checked_pow(places.saturating_add(GUARD_PLACES))?)?))
}

fn solve(call: &Call<'_>, mut equations: Equations) -> Result<Solutions> {
    if let Some(width) = call.settings.rational("eps")? {
        equations = equations.with_width(width);
    }
    let with_components = call.settings.flag("components")?;
    if with_components {
        equations.check_components()?;
    }
    equations.with_components(with_components).solve()
}

fn as_record(call: &Call<'_>, found: &Solutions) -> Result<Value> {
    solutions::record(found, call.settings.flag("exact")?, call.settings.flag("components")?)
}

pub fn for_programs(call: &Call<'_>, exprs: &[Expr]) -> Result<Value> {
    let mut equations = read(call, exprs)?;
    if call.is_json() {
        return as_record(call, &solve(call, equations)?);
    }
    // Objects are exact unless digits are asked for, and have the components wherever there are any.
    let places = call.settings.places()?;
    if let Some(places) = places {
        equations = to_places(equations, places)?;
    }
    let found = match equations.clone().with_components(true).solve() {
        Err(Error::Domain(_)) => equations.solve()?,
        outcome => outcome?,
    };
    solutions::objects(equations.unknowns(), &found, places)
}

fn check_plot(equations: &Equations, count: usize) -> Result<()> {
    let unknowns = equations.unknowns().len();
    if unknowns != 2 || count > 2 {
        Err(Error::InvalidOption(format!("`--plot` draws two equations in two unknowns, not {count} in {unknowns}")))
    } else if equations.is_over_finite_field() {
        Err(Error::InvalidOption("`--plot` needs real curves, not a finite field".into()))
    } else {
        Ok(())
    }
}

pub fn for_people(call: &Call<'_>, exprs: &[Expr]) -> Result<Value> {
    let places = call.settings.digits()?;
    let equations = to_places(read(call, exprs)?, places)?;
    let unknowns = equations.unknowns().to_vec();
    if call.wants_plot {
        check_plot(&equations, exprs.len())?;
    }
    let found = solve(call, equations)?;
    if call.wants_plot {
        call.draw(plot::curves(exprs, &unknowns, found.points())?);
    }
    match call.format.unwrap_or(Format::Text) {
        Format::Json => as_record(call, &found),
        format => solutions::lines(&found, format, (!call.settings.flag("exact")?).then_some(places)),
    }
}
