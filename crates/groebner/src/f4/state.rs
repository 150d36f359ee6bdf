//! The monomial side of F4: which rows each round needs.

use super::matrix::{Matrix, Task};
use super::symbolic::{Request, Source, preprocess};
use crate::pairs::Pairs;
use crate::table::{Id, Table};
use monic_domains::{Result, Ring, control};
use monic_sparse::SparsePoly;

const UNKNOWN: Id = Id::MAX;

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
    /// For each column, its monomial's number in the table of the basis, once it has one.
    kept: Vec<Id>,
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
            kept: Vec::new(),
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

    fn insert(&mut self, support: Vec<Id>) -> Result<()> {
        self.pairs.insert(support[0], None, 0)?;
        self.push_source(support);
        self.pairs.table.check_size()
    }

    /// Adds an element to the basis. Its coefficients must come next in the pool.
    pub fn insert_poly<R: Ring>(&mut self, f: &SparsePoly<R>) -> Result<()> {
        let support = self.pairs.table.support(f)?;
        self.insert(support)
    }

    /// Adds the element with these columns of the matrix. Its coefficients must come next in the pool.
    pub fn insert_row(&mut self, columns: &[u32]) -> Result<()> {
        let mut support = Vec::with_capacity(columns.len());
        for &column in columns {
            let (kept, table) = (&mut self.kept[column as usize], &mut self.pairs.table);
            if *kept == UNKNOWN {
                *kept = table.import(&self.column_table, self.column_monomials[column as usize])?;
            }
            support.push(*kept);
        }
        self.insert(support)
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
        self.kept = vec![UNKNOWN; self.matrix.width];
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
