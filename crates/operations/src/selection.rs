//! What becomes of an option that an operation does not use: an error if it would change the answer, and else a note.

use crate::operation::{Operation, Trust};
use crate::settings::{DOMAINS, Settings};
use monic::{Domain, Error, Expr, Result};

/// The options that only some operations honour, and that would be missed if they were dropped in silence.
const SELECTIVE: [&str; 10] = ["real", "inf", "sup", "to", "full", "exact", "components", "at", "drop", "variable"];

impl Operation {
    /// The notes on options that are set, but cannot change the answer. It fails if one would have to be dropped.
    pub fn check_options(&self, settings: &Settings) -> Result<Vec<String>> {
        let domains = if self.reads_in_a_domain() { &[] } else { &DOMAINS[..] };
        let is_unused = |name: &&&str| settings.is_set(name) && !self.options.contains(name);
        let mut notes = Vec::new();
        for name in SELECTIVE.iter().chain(domains).filter(is_unused) {
            if self.would_be_changed_by(name, settings)? {
                return Err(Error::InvalidOption(format!("`{}` does not take the option `{name}`", self.name)));
            }
            notes.push(format!("the option `{name}` has no effect on `{}`", self.name));
        }
        Ok(notes)
    }

    fn would_be_changed_by(&self, option: &str, settings: &Settings) -> Result<bool> {
        if self.trust != Trust::Numbers || !DOMAINS.contains(&option) {
            return Ok(self.refused.contains(&option));
        }
        // Algebraic numbers are studied over the rationals anyway.
        let is_rational = |domain: Domain| domain == Domain::QQ || domain == Domain::ZZ;
        Ok(option != "domain" || !settings.domain()?.is_some_and(is_rational))
    }

    /// The notes on options that a command uses, but probably not in the way that was meant.
    pub fn misleading_options(&self, settings: &Settings) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        let is_real = |domain: Domain| !domain.is_exact() && domain.convert(&Expr::symbol("I")).is_err();
        if self.options.contains(&"real") && !settings.is_set("real") && settings.domain()?.is_some_and(is_real) {
            notes.push("the domain is only that of the coefficients; for only the real answers, add `--real`".into());
        }
        if self.options.contains(&"exact") && settings.is_set("exact") && settings.is_set("digits") {
            notes.push("the option `digits` has no effect on exact values".into());
        }
        Ok(notes)
    }
}
