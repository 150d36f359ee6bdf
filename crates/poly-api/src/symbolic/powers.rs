//! The normal form of symbols, functions and powers.

use super::atoms::{is_bounded, product_expr};
use super::{Powers, Symbolic, accumulate, one, single};
use monic_domains::{Error, Integer, Rational, Result, primes};
use monic_expr::Expr;

/// A radicand beyond one word is only searched for primes below this.
const TRIAL_DIVISION_BOUND: u64 = 1 << 12;

/// Pairwise coprime factors of a positive integer, which are prime if they fit a word.
fn split_radicand(n: &Integer) -> Result<Vec<(Integer, u32)>> {
    let (mut rest, mut factors) = (n.clone(), Vec::new());
    for p in primes::below(if n.bit_length() > 64 { TRIAL_DIVISION_BOUND } else { 0 })
        .map(|field| Integer::from(field.modulus()))
    {
        while let Some(quotient) = rest.exact_div(&p) {
            monic_domains::control::poll()?;
            rest = quotient;
            factors.push((p.clone(), 1));
        }
    }
    match (rest.bit_length() <= 64, [2, 3, 5].into_iter().find_map(|k| Some((rest.exact_root(k)?, k)))) {
        (true, _) => factors.extend(primes::factor(&rest)?),
        (false, Some((root, k))) => factors.extend(split_radicand(&root)?.into_iter().map(|(p, j)| (p, j * k))),
        (false, None) => factors.push((rest, 1)),
    }
    Ok(factors)
}

fn is_positive(atom: &Expr) -> bool {
    matches!(atom, Expr::Number(n) if n.is_positive()) || matches!(atom.as_symbol(), Some("pi" | "E"))
}

impl Symbolic {
    fn of_power(atom: Expr, exponent: Rational) -> Result<Self> {
        Self::quotient(single([(atom, exponent)].into(), Rational::ONE), one())
    }

    /// The normal form of a node that is not arithmetic.
    pub(super) fn of_atom(expr: &Expr) -> Result<Self> {
        match expr {
            Expr::Symbol(name) if &**name == "I" => Self::new(&Expr::number(-1).sqrt()),
            Expr::Symbol(name) if &**name == "GoldenRatio" => {
                Self::new(&((Expr::number(5).sqrt() + Expr::number(1)) / Expr::number(2)))
            }
            Expr::Call(name, arguments) if &**name == "exp" && arguments.len() == 1 => {
                Self::new(&Expr::symbol("E"))?.pow(&Self::new(&arguments[0])?)
            }
            Expr::Pow(base, exponent) => Self::new(base)?.pow(&Self::new(exponent)?),
            _ => Self::of_power(expr.map_children(|argument| Ok(Self::new(argument)?.to_expr()))?, Rational::ONE),
        }
    }

    fn pow(&self, exponent: &Self) -> Result<Self> {
        let base = self.to_expr();
        let half_turn = Powers::from([(Expr::symbol("pi"), Rational::ONE), (Expr::number(-1), Rational::new(1, 2)?)]);
        let mut factors = exponent.numer.iter().map(|(powers, c)| match exponent.denom.len() {
            1 if powers.is_empty() => self.rational_power(c),
            1 if base.as_symbol() == Some("E") && *powers == half_turn => {
                Self::from(Rational::from(-1)).rational_power(c)
            }
            _ => {
                let unit = Self { numer: single(powers.clone(), Rational::ONE), denom: exponent.denom.clone() };
                Self::of_power(Expr::Pow(Box::new(base.clone()), Box::new(unit.to_expr())), c.clone())
            }
        });
        factors.try_fold(Self::from(Rational::ONE), |product, factor| product.mul(&factor?))
    }

    /// The principal power. Only positive factors may leave a radical.
    pub(super) fn rational_power(&self, exponent: &Rational) -> Result<Self> {
        if let Some(whole) = exponent.as_integer() {
            return Self::new(&self.to_expr().pow(whole.clone()));
        }
        let (Some((powers, coefficient)), 1, 1) = (self.numer.first_key_value(), self.numer.len(), self.denom.len())
        else {
            return match (self.numer.is_empty(), exponent.is_negative()) {
                (true, true) => Err(Error::DivisionByZero),
                (true, false) => Ok(self.clone()),
                _ => Self::of_power(self.to_expr(), exponent.clone()),
            };
        };
        let (mut outside, mut inside): (Powers, Powers) =
            powers.clone().into_iter().partition(|(atom, _)| is_positive(atom));
        for (part, sign) in [(coefficient.numer().abs(), 1), (coefficient.denom().clone(), -1)] {
            split_radicand(&part)?
                .into_iter()
                .for_each(|(p, k)| accumulate(&mut outside, &Expr::number(p), Rational::from(k) * sign));
        }
        let minus_one = Expr::number(-1);
        if inside.keys().all(|atom| *atom == minus_one) {
            // The angle, in half turns, lies in (−1, 1].
            let angle = inside.remove(&minus_one).unwrap_or_default();
            let turned = if !coefficient.is_negative() {
                angle
            } else if angle.is_zero() {
                Rational::ONE
            } else {
                angle - 1
            };
            accumulate(&mut outside, &minus_one, turned);
        } else if let (1, false, Some((atom, inner))) =
            (inside.len(), coefficient.is_negative(), inside.first_key_value())
            && (is_bounded(atom) || !matches!(atom, Expr::Pow(..)) && inner.is_positive() && *inner <= Rational::ONE)
        {
            outside.extend(inside);
        } else {
            let radicand = Expr::number(coefficient.signum()) * product_expr(&inside, &|_, _| None);
            // A product of one factor marks the radicand as a bounded atom.
            outside.insert(Expr::Mul(vec![radicand]), Rational::ONE);
        }
        outside.values_mut().for_each(|power| *power *= exponent);
        Self::quotient(single(outside, Rational::ONE), one())
    }
}
