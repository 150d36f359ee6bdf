//! Gcds and factors over rings that borrow them from another field.

use super::algorithms::Parts;
use super::{Closure, Dynamic, Sparse, converted};
use monic_domains::{Error, GcdDomain, Result};
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_expr::Expr;

/// A field with fast exact algorithms, for a ring that has none of its own.
pub(super) enum StandIn {
    Field(Dynamic),
    Closure(Box<Closure>),
}

impl StandIn {
    pub fn of(polys: &[&Sparse]) -> Result<Self> {
        let base = polys[0].base();
        base.require_domain()?;
        Ok(match base {
            Dynamic::Expressions(_) => Self::Closure(Box::new(Closure::new(polys)?)),
            Dynamic::Reals(_) => Self::Field(Dynamic::QQ),
            Dynamic::GaussianIntegers(_) | Dynamic::GaussianRationals(_) | Dynamic::Complexes(_) => {
                Self::Field(Dynamic::number_field(&[Expr::symbol("I")])?)
            }
            _ => return Err(Error::Domain(format!("no gcd or factoring is known over {base}"))),
        })
    }

    /// Runs `work` in the stand-in. If it fails on atoms that may be dependent, a field that knows more has a try.
    pub fn run<T>(polys: &[&Sparse], work: &dyn Fn(&Self) -> Result<T>) -> Result<T> {
        match work(&Self::of(polys)?) {
            Err(Error::Generators(_)) => work(&Self::Closure(Box::new(Closure::exact(polys)?))),
            outcome => outcome,
        }
    }

    pub fn enter(&self, f: &Sparse) -> Result<Sparse> {
        match self {
            Self::Field(field) => converted(f, field),
            Self::Closure(closure) => closure.enter(f),
        }
    }

    pub fn leave(&self, f: &Sparse, base: &Dynamic) -> Result<Sparse> {
        match self {
            Self::Field(_) => converted(f, base),
            Self::Closure(closure) => closure.leave(f),
        }
    }

    /// Brings back a polynomial that only matters up to a constant.
    fn leave_associate(&self, f: &Sparse, base: &Dynamic) -> Result<Sparse> {
        let f = self.leave(&f.monic()?, &base.field()?)?;
        if base.is_field() {
            return Ok(f);
        }
        Ok(converted(&f.scale(&f.base().common_denominator(f.coefficients())?), base)?.primitive()?.1)
    }

    /// Splits a polynomial into powers of parts.
    pub fn split(f: &Sparse, split: &dyn Fn(&Sparse) -> Result<Parts>) -> Result<Parts> {
        Self::run(&[f], &|stand_in| {
            let exact = stand_in.enter(f)?;
            // A hidden zero may leave a constant.
            let parts = if exact.is_constant() { Vec::new() } else { split(&exact)? };
            if let Self::Closure(closure) = stand_in {
                closure.require_square_free(&parts.iter().map(|(part, _)| part).collect::<Vec<_>>())?;
            }
            let leave =
                |(part, multiplicity): &(Sparse, u64)| Ok((stand_in.leave_associate(part, f.base())?, *multiplicity));
            parts.iter().map(leave).collect()
        })
    }

    pub fn cofactors(&self, f: &Sparse, g: &Sparse, algorithm: GcdAlgorithm) -> Result<[Sparse; 3]> {
        let base = f.base();
        let [h, a, b] = multivariate::cofactors_with(&self.enter(f)?, &self.enter(g)?, algorithm)?;
        if let Self::Closure(closure) = self {
            closure.require_coprime(&a, &b)?;
        }
        if base.is_field() {
            return Ok([self.leave(&h, base)?, self.leave(&a, base)?, self.leave(&b, base)?]);
        }
        let h = self.leave_associate(&h, base)?.scale(&base.gcd(&f.content()?, &g.content()?)?);
        Ok([h.clone(), f.exact_div(&h)?, g.exact_div(&h)?])
    }
}
