//! The exact field that some elements of EX generate.
//!
//! It is a number field, with a parameter for each transcendental atom, and then a root adjoined for each radical.
//! A radical whose polynomial is irreducible gives the same field on every branch, so results hold for the principal one.
//!
//! Atoms that may be dependent are parameters too. Identities stay true when they take their real values, as long as
//! no divisor vanishes. That is proved in ball arithmetic, or else the work is refused.

mod guards;
mod plan;

use super::adjoined_root::AdjoinedRoot;
use super::{Dynamic, Held, Sparse, Value};
use crate::atoms::dependence::Doubt;
use crate::generators::{Generator, Generators};
use monic_dense::DensePoly;
use monic_domains::{Error, Field, Rational, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::constants::is_non_zero;
use monic_numberfield::normal::{Atom, Evaluator, Monomial, NormalForm, Rewriting, Sum, monomial_expr};
use monic_sparse::SparsePolyRing;
use plan::{Plan, Root};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// An element, and the field of the tower in which it was made.
#[derive(Clone, Debug, PartialEq)]
struct Image {
    unit: Rational,
    value: Value,
    field: Dynamic,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Closure {
    field: Dynamic,
    numbers: Dynamic,
    /// The image of one power of each atom.
    images: BTreeMap<Atom, Image>,
    /// What each name in the field stands for.
    meanings: Vec<(String, NormalForm)>,
    /// What is done to a value before it enters the field.
    rewriting: Rewriting,
    doubt: Option<Doubt>,
}

fn forms<'a>(polys: &[&'a Sparse]) -> Vec<&'a NormalForm> {
    polys.iter().flat_map(|f| f.coefficients()).map(NormalForm::peel).collect()
}

/// A value as a polynomial without variables.
fn as_constant(ring: &Dynamic, value: &Value) -> Sparse {
    SparsePolyRing::anonymous(ring.clone(), 0).constant(value.clone())
}

impl Closure {
    /// The field that `close` finds for single values of EX.
    pub fn of_values<'a>(
        values: impl IntoIterator<Item = &'a Value>,
        close: fn(&[&Sparse]) -> Result<Self>,
    ) -> Result<Self> {
        let constants: Vec<Sparse> = values.into_iter().map(|value| as_constant(&Dynamic::EX, value)).collect();
        close(&constants.iter().collect::<Vec<_>>())
    }

    pub fn field(&self) -> &Dynamic {
        &self.field
    }

    /// [`Closure::enter`] for a single value.
    pub fn enter_constant(&self, value: &Value) -> Result<Value> {
        self.enter_value(&self.rewriting.apply(NormalForm::peel(value))?)
    }

    /// [`Closure::leave`] for a single value.
    pub fn leave_constant(&self, value: &Value) -> Result<Value> {
        Ok(self.leave(&as_constant(&self.field, value))?.leading_coefficient())
    }

    /// The field for an algorithm whose results are identities.
    pub fn new(polys: &[&Sparse]) -> Result<Self> {
        let closure = Self::build(&forms(polys), false)?;
        for lead in polys.iter().filter_map(|f| f.coefficients().first()) {
            closure.require_non_zero(NormalForm::peel(lead))?;
        }
        Ok(closure)
    }

    /// A field in which every zero test is right, if one can be found. It knows the identities of trigonometry.
    pub fn exact(polys: &[&Sparse]) -> Result<Self> {
        Self::sharpest(polys)?.without_doubt()
    }

    /// [`Closure::exact`] if there is one, and otherwise a field for identities in the atoms as they are written.
    pub fn sharpest(polys: &[&Sparse]) -> Result<Self> {
        let written = Self::as_written(polys)?;
        if written.doubt.is_none() {
            return Ok(written);
        }
        let values = forms(polys);
        for find in Rewriting::CHOICES {
            let rewriting = find(&values)?;
            if rewriting.is_empty() {
                continue;
            }
            let rewritten = values.iter().map(|value| rewriting.apply(value)).collect::<Result<Vec<_>>>()?;
            let closure = Self::build(&rewritten.iter().collect::<Vec<_>>(), true)?;
            if closure.doubt.is_none() {
                return Ok(Self { rewriting, ..closure });
            }
        }
        Ok(written)
    }

    /// The field of the atoms as they are written. Of trigonometry, it only knows the squares of cosines.
    pub fn as_written(polys: &[&Sparse]) -> Result<Self> {
        Self::build(&forms(polys), true)
    }

    /// The field itself, unless its parameters may be dependent.
    pub fn without_doubt(self) -> Result<Self> {
        match &self.doubt {
            Some(doubt) => Err(doubt.error()),
            None => Ok(self),
        }
    }

    fn build(values: &[&NormalForm], relates_cosines: bool) -> Result<Self> {
        let mut ambiguous: Vec<Atom> = Vec::new();
        'attempt: loop {
            let mut plan = Plan::new(values, relates_cosines)?;
            ambiguous.iter().for_each(|atom| plan.give_up_on(atom));
            let mut closure = Self::transcendental(&mut plan)?;
            // A radical may be made of a cosine, or equal one. Until the first of them, cosines are sure to be new.
            let mut only_cosines = true;
            for root in &plan.roots {
                only_cosines &= root.is_cosine && root.terms[0].0 == 2;
                if !closure.adjoin(root, plan.inventory.unit(&root.atom), only_cosines)? {
                    ambiguous.push(root.atom.clone());
                    continue 'attempt;
                }
            }
            return Ok(closure);
        }
    }

    /// The number field with the parameters.
    fn transcendental(plan: &mut Plan) -> Result<Self> {
        let exchanges = plan.exchange_parameters()?;
        let atoms: Vec<&Atom> = plan.parameters.iter().chain(exchanges.iter().map(|found| &found.radical)).collect();
        let names: Generators = (0..atoms.len()).map(|index| Generator::symbol(&format!("#{index}"))).collect();
        let numbers = Dynamic::number_field(&plan.inventory.numbers())?;
        // Fractions of integer polynomials are cheaper than those of rational ones.
        let base = if numbers == Dynamic::QQ && !atoms.is_empty() { &Dynamic::ZZ } else { &numbers };
        let field = base.adjoin(&names, true)?;
        let mut closure = Self {
            field,
            numbers,
            images: BTreeMap::new(),
            meanings: Vec::new(),
            rewriting: Rewriting::default(),
            doubt: plan.doubt.clone(),
        };
        for (atom, name) in atoms.into_iter().zip(names.names()) {
            let unit = plan.inventory.unit(atom);
            closure.meanings.push((name.clone(), NormalForm::power(atom.clone(), unit.clone())?));
            closure.define(atom, unit, closure.field.read(&Expr::symbol(name))?);
        }
        for exchange in exchanges.iter().rev() {
            let field = &closure.field;
            let radicand = field.checked_pow(&closure.images[&exchange.radical].value, exchange.degree)?;
            let term = field.sub(&radicand, &closure.enter_value(&exchange.offset)?);
            let value = field.div(&term, &closure.enter_value(&exchange.slope)?)?;
            closure.define(&exchange.parameter, plan.inventory.unit(&exchange.parameter), value);
        }
        Ok(closure)
    }

    fn define(&mut self, atom: &Atom, unit: Rational, value: Value) {
        self.images.insert(atom.clone(), Image { unit, value, field: self.field.clone() });
    }

    /// Adjoins a root, unless its minimal polynomial depends on where the variables lie, as for `sqrt(t**2)`.
    fn adjoin(&mut self, radical: &Root, unit: Rational, is_irreducible: bool) -> Result<bool> {
        let terms = radical.terms.iter().map(|(degree, c)| Ok((*degree, self.enter_value(c)?)));
        let poly = DensePoly::from_terms(self.field.clone(), terms.collect::<Result<Vec<_>>>()?)?;
        let root = NormalForm::power(radical.atom.clone(), unit.clone())?;
        let mut factors =
            if is_irreducible { vec![(poly, 1)] } else { monic_factor::univariate::factor(&poly)?.factors };
        if factors.len() > 1 && radical.atom.is_constant() {
            let mut vanishing = Vec::new();
            for (factor, multiplicity) in factors {
                let mut value = NormalForm::from(0);
                for c in factor.coefficients().iter().rev() {
                    value = value.mul(&root)?.add(&self.leave_value(c)?)?;
                }
                if !is_non_zero(&value)? {
                    vanishing.push((factor, multiplicity));
                }
            }
            factors = vanishing;
        }
        let [(minimal, _)] = &factors[..] else { return Ok(false) };
        let minimal = minimal.monic()?;
        if minimal.len() == 2 {
            self.define(&radical.atom, unit, self.field.neg(&minimal.coefficient(0)));
            return Ok(true);
        }
        let name = format!("#{}", self.meanings.len());
        let extension = AdjoinedRoot::new(&minimal, &name)?;
        let value = extension.root().wrap();
        self.field = Dynamic::Root(Arc::new(extension));
        self.meanings.push((name, root));
        self.define(&radical.atom, unit, value);
        Ok(true)
    }

    fn enter_sum(&self, sum: &Sum) -> Result<Value> {
        let field = &self.field;
        let mut terms = Vec::new();
        for (monomial, coefficient) in sum.terms() {
            control::poll()?;
            let (number, rest): (Monomial, Monomial) =
                monomial.clone().into_iter().partition(|(atom, _)| atom.is_algebraic());
            let number = self.numbers.read(&monomial_expr(&number, &|_, _| None))?;
            let number = self.numbers.mul(&number, &self.numbers.embed_rational(coefficient)?);
            let mut term = field.convert(&number, &self.numbers)?;
            for (atom, exponent) in &rest {
                let image = &self.images[atom];
                let steps = (exponent / &image.unit).floor();
                let too_large = || Error::LimitExceeded(format!("an exponent of {} is over 2^64 - 1", atom.expr()));
                let power = image.field.checked_pow(&image.value, steps.abs().to_u64().ok_or_else(too_large)?)?;
                let power = field.convert(&power, &image.field)?;
                term =
                    if steps.is_negative() { field.div(&term, &power)? } else { field.checked_mul(&term, &power)? };
            }
            terms.push(term);
        }
        Ok(field.sum(terms))
    }

    fn enter_value(&self, value: &NormalForm) -> Result<Value> {
        let numer = self.enter_sum(value.numer())?;
        match value.denom() {
            Some(denom) => self.field.div(&numer, &self.enter_sum(denom)?),
            None => Ok(numer),
        }
    }

    /// One of the polynomials that the field was made for, over the field.
    pub fn enter(&self, f: &Sparse) -> Result<Sparse> {
        f.try_map(&f.ring().with_base(self.field.clone()), |c| self.enter_constant(c))
    }

    fn evaluator(&self) -> Evaluator {
        let mut evaluator = Evaluator::default();
        self.meanings.iter().for_each(|(name, meaning)| evaluator.define(Expr::symbol(name), meaning.clone()));
        evaluator
    }

    fn leave_value(&self, value: &Value) -> Result<NormalForm> {
        self.evaluator().evaluate(&self.field.to_expr(value))
    }

    /// A polynomial over the field, as one over EX.
    pub fn leave(&self, f: &Sparse) -> Result<Sparse> {
        let mut evaluator = self.evaluator();
        let mut leave = |c: &Value| Ok(evaluator.evaluate(&self.field.to_expr(c))?.wrap());
        let result = f.try_map(&f.ring().with_base(Dynamic::EX), &mut leave)?;
        if self.doubt.is_some() {
            let values = forms(&[&result]);
            for denom in values.iter().filter_map(|value| value.denom()) {
                self.require_non_zero(&NormalForm::from_sum(denom.clone())?)?;
            }
            let powers = values.iter().flat_map(|value| value.monomials().flatten());
            for divisor in
                powers.filter(|(_, exponent)| exponent.is_negative()).map(|(atom, _)| atom).collect::<BTreeSet<_>>()
            {
                self.require_non_zero(&NormalForm::power(divisor.clone(), Rational::ONE)?)?;
            }
            if !result.is_constant() {
                self.require_non_zero(values[0])?;
            }
        }
        Ok(result)
    }
}
