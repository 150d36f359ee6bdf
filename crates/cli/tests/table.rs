//! Every row of the table, through every front end of the command.

mod common;

use common::run;
use monic_operations::operation::{Audience, Operation};
use monic_operations::{Sort, shell, table};
use serde_json::{Value, json};

fn printed(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input.as_bytes());
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{arguments:?} {input}: {errors}");
    String::from_utf8(output.stdout).unwrap()
}

fn result_of(line: &str) -> Value {
    let reply: Value = serde_json::from_str(line).unwrap();
    reply.get("result").unwrap_or_else(|| panic!("{line}")).clone()
}

/// The row's example as a request for the operation of this name, with each matrix as a list of rows.
fn request(name: &str, operation: &Operation) -> Value {
    let (texts, options) = operation.example_parts();
    let argument = |(index, text): (usize, &&str)| match operation.parameters.get(index).map(|own| own.sort) {
        Some(Sort::Matrix) => {
            let rows = monic::expr::parse_rows(text).unwrap();
            rows.iter().map(|row| row.iter().map(ToString::to_string).collect::<Value>()).collect()
        }
        _ => json!(text),
    };
    let mut arguments: Vec<Value> = texts.iter().enumerate().map(argument).collect();
    let options: serde_json::Map<_, _> = options.into_iter().map(|(name, value)| (name.into(), json!(value))).collect();
    json!({"op": name, "args": if operation.takes_rows() { arguments.remove(0) } else { arguments.into() }, "options": options})
}

fn ask(request: &Value) -> Value {
    result_of(&printed(&["batch"], &request.to_string()))
}

#[test]
fn every_example_gives_the_same_as_a_command_and_as_a_request() {
    for operation in table::all(Audience::People) {
        let name = operation.name;
        let command = result_of(&printed(&[&[name], operation.example, &["--json"]].concat(), ""));
        let reply = ask(&request(name, operation));
        // Both forms of these two were released, so they stay apart.
        let reply = match name {
            "roots" => {
                assert_eq!(reply.as_array().unwrap().len(), command.as_array().unwrap().len());
                ask(&request("nroots", operation))
            }
            "apart" => {
                let terms =
                    reply[1].as_array().unwrap().iter().map(|term| format!("({})/({})^{}", term[0], term[1], term[2]));
                let difference = format!("{} + {} - ({command})", reply[0], terms.collect::<Vec<_>>().join(" + "));
                assert_eq!(printed(&["cancel", &difference.replace('"', "")], ""), "0\n");
                continue;
            }
            _ => reply,
        };
        assert_eq!(command, reply, "{name}");
    }
}

#[test]
fn every_request_has_a_command_and_answers_its_example() {
    for operation in table::all(Audience::Programs) {
        assert!(table::find(operation.name, Audience::People).is_some(), "{}", operation.name);
        assert!(!ask(&request(&operation.name.replace('_', "-"), operation)).is_null(), "{}", operation.name);
    }
}

#[test]
fn every_example_gives_the_same_in_the_shell_and_has_a_form_in_latex() {
    for operation in table::all(Audience::People) {
        let name = operation.name.replace('_', "-");
        let command = [&[&name[..]], operation.example].concat();
        assert_eq!(printed(&["shell"], &shell::example(operation)), printed(&command, ""), "{name}");
        assert!(!printed(&[&command[..], &["--latex"]].concat(), "").contains("**"), "{name}");
    }
}

/// The rows that no released request covers, with answers that were worked out apart from Monic.
#[test]
fn examples_have_their_known_answers() {
    for (name, expected) in [
        ("together", "(x + y + 1)/(x*(y + 1))"),
        ("horner", "x*(x*(x + 2) + 3) + 4"),
        ("symmetrize", "s1**3 - 3*s1*s2; 0"),
        ("subs", "y**2 + 2*y + sin(y) + 1"),
        ("evalf", "262537412640768743.999999999999250"),
        ("viete", "[r1 + r2, -b/a]; [r1*r2, c/a]"),
        ("real_roots", "CRootOf(x**3 - x - 1, 0)"),
        ("clear_denoms", "6; 3*x + 2"),
        ("degree", "3"),
        ("all_coeffs", "1; 6; 12; 8"),
        ("equals", "true"),
        ("diff", "3*x**2*y"),
        ("integrate", "x**4*y/4"),
        ("revert_series", "125*x**5/24 - 8*x**4/3 + 3*x**3/2 - x**2 + x"),
        ("pade", "(x**2/12 + x/2 + 1)/(x**2/12 - x/2 + 1)"),
        ("interpolate", "x**2 + 1"),
        ("eliminate", "x**3 - y**2"),
        ("contains", "true"),
        ("dimension", "2"),
        ("ideal_degree", "4"),
        ("linear_solve", "[[1], [2]]"),
        ("charpoly", "x**2 - 5*x - 2"),
        ("trace", "5"),
        ("transpose", "[[2, 4], [4, 8], [1, 3]]"),
        ("adjugate", "[[4, -2], [-3, 1]]"),
        ("hermite_decomposition", "[[2, 4, 0], [0, 0, 1]]; [[3, -1], [-2, 1]]"),
        ("smith_form", "[[1, 0], [0, 2]]"),
        ("matrix_add", "[[1, 3], [4, 4]]"),
        ("matrix_sub", "[[1, 1], [2, 4]]"),
        ("matrix_mul", "[[2, 1], [4, 3]]"),
        ("matrix_pow", "[[89, 55], [55, 34]]"),
        ("factor_list", "2; [[x, 2], [x + 1, 1]]"),
    ] {
        let example = table::find(name, Audience::People).unwrap().example;
        assert_eq!(printed(&[&[name], example].concat(), "").trim_end().replace('\n', "; "), expected, "{name}");
    }
}

#[test]
fn calculus_for_people_is_by_the_variable() {
    assert_eq!(printed(&["diff", "x*sin(x)"], ""), "x*cos(x) + sin(x)\n");
    assert_eq!(printed(&["diff", "x*y^2", "y"], ""), "2*x*y\n");
    assert_eq!(printed(&["series", "1/x", "2", "--at", "-1"], ""), "-1 - (x + 1) + O((x + 1)**2)\n");
    let refusal = run(&["integrate", "sin(x)"], b"").stderr;
    assert!(String::from_utf8_lossy(&refusal).contains("not a polynomial in x"));
}

#[test]
fn help_is_short_and_shows_only_what_applies() {
    let overview = printed(&["--help"], "");
    assert!(overview.lines().count() < 50);
    let words: Vec<&str> = overview.split_whitespace().collect();
    assert!(table::all(Audience::People).all(|operation| words.contains(&&operation.name.replace('_', "-")[..])));
    for (command, option, applies) in
        [("factor", "--real", false), ("count_roots", "--real", true), ("minpoly", "--gens", false)]
    {
        assert_eq!(printed(&[command, "--help"], "").contains(option), applies, "{command}");
        assert_eq!(printed(&["help", command], "").contains(option), applies, "{command}");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(printed(&["completions", shell], "").contains("hermite-form"), "{shell}");
    }
}

#[test]
fn a_script_goes_on_after_an_error_and_fails_at_its_end() {
    let script = "f := x^2 -   # unfinished\nf := (x^2 -\n 1)\nfactor(f, modulus=3)\ngcd(f,\n";
    let output = run(&["shell"], script.as_bytes());
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"(x + 1)*(x + 2)\n"[..]));
    assert!(
        errors.starts_with("error: line 1: expected") && errors.contains("line 5: the `(` after `gcd`"),
        "{errors}"
    );
    assert_eq!(printed(&["shell", "--modulus", "7"], "expand((x + 1)^7)\nquit\n1/0\n"), "x**7 + 1\n");
}
