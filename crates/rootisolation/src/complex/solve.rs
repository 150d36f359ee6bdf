//! Improves approximations until Gerschgorin's theorem proves that each lies close to a root of its own.
//!
//! With `wᵢ = f(zᵢ) / (lead · Π (zᵢ - zⱼ))`, the discs of radius `n·|wᵢ|` about the `zᵢ` hold all the roots,
//! and a disc that meets no other holds one.
//!
//! Each round computes these weights at the nodes `zᵢ`, in as much precision as they need. Nodes whose discs are not yet
//! far from all others move by the [`secular`] iteration. That works in hardware floats and need not be right, as only
//! the weights enter the proof.

use super::disc::Disc;
use super::nodes::{Nodes, Row};
use super::wide::Wide;
use super::{PARALLEL_DEGREE, secular, start};
use crate::IntegerPoly;
use crate::ball::Ball;
use crate::evaluation::{evaluate, largest_term};
use crate::magnitude::Magnitude;
use monic_domains::vector::Level;
use monic_domains::{Result, SeededRng, control, parallel};

/// Certain bits in a weight: about what a hardware float holds.
const WEIGHT_BITS: i64 = 54;
/// A root is settled when its disc is `2^SETTLED_BITS · n` times nearer than any other node.
const SETTLED_BITS: i64 = 7;

/// The value at a node, kept while the node stays.
#[derive(Clone, Default)]
struct Sample {
    value: Option<Ball>,
    precision: i64,
}

impl Sample {
    /// Evaluates until the value is accurate, or its error is below `2^negligible`.
    fn sharpen(&mut self, f: &IntegerPoly, point: &Ball, negligible: i64) -> Result<Ball> {
        let mut top = None;
        loop {
            match &self.value {
                Some(value) if value.accuracy() >= WEIGHT_BITS || value.radius().bits() <= negligible => {
                    return Ok(value.clone());
                }
                Some(value) if value.may_be_zero() => self.precision *= 2,
                Some(value) => self.precision += WEIGHT_BITS - value.accuracy() + 16,
                None => {}
            }
            let top = *top.get_or_insert_with(|| largest_term(f.coefficients(), point.upper()));
            let value = evaluate(f.coefficients(), point, top - self.precision)?;
            if !value.may_be_zero() {
                self.precision = (top - value.upper().bits()).max(0) + 2 * WEIGHT_BITS;
            }
            self.value = Some(value);
        }
    }
}

/// A weight, and a bound on its error.
#[derive(Clone, Copy)]
struct Weight {
    value: Wide,
    error: Magnitude,
}

impl Weight {
    fn new(value: &Ball, divisor: Wide, degree: usize) -> Self {
        let quotient = Wide::from_center(value) / divisor;
        let rounding = quotient.size() * Magnitude::new(degree as u64 + 4, -48);
        Self { value: quotient, error: rounding + value.radius().scaled(1 - divisor.exponent) }
    }

    fn upper(self) -> Magnitude {
        self.value.size() + self.error
    }
}

/// The nodes, and what is known of the polynomial at each.
struct Approximations<'a> {
    f: &'a IntegerPoly,
    lead: Wide,
    points: Vec<Ball>,
    samples: Vec<Sample>,
    rng: SeededRng,
}

impl Approximations<'_> {
    fn degree_bits(&self) -> i64 {
        i64::from(self.points.len().ilog2()) + 1
    }

    /// A number of about `2^log2` in a random direction.
    fn kick(&mut self, log2: i64) -> Wide {
        Wide::polar(log2 as f64, self.rng.below(1 << 20) as f64)
    }

    fn move_node(&mut self, i: usize, point: Ball) {
        self.points[i] = point;
        self.samples[i].value = None;
    }

    /// Each node's weight and place among the others, or `None` where two nodes coincide.
    fn measure(&mut self) -> Result<Vec<Option<(Weight, Row)>>> {
        let n = self.points.len();
        let degree_bits = self.degree_bits();
        let nodes = Nodes::new(&self.points);
        if nodes.split.is_none() {
            control::limits().check_bytes((n * n * size_of::<Wide>()) as u64)?;
        }
        parallel::try_map(n >= PARALLEL_DEGREE, self.samples.iter_mut().enumerate(), |(i, sample)| {
            let row = nodes.row(i);
            if row.product.is_zero() {
                return Ok(None);
            }
            let divisor = self.lead * row.product;
            // A value this small settles the node, whatever its digits are.
            let negligible = divisor.exponent + row.nearest - 2 * (degree_bits + WEIGHT_BITS);
            let value = sample.sharpen(self.f, &self.points[i], negligible)?;
            Ok(Some((Weight::new(&value, divisor, n), row)))
        })
    }

    /// The weights and rows, once no two nodes coincide.
    fn measure_apart(&mut self) -> Result<(Vec<Weight>, Vec<Row>)> {
        loop {
            let measured = self.measure()?;
            if measured.iter().all(Option::is_some) {
                return Ok(measured.into_iter().flatten().unzip());
            }
            for i in (0..measured.len()).filter(|&i| measured[i].is_none()) {
                let kick = self.kick(self.points[i].exponent + 8);
                self.move_node(i, self.points[i].add(&kick.to_ball()));
            }
        }
    }

    /// Moves the active nodes as near to roots as these weights allow.
    fn improve(&mut self, active: &[usize], weights: &[Weight], rows: &[Row], level: Level) -> Result<()> {
        // A push off the axis frees real nodes whose roots are a complex pair, and the reverse.
        let mut offsets = vec![Wide::ZERO; self.points.len()];
        for &i in active {
            offsets[i] = self.kick(rows[i].nearest.min(weights[i].upper().bits()) - 6);
        }
        let values: Vec<Wide> = weights.iter().map(|weight| weight.value).collect();
        secular::iterate(&Nodes::new(&self.points), rows, &values, &mut offsets, active.to_vec(), level)?;
        for &i in active {
            // Bits beyond those that the step can have got right would only slow the next evaluation.
            let unit = offsets[i].exponent.clamp(rows[i].nearest - WEIGHT_BITS, rows[i].nearest) - WEIGHT_BITS;
            self.move_node(i, self.points[i].add(&offsets[i].to_ball()).truncated(unit).center());
        }
        Ok(())
    }
}

/// One disc for each root of a square-free `f` of degree at least 2, with `f(0) ≠ 0`.
pub(super) fn isolate(f: &IntegerPoly, level: Level) -> Result<Vec<Disc>> {
    let n = f.len() - 1;
    let mut state = Approximations {
        f,
        lead: Wide::from_center(&Ball::integer(f.leading_coefficient())),
        points: start::approximate(f.coefficients(), level)?.into_iter().map(Wide::to_ball).collect(),
        samples: vec![Sample { value: None, precision: 2 * WEIGHT_BITS + 8 }; n],
        rng: SeededRng::new(1),
    };
    let margin_bits = 2 * state.degree_bits() + SETTLED_BITS;
    loop {
        let (weights, rows) = state.measure_apart()?;
        let is_settled = |i: usize| weights[i].upper().bits() <= rows[i].nearest - margin_bits;
        let active: Vec<usize> = (0..n).filter(|&i| !is_settled(i)).collect();
        control::report("complex roots", &[("settled", (n - active.len()) as u64), ("degree", n as u64)])?;
        if active.is_empty() {
            return Ok(discs(&state.points, &weights, &rows, state.lead));
        }
        state.improve(&active, &weights, &rows, level)?;
    }
}

/// The root near `zᵢ` is `zᵢ - wᵢ / (1 + t)`, where `t` sums `wⱼ / (root - zⱼ)` over the other nodes.
fn discs(points: &[Ball], weights: &[Weight], rows: &[Row], lead: Wide) -> Vec<Disc> {
    let terms = weights.iter().zip(rows).map(|(weight, row)| weight.upper().scaled(1 - row.nearest));
    // The constant covers the conversion of a weight to a ball.
    let relative = terms.fold(Magnitude::power_of_two(-58), |sum, term| sum + term).scaled(1);
    let disc = |((point, weight), row): ((&Ball, &Weight), &Row)| {
        let ball = point.sub(&weight.value.to_ball()).widened(weight.error + weight.upper() * relative);
        Disc::new(ball, Magnitude::new(points.len() as u64, 1 - row.nearest), (lead * row.product).exponent)
    };
    points.iter().zip(weights).zip(rows).map(disc).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::ZZ;

    #[test]
    fn every_vector_level_gives_the_same_discs() {
        let f = IntegerPoly::parse(ZZ, "x", "(x - 1)^20*(x + 3)^9*10^40 + x + 2").unwrap();
        let results: Vec<_> = Level::available().into_iter().map(|level| isolate(&f, level).unwrap()).collect();
        assert!(results.iter().all(|discs| discs.len() == 29 && *discs == results[0]));
    }
}
