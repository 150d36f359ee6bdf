use crate::{expr, kind, over, poly};
use monic::{Options, Rational, series};

/// The values agree with SymPy's.
#[test]
fn expressions_have_their_series() {
    for (text, order, expected) in [
        ("1/(1 - x - x^2)", 4, "1 + x + 2*x**2 + 3*x**3 + O(x**4)"),
        ("cot(x)", 4, "1/x - x/3 - x**3/45 + O(x**4)"),
        ("(sin(tan(x)) - tan(sin(x)))/x^7", 1, "-1/30 + O(x)"),
        ("1/(exp(x^300) - 1)", 1, "1/x**300 - 1/2 + O(x)"),
        ("1/x^3 + 1/x", -1, "1/x**3 + O(x**(-1))"),
        ("sqrt(2 + x)", 2, "sqrt(2) + sqrt(2)*x/4 + O(x**2)"),
        ("sqrt(sin(x))", 3, "sqrt(x) - x**(5/2)/12 + O(x**3)"),
        ("acos(1 - 2*x)", 2, "2*sqrt(x) + x**(3/2)/3 + O(x**2)"),
        ("acos(1 - 2*x)", 1, "2*sqrt(x) + O(x)"),
        ("acos(1 - 2*x^3)", 2, "2*x**(3/2) + O(x**2)"),
        ("(1 + x)^(1/x)", 2, "E - E*x/2 + O(x**2)"),
        ("(1 + x)^a", 2, "1 + a*x + O(x**2)"),
        ("1/(a + x)", 2, "1/a - x/a**2 + O(x**2)"),
        ("2^x", 2, "1 + log(2)*x + O(x**2)"),
        ("tan(x + pi/4)", 3, "1 + 2*x + 2*x**2 + O(x**3)"),
        ("exp(0.1*x)", 3, "1.0 + 0.1*x + 0.005*x**2 + O(x**3)"),
        ("atanh(x) - asinh(x)", 4, "x**3/2 + O(x**4)"),
        ("x - x", 2, "O(x**2)"),
        ("sqrt(-1 - I*x)", 2, "-I + x/2 + O(x**2)"),
        ("sqrt(-1 - I*sin(x^30)^30)", 2, "-I + O(x**2)"),
        ("sqrt(-1 + a*x)", 2, "I - I*a*x/2 + O(x**2)"),
        ("sqrt(exp(I*x) + exp(-I*x) - 3)", 2, "I + O(x**2)"),
        ("log(-1 - I*x)", 2, "-I*pi + I*x + O(x**2)"),
        ("asin(x + (1 - x))", 2, "pi/2 + O(x**2)"),
        ("acos(sin(x)^2 + cos(x)^2)", 2, "O(x**2)"),
    ] {
        assert_eq!(
            series(&expr(text), order, &Options::default()).map(|found| found.to_string()),
            Ok(expected.into()),
            "{text}"
        );
    }
    assert_eq!(
        series(&expr("1/(1 - 2*x)"), 4, &over("GF(5)")).unwrap().to_expr().to_string(),
        "3*x**3 + 4*x**2 + 2*x + 1"
    );
}

#[test]
fn singularities_are_refused() {
    for (text, error) in [
        ("exp(1/x)", "DomainError"),
        ("log(x)", "DomainError"),
        ("atanh(1 - x)", "DomainError"),
        ("Abs(x)", "DomainError"),
        ("sqrt(-1 + I*a*x)", "DomainError"),
        ("1/(x - x)", "DivisionByZero"),
        ("1/(exp(x)*exp(-x) - 1)", "LimitExceeded"),
    ] {
        assert_eq!(kind(series(&expr(text), 3, &Options::default())), error, "{text}");
    }
    assert_eq!(kind(series(&expr("exp(x)"), 7, &over("GF(5)"))), "NotInvertible");
}

#[test]
fn series_in_characteristic_p_are_right_or_refused() {
    for (text, order, expected) in [
        ("log(1 + x^7)", 8, Ok("x**7 + O(x**8)")),
        ("atan(x^7) + asinh(x^14)", 15, Ok("x**7 + x**14 + O(x**15)")),
        ("exp(x^2)", 9, Ok("1 + x**2 + 4*x**4 + 6*x**6 + 5*x**8 + O(x**9)")),
        ("log(1 + x^(1/7))", 1, Ok("x**(1/7) + 3*x**(2/7) + 5*x**(3/7) + 5*x**(4/7) + 3*x**(5/7) + x**(6/7) + O(x)")),
        ("(1 + x^7)^(1/7)", 3, Err("NotInvertible")),
        ("(1 + x^21)^(1/7)", 3, Ok("1 + O(x**3)")),
        ("(1 + 7*x)^(1/7)", 2, Err("NotInvertible")),
        ("(1 + 49*x)^(1/7)", 9, Ok("1 + O(x**9)")),
        ("(7*x + x^7)^(1/7)", 3, Ok("x + O(x**3)")),
        ("exp(7*x + x^2)", 13, Ok("1 + x**2 + 4*x**4 + 6*x**6 + 5*x**8 + x**10 + 6*x**12 + O(x**13)")),
        ("(1 + x)^(1/7)", 1, Ok("1 + O(x)")),
        ("(1 + x)^(1/7)", 2, Err("NotInvertible")),
        ("log(1 + x)", 8, Err("NotInvertible")),
        ("log(1 + x^7)", 50, Err("NotInvertible")),
    ] {
        let found = series(&expr(text), order, &over("GF(7)")).map(|found| found.to_string());
        assert_eq!(found.as_deref().map_err(monic::Error::kind), expected, "{text}");
    }
    // Over QQ the term of degree 10 is 17/5, which the argument modulo 2 does not show.
    assert_eq!(kind(series(&expr("asin(2*x^2 + x^4)"), 12, &over("GF(2)"))), "NotInvertible");
}

#[test]
fn polynomials_are_series() -> monic::Result<()> {
    let f = poly("x + a*x^2");
    assert!(f.compose_series(&f.revert_series(5)?, 5)?.equals(&poly("x"))?);
    assert!((f.function_series("exp", 4)?.function_series("log", 4)?).equals(&f)?);
    assert!((&f + 4).pow_series(&Rational::new(1, 2)?, 2)?.equals(&poly("2 + x/4"))?);
    assert_eq!(f.series(2)?.to_string(), "x");
    assert_eq!(
        poly("1.0*x").div_series(&poly("0.3*x - 0.1*x^2"), 2)?.to_string(),
        "1.1111111111111112*x + 3.3333333333333335"
    );
    Ok(())
}

#[test]
fn dispersion_finds_the_shifts() {
    assert_eq!(poly("(x + a + 2)*(x^2 + 2*x + 2)").dispersionset(&poly("(x + a)*(x^2 + 1)")).unwrap(), [1, 2]);
    assert_eq!(poly("x + sqrt(2) + 3").dispersion(&poly("x^2 - 2")), Ok(Some(3.into())));
    assert_eq!(poly("x + 1/2").dispersion(&poly("x")), Ok(None));
}
