//! Floating-point and complex numbers as expressions.

use crate::{Expr, ExprRing};
use monic_domains::{Complex, ComplexRing, Error, QQ, Rational, Real, RealField, Result, Ring};

impl ExprRing for RealField {
    fn to_expr(&self, a: &Real) -> Expr {
        let (digits, scale) = self.to_decimal(a);
        if digits.is_zero() { Expr::number(0) } else { Expr::Decimal(digits, scale) }
    }

    fn read(&self, expr: &Expr) -> Result<Real> {
        // Exactly first, so that there is only one rounding.
        expr.to_rational()?.map(|value| self.nearest(&value)).ok_or_else(|| expr.not_in(self))
    }

    fn read_atom(&self, atom: &Expr) -> Result<Real> {
        self.read(atom)
    }
}

impl<R: ExprRing> ExprRing for ComplexRing<R> {
    fn to_expr(&self, a: &Complex<R::Element>) -> Expr {
        self.base().to_expr(&a.re) + self.base().to_expr(&a.im) * Expr::symbol("I")
    }

    fn read(&self, expr: &Expr) -> Result<Complex<R::Element>> {
        let field = monic_domains::QQ_I;
        let exact = expr.evaluate_with(&field, &mut |atom| match atom {
            _ if atom.as_symbol() == Some("I") => Ok(field.imaginary_unit()),
            Expr::Pow(base, exponent) if base.to_rational()?.is_some_and(|base| base.is_negative()) => {
                let quarter_turns =
                    Expr::symbol("I").pow(exponent.to_rational()?.ok_or_else(|| atom.not_in(self))? * 2);
                let size = QQ.read(&Expr::Pow(Box::new(-(**base).clone()), exponent.clone()))?;
                Ok(field.mul(&field.read(&quarter_turns)?, &field.embed_rational(&size)?))
            }
            _ => Ok(Complex { re: QQ.read_atom(atom)?, im: Rational::ZERO }),
        });
        let parts = exact.and_then(|z| {
            Ok(Complex { re: self.base().embed_rational(&z.re)?, im: self.base().embed_rational(&z.im)? })
        });
        parts.map_err(|error| if matches!(error, Error::CoercionFailed(_)) { expr.not_in(self) } else { error })
    }

    fn read_atom(&self, atom: &Expr) -> Result<Complex<R::Element>> {
        self.read(atom)
    }
}
