//! What operations take and return.

use monic::rootisolation::{ComplexDecimal, ComplexInterval};
use monic::{Basis, Domain, Element, Expr, Factorization, Integer, Matrix, Poly, Rational};
use std::sync::Arc;

/// The exponents and the coefficient of each term.
pub type Terms = Vec<(Vec<u64>, Value)>;

/// A value that belongs to no front end, and can move between threads.
#[derive(Clone)]
pub enum Value {
    None,
    Bool(bool),
    /// A size, an index or a hash. Unlike a coefficient, it is always a plain integer: in JSON, and in Python.
    Count(Integer),
    /// A number whose digits are all significant.
    Decimal(Box<ComplexDecimal>),
    Number(Rational),
    Text(String),
    List(Vec<Value>),
    Record(Vec<(&'static str, Value)>),
    /// Lines for people, in their format already.
    Lines(Vec<String>),
    Terms(Terms),
    Object(Object),
}

/// What is shared and never copied. Python holds it by a handle.
#[derive(Clone)]
pub enum Object {
    Expr(Arc<Expr>),
    Poly(Arc<Poly>),
    Domain(Arc<Domain>),
    Matrix(Arc<Matrix>),
    Basis(Arc<Basis>),
    Root(Arc<ComplexInterval>),
}

impl Object {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Expr(_) => "Expr",
            Self::Poly(_) => "Poly",
            Self::Domain(_) => "Domain",
            Self::Matrix(_) => "Matrix",
            Self::Basis(_) => "GroebnerBasis",
            Self::Root(_) => "Root",
        }
    }

    /// The names that it uses as variables.
    pub fn variables(&self) -> Vec<String> {
        let in_exprs = |exprs: &[Expr]| exprs.iter().flat_map(Expr::free_symbols).map(String::from).collect::<Vec<_>>();
        match self {
            Self::Expr(expr) => in_exprs(std::slice::from_ref(expr)),
            Self::Poly(f) => [in_exprs(f.gens()), f.domain().symbols()].concat(),
            Self::Domain(domain) => domain.symbols(),
            Self::Matrix(matrix) => matrix.domain().symbols(),
            Self::Basis(basis) => in_exprs(basis.gens()),
            Self::Root(_) => Vec::new(),
        }
    }
}

impl Value {
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn as_object(&self) -> Option<&Object> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }
}

/// A list of values of different types.
#[doc(hidden)]
#[macro_export]
macro_rules! list {
    ($($item:expr),* $(,)?) => { $crate::value::Value::List(vec![$($crate::value::Value::from($item)),*]) };
}
pub use list;

macro_rules! into_value {
    ($($type:ty => |$item:ident| $value:expr,)*) => {$(
        impl From<$type> for Value {
            fn from($item: $type) -> Self {
                $value
            }
        }
    )*};
}

into_value! {
    bool => |flag| Self::Bool(flag),
    u64 => |count| Self::Count(count.into()),
    usize => |count| Self::Count(count.into()),
    ComplexDecimal => |number| Self::Decimal(number.into()),
    Integer => |number| Self::Number(number.into()),
    Rational => |number| Self::Number(number),
    String => |text| Self::Text(text),
    &str => |text| Self::Text(text.into()),
    Expr => |expr| Self::Object(Object::Expr(expr.into())),
    Poly => |poly| Self::Object(Object::Poly(poly.into())),
    Domain => |domain| Self::Object(Object::Domain(domain.into())),
    Matrix => |matrix| Self::Object(Object::Matrix(matrix.into())),
    Basis => |basis| Self::Object(Object::Basis(basis.into())),
    ComplexInterval => |root| Self::Object(Object::Root(root.into())),
    Element => |element| match element.to_expr() {
        Expr::Number(number) => Self::Number(number),
        expr => expr.into(),
    },
    Factorization<Element, Poly> => |found| list![found.coefficient, found.factors],
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(item: Option<T>) -> Self {
        item.map_or(Self::None, Into::into)
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<A: Into<Self>, B: Into<Self>> From<(A, B)> for Value {
    fn from((first, second): (A, B)) -> Self {
        Self::List(vec![first.into(), second.into()])
    }
}

impl<T: Into<Self>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
