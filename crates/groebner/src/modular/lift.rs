//! Rational reconstruction of a basis, polynomial by polynomial.

use monic_domains::{
    CrtBasis, Integer, PrimeField, Rational, Result, Ring, control, parallel, rational_reconstruction_bounded,
};
use std::ops::Range;

/// A fraction counts once it is this many bits smaller than the modulus, which chance gives once in 2^this.
const MARGIN_BITS: u64 = 24;

struct Poly {
    terms: Range<usize>,
    /// The coefficients found so far.
    values: Vec<Rational>,
    /// A multiple of their denominators.
    denominator: Integer,
}

pub(super) struct Lift {
    polys: Vec<Poly>,
    fields: Vec<PrimeField>,
    images: Vec<Vec<u32>>,
    /// The image from an independent run, which has no part in the reconstruction.
    witness: (PrimeField, Vec<u64>),
}

impl Poly {
    fn is_done(&self) -> bool {
        self.values.len() == self.terms.len()
    }
}

impl Lift {
    pub fn new(lens: impl Iterator<Item = usize>, field: PrimeField, witness: Vec<u64>) -> Self {
        let mut end = 0;
        let polys = lens.map(|len| {
            end += len;
            Poly { terms: end - len..end, values: vec![Rational::ONE], denominator: Integer::ONE }
        });
        Self { polys: polys.collect(), fields: Vec::new(), images: Vec::new(), witness: (field, witness) }
    }

    pub fn terms(&self) -> usize {
        self.witness.1.len()
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub fn pending(&self) -> usize {
        self.polys.iter().filter(|poly| !poly.is_done()).count()
    }

    pub fn push(&mut self, field: PrimeField, image: Vec<u64>) -> Result<()> {
        self.fields.push(field);
        self.images.push(image.into_iter().map(|residue| residue as u32).collect());
        control::limits().check_bytes(4 * (self.terms() * self.primes()) as u64)
    }

    pub fn into_values(self) -> impl Iterator<Item = Rational> {
        self.polys.into_iter().flat_map(|poly| poly.values)
    }

    /// Finds as many coefficients as the primes allow, and tells whether the witness agrees with them all.
    pub fn reconstruct(&mut self, threads: usize) -> Result<bool> {
        let basis = CrtBasis::new(&self.fields)?;
        let mut polys = std::mem::take(&mut self.polys);
        let mut shares: Vec<Vec<&mut Poly>> = (0..threads).map(|_| Vec::new()).collect();
        polys.iter_mut().rev().enumerate().for_each(|(i, poly)| shares[i % threads].push(poly));
        let verdicts = parallel::map(threads > 1, shares, |share| {
            let mut hint = Integer::ONE;
            for poly in share {
                if !self.advance(&basis, poly, &hint)? {
                    return Ok(false);
                } else if !poly.is_done() {
                    break;
                }
                hint = poly.denominator.clone();
            }
            Ok(true)
        });
        self.polys = polys;
        verdicts.into_iter().try_fold(true, |all, verdict: Result<bool>| Ok(all & verdict?))
    }

    /// Goes on until a coefficient fails. Coefficients mostly share their denominator, with each other and with those
    /// of the previous polynomial, `hint`. A known one saves both Euclid's algorithm and half of the primes.
    fn advance(&self, basis: &CrtBasis, poly: &mut Poly, hint: &Integer) -> Result<bool> {
        if poly.is_done() {
            return Ok(true);
        }
        let modulus = basis.modulus();
        let (field, witness) = &self.witness;
        let room = modulus.bit_length().saturating_sub(MARGIN_BITS + 2);
        let fraction = |value: &Integer, denominator_bits: u64| {
            let [numerators, denominators] =
                [room - denominator_bits, denominator_bits].map(|bits| Integer::ONE << bits);
            rational_reconstruction_bounded(value, modulus, &numerators, &denominators)
        };
        let mut scales = basis.residues(&poly.denominator);
        let mut residues = vec![0; self.primes()];
        for term in poly.terms.clone().skip(poly.values.len()) {
            control::poll()?;
            for (i, residue) in residues.iter_mut().enumerate() {
                *residue = self.fields[i].mul(&self.images[i][term].into(), &scales[i]);
            }
            let scaled = basis.combine_symmetric(&residues);
            // If the known denominator clears this coefficient too, the product is a small integer.
            let value = if scaled.bit_length() <= room {
                Rational::new(scaled, poly.denominator.clone())?
            } else {
                let plain = basis.combine(&self.images.iter().map(|image| image[term].into()).collect::<Vec<_>>());
                let over =
                    |known: &Integer, bits| Some(fraction(&(&plain * known), bits)? / Rational::from(known.clone()));
                // Each guess is a likely part of the denominator, and the bits allowed for the rest of it.
                let guesses =
                    [(&poly.denominator, room / 8), (hint, room / 8), (hint, room / 3), (&Integer::ONE, room / 2)];
                let Some(value) = guesses.into_iter().find_map(|(known, bits)| over(known, bits)) else {
                    // The primes do not suffice yet, which is no disagreement.
                    return Ok(true);
                };
                poly.denominator = poly.denominator.lcm(value.denom());
                scales = basis.residues(&poly.denominator);
                value
            };
            if field.embed(value.numer()) != field.mul(&witness[term], &field.embed(value.denom())) {
                return Ok(false);
            }
            poly.values.push(value);
        }
        Ok(true)
    }
}
