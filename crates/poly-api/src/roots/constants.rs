//! Roots of polynomials whose coefficients are any constants, such as `pi` and `log(2)`.
//!
//! [`isolate_roots`] gives a disc about each root of `f`. That a root lies exactly on a line is proved by symmetry: it is
//! a root of the gcd of `f` and its mirror image, and the mirror image of its disc meets no other disc.

use crate::Poly;
use crate::dynamic::{Dense, Dynamic, Held};
use monic_domains::{Rational, Result, Ring, control, sorting};
use monic_euclid::univariate::cofactors;
use monic_numberfield::constants::{BallEvaluator, isolate_roots, last_precision, undecided};
use monic_numberfield::normal::NormalForm;
use monic_rootisolation::ball::Ball;
use monic_rootisolation::{Axis, ComplexDecimal, Decimal};
use std::cmp::Ordering;

/// Working bits beyond those that the answer needs, at the first attempt.
const GUARD_BITS: u64 = 64;

/// Leaves an attempt that needs more precision.
macro_rules! or_retry {
    ($attempt:expr) => {
        match $attempt? {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

/// The points whose real or imaginary part is a real constant.
#[derive(Clone, PartialEq)]
struct Line(Axis, NormalForm);

/// A square-free polynomial over EX.
struct Part {
    poly: Dense,
    multiplicity: u64,
    /// For some lines, the factor none of whose roots has a root as its mirror image.
    asymmetric: Vec<(Line, Dense)>,
}

/// A disc about each root of a part, at one precision.
struct Discs<'a> {
    part: &'a mut Part,
    balls: Vec<Ball>,
    evaluator: BallEvaluator,
    precision: u64,
}

/// Balls about the coefficients, and whether all are known to be real.
fn enclose_all(f: &Dense, evaluator: &mut BallEvaluator) -> Result<Option<(Vec<Ball>, bool)>> {
    let mut balls = Vec::new();
    let mut are_real = true;
    for c in f.coefficients() {
        let enclosure = or_retry!(evaluator.enclose(Held::peel(c)));
        are_real &= enclosure.is_real;
        balls.push(enclosure.ball);
    }
    Ok(Some((balls, are_real)))
}

impl Part {
    fn isolate(&mut self, precision: u64) -> Result<Option<Discs<'_>>> {
        let mut evaluator = BallEvaluator::new(precision, None);
        let (coefficients, are_real) = or_retry!(enclose_all(&self.poly, &mut evaluator));
        let roots = or_retry!(isolate_roots(&coefficients, are_real, precision));
        let balls = roots.into_iter().map(|root| root.ball).collect();
        Ok(Some(Discs { part: self, balls, evaluator, precision }))
    }

    /// The quotient by the gcd with the mirror image, unless a coefficient has no known conjugate.
    fn asymmetric_factor(&mut self, line: &Line) -> Result<Option<Dense>> {
        if let Some((_, factor)) = self.asymmetric.iter().find(|(known, _)| known == line) {
            return Ok(Some(factor.clone()));
        }
        let mut conjugates = Vec::new();
        for c in self.poly.coefficients() {
            conjugates.push(or_retry!(NormalForm::peel(c).conjugate()).wrap());
        }
        // The mirror image of z is 2c − conj(z), or conj(z) + 2ic.
        let Line(axis, level) = line;
        let (offset, slope) = match axis {
            Axis::Re => (level.scale(&2.into()), -1),
            Axis::Im => (level.mul(&NormalForm::i())?.scale(&(-2).into()), 1),
        };
        let inner = self.poly.with(vec![offset.wrap(), Dynamic::EX.embed_i64(slope)]);
        let [_, factor, _] = cofactors(&self.poly, &self.poly.with(conjugates).compose(&inner)?)?;
        self.asymmetric.push((line.clone(), factor.clone()));
        Ok(Some(factor))
    }
}

impl Discs<'_> {
    /// On which side of a line a root lies.
    fn compare(&mut self, index: usize, line: &Line) -> Result<Option<Ordering>> {
        let level = or_retry!(self.evaluator.enclose(&line.1)).ball;
        let root = &self.balls[index];
        let (side, mirrored) = match line.0 {
            Axis::Re => (root.sub(&level).signs()[0], level.scaled(1).sub(&root.conjugate())),
            Axis::Im => (root.sub(&level.times_i()).signs()[1], level.scaled(1).times_i().add(&root.conjugate())),
        };
        if side != 0 {
            return Ok(Some(side.cmp(&0)));
        } else if self.balls.iter().enumerate().any(|(other, ball)| other != index && ball.may_meet(&mirrored)) {
            return Ok(None);
        }
        let asymmetric = or_retry!(self.part.asymmetric_factor(line));
        let (asymmetric, _) = or_retry!(enclose_all(&asymmetric, &mut self.evaluator));
        Ok((!root.evaluate(&asymmetric, self.precision).may_be_zero()).then_some(Ordering::Equal))
    }

    fn round(&mut self, index: usize, axis: Axis, digits: u64) -> Result<Option<Decimal>> {
        if or_retry!(self.compare(index, &Line(axis, 0.into()))).is_eq() {
            return Decimal::round(&Rational::ZERO, digits).map(Some);
        }
        let [low, high] = &self.balls[index].sides()[usize::from(axis == Axis::Im)];
        let [below, above] = [Decimal::round(low, digits)?, Decimal::round(high, digits)?];
        if below == above {
            return Ok(Some(below));
        }
        // If the ends round to neighbours, the root may lie halfway between them.
        let halfway = (below.to_rational() + above.to_rational()) / 2;
        let rounded = Decimal::round(&halfway, digits)?;
        let is_tie = (rounded == below || rounded == above) && low.signum() == high.signum();
        Ok((is_tie && or_retry!(self.compare(index, &Line(axis, halfway.into()))).is_eq()).then_some(rounded))
    }
}

/// The roots of a polynomial over EX whose coefficients are constants.
pub(super) struct ConstantRoots(Vec<Part>);

impl ConstantRoots {
    pub fn new(f: &Poly) -> Result<Self> {
        let part = |(part, multiplicity): (Poly, u64)| {
            Ok(Part { poly: part.to_dense()?, multiplicity, asymmetric: Vec::new() })
        };
        Ok(Self(f.over(&Dynamic::EX)?.sqf_list()?.factors.into_iter().map(part).collect::<Result<_>>()?))
    }

    /// Asks a question of each distinct root, at growing precision until all are answered.
    fn ask<T>(
        &mut self,
        bits: u64,
        bounds: &[NormalForm],
        question: &dyn Fn(&mut Discs<'_>, usize) -> Result<Option<T>>,
    ) -> Result<Vec<(T, u64)>> {
        let mut answers = Vec::new();
        for part in &mut self.0 {
            let constants = part.poly.coefficients().iter().map(NormalForm::peel).chain(bounds);
            let last = last_precision(&constants.cloned().collect::<Vec<_>>(), bits);
            let multiplicity = part.multiplicity;
            let mut attempt = |precision| -> Result<Option<Vec<T>>> {
                let mut discs = or_retry!(part.isolate(precision));
                (0..discs.balls.len()).map(|index| question(&mut discs, index)).collect()
            };
            let mut precision = bits + GUARD_BITS;
            let found = loop {
                control::limits().check_integer_bits(precision)?;
                match attempt(precision)? {
                    Some(found) => break found,
                    None if precision > last => return Err(undecided("where the roots lie")),
                    None => precision *= 2,
                }
            };
            answers.extend(found.into_iter().map(|answer| (answer, multiplicity)));
        }
        Ok(answers)
    }

    /// All roots with repeats, correctly rounded: the real ones ascending, then the others by their parts.
    pub fn decimals(&mut self, digits: u64) -> Result<Vec<ComplexDecimal>> {
        let zero = Decimal::round(&Rational::ZERO, digits)?;
        let round = |discs: &mut Discs<'_>, index| {
            let im = or_retry!(discs.round(index, Axis::Im, digits));
            Ok(discs.round(index, Axis::Re, digits)?.map(|re| ComplexDecimal::new(re, im)))
        };
        let mut roots = Vec::new();
        for (root, multiplicity) in self.ask(digits * 10 / 3, &[], &round)? {
            roots.extend(std::iter::repeat_n(root, multiplicity as usize));
        }
        sorting::sort_by_key(&mut roots, |root| (*root.im() != zero, root.re().to_rational(), root.im().to_rational()));
        Ok(roots)
    }

    /// The number of distinct roots in a closed rectangle, given as the bounds on each part.
    pub fn count(&mut self, re: [Option<NormalForm>; 2], im: [Option<NormalForm>; 2]) -> Result<usize> {
        let mut walls = Vec::new();
        for (axis, [low, high]) in [(Axis::Im, im), (Axis::Re, re)] {
            walls.extend(low.map(|level| (Line(axis, level), Ordering::Less)));
            walls.extend(high.map(|level| (Line(axis, level), Ordering::Greater)));
        }
        let is_inside = |discs: &mut Discs<'_>, index| {
            for (line, outside) in &walls {
                if or_retry!(discs.compare(index, line)) == *outside {
                    return Ok(Some(false));
                }
            }
            Ok(Some(true))
        };
        let levels: Vec<NormalForm> = walls.iter().map(|(line, _)| line.1.clone()).collect();
        Ok(self.ask(0, &levels, &is_inside)?.iter().filter(|(is_inside, _)| *is_inside).count())
    }
}
