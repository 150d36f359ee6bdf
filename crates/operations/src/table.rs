//! Looking up operations.

use crate::operation::{Audience, Operation};
use crate::rows;
use monic::{Error, Result};

/// Operations that belong together.
#[derive(Debug)]
pub struct Subject {
    pub title: &'static str,
    pub operations: &'static [Operation],
}

/// The table, in the order of the help.
pub static SUBJECTS: [Subject; 10] = [
    Subject { title: "Expressions", operations: rows::expressions::ROWS },
    Subject { title: "Equations", operations: rows::equations::ROWS },
    Subject { title: "Factors", operations: rows::factors::ROWS },
    Subject { title: "Division", operations: rows::division::ROWS },
    Subject { title: "Arithmetic", operations: rows::arithmetic::ROWS },
    Subject { title: "Calculus", operations: rows::calculus::ROWS },
    Subject { title: "Ideals", operations: rows::ideals::ROWS },
    Subject { title: "Matrices", operations: rows::matrices::ROWS },
    Subject { title: "Numbers", operations: rows::numbers::ROWS },
    Subject { title: "Families", operations: rows::families::ROWS },
];

/// The rows that serve an audience.
pub fn all(audience: Audience) -> impl Iterator<Item = &'static Operation> {
    SUBJECTS.iter().flat_map(|subject| subject.operations).filter(move |operation| operation.serves(audience))
}

/// The first row with this name, in which `-` may stand for `_`.
pub fn find(name: &str, audience: Audience) -> Option<&'static Operation> {
    let name = name.replace('-', "_");
    all(audience).find(|operation| operation.name == name)
}

/// The same, or the error that there is none.
pub fn named(name: &str, audience: Audience) -> Result<&'static Operation> {
    find(name, audience).ok_or_else(|| Error::InvalidOption(format!("there is no operation `{name}`")))
}

/// The row with this name that takes this many arguments.
pub fn choose(name: &str, count: usize, audience: Audience) -> Result<&'static Operation> {
    let first = named(name, audience)?;
    let fits = |operation: &&Operation| operation.name == first.name && operation.arity().contains(&count);
    all(audience).find(fits).ok_or_else(|| first.wrong_count(count))
}

impl Operation {
    /// Whether its arguments are commonly written as equations.
    pub(crate) fn takes_equations(&self) -> bool {
        let subjects = [rows::equations::ROWS, rows::ideals::ROWS];
        subjects.into_iter().flatten().any(|operation| operation.name == self.name)
    }

    /// The error for a call with too many or too few arguments.
    pub fn wrong_count(&self, count: usize) -> Error {
        let plural = if count == 1 { "" } else { "s" };
        let names = self.parameter_names().join(", ");
        Error::InvalidOption(format!("`{}` takes ({names}), not {count} argument{plural}", self.name))
    }
}
