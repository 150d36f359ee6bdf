//! The product of two huge integers.
//!
//! Their limbs are multiplied as the coefficients of polynomials. Each coefficient of that product fits three words, and
//! one pass carries them into limbs.

use super::{Plan, Spectrum, words};
use crate::limbs;

/// A sum of products of limbs.
type Wide = [u64; 3];

/// The limbs of the product of non-empty slices, or `None` if no transform is that long.
pub(crate) fn mul(a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
    let len = a.len() + b.len() - 1;
    // The caller may hold a lock, so this thread must not pick up other jobs while it waits for workers.
    let plan = Plan::for_word_modulus(u64::MAX, len, a.len().min(b.len()))?.without_threads();
    let mut spectrum = words::inverted_product(&plan, u64::MAX, a, b);
    spectrum.find_digits(&plan, &(0..len));
    match plan.prime_count {
        3 => Some(carry::<3>(&plan, &spectrum, len)),
        4 => Some(carry::<4>(&plan, &spectrum, len)),
        _ => None,
    }
}

/// Joins the mixed-radix digits of each coefficient, modulo 2^192, and carries.
fn carry<const ROWS: usize>(plan: &Plan, spectrum: &Spectrum, len: usize) -> Vec<u64> {
    let primes: [u64; ROWS] = std::array::from_fn(|row| plan.prime(row).modulus.get());
    // Each digit is read with its prime added, and the offset takes those out again.
    let mut offset: Wide = [0; 3];
    for &p in primes.iter().rev() {
        limbs::mul_word_add(&mut offset, p, p);
    }
    let mut product = Vec::with_capacity(len + 1);
    let mut carried: Wide = [0; 3];
    for index in 0..len {
        let mut value: Wide = [0; 3];
        for row in (0..ROWS).rev() {
            limbs::mul_word_add(&mut value, primes[row], spectrum.positive_digit(row, primes[row], index));
        }
        limbs::sub(&mut value, &offset);
        limbs::add(&mut value, &carried);
        product.push(value[0]);
        carried = [value[1], value[2], 0];
    }
    product.push(carried[0]);
    product
}
