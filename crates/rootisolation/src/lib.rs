//! Certified real and complex roots of polynomials over ZZ and QQ.
//!
//! Floating point guides the searches, and rigorous error bounds decide the results.
//!
//! ```
//! use monic_dense::DensePoly;
//! use monic_domains::ZZ;
//! use monic_rootisolation::{nroots, real_roots};
//!
//! let f = DensePoly::parse(ZZ, "x", "x^3 - 2")?;
//! assert_eq!(real_roots(&f)?.len(), 1);
//! assert_eq!(nroots(&f, 6)?[2].to_string(), "-0.629961 + 1.09112*I");
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod bounds;
mod complex;
mod decimal;
mod evaluation;
mod input;
mod real;
mod sturm;

// Shared by Monic's crates, and outside the stable API.
#[doc(hidden)]
pub mod ball;
#[doc(hidden)]
pub mod magnitude;
#[doc(hidden)]
pub mod power_sums;

pub use bounds::{positive_root_bounds, root_bound, sign_variations};
#[doc(hidden)]
pub use complex::{Axis, unordered_roots};
pub use complex::{ComplexInterval, complex_roots, complex_roots_to_width, count_complex_roots};
pub use decimal::{ComplexDecimal, Decimal, nroots};
pub use input::RootDomain;
pub use real::{RealInterval, RealIsolation, SharedRoot, count_real_roots, real_roots};
pub use sturm::sturm;

type IntegerPoly = monic_dense::DensePoly<monic_domains::IntegerRing>;
