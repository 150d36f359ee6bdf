//! Choosing a prime, and what the degrees of local factors reveal (Musser, 1978).

use crate::IntegerPoly as Poly;
use monic_dense::DensePoly;
use monic_domains::{PrimeField, Result, control, primes};
use monic_galois::GaloisField;

/// Smaller primes often repeat factors, and need more lifting steps.
const FIRST_PRIME: u64 = 29;
/// More primes than this rarely find fewer factors.
const MAX_PRIMES: usize = 10;
/// Up to this degree, a second and third prime cost less than the lifting that they may save.
const CHEAP_DEGREE: usize = 120;
/// Distinct-degree factoring takes about this many steps times the square of the degree.
const DISTINCT_DEGREE_COST: f64 = 20.0;

pub(super) struct LocalFactors {
    /// Monic and pairwise coprime.
    pub factors: Vec<DensePoly<PrimeField>>,
    /// For each degree, whether a factor over ZZ can have it.
    pub possible_degrees: Vec<bool>,
}

/// The steps, of about a nanosecond, in which a lattice recombines this many factors.
fn lattice_cost(count: usize) -> f64 {
    (count as f64).powi(4)
}

/// Whether another prime is likely to save more than it costs.
fn wants_another(degree: usize, tried: usize, fewest: usize, open_degrees: usize) -> bool {
    // The more primes were tried, the less likely the next is to be the best.
    let expected_saving = lattice_cost(fewest) / (4 * tried) as f64;
    let lattice_dominates = expected_saving > DISTINCT_DEGREE_COST * (degree * degree) as f64;
    let nearly_irreducible = degree <= CHEAP_DEGREE
        && (tried < 3 && (degree > 16 || fewest < 4) || open_degrees <= 2 && tried < 4 && degree > 16);
    tried < MAX_PRIMES && (lattice_dominates || nearly_irreducible)
}

impl LocalFactors {
    /// The steps that recombining these by a lattice would take.
    pub fn lattice_cost(&self) -> f64 {
        lattice_cost(self.factors.len())
    }

    /// The factors modulo the best of a few primes, or `None` if their degrees prove `f` irreducible.
    pub fn find(f: &Poly) -> Result<Option<Self>> {
        let degree = f.len() - 1;
        let (mut possible_degrees, mut best, mut fewest, mut tried) =
            (vec![true; degree + 1], Vec::new(), usize::MAX, 0);
        for field in primes::starting_at(FIRST_PRIME) {
            control::poll()?;
            let open_degrees = possible_degrees[1..degree].iter().filter(|&&possible| possible).count();
            if open_degrees == 0 {
                return Ok(None);
            } else if tried > 0 && !wants_another(degree, tried, fewest, open_degrees) {
                break;
            }
            let image = f.embed_in(&field);
            if image.len() < f.len()
                || image.coefficient(0) == 0
                || !PrimeField::poly_gcd(&image, &image.derivative())?.is_one()
            {
                continue;
            }
            let parts = monic_galois::distinct_degree(&image)?;
            let degrees: Vec<usize> =
                parts.iter().flat_map(|(part, d)| std::iter::repeat_n(*d, (part.len() - 1) / d)).collect();
            let mut sums = vec![false; degree + 1];
            sums[0] = true;
            degrees.iter().for_each(|&d| (d..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - d]));
            possible_degrees.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
            if degrees.len() < fewest {
                (best, fewest) = (parts, degrees.len());
            }
            tried += 1;
        }
        let mut factors = Vec::new();
        for (part, d) in best {
            factors.extend(if part.len() == d + 1 { vec![part] } else { monic_galois::equal_degree(&part, d)? });
        }
        Ok(Some(Self { factors, possible_degrees }))
    }
}
