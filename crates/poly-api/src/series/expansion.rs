//! The series of an expression, from those of its parts.
//!
//! The variable is a power of a positive parameter t, so that its roots have series too. An attempt has a fixed number
//! of terms and a fixed power; where they do not suffice it says so, and the caller tries again with more.

use super::cuts::Cut;
use super::laurent::{Arithmetic, EXACT, Laurent, exponent};
use crate::dynamic::{Closure, Dense, Dynamic};
use monic_domains::{Error, Integer, Rational, Result, Ring, control};
use monic_expr::{Expr, ExprRing, Function};
use std::cell::Cell;

/// Why an attempt has no result.
pub(super) enum Setback {
    /// All the terms that were found of this part are zero.
    NoLeadingTerm(Expr),
    /// The terms that were found do not show on which side of a branch cut a part lies.
    NoSide,
    /// The variable must be a higher power of t, by this factor.
    Ramified(Integer),
    Failed(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Attempt<T = Laurent> = Result<T, Setback>;

pub(super) struct Expansion<'a> {
    pub variable: &'a str,
    /// The variable is t to this power.
    pub ramification: i64,
    pub arithmetic: Arithmetic,
    /// The highest degree at which the series of a part has started.
    pub latest_start: Cell<i64>,
}

impl Expansion<'_> {
    pub fn ring(&self) -> &Dynamic {
        &self.arithmetic.ring
    }

    pub fn no_series(&self, expr: &Expr, cause: &str) -> Setback {
        Error::Domain(format!("{} has no series about {} = 0: {cause}", expr.abbreviated(), self.variable)).into()
    }

    pub fn unknown(&self, call: &Expr) -> Setback {
        self.no_series(call, "none is known for that function")
    }

    pub fn of(&self, expr: &Expr) -> Attempt {
        control::poll()?;
        let found = self.of_parts(expr)?;
        if !found.terms.is_zero() {
            self.latest_start.set(self.latest_start.get().max(found.shift));
        }
        Ok(found)
    }

    fn of_parts(&self, expr: &Expr) -> Attempt {
        let series = &self.arithmetic;
        if !expr.free_symbols().contains(self.variable) {
            return Ok(series.constant(self.ring().read(expr)?)?);
        }
        let fold = |parts: &[Expr], start: i64, combine: fn(&Arithmetic, &Laurent, &Laurent) -> Result<Laurent>| {
            parts.iter().try_fold(series.integer(start)?, |so_far, part| Ok(combine(series, &so_far, &self.of(part)?)?))
        };
        match expr {
            Expr::Symbol(_) => Ok(series.series(self.ramification, Dense::one(self.ring().clone()), EXACT)?),
            Expr::Neg(inner) => Ok(self.of(inner)?.neg()),
            Expr::Add(terms) => fold(terms, 0, Arithmetic::add),
            Expr::Mul(factors) => fold(factors, 1, Arithmetic::mul),
            Expr::Recip(divisor) => self.power(&self.of(divisor)?, &(-1).into(), divisor),
            Expr::Pow(base, power) => match power.to_rational()? {
                Some(power) => self.checked_power(base, &power, expr),
                None if base.as_symbol() == Some("E") => self.checked_function(Function::Exp, power, expr),
                None => {
                    let logarithm = self.of(&Function::Log.of((**base).clone()))?;
                    self.function(Function::Exp, &series.mul(&self.of(power)?, &logarithm)?, expr)
                }
            },
            _ => match expr.as_function() {
                Some((function, argument)) => self.checked_function(function, argument, expr),
                None => Err(self.unknown(expr)),
            },
        }
    }

    /// The series over QQ, if the expression has one there.
    fn lifted(&self, expr: &Expr) -> Result<Option<Laurent>> {
        let arithmetic = Arithmetic { ring: Dynamic::QQ, len: self.arithmetic.len };
        match (Expansion { arithmetic, latest_start: 0.into(), ..*self }).of(expr) {
            Err(Setback::Failed(error)) if error.gave_up() => Err(error),
            outcome => Ok(outcome.ok()),
        }
    }

    /// Fails unless `found` is `lifted`, reduced.
    ///
    /// Where a series divides by p, multiples of p in its argument count: `sqrt(1 + 2*x)` is `1 + x - …`, though its base
    /// is 1 modulo 2.
    fn check_reduces(&self, lifted: &Laurent, found: &Laurent, expr: &Expr) -> Result<()> {
        let ring = self.ring();
        let start = lifted.shift.min(found.shift);
        let len = lifted.order.min(found.order).saturating_sub(start).clamp(0, self.arithmetic.len as i64) as usize;
        let reduced = lifted.window(start, len).try_map(ring.clone(), |c| ring.convert(c, &Dynamic::QQ));
        if reduced.is_ok_and(|terms| terms == found.window(start, len)) {
            return Ok(());
        }
        Err(Error::NotInvertible(format!("{} divides by an integer with no inverse in {ring}", expr.abbreviated())))
    }

    /// [`Self::power`], which in characteristic p checks a pth root against QQ.
    fn checked_power(&self, base: &Expr, power: &Rational, whole: &Expr) -> Attempt {
        let found = self.power(&self.of(base)?, power, base)?;
        let characteristic = self.ring().characteristic();
        let is_wild = !characteristic.is_zero() && !characteristic.gcd(power.denom()).is_one();
        // A root that starts at another degree over QQ is another function, and no second reading.
        if is_wild && let Some(lifted) = self.lifted(whole)?.filter(|lifted| lifted.shift == found.shift) {
            self.check_reduces(&lifted, &found, whole)?;
        }
        Ok(found)
    }

    /// [`Self::function`], which checks against QQ if the Taylor series is long enough to divide by the characteristic.
    fn checked_function(&self, function: Function, argument: &Expr, whole: &Expr) -> Attempt {
        let found = self.function(function, &self.of(argument)?, whole)?;
        let characteristic = self.ring().characteristic();
        let may_divide = !characteristic.is_zero() && characteristic < Integer::from(self.arithmetic.len);
        if may_divide && let Some(lifted) = self.lifted(whole)?.filter(|lifted| lifted.shift.min(found.shift) >= 0) {
            self.check_reduces(&lifted, &found, whole)?;
        }
        Ok(found)
    }

    /// Fails unless the series has a first term that is surely not zero.
    fn require_leading_term(&self, f: &Laurent, source: &Expr) -> Attempt<()> {
        if f.terms.is_zero() {
            return Err(if f.order == EXACT {
                Error::DivisionByZero.into()
            } else {
                Setback::NoLeadingTerm(source.clone())
            });
        } else if *self.ring() == Dynamic::EX {
            Closure::of_values([&f.terms.coefficient(0)], Closure::new)?;
        }
        Ok(())
    }

    /// The principal power of `base`, which is the series of `source`.
    pub fn power(&self, base: &Laurent, power: &Rational, source: &Expr) -> Attempt {
        let series = &self.arithmetic;
        if power.is_zero() {
            return Ok(series.integer(1)?);
        } else if base.terms.is_zero() && power.is_positive() {
            let order = if base.order == EXACT { EXACT } else { exponent(&(power * base.order))? };
            return Ok(series.series(0, base.terms.clone(), order)?);
        } else if power.is_negative() || power.as_integer().is_none() {
            self.require_leading_term(base, source)?;
        }
        let shift = power * base.shift;
        if shift.as_integer().is_none() {
            return Err(Setback::Ramified(shift.denom().clone()));
        }
        let principal = series.pow(base, power)?;
        if power.as_integer().is_some() || self.far_side(Cut::Negative, base, source)?.is_none() {
            return Ok(principal);
        }
        // Below the cut the angle is −pi, and not pi.
        let turn = self.ring().read(&Expr::number(-1).pow(power * -2))?;
        Ok(series.mul(&principal, &series.constant(turn)?)?)
    }
}
