//! Constants are numbers, and radicals are algebraic.

use crate::{expr, in_x, kind, over, poly};
use monic::{Domain, Options, Poly};
use proptest::prelude::*;

fn value(text: &str) -> String {
    Domain::EX.parse(text).unwrap().to_string()
}

#[test]
fn trivial_values_fold() {
    for (text, folded) in [
        ("log(1) + sin(0*pi) + cot(pi/4) + cosh(0)", "2"),
        ("exp(-1)*E + exp(I*pi) + exp(2*log(3))", "9"),
        ("Abs(3 + 4*I) + Abs(3 - pi) + re(2 + I) + im(sqrt(-4))", "6 + pi"),
        ("log(-12/5)", "I*pi + 2*log(2) + log(3) - log(5)"),
        ("log(exp(sqrt(2))) + log(sqrt(E))", "1/2 + sqrt(2)"),
        ("asin(1/2) + acos(-1) + atan(2 - sqrt(3))", "5*pi/4"),
        ("sinh(log(2)) + sin(asin(t))", "t + 3/4"),
        ("sqrt(4*t + 4) - 2*sqrt(t + 1) + 6^t - 2^t*3^t", "0"),
        ("1/(1 + sqrt(2))", "-1 + sqrt(2)"),
        ("8*cos(pi/7)^3 - 4*cos(pi/7)^2 - 4*cos(pi/7)", "-1"),
    ] {
        assert_eq!(value(text), folded, "{text}");
    }
    let errors = ["log(0)", "tan(pi/2)", "atan(I)", "1/(log(4) - 2*log(2))"].map(|text| kind(Domain::EX.parse(text)));
    assert_eq!(errors, ["DomainError", "DivisionByZero", "DivisionByZero", "DivisionByZero"]);
}

proptest! {
    #[test]
    fn balls_agree_with_floating_point(numer in 1i32..64, negative: bool) {
        let x = f64::from(if negative { -numer } else { numer }) / 64.0;
        for (text, expected) in [
            ("exp(40*X)", (40.0 * x).exp()),
            ("sin(1000*X) + tan(X)", (1000.0 * x).sin() + x.tan()),
            ("sec(X)*sinh(X)/tanh(X)", x.cosh() / x.cos()),
            ("log(2 + X*sqrt(3))", (2.0 + x * 3f64.sqrt()).ln()),
            ("asin(X) + 3*acos(X) + atan(9*X)", x.asin() + 3.0 * x.acos() + (9.0 * x).atan()),
            ("im(log(X + I/3))", (1.0f64 / 3.0).atan2(x)),
            ("pi^X*Abs(X + pi*I)", std::f64::consts::PI.powf(x) * x.hypot(std::f64::consts::PI)),
        ] {
            let found = Domain::EX.parse(&text.replace('X', &format!("({x})"))).unwrap().to_f64().unwrap();
            prop_assert!((found - expected).abs() <= 1e-13 * (1.0 + expected.abs()), "{text} at {x}: {found}");
        }
    }
}

#[test]
fn digits_are_correctly_rounded() {
    let digits =
        |text: &str, count| Domain::EX.parse(text).and_then(|value| value.evalf(count)).map(|value| value.to_string());
    for (text, count, rounded) in [
        ("pi", 40, "3.141592653589793238462643383279502884197"),
        ("exp(pi*sqrt(163)) - 640320^3 - 744", 5, "-7.4993e-13"),
        ("pi*sqrt(2 + 1/10^100) - pi*sqrt(2)", 3, "1.11e-100"),
        ("1/4 + pi*I", 1, "0.3 + 3.0*I"),
        ("I*log(2)", 3, "0.693*I"),
        ("exp(I) + exp(-I)", 4, "1.081"),
        ("sqrt(3 - pi)", 4, "0.3763*I"),
    ] {
        assert_eq!(digits(text, count).unwrap(), rounded, "{text}");
    }
    assert_eq!(digits("sin(1)^2 + cos(1)^2 - 1", 5).unwrap(), "0");
    assert_eq!(kind(digits("atan(1/2) + atan(1/3) - pi/4", 5)), "LimitExceeded");
    assert_eq!(kind(Domain::RR.parse("sqrt(3 - pi)")), "CoercionFailed");
}

#[test]
fn radicals_are_algebraic() {
    for root in [
        "sqrt(t + 1)",
        "sqrt(t^2 + 1)",
        "sqrt(1 + pi)",
        "(b^2 - 4*a*c)^(1/2)",
        "(1/t + t)^(1/3)",
        "sqrt(1 + sqrt(t + 1))",
    ] {
        let read = |text: &str| Poly::parse(&text.replace('R', &format!("({root})")), &in_x()).unwrap();
        let f = read("(x - R)^2*(x + R)");
        assert_eq!(
            f.gcd(&read("x^6 - R^6")).unwrap().to_expr(),
            read("x^2 - R^2").set_domain(&Domain::EX).unwrap().to_expr()
        );
        for found in [f.factor_list().unwrap(), f.sqf_list().unwrap()] {
            let double = found.factors.iter().find(|(_, multiplicity)| *multiplicity == 2).unwrap();
            assert_eq!((found.factors.len(), (&double.0 - read("x - R")).is_zero()), (2, true), "{root}");
        }
        assert_eq!(kind(read("x - R").invert(&read("x^6 - R^6"))), "NotInvertible", "{root}");
        assert_eq!(value(&format!("({})*({f})", read("1").apart(&f).unwrap())), "1", "{root}");
    }
    let gcd = |f, g| monic::gcd(&expr(f), &expr(g), &Options::default()).unwrap().to_string();
    assert_eq!(gcd("x - sqrt(pi^2 + 2*pi + 1)", "x - pi - 1"), "x - 1 - pi");
    assert_eq!(gcd("x - sqrt(pi^2 + 2*pi + 1)", "x + pi + 1"), "1");
}

#[test]
fn roots_take_constants() {
    let roots = |text, digits| poly(text).nroots(digits).unwrap().iter().map(ToString::to_string).collect::<Vec<_>>();
    assert_eq!(roots("(x^2 - pi)*(x - E)^2", 6), ["-1.77245", "1.77245", "2.71828", "2.71828"]);
    assert_eq!(roots("(x - 1/4)^2 + pi", 1), ["0.3 - 2*I", "0.3 + 2*I"]);
    assert_eq!(roots("(x - pi*I)*(x - log(2))", 3), ["0.693", "3.14*I"]);
    assert_eq!(roots("(x - pi)^2 + 1/10^60", 2), ["3.1 - 1.0e-30*I", "3.1 + 1.0e-30*I"]);
    let count = |text, low, high| poly(text).count_roots(Some(&expr(low)), Some(&expr(high)));
    assert_eq!(count("x^2 - 2", "-sqrt(2)", "sqrt(2)"), Ok(2));
    assert_eq!(count("x^2 - 2", "-sqrt(2) + 1/10^50", "pi"), Ok(1));
    assert_eq!(count("x^2 - pi", "sqrt(pi)", "2"), Ok(1));
    assert_eq!(count("x^4 + 1", "sqrt(2)/2", "1 + I*sqrt(2)/2"), Ok(1));
    assert_eq!(kind(count("x", "pi", "E")), "OptionError");
    assert_eq!(kind(poly("x - pi").complex_intervals(None)), "DomainError");
}

#[test]
fn real_roots_round_as_all_roots_do() {
    for text in ["(16*x^2 - 1)*(x^2 + 1)*x", "(20*x - 3)*(x^2 - 2)", "(x - 1/4)*(x - sqrt(3))", "(x - 1/4)*(x^2 + pi)"]
    {
        for digits in [1, 2, 20] {
            let all = poly(text).nroots(digits).unwrap();
            let real = all.iter().filter(|root| root.im().significand().is_zero()).map(|root| root.re().clone());
            assert_eq!(poly(text).real_nroots(digits).unwrap(), real.collect::<Vec<_>>(), "{text}");
        }
    }
}

#[test]
fn full_partial_fractions_add_up() {
    for text in
        ["1/(x^2 - 2)^2", "x^4/(x^3 - 2)", "1/((x^3 + x + 1)*x)", "(x + 1)/(x^2 - a)", "1/(x^2 + sqrt(2)*x + 1)"]
    {
        let parts = monic::apart_full(&expr(text), &in_x()).unwrap();
        assert!(parts.fractions.iter().all(|(numer, denom, _)| numer.is_constant() && denom.degree() == Some(1)));
        let difference = (parts.to_expr() - expr(text)).substitute(&[(expr("x"), expr("3"))]);
        assert_eq!(value(&difference.to_string()), "0");
    }
    assert_eq!(kind(monic::apart_full(&expr("1/(x^2 + 1)"), &over("GF(3)"))), "DomainError");
    assert_eq!(monic::apart_full(&expr("1/(x^2 + 1)"), &over("GF(5)")).unwrap().to_string(), "1/(x + 2) + 4/(x + 3)");
}
