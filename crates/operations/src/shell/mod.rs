//! The language of the shell, in which names are bound and operations are functions.
//!
//! A name stands for an expression, a list or a matrix, and an option applies only to the call that it is written in.

mod evaluation;
mod help;
mod syntax;

pub use help::{example, overview};
pub use syntax::is_complete;

use crate::operation::Audience;
use crate::render::Format;
use crate::settings::{self, Settings};
use crate::table;
use crate::value::Value;
use evaluation::Evaluation;
use monic::expr::Function;
use monic::{Error, Expr, Result};
use std::collections::{BTreeMap, BTreeSet};

/// The name that is bound to the last answer.
const LAST: &str = "_";

pub struct Shell {
    names: BTreeMap<String, Value>,
    /// The options of every call.
    defaults: Settings,
    format: Format,
}

/// What one statement prints.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Reply {
    pub lines: Vec<String>,
    pub notes: Vec<String>,
}

impl Shell {
    pub fn new(defaults: Settings, format: Format) -> Self {
        Self { names: BTreeMap::new(), defaults, format }
    }

    /// Runs one statement, which may have several lines. If it fails, no name changes.
    pub fn run(&mut self, statement: &str) -> Result<Reply> {
        let statement = syntax::without_comments(statement);
        let statement = statement.trim().trim_end_matches(';');
        if statement.is_empty() {
            return Ok(Reply::default());
        } else if let Some(lines) = help_for(statement)? {
            return Ok(Reply { lines, notes: Vec::new() });
        }
        let binding = syntax::named(statement, ":=");
        let (name, text) = binding.unwrap_or((LAST, statement));
        check_name(name)?;
        let mut evaluation = Evaluation::new(self);
        let value = evaluation.answer(text)?;
        let notes = evaluation.notes;
        let lines = if binding.is_some() { Vec::new() } else { value.to_lines(self.format)? };
        self.names.insert(name.into(), value);
        Ok(Reply { lines, notes })
    }

    /// Where the word that ends the text starts, and the names that it may be completed to.
    pub fn completions(&self, text: &str) -> (usize, Vec<String>) {
        let start = text.trim_end_matches(syntax::continues_name).len();
        let word = text[start..].trim_start_matches(|c: char| c.is_ascii_digit());
        let calls = table::all(Audience::People).map(|operation| operation.name);
        let calls = calls.chain(Function::ALL.iter().map(|function| function.name())).chain(["sqrt", "help"]);
        let mut candidates: BTreeSet<String> = calls.map(|name| format!("{name}(")).collect();
        candidates.extend(self.names.keys().cloned());
        if !is_complete(text) {
            candidates.extend(settings::ALL.iter().map(|setting| format!("{}=", setting.name)));
        }
        (text.len() - word.len(), candidates.into_iter().filter(|candidate| candidate.starts_with(word)).collect())
    }
}

/// Fails unless an expression would read the name as a variable.
fn check_name(name: &str) -> Result<()> {
    match name.parse::<Expr>() {
        Ok(symbol) if symbol.as_symbol() == Some(name) && !symbol.is_named_constant() => Ok(()),
        _ => Err(Error::InvalidOption(format!("`{name}` has a fixed meaning, and cannot be bound"))),
    }
}

/// The help, if the statement asks for it.
fn help_for(statement: &str) -> Result<Option<Vec<String>>> {
    let Some(rest) = statement.strip_prefix("help").filter(|rest| rest.is_empty() || rest.starts_with([' ', '(']))
    else {
        return Ok(None);
    };
    match rest.trim_matches([' ', '(', ')']) {
        "" => Ok(Some(help::general())),
        name => table::named(name, Audience::People).map(|operation| Some(help::about(operation))),
    }
}
