//! What a polynomial ring knows besides its coefficients.

use crate::{Criterion, MonomialOrder};
use monic_domains::{Error, Result};
use std::collections::HashSet;
use std::sync::OnceLock;

/// The variables and the order.
#[derive(Debug)]
pub(crate) struct Shape {
    /// Anonymous variables get their names when first asked.
    names: OnceLock<Vec<String>>,
    pub order: MonomialOrder,
    /// What each field of a packed monomial holds, most significant first.
    pub fields: Vec<Criterion>,
    /// For each variable, a field that holds its exponent.
    pub field_of: Vec<usize>,
}

impl Shape {
    pub fn anonymous(count: usize) -> Self {
        let fields = (0..count).map(|start| Criterion { start, weights: vec![1], is_reversed: false }).collect();
        Self { names: OnceLock::new(), order: MonomialOrder::Lex, fields, field_of: (0..count).collect() }
    }

    pub fn named(names: Vec<String>) -> Result<Self> {
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|name| !seen.insert(name.as_str())) {
            return Err(Error::Generators(format!("the generator {name} is repeated")));
        }
        let shape = Self::anonymous(names.len());
        Ok(Self { names: names.into(), ..shape })
    }

    pub fn with_order(&self, order: MonomialOrder) -> Result<Self> {
        let fields = order.criteria(self.count())?;
        let mut field_of = self.field_of.clone();
        for (index, field) in fields.iter().enumerate().filter(|(_, field)| field.weights == [1]) {
            field_of[field.start] = index;
        }
        Ok(Self { names: self.names.clone(), order, fields, field_of })
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.field_of.len()
    }

    pub fn names(&self) -> &[String] {
        self.names.get_or_init(|| (0..self.count()).map(|i| format!("x{i}")).collect())
    }

    pub fn check_variable(&self, variable: usize) -> Result<()> {
        let message = || format!("there is no variable {variable} among {}, counting from 0", self.count());
        if variable < self.count() { Ok(()) } else { Err(Error::Generators(message())) }
    }

    /// Fails unless `given` things were supplied, one for each variable.
    pub fn check_count(&self, given: usize, things: &str) -> Result<()> {
        let message = || format!("{given} {things} were given for {} variables", self.count());
        if given == self.count() { Ok(()) } else { Err(Error::Generators(message())) }
    }
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        let both_anonymous = || self.names.get().is_none() && other.names.get().is_none();
        self.count() == other.count()
            && self.order == other.order
            && (both_anonymous() || self.names() == other.names())
    }
}
