//! The curve on which a function changes sign, by marching squares.

use monic::Result;
use monic::domains::control;

type Point = [f64; 2];

/// Cells along each side: about two pixels each.
const CELLS: usize = 256;
/// Halvings of an edge. They tell a zero, where the values shrink, from a pole or a jump.
const HALVINGS: usize = 10;
/// The grid is off by this share of a cell, so that curves through round numbers miss its corners.
const OFFSET: [f64; 2] = [0.0137, 0.0291];

/// Where the function is 0 between two points with these values, if it changes sign there.
fn crossing(f: &dyn Fn(Point) -> f64, mut ends: [(Point, f64); 2]) -> Option<Point> {
    let size = |ends: &[(Point, f64); 2]| ends[0].1.abs() + ends[1].1.abs();
    let middle = |ends: &[(Point, f64); 2]| [0, 1].map(|axis| (ends[0].0[axis] + ends[1].0[axis]) / 2.0);
    let initial = size(&ends);
    if initial.is_nan() || (ends[0].1 < 0.0) == (ends[1].1 < 0.0) {
        return None;
    }
    for _ in 0..HALVINGS {
        let point = middle(&ends);
        let value = f(point);
        ends[usize::from((value < 0.0) == (ends[1].1 < 0.0))] = (point, value);
    }
    (size(&ends) < initial / 2.0).then(|| middle(&ends))
}

/// Short segments along the zeros of `f` in a square. Where `f` is not a number there are none.
pub fn segments(f: &dyn Fn(Point) -> f64, corner: Point, span: f64) -> Result<Vec<[Point; 2]>> {
    let step = span / (CELLS as f64 + 0.05);
    let row = |j: usize| -> Vec<(Point, f64)> {
        let point = |i: usize| [corner[0] + (i as f64 + OFFSET[0]) * step, corner[1] + (j as f64 + OFFSET[1]) * step];
        (0..=CELLS).map(point).map(|point| (point, f(point))).collect()
    };
    let mut segments = Vec::new();
    let mut below = row(0);
    for j in 1..=CELLS {
        control::poll()?;
        let above = row(j);
        for i in 0..CELLS {
            let corners = [below[i], below[i + 1], above[i + 1], above[i]];
            let crossings: Vec<Point> =
                (0..4).filter_map(|k| crossing(f, [corners[k], corners[(k + 1) % 4]])).collect();
            segments.extend(crossings.as_chunks::<2>().0);
        }
        below = above;
    }
    Ok(segments)
}
