//! Polynomial algorithms, which move to the typed ring once for each operation.

use super::{Dynamic, Held, Value};
use crate::domain::exact_domain_for;
use monic_dense::{DenseArithmetic, DensePoly, Factorization, schoolbook};
use monic_domains::{Error, GcdDomain, Result, Ring};
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_euclid::{DenseGcd, SparseGcd};
use monic_expr::ExprRing;
use monic_factor::multivariate::Lifting;
use monic_factor::{DenseFactor, SparseFactor};
use monic_groebner::GroebnerField;
use monic_sparse::{SparseArithmetic, SparsePoly};

type Sparse = SparsePoly<Dynamic>;
type Dense = DensePoly<Dynamic>;

pub(crate) fn typed<R: Ring<Element: Held>>(ring: &R, f: &Sparse) -> SparsePoly<R> {
    f.map(&f.ring().with_base(ring.clone()), |c| R::Element::peel(c).clone())
}

pub(crate) fn untyped<R: Ring<Element: Held>>(ring: &Dynamic, f: &SparsePoly<R>) -> Sparse {
    f.map(&f.ring().with_base(ring.clone()), |c| c.clone().wrap())
}

fn peel_all<T: Held>(values: &[Value]) -> Vec<T> {
    values.iter().map(T::peel).cloned().collect()
}

fn wrap_all<T: Held>(values: Vec<T>) -> Vec<Value> {
    values.into_iter().map(Held::wrap).collect()
}

fn converted(f: &Sparse, target: &Dynamic) -> Result<Sparse> {
    f.try_map(&f.ring().with_base(target.clone()), |c| target.convert(c, f.base()))
}

/// Runs the body on the rings that have their own gcd and factoring.
macro_rules! natively {
    ($dynamic:expr, $ring:ident => $body:expr, else $other:expr) => {
        dispatch!($dynamic, [Integers Rationals Prime BigPrime Extension BigExtension Algebraic Polynomials Fractions], $ring => $body, else $other)
    };
}

/// The polynomials over a ring with exact algorithms, for those that have none of their own.
fn through_stand_in<const N: usize>(polys: [&Sparse; N]) -> Result<Vec<Sparse>> {
    let base = polys[0].base();
    base.require_domain()?;
    let coefficients = || polys.iter().flat_map(|f| f.coefficients()).map(|c| base.to_expr(c)).collect::<Vec<_>>();
    let target = base.stand_in()?.map_or_else(|| exact_domain_for(&coefficients()), Ok)?;
    polys.iter().map(|f| converted(f, &target)).collect()
}

/// Brings back a polynomial that only matters up to a constant.
fn associate_in(base: &Dynamic, f: &Sparse) -> Result<Sparse> {
    let f = converted(&if base.is_exact() { f.monic()? } else { f.clone() }, &base.field()?)?;
    if base.is_field() {
        Ok(f)
    } else {
        Ok(converted(&f.scale(&f.base().common_denominator(f.coefficients())?), base)?.primitive()?.1)
    }
}

fn associates_in(base: &Dynamic, parts: Vec<(Sparse, u64)>) -> Result<Vec<(Sparse, u64)>> {
    parts.iter().map(|(part, multiplicity)| Ok((associate_in(base, part)?, *multiplicity))).collect()
}

impl DenseArithmetic for Dynamic {
    fn mul_slices(&self, a: &[Value], b: &[Value]) -> Vec<Value> {
        dispatch!(
            self,
            [Integers Rationals Prime BigPrime Residues Extension BigExtension GaussianIntegers GaussianRationals Algebraic],
            ring => wrap_all(ring.mul_slices(&peel_all(a), &peel_all(b))),
            else schoolbook(self, a, b)
        )
    }

    fn fast_product_len(&self) -> usize {
        dispatch!(self, [Integers Rationals Prime BigPrime Residues Extension BigExtension Algebraic], ring => ring.fast_product_len(), else 1 << 20)
    }

    fn has_bounded_elements(&self) -> bool {
        !self.characteristic().is_zero() && self.parameters().is_none()
    }
}

impl SparseArithmetic for Dynamic {
    fn has_zero_divisors(&self) -> bool {
        self.require_domain().is_err()
    }
}

impl SparseGcd for Dynamic {
    fn sparse_cofactors(f: &Sparse, g: &Sparse, algorithm: GcdAlgorithm) -> Result<[Sparse; 3]> {
        let base = f.base();
        natively!(base, ring => Ok(SparseGcd::sparse_cofactors(&typed(ring, f), &typed(ring, g), algorithm)?.map(|h| untyped(base, &h))), else {
            if let Self::Expressions(_) = base {
                return multivariate::cofactors_by_subresultants(f, g);
            }
            let exact = through_stand_in([f, g])?;
            let [h, a, b] = multivariate::cofactors_with(&exact[0], &exact[1], algorithm)?;
            if base.is_field() {
                return Ok([converted(&h, base)?, converted(&a, base)?, converted(&b, base)?]);
            }
            let h = associate_in(base, &h)?.scale(&base.gcd(&f.content()?, &g.content()?)?);
            Ok([h.clone(), f.exact_div(&h)?, g.exact_div(&h)?])
        })
    }

    fn sparse_resultant(f: &Sparse, g: &Sparse) -> Result<Sparse> {
        let base = f.base();
        natively!(base, ring => Ok(untyped(base, &SparseGcd::sparse_resultant(&typed(ring, f), &typed(ring, g))?)), else {
            let exact = through_stand_in([f, g])?;
            converted(&multivariate::resultant(&exact[0], &exact[1], 0)?, base)
        })
    }

    fn sparse_square_free(f: &Sparse) -> Result<Vec<(Sparse, u64)>> {
        let base = f.base();
        natively!(
            base,
            ring => Ok(SparseGcd::sparse_square_free(&typed(ring, f))?.iter().map(|(g, k)| (untyped(base, g), *k)).collect()),
            else associates_in(base, Self::sparse_square_free(&through_stand_in([f])?[0])?)
        )
    }
}

impl SparseFactor for Dynamic {
    fn factor_prepared(f: &Sparse, lifting: Lifting) -> Result<Vec<Sparse>> {
        Ok(Self::sparse_factor(f, lifting)?.into_iter().map(|(factor, _)| factor).collect())
    }

    fn sparse_factor(f: &Sparse, lifting: Lifting) -> Result<Vec<(Sparse, u64)>> {
        let base = f.base();
        natively!(
            base,
            ring => Ok(SparseFactor::sparse_factor(&typed(ring, f), lifting)?.iter().map(|(g, k)| (untyped(base, g), *k)).collect()),
            else associates_in(base, Self::sparse_factor(&through_stand_in([f])?[0], lifting)?)
        )
    }

    fn normalize_factor(f: &Sparse) -> Result<Sparse> {
        let base = f.base();
        dispatch!(base, [Rationals], ring => Ok(untyped(base, &SparseFactor::normalize_factor(&typed(ring, f))?)), else {
            if base.is_field() { f.monic() } else { Ok(f.normalized()) }
        })
    }
}

impl DenseGcd for Dynamic {
    fn dense_cofactors(f: &Dense, g: &Dense) -> Result<[Dense; 3]> {
        if let Self::Expressions(_) = f.ring() {
            return monic_euclid::univariate::subresultant_cofactors(f, g);
        }
        let [h, a, b] = multivariate::cofactors(&SparsePoly::from(f), &SparsePoly::from(g))?;
        Ok([h.to_dense(0)?, a.to_dense(0)?, b.to_dense(0)?])
    }

    fn dense_resultant(f: &Dense, g: &Dense) -> Result<Value> {
        let base = f.ring();
        natively!(
            base,
            ring => DenseGcd::dense_resultant(&DensePoly::new(ring.to_owned(), peel_all(f.coefficients())), &DensePoly::new(ring.to_owned(), peel_all(g.coefficients()))).map(Held::wrap),
            else Ok(Self::sparse_resultant(&SparsePoly::from(f), &SparsePoly::from(g))?.leading_coefficient())
        )
    }

    fn dense_square_free(f: &Dense) -> Result<Factorization<Value, Dense>> {
        multivariate::square_free(&SparsePoly::from(f))?.try_map(Ok, |part| part.to_dense(0))
    }

    fn dense_half_gcdex(f: &Dense, g: &Dense) -> Result<[Dense; 2]> {
        if !f.ring().is_field() {
            return Err(Error::Domain(format!("an extended gcd needs a field, not {}", f.ring())));
        }
        dispatch!(f.ring(), [Rationals Prime BigPrime], ring => {
            let [a, b] = [f, g].map(|f| DensePoly::new(ring.to_owned(), peel_all(f.coefficients())));
            Ok(DenseGcd::dense_half_gcdex(&a, &b)?.map(|h| f.with(wrap_all(h.into_coefficients()))))
        }, else monic_galois::half_gcdex(f, g))
    }
}

impl DenseFactor for Dynamic {
    fn dense_factor(f: &Dense) -> Result<Factorization<Value, Dense>> {
        monic_factor::multivariate::factor(&SparsePoly::from(f))?.try_map(Ok, |factor| factor.to_dense(0))
    }
}

impl GroebnerField for Dynamic {}
