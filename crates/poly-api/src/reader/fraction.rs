//! Arithmetic that divides by variables, done in the field of rational functions.
//!
//! The field cancels at every step, so no intermediate result is larger than it must be. In a product, the bases are
//! made coprime before any power of them is expanded.

use super::Reader;
use super::survey::Survey;
use crate::Poly;
use crate::dynamic::{Dynamic, Sparse};
use crate::generators::{Generator, Generators};
use monic_domains::{Error, Integer, Result, Ring, control};
use monic_euclid::multivariate::cofactors;
use monic_euclid::{Fraction, FractionField};
use monic_expr::Expr;
use monic_numberfield::normal::{self, is_arithmetic, powers_in};
use monic_sparse::SparsePolyRing;
use std::collections::BTreeMap;

/// A polynomial and its exponent, which is positive.
type Power = (Sparse, Integer);

struct Field<'a> {
    gens: &'a Generators,
    field: FractionField<Dynamic>,
}

/// Whether the arithmetic divides by a variable.
fn divides(expr: &Expr) -> bool {
    let has_variable = |divisor: &Expr| divisor.contains(&|part| part.as_symbol().is_some());
    expr.contains(&|part| match part {
        Expr::Recip(divisor) => has_variable(divisor),
        Expr::Pow(base, exponent) => !matches!(&**exponent, Expr::Number(n) if !n.is_negative()) && has_variable(base),
        _ => false,
    })
}

/// The numerator and the denominator as they are written, if they are products with nothing to cancel before a gcd.
fn plain_quotient(expr: &Expr) -> Result<Option<[Expr; 2]>> {
    let powers = powers_in(expr)?;
    let is_plain =
        |power: &normal::Power<'_>| power.exponent == if power.divides { -1 } else { 1 } && !divides(power.base);
    let side = |divides: bool| {
        Expr::product(powers.iter().filter(|power| power.divides == divides).map(|power| power.base.clone()))
    };
    Ok(powers.iter().all(is_plain).then(|| [side(false), side(true)]))
}

/// Multiplies the bases that have the same exponent, so that fewer pairs are left to compare.
fn grouped(powers: Vec<Power>, ring: &SparsePolyRing<Dynamic>) -> Vec<Power> {
    let mut groups = BTreeMap::<Integer, Vec<Sparse>>::new();
    for (base, exponent) in powers.into_iter().filter(|(base, _)| !base.is_one()) {
        groups.entry(exponent).or_default().push(base);
    }
    groups.into_iter().map(|(exponent, bases)| (ring.product(bases), exponent)).collect()
}

/// Cancels between two products of powers, until each base above is coprime to each below.
fn cancel(above: &mut Vec<Power>, below: &mut Vec<Power>) -> Result<()> {
    // A pair that is coprime stays so, since bases only lose factors, and a new base divides two old ones.
    let mut i = 0;
    while i < above.len() {
        let mut j = 0;
        while j < below.len() {
            control::poll()?;
            let [common, top, bottom] = cofactors(&above[i].0, &below[j].0)?;
            if !common.is_one() {
                above[i].0 = top;
                below[j].0 = bottom;
                let excess = &above[i].1 - &below[j].1;
                if !excess.is_zero() {
                    let side = if excess.is_negative() { &mut *below } else { &mut *above };
                    side.push((common, excess.abs()));
                }
            }
            j += 1;
        }
        i += 1;
    }
    Ok(())
}

impl Field<'_> {
    fn ring(&self) -> &SparsePolyRing<Dynamic> {
        self.field.poly_ring()
    }

    /// A polynomial, whose coefficients may be fractions.
    fn polynomial(&self, expr: &Expr) -> Result<Fraction<Dynamic>> {
        let numbers = self.ring().base();
        let f = Poly::evaluate(expr, self.gens, &numbers.field()?)?;
        if numbers.is_field() {
            return Ok(f.general().into_owned().into());
        }
        let (denom, numer) = f.clear_denoms()?;
        Ok(Fraction::from_coprime(numer.general().into_owned(), self.ring().constant(denom.value)))
    }

    fn evaluate(&self, expr: &Expr) -> Result<Fraction<Dynamic>> {
        control::poll()?;
        match expr {
            _ if !divides(expr) => self.polynomial(expr),
            Expr::Neg(inner) => Ok(self.field.neg(&self.evaluate(inner)?)),
            Expr::Add(terms) => {
                let (quotients, whole): (Vec<&Expr>, Vec<&Expr>) = terms.iter().partition(|term| divides(term));
                let mut values = quotients.into_iter().map(|term| self.evaluate(term)).collect::<Result<Vec<_>>>()?;
                values.push(self.polynomial(&Expr::sum(whole.into_iter().cloned()))?);
                Ok(self.field.sum(values))
            }
            _ if is_arithmetic(expr) => self.product(expr),
            _ => Err(expr.not_in(&self.field)),
        }
    }

    fn product(&self, expr: &Expr) -> Result<Fraction<Dynamic>> {
        let mut above = Vec::new();
        let mut below = Vec::new();
        for power in powers_in(expr)? {
            let value = self.evaluate(power.base)?;
            if power.divides && value.numer().is_zero() {
                return Err(Error::DivisionByZero);
            } else if !power.exponent.is_zero() {
                let [top, bottom] = [value.numer(), value.denom()].map(|part| (part.clone(), power.exponent.abs()));
                let [top, bottom] = if power.exponent.is_negative() { [bottom, top] } else { [top, bottom] };
                above.push(top);
                below.push(bottom);
            }
        }
        if above.iter().any(|(base, _)| base.is_zero()) {
            return Ok(self.field.zero());
        }
        let mut above = grouped(above, self.ring());
        let mut below = grouped(below, self.ring());
        cancel(&mut above, &mut below)?;
        Ok(Fraction::from_coprime(self.expanded(above)?, self.expanded(below)?))
    }

    fn expanded(&self, powers: Vec<Power>) -> Result<Sparse> {
        let mut product = self.ring().one();
        for (base, exponent) in powers.into_iter().filter(|(base, _)| !base.is_one()) {
            let too_large = || Error::LimitExceeded("an exponent is over 2^64 - 1".into());
            product = product.checked_mul(&base.pow(exponent.to_u64().ok_or_else(too_large)?)?)?;
        }
        Ok(product)
    }
}

/// The value in lowest terms, as polynomials in all its variables.
fn lowest_terms(expr: &Expr, gens: &Generators, numbers: &Dynamic) -> Result<[Poly; 2]> {
    let field = Field { gens, field: FractionField::new(SparsePolyRing::anonymous(numbers.clone(), gens.len())) };
    let value = field.evaluate(expr)?;
    Ok([value.numer(), value.denom()].map(|part| Poly::from_general(gens, part.clone())))
}

impl Reader<'_> {
    /// A numerator and a denominator of plain arithmetic, which divide by no variable.
    pub(super) fn arithmetic_parts(&self, expr: &Expr, survey: &Survey<'_>) -> Result<[Expr; 2]> {
        if let Some(parts) = plain_quotient(expr)? {
            return Ok(parts);
        }
        let variables = survey.variables.iter().map(|name| Generator::symbol(name));
        let all = Generators::sorted(variables.collect());
        let ground = self.options.domain.as_ref().or(self.options.ground.as_ref()).map(Dynamic::ground);
        let over_integers = || lowest_terms(expr, &all, &Dynamic::ZZ);
        let parts = match ground {
            // Powers stay small in a finite field, and a field's own generator has a relation to obey.
            Some(field) if field.is_field() && (!field.characteristic().is_zero() || !field.symbols().is_empty()) => {
                let taken = field.symbols();
                match lowest_terms(expr, &all.select(&|index| !taken.contains(&all.names()[index])), field) {
                    // A multiple of the characteristic may cancel before it divides.
                    Err(Error::DivisionByZero) => over_integers()?,
                    outcome => outcome?,
                }
            }
            _ => over_integers()?,
        };
        Ok(parts.map(|part| part.to_expr()))
    }
}
