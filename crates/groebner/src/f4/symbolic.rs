//! Symbolic preprocessing: finding a pivot for every reducible monomial.
//!
//! It goes in waves. A wave multiplies out the queued rows, which brings in new monomials, and queues a pivot for each
//! of those that a leading monomial divides. A pivot's other monomials are smaller than its own, so the waves end.

use super::matrix::{Matrix, Row};
use super::reducers::{Reducers, Source};
use crate::table::{Id, Table};
use monic_domains::{Result, control, parallel};
use std::sync::Mutex;

/// Terms in a wave of rows from which threads pay.
const PARALLEL_TERMS: usize = 1 << 14;
/// Terms in one piece of work: enough to repay a thread or a poll.
const PIECE_TERMS: usize = 1 << 17;
/// Pieces of a wave for each thread.
const PIECES_PER_THREAD: usize = 8;
/// Columns that are searched for pivots in one piece of work.
const PIECE_COLUMNS: usize = 256;

/// The multiple of a source with a given leading monomial.
pub(super) struct Request {
    pub source: usize,
    pub lead: Id,
    /// Leading terms to leave out.
    pub skip: usize,
    /// Whether it becomes the pivot of its leading monomial, if that has none.
    pub may_pivot: bool,
}

/// A row whose columns are still to be found.
struct Job {
    multiplier: Id,
    source: usize,
    skip: usize,
    /// Whether it is a pivot, and its index among the pivots or the other rows.
    place: (bool, usize),
}

impl Job {
    fn support<'a>(&self, sources: &'a [Source]) -> &'a [Id] {
        &sources[self.source].support[self.skip..]
    }
}

/// One thread's share of the products. It numbers monomials by itself, so that threads share nothing.
///
/// The first worker's table takes in the others' monomials after each wave, and its numbers are those of the columns.
struct Worker {
    columns: Table,
    /// For each monomial of the basis, the last multiplier that it met, and the number of their product.
    products: Vec<[Id; 2]>,
    /// For each of its monomials, the first worker's number.
    shared: Vec<Id>,
}

impl Worker {
    fn new(table: &Table) -> Self {
        Self {
            columns: Table::with_packing(table.packing.clone()),
            products: vec![[Id::MAX; 2]; table.len()],
            shared: Vec::new(),
        }
    }

    /// Writes the monomials of the jobs' rows one after another, and tells whether all fit the packing.
    fn run(
        &mut self,
        [table, multipliers]: [&Table; 2],
        sources: &[Source],
        jobs: &[Job],
        mut out: &mut [Id],
    ) -> Result<bool> {
        let mut key = vec![0; table.packing.words];
        for job in jobs {
            let support = job.support(sources);
            let left = out.len();
            let row;
            (row, out) = out.split_at_mut(support.len());
            let factor = (job.multiplier, multipliers.key(job.multiplier));
            let fits = match key.len() {
                1 => self.multiply(table, factor, support, row, &mut [0; 1]),
                2 => self.multiply(table, factor, support, row, &mut [0; 2]),
                3 => self.multiply(table, factor, support, row, &mut [0; 3]),
                _ => self.multiply(table, factor, support, row, &mut key),
            };
            if !fits {
                return Ok(false);
            } else if left / PIECE_TERMS != out.len() / PIECE_TERMS {
                self.columns.check_size()?;
                control::poll()?;
            }
        }
        Ok(true)
    }

    /// Inlining gives a loop for each constant length of `key`.
    #[inline(always)]
    fn multiply(
        &mut self,
        table: &Table,
        (multiplier, factor): (Id, &[u64]),
        support: &[Id],
        row: &mut [Id],
        key: &mut [u64],
    ) -> bool {
        let words = key.len();
        let keys = table.keys();
        let products = &mut self.products[..];
        let factor = &factor[..words];
        let mut fits = true;
        for (slot, &monomial) in row.iter_mut().zip(support) {
            let product = &mut products[monomial as usize];
            if product[0] != multiplier {
                let other = &keys[monomial as usize * words..][..words];
                for i in 0..words {
                    key[i] = factor[i].wrapping_add(other[i]);
                    fits &= !table.packing.carried(factor[i], other[i], key[i]);
                }
                *product = [multiplier, self.columns.intern_key(key)];
            }
            *slot = product[1];
        }
        fits
    }
}

struct Builder<'a> {
    table: &'a Table,
    sources: &'a [Source],
    matrix: &'a mut Matrix,
    multipliers: Table,
    workers: Vec<Worker>,
    /// The terms that jobs have filled in. The matrix keeps older ones after them, to reuse their memory.
    terms: usize,
    /// Consecutive stretches of those terms: the length of each, and the worker whose numbers it holds.
    stretches: Vec<(usize, usize)>,
    jobs: Vec<Job>,
    /// For each column, the index of its pivot.
    pivot_of: Vec<Option<u32>>,
    scratch: Vec<u64>,
}

/// Fills in the matrix. It returns its monomials and the one of each column, or `None` if one overflows the packing.
pub(super) fn preprocess(
    table: &Table,
    sources: &[Source],
    reducers: &Reducers,
    requests: &[Request],
    matrix: &mut Matrix,
) -> Result<Option<(Table, Vec<Id>)>> {
    matrix.pivots.clear();
    matrix.rows.clear();

    let mut builder = Builder {
        table,
        sources,
        matrix,
        multipliers: Table::with_packing(table.packing.clone()),
        workers: vec![Worker::new(table)],
        terms: 0,
        stretches: Vec::new(),
        jobs: Vec::new(),
        pivot_of: Vec::new(),
        scratch: vec![0; table.packing.words],
    };
    for request in requests {
        let column = request.may_pivot.then(|| builder.workers[0].columns.intern_key(table.key(request.lead)) as usize);
        builder.pivot_of.resize(builder.columns().len(), None);
        builder.scratch.copy_from_slice(table.key(request.lead));
        builder.add_job(request.source, request.skip, column.filter(|&column| builder.pivot_of[column].is_none()));
    }
    while !builder.jobs.is_empty() {
        let searched = builder.pivot_of.len();
        if !builder.run_jobs()? {
            return Ok(None);
        }
        builder.pivot_of.resize(builder.columns().len(), None);
        let columns = builder.columns();
        let end = columns.len();
        let search = |column: usize| Some((column, reducers.find(table, columns.key(column as Id))?));
        let pieces =
            parallel::try_map(end - searched > 2 * PIECE_COLUMNS, (searched..end).step_by(PIECE_COLUMNS), |start| {
                Ok((start..end.min(start + PIECE_COLUMNS)).filter_map(search).collect::<Vec<_>>())
            })?;
        for (column, reducer) in pieces.into_iter().flatten() {
            builder.scratch.copy_from_slice(builder.workers[0].columns.key(column as Id));
            builder.add_job(reducer, 0, Some(column));
        }
    }
    Ok(Some(builder.sort_columns()))
}

impl Builder<'_> {
    fn columns(&self) -> &Table {
        &self.workers[0].columns
    }

    /// Queues the multiple of a source whose leading monomial is in `scratch`.
    fn add_job(&mut self, source: usize, skip: usize, pivot_column: Option<usize>) {
        let lead = self.table.key(self.sources[source].support[0]);
        self.scratch.iter_mut().zip(lead).for_each(|(word, lead)| *word -= lead);
        let rows = if pivot_column.is_some() { &mut self.matrix.pivots } else { &mut self.matrix.rows };
        let place = (pivot_column.is_some(), rows.len());
        rows.push(Row::default());
        if let Some(column) = pivot_column {
            self.pivot_of[column] = Some(place.1 as u32);
        }
        self.jobs.push(Job { multiplier: self.multipliers.intern_key(&self.scratch), source, skip, place });
    }

    /// Finds the columns of the queued rows, and tells whether all fit the packing.
    fn run_jobs(&mut self) -> Result<bool> {
        let mut jobs = std::mem::take(&mut self.jobs);
        // Polynomials share most of their monomials, so rows with one multiplier share most of their products.
        jobs.sort_by_key(|job| job.multiplier);
        let first = self.terms;
        let mut starts = Vec::with_capacity(jobs.len());
        for job in &jobs {
            let rows = if job.place.0 { &mut self.matrix.pivots } else { &mut self.matrix.rows };
            let len = job.support(self.sources).len();
            rows[job.place.1] = Row { start: self.terms, len, offset: self.sources[job.source].offset + job.skip };
            starts.push(self.terms - first);
            self.terms += len;
        }
        control::limits().check_bytes(4 * self.terms as u64)?;
        parallel::grow(&mut self.matrix.columns, self.terms);
        let total = self.terms - first;
        let mut out = &mut self.matrix.columns[first..self.terms];
        let threads = if total < PARALLEL_TERMS { 1 } else { parallel::threads() };
        self.workers.resize_with(self.workers.len().max(threads), || Worker::new(self.table));
        // Equally long rows may cost very different times, so workers take pieces until none is left.
        let count = if threads == 1 { 1 } else { PIECES_PER_THREAD * threads };
        let border = |piece: usize| starts.partition_point(|&start| start < total * piece / count);
        let first_stretch = self.stretches.len();
        self.stretches.resize(first_stretch + count, (0, 0));
        let pieces = Mutex::new(self.stretches[first_stretch..].iter_mut().enumerate().map(|(i, stretch)| {
            let jobs = &jobs[border(i)..border(i + 1)];
            let len = jobs.iter().map(|job| job.support(self.sources).len()).sum();
            (stretch, jobs, out.split_off_mut(..len).unwrap_or_default())
        }));
        let next_piece = || pieces.lock().ok()?.next();
        let verdicts = parallel::map(threads > 1, self.workers.iter_mut().take(threads).enumerate(), |(i, worker)| {
            while let Some((stretch, jobs, out)) = next_piece() {
                *stretch = (out.len(), i);
                if !worker.run([self.table, &self.multipliers], self.sources, jobs, out)? {
                    return Ok(false);
                }
            }
            Ok(true)
        });
        let (first, others) = self.workers.split_at_mut(1);
        for Worker { columns, shared, .. } in others {
            shared.extend((shared.len()..columns.len()).map(|id| first[0].columns.intern_key(columns.key(id as Id))));
        }
        verdicts.into_iter().try_fold(true, |all, fits: Result<bool>| Ok(all & fits?))
    }

    /// Renumbers the columns and pivots as a [`Matrix`] has them.
    fn sort_columns(self) -> (Table, Vec<Id>) {
        let Self { matrix, pivot_of, mut workers, terms, stretches, .. } = self;
        let columns = &workers[0].columns;
        // Two words beside each number spare nearly all comparisons a look into the table.
        let prefix = |id: Id| {
            let mut words = columns.packing.sort_key(columns.key(id));
            [0, 1].map(|_| !words.next().unwrap_or(0))
        };
        let mut sorted: Vec<_> = (0..columns.len() as Id).map(|id| (prefix(id), id)).collect();
        sorted.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| columns.compare(b.1, a.1)));
        let (mut monomials, free): (Vec<Id>, Vec<Id>) =
            sorted.iter().map(|entry| entry.1).partition(|&id| pivot_of[id as usize].is_some());
        monomials.extend(free);
        let mut column_of = vec![0; monomials.len()];
        monomials.iter().zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        matrix.sequence = sorted.iter().map(|entry| column_of[entry.1 as usize]).collect();
        matrix.width = monomials.len();
        matrix.pivots =
            monomials.iter().map_while(|&id| Some(matrix.pivots[pivot_of[id as usize]? as usize])).collect();
        workers.iter_mut().flat_map(|worker| &mut worker.shared).for_each(|id| *id = column_of[*id as usize]);
        workers[0].shared = column_of;
        matrix.columns.truncate(terms);
        let mut rest = &mut matrix.columns[..];
        let pieces = stretches.into_iter().flat_map(|(len, worker)| {
            let stretch = rest.split_off_mut(..len).unwrap_or_default();
            let columns = &workers[worker].shared[..];
            stretch.chunks_mut(PIECE_TERMS).map(move |piece| (piece, columns))
        });
        parallel::map(terms > PIECE_TERMS, pieces, |(piece, columns)| {
            piece.iter_mut().for_each(|id| *id = columns[*id as usize])
        });
        (workers.swap_remove(0).columns, monomials)
    }
}
