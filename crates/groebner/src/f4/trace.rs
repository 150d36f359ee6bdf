//! The useful part of a run of F4, to replay modulo other primes (Traverso, 1988).
//!
//! The matrices have the same shape modulo nearly every prime. A replay reuses them, without the rows that reduced to
//! zero, and so skips the pairs, the symbolic preprocessing and most of the elimination.

use super::WordSolver;
use super::blocks::suits;
use super::matrix::{Matrix, Solution, Task};
use super::program::Program;
use monic_domains::{PrimeField, Result, control};

struct Round {
    matrix: Matrix,
    program: Option<Program>,
    /// The columns of each resulting row.
    supports: Vec<Vec<u32>>,
}

#[derive(Default)]
pub(crate) struct Trace {
    rounds: Vec<Round>,
    bytes: u64,
}

impl Trace {
    pub(super) fn record<E>(&mut self, matrix: &Matrix, solution: &Solution<E>) -> Result<()> {
        if solution.rows.is_empty() {
            return Ok(());
        }
        let matrix = matrix.restricted(&solution.useful);
        self.bytes += 12 * matrix.columns.len() as u64;
        control::limits().check_bytes(self.bytes)?;
        let mut program = suits(&matrix).then(Program::default);
        program.iter_mut().try_for_each(|program| program.compile(&matrix, false, None))?;
        self.rounds.push(Round {
            matrix,
            program,
            supports: solution.rows.iter().map(|row| row.columns.clone()).collect(),
        });
        Ok(())
    }

    /// All coefficients of the basis modulo a prime below 2^31, given all those of the generators.
    ///
    /// It is `None` if a leading term vanishes, or a term appears that the trace lacks.
    pub fn replay(&self, field: PrimeField, mut pool: Vec<u64>) -> Result<Option<Vec<u64>>> {
        let mut solver = WordSolver::for_replay(field);
        for Round { matrix, program, supports } in &self.rounds {
            let solution = match program {
                Some(program) => solver.run(matrix, program, &pool, false)?,
                None => solver.solve_by_rows(matrix, &pool)?,
            };
            if solution.rows.len() != supports.len() {
                return Ok(None);
            } else if matrix.task == Task::Remainders {
                // The last matrix gives the tails of the basis, which is all that the caller wants.
                pool.clear();
            }
            for (row, support) in solution.rows.into_iter().zip(supports) {
                match matrix.task {
                    Task::Remainders => pool.push(1),
                    Task::Echelon if row.columns[0] != support[0] => return Ok(None),
                    Task::Echelon => {}
                }
                if row.columns == *support {
                    pool.extend(row.values);
                    continue;
                }
                // A term that vanishes by chance keeps its place, as a 0.
                let mut terms = row.columns.iter().zip(row.values).peekable();
                pool.extend(
                    support.iter().map(|column| terms.next_if(|term| term.0 == column).map_or(0, |term| term.1)),
                );
                if terms.next().is_some() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(pool))
    }
}
