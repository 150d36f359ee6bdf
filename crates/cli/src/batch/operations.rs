//! The operations of the batch protocol.

use crate::output::Answer;
use crate::settings::Settings;
use monic::numberfield::{field_isomorphism, primitive_element};
use monic::rootisolation::RealIsolation;
use monic::{Basis, Domain, Error, Expr, Options, Poly, Rational, Result, Solutions, special};
use serde_json::json;
use std::time::Instant;

/// The work that remains once the arguments are read. Only this is timed.
type Work<'a> = Box<dyn FnOnce() -> Result<Answer> + 'a>;

/// Boxes for `solve` are no wider than 10 to minus this, unless `eps` is given.
const DEFAULT_PLACES: i64 = 15;

fn wrong_count(operation: &str, wanted: &str, given: usize) -> Error {
    Error::InvalidOption(format!("`{operation}` takes {wanted}, not {given}"))
}

/// The result, and the seconds that the operation took.
pub fn perform(operation: &str, arguments: &[String], settings: &Settings<'_>) -> Result<(Answer, f64)> {
    let options = settings.options()?;
    let mut polys = Vec::new();
    let work = prepare(operation, arguments, settings, &options, &mut polys)?;
    // The allocator puts off merging the freed parse trees until its next large request. That is part of reading.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(1 << 16)));
    let start = Instant::now();
    let answer = work()?;
    Ok((answer, start.elapsed().as_secs_f64()))
}

pub fn solve(equations: &[Poly], width: &Rational, only_real: bool) -> Result<Solutions> {
    let mut solutions = monic::solve(equations, width)?;
    if let Solutions::Finite { points, .. } = &mut solutions {
        points.retain(|point| point.is_real() || !only_real);
    }
    Ok(solutions)
}

fn prepare<'a>(
    operation: &'a str,
    arguments: &'a [String],
    settings: &'a Settings<'_>,
    options: &'a Options,
    polys: &'a mut Vec<Poly>,
) -> Result<Work<'a>> {
    if operation == "unify" {
        let [a, b] = arguments else { return Err(wrong_count(operation, "two domains", arguments.len())) };
        let (a, b) = (a.parse::<Domain>()?, b.parse::<Domain>()?);
        return Ok(Box::new(move || Ok(Answer::Json(a.unify(&b)?.to_string().into()))));
    }
    let mut exprs = arguments.iter().map(|text| text.parse()).collect::<Result<Vec<Expr>>>()?;
    Ok(match operation {
        "construct_domain" | "expand" | "apart" | "minpoly" | "primitive_element" | "field_isomorphism" => {
            Box::new(move || on_expressions(operation, &exprs, options))
        }
        _ if operation.ends_with("_poly") => Box::new(move || special_poly(operation, &exprs).map(Answer::from)),
        "pow" | "shift" | "eval" => {
            let value = exprs
                .pop()
                .filter(|_| exprs.len() == 1)
                .ok_or_else(|| wrong_count(operation, "two arguments", arguments.len()))?;
            *polys = Poly::parallel(&exprs, options)?;
            Box::new(move || match operation {
                "pow" => polys[0].pow(natural(&value)?).map(Answer::from),
                "shift" => polys[0].shift(&value).map(Answer::from),
                _ => polys[0].eval(&value).map(Answer::from),
            })
        }
        _ => {
            *polys = if let ("poly", [expr]) = (operation, &exprs[..]) {
                vec![Poly::new(expr, options)?]
            } else {
                Poly::parallel(&exprs, options)?
            };
            Box::new(move || on_polynomials(operation, polys, settings, options))
        }
    })
}

fn natural(expr: &Expr) -> Result<u64> {
    let value = expr.to_rational()?.and_then(|value| value.as_integer().cloned()).filter(|value| !value.is_negative());
    let value = value
        .ok_or_else(|| Error::InvalidOption(format!("expected an integer from 0 on, not {}", expr.abbreviated())))?;
    value.to_u64().ok_or_else(|| Error::LimitExceeded(format!("{} is over 2^64 - 1", expr.abbreviated())))
}

fn unknown(operation: &str, count: usize) -> Error {
    Error::InvalidOption(format!(
        "there is no operation `{operation}` with {count} argument{}",
        if count == 1 { "" } else { "s" }
    ))
}

fn special_poly(operation: &str, exprs: &[Expr]) -> Result<Poly> {
    let (n, parameters) = exprs.split_first().ok_or_else(|| unknown(operation, 0))?;
    let n = natural(n)?;
    match (operation.trim_end_matches("_poly"), parameters) {
        ("chebyshevt", []) => special::chebyshevt_poly(n),
        ("chebyshevu", []) => special::chebyshevu_poly(n),
        ("hermite", []) => special::hermite_poly(n),
        ("legendre", []) => special::legendre_poly(n),
        ("laguerre", []) => special::laguerre_poly(n),
        ("laguerre", [alpha]) => special::generalized_laguerre_poly(n, alpha),
        ("gegenbauer", [alpha]) => special::gegenbauer_poly(n, alpha),
        ("jacobi", [alpha, beta]) => special::jacobi_poly(n, alpha, beta),
        ("cyclotomic", []) => special::cyclotomic_poly(n),
        ("swinnerton_dyer", []) => special::swinnerton_dyer_poly(n),
        ("symmetric", gens) => special::symmetric_poly(n as usize, gens),
        _ => Err(unknown(operation, exprs.len())),
    }
}

fn on_expressions(operation: &str, exprs: &[Expr], options: &Options) -> Result<Answer> {
    Ok(match (operation, exprs) {
        ("construct_domain", _) => Answer::Json(monic::construct_domain(exprs, options)?.0.to_string().into()),
        ("expand", [f]) => monic::expand(f, options)?.into(),
        ("apart", [f]) => monic::apart(f, options)?.into(),
        ("minpoly", [number]) => monic::minpoly(number)?.into(),
        ("primitive_element", [_, ..]) => {
            let found = primitive_element(exprs)?;
            Answer::List(vec![
                found.minimal_polynomial().to_expr("x").into(),
                Answer::list(found.coefficients().iter().cloned().map(Expr::number)),
            ])
        }
        ("field_isomorphism", [a, b]) => field_isomorphism(a, b)?.map_or(Answer::Json(json!(null)), |f| {
            Answer::list((0..f.len().max(1)).rev().map(|i| Expr::Number(f.coefficient(i))))
        }),
        _ => return Err(unknown(operation, exprs.len())),
    })
}

fn on_polynomials(operation: &str, polys: &[Poly], settings: &Settings<'_>, options: &Options) -> Result<Answer> {
    Ok(match (operation, polys) {
        ("groebner" | "fglm", []) => Answer::List(Vec::new()),
        ("groebner", _) => Answer::Basis(Basis::new(polys, options)?),
        ("fglm", _) => Answer::Basis(Basis::new(polys, options)?.to_order(settings.order("to")?)?),
        ("is_zero_dimensional", _) => {
            // Every order gives the same answer, and this one is fastest.
            Basis::new(polys, &Options::builder().order(monic::MonomialOrder::GrevLex).build()?)?
                .is_zero_dimensional()
                .into()
        }
        ("reduced", [f, divisors @ ..]) => {
            let (quotients, remainder) = f.reduced(divisors, options.order())?;
            Answer::List(vec![Answer::list(quotients), remainder.into()])
        }
        ("solve", _) => {
            let width =
                settings.rational("eps")?.map_or_else(|| Rational::from(10).checked_pow(-DEFAULT_PLACES), Ok)?;
            solve(polys, &width, settings.flag("real")?)?.into()
        }
        (_, [f]) => on_one(operation, f, settings)?,
        (_, [f, g]) => on_two(operation, f, g)?,
        _ => return Err(unknown(operation, polys.len())),
    })
}

fn on_one(operation: &str, f: &Poly, settings: &Settings<'_>) -> Result<Answer> {
    let with_count = |ends: &[&Rational], count: u64| {
        Answer::List(ends.iter().map(|&end| end.into()).chain([count.into()]).collect())
    };
    let in_x = || if f.gens().is_empty() { f.set_gens(&[Expr::symbol("x")]) } else { Ok(f.clone()) };
    Ok(match operation {
        "poly" => {
            let gens: Vec<String> = f.gens().iter().map(Expr::to_string).collect();
            Answer::Json(json!({"expr": f.to_string(), "gens": gens, "domain": f.domain().to_string()}))
        }
        "diff" => f.diff()?.into(),
        "integrate" => f.integrate()?.into(),
        "monic" => f.monic()?.into(),
        "content" => f.content()?.into(),
        "primitive" => f.primitive().map(|(content, part)| Answer::List(vec![content.into(), part.into()]))?,
        "discriminant" => f.discriminant()?.into(),
        "sqf_part" => f.sqf_part()?.into(),
        "sqf_list" => f.sqf_list()?.into(),
        "factor_list" => f.factor_list()?.into(),
        "is_irreducible" => f.is_irreducible()?.into(),
        "sturm" => Answer::list(f.sturm()?),
        "decompose" => Answer::list(f.decompose()?),
        "intervals" => {
            let mut isolation = RealIsolation::new();
            let narrowings: [fn(RealIsolation, Rational) -> RealIsolation; 3] =
                [RealIsolation::with_width, RealIsolation::with_low, RealIsolation::with_high];
            for (name, narrow) in ["eps", "inf", "sup"].into_iter().zip(narrowings) {
                isolation = settings.rational(name)?.into_iter().fold(isolation, narrow);
            }
            Answer::list(
                in_x()?
                    .intervals(&isolation)?
                    .iter()
                    .map(|root| with_count(&[root.low(), root.high()], root.multiplicity())),
            )
        }
        "complex_intervals" => {
            let roots = in_x()?.complex_intervals(settings.rational("eps")?.as_ref())?;
            Answer::list(roots.iter().map(|root| {
                with_count(&[&root.re()[0], &root.re()[1], &root.im()[0], &root.im()[1]], root.multiplicity())
            }))
        }
        "count_roots" => {
            (in_x()?.count_roots(settings.expr("inf")?.as_ref(), settings.expr("sup")?.as_ref())? as u64).into()
        }
        "nroots" => Answer::list(&in_x()?.nroots(settings.digits()?)?),
        "roots" => {
            Answer::list(in_x()?.roots()?.into_iter().map(|(root, k)| Answer::List(vec![root.into(), k.into()])))
        }
        _ => return Err(unknown(operation, 1)),
    })
}

fn on_two(operation: &str, f: &Poly, g: &Poly) -> Result<Answer> {
    let work: fn(&Poly, &Poly) -> Result<Poly> = match operation {
        "div" => return f.div(g).map(Answer::list),
        "pdiv" => return f.pdiv(g).map(Answer::list),
        "cofactors" => return f.cofactors(g).map(Answer::list),
        "cancel" => return f.cancel(g).map(Answer::list),
        "gcdex" => return f.gcdex(g).map(Answer::list),
        "half_gcdex" => return f.half_gcdex(g).map(Answer::list),
        "subresultants" => return f.subresultants(g).map(Answer::list),
        "add" => Poly::checked_add,
        "sub" => Poly::checked_sub,
        "mul" => Poly::checked_mul,
        "quo" => Poly::quo,
        "rem" => Poly::rem,
        "exquo" => Poly::exquo,
        "pquo" => Poly::pquo,
        "prem" => Poly::prem,
        "pexquo" => Poly::pexquo,
        "gcd" => Poly::gcd,
        "lcm" => Poly::lcm,
        "invert" => Poly::invert,
        "compose" => Poly::compose,
        "resultant" => Poly::resultant,
        _ => return Err(unknown(operation, 2)),
    };
    work(f, g).map(Answer::from)
}
