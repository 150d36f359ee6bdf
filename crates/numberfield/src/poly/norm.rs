//! Norms of polynomials in one variable.

use super::from_rationals;
use crate::{FieldPoly, NumberField, NumberFieldElement, RationalPoly};
use monic_dense::{DensePoly, transform_primes};
use monic_domains::{Error, Integer, PrimeField, QQ, RationalField, Result, Ring, ZZ, control};
use monic_euclid::modular::{Schedule, integers_up_to_bound};
use monic_euclid::univariate::{cofactors, is_square_free};
use monic_factor::trager::Extension;
use monic_factor::univariate::factor;

/// From this many evaluation points over all the primes, threads pay.
const PARALLEL_POINTS: usize = 512;

/// The norm modulo a prime, by interpolation. `columns` holds the polynomial at each power of θ.
fn image(field: &NumberField, columns: &[crate::IntegerPoly], len: usize, prime: PrimeField) -> Result<Vec<u64>> {
    let modulus = field.modulus().embed_in(&prime);
    let points: Vec<u64> = (0..len as u64).collect();
    let values =
        columns.iter().map(|column| column.embed_in(&prime).evaluate_many(&points)).collect::<Result<Vec<_>>>()?;
    let at_point = |i: usize| {
        control::poll()?;
        monic_euclid::univariate::resultant(&modulus, &modulus.with(values.iter().map(|column| column[i]).collect()))
    };
    let norms = (0..len).map(at_point).collect::<Result<Vec<_>>>()?;
    let mut residues = DensePoly::interpolate(&prime, &points, &norms)?.into_coefficients();
    residues.resize(len, 0);
    Ok(residues)
}

/// The product of the conjugates of `f`, which has rational coefficients.
///
/// It interpolates resultants modulo primes.
#[doc(alias = "lift", alias = "dmp_lift")]
pub fn norm(f: &DensePoly<NumberField>) -> Result<DensePoly<RationalField>> {
    let field = f.ring();
    let (denominator, rows) = NumberFieldElement::clear_denominators(f.coefficients());
    let Some(len) = f.degree().map(|degree| degree * field.degree() + 1) else { return Ok(DensePoly::zero(QQ)) };
    let column =
        |j: usize| DensePoly::new(ZZ, rows.iter().map(|row| row.get(j).cloned().unwrap_or_default()).collect());
    let columns: Vec<_> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect();
    // On the unit circle each conjugate is at most the sum of the coefficients, times max(1, |θ|) to its degree in θ.
    let total: Integer = columns.iter().map(DensePoly::l1_norm).sum();
    let measure = field.modulus().l2_norm_squared().log2() / 2.0;
    let bits = total.log2() * field.degree() as f64 + measure * (columns.len() - 1) as f64 + 3.0;
    control::limits().check_terms(len as u64, bits as u64)?;
    let schedule = Schedule::all_at_once(PARALLEL_POINTS as f64 / len as f64);
    let images =
        |primes: &[PrimeField]| primes.iter().map(|&prime| image(field, &columns, len, prime).map(Ok)).collect();
    let coefficients = integers_up_to_bound(bits, &mut transform_primes(), schedule, &images)?;
    DensePoly::new(ZZ, coefficients).over_denominator(&denominator.checked_pow(field.degree() as u64)?)
}

/// `(s, g, n)` with the least `s ≥ 0` for which `g(x) = f(x - s·a)` has a square-free norm `n` (Trager, 1976).
///
/// Here `a` is the generator, and `f` must be square-free.
#[doc(alias = "sqf_norm")]
pub fn square_free_norm(f: &DensePoly<NumberField>) -> Result<(u64, DensePoly<NumberField>, DensePoly<RationalField>)> {
    if !is_square_free(f)? {
        return Err(Error::Polynomial(format!("{} is not square-free", f.to_expr("x").abbreviated())));
    }
    let (shifts, shifted, norm) = OneVariable.square_free_norm(f, 0)?;
    // The shift is the number of the attempt, so it fits a word.
    Ok((shifts[0].to_u64().unwrap_or_default(), shifted, norm))
}

/// The steps of Trager's method on dense polynomials.
pub(super) struct OneVariable;

impl Extension for OneVariable {
    type Poly = FieldPoly;
    type Norm = RationalPoly;

    fn shifts(&self, _: &FieldPoly, attempt: u64) -> Vec<Integer> {
        vec![attempt.into()]
    }

    fn shifted(&self, f: &FieldPoly, shifts: &[Integer]) -> Result<FieldPoly> {
        let field = f.ring();
        f.taylor_shift(&field.mul(&field.generator(), &field.embed(&shifts[0])))
    }

    fn norm_if_square_free(&self, f: &FieldPoly) -> Result<Option<RationalPoly>> {
        let norm = norm(f)?;
        Ok(is_square_free(&norm)?.then_some(norm))
    }

    fn factor_norm(&self, norm: &RationalPoly) -> Result<Vec<RationalPoly>> {
        Ok(factor(norm)?.factors.into_iter().map(|(factor, _)| factor).collect())
    }

    fn split(&self, f: &FieldPoly, divisor: &RationalPoly) -> Result<[FieldPoly; 2]> {
        let [common, quotient, _] = cofactors(f, &from_rationals(divisor, f.ring()))?;
        Ok([common, quotient])
    }
}
