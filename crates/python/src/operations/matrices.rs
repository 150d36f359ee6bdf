//! Matrices.

use crate::value::{Value, list};
use monic::{Domain, Expr, Matrix, Options, Result};
use std::sync::Arc;

fn scaled(matrix: &Matrix, scalar: Expr) -> Result<Matrix> {
    let is_decimal = scalar.contains(&|part| matches!(part, Expr::Decimal(..)));
    match matrix.domain().convert(&scalar) {
        Ok(element) if !is_decimal => matrix.scale(&element),
        _ => matrix.scale(&monic::construct_domain(&[scalar], &Options::default())?.1[0]),
    }
}

fn from_entries(shape: (usize, usize), entries: Vec<((usize, usize), Expr)>, options: &Options) -> Result<Matrix> {
    let entries: Vec<_> = entries.into_iter().map(|((row, column), entry)| (row, column, entry)).collect();
    Matrix::from_entries(shape.0, shape.1, &entries, options)
}

operations! {
    "matrix.new" => |rows: Vec<Vec<Expr>>, options: Options| Matrix::new(&rows, &options)?,
    "matrix.parse" => |text: String, options: Options| Matrix::parse(&text, &options)?,
    "matrix.from_entries" => |shape: (usize, usize), entries: Vec<((usize, usize), Expr)>, options: Options| {
        from_entries(shape, entries, &options)?
    },
    "matrix.identity" => |domain: Domain, size: usize| Matrix::identity(&domain, size)?,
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
    "matrix.add" => |a: Arc<Matrix>, b: Arc<Matrix>| a.checked_add(&b)?,
    "matrix.sub" => |a: Arc<Matrix>, b: Arc<Matrix>| a.checked_sub(&b)?,
    "matrix.mul" => |a: Arc<Matrix>, b: Arc<Matrix>| a.checked_mul(&b)?,
    "matrix.scale" => |a: Arc<Matrix>, scalar: Expr| scaled(&a, scalar)?,
    "matrix.pow" => |a: Arc<Matrix>, exponent: i64| a.pow(exponent)?,
    "matrix.transpose" => |a: Arc<Matrix>| a.transpose(),
    "matrix.trace" => |a: Arc<Matrix>| a.trace()?,
    "matrix.det" => |a: Arc<Matrix>| a.det()?,
    "matrix.charpoly" => |a: Arc<Matrix>, name: String| a.charpoly_in(&name)?,
    "matrix.rank" => |a: Arc<Matrix>| a.rank()?,
    "matrix.rref" => |a: Arc<Matrix>| a.rref()?,
    "matrix.nullspace" => |a: Arc<Matrix>| a.nullspace()?,
    "matrix.solve" => |a: Arc<Matrix>, b: Arc<Matrix>| a.solve(&b)?,
    "matrix.inverse" => |a: Arc<Matrix>| a.inverse()?,
    "matrix.adjugate" => |a: Arc<Matrix>| a.adjugate()?,
    "matrix.hermite_form" => |a: Arc<Matrix>| a.hermite_form()?,
    "matrix.smith_form" => |a: Arc<Matrix>| a.smith_form()?,
    "matrix.lll" => |a: Arc<Matrix>| a.lll()?,
}
