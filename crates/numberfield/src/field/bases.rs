//! Gröbner bases over a number field.

use super::NumberField;
use monic_dense::DensePoly;
use monic_domains::{QQ, Result};
use monic_groebner::{Adjoined, GroebnerField, GroebnerOptions};
use monic_sparse::{SparsePoly, SparsePolyRing};

impl GroebnerField for NumberField {
    fn shortcut(
        options: GroebnerOptions,
        generators: &[SparsePoly<Self>],
        goal: &SparsePolyRing<Self>,
    ) -> Result<Option<Vec<SparsePoly<Self>>>> {
        let field = goal.base();
        let adjoined = Adjoined::<Self> {
            modulus: field.minimal_polynomial().embed_in(&QQ),
            coefficients: &|a| field.to_poly(a).into_coefficients(),
            element: &|coefficients| field.element(&DensePoly::new(QQ, coefficients)),
        };
        adjoined.basis(options, generators, goal)
    }
}
