//! Operations that need more than one call of the library.

use super::Call;
use crate::answer::Answer;
use crate::settings::Settings;
use monic::{
    Basis, Domain, Error, Expansion, Expr, MonomialOrder, Options, PartialFractions, Poly, Result, numberfield,
};
use serde_json::json;

pub fn describe(call: &Call<'_>) -> Result<Answer> {
    let f = &call.polys[0];
    if f.gens().is_empty() {
        return Err(Error::GeneratorsNeeded(format!("this needs a generator, and {f} has none")));
    }
    let gens: Vec<String> = f.gens().iter().map(Expr::to_string).collect();
    Ok(Answer::Json(json!({"expr": f.to_string(), "gens": gens, "domain": f.domain().to_string()})))
}

pub fn expand(call: &Call<'_>) -> Result<Answer> {
    Ok(match Expansion::new(&call.exprs[0], &call.options)? {
        Expansion::Polynomial(f) => f.into(),
        Expansion::Other(expr) => expr.into(),
    })
}

pub fn construct_domain(call: &Call<'_>) -> Result<Answer> {
    Ok(Answer::Json(monic::construct_domain(&call.exprs, &call.options)?.0.to_string().into()))
}

pub fn unify(call: &Call<'_>) -> Result<Answer> {
    Ok(Answer::Json(call.texts[0].parse::<Domain>()?.unify(&call.texts[1].parse()?)?.to_string().into()))
}

pub fn primitive(call: &Call<'_>) -> Result<Answer> {
    let (content, part) = call.polys[0].primitive()?;
    Ok(Answer::List(vec![content.into(), part.into()]))
}

/// Combines all the polynomials. One alone is combined with itself, which normalises it.
pub fn fold(call: &Call<'_>, combine: fn(&Poly, &Poly) -> Result<Poly>) -> Result<Answer> {
    let first = combine(&call.polys[0], call.polys.get(1).unwrap_or(&call.polys[0]))?;
    Ok(call.polys.iter().skip(2).try_fold(first, |result, f| combine(&result, f))?.into())
}

pub fn apart(call: &Call<'_>) -> Result<PartialFractions> {
    let split = if call.settings.flag("full")? { monic::apart_full } else { monic::apart };
    split(&call.exprs[0], &call.options)
}

pub fn basis(call: &Call<'_>, convert: impl FnOnce(Basis) -> Result<Basis>) -> Result<Answer> {
    if call.polys.is_empty() {
        return Ok(Answer::List(Vec::new()));
    }
    Ok(convert(Basis::new(&call.polys, &call.options)?)?.into())
}

pub fn change_order(call: &Call<'_>) -> Result<Answer> {
    let goal = call.settings.order("to")?;
    basis(call, |basis| basis.to_order(goal))
}

pub fn reduced(call: &Call<'_>) -> Result<Answer> {
    let (quotients, remainder) = call.polys[0].reduced(&call.polys[1..], call.options.order())?;
    Ok(Answer::List(vec![Answer::list(quotients), remainder.into()]))
}

pub fn is_zero_dimensional(call: &Call<'_>) -> Result<Answer> {
    // Every order gives the same answer, and this one is fastest.
    let options = Options::builder().order(MonomialOrder::GrevLex).groebner(call.options.groebner()).build()?;
    Ok(Basis::new(&call.polys, &options)?.is_zero_dimensional().into())
}

pub fn primitive_element(call: &Call<'_>) -> Result<Answer> {
    let found = numberfield::primitive_element(&call.exprs)?;
    let coefficients = Answer::list(found.coefficients().iter().cloned().map(Expr::number));
    Ok(Answer::List(vec![found.minimal_polynomial().to_expr("x").into(), coefficients]))
}

pub fn field_isomorphism(call: &Call<'_>) -> Result<Answer> {
    Ok(match numberfield::field_isomorphism(&call.exprs[0], &call.exprs[1])? {
        Some(f) => Answer::list((0..f.len().max(1)).rev().map(|degree| Expr::Number(f.coefficient(degree)))),
        None => Answer::Json(json!(null)),
    })
}

/// A special polynomial, moved to the domain that the options name.
pub fn as_requested(f: Poly, call: &Call<'_>) -> Result<Answer> {
    if !call.settings.is_set("domain") && !call.settings.is_set("modulus") {
        return Ok(f.into());
    }
    let declared = call.settings.declared()?;
    let is_declared = |name: &str| declared.iter().any(|own| own == name);
    if !call.settings.is_set("gens") || f.gens().iter().flat_map(Expr::free_symbols).all(is_declared) {
        return Ok(f.read_with(&call.options)?.into());
    }
    // Its generators are its own, so others that are named, perhaps for a whole batch, cannot replace them.
    let mut given = call.settings.0.clone();
    given.remove("gens");
    Ok(f.read_with(&Settings(&given).options()?.exact_decimals(true).build()?)?.into())
}
