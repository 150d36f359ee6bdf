//! The domain EX, whose elements are normal forms.

use monic_domains::{Integer, Rational, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::normal::NormalForm;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ExpressionField;

impl fmt::Display for ExpressionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("EX")
    }
}

impl Ring for ExpressionField {
    type Element = NormalForm;

    fn zero(&self) -> NormalForm {
        0.into()
    }

    fn one(&self) -> NormalForm {
        1.into()
    }

    fn embed(&self, n: &Integer) -> NormalForm {
        Rational::from(n.clone()).into()
    }

    fn embed_rational(&self, value: &Rational) -> Result<NormalForm> {
        Ok(value.clone().into())
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_zero(&self, a: &NormalForm) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &NormalForm, b: &NormalForm) -> NormalForm {
        control::infallible(|| a.add(b))
    }

    fn sub(&self, a: &NormalForm, b: &NormalForm) -> NormalForm {
        control::infallible(|| a.sub(b))
    }

    fn neg(&self, a: &NormalForm) -> NormalForm {
        a.neg()
    }

    fn mul(&self, a: &NormalForm, b: &NormalForm) -> NormalForm {
        control::infallible(|| a.mul(b))
    }

    fn checked_mul(&self, a: &NormalForm, b: &NormalForm) -> Result<NormalForm> {
        a.mul(b)
    }

    fn checked_pow(&self, a: &NormalForm, exponent: u64) -> Result<NormalForm> {
        a.integer_power(&exponent.into())
    }

    fn unit_inverse(&self, a: &NormalForm) -> Option<NormalForm> {
        self.exact_div(&self.one(), a)
    }

    fn exact_div(&self, a: &NormalForm, b: &NormalForm) -> Option<NormalForm> {
        (!b.is_zero()).then(|| control::infallible(|| a.div(b)))
    }

    fn size_bits(&self, a: &NormalForm) -> u64 {
        a.size_bits()
    }
}

monic_domains::impl_field!([] ExpressionField);

impl ExprRing for ExpressionField {
    fn to_expr(&self, a: &NormalForm) -> Expr {
        a.to_expr()
    }

    fn read_atom(&self, atom: &Expr) -> Result<NormalForm> {
        self.read(atom)
    }

    fn read(&self, expr: &Expr) -> Result<NormalForm> {
        NormalForm::new(expr)
    }
}
