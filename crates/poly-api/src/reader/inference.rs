//! Choosing generators and a domain for normal forms.

use super::dependence::{self, Doubt};
use super::inventory::Inventory;
use crate::dynamic::Dynamic;
use crate::generators::Generators;
use crate::{Domain, Options};
use monic_domains::Result;
use monic_expr::Expr;
use monic_numberfield::normal::Atom;
use std::collections::BTreeSet;

fn generators_of<'a>(inventory: &Inventory, atoms: impl Iterator<Item = &'a Atom>) -> Generators {
    Generators::sorted(atoms.map(|atom| inventory.generator(atom)).collect())
}

/// The generators for the atoms whose names are not `taken`. Possible dependence is an error unless it is `allowed`.
pub(crate) fn generators(inventory: &Inventory, taken: &[String], allowed: bool) -> Result<Generators> {
    let is_free = |atom: &Atom| !taken.contains(&atom.power_expr(&inventory.unit(atom)).to_string());
    let mut atoms: Vec<Atom> = inventory.list().into_iter().filter(is_free).collect();
    // A constant that divides is a coefficient.
    atoms.retain(|atom| !atom.is_constant() || !inventory.divides_by(atom));
    let all = generators_of(inventory, atoms.iter());

    // So are a radical and what it is algebraic over, since only EX knows their relation.
    let everything = inventory.list();
    let entangled: BTreeSet<&Atom> = dependence::entangled(&everything).into_iter().flatten().collect();
    let mut kept: Vec<Atom> = atoms.iter().filter(|atom| !entangled.contains(atom)).cloned().collect();
    // Constants that may be dependent go there too, where results are checked numerically.
    let constants: Vec<Atom> = everything.iter().filter(|atom| atom.is_constant()).cloned().collect();
    if dependence::doubt(&constants)?.is_some() {
        kept.retain(|atom| !atom.is_constant());
    }
    // Operations act on the first generator, so that one must stay.
    let has_variable = atoms.iter().any(|atom| !atom.is_constant());
    let keeps_first = generators_of(inventory, kept.iter()).names().first() == all.names().first();
    let chosen = if keeps_first || !has_variable && !allowed { kept } else { atoms };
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
    let inventory = Inventory::of(&monic_numberfield::normal::Evaluator::default().evaluate_all(both.exprs())?);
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

/// The smallest exact domain for some coefficients. With `is_numeric`, numbers in EX stay apart from the parameters.
pub(crate) fn domain(inventory: &Inventory, options: &Options, is_numeric: bool) -> Result<Dynamic> {
    let atoms = inventory.list();
    let as_field = options.field || atoms.iter().any(|atom| inventory.divides_by(atom));
    let needs_fractions =
        if atoms.is_empty() { inventory.has_fractions || as_field } else { inventory.has_fractions && !as_field };
    let relation = dependence::relation(&atoms)?;
    if let (Some(doubt), Some(_), false) = (&relation, &options.ground, options.independent) {
        return Err(doubt.error());
    }
    // As in SymPy, atoms that share a variable are left to EX.
    let mut seen = BTreeSet::new();
    let share_variables = !atoms.iter().flat_map(|atom| atom.expr().free_symbols()).all(|name| seen.insert(name));
    let has_mixed_roots = atoms.iter().any(|atom| inventory.has_mixed_roots(atom));
    if options.ground.is_none() && (relation.is_some() || !is_numeric && (share_variables || has_mixed_roots)) {
        return Ok(Dynamic::EX);
    }
    match ground(&inventory.numbers(), options, needs_fractions)? {
        Dynamic::Expressions(_) if !is_numeric => Ok(Dynamic::EX),
        base => base.adjoin(&generators_of(inventory, atoms.iter()), as_field),
    }
}
