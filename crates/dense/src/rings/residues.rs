//! Products modulo n.

use crate::multiplication::{karatsuba, schoolbook};
use crate::slices::add_shifted;
use crate::{DenseArithmetic, ModularProduct, cutoffs, division};
use monic_domains::ntt::{self, Plan, Spectrum};
use monic_domains::vector::Level;
use monic_domains::{Integer, Residues, Result, Ring, WordModulus, WordResidues, ZZ, control};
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

/// The same for a division by `b`, whose leading coefficient has this inverse.
fn unreduced_division(modulus: &WordModulus, a: &[u64], b: &[u64], inverse: u64) -> [Vec<u64>; 2] {
    let degree = b.len() - 1;
    let mut rest = a.to_vec();
    let mut quotient = vec![0; a.len() - degree];
    for (shift, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = modulus.reduce(rest[shift + degree]);
        if inverse != 1 {
            *digit = modulus.mul(*digit, inverse);
        }
        let negated = u64::from(modulus.neg(*digit) as u32);
        for (sum, &c) in rest[shift..].iter_mut().zip(&b[..degree]) {
            *sum += negated * u64::from(c as u32);
        }
    }
    rest.truncate(degree);
    rest.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
    [quotient, rest]
}

/// A [`ModularProduct`] that keeps sums in two words, and so reduces each coefficient only once.
fn product_in_two_words<const PRIME: bool>(
    ring: &WordResidues<PRIME>,
    acc: &mut Vec<u64>,
    a: &[u64],
    b: &[u64],
    modulus: &[u64],
) {
    let words = ring.arithmetic();
    let degree = modulus.len() - 1;
    let add_row = |sums: &mut [u128], row: &[u64], scalar: u64| {
        for (sum, &c) in sums.iter_mut().zip(row) {
            *sum += u128::from(c) * u128::from(scalar);
        }
    };
    let mut sums = [0; 2 * cutoffs::TWO_WORD_SUMS_DEGREE];
    add_row(&mut sums, acc, 1);
    for (shift, &c) in b.iter().enumerate() {
        add_row(&mut sums[shift..], a, c);
    }
    let len = acc.len().max((a.len() + b.len()).saturating_sub(1));
    for top in (degree..len).rev() {
        let multiple = words.neg(words.reduce_u128(sums[top]));
        add_row(&mut sums[top - degree..top], modulus, multiple);
    }
    acc.clear();
    acc.extend(sums[..degree.min(len)].iter().map(|&sum| words.reduce_u128(sum)));
}

/// Whether a sum of this many products of residues fits one word.
fn sums_fit(modulus: u64, terms: usize) -> bool {
    (modulus - 1).checked_pow(2).and_then(|square| square.checked_mul(terms as u64)).is_some()
}

/// The product by transform, or `None` if there is none of this size. A much longer factor goes piece by piece.
#[inline(never)]
fn by_transform<const PRIME: bool>(ring: &WordResidues<PRIME>, long: &[u64], short: &[u64]) -> Option<Vec<u64>> {
    let whole = long.len() + short.len() - 1;
    let piece_product = (cutoffs::UNBALANCED_RATIO / 2 * short.len()).max(cutoffs::MIN_PIECE_LEN).next_power_of_two();
    if whole <= 2 * piece_product {
        return Some(ntt::words::mul(&ring.plan_transform(whole, short.len())?, ring.arithmetic(), long, short));
    }
    let plan = ring.plan_transform(piece_product, short.len())?;
    let fixed = ring.transform(&plan, short);
    let mut product = Vec::with_capacity(whole);
    let piece_len = plan.points() + 1 - short.len();
    for (i, piece) in long.chunks(piece_len).enumerate() {
        if i >= cutoffs::CHECKPOINT_LEN {
            control::checkpoint();
        }
        let mut spectrum = ring.transform(&plan, piece);
        spectrum.mul_assign(&plan, &fixed);
        let part = ring.inverse_transform(&plan, spectrum, 0..piece.len() + short.len() - 1);
        add_shifted(ring, &mut product, &part, i * piece_len);
    }
    Some(product)
}

impl<const PRIME: bool> DenseArithmetic for WordResidues<PRIME> {
    fn div_rem_slices(&self, a: &[u64], b: &[u64]) -> Result<Option<[Vec<u64>; 2]>> {
        if b.len() <= cutoffs::UNREDUCED_DIVISION_LEN
            && sums_fit(self.modulus(), b.len())
            && let Some(inverse) = self.unit_inverse(&b[b.len() - 1])
        {
            return Ok(Some(unreduced_division(self.arithmetic(), a, b, inverse)));
        }
        division::div_rem(self, a, b)
    }

    fn mul_slices(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if b.len() >= cutoffs::WORD_TRANSFORM_LEN[2] && b.len() >= self.fast_product_len() {
            by_transform(self, a, b).unwrap_or_else(|| karatsuba(self, a, b))
        } else if sums_fit(self.modulus(), b.len()) {
            unreduced_schoolbook(self.arithmetic(), a, b)
        } else {
            schoolbook(self, a, b)
        }
    }

    fn modular_product(&self, degree: usize) -> Option<ModularProduct<Self>> {
        let fits_two_words =
            degree <= cutoffs::TWO_WORD_SUMS_DEGREE && self.modulus() >> cutoffs::TWO_WORD_SUMS_BITS == 0;
        // Sums in one word are faster still, and products and divisions use those by themselves.
        (fits_two_words && !sums_fit(self.modulus(), degree)).then_some(product_in_two_words::<PRIME>)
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
