//! Division over QQ, on integers over the least denominator that the quotient has needed so far.
//!
//! A quotient is found as a power series, one coefficient after another. Each divides by the divisor's first
//! coefficient, and only the part of that which does not cancel joins the denominator. So the integers are about as long
//! as the result, and often several times shorter than in a pseudo-division. Long quotients are found in halves, with
//! one fast product between them.

use super::split;
use crate::cutoffs;
use crate::forecast::Forecast;
use crate::multiplication::mul_low;
use crate::slices::{high, low, reversed};
use monic_domains::{Integer, QQ, Rational, Result, ZZ, control};
use std::collections::VecDeque;

struct Division<'a> {
    /// It starts with a coefficient other than 0.
    divisor: &'a [Integer],
    /// The constant that multiplies the quotient.
    factor: Rational,
    denominator: Integer,
    quotient: Vec<Rational>,
    size: Forecast,
}

/// What a run of coefficients leaves to the later ones.
struct Run {
    /// As many of its last numerators as the divisor reaches back, over the new denominator.
    numerators: Vec<Integer>,
    /// The new denominator over the old one.
    growth: Integer,
}

/// `numer / denom · factor`, where the primes of `denom` divide `support`.
fn scaled_fraction(numer: Integer, denom: &Integer, support: &Integer, factor: &Rational) -> Rational {
    let fraction = Rational::with_support(numer, denom.clone(), support);
    if factor.is_one() { fraction } else { fraction * factor }
}

impl<'a> Division<'a> {
    fn new(divisor: &'a [Integer], factor: Rational, size: Forecast) -> Self {
        Self { divisor, factor, denominator: Integer::ONE, quotient: Vec::new(), size }
    }

    /// Finds one more coefficient for each of `dividend`, which is over the present denominator.
    fn extend(&mut self, dividend: &[Integer]) -> Result<Run> {
        if dividend.len().min(self.divisor.len()) <= cutoffs::RATIONAL_DIVISION_LEN {
            return self.extend_one_by_one(dividend);
        }
        let (early, late) = dividend.split_at(dividend.len() / 2);
        let first = self.extend(early)?;
        let reach = first.numerators.len();
        let mut rest = mul_low(&ZZ, &first.numerators, self.divisor, reach + late.len()).split_off(reach);
        for (slot, c) in rest.iter_mut().zip(late) {
            control::poll()?;
            slot.negate();
            slot.add_mul(c, &first.growth);
        }
        let second = self.extend(&rest)?;
        let missing = (self.divisor.len() - 1).saturating_sub(second.numerators.len());
        let mut numerators = Vec::new();
        for c in high(&first.numerators, reach.saturating_sub(missing)) {
            control::poll()?;
            numerators.push(c * &second.growth);
        }
        numerators.extend(second.numerators);
        Ok(Run { numerators, growth: first.growth * second.growth })
    }

    fn extend_one_by_one(&mut self, dividend: &[Integer]) -> Result<Run> {
        let lead = &self.divisor[0];
        let tail = &self.divisor[1..];
        let mut newest_first = VecDeque::<Integer>::new();
        let mut growth = Integer::ONE;
        for c in dividend {
            control::poll()?;
            let mut sum = c * &growth;
            for (earlier, weight) in newest_first.iter().zip(tail) {
                sum.sub_mul(earlier, weight);
            }
            let common = sum.gcd(lead) * i64::from(lead.signum());
            let numer = sum.div_by_factor(&common);
            let step = lead.div_by_factor(&common);
            newest_first.truncate(tail.len().saturating_sub(1));
            if !step.is_one() {
                newest_first.iter_mut().for_each(|earlier| *earlier *= &step);
                growth *= &step;
                self.denominator *= &step;
            }
            let bits = numer.bit_length().max(self.denominator.bit_length());
            control::limits().check_integer_bits(bits)?;
            let coefficient = scaled_fraction(numer.clone(), &self.denominator, lead, &self.factor);
            self.size.record_coefficients(&QQ, std::slice::from_ref(&coefficient))?;
            self.quotient.push(coefficient);
            newest_first.push_front(numer);
        }
        Ok(Run { numerators: newest_first.into_iter().rev().collect(), growth })
    }
}

/// The first `len` coefficients of `a / b`. `a` is no longer than that, and `b` has a constant term.
pub(super) fn div_series(a: &[Rational], b: &[Rational], len: usize) -> Result<Vec<Rational>> {
    let (top, f) = split(a)?;
    let (bottom, g) = split(b)?;
    let mut dividend = f.into_coefficients();
    dividend.resize(len, Integer::ZERO);
    let mut division = Division::new(g.coefficients(), top / bottom, Forecast::new(len as f64));
    division.extend(&dividend)?;
    Ok(division.quotient)
}

/// The quotient and the remainder. `b` ends in a non-zero coefficient, and is no longer than `a`.
pub(super) fn div_rem(a: &[Rational], b: &[Rational]) -> Result<[Vec<Rational>; 2]> {
    let (top, f) = split(a)?;
    let (bottom, g) = split(b)?;
    let degree = g.len() - 1;
    // Read from the top down, the quotient is one of power series.
    let divisor = reversed(g.coefficients());
    // An exact quotient may well have its largest coefficients first, so its size is not forecast.
    let mut division = Division::new(&divisor, &top / bottom, Forecast::new(0.0));
    let mut lowest = division.extend(&reversed(high(f.coefficients(), degree)))?.numerators;
    lowest.reverse();
    let mut remainder = Vec::with_capacity(degree);
    for (subtracted, c) in
        mul_low(&ZZ, &lowest, g.coefficients(), degree).into_iter().zip(low(f.coefficients(), degree))
    {
        let mut numer = -subtracted;
        numer.add_mul(c, &division.denominator);
        remainder.push(scaled_fraction(numer, &division.denominator, &divisor[0], &top));
    }
    division.quotient.reverse();
    Ok([division.quotient, remainder])
}
