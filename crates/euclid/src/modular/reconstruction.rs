//! Rational reconstruction of many fractions that nearly share a denominator.
//!
//! Once a few fractions have shown the denominator, its product with each of the others is a small integer. That saves
//! Euclid's algorithm, and can save half of the modulus. Where the product is not small, the denominator lacks a factor.

use monic_domains::{Integer, Rational, rational_reconstruction_bounded};

/// A likely part of a fraction's denominator, and the bits allowed for what is left of the fraction.
#[derive(Clone, Copy, Debug)]
pub struct Guess<'a> {
    /// `None` stands for the common denominator so far.
    pub part: Option<&'a Integer>,
    /// The bound on the numerator.
    pub numerator_bits: u64,
    /// The bound on the rest of the denominator.
    pub denominator_bits: u64,
}

/// Which fractions are accepted for a residue. The caller leaves a margin against chance, or verifies them.
#[derive(Clone, Copy, Debug)]
pub struct Reconstruction<'a> {
    /// The modulus of the residues.
    pub modulus: &'a Integer,
    /// A numerator of at most this many bits over the common denominator is taken as it is.
    pub small_bits: u64,
    /// Otherwise these are tried in order.
    pub guesses: &'a [Guess<'a>],
}

/// A fraction over a common denominator.
#[derive(Debug)]
pub struct Found {
    /// The numerator over the common denominator, once that has its missing factor.
    pub numerator: Integer,
    /// The factor that the common denominator lacks, if it lacks one.
    pub missing: Option<Integer>,
}

impl Reconstruction<'_> {
    /// The fraction of a residue, or `None` if the modulus is too small.
    ///
    /// `scaled` is the symmetric remainder of the residue times `common`. Few cases need the `residue` itself.
    pub fn fraction(&self, common: &Integer, scaled: Integer, residue: &dyn Fn() -> Integer) -> Option<Found> {
        if scaled.bit_length() <= self.small_bits {
            return Some(Found { numerator: scaled, missing: None });
        }
        let residue = std::cell::LazyCell::new(residue);
        self.guesses.iter().find_map(|guess| {
            let bounds = [guess.numerator_bits, guess.denominator_bits].map(|bits| Integer::ONE << bits);
            let reconstruct =
                |value: &Integer| rational_reconstruction_bounded(value, self.modulus, &bounds[0], &bounds[1]);
            let (numerator, missing) = match guess.part {
                None => reconstruct(&scaled)?.into_parts(),
                Some(part) => {
                    let value = reconstruct(&(&*residue * part))? / Rational::from(part.clone());
                    (value * Rational::from(common.clone())).into_parts()
                }
            };
            debug_assert!(
                ((&scaled * &missing - &numerator) % self.modulus).is_zero(),
                "the fraction has this residue"
            );
            Some(Found { numerator, missing: Some(missing).filter(|factor| !factor.is_one()) })
        })
    }
}

/// Fractions over a common denominator.
#[derive(Clone, Debug)]
pub struct Fractions {
    /// The numerators, in the order in which they were added.
    pub numerators: Vec<Integer>,
    /// It is positive.
    pub denominator: Integer,
}

impl Fractions {
    /// No fractions yet, with a likely part of their denominator.
    pub fn over(denominator: Integer) -> Self {
        Self { numerators: Vec::new(), denominator }
    }

    /// Adds a fraction that was found over the present denominator.
    pub fn push(&mut self, found: Found) {
        if let Some(missing) = &found.missing {
            self.numerators.iter_mut().for_each(|earlier| *earlier *= missing);
            self.denominator *= missing;
        }
        self.numerators.push(found.numerator);
    }

    /// Adds the fraction of a residue, and tells whether there is one.
    pub fn push_residue(&mut self, residue: &Integer, reconstruction: Reconstruction<'_>) -> bool {
        let scaled = (residue * &self.denominator).symmetric_rem(reconstruction.modulus);
        let found = reconstruction.fraction(&self.denominator, scaled, &|| residue.clone());
        found.map(|found| self.push(found)).is_some()
    }
}
