//! A matrix stored by columns, to reduce a block of rows at once.
//!
//! The value that a column ends with is a sum over the pivots that meet it. Such a sum stays in registers and is reduced
//! once, where subtracting pivot after pivot would load, reduce and store at every term.

use super::PARALLEL_TERMS;
use super::kernel::{Block, Entries, Entry, Kernel, MAX_ENTRIES};
use super::matrix::{Matrix, Row};
use monic_domains::{Result, control, parallel};

/// Rows in a panel, at most. Their blocks stay in the second-level cache.
const PANEL_ROWS: usize = MAX_ENTRIES;
/// Terms in a panel, about. More would make longer sums, but fewer pieces for threads.
const PANEL_TERMS: usize = 1 << 19;

/// Terms in a tile of a panel's columns, at least.
const TILE_TERMS: usize = 1 << 13;
/// Terms that an average row has in a tile, at least, since each run ends in a mispredicted branch.
const MIN_RUN_TERMS: usize = 48;

/// Consecutive rows, transposed.
#[derive(Default)]
struct Panel {
    /// Ascending columns, each with the end of its entries.
    segments: Vec<[u32; 2]>,
    entries: Entries,
}

impl Panel {
    /// Row `i` is scaled by block `first + i`.
    fn fill(&mut self, matrix: &Matrix, rows: &[Row], first: usize, skip: usize, scalars: Option<&[i32]>) {
        let columns = |row: &Row| matrix.columns_of(*row).get(skip..).unwrap_or(&[]);
        // For each column: its number of terms and then where the next one goes, and its tile.
        let mut cursors = vec![[0u32; 2]; matrix.width];
        rows.iter().for_each(|row| columns(row).iter().for_each(|&column| cursors[column as usize][0] += 1));
        // Scattering into all columns at once would miss the cache on every term, so go tile by tile.
        let terms: usize = rows.iter().map(|row| columns(row).len()).sum();
        let tile_terms = TILE_TERMS.max(MIN_RUN_TERMS * rows.len());
        let mut tile = 0;
        let mut filled = 0;
        for &column in &matrix.sequence {
            if filled >= tile_terms {
                (tile, filled) = (tile + 1, 0);
            }
            cursors[column as usize][1] = tile;
            filled += cursors[column as usize][0] as usize;
        }
        self.segments.clear();
        let mut end = 0;
        for ([cursor, _], column) in cursors.iter_mut().zip(0..).filter(|(cursor, _)| cursor[0] > 0) {
            end += std::mem::replace(cursor, end);
            self.segments.push([column, end]);
        }
        let mut done = vec![0; rows.len()];
        self.entries.rewrite(terms, |entries| {
            for tile in 0..=tile {
                for ((row, block), done) in rows.iter().zip(first..).zip(&mut done) {
                    let columns = &columns(row)[*done..];
                    let start = row.offset + skip + *done;
                    *done += match scalars {
                        Some(scalars) => scatter(
                            entries,
                            &mut cursors,
                            tile,
                            block,
                            columns,
                            scalars[start..].iter().map(|&c| c as u32),
                        ),
                        None => scatter(entries, &mut cursors, tile, block, columns, start as u32..),
                    };
                }
            }
        });
    }
}

/// Places a row's terms for as long as they are in the tile, and counts them.
#[inline]
fn scatter(
    entries: &mut [Entry],
    cursors: &mut [[u32; 2]],
    tile: u32,
    block: usize,
    columns: &[u32],
    scalars: impl Iterator<Item = u32>,
) -> usize {
    let leaves_tile = |(&column, scalar): (&u32, u32)| {
        let [cursor, its_tile] = &mut cursors[column as usize];
        if *its_tile == tile {
            entries[*cursor as usize] = Entry::new(block, scalar);
            *cursor += 1;
        }
        *its_tile != tile
    };
    columns.iter().zip(scalars).position(leaves_tile).unwrap_or(columns.len())
}

#[derive(Default)]
pub(super) struct Program {
    panels: Vec<Panel>,
    /// The panels in use. The others keep their memory for later matrices.
    len: usize,
    /// Whether the entries hold their scalars, rather than indices in a pool.
    has_scalars: bool,
}

impl Program {
    /// Transposes the pivots, and the other rows too if they are to be combined.
    ///
    /// Without `scalars`, the program serves any pool with the same layout.
    pub fn compile(&mut self, matrix: &Matrix, with_rows: bool, scalars: Option<&[i32]>) -> Result<()> {
        let is_large = matrix.columns.len() > PARALLEL_TERMS;
        let threads = if is_large { parallel::threads() } else { 1 };
        let mut pieces = Vec::new();
        let groups = [(if with_rows { &matrix.rows[..] } else { &[] }, matrix.width, 0), (&matrix.pivots, 0, 1)];
        for (mut rows, mut first, skip) in groups {
            // Equal panels, and as many for each thread.
            let total: usize = rows.iter().map(|row| row.len).sum();
            let share = total / total.div_ceil(PANEL_TERMS).max(1).next_multiple_of(threads) + 1;
            while !rows.is_empty() {
                let mut terms = 0;
                let len = rows.iter().take(PANEL_ROWS).take_while(|row| {
                    terms += row.len;
                    terms - row.len < share
                });
                let (piece, rest) = rows.split_at(len.count());
                pieces.push((piece, first, skip));
                (rows, first) = (rest, first + piece.len());
            }
        }
        (self.len, self.has_scalars) = (pieces.len(), scalars.is_some());
        self.panels.resize_with(self.panels.len().max(pieces.len()), Panel::default);
        let jobs = self.panels.iter_mut().zip(pieces);
        parallel::try_map(is_large, jobs, |(panel, (rows, first, skip))| {
            panel.fill(matrix, rows, first, skip, scalars);
            Ok(())
        })?;
        Ok(())
    }

    /// Reduces each buffer, which has a block for each column and then a factor for each compiled row.
    ///
    /// Entries come from main memory, so reading them once for several buffers saves time.
    pub fn run(&self, kernel: &Kernel, buffers: &mut [Vec<Block>], scalars: &[i32]) -> Result<()> {
        let pool = (!self.has_scalars).then_some(scalars);
        for panel in &self.panels[..self.len] {
            control::poll()?;
            let mut start = 0;
            for &[column, end] in &panel.segments {
                for blocks in buffers.iter_mut() {
                    blocks[column as usize] =
                        kernel.sub_dot(&blocks[column as usize], (&panel.entries, start..end as usize), blocks, pool);
                }
                start = end as usize;
            }
        }
        Ok(())
    }
}
