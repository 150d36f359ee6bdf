//! Decimal digits of algebraic numbers.

use super::AlgebraicNumber;
use super::expression::algebraic_form;
use crate::constants;
use monic_domains::{Rational, Result};
use monic_expr::Expr;
use monic_rootisolation::ball::Ball;
use monic_rootisolation::{ComplexDecimal, Decimal};
use std::fmt;

/// A part that this many extra bits leave undecided is tiny, or halfway between two decimals.
const GUARD_BITS: u64 = 128;
/// Significant digits that `Display` shows unless a precision is given.
const SHOWN_DIGITS: usize = 15;

impl AlgebraicNumber {
    /// The number, with each part correctly rounded to `digits` significant digits.
    #[doc(alias = "evalf")]
    pub fn to_decimal(&self, digits: u64) -> Result<ComplexDecimal> {
        let zero = Decimal::round(&Rational::ZERO, digits)?;
        if let Some(value) = self.to_rational() {
            return Ok(ComplexDecimal::new(Decimal::round(&value, digits)?, zero));
        }
        let ball = self.enclosure(digits * 10 / 3 + GUARD_BITS)?;
        let [re, im] = round_sides(&ball, digits)?;
        let re = if -self == self.conjugate() { Some(zero.clone()) } else { re };
        match re.zip(if self.is_real() { Some(zero) } else { im }) {
            Some((re, im)) => Ok(ComplexDecimal::new(re, im)),
            None => self.isolating_box()?.to_decimal(digits),
        }
    }
}

/// Each part, if all of the ball rounds to it.
fn round_sides(ball: &Ball, digits: u64) -> Result<[Option<Decimal>; 2]> {
    let [re, im] = ball.sides().map(|[low, high]| {
        let rounded = Decimal::round(&low, digits)?;
        Ok((rounded == Decimal::round(&high, digits)?).then_some(rounded))
    });
    Ok([re?, im?])
}

/// Writes the number to 15 significant digits, or to the precision of the format.
impl fmt::Display for AlgebraicNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(SHOWN_DIGITS).max(1) as u64;
        write!(f, "{}", monic_domains::control::uninterrupted(|| self.to_decimal(digits)).map_err(|_| fmt::Error)?)
    }
}

/// The value of an algebraic expression, with each part correctly rounded to `digits` significant digits.
///
/// ```
/// let value = monic_numberfield::to_decimal(&"(-8)^(1/3)".parse()?, 4)?;
/// assert_eq!(value.to_string(), "1.000 + 1.732*I");
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn to_decimal(expr: &Expr, digits: u64) -> Result<ComplexDecimal> {
    constants::to_decimal(&algebraic_form(expr)?, digits)
}
