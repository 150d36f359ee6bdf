//! The types that a row's arguments may have. A type says how its argument is read.

use monic::{Basis, Domain, Error, Expr, Integer, Matrix, Poly, Result};
use std::sync::Arc;

/// How an argument is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// All the polynomials of a call get the same generators and domain.
    Poly,
    /// Polynomials, or one basis that stands for them.
    Ideal,
    /// An equation, as the polynomial with the same zeros.
    Equation,
    Expr,
    /// Expressions that go two by two. The text `a = b` stands for both of a pair.
    Pair,
    Integer,
    Matrix,
    Domain,
}

/// How many arguments a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    One,
    Optional,
    /// All that are left.
    Many,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub sort: Sort,
    pub count: Count,
}

/// What one parameter is given, once it is read.
pub(crate) enum Operand {
    Absent,
    Poly(Arc<Poly>),
    Polys(Vec<Poly>),
    Basis(Arc<Basis>),
    Expr(Arc<Expr>),
    Exprs(Vec<Expr>),
    Pairs(Vec<(Expr, Expr)>),
    Integer(Integer),
    Matrix(Arc<Matrix>),
    Domain(Domain),
}

pub(crate) trait Argument<'a>: Sized {
    const SORT: Sort;
    const COUNT: Count = Count::One;

    /// The operand must have been read for this sort and count.
    fn take(operand: &'a Operand) -> Result<Self>;
}

/// The polynomial whose roots are the zeros of an equation.
pub(crate) struct Zeros<'a>(pub &'a Poly);

pub(crate) enum Ideal<'a> {
    Generators(&'a [Poly]),
    Basis(&'a Basis),
}

fn word<T: TryFrom<u64>>(value: &Integer) -> Result<T> {
    if value.is_negative() {
        return Err(Error::InvalidOption(format!("expected an integer from 0 on, not {value}")));
    }
    let fitted = value.to_u64().and_then(|word| word.try_into().ok());
    fitted
        .ok_or_else(|| Error::LimitExceeded(format!("{} is over 2^64 - 1", Expr::number(value.clone()).abbreviated())))
}

fn signed_word(value: &Integer) -> Result<i64> {
    let shown = || Expr::number(value.clone()).abbreviated();
    value.to_i64().ok_or_else(|| Error::LimitExceeded(format!("the size of {} is over 2^63 - 1", shown())))
}

macro_rules! arguments {
    ($($type:ty: $count:ident $sort:ident { $($pattern:pat => $value:expr),* })*) => {$(
        impl<'a> Argument<'a> for $type {
            const SORT: Sort = Sort::$sort;
            const COUNT: Count = Count::$count;

            fn take(operand: &'a Operand) -> Result<Self> {
                match operand {
                    $($pattern => Ok($value),)*
                    _ => unreachable!("an operand was read for another type"),
                }
            }
        }
    )*};
}

arguments! {
    &'a Poly: One Poly { Operand::Poly(f) => f }
    &'a [Poly]: Many Poly { Operand::Polys(polys) => polys }
    Ideal<'a>: Many Ideal { Operand::Polys(polys) => Ideal::Generators(polys), Operand::Basis(basis) => Ideal::Basis(basis) }
    Zeros<'a>: One Equation { Operand::Poly(f) => Zeros(f) }
    &'a Expr: One Expr { Operand::Expr(expr) => expr }
    &'a [Expr]: Many Expr { Operand::Exprs(exprs) => exprs }
    &'a [(Expr, Expr)]: Many Pair { Operand::Pairs(pairs) => pairs }
    &'a Integer: One Integer { Operand::Integer(value) => value }
    u64: One Integer { Operand::Integer(value) => word(value)? }
    usize: One Integer { Operand::Integer(value) => word(value)? }
    i64: One Integer { Operand::Integer(value) => signed_word(value)? }
    &'a Matrix: One Matrix { Operand::Matrix(matrix) => matrix }
    &'a Domain: One Domain { Operand::Domain(domain) => domain }
}

impl<'a, T: Argument<'a>> Argument<'a> for Option<T> {
    const SORT: Sort = T::SORT;
    const COUNT: Count = Count::Optional;

    fn take(operand: &'a Operand) -> Result<Self> {
        if matches!(operand, Operand::Absent) { Ok(None) } else { T::take(operand).map(Some) }
    }
}

/// A row of the table: a name, a line of help, the words of an example, and a closure with typed arguments.
///
/// The closure takes the [`Call`](crate::Call) first. It may use `?`, and gives anything that converts to a `Value`.
macro_rules! row {
    ($name:literal, $about:literal, $example:expr, |$call:tt $(, $argument:ident: $type:ty)*| $result:expr) => {
        $crate::operation::Operation::new(
            $name,
            $about,
            &$example,
            &[$($crate::Parameter {
                name: stringify!($argument),
                sort: <$type as $crate::argument::Argument>::SORT,
                count: <$type as $crate::argument::Argument>::COUNT,
            }),*],
            |$call, operands| {
                let [$($argument),*] = operands else { unreachable!("each parameter has an operand") };
                $(let $argument: $type = $crate::argument::Argument::take($argument)?;)*
                Ok($crate::value::Value::from($result))
            },
        )
    };
}
