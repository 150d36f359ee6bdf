use crate::{any_field, element, generated, named};
use monic_domains::{Ring, SeededRng};
use monic_euclid::multivariate::{cofactors, gcd, resultant, resultant_by_sequence};
use monic_numberfield::multivariate::{factor_with, norm, square_free_norm};
use monic_numberfield::{FactorMethod, NumberField};
use monic_sparse::{SparsePoly, SparsePolyRing};
use proptest::prelude::*;
use std::collections::BTreeSet;

type Poly = SparsePoly<NumberField>;

fn random_poly(ring: &SparsePolyRing<NumberField>, degree: u64, bits: u64, rng: &mut SeededRng) -> Poly {
    let mut term = |_| {
        let exponents: Vec<u64> = (0..ring.variable_count()).map(|_| rng.below(degree + 1)).collect();
        (exponents, element(ring.base(), bits, rng))
    };
    Poly::from_terms(ring, (0..3).map(&mut term)).unwrap()
        + ring.variable(0).pow(degree + 1).unwrap().scale(&ring.base().generator())
}

fn factor_set(f: &Poly, method: FactorMethod) -> BTreeSet<(String, u64)> {
    let found = factor_with(f, method).unwrap();
    let powers: Vec<Poly> = found.factors.iter().map(|(g, k)| g.pow(*k).unwrap()).collect();
    assert_eq!(Poly::product(f.ring(), &powers).unwrap().scale(&found.coefficient), *f);
    found.factors.into_iter().map(|(g, k)| (g.to_string(), k)).collect()
}

proptest! {
    #[test]
    fn gcds_leave_coprime_cofactors(seed: u64, bits in 1u64..100, count in 1usize..5) {
        let rng = &mut SeededRng::new(seed);
        let ring = SparsePolyRing::anonymous(any_field(rng), count);
        let [a, b, c] = [(); 3].map(|()| random_poly(&ring, 2, bits, rng));
        let (f, g) = (a * &c, b * &c);
        let [common, first, second] = cofactors(&f, &g).unwrap();
        prop_assert!(common.try_exact_div(&c).unwrap().is_some() && gcd(&first, &second).unwrap().is_one());
        prop_assert_eq!((&common * first, common * second), (f, g));
    }

    #[test]
    fn resultants_match_sequences(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let ring = SparsePolyRing::anonymous(any_field(rng), 2);
        let [a, b] = [1, 2].map(|degree| random_poly(&ring, degree, 4, rng));
        prop_assert_eq!(resultant(&a, &b, 0), resultant_by_sequence(&a, &b, 0));
        prop_assert_eq!(norm(&(&a * &b)).unwrap(), norm(&a).unwrap() * norm(&b).unwrap());
    }

    #[test]
    fn trager_and_lifting_agree(seed: u64, bits in prop::sample::select(vec![1u64, 3, 40])) {
        let rng = &mut SeededRng::new(seed);
        let field = any_field(rng);
        let ring = SparsePolyRing::anonymous(field.clone(), if field.degree() > 2 { 2 } else { 3 });
        let f = random_poly(&ring, 1, bits, rng) * random_poly(&ring, 1, bits, rng);
        prop_assert_eq!(factor_set(&f, FactorMethod::Modular), factor_set(&f, FactorMethod::Trager));
    }
}

#[test]
fn hard_leading_coefficients_and_absolute_factors() {
    let ring = SparsePolyRing::new(named("a^2 - 2"), &["x", "y", "z"]).unwrap();
    let cases = [
        ("((y + a)*(z - 1/3)*x^2 + a*y*z + 1)*((y - a)*(y + a)*x^2 + z^2*x + 10^40*a)", 2),
        ("(x*y + z)^2 - 2*(x + y*z + 1)^2", 2),
        ("(x*y + z)^2 - 3*(x + y*z + 1)^2", 1),
        ("(y^2 - 2)*(z^2 - 2*y^2)^2*(x^4 + 1)", 6),
    ];
    for (text, count) in cases {
        let f = ring.parse(text).unwrap();
        assert_eq!(factor_set(&f, FactorMethod::Modular).len(), count);
        assert_eq!(factor_set(&f, FactorMethod::Modular), factor_set(&f, FactorMethod::Trager));
    }
    assert_eq!(square_free_norm(&ring.zero()).unwrap_err().kind(), "PolynomialError");
}

#[test]
fn groebner_bases() {
    let ring = SparsePolyRing::new(generated(&["sqrt(2)"]), &["x", "y"]).unwrap();
    let generators = ["x^2 + y^2 - 3", "x - sqrt(2)*y"].map(|text| ring.parse(text).unwrap());
    assert_eq!(
        monic_groebner::GroebnerBasis::new(&ring, &generators).unwrap().to_string(),
        "[x - sqrt(2)*y, y**2 - 1]"
    );
}
