//! The atoms that Ax's theorem says nothing about: constant logarithms, `Abs`, `re`, `im`, and unknown functions.

use super::{Doubt, inner_leaves, overlap, relation};
use monic_domains::Result;
use monic_expr::Function;
use monic_numberfield::constants::{are_linearly_independent, is_non_zero};
use monic_numberfield::normal::{Atom, Geometry, Kind, NormalForm, Shape, Side};

fn shape(atom: &Atom) -> Option<Shape> {
    match atom.kind() {
        Kind::Function(function, _) => Some(Shape::of(*function)),
        Kind::Exponential { .. } => Some(Shape::Exponential),
        _ => None,
    }
}

fn is_logarithmic(atom: &Atom) -> bool {
    matches!(shape(atom), Some(Shape::Logarithm | Shape::Inverse(..)))
}

fn is_exponential(atom: &Atom) -> bool {
    matches!(shape(atom), Some(Shape::Exponential | Shape::Trigonometric(..)))
}

/// Whether it is `log(pi)` or the logarithm of a prime, into which the normal form splits others.
fn is_split_logarithm(atom: &Atom) -> bool {
    let Kind::Function(Function::Log, argument) = atom.kind() else { return false };
    let is_prime = argument.as_rational().is_some_and(|n| n.numer().bit_length() <= 64);
    is_prime || argument.as_atom().is_some_and(|atom| atom.is_symbol("pi"))
}

/// An atom in the arguments that the function may undo, as in `cos(asin(x))` and `log(exp(x))`.
fn undone(atom: &Atom) -> Option<Atom> {
    let undoes = |inner: &Atom| match (shape(atom), shape(inner)) {
        // No rational function of one sine or cosine is an exponential, but one of a tangent can be.
        (Some(Shape::Logarithm), Some(Shape::Trigonometric(Geometry::Circle, sides))) => !sides.contains(&Side::One),
        (Some(Shape::Inverse(..)), None) => inner.is_symbol("E"),
        _ => is_logarithmic(atom) && is_exponential(inner) || is_exponential(atom) && is_logarithmic(inner),
    };
    inner_leaves(atom).into_iter().find(undoes)
}

/// Whether the atoms are of kinds that are often related, even if these are not.
///
/// Such atoms are shown by value, and their coefficients are in EX, so that the form of an answer does not hang on a proof.
pub(crate) fn look_related(atoms: &[Atom]) -> bool {
    let logarithms: Vec<&Atom> = atoms.iter().filter(|atom| is_logarithmic(atom) && !atom.is_constant()).collect();
    let has_partner = |atom: &&Atom| logarithms.iter().any(|other| other != atom && overlap(atom, other));
    logarithms.iter().any(has_partner) || atoms.iter().any(|atom| undone(atom).is_some())
}

/// A relation between a constant logarithm and other constants. `pi` counts as a logarithm, since it is `log(-1)/I`.
///
/// Schanuel's conjecture needs the logarithms to be linearly independent, which is only known for those that are split.
pub(super) fn constant_logarithm(atom: &Atom, others: &[Atom]) -> Result<Option<Doubt>> {
    if is_split_logarithm(atom) {
        return Ok(None);
    }
    let is_rival =
        |other: &&Atom| *other != atom && other.is_constant() && is_logarithmic(other) || other.is_symbol("pi");
    if let Some(other) = others.iter().find(is_rival).cloned().or_else(|| undone(atom)) {
        return Ok(Some(Doubt::between(atom, &other)));
    }
    relation(&atom.inner_atoms().filter(|inner| !inner.is_algebraic()).cloned().collect::<Vec<_>>())
}

/// Whether two calls of an unknown function are proved to have different arguments.
fn differ(left: &[NormalForm], right: &[NormalForm]) -> Result<bool> {
    for (a, b) in left.iter().zip(right) {
        if is_non_zero(&a.sub(b)?)? {
            return Ok(true);
        }
    }
    Ok(left.len() != right.len())
}

/// A relation that involves this one of the atoms, if it is of a special kind.
pub(super) fn doubt(atom: &Atom, atoms: &[Atom]) -> Result<Option<Doubt>> {
    let mut others = atoms.iter().filter(|other| *other != atom);
    match atom.kind() {
        Kind::Function(function, _) if Shape::of(*function) == Shape::NotAnalytic => {
            // It relates to anything in the same variables, and may be a constant, as `im(Abs(t))` is.
            if let Some(other) = others.find(|other| overlap(atom, other)) {
                return Ok(Some(Doubt::between(other, atom)));
            }
            let varies = are_linearly_independent(&[NormalForm::power(atom.clone(), 1.into())?, 1.into()])?;
            Ok((!varies).then(|| Doubt::about(atom)))
        }
        Kind::Opaque(name, arguments) => {
            for other in others.take_while(|other| *other < atom) {
                if let Kind::Opaque(own_name, own) = other.kind()
                    && own_name == name
                    && !differ(own, arguments)?
                {
                    return Ok(Some(Doubt::between(other, atom)));
                }
            }
            Ok(None)
        }
        Kind::Exponential { base, .. } if base.is_zero() => Ok(Some(Doubt::about(atom))),
        _ => Ok(None),
    }
}
