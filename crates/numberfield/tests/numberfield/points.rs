use monic_domains::{Integer, QQ, Rational, SeededRng};
use monic_groebner::{GroebnerOptions, Zeros};
use monic_numberfield::{AlgebraicNumber, IsolatedPoint, complex_points, real_points};
use monic_sparse::SparsePolyRing;
use proptest::prelude::*;

/// The real points and all points of two equations.
fn points(system: [&str; 2], width: &Rational) -> [Vec<IsolatedPoint>; 2] {
    let ring = SparsePolyRing::new(QQ, &["x", "y"]).unwrap();
    match GroebnerOptions::new().zeros(&ring, &system.map(|text| ring.parse(text).unwrap())).unwrap() {
        Zeros::Finite(zeros) => [real_points(&zeros, width).unwrap(), complex_points(&zeros, width).unwrap()],
        _ => Default::default(),
    }
}

fn meet(a: &IsolatedPoint, b: &IsolatedPoint) -> bool {
    a.coordinates().iter().flatten().zip(b.coordinates().iter().flatten()).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
}

/// Boxes from all the roots at once must hold the far smaller ones from each root alone.
fn assert_consistent(system: [&str; 2]) -> [usize; 2] {
    let width = Rational::new(1, 1000).unwrap();
    let [real, all] = points(system, &width);
    assert_eq!(real.len(), all.iter().filter(|point| point.is_real()).count());
    assert!(real.iter().all(|point| all.iter().any(|other| other.is_real() && meet(point, other))));
    for (index, point) in all.iter().enumerate() {
        assert!(all[..index].iter().all(|other| !meet(point, other)));
        assert!(point.coordinates().iter().flatten().all(|[low, high]| high - low <= width));
        let mut finer = point.clone();
        finer.refine(&Rational::dyadic(Integer::ONE, -1500)).unwrap();
        assert!(finer.coordinates().iter().flatten().all(|[low, high]| low <= high));
    }
    [real.len(), all.len()]
}

#[test]
fn clustered_huge_and_tiny_points_are_separated() {
    assert_eq!(assert_consistent(["x^7 - 2*(10^9*x - 1)^2", "y - x^2"]), [3, 7]);
    assert_eq!(assert_consistent(["x^2 - 2*10^400", "10^400*y^2 + 3"]), [0, 4]);
    assert_eq!(assert_consistent(["x^9", "y^2 - 3"]), [2, 2]);
    assert_eq!(assert_consistent(["x*(x^2 + 1)", "y*(10^30*y - 1)"]), [2, 6]);
    assert_eq!(assert_consistent(["x - 10^60*(y - 1)", "10^120*(y - 1)^2 - 2"]), [2, 2]);
}

#[test]
fn coordinates_are_exact() {
    let [real, _] = points(["(x^2 - 2)^2*(3*x - 1)", "123456789123456789*y - 1"], &Rational::ONE);
    let number = |text: &str| text.parse::<AlgebraicNumber>().unwrap();
    let found: Vec<_> = real.iter().map(|point| (point.exact(0).unwrap(), point.multiplicity())).collect();
    assert_eq!(found, [(number("-sqrt(2)"), 2), (number("1/3"), 1), (number("sqrt(2)"), 2)]);
    let y = Rational::new(1, 123456789123456789i64).unwrap();
    assert!(real.iter().all(|point| point.coordinates()[1][0] == [y.clone(), y.clone()]));

    let [_, all] = points(["x^2 - 3", "y^2 + 1"], &Rational::ONE);
    assert!(all.iter().all(|point| point.exact(0).unwrap().is_real() && !point.is_real()));
    assert_eq!(all.iter().filter(|point| point.exact(1).unwrap() == AlgebraicNumber::i()).count(), 2);
    assert!(all[0].exact(2).is_err());
}

#[test]
fn close_points_separate_beside_a_wide_box() {
    assert_eq!(assert_consistent(["2 + (y^3 - y)*x^2", "(x^2 + 4)*(y + 31689814309)"]), [2, 8]);
}

proptest! {
    #[test]
    fn random_curves_meet_in_consistent_boxes(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let mut term = || format!("({})*x^{}*y^{}", rng.integer(12), rng.below(3), rng.below(3));
        let [f, g] = [(); 2].map(|()| [(); 4].map(|()| term()).join(" + "));
        assert_consistent([&f, &g]);
    }
}
