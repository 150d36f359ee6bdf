//! Complex floats for several roots at once.
//!
//! Each lane is one root and no operation is fused, so results are the same at every vector width.

use std::array::from_fn;

pub(super) const LANES: usize = 8;

pub(super) type Reals = [f64; LANES];

#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub(super) re: Reals,
    pub(super) im: Reals,
}

/// `[value(0), value(1), …]`, in a form that is inlined into a kernel.
#[inline(always)]
pub(super) fn each(value: impl Fn(usize) -> f64) -> Reals {
    let mut lanes = [0.0; LANES];
    for (lane, slot) in lanes.iter_mut().enumerate() {
        *slot = value(lane);
    }
    lanes
}

/// The indices of a group, with the last one repeated to fill the lanes.
pub(super) fn filled(group: &[usize]) -> [usize; LANES] {
    from_fn(|lane| group[lane.min(group.len() - 1)])
}

impl Lanes {
    pub(super) const ZERO: Self = Self { re: [0.0; LANES], im: [0.0; LANES] };

    pub(super) fn gather(values: &[[f64; 2]], indices: &[usize; LANES]) -> Self {
        Self { re: indices.map(|i| values[i][0]), im: indices.map(|i| values[i][1]) }
    }

    #[inline(always)]
    pub(super) fn splat([re, im]: [f64; 2]) -> Self {
        Self { re: [re; LANES], im: [im; LANES] }
    }

    pub(super) fn get(&self, lane: usize) -> super::wide::Wide {
        super::wide::Wide::new(self.re[lane], self.im[lane], 0)
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { re: each(|l| self.re[l] + other.re[l]), im: each(|l| self.im[l] + other.im[l]) }
    }

    #[inline(always)]
    pub(super) fn minus(self, other: Self) -> Self {
        Self { re: each(|l| self.re[l] - other.re[l]), im: each(|l| self.im[l] - other.im[l]) }
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            re: each(|l| self.re[l] * other.re[l] - self.im[l] * other.im[l]),
            im: each(|l| self.re[l] * other.im[l] + self.im[l] * other.re[l]),
        }
    }

    /// The reciprocals, with 0 in the lanes whose index is `skipped`.
    #[inline(always)]
    pub(super) fn recip_except(self, indices: &[usize; LANES], skipped: usize) -> Self {
        let inverse = each(|l| 1.0 / (self.re[l] * self.re[l] + self.im[l] * self.im[l]));
        let scale = each(|l| f64::from_bits(inverse[l].to_bits() & u64::from(indices[l] != skipped).wrapping_neg()));
        Self { re: each(|l| self.re[l] * scale[l]), im: each(|l| -self.im[l] * scale[l]) }
    }
}
