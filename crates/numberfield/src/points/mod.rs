//! Certified boxes and exact coordinates for the points of a rational univariate representation.

mod isolation;
mod point;

pub use isolation::{complex_points, real_points, share_sides};
pub use point::IsolatedPoint;
