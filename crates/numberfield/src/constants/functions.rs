//! The known functions in ball arithmetic. On their cuts they have SymPy's values.

use super::enclosure::{Step, Stop};
use super::{BallEvaluator, Enclosure, Sample, elementary};
use crate::normal::{Geometry, NormalForm, Shape};
use monic_domains::Rational;
use monic_expr::Function;
use monic_rootisolation::ball::Ball;

impl BallEvaluator {
    pub(super) fn function(&mut self, function: Function, argument: &NormalForm) -> Step<Enclosure> {
        match function {
            Function::Exp => self.form(&argument.exp()?),
            Function::Log => {
                let z = self.branched(argument)?;
                Ok(Enclosure::new(self.log(&z)?, z.is_positive()))
            }
            Function::Sin | Function::Cos | Function::Tan | Function::Cot | Function::Sec | Function::Csc => {
                self.trigonometric(function, argument)
            }
            Function::Sinh | Function::Cosh | Function::Tanh => self.trigonometric(function, argument),
            Function::Asin => self.arcsine(argument),
            Function::Acos => {
                let arcsine = self.arcsine(argument)?;
                let quarter_turn = elementary::pi(self.precision)?.scaled(-1);
                Ok(Enclosure::new(quarter_turn.sub(&arcsine.ball), arcsine.is_real))
            }
            Function::Atanh => self.area_tangent(argument),
            Function::Atan => self.turned(argument, Self::area_tangent),
            Function::Asinh => self.turned(argument, Self::arcsine),
            Function::Abs => {
                let z = self.form(argument)?.ball;
                let square = Enclosure::new(z.mul(&z.conjugate(), self.precision), true);
                self.rational_power(&square, &Rational::new(1, 2)?)
            }
            Function::Re => Ok(Enclosure::new(self.form(argument)?.ball, true)),
            Function::Im => Ok(Enclosure::new(self.form(argument)?.ball.times_i().neg(), true)),
        }
    }

    /// A function that stands for an unknown one in a sample. It has no simple relation with its own shifts.
    pub(super) fn stand_in(&mut self, name: &str, arguments: &[NormalForm]) -> Step<Enclosure> {
        let balls = arguments.iter().map(|argument| Ok(self.form(argument)?.ball)).collect::<Step<Vec<_>>>()?;
        let mixed = Sample::mixed_arguments(name, &balls, self.precision);
        let [sine, _] = self.circular(&mixed.mul(&mixed, self.precision).scaled(-2))?;
        Ok(Enclosure::new(sine.add(&mixed), false))
    }

    fn trigonometric(&mut self, function: Function, angle: &NormalForm) -> Step<Enclosure> {
        let Shape::Trigonometric(geometry, sides) = Shape::of(function) else {
            unreachable!("{function} is not trigonometric")
        };
        let z = self.form(angle)?;
        let pair = match geometry {
            Geometry::Circle => self.circular(&z.ball)?,
            Geometry::Hyperbola => self.hyperbolic(&z.ball)?,
        };
        let [above, below] = sides.map(|side| side.pick(&pair, Ball::integer(1)));
        Ok(Enclosure::new(self.divide(&above, &below)?, z.is_real))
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

    /// `[1 − z, 1 + z]`. Each is negative on one cut of `asin` and `atanh`, so each is placed beside that cut.
    fn distances_to_cuts(&mut self, z: &NormalForm) -> Step<[Enclosure; 2]> {
        let one = NormalForm::from(1);
        Ok([self.branched(&one.sub(z)?)?, self.branched(&one.add(z)?)?])
    }

    /// `−i·log(i·z + sqrt(1 − z)·sqrt(1 + z))`.
    fn arcsine(&mut self, z: &NormalForm) -> Step<Enclosure> {
        let [left, right] = self.distances_to_cuts(z)?;
        let half = Rational::new(1, 2)?;
        let root =
            self.rational_power(&left, &half)?.ball.mul(&self.rational_power(&right, &half)?.ball, self.precision);
        let turn = Enclosure::new(self.form(z)?.ball.times_i().add(&root), false);
        Ok(Enclosure::new(self.log(&turn)?.times_i().neg(), left.is_positive() && right.is_positive()))
    }

    /// `(log(1 + z) − log(1 − z))/2`.
    fn area_tangent(&mut self, z: &NormalForm) -> Step<Enclosure> {
        let [left, right] = self.distances_to_cuts(z)?;
        let value = self.log(&right)?.sub(&self.log(&left)?).scaled(-1);
        Ok(Enclosure::new(value, left.is_positive() && right.is_positive()))
    }

    /// `i·twin(−i·z)`, which is real for a real `z`.
    fn turned(&mut self, z: &NormalForm, twin: fn(&mut Self, &NormalForm) -> Step<Enclosure>) -> Step<Enclosure> {
        let value = twin(self, &z.mul(&NormalForm::i())?.neg())?;
        Ok(Enclosure::new(value.ball.times_i(), self.form(z)?.is_real))
    }
}
