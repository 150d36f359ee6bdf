//! Roots against Sturm counts, and against polynomials built from known roots.

mod balls;
mod complex;
mod decimals;
mod real;

use monic_dense::DensePoly;
use monic_domains::{IntegerRing, QQ, Rational, ZZ};
use monic_expr::ExprRing;

type Poly = DensePoly<IntegerRing>;

fn poly(text: &str) -> Poly {
    DensePoly::parse(ZZ, "x", text).unwrap()
}

fn number(text: &str) -> Rational {
    QQ.parse(text).unwrap()
}

fn wilkinson(degree: i64) -> Poly {
    Poly::from_roots(&ZZ, &(1..=degree).map(Into::into).collect::<Vec<_>>()).unwrap()
}

/// Fractions that often coincide, fall on subdivision points, or lie within 2^-200 of each other.
fn clustered() -> impl proptest::strategy::Strategy<Value = Rational> {
    use proptest::prelude::*;
    (-4i64..5, 1i64..4, -2i64..3, prop::sample::select(vec![0i64, -3, -40, -200, 70]))
        .prop_map(|(a, b, offset, scale)| Rational::new(a, b).unwrap() + Rational::dyadic(offset.into(), scale))
}
