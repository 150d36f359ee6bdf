//! GF(2^n) with elements packed into words, which stands in for a large binary [`ExtensionField`](crate::ExtensionField).

use super::{BinaryPoly, add_shifted, carryless};
use crate::{GaloisField, factoring, half_gcd};
use monic_dense::{DenseArithmetic, DensePoly, karatsuba};
use monic_domains::vector::Level;
use monic_domains::{FiniteField, Integer, Result, Ring, SeededRng, ZZ, limbs};
use monic_expr::{Expr, ExprRing};
use std::fmt;
use std::sync::Arc;

/// From this length, one packed product beats reducing after each product of coefficients.
const PACKED_PRODUCT_LEN: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BinaryField(Arc<Inner>);

#[derive(Debug, PartialEq)]
struct Inner {
    degree: usize,
    modulus: BinaryPoly,
    /// The modulus and ⌊x^2n / modulus⌋, both without their leading term x^n. They are short for the usual moduli.
    tail: BinaryPoly,
    reciprocal_tail: BinaryPoly,
}

/// Writes the bits of `a` from `start` on into `target`.
fn copy_bits(target: &mut [u64], a: &[u64], start: usize) {
    for (i, word) in target.iter_mut().enumerate() {
        *word = limbs::word_at(a, start + 64 * i);
    }
}

/// Drops the bits from `len` on.
fn truncate_bits(a: &mut Vec<u64>, len: usize) {
    a.truncate(len.div_ceil(64));
    if let Some(partial) = a.get_mut(len / 64) {
        *partial &= (1 << (len % 64)) - 1;
    }
}

impl BinaryField {
    /// The field of an irreducible polynomial, given by its coefficients from degree 0 up.
    pub fn new(defining: &[Integer]) -> Result<Self> {
        let degree = defining.len() - 1;
        let modulus = BinaryPoly::from_bits(defining, |c| !c.is_zero());
        let leading_term = BinaryPoly::monomial(degree);
        let (reciprocal, _) = BinaryPoly::monomial(2 * degree).div_rem(&modulus)?;
        let [tail, reciprocal_tail] = [&modulus, &reciprocal].map(|f| f + &leading_term);
        Ok(Self(Arc::new(Inner { degree, modulus, tail, reciprocal_tail })))
    }

    /// The same polynomial, from another form of this field.
    pub fn pack<F: GaloisField>(&self, f: &DensePoly<F>) -> DensePoly<Self> {
        f.map(self.clone(), |c| BinaryPoly::from_words(f.ring().index_of(c).limbs().to_vec()))
    }

    /// The inverse of [`Self::pack`].
    pub fn unpack<F: GaloisField>(&self, f: &DensePoly<Self>, field: &F) -> DensePoly<F> {
        f.map(field.clone(), |c| field.element_of_bits(c))
    }

    fn element_words(&self) -> usize {
        self.0.degree.div_ceil(64)
    }

    /// Barrett's reduction of twice an element's words. Without carries, its quotient is exact.
    fn reduce(&self, mut a: Vec<u64>) -> BinaryPoly {
        let Inner { degree, tail, reciprocal_tail, .. } = &*self.0;
        let level = Level::current();
        let mut scratch = vec![0; 3 * self.element_words()];
        let (quotient, product) = scratch.split_at_mut(self.element_words());
        copy_bits(quotient, &a, *degree);
        carryless::add_product(level, product, quotient, reciprocal_tail.words());
        for (i, word) in quotient.iter_mut().enumerate() {
            *word ^= limbs::word_at(product, degree + 64 * i);
        }
        carryless::add_product(level, &mut a, quotient, tail.words());
        truncate_bits(&mut a, *degree);
        BinaryPoly::from_words(a)
    }

    /// The sum of products, with one reduction. `start` holds the words of an element to add.
    fn sum_products<'a>(
        &self,
        mut start: Vec<u64>,
        pairs: impl IntoIterator<Item = (&'a BinaryPoly, &'a BinaryPoly)>,
    ) -> BinaryPoly {
        let level = Level::current();
        start.resize(2 * self.element_words(), 0);
        for (a, b) in pairs {
            carryless::add_product(level, &mut start, a.words(), b.words());
        }
        self.reduce(start)
    }

    /// Kronecker substitution: each coefficient gets room for an unreduced product.
    fn packed_product(&self, a: &[BinaryPoly], b: &[BinaryPoly]) -> Vec<BinaryPoly> {
        let stride = 2 * self.0.degree - 1;
        let pack = |elements: &[BinaryPoly]| BinaryPoly::side_by_side(elements.iter().map(BinaryPoly::words), stride);
        // A square takes linear time in characteristic 2.
        let product = if std::ptr::eq(a, b) { pack(a).square() } else { &pack(a) * &pack(b) };
        let coefficient = |i: usize| {
            let mut words = vec![0; 2 * self.element_words()];
            copy_bits(&mut words, product.words(), i * stride);
            truncate_bits(&mut words, stride);
            words.resize(2 * self.element_words(), 0);
            self.reduce(words)
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }
}

impl fmt::Display for BinaryField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2)<a: {}>", self.to_expr(&self.0.modulus))
    }
}

impl Ring for BinaryField {
    type Element = BinaryPoly;

    fn zero(&self) -> BinaryPoly {
        BinaryPoly::default()
    }

    fn one(&self) -> BinaryPoly {
        BinaryPoly::monomial(0)
    }

    fn embed(&self, n: &Integer) -> BinaryPoly {
        if n.is_multiple_of(&2.into()) { self.zero() } else { self.one() }
    }

    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn is_zero(&self, a: &BinaryPoly) -> bool {
        a.words().is_empty()
    }

    fn add(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        a + b
    }

    fn sub(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        a + b
    }

    fn neg(&self, a: &BinaryPoly) -> BinaryPoly {
        a.clone()
    }

    fn mul(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        self.sum_products(Vec::new(), [(a, b)])
    }

    fn add_mul(&self, acc: &mut BinaryPoly, a: &BinaryPoly, b: &BinaryPoly) {
        *acc = self.sum_products(std::mem::take(acc).0, [(a, b)]);
    }

    fn sub_mul(&self, acc: &mut BinaryPoly, a: &BinaryPoly, b: &BinaryPoly) {
        self.add_mul(acc, a, b);
    }

    fn dot(&self, a: &[BinaryPoly], b: &[BinaryPoly]) -> BinaryPoly {
        self.sum_products(Vec::new(), a.iter().zip(b))
    }

    fn sums_can_stop(&self) -> bool {
        false
    }

    /// Euclid's algorithm, one leading term at a time.
    fn unit_inverse(&self, a: &BinaryPoly) -> Option<BinaryPoly> {
        // Each row is a remainder, and the multiple of `a` that is congruent to it.
        let mut larger = [self.0.modulus.clone(), self.zero()];
        let mut smaller = [a.clone(), self.one()];
        while smaller[0].degree()? > 0 {
            let shift = larger[0].len() - smaller[0].len();
            for (target, source) in larger.iter_mut().zip(&smaller) {
                let mut words = std::mem::take(target).0;
                words.resize(self.element_words() + 2, 0);
                add_shifted(&mut words, source.words(), shift);
                *target = BinaryPoly::from_words(words);
            }
            if larger[0].len() < smaller[0].len() {
                std::mem::swap(&mut larger, &mut smaller);
            }
        }
        let [_, inverse] = smaller;
        Some(inverse)
    }

    fn size_bits(&self, _: &BinaryPoly) -> u64 {
        self.0.degree as u64
    }
}

monic_domains::impl_field!([] BinaryField);

impl FiniteField for BinaryField {
    fn extension_degree(&self) -> usize {
        self.0.degree
    }

    fn random_element(&self, rng: &mut SeededRng) -> BinaryPoly {
        let mut words = (0..self.element_words()).map(|_| rng.word()).collect();
        truncate_bits(&mut words, self.0.degree);
        BinaryPoly::from_words(words)
    }

    fn nth_element(&self, index: u64) -> BinaryPoly {
        let mut words = vec![index];
        truncate_bits(&mut words, self.0.degree);
        BinaryPoly::from_words(words)
    }
}

impl ExprRing for BinaryField {
    fn to_expr(&self, a: &BinaryPoly) -> Expr {
        DensePoly::new(ZZ, a.coefficients().into_iter().map(Integer::from).collect()).to_expr("a")
    }
}

impl DenseArithmetic for BinaryField {
    fn mul_slices(&self, a: &[BinaryPoly], b: &[BinaryPoly]) -> Vec<BinaryPoly> {
        let shorter = a.len().min(b.len());
        if shorter < PACKED_PRODUCT_LEN { karatsuba(self, a, b) } else { self.packed_product(a, b) }
    }

    fn fast_product_len(&self) -> usize {
        2 * PACKED_PRODUCT_LEN
    }

    fn has_bounded_elements(&self) -> bool {
        true
    }
}

impl GaloisField for BinaryField {
    fn index_of(&self, a: &BinaryPoly) -> Integer {
        Integer::from_limbs(false, a.words())
    }

    fn defining_polynomial(&self) -> Vec<Integer> {
        self.0.modulus.coefficients().into_iter().map(Integer::from).collect()
    }

    fn element_of_bits(&self, bits: &BinaryPoly) -> BinaryPoly {
        bits.clone()
    }

    // A default is compiled again in each crate that calls it, and these copies only here.
    #[inline(never)]
    fn poly_gcd(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<DensePoly<Self>> {
        half_gcd::gcd(f, g)
    }

    #[inline(never)]
    fn factor_square_free(f: &DensePoly<Self>) -> Result<Vec<DensePoly<Self>>> {
        factoring::kaltofen_shoup(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ExtensionField;
    use monic_domains::PrimeField;

    #[test]
    fn packed_elements_behave_as_unpacked_ones() {
        let rng = &mut SeededRng::new(1);
        let base = PrimeField::new(2).unwrap();
        for degree in [2, 33, 63, 64, 65, 128, 129] {
            let dense_modulus = crate::random_irreducible(&base, degree, rng).unwrap();
            for exact in [ExtensionField::with_degree(base, degree, "a"), ExtensionField::new(&dense_modulus, "a")] {
                let exact = exact.unwrap();
                let field = BinaryField::new(&exact.defining_polynomial()).unwrap();
                for len in [1, PACKED_PRODUCT_LEN - 1, PACKED_PRODUCT_LEN, 9] {
                    let mut random =
                        || (0..len).map(|_| exact.random_element(rng)).chain([exact.generator()]).collect();
                    let [f, g] = [random(), random()].map(|coefficients| DensePoly::new(exact.clone(), coefficients));
                    let [a, b] = [&f, &g].map(|f| field.pack(f));
                    assert_eq!(field.unpack(&(&a * &b), &exact), &f * &g);
                    assert_eq!(field.unpack(&(&a * &a), &exact), &f * &f);
                    assert_eq!(field.unpack(&a.rem(&b).unwrap(), &exact), f.rem(&g).unwrap());
                    for c in a.coefficients().iter().filter(|c| !field.is_zero(c)) {
                        assert_eq!(field.mul(c, &field.unit_inverse(c).unwrap()), field.one());
                    }
                }
                assert_eq!(field.unit_inverse(&field.zero()), None);
            }
        }
    }
}
