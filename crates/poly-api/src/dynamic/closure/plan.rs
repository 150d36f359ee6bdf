//! Sorting the atoms of some values into parameters, and roots that are algebraic over those.

use crate::atoms::dependence::{self, Doubt};
use crate::atoms::inventory::Inventory;
use monic_domains::{Result, sorting};
use monic_numberfield::normal::{Atom, Kind, NormalForm, Sum};
use std::collections::BTreeSet;

/// An atom that is algebraic over the others.
#[derive(Clone)]
pub(super) struct Root {
    pub atom: Atom,
    /// The terms of a polynomial that vanishes at the atom's unit power.
    pub terms: Vec<(u64, NormalForm)>,
    /// Whether it is a cosine beside its sine. The two are then on a conic, whose equation is irreducible.
    pub is_cosine: bool,
}

impl Root {
    fn of_binomial(atom: Atom, degree: u64, radicand: &NormalForm) -> Self {
        Self { atom, terms: vec![(degree, 1.into()), (0, radicand.neg())], is_cosine: false }
    }
}

/// A radical whose radicand is `slope·parameter + offset`.
pub(super) struct Exchange {
    pub radical: Atom,
    pub degree: u64,
    pub parameter: Atom,
    pub slope: NormalForm,
    pub offset: NormalForm,
}

pub(super) struct Plan {
    pub inventory: Inventory,
    pub parameters: Vec<Atom>,
    /// Inner ones first.
    pub roots: Vec<Root>,
    pub doubt: Option<Doubt>,
}

/// The atoms of the values, and those that their roots are algebraic over.
fn full_inventory(values: &[&NormalForm]) -> Inventory {
    let mut inventory = Inventory::of(values.iter().copied());
    let mut opened = BTreeSet::new();
    while let Some(root) =
        inventory.list().into_iter().find(|atom| atom.is_algebraic_over_parts() && !opened.contains(atom))
    {
        root.parts().into_iter().for_each(|part| inventory.add(part));
        opened.insert(root);
    }
    inventory
}

impl Plan {
    pub fn new(values: &[&NormalForm], relates_cosines: bool) -> Result<Self> {
        let inventory = full_inventory(values);
        let mut roots = Vec::new();
        let mut parameters = Vec::new();
        for atom in inventory.list() {
            let steps = inventory.unit(&atom).denom().to_u64().unwrap_or(u64::MAX);
            if let Kind::Radicand(radicand) = atom.kind() {
                roots.push(Root::of_binomial(atom.clone(), steps, radicand));
            } else if let Kind::IndexedRoot { coefficients, .. } = atom.kind() {
                let terms = (0..).zip(coefficients.iter().cloned()).collect();
                roots.push(Root { atom, terms, is_cosine: false });
            } else if relates_cosines
                && let Some(square) = atom.square_by_pythagoras(&|sine| inventory.atoms.contains_key(sine))?
            {
                roots.push(Root { is_cosine: true, ..Root::of_binomial(atom, 2 * steps, &square) });
            } else {
                parameters.push(atom);
            }
        }
        sorting::sort_by_key(&mut roots, |root| root.atom.depth());
        let doubt = dependence::doubt(&parameters)?;
        Ok(Self { inventory, parameters, roots, doubt })
    }

    /// Makes a parameter of a root whose minimal polynomial is not known, which leaves a doubt.
    pub fn give_up_on(&mut self, atom: &Atom) {
        self.roots.retain(|root| root.atom != *atom);
        self.parameters.push(atom.clone());
        let leaf = dependence::leaves(atom).pop_first().unwrap_or_else(|| atom.clone());
        self.doubt.get_or_insert(Doubt::between(&leaf, atom));
    }

    /// Where a radicand is linear in a parameter, the radical can be the parameter instead, which is far cheaper.
    ///
    /// A later exchange never holds the parameter of an earlier one.
    pub fn exchange_parameters(&mut self) -> Result<Vec<Exchange>> {
        let mut exchanges = Vec::new();
        for root in std::mem::take(&mut self.roots) {
            let Kind::Radicand(radicand) = root.atom.kind() else {
                self.roots.push(root);
                continue;
            };
            let Some((parameter, term)) = self.linear_term(radicand) else {
                self.roots.push(root);
                continue;
            };
            let term = NormalForm::from_sum(term)?;
            let slope = term.div(&NormalForm::power(parameter.clone(), self.inventory.unit(&parameter))?)?;
            self.parameters.retain(|atom| *atom != parameter);
            let offset = radicand.sub(&term)?;
            exchanges.push(Exchange { degree: root.terms[0].0, radical: root.atom, parameter, slope, offset });
        }
        Ok(exchanges)
    }

    /// A parameter that occurs in one term only, to the first power, and that term. Short terms give short results.
    fn linear_term(&self, radicand: &NormalForm) -> Option<(Atom, Sum)> {
        if radicand.denom().is_some()
            || !radicand.atoms().all(|atom| atom.is_algebraic() || self.parameters.contains(atom))
        {
            return None;
        }
        let mut candidates = Vec::new();
        for (monomial, coefficient) in radicand.numer().terms() {
            for (atom, exponent) in monomial.iter().filter(|(atom, _)| !atom.is_algebraic()) {
                let occurs_once = radicand.atoms().filter(|other| *other == atom).count() == 1;
                if occurs_once && *exponent == self.inventory.unit(atom) {
                    candidates.push((atom, monomial, coefficient));
                }
            }
        }
        let (atom, monomial, coefficient) =
            candidates.into_iter().rev().min_by_key(|(_, monomial, _)| monomial.len())?;
        Some((atom.clone(), Sum::term(monomial.clone(), coefficient.clone())))
    }
}
