//! Interpolation on the part of a grid that bounds on the degrees, and on the total degree, leave.
//!
//! The point with index e has the coordinates offset + e. The set of indices is closed under lowering one, and on such
//! a set Newton's divided differences can be taken along one axis at a time, as can the change to monomials. Bounding
//! the total degree saves a factor of up to n! in n variables.

use crate::DenseMatrix;
use monic_domains::{Field, PrimeField, Result, Ring, control};
use monic_sparse::SparsePoly;

/// Points that are listed between two polls.
const POINTS_PER_POLL: usize = 1 << 12;
/// Marks the last point of a line.
const END: u32 = u32::MAX;

/// Bounds on the degree in each variable, and in all.
pub(crate) struct Degrees {
    pub each: Vec<u64>,
    pub total: u64,
}

impl Degrees {
    /// For every minor of a matrix that is no taller than wide.
    pub fn of_minors<S: Ring, R: Ring<Element = SparsePoly<S>>>(a: &DenseMatrix<R>) -> Self {
        let bound = |degree: &dyn Fn(&SparsePoly<S>) -> Option<u64>| {
            let mut rows = vec![0; a.height];
            let mut columns = vec![0; a.width];
            for (index, entry) in a.entries.iter().enumerate() {
                let degree = degree(entry).unwrap_or(0);
                rows[index / a.width] = rows[index / a.width].max(degree);
                columns[index % a.width] = columns[index % a.width].max(degree);
            }
            columns.sort_unstable();
            let sum = |degrees: &[u64]| degrees.iter().rev().take(a.height).copied().fold(0, u64::saturating_add);
            sum(&rows).min(sum(&columns))
        };
        let count = a.ring.zero().ring().variable_count();
        let total = bound(&SparsePoly::total_degree);
        Self { each: (0..count).map(|variable| bound(&|f| f.degree(variable))).collect(), total }
    }

    pub fn largest(&self) -> u64 {
        self.each.iter().copied().max().unwrap_or(0)
    }
}

pub(super) struct Grid {
    /// The indices of the points, descending in lexicographic order.
    pub exponents: Vec<u64>,
    pub len: usize,
    dimension: usize,
    largest_degree: u64,
    /// For each axis, the next point along it from each point.
    successors: Vec<Vec<u32>>,
}

impl Grid {
    /// There must be a variable.
    pub fn new(degrees: &Degrees) -> Result<Self> {
        let dimension = degrees.each.len();
        let mut exponents = Vec::new();
        let mut index = vec![0; dimension];
        // Fills the places from `start` on as far as the total allows, then steps down as an odometer does.
        let mut start = 0;
        loop {
            let mut room = degrees.total - index[..start].iter().sum::<u64>();
            for (place, degree) in index.iter_mut().zip(&degrees.each).skip(start) {
                *place = room.min(*degree);
                room -= *place;
            }
            exponents.extend_from_slice(&index);
            if exponents.len().is_multiple_of(POINTS_PER_POLL * dimension) {
                control::poll()?;
            }
            let Some(last) = index.iter().rposition(|&place| place > 0) else { break };
            index[last] -= 1;
            start = last + 1;
        }
        let len = exponents.len() / dimension;
        let mut grid = Self { exponents, len, dimension, largest_degree: degrees.largest(), successors: Vec::new() };
        for axis in 0..dimension {
            control::poll()?;
            grid.successors.push(grid.successors_along(axis));
        }
        Ok(grid)
    }

    pub fn index(&self, point: usize) -> &[u64] {
        &self.exponents[point * self.dimension..][..self.dimension]
    }

    /// Lowering one place keeps the order, so a single pass finds every predecessor.
    fn successors_along(&self, axis: usize) -> Vec<u32> {
        let mut successors = vec![END; self.len];
        let mut lowered = vec![0; self.dimension];
        let mut predecessor = 0;
        for point in (0..self.len).filter(|&point| self.index(point)[axis] > 0) {
            lowered.copy_from_slice(self.index(point));
            lowered[axis] -= 1;
            while self.index(predecessor) != lowered {
                predecessor += 1;
            }
            successors[predecessor] = point as u32;
        }
        successors
    }

    /// Calls `visit` with the points of each line along an axis, from index 0 up.
    fn for_each_line(&self, axis: usize, visit: &mut dyn FnMut(&[usize]) -> Result<()>) -> Result<()> {
        let mut line = Vec::new();
        for first in (0..self.len).filter(|&point| self.index(point)[axis] == 0) {
            line.clear();
            let next = |&point: &usize| {
                Some(self.successors[axis][point]).filter(|&next| next != END).map(|next| next as usize)
            };
            line.extend(std::iter::successors(Some(first), next));
            if line.len() > 1 {
                visit(&line)?;
            }
        }
        Ok(())
    }

    /// Turns the values at each point, which are a row of `table`, into the coefficients of its monomial.
    ///
    /// The prime must be above every degree.
    pub fn interpolate(&self, table: &mut DenseMatrix<PrimeField>, offsets: &[u64]) -> Result<()> {
        let field = table.ring;
        let mut inverse_factorials = vec![1];
        for k in 1..=self.largest_degree {
            inverse_factorials.push(field.div(&inverse_factorials[k as usize - 1], &k)?);
        }
        // With points one apart, a divided difference is a plain difference over a factorial.
        for axis in 0..self.dimension {
            self.for_each_line(axis, &mut |line| {
                for order in 1..line.len() {
                    control::poll()?;
                    for i in (order..line.len()).rev() {
                        let (_, upper, lower) = table.two_rows(line[i], line[i - 1]);
                        upper.iter_mut().zip(&*lower).for_each(|(upper, lower)| *upper = field.sub(upper, lower));
                    }
                }
                for (&point, scale) in line.iter().zip(&inverse_factorials).skip(2) {
                    table.row_mut(point).iter_mut().for_each(|value| *value = field.mul(value, scale));
                }
                Ok(())
            })?;
        }
        // Horner's rule on the Newton form.
        for (axis, offset) in offsets.iter().enumerate() {
            self.for_each_line(axis, &mut |line| {
                for start in (0..line.len() - 1).rev() {
                    control::poll()?;
                    let factor = field.neg(&field.add(offset, &(start as u64)));
                    for i in start..line.len() - 1 {
                        match table.two_rows(line[i], line[i + 1]) {
                            (_, [lower], [upper]) => field.add_mul(lower, upper, &factor),
                            (_, lower, upper) => field.add_scaled(lower, upper, &factor),
                        }
                    }
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}
