//! `CRootOf`, the one call that binds a variable.
//!
//! `CRootOf(f, t, k)` is root number `k` of `f` as a polynomial in `t`. The variable may be left out if it is the only
//! one in `f`, or if it is `x`.

use crate::Expr;
use monic_domains::{Error, Result};
use std::collections::BTreeSet;

const NAME: &str = "CRootOf";

/// The parts of a `CRootOf`.
#[derive(Clone, Debug)]
pub struct IndexedRoot<'a> {
    /// The polynomial.
    pub poly: &'a Expr,
    /// The variable that it is a polynomial in.
    pub variable: &'a str,
    /// Its other variables, on which the root depends.
    pub parameters: BTreeSet<&'a str>,
    /// The position among the roots.
    pub index: &'a Expr,
}

/// The variable that need not be named. Beside `x1`, which is bound where `x` is taken, `x` may be a parameter.
fn implied_variable<'a>(names: &BTreeSet<&'a str>) -> Option<&'a str> {
    match names.len() {
        1 => names.first().copied(),
        _ => (names.contains("x") && !names.contains("x1")).then_some("x"),
    }
}

/// The first of `x`, `x1`, `x2` and so on that is not taken.
fn fresh_variable(taken: &BTreeSet<&str>) -> String {
    let mut name = String::from("x");
    let mut suffix = 0;
    while taken.contains(&name[..]) {
        suffix += 1;
        name = format!("x{suffix}");
    }
    name
}

impl Expr {
    /// The root with this index of a polynomial in the variable.
    #[doc(hidden)]
    pub fn indexed_root(poly: Self, variable: &str, index: Self) -> Self {
        match implied_variable(&poly.free_symbols()) == Some(variable) {
            true => Self::call(NAME, [poly, index]),
            false => Self::call(NAME, [poly, Self::symbol(variable), index]),
        }
    }

    /// The root with this index of the polynomial with these coefficients, from degree 0 up.
    #[doc(hidden)]
    pub fn root_of_coefficients(coefficients: &[Self], index: usize) -> Self {
        let name = fresh_variable(&coefficients.iter().flat_map(Self::free_symbols).collect());
        let terms = coefficients.iter().enumerate().rev().map(|(k, c)| c.clone() * Self::symbol(&name).pow(k));
        Self::indexed_root(Self::sum(terms), &name, Self::number(index))
    }

    /// Whether this is a `CRootOf`.
    #[doc(hidden)]
    pub fn is_indexed_root(&self) -> bool {
        matches!(self, Self::Call(name, _) if matches!(&**name, NAME | "RootOf"))
    }

    /// The parts of a `CRootOf`. It fails for anything else, and if the variable is in doubt.
    #[doc(hidden)]
    pub fn to_indexed_root(&self) -> Result<IndexedRoot<'_>> {
        let fault = |cause: &str| Error::Polynomial(format!("{} {cause}", self.abbreviated()));
        let (poly, named, index) = match self {
            Self::Call(_, arguments) if self.is_indexed_root() => match &arguments[..] {
                [poly, index] => (poly, None, index),
                [poly, variable @ Self::Symbol(name), index] if !variable.is_named_constant() => {
                    (poly, Some(&**name), index)
                }
                _ => return Err(fault("needs a polynomial, perhaps its variable, and an index")),
            },
            _ => return Err(fault("is no CRootOf")),
        };
        let mut parameters = poly.free_symbols();
        let Some(variable) = named.or_else(|| implied_variable(&parameters)) else {
            return Err(fault("does not say which variable the polynomial is in: write CRootOf(f, variable, index)"));
        };
        parameters.remove(variable);
        Ok(IndexedRoot { poly, variable, parameters, index })
    }
}

impl IndexedRoot<'_> {
    /// The root, with replacements in its parameters. The bound variable is renamed if a new value holds it.
    pub(crate) fn substitute(&self, replacements: &[(Expr, Expr)]) -> Expr {
        let is_free = |(old, _): &&(Expr, Expr)| {
            !old.free_symbols().contains(self.variable) && self.poly.contains(&|part| part == old)
        };
        let mut inner: Vec<(Expr, Expr)> = replacements.iter().filter(is_free).cloned().collect();
        let incoming: BTreeSet<&str> = inner.iter().flat_map(|(_, new)| new.free_symbols()).collect();
        let mut variable = self.variable.to_string();
        if incoming.contains(self.variable) {
            variable = fresh_variable(&(&incoming | &self.parameters));
            inner.push((Expr::symbol(self.variable), Expr::symbol(&variable)));
        }
        Expr::indexed_root(self.poly.substitute(&inner), &variable, self.index.substitute(replacements))
    }
}
