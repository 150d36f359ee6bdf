//! The parts and the printed forms of objects, and what only makes sense on an object.

use super::on_terms::with_box;
use monic::rootisolation::{Axis, ComplexInterval};
use monic::{Basis, Domain, Expr, Integer, Matrix, Options, Poly, Rational, Result};
use monic_operations::trees::to_tree;
use monic_operations::value::{Value, list};
use std::sync::Arc;

fn scaled(matrix: &Matrix, scalar: Expr) -> Result<Matrix> {
    let is_decimal = scalar.contains(&|part| matches!(part, Expr::Decimal(..)));
    match matrix.domain().convert(&scalar) {
        Ok(element) if !is_decimal => matrix.scale(&element),
        _ => matrix.scale(&monic::construct_domain(&[scalar], &Options::default())?.1[0]),
    }
}

fn reduce(basis: &Basis, f: Expr) -> Result<(Vec<Poly>, Poly)> {
    basis.reduce(&Poly::parallel(&[f], &Options::builder().exact_decimals(true).build()?)?[0])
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

/// Panics on request, so that a test can show that the interpreter survives it.
fn raise_panic(message: &str) -> bool {
    panic!("{message}")
}

methods! {
    "expr.tree" => |expr: Expr| to_tree(&expr)?,
    "expr.text" => |expr: Expr| expr.to_string(),
    "expr.latex" => |expr: Expr| expr.to_latex(),
    "expr.free_symbols" => |expr: Expr| expr.free_symbols().into_iter().map(Expr::symbol).collect::<Vec<_>>(),
    "expr.rational" => |expr: Expr| Domain::EX.convert(&expr)?.to_rational()?,
    "poly.text" => |f: Arc<Poly>| f.to_string(),
    "poly.terms" => |f: Arc<Poly>| f.terms(),
    "poly.leading_coefficient" => |f: Arc<Poly>| f.leading_coefficient(),
    "poly.coefficient" => |f: Arc<Poly>, exponents: Vec<u64>| f.coefficient(&exponents),
    "poly.gen_index" => |f: Arc<Poly>, generator: Expr| f.gen_index(&generator)?,
    "poly.neg" => |f: Arc<Poly>| -&*f,
    "matrix.text" => |a: Arc<Matrix>| a.to_string(),
    "matrix.latex" => |a: Arc<Matrix>| a.to_latex()?,
    "matrix.rows" => |a: Arc<Matrix>| a.to_rows()?,
    "matrix.entries" => |a: Arc<Matrix>| {
        a.entries()?.into_iter().map(|(row, column, entry)| list![(row, column), entry]).collect::<Value>()
    },
    "matrix.get" => |a: Arc<Matrix>, row: usize, column: usize| a.get(row, column)?,
    "matrix.submatrix" => |a: Arc<Matrix>, rows: Vec<usize>, columns: Vec<usize>| a.submatrix(&rows, &columns)?,
    "matrix.is_zero" => |a: Arc<Matrix>| a.is_zero(),
    "matrix.neg" => |a: Arc<Matrix>| -&*a,
    "matrix.scale" => |a: Arc<Matrix>, scalar: Expr| scaled(&a, scalar)?,
    "basis.polys" => |basis: Arc<Basis>| basis.polys()?,
    "basis.exprs" => |basis: Arc<Basis>| basis.to_exprs()?,
    "basis.reduce" => |basis: Arc<Basis>, f: Expr| reduce(&basis, f)?,
    "basis.domain" => |basis: Arc<Basis>| basis.reduce(&Poly::from(0))?.1.domain(),
    "basis.is_identical" => |basis: Arc<Basis>, other: Arc<Basis>| basis == other,
    "root.refine" => |root: ComplexInterval, width: Rational| refined(root, &width)?,
    "root.compare" => |root: ComplexInterval, is_imaginary_part: bool, number: Rational| {
        compare(root, is_imaginary_part, &number)?
    },
    "panic" => |message: String| raise_panic(&message),
}
