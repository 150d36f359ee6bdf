//! Factoring, square-free decomposition and partial fractions.

use super::{Poly, element_of};
use crate::Element;
use crate::dynamic::{Dynamic, typed, untyped};
use monic_dense::Factorization;
use monic_domains::{Error, Integer, Result};
use monic_euclid::univariate::invert;
use monic_expr::Expr;
use monic_factor::multivariate::Lifting;
use monic_numberfield::multivariate::{norm, square_free_norm};
use std::fmt;

/// A rational function as a polynomial and a sum of simple fractions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartialFractions {
    /// The polynomial part.
    pub polynomial: Poly,
    /// The terms `n / d^k` as `(n, d, k)`, with `d` irreducible and of higher degree than `n`.
    pub fractions: Vec<(Poly, Poly, u64)>,
}

impl PartialFractions {
    /// The sum as an expression.
    pub fn to_expr(&self) -> Expr {
        let fractions = self.fractions.iter().map(|(n, d, k)| n.to_expr() / d.to_expr().pow(*k));
        Expr::sum(std::iter::once(self.polynomial.to_expr()).chain(fractions))
    }
}

impl fmt::Display for PartialFractions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_expr().fmt(f)
    }
}

impl Poly {
    /// A constant times powers of distinct irreducibles, in a fixed order.
    ///
    /// Over ZZ and QQ the factors are primitive integer polynomials with a positive leading coefficient. Over other
    /// fields they are monic.
    pub fn factor_list(&self) -> Result<Factorization<Element, Self>> {
        self.factor_list_with(Lifting::Automatic)
    }

    /// [`Poly::factor_list`], with a chosen way to lift to several generators.
    pub fn factor_list_with(&self, lifting: Lifting) -> Result<Factorization<Element, Self>> {
        self.ring().require_domain()?;
        Ok(unary!(
            self,
            f => monic_factor::univariate::factor(f)?.map(|c| element_of(f.ring(), &c), |g| self.with(g)),
            monic_factor::multivariate::factor_with(f, lifting)?.map(|c| element_of(f.base(), &c), |g| self.with(g))
        ))
    }

    /// Whether there is no factorization into two that are not constant. As in SymPy, that holds for a constant.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.ring().require_domain()?;
        Ok(self.is_constant()
            || unary!(self, f => monic_factor::univariate::is_irreducible(f)?, monic_factor::multivariate::is_irreducible(f)?))
    }

    /// A constant times powers of square-free, pairwise coprime parts, one for each multiplicity.
    pub fn sqf_list(&self) -> Result<Factorization<Element, Self>> {
        self.ring().require_domain()?;
        Ok(unary!(
            self,
            f => monic_euclid::univariate::square_free(f)?.map(|c| element_of(f.ring(), &c), |g| self.with(g)),
            monic_euclid::multivariate::square_free(f)?.map(|c| element_of(f.base(), &c), |g| self.with(g))
        ))
    }

    /// The product of the distinct irreducible factors.
    pub fn sqf_part(&self) -> Result<Self> {
        let start = if self.is_zero() { self.clone() } else { self.one() };
        self.sqf_list()?.factors.iter().try_fold(start, |product, (part, _)| product.checked_mul(part))
    }

    fn number_field(&self) -> Result<monic_numberfield::NumberField> {
        self.domain()
            .as_number_field()
            .cloned()
            .ok_or_else(|| Error::Domain(format!("this needs a number field, not {}", self.ring())))
    }

    /// Over QQ(a): the shifts `s`, then `g = f(x₁ − s₁·a, x₂ − s₂·a, …)`, and the norm of `g`, which is square-free.
    pub fn sqf_norm(&self) -> Result<(Vec<Integer>, Self, Self)> {
        let (shifts, moved, norm) = square_free_norm(&typed(&self.number_field()?, &self.general()))?;
        Ok((shifts, self.with_general(&untyped(&self.ring(), &moved)), self.with(norm)))
    }

    /// Over QQ(a): the product of the conjugates, which is over QQ.
    #[doc(alias = "dmp_lift", alias = "norm")]
    pub fn lift(&self) -> Result<Self> {
        Ok(self.with(norm(&typed(&self.number_field()?, &self.general()))?))
    }

    /// The partial fractions of `self / denominator` in the first generator.
    pub fn apart(&self, denominator: &Self) -> Result<PartialFractions> {
        let [top, bottom] = self.cancel(denominator)?;
        let (top, bottom) = (top.univariate()?, bottom.univariate()?);
        let (ring, exact) = (top.ring().field()?, top.ring().exact()?);
        let (factors, field) = (bottom.over(&exact)?.factor_list()?.factors, exact.field()?);
        let dense = |f: &Self| f.over(&field)?.general().to_dense(0);
        let back = |f: &monic_dense::DensePoly<Dynamic>| top.with_dense(f).over(&ring);
        let whole = dense(&bottom)?;
        let ((polynomial, rest), mut fractions) = (dense(&top)?.div_rem(&whole)?, Vec::new());
        for (factor, multiplicity) in factors {
            let base = dense(&factor)?;
            let power = base.pow(multiplicity)?;
            let mut numerator = (invert(&whole.exact_div(&power)?, &power)? * &rest).rem(&power)?;
            for k in (1..=multiplicity).rev() {
                let digit;
                (numerator, digit) = numerator.div_rem(&base)?;
                if !digit.is_zero() {
                    fractions.push((back(&digit)?, back(&base)?, k));
                }
            }
        }
        Ok(PartialFractions { polynomial: back(&polynomial)?, fractions })
    }
}
