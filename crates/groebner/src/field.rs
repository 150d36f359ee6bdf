//! The trait through which a field supplies its fast paths.

use crate::f4::{self, RowSolver, WordSolver};
use crate::{Algorithm, fglm, modular};
use monic_domains::{BigPrimeField, Field, PrimeField, RationalField, Result};
use monic_euclid::{FractionField, SparseGcd};
use monic_galois::{ExtensionField, PrimeOrderField, SmallField};
use monic_sparse::{SparseArithmetic, SparsePoly, SparsePolyRing};

/// A coefficient field for Gröbner bases. Every method has a generic default, so
/// `impl GroebnerField for MyField {}` is enough.
pub trait GroebnerField: SparseArithmetic + Field {
    /// What [`Algorithm::Automatic`] stands for. F4 does more arithmetic, which only pays if elements do not grow.
    fn preferred_algorithm(&self) -> Algorithm {
        if self.has_bounded_elements() { Algorithm::F4 } else { Algorithm::Buchberger }
    }

    /// The reduced basis of at least one non-zero generator, by F4.
    ///
    /// It is in the generators' ring, or in `goal` if that came cheaper than a separate change of order.
    #[doc(hidden)]
    fn f4(
        generators: &[SparsePoly<Self>],
        _goal: &SparsePolyRing<Self>,
        certify: bool,
    ) -> Result<Vec<SparsePoly<Self>>> {
        f4::basis(generators, &mut RowSolver::new(generators[0].base(), certify), None)
    }

    /// The reduced basis in `goal` of a zero-dimensional ideal, given a reduced basis in another order.
    #[doc(hidden)]
    fn fglm(basis: &[SparsePoly<Self>], goal: &SparsePolyRing<Self>, _certify: bool) -> Result<Vec<SparsePoly<Self>>> {
        fglm::convert(basis, goal)
    }
}

impl GroebnerField for PrimeField {
    fn f4(generators: &[SparsePoly<Self>], _: &SparsePolyRing<Self>, certify: bool) -> Result<Vec<SparsePoly<Self>>> {
        f4::basis(generators, &mut WordSolver::new(*generators[0].base(), certify), None)
    }
}

impl GroebnerField for BigPrimeField {}

impl GroebnerField for monic_domains::GaussianRationals {}

impl GroebnerField for SmallField {}

impl<F: PrimeOrderField> GroebnerField for ExtensionField<F> {}

impl<R: SparseGcd> GroebnerField for FractionField<R> {}

impl GroebnerField for RationalField {
    fn preferred_algorithm(&self) -> Algorithm {
        Algorithm::F4
    }

    fn f4(
        generators: &[SparsePoly<Self>],
        goal: &SparsePolyRing<Self>,
        certify: bool,
    ) -> Result<Vec<SparsePoly<Self>>> {
        if certify { modular::certified_basis(generators) } else { modular::basis(generators, goal, 0) }
    }

    fn fglm(basis: &[SparsePoly<Self>], goal: &SparsePolyRing<Self>, certify: bool) -> Result<Vec<SparsePoly<Self>>> {
        modular::convert(basis, goal, certify)
    }
}
