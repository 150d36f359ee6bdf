//! Arithmetic on single elements.

use super::algorithms::peel_all;
use super::{Dynamic, Held, Value};
use monic_domains::{EuclideanDomain, Field, GcdDomain, Integer, IntegralDomain, Rational, Result, Ring};
use std::fmt;

impl fmt::Display for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(self, all, ring => fmt::Display::fmt(ring, f))
    }
}

impl Ring for Dynamic {
    type Element = Value;

    fn zero(&self) -> Value {
        dispatch!(self, all, ring => ring.zero().wrap())
    }

    fn one(&self) -> Value {
        dispatch!(self, all, ring => ring.one().wrap())
    }

    fn embed(&self, n: &Integer) -> Value {
        dispatch!(self, all, ring => ring.embed(n).wrap())
    }

    fn embed_rational(&self, value: &Rational) -> Result<Value> {
        dispatch!(self, all, ring => ring.embed_rational(value).map(Held::wrap))
    }

    fn characteristic(&self) -> Integer {
        dispatch!(self, all, ring => ring.characteristic())
    }

    fn is_zero(&self, a: &Value) -> bool {
        dispatch!(self, all, ring => ring.is_zero(Held::peel(a)))
    }

    fn is_one(&self, a: &Value) -> bool {
        dispatch!(self, all, ring => ring.is_one(Held::peel(a)))
    }

    fn add(&self, a: &Value, b: &Value) -> Value {
        dispatch!(self, all, ring => ring.add(Held::peel(a), Held::peel(b)).wrap())
    }

    fn sub(&self, a: &Value, b: &Value) -> Value {
        dispatch!(self, all, ring => ring.sub(Held::peel(a), Held::peel(b)).wrap())
    }

    fn neg(&self, a: &Value) -> Value {
        dispatch!(self, all, ring => ring.neg(Held::peel(a)).wrap())
    }

    fn mul(&self, a: &Value, b: &Value) -> Value {
        dispatch!(self, all, ring => ring.mul(Held::peel(a), Held::peel(b)).wrap())
    }

    fn add_assign(&self, a: &mut Value, b: &Value) {
        match (self, a) {
            (Self::BigPrime(field), Value::Integer(a)) => field.add_assign(a, Held::peel(b)),
            (Self::Extension(field), Value::Words(a)) => field.add_assign(a, Held::peel(b)),
            (_, a) => *a = self.add(a, b),
        }
    }

    fn add_mul(&self, acc: &mut Value, a: &Value, b: &Value) {
        match (self, acc) {
            (Self::BigPrime(field), Value::Integer(acc)) => field.add_mul(acc, Held::peel(a), Held::peel(b)),
            (_, acc) => self.add_assign(acc, &self.mul(a, b)),
        }
    }

    fn dot(&self, a: &[Value], b: &[Value]) -> Value {
        if let Self::BigPrime(field) = self {
            let mut sum = Integer::ZERO;
            for (a, b) in a.iter().zip(b) {
                sum.add_mul(Held::peel(a), Held::peel(b));
            }
            return field.embed(&sum).wrap();
        }
        let len = a.len().min(b.len());
        // These rings also reduce a whole sum only once, which is worth copying its terms.
        dispatch!(self, own_dot, ring => {
            ring.dot(&peel_all(&a[..len]), &peel_all(&b[..len])).wrap()
        }, else {
            let mut sum = self.zero();
            for (a, b) in a.iter().zip(b) {
                self.add_mul(&mut sum, a, b);
            }
            sum
        })
    }

    fn checked_mul(&self, a: &Value, b: &Value) -> Result<Value> {
        dispatch!(self, all, ring => ring.checked_mul(Held::peel(a), Held::peel(b)).map(Held::wrap))
    }

    fn checked_pow(&self, a: &Value, exponent: u64) -> Result<Value> {
        dispatch!(self, all, ring => ring.checked_pow(Held::peel(a), exponent).map(Held::wrap))
    }

    fn unit_inverse(&self, a: &Value) -> Option<Value> {
        dispatch!(self, all, ring => ring.unit_inverse(Held::peel(a)).map(Held::wrap))
    }

    fn exact_div(&self, a: &Value, b: &Value) -> Option<Value> {
        dispatch!(self, all, ring => ring.exact_div(Held::peel(a), Held::peel(b)).map(Held::wrap))
    }

    fn size_bits(&self, a: &Value) -> u64 {
        dispatch!(self, all, ring => ring.size_bits(Held::peel(a)))
    }
}

impl IntegralDomain for Dynamic {}

impl GcdDomain for Dynamic {
    fn gcd(&self, a: &Value, b: &Value) -> Result<Value> {
        dispatch!(self, without_zero_divisors, ring => ring.gcd(Held::peel(a), Held::peel(b)).map(Held::wrap), else Err(self.not_a_domain()))
    }

    fn lcm(&self, a: &Value, b: &Value) -> Result<Value> {
        dispatch!(self, without_zero_divisors, ring => ring.lcm(Held::peel(a), Held::peel(b)).map(Held::wrap), else Err(self.not_a_domain()))
    }

    fn normalizing_unit(&self, a: &Value) -> Value {
        dispatch!(self, without_zero_divisors, ring => ring.normalizing_unit(Held::peel(a)).wrap(), else self.one())
    }

    fn content(&self, elements: &[Value]) -> Result<Value> {
        // Over QQ a content of 1 so far can still fall, so there is no early exit.
        let is_settled = |content: &Value| self.is_one(content) && !matches!(self, Self::Rationals(_));
        elements
            .iter()
            .try_fold(self.zero(), |content, a| if is_settled(&content) { Ok(content) } else { self.gcd(&content, a) })
    }
}

impl EuclideanDomain for Dynamic {
    fn div_rem(&self, a: &Value, b: &Value) -> Result<(Value, Value)> {
        if let Self::Polynomials(_) = self {
            let (quotient, remainder) = super::divide_recursively(Held::peel(a), Held::peel(b))?;
            return Ok((quotient.wrap(), remainder.wrap()));
        }
        self.require_domain()?;
        dispatch!(
            self,
            with_remainders,
            ring => ring.div_rem(Held::peel(a), Held::peel(b)).map(|(q, r)| (q.wrap(), r.wrap())),
            else Ok((self.div(a, b)?, self.zero()))
        )
    }
}

impl Field for Dynamic {}
