//! Normal forms in ball arithmetic.

use super::{Sample, discs, elementary};
use crate::normal::{Atom, Kind, NormalForm, Sum};
use monic_domains::{Error, Rational, Result, control};
use monic_rootisolation::ball::Ball;
use std::collections::BTreeMap;

/// Higher roots go through the logarithm.
const DIRECT_ROOT_DEGREE: u64 = 1 << 16;

/// A ball about a number.
#[derive(Clone, Debug)]
pub struct Enclosure {
    /// It is centred on the real axis if the number is known to be real.
    pub ball: Ball,
    /// Whether the form shows that the number is real.
    pub is_real: bool,
}

impl Enclosure {
    pub(super) fn new(ball: Ball, is_real: bool) -> Self {
        Self { ball: if is_real { ball.real_part() } else { ball }, is_real }
    }

    pub(super) fn is_positive(&self) -> bool {
        self.is_real && self.ball.signs()[0] > 0
    }

    /// Whether the number lies on the negative real axis, or `None` if the ball does not show it.
    pub(super) fn is_negative_real(&self) -> Option<bool> {
        let [re, im] = self.ball.signs();
        if re > 0 || im != 0 { Some(false) } else { (self.is_real && re < 0).then_some(true) }
    }

    /// The ball, if it is known on which side of the negative real axis the number lies.
    fn off_the_cut(&self) -> Step<&Ball> {
        self.is_negative_real().map(|_| &self.ball).ok_or(Stop::TooWide)
    }
}

pub(super) enum Stop {
    /// A ball may hold a pole or meet a branch cut.
    TooWide,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Step<T> = Result<T, Stop>;

fn finished<T>(step: Step<T>) -> Result<Option<T>> {
    match step {
        Ok(value) => Ok(Some(value)),
        Err(Stop::TooWide) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// Evaluates forms at one precision, and each of their powers once.
pub struct BallEvaluator {
    pub(super) precision: u64,
    sample: Option<Sample>,
    powers: BTreeMap<(Atom, Rational), Enclosure>,
}

impl BallEvaluator {
    /// Without a sample, a variable or an unknown function is an error.
    pub fn new(precision: u64, sample: Option<Sample>) -> Self {
        Self { precision, sample, powers: BTreeMap::new() }
    }

    /// A ball about the value, or `None` if that needs more precision.
    pub fn enclose(&mut self, value: &NormalForm) -> Result<Option<Enclosure>> {
        finished(self.form(value))
    }

    /// The same, with more effort to tell whether a value near the negative real axis lies on it.
    pub(super) fn enclose_beside_cut(&mut self, value: &NormalForm) -> Result<Option<Enclosure>> {
        finished(self.branched(value))
    }

    pub(super) fn form(&mut self, value: &NormalForm) -> Step<Enclosure> {
        let numer = self.sum(value.numer())?;
        let Some(denom) = value.denom() else { return Ok(numer) };
        let denom = self.sum(denom)?;
        Ok(Enclosure::new(self.divide(&numer.ball, &denom.ball)?, numer.is_real && denom.is_real))
    }

    pub(super) fn divide(&self, a: &Ball, b: &Ball) -> Step<Ball> {
        Ok(a.mul(&b.recip(self.precision).ok_or(Stop::TooWide)?, self.precision))
    }

    fn sum(&mut self, sum: &Sum) -> Step<Enclosure> {
        let mut total = Ball::integer(0);
        let mut is_real = true;
        for (monomial, coefficient) in sum.terms() {
            control::poll()?;
            let mut term = Ball::rational(coefficient, self.precision);
            for (atom, exponent) in monomial {
                let key = (atom.clone(), exponent.clone());
                if !self.powers.contains_key(&key) {
                    let power = self.power(atom, exponent)?;
                    self.powers.insert(key.clone(), power);
                }
                let power = &self.powers[&key];
                term = term.mul(&power.ball, self.precision);
                is_real &= power.is_real;
            }
            total = total.add(&term).rounded(self.precision);
        }
        Ok(Enclosure::new(total, is_real))
    }

    /// A value that goes under a root or a logarithm. Exact methods place it where its ball meets the cut.
    pub(super) fn branched(&mut self, value: &NormalForm) -> Step<Enclosure> {
        let enclosure = self.form(value)?;
        if enclosure.is_negative_real().is_some() || enclosure.ball.may_be_zero() {
            return Ok(enclosure);
        } else if value.is_algebraic() {
            let exact = value.to_algebraic()?;
            return Ok(Enclosure::new(exact.enclosure(self.precision)?, exact.is_real()));
        }
        Ok(Enclosure::new(enclosure.ball, value.is_known_to_be_real()?))
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Step<Enclosure> {
        let precision = self.precision;
        let real = |ball| Enclosure::new(ball, true);
        let base = match atom.kind() {
            Kind::MinusOne if *exponent.denom() == 2 => return Ok(Enclosure::new(Ball::integer(1).times_i(), false)),
            Kind::MinusOne => real(Ball::integer(-1)),
            Kind::Prime(prime) => real(Ball::integer(prime.clone()).rounded(precision)),
            Kind::Root(_, value) => Enclosure::new(value.enclosure(precision)?, value.is_real()),
            Kind::Radicand(value) => self.branched(value)?,
            Kind::Symbol(name) => match (&**name, self.sample) {
                ("pi", _) => real(elementary::pi(precision)?),
                ("E", _) => return Ok(real(elementary::exp(&Ball::rational(exponent, precision), precision)?)),
                (name, Some(sample)) => Enclosure::new(sample.value(name), false),
                _ => return Err(no_value(atom)),
            },
            Kind::Function(function, argument) => self.function(*function, argument)?,
            Kind::Opaque(name, arguments) if self.sample.is_some() => self.stand_in(name, arguments)?,
            Kind::Opaque(..) => return Err(no_value(atom)),
            Kind::IndexedRoot { coefficients, index } => {
                let values = coefficients.iter().map(|c| self.form(c)).collect::<Step<Vec<_>>>()?;
                let is_real = values.iter().all(|value| value.is_real);
                let balls: Vec<Ball> = values.into_iter().map(|value| value.ball).collect();
                discs::indexed_root(&balls, is_real, *index, precision)?.ok_or(Stop::TooWide)?
            }
            Kind::Exponential { base, exponent: inner } => {
                let base = self.branched(base)?;
                let exponent = self.form(&inner.scale(exponent))?;
                return self.general_power(&base, &exponent);
            }
        };
        self.rational_power(&base, exponent)
    }

    fn general_power(&self, base: &Enclosure, exponent: &Enclosure) -> Step<Enclosure> {
        let product = self.log(base)?.mul(&exponent.ball, self.precision);
        Ok(Enclosure::new(elementary::exp(&product, self.precision)?, base.is_positive() && exponent.is_real))
    }

    pub(super) fn rational_power(&self, base: &Enclosure, exponent: &Rational) -> Step<Enclosure> {
        let Some(degree) = exponent.denom().to_u64().filter(|&degree| degree <= DIRECT_ROOT_DEGREE) else {
            return self.general_power(base, &Enclosure::new(Ball::rational(exponent, self.precision), true));
        };
        let root = match degree {
            1 => base.ball.clone(),
            _ if base.ball.upper().is_zero() => base.ball.clone(),
            _ => base.off_the_cut()?.root(degree, self.precision).ok_or(Stop::TooWide)?,
        };
        let count = exponent.numer().abs().to_u64().unwrap_or(u64::MAX);
        let size = if root.upper().is_zero() { 0 } else { root.upper().bits().unsigned_abs() };
        control::limits().check_integer_bits(count.saturating_mul(size.max(1)))?;
        let mut power = root.pow(count, self.precision);
        if exponent.is_negative() {
            power = power.recip(self.precision).ok_or(Stop::TooWide)?;
        }
        Ok(Enclosure::new(power, base.is_positive() || base.is_real && degree == 1))
    }

    pub(super) fn log(&self, z: &Enclosure) -> Step<Ball> {
        elementary::log(z.off_the_cut()?, self.precision)?.ok_or(Stop::TooWide)
    }
}

fn no_value(atom: &Atom) -> Stop {
    Error::CoercionFailed(format!("{} has no known numerical value", atom.expr().abbreviated())).into()
}
