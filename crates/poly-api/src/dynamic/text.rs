//! Elements to and from expressions.

use super::split::split;
use super::{Dynamic, Held, Value};
use monic_domains::{Error, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::normal::NormalForm;

impl ExprRing for Dynamic {
    fn to_expr(&self, a: &Value) -> Expr {
        let generators = || self.parameter_gens().map_or(&[][..], |gens| gens.exprs());
        match a {
            Value::Polynomial(f) => f.to_expr_in(generators()),
            Value::Fraction(f) if f.denom().is_one() => f.numer().to_expr_in(generators()),
            Value::Fraction(f) => f.numer().to_expr_in(generators()) / f.denom().to_expr_in(generators()),
            _ => dispatch!(self, all, ring => ring.to_expr(Held::peel(a))),
        }
    }

    fn read_atom(&self, atom: &Expr) -> Result<Value> {
        self.read(atom)
    }

    fn read(&self, expr: &Expr) -> Result<Value> {
        if !self.is_exact() {
            let rational = self.exact()?;
            return match rational.read(expr) {
                Err(Error::CoercionFailed(_)) => {
                    let symbolic = self.with_ground(&Self::EX)?;
                    self.convert(&symbolic.read(expr)?, &symbolic)
                }
                value => self.convert(&value?, &rational),
            };
        }
        let bound = match self.parameters() {
            Some(_) => self.all_parameters().bind(expr)?,
            None => std::borrow::Cow::Borrowed(expr),
        };
        match self.evaluate(&bound) {
            Err(Error::CoercionFailed(_)) => self.read_form(&NormalForm::new(&bound)?),
            outcome => outcome,
        }
    }
}

impl Dynamic {
    /// The value of an expression each of whose parts lies in this ring.
    fn evaluate(&self, expr: &Expr) -> Result<Value> {
        match dispatch!(self, all, ring => ring.read(expr).map(Held::wrap)) {
            Err(Error::Polynomial(_) | Error::NotAlgebraic(_)) if *self != Self::EX => Err(expr.not_in(self)),
            outcome => outcome,
        }
    }

    /// An element's exact value.
    pub fn to_form(&self, a: &Value) -> Result<NormalForm> {
        match a {
            Value::Expression(value) => Ok((**value).clone()),
            _ => NormalForm::new(&self.to_expr(a)),
        }
    }

    /// The element of this exact ring that has a value.
    pub fn read_form(&self, value: &NormalForm) -> Result<Value> {
        let outside = || value.to_expr().not_in(self);
        if *self == Self::EX {
            return Ok(value.clone().wrap());
        } else if let Some(value) = value.as_rational() {
            return self.embed_rational(&value);
        }
        let (Some(gens), Some(ring)) = (self.parameter_gens(), self.parameters()) else {
            return self.read_number(value);
        };
        let parts = match split(value, gens) {
            Err(Error::Polynomial(_)) => return Err(outside()),
            parts => parts?,
        };
        if parts.denom.is_none() && (!self.is_field() || ring.base().is_field()) {
            return Ok(self.embed_polynomial(parts.numer.read(ring)?));
        }
        // Coefficients may be fractions that the quotient clears.
        let field = ring.base().field()?.adjoin(gens, true)?;
        let wide = ring.with_base(ring.base().field()?);
        let numer = field.embed_polynomial(parts.numer.read(&wide)?);
        let denom = parts.denom.map_or(Ok(wide.one()), |denom| denom.read(&wide))?;
        match field.exact_div(&numer, &field.embed_polynomial(denom)) {
            Some(quotient) => self.clear_base_denominators(&quotient, &field)?.ok_or_else(outside),
            None => Err(Error::DivisionByZero),
        }
    }

    /// Algebraic numbers may hide that they lie in a small field.
    fn read_number(&self, value: &NormalForm) -> Result<Value> {
        let expr = value.to_expr();
        match self.evaluate(&expr) {
            Err(Error::CoercionFailed(_)) if value.is_algebraic() => {}
            outcome => return outcome,
        }
        let is_gaussian = matches!(self, Self::GaussianIntegers(_) | Self::GaussianRationals(_));
        let parts = if is_gaussian { value.real_and_imaginary_parts()? } else { Some([value.clone(), 0.into()]) };
        let Some([re, im]) = parts else { return Err(expr.not_in(self)) };
        match (re.to_rational()?, im.to_rational()?) {
            (Some(re), Some(im)) => self.evaluate(&(Expr::Number(re) + Expr::Number(im) * Expr::symbol("I"))),
            _ => Err(expr.not_in(self)),
        }
    }
}
