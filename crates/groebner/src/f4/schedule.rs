//! The pairs of one degree, dealt out over matrices that fit the cache.

use super::multidegree::Multidegree;
use super::reducers::Source;
use crate::pairs::{Pair, Pairs};
use monic_domains::Result;

/// Multidegrees are joined until their matrix has about this many columns.
const TARGET_COLUMNS: usize = 1 << 13;
/// Setting up a matrix takes time for each element of the basis, which this many further columns repay.
const COLUMNS_PER_ELEMENT: usize = 4;

#[derive(Default)]
pub(super) struct Schedule {
    /// Found when a degree first has too many pairs for one matrix.
    grading: Option<Multidegree>,
    /// Pairs of one degree, sorted by the multidegrees beside them.
    pairs: Vec<(u64, Pair)>,
    /// The number of pairs in the last batch.
    dealt: usize,
}

impl Schedule {
    /// The degree of the pairs that are left, if any are.
    pub fn degree(&self) -> Option<u64> {
        self.pairs.last().map(|(_, pair)| pair.sugar)
    }

    /// The pairs of this degree in some multidegrees. The last batch gave a matrix of `last_width` columns.
    pub fn next_batch(
        &mut self,
        pairs: &mut Pairs,
        degree: u64,
        last_width: usize,
        generators: &[Source],
    ) -> Result<Vec<Pair>> {
        let columns = TARGET_COLUMNS + COLUMNS_PER_ELEMENT * pairs.active.len();
        let batch_len = (columns * self.dealt.max(1)).div_ceil(last_width.max(1));
        if self.pairs.is_empty() {
            let all = pairs.take_all(degree);
            if all.len() <= batch_len {
                self.dealt = all.len();
                return Ok(all);
            }
            let grading = match &mut self.grading {
                Some(grading) => grading,
                unknown => unknown.insert(Multidegree::new(&pairs.table, generators)?),
            };
            self.pairs = all.into_iter().map(|pair| (grading.of(&pairs.table, pair.lcm), pair)).collect();
            self.pairs.sort_unstable_by_key(|&(multidegree, _)| multidegree);
        }
        let last_taken = self.pairs[self.pairs.len().saturating_sub(batch_len)].0;
        let start = self.pairs.partition_point(|&(multidegree, _)| multidegree < last_taken);
        self.dealt = self.pairs.len() - start;
        Ok(self.pairs.drain(start..).map(|(_, pair)| pair).collect())
    }
}
