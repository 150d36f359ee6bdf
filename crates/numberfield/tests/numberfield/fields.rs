use crate::{any_field, element, expr, generated, named};
use monic_dense::{DenseArithmetic, DensePoly, schoolbook};
use monic_domains::{QQ, Ring, SeededRng, axioms};
use monic_expr::ExprRing;
use monic_numberfield::*;
use proptest::prelude::*;

const GENERATORS: [&[&str]; 10] = [
    &["sqrt(2)", "sqrt(3)"],
    &["sqrt(6)/2"],
    &["I", "2^(1/3)"],
    &["sqrt(1 + sqrt(2))"],
    &["1/sqrt(-12/5)"],
    &["exp(2*I*pi/5)"],
    &["cos(pi/7)", "sqrt(2)"],
    &["1/(1 + 12^(2/3))"],
    &["CRootOf(x^3 - x - 1, 1)"],
    &["(-2)^(1/3)"],
];

proptest! {
    #[test]
    fn arithmetic_and_invariants(seed: u64, bits in 1u64..80) {
        let rng = &mut SeededRng::new(seed);
        let field = any_field(rng);
        let samples: Vec<_> = (0..4).map(|_| element(&field, bits, rng)).chain([field.zero()]).collect();
        axioms::check_field(&field, &samples);
        prop_assert_eq!(field.mul_slices(&samples, &samples[1..]), schoolbook(&field, &samples, &samples[1..]));
        let a = &samples[0];
        let minimal = field.minimal_polynomial_of(a).unwrap();
        prop_assert!(field.is_zero(&minimal.embed_in(&field).evaluate(a)));
        let characteristic = norm(&DensePoly::new(field.clone(), vec![a.clone(), field.one()])).unwrap();
        prop_assert_eq!(field.norm(a).unwrap(), characteristic.coefficient(0));
        prop_assert_eq!(field.trace(a).unwrap(), characteristic.coefficient(field.degree() - 1));
        prop_assert_eq!(&field.element(&field.to_poly(a)), a);
        prop_assert_eq!(&field.read(&field.to_expr(a)).unwrap(), a);
    }

    #[test]
    fn radicals_are_read_back(seed: u64, generators in prop::sample::select(&GENERATORS[..])) {
        let field = generated(generators);
        let a = element(&field, 5, &mut SeededRng::new(seed));
        let printed = field.to_expr(&a).to_string();
        prop_assert_eq!(to_decimal(&expr(&printed), 20), field.value(&a).unwrap().to_decimal(20));
        prop_assert_eq!(field.find(&field.value(&a).unwrap()).unwrap(), Some(a.clone()));
        prop_assert_eq!(field.parse(&printed).unwrap(), a);
    }
}

#[test]
fn names_and_printing() {
    let field = generated(&["sqrt(2)", "7", "sqrt(3)", "sqrt(6)"]);
    assert_eq!(field.to_string(), "QQ<sqrt(2) + sqrt(3)>");
    assert_eq!(
        field.to_expr(&field.parse("sqrt(27/2) + 1/(1 + sqrt(2))").unwrap()).to_string(),
        "-1 + sqrt(2) + 3*sqrt(6)/2"
    );
    assert_eq!(field, generated(&["sqrt(5 + 2*sqrt(6))"]));
    assert_ne!(generated(&["sqrt(2)"]), generated(&["-sqrt(2)"]));
    assert_eq!(named("a^2/3 - 1/2").to_string(), "QQ<a: 2*a**2 - 3>");
    assert_eq!(NumberField::cyclotomic(4).unwrap().to_string(), "QQ<I>");
    assert_eq!(NumberField::cyclotomic(24).unwrap().degree(), 8);
    let cubic = NumberField::from_root(&DensePoly::parse(QQ, "x", "x^4 - 2*x").unwrap(), 1).unwrap();
    assert_eq!((cubic.to_string(), cubic), ("QQ<CRootOf(x**3 - 2, 0)>".into(), generated(&["2^(1/3)"])));
}

#[test]
fn membership_is_exact() {
    let field = generated(&["sqrt(6)"]);
    assert_eq!(field.parse("2*sqrt(2)*sqrt(3) + 1"), field.parse("(sqrt(2) + sqrt(3))^2 - 4"));
    assert_eq!(named("a^2 - 2").parse("a*sqrt(4)"), named("a^2 - 2").parse("2*a"));
    for text in ["sqrt(2)", "pi", "y", "I*sqrt(6)"] {
        assert_eq!(field.parse(text).unwrap_err().kind(), "CoercionFailed");
    }
    assert_eq!(field.parse("1/(sqrt(2)*sqrt(3) - sqrt(6))").unwrap_err().kind(), "DivisionByZero");
    for modulus in ["a^2 - 4", "3", "0", "(a^2 + 1)^2"] {
        assert_eq!(
            NumberField::new(&DensePoly::parse(QQ, "a", modulus).unwrap(), "a").unwrap_err().kind(),
            "DomainError"
        );
    }
}

#[test]
fn radicals_of_a_large_field_are_read() {
    let field = generated(&["sqrt(2)", "sqrt(3)", "sqrt(5)", "sqrt(7)", "sqrt(11)", "I"]);
    assert_eq!(field.to_expr(&field.parse("sqrt(-6)*sqrt(154)").unwrap()).to_string(), "2*sqrt(231)*I");
}

#[test]
fn signs_need_a_real_value() {
    let field = generated(&["sqrt(2)", "I"]);
    assert_eq!(field.sign(&field.parse("(1 - sqrt(2))^101").unwrap()), Ok(-1));
    assert_eq!(field.sign(&field.generator()).unwrap_err().kind(), "DomainError");
    let real = generated(&["sqrt(2)"]);
    assert!(real.compare(&real.parse("(1 - sqrt(2))^500").unwrap(), &real.zero()).unwrap().is_gt());
    assert_eq!(named("a^2 - 2").sign(&named("a^2 - 2").generator()).unwrap_err().kind(), "DomainError");
}

#[test]
fn embeddings_keep_values() {
    let (small, other) = (generated(&["1/sqrt(2)"]), generated(&["3^(1/3)"]));
    let large = small.join(&other).unwrap();
    assert_eq!((large.degree(), &small.join(&large).unwrap()), (6, &large));
    let image = FieldEmbedding::new(&small, &large).unwrap().apply(&small.parse("1/3 - sqrt(2)").unwrap());
    assert_eq!(image, large.parse("1/3 - sqrt(2)").unwrap());
    assert_eq!(FieldEmbedding::new(&small, &other).unwrap_err().kind(), "CoercionFailed");
    assert_eq!(small.join(&named("a^2 - 2")).unwrap_err().kind(), "UnificationFailed");
    assert_eq!(FieldEmbedding::all(&named("a^4 + 1"), &NumberField::cyclotomic(24).unwrap()).unwrap().len(), 4);
    let poly = field_isomorphism(&expr("sqrt(2)"), &expr("sqrt(2) + sqrt(3)")).unwrap().unwrap();
    assert_eq!(poly.to_string(), "x**3/2 - 9*x/2");
    assert_eq!(field_isomorphism(&expr("2^(1/3)"), &expr("(-2)^(1/3)")), Ok(None));
    let (field, element) = to_number_field(&expr("sqrt(2)"), &[expr("2^(1/4)")]).unwrap();
    assert_eq!(field.to_poly(&element).to_string(), "x**2");
    let found = primitive_element(&[expr("sqrt(2) + sqrt(3)"), expr("sqrt(5) - sqrt(3)")]).unwrap();
    assert_eq!((found.coefficients(), found.minimal_polynomial().degree()), (&[1.into(), 2.into()][..], Some(8)));
}

#[test]
fn a_matrix_may_be_singular_only_in_the_field() {
    use monic_numberfield::matrix::DenseMatrix;
    let field = NumberField::from_generators(&["sqrt(2)".parse().unwrap()]).unwrap();
    let rng = &mut monic_domains::SeededRng::new(1);
    let mut random = |height, width| {
        let entry = |_, _| field.parse(&format!("{} + {}*sqrt(2)/3", rng.integer(4), rng.integer(4))).unwrap();
        DenseMatrix::from_fn(field.clone(), height, width, entry).unwrap()
    };
    let (regular, singular) = (random(7, 7), random(7, 6) * random(6, 7));
    assert_eq!(&regular * regular.inverse().unwrap(), DenseMatrix::identity(field.clone(), 7).unwrap());
    assert!(singular.rank() == Ok(6) && singular.inverse().is_err() && field.is_zero(&singular.determinant().unwrap()));
}
