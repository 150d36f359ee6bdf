//! Residues that fit one word.

use super::{WordModulus, check_modulus, kernels};
use crate::padding::pad;
use crate::vector::Level;
use crate::{FiniteField, Integer, Result, Ring, SeededRng};
use std::fmt;
use std::num::NonZeroU64;

/// The integers modulo a word, with elements in `0..n`. Use it as [`PrimeField`] or [`WordIntegersMod`].
///
/// ```
/// use monic_domains::{PrimeField, Ring};
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.mul(&3, &5), 1);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordResidues<const PRIME: bool>(WordModulus);

/// GF(p) for a prime below 2^64.
#[doc(alias = "GF", alias = "FF")]
pub type PrimeField = WordResidues<true>;

/// Z/n for any `n` from 2 to 2^64 − 1.
pub type WordIntegersMod = WordResidues<false>;

impl<const PRIME: bool> WordResidues<PRIME> {
    /// Fails if the modulus is below 2 or, for a [`PrimeField`], not prime.
    pub fn new(modulus: u64) -> Result<Self> {
        check_modulus(&modulus.into(), PRIME)?;
        Ok(Self::trusted(modulus))
    }

    pub(crate) fn trusted(modulus: u64) -> Self {
        Self(WordModulus::new(NonZeroU64::new(modulus).unwrap_or(NonZeroU64::MIN)))
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.0.get()
    }

    /// The same arithmetic on words passed by value, with the reductions that kernels need.
    #[inline]
    #[doc(hidden)]
    pub fn arithmetic(&self) -> &WordModulus {
        &self.0
    }

    /// The integer in `(-n/2, n/2]` that `a` stands for.
    #[inline]
    pub fn lift_symmetric(&self, a: u64) -> i64 {
        if a > self.modulus() / 2 { a.wrapping_sub(self.modulus()) as i64 } else { a as i64 }
    }
}

impl<const PRIME: bool> fmt::Display for WordResidues<PRIME> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("GF({})", self.modulus()))
    }
}

impl<const PRIME: bool> Ring for WordResidues<PRIME> {
    type Element = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn embed(&self, n: &Integer) -> u64 {
        self.0.reduce_integer(n)
    }

    fn characteristic(&self) -> Integer {
        self.modulus().into()
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(*a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(*a, *b)
    }

    #[inline]
    fn canonicalize(&self, values: &mut [u64]) {
        if values.iter().fold(false, |is_any, &value| is_any | (value >= self.modulus())) {
            values.iter_mut().for_each(|value| *value = self.0.reduce(*value));
        }
    }

    #[inline]
    fn sums_can_stop(&self) -> bool {
        false
    }

    #[inline]
    fn unit_inverse(&self, a: &u64) -> Option<u64> {
        if *a == 1 { Some(1) } else { self.0.inverse(*a) }
    }

    fn pow(&self, a: &u64, exponent: u64) -> u64 {
        self.0.pow(*a, exponent)
    }

    fn checked_pow(&self, a: &u64, exponent: u64) -> Result<u64> {
        Ok(self.0.pow(*a, exponent))
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        kernels::dot(Level::current(), &self.0, a, b)
    }

    #[inline]
    fn mul_each(&self, acc: &mut [u64], factors: &[u64]) {
        kernels::mul_each(Level::current(), &self.0, acc, factors);
    }

    #[inline]
    fn sum_slice(&self, terms: &[u64]) -> u64 {
        if self.modulus().checked_mul(terms.len() as u64).is_some() {
            return self.0.reduce(terms.iter().fold(0, |sum, &term| term.wrapping_add(sum)));
        }
        self.0.reduce_u128(terms.iter().map(|&term| u128::from(term)).sum())
    }

    #[inline]
    fn add_scaled(&self, acc: &mut [u64], a: &[u64], scalar: &u64) {
        kernels::add_scaled(Level::current(), &self.0, acc, a, *scalar);
    }
}

crate::impl_field!([] PrimeField);

impl FiniteField for PrimeField {
    fn extension_degree(&self) -> usize {
        1
    }

    fn random_element(&self, rng: &mut SeededRng) -> u64 {
        rng.below(self.modulus())
    }

    fn nth_element(&self, index: u64) -> u64 {
        self.0.reduce(index)
    }

    fn pth_root(&self, a: &u64) -> u64 {
        *a
    }
}
