//! Matrices.

use crate::Call;
use crate::operation::Operation;
use crate::value::Value;
use monic::{Error, Matrix, Result};

const SQUARE: [&str; 1] = ["1 2; 3 4"];
const WIDE: [&str; 1] = ["2 4 1; 4 8 3"];
const TWO: [&str; 2] = ["1 2; 3 4", "0 1; 1 0"];

pub static ROWS: &[Operation] = &[
    row!("det", "Determinant of a matrix", ["[[a, b], [c, d]]"], |_, matrix: &Matrix| matrix.det()?),
    row!("rank", "The rank", WIDE, |_, matrix: &Matrix| matrix.rank()?),
    row!("inverse", "The inverse", SQUARE, |_, matrix: &Matrix| matrix.inverse()?),
    row!("rref", "The reduced row echelon form, and its pivot columns from 0", WIDE, |_, matrix: &Matrix| matrix
        .rref()?),
    row!("nullspace", "Rows that are a basis of the kernel", WIDE, |_, matrix: &Matrix| matrix.nullspace()?),
    row!("linear_solve", "An X with A*X = B, if there is one", ["1 2; 3 4", "5; 11"], |_, a: &Matrix, b: &Matrix| a
        .solve(b)?),
    row!(
        "charpoly",
        "The characteristic polynomial; in JSON, its coefficients from the highest",
        SQUARE,
        |call, matrix: &Matrix| characteristic(call, matrix)?
    )
    .honours(&["variable"]),
    row!("trace", "The sum of the diagonal", SQUARE, |_, matrix: &Matrix| matrix.trace()?),
    row!("transpose", "The transpose", WIDE, |_, matrix: &Matrix| matrix.transpose()),
    row!("adjugate", "The adjugate", SQUARE, |_, matrix: &Matrix| matrix.adjugate()?),
    row!("hermite_form", "The Hermite normal form, by rows", WIDE, |_, matrix: &Matrix| matrix.hermite_form()?),
    row!(
        "hermite_decomposition",
        "The Hermite form H, and an invertible U with H = U*A",
        WIDE,
        |_, matrix: &Matrix| matrix.hermite_decomposition()?
    ),
    row!("smith_form", "The Smith normal form", SQUARE, |_, matrix: &Matrix| matrix.smith_form()?),
    row!("invariant_factors", "The diagonal of the Smith form", SQUARE, |_, matrix: &Matrix| matrix
        .invariant_factors()?),
    row!("lll", "An LLL-reduced basis of the lattice of the rows", ["1 0; 7 1"], |_, matrix: &Matrix| matrix.lll()?),
    row!("matrix_add", "The sum of two matrices", TWO, |_, a: &Matrix, b: &Matrix| a.checked_add(b)?),
    row!("matrix_sub", "The difference of two matrices", TWO, |_, a: &Matrix, b: &Matrix| a.checked_sub(b)?),
    row!("matrix_mul", "The product of two matrices", TWO, |_, a: &Matrix, b: &Matrix| a.checked_mul(b)?),
    row!("matrix_pow", "A power of a matrix", ["1 1; 1 0", "10"], |_, matrix: &Matrix, exponent: i64| matrix
        .pow(exponent)?),
];

fn characteristic(call: &Call<'_>, matrix: &Matrix) -> Result<Value> {
    if call.is_json() {
        return Ok(matrix.charpoly()?.into());
    }
    match matrix.charpoly_in(&call.result_variable()?.to_string()) {
        // The entries hold `x`, which was only the default.
        Err(Error::Generators(_)) if !call.settings.is_set("variable") => Ok(matrix.charpoly_in("lamda")?.into()),
        outcome => outcome.map(Value::from),
    }
}
