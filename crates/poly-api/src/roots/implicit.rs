//! The roots of a polynomial with parameters or transcendental constants, as `CRootOf`.

use crate::Options;
use monic_domains::{Rational, Result};
use monic_expr::Expr;
use monic_numberfield::normal::{NormalForm, powers_in};
use std::collections::BTreeMap;

/// Longer coefficients are not searched for a scale, since that takes their normal forms and their factors.
const SEARCHED_CHARACTERS: usize = 2000;

/// The exponent of each irreducible factor that holds a parameter.
fn parameter_powers(value: &Expr) -> Result<BTreeMap<Expr, Rational>> {
    let factored = crate::factor(value, &Options::default())?;
    let powers = powers_in(&factored)?.into_iter().filter(|power| !power.base.free_symbols().is_empty());
    Ok(powers.map(|power| (power.base.clone(), power.exponent.into())).collect())
}

/// The largest product `s` of parameters whose factors all leave the polynomial when `s·x` takes the place of `x`.
///
/// A factor does so if its exponent in each monic coefficient is proportional to that term's distance from the top.
fn scale(monic: &[NormalForm]) -> Result<Expr> {
    let degree = monic.len() - 1;
    let mut common: Option<BTreeMap<Expr, Rational>> = None;
    for (k, c) in monic[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let mut shares = parameter_powers(&c.to_expr())?;
        shares.values_mut().for_each(|exponent| *exponent /= Rational::from(degree - k));
        shares.retain(|base, share| common.as_ref().is_none_or(|common| common.get(base) == Some(share)));
        common = Some(shares);
    }
    let power =
        |(base, share): (Expr, Rational)| if share.is_negative() { base.pow(-share).recip() } else { base.pow(share) };
    Ok(Expr::product(common.into_iter().flatten().map(power)))
}

/// A scale that is not 1, and the coefficients of the polynomial whose roots it multiplies.
fn without_scale(coefficients: &[Expr]) -> Result<Option<(Expr, Vec<Expr>)>> {
    let is_long = coefficients.iter().map(|c| c.to_string().len()).sum::<usize>() > SEARCHED_CHARACTERS;
    if is_long || coefficients.iter().all(|c| c.free_symbols().is_empty()) {
        return Ok(None);
    }
    let degree = coefficients.len() - 1;
    let lead = NormalForm::new(&coefficients[degree])?;
    let monic = coefficients.iter().map(|c| NormalForm::new(c)?.div(&lead)).collect::<Result<Vec<_>>>()?;
    let scale = match scale(&monic) {
        Ok(scale) if scale != Expr::number(1) => scale,
        Err(error) if error.gave_up() => return Err(error),
        _ => return Ok(None),
    };
    let value = NormalForm::new(&scale)?;
    let scaled = monic.iter().enumerate().map(|(k, c)| c.div(&value.integer_power(&(degree - k).into())?));
    let cleared = NormalForm::without_denominators(&scaled.collect::<Result<Vec<_>>>()?)?;
    Ok(Some((scale, cleared.iter().map(NormalForm::to_expr).collect())))
}

/// All roots of the polynomial with these coefficients, from degree 0 up.
pub(crate) fn roots(coefficients: &[Expr]) -> Result<Vec<Expr>> {
    let (scale, coefficients) =
        without_scale(coefficients)?.unwrap_or_else(|| (Expr::number(1), coefficients.to_vec()));
    let root = |index: usize| scale.clone() * Expr::root_of_coefficients(&coefficients, index);
    Ok((0..coefficients.len() - 1).map(root).collect())
}
