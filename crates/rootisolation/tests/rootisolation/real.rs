use crate::{Poly, clustered, number, poly, wilkinson};
use monic_dense::DensePoly;
use monic_domains::{Control, QQ, Rational, SeededRng, ZZ};
use monic_rootisolation::*;
use proptest::prelude::*;
use std::collections::BTreeMap;
use std::time::Duration;

fn sturm_count(f: &Poly, low: &Rational, high: &Rational) -> usize {
    let sequence = sturm(&f.embed_in(&QQ)).unwrap();
    let changes = |x| sign_variations(&DensePoly::new(QQ, sequence.iter().map(|g| g.evaluate(x)).collect()));
    changes(low) - changes(high) + usize::from(sequence[0].evaluate(low).is_zero())
}

/// Checks that a square-free polynomial changes sign in `count` disjoint intervals, wide and narrow.
fn check_count(f: &Poly, count: usize) {
    let (width, exact) = (number("1/10^25"), f.embed_in(&QQ));
    for roots in [real_roots(f).unwrap(), RealIsolation::new().with_width(width.clone()).isolate(f).unwrap()] {
        assert_eq!(roots.len(), count, "{f}");
        assert!(roots.windows(2).all(|pair| pair[0].high() < pair[1].low()));
        for mut root in roots.into_iter().step_by(count / 8 + 1) {
            root.refine(&width).unwrap();
            let signs = exact.evaluate(root.low()).signum() * exact.evaluate(root.high()).signum();
            assert!(root.width() <= width && signs == -root.width().signum(), "{root}");
        }
    }
}

proptest! {
    #[test]
    fn counts_agree_with_sturm(seed: u64, len in 2usize..16, bits in 1u64..70, a in clustered(), b in clustered()) {
        let mut rng = SeededRng::new(seed);
        let mut coefficient = |_| { let bits = rng.below(bits) + 1; rng.integer(bits) };
        let f = Poly::new(ZZ, (0..len).map(&mut coefficient).collect()) * poly("x^2 - 2*x");
        prop_assume!(!f.is_zero());
        let (low, high, bound) = ((&a).min(&b), (&a).max(&b), root_bound(&f).unwrap());
        prop_assert_eq!(count_real_roots(&f, Some(low), Some(high)).unwrap(), sturm_count(&f, low, high));
        let roots = real_roots(&f).unwrap();
        prop_assert_eq!(roots.len(), sturm_count(&f, &-&bound, &bound));
        prop_assert!(roots.iter().all(|root| sturm_count(&f, root.low(), root.high()) == 1));
        let [floor, ceiling] = positive_root_bounds(&f).unwrap().unwrap();
        prop_assert_eq!(sturm_count(&f, &floor, &ceiling) + 1, sturm_count(&f, &Rational::ZERO, &bound));
    }

    #[test]
    fn known_roots_are_found(known in prop::collection::vec(clustered(), 1..14), bits in 0i64..400) {
        let f = DensePoly::from_roots(&QQ, &known).unwrap() * poly("x^2 + x + 1").embed_in(&QQ);
        let mut expected = BTreeMap::new();
        known.iter().for_each(|root| *expected.entry(root).or_insert(0) += 1);
        let width = Rational::dyadic(3.into(), -bits);
        let roots = RealIsolation::new().with_width(width.clone()).isolate(&f).unwrap();
        prop_assert_eq!(roots.len(), expected.len());
        prop_assert!(roots.windows(2).all(|pair| pair[0].is_disjoint(&pair[1])));
        for (mut root, (value, multiplicity)) in roots.into_iter().zip(expected) {
            prop_assert!(root.width() <= width && root.multiplicity() == multiplicity);
            prop_assert!(root.compare(value).unwrap().is_eq());
        }
        let above = RealIsolation::new().with_low(known[0].clone()).isolate(&f).unwrap();
        prop_assert_eq!(above[0].high(), &known[0]);
    }
}

#[test]
fn hard_families() {
    let mut chebyshev = [poly("1"), poly("x")];
    for _ in 1..120 {
        chebyshev = [chebyshev[1].clone(), poly("2*x") * &chebyshev[1] - &chebyshev[0]];
    }
    check_count(&chebyshev[1], 120);
    check_count(&wilkinson(70), 70);
    check_count(&(wilkinson(100) + poly("1")), 100);
    check_count(&poly("x^100 - 2*(101*x - 1)^2"), 4);
    check_count(&poly("x^60 + 2*(2^40*x - 1)^2"), 0);
    check_count(&poly("x^41 - (2^30*x^2 - 3)^3"), 3);
    check_count(&poly("(x^2 - 10^600)*(10^600*x^2 - 3)*(x^2 - 3*x + 1)"), 6);
    check_count(&poly("x^300 - 2"), 2);
}

#[test]
fn common_roots_come_once() {
    let polys = ["(x^2 - 2)^2*x", "(x^2 - 2)*(x - 1)^3", "5", "10^30*x^2 - 2*10^30 - 1"].map(poly);
    let roots = RealIsolation::new().with_low(Rational::ZERO).isolate_together(&polys).unwrap();
    let multiplicities: Vec<_> = roots.iter().map(SharedRoot::multiplicities).collect();
    assert_eq!(multiplicities, [[1, 0, 0, 0], [0, 3, 0, 0], [2, 1, 0, 0], [0, 0, 0, 1]]);
    assert!(roots[2].interval().is_disjoint(roots[3].interval()));
}

#[test]
fn bad_input_is_refused() {
    assert_eq!(real_roots(&poly("0")).unwrap_err().kind(), "PolynomialError");
    assert_eq!(sturm(&poly("0").embed_in(&QQ)).unwrap_err().kind(), "PolynomialError");
    assert_eq!(real_roots(&poly("7")).unwrap(), []);
    assert_eq!(RealIsolation::new().with_width(Rational::ZERO).isolate(&poly("x")).unwrap_err().kind(), "OptionError");
    assert_eq!(count_real_roots(&poly("x"), Some(&number("2")), Some(&number("1"))).unwrap_err().kind(), "OptionError");
    let f = wilkinson(30);
    assert!(Control::new().with_timeout(Duration::ZERO).run(|| real_roots(&f)).unwrap_err().gave_up());
    assert!(Control::new().with_timeout(Duration::ZERO).run(|| complex_roots(&f)).unwrap_err().gave_up());
}
