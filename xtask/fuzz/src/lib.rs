//! What the fuzz targets share.

use monic::{Control, Limits};
use std::time::Duration;

/// Low limits and a short deadline, so that any input which runs long has found a missing check.
pub fn control() -> Control {
    let mut limits = Limits::default();
    (limits.integer_bits, limits.dense_degree, limits.terms) = (1 << 12, 1 << 8, 1 << 10);
    (limits.bytes, limits.nesting) = (1 << 22, 60);
    Control::new().with_limits(limits).with_timeout(Duration::from_millis(100))
}
