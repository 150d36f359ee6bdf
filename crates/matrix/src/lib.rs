#![doc = include_str!("../README.md")]

mod arithmetic;
mod characteristic;
mod elimination;
mod integers;
mod linear;
mod matrix;
mod minors;
mod normal_forms;
mod operators;
mod polynomials;
mod profile;
mod quotients;
mod rings;
mod sparse_matrix;
mod words;

#[doc(hidden)]
pub mod defaults;

pub use arithmetic::MatrixArithmetic;
pub use elimination::Elimination;
pub use matrix::DenseMatrix;
pub use sparse_matrix::SparseMatrix;

#[doc(hidden)]
pub use elimination::Echelon;

pub use {
    monic_dense as dense, monic_domains as domains, monic_euclid as euclid, monic_expr as expr, monic_galois as galois,
    monic_sparse as sparse,
};
