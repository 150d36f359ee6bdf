//! Gcds, resultants and remainder sequences.

use super::Poly;
use crate::dynamic::Dynamic;
use monic_dense::DensePoly;
use monic_domains::{Error, GcdDomain, Result};
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_euclid::univariate;
use std::borrow::Cow;

impl Poly {
    fn unified_in_domain<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, Self>; 2]> {
        let pair = self.unified(other)?;
        pair[0].ring().require_domain().map(|()| pair)
    }

    /// The greatest common divisor: monic over a field, and with a positive leading coefficient over ZZ.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.unified_in_domain(other)?;
        Ok(binary!(a, b, f, g => a.with(univariate::gcd(f, g)?), a.with(multivariate::gcd(f, g)?)))
    }

    /// The gcd, and both quotients by it.
    pub fn cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        self.cofactors_with(other, GcdAlgorithm::Automatic)
    }

    /// [`Poly::cofactors`], by a chosen algorithm where there are several generators.
    pub fn cofactors_with(&self, other: &Self, algorithm: GcdAlgorithm) -> Result<[Self; 3]> {
        let [a, b] = self.unified_in_domain(other)?;
        Ok(
            binary!(a, b, f, g => univariate::cofactors(f, g)?.map(|h| a.with(h)), multivariate::cofactors_with(f, g, algorithm)?.map(|h| a.with(h))),
        )
    }

    /// The least common multiple, normalised as the gcd is.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        self.lcm_with(other, GcdAlgorithm::Automatic)
    }

    pub(crate) fn lcm_with(&self, other: &Self, algorithm: GcdAlgorithm) -> Result<Self> {
        let multiple = self.cofactors_with(other, algorithm)?[1].checked_mul(other)?;
        Ok(unary!(multiple, f => multiple.with(f.normalized())))
    }

    /// The numerator and the denominator of `self / denominator` in lowest terms, free of inner fractions.
    pub fn cancel(&self, denominator: &Self) -> Result<[Self; 2]> {
        self.cancel_with(denominator, GcdAlgorithm::Automatic)
    }

    pub(crate) fn cancel_with(&self, denominator: &Self, algorithm: GcdAlgorithm) -> Result<[Self; 2]> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let [_, top, bottom] = self.cofactors_with(denominator, algorithm)?;
        let (field, [f, g]) = (top.ring(), [top.general(), bottom.general()]);
        let (ring, scale) =
            (field.numerators(), field.common_denominator(&[f.coefficients(), g.coefficients()].concat())?);
        let (f, g) = (
            top.with_general(&f.scale(&scale)).over(&ring)?.general(),
            top.with_general(&g.scale(&scale)).over(&ring)?.general(),
        );
        let (content, unit) =
            (ring.gcd(&f.content()?, &g.content()?)?, ring.normalizing_unit(&g.leading_coefficient()));
        let finish = |f: monic_sparse::SparsePoly<Dynamic>| {
            top.with_general(&f.exact_div_scalar(&content)?.scale(&unit)).over(&field)
        };
        Ok([finish(f)?, finish(g)?])
    }

    /// Runs an algorithm in the first generator, over the field of fractions of all the rest.
    pub(crate) fn in_first_gen(
        polys: &[&Self],
        work: impl FnOnce(&[DensePoly<Dynamic>]) -> Result<Vec<DensePoly<Dynamic>>>,
    ) -> Result<Vec<Self>> {
        let polys = polys.iter().map(|f| f.univariate()).collect::<Result<Vec<_>>>()?;
        Self::over_field(&polys.iter().map(|f| &**f).collect::<Vec<_>>(), |polys| {
            let dense = polys.iter().map(|f| f.general().to_dense(0)).collect::<Result<Vec<_>>>()?;
            Ok(work(&dense)?.iter().map(|f| polys[0].with_dense(f)).collect())
        })
    }

    /// `[s, t, h]` with `s·self + t·other = h`, the monic gcd in the first generator.
    pub fn gcdex(&self, other: &Self) -> Result<[Self; 3]> {
        let [f, g] = self.unified(other)?;
        let mut parts = Self::in_first_gen(&[&f, &g], |polys| Ok(univariate::gcdex(&polys[0], &polys[1])?.into()))?;
        Ok([parts.remove(0), parts.remove(0), parts.remove(0)])
    }

    /// `[s, h]` of [`Poly::gcdex`].
    pub fn half_gcdex(&self, other: &Self) -> Result<[Self; 2]> {
        let [f, g] = self.unified(other)?;
        let mut parts =
            Self::in_first_gen(&[&f, &g], |polys| Ok(univariate::half_gcdex(&polys[0], &polys[1])?.into()))?;
        Ok([parts.remove(0), parts.remove(0)])
    }

    /// The inverse modulo a polynomial in the first generator.
    pub fn invert(&self, modulus: &Self) -> Result<Self> {
        let [f, g] = self.unified(modulus)?;
        Ok(Self::in_first_gen(&[&f, &g], |polys| Ok(vec![univariate::invert(&polys[0], &polys[1])?]))?.remove(0))
    }

    /// The Sturm sequence of the square-free part, in the first generator.
    pub fn sturm(&self) -> Result<Vec<Self>> {
        Self::in_first_gen(&[self], |polys| monic_rootisolation::sturm(&polys[0]))
    }

    /// The subresultant sequence in the first generator.
    pub fn subresultants(&self, other: &Self) -> Result<Vec<Self>> {
        let [a, b] = self.unified_in_domain(other)?;
        let (ring, exact) = (a.ring(), a.ring().exact()?);
        multivariate::subresultants(&a.over(&exact)?.general(), &b.over(&exact)?.general(), 0)?
            .iter()
            .map(|f| a.with_general(f).over(&ring))
            .collect()
    }

    /// The resultant in the first generator, as a polynomial in the others.
    pub fn resultant(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.unified_in_domain(other)?;
        a.first_gen()?;
        binary!(a, b, f, g => a.with(f.with(vec![univariate::resultant(f, g)?])), a.with(multivariate::resultant(f, g, 0)?)).keep_gens(|i| i > 0)
    }

    /// The discriminant in the first generator, as a polynomial in the others.
    pub fn discriminant(&self) -> Result<Self> {
        let ring = self.ring();
        self.first_gen().and(ring.require_domain())?;
        self.with_general(&multivariate::discriminant(&self.over(&ring.exact()?)?.general(), 0)?)
            .over(&ring)?
            .keep_gens(|i| i > 0)
    }
}
