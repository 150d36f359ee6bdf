//! The monomial side of F4: which rows each round needs.

use super::PARALLEL_TERMS;
use super::matrix::{Matrix, SparseRow, Task};
use super::reducers::{Reducers, Source};
use super::schedule::Schedule;
use super::symbolic::{Request, preprocess};
use crate::pairs::{Pair, Pairs};
use crate::table::{Id, Table};
use monic_domains::{Result, Ring, control, parallel};
use monic_sparse::SparsePoly;

/// With this many terms in an average column, a few needless monomials cost less than looking for them.
const DENSE_COLUMN_TERMS: usize = 16;

pub(crate) struct State {
    pairs: Pairs,
    /// The generators, and then the elements of the basis.
    sources: Vec<Source>,
    generator_count: usize,
    /// Generators that no round has taken yet.
    waiting: Vec<usize>,
    schedule: Schedule,
    pub matrix: Matrix,
    /// The monomials of the matrix, and the one of each column.
    column_table: Table,
    column_monomials: Vec<Id>,
}

impl State {
    pub fn new<R: Ring>(generators: &[SparsePoly<R>]) -> Result<Self> {
        let table = Table::new(generators[0].ring().order(), generators[0].ring().variable_count())?;
        let mut state = Self {
            column_table: Table::with_packing(table.packing.clone()),
            pairs: Pairs::new(table),
            sources: Vec::new(),
            generator_count: generators.len(),
            waiting: (0..generators.len()).collect(),
            schedule: Schedule::default(),
            matrix: Matrix::default(),
            column_monomials: Vec::new(),
        };
        for f in generators {
            let support = state.pairs.table.support(f)?;
            state.push_source(support);
        }
        Ok(state)
    }

    fn push_source(&mut self, support: Vec<Id>) {
        let offset = self.sources.last().map_or(0, |last| last.offset + last.support.len());
        self.sources.push(Source { support, offset });
    }

    /// Adds an element to the basis. Its coefficients must come next in the pool.
    pub fn insert_poly<R: Ring>(&mut self, f: &SparsePoly<R>) -> Result<()> {
        let support = self.pairs.table.support(f)?;
        self.pairs.insert(support[0], None, 0)?;
        self.push_source(support);
        self.pairs.table.check_size()
    }

    /// Adds rows of the matrix to the basis, and their coefficients to the pool.
    pub fn insert_rows<E: Clone + Send + Sync>(&mut self, rows: &[SparseRow<E>], pool: &mut Vec<E>) -> Result<()> {
        let columns: Vec<&[u32]> = rows.iter().map(|row| &row.columns[..]).collect();
        let is_large = columns.iter().map(|row| row.len()).sum::<usize>() >= PARALLEL_TERMS;
        self.insert_supports(&columns, is_large, &mut || {
            rows.iter().for_each(|row| pool.extend_from_slice(&row.values))
        })
    }

    /// The monomials go to the pairs and the sources while the coefficients are copied.
    fn insert_supports(
        &mut self,
        rows: &[&[u32]],
        is_large: bool,
        copy_values: &mut (dyn FnMut() + Send),
    ) -> Result<()> {
        let is_used = self.used_columns(rows);
        let import = |(&is_used, &monomial): (&bool, &Id)| {
            if is_used { self.pairs.table.import(&self.column_table, monomial) } else { Ok(Id::MAX) }
        };
        let kept = is_used.iter().zip(&self.column_monomials).map(import).collect::<Result<Vec<Id>>>()?;
        let support = |row: &&[u32]| row.iter().map(|&column| kept[column as usize]).collect::<Vec<_>>();
        let ((), (updated, supports)) = parallel::join(is_large, copy_values, || {
            let leads: Vec<Id> = rows.iter().map(|row| kept[row[0] as usize]).collect();
            (self.pairs.insert_all(&leads, None, 0), parallel::map(is_large, rows, support))
        });
        supports.into_iter().for_each(|support| self.push_source(support));
        updated.and_then(|()| self.pairs.table.check_size())
    }

    /// Marks at least the columns that these new rows have.
    fn used_columns(&self, rows: &[&[u32]]) -> Vec<bool> {
        let mut is_used = vec![false; self.matrix.width];
        let first = rows.first().map_or(self.matrix.width, |row| row[0] as usize);
        if rows.iter().map(|row| row.len()).sum::<usize>() >= DENSE_COLUMN_TERMS * (self.matrix.width - first) {
            is_used[first..].fill(true);
        } else {
            rows.iter().for_each(|row| row.iter().for_each(|&column| is_used[column as usize] = true));
        }
        is_used
    }

    /// The least degree among the waiting generators and pending pairs, unless the basis is complete.
    fn next_degree(&self) -> Option<u64> {
        let has_unit = self.pairs.leads.last().is_some_and(|lead| self.pairs.table.degree(lead.monomial) == 0);
        let generators = self.waiting.iter().map(|&source| self.pairs.table.degree(self.sources[source].support[0]));
        self.schedule.degree().or_else(|| generators.chain(self.pairs.least_sugar()).min()).filter(|_| !has_unit)
    }

    /// A row for each waiting generator of this degree. It is no pivot, because the basis does not hold it yet.
    fn take_generators(&mut self, degree: u64) -> Vec<Request> {
        let lead = |source: usize| self.sources[source].support[0];
        let taken = self.waiting.extract_if(.., |source| self.pairs.table.degree(lead(*source)) == degree);
        taken.map(|source| Request { source, lead: lead(source), skip: 0, may_pivot: false }).collect()
    }

    /// Both halves of each S-polynomial, once each. For each lcm the shortest comes first, and so becomes the pivot.
    fn halves(&self, pairs: &[Pair]) -> Vec<Request> {
        let of_pair = |pair: &Pair| pair.elements.map(|element| (pair.lcm, self.generator_count + element));
        let mut halves: Vec<(Id, usize)> = pairs.iter().flat_map(of_pair).collect();
        halves.sort_unstable_by_key(|&(lcm, source)| (lcm, self.sources[source].support.len(), source));
        halves.dedup();
        halves.into_iter().map(|(lead, source)| Request { source, lead, skip: 0, may_pivot: true }).collect()
    }

    /// Builds the matrix of the next pairs and generators, which have the least degree, if any are left.
    pub fn prepare_round(&mut self) -> Result<bool> {
        let Some(degree) = self.next_degree() else { return Ok(false) };
        let mut requests = self.take_generators(degree);
        let generators = &self.sources[..self.generator_count];
        let pairs = self.schedule.next_batch(&mut self.pairs, degree, self.matrix.width, generators)?;
        requests.extend(self.halves(&pairs));
        self.build(Task::Echelon, &requests)?;
        let counters = [
            ("terms", self.matrix.columns.len() as u64),
            ("degree", degree),
            ("pairs", pairs.len() as u64),
            ("rows", (self.matrix.rows.len() + self.matrix.pivots.len()) as u64),
            ("columns", self.matrix.width as u64),
        ];
        control::report("F4", &counters)?;
        Ok(true)
    }

    /// Builds the matrix of the tails of a minimal basis, and returns its leading monomials, descending.
    pub fn prepare_tails(&mut self) -> Result<Vec<Id>> {
        let request = |&element: &usize| Request {
            source: self.generator_count + element,
            lead: self.pairs.leads[element].monomial,
            skip: 1,
            may_pivot: false,
        };
        let mut requests: Vec<_> = self.pairs.active.iter().map(request).collect();
        requests.sort_by(|a, b| self.pairs.table.compare(b.lead, a.lead));
        self.build(Task::Remainders, &requests)?;
        Ok(requests.iter().map(|request| request.lead).collect())
    }

    fn build(&mut self, task: Task, requests: &[Request]) -> Result<()> {
        let candidate = |&element: &usize| (self.generator_count + element, self.pairs.mask(element));
        let reducers = Reducers::new(&self.sources, self.pairs.active.iter().map(candidate).collect());
        self.matrix.task = task;
        (self.column_table, self.column_monomials) = loop {
            match preprocess(&self.pairs.table, &self.sources, &reducers, requests, &mut self.matrix)? {
                Some(columns) => break columns,
                None => self.pairs.table.widen()?,
            }
        };
        Ok(())
    }

    /// The exponents of a monomial of the basis.
    pub fn exponents(&self, monomial: Id) -> impl Iterator<Item = u64> {
        self.pairs.table.exponents(monomial)
    }

    /// The exponents of the free columns, one after another.
    pub fn free_exponents(&self) -> Vec<u64> {
        self.column_monomials[self.matrix.pivots.len()..]
            .iter()
            .flat_map(|&id| self.column_table.exponents(id))
            .collect()
    }
}
