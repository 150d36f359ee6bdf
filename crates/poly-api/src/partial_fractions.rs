//! Partial fractions, over the coefficients' field or in full.

use crate::Poly;
use crate::dynamic::{AdjoinedRoot, Dense, Dynamic, Held};
use crate::poly::Stage;
use monic_dense::DensePoly;
use monic_domains::{Error, Result, Ring};
use monic_euclid::univariate::{cofactors, invert};
use monic_expr::Expr;
use std::fmt;
use std::sync::Arc;

/// A rational function as a polynomial and a sum of simple fractions.
///
/// ```
/// use monic::Options;
///
/// let split = monic::apart(&"x^3/(x^2 - 1)".parse()?, &Options::default())?;
/// assert_eq!(split.polynomial.to_string(), "x");
/// assert_eq!(split.fractions.len(), 2);
/// # Ok::<(), monic::Error>(())
/// ```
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

    /// Changes the polynomial part, and each numerator and denominator, together.
    pub(crate) fn map(self, change: &dyn Fn(Vec<Poly>) -> Result<Vec<Poly>>) -> Result<Self> {
        let powers: Vec<u64> = self.fractions.iter().map(|(_, _, power)| *power).collect();
        let pairs = self.fractions.into_iter().flat_map(|(numer, denom, _)| [numer, denom]);
        let polys = change(std::iter::once(self.polynomial).chain(pairs).collect())?;
        let fractions = polys[1..].chunks(2).zip(powers).map(|(pair, power)| (pair[0].clone(), pair[1].clone(), power));
        Ok(Self { polynomial: polys[0].clone(), fractions: fractions.collect() })
    }
}

impl fmt::Display for PartialFractions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_expr().fmt(f)
    }
}

/// The part `numer / base^multiplicity` that belongs to one irreducible factor of the denominator.
struct Pole {
    numer: Dense,
    base: Dense,
    multiplicity: u64,
}

impl Pole {
    /// The digits of the numerator in the base, each with the power that it stands over.
    fn simple_fractions(&self) -> Result<Vec<(Dense, u64)>> {
        let mut fractions = Vec::new();
        let mut rest = self.numer.clone();
        for power in (1..=self.multiplicity).rev() {
            let (quotient, digit) = rest.div_rem(&self.base)?;
            if !digit.is_zero() {
                fractions.push((digit, power));
            }
            rest = quotient;
        }
        Ok(fractions)
    }

    /// The coefficient of `1/(x − z)^power` at a root `z` of the base, as a polynomial in `z`, with each power.
    fn laurent_coefficients(&self) -> Result<Vec<(Dense, u64)>> {
        let extension = AdjoinedRoot::new(&self.base, "#z")?;
        let root = extension.root().wrap();
        let field = Dynamic::Root(Arc::new(extension.clone()));
        let centered = |f: &Dense| f.map(field.clone(), |c| extension.constant(c.clone()).wrap()).taylor_shift(&root);
        // With t = x − z, the base is t·u for a power series u that has an inverse.
        let len = self.multiplicity as usize;
        let unit = centered(&self.base)?.shift_right(1).pow_truncated(self.multiplicity, len)?;
        let series = centered(&self.numer)?.mul_truncated(&unit.inverse_series(len)?, len);
        let terms = series.coefficients().iter().zip((1..=self.multiplicity).rev());
        Ok(terms.filter(|(c, _)| !field.is_zero(c)).map(|(c, power)| (extension.to_poly(c), power)).collect())
    }
}

/// The stage of a quotient in the first generator, its polynomial part, and its poles.
fn split<'a>(numer: &'a Poly, denom: &'a Poly) -> Result<(Stage<'a>, Dense, Vec<Pole>)> {
    let stage = Stage::in_first_gen(&[numer, denom])?.in_domain()?.with_complex_numbers()?;
    let ring = stage[0].ring();
    let stage = stage.over_field()?;
    if stage[1].is_zero() {
        return Err(Error::DivisionByZero);
    }
    let [_, top, bottom] = cofactors(&stage.dense(0)?, &stage.dense(1)?)?;
    let (polynomial, rest) = top.div_rem(&bottom)?;
    // Over a ring, the factors are shown without fractions.
    let mut factored = stage[1].with_dense(bottom.clone());
    if !ring.is_field() {
        factored = factored.clear_denoms()?.1;
    }
    let mut poles = Vec::new();
    for (factor, multiplicity) in factored.factor_list()?.factors {
        let factor = if stage.exit.is_plain() { factor } else { factor.normalized() };
        let base = factor.over(top.ring())?.to_dense()?;
        let power = base.pow(multiplicity)?;
        let numer = invert(&bottom.exact_div(&power)?, &power)?.checked_mul(&rest)?.rem(&power)?;
        poles.push(Pole { numer, base, multiplicity });
    }
    Ok((stage, polynomial, poles))
}

impl Poly {
    /// The partial fractions of `self / denominator` in the first generator, over the field of fractions.
    ///
    /// It factors the denominator, which must not be 0.
    ///
    /// ```
    /// # use monic::Poly;
    /// let parts = "2*x".parse::<Poly>()?.apart(&"x^2 - 1".parse()?)?;
    /// assert_eq!(parts.to_string(), "1/(x - 1) + 1/(x + 1)");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn apart(&self, denominator: &Self) -> Result<PartialFractions> {
        let (stage, polynomial, poles) = split(self, denominator)?;
        let finish = |f: Dense| stage.exit.round(stage.exit.leave_closure(stage[0].with_dense(f))?);
        let mut fractions = Vec::new();
        for pole in poles {
            for (numer, power) in pole.simple_fractions()? {
                fractions.push((finish(numer)?, finish(pole.base.clone())?, power));
            }
        }
        Ok(PartialFractions { polynomial: finish(polynomial)?, fractions })
    }

    /// [`Poly::apart`] with every denominator of the form `x − root`. The domain becomes EX, or stays floating-point.
    ///
    /// It fails where a root has no exact form, as over a finite field that does not hold it.
    ///
    /// ```
    /// use monic::Poly;
    ///
    /// let parts = "2*x".parse::<Poly>()?.apart_full(&"x^2 + 1".parse()?)?;
    /// assert_eq!(parts.to_string(), "1/(x + I) + 1/(x - I)");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn apart_full(&self, denominator: &Self) -> Result<PartialFractions> {
        let (stage, polynomial, poles) = split(self, denominator)?;
        let exact = |f: Dense| stage.exit.leave_closure(stage[0].with_dense(f));
        let polynomial = exact(polynomial)?;
        let are_linear = poles.iter().all(|pole| pole.base.len() == 2);
        let ring = if are_linear { polynomial.ring() } else { ring_for_roots(&polynomial.ring())? };
        let gens = &polynomial.gens;
        let mut fractions = Vec::new();
        for pole in poles {
            let coefficients = pole.laurent_coefficients()?;
            for root in exact(pole.base)?.short_roots()? {
                let point = Self::read(&root, gens, &ring)?.leading_coefficient().value;
                let linear = DensePoly::new(ring.clone(), vec![ring.neg(&point), ring.one()]);
                for (coefficient, power) in &coefficients {
                    let value = exact(coefficient.clone())?.over(&ring)?.to_dense()?.evaluate(&point);
                    let numer = DensePoly::constant(ring.clone(), value);
                    fractions.push((polynomial.with_dense(numer), polynomial.with_dense(linear.clone()), *power));
                }
            }
        }
        let parts = PartialFractions { polynomial: polynomial.over(&ring)?, fractions };
        parts.map(&|polys| match &stage.exit.rounding {
            Some(rounding) if polys.iter().all(Self::has_numeric_ground) => rounding.round_all(polys),
            _ => Ok(polys),
        })
    }
}

fn ring_for_roots(field: &Dynamic) -> Result<Dynamic> {
    let refusal = |_| Error::Domain(format!("the denominator has roots outside {field}, and they have no exact form"));
    field.unify(&Dynamic::EX).map_err(refusal)
}
