//! Where a command's expressions come from, and which format they are in.

mod foreign;
mod mpsolve;
mod systems;

use crate::Failure;
use crate::arguments::Request;
use crate::settings::Settings;
use monic::expr::{Reading, decode_text};
use monic::{Error, Expr, Result};
use serde_json::{Map, Value};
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
    request: &Request,
    text: &str,
    options: &mut Map<String, Value>,
    notes: &mut Vec<String>,
) -> Option<Result<Vec<Expr>>> {
    if let Some(polynomial) = mpsolve::read(text, notes) {
        return Some(polynomial.map(|polynomial| vec![polynomial]));
    }
    // To other commands a number is an input like any other, so it cannot mark a header.
    let takes_header = matches!(request.command.as_str(), "groebner" | "solve" | "roots");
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
    let declared = Settings(&request.options).declared()?;
    let reading = Reading::new(&bare, &declared);
    let items = bare.iter().map(|text| read(&reading, text)).collect::<Result<_>>()?;
    notes.extend(reading.notes());
    Ok(items)
}

/// The expressions in the texts.
pub fn expressions(
    request: &Request,
    texts: &[String],
    options: &mut Map<String, Value>,
    notes: &mut Vec<String>,
) -> Result<Vec<Expr>> {
    if request.command == "roots" {
        foreign::refuse_bare_numbers(texts)?;
    }
    let from_solvers = texts.iter().map(|text| solver_file(request, text, options, notes).transpose());
    let from_solvers = from_solvers.collect::<Result<Vec<_>>>()?;
    let own: Vec<&str> =
        texts.iter().zip(&from_solvers).filter(|(_, read)| read.is_none()).map(|(text, _)| &**text).collect();
    let mut lists = read_together(request, &own, |reading, text| reading.list(text), notes)?.into_iter();
    require_some(request, from_solvers.into_iter().filter_map(|read| read.or_else(|| lists.next())).flatten().collect())
}

/// The rows of a matrix, from all the texts.
pub fn rows(request: &Request, texts: &[String], notes: &mut Vec<String>) -> Result<Vec<Vec<Expr>>> {
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let parts = read_together(request, &texts, |reading, text| reading.rows(text), notes)?;
    require_some(request, parts.into_iter().flatten().collect())
}

fn require_some<T>(request: &Request, items: Vec<T>) -> Result<Vec<T>> {
    if items.is_empty() {
        let command = &request.command;
        return Err(Error::InvalidOption(format!("there is no input: see `monic {command} --help` for an example")));
    }
    Ok(items)
}
