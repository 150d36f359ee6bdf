//! GF(p^n) with one-word elements, for work inside other algorithms.

use crate::{BinaryPoly, ExtensionField, GaloisField, cutoffs, factoring, half_gcd};
use monic_dense::{DenseArithmetic, DensePoly, schoolbook};
use monic_domains::{FiniteField, Integer, PrimeField, Result, Ring, SeededRng, limbs, primes};
use monic_expr::{Expr, ExprRing};
use std::fmt;
use std::sync::Arc;

/// From these lengths, one product over the prime field beats Karatsuba. Table look-ups are cheap, so they last longer.
const PACKING_LEN_PER_DEGREE: usize = 8;
const PACKING_LEN_WITHOUT_TABLES: usize = 4;
/// In characteristic 2 packing is cheap, and pays from this length.
const CARRYLESS_LEN: usize = 5;
/// Up to this degree, an unreduced product of two elements of GF(2^n) fits a word.
const MAX_CARRYLESS_DEGREE: usize = 32;

/// A field of order below 2^64. An element is its index, or with tables one more than its logarithm.
#[derive(Clone, Debug)]
pub struct SmallField(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    exact: ExtensionField,
    p: u64,
    degree: usize,
    order: u64,
    /// In characteristic 2, the coefficients of the modulus.
    modulus_bits: u64,
    /// Empty for a field without tables.
    element_of_index: Vec<u32>,
    index_of_element: Vec<u32>,
    /// Zech's table: for each element, that element plus 1.
    successors: Vec<u32>,
}

type Digits = [u64; 64];

impl Inner {
    fn write_digits(&self, mut index: u64, digits: &mut [u64]) {
        for digit in digits {
            // Narrow divisions are several times as fast as wide ones.
            let rest = match (self.p, u32::try_from(index | self.p)) {
                (2, _) => index / 2,
                (p, Ok(_)) => u64::from(index as u32 / p as u32),
                (p, Err(_)) => index / p,
            };
            (*digit, index) = (index - rest * self.p, rest);
        }
    }

    fn digits(&self, index: u64) -> Digits {
        let mut digits = [0; 64];
        self.write_digits(index, &mut digits[..self.degree]);
        digits
    }

    fn index(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |index, digit| index * self.p + digit)
    }

    fn add_indices(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        let mut a = self.digits(a);
        let b = self.digits(b);
        a[..self.degree].iter_mut().zip(b).for_each(|(a, b)| self.exact.base().add_assign(a, &b));
        self.index(&a[..self.degree])
    }

    /// Horner's rule in the digits of `b`, so a short `b` is cheap. The characteristic is odd.
    #[inline]
    fn mul_digits(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        let base = self.exact.base();
        let modulus = self.exact.modulus().coefficients();
        product.fill(0);
        for &digit in b.iter().rev().skip_while(|&&digit| digit == 0) {
            let overflow = base.neg(&product[self.degree - 1]);
            let mut shifted_in = 0;
            for ((slot, &a), &m) in product.iter_mut().zip(a).zip(modulus) {
                let sum =
                    u128::from(shifted_in) + u128::from(overflow) * u128::from(m) + u128::from(a) * u128::from(digit);
                shifted_in = *slot;
                *slot = match u64::try_from(sum) {
                    Ok(word) => base.arithmetic().reduce(word),
                    Err(_) => base.arithmetic().reduce_u128(sum),
                };
            }
        }
    }

    /// The same in characteristic 2, where an index holds the digits as bits.
    #[inline]
    fn mul_bits(&self, a: u64, b: u64) -> u64 {
        (0..u64::BITS - b.leading_zeros()).rev().fold(0, |sum, i| {
            let overflow = sum >> (self.degree - 1);
            (sum << 1) ^ (overflow * self.modulus_bits) ^ ((b >> i & 1) * a)
        })
    }

    fn mul_indices(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return self.mul_bits(a, b);
        }
        let n = self.degree;
        let mut product = [0; 64];
        self.mul_digits(&self.digits(a)[..n], &self.digits(b)[..n], &mut product[..n]);
        self.index(&product[..n])
    }

    /// The first index of an element that generates the units.
    fn primitive_index(&self) -> u64 {
        let exact = &self.exact;
        let units = self.order - 1;
        let primes = primes::factor_word(units);
        let is_primitive = |&index: &u64| {
            let element = exact.nth_element(index);
            primes.iter().all(|(q, _)| !exact.is_one(&exact.pow(&element, units / q)))
        };
        // The prime field's elements generate no more than it.
        let first = if self.degree > 1 { self.p } else { 1 };
        (first..self.order).find(is_primitive).unwrap_or(1)
    }

    /// The indices of zero, and of each power of a primitive element in turn.
    fn indices_by_logarithm(&self) -> Vec<u32> {
        let generator = self.primitive_index();
        let mut indices = vec![0; self.order as usize];
        if self.p == 2 {
            let mut power = 1;
            for index in &mut indices[1..] {
                *index = power as u32;
                power = self.mul_bits(power, generator);
            }
            return indices;
        }
        let n = self.degree;
        let run_len = ((self.order - 1) / (self.p - 1)) as usize;
        let generator = &self.digits(generator)[..n];
        let mut powers = vec![0; (run_len + 1) * n];
        powers[0] = 1;
        for k in 1..=run_len {
            let (earlier, later) = powers.split_at_mut(k * n);
            self.mul_digits(&earlier[(k - 1) * n..], generator, &mut later[..n]);
        }
        // That last power is the generator's norm, a scalar. So each further run is a multiple of the one before.
        let norm = powers[run_len * n];
        let times_norm: Vec<u64> = (0..self.p).map(|digit| self.exact.base().mul(&digit, &norm)).collect();
        for run in indices[1..].chunks_mut(run_len) {
            for (index, digits) in run.iter_mut().zip(powers.chunks_exact_mut(n)) {
                *index = self.index(digits) as u32;
                digits.iter_mut().for_each(|digit| *digit = times_norm[*digit as usize]);
            }
        }
        indices
    }

    fn fill_tables(&mut self) {
        self.index_of_element = self.indices_by_logarithm();
        self.element_of_index = vec![0; self.order as usize];
        for (&index, element) in self.index_of_element.iter().zip(0..) {
            self.element_of_index[index as usize] = element;
        }
        // Adding 1 raises the last digit of an index, without a carry.
        self.successors = vec![0; self.order as usize];
        for run in self.element_of_index.chunks(self.p as usize) {
            for (&element, &successor) in run.iter().zip(run[1..].iter().chain(run)) {
                self.successors[element as usize] = successor;
            }
        }
    }
}

impl SmallField {
    /// The same field with one-word elements, if its order allows. Indices stay the same.
    pub fn new(exact: ExtensionField) -> Result<Option<Self>> {
        Ok(Self::for_products(exact, u64::MAX))
    }

    /// The same, with tables only if this many products repay them. The two forms of a field must not be mixed.
    pub(crate) fn for_products(exact: ExtensionField, products: u64) -> Option<Self> {
        let order = exact.order().to_u64()?;
        let p = exact.base().modulus();
        let degree = exact.extension_degree();
        let (element_of_index, index_of_element, successors) = Default::default();
        let modulus_bits = BinaryPoly::from_bits(exact.modulus().coefficients(), |&c| c == 1).words()[0];
        let mut inner = Inner { exact, p, degree, order, modulus_bits, element_of_index, index_of_element, successors };
        if order <= cutoffs::LOGARITHM_TABLE_ORDER && order / cutoffs::ENTRIES_PER_PRODUCT <= products {
            inner.fill_tables();
        }
        Some(Self(Arc::new(inner)))
    }

    /// The prime field.
    pub fn base(&self) -> &PrimeField {
        self.0.exact.base()
    }

    /// All the coordinates over the prime field.
    pub fn coordinates(&self, a: u64) -> Vec<u64> {
        self.0.digits(self.word_index(a))[..self.0.degree].to_vec()
    }

    fn word_index(&self, a: u64) -> u64 {
        self.0.index_of_element.get(a as usize).map_or(a, |&index| index.into())
    }

    /// The element with this index, which is below the order.
    fn element_at(&self, index: u64) -> u64 {
        self.0.element_of_index.get(index as usize).map_or(index, |&element| element.into())
    }

    #[inline]
    fn has_tables(&self) -> bool {
        !self.0.successors.is_empty()
    }

    /// The product of non-zero elements, with tables.
    #[inline]
    fn add_logarithms(&self, a: u64, b: u64) -> u64 {
        let sum = a + b - 1;
        if sum >= self.0.order { sum + 1 - self.0.order } else { sum }
    }
}

impl SmallField {
    /// The n-th power of the generator: the weight of the upper coordinates of an unreduced product.
    fn top_power(&self) -> u64 {
        let lower_terms = &self.0.exact.modulus().coefficients()[..self.0.degree];
        self.neg(&self.nth_element(self.0.index(lower_terms)))
    }

    /// Kronecker substitution in characteristic 2, where an index already is a string of coordinates.
    fn carryless_product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let n = self.0.degree;
        let stride = 2 * n - 1;
        let pack = |elements: &[u64]| BinaryPoly::side_by_side(elements.iter().map(|&a| [self.word_index(a)]), stride);
        let product = &pack(a) * &pack(b);
        let overflow = self.top_power();
        let unpack = |i: usize| {
            let bits = limbs::word_at(product.words(), i * stride) & ((1 << stride) - 1);
            let carried = self.mul(&self.element_at(bits >> n), &overflow);
            self.element_at(self.word_index(carried) ^ (bits & ((1 << n) - 1)))
        };
        (0..a.len() + b.len() - 1).map(unpack).collect()
    }
}

impl PartialEq for SmallField {
    fn eq(&self, other: &Self) -> bool {
        self.0.exact == other.0.exact
    }
}

impl fmt::Display for SmallField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.exact.fmt(f)
    }
}

impl Ring for SmallField {
    type Element = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    fn embed(&self, n: &Integer) -> u64 {
        self.nth_element(self.base().embed(n))
    }

    fn characteristic(&self) -> Integer {
        self.0.p.into()
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let low = *a.min(b);
        let high = *a.max(b);
        if low == 0 {
            return high;
        }
        match self.0.successors.get((high - low + 1) as usize) {
            Some(0) => 0,
            Some(&ratio) => self.add_logarithms(low, ratio.into()),
            None => self.0.add_indices(low, high),
        }
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if self.0.p == 2 {
            *a
        } else {
            self.mul(a, &if self.has_tables() { self.0.order / 2 + 1 } else { self.0.p - 1 })
        }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match (*a, *b) {
            (0, _) | (_, 0) => 0,
            (a, b) if self.has_tables() => self.add_logarithms(a, b),
            (a, b) => self.0.mul_indices(a, b),
        }
    }

    #[inline]
    fn sums_can_stop(&self) -> bool {
        false
    }

    fn unit_inverse(&self, a: &u64) -> Option<u64> {
        match *a {
            0 => None,
            1 => Some(1),
            a if self.has_tables() => Some(self.0.order + 1 - a),
            a => Some(self.0.index(&self.0.exact.unit_inverse(&self.0.exact.nth_element(a))?)),
        }
    }
}

monic_domains::impl_field!([] SmallField);

impl FiniteField for SmallField {
    fn extension_degree(&self) -> usize {
        self.0.degree
    }

    fn random_element(&self, rng: &mut SeededRng) -> u64 {
        rng.below(self.0.order)
    }

    fn nth_element(&self, index: u64) -> u64 {
        self.element_at(index % self.0.order)
    }
}

impl ExprRing for SmallField {
    fn to_expr(&self, a: &u64) -> Expr {
        DensePoly::new(*self.base(), self.coordinates(*a)).to_expr(self.0.exact.generator_name())
    }
}

impl DenseArithmetic for SmallField {
    fn mul_slices(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let inner = &*self.0;
        let n = self.0.degree;
        let shorter = a.len().min(b.len());
        if inner.p == 2 && n <= MAX_CARRYLESS_DEGREE && shorter * (2 * n - 1) <= cutoffs::CARRYLESS_BITS {
            return if shorter < CARRYLESS_LEN { schoolbook(self, a, b) } else { self.carryless_product(a, b) };
        } else if shorter < if self.has_tables() { PACKING_LEN_PER_DEGREE * n } else { PACKING_LEN_WITHOUT_TABLES } {
            return monic_dense::karatsuba(self, a, b);
        }
        // Kronecker substitution over the prime field.
        let pack = |elements: &[u64]| {
            let mut flat = vec![0; (elements.len() - 1) * (2 * n - 1) + n];
            flat.chunks_mut(2 * n - 1)
                .zip(elements)
                .for_each(|(row, &a)| inner.write_digits(self.word_index(a), &mut row[..n]));
            flat
        };
        let overflow = self.top_power();
        let unpack = |row: &[u64]| {
            let [low, high] = [&row[..n], &row[n..]].map(|digits| self.nth_element(inner.index(digits)));
            self.add(&low, &self.mul(&high, &overflow))
        };
        self.base().mul_slices(&pack(a), &pack(b)).chunks(2 * n - 1).map(unpack).collect()
    }

    fn has_bounded_elements(&self) -> bool {
        true
    }
}

impl monic_sparse::SparseArithmetic for SmallField {}

impl GaloisField for SmallField {
    fn index_of(&self, a: &u64) -> Integer {
        self.word_index(*a).into()
    }

    fn defining_polynomial(&self) -> Vec<Integer> {
        self.0.exact.defining_polynomial()
    }

    // A default is compiled again in each crate that calls it, and these copies only here.
    fn poly_gcd(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<DensePoly<Self>> {
        half_gcd::gcd(f, g)
    }

    fn factor_square_free(f: &DensePoly<Self>) -> Result<Vec<DensePoly<Self>>> {
        factoring::kaltofen_shoup(f)
    }
}
