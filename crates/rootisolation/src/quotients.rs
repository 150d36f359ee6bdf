//! The values of fractions `g / f′` at the roots of a square-free `f`, where `g` has a lower degree than `f`.
//!
//! Thousands of bits may cancel in `g` and `f′`. For one root alone, that takes a point with as many bits. Short points
//! suffice when all the roots are known, since the fractions themselves vary slowly: if `xⱼ` is the value at the root
//! `τⱼ`, then `g / f = Σ xⱼ / (z − τⱼ)`, so `g(z) / f′(z)` is a weighted mean of the `xⱼ` that favours the nearest root.

use crate::IntegerPoly;
use crate::ball::Ball;
use crate::evaluation::{evaluate, largest_term};
use crate::magnitude::Magnitude;
use monic_domains::{Integer, Rational, Result, control, parallel};

/// Bits beyond those asked for, which cover the constants in the error bounds.
const GUARD_BITS: i64 = 8;
/// Roots times fractions from which threads pay.
const PARALLEL_VALUES: usize = 64;
/// Distances between roots are bounded in hardware floats if they are at least this share of the roots' sizes.
const FLOAT_SEPARATION: f64 = 1e-9;

/// Fractions `numerator / (denominator · f′)`.
#[derive(Clone, Debug)]
pub struct Quotients {
    derivative: IntegerPoly,
    fractions: Vec<(IntegerPoly, Integer)>,
}

/// A bound on how much `f` differs between the centre of a ball and its other points.
fn variation(f: &IntegerPoly, ball: &Ball) -> Magnitude {
    if ball.radius().is_zero() {
        return Magnitude::ZERO;
    }
    // The derivative has fewer than `len` terms, each below `len` times the largest of `f` over the size.
    let size = ball.upper();
    let slope = Magnitude::new((f.len() as u64).pow(2), largest_term(f.coefficients(), size) + 3);
    (slope * ball.radius()).over(size).unwrap_or(Magnitude::ZERO)
}

/// An upper bound on `Σ 1 / |z − τ|` over the roots `τ` in the other balls, for the centre `z` of ball `own`.
fn repulsion(own: usize, roots: &[Ball], floats: &[[f64; 3]]) -> Option<Magnitude> {
    let [x, y, _] = floats[own];
    let mut rough = 0.0;
    let mut exact = Magnitude::ZERO;
    for (other, &[u, v, radius]) in floats.iter().enumerate().filter(|(other, _)| *other != own) {
        let distance = (x - u).abs().max((y - v).abs());
        let size = x.abs() + y.abs() + u.abs() + v.abs();
        if (1e-100..1e100).contains(&size) && distance > FLOAT_SEPARATION * size + 4.0 * radius {
            rough += 2.0 / distance;
        } else {
            exact = exact + Magnitude::power_of_two(0).over(roots[own].center().sub(&roots[other]).lower())?;
        }
    }
    Some(if rough > 0.0 { exact + Magnitude::power_of_two(rough.log2().ceil() as i64) } else { exact })
}

impl Quotients {
    /// The fractions with these numerators and positive denominators.
    pub fn new(f: &IntegerPoly, fractions: Vec<(IntegerPoly, Integer)>) -> Self {
        Self { derivative: f.derivative(), fractions }
    }

    /// About the exponent of `f′` at the centre of a ball, unless it is 0 there.
    fn slope_bits(&self, point: &Ball) -> Result<Option<i64>> {
        let coefficients = self.derivative.coefficients();
        let top = largest_term(coefficients, point.upper());
        // No more can cancel without the value being 0.
        let exact_bits = (point.re.bit_length().max(point.im.bit_length()) + point.exponent.unsigned_abs() + 1) as i64;
        let most = top.abs() + exact_bits * coefficients.len() as i64 + 64;
        let mut precision = 128;
        loop {
            let value = evaluate(coefficients, point, top - precision)?;
            if value.accuracy() > 2 {
                return Ok(Some(value.lower().bits() - 1));
            } else if precision > most {
                return Ok(None);
            }
            precision *= 3;
        }
    }

    /// The values on a ball, with errors of about `2^-bits` beyond those that its radius causes. `slope` is about the
    /// exponent of `f′` there.
    fn on_ball(&self, ball: &Ball, slope: i64, bits: i64) -> Result<Option<Vec<Ball>>> {
        let value = |f: &IntegerPoly, tolerance| {
            Ok::<_, monic_domains::Error>(evaluate(f.coefficients(), ball, tolerance)?.widened(variation(f, ball)))
        };
        let tolerance = slope - bits - GUARD_BITS;
        let mut numerators = Vec::new();
        let mut size_bits = 0;
        for (numerator, denominator) in &self.fractions {
            let scale = denominator.bit_length() as i64 - 1;
            let numerator = value(numerator, tolerance + scale)?;
            size_bits = size_bits.max(numerator.upper().bits() - scale - slope);
            numerators.push(numerator);
        }
        let precision = (bits + size_bits + 2 * GUARD_BITS) as u64;
        let Some(inverse) = value(&self.derivative, tolerance - size_bits)?.recip(precision) else { return Ok(None) };
        let mut values = Vec::new();
        for (numerator, (_, denominator)) in numerators.iter().zip(&self.fractions) {
            let share = Ball::rational(&Rational::new(1, denominator.clone())?, precision);
            values.push(numerator.mul(&inverse, precision).mul(&share, precision));
        }
        Ok(Some(values))
    }

    /// The values at one root, with radii of at most `2^-bits`. `root` gives balls about it with so many certain bits.
    pub fn at_root(&self, root: &mut dyn FnMut(u64) -> Result<Ball>, bits: i64) -> Result<Vec<Ball>> {
        let mut margin = 4 * GUARD_BITS;
        loop {
            control::limits().check_integer_bits((bits + margin) as u64)?;
            let rough = root(margin as u64)?.center();
            if let Some(slope) = self.slope_bits(&rough)? {
                let top = |f: &IntegerPoly| largest_term(f.coefficients(), rough.upper());
                let tops = self.fractions.iter().map(|(f, denominator)| top(f) - denominator.bit_length() as i64);
                let lost = tops.fold(top(&self.derivative), i64::max) - slope;
                let degree_bits = i64::from(self.derivative.len().ilog2());
                let ball = root((lost.max(0) + bits + 2 * degree_bits + margin) as u64)?;
                let values = self.on_ball(&ball, slope, bits + margin / 4)?;
                if let Some(values) = values.filter(|values| values.iter().all(|x| x.radius().bits() <= -bits)) {
                    return Ok(values);
                }
            }
            margin *= 2;
        }
    }

    /// The values at the first `count` of `roots`, which are balls about all the roots; the others must be conjugates
    /// of those. The radii are about `2^-bits` if the balls are small enough, and it is `None` if they are far too wide.
    pub fn at_all_roots(&self, roots: &[Ball], count: usize, bits: i64) -> Result<Option<Vec<Vec<Ball>>>> {
        let float = |ball: &Ball| {
            let [re, im] = ball.parts();
            [re.to_f64(), im.to_f64(), ball.radius().to_rational().to_f64()]
        };
        let floats: Vec<[f64; 3]> = roots.iter().map(float).collect();
        let estimate = |index: usize| {
            let point = roots[index].center();
            // The share of the other roots in the mean.
            let share = repulsion(index, roots, &floats).map(|repulsion| repulsion * roots[index].radius());
            let Some(share) = share.filter(|share| share.bits() <= -3) else { return Ok(None) };
            let Some(slope) = self.slope_bits(&point)? else { return Ok(None) };
            Ok(self.on_ball(&point, slope, bits)?.map(|values| (values, share)))
        };
        let estimates = parallel::try_map(count * self.fractions.len() >= PARALLEL_VALUES, 0..count, estimate)?;
        let Some(estimates) = estimates.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };

        // With B the largest true value and δ ≤ 1/8 the share, an estimate is off by at most 2·B·δ / (1 − δ). So B is
        // at most 7/5 of the largest estimate, and the error is below 4·δ times that estimate.
        let mut largest = vec![Magnitude::ZERO; self.fractions.len()];
        for (values, _) in &estimates {
            largest.iter_mut().zip(values).for_each(|(bound, value)| *bound = value.upper().max(*bound));
        }
        let widen = |(values, share): (Vec<Ball>, Magnitude)| {
            values.into_iter().zip(&largest).map(|(value, &bound)| value.widened((bound * share).scaled(2))).collect()
        };
        Ok(Some(estimates.into_iter().map(widen).collect()))
    }
}
