//! Residues of any size.

use super::check_modulus;
use crate::padding::pad;
use crate::{FiniteField, Integer, Result, Ring, SeededRng, ZZ};
use std::fmt;
use std::sync::Arc;

/// The integers modulo any `n`, with elements in `0..n`. Use it as [`BigPrimeField`] or [`IntegersMod`].
///
/// ```
/// use monic_domains::{Integer, IntegersMod, Ring};
///
/// let clock = IntegersMod::new(Integer::from(12))?;
/// assert_eq!(clock.unit_inverse(&5.into()), Some(5.into()));
/// assert_eq!(clock.unit_inverse(&4.into()), None);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residues<const PRIME: bool>(Arc<Integer>);

/// GF(p) for a prime of any size. [`PrimeField`](crate::PrimeField) is faster below 2^64.
pub type BigPrimeField = Residues<true>;

/// Z/n for any `n` from 2 on.
pub type IntegersMod = Residues<false>;

impl<const PRIME: bool> Residues<PRIME> {
    /// Fails if the modulus is below 2 or, for a [`BigPrimeField`], not prime.
    pub fn new(modulus: impl Into<Integer>) -> Result<Self> {
        let modulus = modulus.into();
        check_modulus(&modulus, PRIME)?;
        Ok(Self(Arc::new(modulus)))
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> &Integer {
        &self.0
    }

    /// The integer in `(-n/2, n/2]` that `a` stands for.
    pub fn lift_symmetric(&self, a: &Integer) -> Integer {
        a.symmetric_rem(&self.0)
    }
}

impl<const PRIME: bool> fmt::Display for Residues<PRIME> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("GF({})", self.0))
    }
}

impl<const PRIME: bool> Ring for Residues<PRIME> {
    type Element = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn embed(&self, n: &Integer) -> Integer {
        n % self.modulus()
    }

    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= *self.0 { sum - self.modulus() } else { sum }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { difference + self.modulus() } else { difference }
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { self.modulus() - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % self.modulus()
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
        if *a >= *self.0 {
            *a -= self.modulus();
        }
    }

    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
        if a.is_negative() {
            *a += self.modulus();
        }
    }

    fn add_mul(&self, acc: &mut Integer, a: &Integer, b: &Integer) {
        acc.add_mul(a, b);
        *acc %= self.modulus();
    }

    fn sub_mul(&self, acc: &mut Integer, a: &Integer, b: &Integer) {
        acc.sub_mul(a, b);
        *acc %= self.modulus();
    }

    fn canonicalize(&self, values: &mut [Integer]) {
        for value in values.iter_mut().filter(|value| value.is_negative() || value.cmp_abs(&self.0).is_ge()) {
            *value = self.embed(value);
        }
    }

    #[inline]
    fn sums_can_stop(&self) -> bool {
        false
    }

    fn unit_inverse(&self, a: &Integer) -> Option<Integer> {
        if a.is_one() { Some(Integer::ONE) } else { a.inverse_mod(&self.0) }
    }

    fn pow_integer(&self, a: &Integer, exponent: &Integer) -> Integer {
        a.pow_mod(&exponent.abs(), &self.0).unwrap_or_default()
    }

    fn checked_pow(&self, a: &Integer, exponent: u64) -> Result<Integer> {
        Ok(self.pow_integer(a, &exponent.into()))
    }

    fn size_bits(&self, _: &Integer) -> u64 {
        self.0.bit_length()
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        ZZ.dot(a, b) % self.modulus()
    }
}

crate::impl_field!([] BigPrimeField);

impl FiniteField for BigPrimeField {
    fn extension_degree(&self) -> usize {
        1
    }

    fn random_element(&self, rng: &mut SeededRng) -> Integer {
        rng.integer_below(&self.0)
    }

    fn nth_element(&self, index: u64) -> Integer {
        self.embed(&index.into())
    }

    fn pth_root(&self, a: &Integer) -> Integer {
        a.clone()
    }
}
