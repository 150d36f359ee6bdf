//! Spellings whose meaning depends on the rest of the input, spreadsheets' files, and notes.

use monic_domains::Integer;
use monic_expr::{Expr, Function, Reading, parse_list, parse_rows};
use proptest::prelude::*;

/// The expressions of texts that are read together, or the error.
fn together(texts: &[&str]) -> String {
    let reading = Reading::new(texts, &[]);
    match texts.iter().map(|text| reading.list(text)).collect::<Result<Vec<_>, _>>() {
        Ok(lists) => lists.concat().iter().map(Expr::to_string).collect::<Vec<_>>().join(" | "),
        Err(error) => error.to_string(),
    }
}

fn matrix(text: &str) -> String {
    let row = |row: &Vec<Expr>| row.iter().map(Expr::to_string).collect::<Vec<_>>().join(", ");
    parse_rows(text).map_or_else(|error| error.to_string(), |rows| rows.iter().map(row).collect::<Vec<_>>().join("; "))
}

fn notes(text: &str) -> String {
    Reading::new(&[text], &[]).notes().join("\n")
}

#[test]
fn spellings_have_their_values() {
    for (texts, clean) in [
        (&["0x1b + x"][..], "27 + x"),
        (&["0XFF_FF*y - 0b101 + 0o17"], "65535*y - 5 + 15"),
        (&["x^2 - 0x10"], "x**2 - 16"),
        (&["0x + 0xy + 0x_1 + 0b12"], "0*x + 0*xy + 0*x_1 + 0*b12"),
        (&["3x1 + 0x2^2"], "3*x1 + 0*x2**2"),
        (&["0x1 + y", "x2"], "0*x1 + y | x2"),
        (&["0x1b*x1 + 0x10*x2"], "27*x1 + 16*x2"),
        (&["x1 + 0x02"], "x1 + 2"),
        (&["$0x1 + 0xa$"], "0*x1 + 0*x*a"),
        (&["1_000*x + 12_345.678_9"], "1000*x + 12345.6789"),
        (&["ArcTan[1] + arcsin(x) + arsinh(y) + arc*ar"], "atan(1) + asin(x) + asinh(y) + arc*ar"),
        (&["2x(y - 1)", "x + y"], "2*x*(y - 1) | x + y"),
        (&["x(y + 1); x"], "x*(y + 1) | x"),
        (&[r"\varphi - \phi"], "varphi - phi"),
        (&[r"\varepsilon", r"\epsilon + \varphi + \varpi"], "varepsilon | epsilon + phi + varpi"),
        (&["(* one (* two *) *) x (* (**) *)"], "x"),
        (&["(* one (* two *) x"], "x"),
        (&[r"\begin{alignat*}{2} x &= 1 \\[-.5ex] y &= 2 \\*[\jot] z &= 3 \end{alignat*}"], "x - 1 | y - 2 | z - 3"),
        (&["\\sin x\ny + 1"], "sin(x) | y + 1"),
    ] {
        assert_eq!(together(texts), clean);
    }
    for function in Function::ALL {
        assert_eq!(format!("{}[x]", function.name().to_uppercase()).parse(), Ok(function.of(Expr::symbol("x"))));
    }
}

#[test]
fn spellings_with_two_meanings_are_refused() {
    for (texts, cause) in [
        (&["x^2_1"][..], "`_` is ambiguous"),
        (&["1e1_000"], "`_` is ambiguous"),
        (&["arctan x"], "needs brackets"),
        (&["y(0) = 1", "y = x"], "not a known function"),
        (&["f(x + 1)", "x"], "not a known function"),
        (&[r"2\dfrac{1}{2}"], "ambiguous"),
        (&[r"2\frac12"], "ambiguous"),
    ] {
        assert!(together(texts).contains(cause), "{texts:?}");
    }
}

#[test]
fn spreadsheets_and_latex_give_the_matrix() {
    for text in [
        "1;-2\n3;x + 4\n",
        "\"1\",\"-2\"\r\n\"3\",\"x + 4\"\r\n,\r\n",
        "sep=;\n;;\n;1;-2;\n;3;\"x +4\";\n",
        "\t1\t\t-2\n\t3\t\t(x + 4)\n",
        "1\t\t-2\n3\tx + 4 #a comment!\n",
        "1,\t-2\n3,\tx + 4",
        "1,-2;\n3,x + 4;\n",
        "1 -2;\n3 x + 4;\n",
        r"\begin{pmatrix} 1 & -2 \\[2pt] 3 & x + 4 \\ \end{pmatrix}",
        r"\begin{pmatrix*}[r] \phantom{-}1 & -2 \\ 3 & x + 4 \end{pmatrix*}",
        r"\left[\begin{array}{@{}c|c@{}} 1 & -2 \\ \hline 3 & x + 4 \\ \hline \end{array}\right]",
    ] {
        assert_eq!(matrix(text), "1, -2; 3, x + 4", "{text}");
    }
    for text in ["1,5;2\n-0,125;4", "1,5\t2\n-0,125\t4", "\"1,5\",2\n\"-0,125\",4"] {
        assert_eq!(matrix(text), "1.5, 2; -0.125, 4", "{text}");
    }
    assert_eq!(matrix("1;2"), "1; 2");
    assert_eq!(matrix("1,2;3,4\n5,6;7,8"), "1, 2; 3, 4; 5, 6; 7, 8");
}

#[test]
fn a_cell_without_a_clear_value_is_named() {
    for (text, cause) in [
        ("1\t\t2\n3\t4\t\n", "entry 2 of row 1 is empty"),
        ("1,2\n3,\n", "entry 2 of row 2 is empty"),
        ("1;;2\n3;;4\n", "entry 2 of row 1 is empty"),
        (",1,2", "entry 1 of row 1 is empty"),
        ("[[1, , 2]]", "entry 2 of row 1 is empty"),
        (r"\begin{matrix} 1 & 2 \\ & 4 \end{matrix}", "entry 1 of row 2 is empty"),
        ("1,2\n#N/A,5\n3,4\n", "`#N/A` has no value, at line 2, column 1"),
        ("1;#WERT!\n3;4\n", "`#WERT!`"),
        ("\"1,234\",2\n3,4", "`1,234` is ambiguous"),
        ("1.200;2,5\n3;4", "`1.200` is ambiguous"),
        ("1.234,5;2\n3;4", "`1.234,5` is ambiguous"),
    ] {
        assert!(matrix(text).contains(cause), "{text}: {}", matrix(text));
    }
}

#[test]
fn what_is_probably_not_meant_gets_a_note() {
    for (text, note) in [
        ("ax^2 + bx + c", "`a*x`"),
        ("ax + x^2", "`a*x`"),
        ("xy = 6, x + y = 5", "`x*y`"),
        ("x^2 + 2xy", "`x*y`"),
        ("2*x1x2 + x1", "`x1*x2`"),
        ("(2 + 3i)(1 - i)", "`i` is read as a variable"),
        (r"\begin{pmatrix} 0 & -i \\ i & 0 \end{pmatrix}", "`i` is read as a variable"),
        ("x^2 + 2j", "`j` is read as a variable"),
        ("e^x", "exp("),
        ("e^(-2*t)", "exp("),
        ("V = I*R", "`I` is read as the imaginary unit"),
        ("I^2*R1 - 5", "`I` is read as the imaginary unit"),
        ("E = m*c^2", "Euler"),
        ("1,NaN\n3,4", "`NaN`"),
        ("1,N/A\n3,4", "`N/A`"),
        ("1,(2.5)\n3,4", "positive"),
        ("1,5;2,5\n3,5;4,5", "decimals"),
        ("1.200;2\n3;4", "`1.200` is read as a decimal"),
        ("3x1 + 0x2", "read as `0*x2`"),
        ("3y + 0x2", "read as a hexadecimal"),
        ("0x1by + 1", "0 times a name"),
    ] {
        assert!(notes(text).contains(note) && !notes(text).contains('\n'), "{text}: {}", notes(text));
    }
}

#[test]
fn ordinary_input_gets_none() {
    for text in [
        "x1*y + x",
        "alpha + a + l + p + h + mu + u + pi*p",
        "sqrt(2)*I + x + I*y",
        "R + I*X",
        "a*i + j",
        "2i + 3j",
        "mass*s + rate",
        "x + vx*t + dx",
        "(x - xc)^2 + (y - yc)^2 + v_x + v",
        "vx^2 + vy^2",
        "1 - e^2 + e^(-1)",
        "x = E + exp(x)*e",
        "[[a, b, c], [d, e, f], [g, h, i]]",
        "0x1b*x + 0x3",
        "x + y # xy, i and e^x",
        "1,2;\n3,4;\n",
    ] {
        assert_eq!(notes(text), "", "{text}");
    }
    let declared = ["i".into(), "xy".into(), "x".into()];
    assert!(Reading::new(&["xy + 2i + y"], &declared).notes().is_empty());
    assert!(Reading::new(&["ax + b"], &declared).notes()[0].contains("`a*x`"));
}

/// Each of these would take hours if some step looked through the rest of the text at every repeat.
#[test]
fn long_runs_are_read_in_one_pass() {
    let many = |text: &str| text.repeat(200_000);
    for (text, count) in [
        (format!("${}$", many(r"+2\frac x y")), 1),
        (format!(r"\sin x{}y", many(" ")), 1),
        (format!(r"{} x", many("\\land\n")), 1),
        (format!("{{x{}+ 1, y}}", many("\n")), 2),
        (format!("{} x", many("(* (* *)")), 1),
        (many("x(y + 1);") + "x", 200_001),
    ] {
        assert_eq!(parse_list(&text).unwrap().len(), count);
    }
    assert_eq!(matrix(&format!("1{}+{}2 2\n3 4", many(" "), many(" "))), "1 + 2, 2; 3, 4");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn prefixed_integers_have_their_values(value: u128) {
        for text in [format!("{value:#x}"), format!("{value:#o}"), format!("{value:#b}")] {
            prop_assert_eq!(text.parse(), Ok(Expr::number(value.to_string().parse::<Integer>().unwrap())));
        }
    }

    #[test]
    fn no_text_causes_a_panic(
        text in r#"([-+^(){}\[\],;#"*.&_01xie \t\n−é]|sep=|0x|\\\\|\\(begin|end|frac|varphi|sin)|\{array\}){0,12}"#
    ) {
        let texts = [text.as_str()];
        let reading = Reading::new(&texts, &[]);
        let _ = (reading.list(&text), reading.rows(&text), reading.notes());
    }
}
