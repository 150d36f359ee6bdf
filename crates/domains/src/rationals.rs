//! The field QQ.

use crate::padding::pad;
use crate::ring_macros::ring_from_operators;
use crate::{EuclideanDomain, Field, GcdDomain, Integer, IntegralDomain, Rational, Result, Ring};
use std::fmt;

/// The field of rational numbers.
///
/// ```
/// use monic_domains::{Field, QQ, Rational};
///
/// assert_eq!(QQ.inv(&Rational::new(2, 3)?)?, Rational::new(3, 2)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RationalField;

/// The field of rational numbers.
pub const QQ: RationalField = RationalField;

impl RationalField {
    /// The least common denominator, and the values multiplied by it.
    pub fn clear_denominators(&self, values: &[Rational]) -> (Integer, Vec<Integer>) {
        let denom = common_denominator(values);
        let numers = values.iter().map(|value| denom.div_by_factor(value.denom()) * value.numer()).collect();
        (denom, numers)
    }
}

fn common_denominator(values: &[Rational]) -> Integer {
    values.iter().map(Rational::denom).fold(Integer::ONE, |lcm, d| if lcm.is_multiple_of(d) { lcm } else { lcm.lcm(d) })
}

impl fmt::Display for RationalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("QQ"))
    }
}

impl Ring for RationalField {
    ring_from_operators!(Rational);

    fn unit_inverse(&self, a: &Rational) -> Option<Rational> {
        a.recip().ok()
    }

    fn embed_rational(&self, value: &Rational) -> Result<Rational> {
        Ok(value.clone())
    }

    fn checked_pow(&self, a: &Rational, exponent: u64) -> Result<Rational> {
        Ok(Rational::from_coprime(a.numer().checked_pow(exponent)?, a.denom().checked_pow(exponent)?))
    }

    /// Sums over the least common denominator, and reduces only once.
    fn dot(&self, a: &[Rational], b: &[Rational]) -> Rational {
        if let ([x], [y, ..]) | ([x, ..], [y]) = (a, b) {
            return x * y;
        }
        let mut numer = Integer::ZERO;
        let mut denom = Integer::ONE;
        for (x, y) in a.iter().zip(b).filter(|(x, y)| !x.is_zero() && !y.is_zero()) {
            let own = x.denom() * y.denom();
            if own == denom {
                numer.add_mul(x.numer(), y.numer());
                continue;
            }
            let common = denom.gcd(&own);
            let missing = own.div_by_factor(&common);
            numer *= &missing;
            numer.add_mul(&(x.numer() * y.numer()), &denom.div_by_factor(&common));
            denom *= missing;
        }
        Rational::reduced(numer, denom)
    }

    fn size_bits(&self, a: &Rational) -> u64 {
        a.numer().bit_length() + a.denom().bit_length() - 1
    }
}

impl IntegralDomain for RationalField {}

impl GcdDomain for RationalField {
    fn gcd(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        Ok(Rational::from_coprime(a.numer().gcd(b.numer()), a.denom().lcm(b.denom())))
    }

    fn lcm(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        Rational::new(a.numer().lcm(b.numer()), a.denom().gcd(b.denom()))
    }

    fn normalizing_unit(&self, a: &Rational) -> Rational {
        a.recip().unwrap_or(Rational::ONE)
    }

    fn content(&self, elements: &[Rational]) -> Result<Rational> {
        let numer = elements.iter().fold(Integer::ZERO, |gcd, a| gcd.gcd(a.numer()));
        Ok(Rational::from_coprime(numer, common_denominator(elements)))
    }
}

impl EuclideanDomain for RationalField {
    fn div_rem(&self, a: &Rational, b: &Rational) -> Result<(Rational, Rational)> {
        Ok((a.checked_div(b)?, Rational::ZERO))
    }
}

impl Field for RationalField {}
