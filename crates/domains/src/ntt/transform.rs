//! Truncated transforms modulo one prime (van der Hoeven, 2004). Lengths here count blocks.

use super::kernels::{combine, join_four, join_fully, join_two, split_fully, split_in_four, split_in_two};
use super::lanes::Block;
use super::primes::Twiddles;
use crate::control;
use crate::vector::Level;

/// Parts of up to 16 KiB stay in the first-level cache through all their layers.
const CACHED_BLOCKS: usize = 256;
/// From this many points, work on them takes milliseconds, and heeds deadlines.
const CHECKPOINT_POINTS: usize = 1 << 18;

/// For loops over points.
#[inline]
pub(super) fn checkpoint_at(point: usize) {
    if point > 0 && point.is_multiple_of(CHECKPOINT_POINTS) {
        control::checkpoint();
    }
}

pub(super) fn checkpoint(data: &[Block]) {
    if 8 * data.len() >= CHECKPOINT_POINTS {
        control::checkpoint();
    }
}

/// Computes the first `wanted` blocks of the transform of part `j`, whose blocks from `filled` on are zero.
pub(super) fn forward(level: Level, t: &Twiddles, data: &mut [Block], j: usize, filled: usize, wanted: usize) {
    checkpoint(data);
    let len = data.len();
    let half = data.len() / 2;
    if len > 8 && (wanted < len || filled <= half) {
        let (low, high) = data.split_at_mut(half);
        // Against zeros, a butterfly is a copy.
        let paired = filled.saturating_sub(half);
        split_in_two(level, t.p, &mut low[..paired], &mut high[..paired], t.roots[j]);
        if wanted > half {
            high[paired..filled.min(half)].copy_from_slice(&low[paired..filled.min(half)]);
            forward(level, t, high, 2 * j + 1, filled.min(half), wanted - half);
        }
        forward(level, t, low, 2 * j, filled.min(half), wanted.min(half));
    } else if len <= CACHED_BLOCKS {
        split_fully(level, t, data, j);
    } else {
        split_in_four(level, t, data, j);
        data.chunks_exact_mut(len / 4).zip(4 * j..).for_each(|(part, j)| forward(level, t, part, j, len / 4, len / 4));
    }
}

/// Turns the first `known` blocks from transformed values into coefficients, times the number of points.
///
/// The other blocks hold the remaining coefficients, scaled likewise, and are overwritten.
pub(super) fn inverse(level: Level, tables: &[Twiddles; 2], data: &mut [Block], j: usize, known: usize) {
    checkpoint(data);
    let [t, inverted] = tables;
    let len = data.len();
    let half = data.len() / 2;
    if known == len && len <= CACHED_BLOCKS {
        join_fully(level, inverted, data, j);
    } else if known == len {
        data.chunks_exact_mut(len / 4).zip(4 * j..).for_each(|(part, j)| inverse(level, tables, part, j, len / 4));
        join_four(level, inverted, data, j);
    } else if known >= half {
        let (low, high) = data.split_at_mut(half);
        let w = t.roots[j];
        let extra = known - half;
        inverse(level, tables, low, 2 * j, half);
        combine(level, t.p, &mut high[extra..], -w, &low[extra..], 1.0);
        combine(level, t.p, &mut low[extra..], 1.0, &high[extra..], 1.0);
        inverse(level, tables, high, 2 * j + 1, extra);
        join_two(level, t.p, &mut low[..extra], &mut high[..extra], inverted.roots[j]);
    } else if known > 0 {
        let (low, high) = data.split_at_mut(half);
        let w = t.roots[j];
        let halved = |a: f64| if a as i64 % 2 == 0 { a / 2.0 } else { (a - t.p.copysign(a)) / 2.0 };
        combine(level, t.p, &mut low[known..], halved(1.0), &high[known..], halved(w));
        inverse(level, tables, low, 2 * j, known);
        combine(level, t.p, &mut low[..known], 2.0, &high[..known], -w);
    }
}
