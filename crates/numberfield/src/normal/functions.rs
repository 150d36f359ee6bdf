//! The values of functions, where a rule gives them.

use super::powers::Polar;
use super::{Atom, Kind, NormalForm, half};
use crate::{AlgebraicNumber, constants};
use monic_domains::{Error, Rational, Result};
use monic_expr::Expr;

/// Inverse trigonometric functions are tested for being a multiple of pi over this, which covers the usual tables.
const ANGLE_DENOMINATOR: i64 = 120;

/// The function's value: by a rule, or else as an atom.
pub(super) fn call(name: &str, mut arguments: Vec<NormalForm>) -> Result<NormalForm> {
    if matches!(name, "CRootOf" | "RootOf") {
        return algebraic_call(Expr::call("CRootOf", arguments.iter().map(NormalForm::to_expr)));
    }
    if let [argument] = &mut arguments[..] {
        if let Some(value) = argument.to_rational()? {
            *argument = value.into();
        }
        if let Some(value) = folded(name, argument)? {
            return Ok(value);
        }
    }
    opaque(name, arguments)
}

fn opaque(name: &str, arguments: Vec<NormalForm>) -> Result<NormalForm> {
    NormalForm::power(Atom::function(name, arguments), Rational::ONE)
}

fn folded(name: &str, argument: &NormalForm) -> Result<Option<NormalForm>> {
    match name {
        "exp" => argument.exp().map(Some),
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => circular(name, argument),
        "sinh" | "cosh" | "tanh" => hyperbolic(name, argument),
        _ if !argument.is_constant() => Ok(None),
        "log" => logarithm(argument).map(Some),
        "asin" | "acos" | "atan" => inverse_circular(name, argument),
        "Abs" => absolute_value(argument),
        "re" => Ok(argument.real_and_imaginary_parts()?.map(|[re, _]| re)),
        "im" => Ok(argument.real_and_imaginary_parts()?.map(|[_, im]| im)),
        _ => Ok(None),
    }
}

/// A call whose value is algebraic: a rational number, or an atom that knows its minimal polynomial.
fn algebraic_call(call: Expr) -> Result<NormalForm> {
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

fn circular(name: &str, angle: &NormalForm) -> Result<Option<NormalForm>> {
    if let Some(Kind::Function(inner, arguments)) = lone_atom(angle).map(Atom::kind)
        && inner.strip_prefix('a') == Some(name)
    {
        return Ok(arguments.first().cloned());
    }
    let Some(half_turns) = angle.div(&NormalForm::pi())?.to_rational()? else { return Ok(None) };
    let value = algebraic_call(Expr::call(name, [NormalForm::pi().scale(&half_turns).to_expr()]))?;
    let surd = match lone_atom(&value).map(Atom::kind) {
        Some(Kind::Root(root)) => quadratic_surd(root)?,
        _ => None,
    };
    Ok(Some(surd.unwrap_or(value)))
}

fn lone_atom(value: &NormalForm) -> Option<&Atom> {
    let (monomial, coefficient) = value.as_term()?;
    let (atom, exponent) = monomial.first_key_value()?;
    (monomial.len() == 1 && coefficient.is_one() && exponent.is_one()).then_some(atom)
}

/// The value by its definition, if the exponential is algebraic.
fn hyperbolic(name: &str, argument: &NormalForm) -> Result<Option<NormalForm>> {
    let growth = argument.exp()?;
    if !growth.is_algebraic() {
        return Ok(None);
    }
    let decay = NormalForm::from(1).div(&growth)?;
    let sinh = growth.sub(&decay)?.scale(&half());
    let cosh = growth.add(&decay)?.scale(&half());
    Ok(Some(match name {
        "sinh" => sinh,
        "cosh" => cosh,
        _ => sinh.div(&cosh)?,
    }))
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
        None => opaque("log", vec![polar.rest])?,
    };
    for (atom, exponent) in polar.size {
        let term = match atom.kind() {
            _ if atom.is_symbol("E") => 1.into(),
            Kind::Exponential { base, exponent } => logarithm(base)?.mul(exponent)?,
            _ => opaque("log", vec![NormalForm::power(atom, Rational::ONE)?])?,
        };
        sum = sum.add(&term.scale(&exponent))?;
    }
    Ok(sum)
}

/// A rational multiple of pi, guessed from the numerical value and then proved.
fn inverse_circular(name: &str, argument: &NormalForm) -> Result<Option<NormalForm>> {
    if !argument.is_algebraic() {
        return Ok(None);
    } else if name == "atan" && argument.mul(argument)?.add(&1.into())?.is_zero() {
        return Err(Error::DivisionByZero);
    } else if constants::sign(argument)?.is_none() {
        return Ok(None);
    }
    let value = constants::to_f64(argument)?[0];
    let angle = match name {
        "asin" => value.asin(),
        "acos" => value.acos(),
        _ => value.atan(),
    };
    let steps = angle / std::f64::consts::PI * ANGLE_DENOMINATOR as f64;
    if steps.is_nan() || (steps - steps.round()).abs() > 1e-6 {
        return Ok(None);
    }
    let guess = NormalForm::pi().scale(&Rational::new(steps.round() as i64, ANGLE_DENOMINATOR)?);
    let is_proved = match circular(&name[1..], &guess) {
        Ok(Some(image)) => image.sub(argument)?.is_zero(),
        Ok(None) | Err(Error::DivisionByZero) => false,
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
