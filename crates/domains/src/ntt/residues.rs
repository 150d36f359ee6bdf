//! Long integers modulo many primes at once.
//!
//! Horner's rule runs over the digits of one integer, with another prime in each lane.

use super::lanes::{Block, Lanes, Modulus, vector_kernel};
use super::primes::{DIGIT_BITS, balanced};
use crate::vector::{Level, Width};
use crate::{Integer, PrimeField, Ring, limbs};

/// Vectors of primes that run side by side, so that no product waits for the one before it.
const BLOCKS: usize = 8;
/// The number of primes that cost no more than one.
pub const BATCH_LEN: usize = 8 * BLOCKS;
/// With fewer primes than this, too many lanes would be idle.
const MIN_PRIMES: usize = 12;
/// Shorter integers do not repay the way into the lanes and out.
pub const MIN_BITS: u64 = 256;

vector_kernel! {
    fn horner<L>(primes: &[Block; BLOCKS], bases: &[Block; BLOCKS], digits: &[f64], residues: &mut [Block; BLOCKS]) {
        let mut moduli = [Modulus::<L>::new(1.0); BLOCKS];
        let mut sums = [L::splat(0.0); BLOCKS];
        for i in 0..BLOCKS {
            moduli[i] = Modulus::of_each(&primes[i]);
        }
        for &digit in digits.iter().rev() {
            for i in 0..BLOCKS {
                sums[i] = moduli[i].mul(sums[i], L::load(&bases[i])).add(L::splat(digit));
            }
        }
        for i in 0..BLOCKS {
            moduli[i].reduce(sums[i]).store(&mut residues[i]);
        }
    }
}

/// For each field, the images of the values.
pub fn images(values: &[Integer], fields: &[PrimeField]) -> Vec<Vec<u64>> {
    let level = Level::current();
    let mut rows = Vec::with_capacity(fields.len());
    for batch in fields.chunks(BATCH_LEN) {
        let suits_lanes = level.width() != Width::Scalar
            && batch.len() >= MIN_PRIMES
            && batch.iter().all(|field| field.modulus() >> DIGIT_BITS == 1)
            && values.iter().any(|value| value.bit_length() >= MIN_BITS);
        if suits_lanes {
            rows.extend(in_lanes(level, values, batch));
        } else {
            rows.extend(batch.iter().map(|field| values.iter().map(|value| field.embed(value)).collect()));
        }
    }
    rows
}

/// For one batch of primes of 49 bits.
fn in_lanes(level: Level, values: &[Integer], fields: &[PrimeField]) -> Vec<Vec<u64>> {
    let mut primes = [Block::default(); BLOCKS];
    let mut bases = primes;
    for (lane, field) in (0..BATCH_LEN).zip(fields.iter().cycle()) {
        primes[lane / 8].0[lane % 8] = field.modulus() as f64;
        bases[lane / 8].0[lane % 8] = balanced(field.arithmetic(), 1 << DIGIT_BITS);
    }
    let mut rows = vec![vec![0; values.len()]; fields.len()];
    let mut digits = Vec::new();
    let mut residues = [Block::default(); BLOCKS];
    for (index, value) in values.iter().enumerate() {
        let words = value.limbs();
        let digit = |start: usize| (limbs::word_at(&words, start) & ((1 << DIGIT_BITS) - 1)) as i64 as f64;
        digits.clear();
        digits.extend((0..value.bit_length() as usize).step_by(DIGIT_BITS).map(digit));
        horner(level, &primes, &bases, &digits, &mut residues);
        for ((row, field), &residue) in rows.iter_mut().zip(fields).zip(Block::values(&residues)) {
            let signed = residue as i64 * i64::from(value.signum());
            row[index] = if signed < 0 { field.modulus() - signed.unsigned_abs() } else { signed as u64 };
        }
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ntt::transform_primes;
    use crate::{SeededRng, primes};

    #[test]
    fn every_vector_level_matches_word_arithmetic() {
        let mut rng = SeededRng::new(1);
        let lowest = primes::starting_at(1 << DIGIT_BITS).take(20);
        let fields: Vec<_> = lowest.chain(transform_primes().take(60)).chain(primes::below(100)).collect();
        let mut values: Vec<_> = [0, 1, 48, 49, 63, 64, 255, 256, 5000].map(|bits| rng.integer(bits)).into();
        values.extend([(Integer::ONE << 4800) - 1, -Integer::from(fields[3].modulus()).pow(9)]);
        let expected: Vec<Vec<_>> =
            fields.iter().map(|field| values.iter().map(|c| field.embed(c)).collect()).collect();
        for count in [0, 1, MIN_PRIMES, BATCH_LEN, 80, fields.len()] {
            assert_eq!(images(&values, &fields[..count]), expected[..count]);
        }
        for level in Level::available() {
            assert_eq!(in_lanes(level, &values, &fields[..BATCH_LEN]), expected[..BATCH_LEN]);
        }
    }
}
