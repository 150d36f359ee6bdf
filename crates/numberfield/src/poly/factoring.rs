//! Factoring in one variable: the short cuts, Trager's method, and the choice of method.

use super::belabas::Factorer;
use super::norm::OneVariable;
use super::{from_rationals, over_rationals};
use crate::{FieldPoly, NumberField, NumberFieldElement};
use monic_dense::{DensePoly, Factorization};
use monic_domains::{Rational, Result, control, primes, sorting};
use monic_euclid::univariate::square_free;
use monic_factor::DenseFactor;
use monic_factor::trager::Extension;
use monic_factor::univariate::factor;

/// Up to this degree of the norm, factoring it beats the set-up of the modular method.
const TRAGER_DEGREE: usize = 8;

/// A way to factor over a number field.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_numberfield::{FactorMethod, NumberField, factor_with};
///
/// let field = NumberField::from_generators(&["sqrt(2)".parse()?])?;
/// let f = DensePoly::parse(field, "x", "x^4 + 1")?;
/// assert_eq!(factor_with(&f, FactorMethod::Trager)?.factors.len(), 2);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FactorMethod {
    /// Factor a square-free norm over QQ, and take gcds (Trager, 1976).
    #[doc(alias = "trager")]
    Trager,
    /// Factor modulo a prime, and lift: after Belabas (2004) in one variable, and Javadi and Monagan (2009) in more.
    #[doc(alias = "efactor")]
    Modular,
}

fn trager(f: &FieldPoly) -> Result<Vec<FieldPoly>> {
    // Without a shift, the norm of a rational polynomial is a power of it.
    let first_shift = u64::from(over_rationals(f).is_some());
    OneVariable.factor_by_norm(f, first_shift)?.iter().map(FieldPoly::monic).collect()
}

/// A square-free divisor.
struct Part {
    poly: FieldPoly,
    multiplicity: u64,
    /// It divides the degree of every factor.
    degree_step: usize,
}

/// The square-free parts, with those that are rational split over QQ first, which is far cheaper.
fn parts(f: &FieldPoly) -> Result<Vec<Part>> {
    let field = f.ring();
    let mut parts = Vec::new();
    for (part, multiplicity) in square_free(f)?.factors {
        let Some(rational) = over_rationals(&part) else {
            // The original has smaller coefficients than its monic multiple.
            let poly = if part.len() == f.len() { f.clone() } else { part };
            parts.push(Part { poly, multiplicity, degree_step: 1 });
            continue;
        };
        for (g, _) in factor(&rational)?.factors {
            // A root of a factor of degree d lies in a field of degree d·[K : QQ], which the degree of `g` must divide.
            let degree = g.len() as u64 - 1;
            let degree_step = (degree / primes::word_gcd(degree, field.degree() as u64)) as usize;
            parts.push(Part { poly: from_rationals(&g, field), multiplicity, degree_step });
        }
    }
    Ok(parts)
}

fn factor_by(f: &FieldPoly, method: Option<FactorMethod>) -> Result<Factorization<NumberFieldElement, FieldPoly>> {
    let field = f.ring();
    let zeros = f.valuation().unwrap_or(0);
    let mut result = Factorization::constant(f.leading_coefficient());
    let mut factorer = Factorer::new(field);
    for Part { poly, multiplicity, degree_step } in parts(&f.shift_right(zeros))? {
        let degree = poly.len() - 1;
        let is_small = degree * field.degree() <= TRAGER_DEGREE;
        let factors = match method.unwrap_or(if is_small { FactorMethod::Trager } else { FactorMethod::Modular }) {
            _ if degree == degree_step => vec![poly.monic()?],
            FactorMethod::Trager => trager(&poly)?,
            FactorMethod::Modular => factorer.factor(&poly, degree_step)?,
        };
        debug_assert_eq!(factors.iter().map(|g| g.len() - 1).sum::<usize>(), degree, "no factor is lost");
        result.factors.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
    }
    result.factors.extend((zeros > 0).then(|| (FieldPoly::variable(field.clone()), zeros as u64)));
    sorting::sort_by_key(&mut result.factors, |(g, _)| {
        (g.len(), g.coefficients().iter().rev().map(sort_key).collect::<Vec<_>>())
    });
    control::poll().map(|()| result)
}

/// Orders elements by their coordinates, from the constant one up.
fn sort_key(a: &NumberFieldElement) -> Vec<Rational> {
    let denominator = Rational::from(a.denominator.clone());
    let coordinates = a.numerator.iter().map(|c| Rational::from(c.clone()) / &denominator);
    coordinates.chain([Rational::ZERO]).collect()
}

/// [`factor`] over a number field, by a chosen method. The factors are monic.
///
/// For degree n over a field of degree d, Trager's method factors a polynomial of degree n·d over QQ.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_numberfield::{FactorMethod, NumberField};
/// let field = NumberField::from_generators(&["sqrt(2)".parse()?])?;
/// let found = monic_numberfield::factor_with(&DensePoly::parse(field, "x", "x^4 + 1")?, FactorMethod::Trager)?;
/// assert_eq!(found.factors.len(), 2);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dup_ext_factor")]
pub fn factor_with(
    f: &DensePoly<NumberField>,
    method: FactorMethod,
) -> Result<Factorization<NumberFieldElement, DensePoly<NumberField>>> {
    factor_by(f, Some(method))
}

impl DenseFactor for NumberField {
    fn dense_factor(f: &FieldPoly) -> Result<Factorization<NumberFieldElement, FieldPoly>> {
        factor_by(f, None)
    }
}
