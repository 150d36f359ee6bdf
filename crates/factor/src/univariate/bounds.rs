//! Bounds on the coefficients of factors.

use crate::IntegerPoly as Poly;
use monic_domains::Integer;

/// A bound on the coefficients of `g · lc(f)/lc(g)`, for every factor `g` of `f` of at most this degree
/// (Mignotte, 1974).
#[doc(alias = "dmp_zz_mignotte_bound")]
pub fn mignotte_bound(f: &Poly, degree: usize) -> Integer {
    (f.l2_norm_squared().sqrt().unwrap_or_default() + 1) * Integer::binomial(degree as u64, degree as u64 / 2)
}

/// Bits of precision that determine the scaled factors of at most this degree, with their signs.
pub(super) fn reconstruction_bits(f: &Poly, degree: usize) -> f64 {
    f.l2_norm_squared().log2() / 2.0 + degree as f64 + 1.1
}

/// A bound, in bits, on the coefficient of `x^j` in `f·g′/g` for every factor `g`. `logs` holds log₂|fᵢ|.
///
/// That coefficient sums, over the roots α of `g`, either Σ fᵢ·α^(i−j−1) for i > j or minus that sum for i ≤ j.
/// Whatever radius is chosen, the first is bounded inside it and the second outside.
pub(super) fn logarithmic_derivative_bits(logs: &[f64], j: usize) -> f64 {
    let terms = |radius: f64| logs.iter().enumerate().map(move |(i, log)| log + (i as f64 - j as f64 - 1.0) * radius);
    let peaks = |radius: f64| {
        [terms(radius).take(j + 1).fold(f64::MIN, f64::max), terms(radius).skip(j + 1).fold(f64::MIN, f64::max)]
    };
    let mut step = logs.iter().copied().fold(1.0, f64::max);
    let mut radius = 0.0;
    while step * logs.len() as f64 > 0.25 {
        let [outside, inside] = peaks(radius);
        radius += if outside > inside { step } else { -step };
        step /= 2.0;
    }
    let peak = peaks(radius).into_iter().fold(f64::MIN, f64::max);
    peak + (terms(radius).map(|term| (term - peak).exp2()).sum::<f64>() * logs.len() as f64).log2() + 0.01
}
