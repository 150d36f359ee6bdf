//! The roots of a polynomial whose coefficients are only known to lie in balls.
//!
//! For degree d, the disc of radius `d·|f(z) / f′(z)|` about any `z` holds a root. So d disjoint discs hold one each,
//! however their centres were found.

use super::Enclosure;
use monic_dense::DensePoly;
use monic_domains::{Integer, Result, ZZ, control, sorting};
use monic_rootisolation::ball::{Ball, in_units};
use monic_rootisolation::magnitude::Magnitude;
use monic_rootisolation::unordered_roots;

/// Points near all the roots of the polynomial at the centres. If that is not real, their conjugates come too.
fn approximations(coefficients: &[Ball], precision: u64) -> Result<Vec<Ball>> {
    let sizes = coefficients.iter().filter(|c| !c.may_be_zero()).map(|c| c.upper().bits());
    let unit = sizes.min().unwrap_or(0) - precision as i64;
    let part = |index: usize| {
        DensePoly::new(ZZ, coefficients.iter().map(|c| in_units(&c.parts()[index], unit)).collect::<Vec<Integer>>())
    };
    let re = part(0);
    let im = part(1);
    let real = if im.is_zero() { re } else { re.checked_mul(&re)? + im.checked_mul(&im)? };
    let mut points = Vec::new();
    for mut root in unordered_roots(&real)? {
        let point = root.enclosure(precision)?.center();
        points.push(if root.is_real() { point.real_part() } else { point });
    }
    Ok(points)
}

/// A ball about each root, the real ones first and each kind by its parts, or `None` if the coefficients are too wide.
///
/// The coefficients go from degree 0 up, and `is_real` says that all are known to be real.
pub fn isolate_roots(coefficients: &[Ball], is_real: bool, precision: u64) -> Result<Option<Vec<Enclosure>>> {
    let degree = coefficients.len() - 1;
    let Some(inverse) = coefficients[degree].recip(precision) else { return Ok(None) };
    if degree == 1 {
        return Ok(Some(vec![Enclosure { ball: coefficients[0].mul(&inverse, precision).neg(), is_real }]));
    }
    let slope = |(c, k): (&Ball, i64)| c.mul(&Ball::integer(k), precision);
    let derivative: Vec<Ball> = coefficients.iter().zip(0..).skip(1).map(slope).collect();
    let mut discs = Vec::new();
    for point in approximations(coefficients, precision)? {
        control::poll()?;
        let reach = point.evaluate(coefficients, precision).upper() * Magnitude::new(degree as u64, 0);
        discs.extend(reach.over(point.evaluate(&derivative, precision).lower()).map(|radius| point.widened(radius)));
    }
    sorting::sort_by_key(&mut discs, Ball::radius);
    let mut roots: Vec<Enclosure> = Vec::new();
    for ball in discs {
        if !roots.iter().any(|root| root.ball.may_meet(&ball)) {
            // The only root in a disc that is its own mirror image is its own conjugate.
            roots.push(Enclosure { is_real: is_real && ball.has_real_center(), ball });
        }
    }
    if is_real {
        // Exact mirror images keep the two roots of a pair together when they are sorted.
        roots.retain(|root| root.is_real || root.ball.signs()[1] > 0);
        let upper = roots.iter().filter(|root| !root.is_real);
        let lower: Vec<_> = upper.map(|root| Enclosure { ball: root.ball.conjugate(), is_real: false }).collect();
        roots.extend(lower);
    }
    sorting::sort_by_key(&mut roots, |root| (!root.is_real, root.ball.parts()));
    Ok((roots.len() == degree).then_some(roots))
}

/// The root that `CRootOf` gives this index, or `None` if the balls do not prove its place in the order.
pub(super) fn indexed_root(
    coefficients: &[Ball],
    is_real: bool,
    index: usize,
    precision: u64,
) -> Result<Option<Enclosure>> {
    let Some(roots) = isolate_roots(coefficients, is_real, precision)? else { return Ok(None) };
    let wanted = &roots[index];
    if wanted.is_real {
        return Ok(Some(wanted.clone()));
    }
    let others = || roots.iter().filter(|root| !root.is_real);
    let are_off_the_axis = others().all(|root| root.ball.signs()[1] != 0);
    // Only the root itself, and its conjugate if that is one, may share its real part.
    let level_with = others().filter(|root| root.ball.sub(&wanted.ball).signs()[0] == 0).count();
    Ok((are_off_the_axis && level_with == 1 + usize::from(is_real)).then(|| wanted.clone()))
}
