//! `CRootOf` in a normal form.

use super::{Atom, Kind, NormalForm, Sum};
use monic_domains::{Error, Integer, Rational, Result, control};
use monic_expr::{Expr, IndexedRoot};

/// The coefficients of a root's polynomial, from degree 0 up, given the polynomial's value.
pub(crate) fn coefficients(poly: &NormalForm, root: &IndexedRoot<'_>) -> Result<Vec<NormalForm>> {
    let variable = root.variable;
    let not_polynomial =
        || Error::Polynomial(format!("CRootOf needs a polynomial in {variable}, not {}", root.poly.abbreviated()));
    let holds_variable = |atom: &Atom| atom.variables().contains(variable);
    let mut groups: Vec<Sum> = Vec::new();
    for (monomial, coefficient) in poly.numer.terms() {
        let mut rest = monomial.clone();
        let exponent = rest.remove(&Atom::symbol(variable)).unwrap_or_default();
        let degree = exponent.as_integer().and_then(Integer::to_u64).ok_or_else(not_polynomial)?;
        if rest.keys().any(holds_variable) {
            return Err(not_polynomial());
        }
        control::limits().check_dense_degree(degree)?;
        groups.resize(groups.len().max(degree as usize + 1), Sum::default());
        groups[degree as usize].add_term(rest, coefficient.clone());
    }
    if groups.len() < 2 || poly.denom.terms().any(|(monomial, _)| monomial.keys().any(holds_variable)) {
        return Err(not_polynomial());
    }
    groups.into_iter().map(NormalForm::from_sum).collect()
}

/// The position among the roots of a polynomial of this degree. A negative index counts from the end, as in SymPy.
pub(crate) fn position(index: &Expr, degree: usize) -> Result<usize> {
    let written = index.to_rational()?.and_then(|value| value.as_integer()?.to_i64());
    let counted = written.map(|index| if index < 0 { index + degree as i64 } else { index });
    counted.and_then(|index| usize::try_from(index).ok()).filter(|&index| index < degree).ok_or_else(|| {
        Error::InvalidOption(format!("a polynomial of degree {degree} has no root with index {}", index.abbreviated()))
    })
}

/// The root, given the value of its polynomial.
pub(super) fn evaluate(poly: &NormalForm, root: &IndexedRoot<'_>) -> Result<NormalForm> {
    let coefficients = coefficients(poly, root)?;
    let index = position(root.index, coefficients.len() - 1)?;
    if coefficients.iter().all(NormalForm::is_algebraic) {
        let poly = if poly.denom().is_some() { NormalForm::whole(poly.numer.clone()) } else { poly.clone() };
        return super::functions::algebraic_call(Expr::indexed_root(poly.to_expr(), root.variable, index.into()));
    }
    match &coefficients[..] {
        [constant, lead] => constant.neg().div(lead),
        [constant, ..] if constant.is_zero() => Err(Error::Polynomial(format!(
            "which root of {} is 0 depends on its coefficients: divide it by {}",
            root.poly.abbreviated(),
            root.variable
        ))),
        _ => NormalForm::power(Atom::compound(Kind::IndexedRoot { coefficients, index })?, Rational::ONE),
    }
}

/// A power of the root that is negative or at least its degree, in the powers between.
pub(super) fn reduced_power(root: &Atom, coefficients: &[NormalForm], exponent: &Integer) -> Result<NormalForm> {
    let degree = coefficients.len() - 1;
    // The polynomial gives the power −1 by its first coefficient, and the power `degree` by its last.
    let (pivot, others) = match exponent.is_negative() {
        true => (&coefficients[0], &coefficients[1..]),
        false => (&coefficients[degree], &coefficients[..degree]),
    };
    let mut terms = Vec::new();
    for (power, c) in others.iter().enumerate() {
        terms.push(c.mul(&NormalForm::power(root.clone(), Rational::ONE)?.integer_power(&power.into())?)?);
    }
    let first_step = NormalForm::sum(terms)?.neg().div(pivot)?;
    if exponent.is_negative() {
        return first_step.integer_power(&exponent.abs());
    }
    let degree = Integer::from(degree);
    let mut power = first_step.integer_power(&(exponent / &degree))?;
    // One factor at a time, only the highest term has to be reduced again.
    for _ in 0..(exponent % &degree).to_u64().unwrap_or(0) {
        power = power.mul(&NormalForm::power(root.clone(), Rational::ONE)?)?;
    }
    Ok(power)
}
