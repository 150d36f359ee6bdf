//! Factoring and square-free decomposition.

use super::{Poly, Stage, element_of};
use crate::Element;
use monic_dense::Factorization;
use monic_domains::Result;
use monic_factor::multivariate::Lifting;

impl Stage<'_> {
    /// The factors of the first operand, as the caller sees them. Over RR and CC they become monic.
    fn finish_factors(&self, mut found: Factorization<Element, Poly>) -> Result<Factorization<Element, Poly>> {
        if self.exit.is_plain() {
            return Ok(found);
        }
        for (factor, multiplicity) in &mut found.factors {
            let normal = factor.normalized();
            let unit = factor.leading_coefficient().exquo(&normal.leading_coefficient())?;
            found.coefficient = found.coefficient.checked_mul(&unit.pow(*multiplicity as i64)?)?;
            *factor = normal;
        }
        found.try_map(|coefficient| self.finish_element(coefficient), |factor| self.finish(factor))
    }
}

impl Poly {
    /// A constant times powers of distinct irreducibles, in a fixed order.
    ///
    /// Over ZZ and QQ the factors are primitive integer polynomials with a positive leading coefficient. Over other
    /// fields they are monic. Over RR, CC and EX they are irreducible over the field that the exact coefficients generate.
    pub fn factor_list(&self) -> Result<Factorization<Element, Self>> {
        self.factor_list_with(Lifting::Automatic)
    }

    /// [`Poly::factor_list`], with a chosen way to lift to several generators.
    pub fn factor_list_with(&self, lifting: Lifting) -> Result<Factorization<Element, Self>> {
        let stage = Stage::new(&[self])?.in_domain()?.with_complex_numbers()?;
        stage.finish_factors(unary!(
            stage[0],
            f => monic_factor::univariate::factor(f)?.map(|c| element_of(f.ring(), &c), |g| self.with(g)),
            monic_factor::multivariate::factor_with(f, lifting)?.map(|c| element_of(f.base(), &c), |g| self.with(g))
        ))
    }

    /// Whether there is no factorization into two that are not constant. As in SymPy, that holds for a constant.
    pub fn is_irreducible(&self) -> Result<bool> {
        let stage = Stage::new(&[self])?.in_domain()?.with_complex_numbers()?;
        if self.total_degree() <= Some(1) {
            return Ok(true);
        }
        let stage = stage.closed(crate::dynamic::Closure::exact)?;
        unary!(stage[0], f => monic_factor::univariate::is_irreducible(f), monic_factor::multivariate::is_irreducible(f))
    }

    /// A constant times powers of square-free, pairwise coprime parts, one for each multiplicity.
    pub fn sqf_list(&self) -> Result<Factorization<Element, Self>> {
        let stage = Stage::new(&[self])?.in_domain()?;
        stage.finish_factors(unary!(
            stage[0],
            f => monic_euclid::univariate::square_free(f)?.map(|c| element_of(f.ring(), &c), |g| self.with(g)),
            monic_euclid::multivariate::square_free(f)?.map(|c| element_of(f.base(), &c), |g| self.with(g))
        ))
    }

    /// The product of the distinct irreducible factors.
    pub fn sqf_part(&self) -> Result<Self> {
        let stage = Stage::new(&[self])?;
        let mut product = if self.is_zero() { stage[0].clone() } else { stage[0].one() };
        for (part, _) in stage[0].sqf_list()?.factors {
            product = product.checked_mul(&part)?;
        }
        stage.finish(product)
    }
}
