//! Norms, as resultants over ZZ with the generator as one more variable.

use super::Poly;
use crate::{NumberField, NumberFieldElement};
use monic_domains::{Error, Integer, IntegerRing, QQ, RationalField, Result, Ring, ZZ, control};
use monic_euclid::SparseGcd;
use monic_euclid::multivariate::{resultant, square_free};
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::BTreeMap;

/// Shifts of the first variable alone, which keep a polynomial sparse, that are tried before all are shifted.
const SPARSE_SHIFTS: u64 = 8;

/// A denominator, and the numerator with θ as a last variable.
pub(super) fn expose_generator(f: &Poly) -> Result<(Integer, SparsePoly<IntegerRing>)> {
    let (denominator, rows) = NumberFieldElement::clear_denominators(f.coefficients());
    let terms = f.terms().zip(rows).flat_map(|((exponents, _), row)| {
        row.into_iter().zip(0..).map(move |(c, power)| ([&exponents[..], &[power]].concat(), c))
    });
    Ok((denominator, SparsePoly::from_terms(&SparsePolyRing::anonymous(ZZ, f.ring().variable_count() + 1), terms)?))
}

/// The polynomial with θ in place of its last variable.
pub(super) fn absorb_generator(f: &SparsePoly<IntegerRing>, ring: &SparsePolyRing<NumberField>) -> Result<Poly> {
    let mut rows = BTreeMap::<Vec<u64>, Vec<Integer>>::new();
    for (mut exponents, c) in f.terms() {
        let power = exponents.pop().unwrap_or(0) as usize;
        let row = rows.entry(exponents).or_default();
        row.resize(row.len().max(power + 1), Integer::ZERO);
        row[power] = c.clone();
    }
    SparsePoly::from_terms(
        ring,
        rows.into_iter().rev().map(|(exponents, row)| (exponents, ring.base().fraction(row, Integer::ONE))),
    )
}

/// The product of the conjugates of `f`, which has rational coefficients.
#[doc(alias = "lift", alias = "dmp_lift")]
pub fn norm(f: &SparsePoly<NumberField>) -> Result<SparsePoly<RationalField>> {
    let (denominator, numerator) = expose_generator(f)?;
    let last = f.ring().variable_count();
    let modulus = SparsePoly::from_dense(numerator.ring(), last, f.base().modulus())?;
    let product =
        resultant(&modulus, &numerator, last)?.over_denominator(&denominator.checked_pow(f.base().degree() as u64)?)?;
    SparsePoly::from_terms(
        &f.ring().with_base(QQ),
        product.terms().map(|(exponents, c)| (exponents[..last].to_vec(), c.clone())),
    )
}

/// The polynomial with `xᵢ + sign·shifts[i]·a` in place of each variable.
pub(super) fn shift(f: &Poly, shifts: &[Integer], sign: i64) -> Result<Poly> {
    let ring = f.ring();
    let field = f.base();
    shifts.iter().enumerate().filter(|(_, s)| !s.is_zero()).try_fold(f.clone(), |f, (i, s)| {
        f.substitute(i, &(ring.variable(i) + ring.constant(field.mul(&field.generator(), &field.embed(&(s * sign))))))
    })
}

fn is_square_free<R: SparseGcd>(f: &SparsePoly<R>) -> Result<bool> {
    Ok(!f.is_zero() && square_free(f)?.factors.iter().all(|(_, multiplicity)| *multiplicity == 1))
}

/// `(s, g, n)` where `g`, which is `f` at `xᵢ - sᵢ·a`, has the square-free norm `n` (Trager, 1976).
///
/// Here `a` is the generator, and `f` must be square-free.
#[doc(alias = "sqf_norm", alias = "dmp_sqf_norm")]
pub fn square_free_norm(
    f: &SparsePoly<NumberField>,
) -> Result<(Vec<Integer>, SparsePoly<NumberField>, SparsePoly<RationalField>)> {
    if !is_square_free(f)? {
        return Err(Error::Polynomial(format!("{} is not square-free", f.to_expr().abbreviated())));
    }
    let mut attempt = 0;
    loop {
        control::poll()?;
        // The bad shifts lie in finitely many hyperplanes, and the curve (s, s², …) leaves each.
        let coordinate = |i: u32| match attempt {
            ..SPARSE_SHIFTS => Integer::from(if i == 0 { attempt } else { 0 }),
            _ => Integer::from(attempt + 1 - SPARSE_SHIFTS).pow(i + 1),
        };
        let shifts: Vec<Integer> = (0..f.ring().variable_count() as u32).map(coordinate).collect();
        let shifted = shift(f, &shifts, -1)?;
        let norm = norm(&shifted)?;
        if is_square_free(&norm)? {
            return Ok((shifts, shifted, norm));
        }
        attempt += 1;
    }
}
