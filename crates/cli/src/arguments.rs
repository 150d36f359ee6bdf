//! The grammar of the command line.

use crate::output::Format;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use serde_json::{Map, Value};
use std::ffi::OsString;
use std::path::PathBuf;

/// Each command, what it does, and an example.
const COMMANDS: [(&str, &str, &str); 15] = [
    ("factor", "Factor into irreducibles", r#""x^10 - 1""#),
    ("expand", "Multiply out", r#""(x + y)^3" --modulus 3"#),
    ("gcd", "Greatest common divisor", r#""x^2 - y^2" "(x + y)^2""#),
    ("lcm", "Least common multiple", r#""x^2 - 1" "x^3 - 1""#),
    ("div", "Quotient and remainder", r#""x^3 + 1" "2x - 1""#),
    ("resultant", "Resultant in the first generator", r#""x^2 + y^2 - 1" "x - y""#),
    ("discriminant", "Discriminant in the first generator", r#""a*x^2 + b*x + c""#),
    ("sqf", "Square-free decomposition", r#""x^3 - x^2 - x + 1""#),
    ("cancel", "Bring a rational function to lowest terms", r#""(x^2 - 1)/(x^2 + x)""#),
    ("apart", "Partial fractions in the first generator", r#""1/(x^3 - x)""#),
    ("groebner", "Reduced Gröbner basis", r#""x^2 + y^2 - 1" "x*y - 2" --order grevlex"#),
    ("solve", "All solutions of a system over QQ", r#""x^2 + y^2 = 5" "x*y = 1" --real"#),
    ("roots", "Certified roots of a polynomial", r#""x^5 - x - 1" --digits 30 --plot roots.svg"#),
    ("minpoly", "Minimal polynomial of an algebraic number", r#""sqrt(2) + cbrt(3)""#),
    ("batch", "Answer JSON requests, one on each line", "< requests.jsonl"),
];

/// The options that take a value and are also options of the batch protocol.
const VALUES: [(&str, &str, &str); 8] = [
    ("gens", "X,Y", "Generators, most significant first"),
    ("domain", "DOMAIN", "Coefficients: ZZ, QQ, GF(7), ZZ_I, RR, QQ<sqrt(2)>, QQ(a), …"),
    ("modulus", "N", "Work modulo N"),
    ("extension", "NUMBERS", "Adjoin algebraic numbers; `auto` takes those in the input"),
    ("order", "ORDER", "Monomial order: lex (default), grlex, grevlex"),
    ("method", "METHOD", "Gröbner algorithm: f4, buchberger, f5b"),
    ("digits", "N", "Digits of roots and solutions [default: 15]"),
    ("timeout", "SECONDS", "Give up after this long"),
];

/// The same, for options without a value.
const SWITCHES: [(&str, &str); 4] = [
    ("field", "Make the inferred domain a field"),
    ("gaussian", "Work over the Gaussian rationals"),
    ("certify", "Prove a Gröbner basis over QQ, and use no randomised algebra"),
    ("real", "Only real roots and solutions"),
];

/// Marks an argument that starts with a minus sign and is no option.
const ESCAPE: char = '\u{1}';

pub struct Request {
    pub command: String,
    pub expressions: Vec<String>,
    pub file: Option<PathBuf>,
    pub format: Format,
    /// In the batch protocol's form.
    pub options: Map<String, Value>,
    pub threads: Option<u16>,
    pub limits: Vec<String>,
    pub plot: Option<PathBuf>,
    pub exact: bool,
}

fn subcommand(&(name, about, example): &(&'static str, &'static str, &str)) -> Command {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let switch = |name, help| option(name, help).action(ArgAction::SetTrue);
    let mut command = Command::new(name)
        .about(about)
        .after_help(format!("Example:\n  monic {name} {example}"))
        .args(VALUES.map(|(name, value, help)| option(name, help).value_name(value)))
        .args(SWITCHES.map(|(name, help)| switch(name, help)))
        .arg(
            option("file", "Read the input from a file; - is standard input")
                .value_name("PATH")
                .value_parser(value_parser!(PathBuf)),
        )
        .arg(switch("json", "Print JSON, as `monic batch` does"))
        .arg(switch("latex", "Print LaTeX").conflicts_with("json"))
        .arg(
            option("threads", "Worker threads [default: one for each core]")
                .value_name("N")
                .value_parser(value_parser!(u16).range(1..=1024)),
        )
        .arg(
            option("limit", "Change a limit: integer_bits, dense_degree, terms, bytes, nesting")
                .value_name("NAME=N")
                .action(ArgAction::Append),
        );
    if name != "batch" {
        command = command.arg(
            Arg::new("EXPRESSION").num_args(0..).conflicts_with("file").help("The input [default: standard input]"),
        );
    }
    if name == "roots" {
        command = command
            .arg(
                option("plot", "Draw the roots in the complex plane")
                    .value_name("FILE.svg")
                    .value_parser(value_parser!(PathBuf)),
            )
            .arg(
                switch("exact", "Print radicals or CRootOf instead of decimals").conflicts_with_all(["digits", "real"]),
            );
    }
    command
}

fn unescaped(text: &str) -> String {
    text.trim_start_matches(ESCAPE).into()
}

fn protocol_options(matches: &ArgMatches) -> Map<String, Value> {
    let values = VALUES
        .iter()
        .filter_map(|(name, ..)| Some((name.to_string(), unescaped(matches.get_one::<String>(name)?).into())));
    values
        .chain(
            SWITCHES.iter().filter(|(name, _)| matches.get_flag(name)).map(|(name, _)| (name.to_string(), true.into())),
        )
        .collect()
}

/// Reads the process's arguments. It exits on a request for help, or with status 2 on a mistake.
pub fn parse() -> Request {
    let escape = |argument: OsString| match argument.to_str() {
        Some(text) if text.starts_with('-') && !text.starts_with("--") && !matches!(text, "-" | "-h" | "-V") => {
            format!("{ESCAPE}{text}").into()
        }
        _ => argument,
    };
    let examples: Vec<_> =
        [0, 10, 11, 12].iter().map(|&i| format!("  monic {} {}", COMMANDS[i].0, COMMANDS[i].2)).collect();
    let program = Command::new("monic")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact polynomial algebra")
        .after_help(format!("Examples:\n{}", examples.join("\n")))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(COMMANDS.iter().map(subcommand));
    let (command, matches) =
        program.get_matches_from(std::env::args_os().map(escape)).remove_subcommand().unwrap_or_default();
    let texts = |name: &str| {
        matches.try_get_many::<String>(name).into_iter().flatten().flatten().map(|text| unescaped(text)).collect()
    };
    let path = |name: &str| {
        matches
            .try_get_one::<PathBuf>(name)
            .ok()
            .flatten()
            .map(|path| path.to_str().map_or(path.clone(), |text| unescaped(text).into()))
    };
    Request {
        expressions: texts("EXPRESSION"),
        file: path("file"),
        format: if matches.get_flag("json") {
            Format::Json
        } else if matches.get_flag("latex") {
            Format::Latex
        } else {
            Format::Text
        },
        options: protocol_options(&matches),
        threads: matches.get_one("threads").copied(),
        limits: texts("limit"),
        plot: path("plot"),
        exact: command == "roots" && matches.get_flag("exact"),
        command,
    }
}
