//! The `monic` command. `monic --help` lists what it does.

mod allocator;
mod arguments;
mod batch;
mod commands;
mod exhaustion;
mod input;
mod notes;
mod reply;
mod shell;
mod supervision;

use arguments::Mode;
use monic_operations::render::Format;
use std::io::{self, Write};
use std::process::ExitCode;

/// Why the command failed.
#[derive(Debug)]
enum Failure {
    Algebra(monic::Error),
    /// The line where a statement starts, and its error.
    InScript(usize, monic::Error),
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
    let (kind, message) = match failure {
        Failure::Algebra(error) => (error.kind(), error.to_string()),
        Failure::InScript(line, error) => (error.kind(), format!("line {line}: {error}")),
        Failure::Io(place, error) => ("IOError", format!("{place}: {error}")),
    };
    let text = if as_json { reply::failure(kind, &message, None) } else { format!("error: {message}") };
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(io::stderr(), "{text}");
}

fn main() -> ExitCode {
    exhaustion::prepare();
    supervision::watch(&serve)
}

fn serve() -> ExitCode {
    let request = arguments::parse();
    exhaustion::handle_as_failure(request.format == Format::Json);
    let succeeded = |()| ExitCode::SUCCESS;
    let outcome = match request.mode {
        Mode::Operation(operation) => commands::run(operation, &request).map(succeeded),
        Mode::Shell => shell::run(&request),
        Mode::Batch => batch::serve(&request).map(succeeded),
        Mode::Completions(shell) => print_lines(&[arguments::completions(shell)]).map(succeeded),
    };
    match outcome {
        Ok(status) => status,
        Err(Failure::Io(_, error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            report(&failure, request.format == Format::Json);
            ExitCode::FAILURE
        }
    }
}
