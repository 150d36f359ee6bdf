//! Solving equations as they are written.
//!
//! Equations are [lifted](lifted) to a polynomial system over QQ, with a variable for each denominator, radical and
//! constant. That system is solved, and the solutions at which every such variable has its intended value are kept.

mod algebraic;
mod branch;
mod closed_form;
mod components;
mod equations;
mod exact;
mod finite_field;
mod lifted;
mod linear;
mod parametric;
mod poles;
mod rewriting;
mod solution;
mod solutions;
mod tower;
mod transcendental;
mod vetting;

pub use components::Component;
pub use equations::{Equations, solve};
pub use solution::{Coordinate, Solution};
pub use solutions::Solutions;

type Sparse = monic_sparse::SparsePoly<monic_domains::RationalField>;
/// The ends of the real part, then of the imaginary part.
type Rectangle = [[monic_domains::Rational; 2]; 2];
