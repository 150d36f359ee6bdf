//! Tests of `monic-sparse`.

mod arithmetic;
mod structure;

use monic_domains::{Ring, SeededRng};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

/// One order of each kind, for this many variables.
fn orders(count: usize) -> Vec<MonomialOrder> {
    use MonomialOrder::*;
    let weighted = Weighted((0..count as u64).map(|i| (i + 1) % 3).collect(), Box::new(GrevLex));
    let block = Block(vec![(count / 2, GrevLex), (count - count / 2, GrLex)]);
    vec![Lex, GrLex, GrevLex, weighted, block, InverseLex, InverseGrLex, InverseGrevLex]
}

fn random_ring<R: Ring>(base: R, count: usize, rng: &mut SeededRng) -> SparsePolyRing<R> {
    SparsePolyRing::anonymous(base, count).with_order(orders(count).swap_remove(rng.below(8) as usize)).unwrap()
}

/// Up to `terms` terms, with exponents up to `degree` and coefficients of up to `bits` bits.
fn random<R: Ring>(ring: &SparsePolyRing<R>, terms: u64, degree: u64, bits: u64, rng: &mut SeededRng) -> SparsePoly<R> {
    let terms = (0..rng.below(terms + 1)).map(|_| {
        let exponents: Vec<u64> = (0..ring.variable_count()).map(|_| rng.below(degree + 1)).collect();
        (exponents, ring.base().embed(&rng.integer(bits)))
    });
    SparsePoly::from_terms(ring, terms).unwrap()
}
