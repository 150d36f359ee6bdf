//! The rings K\[x\]/(m).

use crate::half_gcdex;
use monic_dense::slices::{add_shifted, sub_shifted, trim};
use monic_dense::{DenseArithmetic, DensePoly, ModularProduct, PolyModulus, mul_nested, schoolbook};
use monic_domains::padding::pad;
use monic_domains::{Error, Field, Integer, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use std::fmt;
use std::sync::Arc;

/// From this length, one packed product beats reducing after each product of coefficients.
const PACKED_PRODUCT_LEN: usize = 3;

/// The polynomials over a field modulo one of positive degree, which may be reducible.
///
/// An element is its coordinates: the coefficients of a polynomial in the generator from degree 0 up, with no leading
/// zeros. It is a unit if that polynomial is coprime to the modulus. A product costs one product of polynomials and one
/// remainder, and an inverse one extended gcd.
///
/// For an irreducible modulus, [`ExtensionField`](crate::ExtensionField) and `monic-numberfield` give fields, over which
/// polynomials have gcds and factors.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{QQ, Ring};
/// use monic_expr::ExprRing;
/// use monic_galois::QuotientRing;
///
/// let dual_numbers = QuotientRing::new(&DensePoly::parse(QQ, "x", "x^2")?, "e")?;
/// assert_eq!(dual_numbers.to_string(), "QQ<e: e**2>");
/// assert_eq!(dual_numbers.parse("(2 + e)^3")?, dual_numbers.parse("8 + 12*e")?);
/// assert_eq!(dual_numbers.parse("1/(1 + e)")?, dual_numbers.parse("1 - e")?);
/// assert_eq!(dual_numbers.unit_inverse(&dual_numbers.generator()), None);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "FiniteExtension", alias = "MonogenicFiniteExtension")]
pub struct QuotientRing<F: DenseArithmetic + Field>(Arc<Definition<F>>);

#[derive(Debug)]
struct Definition<F: DenseArithmetic> {
    modulus: PolyModulus<F>,
    generator: String,
    kernel: Option<ModularProduct<F>>,
}

impl<F: DenseArithmetic + Field> QuotientRing<F> {
    /// The ring in which `generator` names a root of `modulus`. A constant modulus is refused.
    #[inline(never)]
    pub fn new(modulus: &DensePoly<F>, generator: &str) -> Result<Self> {
        if modulus.is_constant() {
            let shown = modulus.to_expr(generator).abbreviated();
            return Err(Error::Domain(format!(
                "the modulus of a quotient ring must have a positive degree, unlike {shown}"
            )));
        }
        let kernel = modulus.ring().modular_product(modulus.len() - 1);
        Ok(Self(Arc::new(Definition { modulus: PolyModulus::new(modulus)?, generator: generator.into(), kernel })))
    }

    /// The field of coefficients.
    pub fn base(&self) -> &F {
        self.modulus().ring()
    }

    /// The modulus, made monic.
    pub fn modulus(&self) -> &DensePoly<F> {
        self.0.modulus.poly()
    }

    /// The degree of the modulus, which is the dimension over the base.
    pub fn degree(&self) -> usize {
        self.0.modulus.degree()
    }

    /// The name of the generator.
    pub fn generator_name(&self) -> &str {
        &self.0.generator
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Vec<F::Element> {
        self.element(vec![self.base().zero(), self.base().one()])
    }

    /// The value at the generator of the polynomial with these coefficients, from degree 0 up.
    pub fn element(&self, coefficients: Vec<F::Element>) -> Vec<F::Element> {
        self.reduced(DensePoly::new(self.base().clone(), coefficients))
    }

    /// The polynomial of degree below the modulus whose value at the generator is `a`.
    pub fn to_poly(&self, a: &[F::Element]) -> DensePoly<F> {
        self.modulus().with(a.to_vec())
    }

    fn reduced(&self, unreduced: DensePoly<F>) -> Vec<F::Element> {
        if unreduced.len() <= self.degree() {
            return unreduced.into_coefficients();
        }
        if let Some(kernel) = self.kernel_for(unreduced.coefficients(), &[], &[]) {
            let mut remainder = unreduced.into_coefficients();
            self.add_by_kernel(kernel, &mut remainder, &[], &[]);
            return remainder;
        }
        let remainder = if self.base().has_bounded_elements() {
            control::uninterrupted(|| self.0.modulus.reduce(unreduced)).unwrap_or_else(|error| panic!("{error}"))
        } else {
            control::infallible(|| unreduced.rem(self.modulus()))
        };
        remainder.into_coefficients()
    }

    /// The base's kernel for `acc + a * b`, if it has one and these are short enough for it.
    fn kernel_for(&self, acc: &[F::Element], a: &[F::Element], b: &[F::Element]) -> Option<ModularProduct<F>> {
        self.0.kernel.filter(|_| acc.len() <= 2 * self.degree() && a.len().max(b.len()) <= self.degree())
    }

    fn add_by_kernel(&self, kernel: ModularProduct<F>, acc: &mut Vec<F::Element>, a: &[F::Element], b: &[F::Element]) {
        kernel(self.base(), acc, a, b, self.modulus().coefficients());
        trim(self.base(), acc);
    }

    fn constant(&self, value: F::Element) -> Vec<F::Element> {
        if self.base().is_zero(&value) { Vec::new() } else { vec![value] }
    }
}

impl<F: DenseArithmetic + Field> PartialEq for QuotientRing<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus() && self.0.generator == other.0.generator
    }
}

impl<F: DenseArithmetic + Field + Eq> Eq for QuotientRing<F> {}

impl<F: DenseArithmetic + Field> fmt::Display for QuotientRing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.generator_name();
        pad(f, format_args!("{}<{name}: {}>", self.base(), self.modulus().to_expr(name)))
    }
}

impl<F: DenseArithmetic + Field> Ring for QuotientRing<F> {
    type Element = Vec<F::Element>;

    fn zero(&self) -> Self::Element {
        Vec::new()
    }

    fn one(&self) -> Self::Element {
        vec![self.base().one()]
    }

    fn embed(&self, n: &Integer) -> Self::Element {
        self.constant(self.base().embed(n))
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        add_shifted(self.base(), a, b, 0);
        trim(self.base(), a);
    }

    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        sub_shifted(self.base(), a, b, 0);
        trim(self.base(), a);
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|c| self.base().neg(c)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if a.is_empty() || b.is_empty() {
            Vec::new()
        } else if let Some(kernel) = self.kernel_for(&[], a, b) {
            let mut product = Vec::new();
            self.add_by_kernel(kernel, &mut product, a, b);
            product
        } else if self.base().has_bounded_elements() {
            self.reduced(self.modulus().with(self.base().mul_slices(a, b)))
        } else {
            control::infallible(|| self.checked_mul(a, b))
        }
    }

    fn checked_mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        if self.base().has_bounded_elements() {
            return Ok(self.mul(a, b));
        }
        Ok(self.0.modulus.mul(&self.to_poly(a), &self.to_poly(b))?.into_coefficients())
    }

    fn add_mul(&self, acc: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        match self.kernel_for(acc, a, b) {
            _ if a.is_empty() || b.is_empty() => {}
            Some(kernel) => self.add_by_kernel(kernel, acc, a, b),
            None => self.add_assign(acc, &self.mul(a, b)),
        }
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = Vec::new();
        let pairs = a.iter().zip(b).filter(|(a, b)| !a.is_empty() && !b.is_empty());
        if self.0.kernel.is_some() || !self.base().has_bounded_elements() {
            pairs.for_each(|(a, b)| self.add_mul(&mut sum, a, b));
            return sum;
        }
        // One remainder serves the whole sum.
        pairs.for_each(|(a, b)| add_shifted(self.base(), &mut sum, &self.base().mul_slices(a, b), 0));
        self.reduced(self.modulus().with(sum))
    }

    fn canonicalize(&self, values: &mut [Self::Element]) {
        values.iter_mut().for_each(|value| *value = self.element(std::mem::take(value)));
    }

    #[inline]
    fn sums_can_stop(&self) -> bool {
        self.base().sums_can_stop()
    }

    fn unit_inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        if let [constant] = &a[..] {
            return self.base().unit_inverse(constant).map(|inverse| vec![inverse]);
        }
        let [inverse, gcd] = control::infallible(|| half_gcdex(&self.to_poly(a), self.modulus()));
        gcd.is_one().then(|| inverse.into_coefficients())
    }

    fn size_bits(&self, a: &Self::Element) -> u64 {
        let base = self.base();
        if base.has_bounded_elements() {
            return self.degree() as u64 * base.size_bits(&base.one());
        }
        a.iter().map(|c| base.size_bits(c)).sum()
    }
}

impl<F: DenseArithmetic + Field> ExprRing for QuotientRing<F> {
    fn to_expr(&self, a: &Self::Element) -> Expr {
        self.to_poly(a).to_expr(self.generator_name())
    }

    fn read_atom(&self, atom: &Expr) -> Result<Self::Element> {
        if atom.as_symbol() == Some(self.generator_name()) {
            return Ok(self.generator());
        }
        match self.base().read(atom) {
            Err(Error::CoercionFailed(_)) => Err(atom.not_in(self)),
            outcome => outcome.map(|value| self.constant(value)),
        }
    }
}

impl<F: DenseArithmetic + Field> DenseArithmetic for QuotientRing<F> {
    fn mul_slices(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        if a.len().min(b.len()) < PACKED_PRODUCT_LEN {
            return schoolbook(self, a, b);
        }
        let [a, b] = [a, b].map(|rows| rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
        mul_nested(self.base(), &a, &b).into_iter().map(|row| self.element(row)).collect()
    }

    fn fast_product_len(&self) -> usize {
        PACKED_PRODUCT_LEN
    }

    fn has_bounded_elements(&self) -> bool {
        self.base().has_bounded_elements()
    }
}

impl<F: DenseArithmetic + Field> monic_sparse::SparseArithmetic for QuotientRing<F> {}

/// The [`Ring`] methods, except those that invert, of a type whose field `.0` is a [`QuotientRing`].
#[doc(hidden)]
#[macro_export]
macro_rules! ring_from_quotient {
    () => {
        $crate::ring_from_quotient! {
            zero() -> Self::Element;
            one() -> Self::Element;
            embed(n: &$crate::domains::Integer) -> Self::Element;
            characteristic() -> $crate::domains::Integer;
            is_zero(a: &Self::Element) -> bool;
            add(a: &Self::Element, b: &Self::Element) -> Self::Element;
            sub(a: &Self::Element, b: &Self::Element) -> Self::Element;
            add_assign(a: &mut Self::Element, b: &Self::Element);
            sub_assign(a: &mut Self::Element, b: &Self::Element);
            neg(a: &Self::Element) -> Self::Element;
            mul(a: &Self::Element, b: &Self::Element) -> Self::Element;
            checked_mul(a: &Self::Element, b: &Self::Element) -> $crate::domains::Result<Self::Element>;
            add_mul(acc: &mut Self::Element, a: &Self::Element, b: &Self::Element);
            dot(a: &[Self::Element], b: &[Self::Element]) -> Self::Element;
            canonicalize(values: &mut [Self::Element]);
            sums_can_stop() -> bool;
            size_bits(a: &Self::Element) -> u64;
        }
    };
    ($($method:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)+) => {$(
        #[inline]
        fn $method(&self, $($argument: $type),*) $(-> $result)? {
            $crate::domains::Ring::$method(&self.0, $($argument),*)
        }
    )+};
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{FiniteField, PrimeField, QQ, SeededRng, axioms};

    fn check_axioms<F: DenseArithmetic + Field>(base: F, modulus: &str) {
        let ring = QuotientRing::new(&DensePoly::parse(base, "z", modulus).unwrap(), "z").unwrap();
        let samples =
            ["0", "1", "-2", "z", "z + 1", "z^2 - 1", "5*z^7 - z^4 + 3"].map(|text| ring.parse(text).unwrap());
        axioms::check_ring(&ring, &samples);
        for a in &samples {
            let is_coprime = crate::gcd(&ring.to_poly(a), ring.modulus()).unwrap().is_one();
            assert_eq!(ring.unit_inverse(a).is_some(), is_coprime, "{a:?} in {ring}");
            assert_eq!(ring.read(&ring.to_expr(a)).as_ref(), Ok(a));
        }
        assert_eq!(ring.mul_slices(&samples, &samples), schoolbook(&ring, &samples, &samples));
    }

    #[test]
    fn the_axioms_hold_with_zero_divisors_and_nilpotents() {
        for modulus in ["z + 1", "z^2", "z^2 + z + 1", "3*(z + 1)^2*(z^3 - z)", "z^70 - z"] {
            check_axioms(QQ, modulus);
            for p in [2, 7, (1 << 61) - 1] {
                check_axioms(PrimeField::new(p).unwrap(), modulus);
            }
        }
    }

    #[test]
    fn constant_moduli_and_foreign_symbols_are_refused() {
        let ring = |modulus| QuotientRing::new(&DensePoly::parse(QQ, "z", modulus).unwrap(), "z");
        assert!(matches!(ring("0"), Err(Error::Domain(_))) && matches!(ring("3"), Err(Error::Domain(_))));
        assert_eq!(ring("z^2").unwrap().parse("y").unwrap_err().to_string(), "y is not in QQ<z: z**2>");
    }

    #[test]
    fn products_are_remainders_with_and_without_the_kernel() {
        let rng = &mut SeededRng::new(1);
        for (p, suits_kernel) in [(2, false), (65521, false), ((1 << 61) - 1, true), (u64::MAX - 58, false)] {
            let prime = PrimeField::new(p).unwrap();
            for degree in [1, 2, 16, 17] {
                let largest = DensePoly::new(prime, vec![p - 1; degree]);
                let random = largest.with((0..degree).map(|_| prime.random_element(rng)).collect());
                let modulus = DensePoly::one(prime).shift_left(degree) + &largest;
                let ring = QuotientRing::new(&modulus, "z").unwrap();
                assert_eq!(ring.0.kernel.is_some(), suits_kernel && degree <= 16);
                for a in [&largest, &random] {
                    let [left, right] = [a, &largest].map(|f| f.coefficients().to_vec());
                    let product = (a * &largest).rem(&modulus).unwrap();
                    assert_eq!(ring.mul(&left, &right), product.coefficients());
                    assert_eq!(ring.element((a * &largest).into_coefficients()), product.coefficients());
                    let mut sum = left.clone();
                    ring.add_mul(&mut sum, &left, &right);
                    assert_eq!(sum, (product + a).coefficients());
                }
            }
        }
    }
}
