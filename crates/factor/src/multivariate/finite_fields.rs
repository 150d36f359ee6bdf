//! Factoring over finite fields, in an extension when points run out.

use super::steps::{univariate_image, verified};
use super::{Lifting, LiftingPlan};
use crate::SparseFactor;
use monic_domains::{Error, Result, SeededRng, control};
use monic_euclid::interpolation::{ImageField, random_point};
use monic_euclid::multivariate::leading_coefficient_in;
use monic_galois::Embedding;
use monic_sparse::SparsePoly;

/// Each attempt fails with a probability that falls to almost nothing, so this many failures do not happen.
pub(super) const ATTEMPTS: u64 = 200;
/// A first attempt needs a field of this many bits. Each failure asks for `BITS_PER_ATTEMPT` more.
const FIRST_ORDER_BITS: f64 = 6.0;
const BITS_PER_ATTEMPT: f64 = 1.0;
/// Once an extension is needed, this many more bits cost little and make failures rare.
const SPARE_BITS: f64 = 5.0;

pub(super) fn no_good_point() -> Error {
    Error::LimitExceeded(format!("none of {ATTEMPTS} evaluation points gave a factorization"))
}

fn attempt<F: ImageField + SparseFactor>(
    f: &SparsePoly<F>,
    lifting: Lifting,
    rng: &mut SeededRng,
) -> Result<Option<Vec<SparsePoly<F>>>> {
    let count = f.ring().variable_count();
    let point = random_point(f.base(), 1..count, count, rng);
    let Some(image) = univariate_image(f, &point)? else { return Ok(None) };
    if !F::poly_gcd(&image, &image.derivative())?.is_one() {
        return Ok(None);
    }
    let local = F::factor_square_free(&image.monic()?)?;
    let mut lead_factors = Vec::new();
    let plan = LiftingPlan::new(f, &point, &local, &mut || {
        lead_factors = super::factor(&leading_coefficient_in(f, 0))?.factors;
        Ok(lead_factors.clone())
    })?;
    match plan {
        Some(plan) if plan.factor_count() == 1 => Ok(Some(vec![f.clone()])),
        Some(plan) => {
            plan.lift(f, &point, &local, &lead_factors, lifting, rng)?.map_or(Ok(None), |lifted| verified(f, &lifted))
        }
        None => Ok(None),
    }
}

/// Factors in the extension, and multiplies each factor by its conjugates.
fn attempt_in<F: ImageField>(
    embedding: &Embedding<F>,
    f: &SparsePoly<F>,
    lifting: Lifting,
    rng: &mut SeededRng,
) -> Result<Option<Vec<SparsePoly<F>>>> {
    let ring = f.ring().with_base(embedding.target().clone());
    let Some(mut pending) = attempt(&f.map(&ring, |c| embedding.apply(c)), lifting, rng)? else { return Ok(None) };
    let mut factors = Vec::new();
    while let Some(first) = pending.pop() {
        let mut orbit = vec![first.monic()?];
        while let Some(next) =
            Some(orbit[orbit.len() - 1].map(&ring, |c| embedding.conjugate(c))).filter(|next| *next != orbit[0])
        {
            pending.retain(|other| *other != next);
            orbit.push(next);
        }
        factors.push(
            SparsePoly::product(&ring, &orbit)?
                .map(f.ring(), |c| embedding.restrict(c).unwrap_or_else(|| f.base().zero())),
        );
    }
    Ok(Some(factors))
}

#[inline(never)]
pub(super) fn factor<F: ImageField + SparseFactor>(f: &SparsePoly<F>, lifting: Lifting) -> Result<Vec<SparsePoly<F>>> {
    let field = f.base();
    let rng = &mut SeededRng::default();
    for number in 0..ATTEMPTS {
        control::poll()?;
        let bits = FIRST_ORDER_BITS + BITS_PER_ATTEMPT * number as f64;
        let embedding = (field.order().log2() < bits)
            .then(|| Embedding::with_order_bits(field, bits + SPARE_BITS))
            .transpose()?
            .flatten();
        let found = match embedding {
            Some(embedding) => attempt_in(&embedding, f, lifting, rng)?,
            None => attempt(f, lifting, rng)?,
        };
        if let Some(factors) = found {
            return Ok(factors);
        }
    }
    Err(no_good_point())
}
