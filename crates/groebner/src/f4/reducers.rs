//! The choice of a basis element to reduce a monomial by.

use crate::masks::MaskIndex;
use crate::table::{Id, Table};
use monic_domains::vector::Level;

/// A polynomial's monomials, and where its coefficients start in the pool.
pub(super) struct Source {
    pub support: Vec<Id>,
    pub offset: usize,
}

/// The sources whose multiples may be pivots, in order of preference.
pub(super) struct Reducers {
    sources: Vec<usize>,
    leads: Vec<Id>,
    masks: MaskIndex,
}

impl Reducers {
    /// Each candidate is a source, and the mask of its leading monomial.
    pub fn new(sources: &[Source], mut candidates: Vec<(usize, u64)>) -> Self {
        // Short pivots bring in few new columns.
        candidates.sort_by_key(|&(source, _)| sources[source].support.len());
        Self {
            sources: candidates.iter().map(|&(source, _)| source).collect(),
            leads: candidates.iter().map(|&(source, _)| sources[source].support[0]).collect(),
            masks: MaskIndex::new(candidates.iter().map(|&(_, mask)| mask).collect()),
        }
    }

    /// The preferred source whose leading monomial divides the one with this key.
    pub fn find(&self, table: &Table, key: &[u64]) -> Option<usize> {
        let divides = |index: usize| table.packing.divides(table.key(self.leads[index]), key);
        let index = Level::current().run(
            #[inline(always)]
            || self.masks.find_within(table.packing.mask(key), divides),
        );
        Some(self.sources[index?])
    }
}
