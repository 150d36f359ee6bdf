//! A dense reduced echelon form that grows by batches of rows.

use super::kernel::{Block, Entries, Entry, Kernel, LANES, MAX_ENTRIES};
use monic_domains::{Field, PrimeField, Result, Ring, control, parallel};

/// Products of a block by a scalar from which threads pay.
const PARALLEL_PRODUCTS: usize = 1 << 13;
/// Rows that share one reading of each tile of the pivots.
const GROUP_ROWS: usize = 8;

#[inline]
fn value_at(row: &[Block], column: usize) -> i32 {
    row[column / LANES].0[column % LANES]
}

/// Clears the columns `pivots` of the rows `targets`, by the mutually reduced monic rows `sources` that start there.
fn clear(kernel: &Kernel, stride: usize, targets: &mut [Block], sources: &[Block], pivots: &[usize]) -> Result<()> {
    let is_large = targets.len() * pivots.len() > PARALLEL_PRODUCTS;
    // Few rows are shared out by columns instead.
    let parts = if is_large { parallel::threads().div_ceil(targets.len().div_ceil(stride * GROUP_ROWS)) } else { 1 };
    let results = parallel::map(is_large, targets.chunks_mut(stride * GROUP_ROWS), |targets| {
        if is_large {
            control::poll()?;
        }
        for (sources, pivots) in sources.chunks(stride * MAX_ENTRIES).zip(pivots.chunks(MAX_ENTRIES)) {
            clear_group(kernel, [stride, parts], targets, sources, pivots);
        }
        Ok(())
    });
    results.into_iter().collect()
}

fn clear_group(
    kernel: &Kernel,
    [stride, parts]: [usize; 2],
    targets: &mut [Block],
    sources: &[Block],
    pivots: &[usize],
) {
    let mut list = Vec::with_capacity(pivots.len() * GROUP_ROWS);
    let mut entries = Entries::default();
    let first_tile = pivots.iter().min().map_or(0, |pivot| pivot / LANES);
    let part_len = (stride - first_tile).div_ceil(parts);
    let mut jobs: Vec<_> = (first_tile..stride).step_by(part_len).map(|tile| (tile, Vec::new())).collect();
    for target in targets.chunks_exact_mut(stride) {
        let start = list.len();
        let factors = pivots.iter().map(|&pivot| value_at(target, pivot)).enumerate();
        list.extend(
            factors.filter(|factor| factor.1 != 0).map(|(row, factor)| Entry::new(row * stride, factor as u32)),
        );
        for ((_, pieces), piece) in jobs.iter_mut().zip(target[first_tile..].chunks_mut(part_len)) {
            pieces.extend((start < list.len()).then_some((piece, start..list.len())));
        }
    }
    entries.rewrite(list.len(), |slots| slots.copy_from_slice(&list));
    parallel::map(parts > 1, jobs, |(first, mut pieces)| {
        for tile in 0..part_len.min(stride - first) {
            for (piece, range) in &mut pieces {
                piece[tile] = kernel.sub_dot(&piece[tile], (&entries, range.clone()), &sources[first + tile..], None);
            }
        }
    });
}

/// Brings rows to reduced echelon form in place, with the non-zero ones first, and returns their pivots.
///
/// Halving the rows turns nearly all the work into long sums.
fn eliminate(
    kernel: &Kernel,
    field: &PrimeField,
    stride: usize,
    rows: &mut [Block],
    is_new: &mut Vec<bool>,
) -> Result<Vec<usize>> {
    let Some(tile) = rows.iter().position(|block| !block.is_zero()) else {
        is_new.resize(is_new.len() + rows.len() / stride, false);
        return Ok(Vec::new());
    };
    if rows.len() == stride {
        let pivot = tile * LANES + rows[tile].0.iter().take_while(|&&value| value == 0).count();
        let inverse = field.inv(&field.embed_i64(value_at(rows, pivot).into()))?;
        let mut factor = Entries::default();
        factor.rewrite(1, |slots| slots[0] = Entry::new(0, -field.lift_symmetric(inverse) as u32));
        for tile in tile..stride {
            rows[tile] = kernel.sub_dot(&Block::default(), (&factor, 0..1), &rows[tile..], None);
        }
        is_new.push(true);
        return Ok(vec![pivot]);
    }
    let middle = rows.len() / stride / 2 * stride;
    let (first, second) = rows.split_at_mut(middle);
    let mut pivots = eliminate(kernel, field, stride, first, is_new)?;
    let kept = pivots.len() * stride;
    clear(kernel, stride, second, &first[..kept], &pivots)?;
    let later = eliminate(kernel, field, stride, second, is_new)?;
    clear(kernel, stride, &mut first[..kept], &second[..later.len() * stride], &later)?;
    if kept < middle {
        rows.copy_within(middle..middle + later.len() * stride, kept);
    }
    pivots.extend(later);
    Ok(pivots)
}

/// The memory of the rows serves one matrix after another.
#[derive(Default)]
pub(super) struct Echelon {
    /// Blocks in a row.
    pub stride: usize,
    /// The rows of the form, then the batch that is to join them.
    blocks: Vec<Block>,
    /// The first column of each row of the form.
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn reset(&mut self, width: usize) {
        // An odd stride spreads a column over the cache's sets.
        self.stride = width.div_ceil(LANES) | 1;
        self.pivots.clear();
    }

    pub fn rows(&self) -> &[Block] {
        &self.blocks[..self.pivots.len() * self.stride]
    }

    /// The rows after the form. They hold old values until they are written.
    pub fn batch(&mut self, rows: usize) -> &mut [Block] {
        let start = self.pivots.len() * self.stride;
        let end = (self.pivots.len() + rows) * self.stride;
        parallel::grow(&mut self.blocks, end);
        &mut self.blocks[start..end]
    }

    /// Adds the batch, and appends to `is_new` whether each row was independent of all before it.
    pub fn absorb(&mut self, kernel: &Kernel, field: &PrimeField, rows: usize, is_new: &mut Vec<bool>) -> Result<()> {
        let stride = self.stride;
        let old = self.pivots.len();
        let (form, batch) = self.blocks[..(old + rows) * stride].split_at_mut(old * stride);
        clear(kernel, stride, batch, form, &self.pivots)?;
        let pivots = eliminate(kernel, field, stride, batch, is_new)?;
        clear(kernel, stride, form, &batch[..pivots.len() * stride], &pivots)?;
        self.pivots.extend(pivots);
        Ok(())
    }
}
