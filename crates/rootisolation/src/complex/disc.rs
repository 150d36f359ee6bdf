//! A disc about a simple root that is far from the others, and Newton's method with a proven error.

use crate::IntegerPoly;
use crate::ball::Ball;
use crate::evaluation::evaluate;
use crate::magnitude::Magnitude;
use monic_domains::Result;

/// Fewer new bits than this do not repay an evaluation.
const LEAST_GAIN_BITS: i64 = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Disc {
    pub(super) ball: Ball,
    /// At least `Σ 1 / |z - other root|` anywhere near the disc. Its product with the radius is below 1/32.
    pub(super) repulsion: Magnitude,
    /// About the exponent of the derivative at the root.
    pub(super) slope_bits: i64,
}

impl Disc {
    /// A disc that may meet the real axis holds a real root, since the conjugate root is as near.
    pub(super) fn new(ball: Ball, repulsion: Magnitude, slope_bits: i64) -> Self {
        let is_real = ball.clone().widened(ball.radius()).signs()[1] == 0;
        let unit = ball.radius().bits() - 4;
        Self { ball: if is_real { ball.real_part() } else { ball }.truncated(unit), repulsion, slope_bits }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { ball: self.ball.conjugate(), ..*self }
    }

    /// The exponent of a radius with twice the certain bits. With hardly any, it is what one Newton step reaches.
    pub(super) fn next_goal(&self) -> i64 {
        let radius = self.ball.radius();
        let accuracy = self.ball.accuracy();
        let gain = if accuracy > 0 { accuracy } else { -(radius * self.repulsion).bits() };
        radius.bits() - gain.max(LEAST_GAIN_BITS)
    }

    /// Shrinks the radius below `2^goal`.
    ///
    /// With `N = f(z) / f'(z)` the root is `z - N / (1 - N·S)`, where `S` is bounded by the repulsion.
    pub(super) fn refine(&mut self, f: &IntegerPoly, derivative: &IntegerPoly, goal: i64) -> Result<()> {
        let mut guard = 5;
        while self.ball.radius().bits() > goal {
            let radius = self.ball.radius();
            let center = self.ball.center();
            let unit = (radius * radius * self.repulsion).bits().max(goal) - guard;
            let gain = radius.bits() - unit;
            let value = evaluate(f.coefficients(), &center, self.slope_bits + unit)?;
            let slope = evaluate(derivative.coefficients(), &center, self.slope_bits - gain)?;
            let precision = gain as u64 + 8;
            let step = slope.recip(precision).map(|inverse| value.mul(&inverse, precision));
            let next = step.filter(|step| (step.upper() * self.repulsion).bits() < 0).map(|step| {
                center.sub(&step).widened((step.upper() * step.upper() * self.repulsion).scaled(1)).truncated(unit)
            });
            match next {
                Some(next) if next.radius() < radius.scaled(-1) => self.ball = next,
                _ => guard *= 2,
            }
        }
        Ok(())
    }
}
