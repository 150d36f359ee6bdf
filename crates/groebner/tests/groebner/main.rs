//! Tests of `monic-groebner`.

mod bases;
mod decomposition;
mod fields;
mod ideals;
mod modules;
mod zeros;

use monic_domains::{Ring, SeededRng};
use monic_sparse::{MonomialOrder, SparseArithmetic, SparsePoly, SparsePolyRing, monomials};

fn ring<R: Ring>(base: R, variables: &str, order: &str) -> SparsePolyRing<R> {
    let names: Vec<_> = variables.split_whitespace().collect();
    SparsePolyRing::new(base, &names).unwrap().with_order(order.parse().unwrap()).unwrap()
}

fn parse<R: SparseArithmetic>(ring: &SparsePolyRing<R>, list: &str) -> Vec<SparsePoly<R>> {
    list.split_terminator(',').map(|text| ring.parse(text).unwrap()).collect()
}

/// A global order of any kind, for three variables.
fn random_order(rng: &mut SeededRng) -> MonomialOrder {
    let names = ["lex", "grlex", "grevlex", "weighted(2,1,3;ilex)", "weighted(0,1,1;lex)", "block(1:lex,2:grevlex)"];
    names[rng.below(6) as usize].parse().unwrap()
}

/// Up to `terms` terms of total degree up to `degree`, with coefficients of up to `bits` bits.
fn random<R: Ring>(
    ring: &SparsePolyRing<R>,
    terms: usize,
    degree: u64,
    bits: u64,
    rng: &mut SeededRng,
) -> SparsePoly<R> {
    let all: Vec<_> = monomials(ring.variable_count(), 0..=degree).collect();
    let terms = (0..terms).map(|_| (&all[rng.below(all.len() as u64) as usize], ring.base().embed(&rng.integer(bits))));
    SparsePoly::from_terms(ring, terms).unwrap()
}

fn cyclic<R: SparseArithmetic>(base: R, n: usize) -> Vec<SparsePoly<R>> {
    let ring = SparsePolyRing::anonymous(base, n).with_order(MonomialOrder::GrevLex).unwrap();
    let run = |start: usize, len: usize| ring.product((start..start + len).map(|i| ring.variable(i % n)).collect());
    (1..n).map(|len| ring.sum((0..n).map(|start| run(start, len)).collect())).chain([run(0, n) - ring.one()]).collect()
}
