//! From values to plain types.

use crate::trees::from_tree;
use crate::value::{Object, Terms, Value};
use monic::rootisolation::ComplexInterval;
use monic::{Basis, Domain, Error, Expr, Integer, Matrix, MonomialOrder, Poly};
use monic::{Rational, Result};
use std::sync::Arc;

pub trait FromValue: Sized {
    fn from_value(value: Value) -> Result<Self>;
}

pub fn unexpected(wanted: &str) -> Error {
    Error::InvalidOption(format!("expected {wanted}"))
}

/// The items of a list, each of its own type.
pub struct Arguments(std::vec::IntoIter<Value>);

impl Arguments {
    pub fn take<T: FromValue>(&mut self) -> Result<T> {
        T::from_value(self.0.next().ok_or_else(|| unexpected("a longer list"))?)
    }

    pub fn rest<T: FromValue>(self) -> Result<Vec<T>> {
        self.0.map(T::from_value).collect()
    }
}

macro_rules! from_value {
    ($($type:ty, $wanted:literal { $($pattern:pat => $result:expr),* $(,)? })*) => {$(
        impl FromValue for $type {
            fn from_value(value: Value) -> Result<Self> {
                let found: Option<Self> = match value {
                    $($pattern => $result,)*
                    _ => None,
                };
                found.ok_or_else(|| unexpected($wanted))
            }
        }
    )*};
}

from_value! {
    bool, "True or False" { Value::Bool(flag) => Some(flag) }
    String, "text" { Value::Text(text) => Some(text) }
    Rational, "a rational number" { Value::Number(number) => Some(number) }
    Integer, "an integer" { Value::Number(number) => number.as_integer().cloned() }
    i64, "an integer below 2**63" { Value::Number(number) => number.as_integer().and_then(Integer::to_i64) }
    u64, "an integer from 0 to 2**64 - 1" { Value::Number(number) => number.as_integer().and_then(Integer::to_u64) }
    usize, "an integer from 0 to 2**64 - 1" { number @ Value::Number(_) => u64::from_value(number)?.try_into().ok() }
    Arguments, "a list" { Value::List(items) => Some(Arguments(items.into_iter())) }
    MonomialOrder, "the name of a monomial order" { Value::Text(name) => Some(name.parse()?) }
    Arc<Poly>, "a Poly" { Value::Object(Object::Poly(poly)) => Some(poly) }
    Poly, "a Poly" { Value::Object(Object::Poly(poly)) => Some(Arc::unwrap_or_clone(poly)) }
    Arc<Matrix>, "a Matrix" { Value::Object(Object::Matrix(matrix)) => Some(matrix) }
    Arc<Basis>, "a GroebnerBasis" { Value::Object(Object::Basis(basis)) => Some(basis) }
    ComplexInterval, "a root" { Value::Object(Object::Root(root)) => Some(Arc::unwrap_or_clone(root)) }
    Domain, "a Domain or its name" {
        Value::Object(Object::Domain(domain)) => Some(Arc::unwrap_or_clone(domain)),
        Value::Text(name) => Some(name.parse()?),
    }
    Expr, "an expression" {
        Value::Number(number) => Some(Expr::Number(number)),
        Value::Count(count) => Some(Expr::number(count)),
        Value::Decimal(number) => Some(number.to_expr()),
        Value::Text(text) => Some(text.parse()?),
        Value::List(node) => Some(from_tree(node)?),
        Value::Object(Object::Expr(expr)) => Some(Arc::unwrap_or_clone(expr)),
        Value::Object(Object::Poly(poly)) => Some(poly.to_expr()),
    }
}

pub fn terms_of(value: Value) -> Result<Terms> {
    if let Value::Terms(terms) = value { Ok(terms) } else { Err(unexpected("a dictionary of terms")) }
}

impl FromValue for Value {
    fn from_value(value: Value) -> Result<Self> {
        Ok(value)
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: Value) -> Result<Self> {
        if matches!(value, Value::None) { Ok(None) } else { T::from_value(value).map(Some) }
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: Value) -> Result<Self> {
        Arguments::from_value(value)?.rest()
    }
}

impl<A: FromValue, B: FromValue> FromValue for (A, B) {
    fn from_value(value: Value) -> Result<Self> {
        let mut parts = Arguments::from_value(value)?;
        Ok((parts.take()?, parts.take()?))
    }
}
