//! What the multi-modular algorithms share: the loop over primes, Chinese remaindering of vectors, and rational
//! reconstruction over a common denominator.

mod driver;
mod images;
mod reconstruction;
mod unlucky;

pub use driver::{Schedule, Step, integers_up_to_bound, lucky_images, until_settled, up_to_bound};
pub use images::{ModularImages, SparseImages};
pub use reconstruction::{Found, Fractions, Guess, Reconstruction};
pub use unlucky::{Lucky, Unlucky};
