//! Elements of a number field, recovered from their images modulo primes.

use crate::NumberFieldElement as Element;
use monic_domains::{Integer, PrimeField, Result, control, rational_reconstruction_bounded};
use monic_euclid::ModularImages;

/// Fractions this many bits smaller than the modulus allows are unlikely to be chance.
const MARGIN_BITS: u64 = 16;

/// The elements with these coordinates modulo `modulus`, if their fractions are small. They may still be wrong.
fn reconstruct(residues: &[Integer], degree: usize, modulus: &Integer) -> Result<Option<Vec<Element>>> {
    let bound = (modulus >> MARGIN_BITS).sqrt().unwrap_or_default();
    let mut elements = Vec::new();
    let mut common = Integer::ONE;
    for coordinates in residues.chunks(degree) {
        control::poll()?;
        let mut numerator: Vec<Integer> = Vec::new();
        // Denominators mostly repeat, so the last one is tried first.
        for residue in coordinates {
            let mut value = (residue * &common).symmetric_rem(modulus);
            if value.bit_length() + common.bit_length().max(MARGIN_BITS) + MARGIN_BITS > modulus.bit_length() {
                let Some(fraction) = rational_reconstruction_bounded(residue, modulus, &bound, &bound) else {
                    return Ok(None);
                };
                let extra = fraction.denom().div_by_factor(&fraction.denom().gcd(&common));
                numerator.iter_mut().chain([&mut common]).for_each(|c| *c *= &extra);
                value = fraction.numer() * common.div_by_factor(fraction.denom());
            }
            numerator.push(value);
        }
        elements.push(Element::new(numerator, common.clone()));
        if common > bound {
            common = Integer::ONE;
        }
    }
    Ok(Some(elements))
}

/// The images of a list of elements modulo several primes.
#[derive(Default)]
pub(crate) struct ElementImages {
    images: ModularImages,
    primes: Vec<Integer>,
    next_attempt: usize,
}

impl ElementImages {
    /// Adds an image, and returns the elements if they look settled. Attempts are spaced geometrically.
    pub(crate) fn push(
        &mut self,
        prime: PrimeField,
        degree: usize,
        elements: &[Vec<u64>],
    ) -> Result<Option<Vec<Element>>> {
        let padded =
            elements.iter().flat_map(|residues| residues.iter().copied().chain(std::iter::repeat(0)).take(degree));
        self.images.push(prime, padded.collect());
        self.primes.push(prime.modulus().into());
        if self.primes.len() < self.next_attempt {
            return Ok(None);
        }
        self.next_attempt = self.primes.len() + 1 + self.primes.len() / 4;
        reconstruct(&self.images.combine()?, degree, &self.primes.iter().cloned().product())
    }
}
