//! The common traits are part of the API. Losing one stops this file from compiling.

use monic::domains::{QQ, Ring};
use monic::sparse::{FreeModule, ModuleOrder, SparsePolyRing};
use monic::*;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

macro_rules! implement {
    ([$($bounds:tt)*]: $($type:ty),*) => {
        const _: fn() = || {
            fn check<T: Clone + Debug + Send + Sync + 'static + $($bounds)*>() {}
            $(check::<$type>();)*
        };
    };
}

type Q = domains::RationalField;
implement!([Eq + Hash + Display + FromStr]:
    Integer, Rational, Expr, Domain, Poly, MonomialOrder, numberfield::AlgebraicNumber);
implement!([Eq + Hash + Display]:
    Element, Factorization<Element, Poly>, dense::DensePoly<Q>, sparse::SparsePoly<Q>, euclid::Fraction<Q>,
    galois::BinaryPoly, rootisolation::ComplexDecimal, domains::PrimeField, domains::BigPrimeField);
implement!([Eq + Display]:
    Error, PartialFractions, RootOf, RootSum, dense::DensePolyRing<Q>, dense::RecursiveRing<Q>, SparsePolyRing<Q>,
    FreeModule<Q>, galois::ExtensionField, euclid::FractionField<Q>, euclid::PolyDomain<Q>, groebner::GroebnerBasis<Q>,
    numberfield::NumberField, rootisolation::RealInterval, rootisolation::ComplexInterval);
implement!([Eq]: Basis, Solutions, groebner::StandardBasis<Q>);
implement!([Default]: Options, OptionsBuilder, Control, CancelFlag, Limits, GroebnerOptions, RealIsolation);

#[test]
fn operators_take_references() {
    let x = Expr::symbol("x");
    assert_eq!((&(-&x) / &Expr::from(2)).to_string(), "-x/2");
    let ring = SparsePolyRing::new(QQ, &["x"]).unwrap();
    let v = FreeModule::new(&ring, 2, ModuleOrder::default()).vector(vec![ring.variable(0), ring.one()]).unwrap();
    assert_eq!((&(&v + &v) - &-&v).to_string(), "[3*x, 3]");
    assert_eq!(galois::BinaryPoly::from_words(vec![0b1011]).to_string(), "x**3 + x + 1");
}
