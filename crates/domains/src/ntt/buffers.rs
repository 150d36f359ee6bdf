//! Spare memory for transforms.
//!
//! An allocator hands large blocks back to the system, which then clears each page again at its next use. That can cost
//! as much as the transform, so each thread keeps its last few buffers. They hold no values.

use super::lanes::Block;
use crate::memory;
use std::cell::RefCell;

/// Allocators reuse smaller buffers well.
const MIN_BYTES: usize = 1 << 16;
/// The most that one thread keeps: both operands of a product of a million terms modulo a word fit twice.
const MAX_BYTES: usize = 1 << 28;
/// Where memory is short, a thread keeps at most one part in this many of it.
const MEMORY_PARTS: u64 = 16;
/// Enough for the operands of a product of two matrices of order 2, and one sum.
const MAX_BUFFERS: usize = 10;
/// A buffer serves requests down to this fraction of its size, so that short ones leave the long buffers free.
const MAX_EXCESS: usize = 4;

thread_local! {
    /// The oldest comes first.
    static SPARE: RefCell<Vec<Vec<Block>>> = const { RefCell::new(Vec::new()) };
}

fn bytes(capacity: usize) -> usize {
    capacity * size_of::<Block>()
}

/// An empty buffer with room for `len` blocks.
pub(super) fn take(len: usize) -> Vec<Block> {
    let tightest = |spare: &RefCell<Vec<Vec<Block>>>| {
        let mut spare = spare.borrow_mut();
        let fitting = (0..spare.len()).filter(|&i| (len..=MAX_EXCESS * len).contains(&spare[i].capacity()));
        let index = fitting.min_by_key(|&i| spare[i].capacity())?;
        Some(spare.remove(index))
    };
    let reused = if bytes(len) < MIN_BYTES { None } else { SPARE.try_with(tightest).ok().flatten() };
    reused.unwrap_or_else(|| Vec::with_capacity(len))
}

/// Keeps a buffer for later, at the expense of the oldest ones.
pub(super) fn give_back(mut buffer: Vec<Block>) {
    let max_bytes = MAX_BYTES.min((memory::usable() / MEMORY_PARTS) as usize);
    if !(MIN_BYTES..=max_bytes).contains(&bytes(buffer.capacity())) {
        return;
    }
    buffer.clear();
    // A thread that is ending has no list any more, and just frees the buffer.
    let _ = SPARE.try_with(|spare| {
        let mut spare = spare.borrow_mut();
        spare.push(buffer);
        while spare.len() > MAX_BUFFERS || bytes(spare.iter().map(Vec::capacity).sum()) > max_bytes {
            spare.remove(0);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn buffers_come_back_empty_and_only_a_few_are_kept() {
        let len = MIN_BYTES / size_of::<Block>();
        let buffer = vec![Block([1.0; 8]); len];
        let address = buffer.as_ptr();
        give_back(buffer);
        assert!(take(len + 1).capacity() > len);
        let reused = take(len);
        assert!(reused.is_empty() && reused.as_ptr() == address);
        (0..2 * MAX_BUFFERS).for_each(|_| give_back(Vec::with_capacity(len)));
        assert_eq!(SPARE.with_borrow(Vec::len), MAX_BUFFERS);
    }
}
