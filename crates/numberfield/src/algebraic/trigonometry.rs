//! Roots of unity, and trigonometric values at rational multiples of π.

use super::AlgebraicNumber;
use super::arithmetic::root_degree;
use monic_domains::{Integer, Rational, Result, control};
use monic_factor::univariate::cyclotomic;
use monic_rootisolation::ball::Ball;

/// `exp(i·π·turn)` as `exp(2·i·π·power/order)` in lowest terms.
fn power_and_order(turn: &Rational) -> Result<(u64, u64)> {
    let half = turn / 2;
    let order = root_degree(half.denom(), 1)?;
    Ok(((half.numer() % half.denom()).to_u64().unwrap_or(0), order))
}

fn unit_ball(power: u64, order: u64, precision: u64) -> Option<Ball> {
    Some(Ball::integer(-1).root(order, precision + 64)?.pow(2 * power, precision + 64))
}

impl AlgebraicNumber {
    /// `exp(i·π·turn)`.
    pub fn exp_pi_i(turn: &Rational) -> Result<Self> {
        let (power, order) = power_and_order(turn)?;
        Self::certify(cyclotomic(order)?, &mut |precision| Ok(unit_ball(power, order, precision)))
    }

    /// `cos(π·turn)`.
    pub fn cos_pi(turn: &Rational) -> Result<Self> {
        let (power, order) = power_and_order(turn)?;
        if order <= 2 {
            return Self::exp_pi_i(turn);
        }
        // The cyclotomic polynomial is a palindrome: a sum of terms zᵏ + z⁻ᵏ = 2·Tₖ(x). Clenshaw's rule adds them.
        let palindrome = cyclotomic(order)?;
        let upper = &palindrome.coefficients()[palindrome.len() / 2..];
        control::limits().check_terms(upper.len() as u64, 2 * upper.len() as u64)?;
        let mut newer = palindrome.with(Vec::new());
        let mut older = palindrome.with(Vec::new());
        for (k, c) in upper.iter().enumerate().rev() {
            control::poll()?;
            let behind = if k == 0 { older.scale(&Integer::from(2)) } else { older };
            (older, newer) = (newer.clone(), newer.shift_left(1) - behind + palindrome.with(vec![c.clone()]));
        }
        let poly = newer.scale_variable(&Integer::from(2)).primitive()?.1;
        Self::certify(poly, &mut |precision| Ok(unit_ball(power, order, precision).map(|ball| ball.real_part())))
    }

    /// `sin(π·turn)`.
    pub fn sin_pi(turn: &Rational) -> Result<Self> {
        Self::cos_pi(&(Rational::new(1, 2)? - turn))
    }

    /// `tan(π·turn)`. A pole is a division by zero.
    pub fn tan_pi(turn: &Rational) -> Result<Self> {
        let doubled = turn * 2;
        let square = Self::cos_pi(&doubled)?
            .checked_add(&1.into())?
            .recip()?
            .checked_mul(&2.into())?
            .checked_add(&(-1).into())?;
        Ok(if doubled.floor().is_odd() { -square.sqrt()? } else { square.sqrt()? })
    }
}
