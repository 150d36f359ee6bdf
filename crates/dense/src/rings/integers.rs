//! Products and exact division over ZZ.

use super::{integer_power, short_integers};
use crate::multiplication::karatsuba;
use crate::slices::{add_shifted, max_bits, reversed};
use crate::{DenseArithmetic, DensePoly, cutoffs, division};
use monic_domains::ntt::integers::Layout;
use monic_domains::{Integer, IntegerRing, Result, Ring, WordIntegersMod, ZZ};

/// A prime near 2^61 for the quick test of divisibility. Any modulus is sound.
const SIEVE_MODULUS: u64 = (1 << 61) - 1;
/// With a quotient shorter than this, a failing division ends before its coefficients grow much.
const SIEVE_LEN: usize = 12;

/// The schoolbook product of single words whose sums fit two.
fn double_word_schoolbook(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let [a, b] = [a, b].map(|values| values.iter().filter_map(Integer::to_i64).collect::<Vec<_>>());
    let flipped = reversed(&b);
    let top = b.len() - 1;
    let coefficient = |k: usize| {
        let pairs = a[k.saturating_sub(top)..].iter().zip(&flipped[top.saturating_sub(k)..]);
        Integer::from(pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>())
    };
    (0..a.len() + top).map(coefficient).collect()
}

/// The estimated cycles of one `add_mul` on integers of these sizes.
fn product_cycles(bits: [u64; 2]) -> f64 {
    let [short, long] = [bits[0].min(bits[1]), bits[0].max(bits[1])].map(|bits| bits.div_ceil(64) as f64);
    60.0 + 1.8 * long * if short < 30.0 { short } else { 30.0 * (short / 30.0).sqrt() }
}

/// The cheapest transform, if it beats a direct product, whose sums may fit two words.
fn winning_transform([long, short]: [usize; 2], bits: [u64; 2], fits_two_words: bool) -> Option<Layout> {
    let products = || long as f64 * (short as f64).min(2.0 * (short as f64).powf(0.78));
    let direct_cycles = if fits_two_words { 2.0 * (long * short) as f64 } else { products() * product_cycles(bits) };
    if short <= 2 || direct_cycles <= Layout::FIXED_CYCLES {
        return None;
    }
    Layout::cheapest([long, short], bits).filter(|layout| layout.cycles < direct_cycles)
}

impl DenseArithmetic for IntegerRing {
    fn mul_slices(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        if let Some(product) = short_integers::mul(a, b) {
            return product;
        }
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let bits = [a, b].map(|values| max_bits(self, values).max(1));
        let fits = bits[0].max(bits[1]) < 64 && bits[0] + bits[1] + u64::from(b.len().ilog2()) < 126;
        let piece_len = (cutoffs::UNBALANCED_RATIO * b.len()).max(cutoffs::MIN_PIECE_LEN);
        if b.len() > 2 && a.len() > 2 * piece_len {
            let mut product = Vec::with_capacity(a.len() + b.len());
            for (i, piece) in a.chunks(piece_len).enumerate() {
                if i >= cutoffs::CHECKPOINT_LEN {
                    monic_domains::control::checkpoint();
                }
                add_shifted(self, &mut product, &self.mul_slices(piece, b), i * piece_len);
            }
            return product;
        }
        match winning_transform([a.len(), b.len()], bits, fits) {
            Some(layout) => layout.mul(a, b),
            None if fits => double_word_schoolbook(a, b),
            None => karatsuba(self, a, b),
        }
    }

    fn fast_product_len(&self) -> usize {
        cutoffs::BIG_TRANSFORM_LEN
    }

    fn pow_slice(&self, a: &[Integer], exponent: u64) -> Result<Vec<Integer>> {
        integer_power::pow(a, exponent)
    }

    fn exact_div_slices(&self, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
        if let Some(answer) = short_integers::exact_div(a, b) {
            return Ok(answer);
        } else if !a[0].is_multiple_of(&b[0]) {
            return Ok(None);
        }
        if a.len() - b.len() >= SIEVE_LEN {
            let ring = WordIntegersMod::new(SIEVE_MODULUS)?;
            let [f, g] = [a, b].map(|values| DensePoly::new(ring, values.iter().map(|c| ring.embed(c)).collect()));
            if !g.is_zero() && f.try_exact_div(&g)?.is_none() {
                return Ok(None);
            }
        }
        division::exact_div(&ZZ, a, b)
    }
}

#[cfg(test)]
mod tests {
    use super::winning_transform;

    #[test]
    fn long_products_go_by_transforms_and_short_ones_do_not() {
        for (len, bits) in [(2000, 10), (1000, 100), (200, 5000), (1 << 18, 64)] {
            assert!(winning_transform([len; 2], [bits; 2], bits < 50).is_some(), "{len} terms of {bits} bits");
        }
        assert!(winning_transform([8; 2], [10; 2], true).is_none());
        assert!(winning_transform([1000, 2], [5000; 2], false).is_none());
    }
}
