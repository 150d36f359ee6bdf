//! Elimination modulo a word-sized prime, sixteen rows at a time if it is below 2^31.

use super::PARALLEL_TERMS;
use super::echelon::Echelon;
use super::kernel::{Block, Kernel, LANES, PRIME_LIMIT};
use super::matrix::{Matrix, Row, Solution, SparseRow, Task, zeros_needed};
use super::program::Program;
use super::{RowSolver, Solver, parts};
use monic_domains::vector::Level;
use monic_domains::{PrimeField, Result, SeededRng, control, parallel};

/// A matrix with fewer terms does not repay being transposed.
const MIN_TERMS: usize = 200;
/// A matrix with fewer rows takes so few blocks that looking for parts cannot pay.
const SPLIT_ROWS: usize = 64;
/// Blocks of rows that share one reading of the matrix.
const BLOCKS_PER_PASS: usize = 2;
/// Entries have 32-bit indices, which reach this far.
const MAX_BYTES: usize = 1 << 34;
/// Bytes for each term of a matrix, as a column and as an entry.
const TERM_BYTES: usize = 12;

pub(crate) struct WordSolver {
    field: PrimeField,
    kernel: Kernel,
    certify: bool,
    /// Whether other primes keep the threads busy.
    is_serial: bool,
    /// Whether the first large matrix fell into parts. That comes from the ideal, so it holds for most later ones.
    splits: Option<bool>,
    rng: SeededRng,
    /// The pool, as symmetric residues.
    scalars: Vec<i32>,
    program: Program,
    /// The blocks of each pass, kept for their memory.
    buffers: Vec<Vec<Block>>,
    echelon: Echelon,
    fallback: RowSolver<PrimeField>,
}

/// What the lanes of one pass start from.
enum Lanes<'a> {
    Rows(&'a [Row]),
    /// Random combinations of all rows, from this seed.
    Combinations(u64),
}

impl Lanes<'_> {
    fn count(&self) -> usize {
        if let Self::Rows(rows) = self { rows.len() } else { LANES }
    }
}

/// Whether blocks suit the matrix, and all that they need fits the limits.
pub(super) fn suits(matrix: &Matrix) -> bool {
    let free = matrix.width - matrix.pivots.len();
    let bytes =
        TERM_BYTES * matrix.columns.len() + 4 * free * matrix.rows.len().min(free) + size_of::<Block>() * matrix.width;
    bytes <= MAX_BYTES
        && matrix.columns.len() >= MIN_TERMS
        && !matrix.is_very_sparse()
        && control::limits().check_bytes(bytes as u64).is_ok()
}

impl WordSolver {
    pub fn new(field: PrimeField, certify: bool) -> Self {
        Self {
            field,
            kernel: Kernel::new(Level::current(), field.modulus()),
            certify,
            is_serial: false,
            splits: None,
            rng: SeededRng::default(),
            scalars: Vec::new(),
            program: Program::default(),
            buffers: Vec::new(),
            echelon: Echelon::default(),
            fallback: RowSolver::new(&field, certify),
        }
    }

    /// A solver for one of many primes that are worked on at once.
    pub(super) fn for_replay(field: PrimeField) -> Self {
        Self { is_serial: true, ..Self::new(field, true) }
    }

    /// Sets up the blocks of one pass.
    fn load(&self, matrix: &Matrix, lanes: &Lanes<'_>, blocks: &mut Vec<Block>) {
        blocks.clear();
        blocks.resize(matrix.width, Block::default());
        match lanes {
            Lanes::Rows(rows) => {
                for (lane, &row) in rows.iter().enumerate() {
                    matrix.terms(row, &self.scalars).for_each(|(column, &value)| blocks[column].0[lane] = value);
                }
            }
            Lanes::Combinations(seed) => {
                let mut rng = SeededRng::new(*seed);
                let mut factor = |_| self.field.lift_symmetric(rng.below(self.field.modulus())) as i32;
                blocks.extend(matrix.rows.iter().map(|_| Block(std::array::from_fn(&mut factor))));
            }
        }
    }

    /// Writes the remainders of some blocks of rows, on the free columns.
    fn pass(
        &self,
        matrix: &Matrix,
        program: &Program,
        lanes: &[Lanes<'_>],
        buffers: &mut [Vec<Block>],
        (rows, stride): (&mut [Block], usize),
    ) -> Result<()> {
        lanes.iter().zip(&mut *buffers).for_each(|(lanes, blocks)| self.load(matrix, lanes, blocks));
        program.run(&self.kernel, &mut buffers[..lanes.len()], &self.scalars)?;
        let whole_tiles = (matrix.width - matrix.pivots.len()) / LANES;
        rows.chunks_exact_mut(stride).for_each(|row| row[whole_tiles..].fill(Block::default()));
        for (rows_of_block, blocks) in rows.chunks_mut(LANES * stride).zip(buffers) {
            for (tile, columns) in blocks[matrix.pivots.len()..matrix.width].chunks(LANES).enumerate() {
                for (lane, row) in (0..LANES).zip(rows_of_block.chunks_exact_mut(stride)) {
                    row[tile].0.iter_mut().zip(columns).for_each(|(value, column)| *value = column.0[lane]);
                }
            }
        }
        Ok(())
    }

    fn update_scalars(&mut self, pool: &[u64]) {
        self.scalars.extend(pool[self.scalars.len()..].iter().map(|&value| self.field.lift_symmetric(value) as i32));
    }

    fn sparse(&self, first_column: usize, row: &[Block]) -> SparseRow<u64> {
        let tiles = || row.iter().enumerate().filter(|(_, block)| !block.is_zero());
        let len: usize = tiles().map(|(_, block)| block.0.iter().filter(|&&value| value != 0).count()).sum();
        let mut columns = vec![0; len + 1];
        let mut values = vec![0; len + 1];
        let mut next = 0;
        for (tile, block) in tiles() {
            for (&value, column) in block.0.iter().zip((first_column + tile * LANES) as u32..) {
                (columns[next], values[next]) =
                    (column, (value as u64).wrapping_add(self.field.modulus() & (value >> 31) as u64));
                next += usize::from(value != 0);
            }
        }
        columns.pop();
        values.pop();
        SparseRow { columns, values }
    }

    /// Does the task with a compiled matrix. Only a randomised solver may use combinations.
    pub(super) fn run(
        &mut self,
        matrix: &Matrix,
        program: &Program,
        pool: &[u64],
        combines: bool,
    ) -> Result<Solution<u64>> {
        self.update_scalars(pool);
        let threads = if self.is_serial || matrix.columns.len() < PARALLEL_TERMS { 1 } else { parallel::threads() };
        let mut buffers = std::mem::take(&mut self.buffers);
        buffers.resize(buffers.len().max(threads * BLOCKS_PER_PASS), Vec::new());
        let first_free = matrix.pivots.len();
        let mut echelon = std::mem::take(&mut self.echelon);
        let mut is_new = Vec::new();
        let mut rows = Vec::new();
        echelon.reset(matrix.width - first_free);
        let stride = echelon.stride;
        let mut chunks = matrix.rows.chunks(LANES);
        loop {
            let zeros = is_new.iter().rev().take_while(|&&is_new: &&bool| !is_new).count();
            let is_complete = zeros >= zeros_needed(self.field.modulus()) || echelon.pivots.len() == matrix.rows.len();
            // Combinations beyond the rank are wasted, so passes only widen once the rank has proved large.
            let is_wide = !combines || echelon.pivots.len() >= threads * BLOCKS_PER_PASS * LANES;
            let count = if is_wide { threads * BLOCKS_PER_PASS } else { threads };
            let lanes: Vec<_> = match combines {
                true if is_complete => break,
                true => (0..count).map(|_| Lanes::Combinations(self.rng.word())).collect(),
                false if chunks.len() == 0 => break,
                false => chunks.by_ref().take(count).map(Lanes::Rows).collect(),
            };
            let height = lanes.iter().map(Lanes::count).sum();
            let share = lanes.len().div_ceil(threads);
            let batch = echelon.batch(height);
            let jobs = lanes
                .chunks(share)
                .zip(buffers.chunks_mut(BLOCKS_PER_PASS))
                .zip(batch.chunks_mut(share * LANES * stride));
            let pass = |((lanes, buffers), rows)| self.pass(matrix, program, lanes, buffers, (rows, stride));
            parallel::try_map(threads > 1, jobs, pass)?;
            match matrix.task {
                Task::Echelon => echelon.absorb(&self.kernel, &self.field, height, &mut is_new)?,
                Task::Remainders => rows.extend(batch.chunks(stride).map(|row| self.sparse(first_free, row))),
            }
        }
        let is_large = threads > 1 && echelon.rows().len() * LANES > PARALLEL_TERMS;
        rows.extend(parallel::map(is_large, echelon.rows().chunks(stride), |row| self.sparse(first_free, row)));
        (self.buffers, self.echelon) = (buffers, echelon);
        if matrix.task == Task::Remainders {
            return Ok(Solution { useful: (0..rows.len()).collect(), rows });
        }
        rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(Solution { rows, useful: (0..is_new.len()).filter(|&i| is_new[i]).collect() })
    }

    pub(super) fn solve_by_rows(&mut self, matrix: &Matrix, pool: &[u64]) -> Result<Solution<u64>> {
        self.fallback.solve(matrix, pool)
    }

    fn solve_whole(&mut self, matrix: &Matrix, pool: &[u64]) -> Result<Solution<u64>> {
        if self.field.modulus() >= PRIME_LIMIT || !suits(matrix) {
            return self.solve_by_rows(matrix, pool);
        }
        let spare_rows = LANES + zeros_needed(self.field.modulus());
        let combines = !self.certify && matrix.task == Task::Echelon && matrix.rows.len() > 2 * spare_rows;
        let mut program = std::mem::take(&mut self.program);
        self.update_scalars(pool);
        program.compile(matrix, combines, Some(&self.scalars))?;
        let solution = self.run(matrix, &program, pool, combines);
        self.program = program;
        solution
    }
}

impl Solver<u64> for WordSolver {
    fn solve(&mut self, matrix: &Matrix, pool: &[u64]) -> Result<Solution<u64>> {
        let is_large = matrix.rows.len() >= SPLIT_ROWS && matrix.width > 0 && !matrix.is_very_sparse();
        if is_large && self.splits != Some(false) {
            let parts = parts::split(matrix);
            self.splits.get_or_insert(parts.is_some());
            if let Some(parts) = parts {
                return parts::solve(parts, &mut |part| self.solve_whole(part, pool));
            }
        }
        self.solve_whole(matrix, pool)
    }
}
