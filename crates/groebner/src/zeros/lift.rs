//! Polynomials over QQ from their images modulo more and more primes.
//!
//! The coefficients nearly share one denominator. Once a few have shown it, the others are integers that Chinese
//! remaindering gives at once. One more image, the witness, has no part in this and must agree with the result.

use super::representation::Scaled;
use monic_dense::DensePoly;
use monic_domains::{
    CrtBasis, Integer, PrimeField, Result, Ring, ZZ, control, parallel, rational_reconstruction_bounded,
};

/// A fraction counts once it is this many bits smaller than the modulus, which chance gives once in 2^this.
const MARGIN_BITS: u64 = 24;
/// Each batch adds this fraction of the primes so far, which bounds both the overshoot and the failed reconstructions.
const BATCH_DIVISOR: usize = 16;
/// Coefficients from which threads pay.
const PARALLEL_COEFFICIENTS: usize = 100;

/// All coefficients modulo one prime: polynomial after polynomial, each from degree 0 up.
pub(super) type Image = (PrimeField, Vec<u64>);

/// A polynomial whose highest coefficients are known.
struct Partial {
    /// Where its coefficients start in an image.
    start: usize,
    len: usize,
    /// From the highest degree down.
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Partial {
    fn is_done(&self) -> bool {
        self.numerators.len() == self.len
    }
}

pub(super) struct Lift {
    fields: Vec<PrimeField>,
    images: Vec<Vec<u32>>,
    witness: Image,
}

impl Lift {
    pub fn new(witness: Image) -> Self {
        Self { fields: Vec::new(), images: Vec::new(), witness }
    }

    pub fn push(&mut self, (field, values): Image) -> Result<()> {
        self.fields.push(field);
        self.images.push(values.into_iter().map(|residue| residue as u32).collect());
        control::limits().check_bytes(4 * (self.witness.1.len() * self.fields.len()) as u64)
    }

    /// The polynomials, which have `len` coefficients each. The first one's denominator divides all the others'.
    ///
    /// `draw` gives a new prime with any data that `image` needs. It is `None` if the witness disagrees, or most primes
    /// have no image.
    pub fn run(
        mut self,
        len: usize,
        draw: &mut dyn FnMut() -> Image,
        image: &(dyn Fn(PrimeField, Vec<u64>) -> Result<Option<Vec<u64>>> + Sync),
    ) -> Result<Option<Vec<Scaled>>> {
        let total = self.witness.1.len();
        let is_large = total >= PARALLEL_COEFFICIENTS;
        let threads = if is_large { parallel::threads() } else { 1 };
        let partial = |start| Partial { start, len, numerators: Vec::new(), denominator: Integer::ONE };
        let mut polys: Vec<Partial> = (0..total).step_by(len).map(partial).collect();
        let mut rejected = 0;
        while !polys.iter().all(Partial::is_done) {
            let size = (self.fields.len() / BATCH_DIVISOR + 1).next_multiple_of(threads);
            let batch: Vec<Image> = (0..size).map(|_| draw()).collect();
            for (field, values) in parallel::try_map(is_large, batch, |(field, data)| Ok((field, image(field, data)?)))?
            {
                match values {
                    Some(values) => self.push((field, values))?,
                    None => rejected += 1,
                }
            }
            let left = polys.iter().filter(|poly| !poly.is_done()).count();
            control::report("solving", &[("primes", self.fields.len() as u64), ("polynomials left", left as u64)])?;
            if rejected > self.fields.len() + threads || !self.advance_all(&mut polys, is_large)? {
                return Ok(None);
            }
        }
        let finish = |mut poly: Partial| {
            poly.numerators.reverse();
            Scaled { numer: DensePoly::new(ZZ, poly.numerators), denom: poly.denominator }
        };
        Ok(Some(polys.into_iter().map(finish).collect()))
    }

    /// Finds as many coefficients as the primes allow, and tells whether the witness agrees with them all.
    fn advance_all(&self, polys: &mut [Partial], is_large: bool) -> Result<bool> {
        let Some((first, others)) = polys.split_first_mut().filter(|_| !self.fields.is_empty()) else {
            return Ok(true);
        };
        let basis = CrtBasis::new(&self.fields)?;
        if !first.is_done() {
            if !self.advance(&basis, first)? {
                return Ok(false);
            } else if !first.is_done() {
                return Ok(true);
            }
            others.iter_mut().for_each(|poly| poly.denominator = first.denominator.clone());
        }
        let pending = others.iter_mut().filter(|poly| !poly.is_done());
        Ok(!parallel::try_map(is_large, pending, |poly| self.advance(&basis, poly))?.contains(&false))
    }

    fn advance(&self, basis: &CrtBasis, poly: &mut Partial) -> Result<bool> {
        let (witness_field, witness) = &self.witness;
        let room = basis.modulus().bit_length().saturating_sub(MARGIN_BITS + 2);
        let mut scales = basis.residues(&poly.denominator);
        let mut witness_scale = witness_field.embed(&poly.denominator);
        let mut residues = vec![0; self.fields.len()];
        while !poly.is_done() {
            control::poll()?;
            let index = poly.start + poly.len - 1 - poly.numerators.len();
            for (i, residue) in residues.iter_mut().enumerate() {
                *residue = self.fields[i].mul(&self.images[i][index].into(), &scales[i]);
            }
            let mut numerator = basis.combine_symmetric(&residues);
            if numerator.bit_length() > room {
                // Usually only a small factor is missing from the denominator.
                let fraction = [room / 16, room / 4, room / 2].into_iter().find_map(|bits| {
                    let bounds = [room - bits, bits].map(|bits| Integer::ONE << bits);
                    rational_reconstruction_bounded(&numerator, basis.modulus(), &bounds[0], &bounds[1])
                });
                let Some((numer, missing)) = fraction.map(|fraction| fraction.into_parts()) else { return Ok(true) };
                poly.numerators.iter_mut().for_each(|known| *known *= &missing);
                poly.denominator *= &missing;
                scales = basis.residues(&poly.denominator);
                witness_scale = witness_field.embed(&poly.denominator);
                numerator = numer;
            }
            if witness_field.embed(&numerator) != witness_field.mul(&witness[index], &witness_scale) {
                return Ok(false);
            }
            poly.numerators.push(numerator);
        }
        Ok(true)
    }
}

impl Scaled {
    /// The primitive multiple of the monic polynomial that has these `degree` terms below its leading one.
    pub(super) fn with_leading_term(self, degree: usize) -> crate::IntegerPoly {
        self.numer + DensePoly::monomial(ZZ, self.denom, degree)
    }
}
