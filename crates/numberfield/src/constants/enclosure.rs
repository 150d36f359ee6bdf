//! Normal forms in ball arithmetic.

use super::elementary;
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
    fn new(ball: Ball, is_real: bool) -> Self {
        Self { ball: if is_real { ball.real_part() } else { ball }, is_real }
    }

    fn is_positive(&self) -> bool {
        self.is_real && self.ball.signs()[0] > 0
    }

    /// The ball, if it is known on which side of the negative real axis the number lies.
    fn off_the_cut(&self) -> Step<&Ball> {
        let [re, im] = self.ball.signs();
        if re > 0 || im != 0 || self.is_real && re < 0 { Ok(&self.ball) } else { Err(Stop::TooWide) }
    }
}

enum Stop {
    /// A ball may hold a pole or meet a branch cut.
    TooWide,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Step<T> = Result<T, Stop>;

/// Gives a variable's value.
pub type Sample<'a> = &'a dyn Fn(&str) -> Rational;

/// Evaluates forms at one precision, and each of their powers once.
pub struct BallEvaluator<'a> {
    precision: u64,
    sample: Option<Sample<'a>>,
    powers: BTreeMap<(Atom, Rational), Enclosure>,
}

impl<'a> BallEvaluator<'a> {
    /// Without a sample, a variable is an error.
    pub fn new(precision: u64, sample: Option<Sample<'a>>) -> Self {
        Self { precision, sample, powers: BTreeMap::new() }
    }

    /// A ball about the value, or `None` if that needs more precision.
    pub fn enclose(&mut self, value: &NormalForm) -> Result<Option<Enclosure>> {
        match self.form(value) {
            Ok(enclosure) => Ok(Some(enclosure)),
            Err(Stop::TooWide) => Ok(None),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    fn form(&mut self, value: &NormalForm) -> Step<Enclosure> {
        let numer = self.sum(value.numer())?;
        let Some(denom) = value.denom() else { return Ok(numer) };
        let denom = self.sum(denom)?;
        Ok(Enclosure::new(self.divide(&numer.ball, &denom.ball)?, numer.is_real && denom.is_real))
    }

    fn divide(&self, a: &Ball, b: &Ball) -> Step<Ball> {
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

    /// A value that goes under a root or a logarithm. An algebraic one can be placed exactly beside the cut.
    fn branched(&mut self, value: &NormalForm) -> Step<Enclosure> {
        let enclosure = self.form(value)?;
        if enclosure.off_the_cut().is_err() && !enclosure.ball.may_be_zero() && value.is_algebraic() {
            let exact = value.to_algebraic()?;
            return Ok(Enclosure::new(exact.enclosure(self.precision)?, exact.is_real()));
        }
        Ok(enclosure)
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Step<Enclosure> {
        let precision = self.precision;
        let real = |ball| Enclosure::new(ball, true);
        let base = match atom.kind() {
            Kind::MinusOne if *exponent.denom() == 2 => return Ok(Enclosure::new(Ball::integer(1).times_i(), false)),
            Kind::MinusOne => real(Ball::integer(-1)),
            Kind::Prime(prime) => real(Ball::integer(prime.clone()).rounded(precision)),
            Kind::Root(value) => Enclosure::new(value.enclosure(precision)?, value.is_real()),
            Kind::Radicand(value) => self.branched(value)?,
            Kind::Symbol(name) => match (&**name, self.sample) {
                ("pi", _) => real(elementary::pi(precision)?),
                ("E", _) => return Ok(real(elementary::exp(&Ball::rational(exponent, precision), precision)?)),
                (name, Some(sample)) => real(Ball::rational(&sample(name), precision)),
                _ => return Err(no_value(atom)),
            },
            Kind::Function(name, arguments) => match &arguments[..] {
                [argument] => self.function(name, argument)?.ok_or_else(|| no_value(atom))?,
                _ => return Err(no_value(atom)),
            },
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

    fn rational_power(&self, base: &Enclosure, exponent: &Rational) -> Step<Enclosure> {
        let Some(degree) = exponent.denom().to_u64().filter(|&degree| degree <= DIRECT_ROOT_DEGREE) else {
            return self.general_power(base, &Enclosure::new(Ball::rational(exponent, self.precision), true));
        };
        let root = match degree {
            1 => base.ball.clone(),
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

    fn log(&self, z: &Enclosure) -> Step<Ball> {
        elementary::log(z.off_the_cut()?, self.precision)?.ok_or(Stop::TooWide)
    }

    /// `[sinh(z), cosh(z)]`.
    fn hyperbolic(&self, z: &Ball) -> Step<[Ball; 2]> {
        let growth = elementary::exp(z, self.precision)?;
        let decay = elementary::exp(&z.neg(), self.precision)?;
        Ok([growth.sub(&decay), growth.add(&decay)].map(|twice| twice.scaled(-1).rounded(self.precision)))
    }

    /// `[sin(z), cos(z)]`.
    fn circular(&self, z: &Ball) -> Step<[Ball; 2]> {
        // Whole turns are taken out first, since they would count towards the size of the exponential.
        let turn = elementary::pi(self.precision)?.scaled(1);
        let turns = Ball::integer(self.divide(z, &turn)?.parts()[0].round());
        let angle = z.sub(&turn.mul(&turns, self.precision));
        if angle.radius().bits() > 0 {
            return Err(Stop::TooWide);
        }
        let [sinh, cosh] = self.hyperbolic(&angle.times_i())?;
        Ok([sinh.times_i().neg(), cosh])
    }

    /// `−i·log(i·z + sqrt(1 − z²))`.
    fn arcsine(&self, z: &Enclosure) -> Step<Enclosure> {
        let radicand = Enclosure::new(Ball::integer(1).sub(&z.ball.mul(&z.ball, self.precision)), z.is_real);
        let root = self.rational_power(&radicand, &Rational::new(1, 2)?)?;
        let logarithm = self.log(&Enclosure::new(z.ball.times_i().add(&root.ball), false))?;
        Ok(Enclosure::new(logarithm.times_i().neg(), radicand.is_positive()))
    }

    /// The value of a known function.
    fn function(&mut self, name: &str, argument: &NormalForm) -> Step<Option<Enclosure>> {
        let z = self.branched(argument)?;
        let one = Ball::integer(1);
        let ball = match name {
            "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => {
                let [sin, cos] = self.circular(&z.ball)?;
                match name {
                    "sin" => sin,
                    "cos" => cos,
                    "tan" => self.divide(&sin, &cos)?,
                    "cot" => self.divide(&cos, &sin)?,
                    "sec" => self.divide(&one, &cos)?,
                    _ => self.divide(&one, &sin)?,
                }
            }
            "sinh" | "cosh" | "tanh" => {
                let [sinh, cosh] = self.hyperbolic(&z.ball)?;
                match name {
                    "sinh" => sinh,
                    "cosh" => cosh,
                    _ => self.divide(&sinh, &cosh)?,
                }
            }
            "atan" => {
                let below = self.log(&Enclosure::new(one.sub(&z.ball.times_i()), false))?;
                let above = self.log(&Enclosure::new(one.add(&z.ball.times_i()), false))?;
                below.sub(&above).times_i().scaled(-1)
            }
            "log" => return Ok(Some(Enclosure::new(self.log(&z)?, z.is_positive()))),
            "asin" => return self.arcsine(&z).map(Some),
            "acos" => {
                let arcsine = self.arcsine(&z)?;
                let quarter_turn = elementary::pi(self.precision)?.scaled(-1);
                return Ok(Some(Enclosure::new(quarter_turn.sub(&arcsine.ball), arcsine.is_real)));
            }
            "Abs" => {
                let square = Enclosure::new(z.ball.mul(&z.ball.conjugate(), self.precision), true);
                return self.rational_power(&square, &Rational::new(1, 2)?).map(Some);
            }
            "re" => return Ok(Some(Enclosure::new(z.ball, true))),
            "im" => return Ok(Some(Enclosure::new(z.ball.times_i().neg(), true))),
            _ => return Ok(None),
        };
        Ok(Some(Enclosure::new(ball, z.is_real)))
    }
}

fn no_value(atom: &Atom) -> Stop {
    Error::CoercionFailed(format!("{} has no known numerical value", atom.expr().abbreviated())).into()
}
