//! Faugère's F4 (1999).
//!
//! The monomial side is compiled once. A field only supplies a [`Solver`], and one list of all coefficients.

mod blocks;
mod echelon;
pub(crate) mod kernel;
mod matrix;
mod parts;
mod program;
mod rows;
mod state;
mod symbolic;
mod trace;

pub(crate) use blocks::WordSolver;
pub(crate) use matrix::Matrix;
pub(crate) use rows::RowSolver;
pub(crate) use state::State;
pub(crate) use trace::Trace;

use crate::{GroebnerField, Polys};
use matrix::Solution;
use monic_domains::{Result, parallel};
use monic_sparse::SparsePoly;

/// Terms in a matrix from which threads pay.
const PARALLEL_TERMS: usize = 1 << 15;

/// Linear algebra over one field.
pub(crate) trait Solver<E>: Send {
    /// Does the matrix's task. Its rows have their coefficients in `pool`, which only grows between calls.
    fn solve(&mut self, matrix: &Matrix, pool: &[E]) -> Result<Solution<E>>;
}

/// The reduced basis of at least one non-zero generator. A trace needs a solver that is not randomised.
pub(crate) fn basis<R: GroebnerField>(
    generators: &[SparsePoly<R>],
    solver: &mut dyn Solver<R::Element>,
    mut trace: Option<&mut Trace>,
) -> Result<Polys<R>> {
    let ring = generators[0].ring();
    let mut state = State::new(generators)?;
    let mut pool: Vec<R::Element> = generators.iter().flat_map(SparsePoly::coefficients).cloned().collect();
    let mut is_pending = state.prepare_round()?;
    while is_pending {
        // Small systems never start the threads.
        let is_large = state.matrix.columns.len() >= PARALLEL_TERMS;
        parallel::in_pool(is_large, || -> Result<()> {
            while is_pending && (is_large || state.matrix.columns.len() < PARALLEL_TERMS) {
                let solution = solver.solve(&state.matrix, &pool)?;
                if let Some(trace) = &mut trace {
                    trace.record(&state.matrix, &solution)?;
                }
                state.insert_rows(&solution.rows, &mut pool)?;
                is_pending = state.prepare_round()?;
            }
            Ok(())
        })?;
    }
    let leads = state.prepare_tails()?;
    let solution = solver.solve(&state.matrix, &pool)?;
    if let Some(trace) = trace {
        trace.record(&state.matrix, &solution)?;
    }
    // Packing each monomial once, and picking from those, is much faster than packing every term.
    let (free, first_free) = (state.matrix.width - state.matrix.pivots.len(), state.matrix.pivots.len());
    let monomials = SparsePoly::from_exponent_matrix(ring, &state.free_exponents(), vec![ring.base().one(); free])?;
    let polys = leads.into_iter().zip(solution.rows).map(|(lead, tail)| {
        let terms = tail.columns.iter().map(|&column| column as usize - first_free);
        Ok(monomials.select(
            &ring.term(&state.exponents(lead).collect::<Vec<_>>(), ring.base().one())?,
            terms,
            tail.values,
        ))
    });
    polys.collect()
}
