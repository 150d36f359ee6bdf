//! Arithmetic on polynomials, and their parts.

use crate::operation::{Operation, Trust};
use crate::value::Value;
use monic::{Error, Expr, Poly, Result};

const PAIR: [&str; 2] = ["x^2 + y", "x - y"];

pub static ROWS: &[Operation] = &[
    row!("poly", "The expanded polynomial, its generators and its domain", ["(x + y/2)^2"], |_, f: &Poly| describe(f)?),
    row!("add", "The sum", PAIR, |_, f: &Poly, g: &Poly| f.checked_add(g)?).trusts(Trust::Identity),
    row!("sub", "The difference", PAIR, |_, f: &Poly, g: &Poly| f.checked_sub(g)?).trusts(Trust::Identity),
    row!("mul", "The product", PAIR, |_, f: &Poly, g: &Poly| f.checked_mul(g)?).trusts(Trust::Identity),
    row!("pow", "A power", ["x + 1", "5"], |_, f: &Poly, exponent: u64| f.pow(exponent)?).trusts(Trust::Identity),
    row!(
        "equals",
        "Whether two polynomials have the same value",
        ["(x + 1)^2", "x^2 + 2x + 1"],
        |_, f: &Poly, g: &Poly| f.equals(g)?
    ),
    row!("compose", "f(g), in the first generator", ["x^2 + 1", "x - 1"], |_, f: &Poly, g: &Poly| f.compose(g)?),
    row!("shift", "f(x + a), in the first generator", ["x^3", "1"], |_, f: &Poly, a: &Expr| f.shift(a)?),
    row!("eval", "The value where a generator, by default the first, is a", ["x^2 + x*y", "3"], |_,
                                                                                                 f: &Poly,
                                                                                                 a: &Expr,
                                                                                                 generator: Option<
        &Expr,
    >| {
        generator.map_or_else(|| f.eval(a), |generator| f.eval_at(generator, a))?
    }),
    row!("degree", "The degree in the first generator, which 0 lacks", ["x^3*y + y^7"], |_, f: &Poly| f.degree()),
    row!("all_coeffs", "The coefficients in one generator, highest first", ["(x + 2)^3"], |_, f: &Poly| f
        .all_coeffs()?),
];

fn describe(f: &Poly) -> Result<Value> {
    if f.gens().is_empty() {
        return Err(Error::GeneratorsNeeded(format!("this needs a generator, and {f} has none")));
    }
    Ok(Value::Record(vec![
        ("expr", f.clone().into()),
        ("gens", f.gens().to_vec().into()),
        ("domain", f.domain().into()),
    ]))
}
