//! The rows of the table, by subject. Each only converts its arguments and its result, and calls `monic`.

pub mod arithmetic;
pub mod calculus;
pub mod division;
pub mod equations;
pub mod expressions;
pub mod factors;
pub mod families;
pub mod ideals;
pub mod matrices;
pub mod numbers;

mod roots;
mod solve;
