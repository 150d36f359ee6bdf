//! What a plan hands to a lifting algorithm.

use monic_dense::DensePoly;
use monic_euclid::interpolation::ImageField;
use monic_sparse::SparsePoly;

/// One factor to lift.
pub(super) struct Seed<F: ImageField> {
    /// Monic.
    pub image: DensePoly<F>,
    pub lead: SparsePoly<F>,
    pub degrees: Vec<u64>,
}
