//! Descartes subdivision with Newton steps towards clusters (Sagraloff and Mehlhorn's ANewDsc, in Bernstein form).
//!
//! On an interval, the sign changes of the Bernstein coefficients exceed the number of roots by an even number, and the
//! two halves together have no more of them than the whole. So no change means no root, one means one root, and any
//! other interval is halved. The coefficients are truncated, so each count is a range: its top decides when to stop.
//!
//! Halving gains one bit on a cluster of roots. Once the changes have stayed together for a few halvings, a Newton step
//! guesses a far smaller interval. If that keeps all the changes, no root lies outside it, and the next guess is bolder.

use super::patch::{Patch, Span, Variations};
use crate::IntegerPoly;
use crate::bounds::{positive_exponent, variations};
use monic_domains::{Integer, Rational, Result, parallel};

/// Halvings that leave all the sign changes together before a cluster is suspected.
const CLUSTER_STREAK: u32 = 3;
/// A Newton step costs many halvings, so the first one tries to gain this many bits.
const FIRST_JUMP_BITS: u64 = 8;
/// A Newton step keeps this many cells about its guess, which may be off by one each way.
const JUMP_CELLS: i64 = 4;
/// From this degree on, one split takes longer than waking a thread.
pub(super) const PARALLEL_DEGREE: usize = 96;

/// A root, or an open interval with one root.
#[derive(Clone)]
pub(super) struct Bracket {
    pub(super) ends: [Rational; 2],
    /// Whether the polynomial is positive just above the root. It means nothing for a point.
    pub(super) is_rising: bool,
}

impl Bracket {
    pub(super) fn point(root: Rational) -> Self {
        Self { ends: [root.clone(), root], is_rising: true }
    }

    pub(super) fn mirrored(&self, is_rising: bool) -> Self {
        Self { ends: [-&self.ends[1], -&self.ends[0]], is_rising }
    }
}

/// An interval that is still to be searched.
struct Node {
    patch: Patch,
    /// Halvings in a row that left all the sign changes on this side.
    streak: u32,
    /// The bits that the next Newton step tries to gain.
    jump_bits: u64,
}

/// Where Newton's method for a root of multiplicity `count` puts the cluster, among `2^bits` cells.
fn cluster_cell(patch: &Patch, count: usize, bits: u64) -> Option<Integer> {
    let b = &patch.coefficients;
    let n = patch.coefficients.len() - 1;
    let cells = Integer::ONE << bits;
    // At an end, the first coefficient is the value, and n times its difference from the next is the slope.
    let step = |end: &Integer, next: &Integer| {
        (end != next).then(|| ((end * count as i64) << bits) / ((end - next) * n as i64))
    };
    let from_low = step(&b[0], &b[1])?;
    let from_high = &cells - step(&b[n], &b[n - 1])?;
    // From an end inside the cluster the step is meaningless, and the other one has to point at that end.
    if from_high.abs() <= 1 {
        Some(Integer::ZERO)
    } else if (&from_low - &cells).abs() <= 1 {
        Some(cells)
    } else {
        let ends_agree = (&from_low - from_high).abs() <= 1;
        let is_inside = !from_low.is_negative() && from_low <= cells;
        (ends_agree && is_inside).then_some(from_low)
    }
}

/// A much smaller patch with all `count` sign changes, which leaves none for the rest of the span.
fn jump(f: &IntegerPoly, patch: &Patch, count: usize, bits: u64) -> Result<Option<Patch>> {
    let Some(cell) = cluster_cell(patch, count, bits) else { return Ok(None) };
    let first = (cell - JUMP_CELLS / 2).clamp(Integer::ZERO, (Integer::ONE << bits) - JUMP_CELLS);
    // The next step will try for twice the bits, and needs them in the coefficients.
    let smaller = Patch::new(f, patch.span.cells(bits, &first, JUMP_CELLS), 2 * bits as i64)?;
    Ok((smaller.variations().fewest == count).then_some(smaller))
}

/// The root that this step isolates, if any, and the intervals that are left to search.
fn visit(f: &IntegerPoly, node: Node) -> Result<(Option<Bracket>, Vec<Node>)> {
    let Node { patch, streak, mut jump_bits } = node;
    let Variations { fewest, most } = patch.variations();
    // The signs at the ends are certain, and so is the parity of the count: at most one change is exactly that many.
    if most <= 1 {
        let root = (most == 1).then(|| Bracket { ends: patch.span.ends(), is_rising: patch.ends_positive() });
        return Ok((root, Vec::new()));
    }
    if streak >= CLUSTER_STREAK && fewest == most {
        let bits = jump_bits.min(patch.spare_bits() as u64).max(FIRST_JUMP_BITS);
        if let Some(patch) = jump(f, &patch, most, bits)? {
            return Ok((None, vec![Node { patch, streak, jump_bits: 2 * bits }]));
        }
        jump_bits = (bits / 2).max(FIRST_JUMP_BITS);
    }
    let halves = patch.split(f)?;
    debug_assert!(
        halves.iter().map(|half| half.variations().fewest).sum::<usize>() <= most,
        "halving adds no sign change"
    );
    // Both halves are open, so neither counts a root at the midpoint.
    let middle = halves[0].is_root[1].then(|| Bracket::point(halves[0].span.ends()[1].clone()));
    let child = |patch: Patch| {
        let streak = if patch.variations().most == most { streak + 1 } else { 0 };
        Node { patch, streak, jump_bits }
    };
    Ok((middle, halves.map(child).into()))
}

/// The roots strictly between 0 and `2^exponent`, leaving out spans that are not wanted.
fn subdivide(f: &IntegerPoly, exponent: i64, is_wanted: &dyn Fn(&[Rational; 2]) -> bool) -> Result<Vec<Bracket>> {
    let span = Span { start: Integer::ZERO, len: 1, exponent };
    if !is_wanted(&span.ends()) {
        return Ok(Vec::new());
    }
    let mut found = Vec::new();
    let mut nodes = vec![Node { patch: Patch::new(f, span, 0)?, streak: 0, jump_bits: FIRST_JUMP_BITS }];
    while !nodes.is_empty() {
        let is_large = f.len() > PARALLEL_DEGREE && nodes.len() > 1;
        for (root, children) in parallel::try_map(is_large, std::mem::take(&mut nodes), |node| visit(f, node))? {
            found.extend(root);
            nodes.extend(children.into_iter().filter(|child| is_wanted(&child.patch.span.ends())));
        }
    }
    Ok(found)
}

/// The positive roots of a square-free `f` with `f(0) ≠ 0`: at least those from `low` to `high`.
///
/// Roots above 1 are found as roots of the reversed polynomial, so that no value is far above the coefficients.
pub(super) fn positive_roots(f: &IntegerPoly, low: Option<&Rational>, high: Option<&Rational>) -> Result<Vec<Bracket>> {
    let reversed = f.reversed();
    let Some(above) = positive_exponent(f.coefficients()) else { return Ok(Vec::new()) };
    let Some(below) = positive_exponent(reversed.coefficients()) else { return Ok(Vec::new()) };
    // Every positive root lies between these.
    let floor = Rational::dyadic(Integer::ONE, -below);
    let ceiling = Rational::dyadic(Integer::ONE, above);
    let low = low.map_or(&floor, |low| low.max(&floor));
    let high = high.map_or(&ceiling, |high| high.min(&ceiling));
    if low > high {
        return Ok(Vec::new());
    }
    // By Descartes' rule on the whole half-line, there is exactly one root.
    if variations(f.coefficients()) == 1 {
        return Ok(vec![Bracket { ends: [floor, ceiling], is_rising: f.leading_coefficient().is_positive() }]);
    }
    // The roots below 1, then 1 itself, then the reciprocals of those above.
    let mut found = subdivide(f, above.min(0), &|[start, end]| start <= high && end >= low)?;
    for root in &mut found {
        root.ends[0] = (&root.ends[0]).max(&floor).clone();
    }
    if f.evaluate(&Integer::ONE).is_zero() {
        found.push(Bracket::point(Rational::ONE));
    }
    let least = high.recip()?;
    let greatest = low.recip()?;
    for root in subdivide(&reversed, below.min(0), &|[start, end]| *start <= greatest && *end >= least)? {
        // Reciprocals swap the ends and the direction of the crossing. An end at 0 has none, so the bound stands in.
        let ends = [root.ends[1].recip()?, root.ends[0].recip().unwrap_or_else(|_| ceiling.clone())];
        found.push(Bracket { ends, is_rising: !root.is_rising });
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::ZZ;
    use std::cell::Cell;

    #[test]
    fn newton_steps_reach_a_cluster_long_before_halving_would() {
        // Two roots of Mignotte's polynomial are about 2^-1050 apart, and halving gains one bit for two intervals.
        let f = IntegerPoly::parse(ZZ, "x", "x^40 - 2*((2^50 - 1)*x - 1)^2").unwrap();
        let intervals = Cell::new(0);
        let count = |_: &[Rational; 2]| {
            intervals.set(intervals.get() + 1);
            true
        };
        assert_eq!(subdivide(&f, 0, &count).unwrap().len(), 2);
        assert!(intervals.get() < 300, "{} intervals", intervals.get());
    }
}
