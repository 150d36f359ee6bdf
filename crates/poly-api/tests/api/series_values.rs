//! Series against floating-point values, which share no code with them.

use crate::expr;
use monic::expr::Function;
use monic::{Expr, Options, series};
use proptest::prelude::*;
use std::f64::consts::{E, FRAC_PI_2, PI};

#[derive(Clone, Copy, Debug)]
struct Number(f64, f64);

const ONE: Number = Number(1.0, 0.0);
const I: Number = Number(0.0, 1.0);

impl Number {
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    fn sub(self, other: Self) -> Self {
        self.add(other.scale(-1.0))
    }

    fn scale(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }

    fn size(self) -> f64 {
        self.0.hypot(self.1)
    }

    fn recip(self) -> Self {
        Self(self.0, -self.1).scale(self.size().powi(-2))
    }

    fn exp(self) -> Self {
        Self(self.1.cos(), self.1.sin()).scale(self.0.exp())
    }

    /// A negative number, up to rounding, has the angle pi.
    fn log(self) -> Self {
        let is_negative = self.0 < 0.0 && self.1.abs() < 1e-13;
        Self(self.size().ln(), if is_negative { PI } else { self.1.atan2(self.0) })
    }

    /// Each inverse function is its formula in principal logarithms, which also gives its values on the cuts.
    fn apply(self, function: Function) -> Self {
        use Function::*;
        let turned = |function| self.mul(I).apply(function).mul(I).scale(-1.0);
        match function {
            Exp => self.exp(),
            Log => self.log(),
            Sinh => self.exp().sub(self.exp().recip()).scale(0.5),
            Cosh => self.exp().add(self.exp().recip()).scale(0.5),
            Tanh => self.apply(Sinh).mul(self.apply(Cosh).recip()),
            Sin => turned(Sinh),
            Cos => self.mul(I).apply(Cosh),
            Tan => turned(Tanh),
            Cot => self.apply(Tan).recip(),
            Sec => self.apply(Cos).recip(),
            Csc => self.apply(Sin).recip(),
            Asinh => self.add(ONE.add(self.mul(self)).log().scale(0.5).exp()).log(),
            Atanh => ONE.add(self).log().sub(ONE.sub(self).log()).scale(0.5),
            Asin => turned(Asinh),
            Acos => Self(FRAC_PI_2, 0.0).sub(self.apply(Asin)),
            Atan => turned(Atanh),
            Abs => Self(self.size(), 0.0),
            Re => Self(self.0, 0.0),
            Im => Self(self.1, 0.0),
        }
    }
}

fn value(expr: &Expr, x: f64) -> Number {
    match expr {
        Expr::Number(number) => Number(number.to_f64(), 0.0),
        Expr::Symbol(name) => match &**name {
            "I" => I,
            "E" => Number(E, 0.0),
            "pi" => Number(PI, 0.0),
            "x" => Number(x, 0.0),
            _ => panic!("{name} has no value"),
        },
        Expr::Add(terms) => terms.iter().fold(Number(0.0, 0.0), |sum, term| sum.add(value(term, x))),
        Expr::Mul(factors) => factors.iter().fold(ONE, |product, factor| product.mul(value(factor, x))),
        Expr::Neg(inner) => value(inner, x).scale(-1.0),
        Expr::Recip(inner) => value(inner, x).recip(),
        Expr::Pow(base, power) => value(base, x).log().mul(value(power, x)).exp(),
        _ => {
            let (function, argument) = expr.as_function().unwrap();
            value(argument, x).apply(function)
        }
    }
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
