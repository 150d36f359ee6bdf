//! Products and exact quotients, chunk by chunk.
//!
//! A monomial is split into a head and an index in a dense array. A heap merges the products of heads (Johnson,
//! 1974), and all terms with one head are summed in the array. With an array of one cell, this is plain heap merging.

mod algorithm;
mod chunks;
mod heap;
mod lanes;
mod product;
mod quotient;
mod sums;

pub use algorithm::ProductAlgorithm;
pub(crate) use heap::Heap;
pub(crate) use product::{Costs, ProductPlan, multiply};
pub(crate) use quotient::{Outcome, QuotientPlan, Step, divide};
pub(crate) use sums::{Accumulator, DoubleWords, FixedWidth, OneWord, Plain, ThreeWords, TwoWords};

use crate::packing::Keys;
use monic_domains::{Result, control};

/// Descending monomials, and their coefficients.
pub(crate) type Terms<E> = (Keys, Vec<E>);

/// Descending array indices, and their coefficients.
pub(crate) type Run<'a, V> = (&'a [u32], &'a [V]);

/// Polls and checks the size of a growing result, once for each fixed amount of work.
pub(crate) struct Meter {
    work: u64,
    term_bits: u64,
}

impl Meter {
    /// Products of a word by a word between two polls: well under a millisecond.
    const WORK_PER_POLL: u64 = 1 << 16;

    /// For a result whose terms take about this many bits.
    pub fn new(term_bits: u64) -> Self {
        Self { work: 0, term_bits }
    }

    #[inline]
    pub fn spend(&mut self, products: usize, terms: usize) -> Result<()> {
        self.work += products as u64 * (1 + self.term_bits / 128);
        if self.work < Self::WORK_PER_POLL {
            return Ok(());
        }
        self.work = 0;
        control::limits().check_terms(terms as u64, self.term_bits)?;
        control::poll()
    }
}
