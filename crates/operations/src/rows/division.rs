//! Quotients, gcds and resultants. They act on the first generator where they need one.

use crate::operation::Operation;
use monic::{Integer, Poly, Result};

const PAIR: [&str; 2] = ["x^3 + 1", "2x - 1"];
const WITH_COMMON_FACTOR: [&str; 2] = ["x^2 - 1", "x^2 + x"];
const DIVISIBLE: [&str; 2] = ["x^3 - 1", "x - 1"];

pub static ROWS: &[Operation] = &[
    row!("gcd", "Greatest common divisor", ["x^2 - y^2", "(x + y)^2"], |_, f: &Poly, others: &[Poly]| fold(
        f,
        others,
        Poly::gcd
    )?),
    row!("lcm", "Least common multiple", ["x^2 - 1", "x^3 - 1"], |_, f: &Poly, others: &[Poly]| fold(
        f,
        others,
        Poly::lcm
    )?),
    row!("div", "Quotient and remainder", PAIR, |_, f: &Poly, g: &Poly| f.div(g)?),
    row!("quo", "The quotient of a division with remainder", PAIR, |_, f: &Poly, g: &Poly| f.quo(g)?),
    row!("rem", "The remainder of a division", PAIR, |_, f: &Poly, g: &Poly| f.rem(g)?),
    row!("exquo", "The quotient, which must be exact", DIVISIBLE, |_, f: &Poly, g: &Poly| f.exquo(g)?),
    row!("pdiv", "Pseudo-quotient and pseudo-remainder", PAIR, |_, f: &Poly, g: &Poly| f.pdiv(g)?),
    row!("pquo", "The pseudo-quotient", PAIR, |_, f: &Poly, g: &Poly| f.pquo(g)?),
    row!("prem", "The pseudo-remainder", PAIR, |_, f: &Poly, g: &Poly| f.prem(g)?),
    row!("pexquo", "The pseudo-quotient, which must be exact", DIVISIBLE, |_, f: &Poly, g: &Poly| f.pexquo(g)?),
    row!("cofactors", "The gcd, and both quotients by it", WITH_COMMON_FACTOR, |_, f: &Poly, g: &Poly| f
        .cofactors(g)?),
    row!("gcdex", "s, t and the gcd h, with s*f + t*g = h", WITH_COMMON_FACTOR, |_, f: &Poly, g: &Poly| f.gcdex(g)?),
    row!("half_gcdex", "s and the gcd h, with s*f = h modulo g", WITH_COMMON_FACTOR, |_, f: &Poly, g: &Poly| f
        .half_gcdex(g)?),
    row!("invert", "The inverse modulo a polynomial", ["x + 1", "x^2 - 2"], |_, f: &Poly, modulus: &Poly| f
        .invert(modulus)?),
    row!(
        "pow_mod",
        "A power modulo a polynomial",
        ["x", "10^30", "x^2 - x - 1", "--modulus", "1000003"],
        |_, f: &Poly, exponent: &Integer, modulus: &Poly| f.pow_mod(exponent, modulus)?
    ),
    row!("resultant", "Resultant in the first generator", ["x^2 + y^2 - 1", "x - y"], |_, f: &Poly, g: &Poly| f
        .resultant(g)?),
    row!("discriminant", "Discriminant in the first generator", ["a*x^2 + b*x + c"], |_, f: &Poly| f.discriminant()?),
    row!("subresultants", "The subresultant sequence", ["x^4 + x + 1", "x^2 - 3"], |_, f: &Poly, g: &Poly| f
        .subresultants(g)?),
];

/// Combines all the polynomials. One alone is combined with itself, which normalises it.
fn fold(first: &Poly, others: &[Poly], combine: fn(&Poly, &Poly) -> Result<Poly>) -> Result<Poly> {
    let start = combine(first, others.first().unwrap_or(first))?;
    others.iter().skip(1).try_fold(start, |result, f| combine(&result, f))
}
