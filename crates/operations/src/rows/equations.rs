//! The solutions of systems, and the roots of one polynomial.

use super::{roots, solve};
use crate::argument::Zeros;
use crate::operation::Audience::{People, Programs};
use crate::operation::Operation;
use crate::value::Value;
use monic::{Expr, Poly, RootOf};

const SOLVING: [&str; 7] = ["real", "exact", "components", "digits", "eps", "certify", "method"];

pub static ROWS: &[Operation] = &[
    row!(
        "solve",
        "All solutions of a system of equations",
        ["x^2 + y^2 = 5", "x*y = 2"],
        |call, equations: &[Expr]| solve::for_people(call, equations)?
    )
    .honours(&SOLVING)
    .refuses(&["inf", "sup"])
    .plots("Draw two equations in two unknowns, and mark their real solutions")
    .only_for(People),
    row!(
        "solve",
        "All solutions of a system of equations",
        ["x^2 + y^2 = 5", "x*y = 2"],
        |call, equations: &[Expr]| solve::for_programs(call, equations)?
    )
    .honours(&SOLVING)
    .refuses(&["inf", "sup"])
    .only_for(Programs),
    row!("roots", "Certified roots of a polynomial", ["x^5 - x - 1", "--digits", "30"], |call, equation: Zeros| {
        roots::for_people(call, equation.0)?
    })
    .honours(&["real", "exact", "digits"])
    .refuses(&["inf", "sup"])
    .plots("Draw the roots in the complex plane")
    .only_for(People),
    row!("roots", "Each exact root with its multiplicity", ["x^3 - 2x"], |_, equation: Zeros| roots::with_variable(
        equation.0
    )?
    .roots()?)
    .honours(&["exact"])
    .refuses(&["real", "inf", "sup"])
    .only_for(Programs),
    row!("nroots", "All roots as decimals, with repeats", ["x^3 - 2", "--digits", "8"], |call, f: &Poly| {
        roots::decimals(call, f)?
    })
    .honours(&["real", "digits"])
    .refuses(&["inf", "sup", "exact"]),
    row!("all_roots", "All roots over QQ as CRootOf, with repeats", ["x^3 - x - 1"], |_, f: &Poly| {
        f.all_roots()?.iter().map(RootOf::to_expr).collect::<Value>()
    })
    .refuses(&["real", "inf", "sup"]),
    row!("real_roots", "The real roots over QQ as CRootOf, ascending", ["x^3 - x - 1"], |_, f: &Poly| {
        f.real_roots()?.iter().map(RootOf::to_expr).collect::<Value>()
    })
    .refuses(&["inf", "sup"]),
    row!(
        "count_roots",
        "The number of distinct roots in an interval or a rectangle; by default, of the real ones",
        ["x^3 - x", "--inf", "0"],
        |call, f: &Poly| roots::count(call, f)?
    )
    .honours(&["real", "inf", "sup"]),
    row!(
        "intervals",
        "An interval about each real root, with its multiplicity",
        ["x^2 - 2", "--eps", "1/100"],
        |call, f: &Poly| roots::intervals(call, f)?
    )
    .honours(&["real", "inf", "sup", "eps"]),
    row!(
        "complex_intervals",
        "A box about each root, with its multiplicity",
        ["x^2 + 2", "--eps", "1/100"],
        |call, f: &Poly| roots::complex_intervals(call, f)?
    )
    .honours(&["real", "inf", "sup", "eps"]),
    row!("sturm", "The Sturm sequence", ["x^3 - 2x - 5"], |_, f: &Poly| f.sturm()?),
    row!(
        "viete",
        "Viète's formulas: each symmetric function of the named roots, with its value",
        ["a*x^2 + b*x + c", "r1", "r2", "--gens", "x"],
        |call, f: &Expr, roots: &[Expr]| monic::viete(f, roots, &call.options)?
    ),
];
