//! Gröbner bases, and what they tell of an ideal.

use crate::Call;
use crate::argument::Ideal;
use crate::operation::Operation;
use crate::value::{Value, list};
use monic::{Basis, Error, Expr, MonomialOrder, Poly, Result};
use std::borrow::Cow;

const BASIS: [&str; 3] = ["order", "method", "certify"];
const METHOD: [&str; 2] = ["method", "certify"];
const CIRCLE_AND_HYPERBOLA: [&str; 2] = ["x^2 + y^2 - 1", "x*y - 2"];

pub static ROWS: &[Operation] = &[
    row!(
        "groebner",
        "Reduced Gröbner basis",
        ["x^2 + y^2 - 1", "x*y - 2", "--order", "grevlex"],
        |call, polys: &[Poly]| {
            if polys.is_empty() && call.is_json() { list![] } else { Basis::new(polys, &call.options)?.into() }
        }
    )
    .honours(&BASIS)
    .refuses(&["to", "drop"]),
    row!(
        "fglm",
        "Change a basis to another monomial order",
        ["x^2 - y", "y^2 - x", "--order", "grevlex", "--to", "lex"],
        |call, polys: Ideal| change_order(call, &polys)?
    )
    .honours(&["order", "to", "method", "certify"]),
    row!(
        "eliminate",
        "A basis of the polynomials in an ideal that lack some variables",
        ["x - t^2", "y - t^3", "--drop", "t"],
        |call, polys: Ideal| eliminate(call, &polys)?
    )
    .honours(&["drop", "order", "method", "certify"]),
    row!(
        "reduced",
        "The quotients and the remainder of a division by a list",
        ["x^3*y + 1", "x^2 - y", "y^2 - 1"],
        |call, f: &Poly, divisors: &[Poly]| f.reduced(divisors, call.options.order())?
    )
    .honours(&["order"]),
    row!(
        "contains",
        "Whether f is in the ideal of the other polynomials",
        ["x^4 - y^2", "x^2 - y"],
        |call, f: &Poly, polys: Ideal| any_basis(call, &polys)?.contains(f)?
    )
    .honours(&METHOD),
    row!(
        "is_zero_dimensional",
        "Whether a system has solutions, and finitely many",
        CIRCLE_AND_HYPERBOLA,
        |call, polys: Ideal| any_basis(call, &polys)?.is_zero_dimensional()
    )
    .honours(&METHOD),
    row!(
        "dimension",
        "The dimension of the set of solutions, which the empty set lacks",
        ["x*y", "x*z"],
        |call, polys: Ideal| any_basis(call, &polys)?.dimension()?
    )
    .honours(&METHOD),
    row!(
        "ideal_degree",
        "The degree of an ideal; in dimension 0, the number of solutions with multiplicity",
        CIRCLE_AND_HYPERBOLA,
        |call, polys: Ideal| Value::Count(any_basis(call, &polys)?.degree()?)
    )
    .honours(&METHOD),
];

/// A basis, for a question that has the same answer in every order.
fn any_basis<'a>(call: &Call<'_>, ideal: &Ideal<'a>) -> Result<Cow<'a, Basis>> {
    match ideal {
        Ideal::Basis(basis) => Ok(Cow::Borrowed(basis)),
        Ideal::Generators(polys) => {
            let fastest = call.settings.options()?.order(MonomialOrder::GrevLex).exact_decimals(true).build()?;
            Basis::new(polys, &fastest).map(Cow::Owned)
        }
    }
}

fn change_order(call: &Call<'_>, ideal: &Ideal<'_>) -> Result<Value> {
    let goal = call.settings.order("to")?;
    Ok(match ideal {
        Ideal::Generators([]) => list![],
        Ideal::Generators(polys) => Basis::new(polys, &call.options)?.to_order(goal)?.into(),
        Ideal::Basis(basis) => basis.to_order(goal)?.into(),
    })
}

fn eliminate(call: &Call<'_>, ideal: &Ideal<'_>) -> Result<Basis> {
    let dropped: Vec<String> = call.settings.exprs("drop")?.iter().map(Expr::to_string).collect();
    if dropped.is_empty() && !call.is_json() {
        return Err(Error::InvalidOption("name the variables to eliminate in the option `drop`".into()));
    }
    let names: Vec<&str> = dropped.iter().map(String::as_str).collect();
    any_basis(call, ideal)?.eliminate(&names)?.to_order(call.options.order().clone())
}
