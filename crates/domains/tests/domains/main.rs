//! Tests of the public API, one module for each topic.

#[cfg(feature = "num-bigint")]
mod bigint;
mod control;
mod integer;
mod number_theory;
mod rings;

use monic_domains::{Integer, SeededRng};
use proptest::prelude::*;

/// Integers of up to `bits` bits, often next to a word border.
fn integers(bits: u64) -> impl Strategy<Value = Integer> {
    let border = (prop::sample::select(vec![0u64, 31, 32, 63, 64]), -2i64..=2, any::<bool>())
        .prop_map(|(shift, offset, negative)| ((Integer::ONE << shift) + offset) * if negative { -1 } else { 1 });
    prop_oneof![border, (any::<u64>(), 0..=bits).prop_map(|(seed, bits)| SeededRng::new(seed).integer(bits))]
}
