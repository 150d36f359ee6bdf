//! The grammar of the command line, which is made from the table of operations.

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use monic_operations::operation::{Audience, Operation};
use monic_operations::render::Format;
use monic_operations::settings::{self, Setting, Settings};
use monic_operations::{shell, table};
use std::ffi::OsString;
use std::path::PathBuf;

/// The commands whose examples the program's help shows.
const FEATURED: [&str; 4] = ["factor", "groebner", "solve", "roots"];
/// The commands that are no operations, with their help and an example.
const MODES: [[&str; 3]; 3] = [
    ["shell", "Compute line by line, with names for results and calls that nest", "--modulus 7"],
    ["batch", "Answer JSON requests, one on each line", "< requests.jsonl"],
    ["completions", "Print the script that completes these commands in a shell", "bash >> ~/.bashrc"],
];

/// Marks an argument that starts with a minus sign and is no option.
const ESCAPE: char = '\u{1}';

pub enum Mode {
    Operation(&'static Operation),
    Shell,
    Batch,
    Completions(Shell),
}

pub struct Request {
    pub mode: Mode,
    pub expressions: Vec<String>,
    pub file: Option<PathBuf>,
    pub format: Format,
    pub settings: Settings,
    pub threads: Option<u16>,
    pub limits: Vec<String>,
    pub plot: Option<PathBuf>,
}

/// An operation's name as a command.
pub fn spelling(name: &str) -> String {
    name.replace('_', "-")
}

fn option(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help)
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    option(name, help).action(ArgAction::SetTrue)
}

fn setting_option(setting: &Setting) -> Arg {
    match setting.value {
        Some(value) => option(setting.name, setting.help).value_name(value),
        None => switch(setting.name, setting.help),
    }
}

/// Adds the options for input, output and resources.
fn with_common_options(command: Command) -> Command {
    let file = option("file", "Read the input from a file; - is standard input").value_name("PATH");
    let threads = option("threads", "Worker threads [default: one for each core]").value_name("N");
    let limit =
        option("limit", "Change a limit: integer_bits, dense_degree, terms, bytes, nesting").value_name("NAME=N");
    command
        .next_help_heading("Input, output and resources")
        .arg(file.value_parser(value_parser!(PathBuf)))
        .arg(switch("json", "Print JSON, as `monic batch` does"))
        .arg(switch("latex", "Print LaTeX").conflicts_with("json"))
        .arg(threads.value_parser(value_parser!(u16).range(1..=1024)))
        .arg(limit.action(ArgAction::Append))
}

/// An example as it is typed in a shell.
fn typed(operation: &Operation) -> String {
    let quoted = |word: &&str| match word.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '/')) {
        true => format!(" {word}"),
        false => format!(" \"{word}\""),
    };
    format!("  monic {}{}", spelling(operation.name), operation.example.iter().map(quoted).collect::<String>())
}

/// With `accepts_all`, the options of other operations are hidden but accepted, and get a note or an error later.
fn operation_command(operation: &Operation, accepts_all: bool) -> Command {
    let name = spelling(operation.name);
    let input = Arg::new("EXPRESSION").num_args(0..).conflicts_with("file").help("The input [default: standard input]");
    let mut command = Command::new(name.clone())
        .aliases((name != operation.name).then_some(operation.name))
        .about(operation.about)
        .override_usage(format!("monic {name} [OPTIONS] {}", operation.parameter_names().join(" ").to_uppercase()))
        .after_help(format!("Example:\n{}", typed(operation)))
        .arg(input)
        .args(operation.option_names().filter_map(settings::find).map(setting_option));
    if let Some(about) = operation.plot {
        command = command.arg(option("plot", about).value_name("FILE.svg").value_parser(value_parser!(PathBuf)));
    }
    if accepts_all {
        let others = settings::ALL.iter().filter(|setting| !operation.option_names().any(|own| own == setting.name));
        command = command.args(others.map(|setting| setting_option(setting).hide(true)));
    }
    if operation.name == "roots" {
        command = command.mut_arg("exact", |exact| exact.conflicts_with("real"));
    }
    with_common_options(command)
}

fn mode_command([name, about, example]: [&'static str; 3]) -> Command {
    let command = Command::new(name).about(about).after_help(format!("Example:\n  monic {name} {example}"));
    if name == "completions" {
        return command.arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell)));
    }
    with_common_options(
        command.next_help_heading("Defaults for every call").args(settings::ALL.iter().map(setting_option)),
    )
}

fn program_help() -> String {
    let modes = MODES.map(|[name, about, _]| format!("  {name:12} {about}"));
    let featured = FEATURED.iter().filter_map(|name| table::find(name, Audience::People)).map(typed);
    format!(
        "Exact polynomial algebra\n\nUsage: monic COMMAND [OPTIONS] [INPUT]...\n\nCommands:\n{}\n\n{}\n\nExamples:\n{}\n\n\
         `monic COMMAND --help` describes a command, and `monic --version` gives the version.\n",
        shell::overview(spelling).join("\n"),
        modes.join("\n"),
        featured.collect::<Vec<_>>().join("\n"),
    )
}

/// The whole grammar, with each operation's command as `describe` makes it.
fn program(describe: impl Fn(&'static Operation) -> Command) -> Command {
    Command::new("monic")
        .version(env!("CARGO_PKG_VERSION"))
        .override_help(program_help())
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(table::all(Audience::People).map(describe))
        .subcommands(MODES.map(mode_command))
}

/// The script that completes commands, each with only its own options.
pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program(|operation| operation_command(operation, false)), "monic", &mut script);
    String::from_utf8_lossy(&script).into()
}

fn unescaped(text: &str) -> String {
    text.trim_start_matches(ESCAPE).into()
}

fn is_on(matches: &ArgMatches, name: &str) -> bool {
    matches!(matches.try_get_one(name), Ok(Some(true)))
}

fn given_settings(matches: &ArgMatches) -> Settings {
    let mut given = Settings::default();
    for setting in &settings::ALL {
        match setting.value {
            Some(_) => matches
                .try_get_one::<String>(setting.name)
                .into_iter()
                .flatten()
                .for_each(|text| given.insert(setting, unescaped(text))),
            None if is_on(matches, setting.name) => given.insert(setting, true),
            None => {}
        }
    }
    given
}

/// Reads the process's arguments. It exits on a request for help, or with status 2 on a mistake.
pub fn parse() -> Request {
    let escape = |argument: OsString| match argument.to_str() {
        Some(text) if text.starts_with('-') && !text.starts_with("--") && !matches!(text, "-" | "-h" | "-V") => {
            format!("{ESCAPE}{text}").into()
        }
        _ => argument,
    };
    let words: Vec<OsString> = std::env::args_os().map(escape).collect();
    // Describing every command would take longer than most work does. The one that counts may follow `help`.
    let first_words: Vec<String> = words.iter().skip(1).take(2).map(|word| spelling(&word.to_string_lossy())).collect();
    let describe = |operation: &'static Operation| match spelling(operation.name) {
        name if first_words.contains(&name) => operation_command(operation, true),
        name => Command::new(name),
    };
    let (command, matches) = program(describe).get_matches_from(words).remove_subcommand().unwrap_or_default();
    let texts = |name: &str| {
        matches.try_get_many::<String>(name).into_iter().flatten().flatten().map(|text| unescaped(text)).collect()
    };
    let path = |name: &str| {
        let path = matches.try_get_one::<PathBuf>(name).ok().flatten()?;
        Some(path.to_str().map_or(path.clone(), |text| unescaped(text).into()))
    };
    let mode = match (table::find(&command, Audience::People), matches.try_get_one("SHELL")) {
        (Some(operation), _) => Mode::Operation(operation),
        (None, Ok(Some(shell))) => Mode::Completions(*shell),
        _ if command == "shell" => Mode::Shell,
        _ => Mode::Batch,
    };
    let formats = [("json", Format::Json), ("latex", Format::Latex)];
    Request {
        mode,
        expressions: texts("EXPRESSION"),
        file: path("file"),
        format: formats.into_iter().find(|(name, _)| is_on(&matches, name)).map_or(Format::Text, |(_, format)| format),
        settings: given_settings(&matches),
        threads: matches.try_get_one("threads").ok().flatten().copied(),
        limits: texts("limit"),
        plot: path("plot"),
    }
}
