use crate::{any_field, element, expr, generated, named};
use monic_dense::DensePoly;
use monic_domains::{Rational, Ring, SeededRng};
use monic_euclid::univariate::{cofactors, resultant, resultant_by_sequence, subresultant_cofactors};
use monic_factor::univariate::factor;
use monic_numberfield::*;
use monic_rootisolation::RealIsolation;
use proptest::prelude::*;

type Poly = DensePoly<NumberField>;

fn random_poly(field: &NumberField, max_degree: u64, bits: u64, rng: &mut SeededRng) -> Poly {
    let lead = Some(element(field, bits, rng)).filter(|lead| !field.is_zero(lead)).unwrap_or_else(|| field.one());
    Poly::new(field.clone(), (0..=rng.below(max_degree)).map(|_| element(field, bits, rng)).chain([lead]).collect())
}

/// The degrees of the factors, after checking that they multiply to `f`.
fn degrees(f: &Poly) -> Vec<usize> {
    let found = factor(f).unwrap();
    let powers: Vec<Poly> = found.factors.iter().map(|(g, k)| g.pow(*k).unwrap()).collect();
    assert_eq!(Poly::product(f.ring(), &powers).unwrap().scale(&found.coefficient), *f);
    found.factors.iter().map(|(g, _)| g.len() - 1).collect()
}

proptest! {
    #[test]
    fn modular_methods_match_sequences(seed: u64, bits in 1u64..40) {
        let rng = &mut SeededRng::new(seed);
        let field = any_field(rng);
        let [a, b, c] = [5, 4, 3].map(|degree| random_poly(&field, degree, bits, rng));
        prop_assert_eq!(resultant(&a, &b), resultant_by_sequence(&a, &b));
        let (f, g) = (a * &c, b * &c);
        prop_assert_eq!(cofactors(&f, &g), subresultant_cofactors(&f, &g));
        prop_assert_eq!(resultant(&f, &g), Ok(field.zero()));
    }

    #[test]
    fn trager_and_belabas_agree(seed: u64, bits in prop::sample::select(vec![1u64, 2, 4, 30])) {
        let rng = &mut SeededRng::new(seed);
        let field = any_field(rng);
        let [a, b, c] = [4, 3, 2].map(|degree| random_poly(&field, degree, bits, rng));
        let extra = [Poly::one(field.clone()), c.clone(), field.minimal_polynomial().embed_in(&field)];
        let f = a * b * c * &extra[rng.below(3) as usize];
        prop_assert_eq!(factor_with(&f, FactorMethod::Modular), factor_with(&f, FactorMethod::Trager));
        prop_assert!(degrees(&f).len() > 1 || bits == 1);
    }
}

#[test]
fn many_local_factors_are_recombined() {
    let sum = |text| minpoly(&expr(text)).unwrap();
    let (four, five) =
        (sum("sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7)"), sum("sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11)"));
    assert_eq!(degrees(&four.embed_in(&NumberField::new(&four, "a").unwrap())), [1; 16]);
    assert_eq!(degrees(&five.embed_in(&named("a^4 - 10*a^2 + 1"))), [8; 4]);
    assert_eq!(degrees(&five.embed_in(&named("a^2 + 1"))), [32]);
    let field = named("a^2 - 6");
    let moved = four.embed_in(&field).compose(&Poly::parse(field, "x", "(a + 1000)*x - 1/7").unwrap()).unwrap();
    assert_eq!(degrees(&moved), [8; 2]);
    assert_eq!(
        degrees(&Poly::parse(named("a^8 - a^4 + 1"), "x", "x^120 - 1").unwrap()),
        [&[1; 24][..], &[4; 24]].concat()
    );
    assert_eq!(degrees(&Poly::parse(named("a^7 - 7*a + 3"), "x", "x^7 - 7*x + 3").unwrap()), [1, 6]);
}

#[test]
fn norms() {
    let f = Poly::parse(generated(&["sqrt(3)"]), "x", "x^2 + 1").unwrap();
    let (shift, shifted, norm) = square_free_norm(&f).unwrap();
    assert_eq!(
        (shift, shifted.to_string(), norm.to_string()),
        (1, "x**2 - 2*sqrt(3)*x + 4".into(), "x**4 - 4*x**2 + 16".into())
    );
    assert_eq!(square_free_norm(&(&f * &f)).unwrap_err().kind(), "PolynomialError");
}

#[test]
fn roots_belong_to_the_chosen_conjugate() {
    let field = generated(&["sqrt(2)", "I"]);
    let f = Poly::parse(field, "x", "(x - sqrt(2))^2*(x^2 + sqrt(2))*(x - I)*x*(x + sqrt(2) + 1/10^50)").unwrap();
    let roots = real_roots(&f, &RealIsolation::new()).unwrap();
    assert_eq!(
        roots.iter().map(|root| (root.center().signum(), root.multiplicity())).collect::<Vec<_>>(),
        [(-1, 1), (0, 1), (1, 2)]
    );
    assert_eq!(count_real_roots(&f, Some(&Rational::ZERO), None), Ok(2));
    let printed: Vec<_> =
        complex_roots(&f).unwrap().iter_mut().map(|root| root.to_decimal(2).unwrap().to_string()).collect();
    assert_eq!(printed, ["-1.4", "0", "1.4", "-1.2*I", "1.0*I", "1.2*I"]);
    let unplaced = Poly::parse(named("a^2 - 2"), "x", "x - a").unwrap();
    assert_eq!(count_real_roots(&unplaced, None, None).unwrap_err().kind(), "DomainError");
}
