//! Quotients are read in the field of rational functions, so small input stays small.

use crate::{expr, in_x, kind, over};
use monic::domains::{QQ, SeededRng};
use monic::{Control, Domain, Expr, Limits, Options, Rational};
use proptest::prelude::*;

fn cancel(text: &str) -> String {
    monic::cancel(&expr(text), &Options::default()).unwrap().to_string()
}

fn nested(before: &str, depth: usize) -> String {
    format!("{}x{}", before.repeat(depth), ")".repeat(depth))
}

fn random_quotient(rng: &mut SeededRng, depth: u32) -> String {
    if depth == 0 {
        return ["x", "y", "(x + 1)", "(x^2 - 1)", "(2*x - y/3)", "6", "(x*y + y)"][rng.below(7) as usize].into();
    }
    let [a, b] = [depth - 1, depth / 2].map(|depth| random_quotient(rng, depth));
    match rng.below(5) {
        0 => format!("({a} + {b})"),
        1 => format!("({a}*{b})"),
        2 => format!("({a}^{}/{b}^2)", rng.below(4)),
        3 => format!("(-{a})^(-2)"),
        _ => format!("({a}/{b})"),
    }
}

proptest! {
    #[test]
    fn lowest_terms_keep_the_value(seed: u64) {
        let written = expr(&random_quotient(&mut SeededRng::new(seed), 3));
        let point = [("x", Rational::new(1009, 7).unwrap()), ("y", Rational::new(-997, 13).unwrap())];
        let expected = written.evaluate(&QQ, &point);
        for options in [Options::default(), in_x(), over("QQ")] {
            for operation in [monic::cancel, monic::factor] {
                prop_assert_eq!(operation(&written, &options).and_then(|found| found.evaluate(&QQ, &point)), expected.clone());
            }
        }
        // The normal form reduces by another route.
        let through_form = monic::cancel(&Domain::EX.convert(&written).unwrap().to_expr(), &Options::default());
        prop_assert_eq!(monic::cancel(&written, &Options::default()), through_form);
    }
}

#[test]
fn nested_and_long_quotients_are_reduced_at_each_step() {
    // The Fibonacci numbers 101, 100 and 99.
    let [high, middle, low] = ["573147844013817084101", "354224848179261915075", "218922995834555169026"];
    assert_eq!(cancel(&nested("1 + 1/(", 100)), format!("({high}*x + {middle})/({middle}*x + {low})"));
    let terms: Vec<String> = (0..200).map(|k| format!("1/((x + {k})*(x + {k} + 1))")).collect();
    assert_eq!(cancel(&terms.join(" + ")), "200/(x**2 + 200*x)");
    assert_eq!(cancel(&terms.join(" + ").replace('x', "sin(x)")), "200/(sin(x)**2 + 200*sin(x))");
    let roots = monic::Poly::from_equation(&expr(&format!("{} - 3", nested("1 + 1/(", 60))), &Options::default());
    assert_eq!(roots.unwrap().degree(), Some(1));
}

#[test]
fn shared_powers_cancel_before_they_are_expanded() {
    assert_eq!(cancel("(x + y)^1000000000/(x + y)^999999999"), "x + y");
    assert_eq!(cancel("(x^2 - 1)^1000000000/((x - 1)^1000000000*(x + 1)^1000000001)"), "1/(x + 1)");
    assert_eq!(cancel("(1 + sin(x))^1000000000/(1 + sin(x))^999999999"), "sin(x) + 1");
    for text in ["(x - x)^2/(x - x)", "1/(1/(x - x))", "(sin(x) - sin(x))^3/(sin(x) - sin(x))^2", "atanh(0)/atanh(0)"] {
        assert_eq!(kind(monic::cancel(&expr(text), &Options::default())), "DivisionByZero", "{text}");
    }
    let modular = |text| monic::cancel(&expr(text), &over("GF(7)")).map(|found| found.to_string());
    assert_eq!(modular("1/x^7 + (x + 1)^343/(x^49 + 1)^7").unwrap(), "(x**7 + 1)/x**7");
    assert_eq!(kind(modular("1 + 1/(7*x)")), "DivisionByZero");
}

#[test]
fn an_expression_that_would_grow_exponentially_is_refused() {
    let mut limits = Limits::default();
    limits.bytes = 1 << 22;
    let limited = |work: &dyn Fn() -> monic::Result<Expr>| kind(Control::new().with_limits(limits).run(work));
    assert_eq!(limited(&|| monic::expand(&expr(&nested("1/sqrt(1 + ", 30)), &Options::default())), "LimitExceeded");
    assert_eq!(limited(&|| monic::together(&expr(&nested("1 + 1/(", 100)))), "LimitExceeded");
    assert_eq!(limited(&|| monic::expand(&expr(&nested("sqrt(1 + ", 30)), &Options::default())), "no error");
}

#[test]
fn full_fractions_with_parameters_stay_short() {
    for text in ["1/(x^3 + x + a)", "1/(x^4 + x + a)", "x/(x^5 + a*x + b)"] {
        let parts = monic::apart_full(&expr(text), &in_x()).unwrap().to_expr();
        assert!(parts.to_string().len() < 2000, "{parts}");
        let at = [("x", "3"), ("a", "pi"), ("b", "2")].map(|(name, value)| (expr(name), expr(value)));
        let shifted = |value: &Expr| Domain::EX.convert(&(value.substitute(&at) + expr("I"))).unwrap().evalf(20);
        assert_eq!(shifted(&parts), shifted(&expr(text)), "{text}");
    }
}

#[test]
fn plain_fractions_have_a_gcd_and_an_lcm() {
    for [a, b, gcd, lcm] in [["2/7", "5/3", "1/21", "10"], ["-3/4", "9/10", "3/20", "9/2"], ["0", "-1/2", "1/2", "0"]] {
        let found =
            [monic::gcd, monic::lcm].map(|operation| operation(&expr(a), &expr(b), &Options::default()).unwrap());
        assert_eq!(found.map(|value| value.to_string()), [gcd, lcm]);
    }
}
