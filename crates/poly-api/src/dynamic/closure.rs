//! The exact field that some elements of EX generate.
//!
//! It is a number field, with a parameter for each transcendental atom, and then a root adjoined for each radical.
//! A radical whose polynomial is irreducible gives the same field on every branch, so results hold for the principal one.
//!
//! Atoms that may be dependent are parameters too. Identities stay true when they take their real values, as long as
//! no divisor vanishes. That is proved in ball arithmetic, or else the work is refused.

use super::adjoined_root::AdjoinedRoot;
use super::{Dynamic, Held, Sparse, Value};
use crate::generators::{Generator, Generators};
use crate::reader::dependence::{self, Doubt};
use crate::reader::inventory::Inventory;
use monic_dense::DensePoly;
use monic_domains::{Error, Field, Rational, Result, Ring, SeededRng, control, sorting};
use monic_euclid::multivariate::resultant;
use monic_expr::{Expr, ExprRing};
use monic_numberfield::constants::is_non_zero_at;
use monic_numberfield::normal::{Atom, Evaluator, Kind, Monomial, NormalForm, Sum, monomial_expr};
use std::collections::BTreeMap;
use std::sync::Arc;

/// An atom that is algebraic over the others: its `unit` power is a root of `z^degree − radicand`.
#[derive(Clone)]
struct Radical {
    atom: Atom,
    degree: u64,
    radicand: NormalForm,
}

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
    doubt: Option<Doubt>,
}

/// The atoms of some values, sorted into parameters and radicals.
struct Plan {
    inventory: Inventory,
    parameters: Vec<Atom>,
    /// Inner ones first.
    radicals: Vec<Radical>,
    doubt: Option<Doubt>,
}

fn depth(atom: &Atom) -> usize {
    atom.parts().into_iter().flat_map(NormalForm::atoms).map(depth).max().map_or(0, |inner| inner + 1)
}

impl Plan {
    fn new(values: &[&NormalForm], relates_cosines: bool) -> Result<Self> {
        let mut inventory = Inventory::of(values.iter().copied());
        let mut radicands = BTreeMap::new();
        // Radicands bring more atoms, and perhaps more radicals.
        while let Some(atom) = inventory
            .list()
            .into_iter()
            .find(|atom| matches!(atom.kind(), Kind::Radicand(_)) && !radicands.contains_key(atom))
        {
            let radicand = atom.parts()[0].clone();
            inventory.add(&radicand);
            radicands.insert(atom, radicand);
        }
        let mut radicals = Vec::new();
        let mut parameters = Vec::new();
        for atom in inventory.list() {
            let steps = inventory.unit(&atom).denom().to_u64().unwrap_or(u64::MAX);
            if let Some(radicand) = radicands.remove(&atom) {
                radicals.push(Radical { atom, degree: steps, radicand });
            } else if relates_cosines && let Some(square) = cosine_squared(&atom, &inventory)? {
                radicals.push(Radical { atom, degree: 2 * steps, radicand: square });
            } else {
                parameters.push(atom);
            }
        }
        sorting::sort_by_key(&mut radicals, |radical| depth(&radical.atom));
        let doubt = dependence::doubt(&parameters)?;
        Ok(Self { inventory, parameters, radicals, doubt })
    }

    /// Where a radicand is linear in a parameter, the radical can be the parameter instead, which is far cheaper.
    ///
    /// A later exchange never holds the parameter of an earlier one.
    fn exchange_parameters(&mut self) -> Result<Vec<Exchange>> {
        let mut exchanges = Vec::new();
        for radical in std::mem::take(&mut self.radicals) {
            let Some((parameter, term)) = self.linear_term(&radical.radicand) else {
                self.radicals.push(radical);
                continue;
            };
            let term = NormalForm::from_sum(term)?;
            let slope = term.div(&NormalForm::power(parameter.clone(), self.inventory.unit(&parameter))?)?;
            self.parameters.retain(|atom| *atom != parameter);
            exchanges.push(Exchange { offset: radical.radicand.sub(&term)?, radical, parameter, slope });
        }
        Ok(exchanges)
    }

    /// A parameter that occurs in one term only, to the first power, and that term. Short terms give short results.
    fn linear_term(&self, radicand: &NormalForm) -> Option<(Atom, Sum)> {
        if radicand.denom().is_some()
            || !radicand.atoms().all(|atom| atom.is_algebraic() || self.parameters.contains(atom))
        {
            return None;
        }
        let mut candidates = Vec::new();
        for (monomial, coefficient) in radicand.numer().terms() {
            for (atom, exponent) in monomial.iter().filter(|(atom, _)| !atom.is_algebraic()) {
                let occurs_once = radicand.atoms().filter(|other| *other == atom).count() == 1;
                if occurs_once && *exponent == self.inventory.unit(atom) {
                    candidates.push((atom, monomial, coefficient));
                }
            }
        }
        let (atom, monomial, coefficient) =
            candidates.into_iter().rev().min_by_key(|(_, monomial, _)| monomial.len())?;
        Some((atom.clone(), Sum::term(monomial.clone(), coefficient.clone())))
    }
}

/// A radical whose radicand is `slope·parameter + offset`.
struct Exchange {
    radical: Radical,
    parameter: Atom,
    slope: NormalForm,
    offset: NormalForm,
}

/// For `cos(u)`, the form `1 − sin(u)²` if that sine occurs.
fn cosine_squared(atom: &Atom, inventory: &Inventory) -> Result<Option<NormalForm>> {
    let Kind::Function(name, arguments) = atom.kind() else { return Ok(None) };
    let is_its_sine =
        |other: &&Atom| matches!(other.kind(), Kind::Function(name, own) if &**name == "sin" && own == arguments);
    match inventory.atoms.keys().find(is_its_sine) {
        Some(sine) if &**name == "cos" => {
            NormalForm::from(1).sub(&NormalForm::power(sine.clone(), 2.into())?).map(Some)
        }
        _ => Ok(None),
    }
}

fn forms<'a>(polys: &[&'a Sparse]) -> Vec<&'a NormalForm> {
    polys.iter().flat_map(|f| f.coefficients()).map(NormalForm::peel).collect()
}

impl Closure {
    /// The field for an algorithm whose results are identities.
    pub fn new(polys: &[&Sparse]) -> Result<Self> {
        let closure = Self::build(&forms(polys), false)?;
        for lead in polys.iter().filter_map(|f| f.coefficients().first()) {
            closure.require_non_zero(NormalForm::peel(lead))?;
        }
        Ok(closure)
    }

    /// A field in which every zero test is right. It knows `sin² + cos² = 1`, and refuses other doubt.
    pub fn exact(polys: &[&Sparse]) -> Result<Self> {
        let closure = Self::build(&forms(polys), true)?;
        closure.doubt.as_ref().map_or(Ok(()), |doubt| Err(doubt.error()))?;
        Ok(closure)
    }

    fn build(values: &[&NormalForm], relates_cosines: bool) -> Result<Self> {
        let mut ambiguous: Vec<Atom> = Vec::new();
        'attempt: loop {
            let mut plan = Plan::new(values, relates_cosines)?;
            for atom in &ambiguous {
                plan.radicals.retain(|radical| radical.atom != *atom);
                plan.parameters.push(atom.clone());
                let leaf = dependence::leaves(atom).pop_first().unwrap_or_else(|| atom.clone());
                plan.doubt.get_or_insert(Doubt::between(&leaf, atom));
            }
            let mut closure = Self::transcendental(&mut plan)?;
            for radical in &plan.radicals {
                if !closure.adjoin(radical, plan.inventory.unit(&radical.atom))? {
                    ambiguous.push(radical.atom.clone());
                    continue 'attempt;
                }
            }
            return Ok(closure);
        }
    }

    /// The number field with the parameters.
    fn transcendental(plan: &mut Plan) -> Result<Self> {
        let exchanges = plan.exchange_parameters()?;
        let atoms: Vec<&Atom> =
            plan.parameters.iter().chain(exchanges.iter().map(|found| &found.radical.atom)).collect();
        let names: Generators = (0..atoms.len()).map(|index| Generator::symbol(&format!("#{index}"))).collect();
        let numbers = Dynamic::number_field(&plan.inventory.numbers())?;
        // Fractions of integer polynomials are cheaper than those of rational ones.
        let base = if numbers == Dynamic::QQ && !atoms.is_empty() { &Dynamic::ZZ } else { &numbers };
        let field = base.adjoin(&names, true)?;
        let mut closure =
            Self { field, numbers, images: BTreeMap::new(), meanings: Vec::new(), doubt: plan.doubt.clone() };
        for (atom, name) in atoms.into_iter().zip(names.names()) {
            let unit = plan.inventory.unit(atom);
            closure.meanings.push((name.clone(), NormalForm::power(atom.clone(), unit.clone())?));
            closure.define(atom, unit, closure.field.read(&Expr::symbol(name))?);
        }
        for exchange in exchanges.iter().rev() {
            let field = &closure.field;
            let radicand = field.checked_pow(&closure.images[&exchange.radical.atom].value, exchange.radical.degree)?;
            let term = field.sub(&radicand, &closure.enter_value(&exchange.offset)?);
            let value = field.div(&term, &closure.enter_value(&exchange.slope)?)?;
            closure.define(&exchange.parameter, plan.inventory.unit(&exchange.parameter), value);
        }
        Ok(closure)
    }

    fn define(&mut self, atom: &Atom, unit: Rational, value: Value) {
        self.images.insert(atom.clone(), Image { unit, value, field: self.field.clone() });
    }

    /// Adjoins a radical, unless its minimal polynomial depends on where the variables lie, as for `sqrt(t**2)`.
    fn adjoin(&mut self, radical: &Radical, unit: Rational) -> Result<bool> {
        let constant = self.field.neg(&self.enter_value(&radical.radicand)?);
        let binomial = DensePoly::from_terms(self.field.clone(), [(radical.degree, self.field.one()), (0, constant)])?;
        let root = NormalForm::power(radical.atom.clone(), unit.clone())?;
        let mut factors = monic_factor::univariate::factor(&binomial)?.factors;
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
        let extension = AdjoinedRoot::new(minimal, &name);
        let value = extension.root()?.wrap();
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
        f.try_map(&f.ring().with_base(self.field.clone()), |c| self.enter_value(NormalForm::peel(c)))
    }

    fn evaluator(&self) -> Evaluator {
        let mut evaluator = Evaluator::default();
        self.meanings.iter().for_each(|(name, meaning)| evaluator.define(name, meaning.clone()));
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
            if !result.is_constant() {
                self.require_non_zero(values[0])?;
            }
        }
        Ok(result)
    }

    fn require_non_zero(&self, value: &NormalForm) -> Result<()> {
        match &self.doubt {
            Some(doubt) if !is_non_zero(value)? => Err(doubt.error()),
            _ => Ok(()),
        }
    }

    /// Fails unless a polynomial over the field stays non-zero when the atoms take their real values.
    pub fn require_non_zero_poly(&self, f: &Sparse) -> Result<()> {
        let Some(doubt) = &self.doubt else { return Ok(()) };
        for c in f.coefficients() {
            if is_non_zero(&self.leave_value(c)?)? {
                return Ok(());
            }
        }
        Err(doubt.error())
    }

    /// Fails unless two coprime polynomials over the field stay coprime then.
    pub fn require_coprime(&self, a: &Sparse, b: &Sparse) -> Result<()> {
        for variable in (0..a.ring().variable_count()).filter(|_| self.doubt.is_some()) {
            if a.degree(variable).min(b.degree(variable)) > Some(0) {
                self.require_non_zero_poly(&resultant(a, b, variable)?)?;
            }
        }
        Ok(())
    }
}

/// Whether balls exclude 0 at a positive and at a negative point, so on both sides of the usual branch cuts.
fn is_non_zero(value: &NormalForm) -> Result<bool> {
    if value.as_term().is_some() {
        return Ok(true);
    }
    for sign in [1, -1] {
        let sample = |name: &str| {
            let seed = name.bytes().fold(0, |seed: u64, byte| seed.wrapping_mul(257).wrapping_add(byte.into()));
            Rational::dyadic((SeededRng::new(seed).integer(32).abs() + 1) * sign, -30)
        };
        if !is_non_zero_at(value, &sample)? {
            return Ok(false);
        }
    }
    Ok(true)
}
