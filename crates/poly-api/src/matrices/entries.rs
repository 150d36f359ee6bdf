//! The exact entries of a matrix. Over ZZ, QQ and word-sized GF(p) they are stored typed, as a polynomial's are.

use crate::dynamic::{Dynamic, Held, Value};
use monic_domains::{Error, Field, IntegerRing, PrimeField, RationalField, Result, Ring};
use monic_matrix::{DenseMatrix, MatrixArithmetic, SparseMatrix};
use std::borrow::Cow;

#[derive(Clone, PartialEq)]
enum Data {
    Integer(SparseMatrix<IntegerRing>),
    Rational(SparseMatrix<RationalField>),
    Prime(SparseMatrix<PrimeField>),
    General(SparseMatrix<Dynamic>),
}

/// A [`SparseMatrix`] over a run-time ring. Its methods are those of the typed matrix.
#[derive(Clone, PartialEq)]
pub(super) struct Entries {
    ring: Dynamic,
    data: Data,
}

/// A ring with a variant in [`Data`].
trait Stored: MatrixArithmetic {
    fn data(matrix: SparseMatrix<Self>) -> Data;
    /// The matrix must be over this ring.
    fn matrix(data: &Data) -> &SparseMatrix<Self>;
    fn value(element: &Self::Element) -> Cow<'_, Value>;
    fn element(value: Value) -> Self::Element;
}

macro_rules! stored {
    ($($variant:ident($ring:ty): $value:expr, $element:expr;)*) => {$(
        impl Stored for $ring {
            fn data(matrix: SparseMatrix<Self>) -> Data {
                Data::$variant(matrix)
            }

            fn matrix(data: &Data) -> &SparseMatrix<Self> {
                match data {
                    Data::$variant(matrix) => matrix,
                    _ => unreachable!("operands are unified first"),
                }
            }

            fn value(element: &Self::Element) -> Cow<'_, Value> {
                $value(element)
            }

            fn element(value: Value) -> Self::Element {
                $element(value)
            }
        }
    )*};
}
stored! {
    Integer(IntegerRing): wrapped, peeled;
    Rational(RationalField): wrapped, peeled;
    Prime(PrimeField): wrapped, peeled;
    General(Dynamic): Cow::Borrowed, std::convert::identity;
}

fn wrapped<T: Held>(element: &T) -> Cow<'_, Value> {
    Cow::Owned(element.clone().wrap())
}

fn peeled<T: Held>(value: Value) -> T {
    T::peel(&value).clone()
}

/// Runs the body with the typed matrix, and perhaps with a name for its ring's type.
macro_rules! typed {
    ($entries:expr, $matrix:ident $(: $ring:ident)? => $body:expr) => {
        typed!($entries, $matrix $(: $ring)? => $body, $body)
    };
    ($entries:expr, $matrix:ident $(: $ring:ident)? => $over_integers:expr, $body:expr) => {
        match &$entries.data {
            Data::Integer($matrix) => { $(type $ring = IntegerRing;)? $over_integers }
            Data::Rational($matrix) => { $(type $ring = RationalField;)? $body }
            Data::Prime($matrix) => { $(type $ring = PrimeField;)? $body }
            Data::General($matrix) => { $(type $ring = Dynamic;)? $body }
        }
    };
}

/// The same for work that needs a field.
macro_rules! over_field {
    ($entries:expr, $matrix:ident => $body:expr) => {
        typed!($entries, $matrix => Err(needs_field($matrix)), $body)
    };
}

fn needs_field(matrix: &SparseMatrix<IntegerRing>) -> Error {
    Error::Domain(format!("this needs a field, not {}", matrix.ring()))
}

type Places<'a, T> = dyn Iterator<Item = (usize, usize, T)> + 'a;
type Conversion<'a> = dyn Fn(&Value) -> Result<Value> + 'a;

fn collect<R: Stored>(ring: &R, (height, width): (usize, usize), entries: &mut Places<'_, Value>) -> Result<Data> {
    let entries = entries.map(|(row, column, value)| (row, column, R::element(value)));
    SparseMatrix::from_entries(ring.clone(), height, width, entries).map(R::data)
}

fn mapped<R: Stored, S: Stored>(matrix: &SparseMatrix<R>, ring: &S, convert: &Conversion<'_>) -> Result<Data> {
    matrix.try_map(ring.clone(), |entry| convert(&R::value(entry)).map(S::element)).map(S::data)
}

impl Entries {
    pub fn from_entries(
        ring: Dynamic,
        height: usize,
        width: usize,
        entries: impl IntoIterator<Item = (usize, usize, Value)>,
    ) -> Result<Self> {
        let shape = (height, width);
        let entries = &mut entries.into_iter();
        let data =
            dispatch!(&ring, stored_typed, base => collect(base, shape, entries), else collect(&ring, shape, entries))?;
        Ok(Self { ring, data })
    }

    pub fn identity(ring: Dynamic, size: usize) -> Result<Self> {
        Self::from_entries(ring.clone(), size, size, (0..size).map(|i| (i, i, ring.one())))
    }

    pub fn from_dense(dense: DenseMatrix<Dynamic>) -> Result<Self> {
        let ring = dense.ring().clone();
        let general = SparseMatrix::from(dense);
        let data = dispatch!(&ring, stored_typed, base => mapped(&general, base, &|value| Ok(value.clone()))?, else Data::General(general));
        Ok(Self { ring, data })
    }

    /// Another matrix over the same ring.
    fn with<R: Stored>(&self, matrix: SparseMatrix<R>) -> Self {
        Self { ring: self.ring.clone(), data: R::data(matrix) }
    }

    pub fn ring(&self) -> &Dynamic {
        &self.ring
    }

    pub fn shape(&self) -> (usize, usize) {
        typed!(self, a => a.shape())
    }

    pub fn entry_count(&self) -> usize {
        typed!(self, a => a.entry_count())
    }

    pub fn entries(&self) -> Box<Places<'_, Cow<'_, Value>>> {
        typed!(self, a: R => Box::new(a.entries().map(|(row, column, entry)| (row, column, R::value(entry)))))
    }

    /// The non-zero entries of a matrix over EX. Any other has none.
    pub fn expressions(&self) -> impl Iterator<Item = &Value> {
        let matrix =
            if let (Dynamic::Expressions(_), Data::General(a)) = (&self.ring, &self.data) { Some(a) } else { None };
        matrix.into_iter().flat_map(|a| a.entries().map(|(_, _, value)| value))
    }

    pub fn get(&self, row: usize, column: usize) -> Option<Value> {
        typed!(self, a: R => a.get(row, column).map(|entry| R::value(&entry).into_owned()))
    }

    pub fn to_dense(&self) -> Result<DenseMatrix<Dynamic>> {
        let (height, width) = self.shape();
        let mut dense = DenseMatrix::zero(self.ring.clone(), height, width)?;
        self.entries().for_each(|(row, column, value)| dense[(row, column)] = value.into_owned());
        Ok(dense)
    }

    pub fn try_map(&self, ring: Dynamic, convert: &Conversion<'_>) -> Result<Self> {
        let data = typed!(self, a => dispatch!(&ring, stored_typed, base => mapped(a, base, convert), else mapped(a, &ring, convert)))?;
        Ok(Self { ring, data })
    }

    /// The same entries over another exact ring.
    pub fn over(&self, ring: &Dynamic) -> Result<Self> {
        if *ring == self.ring {
            return Ok(self.clone());
        }
        self.try_map(ring.clone(), &|entry| ring.convert(entry, &self.ring))
    }

    pub fn transpose(&self) -> Self {
        typed!(self, a => self.with(a.transpose()))
    }

    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        typed!(self, a => Ok(self.with(a.checked_add(Stored::matrix(&other.data))?)))
    }

    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        typed!(self, a => Ok(self.with(a.checked_sub(Stored::matrix(&other.data))?)))
    }

    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        typed!(self, a => Ok(self.with(a.checked_mul(Stored::matrix(&other.data))?)))
    }

    pub fn hstack(&self, other: &Self) -> Result<Self> {
        typed!(self, a => Ok(self.with(a.hstack(Stored::matrix(&other.data))?)))
    }

    pub fn vstack(&self, other: &Self) -> Result<Self> {
        typed!(self, a => Ok(self.with(a.vstack(Stored::matrix(&other.data))?)))
    }

    pub fn dense_determinant(&self) -> Result<Value> {
        typed!(self, a: R => Ok(R::value(&a.to_dense()?.determinant()?).into_owned()))
    }

    /// The coefficients of the characteristic polynomial, from degree 0 up.
    pub fn characteristic(&self) -> Result<Vec<Value>> {
        typed!(self, a: R => {
            let polynomial = a.to_dense()?.characteristic_polynomial()?;
            Ok(polynomial.coefficients().iter().map(|c| R::value(c).into_owned()).collect())
        })
    }

    pub fn sparse_determinant(&self) -> Result<Value> {
        fn determinant<R: Stored + Field>(a: &SparseMatrix<R>) -> Result<Value> {
            Ok(R::value(&a.determinant()?).into_owned())
        }
        over_field!(self, a => determinant(a))
    }

    pub fn rank(&self) -> Result<usize> {
        over_field!(self, a => a.rank())
    }

    pub fn rref(&self) -> Result<(Self, Vec<usize>)> {
        over_field!(self, a => a.rref().map(|(form, pivots)| (self.with(form), pivots)))
    }

    pub fn null_space(&self) -> Result<Self> {
        over_field!(self, a => Ok(self.with(a.null_space()?)))
    }

    pub fn solve(&self, right: &Self) -> Result<Option<Self>> {
        over_field!(self, a => Ok(a.solve(Stored::matrix(&right.data))?.map(|solution| self.with(solution))))
    }

    pub fn inverse(&self) -> Result<Self> {
        over_field!(self, a => Ok(self.with(a.inverse()?)))
    }
}
