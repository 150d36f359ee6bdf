//! The series of a function, from that of its argument.

use super::cuts::Cut;
use super::expansion::{Attempt, Expansion, Setback};
use super::laurent::{EXACT, Laurent};
use crate::dynamic::{Dense, Value};
use crate::poly::{Kernel, series_kernel};
use monic_domains::{Rational, Result, Ring};
use monic_expr::{Expr, ExprRing, Function};

fn centre(function: Function) -> i64 {
    i64::from(function == Function::Log)
}

/// A function whose derivative is algebraic.
struct Inverse {
    cut: Cut,
    /// The derivative is `sign` over a polynomial, or over its square root. The cut ends at that polynomial's roots.
    sign: i64,
    has_root: bool,
    /// The limit from the far side of the cut, given the principal value and ±pi for the ray of the cut.
    far_value: fn(Expr, Expr) -> Expr,
}

fn times_i(value: Expr) -> Expr {
    Expr::symbol("I") * value
}

impl Inverse {
    const LOG: Self = Self::new(Cut::Negative, false, |value, pi| value + times_i(pi) * Expr::number(2));
    const ATANH: Self = Self::new(Cut::RealRays, false, |value, pi| value + times_i(pi));
    const ATAN: Self = Self::new(Cut::ImaginaryRays, false, |value, pi| value + pi);
    const ASIN: Self = Self::new(Cut::RealRays, true, |value, pi| pi - value);
    const ASINH: Self = Self::new(Cut::ImaginaryRays, true, |value, pi| -times_i(pi) - value);
    const ACOS: Self = Self { sign: -1, far_value: |value, pi| Expr::symbol("pi") - pi - value, ..Self::ASIN };

    const fn new(cut: Cut, has_root: bool, far_value: fn(Expr, Expr) -> Expr) -> Self {
        Self { cut, sign: 1, has_root, far_value }
    }
}

impl Expansion<'_> {
    /// A function of a constant.
    fn value(&self, function: Function, argument: &Value) -> Result<Value> {
        self.ring().read(&function.of(self.ring().to_expr(argument)))
    }

    fn quotient(&self, numer: &Laurent, denom: &Laurent, whole: &Expr) -> Attempt {
        Ok(self.arithmetic.mul(numer, &self.power(denom, &(-1).into(), whole)?)?)
    }

    /// The series of `whole`, which is the function of an expression with the series `argument`.
    pub fn function(&self, function: Function, argument: &Laurent, whole: &Expr) -> Attempt {
        use Function::*;
        let series = &self.arithmetic;
        let ring = self.ring();
        if argument.terms.is_zero() && argument.order <= 0 {
            return Err(Setback::NoLeadingTerm(whole.clone()));
        } else if argument.shift < 0 {
            return Err(self.no_series(whole, "its argument has a pole"));
        }
        let len = argument.order.min(series.len as i64) as usize;
        let all = argument.window(0, len);
        let constant = all.coefficient(0);
        let finish = |terms: Dense| Ok(series.series(0, terms, len as i64)?);
        if let Some(kernel) = series_kernel(function).filter(|_| constant == ring.embed_i64(centre(function))) {
            return finish(kernel(&all, len)?);
        }

        // The theorems for a sum of the constant and the rest. A part with the factor 0 is not computed.
        let rest = all.shift_right(1).shift_left(1);
        let combine = |parts: &[(Value, Kernel)]| {
            let mut sum = rest.truncated(0);
            for (factor, kernel) in parts.iter().filter(|(factor, _)| !ring.is_zero(factor)) {
                sum += kernel(&rest, len)?.scale(factor);
            }
            finish(sum)
        };
        let at = |function| self.value(function, &constant);
        let other = |function| self.function(function, argument, whole);
        let integrate = |inverse| self.inverse_function(function, inverse, argument, whole);
        match function {
            Exp => combine(&[(at(Exp)?, Dense::exp_series)]),
            Sin => combine(&[(at(Sin)?, Dense::cos_series), (at(Cos)?, Dense::sin_series)]),
            Cos => combine(&[(at(Cos)?, Dense::cos_series), (ring.neg(&at(Sin)?), Dense::sin_series)]),
            Sinh => combine(&[(at(Sinh)?, Dense::cosh_series), (at(Cosh)?, Dense::sinh_series)]),
            Cosh => combine(&[(at(Cosh)?, Dense::cosh_series), (at(Sinh)?, Dense::sinh_series)]),
            Tan => self.quotient(&other(Sin)?, &other(Cos)?, whole),
            Tanh => self.quotient(&other(Sinh)?, &other(Cosh)?, whole),
            Cot => self.quotient(&other(Cos)?, &other(Sin)?, whole),
            Sec => self.quotient(&series.integer(1)?, &other(Cos)?, whole),
            Csc => self.quotient(&series.integer(1)?, &other(Sin)?, whole),
            Log => integrate(Inverse::LOG),
            Asin => integrate(Inverse::ASIN),
            Acos => integrate(Inverse::ACOS),
            Atan => integrate(Inverse::ATAN),
            Asinh => integrate(Inverse::ASINH),
            Atanh => integrate(Inverse::ATANH),
            Abs | Re | Im => Err(self.unknown(whole)),
        }
    }

    /// The limit at the constant term, plus the integral of the derivative.
    fn inverse_function(&self, function: Function, inverse: Inverse, argument: &Laurent, whole: &Expr) -> Attempt {
        let series = &self.arithmetic;
        let ring = self.ring();
        let source = whole.as_function().map_or(whole, |(_, source)| source);
        let square = || series.mul(argument, argument);
        let one = series.integer(1)?;
        let source_square = || source.clone().pow(2);
        let (base, base_source) = match inverse.cut {
            Cut::Negative => (argument.clone(), source.clone()),
            Cut::RealRays => (series.add(&one, &square()?.neg())?, Expr::number(1) - source_square()),
            Cut::ImaginaryRays => (series.add(&one, &square()?)?, Expr::number(1) + source_square()),
        };
        let logarithmic = || self.no_series(whole, "it has a logarithmic singularity");
        if !inverse.has_root && base.shift > 0 {
            return Err(logarithmic());
        }
        let constant = argument.window(0, 1).coefficient(0);
        let mut start = self.value(function, &constant)?;
        if base.terms.is_zero() && base.order > 0 {
            // At the end of a cut, the function moves by the square root of what the argument does.
            let order = if base.order == EXACT { EXACT } else { base.order / 2 };
            return Ok(series.series(0, Dense::constant(ring.clone(), start), order)?);
        } else if !ring.characteristic().is_zero() {
            // An integral would lose the terms whose degree the characteristic divides.
            return Err(self.no_series(whole, &format!("over {ring}, its argument must start at {}", centre(function))));
        }
        if argument.shift == 0
            && let Some(ray) = self.far_side(inverse.cut, argument, source)?
        {
            start = ring.read(&(inverse.far_value)(ring.to_expr(&start), Expr::symbol("pi") * Expr::number(ray)))?;
        }

        let power = Rational::new(-1, if inverse.has_root { 2 } else { 1 })?;
        let slope = series.mul(&series.derivative(argument)?, &self.power(&base, &power, &base_source)?)?;
        if slope.shift < 0 {
            return Err(if slope.terms.is_zero() { Setback::NoLeadingTerm(whole.clone()) } else { logarithmic() });
        }
        let len = slope.order.min(series.len as i64 - 1);
        let integral = slope.window(0, len as usize).integral()?.scale(&ring.embed_i64(inverse.sign));
        Ok(series.series(0, Dense::constant(ring.clone(), start) + integral, len + 1)?)
    }
}
