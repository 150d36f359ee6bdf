//! Reading, printing and evaluating.

use monic_domains::{Error, PrimeField, QQ, Rational, SeededRng, ZZ};
use monic_expr::{Expr, ExprRing, decode_text, parse_list};
use proptest::prelude::*;

fn read(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn printed_list(text: &str) -> Vec<String> {
    parse_list(text).unwrap().iter().map(Expr::to_string).collect()
}

#[test]
fn typed_forms_read_as_the_clean_form() {
    for (typed, clean) in [
        ("3x^2y", "3*x**2*y"),
        ("2(x+1)", "2*(x + 1)"),
        ("(x+1)(x-1)", "(x + 1)*(x - 1)"),
        ("x(x+1)", "x*(x + 1)"),
        ("x²\u{a0}−\u{a0}2×y·z", "x**2 - 2*y*z"),
        ("√2x", "sqrt(2)*x"),
        ("Sqrt[2]", "sqrt(2)"),
        ("x^(1/2)", "sqrt(x)"),
        ("x[1] + x₁₂ + α", "x_1 + x_12 + α"),
        ("x = y + 1", "x - (y + 1)"),
        ("1e-3", "0.001"),
        ("2e", "2*e"),
        ("-x^2", "-x**2"),
        ("2^-1", "2**(-1)"),
        ("x⁻²", "x**(-2)"),
        ("a^b^c", "a**(b**c)"),
        ("(a^b)^c", "(a**b)**c"),
        ("a/b/c", "a/(b*c)"),
        ("2πx", "2*pi*x"),
        ("x^{10}", "x**10"),
        ("1.5e30", "1.5e+30"),
        ("12.", "12.0"),
    ] {
        assert_eq!(read(typed).to_string(), clean);
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, cause, place) in [
        ("x**2 +* 1", "found `*`", 6),
        ("(x + 1", "expected `)`", 6),
        ("1,5*x", "comma", 1),
        ("1/2x", "ambiguous", 3),
        ("f(x)", "not a known function", 0),
        ("x 2", "expected an operator", 2),
        ("x $", "`$`", 2),
        ("", "ends", 0),
        ("sin x", "brackets", 4),
        ("1.2.3", "expected an operator", 3),
        ("(x]", "expected `)`", 2),
    ] {
        let Err(Error::Parse { position, message, .. }) = text.parse::<Expr>() else { panic!("{text} was accepted") };
        assert!(message.contains(cause) && position == place, "{text}: {message}");
    }
}

#[test]
fn long_input_is_flat_and_deep_input_is_refused() {
    assert_eq!(
        ZZ.parse(&"1 - 2*3/2 + ".repeat(100_000).chars().chain(['0']).collect::<String>()),
        Ok((-200_000).into())
    );
    assert_eq!(ZZ.parse(&format!("{}7{}", "(1*".repeat(499), ")".repeat(499))), Ok(7.into()));
    for text in
        ["(".repeat(100_000), "2^".repeat(100_000), "√".repeat(100_000), "9^9^9^9".into(), "1e99999999999".into()]
    {
        assert!(matches!(ZZ.parse(&text), Err(Error::LimitExceeded(_))));
    }
}

#[test]
fn rings_take_exactly_their_own_values() {
    assert_eq!(ZZ.parse("1/2 + 0.5 + 4^(1/2) + (-1)^(10^30)"), Ok(4.into()));
    assert_eq!(ZZ.parse("1/2").map_err(|error| error.kind()), Err("CoercionFailed"));
    assert_eq!(QQ.parse("1/(2 - 2)"), Err(Error::DivisionByZero));
    assert_eq!(PrimeField::new(7).unwrap().parse("1/2 - 3^-1"), Ok(6));
}

#[test]
fn lists_and_encodings() {
    for text in ["x + 1\n\n-y # z\n", "[x + 1, -y]", "{x +\n1;\n-y};", "(x + 1, -y)", "(x\n + 1),\n-y,\n"] {
        assert_eq!(printed_list(text).join("|").replace(['(', ')'], ""), "x + 1|-y", "{text}");
    }
    assert_eq!(printed_list("x^2,3*x1,2"), ["x**2", "3*x1", "2"]);
    assert!(parse_list("1,5*x").is_err() && parse_list("x\n+ 1,\ny").is_err());
    let utf16: Vec<u8> = "\u{feff}x²\r\n".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(decode_text(&utf16).as_deref(), Ok("x²\n"));
    assert!(decode_text(b"x\xb2").is_err());
}

#[test]
fn latex_keeps_names_as_text() {
    let latex = read("-3*x1^2/2 + sqrt(alpha)*2^y - my_long_name").to_latex();
    assert_eq!(latex, r"-\frac{3 x_{1}^{2}}{2} + \sqrt{\alpha} \cdot 2^{y} - \mathit{my}_{\mathit{long\_name}}");
    assert_eq!(Expr::symbol(r"\a%").to_latex(), r"\mathit{\backslash{}a\%}");
}

fn random_tree(rng: &mut SeededRng, depth: u32) -> Expr {
    let small = |rng: &mut SeededRng| rng.below(9) as i64 - 4;
    let child = |rng: &mut SeededRng| random_tree(rng, depth - 1);
    match rng.below(if depth == 0 { 3 } else { 8 }) {
        0 => Expr::Number(Rational::new(small(rng), rng.below(3) + 1).unwrap()),
        1 => Expr::Decimal((small(rng) * 123).into(), small(rng) * 5),
        2 => Expr::symbol("x"),
        3 => Expr::Add(vec![child(rng), child(rng)]),
        4 => Expr::Mul(vec![child(rng), child(rng)]),
        5 => Expr::Neg(Box::new(child(rng))),
        6 => Expr::Recip(Box::new(child(rng))),
        _ => child(rng).pow(small(rng)),
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn printed_text_reads_back_with_the_same_value(seed: u64) {
        let tree = random_tree(&mut SeededRng::new(seed), 4);
        let at = [("x", Rational::new(5, 7).unwrap())];
        prop_assert_eq!(read(&tree.to_string()).evaluate(&QQ, &at), tree.evaluate(&QQ, &at));
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_real_place(text in "[-+*/^(){}\\[\\],;=#.ex12 \n²⁻√₁π−]{0,14}") {
        for result in [text.parse::<Expr>().map(|expr| vec![expr]), parse_list(&text)] {
            match result {
                Ok(list) => prop_assert!(list.iter().all(|expr| expr.to_string().parse::<Expr>().is_ok())),
                Err(Error::Parse { position, .. }) => prop_assert!(text.is_char_boundary(position)),
                Err(error) => prop_assert!(error.gave_up() || error == Error::DivisionByZero),
            }
        }
    }
}

#[test]
fn forms_from_other_programs_have_their_values() {
    let values = [("x", 3), ("y", 5), ("x_1", 7), ("a_1_2", 11), ("alpha", 13), ("ab", 17)];
    let values = values.map(|(name, value)| (name, Rational::from(value)));
    for (text, value) in [
        (r"\frac{x^{2}-1}{2} \cdot \left(x + \sqrt{4}\right)", "20"),
        (r"$2xy - \frac12x^2y$", "15/2"),
        (r"\[ x_{1}y + a_{1,2} = \alpha^2. \]", "-123"),
        (r"\sqrt[3]{5+3}\,x_1 \times \mathit{ab}", "238"),
        (r"\dfrac{1}{x}^2 + 4^\frac{1}{2}", "19/9"),
        (r"\\frac{x}{y} \\cdot 2", "6/5"),
        (r"y\left(x + 1\right)", "20"),
        ("Eq(x + y, 3)", "5"),
        ("Rational(-1, 2)*x + 1//3", "-7/6"),
        (r"Subscript[a, 1, 2] \[Alpha] + 1.5`20.*^-1", "2863/20"),
    ] {
        assert_eq!(read(text).evaluate(&QQ, &values).unwrap().to_string(), value, "{text}");
    }
    assert_eq!(read(r"\sin^{2}{\left(x \right)} + \cos 2y \ln(x)").to_string(), "sin(x)**2 + cos(2*y)*log(x)");
}

#[test]
fn printed_latex_reads_back() {
    for text in ["x_1**2*ab/(3*alpha) - sqrt(y + 1)", "sin(x)**2 + pi", "(x + 1)**(2/3)*x_ab"] {
        assert_eq!(read(&read(text).to_latex()).to_string(), text);
    }
}

#[test]
fn faults_in_latex_are_shown_in_the_latex() {
    for (text, cause, place) in [
        (r"\frac{1}{x} + \sum_i x", r"`\sum`", 14),
        (r"\frac{1}{x + * 2}", "found `*`", 13),
        (r"\frac{1}{x", "expected `}`", 8),
        (r"2\frac{1}{2}", "ambiguous", 0),
        (r"f\left(x\right) = x", "not a known function", 0),
        (r"\sin^{-1} x", "natural number", 0),
        ("x // note", "found `/`", 3),
    ] {
        let Err(Error::Parse { position, message, .. }) = text.parse::<Expr>() else { panic!("{text} was accepted") };
        assert!(message.contains(cause) && position == place, "{message}");
    }
}

#[test]
fn lists_from_latex_and_mathematica_split_at_the_right_places() {
    for text in [
        "(* two equations *)\n{x*y\n - z == 1, -x == 2}",
        "x y - z == 1 && -x == 2",
        "\\begin{cases} xy \\\\ - z &= 1, \\\\\n -x &= 2 \\end{cases}",
        r"\left\{ \begin{array}{l} xy - z = 1 \\ -x = 2 \end{array} \right.",
        "$xy - z = 1$ $-x = 2$",
    ] {
        assert_eq!(printed_list(text), ["x*y - z - 1", "-x - 2"], "{text}");
    }
}

#[test]
fn adding_to_a_sum_does_not_copy_it() {
    let mut terms = Vec::with_capacity(4);
    terms.extend(["a", "b"].map(Expr::symbol));
    let address = terms.as_ptr();
    let mut sum = Expr::Add(terms) + Expr::symbol("c");
    sum -= Expr::symbol("d");
    assert_eq!(sum.to_string(), "a + b + c - d");
    assert!(matches!(&sum, Expr::Add(terms) if terms.as_ptr() == address));
}
