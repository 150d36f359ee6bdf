//! Algebraic numbers.

mod arithmetic;
pub(crate) mod composed;
mod digits;
mod elimination;
mod expression;
mod number;
mod operators;
mod trigonometry;

pub use digits::to_decimal;
pub use elimination::minpoly_by_groebner;
pub use expression::{is_zero, minpoly};
pub use number::AlgebraicNumber;
pub(crate) use number::{precisions, vanishing_index};
