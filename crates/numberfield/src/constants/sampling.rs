//! Proofs about functions, from their values at a few points.
//!
//! A function that is not 0 at one point is not 0, and the same goes for a determinant. So each test here is one-sided:
//! `true` is a proof, and `false` proves nothing.

use super::{BallEvaluator, QUICK_BITS};
use crate::normal::{Kind, NormalForm};
use monic_domains::{Error, Integer, Result, SeededRng, control};
use monic_rootisolation::ball::Ball;

/// Neighbouring samples are about 2 to minus this apart, so that a branch cut is unlikely to pass between them.
const NEIGHBOUR_BITS: u64 = 12;
/// The positive sample is about 2 to minus this.
const SMALL_BITS: i64 = 3;
/// Random bits in each part of a sample's value.
const VALUE_BITS: u64 = 32;
/// More functions than this in common variables would take too long to tell apart.
const MOST_FUNCTIONS: usize = 48;

/// A complex value for every variable, and a function for every unknown one.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    is_negative: bool,
    neighbour: u64,
}

fn seeded_by(name: &str, seed: u64) -> SeededRng {
    SeededRng::new(name.bytes().fold(seed, |seed, byte| seed.wrapping_mul(257).wrapping_add(byte.into())))
}

/// A number near the real axis, with a real part from 1/2 to 3/2.
fn random_point(rng: &mut SeededRng) -> Ball {
    let mut part = || Integer::from(rng.below(1 << VALUE_BITS) + (1 << (VALUE_BITS - 1)));
    Ball::point(part() * 4, part(), -(VALUE_BITS as i64) - 2)
}

impl Sample {
    /// A point on each side of the origin. An identity such as `sqrt(t**2) = t` holds about only one of them.
    ///
    /// The positive one is small, since identities such as `asin(sin(t)) = t` hold only near 0.
    pub(crate) const ON_BOTH_SIDES: [Self; 2] =
        [Self { is_negative: false, neighbour: 0 }, Self { is_negative: true, neighbour: 0 }];

    pub(super) fn value(self, variable: &str) -> Ball {
        let center = random_point(&mut seeded_by(variable, 0));
        let offset = random_point(&mut seeded_by(variable, self.neighbour + 1)).scaled(-(NEIGHBOUR_BITS as i64));
        let value = center.add(&offset);
        if self.is_negative { value.neg() } else { value.scaled(-SMALL_BITS) }
    }

    /// A random linear function of the arguments, from which a stand-in for the unknown function is made.
    pub(super) fn mixed_arguments(name: &str, arguments: &[Ball], precision: u64) -> Ball {
        let mut rng = seeded_by(name, u64::MAX);
        let constant = random_point(&mut rng);
        arguments.iter().fold(constant, |sum, argument| sum.add(&argument.mul(&random_point(&mut rng), precision)))
    }
}

/// Balls about the values, or `None` if one has none at this precision.
fn enclose_all(values: &[NormalForm], evaluator: &mut BallEvaluator) -> Result<Option<Vec<Ball>>> {
    let mut balls = Vec::new();
    for value in values {
        match evaluator.enclose(value) {
            Ok(Some(enclosure)) => balls.push(enclosure.ball),
            Ok(None) | Err(Error::CoercionFailed(_) | Error::LimitExceeded(_)) => return Ok(None),
            Err(error) => return Err(error),
        }
    }
    Ok(Some(balls))
}

/// Whether `test` passes on both sides, each at some precision. It may lose about `lost_bits`.
pub fn holds_on_both_sides(lost_bits: u64, test: &dyn Fn(Sample, u64) -> Result<bool>) -> Result<bool> {
    'sides: for sample in Sample::ON_BOTH_SIDES {
        for (bits, margin) in QUICK_BITS.into_iter().zip([1, 4]) {
            if test(sample, bits + margin * lost_bits)? {
                continue 'sides;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// Whether the value is proved not to be 0.
pub fn is_non_zero(value: &NormalForm) -> Result<bool> {
    let is_plainly_non_zero = |kind: &Kind| match kind {
        Kind::MinusOne | Kind::Prime(_) | Kind::Root(..) | Kind::Symbol(_) | Kind::Opaque(..) => true,
        Kind::Exponential { base, .. } => base.is_algebraic() && !base.is_zero() || *base == NormalForm::e(),
        Kind::Function(..) | Kind::Radicand(_) | Kind::IndexedRoot { .. } => false,
    };
    if value.as_term().is_some() && value.atoms().all(|atom| is_plainly_non_zero(atom.kind())) {
        return Ok(true);
    }
    holds_on_both_sides(0, &|sample, precision| {
        let balls = enclose_all(std::slice::from_ref(value), &mut BallEvaluator::new(precision, Some(sample)))?;
        Ok(balls.is_some_and(|balls| !balls[0].may_be_zero()))
    })
}

/// A lower bound on the rank of every matrix in the balls, by elimination with the largest pivot of each column.
fn least_rank(mut rows: Vec<Vec<Ball>>, precision: u64) -> Result<usize> {
    let mut rank = 0;
    for column in 0..rows.first().map_or(0, Vec::len) {
        control::poll()?;
        let usable = (0..rows.len()).filter(|&row| !rows[row][column].may_be_zero());
        let Some(best) = usable.max_by_key(|&row| rows[row][column].lower()) else { continue };
        let Some(inverse) = rows[best][column].recip(precision) else { continue };
        let pivot = rows.swap_remove(best);
        for row in &mut rows {
            let factor = row[column].mul(&inverse, precision);
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column + 1) {
                *entry = entry.sub(&factor.mul(above, precision)).rounded(precision);
            }
        }
        rank += 1;
    }
    Ok(rank)
}

/// Whether the matrix is proved to have at least this rank.
pub fn has_rank(rows: &[Vec<NormalForm>], rank: usize) -> Result<bool> {
    holds_on_both_sides(4 * rank as u64, &|sample, precision| {
        let mut evaluator = BallEvaluator::new(precision, Some(sample));
        let balls = rows.iter().map(|row| enclose_all(row, &mut evaluator)).collect::<Result<Option<_>>>()?;
        Ok(balls.map(|balls| least_rank(balls, precision)).transpose()? >= Some(rank))
    })
}

/// Whether the functions are proved to be linearly independent over the complex numbers.
pub fn are_linearly_independent(functions: &[NormalForm]) -> Result<bool> {
    let count = functions.len();
    if count > MOST_FUNCTIONS {
        return Ok(false);
    }
    // Rows from close points agree in their leading terms, so each pivot is smaller than the one before.
    holds_on_both_sides(2 * NEIGHBOUR_BITS * count as u64, &|sample, precision| {
        let row = |neighbour: u64| {
            enclose_all(functions, &mut BallEvaluator::new(precision, Some(Sample { neighbour, ..sample })))
        };
        let balls = (0..count as u64).map(row).collect::<Result<Option<_>>>()?;
        Ok(balls.map(|balls| least_rank(balls, precision)).transpose()? == Some(count))
    })
}

/// Whether Euclid's algorithm ends in a constant that is not 0, for all polynomials in the balls.
fn ends_in_constant(mut dividend: Vec<Ball>, mut divisor: Vec<Ball>, precision: u64) -> Result<bool> {
    loop {
        control::poll()?;
        while divisor.last().is_some_and(|lead| lead.upper().is_zero()) {
            divisor.pop();
        }
        let Some(inverse) = divisor.last().and_then(|lead| lead.recip(precision)) else { return Ok(false) };
        let degree = divisor.len() - 1;
        if degree == 0 {
            return Ok(true);
        }
        while dividend.len() > degree
            && let Some(lead) = dividend.pop()
        {
            let factor = lead.mul(&inverse, precision);
            let start = dividend.len() - degree;
            for (entry, c) in dividend[start..].iter_mut().zip(&divisor) {
                *entry = entry.sub(&factor.mul(c, precision)).rounded(precision);
            }
        }
        std::mem::swap(&mut dividend, &mut divisor);
    }
}

/// Whether two polynomials, with these coefficients from degree 0 up, are proved to have no common root.
pub fn are_coprime(f: &[NormalForm], g: &[NormalForm]) -> Result<bool> {
    holds_on_both_sides(8 * g.len() as u64, &|sample, precision| {
        let mut evaluator = BallEvaluator::new(precision, Some(sample));
        match (enclose_all(f, &mut evaluator)?, enclose_all(g, &mut evaluator)?) {
            (Some(f), Some(g)) => ends_in_constant(f, g, precision),
            _ => Ok(false),
        }
    })
}
