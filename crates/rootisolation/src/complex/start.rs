//! First approximations: circles from the Newton polygon, then Aberth's iteration in hardware floats (Bini).

use super::PARALLEL_DEGREE;
use super::lanes::{LANES, Lanes, each, filled};
use super::wide::{Wide, power_of_two};
use monic_domains::vector::Level;
use monic_domains::{Integer, Result, parallel};
use std::f64::consts::TAU;

/// Well-conditioned roots need about 15 sweeps. The rest is left to the secular equation.
const MAX_SWEEPS: usize = 60;
/// The end coefficients may be this many bits below the largest, and roots half as many from 1.
const RANGE_BITS: i64 = 900;
/// Turns the points off the axes, where symmetry would trap them.
const TWIST: f64 = 0.7;
/// Groups of roots that one thread takes at a time.
pub(super) const GROUPS_PER_TASK: usize = 4;

/// Points on one circle for each edge of the upper hull of the logarithms of the coefficients.
fn polygon_points(coefficients: &[Integer]) -> Vec<Wide> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (degree, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let x = degree as f64;
        let y = c.log2();
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0) + 1e-6
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let circle = |edge: &[(f64, f64)]| {
        let start = edge[0].0;
        let count = edge[1].0 - edge[0].0;
        let fall = edge[0].1 - edge[1].1;
        // The golden angle spreads the single points of neighbouring circles evenly.
        let turn = move |k: usize| k as f64 / count + start * 0.381_966;
        (0..count as usize).map(move |k| Wide::polar(fall / count, TAU * turn(k) + TWIST))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// The next positions of a group, or `None` where the value is lost in rounding errors.
fn step(coefficients: &[f64], points: &[[f64; 2]], group: &[usize], level: Level) -> Vec<Option<[f64; 2]>> {
    let indices = filled(group);
    let z = Lanes::gather(points, &indices);
    // Outside the unit circle the reversed polynomial at 1/z cannot overflow.
    let is_outside = indices.map(|i| points[i][0].hypot(points[i][1]) > 1.0);
    let inverse = z.recip_except(&indices, usize::MAX);
    let pick = |a: [f64; LANES], b: [f64; LANES]| each(|l| if is_outside[l] { a[l] } else { b[l] });
    let x = Lanes { re: pick(inverse.re, z.re), im: pick(inverse.im, z.im) };
    let size = each(|l| x.re[l].hypot(x.im[l]));
    let flip = pick([1.0; LANES], [0.0; LANES]);
    let (value, slope, scale, repulsion) = level.run(
        #[inline(always)]
        || {
            let mut value = Lanes::ZERO;
            let mut slope = Lanes::ZERO;
            let mut scale = [0.0; LANES];
            let mut repulsion = Lanes::ZERO;
            for (low, high) in coefficients.iter().zip(coefficients.iter().rev()) {
                let c = each(|l| flip[l] * low + (1.0 - flip[l]) * high);
                slope = slope.times(x).plus(value);
                value = value.times(x);
                value.re = each(|l| value.re[l] + c[l]);
                scale = each(|l| scale[l] * size[l] + c[l].abs());
            }
            for (j, &other) in points.iter().enumerate() {
                repulsion = repulsion.plus(z.minus(Lanes::splat(other)).recip_except(&indices, j));
            }
            (value, slope, scale, repulsion)
        },
    );
    let advance = |l: usize| {
        let mut pull = slope.get(l) / value.get(l);
        if is_outside[l] {
            pull = x.get(l) * (Wide::new(points.len() as f64, 0.0, 0) - x.get(l) * pull);
        }
        let correction = Wide::ONE / (pull - repulsion.get(l));
        let next = z.get(l) - correction;
        let is_useful = value.re[l].hypot(value.im[l]) > 4.0 * f64::EPSILON * scale[l]
            && correction.exponent > next.exponent - 52
            && next.exponent.abs() < RANGE_BITS / 2;
        is_useful.then(|| next.to_f64s())
    };
    (0..group.len()).map(advance).collect()
}

/// Approximations to the roots of a polynomial with a non-zero constant term. Nothing about them is certain.
pub(super) fn approximate(coefficients: &[Integer], level: Level) -> Result<Vec<Wide>> {
    let start = polygon_points(coefficients);
    let n = coefficients.len() - 1;
    let shift = ((coefficients[0].log2() - coefficients[n].log2()) / n as f64).round() as i64;
    let split = |(c, degree): (&Integer, i64)| {
        let (mantissa, exponent) = c.to_f64_exp();
        Wide::new(mantissa, 0.0, exponent as i64 + shift * degree)
    };
    let terms: Vec<Wide> = coefficients.iter().zip(0..).map(split).collect();
    let top = terms.iter().map(|c| c.exponent).max().unwrap_or(0);
    let spread = start.iter().map(|z| (z.exponent - shift).abs()).max().unwrap_or(0);
    if top - terms[0].exponent.min(terms[n].exponent) > RANGE_BITS || spread >= RANGE_BITS / 2 {
        return Ok(start);
    }
    let floats: Vec<f64> = terms.iter().map(|c| c.scaled(-top).to_f64s()[0] * power_of_two(64)).collect();
    let mut points: Vec<[f64; 2]> = start.iter().map(|z| z.scaled(-shift).to_f64s()).collect();
    let mut active: Vec<usize> = (0..n).collect();
    for _ in 0..MAX_SWEEPS {
        let is_large = active.len() * n > PARALLEL_DEGREE * PARALLEL_DEGREE * LANES;
        let moves = parallel::try_map(is_large, active.chunks(LANES * GROUPS_PER_TASK), |task| {
            Ok(task.chunks(LANES).flat_map(|group| step(&floats, &points, group, level)).collect::<Vec<_>>())
        })?;
        let mut moves = moves.into_iter().flatten();
        active.retain(|&i| moves.next().flatten().map(|next| points[i] = next).is_some());
        if active.is_empty() {
            break;
        }
    }
    Ok(points.into_iter().map(|[re, im]| Wide::new(re, im, shift)).collect())
}
