//! Expanding expressions into sums of products of radicals.

use crate::AlgebraicNumber;
use monic_domains::{Integer, Rational, Result, control, primes};
use monic_expr::Expr;
use std::collections::BTreeMap;

/// Primes below this are split off an integer under a root. What is left stays in one piece.
const SMALL_PRIME_BOUND: u64 = 1000;

/// Bases with their positive exponents.
pub(super) type Monomial = BTreeMap<Expr, Rational>;
pub(super) type Sum = BTreeMap<Monomial, Rational>;

pub(super) fn constant(value: Rational) -> Sum {
    Sum::from_iter((!value.is_zero()).then(|| (Monomial::new(), value)))
}

fn power_of(base: &Expr, exponent: Rational) -> Sum {
    Sum::from([(Monomial::from_iter((!exponent.is_zero()).then(|| (base.clone(), exponent))), Rational::ONE)])
}

fn add_scaled(sum: &mut Sum, other: Sum, scalar: &Rational) {
    for (monomial, c) in other {
        let total = sum.remove(&monomial).unwrap_or_default() + c * scalar;
        if !total.is_zero() {
            sum.insert(monomial, total);
        }
    }
}

/// For each base, the exponent at which its power is rewritten, and the result.
#[derive(Clone, Default)]
pub(super) struct Rules(BTreeMap<Expr, (Rational, Sum)>);

impl Rules {
    fn reduce(&self, mut monomial: Monomial) -> Result<Sum> {
        let due = monomial
            .iter()
            .find_map(|(base, exponent)| self.0.get_key_value(base).filter(|(_, rule)| *exponent >= rule.0));
        let Some((base, (limit, replacement))) = due else { return Ok(Sum::from([(monomial, Rational::ONE)])) };
        let left = monomial.remove(base).unwrap_or_default() - limit;
        if !left.is_zero() {
            monomial.insert(base.clone(), left);
        }
        self.mul(&Sum::from([(monomial, Rational::ONE)]), replacement)
    }

    pub(super) fn mul(&self, a: &Sum, b: &Sum) -> Result<Sum> {
        let mut product = Sum::new();
        for (left, c) in a {
            control::poll()?;
            for (right, d) in b {
                let mut monomial = left.clone();
                right.iter().for_each(|(base, exponent)| *monomial.entry(base.clone()).or_default() += exponent);
                add_scaled(&mut product, self.reduce(monomial)?, &(c * d));
            }
        }
        Ok(product)
    }

    /// The value at `point` of the polynomial with these coefficients over `divisor`.
    fn substitute(&self, coefficients: &[Integer], divisor: &Integer, point: &Sum) -> Result<Sum> {
        coefficients.iter().rev().try_fold(Sum::new(), |sum, c| {
            let mut sum = self.mul(&sum, point)?;
            add_scaled(&mut sum, constant(Rational::new(c.clone(), divisor.clone())?), &Rational::ONE);
            Ok(sum)
        })
    }

    fn integer_power(&mut self, base: &Expr, exponent: &Integer) -> Result<Sum> {
        let mut sum = self.expand(base)?;
        if exponent.is_negative() {
            let value = AlgebraicNumber::from_expr(base)?;
            let poly = value.minimal_polynomial().coefficients();
            sum = self.substitute(&poly[1..], &-&poly[0], &sum)?;
        }
        (0..exponent.bit_length()).rev().try_fold(constant(Rational::ONE), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.magnitude_bit(bit) { self.mul(&square, &sum) } else { Ok(square) }
        })
    }

    fn fractional_power(&mut self, base: &Expr, exponent: &Rational) -> Result<Sum> {
        let whole = exponent.floor();
        let part = exponent - Rational::from(whole.clone());
        if !part.is_zero() && !self.0.contains_key(base) {
            let replacement = self.expand(base)?;
            self.0.entry(base.clone()).or_insert((Rational::ONE, replacement));
        }
        let whole = self.integer_power(base, &whole)?;
        self.mul(&whole, &power_of(base, part))
    }

    /// A power of a positive rational, prime by prime.
    fn rational_power(&mut self, value: &Rational, exponent: &Rational) -> Result<Sum> {
        let mut product = constant(Rational::ONE);
        for (mut rest, exponent) in [(value.numer().clone(), exponent.clone()), (value.denom().clone(), -exponent)] {
            let mut factors = Vec::new();
            for prime in (2..SMALL_PRIME_BOUND).filter(|&n| primes::is_prime_word(n)).map(Integer::from) {
                let mut count = 0;
                while let Some(quotient) = rest.exact_div(&prime) {
                    (rest, count) = (quotient, count + 1);
                }
                factors.push((prime, count));
            }
            factors.push(rest.exact_root(2).map_or((rest, 1), |root| (root, 2)));
            for (base, count) in factors.into_iter().filter(|(base, count)| *count > 0 && !base.is_one()) {
                let power = self.fractional_power(&Expr::number(base), &(&exponent * count))?;
                product = self.mul(&product, &power)?;
            }
        }
        Ok(product)
    }

    /// A number that is known only by its minimal polynomial.
    fn opaque(&mut self, expr: &Expr) -> Result<Sum> {
        if !self.0.contains_key(expr) {
            let value = AlgebraicNumber::from_expr(expr)?;
            let (poly, mut replacement) = (value.minimal_polynomial(), Sum::new());
            for (degree, c) in poly.coefficients()[..value.degree()].iter().enumerate() {
                add_scaled(
                    &mut replacement,
                    power_of(expr, degree.into()),
                    &Rational::new(-c, poly.leading_coefficient())?,
                );
            }
            self.0.insert(expr.clone(), (value.degree().into(), replacement));
        }
        self.reduce(Monomial::from([(expr.clone(), Rational::ONE)]))
    }

    pub(super) fn expand(&mut self, expr: &Expr) -> Result<Sum> {
        if let Some(value) = expr.to_rational()? {
            return Ok(constant(value));
        }
        match expr {
            Expr::Add(terms) => terms.iter().try_fold(Sum::new(), |mut sum, term| {
                add_scaled(&mut sum, self.expand(term)?, &Rational::ONE);
                Ok(sum)
            }),
            Expr::Mul(factors) => factors.iter().try_fold(constant(Rational::ONE), |product, factor| {
                let factor = self.expand(factor)?;
                self.mul(&product, &factor)
            }),
            Expr::Neg(inner) => Ok(self.expand(inner)?.into_iter().map(|(monomial, c)| (monomial, -c)).collect()),
            Expr::Recip(inner) => self.integer_power(inner, &Integer::from(-1)),
            Expr::Pow(base, exponent) if base.as_symbol() != Some("E") => {
                match (base.to_rational()?, exponent.to_rational()?) {
                    (Some(value), Some(exponent)) if value.is_positive() => self.rational_power(&value, &exponent),
                    (Some(value), Some(exponent)) if value.is_negative() && *exponent.denom() == 2 => {
                        let unit = self.integer_power(&Expr::symbol("I"), exponent.numer())?;
                        let size = self.rational_power(&-value, &exponent)?;
                        self.mul(&unit, &size)
                    }
                    (_, Some(exponent)) => self.fractional_power(base, &exponent),
                    _ => self.opaque(expr),
                }
            }
            _ => self.opaque(expr),
        }
    }
}
