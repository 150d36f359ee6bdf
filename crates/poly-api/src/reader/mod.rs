//! From expressions to polynomials.
//!
//! What is read depends only on an expression's exact value, which is its [`NormalForm`]. The generators are the atoms
//! of that form, and the domain is the smallest that holds its coefficients. Decimals are exact until the polynomial
//! is complete, and are then rounded once.
//!
//! Evaluating an expression in an exact ring is a homomorphism, so where it succeeds it gives what the normal form
//! would. That is much faster, and is tried first whenever the ring is known.
//!
//! So there are three routes, and each gives what the next would:
//!
//! 1. Expanded text goes straight to terms, in [`expanded`].
//! 2. If a [`survey`] sees only arithmetic, that is done in a ring that surely holds it, which then shrinks. A
//!    quotient is first brought to lowest terms, in [`fraction`].
//! 3. Anything else is brought to normal form. From its [`Inventory`] of atoms, [`inference`] picks generators that are
//!    free of [`dependence`], [`split`] finds their coefficients, and those decide the domain.

mod again;
mod expanded;
mod fraction;
pub(crate) mod inference;
mod smallest;
mod survey;

pub(crate) use smallest::constant_polys;
pub use smallest::construct_domain;

use crate::atoms::dependence;
use crate::atoms::inventory::Inventory;
use crate::dynamic::Dynamic;
use crate::dynamic::split::{Terms, not_polynomial, split};
use crate::generators::{Generator, Generators};
use crate::poly::Rounding;
use crate::{Domain, Options, Poly};
use monic_domains::{Error, Result};
use monic_expr::Expr;
use monic_numberfield::normal::{Evaluator, NormalForm};
use monic_sparse::SparsePolyRing;
use std::borrow::Cow;
use survey::Survey;

/// Reads expressions that belong together.
pub(crate) struct Reader<'a> {
    options: &'a Options,
    /// The generators and parameters that the options name.
    given: Generators,
}

/// A polynomial's terms. A division that only algebraic numbers make exact is done over EX.
fn polynomial_terms(value: &NormalForm, gens: &Generators) -> Result<Terms> {
    let parts = split(value, gens)?;
    let Some(denom) = parts.denom else { return Ok(parts.numer) };
    if denom.coefficients.iter().any(|c| c.as_rational().is_none()) {
        let ring = SparsePolyRing::anonymous(Dynamic::EX, gens.len());
        if let Some(quotient) = parts.numer.read(&ring)?.try_exact_div(&denom.read(&ring)?)? {
            let coefficients = quotient.coefficients().iter().map(|c| Dynamic::EX.to_form(c)).collect::<Result<_>>()?;
            return Ok(Terms { exponents: quotient.exponent_matrix(), coefficients });
        }
    }
    Err(not_polynomial(&value.to_expr(), gens))
}

impl Poly {
    fn from_read_terms(terms: &Terms, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        Ok(Self::from_general(gens, terms.read(&SparsePolyRing::anonymous(ring.clone(), gens.len()))?))
    }

    /// Reads an expression in known generators over a known ring. Over RR and CC it remembers the exact values.
    pub(crate) fn read(expr: &Expr, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        if let Some(rounding) = Rounding::for_ring(ring) {
            // A constant such as `sqrt(2)` is in RR, but not in its exact counterpart QQ.
            let exact = match Self::read(expr, gens, &ring.exact()?) {
                Err(Error::CoercionFailed(_)) => Self::read(expr, gens, &ring.with_ground(&Dynamic::EX)?),
                outcome => outcome,
            };
            return rounding.round(exact?);
        }
        let bound = gens.followed_by(&ring.all_parameters()).bind(expr)?;
        let by_value = || Self::from_read_terms(&polynomial_terms(&NormalForm::new(&bound)?, gens)?, gens, ring);
        if *ring == Dynamic::EX {
            return by_value();
        }
        match Self::evaluate(&bound, gens, ring) {
            // A part may lie outside the ring while the whole is inside, as in `(x^2 - 1)/(x - 1)`.
            Err(Error::CoercionFailed(_) | Error::Polynomial(_)) => by_value(),
            // A multiple of the characteristic may cancel before it divides.
            Err(Error::DivisionByZero) => {
                by_value().map_err(|error| if error.gave_up() { error } else { Error::DivisionByZero })
            }
            outcome => outcome,
        }
    }
}

impl<'a> Reader<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, given: options.given_generators() }
    }

    /// The expressions with a symbol in place of each given generator that is not one, such as `sin(x)`.
    fn bind<'e>(&self, exprs: &'e [Expr]) -> Result<Cow<'e, [Expr]>> {
        if self.given.are_symbols() {
            return Ok(Cow::Borrowed(exprs));
        }
        exprs.iter().map(|expr| Ok(self.given.bind(expr)?.into_owned())).collect()
    }

    /// The polynomials, with the same generators and domain.
    pub fn polys(&self, exprs: &[Expr]) -> Result<Vec<Poly>> {
        let bound = self.bind(exprs)?;
        self.read_bound(&bound, Survey::of(bound.iter(), &self.given).precision())
    }

    /// A numerator and a denominator, which may have common factors.
    pub fn fraction(&self, expr: &Expr) -> Result<[Poly; 2]> {
        let bound = self.given.bind(expr)?;
        let survey = Survey::of([&*bound], &self.given);
        let Some(parts) = self.bound_parts(&bound, &survey)? else {
            let numer = self.read_bound(std::slice::from_ref(&bound), survey.precision())?.remove(0);
            let one = numer.one();
            return Ok([numer, one]);
        };
        let mut polys = self.read_bound(&parts, survey.precision())?;
        if polys[0].gens().is_empty() && !survey.needs_evaluation {
            // Constants keep the variables that they were written with.
            let gens = self.free_variables(&survey);
            polys = polys.iter().map(|f| f.moved_to(&gens, &f.ring())).collect::<Result<_>>()?;
        }
        Ok([polys.remove(0), polys.remove(0)])
    }

    /// A numerator and a denominator without division by anything but numbers, unless the expression has none already.
    fn bound_parts(&self, bound: &Expr, survey: &Survey<'_>) -> Result<Option<[Expr; 2]>> {
        if survey.needs_evaluation {
            return cleared(&NormalForm::new(bound)?).map(Some);
        }
        survey.divides_by_variable.then(|| self.arithmetic_parts(bound, survey)).transpose()
    }

    /// The same as exact expressions, with each given generator as it is written.
    pub fn fraction_parts(&self, expr: &Expr) -> Result<[Expr; 2]> {
        let bound = self.given.bind(expr)?;
        let Some(parts) = self.bound_parts(&bound, &Survey::of([&*bound], &self.given))? else {
            return Ok([expr.clone(), Expr::number(1)]);
        };
        let names = self.given.names().iter().map(|name| Expr::symbol(name));
        let written: Vec<(Expr, Expr)> = names.zip(self.given.exprs().iter().cloned()).collect();
        Ok(parts.map(|part| part.substitute(&written)))
    }

    /// Whether the result will be over RR or CC, unless an option says otherwise.
    pub fn has_decimals(&self, expr: &Expr) -> bool {
        Survey::of([expr], &self.given).precision().is_some()
    }

    /// Whether the expression's generators may be dependent, so that only its normal form shows all that cancels.
    pub fn may_hide_relations(&self, expr: &Expr) -> Result<bool> {
        if !Survey::of([expr], &self.given).needs_evaluation {
            return Ok(false);
        }
        let atoms = Inventory::of([&NormalForm::new(expr)?]).list();
        Ok(dependence::look_related(&atoms) || dependence::relation(&atoms)?.is_some())
    }

    /// Reads exactly, by the cheapest route, and then rounds to the `precision` of any decimals.
    fn read_bound(&self, exprs: &[Expr], precision: Option<u64>) -> Result<Vec<Poly>> {
        let survey = Survey::of(exprs, &self.given);
        let infers_numbers = self.options.domain.is_none() && self.options.ground.is_none();
        let precision = precision.filter(|_| infers_numbers);
        let mut polys = match (&self.options.gens, &self.options.domain) {
            (Some(gens), Some(ring)) => read_all(exprs, gens, ring)?,
            _ if survey.needs_evaluation => self.read_by_value(exprs, &survey, precision.is_some())?,
            _ => self.read_arithmetic(exprs, &survey)?,
        };
        if let Some(precision) = precision
            && polys.iter().all(Poly::has_numeric_ground)
        {
            polys = Rounding::new(&Domain::reals(precision)?.0, true).round_all(polys)?;
        }
        Ok(self.options.as_asked(polys))
    }

    /// The names that the domain or the ground already has.
    fn taken(&self) -> Vec<String> {
        self.options.domain.as_ref().map_or(Vec::new(), Dynamic::symbols)
    }

    /// The variables that are not parameters of a given domain, in the usual order.
    fn free_variables(&self, survey: &Survey<'_>) -> Generators {
        let taken = self.taken();
        let free = survey.variables.iter().filter(|name| !taken.iter().any(|known| known == **name));
        Generators::sorted(free.map(|name| Generator::symbol(name)).collect())
    }

    /// Arithmetic on numbers and variables is done in a ring that surely holds it, which then shrinks.
    fn read_arithmetic(&self, exprs: &[Expr], survey: &Survey<'_>) -> Result<Vec<Poly>> {
        let variables = self.free_variables(survey);
        let gens = self.options.gens.as_ref().unwrap_or(&variables);
        let ring = match &self.options.domain {
            Some(ring) => ring.clone(),
            None => {
                let parameters = variables.without(gens);
                let as_field = survey.divides_by_variable && !parameters.is_empty();
                let numbers = if survey.has_fractions && !as_field { Dynamic::QQ } else { Dynamic::ZZ };
                self.options.ground.as_ref().unwrap_or(&numbers).adjoin(&parameters, as_field)?
            }
        };
        self.shrink(read_all(exprs, gens, &ring)?)
    }

    /// Drops the inferred generators that have cancelled, and moves to the smallest inferred domain.
    fn shrink(&self, mut polys: Vec<Poly>) -> Result<Vec<Poly>> {
        if self.options.gens.is_none() {
            polys = without_cancelled_generators(polys)?;
        }
        if self.options.domain.is_none() { self.over_smallest_ring(polys) } else { Ok(polys) }
    }

    /// The polynomials over the first of the smaller rings that holds them all.
    fn over_smallest_ring(&self, polys: Vec<Poly>) -> Result<Vec<Poly>> {
        let Some(ring) = polys.first().map(Poly::ring) else { return Ok(polys) };
        for candidate in self.smaller_rings(&ring, &polys)? {
            if candidate == ring {
                break;
            }
            match polys.iter().map(|f| f.over(&candidate)).collect() {
                Err(Error::CoercionFailed(_)) => {}
                outcome => return outcome,
            }
        }
        Ok(polys)
    }

    /// The domains in the parameters that still occur, smallest first.
    fn smaller_rings(&self, ring: &Dynamic, polys: &[Poly]) -> Result<Vec<Dynamic>> {
        let parameters = Poly::occurring_parameters(polys, ring);
        let grounds = self.options.ground.clone().map_or(vec![Dynamic::ZZ, Dynamic::QQ], |ground| vec![ground]);
        let largest = if parameters.is_empty() {
            grounds[grounds.len() - 1].clone()
        } else if grounds[0].is_domain() {
            grounds[0].adjoin(&parameters, true)?
        } else {
            // Zero divisors allow no fractions.
            ring.clone()
        };
        let mut rings = Vec::new();
        if !self.options.field {
            for ground in &grounds {
                rings.push(ground.adjoin(&parameters, false)?);
            }
        }
        rings.push(largest);
        Ok(rings)
    }

    /// Normal forms give the generators, and then their coefficients give the domain.
    fn read_by_value(&self, exprs: &[Expr], survey: &Survey<'_>, is_numeric: bool) -> Result<Vec<Poly>> {
        let values = Evaluator::default().evaluate_all(exprs)?;
        let gens = match &self.options.gens {
            Some(gens) => gens.clone(),
            None => self.infer_generators(&values, survey)?,
        };
        if let Some(ring) = &self.options.domain {
            return read_all(exprs, &gens, ring);
        }
        let terms = values.iter().map(|value| polynomial_terms(value, &gens)).collect::<Result<Vec<_>>>()?;
        let inventory = Inventory::of(terms.iter().flat_map(|terms| &terms.coefficients));
        let ring = inference::domain(&inventory, self.options, is_numeric)?;
        terms.iter().map(|terms| Poly::from_read_terms(terms, &gens, &ring)).collect()
    }

    fn infer_generators(&self, values: &[NormalForm], survey: &Survey<'_>) -> Result<Generators> {
        let gens = inference::generators(&Inventory::of(values), &self.taken(), self.options.independent)?;
        if let Some(doubt) = inference::relation_between(&gens, &self.given)?
            && !self.options.independent
        {
            return Err(doubt.error());
        }
        // Constants keep the variables that they were written with.
        let has_cancelled = gens.is_empty() && values.iter().all(NormalForm::is_constant);
        Ok(if has_cancelled { self.free_variables(survey) } else { gens })
    }
}

fn read_all(exprs: &[Expr], gens: &Generators, ring: &Dynamic) -> Result<Vec<Poly>> {
    exprs.iter().map(|expr| Poly::read(expr, gens, ring)).collect()
}

/// Drops the generators that occur in none of the polynomials. Constants keep theirs, as `0*x` does.
fn without_cancelled_generators(polys: Vec<Poly>) -> Result<Vec<Poly>> {
    let count = polys.first().map_or(0, |first| first.gens().len());
    if count <= 1 {
        return Ok(polys);
    }
    let degrees: Vec<Vec<u64>> = polys.iter().map(Poly::degrees).collect();
    let occurs = |index: usize| degrees.iter().any(|row| row[index] > 0);
    if (0..count).all(occurs) || !(0..count).any(occurs) {
        return Ok(polys);
    }
    polys.iter().map(|f| f.keep_gens(&occurs)).collect()
}

/// The numerator and the denominator, without negative exponents.
fn cleared(value: &NormalForm) -> Result<[Expr; 2]> {
    let has_negative_exponent = value.monomials().flatten().any(|(_, exponent)| exponent.is_negative());
    if value.denom().is_none() && !has_negative_exponent {
        return Ok([value.to_expr(), Expr::number(1)]);
    }
    // A quotient is free to have integer coefficients, which every domain takes.
    let numer = NormalForm::from_sum(value.numer().clone())?;
    let denom = value.denom().cloned().map_or(Ok(1.into()), NormalForm::from_sum)?;
    let parts = NormalForm::without_denominators(&[numer, denom])?;
    Ok([parts[0].to_expr(), parts[1].to_expr()])
}
