//! Yun's square-free decomposition.

use super::cofactors::{Method, allowing_zero};
use super::sequences;
use monic_dense::{DenseArithmetic, DensePoly, Factorization};
use monic_domains::{Error, GcdDomain, Result, control};

#[inline(never)]
pub(super) fn square_free<R: DenseArithmetic + GcdDomain>(
    f: &DensePoly<R>,
    method: Method<R>,
) -> Result<Factorization<R::Element, DensePoly<R>>> {
    let ring = f.ring();
    let primitive = f.primitive()?.1.normalized();
    let mut result =
        Factorization::constant(sequences::divide(ring, &f.leading_coefficient(), &primitive.leading_coefficient())?);
    let [common, mut radical, mut weighted] = allowing_zero(method, &primitive, &primitive.derivative())?;
    if common.is_constant() {
        result.factors.push((primitive, 1));
        return Ok(result);
    }
    let mut multiplicity = 0;
    let mut counted = 0;
    while !radical.is_constant() {
        control::poll()?;
        let part;
        [part, radical, weighted] = allowing_zero(method, &radical, &(weighted - radical.derivative()))?;
        multiplicity += 1;
        if !part.is_constant() {
            counted += multiplicity * (part.len() - 1);
            result.factors.push((part, multiplicity as u64));
        }
    }
    if counted + 1 < f.len() {
        return Err(Error::Domain(format!(
            "this square-free decomposition needs p-th roots, which {ring} does not supply"
        )));
    }
    Ok(result)
}
