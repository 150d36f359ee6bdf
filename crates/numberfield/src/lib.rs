//! Number fields and algebraic numbers: minimal polynomials, and gcd, factoring and roots over QQ(a).
//!
//! ```
//! use monic_dense::DensePoly;
//! use monic_numberfield::NumberField;
//!
//! let field = NumberField::from_generators(&["sqrt(2)".parse()?, "sqrt(3)".parse()?])?;
//! assert_eq!(field.to_string(), "QQ<sqrt(2) + sqrt(3)>");
//! let found = monic_factor::univariate::factor(&DensePoly::parse(field, "x", "2*x^2 - 27")?)?;
//! assert_eq!(found.factors[1].0.to_string(), "x - 3*sqrt(6)/2");
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod algebraic;
mod field;
pub mod multivariate;
mod poly;

pub use algebraic::{AlgebraicNumber, is_zero, minpoly, minpoly_by_groebner, to_decimal};
pub use field::{
    FieldEmbedding, NumberField, NumberFieldElement, PrimitiveElement, field_isomorphism, primitive_element,
    to_number_field,
};
pub use poly::{FactorMethod, complex_roots, count_real_roots, factor_with, norm, real_roots, square_free_norm};

type IntegerPoly = monic_dense::DensePoly<monic_domains::IntegerRing>;
type RationalPoly = monic_dense::DensePoly<monic_domains::RationalField>;
type FieldPoly = monic_dense::DensePoly<NumberField>;
