//! Elements to and from expressions.

use super::ring::each_ring;
use super::{Dynamic, Held, Value};
use crate::generators::Generators;
use crate::symbolic::approximate;
use monic_domains::{Error, Result};
use monic_expr::{Expr, ExprRing};

/// Bits beyond a field's precision to which irrational numbers are approximated.
const GUARD_BITS: u64 = 32;

impl ExprRing for Dynamic {
    fn to_expr(&self, a: &Value) -> Expr {
        let generators =
            || self.parameters().map_or(Vec::new(), |ring| Generators::named(ring.variables()).exprs().to_vec());
        match a {
            Value::Polynomial(f) => f.to_expr_in(&generators()),
            Value::Fraction(f) => f.numer().to_expr_in(&generators()) / f.denom().to_expr_in(&generators()),
            _ => each_ring!(self, ring => ring.to_expr(Held::peel(a))),
        }
    }

    fn read_atom(&self, atom: &Expr) -> Result<Value> {
        self.read(atom)
    }

    fn read(&self, expr: &Expr) -> Result<Value> {
        let read = |expr: &Expr| each_ring!(self, ring => ring.read(expr).map(Held::wrap));
        let outcome = match self.parameters() {
            Some(ring) => read(&*Generators::named(ring.variables()).bind(expr)?),
            None => read(expr),
        };
        match (outcome, self) {
            (Err(Error::CoercionFailed(_)), Self::Reals(field)) => {
                read(&approximate(expr, field.precision() + GUARD_BITS)?)
            }
            (Err(Error::CoercionFailed(_)), Self::Complexes(field)) => {
                read(&approximate(expr, field.base().precision() + GUARD_BITS)?)
            }
            (Err(Error::Polynomial(_) | Error::NotAlgebraic(_)), _) => Err(expr.not_in(self)),
            (outcome, _) => outcome,
        }
    }
}
