//! A number field modulo a prime: the ring `GF(p)[z] / T(z)`, which may have zero divisors.

use crate::{FieldPoly, NumberField};
use monic_dense::DensePoly;
use monic_domains::{PrimeField, Result, Ring, control};
use monic_euclid::modular::{Lucky, Unlucky};
use monic_galois::QuotientRing;

type Quotient = QuotientRing<PrimeField>;

/// The modulus of the field, unless the prime divides its discriminant and so may divide denominators of factors.
pub(super) fn unramified_modulus(field: &NumberField, prime: PrimeField) -> Result<Option<DensePoly<PrimeField>>> {
    let modulus = field.modulus().embed_in(&prime);
    Ok(monic_galois::gcd(&modulus, &modulus.derivative())?.is_one().then_some(modulus))
}

/// The image of `f`, unless the prime divides a denominator or the leading coefficient.
fn reduce(f: &FieldPoly, ring: &Quotient) -> Option<DensePoly<Quotient>> {
    let coefficients = f.coefficients().iter().map(|c| c.residues(ring.base())).collect::<Option<_>>()?;
    Some(DensePoly::new(ring.clone(), coefficients)).filter(|image| image.len() == f.len())
}

/// What Euclid's algorithm finds modulo a prime.
pub(super) struct EuclidImage {
    /// It is monic.
    pub gcd: DensePoly<Quotient>,
    pub resultant: Vec<u64>,
}

impl EuclidImage {
    pub fn new(f: &FieldPoly, g: &FieldPoly, prime: PrimeField) -> Result<Lucky<Self>> {
        let Some(modulus) = unramified_modulus(f.ring(), prime)? else { return Ok(Err(Unlucky::RepeatedFactor)) };
        let ring = QuotientRing::new(&modulus, "z")?;
        let Some((mut f, mut g)) = reduce(f, &ring).zip(reduce(g, &ring)) else {
            return Ok(Err(Unlucky::BadReduction));
        };
        if ring.unit_inverse(&f.leading_coefficient()).is_none() {
            return Ok(Err(Unlucky::ZeroDivisor));
        }
        let mut resultant = ring.one();
        while !g.is_zero() {
            control::poll()?;
            let lead = g.leading_coefficient();
            let Some(inverse) = ring.unit_inverse(&lead) else { return Ok(Err(Unlucky::ZeroDivisor)) };
            // Res(f, g) = ±lead^deg f · Res(g / lead, f mod g).
            resultant = ring.mul(&resultant, &ring.pow(&lead, f.len() as u64 - 1));
            if f.len().is_multiple_of(2) && g.len().is_multiple_of(2) {
                resultant = ring.neg(&resultant);
            }
            let monic = g.scale(&inverse);
            g = f.rem(&monic)?;
            f = monic;
        }
        let resultant = if f.is_one() { resultant } else { ring.zero() };
        Ok(Ok(Self { gcd: f, resultant }))
    }
}
