use crate::{random, random_ring};
use monic_domains::{
    BigPrimeField, Control, Error, Integer, PrimeField, QQ, Ring, SeededRng, WordIntegersMod, ZZ, axioms,
};
use monic_sparse::{ProductAlgorithm, SparseArithmetic, SparsePoly, SparsePolyRing};
use proptest::prelude::*;

fn naive_product<R: Ring>(a: &SparsePoly<R>, b: &SparsePoly<R>) -> SparsePoly<R> {
    let right: Vec<_> = b.terms().collect();
    let mut terms = Vec::new();
    for (m, c) in a.terms() {
        terms.extend(
            right.iter().map(|(n, d)| (m.iter().zip(n).map(|(x, y)| x + y).collect::<Vec<_>>(), a.base().mul(c, d))),
        );
    }
    SparsePoly::from_terms(a.ring(), terms).unwrap()
}

fn check_product<R: SparseArithmetic>(base: R, bits: u64, rng: &mut SeededRng) {
    let shapes = [(0, 1), (1, 90), (2, 9), (3, 4), (3, 40), (5, 2), (8, 200), (14, 9), (2, 1 << 31), (3, 1 << 59)];
    let (count, degree) = shapes[rng.below(shapes.len() as u64) as usize];
    let ring = random_ring(base, count, rng);
    let [a, b, noise] = [70, 40, 2].map(|terms| random(&ring, terms, degree, bits, rng));
    let product = naive_product(&a, &b);
    for algorithm in [ProductAlgorithm::Automatic, ProductAlgorithm::Heap, ProductAlgorithm::Array] {
        assert_eq!(a.mul_with(&b, algorithm).unwrap(), product);
    }
    if (2.0 * degree as f64).powi(count as i32) < 2000.0 {
        assert_eq!(a.mul_with(&b, ProductAlgorithm::Kronecker).unwrap(), product);
    }
    if !b.is_zero() && (!ring.base().has_zero_divisors() || b.is_monic() && ring.order().is_global()) {
        assert_eq!(product.exact_div(&b).unwrap(), a);
        let spoilt = &product + &noise;
        if degree < 100 {
            let quotient = spoilt.try_exact_div(&b).unwrap();
            assert_eq!(quotient.is_some(), noise.try_exact_div(&b).unwrap().is_some());
            assert!(quotient.is_none_or(|quotient| quotient * &b == spoilt));
        }
    }
}

proptest! {
    #[test]
    fn products_agree_and_divide(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        for bits in [1, 28, 31, 60, 63, 64, 123, 126, 127, 200] {
            check_product(ZZ, bits, rng);
        }
        for p in [2, 65521, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58] {
            check_product(PrimeField::new(p).unwrap(), 70, rng);
        }
        check_product(WordIntegersMod::new(6).unwrap(), 8, rng);
        check_product(BigPrimeField::new(Integer::from(2).pow(89) - 1).unwrap(), 100, rng);
        check_product(QQ, 10, rng);
    }

    #[test]
    fn rational_products_divide(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(ZZ, 3, rng);
        let [a, b] = [12, 90].map(|d| random(&ring, 9, 3, 8, rng).over_denominator(&d.into()).unwrap());
        prop_assert_eq!(&a * &b, naive_product(&a, &b));
        prop_assert!(b.is_zero() || (&a * &b).exact_div(&b).unwrap() == a);
    }

    #[test]
    fn division_by_a_list_leaves_an_irreducible_remainder(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(PrimeField::new(7).unwrap(), 3, rng);
        let f = random(&ring, 20, 6, 8, rng);
        let divisors: Vec<_> = (0..3).map(|_| random(&ring, 4, 3, 8, rng)).filter(|g| !g.is_zero()).collect();
        let result = f.div_rem(&divisors);
        prop_assert_eq!(result.is_ok(), ring.order().is_global());
        if let Ok((quotients, remainder)) = result {
            prop_assert_eq!(ring.dot(&quotients, &divisors) + &remainder, f);
            for (m, _) in remainder.terms() {
                prop_assert!(divisors.iter().all(|g| g.exponents(0).iter().zip(&m).any(|(a, b)| a > b)));
            }
        }
    }

    #[test]
    fn pseudo_division_scales_by_the_leading_coefficient(seed: u64, variable in 0..3usize) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(ZZ, 3, rng);
        let (f, g) = (random(&ring, 8, 6, 5, rng), random(&ring, 4, 3, 5, rng));
        prop_assume!(!g.is_zero());
        let (quotient, remainder) = f.pseudo_div_rem(&g, variable).unwrap();
        let (n, leading) = g.coefficients_in(variable).swap_remove(0);
        let steps = f.degree(variable).map_or(0, |m| (m + 1).saturating_sub(n));
        prop_assert_eq!(leading.pow(steps).unwrap() * &f, quotient * &g + &remainder);
        prop_assert!(remainder.degree(variable) < Some(n));
        prop_assert_eq!(f.pseudo_rem(&g, variable).unwrap(), remainder);
    }

    #[test]
    fn high_powers_by_recurrence(seed: u64, count in 1..4usize, exponent in 3..14u64, bits in prop::sample::select(vec![2, 64])) {
        let rng = &mut SeededRng::new(seed);
        let ring = random_ring(ZZ, count, rng);
        let strides: Vec<u64> = (0..count).map(|_| [1, 1, 3, 1 << 40][rng.below(4) as usize]).collect();
        let f = random(&ring, 6, 2, bits, rng).inflate(&strides).unwrap();
        let power = (0..exponent).fold(ring.one(), |power, _| power * &f);
        prop_assert_eq!(&f.pow(exponent).unwrap(), &power);
        let denominator = Integer::from(12);
        prop_assert_eq!(f.over_denominator(&denominator).unwrap().pow(exponent), power.over_denominator(&denominator.pow(exponent as u32)));
    }

    #[test]
    fn powers_are_repeated_products(seed: u64, count in 1..4usize, exponent in 0..12u64) {
        let rng = &mut SeededRng::new(seed);
        let f = random(&random_ring(ZZ, count, rng), 5, 3, 4, rng);
        let power = (0..exponent).fold(f.ring().one(), |power, _| naive_product(&power, &f));
        prop_assert_eq!(&f.pow(exponent).unwrap(), &power);
        let field = PrimeField::new(3).unwrap();
        prop_assert_eq!(f.embed_in(&field).pow(exponent).unwrap(), power.embed_in(&field));
    }
}

#[test]
fn polynomial_rings_satisfy_the_axioms() {
    let rng = &mut SeededRng::default();
    let ring = SparsePolyRing::anonymous(ZZ, 3);
    axioms::check_integral_domain(&ring, &(0..5).map(|_| random(&ring, 4, 3, 70, rng)).collect::<Vec<_>>());
}

#[test]
fn large_products_agree() {
    let ring = SparsePolyRing::new(ZZ, &["x", "y", "z", "t"]).unwrap();
    let [f, g] =
        ["(1 + x + y + 2*z^2 + 3*t^5)^10", "(1 - t + z + 2*y^2 + 3*x^5)^10"].map(|text| ring.parse(text).unwrap());
    let product = f.mul_with(&g, ProductAlgorithm::Heap).unwrap();
    assert!(product == f.mul_with(&g, ProductAlgorithm::Array).unwrap());
    let point = [2, -3, 5, 7].map(Integer::from);
    assert_eq!(product.evaluate(&point).unwrap(), f.evaluate(&point).unwrap() * g.evaluate(&point).unwrap());
    assert!(product.exact_div(&f).unwrap() == g);
}

#[test]
fn quotients_may_outgrow_the_dividend() {
    let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap();
    let [f, g] = ["(x^40 - y^40)^30", "(x - y)^30"].map(|text| ring.parse(text).unwrap());
    assert_eq!(f.exact_div(&g).unwrap() * g, f);
}

#[test]
fn exponents_widen_and_never_wrap() {
    let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap();
    let f = ring.parse("x^(2^62) + y").unwrap().pow(2).unwrap();
    assert_eq!(f.to_string(), "x**9223372036854775808 + 2*x**4611686018427387904*y + y**2");
    assert!(matches!(f.checked_mul(&f), Err(Error::LimitExceeded(_))));
    assert!(Control::new().run(|| Ok(&f * &f)).is_err());
    let (_, remainder) = ring.parse("x^4").unwrap().div_rem(&[ring.parse("x - y^(2^31)").unwrap()]).unwrap();
    assert_eq!(remainder.degrees(), [0, 1 << 33]);
    assert!(ring.parse("(x + y + 1)^1000000").is_err_and(|error| error.gave_up()));
}

#[test]
fn a_thousand_variables_work() {
    let ring = SparsePolyRing::anonymous(ZZ, 1000);
    let f = ring.sum((0..1000).step_by(9).map(|i| ring.variable(i)).collect());
    let square = &f * &f;
    assert_eq!(square.len(), f.len() * (f.len() + 1) / 2);
    assert!(square.exact_div(&f).unwrap() == f);
}

#[test]
fn zero_divisors_can_lower_degrees() {
    let ring = SparsePolyRing::new(WordIntegersMod::new(6).unwrap(), &["x", "y"]).unwrap();
    let [f, g] = ["x + 2*y", "x + 3*y"].map(|text| ring.parse(text).unwrap());
    assert_eq!((&f * &g).exact_div(&f).unwrap(), g);
}
