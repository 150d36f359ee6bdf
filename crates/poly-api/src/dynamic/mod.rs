//! A ring chosen at run time.
//!
//! It implements every ring trait, so that generic code compiles once for it. [`Domain`](crate::Domain) and
//! [`Poly`](crate::Poly) check that the ring is really a field or a domain before they rely on that.

use crate::generators::Generators;
use expressions::ExpressionField;
use monic_dense::DensePoly;
use monic_domains::{BigPrimeField, Complex, ComplexField, GaussianIntegers, GaussianRationals, Integer, IntegerRing};
use monic_domains::{IntegersMod, PrimeField, Rational, RationalField, Real, RealField, Ring};
use monic_euclid::{Fraction, FractionField, PolyDomain};
use monic_galois::ExtensionField;
use monic_numberfield::normal::NormalForm;
use monic_numberfield::{NumberField, NumberFieldElement};
use monic_sparse::SparsePoly;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dynamic {
    Integers(IntegerRing),
    Rationals(RationalField),
    Prime(PrimeField),
    BigPrime(BigPrimeField),
    Residues(IntegersMod),
    Extension(ExtensionField),
    BigExtension(ExtensionField<BigPrimeField>),
    GaussianIntegers(GaussianIntegers),
    GaussianRationals(GaussianRationals),
    Algebraic(NumberField),
    Reals(RealField),
    Complexes(ComplexField),
    Expressions(ExpressionField),
    Polynomials(Arc<WithParameters<PolyDomain<Dynamic>>>),
    Fractions(Arc<WithParameters<FractionField<Dynamic>>>),
    /// It only serves inside an operation.
    Root(Arc<AdjoinedRoot>),
}

/// A ring, and the generators that its variables stand for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WithParameters<R> {
    ring: R,
    gens: Generators,
}

pub(crate) type Sparse = SparsePoly<Dynamic>;
pub(crate) type Dense = DensePoly<Dynamic>;

/// An element of a [`Dynamic`] ring. Large ones are boxed, to keep coefficient arrays small.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Word(u64),
    Integer(Integer),
    Rational(Rational),
    Words(Vec<u64>),
    Integers(Vec<Integer>),
    Real(Real),
    GaussianInteger(Box<Complex<Integer>>),
    GaussianRational(Box<Complex<Rational>>),
    Complex(Box<Complex<Real>>),
    Algebraic(NumberFieldElement),
    Expression(Box<NormalForm>),
    Polynomial(Box<SparsePoly<Dynamic>>),
    Fraction(Box<Fraction<Dynamic>>),
    InRoot(Vec<Value>),
}

/// A type that a [`Value`] can hold.
pub(crate) trait Held: Clone {
    fn wrap(self) -> Value;
    /// The value must come from a ring with this element type.
    fn peel(value: &Value) -> &Self;
}

macro_rules! held {
    ($($variant:ident($type:ty)),*) => {$(
        impl Held for $type {
            #[inline]
            fn wrap(self) -> Value {
                Value::$variant(self.into())
            }

            #[inline]
            fn peel(value: &Value) -> &Self {
                match value {
                    Value::$variant(inner) => inner,
                    _ => unreachable!("an element met a ring that did not make it"),
                }
            }
        }
    )*};
}
held!(
    Word(u64),
    Integer(Integer),
    Rational(Rational),
    Words(Vec<u64>),
    Integers(Vec<Integer>),
    Real(Real),
    GaussianInteger(Complex<Integer>),
    GaussianRational(Complex<Rational>),
    Complex(Complex<Real>),
    Algebraic(NumberFieldElement),
    Expression(NormalForm),
    Polynomial(SparsePoly<Dynamic>),
    Fraction(Fraction<Dynamic>),
    InRoot(Vec<Value>)
);

/// Looks through the `Arc` around a composite ring.
pub(crate) trait Unshare {
    type Ring: Ring;
    fn unshare(&self) -> &Self::Ring;
}

impl<R: Ring> Unshare for Arc<WithParameters<R>> {
    type Ring = R;
    fn unshare(&self) -> &R {
        &self.ring
    }
}

impl Unshare for Arc<AdjoinedRoot> {
    type Ring = AdjoinedRoot;
    fn unshare(&self) -> &AdjoinedRoot {
        self
    }
}

macro_rules! unshared {
    ($($ring:ty),*) => {$(
        impl Unshare for $ring {
            type Ring = Self;
            fn unshare(&self) -> &Self {
                self
            }
        }
    )*};
}
unshared!(IntegerRing, RationalField, PrimeField, BigPrimeField, IntegersMod, ExtensionField);
unshared!(ExtensionField<BigPrimeField>, GaussianIntegers, GaussianRationals, NumberField);
unshared!(RealField, ComplexField, ExpressionField);

#[macro_use]
mod families;
mod adjoined_root;
mod algorithms;
mod bases;
mod closure;
mod convert;
mod division;
mod expressions;
mod finite;
mod matrices;
pub(crate) mod parameters;
mod ring;
pub(crate) mod split;
mod stand_in;
mod structure;
mod text;

pub(crate) use adjoined_root::AdjoinedRoot;
pub(crate) use algorithms::{converted, in_typed_ring, typed, untyped};
pub(crate) use closure::Closure;
pub(crate) use division::divide_recursively;
