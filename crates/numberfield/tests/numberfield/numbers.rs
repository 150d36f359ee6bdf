use crate::expr;
use monic_domains::{Control, Integer, Rational, SeededRng};
use monic_expr::Expr;
use monic_numberfield::*;
use proptest::prelude::*;
use std::time::Duration;

fn number(text: &str) -> AlgebraicNumber {
    text.parse().unwrap()
}

fn random_expr(depth: u32, rng: &mut SeededRng) -> Expr {
    const LEAVES: [&str; 8] = ["sqrt(2)", "I", "-3/2", "2^(1/3)", "sqrt(-3)", "cos(pi/5)", "exp(2*I*pi/3)", "sqrt(8)"];
    if depth == 0 {
        return expr(LEAVES[rng.below(LEAVES.len() as u64) as usize]);
    }
    let (a, b) = (random_expr(depth - 1, rng), random_expr(0, rng));
    match rng.below(5) {
        0 => a + b,
        1 => a * b,
        2 => a / (b + Expr::number(2)),
        3 => a.sqrt(),
        _ => (a - b).pow(2),
    }
}

proptest! {
    #[test]
    fn both_methods_give_a_polynomial_that_vanishes(seed: u64) {
        let value = random_expr(2, &mut SeededRng::new(seed));
        let (poly, exact) = (minpoly(&value).unwrap(), AlgebraicNumber::from_expr(&value).unwrap());
        prop_assert_eq!(&minpoly_by_groebner(&value).unwrap(), &poly);
        prop_assert!(monic_factor::univariate::is_irreducible(&poly).unwrap());
        let digits = exact.to_decimal(30).unwrap();
        prop_assert!(monic_rootisolation::nroots(&poly, 30).unwrap().contains(&digits));
        prop_assert_eq!(to_decimal(&value, 30).unwrap(), digits);
        prop_assert_eq!(AlgebraicNumber::from_expr(&exact.to_expr().unwrap()).unwrap(), exact);
    }

    #[test]
    fn trigonometric_values_match_floats(numer in -30i64..30, denom in 1i64..16) {
        let turn = Rational::new(numer, denom).unwrap();
        let angle = turn.to_f64() * std::f64::consts::PI;
        let is_near = |value: AlgebraicNumber, re: f64, im: f64| {
            let digits = value.to_decimal(15).unwrap();
            (digits.re().to_rational().to_f64() - re).hypot(digits.im().to_rational().to_f64() - im) < 1e-9
        };
        prop_assert!(is_near(AlgebraicNumber::cos_pi(&turn).unwrap(), angle.cos(), 0.0));
        prop_assert!(is_near(AlgebraicNumber::sin_pi(&turn).unwrap(), angle.sin(), 0.0));
        prop_assert!(is_near(AlgebraicNumber::exp_pi_i(&turn).unwrap(), angle.cos(), angle.sin()));
        prop_assert!(is_near(number("-1").pow(&turn).unwrap(), angle.cos(), angle.sin()));
        prop_assert!(AlgebraicNumber::tan_pi(&turn).map_or(*turn.denom() == 2, |value| is_near(value, angle.tan(), 0.0)));
    }
}

#[test]
fn hidden_equalities_are_found() {
    let equal = [
        ("sqrt(5 + 2*sqrt(6))", "sqrt(2) + sqrt(3)"),
        ("(2 + 11*I)^(1/3) + (2 - 11*I)^(1/3)", "4"),
        ("(-8)^(1/3)", "1 + sqrt(-3)"),
        ("(-8)^(-2/3)", "exp(-2*I*pi/3)/4"),
        ("(1 - sqrt(2))^(3/2)", "-I*(sqrt(2) - 1)^(3/2)"),
        ("(I^2)^(1/2)", "I"),
        ("exp(2*I*pi/7) + exp(4*I*pi/7) + exp(-6*I*pi/7)", "(sqrt(-7) - 1)/2"),
        ("sin(2*pi/7) + sin(4*pi/7) - sin(pi/7) + I*cos(pi/3)", "(sqrt(7) + I)/2"),
        ("GoldenRatio", "CRootOf(x^2 - x - 1, -1)"),
        ("CRootOf((x^2 + 1)*(x - 1)^2, 2)", "-I"),
        ("E^(I*pi/2)*sec(pi/3)*cot(pi/4)*csc(pi/2)", "2*I"),
        ("exp(0) + 0^(1/2) + 0.25", "5/4"),
        ("exp(2*I*pi/5)^(10^30 + 1)", "exp(2*I*pi/5)"),
    ];
    for (left, right) in equal {
        assert_eq!(number(left), number(right), "{left}");
        assert_eq!(is_zero(&(expr(left) - expr(right))), Ok(true));
        assert_eq!(is_zero(&(expr(left) - expr(right) + expr("1/10^400"))), Ok(false));
    }
}

#[test]
fn the_branch_is_right_beside_the_cut() {
    assert_eq!(number("sqrt(-1 + I/10^200)").to_decimal(2).unwrap().to_string(), "5.0e-201 + 1.0*I");
    assert_eq!(number("sqrt(-1 - I/10^200)").to_decimal(2).unwrap().to_string(), "5.0e-201 - 1.0*I");
    assert_eq!(to_decimal(&expr("1/4 + sqrt(-2)"), 1).unwrap().to_string(), "0.3 + 1*I");
}

#[test]
fn order_is_exact() {
    let (root, near) = (number("sqrt(2)"), number("sqrt(2 + 1/10^300)"));
    assert!(root.compare(&near).unwrap().is_lt() && root.compare(&number("2/sqrt(2)")).unwrap().is_eq());
    assert_eq!((root.checked_sub(&near).unwrap().sign(), number("I").sign()), (Some(-1), None));
    assert_eq!(root.compare(&number("I")).unwrap_err().kind(), "DomainError");
    assert_eq!(format!("{root:.3}"), "1.41");
    let roots = AlgebraicNumber::roots_of(&root.minimal_polynomial().pow(2).unwrap()).unwrap();
    assert_eq!(roots, [(-&root, 2), (root, 2)]);
}

#[test]
fn large_degrees_stay_within_reach() {
    let poly = minpoly(&expr("2^(22/109)*3^(42/109)*5^(90/109)")).unwrap();
    let constant = Integer::from(2).pow(22) * Integer::from(3).pow(42) * Integer::from(5).pow(90);
    assert_eq!((poly.degree(), -poly.coefficient(0)), (Some(109), constant));
    assert_eq!(number("sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17)").degree(), 128);
    assert_eq!(number("sqrt(2)/1009 + sqrt(3)/1013 + sqrt(5)").degree(), 8);
}

#[test]
fn bad_input_is_refused() {
    let cases = [
        ("NotAlgebraic", &["pi", "x + 1", "2^sqrt(2)", "cos(1)", "exp(pi)", "sin(pi^2)", "log(2)", "E"][..]),
        ("DivisionByZero", &["1/(sqrt(2)*sqrt(3) - sqrt(6))", "(sqrt(4) - 2)^(-1/2)", "tan(pi/2)", "1/(I*I + 1)"]),
        ("OptionError", &["CRootOf(x^2 - 2, 2)", "CRootOf(x^2 - 2, -3)"]),
        ("PolynomialError", &["CRootOf(y*z - 1, 0)"]),
        ("LimitExceeded", &["2^(1/10^12)", "(1 + sqrt(2))^(10^12)", "sqrt(2)^(10^30)", "cos(pi/10^20)"]),
    ];
    for (kind, texts) in cases {
        texts.iter().for_each(|text| assert_eq!(minpoly(&expr(text)).unwrap_err().kind(), kind, "{text}"));
    }
    assert!(Control::new().with_timeout(Duration::ZERO).run(|| minpoly(&expr("I + sqrt(2)"))).unwrap_err().gave_up());
}

#[test]
fn what_cancels_costs_no_minimal_polynomial() {
    let text = "(a + b)^2 - a^2 - 2*a*b".replace('a', "CRootOf(x^3 - x - 10^30, 1)").replace('b', "exp(I*pi/8)");
    assert_eq!(monic_numberfield::minpoly(&text.parse().unwrap()).unwrap().to_string(), "x**4 + 1");
}
