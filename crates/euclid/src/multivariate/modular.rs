//! Gcds from univariate images over finite fields.
//!
//! At a point for all variables but the first, the gcd of the images is a multiple of the image of the gcd, and at most
//! points the two are equal. So degrees of images are upper bounds, and a higher one betrays an unlucky point. An
//! image's gcd is only known up to a constant. Scaling it to the value of a known multiple of the leading coefficient
//! makes all images those of one polynomial, which is interpolated. Its primitive part is the gcd if it divides both
//! operands and meets the bound. Over ZZ, this is done modulo one prime after another until the coefficients settle.

use super::gcd_costs::{Costs, Outline, grid_size};
use super::reduction::{Engine, MAX_IMAGE_DEGREE, Triple, verified};
use super::{GcdAlgorithm, gcd, heuristic, leading_coefficient_in, primitive_in};
use crate::SparseGcd;
use crate::interpolation::{ImageField, Problem, Terms, random_point};
use crate::modular::{SparseImages, Step, Unlucky, until_settled};
use monic_dense::DensePoly;
use monic_domains::{IntegerRing, PrimeField, Result, Ring, SeededRng, primes};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// The heuristic wins while its integers have at most this many bits.
const HEURISTIC_BITS: f64 = 6000.0;

/// Lowers each bound to the degree of the gcd of the images at a random point.
fn tighten<F: ImageField>(inputs: [Terms<F>; 2], bounds: &mut [u64], rng: &mut SeededRng) -> Result<()> {
    let field = &inputs[0].ring;
    // Scaling the kept variable by its coordinate changes no degree, so one evaluation serves all variables.
    let point = random_point(field, 0..bounds.len(), bounds.len(), rng);
    let values = inputs.each_ref().map(|terms| terms.values(&point));
    for (variable, bound) in bounds.iter_mut().enumerate() {
        if *bound == 0 || inputs.iter().any(|terms| terms.degrees[variable] > MAX_IMAGE_DEGREE) {
            continue;
        }
        let images = [0, 1].map(|side| {
            let mut coefficients = vec![field.zero(); inputs[side].degrees[variable] as usize + 1];
            for (row, value) in inputs[side].rows().zip(&values[side]) {
                field.add_assign(&mut coefficients[row[variable] as usize], value);
            }
            DensePoly::new(field.clone(), coefficients)
        });
        // If either keeps its degree, so does the gcd.
        if (0..2).any(|side| images[side].len() as u64 == inputs[side].degrees[variable] + 1) {
            *bound = (F::poly_gcd(&images[0], &images[1])?.len() as u64 - 1).min(*bound);
        }
    }
    Ok(())
}

/// What is interpolated: the gcd or a cofactor, scaled to a known leading coefficient.
struct Target<'a, R: SparseGcd> {
    operands: [&'a SparsePoly<R>; 2],
    /// The operand whose cofactor is wanted, if not the gcd.
    cofactor_of: Option<usize>,
    lead: SparsePoly<R>,
    /// The bound on the gcd's degree in the first variable.
    gcd_degree: u64,
    /// Bounds on the degrees of the scaled polynomial.
    degrees: Vec<u64>,
}

impl<'a, R: SparseGcd> Target<'a, R> {
    /// Picks the one whose degrees are smallest.
    fn new(operands: [&'a SparsePoly<R>; 2], bounds: &[u64]) -> Result<Self> {
        let leads = operands.map(|f| leading_coefficient_in(f, 0));
        let degrees = operands.map(SparsePoly::degrees);
        let shared = gcd(&leads[0], &leads[1])?;
        // Scaling adds at most the degrees of this common part, and never passes an operand's degrees.
        let extra = shared.degrees();
        let scaled = |own: &dyn Fn(usize) -> u64, cap: &dyn Fn(usize) -> u64| {
            (0..bounds.len()).map(|i| own(i).saturating_add(extra[i]).min(cap(i))).collect()
        };
        let mut best = Self {
            operands,
            cofactor_of: None,
            gcd_degree: bounds[0],
            degrees: scaled(&|i| bounds[i], &|i| degrees[0][i].min(degrees[1][i])),
            lead: shared.clone(),
        };
        for (side, lead) in leads.into_iter().enumerate() {
            let degrees: Vec<u64> = scaled(&|i| degrees[side][i] - bounds[i], &|i| degrees[side][i]);
            // A cofactor takes a division more for each image, so it must be much smaller.
            if 2.0 * grid_size(&degrees) < grid_size(&best.degrees) {
                best = Self { cofactor_of: Some(side), lead, degrees, ..best };
            }
        }
        Ok(best)
    }

    /// The image over a field, on known monomials if there are any.
    fn image<F: ImageField>(
        &self,
        field: &F,
        convert: impl Fn(&R::Element) -> F::Element,
        monomials: Option<&[u64]>,
        images: &mut Interpolation,
    ) -> Result<Option<SparsePoly<F>>> {
        let lens = self.operands.map(|f| f.degree(0).unwrap_or(0) as usize + 1);
        // From the images of both operands and of the leading coefficient, that of the target, unless they are unlucky.
        let combine = |images: &[DensePoly<F>]| {
            let common = F::poly_gcd(&images[0], &images[1])?;
            if common.len() as u64 != self.gcd_degree + 1 {
                return Ok(None);
            }
            match self.cofactor_of {
                None if !images[2].is_zero() => Ok(Some(common.scale(&images[2].coefficient(0)))),
                Some(side) if images[side].len() == lens[side] => images[side].quo(&common).map(Some),
                _ => Ok(None),
            }
        };
        let inputs =
            [self.operands[0], self.operands[1], &self.lead].map(|f| Terms::image(f, field, &convert)).to_vec();
        let problem = Problem {
            ring: SparsePolyRing::anonymous(field.clone(), self.degrees.len()),
            inputs,
            combine: &combine,
            degrees: &self.degrees,
        };
        let algorithm = match images.algorithm {
            named @ (GcdAlgorithm::Brown | GcdAlgorithm::Zippel | GcdAlgorithm::BenOrTiwari) => named,
            _ => {
                let outlines = self.operands.map(Outline::of);
                let costs = Costs::new(&outlines, &self.degrees, field.order().log2());
                monomials.map_or_else(|| costs.cheapest(self.lead.len()), |known| costs.cheapest_on(known))
            }
        };
        match (algorithm, monomials) {
            (GcdAlgorithm::Brown, _) => problem.solve_on_grid(&mut images.rng),
            (_, Some(monomials)) => problem.solve_on_monomials(monomials, &mut images.rng),
            (GcdAlgorithm::Zippel, _) => problem.solve_by_zippel(&mut images.rng),
            _ => problem.solve_by_ben_or_tiwari(&mut images.rng),
        }
    }

    /// A common divisor of primitive polynomials whose degree meets the bound is their gcd.
    fn verify(&self, scaled: &SparsePoly<R>) -> Result<Option<Triple<R>>> {
        let [_, part] = primitive_in(scaled, 0)?;
        let [f, g] = self.operands;
        let candidate = match self.cofactor_of {
            Some(side) if !part.is_zero() => self.operands[side].try_exact_div(&part)?,
            _ => Some(part),
        };
        candidate.filter(|h| h.degree(0) == Some(self.gcd_degree)).map_or(Ok(None), |h| verified(h, f, g))
    }
}

/// The engine over finite fields.
pub(super) struct Interpolation {
    pub algorithm: GcdAlgorithm,
    pub rng: SeededRng,
}

impl<F: ImageField + SparseGcd> Engine<F> for Interpolation {
    fn tighten(&mut self, f: &SparsePoly<F>, g: &SparsePoly<F>, bounds: &mut [u64]) -> Result<()> {
        tighten([f, g].map(Terms::new), bounds, &mut self.rng)
    }

    fn solve(&mut self, f: &SparsePoly<F>, g: &SparsePoly<F>, bounds: &[u64]) -> Result<Option<Triple<F>>> {
        let target = Target::new([f, g], bounds)?;
        target.image(f.base(), Clone::clone, None, self)?.map_or(Ok(None), |image| target.verify(&image))
    }
}

/// The engine over ZZ.
pub(super) struct ManyPrimes {
    images: Interpolation,
    /// Primes are taken from below this.
    ceiling: u64,
    first: Option<PrimeField>,
}

impl ManyPrimes {
    /// The first attempt starts at a prime that is already known; later ones start at random.
    pub fn new(algorithm: GcdAlgorithm, attempt: u64) -> Self {
        let mut rng = SeededRng::new(attempt);
        let first = monic_dense::transform_primes().next().filter(|_| attempt == 0);
        Self { ceiling: (1 << 48) - rng.below(1 << 46), first, images: Interpolation { algorithm, rng } }
    }

    fn primes(&self) -> impl Iterator<Item = PrimeField> + use<> {
        self.first.into_iter().chain(primes::below(self.ceiling))
    }
}

impl Engine<IntegerRing> for ManyPrimes {
    fn tighten(&mut self, f: &SparsePoly<IntegerRing>, g: &SparsePoly<IntegerRing>, bounds: &mut [u64]) -> Result<()> {
        let images = self.primes().next().map(|field| [f, g].map(|f| Terms::image(f, &field, |c| field.embed(c))));
        images.map_or(Ok(()), |images| tighten(images, bounds, &mut self.images.rng))
    }

    fn solve(
        &mut self,
        f: &SparsePoly<IntegerRing>,
        g: &SparsePoly<IntegerRing>,
        bounds: &[u64],
    ) -> Result<Option<Triple<IntegerRing>>> {
        let tries_heuristic = match self.images.algorithm {
            GcdAlgorithm::Automatic => heuristic::final_bits(f, g) <= HEURISTIC_BITS,
            named => named == GcdAlgorithm::Heuristic,
        };
        if tries_heuristic && let Some(found) = heuristic::cofactors(f, g)? {
            return Ok(Some(found));
        }
        let target = Target::new([f, g], bounds)?;
        // Gelfond's bound on the factors of a scaled operand, with a margin for the test of stability.
        let height_bits = f.coefficient_bits().max(g.coefficient_bits()) as f64;
        let degree_sum: f64 = f.degrees().iter().map(|&d| d as f64 + 1.0).sum();
        let enough_bits = 2.0 * (height_bits + degree_sum) + 200.0;
        let mut images = SparseImages::default();
        let mut monomials: Option<Vec<u64>> = None;
        let found = until_settled(self.primes().take((enough_bits / 40.0) as usize), |field| {
            let Some(image) = target.image(&field, |c| field.embed(c), monomials.as_deref(), &mut self.images)? else {
                return Ok(Step::Abandon(Unlucky::BadPoint));
            };
            // The first image shows the monomials, so later ones only take a linear system.
            monomials.get_or_insert_with(|| image.exponent_matrix());
            images.push(&image);
            let Some(scaled) = images.stable(f.ring())? else { return Ok(Step::More) };
            target.verify(&scaled).map(Step::done_if)
        });
        Ok(found?.ok())
    }
}
