//! The type of reduced Gröbner bases.

use crate::algebra::Algebra;
use crate::reduction::{check_global, leads};
use crate::{GroebnerField, GroebnerOptions, staircase, strategy};
use monic_domains::padding::pad;
use monic_domains::{Integer, Result, Ring};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};
use std::fmt;

/// An ideal, held as its reduced Gröbner basis in its ring's order.
///
/// Bases in one ring are equal exactly if their ideals are. Operations that need another basis compute it with the
/// [`GroebnerOptions`] that gave this one.
///
/// In the worst case the cost is doubly exponential in the number of variables. With D common zeros it is typically
/// about D³.
///
/// ```
/// use monic_domains::QQ;
/// use monic_groebner::GroebnerBasis;
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
/// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 + y^2 - 1")?, ring.parse("x - y")?])?;
/// assert!(basis.contains(&ring.parse("2*x*y - 1")?)?);
/// assert_eq!(basis.degree()?, 2);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroebnerBasis<R: Ring> {
    pub(crate) ring: SparsePolyRing<R>,
    pub(crate) polys: Vec<SparsePoly<R>>,
    pub(crate) options: GroebnerOptions,
}

impl<R: Ring> PartialEq for GroebnerBasis<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.polys == other.polys
    }
}

impl<R: Ring> Eq for GroebnerBasis<R> {}

impl<R: GroebnerField> GroebnerBasis<R> {
    /// The basis of the ideal of `generators`, with the default [`GroebnerOptions`]. Zeros are ignored.
    ///
    /// The cost is doubly exponential in the number of variables at worst, and singly for generic systems.
    ///
    /// It fails if a generator is in another ring, or the order is not global.
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert_eq!(basis.to_string(), "[x - y**2, y**3 - 1]");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "groebner")]
    pub fn new(ring: &SparsePolyRing<R>, generators: &[SparsePoly<R>]) -> Result<Self> {
        GroebnerOptions::new().basis(ring, generators)
    }

    /// The polynomial ring.
    pub fn ring(&self) -> &SparsePolyRing<R> {
        &self.ring
    }

    /// The monic elements, by descending leading monomial. The zero ideal has none, and the unit ideal has only 1.
    pub fn polys(&self) -> &[SparsePoly<R>] {
        &self.polys
    }

    /// The monic elements, by descending leading monomial.
    pub fn into_polys(self) -> Vec<SparsePoly<R>> {
        self.polys
    }

    /// Whether this is the zero ideal.
    pub fn is_zero(&self) -> bool {
        self.polys.is_empty()
    }

    /// Whether this is the whole ring, so that the polynomials have no common zero.
    pub fn is_unit(&self) -> bool {
        self.polys.first().is_some_and(SparsePoly::is_one)
    }

    /// A quotient for each element, and the normal form.
    ///
    /// It costs one [`SparsePoly::div_rem`], and fails if `f` is in another ring.
    #[doc(alias = "reduce")]
    pub fn div_rem(&self, f: &SparsePoly<R>) -> Result<(Vec<SparsePoly<R>>, SparsePoly<R>)> {
        self.ring.check_contains(f)?;
        f.div_rem(&self.polys)
    }

    /// The only combination of standard monomials that is congruent to `f`.
    ///
    /// It costs one [division](GroebnerBasis::div_rem).
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert_eq!(basis.normal_form(&ring.parse("x^2 + x")?)?.to_string(), "y**2 + y");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn normal_form(&self, f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        self.ring.check_contains(f)?;
        crate::reduction::remainder(f, &self.polys)
    }

    /// Whether `f` is in the ideal.
    ///
    /// It costs one [division](GroebnerBasis::div_rem).
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert!(basis.contains(&ring.parse("x^3 - 1")?)?);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn contains(&self, f: &SparsePoly<R>) -> Result<bool> {
        Ok(self.normal_form(f)?.is_zero())
    }

    /// The basis of the same ideal in another global order.
    ///
    /// A zero-dimensional ideal of degree D in n variables takes O(n·D³) field operations (Faugère, Gianni, Lazard
    /// and Mora, 1993). Other ideals are homogenised.
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::{MonomialOrder, SparsePolyRing};
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert_eq!(basis.to_order(MonomialOrder::GrevLex)?.to_string(), "[x**2 - y, x*y - 1, y**2 - x]");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "fglm", alias = "set_order")]
    pub fn to_order(&self, order: MonomialOrder) -> Result<Self> {
        check_global(&order)?;
        let ring = self.ring.with_order(order)?;
        Ok(Self { polys: strategy::convert(self.options, self.polys.clone(), &ring)?, ring, options: self.options })
    }

    /// Whether there are finitely many common zeros, and at least one.
    pub fn is_zero_dimensional(&self) -> bool {
        staircase::is_finite(&leads(&self.polys), self.ring.variable_count()) && !self.is_unit()
    }

    /// The dimension of the set of common zeros, or `None` for the unit ideal.
    ///
    /// It searches the leading monomials, in time exponential in the number of variables at worst.
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert_eq!(basis.dimension()?, Some(0));
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        staircase::dimension(&leads(&self.polys), self.ring.variable_count())
    }

    /// The number of common zeros with multiplicity, after cutting with as many generic hyperplanes as the dimension.
    ///
    /// It reads the leading monomials. In positive dimension, an order other than grlex or grevlex is changed first.
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert_eq!(basis.degree()?, 3);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn degree(&self) -> Result<Integer> {
        let leads = leads(&self.polys);
        let count = self.ring.variable_count();
        if staircase::is_finite(&leads, count)
            || matches!(self.ring.order(), MonomialOrder::GrLex | MonomialOrder::GrevLex)
        {
            staircase::degree(&leads, count)
        } else {
            self.to_order(MonomialOrder::GrevLex)?.degree()
        }
    }

    /// The exponents of the monomials that no leading monomial divides, ascending. It fails if they are infinitely many.
    ///
    /// ```
    /// # use monic_domains::QQ;
    /// # use monic_groebner::GroebnerBasis;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert_eq!(basis.standard_monomials()?, [[0, 0], [0, 1], [0, 2]]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn standard_monomials(&self) -> Result<Vec<Vec<u64>>> {
        staircase::monomials(&leads(&self.polys), self.ring.variable_count(), self.ring.order())
    }

    /// The coefficients of the normal form of `f` on the [standard monomials](GroebnerBasis::standard_monomials).
    pub fn coordinates(&self, f: &SparsePoly<R>) -> Result<Vec<R::Element>> {
        let form = self.normal_form(f)?;
        Ok(self.standard_monomials()?.iter().map(|monomial| form.coefficient(monomial)).collect())
    }

    /// For each variable, the matrix of multiplication by it on the quotient ring, which must have finite dimension.
    ///
    /// Row `i` holds the [coordinates](GroebnerBasis::coordinates) of the variable times standard monomial `i`. The
    /// eigenvalues are the variable's values at the common zeros.
    ///
    /// It takes at most O(n·D³) field operations for n variables and D standard monomials.
    pub fn multiplication_matrices(&self) -> Result<Vec<Vec<Vec<R::Element>>>> {
        let mut algebra = Algebra::new(&self.ring, &self.polys)?;
        (0..self.ring.variable_count()).map(|variable| algebra.matrix(variable)).collect()
    }
}

impl<R: GroebnerField> fmt::Display for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("[{}]", self.polys.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")))
    }
}
