//! Series against floating-point values, which share no code with them.

use crate::expr;
use crate::numerical::{self, Number};
use monic::expr::Function;
use monic::{Expr, Options, series};
use proptest::prelude::*;

fn value(expr: &Expr, x: f64) -> Number {
    numerical::value(expr, &[("x", Number(x, 0.0))])
}

/// Points on each cut, at its ends, and off the cuts.
const POINTS: [&str; 13] = ["0", "1", "-1", "I", "-I", "2", "-2", "2*I", "-2*I", "1/2", "-1/2", "1 + I", "-3/2 - I/2"];
const DIRECTIONS: [&str; 8] = ["1", "-1", "I", "-I", "1 + I", "1 - I", "-1 + I", "-1 - I"];
/// What follows the first step. It decides the side if that step runs along a cut, even from beyond the order.
const BENDS: [&str; 6] = ["0", "x^2", "-I*x^2", "I*x^3", "-x^3", "-I*sin(x)^4"];

/// The series must be right to its order. It may be refused only where the function is unbounded.
fn check(call: &Expr) {
    const ORDER: i32 = 3;
    const X: f64 = 1.0 / 256.0;
    let expected = value(call, X);
    match series(call, ORDER.into(), &Options::default()) {
        Ok(found) => {
            let error = value(&found.to_expr(), X).sub(expected).size();
            assert!(error < 500.0 * X.powi(ORDER), "{call} is {expected:?}, and not {found}");
        }
        Err(error) => {
            let is_unbounded = value(call, X * X).size() > expected.size() + 1.0;
            assert!(is_unbounded && error.to_string().contains("logarithmic"), "{call}: {error}");
        }
    }
}

fn check_all_functions(point: &str, direction: &str, bend: &str) {
    let argument = expr(&format!("{point} + ({direction})*x + {bend}"));
    for &function in Function::ALL {
        let call = function.of(argument.clone());
        if matches!(function, Function::Abs | Function::Re | Function::Im) {
            assert_eq!(crate::kind(series(&call, 3, &Options::default())), "DomainError");
        } else {
            check(&call);
        }
    }
    for power in ["1/2", "-1/2", "2/3", "x + 1/4"].into_iter().filter(|power| point != "0" || !power.contains('x')) {
        check(&expr(&format!("({argument})^({power})")));
    }
}

#[test]
fn each_cut_is_met_from_each_direction() {
    for point in ["2", "-2", "2*I", "-2*I"] {
        DIRECTIONS[..4].iter().for_each(|direction| check_all_functions(point, direction, "0"));
    }
}

proptest! {
    #[test]
    fn series_agree_with_numerical_values(
        point in prop::sample::select(&POINTS[..]),
        direction in prop::sample::select(&DIRECTIONS[..]),
        bend in prop::sample::select(&BENDS[..]),
    ) {
        check_all_functions(point, direction, bend);
    }
}

#[test]
fn series_about_other_points_agree_with_numerical_values() {
    const ORDER: i32 = 4;
    for (text, point, x, distance) in [
        ("log(x)*tan(x)", "1", 1.01, 0.01),
        ("1/cos(x)", "pi/2", std::f64::consts::FRAC_PI_2 + 0.01, 0.01),
        ("sqrt(x + 2)*exp(x)", "-2", -1.99, 0.01),
        ("sqrt(x^2 + x) + exp(1/x)", "oo", 100.0, 0.01),
        ("sqrt(x^2 + x) + x^3/(x + 1)", "-oo", -100.0, 0.01_f64),
    ] {
        let found = monic::series_at(&expr(text), &expr(point), ORDER.into(), &Options::default()).unwrap();
        let error = value(&found.to_expr(), x).sub(value(&expr(text), x)).size();
        assert!(error < 20.0 * distance.powi(ORDER), "{text} is not {found}");
    }
    for point in ["x + 1", "2*oo"] {
        assert_eq!(crate::kind(monic::series_at(&expr("x"), &expr(point), 2, &Options::default())), "OptionError");
    }
}
