//! Pictures, as SVG.

mod canvas;
mod contour;
mod curves;
mod roots;

pub use curves::curves;
pub use roots::roots;
