//! Tests of the public API, one module for each operation.

/// Calls a generic function with each kind of coefficient ring.
macro_rules! for_each_ring {
    ($check:ident($($argument:expr),*)) => {{
        use monic_domains::*;
        $check(ZZ, $($argument),*);
        $check(WordIntegersMod::new(1 << 40).unwrap(), $($argument),*);
        $check(IntegersMod::new(Integer::from(6).pow(400)).unwrap(), $($argument),*);
        for_each_field!($check($($argument),*));
    }};
}

macro_rules! for_each_field {
    ($check:ident($($argument:expr),*)) => {{
        use monic_domains::*;
        $check(QQ, $($argument),*);
        for p in [2, 65521, (1 << 31) - 1, u64::MAX - 58] {
            $check(PrimeField::new(p).unwrap(), $($argument),*);
        }
        $check(monic_dense::transform_primes().nth(1).unwrap(), $($argument),*);
        $check(BigPrimeField::new((Integer::ONE << 127) - 1).unwrap(), $($argument),*);
    }};
}

mod composition;
mod division;
mod evaluation;
mod multiplication;
mod rationals;
mod rings;
mod series;

use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::SeededRng;

fn element<R: DenseArithmetic>(ring: &R, rng: &mut SeededRng) -> R::Element {
    let bits = if ring.has_bounded_elements() { 1100 } else { [2, 62, 130][rng.below(3) as usize] };
    let value = ring.embed(&rng.integer(bits));
    ring.exact_div(&value, &ring.embed_i64(rng.below(3) as i64)).unwrap_or(value)
}

fn random<R: DenseArithmetic>(ring: &R, rng: &mut SeededRng, len: usize) -> DensePoly<R> {
    DensePoly::new(ring.clone(), (0..len).map(|_| element(ring, rng)).collect())
}

fn random_monic<R: DenseArithmetic>(ring: &R, rng: &mut SeededRng, degree: usize) -> DensePoly<R> {
    random(ring, rng, degree) + DensePoly::monomial(ring.clone(), ring.one(), degree)
}

/// Lengths from 0 up, spread evenly over their orders of magnitude.
fn length(rng: &mut SeededRng, max_bits: u64) -> usize {
    let bits = rng.below(max_bits) + 1;
    rng.below(1 << bits) as usize
}
