//! The sizes at which algorithms change. Lengths count coefficients.

/// Karatsuba trades a quarter of the products for sums, which pays from here when the two cost about the same.
pub(crate) const KARATSUBA_LEN: usize = 24;
/// With coefficients of this many bits, products so outweigh sums that Karatsuba pays from length 4.
pub(crate) const KARATSUBA_HEAVY_BITS: u64 = 1500;
/// The shorter factor's length from which a transform beats the schoolbook modulo a word, by number of primes.
pub(crate) const WORD_TRANSFORM_LEN: [usize; 5] = [0, 40, 32, 56, 72];
/// The same for residues of several words, whose schoolbook products are far dearer.
pub(crate) const BIG_TRANSFORM_LEN: usize = 10;
/// An operand this many times longer than the other is multiplied in pieces, which stay in the cache.
pub(crate) const UNBALANCED_RATIO: usize = 8;
/// Pieces of an unbalanced product are no shorter than this, to spread the fixed costs.
pub(crate) const MIN_PIECE_LEN: usize = 1024;
/// Up to this quotient length, row operations beat dot products in a division.
pub(crate) const ROW_DIVISION_LEN: usize = 4;
/// Up to this length of the divisor, a division modulo a small word is fastest if it reduces each sum only once.
pub(crate) const UNREDUCED_DIVISION_LEN: usize = 24;
/// Up to this length of the longer operand, integers that fit words are multiplied or divided on the stack.
pub(crate) const STACK_LEN: usize = 32;
/// Newton division needs the quotient and the divisor this many times longer than a fast product does.
pub(crate) const FAST_DIVISION_FACTOR: usize = 4;
/// Up to this length of the quotient or the divisor, a division over QQ finds its coefficients one by one.
pub(crate) const RATIONAL_DIVISION_LEN: usize = 48;
/// Below this length, Horner's rule beats splitting for composition and Taylor shifts.
pub(crate) const HORNER_LEN: usize = 48;
/// Below this many points or coefficients, Horner's rule at each point beats a remainder tree.
pub(crate) const MULTIPOINT_LEN: usize = 48;
/// Up to this length of the base, J. C. P. Miller's recurrence beats repeated squaring.
pub(crate) const POWER_RECURRENCE_LEN: usize = 8;
/// From this length, polynomial coefficients are packed into one product, though that doubles the data.
pub(crate) const KRONECKER_LEN: usize = 6;
/// From this length, scaling the variable so that a Taylor shift needs only sums repays an inversion.
pub(crate) const SCALED_SHIFT_LEN: usize = 14;
/// From this many coefficients or pieces, a product heeds deadlines between its steps.
pub(crate) const CHECKPOINT_LEN: usize = 96;
/// Up to this degree of a modulus, products with sums in two words beat the vector kernels.
pub(crate) const TWO_WORD_SUMS_DEGREE: usize = 16;
/// With residues of up to this many bits, two words hold a sum of twice that many products.
pub(crate) const TWO_WORD_SUMS_BITS: u32 = 61;
