//! Coefficients over QQ from their images modulo more and more primes.
//!
//! One more image, the witness, has no part in the reconstruction, and every fraction must agree with it.

use monic_domains::{CrtBasis, Integer, PrimeField, Result, Ring, control, parallel};
use monic_euclid::modular::{Found, Guess, Lucky, Reconstruction, Step, Unlucky, lucky_images, until_settled};

/// A fraction counts once it is this many bits smaller than the modulus, which chance gives once in 2^this.
const MARGIN_BITS: u64 = 24;

/// A prime, with residues modulo it.
pub(crate) type Image = (PrimeField, Vec<u64>);

/// Gives all coefficients modulo a prime, from the residues that were drawn with it.
pub(crate) type ImageFinder<'a> = &'a (dyn Fn(PrimeField, Vec<u64>) -> Result<Lucky<Vec<u64>>> + Sync);

/// Something whose coefficients are reconstructed a few at a time.
pub(crate) trait Target {
    /// Each batch adds this fraction of the primes so far, which bounds both the overshoot and the failed
    /// reconstructions.
    const BATCH_DIVISOR: usize;
    /// Coefficients from which threads pay.
    const PARALLEL_COEFFICIENTS: usize;
    /// The name of the work in progress reports.
    const STAGE: &'static str;

    /// The number of polynomials that still lack a coefficient.
    fn pending(&self) -> usize;

    /// Finds as many coefficients as the primes allow, and tells whether the witness agrees with them all.
    fn advance(&mut self, images: &Images, basis: &CrtBasis, threads: usize) -> Result<bool>;
}

pub(crate) struct Images {
    fields: Vec<PrimeField>,
    /// All coefficients modulo each prime, in half a word each.
    rows: Vec<Vec<u32>>,
    witness: Image,
}

impl Images {
    pub fn new(witness: Image) -> Self {
        Self { fields: Vec::new(), rows: Vec::new(), witness }
    }

    /// The number of coefficients.
    pub fn width(&self) -> usize {
        self.witness.1.len()
    }

    pub fn push(&mut self, (field, residues): Image) -> Result<()> {
        debug_assert_eq!(residues.len(), self.width(), "all images have the same coefficients");
        self.fields.push(field);
        self.rows.push(residues.into_iter().map(|residue| residue as u32).collect());
        control::limits().check_bytes(4 * (self.width() * self.fields.len()) as u64)
    }

    /// Adds batches of images until `target` has every coefficient. `draw` gives a new prime with any data for `image`.
    pub fn complete<T: Target>(
        mut self,
        target: &mut T,
        draw: &mut dyn FnMut() -> Image,
        image: ImageFinder<'_>,
    ) -> Result<Lucky<()>> {
        let is_large = self.width() >= T::PARALLEL_COEFFICIENTS;
        let threads = if is_large { parallel::threads() } else { 1 };
        let mut rejected = 0;
        until_settled(std::iter::repeat(()), |()| {
            let batch_len = (self.fields.len() / T::BATCH_DIVISOR + 1).next_multiple_of(threads);
            let batch = (0..batch_len).map(|_| draw()).collect();
            let found = lucky_images(is_large, batch, |(field, data)| Ok(image(field, data)?.map(|row| (field, row))))?;
            rejected += batch_len - found.len();
            found.into_iter().try_for_each(|image| self.push(image))?;
            let counters = [("primes", self.fields.len() as u64), ("polynomials left", target.pending() as u64)];
            control::report(T::STAGE, &counters)?;
            // When most primes stray from the first, that is the odd one out.
            if rejected > self.fields.len() + threads {
                return Ok(Step::Abandon(Unlucky::Outvoted));
            }
            if !self.fields.is_empty() && !target.advance(&self, &CrtBasis::new(&self.fields)?, threads)? {
                return Ok(Step::Abandon(Unlucky::WitnessDisagrees));
            }
            Ok(if target.pending() == 0 { Step::Done(()) } else { Step::More })
        })
    }
}

/// What the images say about one coefficient.
pub(crate) enum Reading {
    /// A fraction that the witness confirms.
    Confirmed(Found),
    /// A fraction that the witness contradicts.
    Contradicted,
    /// The primes do not suffice yet.
    Unknown,
}

/// Reads coefficients over a common denominator, which grows when one of them needs it to.
pub(crate) struct Reader<'a> {
    images: &'a Images,
    basis: &'a CrtBasis,
    denominator: Integer,
    /// The denominator modulo each prime, and modulo the witness's.
    scales: Vec<u64>,
    witness_scale: u64,
    /// Storage for the residues of one coefficient.
    residues: Vec<u64>,
}

impl<'a> Reader<'a> {
    pub fn new(images: &'a Images, basis: &'a CrtBasis, denominator: Integer) -> Self {
        let scales = basis.residues(&denominator);
        let witness_scale = images.witness.0.embed(&denominator);
        Self { images, basis, denominator, residues: vec![0; scales.len()], scales, witness_scale }
    }

    /// The bits that a numerator and a denominator may have together.
    fn room(&self) -> u64 {
        self.basis.modulus().bit_length().saturating_sub(MARGIN_BITS + 2)
    }

    /// The guess that the denominator is `part` times a number that takes one in `share` of the available bits.
    pub fn guess<'b>(&self, part: Option<&'b Integer>, share: u64) -> Guess<'b> {
        let denominator_bits = self.room() / share;
        Guess { part, numerator_bits: self.room() - denominator_bits, denominator_bits }
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn read(&mut self, index: usize, guesses: &[Guess<'_>]) -> Reading {
        let Images { fields, rows, witness: (witness_field, witness) } = self.images;
        // Scaling the residues is far cheaper than scaling their combination.
        for (i, residue) in self.residues.iter_mut().enumerate() {
            *residue = fields[i].mul(&rows[i][index].into(), &self.scales[i]);
        }
        let scaled = self.basis.combine_symmetric(&self.residues);
        let plain = || self.basis.combine(&rows.iter().map(|row| row[index].into()).collect::<Vec<_>>());
        let reconstruction = Reconstruction { modulus: self.basis.modulus(), small_bits: self.room(), guesses };
        let Some(found) = reconstruction.fraction(&self.denominator, scaled, &plain) else { return Reading::Unknown };
        if let Some(missing) = &found.missing {
            *self = Self::new(self.images, self.basis, &self.denominator * missing);
        }
        if witness_field.embed(&found.numerator) == witness_field.mul(&witness[index], &self.witness_scale) {
            Reading::Confirmed(found)
        } else {
            Reading::Contradicted
        }
    }
}
