//! A normal form as a quotient of polynomials in some generators.
//!
//! Each term is a monomial in the generators times a rest that is free of them, and terms with the same monomial are
//! grouped. Negative exponents are cleared from both parts by one monomial, so the quotient keeps its value.

use super::{Dynamic, Sparse};
use crate::generators::Generators;
use monic_domains::{Error, Integer, Result, control};
use monic_numberfield::normal::{Atom, Kind, Monomial, NormalForm, Sum};
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::BTreeMap;

/// The coefficient of each monomial in the generators.
pub(crate) struct Terms {
    pub exponents: Vec<u64>,
    pub coefficients: Vec<NormalForm>,
}

impl Terms {
    /// The polynomial, with each coefficient read in the ring.
    pub fn read(&self, ring: &SparsePolyRing<Dynamic>) -> Result<Sparse> {
        let read = |c| control::poll().and_then(|()| ring.base().read_form(c));
        let coefficients = self.coefficients.iter().map(read).collect::<Result<_>>()?;
        SparsePoly::from_exponent_matrix(ring, &self.exponents, coefficients)
    }
}

pub(crate) struct Split {
    pub numer: Terms,
    /// There is none unless a generator occurs in it.
    pub denom: Option<Terms>,
}

/// For each list of exponents of the generators, the sum that they multiply.
type Groups = BTreeMap<Vec<Integer>, Sum>;

pub(crate) fn not_polynomial(part: &monic_expr::Expr, gens: &Generators) -> Error {
    let symbols = part.free_symbols();
    let named: Vec<&str> = gens.names().iter().map(String::as_str).filter(|name| symbols.contains(name)).collect();
    let names = if named.is_empty() { gens.names().join(", ") } else { named.join(", ") };
    Error::Polynomial(format!("{} is not a polynomial in {names}", part.abbreviated()))
}

/// Groups the terms by their exponents of the generators, which may be negative.
fn group(sum: &Sum, gens: &Generators) -> Result<Groups> {
    let is_generator = |atom: &Atom| matches!(atom.kind(), Kind::Symbol(name) if gens.contains(name));
    let mut groups = Groups::new();
    for (monomial, coefficient) in sum.terms() {
        let mut exponents = vec![Integer::ZERO; gens.len()];
        let mut rest = Monomial::new();
        for (atom, exponent) in monomial {
            match gens.locate(atom, exponent) {
                Some((index, power)) => exponents[index] += power,
                None if !atom.is_constant() && atom.contains(&is_generator) => {
                    return Err(not_polynomial(&atom.power_expr(exponent), gens));
                }
                None => drop(rest.insert(atom.clone(), exponent.clone())),
            }
        }
        groups.entry(exponents).or_default().add_term(rest, coefficient.clone());
    }
    Ok(groups)
}

/// The groups, divided by the monomial `lowest` and by `divisor`.
fn terms(groups: Groups, lowest: &[Integer], divisor: &Sum) -> Result<Terms> {
    let mut terms = Terms { exponents: Vec::new(), coefficients: Vec::new() };
    for (exponents, sum) in groups.into_iter().rev() {
        for (exponent, low) in exponents.iter().zip(lowest) {
            let too_large = || Error::LimitExceeded("an exponent is over 2^64 - 1".into());
            terms.exponents.push((exponent - low).to_u64().ok_or_else(too_large)?);
        }
        terms.coefficients.push(NormalForm::quotient(sum, divisor.clone())?);
    }
    Ok(terms)
}

/// The least exponent of each generator in either part, or 0 if none is negative.
fn lowest_exponents(numer: &Groups, denom: &Groups, count: usize) -> Vec<Integer> {
    let mut lowest = vec![Integer::ZERO; count];
    for exponents in numer.keys().chain(denom.keys()) {
        for (low, exponent) in lowest.iter_mut().zip(exponents) {
            *low = exponent.min(low).clone();
        }
    }
    lowest
}

/// It fails if a generator occurs inside a function or a radical.
pub(crate) fn split(value: &NormalForm, gens: &Generators) -> Result<Split> {
    let one = Sum::term(Monomial::new(), 1.into());
    let divisor = value.denom().unwrap_or(&one);
    let numer = group(value.numer(), gens)?;
    let denom = group(divisor, gens)?;
    let lowest = lowest_exponents(&numer, &denom, gens.len());
    let is_polynomial = lowest.iter().chain(denom.keys().flatten()).all(Integer::is_zero);
    if is_polynomial {
        // A divisor without generators belongs to the coefficients.
        return Ok(Split { numer: terms(numer, &lowest, divisor)?, denom: None });
    }
    Ok(Split { numer: terms(numer, &lowest, &one)?, denom: Some(terms(denom, &lowest, &one)?) })
}
