//! Complex conjugates of constants.
//!
//! Off its branch cuts, each function commutes with conjugation. On a cut it is continuous from one side only, and its
//! conjugate is the limit from the other.

use super::{Atom, Kind, NormalForm, Shape, Side, Sum, functions, half};
use crate::constants;
use monic_domains::{Rational, Result};
use monic_expr::Function;

impl NormalForm {
    /// The conjugate of a constant, unless it is not known whether a function's argument lies on a branch cut.
    pub fn conjugate(&self) -> Result<Option<Self>> {
        match (conjugate_sum(&self.numer)?, conjugate_sum(&self.denom)?) {
            (Some(numer), Some(denom)) => numer.div(&denom).map(Some),
            _ => Ok(None),
        }
    }

    /// The two real parts of a constant that has a [conjugate](NormalForm::conjugate).
    pub fn real_and_imaginary_parts(&self) -> Result<Option<[Self; 2]>> {
        let Some(conjugate) = self.conjugate()? else { return Ok(None) };
        let re = self.add(&conjugate)?.scale(&half());
        let im = conjugate.sub(self)?.mul(&Self::i())?.scale(&half());
        Ok(Some([re, im]))
    }

    /// Whether this is a constant that equals its own conjugate.
    pub(crate) fn is_known_to_be_real(&self) -> Result<bool> {
        let Some(conjugate) = self.conjugate()? else { return Ok(false) };
        Ok(conjugate.sub(self)?.to_rational_by_identities()? == Some(Rational::ZERO))
    }

    /// Whether a constant is a negative real number, or `None` if that is not known.
    fn is_negative_real(&self) -> Result<Option<bool>> {
        if self.is_zero() {
            return Ok(Some(false));
        }
        constants::is_negative_real(self)
    }
}

fn conjugate_sum(sum: &Sum) -> Result<Option<NormalForm>> {
    let mut terms = Vec::new();
    for (monomial, coefficient) in sum.terms() {
        let mut term = NormalForm::from(coefficient.clone());
        for (atom, exponent) in monomial {
            let Some(factor) = conjugate_power(atom, exponent)? else { return Ok(None) };
            term = term.mul(&factor)?;
        }
        terms.push(term);
    }
    NormalForm::sum(terms).map(Some)
}

fn conjugate_power(atom: &Atom, exponent: &Rational) -> Result<Option<NormalForm>> {
    let power = NormalForm::power(atom.clone(), exponent.clone())?;
    if !atom.is_constant() {
        return Ok(None);
    } else if constants::clear_sign(&power)?.is_some() {
        return Ok(Some(power));
    }
    match atom.kind() {
        Kind::MinusOne => NormalForm::from(-1).rational_power(&-exponent).map(Some),
        Kind::Root(_, value) => NormalForm::new(&value.conjugate().to_expr()?)?.rational_power(exponent).map(Some),
        Kind::Radicand(value) => conjugate_of_pow(value, &exponent.clone().into()),
        Kind::Exponential { base, exponent: inner } => conjugate_of_pow(base, &inner.scale(exponent)),
        Kind::Function(..) if !exponent.is_one() => {
            conjugate_of_pow(&NormalForm::power(atom.clone(), Rational::ONE)?, &exponent.clone().into())
        }
        Kind::Function(function, argument) => conjugate_of_call(*function, argument, power),
        Kind::Opaque(..) | Kind::IndexedRoot { .. } => Ok(None),
        Kind::Prime(_) | Kind::Symbol(_) => Ok(Some(power)),
    }
}

fn conjugate_of_pow(base: &NormalForm, exponent: &NormalForm) -> Result<Option<NormalForm>> {
    let (Some(mirrored), Some(mirrored_exponent)) = (base.conjugate()?, exponent.conjugate()?) else { return Ok(None) };
    let is_whole = exponent.as_rational().is_some_and(|exponent| exponent.as_integer().is_some());
    match if is_whole { Some(false) } else { base.is_negative_real()? } {
        Some(false) => mirrored.pow(&mirrored_exponent).map(Some),
        Some(true) => {
            // On the cut the angle is pi, and the conjugate's is −pi.
            let turn = NormalForm::from(-1).pow(&mirrored_exponent.neg())?;
            base.neg().pow(&mirrored_exponent)?.mul(&turn).map(Some)
        }
        None => Ok(None),
    }
}

/// A branch cut of a function.
struct Cut {
    /// It is a negative real number exactly where the argument is on the cut.
    marker: NormalForm,
    /// The conjugate of the function's value there.
    conjugate: NormalForm,
}

/// The cuts of a function that has this value at `z`.
fn cuts(function: Function, z: &NormalForm, value: &NormalForm) -> Result<Vec<Cut>> {
    let pi = NormalForm::pi();
    let i_pi = pi.mul(&NormalForm::i())?;
    // Two rays that start at ±1 on the line of `along`, with the conjugate on the positive and on the negative one.
    let rays = |along: NormalForm, [positive, negative]: [NormalForm; 2]| {
        let one = NormalForm::from(1);
        Ok(vec![
            Cut { marker: one.sub(&along)?, conjugate: positive },
            Cut { marker: one.add(&along)?, conjugate: negative },
        ])
    };
    let height = z.mul(&NormalForm::i())?.neg();
    match function {
        Function::Log => Ok(vec![Cut { marker: z.clone(), conjugate: value.sub(&i_pi.scale(&2.into()))? }]),
        Function::Asin => rays(z.clone(), [pi.sub(value)?, pi.neg().sub(value)?]),
        Function::Acos => rays(z.clone(), [value.neg(), pi.scale(&2.into()).sub(value)?]),
        Function::Atanh => rays(z.clone(), [value.add(&i_pi)?, value.sub(&i_pi)?]),
        Function::Atan => rays(height, [pi.sub(value)?, pi.neg().sub(value)?]),
        Function::Asinh => rays(height, [value.sub(&i_pi)?, value.add(&i_pi)?]),
        Function::Exp | Function::Abs | Function::Re | Function::Im => Ok(Vec::new()),
        Function::Sin | Function::Cos | Function::Tan | Function::Cot | Function::Sec | Function::Csc => Ok(Vec::new()),
        Function::Sinh | Function::Cosh | Function::Tanh => Ok(Vec::new()),
    }
}

/// The function at `−z`, if its value at `z` gives that.
fn at_opposite(function: Function, value: &NormalForm) -> Result<Option<NormalForm>> {
    Ok(match Shape::of(function) {
        Shape::Trigonometric(_, sides) if sides.contains(&Side::Sine) => Some(value.neg()),
        Shape::Trigonometric(..) => Some(value.clone()),
        Shape::Inverse(_, Function::Cos) => Some(NormalForm::pi().sub(value)?),
        Shape::Inverse(_, Function::Sin | Function::Tan | Function::Sinh | Function::Tanh) => Some(value.neg()),
        Shape::Inverse(..) | Shape::Exponential | Shape::Logarithm | Shape::NotAnalytic => None,
    })
}

fn conjugate_of_call(function: Function, z: &NormalForm, value: NormalForm) -> Result<Option<NormalForm>> {
    if Shape::of(function) == Shape::NotAnalytic {
        return Ok(Some(value));
    }
    for cut in cuts(function, z, &value)? {
        match cut.marker.is_negative_real()? {
            Some(false) => {}
            Some(true) => return Ok(Some(cut.conjugate)),
            None => return Ok(None),
        }
    }
    let Some(mirrored) = z.conjugate()? else { return Ok(None) };
    // The normal form would take `cos(−I)` for a new atom, and so miss that `cos(I)` is real.
    if mirrored.add(z)?.is_zero()
        && let Some(reflected) = at_opposite(function, &value)?
    {
        return Ok(Some(reflected));
    }
    functions::call(function, mirrored).map(Some)
}
