//! Factoring and square-free decomposition.

use super::{Poly, Stage, element_of};
use crate::atoms::dependence;
use crate::atoms::inventory::Inventory;
use crate::dynamic::{Closure, Dynamic};
use crate::{Element, Options};
use monic_dense::Factorization;
use monic_domains::{Result, Ring};
use monic_expr::Expr;
use monic_factor::multivariate::Lifting;
use monic_numberfield::normal::Evaluator;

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
    ///
    /// In one generator over ZZ it takes polynomial time; [`monic_factor::univariate::factor`] and
    /// [`monic_factor::multivariate::factor`] give the costs. It fails if the domain has zero divisors.
    ///
    /// ```
    /// # use monic::Poly;
    /// let found = "2*x^3 - 2*x^2".parse::<Poly>()?.factor_list()?;
    /// assert_eq!(found.coefficient.to_string(), "2");
    /// assert_eq!(found.factors, [("x - 1".parse()?, 1), ("x".parse()?, 2)]);
    /// # Ok::<(), monic::Error>(())
    /// ```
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
    ///
    /// At worst it costs as much as [`Poly::factor_list`].
    ///
    /// ```
    /// # use monic::Poly;
    /// assert!("x^4 + 1".parse::<Poly>()?.is_irreducible()?);
    /// assert!(!"x^4 + 4".parse::<Poly>()?.is_irreducible()?);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> Result<bool> {
        let stage = Stage::new(&[self])?.in_domain()?.with_complex_numbers()?;
        if self.total_degree() <= Some(1) {
            return Ok(true);
        }
        let stage = stage.closed(Closure::exact)?;
        unary!(stage[0], f => monic_factor::univariate::is_irreducible(f), monic_factor::multivariate::is_irreducible(f))
    }

    /// A constant times powers of square-free, pairwise coprime parts, one for each multiplicity.
    ///
    /// In one generator it costs about two gcds with the derivative. It fails if the domain has zero divisors.
    ///
    /// ```
    /// # use monic::Poly;
    /// let found = "(x^2 - 1)*(x + 2)^3".parse::<Poly>()?.sqf_list()?;
    /// assert_eq!(found.factors, [("x^2 - 1".parse()?, 1), ("x + 2".parse()?, 3)]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn sqf_list(&self) -> Result<Factorization<Element, Self>> {
        let stage = Stage::new(&[self])?.in_domain()?;
        stage.finish_factors(unary!(
            stage[0],
            f => monic_euclid::univariate::square_free(f)?.map(|c| element_of(f.ring(), &c), |g| self.with(g)),
            monic_euclid::multivariate::square_free(f)?.map(|c| element_of(f.base(), &c), |g| self.with(g))
        ))
    }

    /// A polynomial whose generators were inferred for an identity, in a form whose square-free parts can be trusted.
    ///
    /// If a relation between the generators hides a repeated factor, all but the free variables move to EX.
    #[doc(hidden)]
    pub fn for_multiplicities(&self, options: &Options) -> Result<Self> {
        if options.gens.is_some() || self.gens.are_symbols() || !self.ring().characteristic().is_zero() {
            return Ok(self.clone());
        }
        let atoms = Inventory::of(&Evaluator::default().evaluate_all(self.gens())?).list();
        let is_inside = |name: &str| {
            self.gens().iter().any(|other| other.as_symbol().is_none() && other.free_symbols().contains(name))
        };
        let is_free = |generator: &Expr| generator.as_symbol().is_some_and(|name| !is_inside(name));
        let free = self.gens.select(&|index| is_free(&self.gens()[index]) && !self.gens()[index].is_named_constant());
        if free.is_empty() || dependence::relation(&atoms)?.is_none() {
            return Ok(self.clone());
        }
        let formal = self.exact()?.sqf_part()?.recast(&free, &Dynamic::EX)?;
        if formal.sqf_list()?.factors.iter().all(|(_, multiplicity)| *multiplicity == 1) {
            return Ok(self.clone());
        }
        self.exact()?.recast(&free, &Dynamic::EX)
    }

    /// The product of the distinct irreducible factors.
    ///
    /// It costs [`Poly::sqf_list`] and the product of the parts.
    ///
    /// ```
    /// # use monic::Poly;
    /// assert_eq!("x^3*(x + 1)^2".parse::<Poly>()?.sqf_part()?.to_string(), "x**2 + x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn sqf_part(&self) -> Result<Self> {
        let stage = Stage::new(&[self])?;
        let mut product = if self.is_zero() { stage[0].clone() } else { stage[0].one() };
        for (part, _) in stage[0].sqf_list()?.factors {
            product = product.checked_mul(&part)?;
        }
        stage.finish(product)
    }
}
