//! Restoring the invariants of a normal form after arithmetic.

use super::sum::has_independent_numbers;
use super::{Atom, Kind, Monomial, NormalForm, Sum, indexed_root, rational_power};
use crate::NumberField;
use crate::constants::is_clearly_non_zero;
use monic_domains::{Error, Field, Integer, Rational, Result, Ring, control};
use std::collections::BTreeMap;

/// An algebraic denominator of a higher degree stays, since its inverse would be long and slow to find.
const RATIONALIZED_DEGREE: u64 = 64;

impl NormalForm {
    /// The form of a sum whose exponents may be out of range.
    pub fn from_sum(sum: Sum) -> Result<Self> {
        let reduced = Self::apply_relations(sum)?;
        if reduced.denom().is_some() {
            return Ok(reduced);
        }
        without_hidden_zeros(reduced.numer).map(Self::whole)
    }

    /// The form of a quotient of such sums.
    pub fn quotient(numer: Sum, denom: Sum) -> Result<Self> {
        let top = Self::from_sum(numer)?;
        if denom.is_one() {
            return Ok(top);
        }
        let bottom = Self::from_sum(denom)?;
        if bottom.is_zero() {
            return Err(Error::DivisionByZero);
        } else if top.is_zero() {
            return Ok(top);
        } else if top.denom().is_some() || bottom.denom().is_some() {
            return top.div(&bottom);
        }
        let [numer, denom] = match bottom.numer.len() {
            1 => [top.numer, bottom.numer],
            _ => Sum::without_common_factor(&top.numer, &bottom.numer)?,
        };
        Self::from_coprime(numer, denom)
    }

    /// Moves into the numerator as much of the denominator as can be inverted.
    fn from_coprime(numer: Sum, denom: Sum) -> Result<Self> {
        let movable = invertible_factor(&denom);
        if !movable.is_empty() {
            let inverse = movable.into_iter().map(|(atom, exponent)| (atom, -exponent)).collect();
            let inverse = Sum::term(inverse, Rational::ONE);
            return Self::quotient(numer.times(&inverse)?, denom.times(&inverse)?);
        }
        let unit = denom.terms().next_back().ok_or(Error::DivisionByZero)?.1.recip()?;
        let fraction = Self { numer: numer.scale(&unit), denom: denom.scale(&unit) };
        if fraction.denom().is_some_and(|denom| degree_bound(denom) <= RATIONALIZED_DEGREE) {
            return fraction.rationalized();
        }
        Ok(fraction)
    }

    /// The same value without its denominator, which must be an algebraic number.
    pub(crate) fn rationalized(self) -> Result<Self> {
        if self.denom().is_none() {
            return Ok(self);
        }
        // From m(d) = 0 follows 1/d = −(m(d) − m(0))/(d·m(0)), a polynomial in d.
        let denom = Self::whole(self.denom);
        let value = denom.to_algebraic()?;
        let minimal = value.minimal_polynomial().coefficients();
        let mut inverse = Self::from(0);
        for c in minimal[1..].iter().rev() {
            inverse = inverse.mul(&denom)?.add(&Rational::new(-c, minimal[0].clone())?.into())?;
        }
        Self::whole(self.numer).mul(&inverse)
    }

    /// Brings every exponent into its atom's range.
    fn apply_relations(sum: Sum) -> Result<Self> {
        let overflows = |monomial: &Monomial| monomial.iter().any(|(atom, exponent)| atom.overflows(exponent));
        if !sum.terms().any(|(monomial, _)| overflows(monomial)) {
            return Ok(Self::whole(sum));
        }
        let mut settled = Sum::default();
        let mut fractions = Vec::new();
        let mut pending: Vec<_> = sum.into_terms().collect();
        while let Some((mut monomial, coefficient)) = pending.pop() {
            let Some((atom, exponent)) = monomial.iter().find(|(atom, exponent)| atom.overflows(exponent)) else {
                settled.add_term(monomial, coefficient);
                continue;
            };
            let atom = atom.clone();
            let whole = exponent.floor();
            let replacement = whole_power(&atom, &whole)?;
            super::sum::accumulate(&mut monomial, atom, Rational::from(-whole));
            let product = Sum::term(monomial, coefficient).times(&replacement.numer)?;
            match replacement.denom() {
                Some(_) => fractions.push(Self::quotient(product, replacement.denom)?),
                None => pending.extend(product.into_terms()),
            }
        }
        fractions.iter().try_fold(Self::whole(settled), |sum, fraction| sum.add(fraction))
    }
}

/// An integer power of a bounded atom, by its relation.
fn whole_power(atom: &Atom, exponent: &Integer) -> Result<NormalForm> {
    match atom.kind() {
        Kind::Prime(prime) => rational_power(&prime.clone().into(), exponent).map(NormalForm::from),
        Kind::Radicand(value) => value.integer_power(exponent),
        Kind::Root(_, value) => {
            let field = NumberField::abstract_field(value.minimal_polynomial(), "a")?;
            let base = if exponent.is_negative() { field.inv(&field.generator())? } else { field.generator() };
            let power = field.checked_pow(&base, exponent.abs().to_u64().unwrap_or(u64::MAX))?;
            let mut sum = Sum::default();
            for (degree, c) in field.to_poly(&power).into_coefficients().into_iter().enumerate() {
                sum.add_term((degree > 0).then(|| (atom.clone(), degree.into())).into_iter().collect(), c);
            }
            Ok(NormalForm::whole(sum))
        }
        Kind::IndexedRoot { coefficients, .. } => indexed_root::reduced_power(atom, coefficients, exponent),
        _ => Ok(if exponent.is_odd() { -1 } else { 1 }.into()),
    }
}

/// All of a single term, or the radicals that every term has.
fn invertible_factor(denom: &Sum) -> Monomial {
    let mut common = denom.terms().next().map(|(monomial, _)| monomial.clone()).unwrap_or_default();
    if denom.len() > 1 {
        common.retain(|atom, exponent| {
            atom.exponent_bound().is_some() && denom.terms().all(|(monomial, _)| monomial.get(atom) == Some(exponent))
        });
    }
    common
}

/// A bound on the degree of an algebraic number, or the largest word for anything else.
fn degree_bound(sum: &Sum) -> u64 {
    fn collect(sum: &Sum, degrees: &mut BTreeMap<Atom, Integer>) {
        for (atom, exponent) in sum.terms().flat_map(|(monomial, _)| monomial) {
            let own = match atom.kind() {
                Kind::Root(_, value) => value.degree().into(),
                _ if atom.is_algebraic() => exponent.denom().clone(),
                _ => u64::MAX.into(),
            };
            let degree = degrees.entry(atom.clone()).or_insert(Integer::ONE);
            *degree = degree.lcm(&own);
            if let Kind::Radicand(value) = atom.kind() {
                collect(&value.numer, degrees);
                collect(&value.denom, degrees);
            }
        }
    }
    let mut degrees = BTreeMap::new();
    collect(sum, &mut degrees);
    degrees.values().fold(1, |bound, degree| bound.saturating_mul(degree.to_u64().unwrap_or(u64::MAX)))
}

/// Drops each group of terms that differ only in their algebraic numbers, if those add up to zero.
fn without_hidden_zeros(sum: Sum) -> Result<Sum> {
    let is_plain = |sum: &Sum| sum.len() < 2 || sum.terms().all(|(monomial, _)| has_independent_numbers(monomial));
    if is_plain(&sum) {
        return Ok(sum);
    }
    let mut groups = BTreeMap::<Monomial, Sum>::new();
    for (monomial, coefficient) in sum.into_terms() {
        let (number, rest) = monomial.into_iter().partition(|(atom, _)| atom.is_algebraic());
        groups.entry(rest).or_default().add_term(number, coefficient);
    }
    let mut kept = Sum::default();
    for (rest, number) in groups {
        control::poll()?;
        let number = NormalForm::whole(number);
        if is_plain(&number.numer) || is_clearly_non_zero(&number)? || !number.to_algebraic()?.is_zero() {
            kept = kept.plus(number.numer.times(&Sum::term(rest, Rational::ONE))?);
        }
    }
    Ok(kept)
}
