//! Rational approximations of constants, for RR and CC.

use super::{Symbolic, is_algebraic};
use monic_domains::{Error, Integer, QQ_I, Rational, Result, control};
use monic_expr::{Expr, ExprRing};

/// Times that the working precision doubles before a value that will not settle is refused.
const DOUBLINGS: u32 = 6;

/// `Σ term(k)` in fixed point, where each term is the last one over `divisor(k)`, weighted by `weight(k)`.
fn series(bits: u64, first: Integer, divisor: impl Fn(i64) -> i64, weight: impl Fn(i64) -> i64) -> Result<Rational> {
    let (mut term, mut sum) = (first, Integer::ZERO);
    for k in 0.. {
        control::poll()?;
        if term.bit_length() <= 1 {
            break;
        }
        sum += &term / weight(k);
        term /= divisor(k + 1);
    }
    Ok(Rational::dyadic(sum, -(bits as i64)))
}

fn atom_value(atom: &Expr, exponent: &Rational, bits: u64) -> Result<Expr> {
    let unit = Integer::ONE << bits;
    let arctan_of_inverse = |n: i64| series(bits, &unit / n, |_| -n * n, |k| 2 * k + 1);
    let base = match atom.as_symbol() {
        Some("pi") => Expr::Number(arctan_of_inverse(5)? * 16 - arctan_of_inverse(239)? * 4),
        Some("E") => Expr::Number(series(bits, unit.clone(), |k| k, |_| 1)?),
        _ if is_algebraic(atom) => atom.clone(),
        _ => return Err(Error::CoercionFailed(format!("{} has no known numerical value", atom.abbreviated()))),
    };
    let power = base.pow(exponent.clone());
    if let Some(value) = power.to_rational()? {
        return Ok(Expr::Number(value));
    }
    let decimal = monic_numberfield::to_decimal(&power, bits / 3)?;
    Ok(Expr::Number(decimal.re().to_rational()) + Expr::Number(decimal.im().to_rational()) * Expr::symbol("I"))
}

/// A Gaussian rational within a relative 2^-bits of an expression in algebraic numbers, `pi` and `E`.
pub(crate) fn approximate(expr: &Expr, bits: u64) -> Result<Expr> {
    let normal = Symbolic::new(expr)?;
    if is_algebraic(&normal.to_expr()) {
        return atom_value(&normal.to_expr(), &Rational::ONE, bits + 8);
    }
    let at =
        |bits: u64| {
            let values = normal
                .powers()
                .map(|(atom, e, _)| Ok(((atom, e), atom_value(atom, e, bits)?)))
                .collect::<Result<std::collections::BTreeMap<_, _>>>()?;
            QQ_I.read(&normal.to_expr_with(&|atom, e| {
                values.iter().find(|(key, _)| **key == (atom, e)).map(|(_, value)| value.clone())
            }))
        };
    let mut coarse = at(bits + 32)?;
    for doubling in 1..=DOUBLINGS {
        let fine = at((bits + 32) << doubling)?;
        if QQ_I.norm(&monic_domains::Ring::sub(&QQ_I, &fine, &coarse))
            <= QQ_I.norm(&fine) * Rational::dyadic(Integer::ONE, -2 * bits as i64)
        {
            return Ok(QQ_I.to_expr(&fine));
        }
        coarse = fine;
    }
    Err(Error::LimitExceeded(format!("{} cancels too much to be evaluated", expr.abbreviated())))
}
