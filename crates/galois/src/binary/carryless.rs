//! Carry-less products of word slices.
#![allow(unsafe_code)]

use crate::cutoffs;
use monic_domains::vector::{Level, Width};

/// `acc ^= a · word`, four bits at a time. `acc` is longer than `a`.
fn scalar_add_row(acc: &mut [u64], a: &[u64], word: u64) {
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = multiples[i / 2] << 1 ^ if i % 2 == 1 { u128::from(word) } else { 0 };
    }
    for (i, limb) in a.iter().enumerate() {
        let product = (0..16).rev().fold(0, |sum, digit| sum << 4 ^ multiples[(limb >> (4 * digit) & 15) as usize]);
        acc[i] ^= product as u64;
        acc[i + 1] ^= (product >> 64) as u64;
    }
}

/// `acc ^= a · b`, by columns so that each sum stays in a register.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,pclmulqdq")]
fn hardware_add_product(acc: &mut [u64], a: &[u64], b: &[u64]) {
    use std::arch::x86_64::*;
    let mut sum = _mm_setzero_si128();
    for (k, slot) in acc[..a.len() + b.len()].iter_mut().enumerate() {
        let start = (k + 1).saturating_sub(b.len());
        let end = a.len().min(k + 1);
        let left = &a[start..end];
        let right = &b[k + 1 - end..k + 1 - start];
        let (pairs, odd) = left.as_chunks::<2>();
        let (first, reversed_pairs) = right.as_rchunks::<2>();
        for (x, y) in pairs.iter().zip(reversed_pairs.iter().rev()) {
            let x = _mm_set_epi64x(x[1] as i64, x[0] as i64);
            let y = _mm_set_epi64x(y[1] as i64, y[0] as i64);
            sum = _mm_xor_si128(
                sum,
                _mm_xor_si128(_mm_clmulepi64_si128::<0x10>(x, y), _mm_clmulepi64_si128::<0x01>(x, y)),
            );
        }
        if let ([x], [y]) = (odd, first) {
            sum = _mm_xor_si128(
                sum,
                _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(*x as i64), _mm_cvtsi64_si128(*y as i64)),
            );
        }
        *slot ^= _mm_cvtsi128_si64(sum) as u64;
        sum = _mm_srli_si128::<8>(sum);
    }
}

pub(super) fn xor(acc: &mut [u64], a: &[u64]) {
    acc.iter_mut().zip(a).for_each(|(acc, a)| *acc ^= a);
}

/// `acc ^= a · b`, where `acc` has at least `a.len() + b.len()` words.
pub(super) fn add_product(level: Level, acc: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let is_scalar = level.width() == Width::Scalar;
    if b.len() < if is_scalar { 4 } else { cutoffs::BINARY_KARATSUBA_WORDS } {
        #[cfg(target_arch = "x86_64")]
        if !is_scalar && !b.is_empty() {
            // SAFETY: every `Level` above scalar proves that the processor has these instructions.
            return unsafe { hardware_add_product(acc, a, b) };
        }
        return b.iter().enumerate().for_each(|(i, &word)| scalar_add_row(&mut acc[i..], a, word));
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        add_product(level, acc, a_low, b);
        return add_product(level, &mut acc[half..], a_high, b);
    }
    let (b_low, b_high) = b.split_at(half);
    let mut scratch = vec![0; 2 * half];
    for (shift, x, y) in [(0, a_low, b_low), (half, a_high, b_high)] {
        add_product(level, &mut scratch, x, y);
        xor(&mut acc[shift..], &scratch);
        xor(&mut acc[shift + half..], &scratch);
        scratch.fill(0);
    }
    let (a_sum, b_sum) = scratch.split_at_mut(half);
    [a_low, a_high].iter().for_each(|part| xor(a_sum, part));
    [b_low, b_high].iter().for_each(|part| xor(b_sum, part));
    add_product(level, &mut acc[half..], a_sum, b_sum);
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::SeededRng;

    #[test]
    fn every_level_matches_single_rows() {
        let mut rng = SeededRng::new(1);
        for (m, n) in [(1, 1), (2, 5), (3, 4), (23, 23), (24, 25), (49, 26), (100, 30)] {
            let [a, b] = [m, n].map(|len| (0..len).map(|_| rng.word()).collect::<Vec<_>>());
            let mut expected = vec![0; m + n];
            b.iter().enumerate().for_each(|(i, &word)| scalar_add_row(&mut expected[i..], &a, word));
            for level in Level::available() {
                let mut product = vec![0; m + n];
                add_product(level, &mut product, &a, &b);
                assert_eq!(product, expected);
            }
        }
    }
}
