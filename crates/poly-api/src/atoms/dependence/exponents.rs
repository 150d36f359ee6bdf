//! The independence of exponentials and logarithms.
//!
//! Each such atom has an exponent `w`. An exponential or a trigonometric function is algebraic over `exp(w)`. A
//! logarithm or an inverse function is a multiple of `w` itself, and then `exp(w)` is algebraic over its argument.
//!
//! Take the given atoms, and all those inside them. If their exponents are linearly independent over QQ, the atoms are
//! algebraically independent. For functions that is a theorem (Ax, 1971), and for constants it is Schanuel's conjecture.
//! An inner atom may depend on others of its own kind, since it is then algebraic over them and adds nothing.
//!
//! Linear algebra on the normal forms finds the relations, provided that their monomials hide none. For monomials that
//! are functions, values at sample points prove that. For constants, it is the same question about simpler atoms.

use super::{Doubt, inner_leaves, leaves, overlap, relation, special};
use monic_domains::{Rational, Result};
use monic_expr::Function;
use monic_numberfield::constants::are_linearly_independent;
use monic_numberfield::normal::{Atom, Geometry, Kind, LinearRelations, Monomial, NormalForm, Shape, Sum, call};
use std::collections::BTreeSet;
use std::sync::Arc;

struct Exponent {
    atom: Atom,
    value: NormalForm,
    is_logarithm: bool,
    /// Whether the atom only occurs inside the given ones.
    is_inner: bool,
}

impl Exponent {
    fn of(atom: &Atom, is_inner: bool) -> Result<Option<Self>> {
        let itself = || NormalForm::power(atom.clone(), Rational::ONE);
        let (value, is_logarithm) = match atom.kind() {
            Kind::Symbol(_) if atom.is_symbol("E") => (1.into(), false),
            Kind::Symbol(_) if atom.is_symbol("pi") => (Geometry::Circle.exponent(&itself()?)?, true),
            Kind::Exponential { base, .. } if base.is_zero() => return Ok(None),
            Kind::Exponential { base, exponent } => (call(Function::Log, base.clone())?.mul(exponent)?, false),
            Kind::Function(function, argument) => match Shape::of(*function) {
                Shape::Exponential => (argument.clone(), false),
                Shape::Trigonometric(geometry, _) => (geometry.exponent(argument)?, false),
                Shape::Logarithm => (itself()?, true),
                Shape::Inverse(geometry, _) => (geometry.exponent(&itself()?)?, true),
                Shape::NotAnalytic => return Ok(None),
            },
            Kind::Symbol(_) | Kind::Opaque(..) | Kind::Radicand(_) | Kind::IndexedRoot { .. } => return Ok(None),
            Kind::MinusOne | Kind::Prime(_) | Kind::Root(..) => return Ok(None),
        };
        Ok(Some(Self { atom: atom.clone(), value, is_logarithm, is_inner }))
    }
}

/// The exponents of some atoms, and of the atoms inside them that matter.
struct Tower {
    /// Logarithms come first, and in each kind the given atoms do.
    exponents: Vec<Exponent>,
    /// Every leaf that was met.
    atoms: Vec<Atom>,
    /// The atoms that are constants and stand in the exponent of an exponential.
    constants: BTreeSet<Atom>,
    /// The real parts of the exponents under `Abs`, `re` or `im`, which bring in their conjugates.
    real_parts: Vec<NormalForm>,
}

impl Tower {
    fn new(given: &[Atom]) -> Result<Self> {
        let mut tower =
            Self { exponents: Vec::new(), atoms: given.to_vec(), constants: BTreeSet::new(), real_parts: Vec::new() };
        let mut seen: BTreeSet<Atom> = given.iter().cloned().collect();
        let mut next = 0;
        while let Some(atom) = tower.atoms.get(next).cloned() {
            let inner = tower.add(&atom, next >= given.len())?;
            tower.atoms.extend(inner.into_iter().filter(|leaf| seen.insert(leaf.clone())));
            next += 1;
        }
        // `I*pi` is a logarithm of −1, whether or not `pi` occurs.
        let pi = Atom::symbol("pi");
        if !seen.contains(&pi) {
            tower.exponents.extend(Exponent::of(&pi, true)?);
        }
        monic_domains::sorting::sort_by_key(&mut tower.exponents, |own| (!own.is_logarithm, own.is_inner));
        Ok(tower)
    }

    /// Adds an atom's exponent, and returns the leaves inside it that need one too.
    fn add(&mut self, atom: &Atom, is_inner: bool) -> Result<BTreeSet<Atom>> {
        let mut inner = inner_leaves(atom);
        // Functions are independent over all constants, so those in an argument only matter if they are in an exponent.
        inner.retain(|leaf| !leaf.is_constant());
        if matches!(atom.kind(), Kind::Opaque(..)) {
            inner.clear();
        } else if matches!(atom.as_function(), Some((Shape::NotAnalytic, _))) && is_inner {
            for exponent in inner.iter().map(|leaf| Exponent::of(leaf, true)) {
                self.real_parts.extend(exponent?.map(|exponent| call(Function::Re, exponent.value)).transpose()?);
            }
        }
        let Some(exponent) = Exponent::of(atom, is_inner)? else { return Ok(inner) };
        if !exponent.is_logarithm {
            inner.extend(exponent.value.atoms().flat_map(leaves));
            let constants = exponent.value.atoms().filter(|atom| atom.is_constant() && !atom.is_algebraic());
            self.constants.extend(constants.cloned());
        }
        self.exponents.push(exponent);
        Ok(inner)
    }

    /// A relation among the constants that the linear algebra takes as independent.
    fn doubt_about_constants(&self, given: &[Atom]) -> Result<Option<Doubt>> {
        // An inner `pi` can only meet a logarithm in an exponent, and those are tested below.
        let rivals: Vec<Atom> =
            self.atoms.iter().filter(|atom| !atom.is_symbol("pi") || given.contains(atom)).cloned().collect();
        let is_logarithm = |own: &&Exponent| own.is_logarithm && own.atom.is_constant() && !own.atom.is_symbol("pi");
        for logarithm in self.exponents.iter().filter(is_logarithm) {
            if let Some(doubt) = special::constant_logarithm(&logarithm.atom, &rivals)? {
                return Ok(Some(doubt));
            }
        }
        relation(&Vec::from_iter(self.constants.iter().cloned()))
    }

    /// A linear relation that makes a given atom algebraic over the others, or ties an exponential to a logarithm.
    fn doubt_from(&self, relations: &LinearRelations) -> Option<Doubt> {
        self.exponents.iter().enumerate().filter(|(position, _)| !relations.is_new(*position)).find_map(
            |(position, own)| {
                let mut partners = relations.combinations[position].iter().map(|(other, _)| &self.exponents[*other]);
                let partner = partners.rfind(|other| !own.is_inner || other.is_logarithm != own.is_logarithm)?;
                Some(Doubt::between(&partner.atom, &own.atom))
            },
        )
    }

    /// A group of monomials that may be linearly dependent as functions.
    fn doubt_about_functions(&self, monomials: &BTreeSet<Monomial>, given: &[Atom]) -> Result<Option<Doubt>> {
        let varying =
            |monomial: &Monomial| monomial.clone().into_iter().filter(|(atom, _)| !atom.is_constant()).collect();
        let distinct: BTreeSet<Monomial> = monomials.iter().map(varying).collect();
        let as_form = |monomial| NormalForm::from_sum(Sum::term(monomial, Rational::ONE));
        let mut functions = distinct.into_iter().map(as_form).collect::<Result<Vec<_>>>()?;
        functions.extend(self.real_parts.iter().cloned().collect::<BTreeSet<_>>());
        let (constant, functions): (Vec<_>, Vec<_>) = functions.into_iter().partition(NormalForm::is_constant);
        for (variables, mut group) in in_common_variables(functions) {
            // Distinct products of powers of variables need no proof.
            if group.iter().flat_map(NormalForm::atoms).all(|atom| matches!(atom.kind(), Kind::Symbol(_))) {
                continue;
            }
            group.extend(constant.iter().cloned());
            if !are_linearly_independent(&group)? {
                return Ok(suspects(given, &variables));
            }
        }
        Ok(None)
    }
}

type Variables = BTreeSet<Arc<str>>;

/// The functions in groups that have no variable in common. Only a constant can tie two such groups together.
fn in_common_variables(functions: Vec<NormalForm>) -> Vec<(Variables, Vec<NormalForm>)> {
    let mut groups: Vec<(Variables, Vec<NormalForm>)> = Vec::new();
    for function in functions {
        let own: Variables = function.atoms().flat_map(Atom::variables).cloned().collect();
        let mut merged = (own.clone(), vec![function]);
        for (variables, members) in groups.extract_if(.., |(variables, _)| !variables.is_disjoint(&own)) {
            merged.0.extend(variables);
            merged.1.extend(members);
        }
        groups.push(merged);
    }
    groups
}

/// The atoms to name when functions of these variables may be dependent.
fn suspects(given: &[Atom], variables: &Variables) -> Option<Doubt> {
    let functions = || given.iter().filter(|atom| !matches!(atom.kind(), Kind::Symbol(_)));
    let first = functions().find(|atom| !atom.variables().is_disjoint(variables)).or_else(|| functions().next())?;
    let partner = functions().find(|other| *other != first && overlap(first, other));
    Some(Doubt::between(first, partner.unwrap_or(first)))
}

/// A possible relation among atoms that are their own leaves.
pub(super) fn doubt(atoms: &[Atom]) -> Result<Option<Doubt>> {
    let tower = Tower::new(atoms)?;
    if let Some(doubt) = tower.doubt_about_constants(atoms)? {
        return Ok(Some(doubt));
    }
    let relations = LinearRelations::new(&tower.exponents.iter().map(|own| own.value.clone()).collect::<Vec<_>>())?;
    match tower.doubt_from(&relations) {
        None => tower.doubt_about_functions(&relations.monomials, atoms),
        doubt => Ok(doubt),
    }
}
