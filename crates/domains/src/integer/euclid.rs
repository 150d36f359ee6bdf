//! The Euclidean algorithm in O(M(n) log n), by quotients of leading parts.

use super::Integer;
use crate::control;

/// Leading parts stop this many bits early, so that their quotients are nearly always the true ones.
const GUARD_BITS: u64 = 6;
/// Leading parts of up to this many bits are reduced in machine arithmetic.
const MACHINE_BITS: u64 = 122;

/// From this size, a step takes about a millisecond.
const CHECKPOINT_BITS: u64 = 1 << 18;

/// Two consecutive remainders, each with its cofactors: rows `[r, s, t]` with `r = s·a + t·b`.
type Rows = [[Integer; 3]; 2];

pub(crate) fn euclid_step(rows: &mut Rows) {
    let [older, newer] = rows;
    let quotient = &older[0] / &newer[0];
    older.iter_mut().zip(newer.iter()).for_each(|(x, y)| x.sub_mul(&quotient, y));
    rows.swap(0, 1);
}

/// Runs Euclid's algorithm on `a > b ≥ 0` for as long as the smaller remainder keeps more than `stop` bits.
pub(crate) fn reduce(a: Integer, b: Integer, stop: u64) -> Rows {
    if a.bit_length() <= MACHINE_BITS
        && let (Some(a), Some(b)) = (a.to_i128(), b.to_i128())
    {
        let mut older = [a, 1, 0];
        let mut newer = [b, 0, 1];
        while newer[0] > 0 {
            let quotient = older[0] / newer[0];
            let next = [0, 1, 2].map(|i| older[i] - quotient * newer[i]);
            if next[0] >> stop.min(MACHINE_BITS) == 0 {
                break;
            }
            (older, newer) = (newer, next);
        }
        return [older, newer].map(|row| row.map(Integer::from));
    }
    let width = (a.bit_length() / 2).max(MACHINE_BITS);
    let mut rows = [[a, Integer::ONE, Integer::ZERO], [b, Integer::ZERO, Integer::ONE]];
    while rows[1][0].bit_length() > stop {
        let bits = rows[0][0].bit_length();
        if bits > CHECKPOINT_BITS {
            control::checkpoint();
        }
        let kept = (2 * (bits - stop)).min(width).min(bits - 1);
        let steps = reduce(&rows[0][0] >> (bits - kept), &rows[1][0] >> (bits - kept), kept / 2 + GUARD_BITS);
        let mut next = steps.each_ref().map(|[_, s, t]| [0, 1, 2].map(|i| s * &rows[0][i] + t * &rows[1][i]));
        // Quotients are the true ones exactly if they leave decreasing positive remainders.
        let advanced = !steps[1][1].is_zero() && next[0][0] > next[1][0] && next[1][0].is_positive();
        if !advanced || next[1][0].bit_length() <= stop {
            next = rows.clone();
            euclid_step(&mut next);
            if next[1][0].bit_length() <= stop {
                break;
            }
        }
        rows = next;
    }
    rows
}

/// Two remainders of `|a|` and `|b|`, the later with at most `stop` bits, as rows with cofactors of `a` and `b`.
pub(super) fn shorten(a: &Integer, b: &Integer, stop: u64) -> Rows {
    let (quotient, rest) = a.abs().div_rem(&b.abs());
    let mut rows = reduce(b.abs(), rest, stop);
    if rows[1][0].bit_length() > stop {
        euclid_step(&mut rows);
    }
    rows.map(|[r, of_b, of_rest]| {
        let of_b = (of_b - &of_rest * &quotient) * i64::from(b.signum());
        [r, of_rest * i64::from(a.signum()), of_b]
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;

    #[test]
    fn shortened_pairs_keep_the_gcd_and_their_cofactors() {
        let mut rng = SeededRng::new(1);
        for (a_bits, b_bits, common_bits) in [(3000, 3000, 1), (900, 5000, 700), (5000, 300, 10), (1, 1, 2000)] {
            let common = rng.natural(common_bits) + 1;
            let a = rng.integer(a_bits) * &common;
            let b = -(rng.natural(b_bits) + 1) * &common;
            let rows = shorten(&a, &b, 200);
            assert!(rows[1][0].bit_length() <= 200 && rows[0][0].gcd(&rows[1][0]) == a.gcd(&b));
            assert!(rows.iter().all(|[r, s, t]| *r == s * &a + t * &b));
        }
    }
}
