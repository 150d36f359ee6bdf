//! Choosing generators and a domain for normal forms.
//!
//! A polynomial ring takes its generators and parameters to be algebraically independent, and would miss a zero if they
//! were not. So atoms that may be related go into EX, which knows their values, or are refused unless the caller
//! vouches for them.

use crate::atoms::dependence::{self, Doubt};
use crate::atoms::inventory::Inventory;
use crate::dynamic::Dynamic;
use crate::generators::Generators;
use crate::{Domain, Options};
use monic_domains::Result;
use monic_expr::Expr;
use monic_numberfield::normal::{Atom, Evaluator};
use std::collections::BTreeSet;

fn generators_of<'a>(inventory: &Inventory, atoms: impl Iterator<Item = &'a Atom>) -> Generators {
    Generators::sorted(atoms.map(|atom| inventory.generator(atom)).collect())
}

/// The atoms without those that only EX can compute with, given `everything` that occurs.
fn without_related(atoms: &[Atom], everything: &[Atom]) -> Result<Vec<Atom>> {
    // Only EX knows the relation between a radical and what it is algebraic over.
    let entangled: BTreeSet<&Atom> = dependence::entangled(everything).into_iter().flatten().collect();
    let mut kept: Vec<Atom> = atoms.iter().filter(|atom| !entangled.contains(atom)).cloned().collect();
    // Constants that may be dependent go there too, where results are checked numerically.
    let constants: Vec<Atom> = everything.iter().filter(|atom| atom.is_constant()).cloned().collect();
    if dependence::doubt(&constants)?.is_some() {
        kept.retain(|atom| !atom.is_constant());
    }
    Ok(kept)
}

/// The generators for the atoms whose names are not `taken`. Possible dependence is an error unless it is `allowed`.
pub(crate) fn generators(inventory: &Inventory, taken: &[String], allowed: bool) -> Result<Generators> {
    let is_free = |atom: &Atom| !taken.contains(&atom.power_expr(&inventory.unit(atom)).to_string());
    let mut candidates: Vec<Atom> = inventory.list().into_iter().filter(is_free).collect();
    // A constant that divides is a coefficient.
    candidates.retain(|atom| !atom.is_constant() || !inventory.divides_by(atom));
    let unrelated = without_related(&candidates, &inventory.list())?;

    // Operations act on the first generator, so that one must stay.
    let first_name = |atoms: &[Atom]| generators_of(inventory, atoms.iter()).names().first().cloned();
    let keeps_first = first_name(&unrelated) == first_name(&candidates);
    let are_constants = candidates.iter().all(Atom::is_constant);
    let chosen = if keeps_first || are_constants && !allowed { unrelated } else { candidates };
    match dependence::relation(&chosen)? {
        Some(doubt) if !allowed => Err(doubt.error()),
        _ => Ok(generators_of(inventory, chosen.iter())),
    }
}

/// A relation between generators that were chosen apart, where neither list has all of them.
pub(crate) fn relation_between(a: &Generators, b: &Generators) -> Result<Option<Doubt>> {
    if a.are_symbols() && b.are_symbols() || a.includes(b) || b.includes(a) {
        return Ok(None);
    }
    let both = a.followed_by(b);
    let inventory = Inventory::of(&Evaluator::default().evaluate_all(both.exprs())?);
    // Two generators are powers of one atom, as `x` and `sqrt(x)` are.
    if let Some(atom) = inventory.atoms.keys().find(|atom| inventory.has_several_exponents(atom)) {
        let [root, whole] = [inventory.unit(atom), 1.into()].map(|exponent| atom.power_expr(&exponent).abbreviated());
        return Ok(Some(Doubt(root, whole)));
    }
    dependence::relation(&inventory.list())
}

/// The numbers below all parameters.
fn ground(numbers: &[Expr], options: &Options, needs_fractions: bool) -> Result<Dynamic> {
    let is_gaussian = numbers.iter().all(|number| number.as_symbol() == Some("I"));
    Ok(match &options.ground {
        Some(ground) => ground.clone(),
        None if numbers.is_empty() && needs_fractions => Dynamic::QQ,
        None if numbers.is_empty() => Dynamic::ZZ,
        None if options.auto_extension => Dynamic::number_field(numbers)?,
        None if is_gaussian && needs_fractions => Domain::QQ_I.0,
        None if is_gaussian => Domain::ZZ_I.0,
        None => Dynamic::EX,
    })
}

/// Whether some variable occurs in two of the atoms.
fn share_variables(atoms: &[Atom]) -> bool {
    let mut seen = BTreeSet::new();
    let mut names = atoms.iter().flat_map(|atom| atom.variables());
    names.any(|name| !seen.insert(name))
}

/// The smallest exact domain for some coefficients. With `is_numeric`, numbers in EX stay apart from the parameters.
pub(crate) fn domain(inventory: &Inventory, options: &Options, is_numeric: bool) -> Result<Dynamic> {
    let atoms = inventory.list();
    let as_field = options.field || atoms.iter().any(|atom| inventory.divides_by(atom));
    // A field of rational functions over ZZ has the fractions already.
    let needs_fractions =
        if atoms.is_empty() { inventory.has_fractions || as_field } else { inventory.has_fractions && !as_field };
    let relation = dependence::relation(&atoms)?;
    if options.ground.is_some() {
        // A given ground leaves no way out to EX.
        if let Some(doubt) = relation
            && !options.independent
        {
            return Err(doubt.error());
        }
    } else {
        // As in SymPy, atoms that share a variable are left to EX.
        let is_tangled = share_variables(&atoms) || atoms.iter().any(|atom| inventory.has_mixed_roots(atom));
        if relation.is_some() || dependence::look_related(&atoms) || is_tangled && !is_numeric {
            return Ok(Dynamic::EX);
        }
    }
    match ground(&inventory.numbers(), options, needs_fractions)? {
        Dynamic::Expressions(_) if !is_numeric => Ok(Dynamic::EX),
        base => base.adjoin(&generators_of(inventory, atoms.iter()), as_field),
    }
}
