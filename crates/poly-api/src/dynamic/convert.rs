//! Elements of one ring as elements of another.

use super::parameters::numerator;
use super::{Dynamic, Held, Sparse, Value};
use monic_domains::{Complex, Error, Rational, RealField, Result, Ring};
use monic_euclid::Fraction;
use monic_expr::ExprRing;
use monic_numberfield::constants;
use monic_sparse::SparsePolyRing;

impl Dynamic {
    /// An element of `source` as an element of this ring. A floating-point number stands for its shortest decimal.
    pub fn convert(&self, a: &Value, source: &Self) -> Result<Value> {
        match (source, a, self) {
            _ if self == source => Ok(a.clone()),
            _ if !self.is_exact() => self.round(a, source),
            (Self::Integers(_), Value::Integer(n), _) => Ok(self.embed(n)),
            (_, Value::Rational(value), _) => self.embed_rational(value),
            (_, _, Self::Root(field)) => Ok(field.constant(field.base().convert(a, source)?).wrap()),
            (_, Value::Expression(value), _) if self.all_parameters().are_symbols() => self.read_form(value),
            _ => match self.convert_by_terms(a, source) {
                Ok(Some(value)) => Ok(value),
                Ok(None) | Err(Error::CoercionFailed(_)) => self.read(&source.to_expr(a)),
                Err(error) => Err(error),
            },
        }
    }

    /// The conversion between rings with parameters, if it needs no expression.
    fn convert_by_terms(&self, a: &Value, source: &Self) -> Result<Option<Value>> {
        if source.parameters().is_none() {
            let Some(ring) = self.parameters().filter(|_| *source != Self::EX) else { return Ok(None) };
            return Ok(Some(self.embed_polynomial(ring.constant(ring.base().convert(a, source)?))));
        }
        let Some(numer) = self.convert_polynomial(numerator(a))? else { return Ok(None) };
        match a {
            Value::Fraction(fraction) if !fraction.denom().is_one() => {
                Ok(self.convert_polynomial(fraction.denom())?.and_then(|denom| self.exact_div(&numer, &denom)))
            }
            _ => Ok(Some(numer)),
        }
    }

    fn convert_polynomial(&self, f: &Sparse) -> Result<Option<Value>> {
        if f.is_constant() {
            return self.convert(&f.leading_coefficient(), f.base()).map(Some);
        }
        // EX would take in whatever the coefficients hold, even this ring's parameters.
        let is_safe =
            |ring: &&SparsePolyRing<Self>| *ring.base().ground() != Self::EX || f.base().parameters().is_none();
        let Some(ring) = self.parameters().filter(is_safe) else { return Ok(None) };
        let Ok(moved) = f.to_ring(&ring.with_base(f.base().clone())) else { return Ok(None) };
        Ok(Some(self.embed_polynomial(moved.try_map(ring, |c| ring.base().convert(c, f.base()))?)))
    }

    /// The exact value of an element, rounded into this ring over RR or CC.
    fn round(&self, a: &Value, source: &Self) -> Result<Value> {
        let numbers = match source.ground() {
            ground if ground.characteristic().is_zero() => ground.exact()?.field()?,
            _ => Self::QQ,
        };
        let exact = self.with_ground(&numbers)?;
        self.round_each(&exact.convert(a, source)?, &exact)
    }

    /// Rounds each number in an element of `exact`, which has the same parameters.
    fn round_each(&self, a: &Value, exact: &Self) -> Result<Value> {
        let (Some(ring), Some(own)) = (self.parameters(), exact.parameters()) else {
            return self.round_number(a, exact);
        };
        let round = |f: &Sparse| f.try_map(ring, |c| ring.base().round_each(c, own.base()));
        match a {
            Value::Fraction(fraction) => {
                Ok(Fraction::new(&round(fraction.numer())?, &round(fraction.denom())?)?.wrap())
            }
            _ => Ok(round(numerator(a))?.wrap()),
        }
    }

    fn round_number(&self, a: &Value, exact: &Self) -> Result<Value> {
        let reals: &RealField = match self {
            Self::Reals(field) => field,
            Self::Complexes(field) => field.base(),
            _ => return self.convert(a, exact),
        };
        let [re, im] = match a {
            Value::Rational(value) => [value.clone(), Rational::ZERO],
            Value::GaussianRational(value) => [value.re.clone(), value.im.clone()],
            _ => {
                constants::round(&exact.to_form(a)?, reals.precision(), &|part| Ok(reals.nearest(part).to_rational()))?
            }
        };
        match self {
            Self::Complexes(_) => Ok(Complex { re: reals.nearest(&re), im: reals.nearest(&im) }.wrap()),
            _ if im.is_zero() => Ok(reals.nearest(&re).wrap()),
            _ => Err(exact.to_expr(a).not_in(self)),
        }
    }

    /// An element of `field`, which has the same parameters over the fractions of the base, if it lies in this ring.
    pub(super) fn clear_base_denominators(&self, a: &Value, field: &Self) -> Result<Option<Value>> {
        if self == field {
            return Ok(Some(a.clone()));
        }
        let fraction = Fraction::<Self>::peel(a);
        let numer = fraction.numer();
        let denom = fraction.denom();
        let scale = numer.base().common_denominator(&[numer.coefficients(), denom.coefficients()].concat())?;
        let Some(ring) = self.parameters() else { return Ok(None) };
        // Only coefficients are converted, one level down: converting a whole element would lead back here.
        let cleared = |f: &Sparse| {
            f.scale(&scale).try_map(ring, |c| ring.base().convert(c, f.base())).map(|f| self.embed_polynomial(f))
        };
        Ok(self.exact_div(&cleared(numer)?, &cleared(denom)?))
    }
}
