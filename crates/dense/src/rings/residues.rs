//! Products modulo n.

use crate::multiplication::{by_transform, karatsuba, schoolbook};
use crate::ntt::{self, Plan, Spectrum};
use crate::{DenseArithmetic, cutoffs};
use monic_domains::vector::Level;
use monic_domains::{Integer, Residues, WordModulus, WordResidues, ZZ};
use std::ops::Range;

/// The schoolbook product for a modulus so small that whole sums fit one word.
fn unreduced_schoolbook(modulus: &WordModulus, long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut sums = vec![0u64; long.len() + short.len() - 1];
    Level::current().run(
        #[inline(always)]
        || {
            for (shift, &c) in short.iter().enumerate() {
                for (sum, &a) in sums[shift..].iter_mut().zip(long) {
                    *sum = sum.wrapping_add(u64::from(a as u32) * u64::from(c as u32));
                }
            }
        },
    );
    sums.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
    sums
}

impl<const PRIME: bool> DenseArithmetic for WordResidues<PRIME> {
    fn mul_slices(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let largest = self.modulus() - 1;
        if b.len() >= cutoffs::WORD_TRANSFORM_LEN[2] && b.len() >= self.fast_product_len() {
            by_transform(self, a, b).unwrap_or_else(|| karatsuba(self, a, b))
        } else if largest.checked_mul(largest).and_then(|square| square.checked_mul(b.len() as u64)).is_some() {
            unreduced_schoolbook(self.arithmetic(), a, b)
        } else {
            schoolbook(self, a, b)
        }
    }

    fn fast_product_len(&self) -> usize {
        let primes = if ntt::is_transform_prime(self.modulus()) {
            1
        } else {
            (2 * self.modulus().ilog2() as usize + 10).div_ceil(49)
        };
        cutoffs::WORD_TRANSFORM_LEN[primes]
    }

    fn has_bounded_elements(&self) -> bool {
        true
    }

    fn plan_transform(&self, len: usize, terms: usize) -> Option<Plan> {
        Plan::for_word_modulus(self.modulus(), len, terms)
    }

    fn transform(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        ntt::words::forward(plan, self.modulus(), a)
    }

    fn inverse_transform(&self, plan: &Plan, spectrum: Spectrum, range: Range<usize>) -> Vec<u64> {
        ntt::words::backward(plan, self.arithmetic(), spectrum, range)
    }
}

impl<const PRIME: bool> DenseArithmetic for Residues<PRIME> {
    fn mul_slices(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let mut product = ZZ.mul_slices(a, b);
        product.iter_mut().for_each(|c| *c %= self.modulus());
        product
    }

    fn fast_product_len(&self) -> usize {
        cutoffs::BIG_TRANSFORM_LEN
    }

    fn has_bounded_elements(&self) -> bool {
        true
    }

    fn plan_transform(&self, len: usize, terms: usize) -> Option<Plan> {
        Plan::new(len, 2.0 * self.modulus().log2() + (terms.max(1) as f64).log2())
    }

    fn transform(&self, plan: &Plan, a: &[Integer]) -> Spectrum {
        ntt::integers::forward(plan, a, ntt::integers::Chunks::whole(self.modulus().bit_length()))
    }

    fn inverse_transform(&self, plan: &Plan, spectrum: Spectrum, range: Range<usize>) -> Vec<Integer> {
        let chunks = ntt::integers::Chunks::whole(self.modulus().bit_length());
        ntt::integers::backward(plan, spectrum, chunks, range, &|value| value % self.modulus())
    }
}
