//! Algorithms over K[a] and K(a), which move the parameters in among the variables and run over K.

use crate::multivariate::{self, GcdAlgorithm};
use crate::{DenseGcd, Fraction, FractionField, PolyDomain, SparseGcd};
use monic_dense::{DensePoly, Factorization};
use monic_domains::{GcdDomain, Result, Ring};
use monic_sparse::{SparseArithmetic, SparsePoly, SparsePolyRing};

type Polys<R> = Vec<SparsePoly<R>>;

/// A ring whose elements are polynomials, or their quotients.
pub trait Parameters: SparseArithmetic + GcdDomain {
    /// The ring below the parameters.
    type Ground: SparseGcd;

    /// The polynomials in the parameters.
    fn parameter_ring(&self) -> &SparsePolyRing<Self::Ground>;
    /// A polynomial as an element.
    fn wrap(&self, polynomial: SparsePoly<Self::Ground>) -> Self::Element;
    /// A common denominator, and the elements multiplied by it.
    fn numerators(&self, elements: &[Self::Element]) -> Result<(Self::Element, Polys<Self::Ground>)>;
}

impl<R: SparseGcd> Parameters for PolyDomain<R> {
    type Ground = R;

    fn parameter_ring(&self) -> &SparsePolyRing<R> {
        self.poly_ring()
    }

    fn wrap(&self, polynomial: SparsePoly<R>) -> SparsePoly<R> {
        polynomial
    }

    fn numerators(&self, elements: &[SparsePoly<R>]) -> Result<(SparsePoly<R>, Vec<SparsePoly<R>>)> {
        Ok((self.one(), elements.to_vec()))
    }
}

impl<R: SparseGcd> Parameters for FractionField<R> {
    type Ground = R;

    fn parameter_ring(&self) -> &SparsePolyRing<R> {
        self.poly_ring()
    }

    fn wrap(&self, polynomial: SparsePoly<R>) -> Fraction<R> {
        polynomial.into()
    }

    fn numerators(&self, elements: &[Fraction<R>]) -> Result<(Fraction<R>, Vec<SparsePoly<R>>)> {
        let common = elements.iter().try_fold(self.poly_ring().one(), |lcm, a| multivariate::lcm(&lcm, a.denom()))?;
        let numerators =
            elements.iter().map(|a| common.exact_div(a.denom())?.checked_mul(a.numer())).collect::<Result<_>>()?;
        Ok((common.into(), numerators))
    }
}

/// A polynomial with its denominators cleared, in its variables and then the parameters.
#[derive(Debug)]
pub struct Flattened<P: Parameters> {
    /// The polynomial over the ground ring.
    pub poly: SparsePoly<P::Ground>,
    denominator: P::Element,
    ring: SparsePolyRing<P>,
}

impl<P: Parameters> Flattened<P> {
    /// Flattens a polynomial.
    pub fn new(f: &SparsePoly<P>) -> Result<Self> {
        let inner = f.base().parameter_ring();
        let (denominator, numerators) = f.base().numerators(f.coefficients())?;
        let mut exponents = Vec::new();
        let mut coefficients = Vec::new();
        for ((outer, _), numerator) in f.terms().zip(numerators) {
            numerator.terms().for_each(|(row, _)| exponents.extend(outer.iter().chain(&row)));
            coefficients.extend(numerator.into_coefficients());
        }
        let flat = SparsePolyRing::anonymous(inner.base().clone(), f.ring().variable_count() + inner.variable_count());
        Ok(Self {
            poly: SparsePoly::from_exponent_matrix(&flat, &exponents, coefficients)?,
            denominator,
            ring: f.ring().clone(),
        })
    }

    /// Moves the parameters of a flat polynomial back into the coefficients.
    pub fn nest(&self, flat: &SparsePoly<P::Ground>) -> Result<SparsePoly<P>> {
        let base = self.ring.base();
        let count = self.ring.variable_count();
        let terms: Vec<_> = flat.terms().collect();
        let mut exponents = Vec::new();
        let mut coefficients = Vec::new();
        for run in terms.chunk_by(|a, b| a.0[..count] == b.0[..count]) {
            exponents.extend_from_slice(&run[0].0[..count]);
            let inner: Vec<u64> = run.iter().flat_map(|(row, _)| row[count..].iter().copied()).collect();
            coefficients.push(base.wrap(SparsePoly::from_exponent_matrix(
                base.parameter_ring(),
                &inner,
                run.iter().map(|(_, c)| (*c).clone()).collect(),
            )?));
        }
        SparsePoly::from_exponent_matrix(&self.ring, &exponents, coefficients)
    }

    /// Nests factors, and keeps the primitive parts of those that are not constant then.
    pub fn nest_factors(&self, factors: Vec<(SparsePoly<P::Ground>, u64)>) -> Result<Vec<(SparsePoly<P>, u64)>> {
        let mut nested = Vec::new();
        for (factor, multiplicity) in factors {
            let factor = self.nest(&factor)?.primitive()?.1.normalized();
            nested.extend((!factor.is_constant()).then_some((factor, multiplicity)));
        }
        Ok(nested)
    }
}

macro_rules! by_flattening {
    ($($ring:ident),*) => {$(
        impl<R: SparseGcd> SparseGcd for $ring<R> {
            fn sparse_cofactors(f: &SparsePoly<Self>, g: &SparsePoly<Self>, algorithm: GcdAlgorithm) -> Result<[SparsePoly<Self>; 3]> {
                let f = Flattened::new(f)?;
                let g = Flattened::new(g)?;
                let [h, a, b] = multivariate::cofactors_with(&f.poly, &g.poly, algorithm)?;
                Ok([f.nest(&h)?, f.nest(&a)?.exact_div_scalar(&f.denominator)?, g.nest(&b)?.exact_div_scalar(&g.denominator)?])
            }

            fn sparse_resultant(f: &SparsePoly<Self>, g: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
                let base = f.base();
                let [m, n] = [f, g].map(|f| f.degrees()[0]);
                let f = Flattened::new(f)?;
                let g = Flattened::new(g)?;
                let scale = base.checked_mul(&base.checked_pow(&f.denominator, n)?, &base.checked_pow(&g.denominator, m)?)?;
                f.nest(&multivariate::resultant(&f.poly, &g.poly, 0)?)?.exact_div_scalar(&scale)
            }

            fn sparse_square_free(f: &SparsePoly<Self>) -> Result<Vec<(SparsePoly<Self>, u64)>> {
                let f = Flattened::new(f)?;
                f.nest_factors(R::sparse_square_free(&f.poly)?)
            }
        }

        impl<R: SparseGcd> DenseGcd for $ring<R> {
            fn dense_cofactors(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 3]> {
                let [h, a, b] = multivariate::cofactors(&SparsePoly::from(f), &SparsePoly::from(g))?;
                Ok([h.to_dense(0)?, a.to_dense(0)?, b.to_dense(0)?])
            }

            fn dense_resultant(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<Self::Element> {
                Ok(Self::sparse_resultant(&SparsePoly::from(f), &SparsePoly::from(g))?.leading_coefficient())
            }

            fn dense_square_free(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>> {
                multivariate::square_free(&SparsePoly::from(f))?.try_map(Ok, |part| part.to_dense(0))
            }
        }
    )*};
}
by_flattening!(PolyDomain, FractionField);
