//! Where a command's expressions come from, and which format they are in.

mod foreign;
mod mpsolve;
mod systems;

use crate::Failure;
use crate::arguments::Request;
use monic::expr::{decode_text, parse_list, parse_rows};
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

/// The expressions in one text. A file that declares its variables or its field also sets options.
fn read(request: &Request, text: &str, options: &mut Map<String, Value>) -> Result<Vec<Expr>> {
    if let Some(polynomial) = mpsolve::read(text) {
        return Ok(vec![polynomial?]);
    }
    // To other commands a number is an input like any other, so it cannot mark a header.
    let takes_header = matches!(request.command.as_str(), "groebner" | "solve" | "roots");
    if takes_header
        && request.expressions.is_empty()
        && let Some(system) = systems::read_msolve(text, options).or_else(|| systems::read_phcpack(text))
    {
        return system;
    }
    foreign::refuse_scripts(text)?;
    parse_list(&foreign::bare_mathematica_list(text))
}

/// The expressions in the texts.
pub fn expressions(request: &Request, texts: &[String], options: &mut Map<String, Value>) -> Result<Vec<Expr>> {
    if request.command == "roots" {
        foreign::refuse_bare_numbers(texts)?;
    }
    let mut all = Vec::new();
    for text in texts {
        all.extend(read(request, text, options)?);
    }
    require_some(request, all)
}

/// The rows of a matrix, from all the texts.
pub fn rows(request: &Request, texts: &[String]) -> Result<Vec<Vec<Expr>>> {
    let mut all = Vec::new();
    for text in texts {
        foreign::refuse_scripts(text)?;
        all.extend(parse_rows(&foreign::bare_mathematica_list(text))?);
    }
    require_some(request, all)
}

fn require_some<T>(request: &Request, items: Vec<T>) -> Result<Vec<T>> {
    if items.is_empty() {
        let command = &request.command;
        return Err(Error::InvalidOption(format!("there is no input: see `monic {command} --help` for an example")));
    }
    Ok(items)
}
