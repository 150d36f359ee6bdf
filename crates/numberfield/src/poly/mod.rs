//! Polynomials over number fields.

mod belabas;
pub(crate) mod conjugates;
mod factoring;
mod gcd;
pub(crate) mod ideal;
pub(crate) mod lifting;
pub(crate) mod local;
mod norm;
mod quotient;
mod roots;

pub use factoring::{FactorMethod, factor_with};
pub use norm::{norm, square_free_norm};
pub use roots::{complex_roots, count_real_roots, real_roots};

use crate::{FieldPoly, NumberFieldElement, RationalPoly};
use monic_domains::{GcdDomain, Integer, QQ, Result, ZZ};

/// The polynomial over QQ, if its coefficients are rational.
fn over_rationals(f: &FieldPoly) -> Option<RationalPoly> {
    Some(RationalPoly::new(QQ, f.coefficients().iter().map(NumberFieldElement::to_rational).collect::<Option<_>>()?))
}

fn from_rationals(f: &RationalPoly, field: &crate::NumberField) -> FieldPoly {
    f.map(field.clone(), |c| c.clone().into())
}

/// The rational multiple whose coefficients are integer polynomials in θ without a common integer factor.
fn integral_multiple(f: &FieldPoly) -> Result<FieldPoly> {
    let rows = NumberFieldElement::clear_denominators(f.coefficients()).1;
    let content = ZZ.content(&rows.concat())?.max(Integer::ONE);
    Ok(f.with(rows.into_iter().map(|row| NumberFieldElement::new(row, content.clone())).collect()))
}
