//! Norms, as resultants over ZZ with the generator as one more variable.

use super::Poly;
use crate::{NumberField, NumberFieldElement};
use monic_domains::{Error, Integer, IntegerRing, QQ, RationalField, Result, ZZ};
use monic_euclid::multivariate::resultant;
use monic_factor::multivariate::Lifting;
use monic_factor::trager::{Extension, SparseExtension, is_square_free};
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

/// The steps of Trager's method on sparse polynomials.
pub(super) fn extension(field: &NumberField) -> SparseExtension<'static, NumberField, RationalField> {
    SparseExtension {
        generator: field.generator(),
        embed: &|c| c.clone().into(),
        norm: &norm,
        sparse_shifts: SPARSE_SHIFTS,
        lifting: Lifting::Automatic,
    }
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
    extension(f.base()).square_free_norm(f, 0)
}
