//! `monic shell`: the terminal with its history and Ctrl-C, or a script.

use crate::arguments::Request;
use crate::{Failure, input, notes, print_lines, report, supervision};
use monic::{CancelFlag, Control, Error, Limits};
use monic_operations::render::Format;
use monic_operations::shell::{Shell, is_complete};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Editor};
use std::io::{self, BufRead, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};

const PROMPT: &str = "> ";
const GREETING: &str = "Monic: `help` lists the operations, Ctrl-C stops one, and Ctrl-D leaves.";
const HISTORY_LINES: usize = 1000;
/// The status of a process that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// The flag that stops the statement in hand.
static RUNNING: Mutex<Option<CancelFlag>> = Mutex::new(None);

struct Interpreter<'a> {
    shell: Shell,
    request: &'a Request,
    limits: Limits,
}

fn is_farewell(statement: &str) -> bool {
    matches!(statement.trim().trim_end_matches("()"), "quit" | "exit")
}

impl Interpreter<'_> {
    /// Runs a statement and prints what it gives. The inner error is the statement's own, after which the shell goes on.
    fn execute(&mut self, statement: &str) -> Result<Result<(), Error>, Failure> {
        let flag = CancelFlag::new();
        let mut control = Control::new().with_limits(self.limits).with_cancel_flag(flag.clone());
        if let Some(timeout) = self.request.settings.timeout()? {
            control = control.with_timeout(timeout);
        }
        *RUNNING.lock().unwrap_or_else(PoisonError::into_inner) = Some(flag);
        let work = || supervision::with_progress(&control, || self.shell.run(statement));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        *RUNNING.lock().unwrap_or_else(PoisonError::into_inner) = None;
        let fault = |_| Err(Error::InvalidOption("Monic failed on this statement; please report it".into()));
        match outcome.unwrap_or_else(fault) {
            Ok(reply) => {
                print_lines(&reply.lines)?;
                reply.notes.iter().for_each(|note| notes::print(note));
                Ok(Ok(()))
            }
            Err(error) => Ok(Err(error)),
        }
    }

    /// Runs each statement as soon as its last line has come. It fails at the end if one of them did.
    fn run_script(&mut self) -> Result<ExitCode, Failure> {
        let (mut source, name) = input::open(self.request)?;
        input::decode_utf16(&mut source, &name)?;
        let mut status = ExitCode::SUCCESS;
        let mut statement = String::new();
        let mut first_line = 1;
        // The last item stands for the end, where an open bracket is an error like any other.
        for (line, number) in source.lines().map(Some).chain([None]).zip(1..) {
            let line = line.transpose().map_err(|error| Failure::Io(name.clone(), error))?;
            statement.extend(line.iter().flat_map(|line| [line.trim_start_matches('\u{feff}'), "\n"]));
            if line.is_some() && !is_complete(&statement) {
                continue;
            } else if is_farewell(&statement) {
                break;
            } else if let Err(error) = self.execute(&std::mem::take(&mut statement))? {
                report(&Failure::InScript(first_line, error), self.request.format == Format::Json);
                status = ExitCode::FAILURE;
            }
            first_line = number + 1;
        }
        Ok(status)
    }
}

impl Completer for Interpreter<'_> {
    type Candidate = String;

    fn complete(&self, line: &str, position: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.shell.completions(&line[..position]))
    }
}

impl Validator for Interpreter<'_> {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        Ok(if is_complete(context.input()) { ValidationResult::Valid(None) } else { ValidationResult::Incomplete })
    }
}

impl rustyline::hint::Hinter for Interpreter<'_> {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Interpreter<'_> {}

impl rustyline::Helper for Interpreter<'_> {}

/// Stops the statement in hand. One that is inside a huge integer operation cannot stop, so a second press ends all.
fn on_ctrl_c() {
    match &*RUNNING.lock().unwrap_or_else(PoisonError::into_inner) {
        Some(flag) if flag.is_cancelled() => std::process::exit(INTERRUPTED),
        Some(flag) => flag.cancel(),
        None => {}
    }
}

/// The file that `MONIC_HISTORY` names, or one in the home directory. An empty name keeps no history.
fn history_file() -> Option<PathBuf> {
    match std::env::var_os("MONIC_HISTORY") {
        Some(path) => (!path.is_empty()).then(|| path.into()),
        None => std::env::home_dir().map(|home| home.join(".monic_history")),
    }
}

fn converse(interpreter: Interpreter<'_>) -> Result<(), Failure> {
    let unusable = |error: ReadlineError| Failure::Io("the terminal".into(), io::Error::other(error));
    let as_json = interpreter.request.format == Format::Json;
    let config = Config::builder().max_history_size(HISTORY_LINES).map_err(unusable)?;
    let config = config.auto_add_history(true).completion_type(CompletionType::List).build();
    let mut editor = Editor::<_, FileHistory>::with_config(config).map_err(unusable)?;
    editor.set_helper(Some(interpreter));
    // The shell works without these two: the file may be new or read-only, and Ctrl-C then ends the process.
    let history = history_file();
    let _ = history.as_ref().map(|path| editor.load_history(path));
    let _ = ctrlc::set_handler(on_ctrl_c);
    print_lines(&[GREETING.into()])?;
    loop {
        let statement = match editor.readline(PROMPT) {
            Ok(statement) if !is_farewell(&statement) => statement,
            Err(ReadlineError::Interrupted) => continue,
            Ok(_) | Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(unusable(error)),
        };
        let _ = history.as_ref().map(|path| editor.append_history(path));
        if let Some(interpreter) = editor.helper_mut()
            && let Err(error) = interpreter.execute(&statement)?
        {
            report(&Failure::Algebra(error), as_json);
        }
    }
}

pub fn run(request: &Request) -> Result<ExitCode, Failure> {
    let shell = Shell::new(request.settings.clone(), request.format);
    let mut interpreter = Interpreter { shell, request, limits: supervision::configure(request)? };
    if request.file.is_some() || !io::stdin().is_terminal() {
        return interpreter.run_script();
    }
    converse(interpreter).map(|()| ExitCode::SUCCESS)
}
