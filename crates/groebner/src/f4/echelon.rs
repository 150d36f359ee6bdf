//! A dense reduced echelon form that grows by batches of rows.

use super::kernel::{Block, Entries, Entry, Kernel, LANES, MAX_ENTRIES};
use monic_domains::{Field, PrimeField, Result, Ring, control, parallel};

/// Products of a block by a scalar from which threads pay.
const PARALLEL_PRODUCTS: usize = 1 << 15;

/// Dense rows, one after another.
pub(super) struct DenseRows {
    /// Blocks in a row.
    pub stride: usize,
    pub blocks: Vec<Block>,
}

impl DenseRows {
    pub fn zeros(rows: usize, width: usize) -> Self {
        // An odd stride spreads a column over the cache's sets.
        let stride = width.div_ceil(LANES) | 1;
        Self { stride, blocks: vec![Block::default(); rows * stride] }
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Block]> {
        self.blocks.chunks_exact(self.stride)
    }
}

#[inline]
fn value_at(row: &[Block], column: usize) -> i32 {
    row[column / LANES].0[column % LANES]
}

/// Clears the columns `pivots` of the rows `targets`, by the mutually reduced monic rows `sources` that start there.
fn clear(kernel: &Kernel, stride: usize, targets: &mut [Block], sources: &[Block], pivots: &[usize]) -> Result<()> {
    let is_large = targets.len() * pivots.len() > PARALLEL_PRODUCTS;
    let results = parallel::map(is_large, targets.chunks_mut(stride * LANES / 2), |targets| {
        for (sources, pivots) in sources.chunks(stride * MAX_ENTRIES).zip(pivots.chunks(MAX_ENTRIES)) {
            let (mut list, mut entries, mut ends) =
                (Vec::with_capacity(pivots.len() * targets.len() / stride), Entries::default(), vec![0]);
            for target in targets.chunks_exact(stride) {
                let factors =
                    pivots.iter().map(|&pivot| value_at(target, pivot)).enumerate().filter(|factor| factor.1 != 0);
                list.extend(factors.map(|(source, factor)| Entry::new(source * stride, factor as u32)));
                ends.push(list.len());
            }
            entries.rewrite(list.len(), |slots| slots.copy_from_slice(&list));
            for tile in pivots.iter().min().map_or(stride, |pivot| pivot / LANES)..stride {
                for (row, range) in ends.windows(2).enumerate().filter(|(_, range)| range[0] < range[1]) {
                    let target = &mut targets[row * stride + tile];
                    *target = kernel.sub_dot(target, (&entries, range[0]..range[1]), &sources[tile..], None);
                }
            }
        }
        if is_large { control::poll() } else { Ok(()) }
    });
    results.into_iter().collect()
}

pub(super) struct Echelon {
    pub rows: DenseRows,
    /// The first column of each row.
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn new(width: usize) -> Self {
        Self { rows: DenseRows::zeros(0, width), pivots: Vec::new() }
    }

    /// Reduces rows by the form.
    fn reduce(&self, kernel: &Kernel, rows: &mut [Block]) -> Result<()> {
        clear(kernel, self.rows.stride, rows, &self.rows.blocks, &self.pivots)
    }

    /// Adds rows, and appends to `is_new` whether each was independent of all before it.
    ///
    /// Halving the rows turns nearly all the work into long sums.
    pub fn absorb(
        &mut self,
        kernel: &Kernel,
        field: &PrimeField,
        rows: &mut [Block],
        is_new: &mut Vec<bool>,
    ) -> Result<()> {
        let stride = self.rows.stride;
        self.reduce(kernel, rows)?;
        let mut fresh = Self { rows: DenseRows { stride, blocks: Vec::new() }, pivots: Vec::new() };
        if rows.iter().all(|block| *block == Block::default()) {
            is_new.resize(is_new.len() + rows.len() / stride, false);
            return Ok(());
        } else if rows.len() > stride {
            let (first, second) = rows.split_at_mut(rows.len() / stride / 2 * stride);
            fresh.absorb(kernel, field, first, is_new)?;
            fresh.absorb(kernel, field, second, is_new)?;
        } else if let Some(pivot) = rows.iter().flat_map(|block| &block.0).position(|&value| value != 0) {
            let inverse = field.inv(&field.embed_i64(value_at(rows, pivot).into()))?;
            let mut factor = Entries::default();
            factor.rewrite(1, |slots| slots[0] = Entry::new(0, -field.lift_symmetric(inverse) as u32));
            let scale = |tile| kernel.sub_dot(&Block::default(), (&factor, 0..1), &rows[tile..], None);
            fresh.rows.blocks.extend((0..stride).map(scale));
            fresh.pivots.push(pivot);
            is_new.push(true);
        }
        fresh.reduce(kernel, &mut self.rows.blocks)?;
        self.rows.blocks.append(&mut fresh.rows.blocks);
        self.pivots.append(&mut fresh.pivots);
        Ok(())
    }
}
