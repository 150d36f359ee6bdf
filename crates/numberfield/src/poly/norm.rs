//! Norms of polynomials in one variable.

use crate::{FieldPoly, NumberField, NumberFieldElement};
use monic_dense::{DensePoly, transform_primes};
use monic_domains::{Error, Integer, PrimeField, QQ, RationalField, Result, Ring, ZZ, control, parallel};
use monic_euclid::ModularImages;
use monic_euclid::univariate::is_square_free;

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
    let count = (bits / 47.0) as usize + 1;
    let primes =
        transform_primes().take(count).map(|prime| control::poll().map(|()| prime)).collect::<Result<Vec<_>>>()?;
    let mut images = ModularImages::default();
    let residues =
        parallel::try_map(count * len >= PARALLEL_POINTS, &primes, |&prime| image(field, &columns, len, prime))?;
    for (prime, residues) in primes.iter().zip(residues) {
        images.push(*prime, residues);
    }
    DensePoly::new(ZZ, images.combine()?).over_denominator(&denominator.checked_pow(field.degree() as u64)?)
}

/// `(s, g, n)` with the least `s ≥ 0` for which `g(x) = f(x - s·a)` has a square-free norm `n` (Trager, 1976).
///
/// Here `a` is the generator, and `f` must be square-free.
#[doc(alias = "sqf_norm")]
pub fn square_free_norm(f: &DensePoly<NumberField>) -> Result<(u64, DensePoly<NumberField>, DensePoly<RationalField>)> {
    if !is_square_free(f)? {
        return Err(Error::Polynomial(format!("{} is not square-free", f.to_expr("x").abbreviated())));
    }
    shifted_norm(f, 0)
}

/// [`square_free_norm`] of a square-free polynomial, from this shift on.
pub(super) fn shifted_norm(f: &FieldPoly, mut shift: u64) -> Result<(u64, FieldPoly, DensePoly<RationalField>)> {
    let field = f.ring();
    loop {
        let shifted = f.taylor_shift(&field.mul(&field.generator(), &field.embed_i64(-(shift as i64))))?;
        let norm = norm(&shifted)?;
        if is_square_free(&norm)? {
            return Ok((shift, shifted, norm));
        }
        shift += 1;
    }
}
