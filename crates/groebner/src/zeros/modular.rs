//! The representation over QQ from its images modulo many primes.
//!
//! One prime gives a trace of F4, a separating form and the multiplicities. The others replay the trace and go straight
//! on to their image of the representation, so the basis itself is never reconstructed. A second, independent run of
//! F4 is the witness. If it disagrees, one of the two primes was unlucky, and all starts again with others.

use super::border::{Border, Recipe};
use super::form::{self, Choice};
use super::image::{Sequences, Shape};
use super::lift::lift;
use super::operator::Operator;
use super::representation::{Scaled, UnivariateRepresentation, Zeros};
use crate::f4::Trace;
use crate::modular::images::Images;
use crate::modular::{Primes, align, first_runs, primitive_multiples};
use crate::reduction::leads;
use crate::{IntegerPoly, staircase};
use monic_dense::DensePoly;
use monic_domains::{IntegerRing, PrimeField, RationalField, Result, ZZ, sorting};
use monic_euclid::modular::{Lucky, Unlucky};
use monic_factor::univariate::factor;
use monic_sparse::SparsePoly;

/// The confirmed zeros of at least one non-zero generator, in grevlex. Another `salt` gives other primes.
pub(super) fn zeros(generators: &[SparsePoly<RationalField>], salt: u64) -> Result<Zeros> {
    let generators = primitive_multiples(generators)?;
    Primes::new(&generators, salt).until_lucky(|primes, fields| attempt(&generators, primes, fields))
}

/// Learns in the first of `fields`, and confirms in the second.
fn attempt(
    generators: &[SparsePoly<IntegerRing>],
    primes: &mut Primes<'_>,
    fields: [PrimeField; 2],
) -> Result<Lucky<Zeros>> {
    let mut trace = Trace::default();
    let runs = first_runs(generators, fields, &mut trace)?;
    let basis = &runs[0];
    let witness = &runs[1];
    let Some(witness_coefficients) = align(basis, witness) else { return Ok(Err(Unlucky::OtherShape)) };
    match staircase::dimension(&leads(basis), generators[0].ring().variable_count())? {
        None => return Ok(Ok(Zeros::Empty)),
        Some(0) => {}
        Some(dimension) => return Ok(Ok(Zeros::Infinite { dimension })),
    }

    let Some(Choice { form, shape, recipe, sequences }) = form::choose(basis)? else {
        return Ok(Err(Unlucky::BadPoint));
    };
    // Short of the full degree, only chance says that no form does better, so the witness has its own try.
    if shape.degree < recipe.dimension && form::generic_shape(witness)? != Some(shape) {
        return Ok(Err(Unlucky::WitnessDisagrees));
    }
    let image = |field, coefficients: &[u64]| image(&recipe, &form, shape, field, coefficients);
    let Some(first) = sequences.image(shape)? else { return Ok(Err(Unlucky::OtherShape)) };
    let Some(confirming) = image(fields[1], &witness_coefficients)? else { return Ok(Err(Unlucky::OtherShape)) };
    let mut images = Images::new((fields[1], confirming));
    images.push((fields[0], first))?;
    let replayed = |field, residues| {
        let Some(basis) = trace.replay(field, residues)? else { return Ok(Err(Unlucky::OtherShape)) };
        Ok(image(field, &basis)?.ok_or(Unlucky::OtherShape))
    };
    let mut numerators = match lift(images, shape.points, &mut || primes.draw(), &replayed)? {
        Ok(numerators) => numerators,
        Err(reason) => return Ok(Err(reason)),
    };

    let eliminant = numerators.remove(0).with_leading_term(shape.points);
    // The images were those for the monic eliminant.
    let lead = eliminant.leading_coefficient();
    let rescale = |Scaled { numer, denom }| Scaled { numer, denom: denom.div_by_factor(&lead) };
    let numerators = numerators.into_iter().map(rescale).collect();

    let multiplicities = if shape.points == 1 || shape.points == recipe.dimension {
        Some(vec![(eliminant.clone(), (recipe.dimension / shape.points) as u64)])
    } else if shape.degree == recipe.dimension {
        split_by_multiplicity(&eliminant, &sequences.recurrence.minimal())?
    } else {
        let Some(characteristic) = characteristic_polynomial(&recipe, &form, basis)? else {
            return Ok(Err(Unlucky::OtherShape));
        };
        split_by_multiplicity(&eliminant, &characteristic)?
    };
    let Some(multiplicities) = multiplicities else { return Ok(Err(Unlucky::OtherShape)) };
    Ok(Ok(Zeros::Finite(UnivariateRepresentation { form, eliminant, numerators, multiplicities })))
}

/// The image of the representation, given all coefficients of the basis.
fn image(
    recipe: &Recipe,
    form: &[i64],
    shape: Shape,
    field: PrimeField,
    coefficients: &[u64],
) -> Result<Option<Vec<u64>>> {
    let Some(border) = Border::new(recipe, field, coefficients)? else { return Ok(None) };
    let Some(operator) = Operator::new(&border, form)? else { return Ok(None) };
    Sequences::new(&operator, shape.degree)?.image(shape)
}

/// The characteristic polynomial of a form on the quotient by a basis for which the recipe was made.
pub(super) fn characteristic_polynomial(
    recipe: &Recipe,
    form: &[i64],
    basis: &[SparsePoly<PrimeField>],
) -> Result<Option<DensePoly<PrimeField>>> {
    let coefficients: Vec<u64> = basis.iter().flat_map(SparsePoly::coefficients).copied().collect();
    let Some(border) = Border::new(recipe, *basis[0].base(), &coefficients)? else { return Ok(None) };
    Operator::new(&border, form)?.map(|operator| operator.characteristic_polynomial()).transpose()
}

/// The factors of the eliminant for each multiplicity that its roots have in the characteristic polynomial.
fn split_by_multiplicity(
    eliminant: &IntegerPoly,
    characteristic: &DensePoly<PrimeField>,
) -> Result<Option<Vec<(IntegerPoly, u64)>>> {
    let mut classes = monic_galois::square_free(characteristic)?.factors;
    sorting::sort_by_key(&mut classes, |(_, multiplicity)| *multiplicity);
    let factors = if classes.len() == 1 { vec![(eliminant.clone(), 1)] } else { factor(eliminant)?.factors };
    let mut parts = Vec::new();
    for (class, multiplicity) in classes {
        // Conjugate points have the same multiplicity.
        let mut part = DensePoly::one(ZZ);
        for (factor, _) in &factors {
            if class.rem(&factor.embed_in(class.ring()))?.is_zero() {
                part = part.checked_mul(factor)?;
            }
        }
        if part.len() != class.len() {
            return Ok(None);
        }
        parts.push((part, multiplicity));
    }
    Ok(Some(parts))
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::QQ;
    use monic_sparse::{MonomialOrder, SparsePolyRing};

    #[test]
    fn unlucky_primes_give_no_answer() {
        let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap().with_order(MonomialOrder::GrevLex).unwrap();
        let [unlucky, second, third] = [1073741827, 1073741831, 1073741833].map(|p| PrimeField::new(p).unwrap());
        // Modulo the first prime, two lines coincide, two points meet, and a point goes to infinity.
        for system in [
            ["x + y", "x + 1073741828*y"],
            ["x - y", "(y - 1)*(y - 1073741828)"],
            ["x*y - 1", "x^2 - 1073741828*x + y*x*x"],
        ] {
            let generators = system.map(|text| ring.parse(text).unwrap());
            let expected = zeros(&generators.each_ref().map(|f| f.embed_in(&QQ)), 0).unwrap();
            let from = |fields| attempt(&generators, &mut Primes::new(&generators, 0), fields).unwrap();
            assert!(from([unlucky, second]).is_err(), "{system:?}");
            assert!(from([second, unlucky]).ok().is_none_or(|zeros| zeros == expected));
            assert_eq!(from([second, third]), Ok(expected));
        }
    }
}
