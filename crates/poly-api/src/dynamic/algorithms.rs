//! Polynomial algorithms, which move to the typed ring once for each operation.

use super::stand_in::StandIn;
use super::{Dense, Dynamic, Held, Sparse, Value, adjoined_root};
use monic_dense::{DenseArithmetic, DensePoly, Factorization, schoolbook};
use monic_domains::{Error, FiniteField, Result, Ring};
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_euclid::{DenseGcd, SparseGcd};
use monic_factor::multivariate::{Lifting, factor_prepared_over_finite_field, in_order, prepare_and_factor};
use monic_factor::{DenseFactor, SparseFactor};
use monic_galois::GaloisField;
use monic_sparse::{ProductAlgorithm, SparseArithmetic, SparsePoly, SparsePolyRing};

pub(crate) fn typed<R: Ring<Element: Held>>(ring: &R, f: &Sparse) -> SparsePoly<R> {
    f.map(&f.ring().with_base(ring.clone()), |c| R::Element::peel(c).clone())
}

/// [`typed`], into a ring that may have other names and another order.
pub(crate) fn in_typed_ring<R: Ring<Element: Held>>(f: &Sparse, ring: &SparsePolyRing<R>) -> Result<SparsePoly<R>> {
    f.try_map(ring, |c| Ok(R::Element::peel(c).clone()))
}

pub(crate) fn untyped<R: Ring<Element: Held>>(ring: &Dynamic, f: &SparsePoly<R>) -> Sparse {
    f.map(&f.ring().with_base(ring.clone()), |c| c.clone().wrap())
}

pub(super) fn peel_all<T: Held>(values: &[Value]) -> Vec<T> {
    values.iter().map(T::peel).cloned().collect()
}

fn wrap_all<T: Held>(values: Vec<T>) -> Vec<Value> {
    values.into_iter().map(Held::wrap).collect()
}

pub(super) fn typed_dense<R: Ring<Element: Held>>(ring: &R, f: &Dense) -> DensePoly<R> {
    DensePoly::new(ring.clone(), peel_all(f.coefficients()))
}

pub(super) fn untyped_dense<R: Ring<Element: Held>>(ring: &Dynamic, f: DensePoly<R>) -> Dense {
    DensePoly::new(ring.clone(), wrap_all(f.into_coefficients()))
}

pub(crate) fn converted(f: &Sparse, target: &Dynamic) -> Result<Sparse> {
    f.try_map(&f.ring().with_base(target.clone()), |c| target.convert(c, f.base()))
}

pub(super) type Parts = Vec<(Sparse, u64)>;

fn untyped_parts<R: Ring<Element: Held>>(base: &Dynamic, parts: Vec<(SparsePoly<R>, u64)>) -> Parts {
    parts.iter().map(|(part, multiplicity)| (untyped(base, part), *multiplicity)).collect()
}

impl DenseArithmetic for Dynamic {
    fn mul_slices(&self, a: &[Value], b: &[Value]) -> Vec<Value> {
        dispatch!(
            self,
            own_product,
            ring => wrap_all(ring.mul_slices(&peel_all(a), &peel_all(b))),
            else schoolbook(self, a, b)
        )
    }

    fn div_series_slices(&self, a: &[Value], b: &[Value], len: usize) -> Result<Option<Vec<Value>>> {
        let Self::Rationals(field) = self else { return Ok(None) };
        Ok(field.div_series_slices(&peel_all(a), &peel_all(b), len)?.map(wrap_all))
    }

    fn fast_product_len(&self) -> usize {
        dispatch!(self, own_product_cutoff, ring => ring.fast_product_len(), else 1 << 20)
    }

    fn has_bounded_elements(&self) -> bool {
        !self.characteristic().is_zero() && self.parameters().is_none()
    }
}

impl SparseArithmetic for Dynamic {
    fn has_zero_divisors(&self) -> bool {
        !self.is_domain()
    }

    fn mul_sparse(a: &Sparse, b: &Sparse, algorithm: ProductAlgorithm) -> Result<Sparse> {
        match a.base() {
            Self::BigPrime(field) => Ok(untyped(a.base(), &typed(field, a).mul_with(&typed(field, b), algorithm)?)),
            _ => monic_sparse::mul_plainly(a, b, algorithm),
        }
    }

    fn exact_div_sparse(a: &Sparse, b: &Sparse) -> Result<Option<Sparse>> {
        let Self::BigPrime(field) = a.base() else { return monic_sparse::exact_div_plainly(a, b) };
        let quotient = SparseArithmetic::exact_div_sparse(&typed(field, a), &typed(field, b))?;
        Ok(quotient.map(|quotient| untyped(a.base(), &quotient)))
    }
}

impl SparseGcd for Dynamic {
    fn sparse_cofactors(f: &Sparse, g: &Sparse, algorithm: GcdAlgorithm) -> Result<[Sparse; 3]> {
        let base = f.base();
        dispatch!(
            base,
            own_factoring,
            ring => Ok(SparseGcd::sparse_cofactors(&typed(ring, f), &typed(ring, g), algorithm)?.map(|h| untyped(base, &h))),
            else match base {
                _ if base.is_wide_finite_field() => multivariate::cofactors_over_finite_field(f, g, algorithm),
                Self::Root(field) if field.have_coprime_norms(f, g)? => Ok([f.ring().one(), f.clone(), g.clone()]),
                Self::Root(_) => multivariate::cofactors_by_subresultants(f, g),
                _ => StandIn::run(&[f, g], &|stand_in| stand_in.cofactors(f, g, algorithm)),
            }
        )
    }

    fn sparse_resultant(f: &Sparse, g: &Sparse) -> Result<Sparse> {
        let base = f.base();
        dispatch!(
            base,
            own_factoring,
            ring => Ok(untyped(base, &SparseGcd::sparse_resultant(&typed(ring, f), &typed(ring, g))?)),
            else match base {
                _ if base.is_wide_finite_field() => multivariate::resultant_over_finite_field(f, g),
                Self::Root(_) => multivariate::resultant_by_sequence(f, g, 0),
                _ => {
                    let stand_in = StandIn::of(&[f, g])?;
                    stand_in.leave(&multivariate::resultant(&stand_in.enter(f)?, &stand_in.enter(g)?, 0)?, base)
                }
            }
        )
    }

    fn sparse_square_free(f: &Sparse) -> Result<Parts> {
        let base = f.base();
        dispatch!(
            base,
            own_factoring,
            ring => Ok(untyped_parts(base, SparseGcd::sparse_square_free(&typed(ring, f))?)),
            else match base {
                _ if base.is_wide_finite_field() => multivariate::square_free_parts(f),
                Self::Root(_) => adjoined_root::square_free(f),
                _ => StandIn::split(f, &Self::sparse_square_free),
            }
        )
    }

    fn coefficient_pth_root(&self, a: &Value) -> Option<Value> {
        self.is_wide_finite_field().then(|| self.pth_root(a))
    }
}

impl SparseFactor for Dynamic {
    fn factor_prepared(f: &Sparse, lifting: Lifting) -> Result<Vec<Sparse>> {
        if f.base().is_wide_finite_field() {
            return factor_prepared_over_finite_field(f, lifting);
        }
        Ok(Self::sparse_factor(f, lifting)?.into_iter().map(|(factor, _)| factor).collect())
    }

    fn sparse_factor(f: &Sparse, lifting: Lifting) -> Result<Parts> {
        let base = f.base();
        dispatch!(
            base,
            own_factoring,
            ring => Ok(untyped_parts(base, SparseFactor::sparse_factor(&typed(ring, f), lifting)?)),
            else match base {
                _ if base.is_wide_finite_field() => prepare_and_factor(f, lifting, true),
                Self::Root(field) => field.factor(f, lifting),
                _ => StandIn::split(f, &|exact| Self::sparse_factor(exact, lifting)),
            }
        )
    }

    fn normalize_factor(f: &Sparse) -> Result<Sparse> {
        let base = f.base();
        if let Self::Rationals(field) = base {
            return Ok(untyped(base, &SparseFactor::normalize_factor(&typed(field, f))?));
        }
        if base.is_field() { f.monic() } else { Ok(f.normalized()) }
    }
}

impl DenseGcd for Dynamic {
    fn dense_cofactors(f: &Dense, g: &Dense) -> Result<[Dense; 3]> {
        if f.ring().is_wide_finite_field() {
            let common = Self::poly_gcd(f, g)?;
            return Ok([common.clone(), f.quo(&common)?, g.quo(&common)?]);
        } else if let Self::Root(field) = f.ring()
            && !field.have_coprime_norms(&f.into(), &g.into())?
        {
            return monic_euclid::univariate::subresultant_cofactors(f, g);
        }
        let [h, a, b] = multivariate::cofactors(&SparsePoly::from(f), &SparsePoly::from(g))?;
        Ok([h.to_dense(0)?, a.to_dense(0)?, b.to_dense(0)?])
    }

    fn dense_gcd(f: &Dense, g: &Dense) -> Result<Dense> {
        if f.ring().is_wide_finite_field() {
            return Self::poly_gcd(f, g);
        }
        Self::dense_cofactors(f, g).map(|[gcd, ..]| gcd)
    }

    fn dense_resultant(f: &Dense, g: &Dense) -> Result<Value> {
        dispatch!(
            f.ring(),
            own_resultant,
            ring => DenseGcd::dense_resultant(&typed_dense(ring, f), &typed_dense(ring, g)).map(Held::wrap),
            else if f.ring().is_wide_finite_field() {
                monic_galois::resultant(f, g)
            } else {
                Ok(Self::sparse_resultant(&SparsePoly::from(f), &SparsePoly::from(g))?.leading_coefficient())
            }
        )
    }

    fn dense_square_free(f: &Dense) -> Result<Factorization<Value, Dense>> {
        if f.ring().is_wide_finite_field() {
            return monic_galois::square_free(f);
        }
        multivariate::square_free(&SparsePoly::from(f))?.try_map(Ok, |part| part.to_dense(0))
    }

    fn dense_half_gcdex(f: &Dense, g: &Dense) -> Result<[Dense; 2]> {
        if !f.ring().is_field() {
            return Err(Error::Domain(format!("an extended gcd needs a field, not {}", f.ring())));
        }
        dispatch!(f.ring(), own_gcdex, ring => {
            let found = DenseGcd::dense_half_gcdex(&typed_dense(ring, f), &typed_dense(ring, g))?;
            Ok(found.map(|h| untyped_dense(f.ring(), h)))
        }, else monic_galois::half_gcdex(f, g))
    }
}

impl DenseFactor for Dynamic {
    fn dense_factor(f: &Dense) -> Result<Factorization<Value, Dense>> {
        let sparse = SparsePoly::from(f);
        if !f.ring().is_wide_finite_field() {
            return monic_factor::multivariate::factor(&sparse)?.try_map(Ok, |factor| factor.to_dense(0));
        }
        let mut found = Vec::new();
        for (part, multiplicity) in monic_galois::square_free(f)?.factors {
            for factor in Self::factor_square_free(&part)? {
                found.push((SparsePoly::from(&factor), multiplicity));
            }
        }
        in_order(&sparse, &found)?.try_map(Ok, |factor| factor.to_dense(0))
    }
}
