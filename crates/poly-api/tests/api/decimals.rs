//! Decimals are exact, and results are rounded once.

use crate::{expr, over, poly};
use monic::{Domain, Options, Poly, Rational};
use proptest::prelude::*;

type Operation = fn(&Poly, &Poly) -> monic::Result<Poly>;

const OPERATIONS: [Operation; 10] = [
    Poly::checked_mul,
    Poly::checked_sub,
    Poly::compose,
    Poly::resultant,
    Poly::rem,
    Poly::prem,
    Poly::lcm,
    |f, _| f.pow(3),
    |f, _| f.discriminant(),
    |f, g| f.checked_mul(g)?.exquo(g)?.integrate(),
];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(12))]

    #[test]
    fn each_result_is_the_exact_one_rounded(c in prop::collection::vec(1u32..100_000, 4)) {
        let texts = [format!("(x - 0.{})^2*(x + {}.3*a)", c[0], c[1]), format!("(0.{}*x + 1/3)*(x - 0.{})", c[2], c[0])];
        for (rounded, exact, a) in [("RR", "QQ", "1"), ("CC", "QQ_I", "I"), ("RR[a]", "QQ[a]", "a"), ("RR_30(a)", "QQ(a)", "a")] {
            let domain: Domain = rounded.parse().unwrap();
            let remembering = Options::builder().domain(domain.clone()).exact_decimals(true).build().unwrap();
            let read = |options: &Options| texts.each_ref().map(|text| Poly::parse(&text.replace('a', a), options).unwrap());
            let ([f, g], [exact_f, exact_g]) = (read(&remembering), read(&over(exact)));
            prop_assert_eq!(Ok(read(&over(rounded))[0].clone()), exact_f.set_domain(&domain));
            for operation in OPERATIONS {
                let found = operation(&f, &g).unwrap();
                prop_assert_eq!(operation(&exact_f, &exact_g).unwrap().set_domain(&found.domain()), Ok(found));
            }
        }
    }

    #[test]
    fn an_element_is_the_nearest_f64(value in -1e300..1e300f64, numer in 1i64..1 << 53, denom in 1i64..1 << 53) {
        prop_assert_eq!(Domain::RR.parse(&format!("{value:e}")).unwrap().to_f64(), Ok(value));
        let quotient = Domain::QQ.convert(&Rational::new(numer, denom).unwrap().into()).unwrap();
        prop_assert_eq!(quotient.to_f64(), Ok(numer as f64 / denom as f64));
        prop_assert_eq!(Domain::EX.parse(&format!("sqrt({numer})")).unwrap().to_f64(), Ok((numer as f64).sqrt()));
    }
}

#[test]
fn free_functions_round_only_their_result() {
    let none = Options::default();
    let shown = |result: monic::Result<monic::Expr>| result.unwrap().to_string();
    assert!(shown(monic::expand(&expr("(x^2 + 1000.0*x + 1)^6"), &none)).starts_with("1.0*x**12 + 6000.0*x**11"));
    assert_eq!(
        shown(monic::gcd(&expr("(x - 1.0/3)*(x + 0.7)"), &expr("3*x - 1"), &none)),
        "1.0*x - 0.3333333333333333"
    );
    assert_eq!(shown(monic::factor(&expr("x^2 - 2.0*sqrt(2)*x + 2"), &none)), "(1.0*x - 1.4142135623730951)**2");
    assert_eq!(
        shown(monic::factor(&expr("(0.1*x + 0.3)/(0.7*x^2 - 6.3)"), &none)),
        "0.14285714285714285/(1.0*x - 3.0)"
    );
    assert_eq!(shown(monic::factor(&expr("x^2 + 4"), &over("CC"))), "(1.0*x - 2.0*I)*(1.0*x + 2.0*I)");
    assert_eq!(shown(monic::discriminant(&expr("(x/3 + 0.1)^2"), &none)), "0");
    assert_eq!(Poly::parse("x - a/2", &over("RR(a)")).unwrap().to_string(), "1.0*x - 0.5*a");
    let parts = monic::apart_full(&expr("(s + 3)/(s^2 + 2.0*s + 5)"), &none).unwrap();
    assert_eq!(format!("{:?}", parts.fractions[0].1), "1.0*s + 1.0 + 2.0*I in CC[s]");
}

#[test]
fn a_plain_polynomial_is_what_it_prints() {
    let third = Poly::parse("x/3", &over("RR")).unwrap();
    assert_eq!(&third + &third + &third, poly("0.9999999999999999*x"));
    assert_eq!(poly("0.1*x") + poly("0.2*x"), poly("0.3*x"));
    let basis = monic::groebner(&[expr("x^2 + y^2 - 1"), expr("x*y - 0.3")], &Options::default()).unwrap();
    assert_eq!([poly("x*y - 0.3"), poly("x*y - 0.31")].map(|f| basis.contains(&f)), [Ok(true), Ok(false)]);
}
