//! Bounds from the complex embeddings of a field.

use crate::{NumberField, NumberFieldElement};
use monic_domains::{Result, control};
use monic_rootisolation::ball::Ball;
use monic_rootisolation::magnitude::Magnitude;
use monic_rootisolation::unordered_roots;

/// Bits in the conjugates of θ, besides two for each degree against cancellation. Fewer only weaken the bounds.
const PRECISION: u64 = 48;
/// Covers the rounding of logarithms and of sums of them.
pub(crate) const LOG_SLACK: f64 = 0.01;

pub(crate) struct Conjugates {
    /// One root of the modulus from each conjugate pair, and the real ones.
    roots: Vec<Ball>,
    precision: u64,
    /// For an algebraic integer c with conjugates at most 1, `c·T′(θ)` has integer coordinates below `2^weights`.
    pub(crate) weights: Vec<f64>,
}

impl Conjugates {
    pub(crate) fn new(field: &NumberField) -> Result<Self> {
        let modulus = field.modulus();
        let precision = PRECISION + 2 * field.degree() as u64;
        let mut roots = Vec::new();
        let mut sums = vec![Magnitude::ZERO; field.degree()];
        // By Lagrange's formula, c·T′(θ) is the sum over the conjugates of σ(c)·T(x) / (x - σ(θ)).
        for mut root in unordered_roots(modulus)?.into_iter().filter(|root| !root.im()[0].is_negative()) {
            control::poll()?;
            let ball = root.enclosure(precision)?;
            let mut quotient = Ball::integer(0);
            for (sum, c) in sums.iter_mut().zip(&modulus.coefficients()[1..]).rev() {
                quotient = quotient.mul(&ball, precision).add(&Ball::integer(c.clone()));
                *sum = *sum + quotient.upper().scaled(i64::from(!root.is_real()));
            }
            roots.push(ball);
        }
        Ok(Self { roots, precision, weights: sums.into_iter().map(|sum| sum.log2().max(0.0) + LOG_SLACK).collect() })
    }

    /// A bound, in bits, on every conjugate of each element; −∞ for 0.
    pub(crate) fn sizes(&self, elements: &[NumberFieldElement]) -> Result<Vec<f64>> {
        let size = |a: &NumberFieldElement| {
            let roots = if a.numerator.len() > 1 { &self.roots[..] } else { &self.roots[..1] };
            let largest = |bound: Magnitude, root| Ok(bound.max(a.enclose(root, self.precision)?.upper()));
            roots.iter().try_fold(Magnitude::ZERO, largest).map(|bound| bound.log2() + LOG_SLACK)
        };
        elements.iter().map(size).collect()
    }
}
