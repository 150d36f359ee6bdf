//! Reading polynomials in time linear in their expanded text.

use crate::evaluate::TERMS_PER_POLL;
use crate::{Expr, ExprRing};
use monic_domains::{Error, Result, control};
use std::collections::HashMap;

/// A sum, split into plain monomials and the terms that need polynomial arithmetic.
#[derive(Debug)]
pub struct Monomials<'a, E> {
    /// Each coefficient, with pairs of a generator's index and its exponent. An index may repeat.
    pub terms: Vec<(E, Vec<(usize, u64)>)>,
    /// The other terms.
    pub rest: Vec<&'a Expr>,
}

/// Reads expressions as polynomials in some generators, over a coefficient ring.
#[derive(Debug)]
pub struct PolynomialReader<'a, R> {
    ring: &'a R,
    generators: HashMap<&'a str, usize>,
}

impl<'a, R: ExprRing> PolynomialReader<'a, R> {
    /// A reader for generators with these names.
    pub fn new(ring: &'a R, generators: impl IntoIterator<Item = &'a str>) -> Self {
        Self { ring, generators: generators.into_iter().zip(0..).collect() }
    }

    /// The index of the generator that `expr` is.
    pub fn generator(&self, expr: &Expr) -> Option<usize> {
        self.generators.get(expr.as_symbol()?).copied()
    }

    /// Whether a generator occurs in `expr`.
    pub fn involves_generator(&self, expr: &Expr) -> bool {
        match expr {
            _ if expr.is_indexed_root() => expr.free_symbols().iter().any(|name| self.generators.contains_key(name)),
            _ => self.generator(expr).is_some() || expr.children().any(|child| self.involves_generator(child)),
        }
    }

    /// The value of an expression that must be free of the generators.
    pub fn coefficient(&self, expr: &Expr) -> Result<R::Element> {
        if self.involves_generator(expr) { Err(self.not_polynomial(expr)) } else { self.ring.read(expr) }
    }

    /// Turns a failed division by a generator, in the term `expr`, into the error that names the cause.
    pub fn explain(&self, expr: &Expr, error: Error) -> Error {
        let divides = |part: &Expr| match part {
            Expr::Recip(divisor) => self.involves_generator(divisor),
            Expr::Pow(base, exponent) => {
                self.involves_generator(base)
                    && exponent.to_rational().is_ok_and(|e| e.is_some_and(|e| e.is_negative()))
            }
            _ => false,
        };
        if matches!(error, Error::CoercionFailed(_)) && expr.contains(&divides) {
            self.not_polynomial(expr)
        } else {
            error
        }
    }

    fn not_polynomial(&self, expr: &Expr) -> Error {
        let names: Vec<&str> =
            expr.free_symbols().into_iter().filter(|name| self.generators.contains_key(name)).collect();
        Error::Polynomial(format!("{} is not a polynomial in {}", expr.abbreviated(), names.join(", ")))
    }

    /// Splits a sum.
    #[inline(never)]
    pub fn split<'e>(&self, expr: &'e Expr) -> Result<Monomials<'e, R::Element>> {
        let summands = if let Expr::Add(terms) = expr { &terms[..] } else { std::slice::from_ref(expr) };
        let mut split = Monomials { terms: Vec::with_capacity(summands.len()), rest: Vec::new() };
        for chunk in summands.chunks(TERMS_PER_POLL) {
            control::poll()?;
            for term in chunk {
                let mut constants = Vec::new();
                let mut powers = Vec::new();
                if !self.gather(term, &mut constants, &mut powers) {
                    split.rest.push(term);
                    continue;
                }
                let coefficient = match &constants[..] {
                    [Expr::Number(n)] => self.ring.embed_rational(n)?,
                    _ => self.ring.read(&Expr::Mul(constants))?,
                };
                split.terms.push((coefficient, powers));
            }
        }
        Ok(split)
    }

    fn gather(&self, factor: &Expr, constants: &mut Vec<Expr>, powers: &mut Vec<(usize, u64)>) -> bool {
        let power = match factor {
            Expr::Mul(factors) => return factors.iter().all(|factor| self.gather(factor, constants, powers)),
            Expr::Neg(inner) => {
                constants.push(Expr::number(-1));
                return self.gather(inner, constants, powers);
            }
            Expr::Pow(base, exponent) => match &**exponent {
                Expr::Number(n) => self.generator(base).zip(n.as_integer().and_then(|n| n.to_u64())),
                _ => None,
            },
            _ => self.generator(factor).zip(Some(1)),
        };
        match power {
            Some(power) => powers.push(power),
            None if self.involves_generator(factor) => return false,
            None => constants.push(factor.clone()),
        }
        true
    }
}
