//! An isolated complex root.

use super::disc::Disc;
use crate::IntegerPoly;
use crate::ball::{Ball, in_units, rough_log2};
use crate::input::check_width;
use crate::magnitude::Magnitude;
use monic_domains::padding::pad_with;
use monic_domains::{Rational, Result, control};
use std::fmt;
use std::sync::Arc;

/// A square-free polynomial and its derivative.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Factor {
    pub(super) poly: IntegerPoly,
    pub(super) derivative: IntegerPoly,
}

/// A closed box with rational corners that holds exactly one root of a polynomial.
///
/// The box of a real root has no height, and that of a purely imaginary root has no width. No other box meets
/// an axis.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_rootisolation::complex_roots;
///
/// let roots = complex_roots(&DensePoly::parse(ZZ, "x", "(x^2 + 1)^3")?)?;
/// assert!(roots[0].is_imaginary() && roots[0].is_disjoint(&roots[1]));
/// assert_eq!(roots[0].multiplicity(), 3);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComplexInterval {
    pub(super) factor: Arc<Factor>,
    /// `None` for the root of a linear factor.
    disc: Option<Disc>,
    pub(super) sides: [[Rational; 2]; 2],
    multiplicity: u64,
}

impl ComplexInterval {
    pub(super) fn rational(factor: Arc<Factor>, root: Rational, multiplicity: u64) -> Self {
        Self { factor, disc: None, sides: [[root.clone(), root], [Rational::ZERO, Rational::ZERO]], multiplicity }
    }

    pub(super) fn from_disc(factor: Arc<Factor>, disc: Disc, multiplicity: u64) -> Self {
        let mut sides = disc.ball.sides();
        if disc.ball.im.is_zero() {
            sides[1] = [Rational::ZERO, Rational::ZERO];
        }
        Self { factor, disc: Some(disc), sides, multiplicity }
    }

    /// The lower and upper bounds on the real part.
    pub fn re(&self) -> &[Rational; 2] {
        &self.sides[0]
    }

    /// The lower and upper bounds on the imaginary part.
    pub fn im(&self) -> &[Rational; 2] {
        &self.sides[1]
    }

    /// The real and imaginary parts of the centre.
    pub fn center(&self) -> [Rational; 2] {
        self.sides.each_ref().map(|[low, high]| (low + high) / 2)
    }

    /// The length of the longer side.
    pub fn width(&self) -> Rational {
        let [across, up] = self.sides.each_ref().map(|[low, high]| high - low);
        across.max(up)
    }

    /// The multiplicity of the root.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// The same root, as one of a polynomial in which it has another multiplicity.
    #[doc(hidden)]
    #[must_use]
    pub fn with_multiplicity(self, multiplicity: u64) -> Self {
        Self { multiplicity, ..self }
    }

    /// Whether the root is real.
    pub fn is_real(&self) -> bool {
        self.im().iter().all(Rational::is_zero)
    }

    /// Whether the root is purely imaginary, and not 0.
    pub fn is_imaginary(&self) -> bool {
        self.re().iter().all(Rational::is_zero) && !self.is_real()
    }

    /// Whether the two boxes have no common point.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.sides.iter().zip(&other.sides).any(|(a, b)| a[1] < b[0] || b[1] < a[0])
    }

    /// The box of the conjugate root.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let sides = [self.re().clone(), [-&self.im()[1], -&self.im()[0]]];
        Self { factor: self.factor.clone(), disc: self.disc.as_ref().map(Disc::conjugate), sides, ..*self }
    }

    /// Shrinks the box, inside itself, until no side is longer than `width`. Convergence is quadratic.
    #[doc(alias = "refine_size")]
    pub fn refine(&mut self, width: &Rational) -> Result<()> {
        check_width(width)?;
        if self.width() > *width { self.shrink(rough_log2(width) - 3) } else { Ok(()) }
    }

    /// A ball about the root with about `precision` certain bits.
    pub fn enclosure(&mut self, precision: u64) -> Result<Ball> {
        control::limits().check_integer_bits(precision)?;
        let Some(disc) = &self.disc else { return Ok(Ball::rational(&self.re()[0], precision)) };
        let unit = disc.ball.upper().bits() - precision as i64 - 4;
        self.shrink(unit)?;
        let [re, im] = self.sides.each_ref().map(|side| in_units(&side[0], unit));
        Ok(Ball::point(re, im, unit).widened(Magnitude::new(6, unit)))
    }

    /// Brings the radius of the disc below `2^goal`.
    pub(crate) fn shrink(&mut self, goal: i64) -> Result<()> {
        let Some(disc) = self.disc.as_mut().filter(|disc| disc.ball.radius().bits() > goal) else { return Ok(()) };
        disc.refine(&self.factor.poly, &self.factor.derivative, goal)?;
        for (side, [low, high]) in self.sides.iter_mut().zip(disc.ball.sides()) {
            *side = [low.max(side[0].clone()), high.min(side[1].clone())];
        }
        Ok(())
    }

    /// About doubles the number of certain bits.
    pub(super) fn deepen(&mut self) -> Result<()> {
        self.disc.as_ref().map(Disc::next_goal).map_or(Ok(()), |goal| self.shrink(goal))
    }
}

/// Writes `[re low, re high] x [im low, im high]`.
impl fmt::Display for ComplexInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            let [[left, right], [bottom, top]] = &self.sides;
            write!(f, "[{left}, {right}] x [{bottom}, {top}]")
        })
    }
}
