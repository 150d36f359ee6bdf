//! Vandermonde systems, plain and transposed.

use monic_dense::slices::{high, reversed, scaled};
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Field, Result};

/// Up to this many nodes, the inverse matrix beats product trees even for one system.
const MATRIX_NODES: usize = 64;
/// With many systems the matrix is kept up to this many nodes, where it leaves the cache.
const REUSED_MATRIX_NODES: usize = 700;

/// The inverses, for one inversion and three products each; `None` if a value is zero.
pub fn invert_all<F: Field>(field: &F, values: &[F::Element]) -> Option<Vec<F::Element>> {
    let mut product = field.one();
    let mut inverses: Vec<_> = values
        .iter()
        .map(|value| {
            let next = field.mul(&product, value);
            std::mem::replace(&mut product, next)
        })
        .collect();
    let mut inverse = field.unit_inverse(&product)?;
    for (slot, value) in inverses.iter_mut().zip(values).rev() {
        field.mul_assign(slot, &inverse);
        field.mul_assign(&mut inverse, value);
    }
    Some(inverses)
}

/// Distinct nodes, prepared for solving.
#[derive(Clone, Debug)]
pub struct Vandermonde<F: Field> {
    nodes: Vec<F::Element>,
    /// The product of `x − node`.
    master: DensePoly<F>,
    /// The inverses of the master's derivative at the nodes.
    weights: Vec<F::Element>,
    /// The Lagrange polynomials, if they are worth keeping.
    basis: Vec<Vec<F::Element>>,
}

impl<F: DenseArithmetic + Field> Vandermonde<F> {
    /// Prepares for about `uses` systems. It is `None` if a node is repeated.
    #[inline(never)]
    pub fn new(field: &F, nodes: Vec<F::Element>, uses: usize) -> Result<Option<Self>> {
        let master = DensePoly::from_roots(field, &nodes)?;
        let Some(weights) = invert_all(field, &master.derivative().evaluate_many(&nodes)?) else { return Ok(None) };
        let lagrange = |(node, weight): (&F::Element, &F::Element)| {
            let mut quotient = master.coefficients()[1..].to_vec();
            (1..quotient.len())
                .rev()
                .for_each(|i| quotient[i - 1] = field.add(&quotient[i - 1], &field.mul(&quotient[i], node)));
            scaled(field, &quotient, weight)
        };
        let keeps_matrix = nodes.len() <= MATRIX_NODES.saturating_mul(uses).min(REUSED_MATRIX_NODES);
        let basis = if keeps_matrix { nodes.iter().zip(&weights).map(lagrange).collect() } else { Vec::new() };
        Ok(Some(Self { nodes, master, weights, basis }))
    }

    /// The `c` with `Σ c[j]·node[j]^k = values[k]`. A value beyond those needed must agree, or it is `None`.
    #[inline(never)]
    pub fn solve_transposed(&self, values: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
        let field = self.master.ring();
        let count = self.nodes.len();
        if values.len() > count && !field.is_zero(&field.dot(values, self.master.coefficients())) {
            return Ok(None);
        } else if self.basis.len() == count {
            return Ok(Some(self.basis.iter().map(|row| field.dot(row, values)).collect()));
        }
        let product = self.master.with(reversed(&values[..count])) * &self.master;
        let mut solution = self.master.with(high(product.coefficients(), count).to_vec()).evaluate_many(&self.nodes)?;
        field.mul_each(&mut solution, &self.weights);
        Ok(Some(solution))
    }

    /// All the coefficients of the polynomial with these values at the nodes.
    pub fn interpolate(&self, values: &[F::Element]) -> Result<Vec<F::Element>> {
        let field = self.master.ring();
        let mut sum = if self.basis.is_empty() {
            DensePoly::interpolate(field, &self.nodes, values)?.into_coefficients()
        } else {
            Vec::new()
        };
        sum.resize(self.nodes.len(), field.zero());
        self.basis
            .iter()
            .zip(values)
            .filter(|(_, value)| !field.is_zero(value))
            .for_each(|(row, value)| field.add_scaled(&mut sum, row, value));
        Ok(sum)
    }
}
