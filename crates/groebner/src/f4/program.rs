//! A matrix stored by columns, to reduce a block of rows at once.
//!
//! The value that a column ends with is a sum over the pivots that meet it. Such a sum stays in registers and is reduced
//! once, where subtracting pivot after pivot would load, reduce and store at every term.

use super::kernel::{Block, Entries, Entry, Kernel, MAX_ENTRIES};
use super::matrix::{Matrix, Row};
use monic_domains::{Result, control, parallel};

/// Rows in a panel, at most. Their blocks stay in the second-level cache.
const PANEL_ROWS: usize = MAX_ENTRIES;
/// Terms in a panel, about. Transposing them stays in the cache too.
const PANEL_TERMS: usize = 1 << 18;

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
        let mut cursors = vec![0u32; matrix.width];
        rows.iter().for_each(|row| columns(row).iter().for_each(|&column| cursors[column as usize] += 1));
        self.segments.clear();
        let mut end = 0;
        for (cursor, column) in cursors.iter_mut().zip(0..).filter(|(count, _)| **count > 0) {
            end += std::mem::replace(cursor, end);
            self.segments.push([column, end]);
        }
        self.entries.rewrite(end as usize, |entries| {
            for (row, block) in rows.iter().zip(first..) {
                let mut place = |(&column, scalar): (&u32, u32)| {
                    let cursor = &mut cursors[column as usize];
                    entries[*cursor as usize] = Entry::new(block, scalar);
                    *cursor += 1;
                };
                match scalars {
                    Some(scalars) => columns(row)
                        .iter()
                        .zip(&scalars[row.offset + skip..])
                        .for_each(|(column, &c)| place((column, c as u32))),
                    None => columns(row).iter().zip((row.offset + skip) as u32..).for_each(place),
                }
            }
        });
    }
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
        let mut pieces = Vec::new();
        let groups = [(if with_rows { &matrix.rows[..] } else { &[] }, matrix.width, 0), (&matrix.pivots, 0, 1)];
        for (mut rows, mut first, skip) in groups {
            while !rows.is_empty() {
                let mut terms = 0;
                let len = rows.iter().take(PANEL_ROWS).take_while(|row| {
                    terms += row.len;
                    terms - row.len < PANEL_TERMS
                });
                let (piece, rest) = rows.split_at(len.count());
                pieces.push((piece, first, skip));
                (rows, first) = (rest, first + piece.len());
            }
        }
        (self.len, self.has_scalars) = (pieces.len(), scalars.is_some());
        self.panels.resize_with(self.panels.len().max(pieces.len()), Panel::default);
        let jobs = self.panels.iter_mut().zip(pieces);
        let results = parallel::map(matrix.columns.len() > PANEL_TERMS / 2, jobs, |(panel, (rows, first, skip))| {
            panel.fill(matrix, rows, first, skip, scalars);
            control::poll()
        });
        results.into_iter().collect()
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
