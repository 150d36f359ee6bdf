//! The domain EX.

use super::{Symbolic, one, raw_product, raw_sum};
use monic_domains::{Integer, Rational, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ExpressionField;

impl fmt::Display for ExpressionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("EX")
    }
}

/// If the work is stopped, the scope fails, and the result is the unsimplified expression as one atom.
fn or_opaque(outcome: Result<Symbolic>, unsimplified: impl FnOnce() -> Expr) -> Symbolic {
    outcome.unwrap_or_else(|error| {
        control::defer(error);
        Symbolic {
            numer: super::single([(Expr::call("", [unsimplified()]), Rational::ONE)].into(), Rational::ONE),
            denom: one(),
        }
    })
}

impl Ring for ExpressionField {
    type Element = Symbolic;

    fn zero(&self) -> Symbolic {
        Rational::ZERO.into()
    }

    fn one(&self) -> Symbolic {
        Rational::ONE.into()
    }

    fn embed(&self, n: &Integer) -> Symbolic {
        Rational::from(n.clone()).into()
    }

    fn embed_rational(&self, value: &Rational) -> Result<Symbolic> {
        Ok(value.clone().into())
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_zero(&self, a: &Symbolic) -> bool {
        a.numer.is_empty()
    }

    fn add(&self, a: &Symbolic, b: &Symbolic) -> Symbolic {
        or_opaque(a.add(b), || a.to_expr() + b.to_expr())
    }

    fn sub(&self, a: &Symbolic, b: &Symbolic) -> Symbolic {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Symbolic) -> Symbolic {
        Symbolic { numer: a.numer.iter().map(|(powers, c)| (powers.clone(), -c)).collect(), denom: a.denom.clone() }
    }

    fn mul(&self, a: &Symbolic, b: &Symbolic) -> Symbolic {
        or_opaque(a.mul(b), || a.to_expr() * b.to_expr())
    }

    fn checked_mul(&self, a: &Symbolic, b: &Symbolic) -> Result<Symbolic> {
        a.mul(b)
    }

    fn checked_pow(&self, a: &Symbolic, exponent: u64) -> Result<Symbolic> {
        if let Some(value) = a.to_rational() {
            return monic_domains::QQ.checked_pow(&value, exponent).map(Symbolic::from);
        }
        let terms = a.numer.len().max(a.denom.len());
        let estimate: f64 =
            (1..terms.min(a.powers().count() + 1).min(8)).map(|i| 1.0 + exponent as f64 / i as f64).product();
        let growth = exponent.saturating_mul(self.size_bits(a) / terms as u64 + u64::from(terms.ilog2()));
        control::limits().check_terms(if exponent > 1 << 10 { estimate as u64 } else { 0 }, growth)?;
        control::limits().check_integer_bits(growth)?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(self.one(), |power, bit| {
            let square = power.mul(&power)?;
            if exponent >> bit & 1 == 1 { square.mul(a) } else { Ok(square) }
        })
    }

    fn unit_inverse(&self, a: &Symbolic) -> Option<Symbolic> {
        self.exact_div(&self.one(), a)
    }

    fn exact_div(&self, a: &Symbolic, b: &Symbolic) -> Option<Symbolic> {
        let quotient = || Symbolic::quotient(raw_product(&a.numer, &b.denom)?, raw_product(&a.denom, &b.numer)?);
        (!self.is_zero(b)).then(|| or_opaque(quotient(), || a.to_expr() / b.to_expr()))
    }

    fn size_bits(&self, a: &Symbolic) -> u64 {
        a.numer.values().chain(a.denom.values()).map(|c| monic_domains::QQ.size_bits(c).saturating_sub(1)).sum()
    }

    fn sum(&self, terms: Vec<Symbolic>) -> Symbolic {
        // Whole terms are normalised together, once.
        let (whole, fractions): (Vec<_>, Vec<_>) = terms.into_iter().partition(|term| term.denom.len() == 1);
        let raw = Symbolic {
            numer: whole.into_iter().map(|term| term.numer).fold(Default::default(), raw_sum),
            denom: one(),
        };
        fractions.iter().fold(self.add(&raw, &self.zero()), |sum, term| self.add(&sum, term))
    }
}

monic_domains::impl_field!([] ExpressionField);

impl ExprRing for ExpressionField {
    fn to_expr(&self, a: &Symbolic) -> Expr {
        a.to_expr()
    }

    fn read_atom(&self, atom: &Expr) -> Result<Symbolic> {
        Symbolic::of_atom(atom)
    }
}
