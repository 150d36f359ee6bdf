//! Evaluation at points in geometric progression, for one product per term and point.

use monic_domains::{Result, Ring, control};
use monic_sparse::SparsePoly;

/// A polynomial in at least one variable, with its exponents unpacked.
#[derive(Clone, Debug)]
pub struct Terms<R: Ring> {
    /// The coefficient ring.
    pub ring: R,
    /// One row for each term.
    pub exponents: Vec<u64>,
    /// One for each term.
    pub coefficients: Vec<R::Element>,
    /// The degree in each variable.
    pub degrees: Vec<u64>,
}

impl<R: Ring> Terms<R> {
    /// Unpacks a polynomial.
    #[inline(never)]
    pub fn new(f: &SparsePoly<R>) -> Self {
        Self {
            ring: f.base().clone(),
            exponents: f.exponent_matrix(),
            coefficients: f.coefficients().to_vec(),
            degrees: f.degrees(),
        }
    }

    /// Unpacks the image of a polynomial over another ring. Terms that become zero stay.
    pub fn image<S: Ring>(f: &SparsePoly<S>, ring: &R, convert: impl Fn(&S::Element) -> R::Element) -> Self {
        Self {
            ring: ring.clone(),
            exponents: f.exponent_matrix(),
            coefficients: f.coefficients().iter().map(convert).collect(),
            degrees: f.degrees(),
        }
    }

    /// The exponents of each term.
    pub fn rows(&self) -> std::slice::ChunksExact<'_, u64> {
        self.exponents.chunks_exact(self.degrees.len())
    }

    /// The value of each term at a point.
    pub fn values(&self, point: &[R::Element]) -> Vec<R::Element> {
        let mut values = monomial_values(&self.ring, &self.exponents, point);
        self.ring.mul_each(&mut values, &self.coefficients);
        values
    }
}

/// Entries of a table of powers between two polls.
const POWERS_PER_POLL: usize = 1024;

/// The value at a point of each monomial, given as a row of exponents.
#[inline(never)]
pub fn monomial_values<R: Ring>(ring: &R, exponents: &[u64], point: &[R::Element]) -> Vec<R::Element> {
    let count = exponents.len() / point.len();
    let mut values = vec![ring.one(); count];
    let mut factors = Vec::with_capacity(count);
    for (variable, base) in point.iter().enumerate().filter(|(_, base)| !ring.is_one(base)) {
        let mut powers = vec![ring.one()];
        factors.clear();
        factors.extend(exponents.chunks_exact(point.len()).map(|row| {
            let exponent = row[variable] as usize;
            // A table pays unless the degree is far above the number of terms.
            while exponent >= powers.len() && exponent <= 16 * count {
                if powers.len().is_multiple_of(POWERS_PER_POLL) {
                    control::checkpoint();
                }
                powers.push(ring.mul(&powers[powers.len() - 1], base));
            }
            powers.get(exponent).map_or_else(|| ring.pow(base, row[variable]), Clone::clone)
        }));
        ring.mul_each(&mut values, &factors);
    }
    values
}

/// The images of a polynomial at `start · ratio^k`, for k = 0, 1, ….
#[derive(Clone, Debug)]
pub struct Sequence<R: Ring> {
    ring: R,
    values: Vec<R::Element>,
    ratios: Vec<R::Element>,
    /// For each coefficient of the image, where its terms end.
    ends: Vec<usize>,
}

impl<R: Ring> Sequence<R> {
    /// Images keep variable 0 and, if given, a second one that runs faster. Both points must be 1 there.
    pub fn new(terms: &Terms<R>, second: Option<usize>, start: &[R::Element], ratio: &[R::Element]) -> Result<Self> {
        let ring = terms.ring.clone();
        let stride = second.map_or(1, |variable| terms.degrees[variable].saturating_add(1));
        let len = terms.degrees[0].saturating_add(1).saturating_mul(stride);
        control::limits().check_dense_degree(len - 1)?;
        let slots: Vec<usize> =
            terms.rows().map(|row| (row[0] * stride + second.map_or(0, |variable| row[variable])) as usize).collect();
        let mut ends = vec![0; len as usize + 1];
        slots.iter().for_each(|&slot| ends[slot + 1] += 1);
        (1..ends.len()).for_each(|i| ends[i] += ends[i - 1]);
        let mut values = vec![ring.zero(); slots.len()];
        let mut ratios = vec![ring.zero(); slots.len()];
        for ((slot, value), ratio) in
            slots.into_iter().zip(terms.values(start)).zip(monomial_values(&ring, &terms.exponents, ratio))
        {
            (values[ends[slot]], ratios[ends[slot]]) = (value, ratio);
            ends[slot] += 1;
        }
        ends.pop();
        Ok(Self { ring, values, ratios, ends })
    }

    /// The coefficients of the next image.
    pub fn next_values(&mut self) -> Vec<R::Element> {
        let mut start = 0;
        let sums = self
            .ends
            .iter()
            .map(|&end| self.ring.sum_slice(&self.values[std::mem::replace(&mut start, end)..end]))
            .collect();
        self.ring.mul_each(&mut self.values, &self.ratios);
        sums
    }
}
