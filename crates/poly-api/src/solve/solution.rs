//! One solution, and its coordinates.

use super::Rectangle;
use super::exact::ExactValues;
use super::tower::{Path, Tower};
use monic_domains::{Error, Integer, Rational, Result, control};
use monic_expr::Expr;
use monic_numberfield::{AlgebraicNumber, IsolatedPoint};
use monic_rootisolation::ball::rough_log2;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// Decimal places in a printed coordinate, unless the format gives a precision.
const DEFAULT_PLACES: usize = 15;
/// A value with this many zeros after its point is printed with significant digits.
const PLAIN_ZEROS: u64 = 4;
/// A coordinate is known to this many leading bits before it becomes an `f64`.
pub(super) const FLOAT_BITS: i64 = 64;

/// Where exact values come from.
#[derive(Clone, Debug)]
pub(super) enum Source {
    /// A point whose coordinates, from `offset` on, are the unknowns.
    Algebraic { point: Box<IsolatedPoint>, offset: usize, forms: Arc<ExactValues> },
    /// A zero of a system with transcendental constants.
    Transcendental(Arc<Tower>, Path),
    /// Values with parameters, or in a finite field.
    Written(Vec<Expr>),
}

/// One solution. A numerical one has a box that holds it, and meets no other solution's box.
///
/// It prints as `x = 1/2, y = 1.414`, with as many decimal places as the format's precision, and 15 by default.
/// Solutions compare by their boxes, or by their values if they have none.
///
/// ```
/// use monic::Equations;
///
/// let solutions = Equations::parse(&["x^2 = 2", "2*y = x^2 - 1"])?.solve()?;
/// let last = &solutions.points()[1];
/// assert_eq!(format!("{last:.3}"), "x = 1.414, y = 1/2");
/// assert_eq!(last.get("x")?.to_f64()?, std::f64::consts::SQRT_2);
/// assert_eq!(last.get("x")?.to_algebraic()?, "sqrt(8)/2".parse()?);
/// assert_eq!(last.get("x")?.to_expr()?.to_string(), "sqrt(2)");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) unknowns: Arc<[Expr]>,
    pub(super) is_real: bool,
    pub(super) sides: Vec<Rectangle>,
    pub(super) multiplicity: u64,
    pub(super) conditions: Vec<[Expr; 2]>,
    pub(super) source: Source,
}

/// The value of one unknown in a [`Solution`].
///
/// ```
/// use monic::Equations;
///
/// let solutions = Equations::parse(&["x^3 = 2"])?.with_real(true).solve()?;
/// let x = solutions.points()[0].get("x")?;
/// assert_eq!(x.to_decimal_places(4)?.to_string(), "1.2599");
/// assert_eq!(x.to_rational(), None);
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Coordinate<'a> {
    solution: &'a Solution,
    index: usize,
}

impl Solution {
    /// A solution without boxes.
    pub(super) fn written(unknowns: Arc<[Expr]>, values: Vec<Expr>, multiplicity: u64) -> Self {
        let source = Source::Written(values);
        Self { unknowns, is_real: false, sides: Vec::new(), multiplicity, conditions: Vec::new(), source }
    }

    /// Whether it has boxes. One with parameters, or in a finite field, has only exact values.
    pub fn is_numerical(&self) -> bool {
        !matches!(self.source, Source::Written(_))
    }

    /// Whether it is numerical, and every coordinate is real. This is exact.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// How often it counts: the dimension of the system's local ring there.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// For each unknown, the ends of its real part and of its imaginary part. A rational coordinate is a point.
    ///
    /// It is empty unless the solution is [numerical](Self::is_numerical).
    pub fn coordinates(&self) -> &[[[Rational; 2]; 2]] {
        &self.sides
    }

    /// Both sides of each equation that the parameters must satisfy for the radicals to be on their principal branches.
    pub fn conditions(&self) -> &[[Expr; 2]] {
        &self.conditions
    }

    /// The value of each unknown, in order.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Coordinate<'_>> {
        (0..self.unknowns.len()).map(|index| Coordinate { solution: self, index })
    }

    /// The value of the unknown with this name. It fails if there is none.
    pub fn get(&self, name: &str) -> Result<Coordinate<'_>> {
        self.values().find(|value| value.unknown().to_string() == name).ok_or_else(|| {
            let names: Vec<String> = self.unknowns.iter().map(Expr::to_string).collect();
            Error::Generators(format!("{name} is not one of the unknowns {}", names.join(", ")))
        })
    }

    fn key(&self) -> (bool, &[Rectangle], &[Expr], u64) {
        let written = if let Source::Written(values) = &self.source { &values[..] } else { &[] };
        (!self.is_real, &self.sides, written, self.multiplicity)
    }

    /// Whether the boxes have no common point.
    pub(super) fn is_disjoint(&self, other: &Self) -> bool {
        self.sides.iter().flatten().zip(other.sides.iter().flatten()).any(|(a, b)| a[1] < b[0] || b[1] < a[0])
    }
}

impl PartialEq for Solution {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Solution {}

impl PartialOrd for Solution {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Solution {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

/// Sorts solutions in disjoint boxes no wider than `width`. Where a coordinate agrees, the next one decides.
pub(super) fn sort(solutions: &mut [Solution], width: &Rational) {
    monic_numberfield::share_sides(solutions.iter_mut().map(|solution| &mut solution.sides[..]).collect(), width);
    solutions.sort();
}

fn width([re, im]: &Rectangle) -> Rational {
    (&re[1] - &re[0]).max(&im[1] - &im[0])
}

/// The largest absolute value of a part.
fn size(sides: &Rectangle) -> Rational {
    sides.iter().flatten().map(Rational::abs).max().unwrap_or_default()
}

/// Whether the rectangle is narrow enough, beside its distance from 0, to give an `f64`.
pub(super) fn has_float_accuracy(sides: &Rectangle) -> bool {
    width(sides) <= size(sides) * Rational::dyadic(Integer::ONE, -FLOAT_BITS)
}

impl<'a> Coordinate<'a> {
    /// The unknown.
    pub fn unknown(&self) -> &'a Expr {
        &self.solution.unknowns[self.index]
    }

    /// The ends of the real part and of the imaginary part, if the solution is numerical.
    pub fn bounds(&self) -> Option<&'a [[Rational; 2]; 2]> {
        self.solution.sides.get(self.index)
    }

    /// The value, if it is known to be rational. Without transcendental constants or parameters, that is exact.
    pub fn to_rational(&self) -> Option<Rational> {
        let [re, im] = self.bounds()?;
        (re[0] == re[1] && im.iter().all(Rational::is_zero)).then(|| re[0].clone())
    }

    /// The exact value: in radicals where there is a formula, and as `CRootOf` otherwise.
    ///
    /// The cost is that of a minimal polynomial, which conjugate solutions share.
    pub fn to_expr(&self) -> Result<Expr> {
        if let Some(value) = self.to_rational() {
            return Ok(Expr::Number(value));
        }
        match &self.solution.source {
            Source::Algebraic { point, offset, forms } => forms.coordinate(point, offset + self.index),
            Source::Transcendental(tower, path) => Ok(tower.exact_values(path)?.swap_remove(self.index)),
            Source::Written(values) => Ok(values[self.index].clone()),
        }
    }

    /// The value as a number that compares exactly. It fails unless the value is known to be an algebraic number.
    pub fn to_algebraic(&self) -> Result<AlgebraicNumber> {
        match &self.solution.source {
            Source::Algebraic { point, offset, .. } => point.exact(offset + self.index),
            _ => AlgebraicNumber::from_expr(&self.to_expr()?),
        }
    }

    /// The bounds, refined until they are good enough if the solution is algebraic.
    fn refined(&self, is_enough: &dyn Fn(&Rectangle) -> bool) -> Result<Rectangle> {
        let not_numerical = || Error::CoercionFailed(format!("{} = {self} has no numerical value", self.unknown()));
        let mut sides = self.bounds().ok_or_else(not_numerical)?.clone();
        if let Source::Algebraic { point, offset, .. } = &self.solution.source {
            let mut point = point.clone();
            let mut bits = 2 * FLOAT_BITS;
            while !is_enough(&sides) {
                control::limits().check_integer_bits(bits as u64)?;
                point.refine(&Rational::dyadic(Integer::ONE, -bits))?;
                let [re, im] = point.coordinates()[offset + self.index].clone();
                sides = [re, if self.solution.is_real { Default::default() } else { im }];
                bits *= 2;
            }
        }
        Ok(sides)
    }

    /// The real and imaginary parts, each with an error of under 2^-52 of the absolute value.
    ///
    /// It fails unless the solution is numerical.
    pub fn to_complex_f64(&self) -> Result<[f64; 2]> {
        let part =
            |[low, high]: [Rational; 2]| if low.signum() == high.signum() { ((low + high) / 2).to_f64() } else { 0.0 };
        Ok(self.refined(&has_float_accuracy)?.map(part))
    }

    /// The value, to within a unit in the last place. It fails unless the value is a real number.
    pub fn to_f64(&self) -> Result<f64> {
        let [re, im] = self.to_complex_f64()?;
        let is_flat = self.bounds().is_some_and(|[_, im]| im.iter().all(Rational::is_zero));
        if is_flat || im == 0.0 && self.to_algebraic()?.is_real() {
            return Ok(re);
        }
        Err(Error::CoercionFailed(format!("{} = {self} is not real", self.unknown())))
    }

    /// If both parts are below 1: the zeros between the point and the first digit of the larger one.
    fn leading_zeros(&self) -> Result<Option<u64>> {
        let is_small = |sides: &Rectangle| size(sides) < Rational::ONE;
        let sides =
            self.refined(&|sides| has_float_accuracy(sides) || !is_small(sides) && width(sides) < Rational::ONE)?;
        // A value that is 0 by a hidden identity has no first digit.
        if !is_small(&sides) || !has_float_accuracy(&sides) || size(&sides).is_zero() {
            return Ok(None);
        }
        let size = size(&sides);
        let estimate = (-rough_log2(&size) as f64 * std::f64::consts::LOG10_2) as u64;
        let mut zeros = estimate.saturating_sub(2);
        while &size * Rational::from(Integer::from(10).checked_pow(zeros + 1)?) < Rational::ONE {
            zeros += 1;
        }
        Ok(Some(zeros))
    }

    /// The value with so many decimal places, to within one unit in the last. It stays exact if it is rational, or if
    /// the solution is not numerical.
    ///
    /// A value below 10^-4, or one that would round to 0, gets that many significant digits instead. With
    /// transcendental constants, there are no more digits than the boxes support.
    pub fn to_decimal_places(&self, mut places: u64) -> Result<Expr> {
        if !self.solution.is_numerical() || self.to_rational().is_some() {
            return self.to_expr();
        }
        let zeros = self.leading_zeros()?;
        if let Some(zeros) = zeros.filter(|&zeros| zeros >= places.min(PLAIN_ZEROS)) {
            places = places.max(1).saturating_add(zeros);
        }
        let mut scale = Rational::from(Integer::from(10).checked_pow(places)?);
        let sides = self.refined(&|sides| width(sides) * &scale * 1000 <= Rational::ONE)?;
        while places > 0 && width(&sides) * &scale > Rational::ONE {
            places -= 1;
            scale /= 10;
        }
        let [re, im] = sides.map(|[low, high]| match ((low + high) / 2 * &scale).round() {
            digits if digits.is_zero() => Expr::number(0),
            digits => Expr::Decimal(digits, -(places as i64)),
        });
        Ok(re + im * Expr::symbol("I"))
    }
}

/// Writes the value, with as many decimal places as the format's precision.
impl fmt::Display for Coordinate<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = f.precision().unwrap_or(DEFAULT_PLACES) as u64;
        write!(f, "{}", control::uninterrupted(|| self.to_decimal_places(places)).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = f.precision().unwrap_or(DEFAULT_PLACES);
        let parts: Vec<String> = self.values().map(|value| format!("{} = {value:.places$}", value.unknown())).collect();
        f.write_str(&parts.join(", "))?;
        if self.multiplicity > 1 {
            write!(f, " (multiplicity {})", self.multiplicity)?;
        }
        for (index, [left, right]) in self.conditions.iter().enumerate() {
            write!(f, "{} {left} = {right}", if index == 0 { ", if" } else { " and" })?;
        }
        Ok(())
    }
}
