//! Expressions in complex floating-point numbers, which share no code with the library.

use monic::Expr;
use monic::expr::Function;
use std::f64::consts::{E, FRAC_PI_2, PI};

#[derive(Clone, Copy, Debug)]
pub struct Number(pub f64, pub f64);

const ONE: Number = Number(1.0, 0.0);
const I: Number = Number(0.0, 1.0);

impl Number {
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    pub fn sub(self, other: Self) -> Self {
        self.add(other.scale(-1.0))
    }

    fn scale(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }

    pub fn size(self) -> f64 {
        self.0.hypot(self.1)
    }

    pub fn is_near(self, other: Self) -> bool {
        self.sub(other).size() < 1e-7 * (1.0 + self.size())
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
    pub fn apply(self, function: Function) -> Self {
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

/// The value where the variables have these values.
pub fn value(expr: &Expr, at: &[(&str, Number)]) -> Number {
    match expr {
        Expr::Number(number) => Number(number.to_f64(), 0.0),
        Expr::Decimal(digits, scale) => Number(format!("{digits}e{scale}").parse().unwrap(), 0.0),
        Expr::Symbol(name) => match &**name {
            "I" => I,
            "E" => Number(E, 0.0),
            "pi" => Number(PI, 0.0),
            name => at.iter().find(|(own, _)| *own == name).unwrap().1,
        },
        Expr::Add(terms) => terms.iter().fold(Number(0.0, 0.0), |sum, term| sum.add(value(term, at))),
        Expr::Mul(factors) => factors.iter().fold(ONE, |product, factor| product.mul(value(factor, at))),
        Expr::Neg(inner) => value(inner, at).scale(-1.0),
        Expr::Recip(inner) => value(inner, at).recip(),
        Expr::Pow(base, _) if value(base, at).size() == 0.0 => Number(0.0, 0.0),
        Expr::Pow(base, power) => value(base, at).log().mul(value(power, at)).exp(),
        _ => {
            let (function, argument) = expr.as_function().unwrap();
            value(argument, at).apply(function)
        }
    }
}
