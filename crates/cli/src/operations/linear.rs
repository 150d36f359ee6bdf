//! Matrices and series.

use super::Call;
use crate::answer::{Answer, Format};
use monic::{Error, Matrix, Result};

/// The order of `monic series` if none is given, as in SymPy.
const DEFAULT_ORDER: i64 = 6;

/// The operand of an operation on rows.
pub fn matrix<'a>(call: &'a Call<'_>) -> Result<&'a Matrix> {
    call.matrix.as_ref().ok_or_else(|| Error::InvalidOption("this operation takes a matrix".into()))
}

pub fn rref(call: &Call<'_>) -> Result<Answer> {
    let (form, pivots) = matrix(call)?.rref()?;
    Ok(Answer::List(vec![Answer::Matrix(form), Answer::Json(pivots.into())]))
}

pub fn series(call: &Call<'_>) -> Result<Answer> {
    let order = match call.exprs.get(1) {
        None => DEFAULT_ORDER,
        Some(given) => {
            let order = given.to_rational()?.and_then(|value| value.as_integer().cloned());
            let order = order.ok_or_else(|| {
                Error::InvalidOption(format!("the order of a series is an integer, not {}", given.abbreviated()))
            })?;
            order.to_i64().ok_or_else(|| Error::LimitExceeded(format!("the order {order} is over 2^63 - 1")))?
        }
    };
    let found = monic::series(&call.exprs[0], order, &call.options)?;
    Ok(if call.format == Format::Json { found.to_expr() } else { found.to_expr_with_order() }.into())
}

pub fn dispersionset(call: &Call<'_>) -> Result<Answer> {
    let shifts = call.polys[0].dispersionset(call.polys.last().unwrap_or(&call.polys[0]))?;
    // JSON numbers keep all their digits.
    let number = |shift: &monic::Integer| shift.to_string().parse().unwrap_or_else(|_| shift.to_string().into());
    Ok(Answer::Json(shifts.iter().map(number).collect::<Vec<serde_json::Value>>().into()))
}
