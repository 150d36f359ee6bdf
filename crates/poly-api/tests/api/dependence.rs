//! Two spellings of one value are seen to be equal, or refused. They are never told apart.

use crate::numerical::{Number, value};
use crate::{expr, in_x, kind, poly};
use monic::{Expr, Matrix, Options, Poly, Result};
use proptest::prelude::*;

/// These are known exactly.
const TRIGONOMETRY: [&str; 12] = [
    "sin(U)^2 + cos(U)^2 = 1",
    "sin(3*U) = 3*sin(U) - 4*sin(U)^3",
    "cos(U + a) = cos(U)*cos(a) - sin(U)*sin(a)",
    "tan(U/2) = sin(U)/(1 + cos(U))",
    "sin(U + pi/3) = sin(U)/2 + sqrt(3)*cos(U)/2",
    "sec(-U)^2 = 1 + tan(U)^2",
    "cosh(U)^2 - sinh(U)^2 = 1",
    "tanh(2*U) = 2*tanh(U)/(1 + tanh(U)^2)",
    "exp(I*U) = cos(U) + I*sin(U)",
    "sinh(U) = (exp(U) - exp(-U))/2",
    "sin(I*U) = I*sinh(U)",
    "exp(sin(U)^2)*exp(cos(U)^2) = E",
];
/// These hide inside arguments, or hold between logarithms.
const DEEPER: [&str; 14] = [
    "log(sin(U)^2 + cos(U)^2) = 0",
    "cos(sqrt((U)^2)) = cos(U)",
    "exp(U*sqrt(3 + sqrt(8))) = exp(U)*exp(U*sqrt(2))",
    "sin(U*(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7))) = sin(U/2)",
    "asinh(U) = log(U + sqrt((U)^2 + 1))",
    "2*atanh(U) = log(1 + U) - log(1 - U)",
    "log(cos(U) + I*sin(U)) = I*(U)",
    "log((1 + I*tan(U))/(1 - I*tan(U))) = 2*I*(U)",
    "log(3*U) = log(3) + log(U)",
    "cosh(asinh(U)) = sqrt(1 + (U)^2)",
    "im(Abs(U)) = 0",
    "log(Abs(exp(U))) = re(U)",
    "(1 + sqrt(2))^(U)*(sqrt(2) - 1)^(U) = 1",
    "sqrt(sin(U)^2 + cos(U)^2) = 1",
];
const ARGUMENTS: [&str; 6] = ["t", "(t/3)", "(t*b)", "(1/(t + 2))", "(1/3)", "(sqrt(2)/5)"];

fn sides(identity: &str, argument: &str) -> [Expr; 2] {
    let text = identity.replace('U', argument);
    let (left, right) = text.split_once(" = ").unwrap();
    let sides = [left, right].map(expr);
    let at = [("t", Number(0.4, 0.1)), ("a", Number(0.7, 0.3)), ("b", Number(0.9, -0.2))];
    assert!(value(&sides[0], &at).is_near(value(&sides[1], &at)), "{text} is no identity");
    sides
}

fn rank([left, right]: &[Expr; 2]) -> Result<usize> {
    Matrix::new(&[vec![left.clone(), right.clone()], vec![expr("1"), expr("1")]], &Options::default())?.rank()
}

/// Whether each operation finds the two values equal.
fn verdicts(sides: &[Expr; 2]) -> [Result<bool>; 4] {
    let [f, g] = sides.clone().map(|side| expr("x") - side);
    let is_square = |options: &Options| Ok(monic::sqf(&(&f * &g), options)?.to_string().ends_with("**2"));
    let product = Poly::new(&(&f * &g), &in_x());
    [
        rank(sides).map(|rank| rank == 1),
        monic::gcd(&f, &g, &in_x()).map(|gcd| gcd.free_symbols().contains("x")),
        is_square(&in_x()),
        product.and_then(|product| product.roots()).map(|roots| roots.len() == 1),
    ]
}

proptest! {
    #[test]
    fn trigonometry_is_exact(identity in prop::sample::select(&TRIGONOMETRY[..]), argument in prop::sample::select(&ARGUMENTS[..])) {
        let [left, right] = sides(identity, argument);
        prop_assert_eq!(verdicts(&[left.clone(), right.clone()]), [Ok(true), Ok(true), Ok(true), Ok(true)]);
        prop_assert_eq!(rank(&[left, right + expr("1/1000")]), Ok(2));
    }

    #[test]
    fn equal_values_are_never_told_apart(identity in prop::sample::select(&DEEPER[..]), argument in prop::sample::select(&ARGUMENTS[..])) {
        let [left, right] = sides(identity, argument);
        for verdict in verdicts(&[left.clone(), right.clone()]) {
            prop_assert_eq!(verdict.or_else(|error| if error.kind() == "GeneratorsError" { Ok(true) } else { Err(error) }), Ok(true));
        }
        prop_assert_eq!(verdicts(&[left, right + expr("1/1000")]), [Ok(false), Ok(false), Ok(false), Ok(false)]);
    }
}

#[test]
fn independent_functions_are_generators() {
    for (text, count) in [
        ("sin(x)*sin(x + y)*exp(x)*log(2)*log(3)", 5),
        ("x*asinh(x)*log(x)*log(x + 1)", 4),
        ("x*log(x + sqrt(x^2 + 1))", 2),
        ("x*exp(sin(x))*exp(cos(x))*sin(sin(x) + cos(x))", 4),
        ("x*2^x*x^x*sin(x)*sin(x + 1)", 5),
        ("x*log(Abs(sin(x)))*log(Abs(cos(x)))", 3),
    ] {
        assert_eq!(poly(text).gens().len(), count, "{text}");
    }
    for text in ["sin(x)*sin(y)*sin(x + y)", "log(x)*log(y)*log(x*y)", "x*log(exp(x))", "x*0^x", "x*cos(asin(x))"] {
        assert_eq!(kind(text.parse::<Poly>()), "GeneratorsError", "{text}");
    }
}

#[test]
fn an_unknown_function_is_arbitrary_but_has_one_value_at_each_point() {
    let f = |argument: &str| Expr::call("f", [expr(argument)]);
    let gcd = |a: Expr, b: Expr| monic::gcd(&(expr("x") - a), &(expr("x") - b), &Options::default());
    assert_eq!(gcd(f("t"), f("t + 1")), Ok(expr("1")));
    assert_eq!(gcd(Expr::call("sin", [f("t")]), Expr::call("sin", [f("2*t")])), Ok(expr("1")));
    assert_eq!(kind(gcd(f("sin(t)^2"), f("1 - cos(t)^2"))), "GeneratorsError");
}

#[test]
fn doubt_is_refused_only_where_it_matters() {
    let none = Options::default();
    for [f, g] in
        [["x - sqrt(t^2)", "x + t"], ["x - atan(1/2)", "x - pi/4 + atan(1/3)"], ["x - 2*atanh(1/2)", "x - log(3)"]]
    {
        for options in [&none, &in_x()] {
            assert_eq!(kind(monic::gcd(&expr(f), &expr(g), options)), "GeneratorsError", "{f}");
        }
    }
    let gcd = monic::gcd(&expr("x^2 - sin(t)^2"), &expr("(x - sin(t))*(x - cos(t))"), &in_x());
    assert_eq!(gcd.unwrap().to_string(), "x - sin(t)");
    assert_eq!(kind(monic::div(&expr("x"), &expr("x*(sin(t)^2 + cos(t)^2 - 1) + 1"), &in_x())), "GeneratorsError");
    let basis = |f, g| monic::groebner(&[expr(f), expr(g)], &in_x()).unwrap().polys().unwrap()[0].to_string();
    assert_eq!(basis("x - sin(t)^2", "x - 1 + cos(t)^2"), "x - sin(t)**2");
    assert_eq!(basis("x - sin(2*t)", "x - cos(t)"), "1");
    let shown =
        |operation: fn(&Expr, &Options) -> Result<Expr>, text| operation(&expr(text), &none).unwrap().to_string();
    assert_eq!(shown(monic::factor, "cos(x)^2 - sin(x)^2"), "(cos(x) - sin(x))*(cos(x) + sin(x))");
    assert_eq!(shown(monic::cancel, "(x^2 - Abs(x)^2)/(x - Abs(x))"), "x + Abs(x)");
    assert_eq!(shown(monic::sqf, "(x - sin(t)^2)*(x - 1 + cos(t)^2)"), "(x - sin(t)**2)**2");
    assert_eq!(shown(monic::sqf, "(x - sin(t))^2*(x - cos(t))"), "(x - cos(t))*(x - sin(t))**2");
}

#[test]
fn a_rotation_by_a_sum_of_angles_has_an_inverse() {
    let rotation: Matrix = "[[cos(a + b), -sin(a)*cos(b) - cos(a)*sin(b)], [sin(a + b), cos(a + b)]]".parse().unwrap();
    let at = [("a", Number(0.4, 0.1)), ("b", Number(0.7, 0.3))];
    let corner = rotation.inverse().unwrap().get(0, 1).unwrap().to_expr();
    assert!(value(&corner, &at).is_near(value(&expr("sin(a + b)"), &at)), "{corner}");
}
