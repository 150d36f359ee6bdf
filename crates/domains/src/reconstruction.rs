//! Rational reconstruction, on a subquadratic Euclidean algorithm.

use crate::{Integer, Rational};

/// Leading parts stop this many bits early, so that their quotients are nearly always the true ones.
const GUARD_BITS: u64 = 6;
/// Leading parts of up to this many bits are reduced in machine arithmetic.
const MACHINE_BITS: u64 = 122;

/// Two consecutive remainders, each with its cofactors: rows `[r, s, t]` with `r = s·a + t·b`.
type Rows = [[Integer; 3]; 2];

fn euclid_step(rows: &mut Rows) {
    let [older, newer] = rows;
    let quotient = &older[0] / &newer[0];
    older.iter_mut().zip(newer.iter()).for_each(|(x, y)| x.sub_mul(&quotient, y));
    rows.swap(0, 1);
}

/// Runs Euclid's algorithm on `a > b ≥ 0` for as long as the smaller remainder keeps more than `stop` bits.
fn reduce(a: Integer, b: Integer, stop: u64) -> Rows {
    if a.bit_length() <= MACHINE_BITS
        && let (Some(a), Some(b)) = (a.to_i128(), b.to_i128())
    {
        let (mut older, mut newer) = ([a, 1, 0], [b, 0, 1]);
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

/// The fraction `n/d ≡ residue (mod modulus)` with `|n|` and `d` at most `√((modulus − 1)/2)`, if there is one.
///
/// ```
/// use monic_domains::{Rational, rational_reconstruction};
///
/// assert_eq!(rational_reconstruction(&33.into(), &101.into()), Rational::new(-2, 3).ok());
/// ```
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bound = ((modulus - 1) >> 1).sqrt()?;
    rational_reconstruction_bounded(residue, modulus, &bound, &bound)
}

/// The fraction `n/d ≡ residue (mod modulus)` with `|n| ≤ numer_bound` and `d ≤ denom_bound`, if there is one.
///
/// It is unique, and is always found, when `2 · numer_bound · denom_bound < modulus` (Wang, 1981).
/// The cost is O(M(n) log n) for n bits.
pub fn rational_reconstruction_bounded(
    residue: &Integer,
    modulus: &Integer,
    numer_bound: &Integer,
    denom_bound: &Integer,
) -> Option<Rational> {
    if !modulus.is_positive() || numer_bound.is_negative() {
        return None;
    }
    let mut rows = reduce(modulus.clone(), residue % modulus, numer_bound.bit_length());
    while rows[1][0] > *numer_bound {
        euclid_step(&mut rows);
    }
    let [_, [numer, _, denom]] = rows;
    (denom.abs() <= *denom_bound && numer.gcd(&denom).is_one()).then(|| Rational::from_coprime(numer, denom))
}
