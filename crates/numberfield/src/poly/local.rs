//! The choice of a prime ideal of degree 1, and what several of them show about the degrees of factors.

use super::quotient::unramified_modulus;
use crate::{FieldPoly, NumberField, NumberFieldElement};
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{PrimeField, Result, control, primes};
use monic_euclid::modular::Unlucky;
use monic_galois::{distinct_degree, equal_degree, gcd};

/// Prime ideals whose factorizations are compared.
const IDEALS_COMPARED: usize = 5;

/// The ideal of a prime and of θ minus a simple root of the modulus.
#[derive(Clone, Copy)]
pub(crate) struct PrimeIdeal {
    pub(crate) prime: PrimeField,
    pub(crate) root: u64,
}

impl PrimeIdeal {
    /// The residue of an element, unless the prime divides its denominator.
    pub(crate) fn residue(&self, a: &NumberFieldElement) -> Option<u64> {
        Some(DensePoly::new(self.prime, a.residues(&self.prime)?).evaluate(&self.root))
    }
}

/// One prime ideal of degree 1 over each unramified prime that has one, found as they are needed.
pub(crate) struct PrimeIdeals<'a> {
    field: &'a NumberField,
    first_prime: u64,
    found: Vec<PrimeIdeal>,
}

impl<'a> PrimeIdeals<'a> {
    pub(crate) fn new(field: &'a NumberField, first_prime: u64) -> Self {
        Self { field, first_prime, found: Vec::new() }
    }

    pub(crate) fn get(&mut self, index: usize) -> Result<PrimeIdeal> {
        let mut primes =
            primes::starting_at(self.found.last().map_or(self.first_prime, |last| last.prime.modulus() + 1));
        while self.found.len() <= index {
            control::poll()?;
            let prime = primes.next().ok_or_else(|| Unlucky::NoPrimeLeft.into_error())?;
            let Some(modulus) = unramified_modulus(self.field, prime)? else { continue };
            let x = DensePoly::variable(prime);
            let linear = gcd(&(PolyModulus::new(&modulus)?.pow(&x, &prime.modulus().into())? - x), &modulus)?;
            if !linear.is_constant() {
                self.found.extend(monic_galois::roots(&linear)?.first().map(|&(root, _)| PrimeIdeal { prime, root }));
            }
        }
        Ok(self.found[index])
    }
}

pub(crate) struct LocalFactors {
    pub(crate) ideal: PrimeIdeal,
    pub(crate) factors: Vec<DensePoly<PrimeField>>,
    /// For each degree, whether a true factor may have it.
    pub(crate) degrees: Vec<bool>,
}

impl LocalFactors {
    /// The shortest of several factorizations of the integral square-free `f`, or `None` if they prove it irreducible.
    ///
    /// The degrees of its factors are known to be multiples of `step`.
    pub(crate) fn find(f: &FieldPoly, step: usize, ideals: &mut PrimeIdeals) -> Result<Option<Self>> {
        let mut degrees: Vec<bool> = (0..f.len()).map(|degree| degree.is_multiple_of(step)).collect();
        let mut splittings = Vec::new();
        let mut index = 0;
        while splittings.len() < IDEALS_COMPARED {
            let ideal = ideals.get(index)?;
            index += 1;
            let image = f.map(ideal.prime, |c| ideal.residue(c).unwrap_or(0));
            if image.len() < f.len() || !gcd(&image, &image.derivative())?.is_one() {
                continue;
            }
            let parts = distinct_degree(&image.monic()?)?;
            let mut sums = vec![false; f.len()];
            let mut count = 0;
            sums[0] = true;
            for degree in
                parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
            {
                (degree..f.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
                count += 1;
            }
            degrees.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
            if !degrees[1..f.len() - 1].contains(&true) {
                return Ok(None);
            }
            splittings.push((count, ideal, parts));
        }
        let (_, ideal, parts) =
            splittings.into_iter().min_by_key(|(count, ..)| *count).ok_or_else(|| Unlucky::NoPrimeLeft.into_error())?;
        let factors =
            parts.iter().map(|(part, degree)| equal_degree(part, *degree)).collect::<Result<Vec<_>>>()?.concat();
        Ok(Some(Self { ideal, factors, degrees }))
    }
}
