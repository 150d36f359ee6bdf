use crate::{orders, random, random_ring};
use monic_dense::RecursiveRing;
use monic_domains::{Integer, QQ, Ring, SeededRng, ZZ};
use monic_expr::ExprRing;
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing, monomials};
use proptest::prelude::*;

proptest! {
    #[test]
    fn terms_descend_and_print(seed: u64, count in 0..12usize, size in 0..56u32) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(ZZ, count, rng);
        let f = random(&ring, 20, 1 << size, 8, rng);
        prop_assert!(f.terms().is_sorted_by(|a, b| ring.order().compare(&a.0, &b.0).is_gt()));
        prop_assert!(f.terms().all(|(m, c)| f.coefficient(&m) == *c));
        prop_assert_eq!(f.to_string(), f.to_expr().to_string());
        prop_assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
    }

    #[test]
    fn substitution_commutes_with_evaluation(seed: u64, variable in 0..3usize) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(ZZ, 3, rng);
        let (f, inner) = (random(&ring, 8, 4, 8, rng), [0; 3].map(|_| random(&ring, 3, 2, 4, rng)));
        let point = [0; 3].map(|_| rng.integer(4));
        let values = inner.each_ref().map(|g| g.evaluate(&point).unwrap());
        prop_assert_eq!(f.compose(&inner).unwrap().evaluate(&point), f.evaluate(&values));
        let mut moved = point.clone();
        moved[variable] = values[variable].clone();
        prop_assert_eq!(f.substitute(variable, &inner[variable]).unwrap().evaluate(&point), f.evaluate(&moved));
        prop_assert_eq!(f.evaluate_variable(variable, &moved[variable]).unwrap().evaluate(&point), f.evaluate(&moved));
        let (g, d) = (&inner[0], |f: &SparsePoly<_>| f.derivative(variable));
        prop_assert_eq!(d(&(&f * g)), d(&f) * g + &f * d(g));
        prop_assert_eq!(f.embed_in(&QQ).integral(variable).unwrap().derivative(variable), f.embed_in(&QQ));
    }

    #[test]
    fn conversions_go_both_ways(seed: u64, variable in 0..3usize) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(ZZ, 3, rng);
        let f = random(&ring, 8, 4, 8, rng);
        prop_assert_eq!(&SparsePoly::from_coefficients_in(&ring, variable, f.coefficients_in(variable)).unwrap(), &f);
        let nested = RecursiveRing::new(ZZ, &["x2", "x0", "x1"]).unwrap();
        let recursive = f.to_recursive(&nested).unwrap();
        prop_assert_eq!(&recursive, &nested.parse(&f.to_string()).unwrap());
        prop_assert_eq!(&SparsePoly::from_recursive(&ring, &nested, &recursive).unwrap(), &f);
        let outer = SparsePolyRing::new(SparsePolyRing::new(ZZ, &["x2", "x0"]).unwrap(), &["x1"]).unwrap();
        prop_assert_eq!(&f.eject(&outer).unwrap().pow(2).unwrap().inject(&ring).unwrap(), &(&f * &f));
        prop_assert_eq!(&f.permute(&[1, 2, 0]).unwrap().permute(&[2, 0, 1]).unwrap(), &f);
        let inflated = f.inflate(&[2, 1, 6]).unwrap();
        let (strides, deflated) = inflated.deflate().unwrap();
        prop_assert_eq!(deflated.inflate(&strides).unwrap(), inflated);
        let (common, rest) = f.terms_gcd();
        prop_assert_eq!(rest.min_degrees(), [0; 3]);
        prop_assert_eq!(&rest.mul_term(&common, &Integer::ONE).unwrap(), &f);
        let wider = SparsePolyRing::new(ZZ, &["h", "x1", "x0", "x2"]).unwrap();
        let homogeneous = f.to_ring(&wider).unwrap().homogenize(0).unwrap();
        prop_assert!(homogeneous.is_homogeneous());
        prop_assert_eq!(homogeneous.evaluate_variable(0, &Integer::ONE).unwrap().to_ring(&ring).unwrap(), f);
    }
}

#[test]
fn orders_read_what_they_print() {
    for order in orders(4) {
        assert_eq!(order.to_string().parse(), Ok(order));
    }
    for text in ["", "lexx", "block(1:lex", "weighted(1 2;lex)", "block(1:lex2:lex)"] {
        assert!(text.parse::<MonomialOrder>().is_err(), "{text}");
    }
    assert!("weighted(1, 2; ilex)".parse::<MonomialOrder>().unwrap().is_global());
    assert!(!"weighted(1,0;ilex)".parse::<MonomialOrder>().unwrap().is_global());
}

#[test]
fn monomials_are_counted_by_binomials() {
    assert_eq!(monomials(4, 0..=5).count(), 126);
    assert_eq!(monomials(0, 0..=u64::MAX).count(), 1);
}

#[test]
fn bad_input_is_refused() {
    let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap();
    let f = ring.parse("x*y + 1").unwrap();
    let kinds = [
        SparsePolyRing::new(ZZ, &["x", "x"]).unwrap_err(),
        ring.with_order("weighted(1;lex)".parse().unwrap()).unwrap_err(),
        ring.parse("1/x").unwrap_err(),
        f.to_dense(0).unwrap_err(),
        f.checked_add(&SparsePolyRing::anonymous(ZZ, 2).one()).unwrap_err(),
        f.exact_div(&ring.zero()).unwrap_err(),
        f.integral(2).unwrap_err(),
    ];
    let expected =
        "GeneratorsError OptionError PolynomialError PolynomialError UnificationFailed DivisionByZero GeneratorsError";
    assert_eq!(kinds.map(|error| error.kind()).join(" "), expected);
}
