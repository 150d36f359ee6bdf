//! Faugère's F4 (1999).
//!
//! It is Buchberger's algorithm with many reductions done at once. Each round takes the critical pairs of least degree,
//! or some multidegrees of them, and makes both halves of each S-polynomial rows of a matrix whose columns are
//! monomials. Symbolic preprocessing adds a multiple of a basis element for every reducible monomial. Elimination then
//! leaves rows that no leading monomial divides, and they join the basis. Every pair that is no longer pending reduces
//! to zero, so the basis is complete when none is left. One more matrix reduces the tails.
//!
//! The monomial side, [`State`], is compiled once. A field only supplies a [`Solver`], and the pool: one list of all
//! coefficients, into which the rows of every matrix point.

mod blocks;
mod echelon;
pub(crate) mod kernel;
mod matrix;
mod multidegree;
mod parts;
mod program;
mod reducers;
mod rows;
mod schedule;
mod state;
mod symbolic;
mod trace;

pub(crate) use blocks::WordSolver;
pub(crate) use matrix::Matrix;
pub(crate) use rows::RowSolver;
pub(crate) use state::State;
pub(crate) use trace::Trace;

use crate::table::Id;
use crate::{GroebnerField, Polys};
use matrix::{Solution, SparseRow};
use monic_domains::{Result, parallel};
use monic_sparse::{SparsePoly, SparsePolyRing};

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
        // Small systems never start the threads. Once a matrix is large, all later rounds run among them.
        let uses_threads = state.matrix.columns.len() >= PARALLEL_TERMS;
        parallel::in_pool(uses_threads, || -> Result<()> {
            while is_pending && (uses_threads || state.matrix.columns.len() < PARALLEL_TERMS) {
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
    assemble(ring, &state, &leads, solution.rows)
}

/// The monic polynomials with these leading monomials, whose tails lie in the free columns of the last matrix.
fn assemble<R: GroebnerField>(
    ring: &SparsePolyRing<R>,
    state: &State,
    leads: &[Id],
    tails: Vec<SparseRow<R::Element>>,
) -> Result<Polys<R>> {
    let first_free = state.matrix.pivots.len();
    let ones = vec![ring.base().one(); state.matrix.width - first_free];
    // Packing each monomial once, and picking from those, is much faster than packing every term.
    let free_monomials = SparsePoly::from_exponent_matrix(ring, &state.free_exponents(), ones)?;
    let mut polys = Vec::new();
    for (&lead, tail) in leads.iter().zip(tails) {
        let head = ring.term(&state.exponents(lead).collect::<Vec<_>>(), ring.base().one())?;
        let picks = tail.columns.iter().map(|&column| column as usize - first_free);
        polys.push(free_monomials.select(&head, picks, tail.values));
    }
    Ok(polys)
}
