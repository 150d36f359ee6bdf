//! The `monic` command. `monic --help` lists what it does.

mod allocator;
mod answer;
mod arguments;
mod batch;
mod commands;
mod exhaustion;
mod input;
mod notes;
mod operations;
mod plot;
mod reply;
mod settings;
mod supervision;

use std::io::{self, Write};
use std::process::ExitCode;

/// Why the command failed.
#[derive(Debug)]
enum Failure {
    Algebra(monic::Error),
    /// The place, and what went wrong there.
    Io(String, io::Error),
}

impl From<monic::Error> for Failure {
    fn from(error: monic::Error) -> Self {
        Self::Algebra(error)
    }
}

/// Writes lines to standard output, at once.
fn print_lines(lines: &[String]) -> Result<(), Failure> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let written = lines.iter().try_for_each(|line| writeln!(out, "{line}")).and_then(|()| out.flush());
    written.map_err(|error| Failure::Io("standard output".into(), error))
}

fn report(failure: &Failure, as_json: bool) {
    let text = match failure {
        Failure::Algebra(error) if as_json => answer::error_json(error.kind(), &error.to_string()).to_string(),
        Failure::Io(place, error) if as_json => answer::error_json("IOError", &format!("{place}: {error}")).to_string(),
        Failure::Algebra(error) => format!("error: {error}"),
        Failure::Io(place, error) => format!("error: {place}: {error}"),
    };
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(io::stderr(), "{text}");
}

fn main() -> ExitCode {
    exhaustion::prepare();
    supervision::watch(&serve)
}

fn serve() -> ExitCode {
    let request = arguments::parse();
    exhaustion::handle_as_failure(request.format == answer::Format::Json);
    let outcome = match operations::commands().find(|operation| operation.name == request.command) {
        Some(operation) => commands::run(operation, &request),
        None => batch::serve(&request),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Io(_, error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            report(&failure, request.format == answer::Format::Json);
            ExitCode::FAILURE
        }
    }
}
