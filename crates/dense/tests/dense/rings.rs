use monic_dense::{DensePoly, DensePolyRing, RecursiveRing};
use monic_domains::{ZZ, axioms};
use monic_expr::ExprRing;

const SAMPLES: [&str; 5] = ["0", "-2", "x*y - 3", "(x + 2*y + 1)^6", "x^7 - y^2*x"];

#[test]
fn nested_rings_obey_the_axioms() {
    let nested = DensePolyRing::new(DensePolyRing::new(ZZ, "y"), "x");
    axioms::check_integral_domain(&nested, &SAMPLES.map(|text| nested.parse(text).unwrap()));
    let recursive = RecursiveRing::new(ZZ, &["x", "z", "y"]).unwrap();
    let samples = SAMPLES.map(|text| recursive.parse(text).unwrap());
    axioms::check_integral_domain(&recursive, &samples);
    for (text, f) in SAMPLES.iter().zip(&samples) {
        assert_eq!(nested.read(&recursive.to_expr(f)), nested.parse(text));
    }
}

#[test]
fn text_outside_the_ring_is_refused() {
    for (text, kind) in
        [("x/2", "CoercionFailed"), ("y", "CoercionFailed"), ("1/x", "PolynomialError"), ("sin(x)", "PolynomialError")]
    {
        assert_eq!(DensePoly::parse(ZZ, "x", text).map_err(|error| error.kind()), Err(kind), "{text}");
    }
    assert!(RecursiveRing::new(ZZ, &["x", "x"]).is_err());
}
