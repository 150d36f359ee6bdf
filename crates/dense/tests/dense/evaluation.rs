use crate::{length, random};
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Field, QQ, SeededRng};
use proptest::prelude::*;

fn check<R: DenseArithmetic + Field>(ring: R, seed: u64) {
    let rng = &mut SeededRng::new(seed);
    let len = length(rng, if ring.has_bounded_elements() { 8 } else { 6 });
    let f = random(&ring, rng, len);
    let points: Vec<_> = (0..len as i64 + 3).map(|i| ring.embed_i64(i - 5)).collect();
    let values = f.evaluate_many(&points).unwrap();
    for (point, value) in points.iter().zip(&values) {
        let powers: Vec<_> = std::iter::successors(Some(ring.one()), |x| Some(ring.mul(x, point))).take(len).collect();
        assert_eq!(*value, ring.dot(&powers, f.coefficients()));
    }
    // Modulo 2 the points repeat.
    assert!(DensePoly::interpolate(&ring, &points, &values).ok() == (ring.characteristic() != 2).then(|| f.clone()));
    assert!(ring.characteristic() == 2 || f.integral().unwrap().derivative() == f);
}

proptest! {
    #[test]
    fn interpolation_inverts_evaluation(seed: u64) {
        for_each_field!(check(seed));
    }
}

#[test]
fn content_over_the_rationals() {
    let (content, part) = DensePoly::parse(QQ, "t", "2*t/3 - 4/5").unwrap().primitive().unwrap();
    assert_eq!(format!("{content}, {part}"), "2/15, 5*x - 6");
}
