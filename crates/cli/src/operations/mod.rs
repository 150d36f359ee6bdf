//! The one table of operations, for commands and for the batch protocol.

mod algebra;
mod call;
mod linear;
mod roots;
mod selection;
mod solve;
mod unknowns;

pub use call::{Call, Input, Operation};

use crate::answer::Answer;
use call::Input::{Equation, Expressions, Numbers, PolynomialFirst, Polynomials, Rows, Texts};
use call::natural;
use linear::matrix;
use monic::{Error, Poly, Result, special};
use std::ops::RangeInclusive;

const ANY: RangeInclusive<usize> = 0..=usize::MAX;
const SOME: RangeInclusive<usize> = 1..=usize::MAX;

/// A method of one or two polynomials, whose result is an answer or a list of them.
macro_rules! method {
    ($name:literal, $method:ident(f)) => {
        Operation::new($name, Polynomials, 1..=1, |call| Ok(call.polys[0].$method()?.into()))
    };
    ($name:literal, [$method:ident(f)]) => {
        Operation::new($name, Polynomials, 1..=1, |call| Ok(Answer::list(call.polys[0].$method()?)))
    };
    ($name:literal, $method:ident(f, g)) => {
        Operation::new($name, Polynomials, 2..=2, |call| Ok(call.polys[0].$method(&call.polys[1])?.into()))
    };
    ($name:literal, [$method:ident(f, g)]) => {
        Operation::new($name, Polynomials, 2..=2, |call| Ok(Answer::list(call.polys[0].$method(&call.polys[1])?)))
    };
}

/// A free function of one expression.
macro_rules! function {
    ($name:ident) => {
        Operation::new(stringify!($name), Expressions, 1..=1, |call| {
            Ok(monic::$name(&call.exprs[0], &call.options)?.into())
        })
    };
}

/// A family of polynomials, by its index `n` and its parameters.
macro_rules! family {
    ($name:literal, $arguments:expr, |$n:ident, $parameters:pat_param| $poly:expr) => {
        Operation::new($name, Expressions, $arguments, |call| {
            let $n = natural(&call.exprs[0])?;
            let $parameters = &call.exprs[1..];
            algebra::as_requested($poly?, call)
        })
    };
}

/// Commands are listed in the order of the help text.
pub static OPERATIONS: &[Operation] = &[
    function!(factor).only_command("Factor into irreducibles", r#""x^10 - 1""#),
    Operation::new("expand", Expressions, 1..=1, algebra::expand)
        .also_command("Multiply out", r#""(x + y)^3" --modulus 3"#),
    Operation::new("gcd", Polynomials, SOME, |call| algebra::fold(call, Poly::gcd))
        .also_command("Greatest common divisor", r#""x^2 - y^2" "(x + y)^2""#),
    Operation::new("lcm", Polynomials, SOME, |call| algebra::fold(call, Poly::lcm))
        .also_command("Least common multiple", r#""x^2 - 1" "x^3 - 1""#),
    method!("div", [div(f, g)]).also_command("Quotient and remainder", r#""x^3 + 1" "2x - 1""#),
    method!("resultant", resultant(f, g))
        .also_command("Resultant in the first generator", r#""x^2 + y^2 - 1" "x - y""#),
    method!("discriminant", discriminant(f))
        .also_command("Discriminant in the first generator", r#""a*x^2 + b*x + c""#),
    function!(sqf).only_command("Square-free decomposition", r#""x^3 - x^2 - x + 1""#),
    function!(cancel).only_command("Bring a rational function to lowest terms", r#""(x^2 - 1)/(x^2 + x)""#),
    Operation::new("apart", Expressions, 1..=1, |call| Ok(algebra::apart(call)?.to_expr().into()))
        .honours(&["full"])
        .only_command("Partial fractions in the first generator", r#""1/(x^3 - x)""#),
    Operation::new("groebner", Polynomials, ANY, |call| algebra::basis(call, Ok))
        .refuses(&["to"])
        .also_command("Reduced Gröbner basis", r#""x^2 + y^2 - 1" "x*y - 2" --order grevlex"#),
    Operation::new("solve", Expressions, ANY, solve::for_people)
        .honours(&["real", "exact", "components"])
        .only_command("All solutions of a system of equations", r#""x^2 + y^2 = 5" "x*y = 1" --real"#)
        .plots("Draw two equations in two unknowns, and mark their real solutions"),
    Operation::new("roots", Equation, 1..=1, roots::for_people)
        .honours(&["real", "exact"])
        .only_command("Certified roots of a polynomial", r#""x^5 - x - 1" --digits 30 --plot roots.svg"#)
        .plots("Draw the roots in the complex plane"),
    Operation::new("minpoly", Numbers, 1..=1, |call| Ok(monic::minpoly(&call.exprs[0])?.into()))
        .also_command("Minimal polynomial of an algebraic number", r#""sqrt(2) + cbrt(3)""#),
    Operation::new("det", Rows, ANY, |call| Ok(matrix(call)?.det()?.into()))
        .also_command("Determinant of a matrix", r#""[[a, b], [c, d]]""#),
    Operation::new("series", Expressions, 1..=2, linear::series)
        .also_command("Series about 0, below a degree [default: 6]", r#""tan(x)/(1 - x)" 8"#),
    // Matrices.
    Operation::new("rank", Rows, ANY, |call| Ok((matrix(call)?.rank()? as u64).into())),
    Operation::new("charpoly", Rows, ANY, |call| Ok(Answer::list(matrix(call)?.charpoly()?))),
    Operation::new("inverse", Rows, ANY, |call| Ok(Answer::Matrix(matrix(call)?.inverse()?))),
    Operation::new("rref", Rows, ANY, linear::rref),
    Operation::new("nullspace", Rows, ANY, |call| Ok(Answer::Matrix(matrix(call)?.nullspace()?))),
    Operation::new("hermite_form", Rows, ANY, |call| Ok(Answer::Matrix(matrix(call)?.hermite_form()?))),
    Operation::new("invariant_factors", Rows, ANY, |call| Ok(Answer::list(matrix(call)?.invariant_factors()?))),
    Operation::new("lll", Rows, ANY, |call| Ok(Answer::Matrix(matrix(call)?.lll()?))),
    // Domains and arithmetic.
    Operation::new("poly", Polynomials, 1..=1, algebra::describe),
    Operation::new("construct_domain", Expressions, ANY, algebra::construct_domain),
    Operation::new("unify", Texts, 2..=2, algebra::unify),
    method!("add", checked_add(f, g)).identity(),
    method!("sub", checked_sub(f, g)).identity(),
    method!("mul", checked_mul(f, g)).identity(),
    Operation::new("pow", PolynomialFirst, 2..=2, |call| Ok(call.polys[0].pow(natural(&call.exprs[0])?)?.into()))
        .identity(),
    Operation::new("shift", PolynomialFirst, 2..=2, |call| Ok(call.polys[0].shift(&call.exprs[0])?.into())),
    Operation::new("eval", PolynomialFirst, 2..=2, |call| Ok(call.polys[0].eval(&call.exprs[0])?.into())),
    method!("diff", diff(f)),
    method!("integrate", integrate(f)),
    method!("compose", compose(f, g)),
    method!("decompose", [decompose(f)]),
    method!("monic", monic(f)),
    method!("content", content(f)),
    Operation::new("primitive", Polynomials, 1..=1, algebra::primitive),
    // Division and gcds.
    method!("quo", quo(f, g)),
    method!("rem", rem(f, g)),
    method!("exquo", exquo(f, g)),
    method!("pdiv", [pdiv(f, g)]),
    method!("pquo", pquo(f, g)),
    method!("prem", prem(f, g)),
    method!("pexquo", pexquo(f, g)),
    method!("cofactors", [cofactors(f, g)]),
    method!("cancel", [cancel(f, g)]).identity(),
    method!("gcdex", [gcdex(f, g)]),
    method!("half_gcdex", [half_gcdex(f, g)]),
    method!("invert", invert(f, g)),
    method!("subresultants", [subresultants(f, g)]),
    method!("sturm", [sturm(f)]),
    // Factoring.
    method!("factor_list", factor_list(f)).identity(),
    Operation::new("sqf_list", Polynomials, 1..=1, |call| {
        Ok(call.polys[0].for_multiplicities(&call.options)?.sqf_list()?.into())
    })
    .identity(),
    method!("sqf_part", sqf_part(f)),
    method!("is_irreducible", is_irreducible(f)),
    Operation::new("apart", Expressions, 1..=1, |call| Ok(algebra::apart(call)?.into())).honours(&["full"]),
    Operation::new("dispersionset", Polynomials, 1..=2, linear::dispersionset),
    // Ideals.
    Operation::new("fglm", Polynomials, ANY, algebra::change_order).honours(&["to"]),
    Operation::new("reduced", Polynomials, SOME, algebra::reduced),
    Operation::new("is_zero_dimensional", Polynomials, ANY, algebra::is_zero_dimensional),
    Operation::new("solve", Expressions, ANY, solve::as_json)
        .honours(&["real", "exact", "components"])
        .refuses(&["inf", "sup"]),
    // Roots and number fields.
    Operation::new("intervals", Polynomials, 1..=1, roots::intervals).honours(&["real", "inf", "sup"]),
    Operation::new("complex_intervals", Polynomials, 1..=1, roots::complex_intervals).honours(&["real", "inf", "sup"]),
    Operation::new("count_roots", Polynomials, 1..=1, roots::count).honours(&["real", "inf", "sup"]),
    Operation::new("nroots", Polynomials, 1..=1, |call| Ok(Answer::list(roots::decimals(call)?)))
        .honours(&["real"])
        .refuses(&["inf", "sup", "exact"]),
    Operation::new("roots", Equation, 1..=1, roots::exact).honours(&["exact"]).refuses(&["real", "inf", "sup"]),
    Operation::new("primitive_element", Numbers, SOME, algebra::primitive_element),
    Operation::new("field_isomorphism", Numbers, 2..=2, algebra::field_isomorphism),
    // Special polynomials.
    family!("chebyshevt_poly", 1..=1, |n, _| special::chebyshevt_poly(n)),
    family!("chebyshevu_poly", 1..=1, |n, _| special::chebyshevu_poly(n)),
    family!("hermite_poly", 1..=1, |n, _| special::hermite_poly(n)),
    family!("legendre_poly", 1..=1, |n, _| special::legendre_poly(n)),
    family!("laguerre_poly", 1..=1, |n, _| special::laguerre_poly(n)),
    family!("laguerre_poly", 2..=2, |n, given| special::generalized_laguerre_poly(n, &given[0])),
    family!("gegenbauer_poly", 2..=2, |n, given| special::gegenbauer_poly(n, &given[0])),
    family!("jacobi_poly", 3..=3, |n, given| special::jacobi_poly(n, &given[0], &given[1])),
    family!("cyclotomic_poly", 1..=1, |n, _| special::cyclotomic_poly(n)),
    family!("swinnerton_dyer_poly", 1..=1, |n, _| special::swinnerton_dyer_poly(n)),
    family!("symmetric_poly", SOME, |n, gens| special::symmetric_poly(n as usize, gens)),
];

/// The operation of the batch protocol that has this name and takes this many arguments.
pub fn for_batch(name: &str, count: usize) -> Result<&'static Operation> {
    let fits = |operation: &&Operation| {
        operation.is_in_batch && operation.name == name && operation.arguments.contains(&count)
    };
    let plural = if count == 1 { "" } else { "s" };
    let unknown = || {
        // The commands `factor` and `sqf` have these counterparts.
        let listed = format!("{name}_list");
        let has_counterpart = OPERATIONS.iter().any(|operation| operation.is_in_batch && operation.name == listed);
        let hint = if has_counterpart { format!(": try `{listed}`") } else { String::new() };
        Error::InvalidOption(format!("there is no operation `{name}` with {count} argument{plural}{hint}"))
    };
    OPERATIONS.iter().find(fits).ok_or_else(unknown)
}

/// The operations that are commands.
pub fn commands() -> impl Iterator<Item = &'static Operation> {
    OPERATIONS.iter().filter(|operation| operation.help.is_some())
}
