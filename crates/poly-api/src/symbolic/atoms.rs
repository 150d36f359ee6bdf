//! Kinds of atom, and how their powers are written.

use super::{Powers, Sum};
use monic_domains::{Integer, Rational, Result};
use monic_expr::Expr;
use std::collections::BTreeMap;

/// Whether this node is a number, or an operation that every field has.
pub(crate) fn is_arithmetic(expr: &Expr) -> bool {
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

/// An atom `base**exponent` whose exponent is not a rational number.
pub(super) fn as_exponential(atom: &Expr) -> Option<(&Expr, &Expr)> {
    match atom {
        Expr::Pow(base, exponent) if !matches!(**exponent, Expr::Number(_)) => Some((base, exponent)),
        _ => None,
    }
}

/// Whether whole powers of this atom are multiplied out.
pub(super) fn is_bounded(atom: &Expr) -> bool {
    !matches!(atom, Expr::Symbol(_) | Expr::Call(..)) && as_exponential(atom).is_none()
}

/// Whether the form of an expression in normal form shows that it is an algebraic number.
pub(crate) fn is_algebraic(expr: &Expr) -> bool {
    let is_turn = |angle: &Expr| {
        (angle.clone() / Expr::symbol("pi")).free_symbols().is_empty()
            && super::Symbolic::new(&(angle.clone() / Expr::symbol("pi")))
                .is_ok_and(|turn| turn.to_rational().is_some())
    };
    match expr {
        Expr::Symbol(name) => matches!(&**name, "I" | "GoldenRatio"),
        Expr::Call(name, arguments) => {
            &**name == "CRootOf" || matches!(&**name, "sin" | "cos" | "tan") && arguments.iter().all(is_turn)
        }
        _ => as_exponential(expr).is_none() && expr.children().all(is_algebraic),
    }
}

pub(crate) fn power_expr(atom: &Expr, exponent: &Rational) -> Expr {
    let half = Rational::dyadic(Integer::ONE, -1);
    let exponential = |base: &Expr, exponent: Expr| match base.as_symbol() {
        Some("E") => Expr::call("exp", [exponent]),
        _ => Expr::Pow(Box::new(base.clone()), Box::new(exponent)),
    };
    match as_exponential(atom) {
        Some((base, inner)) => exponential(base, Expr::Number(exponent.clone()) * inner.clone()),
        None if atom.as_symbol() == Some("E") && !exponent.is_one() => {
            exponential(atom, Expr::Number(exponent.clone()))
        }
        None if *atom == Expr::number(-1) && *exponent == half => Expr::symbol("I"),
        None if exponent.is_negative() => atom.clone().pow(-exponent).recip(),
        None => atom.clone().pow(exponent.clone()),
    }
}

pub(super) fn product_expr(powers: &Powers, replace: &dyn Fn(&Expr, &Rational) -> Option<Expr>) -> Expr {
    // Positive numbers with one exponent share a radical.
    let (mut radicands, mut factors) = (BTreeMap::<&Rational, Rational>::new(), Vec::new());
    for (atom, exponent) in powers {
        match (replace(atom, exponent), atom) {
            (None, Expr::Number(n)) if n.is_positive() => *radicands.entry(exponent).or_insert(Rational::ONE) *= n,
            (substitute, _) => factors.push(substitute.unwrap_or_else(|| power_expr(atom, exponent))),
        }
    }
    Expr::product(radicands.into_iter().map(|(exponent, n)| Expr::Number(n).pow(exponent.clone())).chain(factors))
}

/// Whether the normal form knows every relation between this power and the others of its kind.
fn is_canonical(atom: &Expr, exponent: &Rational) -> bool {
    match atom {
        Expr::Number(n) if n.is_negative() => *exponent.denom() == 2,
        Expr::Number(n) => n.numer().bit_length() <= 64,
        _ => false,
    }
}

/// Drops the groups of terms whose algebraic coefficients add up to zero.
pub(super) fn without_hidden_zeros(mut sum: Sum) -> Result<Sum> {
    let is_doubtful =
        |powers: &Powers| powers.iter().any(|(atom, exponent)| !is_canonical(atom, exponent) && is_algebraic(atom));
    if !sum.keys().any(is_doubtful) {
        return Ok(sum);
    }
    let mut groups = BTreeMap::<Powers, Vec<(Powers, Expr)>>::new();
    for (powers, coefficient) in &sum {
        let (numeric, rest): (Powers, Powers) = powers.clone().into_iter().partition(|(atom, _)| is_algebraic(atom));
        groups
            .entry(rest)
            .or_default()
            .push((powers.clone(), Expr::Number(coefficient.clone()) * product_expr(&numeric, &|_, _| None)));
    }
    for group in groups.into_values().filter(|group| group.iter().any(|(powers, _)| is_doubtful(powers))) {
        if monic_numberfield::is_zero(&Expr::sum(group.iter().map(|(_, term)| term.clone())))? {
            group.iter().for_each(|(powers, _)| drop(sum.remove(powers)));
        }
    }
    Ok(sum)
}
