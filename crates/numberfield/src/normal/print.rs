//! From normal forms to expressions.

use super::{Atom, Kind, Monomial, NormalForm, Sum, half};
use monic_domains::{Rational, Result, control, sorting};
use monic_expr::{Expr, Function};
use std::collections::BTreeMap;

/// The memory that one node of an expression takes, with its share of the lists and of the printed text.
const NODE_BYTES: u64 = 256;

/// Fails if an expression with this many nodes would pass the limits.
pub fn check_written_size(nodes: u64) -> Result<()> {
    control::limits().check_bytes(nodes.saturating_mul(NODE_BYTES))
}

/// Gives another expression for some powers of atoms.
type Substitute<'a> = &'a dyn Fn(&Atom, &Rational) -> Option<Expr>;

impl Atom {
    /// A power of the atom as an expression.
    pub fn power_expr(&self, exponent: &Rational) -> Expr {
        match self.kind() {
            Kind::Exponential { base, exponent: inner } => {
                let base = base.to_expr();
                let exponent = inner.scale(exponent).to_expr();
                if base.as_symbol() == Some("E") {
                    Function::Exp.of(exponent)
                } else {
                    Expr::Pow(Box::new(base), Box::new(exponent))
                }
            }
            _ if self.is_symbol("E") && !exponent.is_one() => Function::Exp.of(Expr::Number(exponent.clone())),
            Kind::MinusOne if *exponent == half() => Expr::symbol("I"),
            _ if exponent.is_negative() => self.expr().clone().pow(-exponent).recip(),
            _ => self.expr().clone().pow(exponent.clone()),
        }
    }
}

/// The product, in which primes with the same exponent share a radical.
pub fn monomial_expr(monomial: &Monomial, substitute: Substitute<'_>) -> Expr {
    let mut radicands = BTreeMap::<&Rational, Rational>::new();
    let mut factors = Vec::new();
    for (atom, exponent) in monomial {
        match (substitute(atom, exponent), atom.kind()) {
            (Some(factor), _) => factors.push(factor),
            (None, Kind::Prime(prime)) => {
                *radicands.entry(exponent).or_insert(Rational::ONE) *= Rational::from(prime.clone());
            }
            (None, _) => factors.push(atom.power_expr(exponent)),
        }
    }
    let radicals = radicands.into_iter().map(|(exponent, n)| Expr::Number(n).pow(exponent.clone()));
    Expr::product(radicals.chain(factors))
}

/// Variables come by name with descending powers, and constants last.
fn sum_expr(sum: &Sum, scale: &Rational, substitute: Substitute<'_>) -> Expr {
    let mut terms: Vec<_> = sum.terms().collect();
    sorting::sort_by_key(&mut terms, |(monomial, _)| {
        let variables = monomial.iter().filter(|(atom, _)| !atom.is_constant());
        let mut key: Vec<_> = variables.map(|(atom, exponent)| (false, Some(atom), -exponent)).collect();
        key.push((true, None, Rational::ZERO));
        key
    });
    Expr::sum(terms.into_iter().map(|(monomial, c)| Expr::Number(c * scale) * monomial_expr(monomial, substitute)))
}

impl NormalForm {
    /// About how many nodes its expression has.
    pub(crate) fn written_size(&self) -> u64 {
        let terms = self.monomials().count() as u64;
        self.atoms().fold(terms, |size, atom| size.saturating_add(atom.written_size()))
    }

    /// An expression that evaluates to this form.
    pub fn to_expr(&self) -> Expr {
        self.to_expr_with(&|_, _| None)
    }

    /// The expression, with those powers replaced for which there is a substitute.
    pub fn to_expr_with(&self, substitute: Substitute<'_>) -> Expr {
        let Some(denom) = self.denom() else { return sum_expr(&self.numer, &Rational::ONE, substitute) };
        let scale = Rational::from(denom.terms().fold(1.into(), |lcm, (_, c)| c.denom().lcm(&lcm)));
        sum_expr(&self.numer, &scale, substitute) / sum_expr(denom, &scale, substitute)
    }
}
