//! Aberth's iteration on the secular equation `1 + Σ wⱼ / (x - zⱼ) = 0` (Bini and Robol).
//!
//! With the Weierstrass corrections as weights it has the roots of the polynomial, and it is the better
//! conditioned the closer the nodes are. So hardware floats improve nodes of any precision.

use super::PARALLEL_DEGREE;
use super::lanes::{LANES, Lanes, each, filled};
use super::nodes::{Nodes, PLAIN_RANGE_BITS, Row};
use super::start::GROUPS_PER_TASK;
use super::wide::Wide;
use crate::magnitude::Magnitude;
use monic_domains::vector::Level;
use monic_domains::{Result, parallel};

/// Enough for a cluster to shrink as far as one set of weights resolves it.
const MAX_SWEEPS: usize = 80;

/// Sums over the other nodes, at a node plus its offset.
struct Sums {
    /// Of `w / (x - z)`, of its absolute value, and of `w / (x - z)²`.
    value: Wide,
    scale: Magnitude,
    bend: Wide,
    /// Of `1 / (x - z) - 1 / (x - z - offset)`.
    drift: Wide,
}

fn wide_sums(i: usize, differences: impl Iterator<Item = Wide>, weights: &[Wide], offsets: &[Wide]) -> Sums {
    let mut sums = Sums { value: Wide::ZERO, scale: Magnitude::ZERO, bend: Wide::ZERO, drift: Wide::ZERO };
    for (j, difference) in differences.enumerate().filter(|&(j, _)| j != i) {
        let gap = difference + offsets[i];
        let inverse = Wide::ONE / gap;
        let term = weights[j] * inverse;
        sums.value = sums.value + term;
        sums.scale = sums.scale + term.size();
        sums.bend = sums.bend + term * inverse;
        if !offsets[j].is_zero() {
            sums.drift = sums.drift + inverse - Wide::ONE / (gap - offsets[j]);
        }
    }
    sums
}

fn plain_sums(group: &[usize], [high, low, weights, offsets]: [&[[f64; 2]]; 4], level: Level) -> Vec<Sums> {
    let indices = filled(group);
    let head = Lanes::gather(high, &indices);
    let tail = Lanes::gather(low, &indices);
    let offset = Lanes::gather(offsets, &indices);
    let (value, scale, bend, drift) = level.run(
        #[inline(always)]
        || {
            let mut value = Lanes::ZERO;
            let mut scale = [0.0; LANES];
            let mut bend = Lanes::ZERO;
            let mut drift = Lanes::ZERO;
            for j in 0..high.len() {
                let gap = head.minus(Lanes::splat(high[j])).plus(tail.minus(Lanes::splat(low[j]))).plus(offset);
                let inverse = gap.recip_except(&indices, j);
                let term = inverse.times(Lanes::splat(weights[j]));
                value = value.plus(term);
                scale = each(|l| scale[l] + term.re[l].abs() + term.im[l].abs());
                bend = bend.plus(term.times(inverse));
                drift = drift.plus(inverse.minus(gap.minus(Lanes::splat(offsets[j])).recip_except(&indices, j)));
            }
            (value, scale, bend, drift)
        },
    );
    let lane = |l: usize| {
        let scale = Wide::new(scale[l], 0.0, 0).size();
        Sums { value: value.get(l), scale, bend: bend.get(l), drift: drift.get(l) }
    };
    (0..group.len()).map(lane).collect()
}

/// The next offset, or `None` if the equation holds as far as rounding errors show.
fn advance(sums: &Sums, weight: Wide, offset: Wide) -> Option<Wide> {
    let factor = Wide::ONE + sums.value;
    let residual = offset * factor + weight;
    let noise = (weight.size() + offset.size() * (sums.scale + Magnitude::power_of_two(0))).scaled(-48);
    let correction = Wide::ONE / ((factor - offset * sums.bend) / residual + sums.drift);
    (residual.size() > noise && correction.exponent > offset.exponent - 48).then(|| offset - correction)
}

/// Moves the offsets of the active nodes towards roots.
pub(super) fn iterate(
    nodes: &Nodes,
    rows: &[Row],
    weights: &[Wide],
    offsets: &mut [Wide],
    mut active: Vec<usize>,
    level: Level,
) -> Result<()> {
    let in_range = |values: &[Wide]| values.iter().all(|w| w.exponent < PLAIN_RANGE_BITS);
    let floats = |values: &[Wide]| values.iter().map(|w| w.to_f64s()).collect::<Vec<_>>();
    // Far smaller weights do not matter, and products with them would be slow subnormals.
    let kept = |&w: &Wide| if w.exponent < -3 * PLAIN_RANGE_BITS { [0.0; 2] } else { w.to_f64s() };
    let plain_weights: Vec<[f64; 2]> = weights.iter().map(kept).collect();
    // Nodes that the vector kernel can take go first, so that they fill whole groups.
    active.sort_by_key(|&i| rows[i].differences.is_some());
    for _ in 0..MAX_SWEEPS {
        let plain_offsets = floats(offsets);
        let is_plain = in_range(weights) && in_range(offsets);
        let sums_of = |group: &[usize]| match &nodes.split {
            Some([high, low]) if is_plain && group.iter().all(|&i| rows[i].differences.is_none()) => {
                plain_sums(group, [high, low, &plain_weights, &plain_offsets], level)
            }
            _ => {
                let sums = |&i: &usize| match &rows[i].differences {
                    Some(differences) => wide_sums(i, differences.iter().copied(), weights, offsets),
                    None => wide_sums(i, (0..rows.len()).map(|j| nodes.quick_difference(i, j)), weights, offsets),
                };
                group.iter().map(sums).collect()
            }
        };
        let is_large = active.len() * rows.len() > PARALLEL_DEGREE * PARALLEL_DEGREE * LANES;
        let sums = parallel::try_map(is_large, active.chunks(LANES * GROUPS_PER_TASK), |task| {
            Ok(task.chunks(LANES).flat_map(sums_of).collect::<Vec<_>>())
        })?;
        let mut sums = sums.into_iter().flatten();
        active.retain(|&i| {
            let next = sums.next().and_then(|sums| advance(&sums, weights[i], offsets[i]));
            offsets[i] = next.unwrap_or(offsets[i]);
            next.is_some()
        });
        if active.is_empty() {
            break;
        }
    }
    Ok(())
}
