//! Substitution, and the variable that `CRootOf` binds.

use monic_expr::Expr;

fn expr(text: &str) -> Expr {
    text.parse().unwrap()
}

#[test]
fn a_root_depends_on_its_parameters_only() {
    for (text, names) in [
        ("CRootOf(t^5 - t - 1, 0)", vec![]),
        ("CRootOf(x^5 - a*x - b, 0)", vec!["a", "b"]),
        ("CRootOf(t^5 - x*t - 1, t, 0)", vec!["x"]),
    ] {
        assert_eq!(Vec::from_iter(expr(text).free_symbols()), names, "{text}");
    }
    for text in ["CRootOf(t^5 - a*t - 1, 0)", "CRootOf(x1^5 - x*x1 - 1, 0)", "CRootOf(x^5 - pi, pi, 0)"] {
        assert!(expr(text).to_indexed_root().is_err(), "{text}");
    }
}

#[test]
fn substitution_neither_enters_nor_captures_a_bound_variable() {
    for (text, old, new, expected) in [
        ("x + CRootOf(x^5 - x - 1, 0)", "x", "3", "3 + CRootOf(x**5 - x - 1, 0)"),
        ("CRootOf(x^5 - a*x - 1, 0)", "a", "b", "CRootOf(x**5 - b*x - 1, 0)"),
        ("CRootOf(x^5 - a*x - 1, 0)", "a", "x", "CRootOf(x1**5 - x*x1 - 1, x1, 0)"),
        ("CRootOf(t^5 - a*t - 1, t, 2)", "a", "pi", "CRootOf(t**5 - pi*t - 1, 2)"),
        ("sin(x)^2 + x", "sin(x)", "s", "s**2 + x"),
    ] {
        assert_eq!(expr(text).substitute(&[(expr(old), expr(new))]).to_string(), expected);
    }
}
