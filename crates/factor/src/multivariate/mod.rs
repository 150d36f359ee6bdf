//! Factoring of [`SparsePoly`].
//!
//! Contents and repeated factors go first. What is left is evaluated at a random point for all variables but one, and
//! factored there. At most points each true factor stays irreducible. Images in two variables then show the factors'
//! degrees and leading coefficients, and Hensel lifting brings the variables back one by one. The product is compared
//! with the input, so an unlucky point only costs another attempt.
//!
//! ```
//! use monic_domains::PrimeField;
//! use monic_sparse::SparsePolyRing;
//!
//! let ring = SparsePolyRing::new(PrimeField::new(2)?, &["x", "y", "z"])?;
//! let found = monic_factor::multivariate::factor(&ring.parse("x^3 + y^3 + z^3 + x*y*z")?)?;
//! assert_eq!(found.factors[0].0.to_string(), "x + y + z");
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod bivariate;
mod finite_fields;
mod inflation;
mod integers;
mod lifting;
mod plan;
mod preparation;
mod rings;
mod seed;
mod series;
mod sparse_lifting;
mod steps;
pub(crate) mod traits;
mod two_variables;
mod wang;

pub use lifting::Lifting;
#[doc(hidden)]
pub use {
    finite_fields::factor as factor_prepared_over_finite_field,
    plan::LiftingPlan,
    preparation::factor as prepare_and_factor,
    steps::{image_factors, verified},
};

use crate::SparseFactor;
use monic_dense::{Factorization, RecursivePoly, RecursiveRing};
use monic_domains::{Result, sorting};
use monic_euclid::multivariate::{in_lex_order, with_coefficient};
use monic_sparse::SparsePoly;

/// A constant times powers of distinct irreducibles, ordered by total degree and then term by term.
///
/// Over ZZ and QQ the factors are primitive integer polynomials with a positive leading coefficient. Over other
/// fields they are monic.
///
/// A sparse polynomial takes a bivariate lift for each variable and each term in a factor's largest coefficient.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_factor::multivariate;
/// use monic_sparse::SparsePolyRing;
///
/// let f = SparsePolyRing::new(ZZ, &["x", "y"])?.parse("x^3*y - x*y^3")?;
/// assert_eq!(multivariate::factor(&f)?.factors.len(), 4);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dmp_factor_list", alias = "dmp_zz_factor")]
pub fn factor<R: SparseFactor>(f: &SparsePoly<R>) -> Result<Factorization<R::Element, SparsePoly<R>>> {
    factor_with(f, Lifting::Automatic)
}

/// [`factor`], with a chosen way to lift.
#[inline(never)]
pub fn factor_with<R: SparseFactor>(
    f: &SparsePoly<R>,
    lifting: Lifting,
) -> Result<Factorization<R::Element, SparsePoly<R>>> {
    let found = if f.is_constant() { Vec::new() } else { R::sparse_factor(&in_lex_order(f)?, lifting)? };
    debug_assert!(degrees_add_up(f, &found), "the degrees of the factors add up to those of the polynomial");
    in_order(f, &found)
}

fn degrees_add_up<R: SparseFactor>(f: &SparsePoly<R>, factors: &[(SparsePoly<R>, u64)]) -> bool {
    let mut sums = vec![0; f.ring().variable_count()];
    for (factor, multiplicity) in factors {
        sums.iter_mut().zip(factor.degrees()).for_each(|(sum, degree)| *sum += degree * multiplicity);
    }
    f.is_constant() || sums == f.degrees()
}

/// The factorization of `f` with these irreducible factors, which are normalised and sorted.
#[doc(hidden)]
pub fn in_order<R: SparseFactor>(
    f: &SparsePoly<R>,
    found: &[(SparsePoly<R>, u64)],
) -> Result<Factorization<R::Element, SparsePoly<R>>> {
    let mut factors =
        found.iter().map(|(g, k)| Ok((R::normalize_factor(&g.to_ring(f.ring())?)?, *k))).collect::<Result<Vec<_>>>()?;
    sorting::sort_by_key(&mut factors, |(g, _)| {
        // Numbers ascend, and among other coefficients a minus sign comes first.
        let key = |c| {
            let expr = g.base().to_expr(c);
            (!expr.has_minus_sign(), expr)
        };
        let terms: Vec<_> = g.terms().map(|(exponents, c)| (std::cmp::Reverse(exponents), key(c))).collect();
        (g.total_degree(), terms)
    });
    with_coefficient(f, factors)
}

/// [`factor`] for the recursive dense form.
///
/// ```
/// use monic_expr::ExprRing;
///
/// let ring = monic_dense::RecursiveRing::new(monic_domains::ZZ, &["x", "y"])?;
/// let found = monic_factor::multivariate::factor_recursive(&ring, &ring.parse("(x*y + 1)^2")?)?;
/// assert_eq!(found.factors, [(ring.parse("x*y + 1")?, 2)]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn factor_recursive<R: SparseFactor>(
    ring: &RecursiveRing<R>,
    f: &RecursivePoly<R::Element>,
) -> Result<Factorization<R::Element, RecursivePoly<R::Element>>> {
    factor(&monic_euclid::recursive::to_sparse(ring, f)?)?.try_map(Ok, |g| g.to_recursive(ring))
}

/// Whether `f` is not constant and has no proper factor. Its constant content is ignored.
#[doc(alias = "dmp_irreducible_p")]
pub fn is_irreducible<R: SparseFactor>(f: &SparsePoly<R>) -> Result<bool> {
    Ok(matches!(factor(f)?.factors[..], [(_, 1)]))
}
