//! Reading and writing elements.

use super::{NumberField, NumberFieldElement as Element};
use crate::AlgebraicNumber;
use monic_domains::{Error, Result, Ring};
use monic_expr::{Expr, ExprRing};

/// The most irrational parts that a field remembers.
const KNOWN_LIMIT: usize = 4096;

impl NumberField {
    /// Reads an expression as one algebraic number, which may take a factorization over the field.
    fn read_whole(&self, expr: &Expr) -> Result<Element> {
        let known = self.0.known.lock().ok().and_then(|known| known.get(expr).cloned());
        let found = match known {
            Some(found) => found,
            None => {
                let found = match AlgebraicNumber::from_expr(expr) {
                    Err(Error::NotAlgebraic(_)) => None,
                    number => self.find_written(&number?, expr)?,
                };
                // An interrupted inversion leaves a wrong value, which must not be kept.
                monic_domains::control::poll()?;
                if let Some(mut known) = self.0.known.lock().ok().filter(|known| known.len() < KNOWN_LIMIT) {
                    known.insert(expr.clone(), found.clone());
                }
                found
            }
        };
        found.ok_or_else(|| expr.not_in(self))
    }
}

impl ExprRing for NumberField {
    fn to_expr(&self, a: &Element) -> Expr {
        match (a.to_rational(), &self.0.value) {
            (Some(value), _) => Expr::Number(value),
            (None, Some((_, powers))) => powers.to_expr(self.to_poly(a).coefficients()),
            (None, None) => self.to_poly(a).to_expr_in(self.generator_expr()),
        }
    }

    fn read_atom(&self, atom: &Expr) -> Result<Element> {
        if atom == self.generator_expr() { Ok(self.generator()) } else { self.read_whole(atom) }
    }

    fn read(&self, expr: &Expr) -> Result<Element> {
        let is_outside = |result: &Result<Element>| matches!(result, Err(Error::CoercionFailed(_)));
        let mut result = expr.evaluate_with(self, &mut |atom| self.read_atom(atom));
        // The whole may lie in the field where its parts do not, as sqrt(2)*sqrt(3) does in QQ<sqrt(6)>.
        if is_outside(&result) {
            match expr {
                Expr::Add(terms) => {
                    result =
                        terms.iter().map(|term| self.read(term)).collect::<Result<_>>().map(|terms| self.sum(terms))
                }
                Expr::Mul(factors) => {
                    let mut inside = Vec::new();
                    let mut rest = Vec::new();
                    for factor in factors {
                        let value = self.read(factor);
                        if is_outside(&value) { rest.push(factor.clone()) } else { inside.push(value?) }
                    }
                    result = self.read_whole(&Expr::Mul(rest)).map(|rest| self.mul(&rest, &self.product(inside)));
                }
                Expr::Neg(inner) => return self.read(inner).map(|inner| self.neg(&inner)),
                _ => {}
            }
        }
        if is_outside(&result) { self.read_whole(expr) } else { result }
    }
}
