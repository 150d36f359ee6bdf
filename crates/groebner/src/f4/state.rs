//! The monomial side of F4: which rows each round needs.

use super::PARALLEL_TERMS;
use super::matrix::{Matrix, SparseRow, Task};
use super::symbolic::{Request, Source, preprocess};
use crate::pairs::Pairs;
use crate::table::{Id, Table};
use monic_domains::{Result, Ring, control, parallel};
use monic_sparse::SparsePoly;

pub(crate) struct State {
    pairs: Pairs,
    /// The generators, and then the elements of the basis.
    sources: Vec<Source>,
    generator_count: usize,
    /// Generators that no round has taken yet.
    waiting: Vec<usize>,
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

    /// The pairs only need leading monomials, so they are updated while the terms are copied.
    fn insert_supports(
        &mut self,
        rows: &[&[u32]],
        is_large: bool,
        copy_values: &mut (dyn FnMut() + Send),
    ) -> Result<()> {
        let mut is_used = vec![false; self.matrix.width];
        rows.iter().for_each(|row| row.iter().for_each(|&column| is_used[column as usize] = true));
        let import = |(&is_used, &monomial): (&bool, &Id)| {
            if is_used { self.pairs.table.import(&self.column_table, monomial) } else { Ok(Id::MAX) }
        };
        let kept = is_used.iter().zip(&self.column_monomials).map(import).collect::<Result<Vec<Id>>>()?;
        let (supports, updated) = parallel::join(
            is_large,
            || {
                copy_values();
                rows.iter().map(|row| row.iter().map(|&column| kept[column as usize]).collect()).collect::<Vec<_>>()
            },
            || self.pairs.insert_all(&rows.iter().map(|row| kept[row[0] as usize]).collect::<Vec<_>>(), None, 0),
        );
        supports.into_iter().for_each(|support| self.push_source(support));
        updated.and_then(|()| self.pairs.table.check_size())
    }

    /// Builds the matrix of the pairs and generators of least degree, if any are left.
    pub fn prepare_round(&mut self) -> Result<bool> {
        let table = &self.pairs.table;
        let degree_of = |generator: usize| table.degree(self.sources[generator].support[0]);
        let is_unit = self.pairs.leads.last().is_some_and(|lead| table.degree(lead.monomial) == 0);
        let degrees = self.waiting.iter().map(|&generator| degree_of(generator)).chain(self.pairs.least_sugar());
        let Some(degree) = degrees.min().filter(|_| !is_unit) else { return Ok(false) };
        let generators = self.waiting.extract_if(.., |generator| degree_of(*generator) == degree);
        let mut requests: Vec<_> = generators
            .map(|source| Request { source, lead: self.sources[source].support[0], skip: 0, may_pivot: false })
            .collect();
        let pairs = self.pairs.take_all(degree);
        let mut halves: Vec<_> = pairs
            .iter()
            .flat_map(|pair| pair.elements.map(|element| (pair.lcm, self.generator_count + element)))
            .collect();
        halves.sort_unstable_by_key(|&(lcm, source)| (lcm, self.sources[source].support.len(), source));
        halves.dedup();
        requests.extend(halves.into_iter().map(|(lead, source)| Request { source, lead, skip: 0, may_pivot: true }));
        self.build(Task::Echelon, &requests)?;
        let [pairs, rows, columns] =
            [pairs.len(), self.matrix.rows.len() + self.matrix.pivots.len(), self.matrix.width].map(|n| n as u64);
        control::report(
            "F4",
            &[
                ("terms", self.matrix.columns.len() as u64),
                ("degree", degree),
                ("pairs", pairs),
                ("rows", rows),
                ("columns", columns),
            ],
        )?;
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
        let mut reducers: Vec<_> = self.pairs.active.iter().map(|element| self.generator_count + element).collect();
        // Short pivots bring in few new columns.
        reducers.sort_by_key(|&source| self.sources[source].support.len());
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
