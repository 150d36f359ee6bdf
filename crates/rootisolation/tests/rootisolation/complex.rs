use crate::{Poly, clustered, number, poly, wilkinson};
use monic_dense::DensePoly;
use monic_domains::{QQ, Rational, SeededRng, ZZ};
use monic_rootisolation::*;
use proptest::prelude::*;
use std::collections::BTreeMap;

/// Checks the boxes against the real solver and the sum of the roots.
fn check(f: &Poly) -> Vec<ComplexInterval> {
    let roots = complex_roots_to_width(f, &number("1/10^20")).unwrap();
    assert_eq!(roots.iter().map(|root| root.multiplicity() as usize).sum::<usize>() + 1, f.len());
    let real = real_roots(f).unwrap();
    assert_eq!(roots.iter().filter(|root| root.is_real()).count(), real.len());
    assert!(real.iter().zip(&roots).all(|(a, b)| *a.low() <= b.re()[1] && b.re()[0] <= *a.high()));
    assert!((0..roots.len()).all(|i| roots[..i].iter().all(|other| other.is_disjoint(&roots[i]))));
    let total =
        |end: usize| roots.iter().fold(Rational::ZERO, |sum, root| sum + &root.re()[end] * root.multiplicity() as i64);
    let trace = Rational::new(-f.coefficient(f.len() - 2), f.leading_coefficient()).unwrap();
    assert!(total(0) <= trace && trace <= total(1));
    roots
}

proptest! {
    #[test]
    fn known_roots_come_in_order(
        known in prop::collection::vec([clustered(), clustered()], 1..7),
        corner in [clustered(), clustered()],
    ) {
        let (mut f, mut expected) = (DensePoly::one(QQ), BTreeMap::new());
        for [re, im] in &known {
            f *= DensePoly::new(QQ, vec![re.pow(2) + im.pow(2), re * -2, Rational::ONE]);
            for im in [im.clone(), -im] {
                *expected.entry((!im.is_zero(), [re.clone(), im])).or_insert(0) += 1;
            }
        }
        let roots = complex_roots(&f).unwrap();
        prop_assert_eq!(roots.len(), expected.len());
        for (mut root, ((_, [re, im]), &multiplicity)) in roots.into_iter().zip(&expected) {
            prop_assert_eq!((root.is_real(), root.is_imaginary()), (im.is_zero(), re.is_zero() && !im.is_zero()));
            root.refine(&number("1/10^150")).unwrap();
            prop_assert!(root.multiplicity() == multiplicity && root.width() <= number("1/10^150"));
            prop_assert!(root.re()[0] <= *re && *re <= root.re()[1] && root.im()[0] <= *im && *im <= root.im()[1]);
        }
        // One corner is a root, so that the border matters.
        let ranges = [0, 1].map(|k| [(&corner[k]).min(&known[0][k]).clone(), (&corner[k]).max(&known[0][k]).clone()]);
        let is_inside = |root: &[Rational; 2]| (0..2).all(|k| ranges[k][0] <= root[k] && root[k] <= ranges[k][1]);
        let count = expected.keys().filter(|(_, root)| is_inside(root)).count();
        prop_assert_eq!(count_complex_roots(&f, &ranges[0], &ranges[1]).unwrap(), count);
    }

    #[test]
    fn random_polynomials_agree_with_the_real_solver(seed: u64, len in 2usize..30, bits in 1u64..1500) {
        let mut rng = SeededRng::new(seed);
        let f = Poly::new(ZZ, (0..len).map(|_| { let bits = rng.below(bits) + 1; rng.integer(bits) }).collect());
        prop_assume!(!f.is_constant());
        check(&f);
    }
}

#[test]
fn hard_families() {
    let exponential = (1..=60).fold(poly("1"), |sum, k| sum.scale(&k.into()) + Poly::monomial(ZZ, 1.into(), k));
    for f in [exponential, wilkinson(40), wilkinson(50) + poly("1")] {
        check(&f);
    }
    for text in
        ["x^50 - 2*(101*x - 1)^2", "x^30 + (2^40*x - 1)^2", "x^128 - 1", "10^900*(x - 1)^9 + 1", "x^7 - 10^4000"]
    {
        check(&poly(text));
    }
}

#[test]
fn irrational_real_parts_are_compared_exactly() {
    let pair = |square: &str, shift: &str| poly(&format!("((x - {shift})^2 + 2 + {square})^2 - 8*(x - {shift})^2"));
    let heights = |f: &Poly| check(f).iter().map(|root| root.center()[1].round().to_i64().unwrap()).collect::<Vec<_>>();
    assert_eq!(heights(&(pair("1", "0") * pair("4", "0").pow(2).unwrap())), [-2, -1, 1, 2, -2, -1, 1, 2]);
    let moved = pair("4", "0").embed_in(&QQ).taylor_shift(&number("1/10^400")).unwrap().clear_denominators().1;
    assert_eq!(heights(&(pair("1", "0") * moved)), [-2, 2, -1, 1, -2, 2, -1, 1]);
}

#[test]
fn rectangles_may_be_flat() {
    let count = |text: &str, ends: [&str; 4]| {
        let [a, b, c, d] = ends.map(number);
        count_complex_roots(&poly(text), &[a, b], &[c, d])
    };
    assert_eq!(count("(x^2 + 2)^2*x", ["0", "0", "-2", "2"]), Ok(3));
    assert_eq!(count("x^4 - 2*x^2 + 9", ["-2", "2", "1", "1"]), Ok(2));
    assert_eq!(count("9*x^2 - 6*x + 2", ["1/3", "1/3", "1/3", "1/3"]), Ok(1));
    assert_eq!(count("x", ["1", "0", "0", "0"]).unwrap_err().kind(), "OptionError");
    assert_eq!(count("0", ["0", "0", "0", "0"]).unwrap_err().kind(), "PolynomialError");
}

proptest! {
    #[test]
    fn roots_of_a_polynomial_in_a_power_match_those_of_its_shift(seed: u64, stride in 2usize..8) {
        let mut rng = SeededRng::new(seed);
        let g = Poly::new(ZZ, (0..2 + rng.below(4)).map(|_| rng.integer(20) * 2 + 1).collect());
        let f = g.inflate(stride).unwrap();
        let shifted = check(&f.taylor_shift(&1.into()).unwrap());
        for (root, other) in check(&f).iter().zip(&shifted) {
            let [low, high] = other.re().clone().map(|end| end + 1);
            prop_assert!(root.re()[0] <= high && low <= root.re()[1]);
            prop_assert!(root.im()[0] <= other.im()[1] && other.im()[0] <= root.im()[1]);
        }
    }
}

#[test]
fn sparse_polynomials_of_high_degree_are_refined() {
    for (text, real) in [("x^400 - 2", 2), ("x^303 - 2*(1000*x^101 - 1)^2", 3), ("x^301 - 3*x + 1", 3)] {
        let f = poly(text);
        let mut roots = real_roots(&f).unwrap();
        assert_eq!(
            (roots.len(), nroots(&f, 70).unwrap().iter().filter(|z| z.im().to_string() == "0").count()),
            (real, real)
        );
        for root in &mut roots {
            root.refine(&number("1/10^40")).unwrap();
            let [low, high] = [root.low(), root.high()].map(|end| f.embed_in(&QQ).evaluate(end).signum());
            assert_eq!(low * high, -1, "{text}");
        }
    }
}
