//! Disjoint boxes for the real points, or for all.

use super::point::{Conjugates, IsolatedPoint, Rectangle, Root, System, bits_for};
use monic_domains::{Rational, Result, control, parallel, sorting};
use monic_factor::univariate::factor;
use monic_groebner::UnivariateRepresentation;
use monic_rootisolation::ball::Ball;
use monic_rootisolation::quotients::Quotients;
use monic_rootisolation::{real_roots, unordered_roots};
use std::sync::{Arc, OnceLock};

/// Points from which threads pay.
const PARALLEL_POINTS: usize = 24;
/// Roots first get this many bits more than the coordinates need, which suffices unless they are clustered.
const ROOT_MARGIN_BITS: i64 = 32;

fn system(representation: &UnivariateRepresentation) -> Result<Arc<System>> {
    let mut fractions = Vec::new();
    for variable in 0..representation.form().len() {
        let (numerator, denominator) = representation.integer_numerator(variable)?;
        fractions.push((numerator.clone(), denominator.clone()));
    }
    let quotients = Quotients::new(representation.eliminant(), fractions);
    Ok(Arc::new(System { representation: representation.clone(), quotients }))
}

/// A point, still without a box, for each root that `isolate` finds in an irreducible factor of the eliminant.
fn points(system: &Arc<System>, isolate: fn(&crate::IntegerPoly) -> Result<Vec<Root>>) -> Result<Vec<IsolatedPoint>> {
    let representation = &system.representation;
    let mut points = Vec::new();
    for (part, multiplicity) in representation.multiplicities() {
        for (factor, _) in factor(part)?.factors {
            let roots = isolate(&factor)?;
            if roots.is_empty() {
                continue;
            }
            let conjugates = Arc::new(Conjugates {
                system: system.clone(),
                multiplicity: *multiplicity,
                constants: representation.constant_coordinates(&factor)?,
                factor,
                restricted: OnceLock::new(),
                minimal_polynomials: vec![OnceLock::new(); representation.form().len()],
            });
            let point = |root| IsolatedPoint { conjugates: conjugates.clone(), root, sides: Vec::new() };
            points.extend(roots.into_iter().map(point));
        }
    }
    Ok(points)
}

/// The real points in disjoint boxes no wider than `width`, ordered by their boxes.
///
/// Only the real roots of the eliminant are isolated. It fails unless the width is positive.
///
/// ```
/// use monic_domains::{QQ, Rational};
/// use monic_groebner::{GroebnerOptions, Zeros};
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
/// let zeros = GroebnerOptions::new().zeros(&ring, &[ring.parse("x - y^2")?, ring.parse("y^3 - 2")?])?;
/// let Zeros::Finite(zeros) = zeros else { unreachable!() };
/// let points = monic_numberfield::real_points(&zeros, &Rational::new(1, 1000)?)?;
/// assert_eq!((points.len(), points[0].exact(0)?), (1, "4^(1/3)".parse()?));
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn real_points(representation: &UnivariateRepresentation, width: &Rational) -> Result<Vec<IsolatedPoint>> {
    let bits = bits_for(width)?;
    let mut points = points(&system(representation)?, |f| Ok(real_roots(f)?.into_iter().map(Root::Real).collect()))?;
    let total = points.len() as u64;
    parallel::try_map(
        representation.point_count() >= PARALLEL_POINTS,
        points.iter_mut().zip(0..),
        |(point, index)| {
            control::report("coordinates", &[("point", index), ("of", total)])?;
            point.shrink(bits)
        },
    )?;
    separate(points, bits, width)
}

/// All the points in disjoint boxes no wider than `width`: the real ones first, and each kind ordered by its boxes.
///
/// For D points in n variables it takes O(n·D²) products of a long number and a short one. It fails unless the width
/// is positive.
pub fn complex_points(representation: &UnivariateRepresentation, width: &Rational) -> Result<Vec<IsolatedPoint>> {
    let bits = bits_for(width)?;
    let system = system(representation)?;
    let mut points = points(&system, |f| {
        Ok(unordered_roots(f)?.into_iter().filter(|root| !root.im()[0].is_negative()).map(Root::Complex).collect())
    })?;
    let is_large = representation.point_count() >= PARALLEL_POINTS;
    let mut precision = bits + ROOT_MARGIN_BITS;
    let values = loop {
        control::report("coordinates", &[("bits", precision as u64)])?;
        let mut roots = parallel::try_map(is_large, &mut points, |point| point.root.enclosure(precision as u64))?;
        let lower = points.iter().zip(&roots).filter(|(point, _)| !point.is_real()).map(|(_, root)| root.conjugate());
        roots.extend(lower.collect::<Vec<Ball>>());
        let Some(values) = system.quotients.at_all_roots(&roots, points.len(), bits)? else {
            precision *= 2;
            continue;
        };
        match values.iter().flatten().map(|value| value.radius().bits() + bits).max() {
            Some(missing) if missing > 0 => precision += missing + ROOT_MARGIN_BITS / 4,
            _ => break values,
        }
    };
    points.iter_mut().zip(values).for_each(|(point, balls)| point.narrow_to(&balls));
    points.extend(points.iter().filter_map(IsolatedPoint::conjugate).collect::<Vec<_>>());
    separate(points, bits, width)
}

/// The indices of the boxes that meet another. Sweeps along each side in turn leave only small groups to compare.
fn crowded(boxes: &[&[Rectangle]]) -> Vec<usize> {
    let mut groups: Vec<Vec<usize>> = vec![(0..boxes.len()).collect()];
    for side in 0..boxes.first().map_or(0, |first| 2 * first.len()) {
        let ends = |index: usize| &boxes[index][side / 2][side % 2];
        for mut group in std::mem::take(&mut groups) {
            sorting::sort_by(&mut group, |&a, &b| ends(a)[0].cmp(&ends(b)[0]));
            let mut reach: Option<&Rational> = None;
            for index in group {
                let [low, high] = ends(index);
                match groups.last_mut().filter(|_| reach.is_some_and(|reach| low <= reach)) {
                    Some(run) => run.push(index),
                    None => groups.push(vec![index]),
                }
                reach = reach.max(Some(high));
            }
        }
        groups.retain(|group| group.len() > 1);
    }
    // A wide box can chain two that do not meet, and then leave their group in a later sweep.
    let meet = |a: usize, b: usize| {
        boxes[a].iter().flatten().zip(boxes[b].iter().flatten()).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
    };
    let mut crowded = Vec::new();
    for group in &groups {
        crowded.extend(group.iter().filter(|&&a| group.iter().any(|&b| a != b && meet(a, b))));
    }
    crowded
}

/// Gives sides with a common point the same ends, within `width`, so that equal coordinates leave the order to the next.
///
/// Those sides met already, and their hull meets no new one, so disjoint boxes stay disjoint.
pub fn share_sides(mut boxes: Vec<&mut [Rectangle]>, width: &Rational) {
    for side in 0..boxes.first().map_or(0, |first| 2 * first.len()) {
        let mut ranges: Vec<&mut [Rational; 2]> =
            boxes.iter_mut().map(|sides| &mut sides[side / 2][side % 2]).collect();
        sorting::sort_by(&mut ranges, |a, b| a[0].cmp(&b[0]));
        let mut rest = &mut ranges[..];
        while let Some(first) = rest.first() {
            let mut hull = (**first).clone();
            let mut len = 1;
            while let Some([_, high]) = rest.get(len).map(|range| &**range).filter(|[low, _]| *low <= hull[1]) {
                hull[1] = high.max(&hull[1]).clone();
                len += 1;
            }
            let run;
            (run, rest) = rest.split_at_mut(len);
            if len > 1 && run.iter().all(|range| run[len - 1][0] <= range[1]) && &hull[1] - &hull[0] <= *width {
                run.iter_mut().filter(|range| range[0] != range[1]).for_each(|range| **range = hull.clone());
            }
        }
    }
}

/// Shrinks boxes until no two meet, and sorts them.
fn separate(mut points: Vec<IsolatedPoint>, mut bits: i64, width: &Rational) -> Result<Vec<IsolatedPoint>> {
    loop {
        let crowded = crowded(&points.iter().map(IsolatedPoint::coordinates).collect::<Vec<_>>());
        if crowded.is_empty() {
            share_sides(points.iter_mut().map(|point| &mut point.sides[..]).collect(), width);
            sorting::sort_by(&mut points, |a, b| b.is_real().cmp(&a.is_real()).then_with(|| a.sides.cmp(&b.sides)));
            return Ok(points);
        }
        bits *= 2;
        crowded.into_iter().try_for_each(|index| points[index].shrink(bits))?;
    }
}
