//! A ring chosen at run time.
//!
//! It implements every ring trait, so that generic code compiles once for it. [`Domain`](crate::Domain) and
//! [`Poly`](crate::Poly) check that the ring is really a field or a domain before they rely on that.

use crate::symbolic::{ExpressionField, Symbolic};
use monic_domains::{BigPrimeField, Complex, ComplexField, GaussianIntegers, GaussianRationals, Integer, IntegerRing};
use monic_domains::{IntegersMod, PrimeField, Rational, RationalField, Real, RealField, Ring};
use monic_euclid::{Fraction, FractionField, PolyDomain};
use monic_galois::ExtensionField;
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
    Polynomials(Arc<PolyDomain<Dynamic>>),
    Fractions(Arc<FractionField<Dynamic>>),
}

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
    Expression(Box<Symbolic>),
    Polynomial(Box<SparsePoly<Dynamic>>),
    Fraction(Box<Fraction<Dynamic>>),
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
    Expression(Symbolic),
    Polynomial(SparsePoly<Dynamic>),
    Fraction(Fraction<Dynamic>)
);

/// Runs `$body` with `$ring` bound to the typed ring, for the listed variants.
macro_rules! dispatch {
    ($dynamic:expr, [$($variant:ident)*], $ring:ident => $body:expr $(, else $other:expr)?) => {
        match $dynamic {
            $(Dynamic::$variant($ring) => {
                let $ring = $crate::dynamic::Unshare::unshare($ring);
                $body
            })*
            $(_ => $other,)?
        }
    };
}

/// Looks through the `Arc` around a composite ring.
pub(crate) trait Unshare {
    type Ring: Ring;
    fn unshare(&self) -> &Self::Ring;
}

macro_rules! unshare {
    ($($holder:ty => $ring:ty),*; $($plain:ty),*) => {
        $(impl Unshare for $holder {
            type Ring = $ring;
            fn unshare(&self) -> &$ring {
                self
            }
        })*
        $(impl Unshare for $plain {
            type Ring = Self;
            fn unshare(&self) -> &Self {
                self
            }
        })*
    };
}
unshare!(
    Arc<PolyDomain<Dynamic>> => PolyDomain<Dynamic>, Arc<FractionField<Dynamic>> => FractionField<Dynamic>;
    IntegerRing, RationalField, PrimeField, BigPrimeField, IntegersMod, ExtensionField, ExtensionField<BigPrimeField>,
    GaussianIntegers, GaussianRationals, NumberField, RealField, ComplexField, ExpressionField
);

mod algorithms;
mod ring;
mod structure;
mod text;

pub(crate) use algorithms::{typed, untyped};
