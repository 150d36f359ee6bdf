//! Splitting monomials into a head and an array index, and the array itself.

use super::lanes::{self, LANES, LaneSums};
use super::{Accumulator, Run};
use crate::packing::{Keys, Layout};
use monic_domains::Result;
use monic_domains::vector::{Level, Width};
use std::ops::Range;

/// A larger array would miss the cache on nearly every product.
const MAX_CELLS: u64 = 1 << 18;
/// Cells that stay in the first-level cache, at two words each.
const NEAR_CELLS: f64 = 2048.0;
/// Cells up to which their vectors of sums stay in the second-level cache.
const MAX_VECTOR_CELLS: usize = 1 << 13;
/// Cells whose marks are tested at once.
const MARK_BLOCK: usize = 16;

/// The least and the greatest stored value of each field in the last word, least significant first.
pub(super) fn low_ranges(keys: &Keys) -> Vec<[u64; 2]> {
    let layout = keys.layout;
    let last = keys.layout.words() - 1;
    (0..layout.per_word() as u32).map(|field| keys.stored_range(last, field * layout.bits)).collect()
}

/// The lowest fields of a key, read as the digits of an array index.
pub(super) struct Split {
    layout: Layout,
    radices: Vec<usize>,
    /// The bits of the last word that belong to the head.
    head_mask: u64,
}

impl Split {
    pub fn new(layout: Layout, radices: Vec<usize>) -> Self {
        Self { layout, head_mask: u64::MAX.checked_shl(radices.len() as u32 * layout.bits).unwrap_or(0), radices }
    }

    /// The number of low fields.
    pub fn fields(&self) -> usize {
        self.radices.len()
    }

    /// Each split whose array is small enough, for fields that span these many values beyond their least.
    pub fn candidates(layout: Layout, spans: impl Iterator<Item = u64>) -> Vec<Self> {
        let mut splits = vec![Self::new(layout, Vec::new())];
        let mut radices = Vec::new();
        let mut cells = 1u64;
        for span in spans {
            cells = cells.saturating_mul(span.saturating_add(1));
            if cells > MAX_CELLS {
                break;
            }
            radices.push(span as usize + 1);
            splits.push(Self::new(layout, radices.clone()));
        }
        splits
    }

    pub fn cells(&self) -> usize {
        self.radices.iter().product()
    }

    /// Estimated cycles for so many products of terms, products of heads, and heads in the result.
    pub fn cycles(&self, products: f64, head_pairs: f64, heap_len: f64, heads: f64) -> f64 {
        let cells = self.cells() as f64;
        let merging = head_pairs * (30.0 + 7.0 * heap_len.max(1.0).log2());
        if cells == 1.0 {
            return merging;
        }
        let misses = (cells / NEAR_CELLS).max(1.0).log2() * 0.4;
        merging + head_pairs * 30.0 + products * misses + heads * (40.0 + cells / 16.0) + cells * 10.0 + 1000.0
    }

    #[inline]
    fn same_head(&self, a: &[u64], b: &[u64]) -> bool {
        let last = a.len() - 1;
        (a[last] ^ b[last]) & self.head_mask == 0 && a[..last].iter().eq(&b[..last])
    }

    /// The number of distinct heads for each number of low fields.
    pub fn count_heads(keys: &Keys) -> Vec<f64> {
        // Neighbours have different heads if the highest bit in which they differ is above the low fields.
        let mut by_bit = [0usize; 65];
        let last = keys.layout.words() - 1;
        let highest = |a: u64, b: u64| 63 - ((a ^ b) | 1).leading_zeros() as usize;
        if last == 0 {
            keys.words.windows(2).for_each(|pair| by_bit[highest(pair[0], pair[1])] += 1);
        } else {
            let pairs = keys.iter().zip(keys.iter().skip(1));
            pairs.for_each(|(a, b)| {
                by_bit[if a[..last].iter().eq(&b[..last]) { highest(a[last], b[last]) } else { 64 }] += 1
            });
        }
        let heads = |fields: usize| 1 + by_bit[fields * keys.layout.bits as usize..].iter().sum::<usize>();
        (0..=keys.layout.per_word()).map(|fields| heads(fields) as f64).collect()
    }

    pub fn keep_head(&self, key: &mut [u64]) {
        key[key.len() - 1] &= self.head_mask;
    }

    /// The low fields of the key with index 0, given the ranges of the fields.
    pub fn least(&self, ranges: &[[u64; 2]]) -> u64 {
        ranges
            .iter()
            .zip(0..self.radices.len() as u32)
            .map(|(range, field)| range[0] << (field * self.layout.bits))
            .sum()
    }

    /// The low fields of the key for each index.
    pub fn decoder(&self, least: u64) -> Vec<u64> {
        let mut table = Vec::with_capacity(self.cells());
        table.push(least & !self.head_mask);
        for (&radix, field) in self.radices.iter().zip(0..) {
            let stride = table.len();
            for i in 0..stride * (radix - 1) {
                table.push(table[i].wrapping_add(1 << (field * self.layout.bits)));
            }
        }
        table
    }

    /// Index 0 stands for the low fields of `least`.
    pub fn group(&self, keys: &Keys, least: u64) -> Groups {
        let mut groups = Groups::new(keys.layout, keys.len());
        let words = keys.layout.words();
        let mask = keys.layout.field_mask();
        groups.indices.resize(keys.len(), 0);
        let mut stride = 1;
        for (&radix, field) in self.radices.iter().zip(0..) {
            let digit = |word: u64| (word.wrapping_sub(least) >> (field * self.layout.bits) & mask) as u32 * stride;
            if words == 1 {
                groups.indices.iter_mut().zip(&keys.words).for_each(|(index, &word)| *index += digit(word));
            } else {
                groups.indices.iter_mut().zip(keys.iter()).for_each(|(index, key)| *index += digit(key[words - 1]));
            }
            stride *= radix as u32;
        }
        let mut previous = keys.get(0);
        for (term, key) in keys.iter().enumerate() {
            if term == 0 || !self.same_head(key, previous) {
                groups.heads.push(key);
                self.keep_head(&mut groups.heads.words);
                groups.starts.push(term);
            }
            previous = key;
        }
        groups.starts.push(groups.indices.len());
        groups
    }
}

/// The terms of a polynomial, in runs with equal heads.
pub(super) struct Groups {
    pub heads: Keys,
    /// The first term of each run, and then the number of terms.
    pub starts: Vec<usize>,
    /// The array index of each term. They descend within a run.
    pub indices: Vec<u32>,
}

impl Groups {
    pub fn new(layout: Layout, terms: usize) -> Self {
        let starts = Vec::with_capacity(terms + 1);
        let indices = Vec::with_capacity(terms);
        Self { heads: Keys::with_capacity(layout, terms), starts, indices }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn run<'a, V>(&'a self, group: usize, values: &'a [V]) -> Run<'a, V> {
        let terms = self.starts[group]..self.starts[group + 1];
        (&self.indices[terms.clone()], &values[terms])
    }
}

/// The sums for one head.
pub(super) struct Chunk<'a, K: Accumulator> {
    kernel: &'a K,
    sums: Vec<K::Sum>,
    /// Non-zero for each cell that may be in use, so that a nearly empty array is quick to scan.
    marks: Vec<u8>,
    used: Range<usize>,
    lanes: Option<LaneSums>,
}

impl<'a, K: Accumulator> Chunk<'a, K> {
    pub fn new(kernel: &'a K, cells: usize) -> Self {
        let marks = vec![0; cells.next_multiple_of(MARK_BLOCK)];
        Self { kernel, sums: vec![kernel.zero(); cells], marks, used: cells..0, lanes: None }
    }

    #[inline]
    fn include(&mut self, cells: &Range<usize>) {
        self.used = self.used.start.min(cells.start)..self.used.end.max(cells.end);
    }

    #[inline]
    pub fn set(&mut self, index: usize, sum: K::Sum) {
        (self.sums[index], self.marks[index]) = (sum, 1);
        self.include(&(index..index + 1));
    }

    /// Adds the products of pairs of runs, calling `spend` with the number of products now and then.
    pub fn add_products(
        &mut self,
        pairs: &mut [[Run<'_, K::Value>; 2]],
        mut spend: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let is_suitable = self.sums.len() <= MAX_VECTOR_CELLS
            && LaneSums::may_pay(pairs)
            && Level::current().width() != Width::Scalar;
        let Some(vectors) = K::VECTORS.filter(|_| is_suitable) else {
            return pairs.iter().try_for_each(|&[a, b]| self.add_product(a, b, &mut spend));
        };
        // Runs of similar lengths tend to have similar indices.
        pairs.sort_unstable_by_key(|[a, b]| (std::cmp::Reverse(a.0.len()), b.0.len()));
        let mut lanes = self.lanes.take().unwrap_or_else(|| LaneSums::new(Level::current(), self.sums.len()));
        let mut cells = self.sums.len()..0;
        for batch in pairs.chunks(pairs.len().div_ceil(pairs.len().div_ceil(LANES))) {
            if LaneSums::may_pay(batch) && (vectors.add)(&mut lanes, batch) {
                for [(a, _), (b, _)] in batch {
                    cells = cells.start.min((a[a.len() - 1] + b[b.len() - 1]) as usize)
                        ..cells.end.max((a[0] + b[0]) as usize + 1);
                }
                spend(lanes::products(batch))?;
            } else {
                batch.iter().try_for_each(|&[a, b]| self.add_product(a, b, &mut spend))?;
            }
        }
        self.include(&cells);
        for cell in cells {
            let part = lanes.take(cell);
            (vectors.absorb)(&mut self.sums[cell], part);
            self.marks[cell] |= u8::from(part != 0);
        }
        lanes.reset();
        self.lanes = Some(lanes);
        Ok(())
    }

    /// Adds the product of two runs, calling `spend` with the number of products now and then.
    #[inline]
    pub fn add_product(
        &mut self,
        a: Run<'_, K::Value>,
        b: Run<'_, K::Value>,
        mut spend: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let Some(bottom) = short.0.last() else { return Ok(()) };
        let cells = (bottom + long.0[long.0.len() - 1]) as usize..(short.0[0] + long.0[0]) as usize + 1;
        self.include(&cells);
        let is_dense = short.0.len() * long.0.len() >= 4 * cells.len();
        if is_dense {
            self.marks[cells].fill(1);
        }
        for (&shift, x) in short.0.iter().zip(short.1) {
            let sums = &mut self.sums[shift as usize..];
            let x = x.clone();
            if is_dense {
                long.0.iter().zip(long.1).for_each(|(&i, y)| self.kernel.add_mul(&mut sums[i as usize], &x, y));
            } else {
                let marks = &mut self.marks[shift as usize..][..sums.len()];
                for (&i, y) in long.0.iter().zip(long.1) {
                    self.kernel.add_mul(&mut sums[i as usize], &x, y);
                    marks[i as usize] = 1;
                }
            }
            spend(long.0.len())?;
        }
        Ok(())
    }

    /// Removes the highest cell in use.
    #[inline]
    pub fn pop(&mut self) -> Option<(usize, K::Sum)> {
        let blocks = self.marks.as_chunks_mut::<MARK_BLOCK>().0;
        for block in (self.used.start / MARK_BLOCK..self.used.end.div_ceil(MARK_BLOCK)).rev() {
            let marks = u128::from_le_bytes(blocks[block]);
            if marks != 0 {
                let bit = marks.ilog2();
                // Storing the whole block lets the next call load it without a stall.
                blocks[block] = (marks ^ 1 << bit).to_le_bytes();
                self.used.end = block * MARK_BLOCK + bit as usize / 8;
                return Some((self.used.end, std::mem::replace(&mut self.sums[self.used.end], self.kernel.zero())));
            }
        }
        self.used = self.sums.len()..0;
        None
    }
}
