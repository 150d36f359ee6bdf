//! Where a command's expressions come from, and which format they are in.

mod foreign;
mod mpsolve;
mod systems;

use crate::Failure;
use crate::arguments::{Request, spelling};
use monic::expr::{Reading, decode_text};
use monic::{Error, Expr, Result};
use monic_operations::Sort;
use monic_operations::operation::Operation;
use monic_operations::settings::Settings;
use std::io::{self, BufRead, IsTerminal};

/// The file that the request names, or standard input, with its name for messages.
pub fn open(request: &Request) -> Result<(Box<dyn BufRead>, String), Failure> {
    match request.file.as_ref().filter(|path| path.as_os_str() != "-") {
        Some(path) => match std::fs::File::open(path) {
            Ok(file) => Ok((Box::new(io::BufReader::new(file)), path.display().to_string())),
            Err(error) => Err(Failure::Io(path.display().to_string(), error)),
        },
        None => Ok((Box::new(io::stdin().lock()), "standard input".into())),
    }
}

/// If a source of lines is in UTF-16, reads all of it and puts the same in UTF-8 in its place. It tells whether it did.
pub fn decode_utf16(source: &mut Box<dyn BufRead>, name: &str) -> Result<bool, Failure> {
    let unreadable = |error| Failure::Io(name.into(), error);
    let start = source.fill_buf().map_err(unreadable)?;
    if !matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'{', 0, ..] | [0, b'{', ..]) {
        return Ok(false);
    }
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes).map_err(unreadable)?;
    *source = Box::new(io::Cursor::new(decode_text(&bytes)?));
    Ok(true)
}

/// The texts to read: the arguments, or else the file.
pub fn texts(request: &Request) -> Result<Vec<String>, Failure> {
    if !request.expressions.is_empty() {
        return Ok(request.expressions.clone());
    } else if request.file.is_none() && io::stdin().is_terminal() {
        return Ok(Vec::new());
    }
    let (mut source, name) = open(request)?;
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes).map_err(|error| Failure::Io(name, error))?;
    Ok(vec![decode_text(&bytes)?])
}

/// The expressions in a file of another solver. One that declares its variables or its field also sets options.
fn solver_file(
    operation: &Operation,
    request: &Request,
    text: &str,
    options: &mut Settings,
    notes: &mut Vec<String>,
) -> Option<Result<Vec<Expr>>> {
    if let Some(polynomial) = mpsolve::read(text, notes) {
        return Some(polynomial.map(|polynomial| vec![polynomial]));
    }
    // To other commands a number is an input like any other, so it cannot mark a header.
    let takes_header = matches!(operation.name, "groebner" | "solve" | "roots")
        || matches!(operation.parameters, [only] if only.sort == Sort::Ideal);
    if !takes_header || !request.expressions.is_empty() {
        return None;
    }
    systems::read_msolve(text, options, notes).or_else(|| systems::read_phcpack(text, notes))
}

/// What each text in Monic's own syntax holds, read in the light of the others.
fn read_together<T>(
    request: &Request,
    texts: &[&str],
    read: fn(&Reading<'_>, &str) -> Result<Vec<T>>,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<T>>> {
    texts.iter().try_for_each(|text| foreign::refuse_scripts(text))?;
    let bare: Vec<_> = texts.iter().map(|text| foreign::bare_mathematica_list(text)).collect();
    let bare: Vec<&str> = bare.iter().map(|text| &**text).collect();
    let declared = request.settings.declared()?;
    let reading = Reading::new(&bare, &declared);
    let items = bare.iter().map(|text| read(&reading, text)).collect::<Result<_>>()?;
    notes.extend(reading.notes());
    Ok(items)
}

/// The expressions in the texts.
pub fn expressions(
    operation: &Operation,
    request: &Request,
    texts: &[String],
    options: &mut Settings,
    notes: &mut Vec<String>,
) -> Result<Vec<Expr>> {
    if operation.name == "roots" {
        foreign::refuse_bare_numbers(texts)?;
    }
    let from_solvers = texts.iter().map(|text| solver_file(operation, request, text, options, notes).transpose());
    let from_solvers = from_solvers.collect::<Result<Vec<_>>>()?;
    let own: Vec<&str> =
        texts.iter().zip(&from_solvers).filter(|(_, read)| read.is_none()).map(|(text, _)| &**text).collect();
    let mut lists = read_together(request, &own, |reading, text| reading.list(text), notes)?.into_iter();
    require_some(
        operation,
        from_solvers.into_iter().filter_map(|read| read.or_else(|| lists.next())).flatten().collect(),
    )
}

/// The rows of a matrix, from all the texts.
pub fn rows(
    operation: &Operation,
    request: &Request,
    texts: &[String],
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<Expr>>> {
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let parts = read_together(request, &texts, |reading, text| reading.rows(text), notes)?;
    require_some(operation, parts.into_iter().flatten().collect())
}

fn require_some<T>(operation: &Operation, items: Vec<T>) -> Result<Vec<T>> {
    if items.is_empty() {
        let command = spelling(operation.name);
        return Err(Error::InvalidOption(format!("there is no input: see `monic {command} --help` for an example")));
    }
    Ok(items)
}
