//! Polynomials over K[a] and K(a), as polynomials over K with the parameters among the variables.

use super::{Dynamic, Held, Sparse, Value};
use monic_domains::{Result, Ring};
use monic_euclid::{Flattened, Fraction, PolyDomain};
use monic_sparse::SparsePolyRing;

impl Dynamic {
    /// A polynomial in the parameters, as an element of this ring.
    pub fn embed_polynomial(&self, f: Sparse) -> Value {
        if self.is_field() { Fraction::from(f).wrap() } else { f.wrap() }
    }
}

/// The numerator of an element of K[a] or K(a).
pub(crate) fn numerator(value: &Value) -> &Sparse {
    match value {
        Value::Fraction(fraction) => fraction.numer(),
        _ => Held::peel(value),
    }
}

/// A polynomial over K[a] or K(a) as one over K, in its variables and then the parameters, unless it has denominators.
pub(crate) fn flatten(f: &Sparse, parameters: &SparsePolyRing<Dynamic>) -> Result<Option<Sparse>> {
    if f.coefficients().iter().any(|c| matches!(c, Value::Fraction(fraction) if !fraction.denom().is_one())) {
        return Ok(None);
    }
    let nested = f.map(&f.ring().with_base(PolyDomain::new(parameters.clone())), |c| numerator(c).clone());
    Ok(Some(Flattened::new(&nested)?.poly))
}

/// Moves the last variables of a polynomial in lex order into the coefficients of `ring`, which has these parameters.
pub(crate) fn nest(
    flat: &Sparse,
    ring: &SparsePolyRing<Dynamic>,
    parameters: &SparsePolyRing<Dynamic>,
) -> Result<Sparse> {
    let nested = Flattened::new(&ring.with_base(PolyDomain::new(parameters.clone())).zero())?.nest(flat)?;
    Ok(nested.map(ring, |c| ring.base().embed_polynomial(c.clone())))
}
