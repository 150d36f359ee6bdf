//! Linear relations over QQ between normal forms.
//!
//! Over a common denominator, a form is a vector with one coordinate for each product of a monomial and a basis element
//! of its algebraic numbers. A relation between the vectors is one between the values. The converse holds if the
//! monomials are linearly independent over the algebraic numbers, which is for the caller to show.

use super::sum::has_independent_numbers;
use super::{Monomial, NormalForm, Sum, monomial_expr};
use crate::NumberField;
use monic_domains::{Integer, QQ, Rational, Result};
use monic_expr::ExprRing;
use monic_matrix::SparseMatrix;
use std::collections::{BTreeMap, BTreeSet};

/// Each of some forms, in terms of the first ones that are linearly independent.
#[derive(Debug)]
pub struct LinearRelations {
    /// For each form, the positions of those that it is a combination of, with their coefficients.
    pub combinations: Vec<Vec<(usize, Rational)>>,
    /// The monomials without their algebraic numbers, once the denominators are cleared.
    pub monomials: BTreeSet<Monomial>,
}

impl NormalForm {
    /// The forms times one factor that leaves them no denominator, no fraction and no negative exponent.
    pub fn without_denominators(forms: &[Self]) -> Result<Vec<Self>> {
        let times =
            |forms: &[Self], factor: Self| forms.iter().map(|form| form.mul(&factor)).collect::<Result<Vec<_>>>();
        let mut forms = forms.to_vec();
        while let Some(denom) = forms.iter().find_map(Self::denom) {
            forms = times(&forms, Self::whole(denom.clone()))?;
        }
        let mut divisor = Monomial::new();
        let mut scale = Integer::ONE;
        for (monomial, coefficient) in forms.iter().flat_map(|form| form.numer.terms()) {
            scale = scale.lcm(coefficient.denom());
            for (atom, exponent) in monomial.iter().filter(|(_, exponent)| exponent.is_negative()) {
                let known = divisor.entry(atom.clone()).or_default();
                *known = exponent.abs().max(known.clone());
            }
        }
        times(&forms, Self::whole(Sum::term(divisor, scale.into())))
    }
}

/// The coordinates of each product of algebraic atoms, in one basis over QQ.
fn number_coordinates(numbers: BTreeSet<Monomial>) -> Result<BTreeMap<Monomial, Vec<(usize, Rational)>>> {
    if numbers.len() == 1 || numbers.iter().all(has_independent_numbers) {
        let unit_vector = |(position, number)| (number, vec![(position, Rational::ONE)]);
        return Ok(numbers.into_iter().enumerate().map(unit_vector).collect());
    }
    let exprs: Vec<_> = numbers.iter().map(|number| monomial_expr(number, &|_, _| None)).collect();
    let field = NumberField::from_generators(&exprs)?;
    let mut coordinates = BTreeMap::new();
    for (number, expr) in numbers.into_iter().zip(&exprs) {
        let vector = field.to_poly(&field.read(expr)?).into_coefficients();
        coordinates.insert(number, vector.into_iter().enumerate().collect());
    }
    Ok(coordinates)
}

impl LinearRelations {
    /// Finds them by one echelon form.
    pub fn new(forms: &[NormalForm]) -> Result<Self> {
        // Only the numbers that multiply the same monomial have to be compared.
        let mut terms = BTreeMap::<Monomial, Vec<(usize, Monomial, Rational)>>::new();
        for (column, form) in NormalForm::without_denominators(forms)?.into_iter().enumerate() {
            for (monomial, coefficient) in form.numer.into_terms() {
                let (number, rest) = monomial.into_iter().partition(|(atom, _)| atom.is_algebraic());
                terms.entry(rest).or_default().push((column, number, coefficient));
            }
        }
        let mut entries = Vec::new();
        let mut height = 0;
        for group in terms.values() {
            let coordinates = number_coordinates(group.iter().map(|(_, number, _)| number.clone()).collect())?;
            for (column, number, coefficient) in group {
                entries.extend(coordinates[number].iter().map(|(row, c)| (height + row, *column, c * coefficient)));
            }
            height += coordinates.values().flatten().map(|(row, _)| row + 1).max().unwrap_or(0);
        }
        let (echelon, pivots) = SparseMatrix::from_entries(QQ, height, forms.len(), entries)?.rref()?;
        let mut combinations = vec![Vec::new(); forms.len()];
        for (row, column, coefficient) in echelon.entries() {
            combinations[column].push((pivots[row], coefficient.clone()));
        }
        Ok(Self { combinations, monomials: terms.into_keys().collect() })
    }

    /// Whether the form at this position is no combination of earlier ones.
    pub fn is_new(&self, position: usize) -> bool {
        matches!(self.combinations[position][..], [(own, _)] if own == position)
    }
}
