use crate::{expr, kind, over, poly};
use monic::domains::SeededRng;
use monic::numberfield::{AlgebraicNumber, is_zero};
use monic::{Equations, Options, Rational, Result, Solutions};
use proptest::prelude::*;

fn solve_with(system: &str, options: &Options) -> Result<Solutions> {
    Equations::new(&monic::expr::parse_list(system)?, options)?.with_components(true).solve()
}

fn solve(system: &str) -> Result<Solutions> {
    solve_with(system, &Options::default())
}

fn unknowns(names: &str) -> Options {
    Options::builder().gens(names.split(' ').map(expr)).build().unwrap()
}

fn shown(solutions: Result<Solutions>) -> String {
    format!("{:.4}", solutions.unwrap()).replace('\n', "; ")
}

#[test]
fn equations_are_read_as_written() {
    for (system, expected) in [
        ("(x - 1.2)^2, y^3", "x = 6/5, y = 0 (multiplicity 6)"),
        ("x^2 = sqrt(2)", "x = -1.1892; x = 1.1892"),
        ("x = sqrt(2)*sqrt(3), y = x - sqrt(6) + I^2", "x = 2.4495, y = -1"),
        ("x = I, y = I*x", "x = 1.0000*I, y = -1"),
        ("(x^2 - 1)/(x - 1) = 2", "no solutions"),
        ("1/(1 + 1/x) = 0", "no solutions"),
        ("(x - 2)^2/x", "x = 2 (multiplicity 2)"),
        ("sqrt(x + 1) + sqrt(x - 4) = 5", "x = 8"),
        ("sqrt(x + 1) + sqrt(1 + x)", "x = -1"),
        ("sqrt(x) = 2*I", "x = -4"),
        ("sqrt(x) = -2*I", "no solutions"),
        ("x^(-2/3) = 4", "x = 1/8"),
        ("x - pi, x - 3", "no solutions"),
        ("x^2 - 2*pi*x + pi^2, y = 1/2", "x = 3.1416, y = 1/2 (multiplicity 2)"),
        ("x^2 = exp(2), y = sqrt(x)", "x = 2.7183, y = 1.6487; x = -2.7183, y = 1.6487*I"),
        ("x = 2^(1/3), y^2 = x^3", "x = 1.2599, y = -1.4142; x = 1.2599, y = 1.4142"),
        ("x^2 + I*pi*x + 1", "x = -3.4329*I; x = 0.2913*I"),
    ] {
        assert_eq!(shown(solve(system)), expected, "{system}");
    }
    assert_eq!(monic::solve(&[poly("x - pi"), poly("x - 3")], &Rational::ONE), Ok(Solutions::None));
    assert_eq!(shown(monic::solve(&[poly("2*sin(x) - 1")], &Rational::ONE)), "sin(x) = 1/2");
}

#[test]
fn realness_concerns_only_the_unknowns() {
    let real = |system: &[&str]| Equations::parse(system).unwrap().with_real(true).solve().unwrap().points().len();
    assert_eq!(real(&["sqrt(x) = sqrt(y)", "x + y = -2*sqrt(2)"]), 1);
    assert_eq!(real(&["(x^2 - 2)*(x - I)"]), 2);
    assert_eq!(real(&["x^3 = pi"]), 1);
    assert_eq!(real(&["x^2 + 10^-80"]), 0);
}

#[test]
fn coordinates_convert() {
    let solutions = solve("10^60*x^2 = 2, y^2 = -3, z^5 - z = 1").unwrap();
    let point = solutions.points().iter().find(|point| point.get("z").unwrap().to_f64().is_ok()).unwrap();
    let [x, y, z] = ["x", "y", "z"].map(|name| point.get(name).unwrap());
    assert!((x.to_f64().unwrap().abs() * 1e30 / std::f64::consts::SQRT_2 - 1.0).abs() < 1e-15);
    assert_eq!(y.to_complex_f64().unwrap().map(f64::abs), [0.0, 3f64.sqrt()]);
    assert_eq!((kind(y.to_f64()), kind(point.get("w"))), ("CoercionFailed", "GeneratorsError"));
    assert_eq!(z.to_expr().unwrap().to_string(), "CRootOf(x**5 - x - 1, 0)");
    assert_eq!(z.to_algebraic(), AlgebraicNumber::from_expr(&z.to_expr().unwrap()));
    assert_eq!(format!("{z:.30}"), "1.167303978261418684256045899855");

    let exact = |system| solve(system).unwrap().points()[0].get("x").unwrap().to_expr().unwrap().to_string();
    assert_eq!(exact("16*pi^2*(x - 2)^2 = 9"), "2 - 3/(4*pi)");
    assert!(!exact("x*sqrt(2) + y*sqrt(3) = 1, x - y = 2^(1/3)").contains("CRootOf"));
}

#[test]
fn parameters_give_the_generic_answer() {
    for (system, names, expected) in [
        ("a*x = a", "x", "x = 1; assuming a != 0"),
        ("x = a, x = 3", "x", "no solutions; assuming a - 3 != 0"),
        ("x + y = 1, 2*x + 2*y = 2, x = a*y", "x y", "x = a/(a + 1), y = 1/(a + 1); assuming a + 1 != 0"),
        ("(x - a)^2, y/x = 1", "x y", "x = a, y = a (multiplicity 2); assuming a != 0"),
        ("x^2 = a", "x", "x = -sqrt(a); x = sqrt(a)"),
        ("sqrt(x) = a", "x", "x = a**2, if sqrt(a**2) = a"),
        ("sqrt(x) + sqrt(a)", "x", "no solutions; assuming a != 0"),
    ] {
        assert_eq!(shown(solve_with(system, &unknowns(names))), expected, "{system}");
    }
}

#[test]
fn parameters_are_related_as_their_values_are() {
    for (system, expected) in [
        ("x = exp(a), x^2 = exp(2*a)", "x = exp(a)"),
        ("x = exp(a/2), x^3 = exp(3*a/2)", "x = exp(a/2)"),
        ("x = 2^a, x^2 = 4^a", "x = 2**a"),
        ("x = 6^a, x = 2^a*3^a", "x = 2**a*3**a"),
        ("x = sin(a)^2, x = 1 - cos(a)^2", "x = sin(a)**2"),
        ("x = sin(2*a), x = 2*sin(a)*cos(a)", "x = 2*cos(a)*sin(a)"),
        ("x*(sin(2*a) - 2*sin(a)*cos(a)) = 1", "no solutions"),
        ("(x - sin(a)^2)*(x - 1 + cos(a)^2)", "x = sin(a)**2 (multiplicity 2)"),
        ("x = sin(a), x = cos(a)", "no solutions; assuming cos(a) - sin(a) != 0"),
    ] {
        assert_eq!(shown(solve_with(system, &unknowns("x"))), expected, "{system}");
    }
    assert_eq!(kind(solve_with("x = log(2*a), x = log(2) + log(a)", &unknowns("x"))), "GeneratorsError");
    assert_eq!(shown(solve("x = exp(sqrt(2)), x^2 = exp(2*sqrt(2))")), "x = 4.1133");
}

#[test]
fn small_values_keep_their_digits() {
    for (system, expected) in [
        ("p^3/(2*9.11e-31) = 1.6e-19", "p = 6.631e-17"),
        ("x^3 = 2e-12", "x = 0.0001"),
        ("x^3 = 2e-15", "x = 0.00001260"),
        ("x = -exp(-1000)", "x = -5.076e-435"),
        ("x = sqrt(2) - 1.41421356237309504880168872420969807856967, y = 1", "x = 1.875e-42, y = 1"),
    ] {
        assert_eq!(shown(solve(system)).split("; ").next(), Some(expected), "{system}");
    }
    assert_eq!(shown(solve("x^2 = -2e-40")), "x = -1.414e-20*I; x = 1.414e-20*I");
    assert_eq!(format!("{:.1}", solve("x^3 = 2e-6").unwrap().points()[0]), "x = 0.01");
}

#[test]
fn components_are_over_the_field_that_is_asked_for() {
    let count = |system, domain| match solve_with(system, &over(domain)).unwrap() {
        Solutions::Infinite { components, .. } => components.len(),
        finite => panic!("{finite}"),
    };
    assert_eq!(
        ["QQ", "QQ_I", "QQ<sqrt(2)>", "QQ<a: a^2 - 2>"].map(|domain| count("x^2 - 2*y^2", domain)),
        [1, 1, 2, 2]
    );
    assert_eq!(count("x^2 + y^2", "QQ_I"), 2);
    let check = |system| Equations::new(&[expr(system)], &over("GF(5)")).unwrap().check_components();
    assert_eq!([kind(check("x^2 + y^2")), kind(check("x^2 + 1"))], ["OptionError", "no error"]);
}

#[test]
fn finite_fields_have_their_own_solutions() {
    assert_eq!(shown(solve_with("x^2 + y - 1, y^2 + x - 1", &over("GF(7)"))), "x = 0, y = 1; x = 1, y = 0");
    assert_eq!(shown(solve_with("x^2 + 1", &over("GF(7)"))), "no solutions");
    assert_eq!(shown(solve_with("x^2 + 1", &over("GF(2)"))), "x = 1 (multiplicity 2)");
    assert_eq!(shown(solve_with("x = 1/y", &over("GF(3)"))), "x = 1, y = 1; x = 2, y = 2");
    assert_eq!(solve_with("x*y = a", &over("GF(3)<a: a^2 + 1>")).unwrap().points().len(), 8);
    assert_eq!(kind(solve_with("x*y = 1", &over("GF(2147483647)"))), "LimitExceeded");
}

#[test]
fn infinite_answers_split() {
    let parts = |solutions| shown(solutions).split("; ").skip(1).collect::<Vec<_>>().join("; ");
    assert_eq!(parts(solve("x*y, x*z")), "dimension 2: x = 0; dimension 1: y = 0, z = 0");
    assert_eq!(parts(solve("x/y = y, z = 1/2")), "dimension 1: y**2 - x = 0, 2*z - 1 = 0");
    assert_eq!(parts(solve("x^2 = 2*y^2, z = sqrt(2)")).matches("dimension 1").count(), 2);
    assert_eq!(parts(solve_with("x + a*y = 1", &unknowns("x y"))), "dimension 1: x = -y*a + 1");
    assert!(matches!(
        Equations::parse(&["sqrt(x) = y"]).unwrap().solve(),
        Ok(Solutions::Infinite { dimension: 1, .. })
    ));
}

#[test]
fn unfit_equations_are_refused() {
    for (system, expected) in [
        ("x = sin(x)", "PolynomialError"),
        ("2^x = 3", "PolynomialError"),
        ("x = 1/(y - y), y", "DivisionByZero"),
        ("sqrt(x) + sqrt(y)", "LimitExceeded"),
        ("x*(sin(1)^2 + cos(1)^2 - 1) = 1", "LimitExceeded"),
    ] {
        assert_eq!(kind(solve(system)), expected, "{system}");
    }
    let real = Equations::new(&[expr("x - a")], &unknowns("x")).unwrap().with_real(true);
    assert_eq!(kind(real.solve()), "OptionError");
}

proptest! {
    #[test]
    fn exact_values_satisfy_the_equations(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let [root, b, slope] = [(); 3].map(|()| rng.integer(3));
        // The line goes through the point of the curve at which x = 1 and the radical is `root`.
        let root = root.abs() + 1;
        let system = [format!("sqrt(x - 1 + ({root})^2) + ({b}) - y"), format!("y - ({root}) - ({b}) - ({slope})*(x - 1)/7")];
        let system = system.map(|text| expr(&text));
        let solutions = Equations::new(&system, &Options::default()).unwrap().solve().unwrap();
        prop_assert!(solutions.points().iter().any(|point| point.get("x").unwrap().to_rational() == Some(Rational::ONE)));
        for point in solutions.points() {
            let values: Vec<_> = point.values().map(|value| (value.unknown().clone(), value.to_expr().unwrap())).collect();
            prop_assert!(system.iter().all(|equation| is_zero(&equation.substitute(&values)).unwrap()));
        }
    }

    #[test]
    fn a_constant_gives_nearly_the_solutions_of_its_approximation(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let [a, b, c] = [(); 3].map(|()| rng.integer(3));
        let system = format!("x^2 + ({a})*y - pi, y^2 + ({b})*x*y + ({c})*x - 1");
        let rounded = system.replace("pi", "3.14159265358979323846264338");
        let lines = |system: &str| {
            let mut lines: Vec<String> = solve(system).unwrap().points().iter().map(|point| format!("{point:.8}")).collect();
            lines.sort();
            lines
        };
        prop_assert!(lines(&system).len() >= 2);
        prop_assert_eq!(lines(&system), lines(&rounded));
    }
}

#[test]
fn a_smaller_component_does_not_vouch_for_another_branch() {
    // Only sqrt(x) = -1 gives a plane. The principal branch has a line.
    for y in ["0", "1/2", "223/1009"] {
        let system = format!("(sqrt(x) + 1)*(y - {y}), (sqrt(x) + 1)*z");
        assert_eq!(kind(solve_with(&system, &unknowns("x y z"))), "LimitExceeded");
    }
}

#[test]
fn text_is_read_with_options() -> monic::Result<()> {
    let solved =
        |text: &str, options| monic::Equations::parse_with(&[text], &options)?.solve().map(|found| found.to_string());
    assert_eq!(solved("3*x = 1", crate::over("GF(7)"))?, "x = 5");
    // Only the options say that `x` is a variable, and no function.
    assert_eq!(solved("x(1 + 2) = 6", crate::in_x())?, "x = 2");
    Ok(())
}
