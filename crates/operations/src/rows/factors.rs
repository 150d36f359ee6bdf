//! Splitting one polynomial into parts.

use crate::operation::{Operation, Trust};
use crate::value::Value;
use monic::{Expr, Poly};

pub static ROWS: &[Operation] = &[
    row!(
        "factor_list",
        "The constant, and each irreducible factor with its multiplicity",
        ["2x^3 + 2x^2"],
        |_, f: &Poly| f.factor_list()?
    )
    .trusts(Trust::Identity),
    row!("is_irreducible", "Whether a polynomial has no proper factor", ["x^4 + 1"], |_, f: &Poly| f
        .is_irreducible()?),
    row!("sqf", "Square-free decomposition", ["x^3 - x^2 - x + 1"], |call, f: &Expr| monic::sqf(f, &call.options)?),
    row!(
        "sqf_list",
        "The constant, and each square-free part with its multiplicity",
        ["x^3 - x^2 - x + 1"],
        |_, f: &Poly| f.sqf_list()?
    )
    .trusts(Trust::Multiplicities),
    row!("sqf_part", "The product of the distinct irreducible factors", ["x^3 - x^2 - x + 1"], |_, f: &Poly| f
        .sqf_part()?),
    row!("content", "The gcd of the coefficients", ["6x^2 + 4"], |_, f: &Poly| f.content()?),
    row!("primitive", "The content and the primitive part", ["6x^2 + 4"], |_, f: &Poly| f.primitive()?),
    row!("monic", "Divide by the leading coefficient", ["2x^2 + 1"], |_, f: &Poly| f.monic()?),
    row!("clear_denoms", "The common denominator, and the polynomial times it", ["x/2 + 1/3"], |_, f: &Poly| f
        .clear_denoms()?),
    row!("decompose", "Split into a composition, outermost first", ["x^4 + 2x^2 + 3"], |_, f: &Poly| f.decompose()?),
    row!(
        "dispersionset",
        "The integers k ≥ 0 for which f(x) and g(x + k) share a factor; g is f by default",
        ["x*(x + 3)"],
        |_, f: &Poly, g: Option<&Poly>| {
            f.dispersionset(g.unwrap_or(f))?.into_iter().map(Value::Count).collect::<Value>()
        }
    ),
];
