//! The ways to multiply that a caller can ask for.

/// A way to multiply sparse polynomials with m ≤ n terms. All give the same result.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_sparse::{ProductAlgorithm, SparsePolyRing};
///
/// let f = SparsePolyRing::new(ZZ, &["x", "y"])?.parse("(x + y + 1)^5")?;
/// assert_eq!(f.mul_with(&f, ProductAlgorithm::Kronecker)?, f.mul_with(&f, ProductAlgorithm::Heap)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProductAlgorithm {
    /// The one with the least estimated cost.
    #[default]
    Automatic,
    /// Merging with a heap, in O(mn log m) (Johnson, 1974; Monagan and Pearce, 2007).
    Heap,
    /// Summing in a dense array over the last variables, chunk by chunk: O(mn) if the chunks are well filled.
    Array,
    /// One dense univariate product, quasi-linear in the product of the result's degrees.
    Kronecker,
}
