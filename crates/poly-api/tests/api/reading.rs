//! A result depends on an expression's value, and not on how it is written.

use crate::{DOMAINS, expr, kind, over, poly};
use monic::{Basis, Domain, Expr, Options, Poly};
use proptest::prelude::*;

/// Sums, products and squares of `x`, `y`, small integers and `C`, which stands for a coefficient.
fn templates() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![Just("x".to_string()), Just("y".into()), Just("(C)".into()), "[1-4]"];
    leaf.prop_recursive(3, 6, 2, |inner| {
        (inner.clone(), 0..4, inner).prop_map(|(a, operation, b)| match operation {
            0 => format!("({a} + {b})"),
            1 => format!("({a} - {b})"),
            2 => format!("{a}*{b}"),
            _ => format!("({a} + {b})^2"),
        })
    })
}

/// What the main operations print for a polynomial that has the factor `other`.
fn results(f: &Expr, other: &Expr, options: &Options) -> Vec<String> {
    let shown =
        |result: monic::Result<Expr>| result.map_or_else(|error| error.kind().into(), |value| value.to_string());
    vec![
        shown(monic::expand(f, options)),
        shown(monic::factor(f, options)),
        shown(monic::gcd(f, other, options)),
        shown(monic::div(f, other, options).map(|[quotient, _]| quotient)),
        shown(monic::resultant(f, &expr("x - y - 1"), options)),
        shown(monic::cancel(&(f / other), options)),
    ]
}

fn check_forms_agree(template: &str, coefficient: &str, options: &Options) -> Result<(), TestCaseError> {
    let other = expr(&format!("x + ({coefficient})*y + 1"));
    let written = &(expr(&template.replace('C', coefficient)) + expr("x^9")) * &other;
    let Ok(expansion) = Domain::EX.convert(&written).map(|value| value.to_expr()) else {
        return Err(TestCaseError::fail("EX"));
    };
    let expected = results(&written, &other, options);
    prop_assert!(
        expected.iter().all(|result| !result.ends_with("Error") && !result.ends_with("Failed")),
        "{expected:?}"
    );
    prop_assert_eq!(&results(&expansion, &other, options), &expected, "{} expanded", &written);
    let f = Poly::new(&written, options).unwrap();
    prop_assert_eq!(Poly::parse(&f.to_string(), options), Ok(f.clone()));
    prop_assert_eq!(Poly::new(&expansion, options), Ok(f.clone()));
    // Rounding loses nothing while the decimals are short.
    if f.domain().is_exact() || Domain::EX.parse(&format!("{f} - ({expansion})")).unwrap().is_zero() {
        prop_assert_eq!(&results(&expr(&f.to_string()), &other, options), &expected, "{} printed", &written);
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3))]

    #[test]
    fn an_expression_its_expansion_and_its_printed_form_agree_in_each_domain(template in templates()) {
        let more = [("RR", "1.2"), ("CC", "0.3 + 0.7*I"), ("RR[a]", "0.1*a"), ("RR(a)", "0.3/a"), ("QQ<12^(1/3)>", "12^(1/3)")];
        for (name, coefficient) in DOMAINS.into_iter().chain(more) {
            let options = Options::builder().gens([expr("x"), expr("y")]).domain(name.parse().unwrap()).build().unwrap();
            check_forms_agree(&template, coefficient, &options)?;
        }
    }

    #[test]
    fn they_agree_where_the_domain_is_inferred(template in templates()) {
        for coefficient in ["1/3", "I", "sqrt(-2)", "log(12)", "1/pi", "sqrt(t + 1)", "exp(t)^(1/3)", "cos(pi/5)"] {
            check_forms_agree(&template, coefficient, &Options::default())?;
        }
    }
}

proptest! {
    #[test]
    fn expanded_text_reads_as_its_tree_does(
        text in "-?([0-9]{1,22}(/[0-9])?\\*)?[xy](\\^[0-9])?( [-+] (-?[0-9]{1,2}\\*)?(x|y|x1|E|e|re)(\\*\\*[0-9])?(\\*[xz])?(/[0-9]{1,2})?){0,3}",
        name in "ZZ|QQ|GF\\(7\\)|GF\\(6\\)|ZZ_I|QQ\\[z\\]|RR|",
    ) {
        let options = if name.is_empty() { Options::default() } else { over(&name) };
        let by_tree = text.parse().and_then(|tree| Poly::parallel(&[tree], &options));
        prop_assert_eq!(Poly::parse_all(&[&text], &options), by_tree);
    }
}

#[test]
fn generators_that_cancel_are_dropped() {
    for (text, described) in [
        ("x*y - x*(y - 1)", "x in ZZ[x]"),
        ("(x + sqrt(t + 1))*(x - sqrt(t + 1))", "x**2 - t - 1 in ZZ[x,t]"),
        ("theta/pi", "theta/pi in ZZ(pi)[theta]"),
        ("pi*theta", "theta*pi in ZZ[theta,pi]"),
        ("(x^2 - 2)/(x - sqrt(2))", "x + sqrt(2) in EX[x]"),
        ("0*x", "0 in ZZ[x]"),
    ] {
        assert_eq!(format!("{:?}", poly(text)), described);
    }
    assert_eq!(Poly::parse("7*x/7", &over("GF(7)")).unwrap().to_string(), "x");
    assert_eq!(kind(Poly::parse("x/7", &over("GF(7)"))), "DivisionByZero");
}

#[test]
fn a_field_takes_every_expression_whose_value_it_holds() {
    for (name, text, value) in [
        ("QQ", "sqrt(3 + 2*sqrt(2)) - sqrt(2) + log(1)", "1"),
        ("ZZ_I", "sqrt(2)*sqrt(I)", "1 + I"),
        ("QQ<sqrt(6)>", "(sqrt(2) + sqrt(3))^2 + pi - pi", "5 + 2*sqrt(6)"),
        ("QQ<sqrt(5)>", "4*cos(pi/5)*Abs(I)", "1 + sqrt(5)"),
        ("ZZ(t)", "(sqrt(t) + 1)*(sqrt(t) - 1)/(2*t)", "(t - 1)/(2*t)"),
        ("ZZ[t]", "t/2 + t*cos(pi/3)", "t"),
    ] {
        assert_eq!(name.parse::<Domain>().unwrap().parse(text).unwrap().to_string(), value, "{text}");
    }
    assert_eq!(kind("ZZ[t]".parse::<Domain>().unwrap().parse("t*cos(pi/3)")), "CoercionFailed");
}

#[test]
fn a_named_generator_is_not_folded() {
    let options = Options::builder().gens([expr("log(4)"), expr("sqrt(4*t + 4)")]).build().unwrap();
    let f = Poly::parse("log(4)^2*sqrt(4*t + 4)", &options).unwrap();
    assert_eq!((f.degrees(), f.domain()), (vec![2, 1], Domain::ZZ));
}

#[test]
fn generators_and_parameters_change_places() {
    let f = poly("x^2*y/3 + a*y + a^2*x");
    let nested = f.eject(&[expr("a"), expr("y")]).unwrap();
    assert_eq!(format!("{nested:?}"), "y*x**2/3 + a**2*x + a*y in QQ[a,y][x]");
    assert_eq!(nested.inject().unwrap().set_gens(f.gens()), Ok(f.clone()));
    assert_eq!(&nested - &f, &f - &f);
    assert_eq!(kind(f.set_gens(&[expr("x"), expr("y")])), "CoercionFailed");
    assert_eq!(kind(Poly::parse("x/a", &over("ZZ(a)")).unwrap().inject()), "PolynomialError");
}

#[test]
fn a_basis_keeps_its_own_generators() {
    let in_y_x = Options::builder().gens([expr("y"), expr("x")]).build().unwrap();
    let basis = monic::groebner(&[expr("y - a*x^2"), expr("x^3 - 1")], &in_y_x).unwrap();
    assert_eq!(basis.reduce(&poly("x*y*z")).unwrap().1.to_string(), "a*z");
    assert_eq!([&poly("x*y - a"), &poly("x*y - 1")].map(|f| basis.contains(f)), [Ok(true), Ok(false)]);
    let modulo_7 = Options::builder().modulus(7).build().unwrap();
    let basis = Basis::new(&[poly("x^2 + 3"), poly("x + 2")], &modulo_7).unwrap();
    assert_eq!(format!("{:?}", basis.polys().unwrap()), "[x + 2 in GF(7)[x]]");
    assert_eq!(kind(Basis::new(&[Poly::parse("x + 2", &over("GF(5)")).unwrap()], &modulo_7)), "UnificationFailed");
}

#[test]
fn components_stay_in_the_domain() {
    for (name, text, degrees) in [
        ("ZZ_I", "((1 + I)*x^2 + x)^2 + 1", [2, 2]),
        ("GF(2)(a)", "x^4 + a*x^2", [2, 2]),
        ("ZZ[a]", "(a*x^3 + 2*x + 1)^2", [2, 3]),
    ] {
        let f = Poly::parse(text, &over(name)).unwrap();
        let parts = f.decompose().unwrap();
        assert_eq!(parts.iter().map(Poly::degree).collect::<Vec<_>>(), degrees.map(Some), "{name}");
        assert_eq!(parts[0].compose(&parts[1]), Ok(f), "{name}");
    }
}

#[test]
fn parameters_nest_over_ex() {
    for name in ["EX[t](y)", "EX(t)(y)", "EX[t][y]", "EX[t][u](y)"] {
        let domain: Domain = name.parse().unwrap();
        let value = Domain::EX.parse("sqrt(2)*t*y/3").unwrap();
        assert_eq!(domain.convert_from(&value), domain.parse("sqrt(2)*t*y/3"), "{name}");
    }
    let options = Options::builder().gens([expr("x"), expr("y")]).build().unwrap();
    let [f, modulus] = ["t*x + 0.5*sqrt(2)", "x^2"].map(|text| Poly::parse(text, &options).unwrap());
    assert_eq!(f.invert(&modulus).unwrap().degree(), Some(1));
    let f = Poly::parse("t*x*y + sqrt(2)", &over("EX[t]")).unwrap();
    assert_eq!(f.sturm().unwrap().len(), 2);
}
