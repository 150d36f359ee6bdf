//! A max-heap of rows, in which equal keys share a node (Monagan and Pearce, 2007).

use std::cmp::Ordering;

const END: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// The first word of the key, which nearly always decides.
    first: u64,
    row: usize,
}

pub(crate) struct Heap {
    words: usize,
    nodes: Vec<Node>,
    keys: Vec<u64>,
    /// For each row, the next one in its node.
    chain: Vec<usize>,
}

impl Heap {
    pub fn new(words: usize, rows: usize) -> Self {
        Self { words, nodes: Vec::with_capacity(rows), keys: vec![0; rows * words], chain: vec![END; rows] }
    }

    pub fn add_row(&mut self) -> usize {
        self.keys.extend(std::iter::repeat_n(0, self.words));
        self.chain.push(END);
        self.chain.len() - 1
    }

    #[inline]
    fn key(&self, row: usize) -> &[u64] {
        &self.keys[row * self.words..][..self.words]
    }

    /// Where to write the key of a row that is not in the heap.
    #[inline]
    pub fn key_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.keys[row * self.words..][..self.words]
    }

    #[inline(always)]
    fn compare(&self, a: Node, b: Node) -> Ordering {
        if self.words == 1 || a.first != b.first { a.first.cmp(&b.first) } else { self.key(a.row).cmp(self.key(b.row)) }
    }

    #[inline]
    pub fn top(&self) -> Option<&[u64]> {
        self.nodes.first().map(|node| self.key(node.row))
    }

    /// Inserts a row whose key is the word-by-word sum of `a` and `b`.
    #[inline]
    pub fn push_sum(&mut self, row: usize, a: &[u64], b: &[u64]) {
        self.key_mut(row).iter_mut().zip(a).zip(b).for_each(|((key, a), b)| *key = a.wrapping_add(*b));
        self.push(row);
    }

    /// Inserts a row whose key was written.
    #[inline]
    pub fn push(&mut self, row: usize) {
        let node = Node { first: self.keys[row * self.words], row };
        let mut target = self.nodes.len();
        while target > 0 {
            let parent = (target - 1) / 2;
            match self.compare(node, self.nodes[parent]) {
                Ordering::Less => break,
                Ordering::Greater => target = parent,
                Ordering::Equal => {
                    self.chain[row] = std::mem::replace(&mut self.nodes[parent].row, row);
                    return;
                }
            }
        }
        self.chain[row] = END;
        let mut hole = self.nodes.len();
        self.nodes.push(node);
        while hole > target {
            self.nodes[hole] = self.nodes[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.nodes[hole] = node;
    }

    /// Moves the hole at the root to a leaf, and fills it with the last node.
    #[inline]
    fn remove_top(&mut self) {
        let Some(last) = self.nodes.pop() else { return };
        let mut hole = 0;
        let len = self.nodes.len();
        if len == 0 {
            return;
        }
        while 2 * hole + 2 < len {
            let left = 2 * hole + 1;
            let child = left + usize::from(self.compare(self.nodes[left], self.nodes[left + 1]).is_lt());
            self.nodes[hole] = self.nodes[child];
            hole = child;
        }
        if 2 * hole + 1 < len {
            self.nodes[hole] = self.nodes[len - 1];
            hole = len - 1;
        }
        while hole > 0 && self.compare(last, self.nodes[(hole - 1) / 2]).is_gt() {
            self.nodes[hole] = self.nodes[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.nodes[hole] = last;
    }

    /// Removes all rows with the greatest key. That key replaces `key`, and the rows are added to `rows`.
    pub fn pop(&mut self, key: &mut [u64], rows: &mut Vec<usize>) -> bool {
        let Some(&top) = self.nodes.first() else { return false };
        key.iter_mut().zip(self.key(top.row)).for_each(|(out, word)| *out = *word);
        while let Some(&node) = self.nodes.first().filter(|&&node| self.compare(node, top).is_eq()) {
            let mut row = node.row;
            while row != END {
                rows.push(row);
                row = self.chain[row];
            }
            self.remove_top();
        }
        true
    }

    /// Sets `key` to the greater of the top key and `other`, and pops the rows that have it.
    ///
    /// It tells whether `other` has that key, and is `None` when both have run out.
    #[inline]
    pub fn pop_merged(&mut self, other: Option<&[u64]>, key: &mut [u64], rows: &mut Vec<usize>) -> Option<bool> {
        rows.clear();
        let side = self.top().cmp(&other);
        if side.is_lt() {
            key.copy_from_slice(other?);
        } else if !self.pop(key, rows) {
            return None;
        }
        Some(side.is_le())
    }
}
