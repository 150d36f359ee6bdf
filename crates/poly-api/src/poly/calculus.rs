//! Derivatives, integrals, substitution and decomposition.

use super::Poly;
use crate::Options;
use crate::dynamic::{Dynamic, Held};
use monic_dense::DensePoly;
use monic_domains::{Error, Result, Ring};
use monic_expr::Expr;

impl Poly {
    /// The derivative by the first generator.
    pub fn diff(&self) -> Result<Self> {
        self.diff_by(self.first_gen()?)
    }

    /// The derivative by a generator.
    pub fn diff_by(&self, generator: &Expr) -> Result<Self> {
        let variable = self.gen_index(generator)?;
        Ok(unary!(self, f => self.with(f.derivative()), self.with(f.derivative(variable))))
    }

    /// The antiderivative by the first generator, over the field of fractions if need be.
    pub fn integrate(&self) -> Result<Self> {
        self.integrate_by(self.first_gen()?)
    }

    /// The antiderivative by a generator, over the field of fractions if need be.
    pub fn integrate_by(&self, generator: &Expr) -> Result<Self> {
        let variable = self.gen_index(generator)?;
        Ok(Self::over_field(&[self], |fs| Ok(vec![self.with_general(&fs[0].general().integral(variable)?)]))?.remove(0))
    }

    /// An expression as a polynomial that unifies with this one: in its domain if it fits.
    pub(crate) fn operand(&self, value: &Expr) -> Result<Self> {
        match Self::read(value, &self.gens, &self.ring()) {
            Err(Error::CoercionFailed(_)) if self.ring().characteristic().is_zero() => {
                Self::new(value, &Options { gens: Some(self.gens.clone()), ..Options::default() })
            }
            outcome => outcome,
        }
    }

    fn substitute(&self, generator: &Expr, value: &Self) -> Result<Self> {
        let [a, b] = self.unified(value)?;
        let variable = a.gen_index(generator)?;
        Ok(binary!(a, b, f, g => a.with(f.compose(g)?), a.with(f.substitute(variable, g)?)))
    }

    /// The polynomial with another in place of the first generator.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.substitute(self.first_gen()?, inner)
    }

    /// `f(x + offset)`, where `x` is the first generator.
    pub fn shift(&self, offset: &Expr) -> Result<Self> {
        self.compose(&self.operand(&(self.first_gen()?.clone() + offset.clone()))?)
    }

    /// The value with the first generator at a point, as a polynomial in the others.
    pub fn eval(&self, point: &Expr) -> Result<Self> {
        self.eval_at(self.first_gen()?, point)
    }

    /// The value with one generator at a point, as a polynomial in the others.
    pub fn eval_at(&self, generator: &Expr, point: &Expr) -> Result<Self> {
        let value = self.substitute(generator, &self.operand(point)?)?;
        let variable = value.gen_index(generator)?;
        if value.degrees()[variable] > 0 { Ok(value) } else { value.keep_gens(|i| i != variable) }
    }

    /// Indecomposable polynomials in the first generator whose composition is this one, outermost first.
    pub fn decompose(&self) -> Result<Vec<Self>> {
        let f = self.univariate()?;
        let decompose = |fs: &[Self]| {
            let dense = fs[0].general().to_dense(0)?;
            let ring = dense.ring();
            let parts: Vec<DensePoly<Dynamic>> = dispatch!(ring, [Prime Extension], field => {
                let parts = monic_galois::decompose(&crate::dynamic::typed(field, &fs[0].general()).to_dense(0)?)?;
                parts.iter().map(|part| part.map(ring.clone(), |c| c.to_owned().wrap())).collect()
            }, else dense.decompose()?);
            let mut parts = parts;
            // Clearing the inner denominators brings the outer component back into the ring.
            for i in (1..parts.len()).rev().filter(|_| !f.ring().is_field()) {
                let scale = ring.common_denominator(parts[i].coefficients())?;
                (parts[i - 1], parts[i]) =
                    (parts[i - 1].scale_variable(&monic_domains::Field::inv(ring, &scale)?), parts[i].scale(&scale));
            }
            Ok(parts.iter().map(|part| f.with_dense(part)).collect())
        };
        Self::over_field(&[&f], decompose)
    }
}
