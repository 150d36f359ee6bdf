use monic_dense::DensePoly;
use monic_domains::{Control, Error, Limits, Ring, ZZ};
use monic_euclid::FractionField;
use monic_sparse::SparsePolyRing;

fn field() -> FractionField<monic_domains::IntegerRing> {
    FractionField::new(SparsePolyRing::new(ZZ, &["x"]).unwrap())
}

fn with_terms(terms: u64) -> Control {
    let mut limits = Limits::default();
    limits.terms = terms;
    Control::new().with_limits(limits)
}

#[test]
fn a_stopped_sum_leaves_its_target_as_it_was() {
    let (first, second) = ("t^2 + t/(x^2 + x + 1) + 1", "t^2 + t/(x^3 + x + 3) + 1");
    macro_rules! check {
        ($read:expr) => {
            let (mut f, g) = ($read(first).unwrap(), $read(second).unwrap());
            let outcome = with_terms(4).run(|| {
                f += &g;
                Ok(())
            });
            assert!(matches!(outcome, Err(Error::LimitExceeded(_))));
            assert_eq!(f, $read(first).unwrap());
            f -= &g;
            assert_eq!(f, $read(&format!("{first} - ({second})")).unwrap());
        };
    }
    check!(|text| DensePoly::parse(field(), "t", text));
    check!(|text| SparsePolyRing::new(field(), &["t"])?.parse(text));
}

#[test]
fn the_term_limit_bounds_a_short_product() {
    let f = SparsePolyRing::new(ZZ, &["x", "y", "z"]).unwrap().parse("(x + y + z + 1)^2").unwrap();
    assert!(matches!(with_terms(34).run(|| f.checked_mul(&f)), Err(Error::LimitExceeded(_))));
    assert_eq!(with_terms(35).run(|| f.checked_mul(&f)).map(|square| square.len()), Ok(35));
}

#[test]
fn the_printed_variable_is_not_a_parameter() {
    let f = DensePoly::parse(field(), "s", "s - x").unwrap();
    assert_eq!(format!("{f}|{f:>7}|{:3}|", f.coefficient(0)), "t - x|  t - x|-x |");
}

#[test]
fn fractions_have_operators_and_series() {
    let x = monic_euclid::Fraction::from(field().poly_ring().variable(0));
    let mut f = 1 / (&x - 1) - 2 / (&x * &x - 1);
    assert_eq!(f.to_string(), "1/(x + 1)");
    f *= -x.pow(-2).unwrap();
    assert_eq!(f.series(0, 3), Ok((-2, DensePoly::from_i64s(ZZ, &[-1, 1, -1]))));
    assert_eq!(f.checked_div(&x.field().zero()), Err(Error::DivisionByZero));
}
