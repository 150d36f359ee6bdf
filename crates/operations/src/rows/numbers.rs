//! Algebraic numbers, number fields and domains.

use crate::operation::{Operation, Trust};
use crate::value::{Value, list};
use monic::{Domain, Expr, Poly, Result, numberfield};

pub static ROWS: &[Operation] = &[
    row!("minpoly", "Minimal polynomial of an algebraic number", ["sqrt(2) + cbrt(3)"], |_, number: &Expr| {
        monic::minpoly(number)?
    })
    .trusts(Trust::Numbers),
    row!(
        "primitive_element",
        "The minimal polynomial of a sum that generates the numbers' field, and its coefficients",
        ["sqrt(2)", "sqrt(3)"],
        |_, first: &Expr, others: &[Expr]| {
            let found = numberfield::primitive_element(&[std::slice::from_ref(first), others].concat())?;
            list![found.minimal_polynomial().to_expr("x"), found.coefficients().to_vec()]
        }
    )
    .trusts(Trust::Numbers),
    row!(
        "field_isomorphism",
        "The coefficients of a as a polynomial in b, highest first, if it is one",
        ["sqrt(2)", "sqrt(2) + sqrt(3)"],
        |_, a: &Expr, b: &Expr| coefficients_in(a, b)?
    )
    .trusts(Trust::Numbers),
    row!(
        "sqf_norm",
        "Over a number field: the shifts, the shifted polynomial, and its square-free norm",
        ["x^2 + 1", "--extension", "sqrt(3)"],
        |_, f: &Poly| {
            let (shifts, shifted, norm) = f.sqf_norm()?;
            list![shifts, shifted, norm]
        }
    ),
    row!("construct_domain", "The smallest domain that holds the expressions", ["1/2", "a"], |call, exprs: &[Expr]| {
        monic::construct_domain(exprs, &call.options)?.0
    }),
    row!(
        "unify",
        "The smallest domain that holds two others",
        ["ZZ[a]", "QQ"],
        |_, first: &Domain, second: &Domain| first.unify(second)?
    ),
];

fn coefficients_in(a: &Expr, b: &Expr) -> Result<Option<Value>> {
    let found = numberfield::field_isomorphism(a, b)?;
    Ok(found.map(|f| (0..f.len().max(1)).rev().map(|degree| f.coefficient(degree)).collect()))
}
