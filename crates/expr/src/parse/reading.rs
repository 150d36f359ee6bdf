//! The texts of one command or call, which are read in the light of each other.

use super::usage::Usage;
use super::{grammar, latex, list, notes, rows};
use crate::Expr;
use monic_domains::Result;
use std::cell::OnceCell;
use std::collections::BTreeSet;

/// Texts that belong together, such as the equations of a system.
///
/// `2x(y - 1)` is a product if `x` is a variable in any of them, and `0x2` is one if any has `x1`.
#[derive(Debug)]
pub struct Reading<'a> {
    texts: &'a [&'a str],
    /// The names that the caller knows to be variables, such as given generators.
    declared: &'a [String],
    // Most input needs neither of these, so each takes its pass over the texts on first use.
    usage: OnceCell<Usage>,
    greek_commands: OnceCell<BTreeSet<&'a str>>,
}

impl<'a> Reading<'a> {
    /// Takes all the texts, and the names that are known to be variables.
    pub fn new(texts: &'a [&'a str], declared: &'a [String]) -> Self {
        Self { texts, declared, usage: OnceCell::new(), greek_commands: OnceCell::new() }
    }

    /// Reads a text as one expression.
    pub fn expression(&self, text: &str) -> Result<Expr> {
        let (source, plain) = latex::to_plain(self, text, text)?;
        grammar::parse(self, &source, &plain, 0..plain.len())
    }

    /// Reads a text as [`parse_list`](crate::parse_list) does.
    pub fn list(&self, text: &str) -> Result<Vec<Expr>> {
        list::read(self, text)
    }

    /// Reads a text as [`parse_rows`](crate::parse_rows) does.
    pub fn rows(&self, text: &str) -> Result<Vec<Vec<Expr>>> {
        rows::read(self, text)
    }

    /// A sentence for each kind of spelling in the texts that is legal, but probably not meant.
    pub fn notes(&self) -> Vec<String> {
        if self.is_beyond_doubt() { Vec::new() } else { notes::all(self.usage(), self.texts) }
    }

    /// Whether some text might be read in another way if it stood alone.
    pub fn needs_context(&self) -> bool {
        let has_variant_letter = || self.texts.iter().any(|text| text.contains("\\var"));
        !self.is_beyond_doubt() && (self.usage().decides_something() || has_variant_letter())
    }

    /// This spares most long polynomials a pass over their tokens.
    fn is_beyond_doubt(&self) -> bool {
        let declared = self.declared.iter().map(String::as_bytes).collect();
        self.texts.iter().all(|text| notes::is_beyond_doubt(text, &declared))
    }

    pub(super) fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| Usage::of(self, self.texts, self.declared))
    }

    /// Whether some text has the LaTeX command for this Greek letter.
    pub(super) fn has_greek_command(&self, letter: &str) -> bool {
        let find_all = || self.texts.iter().flat_map(|text| latex::greek_commands(text)).collect();
        self.greek_commands.get_or_init(find_all).contains(letter)
    }
}
