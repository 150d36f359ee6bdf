//! Which atoms may satisfy a polynomial relation.
//!
//! Doubt is the default: a [`Doubt`] proves no relation, and only its absence is relied on. Radicals are traced to
//! their [`leaves`], and those count as independent only if [`exponents`] and [`special`] find nothing against it.

mod exponents;
mod special;

use monic_domains::{Error, Rational, Result};
use monic_numberfield::normal::{Atom, Kind};
use std::collections::BTreeSet;

pub(crate) use special::look_related;

/// The names of two generators that may be dependent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt(pub String, pub String);

impl Doubt {
    pub fn between(a: &Atom, b: &Atom) -> Self {
        let shown = |atom: &Atom| match atom.kind() {
            Kind::Radicand(_) => format!("a root of {}", atom.expr().abbreviated()),
            _ => atom.power_expr(&Rational::ONE).abbreviated(),
        };
        Self(shown(a), shown(b))
    }

    /// The atom may have a simpler value, such as 0.
    fn about(atom: &Atom) -> Self {
        Self::between(atom, atom)
    }

    pub fn error(&self) -> Error {
        Error::Generators(match self {
            Self(a, b) if a == b => format!(
                "{a} may be dependent on simpler values: list it as a generator, or in the domain, to treat it as independent"
            ),
            Self(a, b) => format!(
                "{a} and {b} may be dependent: list them as generators, or in the domain, to treat them as independent"
            ),
        })
    }
}

/// The atom itself, or for a root the atoms over which it is algebraic.
pub(crate) fn leaves(atom: &Atom) -> BTreeSet<Atom> {
    let mut found = BTreeSet::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![atom];
    while let Some(atom) = pending.pop() {
        if atom.is_algebraic() || !seen.insert(atom) {
            continue;
        } else if atom.is_algebraic_over_parts() {
            pending.extend(atom.inner_atoms());
        } else {
            found.insert(atom.clone());
        }
    }
    found
}

/// The leaves of the atoms in an atom's arguments.
fn inner_leaves(atom: &Atom) -> BTreeSet<Atom> {
    atom.inner_atoms().flat_map(leaves).collect()
}

/// Whether both are constants, or they have a variable in common.
fn overlap(a: &Atom, b: &Atom) -> bool {
    a.is_constant() && b.is_constant() || !a.variables().is_disjoint(b.variables())
}

/// The pairs of a root and another atom that it has a leaf in common with.
pub(crate) fn entangled(atoms: &[Atom]) -> Vec<[&Atom; 2]> {
    let mut pairs = Vec::new();
    for radical in atoms.iter().filter(|atom| atom.is_algebraic_over_parts()) {
        let own = leaves(radical);
        let partners = atoms.iter().filter(|other| *other != radical && !own.is_disjoint(&leaves(other)));
        pairs.extend(partners.map(|other| [other, radical]));
    }
    pairs
}

/// A possible relation among the leaves of the atoms.
pub(crate) fn doubt(atoms: &[Atom]) -> Result<Option<Doubt>> {
    let distinct: BTreeSet<Atom> = atoms.iter().flat_map(leaves).collect();
    let atoms = Vec::from_iter(distinct);
    if atoms.iter().all(|atom| matches!(atom.kind(), Kind::Symbol(_))) {
        return Ok(None);
    }
    for atom in &atoms {
        if let Some(doubt) = special::doubt(atom, &atoms)? {
            return Ok(Some(doubt));
        }
    }
    exponents::doubt(&atoms)
}

/// Any relation that keeps the atoms from being independent generators.
pub(crate) fn relation(atoms: &[Atom]) -> Result<Option<Doubt>> {
    match entangled(atoms).first() {
        Some([a, b]) => Ok(Some(Doubt::between(a, b))),
        None => doubt(atoms),
    }
}
