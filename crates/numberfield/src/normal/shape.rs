//! What kind of function each one is. Folding, enclosures, conjugates and dependence all start from these facts.

use super::NormalForm;
use monic_domains::Result;
use monic_expr::Function;

/// The curve that a sine and a cosine run along.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Geometry {
    /// `sin` and `cos`.
    Circle,
    /// `sinh` and `cosh`.
    Hyperbola,
}

/// A numerator or a denominator of a trigonometric function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The sine.
    Sine,
    /// The cosine.
    Cosine,
    /// The number 1.
    One,
}

/// How a function is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `exp`.
    Exponential,
    /// The first side over the second.
    Trigonometric(Geometry, [Side; 2]),
    /// `log`.
    Logarithm,
    /// The principal inverse of a trigonometric function.
    Inverse(Geometry, Function),
    /// A function of the argument and its conjugate.
    NotAnalytic,
}

impl Shape {
    /// The shape of a function.
    pub fn of(function: Function) -> Self {
        use Geometry::{Circle, Hyperbola};
        use Side::{Cosine, One, Sine};
        match function {
            Function::Exp => Self::Exponential,
            Function::Log => Self::Logarithm,
            Function::Sin => Self::Trigonometric(Circle, [Sine, One]),
            Function::Cos => Self::Trigonometric(Circle, [Cosine, One]),
            Function::Tan => Self::Trigonometric(Circle, [Sine, Cosine]),
            Function::Cot => Self::Trigonometric(Circle, [Cosine, Sine]),
            Function::Sec => Self::Trigonometric(Circle, [One, Cosine]),
            Function::Csc => Self::Trigonometric(Circle, [One, Sine]),
            Function::Sinh => Self::Trigonometric(Hyperbola, [Sine, One]),
            Function::Cosh => Self::Trigonometric(Hyperbola, [Cosine, One]),
            Function::Tanh => Self::Trigonometric(Hyperbola, [Sine, Cosine]),
            Function::Asin => Self::Inverse(Circle, Function::Sin),
            Function::Acos => Self::Inverse(Circle, Function::Cos),
            Function::Atan => Self::Inverse(Circle, Function::Tan),
            Function::Asinh => Self::Inverse(Hyperbola, Function::Sinh),
            Function::Atanh => Self::Inverse(Hyperbola, Function::Tanh),
            Function::Abs | Function::Re | Function::Im => Self::NotAnalytic,
        }
    }
}

impl Geometry {
    /// The `u` for which the sine and the cosine of `angle` are rational functions of `exp(u)`.
    pub fn exponent(self, angle: &NormalForm) -> Result<NormalForm> {
        match self {
            Self::Circle => angle.mul(&NormalForm::i()),
            Self::Hyperbola => Ok(angle.clone()),
        }
    }

    /// The angle by which the sine and the cosine change their signs.
    pub(crate) fn half_period(self) -> Result<NormalForm> {
        match self {
            Self::Circle => Ok(NormalForm::pi()),
            Self::Hyperbola => NormalForm::pi().mul(&NormalForm::i()),
        }
    }

    /// The sine and the cosine, as functions.
    pub fn functions(self) -> [Function; 2] {
        match self {
            Self::Circle => [Function::Sin, Function::Cos],
            Self::Hyperbola => [Function::Sinh, Function::Cosh],
        }
    }

    /// The `s` in `cosine² = 1 + s·sine²`.
    pub fn sign(self) -> i64 {
        match self {
            Self::Circle => -1,
            Self::Hyperbola => 1,
        }
    }
}

impl Side {
    /// The value, given the sine and the cosine.
    pub fn pick<T: Clone>(self, [sine, cosine]: &[T; 2], one: T) -> T {
        match self {
            Self::Sine => sine.clone(),
            Self::Cosine => cosine.clone(),
            Self::One => one,
        }
    }
}
