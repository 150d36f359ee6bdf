//! From expressions to normal forms.

use super::{Atom, Kind, NormalForm, functions, half, indexed_root};
use monic_domains::{Error, Integer, QQ, Rational, Result};
use monic_expr::{Expr, ExprRing};
use std::collections::HashMap;

/// Whether this node is a number, or an operation that every field has.
pub fn is_arithmetic(expr: &Expr) -> bool {
    match expr {
        Expr::Symbol(_) | Expr::Call(..) => false,
        Expr::Pow(_, exponent) => match &**exponent {
            Expr::Number(n) => n.as_integer().is_some(),
            // A failure shows again, with its cause, when the power is evaluated.
            _ => exponent.to_rational().map_or(true, |n| n.is_some_and(|n| n.as_integer().is_some())),
        },
        _ => true,
    }
}

/// One base of a product, with all its exponents added up.
#[derive(Debug)]
pub struct Power<'a> {
    /// It is no product, quotient or integer power.
    pub base: &'a Expr,
    /// It may be 0.
    pub exponent: Integer,
    /// Whether the product divides by the base as it is written, so that the base must not be 0.
    pub divides: bool,
}

/// An expression as a product of integer powers of distinct bases, in the order in which they first occur.
pub fn powers_in(expr: &Expr) -> Result<Vec<Power<'_>>> {
    let mut powers: Vec<Power<'_>> = Vec::new();
    let mut positions = HashMap::new();
    let mut pending = vec![Power { base: expr, exponent: Integer::ONE, divides: false }];
    while let Some(Power { base, exponent, divides }) = pending.pop() {
        match base {
            Expr::Mul(factors) => {
                pending.extend(factors.iter().rev().map(|base| Power { base, exponent: exponent.clone(), divides }));
            }
            Expr::Recip(divisor) => pending.push(Power { base: divisor, exponent: -exponent, divides: true }),
            Expr::Pow(inner, own) if is_arithmetic(base) => {
                let own = own.to_rational()?.unwrap_or_default().floor();
                // Anything to the power 0 is 1, even 0 in a divisor.
                let divides = own.is_negative() || divides && !own.is_zero();
                pending.push(Power { base: inner, divides, exponent: exponent * own });
            }
            _ => {
                let position = *positions.entry(base).or_insert(powers.len());
                match powers.get_mut(position) {
                    Some(known) => {
                        known.exponent += exponent;
                        known.divides |= divides;
                    }
                    None => powers.push(Power { base, exponent, divides }),
                }
            }
        }
    }
    Ok(powers)
}

/// Whether a product divides by a power or a product, which may be far cheaper to cancel than to expand.
fn has_compound_divisor(factors: &[Expr]) -> bool {
    factors.iter().any(|factor| match factor {
        Expr::Recip(divisor) => matches!(**divisor, Expr::Pow(..) | Expr::Mul(_)),
        Expr::Pow(_, exponent) => exponent.has_minus_sign(),
        _ => false,
    })
}

/// Evaluates expressions that belong together. A polynomial repeats its radicals in every term, so each is done once.
#[derive(Debug, Default)]
pub struct Evaluator {
    known: HashMap<Expr, NormalForm>,
}

impl Evaluator {
    /// Gives a value to a symbol, or to a call as it is written.
    pub fn define(&mut self, atom: Expr, value: NormalForm) {
        self.known.insert(atom, value);
    }

    /// The normal form.
    pub fn evaluate(&mut self, expr: &Expr) -> Result<NormalForm> {
        match expr {
            _ if !is_arithmetic(expr) => {
                if let Some(value) = self.known.get(expr) {
                    return Ok(value.clone());
                }
                let value = self.evaluate_atom(expr)?;
                self.known.insert(expr.clone(), value.clone());
                Ok(value)
            }
            Expr::Add(terms) => NormalForm::sum(self.evaluate_all(terms)?),
            Expr::Mul(factors) if has_compound_divisor(factors) => self.evaluate_quotient(expr),
            Expr::Mul(factors) => self.evaluate_product(factors),
            Expr::Neg(inner) => Ok(self.evaluate(inner)?.neg()),
            Expr::Recip(inner) => NormalForm::from(1).div(&self.evaluate(inner)?),
            Expr::Pow(base, exponent) => self.evaluate(base)?.pow(&self.evaluate(exponent)?),
            _ => QQ.read(expr).map(NormalForm::from),
        }
    }

    /// The normal form of each.
    pub fn evaluate_all(&mut self, exprs: &[Expr]) -> Result<Vec<NormalForm>> {
        exprs.iter().map(|expr| self.evaluate(expr)).collect()
    }

    fn evaluate_product(&mut self, factors: &[Expr]) -> Result<NormalForm> {
        let mut product = NormalForm::from(1);
        for factor in factors {
            product = match factor {
                Expr::Recip(divisor) => product.div(&self.evaluate(divisor)?)?,
                _ => product.mul(&self.evaluate(factor)?)?,
            };
        }
        Ok(product)
    }

    /// Powers of the same base cancel before they are expanded.
    fn evaluate_quotient(&mut self, expr: &Expr) -> Result<NormalForm> {
        let mut product = NormalForm::from(1);
        for Power { base, exponent, divides } in powers_in(expr)? {
            let value = self.evaluate(base)?;
            if divides && value.is_zero() {
                return Err(Error::DivisionByZero);
            }
            let power = value.integer_power(&exponent.abs())?;
            product = if exponent.is_negative() { product.div(&power)? } else { product.mul(&power)? };
        }
        Ok(product)
    }

    fn evaluate_atom(&mut self, expr: &Expr) -> Result<NormalForm> {
        match expr {
            Expr::Symbol(name) => match &**name {
                "I" => Ok(NormalForm::i()),
                "GoldenRatio" => Ok(NormalForm::from(5).rational_power(&half())?.add(&1.into())?.scale(&half())),
                name => NormalForm::power(Atom::symbol(name), Rational::ONE),
            },
            _ if expr.is_indexed_root() => {
                let root = expr.to_indexed_root()?;
                indexed_root::evaluate(&self.evaluate(root.poly)?, &root)
            }
            Expr::Call(name, arguments) => match expr.as_function() {
                Some((function, argument)) => functions::call(function, self.evaluate(argument)?),
                None => {
                    let kind = Kind::Opaque(name.clone(), self.evaluate_all(arguments)?);
                    NormalForm::power(Atom::compound(kind)?, Rational::ONE)
                }
            },
            Expr::Pow(base, exponent) => self.evaluate(base)?.pow(&self.evaluate(exponent)?),
            _ => self.evaluate(expr),
        }
    }
}
