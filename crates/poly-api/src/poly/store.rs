//! How a [`Poly`] holds its coefficients.

use super::Poly;
use crate::dynamic::{Dense, Dynamic, Held, Sparse, Value, typed};
use crate::generators::Generators;
use monic_dense::DensePoly;
use monic_domains::{IntegerRing, PrimeField, RationalField, Result};
use monic_factor::SparseFactor;
use monic_sparse::SparsePoly;
use std::borrow::Cow;

/// One generator is stored densely unless there are this many zeros for each term.
const ZEROS_PER_TERM: u64 = 32;

#[derive(Clone, Debug)]
pub(crate) enum Store<R: SparseFactor> {
    Dense(DensePoly<R>),
    /// In lex order, with unnamed variables.
    Sparse(SparsePoly<R>),
}

/// The rings whose elements are cheap enough for their wrapping to show get their own storage.
#[derive(Clone, Debug)]
pub(crate) enum Data {
    Integer(Store<IntegerRing>),
    Rational(Store<RationalField>),
    Prime(Store<PrimeField>),
    General(Store<Dynamic>),
}

pub(crate) trait Stored: SparseFactor {
    fn data(store: Store<Self>) -> Data;
    fn store(data: &Data) -> &Store<Self>;
    fn dynamic(&self) -> Dynamic;
    fn value(element: &Self::Element) -> Value;
}

macro_rules! stored {
    ($($variant:ident($ring:ty): $dynamic:expr, $value:expr;)*) => {$(
        impl Stored for $ring {
            fn data(store: Store<Self>) -> Data {
                Data::$variant(store)
            }

            fn store(data: &Data) -> &Store<Self> {
                match data {
                    Data::$variant(store) => store,
                    _ => unreachable!("operands are unified first"),
                }
            }

            fn dynamic(&self) -> Dynamic {
                $dynamic(self.to_owned())
            }

            fn value(element: &Self::Element) -> Value {
                $value(element.to_owned())
            }
        }
    )*};
}
stored! {
    Integer(IntegerRing): Dynamic::Integers, Held::wrap;
    Rational(RationalField): Dynamic::Rationals, Held::wrap;
    Prime(PrimeField): Dynamic::Prime, Held::wrap;
    General(Dynamic): std::convert::identity, std::convert::identity;
}

impl<R: Stored> From<DensePoly<R>> for Data {
    fn from(f: DensePoly<R>) -> Self {
        R::data(Store::Dense(f))
    }
}

impl<R: Stored> From<SparsePoly<R>> for Data {
    fn from(f: SparsePoly<R>) -> Self {
        let is_dense = f.ring().variable_count() == 1 && f.degree(0).unwrap_or(0) <= ZEROS_PER_TERM * f.len() as u64;
        R::data(is_dense.then(|| f.to_dense(0).ok()).flatten().map_or(Store::Sparse(f), Store::Dense))
    }
}

/// Two operands in the same form.
pub(crate) enum Pair<'a, R: Stored> {
    Dense(&'a DensePoly<R>, &'a DensePoly<R>),
    Sparse(Cow<'a, SparsePoly<R>>, Cow<'a, SparsePoly<R>>),
}

impl<R: Stored> Store<R> {
    pub fn base(&self) -> &R {
        match self {
            Self::Dense(f) => f.ring(),
            Self::Sparse(f) => f.base(),
        }
    }

    pub fn sparse(&self) -> Cow<'_, SparsePoly<R>> {
        match self {
            Self::Sparse(f) => Cow::Borrowed(f),
            Self::Dense(f) => Cow::Owned(f.into()),
        }
    }

    pub fn pair<'a>(&'a self, other: &'a Poly) -> Pair<'a, R> {
        match (self, R::store(&other.data)) {
            (Self::Dense(f), Self::Dense(g)) => Pair::Dense(f, g),
            (f, g) => Pair::Sparse(f.sparse(), g.sparse()),
        }
    }

    /// The same form over another ring.
    pub fn try_map<S: Stored>(&self, ring: S, convert: impl Fn(&R::Element) -> Result<S::Element>) -> Result<Data> {
        Ok(S::data(match self {
            Self::Dense(f) => Store::Dense(f.try_map(ring, convert)?),
            Self::Sparse(f) => Store::Sparse(f.try_map(&f.ring().with_base(ring), convert)?),
        }))
    }

    fn general(&self) -> Sparse {
        let f = self.sparse();
        f.map(&f.ring().with_base(f.base().dynamic()), R::value)
    }

    fn general_dense(&self) -> Result<Dense> {
        match self {
            Self::Dense(f) => Ok(f.map(f.ring().dynamic(), R::value)),
            Self::Sparse(_) => self.general().to_dense(0),
        }
    }
}

/// Runs the body with the typed [`Store`].
macro_rules! with_store {
    ($poly:expr, $store:ident => $body:expr) => {
        match &$poly.data {
            $crate::poly::store::Data::Integer($store) => $body,
            $crate::poly::store::Data::Rational($store) => $body,
            $crate::poly::store::Data::Prime($store) => $body,
            $crate::poly::store::Data::General($store) => $body,
        }
    };
}

/// Runs one body on a dense polynomial or another on a sparse one. With one body, it serves both.
macro_rules! unary {
    ($poly:expr, $f:ident => $body:expr) => {
        unary!($poly, $f => $body, $body)
    };
    ($poly:expr, $f:ident => $dense:expr, $sparse:expr) => {
        with_store!($poly, store => match store {
            $crate::poly::store::Store::Dense($f) => $dense,
            $crate::poly::store::Store::Sparse($f) => $sparse,
        })
    };
}

/// The same for two unified operands.
macro_rules! binary {
    ($left:expr, $right:expr, $f:ident, $g:ident => $body:expr) => {
        binary!($left, $right, $f, $g => $body, $body)
    };
    ($left:expr, $right:expr, $f:ident, $g:ident => $dense:expr, $sparse:expr) => {
        with_store!($left, store => match store.pair(&$right) {
            $crate::poly::store::Pair::Dense($f, $g) => $dense,
            $crate::poly::store::Pair::Sparse($f, $g) => {
                let $f = &*$f;
                let $g = &*$g;
                $sparse
            }
        })
    };
}

/// Runs the body on the two operands of a stage, in their only generator. It gives an array of results.
///
/// QQ and GF(p) stay typed, so that they keep their own divisions.
macro_rules! over_dense_field {
    ($stage:ident, $f:ident, $g:ident => $body:expr) => {{
        use $crate::poly::store::{Data, Store};
        match (&$stage[0].data, &$stage[1].data) {
            (Data::Rational(Store::Dense($f)), Data::Rational(Store::Dense($g))) => {
                $body.map(|results| results.map(|h| $stage[0].with(h)))
            }
            (Data::Prime(Store::Dense($f)), Data::Prime(Store::Dense($g))) => {
                $body.map(|results| results.map(|h| $stage[0].with(h)))
            }
            _ => {
                let $f = &$stage.dense(0)?;
                let $g = &$stage.dense(1)?;
                $body.map(|results| results.map(|h| $stage[0].with_dense(h)))
            }
        }
    }};
}

impl Poly {
    pub(crate) fn from_data(gens: &Generators, data: Data) -> Self {
        Self { gens: gens.clone(), data, unrounded: None }
    }

    /// A polynomial in the same generators.
    pub(crate) fn with(&self, data: impl Into<Data>) -> Self {
        Self::from_data(&self.gens, data.into())
    }

    /// The terms over the run-time ring, in lex order with unnamed variables. Typed coefficients are copied.
    pub(crate) fn general(&self) -> Cow<'_, Sparse> {
        match &self.data {
            Data::General(store) => store.sparse(),
            _ => Cow::Owned(with_store!(self, store => store.general())),
        }
    }

    /// The coefficients in the first generator over the run-time ring. It fails if another one occurs.
    pub(crate) fn to_dense(&self) -> Result<Dense> {
        with_store!(self, store => store.general_dense())
    }

    /// The inverse of [`Poly::general`].
    pub(crate) fn from_general(gens: &Generators, f: Sparse) -> Self {
        Self::from_data(gens, dispatch!(f.base(), stored_typed, ring => typed(ring, &f).into(), else f.into()))
    }

    pub(crate) fn with_general(&self, f: Sparse) -> Self {
        Self::from_general(&self.gens, f)
    }

    /// A polynomial in the first and only generator.
    pub(crate) fn with_dense(&self, f: Dense) -> Self {
        dispatch!(
            f.ring(),
            stored_typed,
            ring => self.with(f.map(*ring, |c| Clone::clone(Held::peel(c)))),
            else self.with(f)
        )
    }

    pub(crate) fn ring(&self) -> Dynamic {
        with_store!(self, store => store.base().dynamic())
    }

    pub(crate) fn is_exact(&self) -> bool {
        !matches!(&self.data, Data::General(store) if !store.base().is_exact())
    }
}
