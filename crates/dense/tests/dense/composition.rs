use crate::{element, length, random};
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{SeededRng, ZZ};
use proptest::prelude::*;

fn check<R: DenseArithmetic>(ring: R, seed: u64) {
    let rng = &mut SeededRng::new(seed);
    let lens = [length(rng, 4), length(rng, 3), length(rng, 8)];
    let [f, g, long] = lens.map(|len| random(&ring, rng, len));
    let (x, offset) = (element(&ring, rng), ring.embed_i64(rng.below(5) as i64 - 2));
    assert_eq!(f.compose(&g).unwrap().evaluate(&x), f.evaluate(&g.evaluate(&x)));
    assert!(f.transform(&g, &DensePoly::one(ring.clone())) == f.compose(&g));
    assert_eq!(long.taylor_shift(&offset).unwrap().evaluate(&x), long.evaluate(&ring.add(&x, &offset)));
}

proptest! {
    #[test]
    fn composition_commutes_with_evaluation(seed: u64) {
        for_each_ring!(check(seed));
    }

    #[test]
    fn decomposition_is_complete(seed: u64, mut degrees in prop::collection::vec(prop::sample::select(vec![2usize, 3, 5]), 1..4)) {
        let rng = &mut SeededRng::new(seed);
        let mut component = |degree| DensePoly::new(ZZ, (0..=degree).map(|_| rng.integer(4) * 2 + 1).collect());
        let compose_all = |parts: &[DensePoly<_>]| parts.iter().fold(DensePoly::variable(ZZ), |f, g| f.compose(g).unwrap());
        let f = compose_all(&degrees.iter().map(|&degree| component(degree)).collect::<Vec<_>>());
        let parts = f.decompose_over_integers().unwrap();
        let mut found: Vec<_> = parts.iter().map(|part| part.len() - 1).collect();
        found.sort();
        degrees.sort();
        prop_assert_eq!((found, compose_all(&parts)), (degrees, f));
    }
}
