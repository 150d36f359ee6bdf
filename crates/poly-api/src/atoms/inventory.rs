//! What some normal forms are made of.
//!
//! Algebraic numbers go to the ground field. Every other atom becomes a generator or a parameter, as one power of
//! itself, its [unit](Inventory::unit), of which all its exponents are integer multiples: `x` and `sqrt(x)` are both
//! powers of `sqrt(x)`.

use crate::generators::Generator;
use monic_domains::{Integer, Rational, sorting};
use monic_expr::Expr;
use monic_numberfield::normal::{Atom, Kind, Monomial, NormalForm, Sum, monomial_expr};
use std::collections::{BTreeMap, BTreeSet};

/// How one atom occurs.
#[derive(Debug, Default)]
pub(crate) struct Usage {
    exponents: BTreeSet<Rational>,
    is_in_denominator: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Inventory {
    /// The atoms that are not algebraic numbers.
    pub atoms: BTreeMap<Atom, Usage>,
    /// The irrational algebraic part of each term.
    numbers: BTreeSet<Monomial>,
    pub has_fractions: bool,
}

impl Inventory {
    pub fn of<'a>(values: impl IntoIterator<Item = &'a NormalForm>) -> Self {
        let mut inventory = Self::default();
        values.into_iter().for_each(|value| inventory.add(value));
        inventory
    }

    pub fn add(&mut self, value: &NormalForm) {
        self.add_sum(value.numer(), false);
        if let Some(denom) = value.denom() {
            self.has_fractions = true;
            self.add_sum(denom, true);
        }
    }

    fn add_sum(&mut self, sum: &Sum, is_denominator: bool) {
        for (monomial, coefficient) in sum.terms() {
            self.has_fractions |= coefficient.as_integer().is_none();
            let mut number = Monomial::new();
            for (atom, exponent) in monomial {
                if atom.is_algebraic() {
                    number.insert(atom.clone(), exponent.clone());
                } else {
                    let usage = self.atoms.entry(atom.clone()).or_default();
                    usage.exponents.insert(exponent.clone());
                    usage.is_in_denominator |= is_denominator;
                }
            }
            if !number.is_empty() {
                self.numbers.insert(number);
            }
        }
    }

    /// The atoms that are not algebraic numbers, in order.
    pub fn list(&self) -> Vec<Atom> {
        self.atoms.keys().cloned().collect()
    }

    /// Algebraic numbers that generate all that occur, simplest first.
    pub fn numbers(&self) -> Vec<Expr> {
        let mut numbers: Vec<&Monomial> = self.numbers.iter().collect();
        sorting::sort_by_key(&mut numbers, |number| {
            let has_root_of_unity = number.keys().any(|atom| matches!(atom.kind(), Kind::MinusOne));
            (number.len(), has_root_of_unity)
        });
        numbers.into_iter().map(|number| monomial_expr(number, &|_, _| None)).collect()
    }

    /// The power of the atom that gives all its exponents as integers, natural ones if possible.
    pub fn unit(&self, atom: &Atom) -> Rational {
        let exponents = &self.atoms[atom].exponents;
        let denominator = exponents.iter().fold(Integer::ONE, |lcm, exponent| exponent.denom().lcm(&lcm));
        // `exp(-x)` is a generator in its own right, where `1/x` is a quotient.
        let decays = matches!(atom.kind(), Kind::Exponential { .. }) && exponents.iter().all(Rational::is_negative);
        Rational::from(if decays { -1 } else { 1 }) / Rational::from(denominator)
    }

    pub fn generator(&self, atom: &Atom) -> Generator {
        Generator::power(atom, self.unit(atom))
    }

    /// Whether the forms divide by the atom's generator.
    pub fn divides_by(&self, atom: &Atom) -> bool {
        let usage = &self.atoms[atom];
        let sign = self.unit(atom).signum();
        usage.is_in_denominator || usage.exponents.iter().any(|exponent| exponent.signum() != sign)
    }

    pub fn has_several_exponents(&self, atom: &Atom) -> bool {
        self.atoms[atom].exponents.len() > 1
    }

    /// Whether a root of the atom occurs beside another power of it.
    pub fn has_mixed_roots(&self, atom: &Atom) -> bool {
        let exponents = &self.atoms[atom].exponents;
        let has_root = exponents.iter().any(|exponent| exponent.as_integer().is_none());
        has_root && exponents.len() > 1 && !matches!(atom.kind(), Kind::Exponential { .. })
    }
}
