//! The values of functions, where a rule gives them.

use super::powers::Polar;
use super::{Atom, Geometry, Kind, NormalForm, Shape, Side, half, trigonometry};
use crate::{AlgebraicNumber, constants};
use monic_domains::{Error, Rational, Result};
use monic_expr::{Expr, Function};

/// Inverse trigonometric functions are tested for being a multiple of pi over this, which covers the usual tables.
const ANGLE_DENOMINATOR: i64 = 120;
/// A numerical value this close to such a multiple is worth an exact test.
const GUESS_TOLERANCE: f64 = 1e-6;

/// The function's value: by a rule, or else as an atom.
pub fn call(function: Function, argument: NormalForm) -> Result<NormalForm> {
    let argument = argument.to_rational()?.map_or(argument, NormalForm::from);
    folded(function, &argument)?.map_or_else(|| as_atom(function, argument), Ok)
}

fn as_atom(function: Function, argument: NormalForm) -> Result<NormalForm> {
    NormalForm::power(Atom::compound(Kind::Function(function, argument))?, Rational::ONE)
}

fn folded(function: Function, argument: &NormalForm) -> Result<Option<NormalForm>> {
    match Shape::of(function) {
        Shape::Exponential => argument.exp().map(Some),
        Shape::Trigonometric(geometry, sides) => match (undone(function, argument), geometry) {
            (Some(inner), _) => Ok(Some(inner.clone())),
            (None, Geometry::Circle) => circular(function, argument),
            (None, Geometry::Hyperbola) => hyperbolic(sides, argument),
        },
        _ if !argument.is_constant() => Ok(None),
        Shape::Logarithm => logarithm(argument).map(Some),
        Shape::Inverse(geometry, forward) => inverse(function, geometry, forward, argument),
        Shape::NotAnalytic if function == Function::Abs => absolute_value(argument),
        Shape::NotAnalytic => {
            Ok(argument.real_and_imaginary_parts()?.map(|[re, im]| if function == Function::Re { re } else { im }))
        }
    }
}

/// `z`, if the angle is the function's own inverse at `z`.
fn undone(function: Function, angle: &NormalForm) -> Option<&NormalForm> {
    let (shape, inner) = angle.as_atom()?.as_function()?;
    matches!(shape, Shape::Inverse(_, forward) if forward == function).then_some(inner)
}

/// A call whose value is algebraic: a rational number, or an atom that knows its minimal polynomial.
pub(super) fn algebraic_call(call: Expr) -> Result<NormalForm> {
    let value = AlgebraicNumber::from_written(&call)?;
    match value.to_rational() {
        Some(value) => Ok(value.into()),
        None => NormalForm::power(Atom::root(call, value), Rational::ONE),
    }
}

/// A real number of degree 2, written with a square root.
fn quadratic_surd(value: &AlgebraicNumber) -> Result<Option<NormalForm>> {
    let [c, b, a] = value.minimal_polynomial().coefficients() else { return Ok(None) };
    let center = Rational::new(-b, a * 2)?;
    let radius = NormalForm::from(center.pow(2) - Rational::new(c.clone(), a.clone())?).rational_power(&half())?;
    let is_larger = value.compare(&center.clone().into())?.is_gt();
    NormalForm::from(center).add(&if is_larger { radius } else { radius.neg() }).map(Some)
}

/// The value at a rational multiple of pi.
fn circular(function: Function, angle: &NormalForm) -> Result<Option<NormalForm>> {
    let Some(half_turns) = angle.div(&NormalForm::pi())?.to_rational()? else { return Ok(None) };
    let value = algebraic_call(function.of(NormalForm::pi().scale(&half_turns).to_expr()))?;
    let surd = match value.as_atom().map(Atom::kind) {
        Some(Kind::Root(_, root)) => quadratic_surd(root)?,
        _ => None,
    };
    Ok(Some(surd.unwrap_or(value)))
}

/// The value by its definition, if the exponential is algebraic.
fn hyperbolic(sides: [Side; 2], argument: &NormalForm) -> Result<Option<NormalForm>> {
    let growth = argument.exp()?;
    if !growth.is_algebraic() {
        return Ok(None);
    }
    trigonometry::ratio(sides, &Geometry::Hyperbola.pair_from_exponential(&growth)?).map(Some)
}

/// The logarithm of a constant, with one term for each positive factor.
fn logarithm(argument: &NormalForm) -> Result<NormalForm> {
    if argument.is_zero() {
        return Err(Error::Domain("log(0) is undefined".into()));
    }
    let polar = Polar::of(argument)?;
    let half_turn = NormalForm::i().mul(&NormalForm::pi())?;
    let mut sum = match polar.half_turns() {
        Some(half_turns) => half_turn.scale(&half_turns),
        None if constants::clear_sign(&polar.rest)? == Some(-1) => logarithm(&polar.rest.neg())?.add(&half_turn)?,
        None => as_atom(Function::Log, polar.rest)?,
    };
    for (atom, exponent) in polar.size {
        let term = match atom.kind() {
            _ if atom.is_symbol("E") => 1.into(),
            Kind::Exponential { base, exponent } => logarithm(base)?.mul(exponent)?,
            _ => as_atom(Function::Log, NormalForm::power(atom, Rational::ONE)?)?,
        };
        sum = sum.add(&term.scale(&exponent))?;
    }
    Ok(sum)
}

/// The value of an inverse function, if it is a rational multiple of half a period.
///
/// That is guessed from the numerical value, and then proved by applying `forward`.
fn inverse(function: Function, geometry: Geometry, forward: Function, z: &NormalForm) -> Result<Option<NormalForm>> {
    if !z.is_algebraic() {
        return Ok(None);
    }
    // The tangents never take the values ±I and ±1, where their inverses are infinite.
    let is_tangent = Shape::of(forward) == Shape::Trigonometric(geometry, [Side::Sine, Side::Cosine]);
    if is_tangent && z.mul(z)?.sub(&geometry.sign().into())?.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let half_period = geometry.half_period()?;
    let Some([re, im]) = constants::estimate(&as_atom(function, z.clone())?.div(&half_period)?)? else {
        return Ok(None);
    };
    let steps = re * ANGLE_DENOMINATOR as f64;
    if (steps - steps.round()).hypot(im) > GUESS_TOLERANCE {
        return Ok(None);
    }
    let guess = half_period.scale(&Rational::new(steps.round() as i64, ANGLE_DENOMINATOR)?);
    let is_proved = match call(forward, guess.clone()) {
        Ok(image) => image.sub(z)?.is_zero(),
        Err(Error::DivisionByZero) => false,
        Err(error) => return Err(error),
    };
    Ok(is_proved.then_some(guess))
}

fn absolute_value(argument: &NormalForm) -> Result<Option<NormalForm>> {
    let sign = if argument.is_algebraic() { constants::sign(argument)? } else { constants::clear_sign(argument)? };
    if let Some(sign) = sign {
        return Ok(Some(argument.scale(&sign.into())));
    }
    let Some(conjugate) = argument.conjugate()? else { return Ok(None) };
    let square = argument.mul(&conjugate)?;
    let square = square.to_rational()?.map_or(square, NormalForm::from);
    square.rational_power(&half()).map(Some)
}
