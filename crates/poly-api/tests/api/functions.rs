//! Every function, and the normal form, against floating-point values.

use crate::numerical::{Number, value};
use crate::{expr, in_x};
use monic::domains::SeededRng;
use monic::expr::Function;
use monic::{Domain, Error, Expr};
use proptest::prelude::*;

/// Table values, poles, the ends of each cut, points on the cuts, and points off them.
const POINTS: [&str; 26] = [
    "0",
    "1",
    "-1",
    "I",
    "-I",
    "1/2",
    "-1/2",
    "I/2",
    "-I/2",
    "sqrt(3)",
    "I*sqrt(3)",
    "2",
    "-2",
    "2*I",
    "-2*I",
    "pi",
    "-pi",
    "I*pi",
    "-I*pi/3",
    "pi/2",
    "pi/7",
    "log(2)",
    "1 + I",
    "-3/2 - I/2",
    "pi + I",
    "cos(I)",
];

fn ball_value(constant: &Expr) -> monic::Result<Number> {
    Ok(value(&Domain::EX.convert(constant)?.evalf(17)?, &[]))
}

#[test]
fn every_function_has_its_value_and_its_parts() {
    for &function in Function::ALL {
        for point in POINTS {
            let call = function.of(expr(point));
            let expected = value(&call, &[]);
            if expected.size().is_nan() || expected.size() > 1e12 {
                assert!(matches!(ball_value(&call), Err(Error::DivisionByZero | Error::Domain(_))), "{call}");
                continue;
            }
            assert!(ball_value(&call).unwrap().is_near(expected), "{call} is {expected:?}");
            // These go through the conjugate, which is another function's value on a cut.
            for part in [Function::Re, Function::Im, Function::Abs] {
                let folded = Domain::EX.convert(&part.of(call.clone())).unwrap().to_expr();
                assert!(value(&folded, &[]).is_near(expected.apply(part)), "{part}({call}) is not {folded}");
            }
        }
    }
}

#[test]
fn every_function_is_dependent_on_itself_in_disguise() {
    let disguises =
        [("t*sqrt(3 + sqrt(8))", "t + t*sqrt(2)"), ("t*sin(a)^2 + t*cos(a)^2", "t"), ("sin(1)^2 + cos(1)^2 + 2", "3")];
    for &function in Function::ALL {
        for (left, right) in disguises {
            let [f, g] = [left, right].map(|argument| expr("x") - function.of(expr(argument)));
            match monic::gcd(&f, &g, &in_x()) {
                Ok(gcd) => assert!(gcd.free_symbols().contains("x"), "{f} and {g}"),
                Err(error) => assert_eq!(error.kind(), "GeneratorsError", "{f} and {g}"),
            }
        }
        let [f, g] = ["t", "a"].map(|argument| expr("x") - function.of(expr(argument)));
        assert_eq!(monic::gcd(&f, &g, &Default::default()), Ok(expr("1")), "{f} and {g}");
    }
}

fn pick<T: Copy>(rng: &mut SeededRng, choices: &[T]) -> T {
    choices[rng.below(choices.len() as u64) as usize]
}

fn random_expression(rng: &mut SeededRng, depth: u32) -> Expr {
    if depth == 0 {
        return expr(pick(rng, &["x", "x", "y", "1 - x", "2*x*y", "x/4", "I*y", "pi*x", "-3*y"]));
    }
    let a = random_expression(rng, depth - 1);
    let b = random_expression(rng, depth / 2);
    match rng.below(7) {
        0 => a + b + expr("1"),
        1 => a * b,
        2 => a / (b + expr("7")),
        3 => Expr::Pow(Box::new(a), Box::new(expr(pick(rng, &["1/2", "-1/2", "2/3", "-2", "3", "y/2"])))),
        4 => Function::Exp.of(Function::Log.of(a) * expr(pick(rng, &["2", "1/2", "y"]))),
        _ => pick(rng, Function::ALL).of(a),
    }
}

proptest! {
    #[test]
    fn the_normal_form_keeps_the_value(seed: u64) {
        let mut rng = SeededRng::new(seed);
        for _ in 0..8 {
            let written = random_expression(&mut rng, 2);
            let normal = Domain::EX.convert(&written).unwrap().to_expr();
            for [re, im] in [[0.83, 0.41], [-0.83, 0.41], [-0.37, -1.13], [0.37, -1.13]] {
                let at = [("x", Number(re, im)), ("y", Number(im + 0.07, -re * 0.9))];
                prop_assert!(value(&normal, &at).is_near(value(&written, &at)), "{written} is not {normal}");
            }
        }
    }
}

#[test]
fn every_derivative_is_a_difference_quotient() {
    const STEP: f64 = 1e-5;
    let calls = Function::ALL.iter().map(|function| function.of(expr("x^2/3 + I*x*y")));
    for f in calls.chain(["x^x*2^x", "sqrt(x + 1)/(x - y)^3", "-y*x*sin(x)"].map(expr)) {
        let at = |expr: &Expr, x: f64| value(expr, &[("x", Number(x, 0.2)), ("y", Number(0.5, 0.1))]);
        let Ok(derivative) = f.diff("x") else {
            assert!(matches!(f.as_function(), Some((Function::Abs | Function::Re | Function::Im, _))), "{f}");
            continue;
        };
        let Number(re, im) = at(&f, 0.9 + STEP).sub(at(&f, 0.9 - STEP));
        assert!(at(&derivative, 0.9).is_near(Number(re / (2.0 * STEP), im / (2.0 * STEP))), "{f}: {derivative}");
    }
    // The fifth power of this root is 1 + a·root, so both sides have the same derivative.
    let identity = expr(&"R^5 - a*R".replace('R', "CRootOf(x^5 - a*x - 1, 0)"));
    assert!(Domain::EX.convert(&identity.diff("a").unwrap()).unwrap().is_zero());
}
