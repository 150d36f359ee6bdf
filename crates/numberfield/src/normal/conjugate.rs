//! Complex conjugates of constants.

use super::{Atom, Kind, NormalForm, Sum, functions, half};
use crate::constants;
use monic_domains::{Rational, Result};

impl NormalForm {
    /// The conjugate of a constant, unless a function's argument may lie on its branch cut.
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
        Kind::Root(value) => NormalForm::new(&value.conjugate().to_expr()?)?.rational_power(exponent).map(Some),
        Kind::Radicand(value) => conjugate_of_pow(value, &exponent.clone().into()),
        Kind::Exponential { base, exponent: inner } => conjugate_of_pow(base, &inner.scale(exponent)),
        Kind::Function(..) if !exponent.is_one() => {
            conjugate_of_pow(&NormalForm::power(atom.clone(), Rational::ONE)?, &exponent.clone().into())
        }
        Kind::Function(name, arguments) => {
            let [argument] = &arguments[..] else { return Ok(None) };
            let Some(mirrored) = argument.conjugate()? else { return Ok(None) };
            let is_on_cut = match &**name {
                "log" | "asin" | "acos" => mirrored.sub(argument)?.is_zero(),
                "atan" => mirrored.add(argument)?.is_zero(),
                _ => false,
            };
            (!is_on_cut).then(|| functions::call(name, vec![mirrored])).transpose()
        }
        Kind::Prime(_) | Kind::Symbol(_) => Ok(Some(power)),
    }
}

fn conjugate_of_pow(base: &NormalForm, exponent: &NormalForm) -> Result<Option<NormalForm>> {
    let (Some(mirrored), Some(exponent)) = (base.conjugate()?, exponent.conjugate()?) else { return Ok(None) };
    if mirrored.sub(base)?.is_zero() && constants::sign(base)? == Some(-1) {
        // On the cut the angle is pi, and the conjugate's is −pi.
        let turn = NormalForm::from(-1).pow(&exponent.neg())?;
        return base.neg().pow(&exponent)?.mul(&turn).map(Some);
    }
    mirrored.pow(&exponent).map(Some)
}
