//! Where a command's expressions come from.

use crate::Failure;
use crate::arguments::Request;
use monic::expr::{decode_text, parse_list};
use monic::{Error, Expr, Integer, Result};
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
    let ((mut source, name), mut bytes) = (open(request)?, Vec::new());
    source.read_to_end(&mut bytes).map_err(|error| Failure::Io(name, error))?;
    Ok(vec![decode_text(&bytes)?])
}

/// Reads msolve's format: a line of variables, a line with the characteristic, then polynomials between commas.
fn msolve_system(text: &str, options: &mut Map<String, Value>) -> Option<Result<Vec<Expr>>> {
    let mut lines =
        text.lines().map(|line| line.split('#').next().unwrap_or(line).trim()).filter(|line| !line.is_empty());
    let (variables, characteristic) = (lines.next()?, lines.next()?.parse::<Integer>().ok()?);
    let body = lines.collect::<Vec<_>>().join(" ");
    if body.is_empty() || !parse_list(variables).ok()?.iter().all(|name| name.as_symbol().is_some()) {
        return None;
    }
    options.entry("gens").or_insert(variables.into());
    if !["domain", "modulus", "extension", "gaussian"].iter().any(|name| options.contains_key(*name)) {
        options.insert(
            "domain".into(),
            if characteristic.is_zero() { "QQ".into() } else { format!("GF({characteristic})").into() },
        );
    }
    Some(body.trim_end_matches([';', ':']).split(',').filter(|item| !item.trim().is_empty()).map(str::parse).collect())
}

/// The expressions in the texts. A system in msolve's format also sets options.
pub fn expressions(request: &Request, texts: &[String], options: &mut Map<String, Value>) -> Result<Vec<Expr>> {
    let takes_system = matches!(request.command.as_str(), "groebner" | "solve") && request.expressions.is_empty();
    let read = |text: &String| {
        takes_system.then(|| msolve_system(text, options)).flatten().unwrap_or_else(|| parse_list(text))
    };
    let all: Vec<Expr> = texts.iter().map(read).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    if all.is_empty() {
        return Err(Error::InvalidOption(format!(
            "there is no input: see `monic {} --help` for an example",
            request.command
        )));
    }
    Ok(all)
}
