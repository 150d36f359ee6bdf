//! The trait through which a field supplies its fast paths.

use crate::f4::{self, RowSolver, WordSolver};
use crate::{Adjoined, Algorithm, GroebnerOptions, fglm, fraction_free, modular};
use monic_dense::DensePoly;
use monic_domains::{BigPrimeField, Complex, Field, PrimeField, QQ, RationalField, Result};
use monic_euclid::{FractionField, SparseGcd};
use monic_galois::{Embedding, ExtensionField, PrimeOrderField, SmallField};
use monic_sparse::{SparseArithmetic, SparsePoly, SparsePolyRing};

/// Terms in the generators from which one-word elements of GF(p^n) repay their tables.
const ONE_WORD_TERMS: usize = 24;

/// A coefficient field for Gröbner bases. Every method has a generic default, so
/// `impl GroebnerField for MyField {}` is enough.
///
/// ```
/// use monic_domains::{PrimeField, QQ, Result};
/// use monic_groebner::{GroebnerBasis, GroebnerField};
/// use monic_sparse::SparsePolyRing;
///
/// fn has_no_zeros<F: GroebnerField>(field: F) -> Result<bool> {
///     let ring = SparsePolyRing::new(field, &["x"])?;
///     Ok(GroebnerBasis::new(&ring, &[ring.parse("x + 1")?, ring.parse("x - 1")?])?.is_unit())
/// }
/// assert!(has_no_zeros(QQ)? && !has_no_zeros(PrimeField::new(2)?)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait GroebnerField: SparseArithmetic + Field {
    /// What [`Algorithm::Automatic`] stands for. F4 does more arithmetic, which only pays if elements do not grow.
    fn preferred_algorithm(&self) -> Algorithm {
        if self.has_bounded_elements() { Algorithm::F4 } else { Algorithm::Buchberger }
    }

    /// The reduced basis of at least one non-zero generator, in their ring or in `goal`, if [`Algorithm::Automatic`]
    /// has a faster way than the preferred algorithm in this field.
    #[doc(hidden)]
    fn shortcut(
        _options: GroebnerOptions,
        _generators: &[SparsePoly<Self>],
        _goal: &SparsePolyRing<Self>,
    ) -> Result<Option<Vec<SparsePoly<Self>>>> {
        Ok(None)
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

impl GroebnerField for monic_domains::GaussianRationals {
    fn shortcut(
        options: GroebnerOptions,
        generators: &[SparsePoly<Self>],
        goal: &SparsePolyRing<Self>,
    ) -> Result<Option<Vec<SparsePoly<Self>>>> {
        let field = Adjoined::<Self> {
            modulus: DensePoly::from_i64s(QQ, &[1, 0, 1]),
            coefficients: &|z| vec![z.re.clone(), z.im.clone()],
            element: &|parts| Complex { re: parts[0].clone(), im: parts[1].clone() },
        };
        field.basis(options, generators, goal)
    }
}

impl GroebnerField for SmallField {}

impl<F: PrimeOrderField> GroebnerField for ExtensionField<F> {
    fn shortcut(
        options: GroebnerOptions,
        generators: &[SparsePoly<Self>],
        goal: &SparsePolyRing<Self>,
    ) -> Result<Option<Vec<SparsePoly<Self>>>> {
        let terms: usize = generators.iter().map(SparsePoly::len).sum();
        if terms < ONE_WORD_TERMS {
            return Ok(None);
        }
        let Some(words) = Embedding::new(goal.base(), 1)? else { return Ok(None) };
        let ring = generators[0].ring().with_base(words.target().clone());
        let images: Vec<_> = generators.iter().map(|f| f.map(&ring, |c| words.apply(c))).collect();
        let ring = generators[0].ring();
        let back = |f: &SparsePoly<SmallField>| f.map(ring, |c| words.restrict(c).unwrap_or_default());
        Ok(Some(one_word_basis(&images, options.certify)?.iter().map(back).collect()))
    }
}

/// Not generic, so that other crates do not compile it again.
fn one_word_basis(generators: &[SparsePoly<SmallField>], certify: bool) -> Result<Vec<SparsePoly<SmallField>>> {
    SmallField::f4(generators, generators[0].ring(), certify)
}

impl<R: SparseGcd> GroebnerField for FractionField<R> {
    fn shortcut(
        options: GroebnerOptions,
        generators: &[SparsePoly<Self>],
        _: &SparsePolyRing<Self>,
    ) -> Result<Option<Vec<SparsePoly<Self>>>> {
        fraction_free::basis(generators, options.certify).map(Some)
    }
}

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
