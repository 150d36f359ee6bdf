//! Primitive elements.

use super::NumberField;
use crate::AlgebraicNumber;
use crate::algebraic::composed;
use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, Result};
use monic_expr::Expr;

/// An integer combination of some algebraic numbers that generates the same field as they do together.
///
/// ```
/// use monic_numberfield::primitive_element;
///
/// let primitive = primitive_element(&["sqrt(2)".parse()?, "sqrt(3)".parse()?])?;
/// assert_eq!(primitive.minimal_polynomial().to_string(), "x**4 - 10*x**2 + 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimitiveElement {
    coefficients: Vec<Integer>,
    expr: Expr,
    value: AlgebraicNumber,
}

impl PrimitiveElement {
    /// The coefficient of each number. It is 0 for one that lies in the field of those before it.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The combination, as an expression.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The minimal polynomial of the combination.
    pub fn minimal_polynomial(&self) -> &DensePoly<IntegerRing> {
        self.value.minimal_polynomial()
    }

    /// The field that it generates.
    pub fn field(&self) -> Result<NumberField> {
        NumberField::embedded(self.expr.clone(), self.value.clone())
    }
}

/// The first `k ≥ 1` at which `sum + k·next` is a simple root of the composed sum, and so generates both.
fn adjoin(sum: &AlgebraicNumber, next: &AlgebraicNumber) -> Result<(i64, AlgebraicNumber)> {
    let mut multiple = 1;
    loop {
        let term = next.checked_mul(&multiple.into())?;
        let poly = composed::sum(sum.minimal_polynomial(), term.minimal_polynomial())?;
        let mut enclosure = |precision| Ok(Some(sum.enclosure(precision)?.add(&term.enclosure(precision)?)));
        if let (value, 1) = AlgebraicNumber::select_counting(&poly, &mut enclosure)? {
            return Ok((multiple, value));
        }
        multiple += 1;
    }
}

/// One generator for the field of several algebraic numbers, with small coefficients.
///
/// ```
/// let found = monic_numberfield::primitive_element(&["sqrt(2)".parse()?, "I".parse()?])?;
/// assert_eq!(found.minimal_polynomial().to_string(), "x**4 - 2*x**2 + 9");
/// assert_eq!(found.coefficients(), [1, 1]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn primitive_element(generators: &[Expr]) -> Result<PrimitiveElement> {
    let mut value = AlgebraicNumber::from(0);
    let mut coefficients = Vec::new();
    for generator in generators {
        let next = AlgebraicNumber::from_expr(generator)?;
        let (multiple, sum) = if value.is_zero() || next.degree() == 1 { (1, next) } else { adjoin(&value, &next)? };
        let is_needed = sum.degree() > value.degree();
        coefficients.push(Integer::from(if is_needed { multiple } else { 0 }));
        if is_needed {
            value = sum;
        }
    }
    // A trivial field still has a generator: the first number.
    if let (true, Some(first)) = (value.is_zero(), generators.first()) {
        (value, coefficients[0]) = (AlgebraicNumber::from_expr(first)?, Integer::ONE);
    }
    let term = |(c, generator): (&Integer, &Expr)| {
        if c.is_one() { generator.clone() } else { Expr::number(c.clone()) * generator.clone() }
    };
    Ok(PrimitiveElement { expr: Expr::sum(coefficients.iter().zip(generators).map(term)), coefficients, value })
}
