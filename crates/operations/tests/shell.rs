//! The language of the shell.

use monic::Control;
use monic_operations::render::Format;
use monic_operations::shell::{Shell, is_complete};

fn new_shell() -> Shell {
    Shell::new(Default::default(), Format::Text)
}

/// What the last of some statements prints, or its error. They are parted by `|`.
fn last(statements: &str) -> String {
    let mut shell = new_shell();
    let replies = statements.split('|').map(|statement| Control::new().run(|| shell.run(statement)));
    match replies.collect::<Vec<_>>().pop().unwrap() {
        Ok(reply) => reply.lines.join("; "),
        Err(error) => format!("error: {error}"),
    }
}

#[test]
fn calls_nest_and_names_stand_for_their_values() {
    for (statements, expected) in [
        ("f := x^4 - 1|g := gcd(f, x^2 - 2x + 1)|factor(f/g)", "(x + 1)*(x**2 + 1)"),
        ("factor(gcd(x^4 - 1, x^6 + 1), modulus=5)", "(x + 2)*(x + 3)"),
        ("expand(2gcd(x^2 - 1, x - 1)(x + 1))", "2*x**2 - 2"),
        ("2^10 + 1/2", "2049/2"),
        ("(x + 1)^2", "(x + 1)**2"),
        ("(x + 1)^2|expand(_)", "x**2 + 2*x + 1"),
        ("x := x + 1|x := x^2|x", "(x + 1)**2"),
        ("p := 7|expand((x + 1)^p, modulus=p)", "x**7 + 1"),
        ("G := groebner([x - t^2, y - t^3], gens=[t, x, y])|G[-1]", "x**3 - y**2"),
        ("G := groebner(x^2 - y, y^2 - 1)|contains(x^4 - 1, G)", "true"),
        ("solve(x + y = 3, x - y == 1)", "x = 2, y = 1"),
        ("solve(x^2 = -1, real=true)", "no real solutions"),
        ("factor_list(x^2 - 1)[1][0][0] + 1", "(x - 1) + 1"),
        ("c := 3|A := [1 2; c 4]|det(matrix_mul(A, inverse([[2, 0], [0, 1]])))", "-1"),
        ("diff(series(sin(x), 4))", "-x**2/2 + 1"),
        ("roots(x^2 - 2, exact=true)[1]^2", "2"),
        ("subs(a*x + b, a=2, b == c)", "c + 2*x"),
        ("subs(a*x + b, [a = 2, b = 3])", "2*x + 3"),
        ("subs(sin(x) + y, sin(x) = 2, y, 3)", "5"),
        ("points := [[0, 1], [1, 2], [2, 5]]|interpolate(points)", "x**2 + 1"),
        ("f := 1/x + 1/2|[numer(f), denom(f)]", "x + 2; 2*x"),
        ("[numer(3/4), denom(x/6 + 1/4), denom(sin(x)/cos(y) + 1), denom(x)]", "3; 12; cos(y); 1"),
        ("series(exp(x), order=2)", "1 + x + O(x**2)"),
        ("unify(ZZ[a], QQ)", "QQ[a]"),
        ("x[1] + rank # a comment", "x_1 + rank"),
        ("f := x|f := 1/(|f", "x"),
        ("", ""),
    ] {
        assert_eq!(last(statements), expected, "{statements}");
    }
}

#[test]
fn errors_name_their_cause() {
    for (statements, cause) in [
        ("gcd(x, x) +* 1", "gcd(x, x) +* 1\n             ^"),
        ("div(x)", "`div` takes (f, g), not 1 argument"),
        ("factor([x, y])", "is a list"),
        ("A := [1 2; 3 4]|A*A", "matrix_mul"),
        ("solve(x^2 = 1) + 1", "can only be printed"),
        ("div(x, 2)[2]", "has 2 items"),
        ("f := x^2|f(3)", "not a known function"),
        ("pi := 3", "fixed meaning"),
        ("factor(x]", "is not closed"),
        ("factor(x, timeout=1)", "--timeout"),
        ("nroots(x, inf=0)", "does not take the option `inf`"),
        ("gcd(x, x + 5, modulo=5)", "no option `modulo`"),
        ("interpolate([1, 2, 3, 4], [5, 6, 7, 8])", "neither a pair"),
        ("subs(x, x)", "x has no partner"),
        ("help(factorise)", "no operation"),
        (&format!("{}x{}", "expand(".repeat(200), ")".repeat(200)), "nested over"),
    ] {
        let printed = last(statements);
        assert!(printed.starts_with("error: ") && printed.contains(cause), "{statements}: {printed}");
    }
}

#[test]
fn an_open_bracket_continues_a_statement() {
    for (text, expected) in [("f(x,", false), ("[[1, 2],\n[3", false), ("f(x) # (", true), ("x)", true), ("", true)] {
        assert_eq!(is_complete(text), expected, "{text}");
    }
}

#[test]
fn operations_options_and_bound_names_are_completed() {
    let mut shell = new_shell();
    shell.run("facade := 1").unwrap();
    assert_eq!(shell.completions("2*fac"), (2, vec!["facade".into(), "factor(".into(), "factor_list(".into()]));
    assert_eq!(shell.completions("factor(x, modu"), (10, vec!["modulus=".into()]));
    assert!(last("help").contains("hermite_form") && last("help factor").contains("modulus=N"));
}
