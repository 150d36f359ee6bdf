//! The roots of `g(x^k)`, as the k-th roots of those of `g`.
//!
//! If `w = z^k` is at least `1/R` from the other roots of `g`, then `z` is at least `|z| / (k·max(1, e·R·|w|))` from the
//! other roots of `g(x^k)`: within `|z|/k` of `z`, the slope of `x^k` stays below `e·k·|w/z|`.

use super::disc::Disc;
use super::solve;
use crate::IntegerPoly;
use crate::ball::Ball;
use crate::input::linear_root;
use crate::magnitude::Magnitude;
use monic_domains::vector::Level;
use monic_domains::{Result, control};

/// Certain bits in a root beyond those that isolate it. Products of three words cost little more than shorter ones, and
/// spare most roots any refinement.
const SPARE_BITS: u64 = 144;

/// One disc for each root of a square-free `f` of degree at least 2, with `f(0) ≠ 0`.
pub(super) fn isolate(f: &IntegerPoly) -> Result<Vec<Disc>> {
    let (stride, g) = f.deflate();
    if stride == 1 {
        return solve::isolate(f, Level::current());
    }
    let degree = f.len() as u64 - 1;
    let least_precision = SPARE_BITS + 3 * u64::from(degree.ilog2() + 1);
    let mut discs = Vec::with_capacity(degree as usize);
    if let Some(root) = linear_root(&g) {
        let slope_bits = g.leading_coefficient().bit_length() as i64;
        let mut precision = least_precision;
        while !push_roots(&mut discs, (&Ball::rational(&root, precision), Magnitude::ZERO, slope_bits), stride, degree)?
        {
            precision *= 2;
        }
        return Ok(discs);
    }
    let derivative = g.derivative();
    for mut disc in solve::isolate(&g, Level::current())? {
        let mut precision = least_precision as i64 + (disc.repulsion * disc.ball.upper()).bits().max(0);
        loop {
            control::limits().check_integer_bits(precision as u64)?;
            disc.refine(&g, &derivative, disc.ball.upper().bits() - precision)?;
            if push_roots(&mut discs, (&disc.ball, disc.repulsion, disc.slope_bits), stride, degree)? {
                break;
            }
            precision *= 2;
        }
    }
    Ok(discs)
}

/// Adds the k-th roots of a root of `g`, given with its repulsion and slope. It is false if the ball is too wide.
fn push_roots(
    discs: &mut Vec<Disc>,
    (power, repulsion, slope_bits): (&Ball, Magnitude, i64),
    stride: usize,
    degree: u64,
) -> Result<bool> {
    let k = stride as u64;
    let crowding = (repulsion * power.upper()).scaled(2).max(Magnitude::power_of_two(0));
    let precision = SPARE_BITS + 3 * u64::from(degree.ilog2() + 1) + crowding.bits() as u64;
    let (Some(mut root), Some(half_turn)) = (power.root(k, precision), Ball::integer(-1).root(k, precision)) else {
        return Ok(false);
    };
    let Some(repulsion) = (Magnitude::new(2 * degree, 0) * Magnitude::new(k, 0) * crowding).over(root.lower()) else {
        return Ok(false);
    };
    let slope_bits = slope_bits + i64::from(k.ilog2()) + power.upper().bits() - root.upper().bits();
    let turn = half_turn.mul(&half_turn, precision);
    let start = discs.len();
    for _ in 0..stride {
        control::poll()?;
        if (root.radius() * repulsion).bits() > -8 {
            discs.truncate(start);
            return Ok(false);
        }
        let next = root.mul(&turn, precision);
        discs.push(Disc::new(std::mem::replace(&mut root, next), repulsion, slope_bits));
    }
    Ok(true)
}
