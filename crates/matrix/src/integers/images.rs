//! Integer vectors from enough images to pass a proved bound.

use crate::DenseMatrix;
use crate::words::WordMatrix;
use monic_domains::{Integer, IntegerRing, PrimeField, Result, Ring};
use monic_euclid::modular::{Lucky, Schedule, integers_up_to_bound};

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
    find: &(dyn Fn(PrimeField) -> Result<Lucky<Vec<u64>>> + Sync),
) -> Result<Vec<Integer>> {
    let schedule = Schedule::doubling(PARALLEL_WORK / work);
    integers_up_to_bound(bits, primes, schedule, &|fields| fields.iter().copied().map(find).collect())
}
