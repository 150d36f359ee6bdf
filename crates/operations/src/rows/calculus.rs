//! Derivatives, integrals, series and approximations.

use crate::Call;
use crate::operation::Audience::{People, Programs};
use crate::operation::Operation;
use monic::{Error, Expr, Poly, Result, Series};

/// The order of a series if none is given, as in SymPy.
const DEFAULT_ORDER: i64 = 6;

pub static ROWS: &[Operation] = &[
    row!(
        "diff",
        "The derivative by a variable, by default the first",
        ["x^3*y"],
        |call, f: &Expr, variable: Option<&Expr>| {
            monic::expand(&f.diff(&variable_name(call, f, variable)?)?, &call.options)?
        }
    )
    .only_for(People),
    row!(
        "diff",
        "The derivative by a generator, by default the first",
        ["x^3*y"],
        |_, f: &Poly, generator: Option<&Expr>| {
            generator.map_or_else(|| f.diff(), |generator| f.diff_by(generator))?
        }
    )
    .only_for(Programs),
    row!(
        "integrate",
        "The integral of a polynomial by a variable, by default the first",
        ["x^3*y"],
        |call, f: &Expr, variable: Option<&Expr>| {
            // With the variable as the only generator, a function of it is refused, and not taken for a constant.
            let generator = Expr::symbol(&variable_name(call, f, variable)?);
            let options = call.settings.options()?.gens([generator]).exact_decimals(true).build()?;
            monic::expand(&Poly::new(f, &options)?.integrate()?.to_expr(), &call.options)?
        }
    )
    .only_for(People),
    row!(
        "integrate",
        "The integral by a generator, by default the first",
        ["x^3*y"],
        |_, f: &Poly, generator: Option<&Expr>| {
            generator.map_or_else(|| f.integrate(), |generator| f.integrate_by(generator))?
        }
    )
    .only_for(Programs),
    row!("series", "The terms of a series below an order [default: 6]", ["tan(x)/(1 - x)", "8"], |call,
                                                                                                  f: &Expr,
                                                                                                  order: Option<
        i64,
    >| {
        let found = series(call, f, order.unwrap_or(DEFAULT_ORDER))?;
        if call.is_json() { found.to_expr() } else { found.to_expr_with_order() }
    })
    .honours(&["at"]),
    row!(
        "revert_series",
        "The series of the inverse function, below an order",
        ["x*exp(x)", "6"],
        |call, f: &Expr, order: usize| taylor_polynomial(call, f, order)?.revert_series(order)?
    )
    .refuses(&["at"]),
    row!(
        "pade",
        "The Padé approximant about 0, with degrees m over n",
        ["exp(x)", "2", "2"],
        |call, f: &Expr, m: usize, n: usize| {
            let [numerator, denominator] =
                taylor_polynomial(call, f, m.saturating_add(n).saturating_add(1))?.pade(m, n)?;
            numerator.to_expr() / denominator.to_expr()
        }
    )
    .refuses(&["at"]),
    row!(
        "interpolate",
        "The polynomial through points, given as x1 y1 x2 y2 …",
        ["0", "1", "1", "2", "2", "5"],
        |call, coordinates: &[(Expr, Expr)]| monic::interpolate(coordinates, &call.result_variable()?, &call.options)?
    )
    .honours(&["variable"]),
];

/// The variable that is given, or else the first.
fn variable_name(call: &Call<'_>, f: &Expr, given: Option<&Expr>) -> Result<String> {
    let Some(given) = given else { return monic::first_variable(f, &call.options) };
    let name = given.as_symbol().filter(|_| !given.is_named_constant());
    name.map(String::from).ok_or_else(|| Error::Generators(format!("{} is not a variable", given.abbreviated())))
}

fn series(call: &Call<'_>, f: &Expr, order: i64) -> Result<Series> {
    match call.settings.expr("at")? {
        Some(point) => monic::series_at(f, &point, order, &call.options),
        None => monic::series(f, order, &call.options),
    }
}

fn taylor_polynomial(call: &Call<'_>, f: &Expr, order: usize) -> Result<Poly> {
    monic::series(f, i64::try_from(order).unwrap_or(i64::MAX), &call.options)?.to_poly()
}
