//! Gcds from univariate images over finite fields.

use super::reduction::{Engine, Triple, verified};
use super::{GcdAlgorithm, gcd, heuristic, leading_coefficient_in, primitive_in};
use crate::interpolation::{ImageField, Problem, Terms, random_point};
use crate::{SparseGcd, SparseImages};
use monic_dense::DensePoly;
use monic_domains::{IntegerRing, PrimeField, Result, Ring, SeededRng, primes};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// A variable of higher degree than this is not worth a univariate gcd, unless there is no other.
pub(super) const MAX_IMAGE_DEGREE: u64 = 1 << 16;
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
            inputs[side]
                .rows()
                .zip(&values[side])
                .for_each(|(row, value)| field.add_assign(&mut coefficients[row[variable] as usize], value));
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
    gcd_degree: u64,
    degrees: Vec<u64>,
}

fn grid_size(degrees: &[u64]) -> f64 {
    degrees[1..].iter().map(|&degree| degree as f64 + 1.0).product()
}

impl<'a, R: SparseGcd> Target<'a, R> {
    /// Picks the one whose degrees are smallest.
    fn new(operands: [&'a SparsePoly<R>; 2], bounds: &[u64]) -> Result<Self> {
        let (leads, degrees) = (operands.map(|f| leading_coefficient_in(f, 0)), operands.map(SparsePoly::degrees));
        let shared = gcd(&leads[0], &leads[1])?;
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
            if 2.0 * grid_size(&degrees) < grid_size(&best.degrees) {
                best = Self { cofactor_of: Some(side), lead, degrees, ..best };
            }
        }
        Ok(best)
    }

    fn cheapest(&self, order_bits: f64) -> GcdAlgorithm {
        let (terms, grid) = (self.operands.map(|f| f.len() as f64), grid_size(&self.degrees));
        let [m, n] = self.operands.map(|f| f.degree(0).unwrap_or(0) as f64 + 1.0);
        // In cycles. A product of sparse polynomials has about the square of their number of terms.
        let (image, evaluation) = (2000.0 + 600.0 * m.min(n) + m * n, 2.0 * (terms[0] + terms[1]));
        let slots = (4.0 * terms[0].min(terms[1]).sqrt()).min(grid);
        let steps: f64 = self.degrees[2..].iter().map(|&degree| degree as f64 + 1.0).sum();
        let set_up = 6.0 * evaluation * self.degrees.len() as f64;
        let costs = [
            (GcdAlgorithm::Brown, grid * (image + 40.0 * (m + n))),
            (
                GcdAlgorithm::Zippel,
                (self.degrees[1] as f64 + 1.0) * (2.0 * image + set_up)
                    + steps * (slots / 2.0 * (image + evaluation) + set_up),
            ),
            (
                GcdAlgorithm::BenOrTiwari,
                (3.0 * slots + 2.0) * (image + evaluation)
                    + 2.0 * set_up
                    + 300.0 * slots * order_bits * (order_bits / 64.0).ceil().powi(2),
            ),
        ];
        costs.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(GcdAlgorithm::Brown, |(algorithm, _)| algorithm)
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
        let combine = |images: &[DensePoly<F>]| {
            let common = F::poly_gcd(&images[0], &images[1])?;
            let keeps_degree = self.cofactor_of.map_or(!images[2].is_zero(), |side| images[side].len() == lens[side]);
            if common.len() as u64 != self.gcd_degree + 1 || !keeps_degree {
                return Ok(None);
            }
            self.cofactor_of
                .map_or_else(|| Ok(common.scale(&images[2].coefficient(0))), |side| images[side].quo(&common))
                .map(Some)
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
            _ => self.cheapest(field.order().log2()),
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
        let ([_, part], [f, g]) = (primitive_in(scaled, 0)?, self.operands);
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
        let algorithm = self.images.algorithm;
        if (algorithm == GcdAlgorithm::Heuristic
            || algorithm == GcdAlgorithm::Automatic && heuristic::final_bits(f, g) <= HEURISTIC_BITS)
            && let Some(found) = heuristic::cofactors(f, g)?
        {
            return Ok(Some(found));
        }
        let target = Target::new([f, g], bounds)?;
        // Gelfond's bound on the factors of a scaled operand, with a margin for the test of stability.
        let enough = 2.0
            * (f.coefficient_bits().max(g.coefficient_bits()) as f64
                + f.degrees().iter().map(|&d| d as f64 + 1.0).sum::<f64>())
            + 200.0;
        let (mut images, mut monomials) = (SparseImages::default(), None::<Vec<u64>>);
        for field in self.primes().take((enough / 40.0) as usize) {
            let Some(image) = target.image(&field, |c| field.embed(c), monomials.as_deref(), &mut self.images)? else {
                return Ok(None);
            };
            monomials.get_or_insert_with(|| image.exponent_matrix());
            images.push(&image);
            if let Some(found) = images.stable(f.ring())?.map(|scaled| target.verify(&scaled)).transpose()?.flatten() {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
