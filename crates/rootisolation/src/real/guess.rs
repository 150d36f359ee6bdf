//! A guess at a root in hardware floats, which spares refinement its first, slow doublings. Nothing relies on it.

use crate::IntegerPoly;
use crate::ball::shifted;
use monic_domains::Integer;

/// Longer polynomials lose too many bits, or are evaluated faster by their few terms.
const MAX_LEN: usize = 64;
const MAX_STEPS: usize = 24;
/// With fewer bits to gain, secant steps do as well.
const MIN_BITS: f64 = 6.0;

/// The value, the slope, and the sum of the terms' absolute values.
fn evaluate(coefficients: &[f64], x: f64) -> [f64; 3] {
    coefficients
        .iter()
        .rev()
        .fold([0.0; 3], |[value, slope, size], c| [value * x + c, slope * x + value, size * x.abs() + c.abs()])
}

/// Where the only root between two multiples of `2^exponent` lies, among as many equal cells as floats can tell apart.
///
/// It gives the nearest border of a cell, and the logarithm of their number, which is at most `most_bits`.
pub(super) fn cell(
    f: &IntegerPoly,
    points: &[Integer; 2],
    exponent: i64,
    is_rising: bool,
    most_bits: i64,
) -> Option<(Integer, i64)> {
    if f.len() > MAX_LEN || !(-200..200).contains(&exponent) {
        return None;
    }
    let coefficients: Vec<f64> = f.coefficients().iter().map(Integer::to_f64).collect();
    let unit = f64::from_bits(((1023 + exponent) as u64) << 52);
    let [start, end] = points.each_ref().map(|point| point.to_f64() * unit);
    let [mut low, mut high] = [start, end];
    let mut x = low.midpoint(high);
    for _ in 0..MAX_STEPS {
        let [value, slope, size] = evaluate(&coefficients, x);
        let noise = size * f64::EPSILON * f.len() as f64;
        if value.abs() <= noise {
            let cells = (end - start) * slope.abs() / (8.0 * noise);
            // This also fails for the infinities and NaNs of an overflow.
            let bits =
                i64::from((MIN_BITS.exp2()..1e18).contains(&cells).then(|| (cells as u64).ilog2())?).min(most_bits);
            let place = Integer::from_f64(((x - start) / (end - start) * (1u64 << 62) as f64).floor())?;
            return Some(((shifted(&place, bits + 1 - 62) + 1) >> 1, bits));
        }
        *(if (value > 0.0) == is_rising { &mut high } else { &mut low }) = x;
        // Newton's step, unless it leaves the interval.
        let next = x - value / slope;
        x = if low < next && next < high { next } else { low.midpoint(high) };
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::ZZ;

    #[test]
    fn the_guess_is_next_to_the_root_or_is_withheld() {
        let points = [1, 2].map(Integer::from);
        let (place, bits) = cell(&IntegerPoly::from_i64s(ZZ, &[-2, 0, 1]), &points, 0, true, 100).unwrap();
        let exact = (Integer::from(2) << (2 * bits as u64)).sqrt().unwrap() - (Integer::ONE << bits as u64);
        assert!(bits >= 40 && (place - exact).abs() <= 1);
        let huge = IntegerPoly::new(ZZ, vec![-(Integer::ONE << 2001), Integer::ZERO, Integer::ONE << 2000]);
        assert_eq!(cell(&huge, &points, 0, true, 100), None);
    }
}
