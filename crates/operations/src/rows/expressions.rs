//! Other forms of one expression.

use crate::Call;
use crate::operation::Audience::{People, Programs};
use crate::operation::{Operation, Trust};
use crate::trees::within_depth;
use crate::value::{Value, list};
use monic::{Domain, Expansion, Expr, PartialFractions, Poly, Result};

pub static ROWS: &[Operation] = &[
    row!("factor", "Factor into irreducibles", ["x^10 - 1"], |call, f: &Expr| monic::factor(f, &call.options)?),
    row!("expand", "Multiply out", ["(x + y)^3", "--modulus", "3"], |call, f: &Expr| expand(call, f)?),
    row!("cancel", "Bring a rational function to lowest terms", ["(x^2 - 1)/(x^2 + x)"], |call, f: &Expr| {
        monic::cancel(f, &call.options)?
    }),
    row!(
        "cancel",
        "A numerator and a denominator in lowest terms",
        ["x^2 - 1", "x^2 + x"],
        |_, numerator: &Poly, denominator: &Poly| numerator.cancel(denominator)?
    )
    .trusts(Trust::Identity)
    .only_for(Programs),
    row!("together", "Put over a common denominator", ["1/x + 1/(y + 1)"], |call, f: &Expr| together(call, f)?)
        .trusts(Trust::Numbers),
    row!("numer", "The numerator in lowest terms", ["1/x + 1/2"], |call, f: &Expr| {
        let [numerator, _] = monic::numer_denom(f, &call.options)?;
        numerator
    }),
    row!("denom", "The denominator in lowest terms", ["1/x + 1/2"], |call, f: &Expr| {
        let [_, denominator] = monic::numer_denom(f, &call.options)?;
        denominator
    }),
    row!("apart", "Partial fractions in the first generator", ["1/(x^3 - x)"], |call, f: &Expr| apart(call, f)?
        .to_expr())
    .honours(&["full"])
    .only_for(People),
    row!("apart", "The polynomial part, and each partial fraction n/d^k", ["1/(x^3 - x)"], |call, f: &Expr| {
        let parts = apart(call, f)?;
        if call.is_json() { fractions_as_lists(parts) } else { parts.to_expr().into() }
    })
    .honours(&["full"])
    .only_for(Programs),
    row!("horner", "Nest by Horner's rule", ["x^3 + 2x^2 + 3x + 4"], |call, f: &Expr| monic::horner(f, &call.options)?),
    row!(
        "symmetrize",
        "Write in the elementary symmetric polynomials s1, s2, …, and give the rest",
        ["x^3 + y^3"],
        |call, f: &Expr| monic::symmetrize(f, &call.options)?
    ),
    row!(
        "subs",
        "Substitute values, each given as `part = value`, or as the part and then the value",
        ["x^2 + sin(y)", "x = y + 1"],
        |_, f: &Expr, replacements: &[(Expr, Expr)]| {
            let replaced = f.substitute(replacements);
            Domain::EX.convert(&within_depth(replaced)?)?.to_expr()
        }
    )
    .trusts(Trust::Numbers),
    row!(
        "evalf",
        "The value of a constant, correctly rounded",
        ["exp(pi*sqrt(163))", "--digits", "33"],
        |call, constant: &Expr| Domain::EX.convert(constant)?.evalf(call.settings.digits()?)?
    )
    .trusts(Trust::Numbers)
    .honours(&["digits"]),
];

fn expand(call: &Call<'_>, f: &Expr) -> Result<Value> {
    Ok(match Expansion::new(f, &call.options)? {
        Expansion::Polynomial(f) => f.into(),
        Expansion::Other(expr) => expr.into(),
    })
}

/// A printed result has its sums of monomials collected and in order. An object is the library's tree as it is.
fn together(call: &Call<'_>, f: &Expr) -> Result<Expr> {
    fn collected(expr: &Expr) -> Result<Expr> {
        let is_flat = |term: &Expr| !term.contains(&|part| matches!(part, Expr::Add(_) | Expr::Decimal(..)));
        match expr {
            Expr::Add(terms) if terms.iter().all(is_flat) => monic::expand(expr, &Default::default()),
            _ if expr.is_indexed_root() => Ok(expr.clone()),
            _ => expr.map_children(collected),
        }
    }
    let quotient = monic::together(f)?;
    if call.format.is_some() { collected(&quotient) } else { Ok(quotient) }
}

fn apart(call: &Call<'_>, f: &Expr) -> Result<PartialFractions> {
    let split = if call.settings.flag("full")? { monic::apart_full } else { monic::apart };
    split(f, &call.options)
}

fn fractions_as_lists(parts: PartialFractions) -> Value {
    let fractions = parts.fractions.into_iter().map(|(numerator, base, power)| list![numerator, base, power]);
    list![parts.polynomial, fractions.collect::<Value>()]
}
