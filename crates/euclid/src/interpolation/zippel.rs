//! Sparse interpolation on a known set of monomials, and Zippel's algorithm (1979, 1990).

use super::{ImageField, Problem, Vandermonde, invert_all, monomial_values, random_point};
use monic_domains::{Result, SeededRng};
use monic_sparse::SparsePoly;

/// The monomials of a polynomial, prepared to find new coefficients from images at `start · ratio^k`.
#[derive(Clone, Debug)]
pub struct Skeleton<F: ImageField> {
    field: F,
    /// For each power of variable 0 that occurs, descending, the system of its monomials.
    systems: Vec<(usize, Vandermonde<F>)>,
    /// The inverse of each monomial at the start.
    scales: Vec<F::Element>,
    images_needed: usize,
}

impl<F: ImageField> Skeleton<F> {
    /// `exponents` holds the monomials in descending lex order. It is `None` if the ratio does not separate them.
    #[inline(never)]
    pub fn new(
        field: &F,
        exponents: &[u64],
        start: &[F::Element],
        ratio: &[F::Element],
        uses: usize,
    ) -> Result<Option<Self>> {
        let rows: Vec<&[u64]> = exponents.chunks_exact(ratio.len()).collect();
        let mut nodes = monomial_values(field, exponents, ratio).into_iter();
        let mut systems = Vec::new();
        let mut longest = 0;
        for run in rows.chunk_by(|a, b| a[0] == b[0]) {
            let Some(system) = Vandermonde::new(field, nodes.by_ref().take(run.len()).collect(), uses)? else {
                return Ok(None);
            };
            systems.push((run[0][0] as usize, system));
            longest = longest.max(run.len());
        }
        let scales = invert_all(field, &monomial_values(field, exponents, start));
        Ok(scales.map(|scales| Self { field: field.clone(), systems, scales, images_needed: longest + 1 }))
    }

    /// The number of images that determine the coefficients, and one more to check them.
    pub fn images_needed(&self) -> usize {
        self.images_needed
    }

    /// The coefficients, from a list of values for each power of variable 0; `None` if a monomial is missing.
    pub fn solve(&self, values: &[Vec<F::Element>]) -> Result<Option<Vec<F::Element>>> {
        let mut coefficients = Vec::with_capacity(self.scales.len());
        let mut systems = self.systems.iter().peekable();
        for (power, list) in values.iter().enumerate().rev() {
            let solved = match systems.next_if(|(next, _)| *next == power) {
                Some((_, system)) => system.solve_transposed(list)?,
                None => list.iter().all(|value| self.field.is_zero(value)).then(Vec::new),
            };
            let Some(solved) = solved else { return Ok(None) };
            coefficients.extend(solved);
        }
        self.field.mul_each(&mut coefficients, &self.scales);
        Ok(systems.next().is_none().then_some(coefficients))
    }
}

impl<F: ImageField> Problem<'_, F> {
    /// Finds the coefficients of these monomials, which are in descending lex order.
    pub fn solve_on_monomials(&self, exponents: &[u64], rng: &mut SeededRng) -> Result<Option<SparsePoly<F>>> {
        let start = self.random_point(rng);
        let ratio = self.random_point(rng);
        let Some(skeleton) = Skeleton::new(self.ring.base(), exponents, &start, &ratio, 1)? else { return Ok(None) };
        let Some(values) = self.sample(&start, &ratio, skeleton.images_needed())? else { return Ok(None) };
        skeleton.solve(&values)?.map_or(Ok(None), |coefficients| self.polynomial(exponents, coefficients))
    }

    /// Adds one variable at a time, assuming that a monomial absent at a random point is absent everywhere.
    #[inline(never)]
    pub fn solve_by_zippel(&self, rng: &mut SeededRng) -> Result<Option<SparsePoly<F>>> {
        let field = self.ring.base();
        let count = self.degrees.len();
        let anchor = self.random_point(rng);
        let mut exponents: Vec<u64> = (0..=self.degrees[0])
            .rev()
            .flat_map(|power| (0..count).map(move |i| if i == 0 { power } else { 0 }))
            .collect();
        let mut coefficients = Vec::new();
        for variable in 1..count {
            let ratio = random_point(field, 1..variable, count, rng);
            let len = self.degrees[variable] as usize + 1;
            monic_domains::control::limits()
                .check_terms((len as u64).saturating_mul((exponents.len() / count) as u64), 64)?;
            let Some(skeleton) = Skeleton::new(field, &exponents, &anchor, &ratio, len)? else { return Ok(None) };
            let nodes: Vec<_> = (0..len as u64).map(|i| field.add(&anchor[variable], &field.nth_element(i))).collect();
            let mut start = anchor.clone();
            let mut slices = Vec::new();
            for node in &nodes {
                start[variable] = node.clone();
                let values = self.sample(&start, &ratio, skeleton.images_needed())?;
                let Some(slice) = values.map(|values| skeleton.solve(&values)).transpose()?.flatten() else {
                    return Ok(None);
                };
                slices.push(slice);
            }
            let Some(system) = Vandermonde::new(field, nodes, slices[0].len())? else { return Ok(None) };
            coefficients.clear();
            for (i, row) in std::mem::take(&mut exponents).chunks_exact_mut(count).enumerate() {
                let dense = system.interpolate(&slices.iter().map(|slice| slice[i].clone()).collect::<Vec<_>>())?;
                for (power, value) in dense.into_iter().enumerate().rev().filter(|(_, value)| !field.is_zero(value)) {
                    row[variable] = power as u64;
                    exponents.extend_from_slice(row);
                    coefficients.push(value);
                }
            }
        }
        self.polynomial(&exponents, coefficients)
    }
}
