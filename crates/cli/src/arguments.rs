//! The grammar of the command line.

use crate::answer::Format;
use crate::operations::{self, Operation};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use serde_json::{Map, Value};
use std::ffi::OsString;
use std::path::PathBuf;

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
    ("certify", "Prove a Gröbner basis over QQ or QQ(a, b), and use no randomised algebra"),
    ("real", "Only real roots and solutions"),
];

/// The switches that only the commands which honour them have.
const OWN_SWITCHES: [(&str, &str); 3] = [
    ("components", "Split infinitely many solutions into irreducible components"),
    ("exact", "Print radicals or CRootOf instead of decimals"),
    ("full", "Split every denominator into linear factors"),
];

/// The commands whose examples the program's help shows.
const FEATURED: [&str; 4] = ["factor", "groebner", "solve", "roots"];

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
}

fn option(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help)
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    option(name, help).action(ArgAction::SetTrue)
}

/// A command with the options that all have.
fn subcommand(name: &'static str, about: &'static str, example: &str) -> Command {
    Command::new(name)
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
        )
}

fn operation_command(operation: &Operation) -> Option<Command> {
    let help = operation.help?;
    let input = Arg::new("EXPRESSION").num_args(0..).conflicts_with("file").help("The input [default: standard input]");
    let mut command = subcommand(operation.name, help.about, help.example).arg(input);
    if let Some(about) = help.plot {
        command = command.arg(option("plot", about).value_name("FILE.svg").value_parser(value_parser!(PathBuf)));
    }
    for (name, about) in OWN_SWITCHES.into_iter().filter(|(name, _)| operation.options.contains(name)) {
        command = command.arg(switch(name, about));
    }
    if operation.name == "roots" {
        command = command.mut_arg("exact", |exact| exact.conflicts_with("real"));
    }
    Some(command)
}

fn unescaped(text: &str) -> String {
    text.trim_start_matches(ESCAPE).into()
}

fn protocol_options(matches: &ArgMatches) -> Map<String, Value> {
    let values = VALUES
        .iter()
        .filter_map(|(name, ..)| Some((name.to_string(), unescaped(matches.get_one::<String>(name)?).into())));
    let is_on = |name: &str| matches!(matches.try_get_one(name), Ok(Some(true)));
    let switches = SWITCHES.iter().chain(&OWN_SWITCHES).filter(|(name, _)| is_on(name));
    values.chain(switches.map(|(name, _)| (name.to_string(), true.into()))).collect()
}

/// Reads the process's arguments. It exits on a request for help, or with status 2 on a mistake.
pub fn parse() -> Request {
    let escape = |argument: OsString| match argument.to_str() {
        Some(text) if text.starts_with('-') && !text.starts_with("--") && !matches!(text, "-" | "-h" | "-V") => {
            format!("{ESCAPE}{text}").into()
        }
        _ => argument,
    };
    let featured = operations::commands().filter(|operation| FEATURED.contains(&operation.name));
    let examples: Vec<_> = featured
        .filter_map(|operation| Some(format!("  monic {} {}", operation.name, operation.help?.example)))
        .collect();
    let program = Command::new("monic")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact polynomial algebra")
        .after_help(format!("Examples:\n{}", examples.join("\n")))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(operations::commands().filter_map(operation_command))
        .subcommand(subcommand("batch", "Answer JSON requests, one on each line", "< requests.jsonl"));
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
        command,
    }
}
