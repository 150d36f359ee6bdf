//! Factoring over ZZ: a univariate image over ZZ, lifted modulo as many primes as the coefficients need.
//!
//! Modulo a prime the univariate image would split further, so it is factored over ZZ. Its factors are lifted modulo
//! each prime by one [`LiftingPlan`], to the same leading coefficients, which makes the results images of the same
//! integer polynomials.

use super::finite_fields::{ATTEMPTS, no_good_point};
use super::{Lifting, LiftingPlan, image_factors, verified};
use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, PrimeField, Result, Ring, SeededRng, control, primes};
use monic_euclid::modular::{SparseImages, Step, Unlucky, until_settled};
use monic_euclid::multivariate::leading_coefficient_in;
use monic_sparse::SparsePoly;

type Poly = SparsePoly<IntegerRing>;

/// The first point's coordinates have about this many bits: few enough to keep the image small, and enough that
/// terms rarely cancel. Each failure adds `BITS_PER_ATTEMPT`.
const FIRST_POINT_BITS: u64 = 7;
const BITS_PER_ATTEMPT: u64 = 4;
/// The primes are just below this, where products are vectorised.
const PRIME_CEILING: u64 = 1 << 49;

/// The problem modulo one prime.
struct Image {
    f: SparsePoly<PrimeField>,
    point: Vec<u64>,
    local: Vec<DensePoly<PrimeField>>,
}

impl Image {
    fn new(field: PrimeField, f: &Poly, point: &[Integer], local: &[DensePoly<IntegerRing>]) -> Result<Option<Self>> {
        let point: Vec<u64> = point.iter().map(|a| field.embed(a)).collect();
        if point.contains(&0) || local.iter().any(|g| field.embed(&g.leading_coefficient()) == 0) {
            return Ok(None);
        }
        let local = local.iter().map(|g| g.embed_in(&field).monic()).collect::<Result<_>>()?;
        let image = f.embed_in(&field);
        Ok((image.len() == f.len()).then_some(Self { f: image, point, local }))
    }
}

/// The factors, or `None` if the point or a prime is unlucky.
fn attempt(f: &Poly, point: &[Integer], lifting: Lifting, rng: &mut SeededRng) -> Result<Option<Vec<Poly>>> {
    let Some(local) = image_factors(f, point)? else { return Ok(None) };
    if local.len() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let lead = super::factor(&leading_coefficient_in(f, 0))?;
    // Gelfond's bound on the scaled factors, with a margin for the test of stability.
    let enough_bits = 2 * (f.coefficient_bits() + f.degrees().iter().map(|degree| degree + 1).sum::<u64>()) + 200;
    let mut plan = None;
    let mut images = vec![SparseImages::default(); local.len()];
    let primes = primes::below(PRIME_CEILING - rng.below(PRIME_CEILING / 4)).take(enough_bits as usize / 40);
    let factors = until_settled(primes, |field| {
        let Some(Image { f: reduced, point, local }) = Image::new(field, f, point, &local)? else {
            return Ok(Step::Skip(Unlucky::BadReduction));
        };
        let lead_factors: Vec<_> = lead.factors.iter().map(|(l, k)| (l.embed_in(&field), *k)).collect();
        // The first usable prime makes the plan for all.
        if plan.is_none() {
            plan = LiftingPlan::new(&reduced, &point, &local, &mut || Ok(lead_factors.clone()))?;
        }
        let Some(plan) = &plan else { return Ok(Step::Abandon(Unlucky::BadPoint)) };
        if plan.factor_count() == 1 {
            return Ok(Step::Done(vec![f.clone()]));
        }
        let Some(lifted) = plan.lift(&reduced, &point, &local, &lead_factors, lifting, rng)? else {
            return Ok(Step::Abandon(Unlucky::BadPoint));
        };
        // The integer content of the leading coefficient clears every denominator.
        let content = field.embed(&lead.coefficient);
        for (images, g) in images.iter_mut().zip(&lifted) {
            images.push(&g.scale(&content));
        }
        let candidates =
            images[..lifted.len()].iter_mut().map(|images| images.stable(f.ring())).collect::<Result<Vec<_>>>()?;
        let Some(candidates) = candidates.into_iter().collect::<Option<Vec<_>>>() else { return Ok(Step::More) };
        verified(f, &candidates).map(Step::done_if)
    });
    Ok(factors?.ok())
}

pub(super) fn factor(f: &Poly, lifting: Lifting) -> Result<Vec<Poly>> {
    let rng = &mut SeededRng::default();
    for number in 0..ATTEMPTS {
        control::poll()?;
        let mut coordinate = |i: usize| {
            if i == 0 { Integer::ONE } else { rng.natural(FIRST_POINT_BITS + BITS_PER_ATTEMPT * number) + 2 }
        };
        let point: Vec<Integer> = (0..f.ring().variable_count()).map(&mut coordinate).collect();
        if let Some(factors) = attempt(f, &point, lifting, rng)? {
            return Ok(factors);
        }
    }
    Err(no_good_point())
}
