//! Rings with a square root of −1: ZZ_I, QQ_I and CC.

use crate::padding::pad_with;
use crate::{
    Error, EuclideanDomain, GcdDomain, Integer, IntegerRing, IntegralDomain, Rational, RationalField, RealField,
};
use crate::{QQ, RR, Result, Ring, ZZ, control};
use std::fmt;

/// `re + im·I`.
///
/// ```
/// use monic_domains::{Complex, Integer, ZZ_I};
///
/// let z = Complex { re: Integer::from(3), im: Integer::from(4) };
/// assert_eq!(ZZ_I.norm(&z), 25);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Complex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

/// A ring with `I` adjoined. Use it as [`GaussianIntegers`], [`GaussianRationals`] or [`ComplexField`].
///
/// ```
/// use monic_domains::{Complex, GcdDomain, Ring, ZZ_I};
///
/// let prime = Complex { re: 1.into(), im: 2.into() };
/// assert_eq!(ZZ_I.gcd(&ZZ_I.embed_i64(5), &ZZ_I.mul(&prime, &prime))?, prime);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ComplexRing<R>(R);

/// The Gaussian integers. Normal associates have `re > 0` and `im ≥ 0`, and division rounds to nearest.
pub type GaussianIntegers = ComplexRing<IntegerRing>;
/// The Gaussian rationals.
pub type GaussianRationals = ComplexRing<RationalField>;
/// The complex numbers in floating point. Each operation on the parts is rounded.
pub type ComplexField = ComplexRing<RealField>;

/// The Gaussian integers.
pub const ZZ_I: GaussianIntegers = ComplexRing(ZZ);
/// The Gaussian rationals.
pub const QQ_I: GaussianRationals = ComplexRing(QQ);
/// The complex numbers with 53 bits in each part.
pub const CC: ComplexField = ComplexRing(RR);

impl ComplexField {
    /// The field with this many bits in each part: at least 2.
    pub fn new(precision: u64) -> Result<Self> {
        RealField::new(precision).map(Self)
    }
}

impl<R: Ring> ComplexRing<R> {
    /// The ring of the real and imaginary parts.
    pub fn base(&self) -> &R {
        &self.0
    }

    /// `I`.
    pub fn imaginary_unit(&self) -> Complex<R::Element> {
        Complex { re: self.0.zero(), im: self.0.one() }
    }

    /// `re − im·I`.
    pub fn conjugate(&self, a: &Complex<R::Element>) -> Complex<R::Element> {
        Complex { re: a.re.clone(), im: self.0.neg(&a.im) }
    }

    /// `re² + im²`.
    pub fn norm(&self, a: &Complex<R::Element>) -> R::Element {
        self.0.add(&self.0.mul(&a.re, &a.re), &self.0.mul(&a.im, &a.im))
    }
}

impl<R: Ring> fmt::Display for ComplexRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            let base = self.0.to_string();
            match base.strip_prefix("RR") {
                Some(precision) => write!(f, "CC{precision}"),
                None => write!(f, "{base}_I"),
            }
        })
    }
}

impl<R: Ring> Ring for ComplexRing<R> {
    type Element = Complex<R::Element>;

    fn zero(&self) -> Self::Element {
        self.embed_i64(0)
    }

    fn one(&self) -> Self::Element {
        self.embed_i64(1)
    }

    fn embed(&self, n: &Integer) -> Self::Element {
        Complex { re: self.0.embed(n), im: self.0.zero() }
    }

    fn embed_rational(&self, value: &Rational) -> Result<Self::Element> {
        Ok(Complex { re: self.0.embed_rational(value)?, im: self.0.zero() })
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        self.0.is_zero(&a.re) && self.0.is_zero(&a.im)
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Complex { re: self.0.add(&a.re, &b.re), im: self.0.add(&a.im, &b.im) }
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Complex { re: self.0.sub(&a.re, &b.re), im: self.0.sub(&a.im, &b.im) }
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Complex { re: self.0.neg(&a.re), im: self.0.neg(&a.im) }
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut re = self.0.mul(&a.re, &b.re);
        let mut im = self.0.mul(&a.re, &b.im);
        self.0.sub_mul(&mut re, &a.im, &b.im);
        self.0.add_mul(&mut im, &a.im, &b.re);
        Complex { re, im }
    }

    fn checked_mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let product = self.mul(a, b);
        [&product.re, &product.im]
            .into_iter()
            .try_for_each(|part| self.0.checked_mul(part, &self.0.one()).map(drop))?;
        Ok(product)
    }

    fn unit_inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.exact_div(&self.one(), a)
    }

    fn exact_div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let (numer, denom) = if self.0.is_zero(&b.im) {
            (a.clone(), b.re.clone())
        } else {
            (self.mul(a, &self.conjugate(b)), self.norm(b))
        };
        Some(Complex { re: self.0.exact_div(&numer.re, &denom)?, im: self.0.exact_div(&numer.im, &denom)? })
    }

    fn size_bits(&self, a: &Self::Element) -> u64 {
        self.0.size_bits(&a.re) + self.0.size_bits(&a.im)
    }
}

crate::impl_field!([] GaussianRationals);
crate::impl_field!([] ComplexField);

impl IntegralDomain for GaussianIntegers {}

impl GcdDomain for GaussianIntegers {
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut a = a.clone();
        let mut b = b.clone();
        while !self.is_zero(&b) {
            control::poll()?;
            let remainder = self.div_rem(&a, &b)?.1;
            (a, b) = (b, remainder);
        }
        Ok(self.mul(&a, &self.normalizing_unit(&a)))
    }

    fn normalizing_unit(&self, a: &Self::Element) -> Self::Element {
        let (re, im) = match (a.re.signum(), a.im.signum()) {
            (..=0, 1) => (0, -1),
            (-1, ..=0) => (-1, 0),
            (0.., -1) => (0, 1),
            _ => (1, 0),
        };
        Complex { re: re.into(), im: im.into() }
    }
}

impl EuclideanDomain for GaussianIntegers {
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> Result<(Self::Element, Self::Element)> {
        if self.is_zero(b) {
            return Err(Error::DivisionByZero);
        }
        let numer = self.mul(a, &self.conjugate(b));
        let denom = self.norm(b);
        let quotient = Complex { re: numer.re.div_round(&denom), im: numer.im.div_round(&denom) };
        let remainder = self.sub(a, &self.mul(&quotient, b));
        Ok((quotient, remainder))
    }
}
