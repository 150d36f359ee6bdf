//! The smallest domain that holds two others.

use crate::Domain;
use crate::dynamic::Dynamic;
use monic_domains::{Error, Result, Ring};
use monic_expr::Expr;

impl Dynamic {
    pub(crate) fn unify(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        }
        let failure = || Error::UnificationFailed(format!("{self} and {other} have no common domain"));
        if self.parameters().is_some() || other.parameters().is_some() {
            return self.unify_parameters(other);
        }
        self.absorb(other).or_else(|| other.absorb(self)).ok_or_else(failure)?
    }

    fn unify_parameters(&self, other: &Self) -> Result<Self> {
        let [left, right] = [self, other].map(|domain| domain.parameters().map_or(domain, |ring| ring.base()));
        let [own, others] = [self, other].map(|domain| domain.parameter_gens().cloned().unwrap_or_default());
        let names = own.followed_by(&others);
        let mut base = left.unify(right)?;
        if matches!(base, Self::Expressions(_)) {
            return Ok(base);
        }
        // A name that is a fraction field's on one level stays invertible.
        let inner_fractions = base.is_field()
            && base.parameters().is_some_and(|ring| ring.variables().iter().any(|name| names.contains(name)));
        let as_field = inner_fractions || [self, other].iter().any(|domain| matches!(domain, Self::Fractions(_)));
        base = base.without(&names)?;
        let are_mixed =
            self.parameters().is_some() && other.parameters().is_some() && self.is_field() != other.is_field();
        if are_mixed && !(left.is_field() && right.is_field()) && base.parameters().is_none() {
            base = base.numerators();
        }
        base.adjoin(&names, as_field)
    }

    /// The common domain, if it is of this one's kind.
    fn absorb(&self, other: &Self) -> Option<Result<Self>> {
        let is_rational = matches!(other, Self::Integers(_) | Self::Rationals(_));
        let is_gaussian = matches!(other, Self::GaussianIntegers(_) | Self::GaussianRationals(_));
        let is_embedded = |domain: &Self| domain.characteristic().is_zero() && domain.symbols().is_empty();
        let precision =
            || [self, other].iter().filter_map(|&domain| Domain(domain.clone()).precision()).max().unwrap_or(0);
        Some(match (self, other) {
            (_, Self::Integers(_)) => Ok(self.clone()),
            (Self::Expressions(_), _) if is_embedded(other) => Ok(self.clone()),
            (Self::Reals(_) | Self::Complexes(_), _)
                if is_embedded(other) && !matches!(other, Self::Expressions(_)) =>
            {
                let has_complex_root = matches!(other, Self::Algebraic(field) if field.generator_value().is_some_and(|root| !root.is_real()));
                let is_complex = is_gaussian
                    || has_complex_root
                    || [self, other].iter().any(|domain| matches!(domain, Self::Complexes(_)));
                if is_complex { Domain::complexes(precision()) } else { Domain::reals(precision()) }
                    .map(|domain| domain.0)
            }
            (Self::Algebraic(_), _) if is_rational => Ok(self.clone()),
            (Self::Algebraic(field), Self::Algebraic(second)) if is_embedded(self) && is_embedded(other) => {
                field.join(second).map(Self::Algebraic)
            }
            (Self::Algebraic(field), _) if is_gaussian && is_embedded(self) => {
                Domain::algebraic_field(&[field.generator_expr().clone(), Expr::symbol("I")]).map(|domain| domain.0)
            }
            (Self::GaussianIntegers(_) | Self::GaussianRationals(_), _) if is_rational || is_gaussian => {
                Ok(Domain::QQ_I.0)
            }
            (Self::Extension(_) | Self::BigExtension(_), Self::Prime(_) | Self::BigPrime(_))
                if self.characteristic() == other.characteristic() =>
            {
                Ok(self.clone())
            }
            _ => return None,
        })
    }
}
