//! Matrices over a run-time domain.

mod algebra;
mod arithmetic;
mod construct;
mod storage;

pub use storage::Matrix;
