//! Searching many divisibility masks at once.

use monic_domains::vector::Level;

/// Masks that a scan tests together.
const SCAN_LEN: usize = 32;
/// Fewer masks are scanned sooner than an index is built.
const MIN_INDEXED: usize = 128;
/// Words in the set of masks that one block of an index covers.
const SET_WORDS: usize = 8;
const BLOCK_LEN: usize = 64 * SET_WORDS;
/// Groups of four bits in a mask.
const NIBBLES: usize = 16;

/// The first index whose mask is within `mask` and that `confirms` accepts.
#[inline(always)]
pub(crate) fn find_within(masks: &[u64], mask: u64, mut confirms: impl FnMut(usize) -> bool) -> Option<usize> {
    let mut start = 0;
    while let Some(gap) = first_within(&masks[start..], mask) {
        if confirms(start + gap) {
            return Some(start + gap);
        }
        start += gap + 1;
    }
    None
}

/// Visits each index whose mask is within `mask`.
#[inline(always)]
pub(crate) fn for_each_within(masks: &[u64], mask: u64, mut visit: impl FnMut(usize)) {
    find_within(masks, mask, |index| {
        visit(index);
        false
    });
}

#[inline]
fn first_within(masks: &[u64], mask: u64) -> Option<usize> {
    let is_within = |other: &u64| other & !mask == 0;
    if masks.len() < SCAN_LEN || is_within(&masks[0]) {
        return masks.iter().position(is_within);
    }
    Level::current().run(
        #[inline(always)]
        || {
            let mut skipped = 0;
            for block in masks.as_chunks::<SCAN_LEN>().0 {
                if block.iter().fold(false, |any, other| any | is_within(other)) {
                    break;
                }
                skipped += SCAN_LEN;
            }
            Some(skipped + masks[skipped..].iter().position(is_within)?)
        },
    )
}

/// A set of the masks in one block.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Set([u64; SET_WORDS]);

/// Masks that stay as they are for many searches.
///
/// For each value of each nibble, it has the set of masks whose nibble is within that value. A search intersects one
/// set for each nibble, which tests a whole block of masks.
pub(crate) struct MaskIndex {
    masks: Vec<u64>,
    /// Empty if the masks are too few to repay the sets.
    blocks: Vec<[[Set; 16]; NIBBLES]>,
}

#[inline(always)]
fn nibble_of(mask: u64, nibble: usize) -> usize {
    (mask >> (4 * nibble) & 15) as usize
}

impl MaskIndex {
    pub fn new(masks: Vec<u64>) -> Self {
        let block_count = if masks.len() < MIN_INDEXED { 0 } else { masks.len().div_ceil(BLOCK_LEN) };
        let mut blocks = vec![[[Set::default(); 16]; NIBBLES]; block_count];
        for (block, masks) in blocks.iter_mut().zip(masks.chunks(BLOCK_LEN)) {
            for (nibble, sets) in block.iter_mut().enumerate() {
                for (index, &mask) in masks.iter().enumerate() {
                    sets[nibble_of(mask, nibble)].0[index / 64] |= 1 << (index % 64);
                }
                // Each value takes in the sets of its submasks, bit by bit.
                for bit in [1, 2, 4, 8] {
                    for value in (0..16).filter(|value| value & bit != 0) {
                        sets[value] = Set(std::array::from_fn(|word| sets[value].0[word] | sets[value ^ bit].0[word]));
                    }
                }
            }
        }
        Self { masks, blocks }
    }

    /// The same as [`find_within`]. It gains from being inlined into [`Level::run`].
    #[inline(always)]
    pub fn find_within(&self, mask: u64, mut confirms: impl FnMut(usize) -> bool) -> Option<usize> {
        if self.blocks.is_empty() {
            return find_within(&self.masks, mask, confirms);
        }
        for (block, start) in self.blocks.iter().zip((0..).step_by(BLOCK_LEN)) {
            let mut within = [u64::MAX; SET_WORDS];
            // With the words in the outer loop, each set is read as one vector.
            for (word, within) in within.iter_mut().enumerate() {
                for (nibble, sets) in block.iter().enumerate() {
                    *within &= sets[nibble_of(mask, nibble)].0[word];
                }
            }
            if within.iter().fold(0, |any, word| any | word) == 0 {
                continue;
            }
            for (word, mut hits) in within.into_iter().enumerate() {
                while hits != 0 {
                    let index = start + 64 * word + hits.trailing_zeros() as usize;
                    if confirms(index) {
                        return Some(index);
                    }
                    hits &= hits - 1;
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::SeededRng;

    #[test]
    fn scans_and_indices_offer_every_fitting_mask_in_order() {
        let mut rng = SeededRng::default();
        for len in
            [0, 1, SCAN_LEN - 1, SCAN_LEN, SCAN_LEN + 1, MIN_INDEXED - 1, MIN_INDEXED, BLOCK_LEN, BLOCK_LEN + 1, 1000]
        {
            let masks: Vec<u64> = (0..len).map(|_| (0..4).fold(u64::MAX, |mask, _| mask & rng.word())).collect();
            let index = MaskIndex::new(masks.clone());
            for mask in [0, u64::MAX, rng.word(), rng.word() | rng.word()] {
                let fitting: Vec<usize> = (0..len).filter(|&i| masks[i] & !mask == 0).collect();
                for refusals in [0, fitting.len() / 2, fitting.len()] {
                    let accepts = || {
                        let mut offers = fitting.iter().enumerate();
                        move |i: usize| offers.next().inspect(|offer| assert_eq!(*offer.1, i)).unwrap().0 == refusals
                    };
                    let expected = fitting.get(refusals).copied();
                    assert_eq!(find_within(&masks, mask, accepts()), expected);
                    assert_eq!(index.find_within(mask, accepts()), expected);
                }
            }
        }
    }
}
