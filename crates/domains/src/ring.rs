//! The ladder of ring traits.

use crate::{Error, Integer, Rational, Result, SeededRng, control};
use std::fmt::{Debug, Display};
use std::hash::Hash;

/// A commutative ring with 1, as a value that operates on plain elements.
///
/// Elements are canonical: equal values compare equal. A ring only takes elements that it, or an equal ring, made.
/// `Display` gives the ring's name, such as `GF(7)`.
///
/// ```
/// use monic_domains::{PrimeField, Ring, ZZ};
///
/// fn cube<R: Ring>(ring: &R, n: i64) -> R::Element {
///     ring.pow(&ring.embed_i64(n), 3)
/// }
/// assert_eq!(cube(&ZZ, 5), 125);
/// assert_eq!(cube(&PrimeField::new(7)?, 5), 6);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait Ring: Clone + PartialEq + Debug + Display + Send + Sync + 'static {
    /// The type of the elements.
    type Element: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// 0.
    fn zero(&self) -> Self::Element;
    /// 1.
    fn one(&self) -> Self::Element;
    /// The image of an integer.
    fn embed(&self, n: &Integer) -> Self::Element;
    /// The smallest positive integer whose image is 0, or 0 if there is none.
    fn characteristic(&self) -> Integer;
    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse of `a`, if it is a unit.
    fn unit_inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The only `q` with `q * b = a`, if there is one. The default only divides by units.
    #[doc(alias = "exquo")]
    fn exact_div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.unit_inverse(b).map(|inverse| self.mul(a, &inverse))
    }

    /// The image of a machine integer.
    #[inline]
    fn embed_i64(&self, n: i64) -> Self::Element {
        self.embed(&n.into())
    }

    /// The image of a fraction, if its denominator divides its numerator in this ring.
    fn embed_rational(&self, value: &Rational) -> Result<Self::Element> {
        let numer = self.embed(value.numer());
        if value.denom().is_one() {
            return Ok(numer);
        }
        self.exact_div(&numer, &self.embed(value.denom()))
            .ok_or_else(|| Error::CoercionFailed(format!("{value} is not in {self}")))
    }

    /// Whether `a` is 1.
    #[inline]
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// `a += b`.
    #[inline]
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        *a = self.add(a, b);
    }

    /// `a -= b`.
    #[inline]
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        *a = self.sub(a, b);
    }

    /// `a *= b`.
    #[inline]
    fn mul_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        *a = self.mul(a, b);
    }

    /// `acc += a * b`.
    #[inline]
    fn add_mul(&self, acc: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.add_assign(acc, &self.mul(a, b));
    }

    /// `acc -= a * b`.
    #[inline]
    fn sub_mul(&self, acc: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.sub_assign(acc, &self.mul(a, b));
    }

    /// `a^exponent`, with 0^0 = 1. Like an operator, it stops where [`Ring::checked_pow`] would fail.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        control::infallible(|| self.checked_pow(a, exponent))
    }

    /// `a^|exponent|`, for rings whose elements do not grow.
    fn pow_integer(&self, a: &Self::Element, exponent: &Integer) -> Self::Element {
        let Some(top) = exponent.bit_length().checked_sub(1) else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            if bit % SQUARINGS_PER_POLL == SQUARINGS_PER_POLL - 1 || self.size_bits(&power) > GROWTH_PROBE_BITS {
                control::checkpoint();
            }
            let square = self.mul(&power, &power);
            if exponent.magnitude_bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// `a * b`, unless the work is interrupted or would pass the size limits.
    fn checked_mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        Ok(self.mul(a, b))
    }

    /// `a^exponent`, unless the work is interrupted or would pass the size limits.
    fn checked_pow(&self, a: &Self::Element, exponent: u64) -> Result<Self::Element> {
        if exponent == 0 {
            return Ok(self.one());
        }
        let mut power = a.clone();
        for bit in (0..exponent.ilog2()).rev() {
            control::poll()?;
            // Doubling the size at each remaining step would pass the limit: stop before the slow steps.
            let before = self.size_bits(&power);
            power = self.checked_mul(&power, &power)?;
            let size = self.size_bits(&power);
            if size > GROWTH_PROBE_BITS && size > before + before / 2 {
                control::limits().check_integer_bits(size.saturating_mul(1 << bit))?;
            }
            if exponent >> bit & 1 == 1 {
                power = self.checked_mul(&power, a)?;
            }
        }
        Ok(power)
    }

    /// About how many bits `a` takes, for cost estimates and limits.
    fn size_bits(&self, _a: &Self::Element) -> u64 {
        64
    }

    /// Reduces values of the element type that are not canonical, such as 10 in GF(7). Constructors call it.
    #[doc(hidden)]
    #[inline]
    fn canonicalize(&self, _values: &mut [Self::Element]) {}

    /// Whether a sum of two elements can be interrupted, as one that takes a gcd can.
    #[doc(hidden)]
    #[inline]
    fn sums_can_stop(&self) -> bool {
        true
    }

    /// The sum of `a[i] * b[i]` over the shorter length.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }

    /// `acc[i] += a[i] * scalar` over the shorter length.
    fn add_scaled(&self, acc: &mut [Self::Element], a: &[Self::Element], scalar: &Self::Element) {
        acc.iter_mut().zip(a).for_each(|(acc, a)| self.add_mul(acc, a, scalar));
    }

    /// `acc[i] *= factors[i]` over the shorter length.
    fn mul_each(&self, acc: &mut [Self::Element], factors: &[Self::Element]) {
        acc.iter_mut().zip(factors).for_each(|(acc, factor)| self.mul_assign(acc, factor));
    }

    /// The sum, from left to right.
    fn sum_slice(&self, terms: &[Self::Element]) -> Self::Element {
        let mut sum = self.zero();
        terms.iter().for_each(|term| self.add_assign(&mut sum, term));
        sum
    }

    /// The sum, paired in a balanced tree.
    fn sum(&self, terms: Vec<Self::Element>) -> Self::Element {
        balanced(terms, |a, b| self.add_assign(a, b)).unwrap_or_else(|| self.zero())
    }

    /// The product, paired in a balanced tree.
    fn product(&self, factors: Vec<Self::Element>) -> Self::Element {
        balanced(factors, |a, b| self.mul_assign(a, b)).unwrap_or_else(|| self.one())
    }
}

/// Squarings of small elements that take far longer than reading the clock.
const SQUARINGS_PER_POLL: u64 = 64;
/// From this size on, an element that doubles when squared is taken to go on doubling.
const GROWTH_PROBE_BITS: u64 = 1 << 18;

fn balanced<T>(mut items: Vec<T>, combine: impl Fn(&mut T, &T)) -> Option<T> {
    while items.len() > 1 {
        let mut source = items.into_iter();
        items = Vec::with_capacity(source.len().div_ceil(2));
        while let Some(mut first) = source.next() {
            if let Some(second) = source.next() {
                combine(&mut first, &second);
            }
            items.push(first);
        }
    }
    items.pop()
}

/// A ring without zero divisors, where [`Ring::exact_div`] finds every exact quotient.
///
/// ```
/// use monic_domains::{IntegralDomain, ZZ};
///
/// fn cancels<R: IntegralDomain>(ring: &R, a: &R::Element, b: &R::Element) -> bool {
///     ring.exact_div(&ring.mul(a, b), b).as_ref() == Some(a)
/// }
/// assert!(cancels(&ZZ, &6.into(), &4.into()));
/// ```
pub trait IntegralDomain: Ring {}

/// An integral domain with greatest common divisors.
///
/// ```
/// use monic_domains::{GcdDomain, ZZ};
///
/// assert_eq!(ZZ.content(&[12.into(), 18.into(), 27.into()])?, 3);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait GcdDomain: IntegralDomain {
    /// A greatest common divisor; 0 for two zeros.
    ///
    /// In a field every non-zero element is one: QQ gives the gcd of the numerators over the lcm of the
    /// denominators, and other fields give 1. Elsewhere it is the normal associate.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// The unit `u` that makes `u * a` the normal associate: positive in ZZ, 1 in a field. It is 1 for 0.
    fn normalizing_unit(&self, a: &Self::Element) -> Self::Element;

    /// A least common multiple, normalised; 0 if either is 0.
    fn lcm(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let Some(cofactor) = self.exact_div(b, &self.gcd(a, b)?) else { return Ok(self.zero()) };
        let multiple = self.mul(a, &cofactor);
        Ok(self.mul(&multiple, &self.normalizing_unit(&multiple)))
    }

    /// The gcd of all the elements.
    fn content(&self, elements: &[Self::Element]) -> Result<Self::Element> {
        let mut sorted: Vec<_> = elements.iter().collect();
        // Small elements first make the later gcds cheap.
        sorted.sort_by_cached_key(|a| self.size_bits(a));
        let mut content = self.zero();
        for a in sorted {
            content = self.gcd(&content, a)?;
            if self.is_one(&content) {
                break;
            }
        }
        Ok(content)
    }
}

/// A gcd domain with division with remainder.
///
/// ```
/// use monic_domains::{EuclideanDomain, ZZ};
///
/// assert_eq!(ZZ.div_rem(&(-7).into(), &2.into())?, ((-4).into(), 1.into()));
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait EuclideanDomain: GcdDomain {
    /// `(q, r)` with `a = q * b + r` and `r` smaller than `b`.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> Result<(Self::Element, Self::Element)>;

    /// `(s, t, g)` with `s * a + t * b = g`, the normal associate of the gcd.
    fn gcdex(&self, a: &Self::Element, b: &Self::Element) -> Result<(Self::Element, Self::Element, Self::Element)> {
        let mut older = (self.one(), self.zero(), a.clone());
        let mut newer = (self.zero(), self.one(), b.clone());
        while !self.is_zero(&newer.2) {
            control::poll()?;
            let (quotient, remainder) = self.div_rem(&older.2, &newer.2)?;
            self.sub_mul(&mut older.0, &quotient, &newer.0);
            self.sub_mul(&mut older.1, &quotient, &newer.1);
            older.2 = remainder;
            std::mem::swap(&mut older, &mut newer);
        }
        let unit = self.normalizing_unit(&older.2);
        Ok((self.mul(&older.0, &unit), self.mul(&older.1, &unit), self.mul(&older.2, &unit)))
    }
}

/// A ring in which all non-zero elements are units. [`impl_field!`](crate::impl_field) fills in the ladder.
///
/// ```
/// use monic_domains::{Field, PrimeField};
///
/// assert_eq!(PrimeField::new(7)?.div(&1, &3)?, 5);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait Field: EuclideanDomain {
    /// `1 / a`.
    #[inline]
    fn inv(&self, a: &Self::Element) -> Result<Self::Element> {
        self.unit_inverse(a).ok_or(Error::DivisionByZero)
    }

    /// `a / b`.
    #[inline]
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.exact_div(a, b).ok_or(Error::DivisionByZero)
    }
}

/// A field with p^n elements.
///
/// ```
/// use monic_domains::{FiniteField, PrimeField, Ring};
///
/// let field = PrimeField::new(101)?;
/// assert_eq!(field.pow_integer(&17, &field.order()), 17);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait FiniteField: Field {
    /// The degree n over the prime field.
    fn extension_degree(&self) -> usize;

    /// A uniformly random element.
    fn random_element(&self, rng: &mut SeededRng) -> Self::Element;

    /// An element for each index: distinct for those below the order, with 0 first and then 1.
    fn nth_element(&self, index: u64) -> Self::Element;

    /// The number of elements.
    fn order(&self) -> Integer {
        self.characteristic().pow(self.extension_degree() as u32)
    }

    /// The only `b` with `b^p = a`.
    fn pth_root(&self, a: &Self::Element) -> Self::Element {
        self.pow_integer(a, &(self.order() / self.characteristic()))
    }
}
