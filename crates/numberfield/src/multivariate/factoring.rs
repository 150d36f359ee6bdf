//! Factoring: a univariate image over the field, lifted modulo prime ideals (after Javadi and Monagan, 2009).

use super::Poly;
use super::images::{FIRST_PRIME, IdealImages, integral_lead, reduce};
use super::norm::extension;
use crate::poly::local::{PrimeIdeal, PrimeIdeals};
use crate::{FactorMethod, FieldPoly, NumberField, NumberFieldElement as Element};
use monic_dense::{DensePoly, Factorization};
use monic_domains::{PrimeField, Result, Ring, SeededRng, control};
use monic_euclid::modular::{Step, Unlucky, until_settled};
use monic_euclid::multivariate::{leading_coefficient_in, square_free, with_coefficient};
use monic_factor::SparseFactor;
use monic_factor::multivariate::{Lifting, LiftingPlan, factor, image_factors, verified};
use monic_factor::trager::Extension;
use monic_sparse::SparsePoly;

/// Evaluation points tried before Trager's method takes over.
const ATTEMPTS: u64 = 8;
/// The first point's coordinates have about this many bits. Each failure adds `BITS_PER_ATTEMPT`.
const FIRST_POINT_BITS: u64 = 6;
const BITS_PER_ATTEMPT: u64 = 4;
/// Bits beyond Gelfond's bound on the factors after which a lifting counts as failed.
const SLACK_BITS: u64 = 200;

/// The factors of a square-free polynomial, from those of its norm.
fn trager(f: &Poly) -> Result<Vec<Poly>> {
    extension(f.base()).factor_by_norm(f, 0)?.iter().map(Poly::monic).collect()
}

/// The problem modulo one prime ideal.
struct Image {
    f: SparsePoly<PrimeField>,
    point: Vec<u64>,
    local: Vec<DensePoly<PrimeField>>,
    leads: Vec<(SparsePoly<PrimeField>, u64)>,
}

impl Image {
    fn new(ideal: PrimeIdeal, f: &Poly, point: &[Element], local: &[FieldPoly], leads: &[(Poly, u64)]) -> Option<Self> {
        let residues = |values: &[Element]| values.iter().map(|c| ideal.residue(c)).collect::<Option<Vec<u64>>>();
        Some(Self {
            f: reduce(f, ideal)?,
            point: residues(point).filter(|point| !point.contains(&0))?,
            local: local
                .iter()
                .map(|g| Some(DensePoly::new(ideal.prime, residues(g.coefficients())?)))
                .collect::<Option<_>>()?,
            leads: leads.iter().map(|(lead, k)| Some((reduce(lead, ideal)?, *k))).collect::<Option<_>>()?,
        })
    }
}

fn attempt(f: &Poly, point: &[Element], lifting: Lifting, rng: &mut SeededRng) -> Result<Option<Vec<Poly>>> {
    let Some(local) = image_factors(f, point)? else { return Ok(None) };
    if local.len() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let leads = factor(&leading_coefficient_in(f, 0))?.factors;
    let lead = integral_lead(f)?;
    let height = f.coefficient_bits()
        + f.base().size_bits(&lead)
        + f.base().modulus().coefficient_bits() * f.base().degree() as u64;
    let enough_bits = 2 * (height + f.degrees().iter().sum::<u64>()) + SLACK_BITS;
    let mut ideals = PrimeIdeals::new(f.base(), FIRST_PRIME + rng.below(FIRST_PRIME / 8));
    let mut images = IdealImages::new(f.ring(), &lead)?;
    let mut plan = None;
    let factors = until_settled(0.., |index| {
        // Past the bound on the factors, the images are not those of any.
        if images.known_bits() >= enough_bits as f64 {
            return Ok(Step::Abandon(Unlucky::BadPoint));
        }
        let ideal = ideals.get(index)?;
        let Some(Image { f: reduced, point, local, leads }) = Image::new(ideal, f, point, &local, &leads) else {
            return Ok(Step::Skip(Unlucky::BadReduction));
        };
        if plan.is_none() {
            plan = LiftingPlan::new(&reduced, &point, &local, &mut || Ok(leads.clone()))?;
        }
        let Some(plan) = &plan else { return Ok(Step::Abandon(Unlucky::BadPoint)) };
        if plan.factor_count() == 1 {
            return Ok(Step::Done(vec![f.clone()]));
        }
        let Some(lifted) = plan.lift(&reduced, &point, &local, &leads, lifting, rng)? else {
            return Ok(Step::Abandon(Unlucky::BadPoint));
        };
        let Some(candidates) = images.push(ideal, &lifted)? else { return Ok(Step::More) };
        verified(f, &candidates).map(Step::done_if)
    });
    Ok(factors?.ok())
}

impl SparseFactor for NumberField {
    fn factor_prepared(f: &Poly, lifting: Lifting) -> Result<Vec<Poly>> {
        let field = f.base();
        let rng = &mut SeededRng::default();
        for number in 0..ATTEMPTS {
            control::poll()?;
            let bits = FIRST_POINT_BITS + BITS_PER_ATTEMPT * number;
            let coordinate = |i: usize| if i == 0 { field.one() } else { field.embed(&(rng.natural(bits) + 2)) };
            let point: Vec<Element> = (0..f.ring().variable_count()).map(coordinate).collect();
            if let Some(factors) = attempt(f, &point, lifting, rng)? {
                return Ok(factors);
            }
        }
        trager(f)
    }
}

/// [`factor`] over a number field, by a chosen method. The factors are monic, and their order depends on the method.
#[doc(alias = "dmp_ext_factor")]
pub fn factor_with(
    f: &SparsePoly<NumberField>,
    method: FactorMethod,
) -> Result<Factorization<Element, SparsePoly<NumberField>>> {
    if method == FactorMethod::Modular {
        return factor(f);
    }
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free(f)?.factors {
        factors.extend(trager(&part)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    with_coefficient(f, factors)
}
