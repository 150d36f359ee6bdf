//! From expressions to normal forms.

use super::{Atom, NormalForm, functions, half};
use monic_domains::{QQ, Rational, Result};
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

/// Evaluates expressions that belong together. A polynomial repeats its radicals in every term, so each is done once.
#[derive(Debug, Default)]
pub struct Evaluator {
    known: HashMap<Expr, NormalForm>,
}

impl Evaluator {
    /// Gives a symbol a value.
    pub fn define(&mut self, name: &str, value: NormalForm) {
        self.known.insert(Expr::symbol(name), value);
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

    fn evaluate_atom(&mut self, expr: &Expr) -> Result<NormalForm> {
        match expr {
            Expr::Symbol(name) => match &**name {
                "I" => Ok(NormalForm::i()),
                "GoldenRatio" => Ok(NormalForm::from(5).rational_power(&half())?.add(&1.into())?.scale(&half())),
                name => NormalForm::power(Atom::symbol(name), Rational::ONE),
            },
            Expr::Call(name, arguments) => functions::call(name, self.evaluate_all(arguments)?),
            Expr::Pow(base, exponent) => self.evaluate(base)?.pow(&self.evaluate(exponent)?),
            _ => self.evaluate(expr),
        }
    }
}
