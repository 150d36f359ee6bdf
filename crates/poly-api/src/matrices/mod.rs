//! Matrices over a run-time domain.

mod algebra;
mod arithmetic;
mod construct;
mod entries;
mod storage;

pub use storage::Matrix;
