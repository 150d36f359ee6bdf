//! Arithmetic in a number field.
//!
//! This is not a [`monic_galois::QuotientRing`] over QQ, for speed. Here an element has integer coordinates over one
//! denominator, so a product takes one gcd where rational coordinates would take several for each pair.

use super::{NumberField, NumberFieldElement as Element};
use crate::IntegerPoly;
use monic_dense::{DenseArithmetic, mul_nested, transform_primes};
use monic_domains::{Integer, Rational, Result, Ring, ZZ, control, impl_field};
use monic_euclid::modular::{ModularImages, Step, Unlucky, until_settled};
use monic_sparse::SparseArithmetic;

/// From this length, one packed product over ZZ beats a product for each pair of coefficients.
const PACKED_PRODUCT_LEN: usize = 4;

impl NumberField {
    /// The value at θ of a polynomial of any degree, over a positive denominator.
    pub(crate) fn fraction(&self, mut numerator: Vec<Integer>, denominator: Integer) -> Element {
        let degree = self.degree();
        let modulus = self.modulus().coefficients();
        while numerator.len() > degree
            && let Some(top) = numerator.pop()
        {
            let start = numerator.len() - degree;
            let terms = numerator[start..].iter_mut().zip(modulus).filter(|(_, c)| !top.is_zero() && !c.is_zero());
            terms.for_each(|(slot, c)| slot.sub_mul(&top, c));
        }
        Element::new(numerator, denominator)
    }

    fn combined(a: &Element, b: &Element, subtract: bool) -> Element {
        let mut sum = a.clone();
        sum.accumulate(&b.numerator, &b.denominator, subtract);
        Element::new(sum.numerator, sum.denominator)
    }

    fn accumulate_product(sum: &mut Element, a: &Element, b: &Element, subtract: bool) {
        if !a.numerator.is_empty() && !b.numerator.is_empty() {
            sum.accumulate(&ZZ.mul_slices(&a.numerator, &b.numerator), &(&a.denominator * &b.denominator), subtract);
        }
    }

    fn add_product(&self, acc: &mut Element, a: &Element, b: &Element, subtract: bool) {
        let mut sum = std::mem::replace(acc, Element::ZERO);
        Self::accumulate_product(&mut sum, a, b, subtract);
        *acc = self.fraction(sum.numerator, sum.denominator);
    }

    /// An integer polynomial whose product with the irrational `a` is a non-zero integer: the adjugate.
    fn adjugate(&self, a: &IntegerPoly) -> Result<Element> {
        if let ([low, high], [_, trace, _]) = (a.coefficients(), self.modulus().coefficients()) {
            return Ok(Element::new(vec![low - high * trace, -high], Integer::ONE));
        }
        let mut images = ModularImages::default();
        let element = Element::new(a.coefficients().to_vec(), Integer::ONE);
        let adjugate = until_settled(transform_primes(), |field| {
            let image = a.embed_in(&field);
            let modulus = self.modulus().embed_in(&field);
            let norm = monic_galois::resultant(&modulus, &image)?;
            if norm == 0 {
                return Ok(Step::Skip(Unlucky::ZeroDivisor));
            }
            let mut residues = monic_galois::half_gcdex(&image, &modulus)?[0].scale(&norm).into_coefficients();
            residues.resize(self.degree(), 0);
            images.push(field, residues);
            let candidate = images.stable()?.map(|values| Element::new(values, Integer::ONE));
            Ok(Step::done_if(candidate.filter(|candidate| self.mul(candidate, &element).numerator.len() == 1)))
        });
        adjugate?.map_err(Unlucky::into_error)
    }

    fn invert(&self, a: &Element) -> Result<Element> {
        if let Some(value) = a.to_rational() {
            return Ok(value.recip()?.into());
        }
        let adjugate = self.adjugate(&self.modulus().with(a.numerator.clone()).primitive()?.1)?;
        let product = self.mul(&adjugate, a).to_rational().unwrap_or_default();
        Ok(self.mul(&adjugate, &product.recip()?.into()))
    }
}

impl Ring for NumberField {
    type Element = Element;

    fn zero(&self) -> Element {
        Element::ZERO
    }

    fn one(&self) -> Element {
        Rational::ONE.into()
    }

    fn embed(&self, n: &Integer) -> Element {
        Rational::from(n.clone()).into()
    }

    fn embed_rational(&self, value: &Rational) -> Result<Element> {
        Ok(value.clone().into())
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.numerator.is_empty()
    }

    fn is_one(&self, a: &Element) -> bool {
        a.denominator.is_one() && a.numerator == [Integer::ONE]
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        Self::combined(a, b, false)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        Self::combined(a, b, true)
    }

    fn neg(&self, a: &Element) -> Element {
        Element { numerator: a.numerator.iter().map(|c| -c).collect(), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        if self.is_zero(a) || self.is_zero(b) {
            return Element::ZERO;
        }
        self.fraction(ZZ.mul_slices(&a.numerator, &b.numerator), &a.denominator * &b.denominator)
    }

    fn add_mul(&self, acc: &mut Element, a: &Element, b: &Element) {
        self.add_product(acc, a, b, false);
    }

    fn sub_mul(&self, acc: &mut Element, a: &Element, b: &Element) {
        self.add_product(acc, a, b, true);
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let mut sum = Element::ZERO;
        a.iter().zip(b).for_each(|(a, b)| Self::accumulate_product(&mut sum, a, b, false));
        self.fraction(sum.numerator, sum.denominator)
    }

    fn unit_inverse(&self, a: &Element) -> Option<Element> {
        (!self.is_zero(a)).then(|| control::infallible(|| self.invert(a)))
    }

    fn checked_mul(&self, a: &Element, b: &Element) -> Result<Element> {
        control::limits().check_integer_bits(self.size_bits(a) + self.size_bits(b))?;
        Ok(self.mul(a, b))
    }

    fn size_bits(&self, a: &Element) -> u64 {
        a.numerator.iter().map(Integer::bit_length).sum::<u64>() + a.denominator.bit_length() - 1
    }
}

impl_field!([] NumberField);

impl DenseArithmetic for NumberField {
    fn mul_slices(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        if a.len().min(b.len()) < PACKED_PRODUCT_LEN {
            return monic_dense::schoolbook(self, a, b);
        }
        let [(left, a), (right, b)] = [a, b].map(Element::clear_denominators);
        let [a, b] = [&a, &b].map(|rows| rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let denominator = left * right;
        mul_nested(&ZZ, &a, &b).into_iter().map(|row| self.fraction(row, denominator.clone())).collect()
    }
}

impl SparseArithmetic for NumberField {}
