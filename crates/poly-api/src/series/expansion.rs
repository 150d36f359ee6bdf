//! The series of an expression, from those of its parts.
//!
//! The variable is a power of a positive parameter t, so that its roots have series too. An attempt has a fixed number
//! of terms and a fixed power; where they do not suffice it says so, and the caller tries again with more.

use super::laurent::{Arithmetic, EXACT, Laurent, exponent};
use crate::dynamic::{Closure, Dense, Dynamic, Value};
use monic_domains::{Error, Integer, Rational, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use monic_sparse::SparsePolyRing;

/// Why an attempt has no result.
pub(super) enum Setback {
    /// All the terms that were found of this part are zero.
    NoLeadingTerm(Expr),
    /// The variable must be a higher power of t, by this factor.
    Ramified(Integer),
    Failed(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Function = fn(&Dense, usize) -> Result<Dense>;
type Attempt<T = Laurent> = Result<T, Setback>;

pub(super) struct Expansion<'a> {
    pub variable: &'a str,
    /// The variable is t to this power.
    pub ramification: i64,
    pub arithmetic: Arithmetic,
}

impl Expansion<'_> {
    fn ring(&self) -> &Dynamic {
        &self.arithmetic.ring
    }

    fn no_series(&self, expr: &Expr, cause: &str) -> Setback {
        Error::Domain(format!("{} has no series about {} = 0: {cause}", expr.abbreviated(), self.variable)).into()
    }

    pub fn of(&self, expr: &Expr) -> Attempt {
        control::poll()?;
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
                Some(power) => self.power(&self.of(base)?, &power, base),
                None if base.as_symbol() == Some("E") => self.function("exp", &self.of(power)?, expr),
                None => {
                    let logarithm = self.of(&Expr::call("log", [(**base).clone()]))?;
                    self.function("exp", &series.mul(&self.of(power)?, &logarithm)?, expr)
                }
            },
            Expr::Call(name, arguments) if arguments.len() == 1 => self.function(name, &self.of(&arguments[0])?, expr),
            _ => Err(self.no_series(expr, "none is known for that function")),
        }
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
            Closure::new(&[&SparsePolyRing::anonymous(Dynamic::EX, 0).constant(f.terms.coefficient(0))])?;
        }
        Ok(())
    }

    fn power(&self, base: &Laurent, power: &Rational, source: &Expr) -> Attempt {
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
        Ok(series.pow(base, power)?)
    }

    fn quotient(&self, numer: &Laurent, denom: &Laurent, whole: &Expr) -> Attempt {
        Ok(self.arithmetic.mul(numer, &self.power(denom, &(-1).into(), whole)?)?)
    }

    /// A function of a constant.
    fn value(&self, name: &str, argument: &Value) -> Result<Value> {
        let ring = self.ring();
        match name {
            "exp" | "cos" | "cosh" if ring.is_zero(argument) => Ok(ring.one()),
            "log" if ring.is_one(argument) => Ok(ring.zero()),
            _ if ring.is_zero(argument) && name != "acos" => Ok(ring.zero()),
            _ => ring.read(&Expr::call(name, [ring.to_expr(argument)])),
        }
    }

    pub fn function(&self, name: &str, argument: &Laurent, whole: &Expr) -> Attempt {
        let series = &self.arithmetic;
        let ring = self.ring();
        let other = |name: &str| self.function(name, argument, whole);
        if argument.terms.is_zero() && argument.order <= 0 {
            return Err(Setback::NoLeadingTerm(whole.clone()));
        } else if argument.shift < 0 {
            return Err(self.no_series(whole, "its argument has a pole"));
        }
        let len = argument.order.min(series.len as i64) as usize;
        let all = argument.window(0, len);
        let constant = all.coefficient(0);
        let rest = all.shift_right(1).shift_left(1);
        let finish = |terms: Dense| Ok(series.series(0, terms, len as i64)?);
        let at_constant = |name: &str| self.value(name, &constant);
        // The theorems for a sum of the constant and the rest. A part with the factor 0 is not computed.
        let combine = |parts: [(Value, Function); 2]| {
            let mut sum = rest.truncated(0);
            for (factor, function) in parts.iter().filter(|(factor, _)| !ring.is_zero(factor)) {
                sum += function(&rest, len)?.scale(factor);
            }
            finish(sum)
        };
        match name {
            "exp" => finish(rest.exp_series(len)?.scale(&at_constant("exp")?)),
            "sin" => combine([(at_constant("sin")?, Dense::cos_series), (at_constant("cos")?, Dense::sin_series)]),
            "cos" => {
                combine([(at_constant("cos")?, Dense::cos_series), (ring.neg(&at_constant("sin")?), Dense::sin_series)])
            }
            "sinh" => combine([(at_constant("sinh")?, Dense::cosh_series), (at_constant("cosh")?, Dense::sinh_series)]),
            "cosh" => combine([(at_constant("cosh")?, Dense::cosh_series), (at_constant("sinh")?, Dense::sinh_series)]),
            "tan" if ring.is_zero(&constant) => finish(rest.tan_series(len)?),
            "tanh" if ring.is_zero(&constant) => finish(rest.tanh_series(len)?),
            "tan" => self.quotient(&other("sin")?, &other("cos")?, whole),
            "tanh" => self.quotient(&other("sinh")?, &other("cosh")?, whole),
            "cot" => self.quotient(&other("cos")?, &other("sin")?, whole),
            "sec" => self.quotient(&series.integer(1)?, &other("cos")?, whole),
            "csc" => self.quotient(&series.integer(1)?, &other("sin")?, whole),
            "log" | "asin" | "acos" | "atan" | "asinh" | "atanh" => {
                self.inverse_function(name, argument, &constant, whole)
            }
            _ => Err(self.no_series(whole, "none is known for that function")),
        }
    }

    /// The value at the constant term, plus the integral of the derivative, which is algebraic.
    fn inverse_function(&self, name: &str, argument: &Laurent, constant: &Value, whole: &Expr) -> Attempt {
        let series = &self.arithmetic;
        let ring = self.ring();
        let square = || series.mul(argument, argument);
        let (base, power) = match name {
            "log" => (argument.clone(), Rational::from(-1)),
            "atan" | "asinh" => {
                (series.add(&series.integer(1)?, &square()?)?, Rational::new(-1, 1 + i64::from(name == "asinh"))?)
            }
            _ => {
                (series.add(&series.integer(1)?, &square()?.neg())?, Rational::new(-1, 1 + i64::from(name != "atanh"))?)
            }
        };
        let logarithmic = || self.no_series(whole, "it has a logarithmic singularity");
        if power == (-1).into() && base.shift > 0 {
            return Err(logarithmic());
        }
        let slope = series.mul(&series.derivative(argument)?, &self.power(&base, &power, whole)?)?;
        if slope.shift < 0 {
            return Err(if slope.terms.is_zero() { Setback::NoLeadingTerm(whole.clone()) } else { logarithmic() });
        }
        let len = slope.order.min(series.len as i64 - 1);
        let integral = slope.window(0, len as usize).integral()?;
        let start = Dense::constant(ring.clone(), self.value(name, constant)?);
        Ok(series.series(0, if name == "acos" { start - integral } else { start + integral }, len + 1)?)
    }
}
