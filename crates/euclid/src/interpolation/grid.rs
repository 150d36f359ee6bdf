//! Dense interpolation on a grid, one variable at a time (Brown, 1971; Collins, 1971).

use super::{ImageField, Problem, Terms, Vandermonde};
use monic_dense::DensePoly;
use monic_domains::{Result, SeededRng, control};
use monic_sparse::SparsePoly;

/// How evaluating the last variable merges the terms of a polynomial in lex order.
struct Merge {
    exponents: Vec<usize>,
    /// Where each run of terms that differ only in that variable ends.
    ends: Vec<usize>,
}

/// The merges for each variable from 1 up, and the powers of variable 0 that remain.
type Shape = (Vec<Merge>, Vec<usize>);

fn merges<F: ImageField>(terms: &Terms<F>) -> Shape {
    let mut rows: Vec<&[u64]> = terms.rows().collect();
    let mut merges = Vec::new();
    for variable in (1..terms.degrees.len()).rev() {
        let ends =
            (1..=rows.len()).filter(|&i| i == rows.len() || rows[i][..variable] != rows[i - 1][..variable]).collect();
        merges.insert(0, Merge { exponents: rows.iter().map(|row| row[variable] as usize).collect(), ends });
        rows.dedup_by(|a, b| a[..variable] == b[..variable]);
    }
    (merges, rows.iter().map(|row| row[0] as usize).collect())
}

struct Axis<F: ImageField> {
    nodes: Vec<F::Element>,
    system: Vandermonde<F>,
    input_degree: usize,
}

struct Grid<'a, F: ImageField> {
    problem: &'a Problem<'a, F>,
    shapes: Vec<Shape>,
    axes: Vec<Axis<F>>,
}

impl<F: ImageField> Grid<'_, F> {
    /// The dense coefficients in the variables up to `variable`, with the last running fastest.
    #[inline(never)]
    fn solve(&self, variable: usize, inputs: &[Vec<F::Element>]) -> Result<Option<Vec<F::Element>>> {
        control::poll()?;
        let field = self.problem.ring.base();
        let Some(axis) = variable.checked_sub(1).map(|i| &self.axes[i]) else {
            let univariate = |(values, (_, powers)): (&Vec<F::Element>, &Shape)| {
                let mut coefficients = vec![field.zero(); powers.first().map_or(0, |top| top + 1)];
                powers.iter().zip(values).for_each(|(&power, value)| coefficients[power] = value.clone());
                DensePoly::new(field.clone(), coefficients)
            };
            let image = (self.problem.combine)(&inputs.iter().zip(&self.shapes).map(univariate).collect::<Vec<_>>())?;
            return Ok(
                image.map(|image| (0..=self.problem.degrees[0] as usize).map(|i| image.coefficient(i)).collect())
            );
        };
        let mut slices = Vec::new();
        for node in &axis.nodes {
            let powers: Vec<_> = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, node)))
                .take(axis.input_degree + 1)
                .collect();
            let evaluate = |(values, (merges, _)): (&Vec<F::Element>, &Shape)| {
                let Merge { exponents, ends } = &merges[variable - 1];
                let mut start = 0;
                let factors: Vec<_> = exponents.iter().map(|&exponent| powers[exponent].clone()).collect();
                ends.iter()
                    .map(|&end| std::mem::replace(&mut start, end)..end)
                    .map(|run| field.dot(&values[run.clone()], &factors[run]))
                    .collect()
            };
            let Some(slice) =
                self.solve(variable - 1, &inputs.iter().zip(&self.shapes).map(evaluate).collect::<Vec<_>>())?
            else {
                return Ok(None);
            };
            slices.push(slice);
        }
        let mut dense = Vec::with_capacity(slices.len() * slices[0].len());
        for i in 0..slices[0].len() {
            control::poll()?;
            dense.extend(axis.system.interpolate(&slices.iter().map(|slice| slice[i].clone()).collect::<Vec<_>>())?);
        }
        Ok(Some(dense))
    }
}

impl<F: ImageField> Problem<'_, F> {
    /// Interpolates from one image for each monomial within the degree bounds.
    #[inline(never)]
    pub fn solve_on_grid(&self, rng: &mut SeededRng) -> Result<Option<SparsePoly<F>>> {
        let field = self.ring.base();
        let limits = control::limits();
        let size = self.degrees.iter().fold(1, |size: u64, degree| size.saturating_mul(degree.saturating_add(1)));
        limits.check_terms(size, field.size_bits(&field.one()))?;
        let mut axes = Vec::new();
        for variable in 0..self.degrees.len() {
            let degree = self.degrees[variable];
            let input_degree = self.inputs.iter().map(|terms| terms.degrees[variable]).max().unwrap_or(0);
            limits.check_dense_degree(input_degree)?;
            if variable > 0 {
                let offset = field.random_element(rng);
                let nodes: Vec<_> = (0..=degree).map(|i| field.add(&offset, &field.nth_element(i))).collect();
                let Some(system) = Vandermonde::new(field, nodes.clone(), (size / (degree + 1)) as usize)? else {
                    return Ok(None);
                };
                axes.push(Axis { nodes, system, input_degree: input_degree as usize });
            }
        }
        let grid = Grid { problem: self, shapes: self.inputs.iter().map(merges).collect(), axes };
        let inputs: Vec<_> = self.inputs.iter().map(|terms| terms.coefficients.clone()).collect();
        let Some(dense) = grid.solve(grid.axes.len(), &inputs)? else { return Ok(None) };
        let mut exponents = Vec::new();
        let mut coefficients = Vec::new();
        for (index, value) in dense.into_iter().enumerate().rev().filter(|(_, value)| !field.is_zero(value)) {
            let mut weight = size;
            exponents.extend(self.degrees.iter().map(|degree| {
                weight /= degree + 1;
                index as u64 / weight % (degree + 1)
            }));
            coefficients.push(value);
        }
        self.polynomial(&exponents, coefficients)
    }
}
