//! Gröbner bases over a number field.

use super::NumberField;
use monic_dense::DensePoly;
use monic_domains::{QQ, Result};
use monic_groebner::{Adjoined, GroebnerField, GroebnerOptions};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// Runs `work` with the field described as polynomials over QQ.
fn as_adjoined<T>(field: &NumberField, work: impl FnOnce(Adjoined<'_, NumberField>) -> T) -> T {
    work(Adjoined {
        modulus: field.minimal_polynomial().embed_in(&QQ),
        coefficients: &|a| field.to_poly(a).into_coefficients(),
        element: &|coefficients| field.element(&DensePoly::new(QQ, coefficients)),
    })
}

impl GroebnerField for NumberField {
    fn shortcut(
        options: GroebnerOptions,
        generators: &[SparsePoly<Self>],
        goal: &SparsePolyRing<Self>,
    ) -> Result<Option<Vec<SparsePoly<Self>>>> {
        as_adjoined(goal.base(), |field| field.basis(options, generators, goal))
    }

    fn fglm(basis: &[SparsePoly<Self>], goal: &SparsePolyRing<Self>, certify: bool) -> Result<Vec<SparsePoly<Self>>> {
        as_adjoined(goal.base(), |field| field.convert(basis, goal, certify))
    }
}
