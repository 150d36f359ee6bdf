//! Project tasks.

mod criterion;
mod fuzz;
mod peers;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "\
Usage: cargo xtask bench [FILTER] [--backend gmp|pure|both] [--peers|--scaling [--threads N] [--seed N] [--runs N]]
       cargo xtask fuzz expression|domain|batch [LIBFUZZER OPTIONS]

`bench` runs the benchmarks whose names contain FILTER, and prints one table. The default back end is pure.
With --peers it instead races the monic command against FLINT, PARI, msolve and SymPy, which it
installs under target/, and against Singular and MPSolve where present. That needs python3.
With --scaling it times each operation at two sizes.

`fuzz` runs cargo-fuzz on a parser, for ten minutes unless -max_total_time says otherwise.";

#[derive(Debug, PartialEq)]
struct Bench {
    filter: String,
    backends: &'static [&'static str],
    peers: bool,
    /// Options that only the race takes.
    race_options: Vec<String>,
}

fn parse(arguments: &[String]) -> Result<Bench> {
    let mut arguments =
        arguments.iter().flat_map(|argument| argument.splitn(if argument.starts_with("--") { 2 } else { 1 }, '='));
    let mut bench = Bench { filter: String::new(), backends: &["pure"], peers: false, race_options: Vec::new() };
    arguments.next().filter(|&task| task == "bench").ok_or("the tasks are `bench` and `fuzz`")?;
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument {
            "--peers" => bench.peers = true,
            "--scaling" => {
                bench.peers = true;
                bench.race_options.push(argument.into());
            }
            "--backend" => {
                bench.backends = match value()? {
                    "gmp" => &["gmp"],
                    "pure" => &["pure"],
                    "both" => &["gmp", "pure"],
                    other => return Err(format!("`{other}` is not gmp, pure or both").into()),
                }
            }
            "--threads" | "--seed" | "--runs" => bench.race_options.extend([argument.into(), value()?.into()]),
            _ if !argument.starts_with('-') && bench.filter.is_empty() => bench.filter = argument.into(),
            _ => return Err(format!("unexpected argument `{argument}`").into()),
        }
    }
    if let Some(option) = bench.race_options.first().filter(|_| !bench.peers) {
        return Err(format!("{option} goes with --peers or --scaling").into());
    }
    Ok(bench)
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

fn target() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), |path| root().join(path))
}

/// A cargo command for one package, under one back end.
fn cargo(arguments: &[&str], backend: &str) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root()).args(arguments).args(if backend == "gmp" { &["--features", "gmp"][..] } else { &[] });
    command
}

fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status().map_err(|error| format!("cannot start {program}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{program} failed ({status})").into()) }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() || arguments.iter().any(|argument| matches!(argument.as_str(), "-h" | "--help")) {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    let outcome = match &arguments[..] {
        [task, target, options @ ..] if task == "fuzz" => fuzz::start(target, options),
        _ => parse(&arguments)
            .map_err(|error| format!("{error}\n\n{USAGE}").into())
            .and_then(|bench| if bench.peers { peers::race(&bench) } else { criterion::measure(&bench) }),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn arguments_are_checked() {
    let parsed = |line: &str| parse(&line.split(' ').map(String::from).collect::<Vec<_>>()).ok();
    let bench = parsed("bench gcd --backend=both").unwrap();
    assert_eq!((bench.filter.as_str(), bench.backends), ("gcd", &["gmp", "pure"][..]));
    assert!(
        ["test", "bench a b", "bench --backend", "bench --backend c", "bench --seed 2"]
            .iter()
            .all(|line| parsed(line).is_none())
    );
}
