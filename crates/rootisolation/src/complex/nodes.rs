//! Distances between approximations of any precision, to the relative accuracy of hardware floats.

use super::wide::Wide;
use crate::ball::Ball;

/// Nodes, and weights, within this many bits of 1 cannot overflow in the vector kernel.
pub(super) const PLAIN_RANGE_BITS: i64 = 200;
/// Two floats to a node give an accurate difference unless more leading bits than this cancel.
const CANCELLED_BITS: i64 = 44;

pub(super) struct Nodes<'a> {
    points: &'a [Ball],
    /// Each point as a sum of two floats, if all are in range.
    pub(super) split: Option<[Vec<[f64; 2]>; 2]>,
}

/// How one node lies among the others.
pub(super) struct Row {
    /// The product of the differences, each off by less than 2^-50.
    pub(super) product: Wide,
    /// No other node is nearer than `2^nearest`.
    pub(super) nearest: i64,
    /// The differences, if [`Nodes::split`] does not give them all.
    pub(super) differences: Option<Vec<Wide>>,
}

impl<'a> Nodes<'a> {
    pub(super) fn new(points: &'a [Ball]) -> Self {
        let mut high = Vec::new();
        let mut low = Vec::new();
        for point in points {
            let head = Wide::from_center(point);
            if head.exponent.abs() > PLAIN_RANGE_BITS {
                return Self { points, split: None };
            }
            let head = head.to_ball();
            high.push(Wide::from_center(&head).to_f64s());
            low.push(Wide::from_center(&point.sub(&head)).to_f64s());
        }
        Self { points, split: Some([high, low]) }
    }

    /// The difference from [`Nodes::split`], or 0 without it.
    #[inline]
    pub(super) fn quick_difference(&self, i: usize, j: usize) -> Wide {
        let Some([high, low]) = &self.split else { return Wide::ZERO };
        let part = |k: usize| (high[i][k] - high[j][k]) + (low[i][k] - low[j][k]);
        Wide::new(part(0), part(1), 0)
    }

    /// The product is 0 if another node coincides with this one.
    pub(super) fn row(&self, i: usize) -> Row {
        let floor = self.points[i].upper().bits().max(-PLAIN_RANGE_BITS) - CANCELLED_BITS;
        let mut is_plain = self.split.is_some();
        let difference = |j: usize| {
            let quick = self.quick_difference(i, j);
            if quick.exponent >= floor || i == j {
                return quick;
            }
            is_plain = false;
            Wide::from_center(&self.points[i].sub(&self.points[j]))
        };
        let differences: Vec<Wide> = (0..self.points.len()).map(difference).collect();
        let others = || differences[..i].iter().chain(&differences[i + 1..]);
        Row {
            product: others().fold(Wide::ONE, |product, &d| product * d),
            nearest: others().map(|d| d.exponent).min().unwrap_or(0) - 1,
            differences: (!is_plain).then_some(differences),
        }
    }
}
