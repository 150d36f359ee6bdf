//! Polynomials over RR and CC, as exact values that are rounded once.

use super::Poly;
use crate::dynamic::{Dynamic, Value};
use crate::{Domain, Element, Options};
use monic_domains::{Error, Result, Ring};
use std::borrow::Cow;
use std::sync::Arc;

/// The last step of an operation over RR or CC.
#[derive(Clone, Debug, PartialEq)]
pub struct Rounding {
    ground: Dynamic,
    /// Whether the results remember their exact values.
    remembers: bool,
}

impl Rounding {
    pub(crate) fn new(ground: &Dynamic, remembers: bool) -> Self {
        Self { ground: ground.clone(), remembers }
    }

    /// The rounding that leads into a ring and remembers exact values, unless the ring is exact.
    pub(crate) fn for_ring(ring: &Dynamic) -> Option<Self> {
        (!ring.is_exact()).then(|| Self::new(ring.ground(), true))
    }

    /// The same rounding, with results that remember their exact values.
    pub(crate) fn remembering(&self) -> Self {
        Self::new(&self.ground, true)
    }

    /// The ring in which the values of an exact one are shown.
    pub(crate) fn shown_ring(&self, exact: &Dynamic) -> Result<Dynamic> {
        exact.with_ground(&self.ground)
    }

    /// A value of an exact ring, with the same parameters and each number rounded.
    pub(crate) fn round_value(&self, value: &Value, exact: &Dynamic) -> Result<Element> {
        let ring = self.shown_ring(exact)?;
        Ok(ring.element(ring.convert(value, exact)?))
    }

    /// The rounding to RR or CC of some precision. It fails for any other domain.
    pub fn to(domain: &Domain, remembers: bool) -> Result<Self> {
        match &domain.0 {
            ground @ (Dynamic::Reals(_) | Dynamic::Complexes(_)) => Ok(Self::new(ground, remembers)),
            _ => Err(Error::Domain(format!("numbers cannot be rounded to {domain}"))),
        }
    }

    pub(crate) fn ground(&self) -> &Dynamic {
        &self.ground
    }

    /// The domain that numbers are rounded to.
    pub fn domain(&self) -> Domain {
        Domain(self.ground.clone())
    }

    /// Whether the results remember their exact values.
    pub fn remembers(&self) -> bool {
        self.remembers
    }

    /// The polynomial with the same parameters, and each number rounded.
    pub fn round(&self, exact: Poly) -> Result<Poly> {
        let mut rounded = exact.over(&self.shown_ring(&exact.ring())?)?;
        rounded.unrounded = self.remembers.then(|| Arc::new(exact));
        Ok(rounded)
    }

    /// [`Rounding::round`] for each, over CC if some number is not real.
    pub(crate) fn round_all(&self, polys: Vec<Poly>) -> Result<Vec<Poly>> {
        match (polys.iter().map(|f| self.round(f.clone())).collect(), &self.ground) {
            (Err(Error::CoercionFailed(_)), Dynamic::Reals(field)) => {
                Self::new(&Domain::complexes(field.precision())?.0, self.remembers).round_all(polys)
            }
            (outcome, _) => outcome,
        }
    }
}

impl Options {
    /// Results that remember their exact values only if these options say so.
    pub(crate) fn as_asked(&self, mut polys: Vec<Poly>) -> Vec<Poly> {
        if !self.exact_decimals {
            polys.iter_mut().for_each(Poly::forget_exact_values);
        }
        polys
    }
}

impl Poly {
    /// The polynomial over an exact domain: as it was before rounding, or else with each coefficient's shortest decimal.
    pub(crate) fn exact(&self) -> Result<Cow<'_, Self>> {
        match &self.unrounded {
            Some(exact) => Ok(Cow::Borrowed(exact)),
            None if self.is_exact() => Ok(Cow::Borrowed(self)),
            None => self.over(&self.ring().exact()?).map(Cow::Owned),
        }
    }

    /// The exact polynomial, if one is remembered, and the rounding that makes this one of it.
    #[doc(hidden)]
    pub fn unrounded(&self) -> Option<(&Self, Rounding)> {
        Some((self.unrounded.as_deref()?, Rounding::new(self.ring().ground(), true)))
    }

    pub(crate) fn remembers_exact_values(&self) -> bool {
        self.unrounded.is_some()
    }

    pub(crate) fn forget_exact_values(&mut self) {
        self.unrounded = None;
    }

    /// Whether all that lies below the parameters are complex numbers.
    pub(crate) fn has_numeric_ground(&self) -> bool {
        let is_number = |c: &Value| !matches!(c, Value::Expression(value) if !value.is_constant());
        let ring = self.ring();
        ring.characteristic().is_zero() && (ring != Dynamic::EX || self.general().coefficients().iter().all(is_number))
    }

    /// Applies a change that needs no rounding to the polynomial and to its exact values.
    pub(super) fn on_both(&self, change: &dyn Fn(&Self) -> Result<Self>) -> Result<Self> {
        let mut changed = change(self)?;
        changed.unrounded = self.unrounded.as_deref().map(change).transpose()?.map(Arc::new);
        Ok(changed)
    }
}
