//! The polynomial type, and access to its terms.

use crate::SparsePolyRing;
use crate::packing::Keys;
use crate::shape::Shape;
use monic_domains::{Error, Result, Ring};
use std::hash::{Hash, Hasher};

/// A polynomial in several variables, stored as its non-zero terms, descending in its ring's order.
///
/// Variables are given by their index. Methods that return no `Result` panic on an index that is out of range.
/// Exponents, and the degrees that the order compares, go up to 2^64 − 1.
///
/// Operators panic if the rings differ; the `checked_` methods return an error instead. If `*` gives up, the
/// enclosing [`Control::run`](monic_domains::Control::run) returns the error, and without one it panics.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
/// let f = ring.parse("x^1000000 + y")?;
/// assert_eq!((&f * &f).to_string(), "x**2000000 + 2*x**1000000*y + y**2");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "PolyElement")]
pub struct SparsePoly<R: Ring> {
    pub(crate) ring: SparsePolyRing<R>,
    pub(crate) keys: Keys,
    pub(crate) coefficients: Vec<R::Element>,
}

impl<R: Ring> PartialEq for SparsePoly<R> {
    fn eq(&self, other: &Self) -> bool {
        let layout = self.keys.layout.wider(other.keys.layout);
        self.coefficients == other.coefficients
            && self.ring == other.ring
            && self.keys.in_layout(self.shape(), layout).words == other.keys.in_layout(self.shape(), layout).words
    }
}

impl<R: Ring> Eq for SparsePoly<R> {}

impl<R: Ring> Hash for SparsePoly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        self.exponent_matrix().hash(state);
    }
}

impl<R: Ring> SparsePoly<R> {
    /// The sum of terms given as a row-major matrix of exponents, with one coefficient for each row.
    ///
    /// Terms may come in any order, repeat or be zero. The cost is linear if they descend already.
    #[inline(never)]
    pub fn from_exponent_matrix(
        ring: &SparsePolyRing<R>,
        exponents: &[u64],
        mut coefficients: Vec<R::Element>,
    ) -> Result<Self> {
        ring.base().canonicalize(&mut coefficients);
        let len = coefficients.len();
        let count = ring.variable_count();
        if exponents.len() != len * count {
            let given = exponents.len();
            return Err(Error::Generators(format!(
                "{given} exponents were given for {len} terms in {count} variables"
            )));
        }
        Ok(Self::from_unsorted(ring, Keys::pack(ring.shape(), exponents, len)?, coefficients))
    }

    /// The sum of terms given as pairs `(exponents, coefficient)`.
    ///
    /// It fails unless each term has an exponent for each variable.
    ///
    /// ```
    /// # use monic_domains::ZZ;
    /// # use monic_sparse::{SparsePoly, SparsePolyRing};
    /// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
    /// let f = SparsePoly::from_terms(&ring, [([0, 1], 5.into()), ([2, 1], 3.into())])?;
    /// assert_eq!(f.to_string(), "3*x**2*y + 5*y");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "from_dict")]
    #[inline(never)]
    pub fn from_terms(
        ring: &SparsePolyRing<R>,
        terms: impl IntoIterator<Item = (impl AsRef<[u64]>, R::Element)>,
    ) -> Result<Self> {
        let mut matrix = Vec::new();
        let mut coefficients = Vec::new();
        for (exponents, coefficient) in terms {
            ring.shape().check_count(exponents.as_ref().len(), "exponents")?;
            matrix.extend_from_slice(exponents.as_ref());
            coefficients.push(coefficient);
        }
        Self::from_exponent_matrix(ring, &matrix, coefficients)
    }

    #[inline(never)]
    pub(crate) fn from_unsorted(ring: &SparsePolyRing<R>, keys: Keys, mut coefficients: Vec<R::Element>) -> Self {
        if keys.is_descending() {
            return Self::from_sorted(ring, keys, coefficients);
        }
        let mut sorted = Keys::with_capacity(keys.layout, coefficients.len());
        let mut sums: Vec<R::Element> = Vec::with_capacity(coefficients.len());
        for run in keys.descending_indices().chunk_by(|&i, &j| keys.get(i).iter().eq(keys.get(j))) {
            let mut sum = std::mem::replace(&mut coefficients[run[0]], ring.base().zero());
            run[1..].iter().for_each(|&i| ring.base().add_assign(&mut sum, &coefficients[i]));
            sorted.push(keys.get(run[0]));
            sums.push(sum);
        }
        Self::from_sorted(ring, sorted, sums)
    }

    /// Drops the zero terms.
    #[inline(never)]
    pub(crate) fn from_sorted(ring: &SparsePolyRing<R>, mut keys: Keys, mut coefficients: Vec<R::Element>) -> Self {
        let base = ring.base();
        if coefficients.iter().any(|c| base.is_zero(c)) {
            let mut kept = Keys::with_capacity(keys.layout, coefficients.len());
            keys.iter().zip(&coefficients).filter(|(_, c)| !base.is_zero(c)).for_each(|(key, _)| kept.push(key));
            coefficients.retain(|c| !base.is_zero(c));
            keys = kept;
        }
        Self { ring: ring.clone(), keys, coefficients }
    }

    /// A polynomial in the same ring, from descending non-zero terms.
    pub(crate) fn with(&self, (keys, coefficients): (Keys, Vec<R::Element>)) -> Self {
        Self { ring: self.ring.clone(), keys, coefficients }
    }

    pub(crate) fn shape(&self) -> &Shape {
        self.ring.shape()
    }

    /// The polynomial ring.
    #[inline]
    pub fn ring(&self) -> &SparsePolyRing<R> {
        &self.ring
    }

    /// The coefficient ring.
    #[inline]
    pub fn base(&self) -> &R {
        self.ring.base()
    }

    /// The number of terms.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "`is_zero` is its name here")]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.is_monic()
    }

    /// Whether no variable occurs.
    #[doc(alias = "is_ground")]
    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.len() == 1 && self.keys.words[..] == self.keys.layout.origin(self.shape())[..]
    }

    /// Whether the leading coefficient is 1.
    pub fn is_monic(&self) -> bool {
        self.coefficients.first().is_some_and(|c| self.base().is_one(c))
    }

    /// The coefficients of the terms, leading one first.
    #[inline]
    #[doc(alias = "coeffs")]
    pub fn coefficients(&self) -> &[R::Element] {
        &self.coefficients
    }

    /// The coefficients of the terms, leading one first.
    pub fn into_coefficients(self) -> Vec<R::Element> {
        self.coefficients
    }

    /// The coefficient of the monomial with these exponents.
    ///
    /// ```
    /// # use monic_domains::ZZ;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
    /// assert_eq!(ring.parse("(x + y)^4")?.coefficient(&[2, 2]), 6);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "coeff_monomial", alias = "nth")]
    pub fn coefficient(&self, exponents: &[u64]) -> R::Element {
        let mut low = 0;
        let mut high = self.len();
        while low < high {
            let middle = low.midpoint(high);
            let found = self.exponents(middle);
            if found == exponents {
                return self.coefficients[middle].clone();
            }
            if self.ring.order().compare(&found, exponents).is_gt() { low = middle + 1 } else { high = middle }
        }
        self.base().zero()
    }

    /// The coefficient of the greatest monomial; 0 for the zero polynomial.
    #[doc(alias = "LC")]
    pub fn leading_coefficient(&self) -> R::Element {
        self.coefficients.first().map_or_else(|| self.base().zero(), Clone::clone)
    }

    /// The exponents of the greatest monomial, or `None` for the zero polynomial.
    #[doc(alias = "LM")]
    pub fn leading_exponents(&self) -> Option<Vec<u64>> {
        (!self.is_zero()).then(|| self.exponents(0))
    }

    /// The exponent of a variable in the term with this index.
    #[inline]
    pub fn exponent(&self, term: usize, variable: usize) -> u64 {
        self.keys.reader(self.shape(), self.shape().field_of[variable])(self.keys.get(term))
    }

    /// The exponents of the term with this index.
    pub fn exponents(&self, term: usize) -> Vec<u64> {
        (0..self.shape().count()).map(|variable| self.exponent(term, variable)).collect()
    }

    /// The exponent of a variable in each term.
    #[inline]
    pub fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u64> {
        self.keys.column(self.shape(), self.shape().field_of[variable])
    }

    /// All exponents, with a row for each term and a column for each variable.
    #[doc(alias = "monoms")]
    pub fn exponent_matrix(&self) -> Vec<u64> {
        self.keys.unpack(self.shape())
    }

    /// The pairs `(exponents, coefficient)`, descending.
    ///
    /// ```
    /// # use monic_domains::ZZ;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
    /// let f = ring.parse("x*y^2 + 7")?;
    /// assert_eq!(f.terms().map(|(exponents, _)| exponents).collect::<Vec<_>>(), [[1, 2], [0, 0]]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Vec<u64>, &R::Element)> + ExactSizeIterator {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.exponents(term), c))
    }

    /// The degree in a variable, or `None` for the zero polynomial.
    pub fn degree(&self, variable: usize) -> Option<u64> {
        let field = self.shape().field_of[variable];
        (!self.is_zero()).then(|| self.keys.range(self.shape(), field)[1])
    }

    /// The degree in each variable; zeros for the zero polynomial.
    #[doc(alias = "degree_list")]
    pub fn degrees(&self) -> Vec<u64> {
        (0..self.shape().count()).map(|variable| self.degree(variable).unwrap_or(0)).collect()
    }

    /// The least exponent of each variable; zeros for the zero polynomial.
    #[doc(alias = "tail_degrees")]
    pub fn min_degrees(&self) -> Vec<u64> {
        self.shape().field_of.iter().map(|&field| self.keys.range(self.shape(), field)[0]).collect()
    }

    pub(crate) fn term_degrees(&self) -> Vec<u128> {
        let mut degrees = vec![0; self.len()];
        for variable in 0..self.shape().count() {
            degrees.iter_mut().zip(self.exponents_of(variable)).for_each(|(sum, e)| *sum += u128::from(e));
        }
        degrees
    }

    /// The greatest degree of a term, saturating at 2^64 − 1, or `None` for the zero polynomial.
    pub fn total_degree(&self) -> Option<u64> {
        self.term_degrees().into_iter().max().map(|degree| degree.try_into().unwrap_or(u64::MAX))
    }

    /// Whether all terms have the same total degree.
    pub fn is_homogeneous(&self) -> bool {
        self.term_degrees().windows(2).all(|pair| pair[0] == pair[1])
    }

    /// The largest [`Ring::size_bits`] of a coefficient.
    pub fn coefficient_bits(&self) -> u64 {
        self.coefficients.iter().map(|c| self.base().size_bits(c)).max().unwrap_or(0)
    }

    /// The polynomial in another ring, with `convert` applied to each coefficient. Variables keep their index.
    ///
    /// # Panics
    /// If the number of variables differs, or a degree overflows in the new order. [`SparsePoly::try_map`] does not.
    pub fn map<S: Ring>(
        &self,
        ring: &SparsePolyRing<S>,
        convert: impl FnMut(&R::Element) -> S::Element,
    ) -> SparsePoly<S> {
        self.with_coefficients(ring, self.coefficients.iter().map(convert).collect())
            .unwrap_or_else(|error| panic!("{error}"))
    }

    /// [`SparsePoly::map`], with a conversion that can fail.
    pub fn try_map<S: Ring>(
        &self,
        ring: &SparsePolyRing<S>,
        convert: impl FnMut(&R::Element) -> Result<S::Element>,
    ) -> Result<SparsePoly<S>> {
        self.with_coefficients(ring, self.coefficients.iter().map(convert).collect::<Result<_>>()?)
    }

    fn with_coefficients<S: Ring>(
        &self,
        ring: &SparsePolyRing<S>,
        mut values: Vec<S::Element>,
    ) -> Result<SparsePoly<S>> {
        ring.base().canonicalize(&mut values);
        ring.shape().check_count(self.shape().count(), "exponents")?;
        if ring.order() == self.ring.order() {
            return Ok(SparsePoly::from_sorted(ring, self.keys.clone(), values));
        }
        SparsePoly::from_exponent_matrix(ring, &self.exponent_matrix(), values)
    }

    /// The product with a constant.
    #[must_use]
    #[doc(alias = "mul_ground")]
    pub fn scale(&self, scalar: &R::Element) -> Self {
        if self.base().is_one(scalar) { self.clone() } else { self.map(&self.ring, |c| self.base().mul(c, scalar)) }
    }

    /// About how much memory the terms fill.
    #[doc(hidden)]
    pub fn stored_bytes(&self) -> u64 {
        let term_bytes = 8 * self.keys.layout.words() + size_of::<R::Element>();
        self.coefficients.iter().map(|c| term_bytes as u64 + self.base().size_bits(c) / 8).sum()
    }

    /// Fails unless both are in the same ring.
    #[doc(hidden)]
    pub fn check_same_ring(&self, other: &Self) -> Result<()> {
        self.ring.check_contains(other)
    }

    #[track_caller]
    pub(crate) fn assert_same_ring(&self, other: &Self) {
        if let Err(error) = self.check_same_ring(other) {
            panic!("{error}");
        }
    }
}
