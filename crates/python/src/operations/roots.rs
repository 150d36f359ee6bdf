//! The roots of a polynomial in one generator.

use crate::value::{Value, list};
use monic::rootisolation::{Axis, ComplexDecimal, ComplexInterval};
use monic::{Expr, Integer, Poly, Rational, RealIsolation, Result, RootOf};
use std::sync::Arc;

/// The real roots in a range, each as `[low, high, multiplicity]`.
pub fn real_intervals(f: &Poly, [low, high, width]: [Option<Rational>; 3]) -> Result<Value> {
    let mut options = RealIsolation::new();
    options = low.into_iter().fold(options, RealIsolation::with_low);
    options = high.into_iter().fold(options, RealIsolation::with_high);
    options = width.into_iter().fold(options, RealIsolation::with_width);
    let intervals = f.intervals(&options)?;
    Ok(intervals.iter().map(|root| list![root.low().clone(), root.high().clone(), root.multiplicity()]).collect())
}

/// A root as `[handle, real bounds, imaginary bounds, multiplicity]`.
pub fn with_box(root: ComplexInterval) -> Value {
    list![root.clone(), root.re().clone(), root.im().clone(), root.multiplicity()]
}

fn refined(mut root: ComplexInterval, width: &Rational) -> Result<Value> {
    root.refine(width)?;
    Ok(with_box(root))
}

/// The sign of a part of the root less a number.
fn compare(mut root: ComplexInterval, is_imaginary_part: bool, number: &Rational) -> Result<Integer> {
    let axis = if is_imaginary_part { Axis::Im } else { Axis::Re };
    Ok((root.compare(axis, number)? as i64).into())
}

operations! {
    "poly.roots" => |f: Arc<Poly>| f.roots()?,
    "poly.all_roots" => |f: Arc<Poly>| f.all_roots()?.iter().map(RootOf::to_expr).collect::<Value>(),
    "poly.real_roots" => |f: Arc<Poly>| f.real_roots()?.iter().map(RootOf::to_expr).collect::<Value>(),
    "poly.nroots" => |f: Arc<Poly>, digits: u64| f.nroots(digits)?.iter().map(ComplexDecimal::to_expr).collect::<Value>(),
    "poly.count_roots" => |f: Arc<Poly>, low: Option<Expr>, high: Option<Expr>| f.count_roots(low.as_ref(), high.as_ref())?,
    "poly.intervals" => |f: Arc<Poly>, low: Option<Rational>, high: Option<Rational>, width: Option<Rational>| {
        real_intervals(&f, [low, high, width])?
    },
    "root.refine" => |root: ComplexInterval, width: Rational| refined(root, &width)?,
    "root.compare" => |root: ComplexInterval, is_imaginary_part: bool, number: Rational| {
        compare(root, is_imaginary_part, &number)?
    },
}
