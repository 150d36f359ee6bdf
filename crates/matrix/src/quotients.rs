//! Matrices with denominators, which are cleared so that the work is done in the ring below.

use crate::elimination::Echelon;
use crate::{DenseMatrix, MatrixArithmetic};
use monic_domains::{Complex, GaussianIntegers, GaussianRationals, ZZ_I};
use monic_domains::{Integer, IntegerRing, QQ, Rational, RationalField, Result, Ring, ZZ, control, parallel};
use monic_euclid::{Fraction, FractionField, Parameters, PolyDomain, SparseGcd};
use monic_sparse::SparsePoly;

/// Fractions that share one gcd with their denominator. More would mostly share a factor with it.
const SHARED_GCD_COUNT: usize = 64;
/// Bits in all numerators from which reducing them uses threads.
const PARALLEL_BITS: u64 = 1 << 20;

type Numerator<Q> = <<Q as Quotients>::Below as Ring>::Element;
type Numerators<Q> = DenseMatrix<<Q as Quotients>::Below>;

/// A ring whose elements are quotients of those of another.
pub(crate) trait Quotients: Ring {
    type Below: MatrixArithmetic;

    fn below(&self) -> Self::Below;
    /// A common denominator, and the values times it.
    fn clear(&self, values: &[Self::Element]) -> Result<(Numerator<Self>, Vec<Numerator<Self>>)>;
    /// The values over a denominator that is a product of those from [`Quotients::clear`], or any in a field.
    fn divide(&self, values: &[Numerator<Self>], denominator: &Numerator<Self>) -> Result<Vec<Self::Element>>;
}

impl Quotients for RationalField {
    type Below = IntegerRing;

    fn below(&self) -> IntegerRing {
        ZZ
    }

    fn clear(&self, values: &[Rational]) -> Result<(Integer, Vec<Integer>)> {
        control::poll().map(|()| QQ.clear_denominators(values))
    }

    fn divide(&self, values: &[Integer], denominator: &Integer) -> Result<Vec<Rational>> {
        let reduce = |chunk: &[Integer]| {
            // What a value shares with the denominator, their product shares too, and a product costs less than a gcd.
            let mut shared = denominator.clone();
            if chunk.len() > 2 && denominator.bit_length() > 128 {
                let non_zero = chunk.iter().filter(|value| !value.is_zero());
                shared = non_zero.fold(Integer::ONE, |product, value| product * value % denominator).gcd(denominator);
            }
            let fraction = |value: &Integer| {
                let gcd = if value.is_zero() { denominator.abs() } else { value.gcd(&shared) };
                Rational::from_coprime(value.div_by_factor(&gcd), denominator.div_by_factor(&gcd))
            };
            Ok(chunk.iter().map(fraction).collect::<Vec<_>>())
        };
        let is_large =
            values.len() > SHARED_GCD_COUNT && values.len() as u64 * denominator.bit_length() >= PARALLEL_BITS;
        Ok(parallel::try_map(is_large, values.chunks(SHARED_GCD_COUNT), reduce)?.into_iter().flatten().collect())
    }
}

impl Quotients for GaussianRationals {
    type Below = GaussianIntegers;

    fn below(&self) -> GaussianIntegers {
        ZZ_I
    }

    fn clear(&self, values: &[Complex<Rational>]) -> Result<(Complex<Integer>, Vec<Complex<Integer>>)> {
        let parts: Vec<Rational> = values.iter().flat_map(|z| [z.re.clone(), z.im.clone()]).collect();
        let (common, parts) = QQ.clear(&parts)?;
        let numerators = parts.chunks(2).map(|pair| Complex { re: pair[0].clone(), im: pair[1].clone() }).collect();
        Ok((ZZ_I.embed(&common), numerators))
    }

    fn divide(&self, values: &[Complex<Integer>], denominator: &Complex<Integer>) -> Result<Vec<Complex<Rational>>> {
        let conjugate = Complex { re: denominator.re.clone(), im: -&denominator.im };
        let products = values.iter().map(|z| ZZ_I.mul(z, &conjugate));
        let parts: Vec<Integer> = products.flat_map(|z| [z.re, z.im]).collect();
        let parts = QQ.divide(&parts, &ZZ_I.mul(denominator, &conjugate).re)?;
        Ok(parts.chunks(2).map(|pair| Complex { re: pair[0].clone(), im: pair[1].clone() }).collect())
    }
}

impl<R: SparseGcd + MatrixArithmetic> Quotients for FractionField<R> {
    type Below = PolyDomain<R>;

    fn below(&self) -> PolyDomain<R> {
        PolyDomain::new(self.poly_ring().clone())
    }

    fn clear(&self, values: &[Fraction<R>]) -> Result<(SparsePoly<R>, Vec<SparsePoly<R>>)> {
        let (common, numerators) = self.numerators(values)?;
        Ok((common.numer().clone(), numerators))
    }

    fn divide(&self, values: &[SparsePoly<R>], denominator: &SparsePoly<R>) -> Result<Vec<Fraction<R>>> {
        values.iter().map(|value| Fraction::new(value, denominator)).collect()
    }
}

impl Quotients for PolyDomain<RationalField> {
    type Below = PolyDomain<IntegerRing>;

    fn below(&self) -> PolyDomain<IntegerRing> {
        PolyDomain::new(self.poly_ring().with_base(ZZ))
    }

    fn clear(&self, values: &[Self::Element]) -> Result<(Numerator<Self>, Vec<Numerator<Self>>)> {
        let parts: Vec<_> = values.iter().map(SparsePoly::clear_denominators).collect();
        let common = parts.iter().fold(Integer::ONE, |common, (denominator, _)| common.lcm(denominator));
        let numerators = parts.iter().map(|(denominator, f)| f.scale(&common.div_by_factor(denominator))).collect();
        Ok((self.below().embed(&common), numerators))
    }

    fn divide(&self, values: &[Numerator<Self>], denominator: &Numerator<Self>) -> Result<Vec<Self::Element>> {
        values.iter().map(|value| value.over_denominator(&denominator.leading_coefficient())).collect()
    }
}

/// The denominator of each row, and the matrix with each row multiplied by its own.
pub(crate) fn clear_rows<Q: Quotients>(a: &DenseMatrix<Q>) -> Result<(Vec<Numerator<Q>>, Numerators<Q>)> {
    let mut denominators = Vec::with_capacity(a.height);
    let mut entries = Vec::with_capacity(a.entries.len());
    for row in a.rows() {
        let (denominator, numerators) = a.ring.clear(row)?;
        denominators.push(denominator);
        entries.extend(numerators);
    }
    Ok((denominators, DenseMatrix::new(a.ring.below(), a.height, a.width, entries)?))
}

fn quotient<Q: Quotients>(ring: &Q, value: &Numerator<Q>, denominator: &Numerator<Q>) -> Result<Q::Element> {
    Ok(ring.divide(std::slice::from_ref(value), denominator)?.remove(0))
}

pub(crate) fn product<Q: Quotients>(a: &DenseMatrix<Q>, b: &DenseMatrix<Q>) -> Result<DenseMatrix<Q>> {
    let (row_denominators, left) = clear_rows(a)?;
    let (column_denominators, right) = clear_rows(&b.transpose())?;
    let numerators = left.checked_mul(&right.transpose())?;
    let mut entries = Vec::with_capacity(numerators.entries.len());
    for (row, first) in numerators.rows().zip(&row_denominators) {
        control::poll()?;
        for (entry, second) in row.iter().zip(&column_denominators) {
            entries.push(quotient(&a.ring, entry, &left.ring.checked_mul(first, second)?)?);
        }
    }
    DenseMatrix::new(a.ring.clone(), a.height, b.width, entries)
}

#[inline(never)]
pub(crate) fn determinant<Q: Quotients>(a: &DenseMatrix<Q>) -> Result<Q::Element> {
    let below = a.ring.below();
    let size = |denominators: &[Numerator<Q>]| denominators.iter().map(|d| below.size_bits(d)).sum::<u64>();
    let (mut denominators, mut cleared) = clear_rows(a)?;
    if !denominators.iter().all(|denominator| below.is_one(denominator)) {
        // The denominators may go by columns instead.
        let by_columns = clear_rows(&a.transpose())?;
        if size(&by_columns.0) < size(&denominators) {
            (denominators, cleared) = by_columns;
        }
    }
    quotient(&a.ring, &cleared.determinant()?, &below.product(denominators))
}

/// Only for a field.
pub(crate) fn echelon<Q: Quotients>(a: &DenseMatrix<Q>) -> Result<Echelon<Q>> {
    let Echelon { pivots, free, denominator } = Q::Below::matrix_echelon(&clear_rows(a)?.1)?;
    let entries = a.ring.divide(&free.entries, &denominator)?;
    let free = DenseMatrix::new(a.ring.clone(), free.height, free.width, entries)?;
    Ok(Echelon { pivots, free, denominator: a.ring.one() })
}

/// Multiplying a matrix by d multiplies the coefficient of xᵏ by d^(n − k).
pub(crate) fn characteristic<Q: Quotients>(a: &DenseMatrix<Q>) -> Result<Vec<Q::Element>> {
    let below = a.ring.below();
    let (denominator, entries) = a.ring.clear(&a.entries)?;
    let scaled = Q::Below::matrix_characteristic(&DenseMatrix::new(below.clone(), a.height, a.width, entries)?)?;
    let unscale = |(degree, coefficient): (usize, &Numerator<Q>)| {
        quotient(&a.ring, coefficient, &below.checked_pow(&denominator, (a.height - degree) as u64)?)
    };
    scaled.iter().enumerate().map(unscale).collect()
}
