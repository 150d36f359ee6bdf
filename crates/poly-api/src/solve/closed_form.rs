//! Exact expressions for roots: radicals where there is a formula, and `CRootOf` otherwise.

use crate::Domain;
use crate::dynamic::Dynamic;
use crate::roots::{implicit, radicals};
use monic_dense::DensePoly;
use monic_domains::{Error, Result, control};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::constants::BallEvaluator;
use monic_numberfield::normal::NormalForm;
use monic_rootisolation::ball::Ball;

/// A longer expression is left as it is: multiplying out nested radicals takes long and rarely helps.
const TIDY_CHARACTERS: usize = 400;

/// Whether the expression is short enough to be brought to normal form.
pub(super) fn is_short(expr: &Expr) -> bool {
    expr.to_string().len() <= TIDY_CHARACTERS
}

/// The shorter of an expression and its normal form.
pub(super) fn tidy(expr: Expr) -> Result<Expr> {
    if !is_short(&expr) {
        return Ok(expr);
    }
    let len = expr.to_string().len();
    let normal = NormalForm::new(&expr)?.to_expr();
    Ok(if normal.to_string().len() <= len { normal } else { expr })
}

fn negated(expr: &Expr) -> Expr {
    if let Expr::Add(terms) = expr { Expr::sum(terms.iter().map(|term| -term.clone())) } else { -expr.clone() }
}

/// The roots of the polynomial with these coefficients in a field, from degree 0 up, if there is a formula.
pub(super) fn formulas(field: &Dynamic, coefficients: &[Expr]) -> Result<Option<Vec<Expr>>> {
    let values = coefficients.iter().map(|c| field.read(c)).collect::<Result<_>>()?;
    radicals::solve(&DensePoly::new(field.clone(), values).monic()?)
}

/// The roots of an irreducible polynomial with these coefficients, from degree 0 up, and whether they are formulas.
pub(super) fn roots(coefficients: &[Expr]) -> Result<(Vec<Expr>, bool)> {
    let formulas = match coefficients {
        [constant, lead] => Some(vec![negated(constant) / lead.clone()]),
        // The general method divides by the leading coefficient first, which would leave fractions under the root.
        [c, b, a] if *b != Expr::number(0) && a.to_rational()?.is_none() => {
            let root = tidy(b.clone().pow(2) - Expr::number(4) * a.clone() * c.clone())?.sqrt();
            Some([-root.clone(), root].map(|root| (negated(b) + root) / (Expr::number(2) * a.clone())).to_vec())
        }
        _ => formulas(&Domain::EX.0, coefficients)?,
    };
    if let Some(roots) = formulas {
        return Ok((roots.into_iter().map(tidy).collect::<Result<_>>()?, true));
    }
    Ok((implicit::roots(coefficients)?, false))
}

/// Which of `count` distinct numbers is the wanted one. `may_equal` compares one with it at some precision.
pub(super) fn identify(count: usize, may_equal: &mut dyn FnMut(usize, u64) -> Result<bool>) -> Result<usize> {
    let mut candidates: Vec<usize> = (0..count).collect();
    let mut precision = 64;
    while candidates.len() > 1 {
        control::limits().check_integer_bits(precision)?;
        for index in std::mem::take(&mut candidates) {
            control::poll()?;
            if may_equal(index, precision)? {
                candidates.push(index);
            }
        }
        precision *= 2;
    }
    candidates.pop().ok_or_else(|| Error::NotAlgebraic("no formula has the value of the solution".into()))
}

/// False only if a constant lies outside a ball.
pub(super) fn may_lie_in(value: &NormalForm, ball: &Ball, precision: u64) -> Result<bool> {
    Ok(BallEvaluator::new(precision, None).enclose(value)?.is_none_or(|value| value.ball.may_meet(ball)))
}
