//! Integer vectors from enough images to pass a proved bound.

use crate::DenseMatrix;
use crate::words::WordMatrix;
use monic_domains::{Error, Integer, IntegerRing, PrimeField, Result, Ring, control, parallel};
use monic_euclid::ModularImages;

/// Word operations, over all primes, from which threads pay.
const PARALLEL_WORK: f64 = 2e6;

pub(crate) fn image(a: &DenseMatrix<IntegerRing>, field: PrimeField) -> WordMatrix {
    a.map(field, |entry| field.embed(entry))
}

/// The integers below 2^bits in size with the residues that `find` gives, in about `work` operations for a prime.
///
/// `find` may reject a prime, but only finitely many.
pub(crate) fn from_images(
    bits: f64,
    primes: &mut dyn Iterator<Item = PrimeField>,
    work: f64,
    find: &(dyn Fn(PrimeField) -> Result<Option<Vec<u64>>> + Sync),
) -> Result<Vec<Integer>> {
    control::limits().check_integer_bits(bits as u64)?;
    let bits_of = |field: &PrimeField| (field.modulus() as f64).log2();
    let mut images = ModularImages::default();
    // One bit is for the sign.
    let mut missing = bits.max(0.0) + 1.0;
    let mut batch_limit = parallel::threads();
    while missing > 0.0 {
        let mut batch = Vec::new();
        let mut planned = 0.0;
        while planned < missing && batch.len() < batch_limit {
            let field = primes.next().ok_or_else(|| Error::LimitExceeded("the result needs too many primes".into()))?;
            planned += bits_of(&field);
            batch.push(field);
        }
        let is_large = batch.len() > 1 && work * missing / planned * batch.len() as f64 >= PARALLEL_WORK;
        for (field, residues) in batch.iter().zip(parallel::try_map(is_large, batch.iter().copied(), find)?) {
            let Some(residues) = residues else { continue };
            control::limits().check_bytes((residues.len() as u64).saturating_mul(bits as u64 / 4))?;
            missing -= bits_of(field);
            images.push(*field, residues);
        }
        control::report("images modulo primes", &[("bits left", missing.max(0.0) as u64)])?;
        batch_limit *= 2;
    }
    images.combine()
}
