//! Elements of a number field, recovered from their images modulo primes.

use crate::NumberFieldElement as Element;
use monic_domains::{Integer, PrimeField, Result, control};
use monic_euclid::modular::{Fractions, Guess, ModularImages, Reconstruction};

/// Fractions this many bits smaller than the modulus allows are unlikely to be chance.
const MARGIN_BITS: u64 = 16;

/// The elements with these coordinates modulo `modulus`, if their fractions are small. They may still be wrong.
fn reconstruct(residues: &[Integer], degree: usize, modulus: &Integer) -> Result<Option<Vec<Element>>> {
    let room = modulus.bit_length().saturating_sub(MARGIN_BITS);
    // Where the last denominator does not serve, a fraction is found by itself.
    let one = Integer::ONE;
    let guesses = &[Guess { part: Some(&one), numerator_bits: room / 2, denominator_bits: room / 2 }];
    let mut elements = Vec::new();
    let mut common = Integer::ONE;
    for coordinates in residues.chunks(degree) {
        control::poll()?;
        let mut element = Fractions::over(common);
        for residue in coordinates {
            let small_bits = room.saturating_sub(element.denominator.bit_length().max(MARGIN_BITS));
            if !element.push_residue(residue, Reconstruction { modulus, small_bits, guesses }) {
                return Ok(None);
            }
        }
        // Denominators mostly repeat, so the next element starts from this one's, unless that leaves it too little room.
        let Fractions { numerators, denominator } = element;
        common = if denominator.bit_length() <= room / 2 { denominator.clone() } else { Integer::ONE };
        elements.push(Element::new(numerators, denominator));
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
