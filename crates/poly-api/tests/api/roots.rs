use crate::{expr, over, poly};
use monic::{Domain, Poly, Rational, Solutions, numberfield, solve};
use proptest::prelude::*;

/// The exact roots have the digits of the numerical ones.
fn check_roots(f: &Poly) {
    let exact = f
        .roots()
        .unwrap()
        .into_iter()
        .flat_map(|(root, k)| vec![numberfield::to_decimal(&root, 12).unwrap().to_string(); k as usize]);
    let (mut exact, mut numerical): (Vec<_>, Vec<_>) =
        (exact.collect(), f.nroots(12).unwrap().iter().map(ToString::to_string).collect());
    exact.sort();
    numerical.sort();
    assert_eq!(exact, numerical, "{f}");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(6))]

    #[test]
    fn radicals_are_the_roots(c in prop::collection::vec(-9i64..10, 4)) {
        check_roots(&poly(&format!("2*x^3 + {}*x^2 + {}*x + {}", c[0], c[1], c[2])));
    }
}

#[test]
fn no_root_is_left_out() {
    for text in
        ["(x^5 - x - 1)*(x - 2)^2", "(x + 1)^5 + 2", "x^7 - 1", "x^4 - 2*x^2 - 1", "x^4 + 4*x - 1", "x^6 + x^3 + 2"]
    {
        check_roots(&poly(text));
    }
    assert_eq!(Poly::parse("x^5 - sqrt(2)*x - 1", &over("QQ<sqrt(2)>")).unwrap().roots().unwrap().len(), 5);
    let general = poly("a*x^2 + b*x + c");
    assert!(
        general
            .roots()
            .unwrap()
            .iter()
            .all(|(root, _)| Domain::EX.parse(&format!("a*({root})^2 + b*({root}) + c")).unwrap().is_zero())
    );
    assert_eq!(Poly::parse("x^2 + 1", &over("GF(5)")).unwrap().roots(), Ok(vec![(expr("3"), 1), (expr("2"), 1)]));
}

#[test]
fn systems_have_finitely_many_none_or_infinitely_many_solutions() {
    let solved = |texts: &[&str]| {
        solve(&texts.iter().map(|text| poly(text)).collect::<Vec<_>>(), &Rational::new(1, 1_000_000).unwrap()).unwrap()
    };
    assert_eq!(solved(&["x*y - 1", "x"]), Solutions::None);
    assert!(matches!(solved(&["x*y - z"]), Solutions::Infinite { dimension: 2, .. }));
    // No linear form generates the local ring at these solutions.
    let Solutions::Finite { points, .. } = solved(&["(x^2 - 2)^2", "(y^3 - y^2 + y - 1)^2"]) else {
        panic!("there are six solutions")
    };
    assert_eq!(
        points.iter().map(|point| point.is_real()).collect::<Vec<_>>(),
        [true, true, false, false, false, false]
    );
    let [[low, high], _] = &points[1].coordinates()[0];
    assert!(
        low.pow(2) < 2.into()
            && high.pow(2) > 2.into()
            && points[1].coordinates()[1][0] == [Rational::ONE, Rational::ONE]
    );
}

#[test]
fn a_root_with_parameters_reads_back_and_evaluates() {
    let roots = |text: &str, name: &str| {
        let options = monic::Options::builder().names(&[name]).build().unwrap();
        let found = monic::Poly::parse(text, &options).unwrap().roots().unwrap();
        found.into_iter().map(|(root, _)| root).collect::<Vec<_>>()
    };
    let at = |value: &monic::Expr, name: &str, new: &monic::Expr| value.substitute(&[(crate::expr(name), new.clone())]);
    for (text, name, parameter, first) in [
        ("x^5 - a*x - 1", "x", "a", "CRootOf(x**5 - a*x - 1, 0)"),
        ("t^5 - x*t - 1", "t", "x", "CRootOf(x1**5 - x*x1 - 1, x1, 0)"),
        ("x^5 - a^4*x - a^5", "x", "a", "a*CRootOf(x**5 - x - 1, 0)"),
        ("(a + 1)^5*x^5 - a*(a + 1)*x - 3", "x", "a", "CRootOf(x**5 - a*x - 3, 0)/(a + 1)"),
    ] {
        let found = roots(text, name);
        assert_eq!(found[0].to_string(), first);
        for root in &found {
            let read = crate::expr(&root.to_string());
            assert!(monic::Domain::EX.convert(&at(&crate::expr(text), name, &read)).unwrap().is_zero(), "{root}");
        }
        for value in ["3", "sqrt(2)", "pi", "2 + I*pi"].map(crate::expr) {
            let digits =
                |root| monic::Domain::EX.convert(&at(root, parameter, &value)).unwrap().evalf(10).unwrap().to_string();
            let f = monic::Poly::new(&at(&crate::expr(text), parameter, &value), &Default::default()).unwrap();
            let mut expected: Vec<String> = f.nroots(10).unwrap().iter().map(ToString::to_string).collect();
            let mut actual: Vec<String> = found.iter().map(digits).collect();
            // A complex scale turns the roots, which changes their order.
            if !first.starts_with("CRootOf") || first.contains('/') {
                expected.sort();
                actual.sort();
            }
            assert_eq!(actual, expected, "{text} at {value}");
        }
    }
    for text in ["CRootOf(t^5 - a*t - 1, 0)", "CRootOf(x^5 - a*x, 0)", "CRootOf(x^5 - sin(x), 0)", "CRootOf(a, x, 0)"] {
        assert_eq!(crate::kind(monic::Domain::EX.parse(text)), "PolynomialError", "{text}");
    }
    assert_eq!(crate::kind(monic::Domain::EX.parse("CRootOf(x^5 - a*x - 1, 5)")), "OptionError");
}
