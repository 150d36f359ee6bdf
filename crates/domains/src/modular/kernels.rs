//! Dot products and scaled sums modulo one word.

use super::WordModulus;
use crate::vector::{Level, Width};

/// Shorter slices do not repay the set-up of a vector loop.
const VECTOR_MIN_LEN: usize = 8;
/// Below this, a product of residues and its quotient by the modulus are exact enough in `f64`.
const FLOAT_MODULUS_LIMIT: u64 = 1 << 50;
const TWO_52: f64 = (1u64 << 52) as f64;

#[inline(always)]
fn narrow_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

#[inline]
pub(super) fn dot(level: Level, modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    let largest = modulus.get() - 1;
    let len = a.len().min(b.len());
    let a = &a[..len];
    let b = &b[..len];
    if largest >> 32 != 0 || len >> 32 != 0 {
        return wide_dot(modulus, a, b);
    }
    if (largest * largest).checked_mul(len as u64).is_some() {
        return modulus.reduce(if len < VECTOR_MIN_LEN {
            one_word_dot(a, b)
        } else {
            level.run(
                #[inline(always)]
                || one_word_dot(a, b),
            )
        });
    }
    modulus.reduce_u128(level.run(
        #[inline(always)]
        || {
            let mut wrapped = 0u64;
            let mut high = 0u64;
            for (&a, &b) in a.iter().zip(b) {
                let product = narrow_product(a, b);
                (wrapped, high) = (wrapped.wrapping_add(product), high.wrapping_add(product >> 32));
            }
            (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
        },
    ))
}

#[inline(always)]
fn one_word_dot(a: &[u64], b: &[u64]) -> u64 {
    let mut sum = 0u64;
    for (&a, &b) in a.iter().zip(b) {
        sum = sum.wrapping_add(narrow_product(a, b));
    }
    sum
}

fn wide_dot(modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    let product = |(&a, &b): (&u64, &u64)| u128::from(a) * u128::from(b);
    // This many products fit two words, so only their sum needs a carry.
    let batch = 1usize << (2 * (modulus.get() - 1).leading_zeros()).min(32);
    let mut sum = 0u128;
    let mut carries = 0u64;
    let mut absorb = |part: u128| {
        let (next, carry) = sum.overflowing_add(part);
        (sum, carries) = (next, carries + u64::from(carry));
    };
    if batch < 16 {
        a.iter().zip(b).map(product).for_each(&mut absorb);
    } else if a.len() <= batch {
        return modulus.reduce_u128(a.iter().zip(b).map(product).sum());
    } else {
        let (a_full, a_rest) = a.as_chunks::<16>();
        let (b_full, b_rest) = b.as_chunks::<16>();
        a_full.iter().zip(b_full).for_each(|(a, b)| absorb(a.iter().zip(b).map(product).sum()));
        absorb(a_rest.iter().zip(b_rest).map(product).sum());
    }
    let high = modulus.reduce_two_words(modulus.reduce(carries), (sum >> 64) as u64);
    modulus.reduce_two_words(high, sum as u64)
}

#[inline]
pub(super) fn add_scaled(level: Level, modulus: &WordModulus, acc: &mut [u64], a: &[u64], scalar: u64) {
    let n = modulus.get();
    let len = acc.len().min(a.len());
    if len >= VECTOR_MIN_LEN && n < FLOAT_MODULUS_LIMIT && level.width() != Width::Scalar {
        level.run(
            #[inline(always)]
            || float_add_scaled(n, acc, a, scalar),
        );
    } else if n >> 32 == 0 {
        acc.iter_mut().zip(a).for_each(|(acc, &a)| *acc = modulus.reduce(*acc + a * scalar));
    } else if n >> 63 == 0 {
        let quotient = modulus.shoup_quotient(scalar);
        for (acc, &a) in acc.iter_mut().zip(a) {
            // Keeps the compiler from vectorising: emulated 64-bit products are slower than scalar ones.
            std::hint::black_box(());
            *acc = modulus.add(*acc, modulus.mul_shoup(a, scalar, quotient));
        }
    } else {
        acc.iter_mut().zip(a).for_each(|(acc, &a)| *acc = modulus.add(*acc, modulus.mul(a, scalar)));
    }
}

pub(super) fn mul_each(level: Level, modulus: &WordModulus, acc: &mut [u64], factors: &[u64]) {
    if modulus.get() >= FLOAT_MODULUS_LIMIT || level.width() == Width::Scalar {
        return acc.iter_mut().zip(factors).for_each(|(acc, &factor)| *acc = modulus.mul(*acc, factor));
    }
    let p = modulus.get() as f64;
    let reciprocal = 1.0 / modulus.get() as f64;
    level.run(
        #[inline(always)]
        || {
            for (acc, &factor) in acc.iter_mut().zip(factors) {
                let a = to_float(*acc);
                let b = to_float(factor);
                *acc = float_residue(a, b, 0.0, a * b * reciprocal, p);
            }
        },
    );
}

#[inline(always)]
fn to_float(word: u64) -> f64 {
    f64::from_bits(word | TWO_52.to_bits()) - TWO_52
}

/// The residue of `a·b + c`, given its quotient by `p` to within less than 1/2.
#[inline(always)]
fn float_residue(a: f64, b: f64, c: f64, quotient: f64, p: f64) -> u64 {
    let high = a * b;
    let quotient = (quotient + TWO_52) - TWO_52;
    let rest = (-quotient).mul_add(p, high) + (a.mul_add(b, -high) + c);
    ((if rest < 0.0 { rest + p } else { rest }) + TWO_52).to_bits() ^ TWO_52.to_bits()
}

#[inline(always)]
fn float_add_scaled(n: u64, acc: &mut [u64], a: &[u64], scalar: u64) {
    let p = n as i64 as f64;
    let scalar = scalar as i64 as f64;
    let reciprocal = 1.0 / p;
    let ratio = scalar * reciprocal;
    let len = acc.len().min(a.len());
    let acc = &mut acc[..len];
    let a = &a[..len];
    // The last eight are done apart, from their old values, so that no scalar loop is left over.
    let (Some(&last), Some(last_factors)) = (acc.last_chunk::<8>(), a.last_chunk::<8>()) else { return };
    for (acc, a) in acc.as_chunks_mut::<8>().0.iter_mut().zip(a.as_chunks::<8>().0) {
        // Keeps the compiler from vectorising across chunks, which takes gathers.
        std::hint::black_box(());
        *acc = float_add_scaled_eight(*acc, *a, [scalar, ratio, p, reciprocal]);
    }
    acc[len - 8..].copy_from_slice(&float_add_scaled_eight(last, *last_factors, [scalar, ratio, p, reciprocal]));
}

#[inline(always)]
fn float_add_scaled_eight(mut acc: [u64; 8], a: [u64; 8], [scalar, ratio, p, reciprocal]: [f64; 4]) -> [u64; 8] {
    for i in 0..8 {
        let a = to_float(a[i]);
        let c = to_float(acc[i]);
        acc[i] = float_residue(a, scalar, c, a.mul_add(ratio, c * reciprocal), p);
    }
    acc
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;

    #[test]
    fn every_vector_level_matches_wide_arithmetic() {
        let mut rng = SeededRng::new(1);
        let borders = [2, 17, 29, 31, 32, 33, 49, 50, 51, 62, 63, 64].map(|bits| u64::MAX >> (64 - bits));
        for n in borders.into_iter().flat_map(|n| [n - 1, n, n.saturating_add(1)]) {
            let modulus = WordModulus::new(n.try_into().unwrap());
            for len in [0, 1, 7, 8, 11, 16, 17, 100, 1000] {
                let mut residue = || if len == 100 { n - 1 - rng.below(2) } else { rng.below(n) };
                let (a, b): (Vec<u64>, Vec<u64>) = (0..len).map(|_| (residue(), residue())).unzip();
                let fused =
                    |c: u64, x: u64, y: u64| ((u128::from(c) + u128::from(x) * u128::from(y)) % u128::from(n)) as u64;
                let scalar = residue();
                for level in Level::available() {
                    assert_eq!(dot(level, &modulus, &a, &b), a.iter().zip(&b).fold(0, |c, (&x, &y)| fused(c, x, y)));
                    let mut acc = b.clone();
                    mul_each(level, &modulus, &mut acc, &a);
                    assert!(acc.into_iter().eq(b.iter().zip(&a).map(|(&x, &y)| fused(0, x, y))));
                    let mut acc = b.clone();
                    add_scaled(level, &modulus, &mut acc, &a, scalar);
                    assert!(acc.into_iter().eq(b.iter().zip(&a).map(|(&c, &x)| fused(c, x, scalar))));
                }
            }
        }
    }
}
