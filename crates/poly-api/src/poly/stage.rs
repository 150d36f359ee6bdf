//! The way into an operation and out of it.
//!
//! Every operation on [`Poly`]s runs on a stage, where its operands have the same generators and the same exact ring.
//! So no algorithm meets a rounded number, and none that divides meets EX.

use super::{Poly, Rounding};
use crate::Element;
use crate::dynamic::{Closure, Dense, Dynamic, Sparse, Value};
use crate::generators::Generators;
use monic_domains::{Error, Result};
use std::borrow::Cow;

pub(crate) struct Stage<'a> {
    operands: Vec<Cow<'a, Poly>>,
    pub exit: Exit,
}

/// How a stage's results become what the caller sees.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Exit {
    /// The field that stands in for EX.
    closure: Option<Box<Closure>>,
    /// The ring whose field of fractions the work is in. Results return to it if they all fit.
    ring: Option<Dynamic>,
    pub rounding: Option<Rounding>,
}

impl<'a> Stage<'a> {
    /// The stage of the operands' common generators and domain. There must be at least one.
    pub fn new(polys: &[&'a Poly]) -> Result<Self> {
        if polys[0].is_exact() && polys[1..].iter().all(|f| f.has_same_ring(polys[0])) {
            return Ok(Self { operands: polys.iter().map(|&f| Cow::Borrowed(f)).collect(), exit: Exit::default() });
        }
        let (gens, ring) = Poly::common_ring(polys)?;
        Self::in_ring(polys, &gens, &ring)
    }

    /// The same, with all generators but the first in the domain.
    pub fn in_first_gen(polys: &[&'a Poly]) -> Result<Self> {
        let (gens, ring) = Poly::common_ring(polys)?;
        if gens.is_empty() {
            polys[0].first_gen()?;
        }
        let ring = if ring == Dynamic::EX { ring } else { ring.adjoin(&gens.select(&|index| index > 0), false)? };
        Self::in_ring(polys, &if gens.len() == 1 { gens } else { gens.select(&|index| index == 0) }, &ring)
    }

    /// The stage whose results have these generators and this domain.
    pub fn in_ring(polys: &[&'a Poly], gens: &Generators, ring: &Dynamic) -> Result<Self> {
        let exact = polys.iter().map(|f| f.exact()).collect::<Result<Vec<_>>>()?;
        let mut exit = Exit::default();
        let mut exact_ring = ring.clone();
        if !ring.is_exact() {
            let numbers = exact.iter().try_fold(Dynamic::QQ, |numbers, f| numbers.unify(f.ring().ground()))?;
            let remembers = polys.iter().all(|f| f.is_exact() || f.remembers_exact_values());
            exit.rounding = Some(Rounding::new(ring.ground(), remembers && polys.iter().any(|f| !f.is_exact())));
            exact_ring = ring.with_ground(&numbers)?;
        }
        let recast = |f: Cow<'a, Poly>| match f.gens == *gens && f.ring() == exact_ring {
            true => Ok(f),
            false => f.recast(gens, &exact_ring).map(Cow::Owned),
        };
        Ok(Self { operands: exact.into_iter().map(recast).collect::<Result<_>>()?, exit })
    }

    /// Fails if the ring has zero divisors.
    pub fn in_domain(self) -> Result<Self> {
        self[0].ring().require_domain().map(|()| self)
    }

    /// Moves to the field of fractions, and from EX to a field in which identities hold.
    pub fn over_field(self) -> Result<Self> {
        self.over_fractions()?.closed(Closure::new)
    }

    /// [`Stage::over_field`], for work that divides only by one operand's leading coefficient.
    ///
    /// EX can stay if that is rational, which spares a number field of what may be a high degree.
    pub fn for_division_by(self, divisor: usize) -> Result<Self> {
        match self[divisor].leading_coefficient().value {
            Value::Expression(lead) if lead.as_rational().is_some() => Ok(self),
            _ => self.over_field(),
        }
    }

    /// Over CC, adjoins `I` even if the exact values are real, since factors depend on that.
    pub fn with_complex_numbers(mut self) -> Result<Self> {
        if let Some(Dynamic::Complexes(_)) = self.exit.rounding.as_ref().map(Rounding::ground) {
            let ring = self[0].ring();
            let ring = ring.with_ground(&ring.ground().unify(&crate::Domain::QQ_I.0)?)?;
            self.operands = self.operands.iter().map(|f| f.over(&ring).map(Cow::Owned)).collect::<Result<_>>()?;
        }
        Ok(self)
    }

    /// Moves to the field of fractions, and from EX to a field in which every zero test is right.
    pub fn over_exact_field(self) -> Result<Self> {
        self.over_fractions()?.closed(Closure::exact)
    }

    /// Moves to the field of fractions, for work that divides only by rational numbers.
    pub fn over_fractions(mut self) -> Result<Self> {
        let ring = self[0].ring();
        if !ring.is_field() {
            let field = ring.field()?;
            self.operands = self.operands.iter().map(|f| f.over(&field).map(Cow::Owned)).collect::<Result<_>>()?;
            self.exit.ring = Some(ring);
        }
        Ok(self)
    }

    /// Moves from EX to the field that the coefficients generate.
    pub fn closed(mut self, close: fn(&[&Sparse]) -> Result<Closure>) -> Result<Self> {
        if self[0].ring() != Dynamic::EX {
            return Ok(self);
        }
        let terms: Vec<_> = self.operands.iter().map(|f| f.general()).collect();
        let closure = close(&terms.iter().map(|f| &**f).collect::<Vec<_>>())?;
        let entered = terms.iter().map(|f| Ok(Cow::Owned(self[0].with_general(closure.enter(f)?))));
        self.operands = entered.collect::<Result<_>>()?;
        self.exit.closure = Some(Box::new(closure));
        Ok(self)
    }

    pub fn operands(&self) -> &[Cow<'a, Poly>] {
        &self.operands
    }

    /// An operand in its only generator.
    pub fn dense(&self, index: usize) -> Result<Dense> {
        self[index].to_dense()
    }

    pub fn finish(&self, result: Poly) -> Result<Poly> {
        self.exit.finish(result)
    }

    pub fn finish_all<const N: usize>(&self, results: [Poly; N]) -> Result<[Poly; N]> {
        let finished = self.exit.finish_all(results.into())?;
        Ok(finished.try_into().unwrap_or_else(|_| unreachable!("each result is finished")))
    }

    /// Results in the only generator.
    pub fn finish_dense<const N: usize>(&self, results: [Dense; N]) -> Result<[Poly; N]> {
        self.finish_all(results.map(|f| self[0].with_dense(f)))
    }

    pub fn finish_element(&self, element: Element) -> Result<Element> {
        match &self.exit.rounding {
            Some(rounding) => rounding.round_value(&element.value, &element.domain.0),
            None => Ok(element),
        }
    }
}

impl std::ops::Index<usize> for Stage<'_> {
    type Output = Poly;
    fn index(&self, index: usize) -> &Poly {
        &self.operands[index]
    }
}

impl Exit {
    pub fn closure(&self) -> Option<&Closure> {
        self.closure.as_deref()
    }

    /// Whether results are as the stage has them.
    pub fn is_plain(&self) -> bool {
        self.closure.is_none() && self.rounding.is_none()
    }

    pub fn finish(&self, result: Poly) -> Result<Poly> {
        if self.is_plain() && self.ring.is_none() {
            return Ok(result);
        }
        Ok(self.finish_all(vec![result])?.remove(0))
    }

    pub fn finish_all(&self, mut results: Vec<Poly>) -> Result<Vec<Poly>> {
        results = results.into_iter().map(|f| self.leave_closure(f)).collect::<Result<_>>()?;
        if let Some(ring) = &self.ring {
            match results.iter().map(|f| f.over(ring)).collect() {
                Err(Error::CoercionFailed(_)) => {}
                narrowed => results = narrowed?,
            }
        }
        results.into_iter().map(|f| self.round(f)).collect()
    }

    pub fn leave_closure(&self, f: Poly) -> Result<Poly> {
        match &self.closure {
            Some(closure) => Ok(f.with_general(closure.leave(&f.general())?)),
            None => Ok(f),
        }
    }

    pub fn round(&self, f: Poly) -> Result<Poly> {
        match &self.rounding {
            Some(rounding) => rounding.round(f),
            None => Ok(f),
        }
    }
}
