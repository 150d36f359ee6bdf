//! What a row of the table says.

use crate::argument::Operand;
use crate::settings::{GENERAL, READING};
use crate::value::Value;
use crate::{Call, Count, Parameter, Sort};
use monic::Result;
use std::ops::RangeInclusive;

type Run = fn(&Call<'_>, &[Operand]) -> Result<Value>;

/// Who asks. A few names have one row for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// The command and the shell.
    People,
    /// The batch protocol and Python.
    Programs,
}

/// What an operation takes its generators and numbers to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    /// Inferred generators must be independent.
    Independent,
    /// The result is an identity, so it holds even if they are not.
    Identity,
    /// The same, unless a relation between them hides a repeated factor.
    Multiplicities,
    /// The arguments are algebraic numbers, to which no domain applies.
    Numbers,
}

#[derive(Clone, Debug)]
pub struct Operation {
    pub name: &'static str,
    pub about: &'static str,
    /// The words of a command, after its name.
    pub example: &'static [&'static str],
    pub parameters: &'static [Parameter],
    /// The options that it honours, besides those for reading and the general ones.
    pub(crate) options: &'static [&'static str],
    /// Those that would change its answer, but that it cannot honour.
    pub(crate) refused: &'static [&'static str],
    /// What its picture shows, if it draws one.
    pub plot: Option<&'static str>,
    /// `None` if it serves everyone.
    pub audience: Option<Audience>,
    pub(crate) trust: Trust,
    pub(crate) run: Run,
}

impl Operation {
    pub(crate) const fn new(
        name: &'static str,
        about: &'static str,
        example: &'static [&'static str],
        parameters: &'static [Parameter],
        run: Run,
    ) -> Self {
        let trust = Trust::Independent;
        Self { name, about, example, parameters, options: &[], refused: &[], plot: None, audience: None, trust, run }
    }

    pub(crate) const fn trusts(self, trust: Trust) -> Self {
        Self { trust, ..self }
    }

    pub(crate) const fn honours(self, options: &'static [&'static str]) -> Self {
        Self { options, ..self }
    }

    pub(crate) const fn refuses(self, refused: &'static [&'static str]) -> Self {
        Self { refused, ..self }
    }

    pub(crate) const fn plots(self, what: &'static str) -> Self {
        Self { plot: Some(what), ..self }
    }

    pub(crate) const fn only_for(self, audience: Audience) -> Self {
        Self { audience: Some(audience), ..self }
    }

    pub fn serves(&self, audience: Audience) -> bool {
        self.audience.is_none_or(|own| own == audience)
    }

    /// Whether its arguments are the rows of one matrix.
    pub fn takes_rows(&self) -> bool {
        matches!(self.parameters, [Parameter { sort: Sort::Matrix, .. }])
    }

    /// Whether its last arguments go two by two.
    pub fn takes_pairs(&self) -> bool {
        self.parameters.last().is_some_and(|parameter| parameter.sort == Sort::Pair)
    }

    /// How many arguments it takes.
    pub fn arity(&self) -> RangeInclusive<usize> {
        if self.takes_rows() {
            return 0..=usize::MAX;
        }
        let least = self.parameters.iter().filter(|parameter| parameter.count == Count::One).count();
        let has_many = self.parameters.iter().any(|parameter| parameter.count == Count::Many);
        least..=if has_many { usize::MAX } else { self.parameters.len() }
    }

    /// Whether the options that choose a domain apply to its arguments.
    pub(crate) fn reads_in_a_domain(&self) -> bool {
        self.trust != Trust::Numbers && self.parameters.iter().all(|parameter| parameter.sort != Sort::Domain)
    }

    /// The names of all the options that it honours.
    pub fn option_names(&self) -> impl Iterator<Item = &'static str> {
        let reading = if self.reads_in_a_domain() { &READING[..] } else { &[] };
        self.options.iter().chain(reading).chain(&GENERAL).copied()
    }

    /// Its parameters as in a manual, such as `f`, `[order]` and `polys...`.
    pub fn parameter_names(&self) -> Vec<String> {
        let shown = |parameter: &Parameter| match parameter.count {
            Count::One => parameter.name.to_string(),
            Count::Optional => format!("[{}]", parameter.name),
            Count::Many => format!("{}...", parameter.name),
        };
        self.parameters.iter().map(shown).collect()
    }

    /// The example's arguments, and its options with their values. A switch has the value `true`.
    pub fn example_parts(&self) -> (Vec<&'static str>, Vec<(&'static str, &'static str)>) {
        let mut arguments = Vec::new();
        let mut options = Vec::new();
        let mut words = self.example.iter().copied();
        while let Some(word) = words.next() {
            match word.strip_prefix("--").and_then(crate::settings::find) {
                Some(option) if option.value.is_some() => {
                    options.extend(words.next().map(|value| (option.name, value)))
                }
                Some(switch) => options.push((switch.name, "true")),
                None => arguments.push(word),
            }
        }
        (arguments, options)
    }
}
