use crate::{DOMAINS, expr, kind};
use monic::{Domain, Options, Rational, construct_domain};
use proptest::prelude::*;

fn domain(name: &str) -> Domain {
    name.parse().unwrap()
}

#[test]
fn names_and_elements_read_back() {
    for (name, sample) in DOMAINS {
        let (domain, a) = (domain(name), domain(name).parse(sample).unwrap());
        assert_eq!((domain.to_string().as_str(), domain.parse(&a.to_string()).as_ref()), (name, Ok(&a)));
        assert_eq!((&a * &a + &a).exquo(&a), Ok(&a + domain.one()), "{name}");
    }
    assert_eq!(domain(" qq < sqrt(3), sqrt(2) > [x]").base().unwrap().as_number_field().unwrap().degree(), 4);
    for bad in [
        "GF(0)",
        "GF(1)",
        "QQ<a: a^2 - 1>",
        "GF(2)<a: a^2 + 1>",
        "GF(6)(a)",
        "ZZ[",
        "ZZ[]",
        "ZZZ",
        "ZZ<sqrt(2)>",
        "RR_1",
    ] {
        assert_eq!(kind(bad.parse::<Domain>()), "DomainError", "{bad}");
    }
    assert!(["ZZ[x,x]", "ZZ[x](x)", "ZZ[2]"].iter().all(|bad| kind(bad.parse::<Domain>()) == "GeneratorsError"));
}

#[test]
fn domains_unify_in_either_order() {
    for (a, b, both) in [
        ("ZZ[t]", "QQ_I", "QQ_I[t]"),
        ("RR_90", "ZZ_I", "CC_90"),
        ("QQ(t)", "ZZ[t]", "ZZ(t)"),
        ("GF(7)", "ZZ", "GF(7)"),
        ("EX", "QQ(t)", "EX"),
    ] {
        assert_eq!([domain(a).unify(&domain(b)), domain(b).unify(&domain(a))], [Ok(domain(both)), Ok(domain(both))]);
    }
    assert_eq!(kind(domain("GF(5)").unify(&domain("GF(7)"))), "UnificationFailed");
    assert_eq!(
        domain("RR(a)").get_exact().unwrap().get_ring().unwrap().inject(&[expr("b")]).unwrap().drop(&[expr("a")]),
        Ok(domain("QQ[b]"))
    );
}

#[test]
fn the_smallest_domain_is_inferred() {
    for (value, name) in [
        ("(t^2 - 1)/(t - 1)", "ZZ[t]"),
        ("sqrt(4) + t - t", "ZZ"),
        ("I^2/2", "QQ"),
        ("exp(2*t)/t", "EX"),
        ("1/(t + I)", "ZZ_I(t)"),
    ] {
        assert_eq!(construct_domain(&[expr(value)], &Options::default()).unwrap().0.to_string(), name, "{value}");
    }
}

#[test]
fn expressions_simplify_to_zero_only_when_they_are() {
    let is_zero = |text: &str| Domain::EX.parse(text).unwrap().is_zero();
    let zeros = [
        "sqrt(2)^2 - 2",
        "x - sqrt(x)^2",
        "sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)",
        "exp(x)*exp(-x) + exp(I*pi)",
        "1/sqrt(x + 1) - sqrt(x + 1)/(x + 1)",
        "sqrt(-8) - 2*I*sqrt(2)",
    ];
    zeros.iter().for_each(|text| assert!(is_zero(text), "{text}"));
    [
        "sqrt(x^2) - x",
        "sqrt(x*y) - sqrt(x)*sqrt(y)",
        "sqrt(-x) - I*sqrt(x)",
        "(-8)^(1/3) + 2",
        "sqrt(exp(x)) - exp(x/2)",
        "sqrt(1/x) - 1/sqrt(x)",
    ]
    .iter()
    .for_each(|text| assert!(!is_zero(text), "{text}"));
}

#[test]
fn elements_have_the_usual_operations() {
    let [a, b] = ["-7", "2"].map(|text| Domain::ZZ.parse(text).unwrap());
    assert_eq!(a.div(&b).unwrap().map(|part| part.to_string()), ["-4", "1"]);
    assert_eq!(
        (kind(a.exquo(&b)), b.invert(&a.abs().unwrap()).unwrap().to_string(), a.abs().unwrap().log(2)),
        ("ExactQuotientFailed", "4".into(), Ok(2))
    );
    let fraction = domain("ZZ(t)").parse("(1 - t)/(2*t^2 - 2)").unwrap();
    assert_eq!(
        format!("{}, {}, {:?}", fraction.numer().unwrap(), fraction.denom(), fraction.sign()),
        "-1, 2*t + 2, Ok(-1)"
    );
    assert_eq!(Domain::RR.parse("pi + sqrt(2) - E").unwrap().to_string(), "1.837524387503843");
    assert_eq!(
        Domain::RR.parse("0.1").unwrap().is_close(&Domain::QQ.parse("1/9").unwrap(), &Rational::new(1, 50).unwrap()),
        Ok(true)
    );
}

proptest! {
    #[test]
    fn any_name_is_read_back_or_refused(name in "(ZZ|QQ|GF|RR_9|EX)([(\\[<](a|7|a:a\\^2-2|I|a,b|)[)\\]>]){0,2}") {
        if let Ok(parsed) = name.parse::<Domain>() {
            prop_assert_eq!(parsed.to_string().parse(), Ok(parsed));
        }
    }
}
