//! Gcd, powers and roots.

use super::euclid::shorten;
use super::{Integer, Repr, backend};
use crate::primes::word_gcd;
use crate::{Error, Result, WordModulus, control};
use std::num::NonZeroU64;

/// A power with more bits takes milliseconds, so it polls between its squarings.
const POLLED_POWER_BITS: u64 = 1 << 20;

impl Integer {
    /// The greatest common divisor, never negative.
    ///
    /// It costs O(M(n) log n) for long operands of n bits.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(-12).gcd(&18.into()), 6);
    /// ```
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Repr::Small(1), _) | (_, Repr::Small(1)) => Self::ONE,
            (Repr::Small(word), Repr::Big(big)) | (Repr::Big(big), Repr::Small(word)) if *word != 0 => {
                let word = NonZeroU64::new(word.unsigned_abs()).unwrap_or(NonZeroU64::MIN);
                word_gcd(WordModulus::new(word).reduce_limbs(backend::limbs(big)), word.get()).into()
            }
            _ if self.is_long_beside(other) => {
                let [[a, ..], [b, ..]] = shorten(self, other, backend::MAX_GCD_BITS / 2);
                a.gcd(&b)
            }
            _ => Self::from_big(self.with_both(other, backend::gcd)),
        }
    }

    /// The least common multiple, never negative.
    ///
    /// It costs a gcd, a division and a product.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(-12).lcm(&18.into()), 36);
    /// ```
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (other.div_by_factor(&self.gcd(other)) * self).abs() }
    }

    fn is_long_beside(&self, other: &Self) -> bool {
        self.bit_length().min(other.bit_length()) >= backend::MAX_GCD_BITS
    }

    fn half_gcdex(&self, other: &Self) -> (Self, Self) {
        if self.is_long_beside(other) {
            let [[a, in_a, _], [b, in_b, _]] = shorten(self, other, backend::MAX_GCD_BITS / 2);
            let (s, t, gcd) = a.gcdex(&b);
            return (s * in_a + t * in_b, gcd);
        }
        let (gcd, cofactor) = self.with_both(other, backend::half_gcdex);
        (Self::from_big(cofactor), Self::from_big(gcd))
    }

    /// `(s, t, g)` with `s·self + t·other = g`, the gcd, and `|s|` as small as possible.
    ///
    /// It costs O(M(n) log n) for long operands of n bits.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(12).gcdex(&42.into()), ((-3).into(), 1.into(), 6.into()));
    /// ```
    pub fn gcdex(&self, other: &Self) -> (Self, Self, Self) {
        if other.is_zero() {
            return (self.signum().into(), Self::ZERO, self.abs());
        }
        let (s, gcd) = self.half_gcdex(other);
        // The back ends may choose different cofactors.
        let s = s.symmetric_rem(&other.abs().div_by_factor(&gcd));
        let t = (&gcd - &s * self).div_by_factor(other);
        (s, t, gcd)
    }

    /// The inverse in `0..modulus`, if the modulus is positive and coprime to this.
    ///
    /// It costs a division and an extended gcd.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(3).inverse_mod(&7.into()), Some(5.into()));
    /// assert_eq!(Integer::from(3).inverse_mod(&6.into()), None);
    /// ```
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let (s, gcd) = modulus.is_positive().then(|| (self % modulus).half_gcdex(modulus))?;
        gcd.is_one().then(|| s % modulus)
    }

    /// The power. [`Integer::checked_pow`] also applies the size limits.
    ///
    /// It costs O(M(n)) for a result of n bits.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(2).pow(70).to_string(), "1180591620717411303424");
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        match self.to_i64().and_then(|small| small.checked_pow(exponent)) {
            Some(small) => small.into(),
            None if self.is_huge_power(exponent) => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 { square * self } else { square }
            }
            None => Self::from_big(self.with_big(|a| backend::pow(a, exponent))),
        }
    }

    /// Whether the last squaring is long enough for the transform. The back ends shift powers of 2 into place.
    fn is_huge_power(&self, exponent: u32) -> bool {
        let odd_bits = self.bit_length() - self.trailing_zeros().unwrap_or(0);
        let half_limbs = odd_bits.saturating_mul(u64::from(exponent / 2)) / 64;
        2 * odd_bits > self.bit_length() + 1 && half_limbs >= backend::TRANSFORM_LIMBS as u64
    }

    /// The power, unless it would pass the size limits.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(3).checked_pow(4)?, 81);
    /// assert!(Integer::from(3).checked_pow(u64::MAX).is_err());
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn checked_pow(&self, exponent: u64) -> Result<Self> {
        if self.bit_length() <= 1 {
            return Ok(self.pow(if exponent == 0 { 0 } else { 2 - (exponent % 2) as u32 }));
        }
        let bits = (self.log2() * exponent as f64) as u64;
        control::limits().check_integer_bits(bits)?;
        let is_power_of_two = self.trailing_zeros() == Some(self.bit_length() - 1);
        if bits > POLLED_POWER_BITS && exponent > 1 && !is_power_of_two {
            let half = self.checked_pow(exponent / 2)?;
            control::poll()?;
            let square = half.pow(2);
            return Ok(if exponent % 2 == 1 { square * self } else { square });
        }
        let too_large = |_| Error::LimitExceeded(format!("the exponent {exponent} of an integer is over 2^32 - 1"));
        Ok(self.pow(u32::try_from(exponent).map_err(too_large)?))
    }

    /// The power in `0..modulus`, if the modulus is positive and, for a negative exponent, coprime to this.
    ///
    /// It costs O(log e) modular products for the exponent e.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(2).pow_mod(&100.into(), &101.into()), Some(1.into()));
    /// ```
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        if *modulus <= 1 {
            return modulus.is_one().then_some(Self::ZERO);
        }
        let base = if exponent.is_negative() { self.inverse_mod(modulus)? } else { self % modulus };
        Some(Self::from_big(base.with_both(&exponent.abs(), |a, e| modulus.with_big(|m| backend::pow_mod(a, e, m)))))
    }

    /// The square root rounded down, or `None` for a negative number.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(99).sqrt(), Some(9.into()));
    /// ```
    pub fn sqrt(&self) -> Option<Self> {
        self.root(2)
    }

    /// The real `n`th root rounded towards zero, or `None` if there is none.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(-30).root(3), Some((-3).into()));
    /// assert_eq!(Integer::from(-30).root(2), None);
    /// ```
    pub fn root(&self, n: u32) -> Option<Self> {
        if n == 0 || self.is_negative() && n.is_multiple_of(2) {
            None
        } else if self.bit_length() <= u64::from(n) {
            Some(self.signum().into())
        } else {
            Some(Self::from_big(self.with_big(|a| backend::root(a, n))))
        }
    }

    /// The real `n`th root, if it is an integer.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::from(243).exact_root(5), Some(3.into()));
    /// assert_eq!(Integer::from(244).exact_root(5), None);
    /// ```
    pub fn exact_root(&self, n: u32) -> Option<Self> {
        self.root(n).filter(|root| root.pow(n) == *self)
    }

    /// How often `factor` divides this, and what is left. Unless this is not 0 and `|factor| > 1`, the count is 0.
    ///
    /// It takes O(log k) divisions for the count k.
    #[doc(hidden)]
    pub fn remove_factor(&self, factor: &Self) -> Result<(u64, Self)> {
        let is_proper = !self.is_zero() && factor.bit_length() > 1;
        let Some(quotient) = is_proper.then(|| self.exact_div(factor)).flatten() else { return Ok((0, self.clone())) };
        control::poll()?;
        let (squares, rest) = quotient.remove_factor(&factor.pow(2))?;
        Ok(match rest.exact_div(factor) {
            Some(rest) => (2 * squares + 2, rest),
            None => (2 * squares + 1, rest),
        })
    }

    /// `n!`.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::factorial(10), 3_628_800);
    /// ```
    pub fn factorial(n: u32) -> Self {
        (2..=n).map(Self::from).product()
    }

    /// The binomial coefficient, which is 0 for `k > n`.
    ///
    /// ```
    /// # use monic_domains::Integer;
    /// assert_eq!(Integer::binomial(52, 5), 2_598_960);
    /// ```
    pub fn binomial(n: u64, k: u64) -> Self {
        if k > n {
            return Self::ZERO;
        }
        let k = k.min(n - k);
        (0..k).map(|i| Self::from(n - i)).product::<Self>().div_by_factor(&(1..=k).map(Self::from).product())
    }
}
