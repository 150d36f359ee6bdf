//! The common zeros that lie in a finite field of coefficients.
//!
//! One variable after another takes each root of its minimal polynomial. Adding `(x − root)^e`, with the root's own
//! exponent, keeps the local ring of every point above it whole, so the degree that is left at the end is a multiplicity.

use crate::algebra::{Algebra, Place};
use crate::reduction::leads;
use crate::{GroebnerBasis, GroebnerField, staircase};
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, Result, Ring, control};
use monic_galois::GaloisField;
use monic_galois::linear::Span;
use monic_sparse::MonomialOrder;

/// A curve or surface is searched value by value, with a basis for each, if there are at most this many.
const MAX_SEARCH: i64 = 1 << 20;

/// Gives the roots of a polynomial that lie in the field, with their multiplicities.
type RootFinder<'a, F> = &'a dyn Fn(&DensePoly<F>) -> Result<Vec<(<F as Ring>::Element, u64)>>;

impl<F: GroebnerField + GaloisField> GroebnerBasis<F> {
    /// The common zeros whose coordinates lie in the field itself, each with its multiplicity.
    ///
    /// An ideal of degree D and dimension 0 takes O(D³) field operations. One of dimension d takes a basis for each of
    /// q^d values, fails if those are over 2^20, and gives every point the multiplicity 1.
    ///
    /// ```
    /// use monic_domains::PrimeField;
    /// use monic_groebner::GroebnerBasis;
    /// use monic_sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(PrimeField::new(7)?, &["x", "y"])?;
    /// let basis = GroebnerBasis::new(&ring, &[ring.parse("x - y^2")?, ring.parse("(y - 3)^2*(y^2 + 1)")?])?;
    /// assert_eq!(basis.rational_points()?, [(vec![2, 3], 2)]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "variety")]
    pub fn rational_points(&self) -> Result<Vec<(Vec<F::Element>, u64)>> {
        let field = self.ring.base();
        self.points_in(&field.order(), &|index| field.nth_element(index), &monic_galois::roots)
    }
}

impl<F: GroebnerField> GroebnerBasis<F> {
    /// [`GroebnerBasis::rational_points`], for a field of this order with these elements and this way to find roots.
    #[doc(hidden)]
    pub fn points_in(
        &self,
        order: &Integer,
        element: &dyn Fn(u64) -> F::Element,
        roots: RootFinder<'_, F>,
    ) -> Result<Vec<(Vec<F::Element>, u64)>> {
        let basis = self.to_order(MonomialOrder::GrevLex)?;
        let Some(dimension) = basis.dimension()? else { return Ok(Vec::new()) };
        if order.checked_pow(dimension as u64)? > MAX_SEARCH {
            return Err(Error::LimitExceeded(format!(
                "the solutions form a set of dimension {dimension}, with about {order}^{dimension} points in the field: \
                 too many to list"
            )));
        }
        let mut points = Vec::new();
        let mut pending = vec![(basis, vec![None; self.ring.variable_count()])];
        while let Some((basis, values)) = pending.pop() {
            control::report("solving", &[("points", points.len() as u64)])?;
            if basis.is_unit() {
                continue;
            }
            let free = staircase::independent_variables(&leads(&basis.polys), values.len())?.pop();
            let Some(variable) = free.or_else(|| values.iter().rposition(Option::is_none)) else {
                let multiplicity = if dimension == 0 { basis.degree()?.to_u64().unwrap_or(u64::MAX) } else { 1 };
                points.push((values.into_iter().flatten().collect(), multiplicity));
                continue;
            };
            let choices = match free {
                Some(_) => (0..order.to_u64().unwrap_or(0)).map(|index| (element(index), 1)).collect(),
                None => roots(&basis.minimal_polynomial(variable)?)?,
            };
            for (value, exponent) in choices.into_iter().rev() {
                let linear = basis.ring.variable(variable) - basis.ring.constant(value.clone());
                let mut values = values.clone();
                values[variable] = Some(value);
                pending.push((basis.with_generators(&[linear.pow(exponent)?])?, values));
            }
        }
        Ok(points)
    }

    /// The first linear dependence between the powers of a variable.
    fn minimal_polynomial(&self, variable: usize) -> Result<DensePoly<F>> {
        if let Some(f) = self.polys.iter().find_map(|f| f.to_dense(variable).ok()) {
            return Ok(f);
        }
        let field = self.ring.base();
        let mut algebra = Algebra::new(&self.ring, &self.polys)?;
        let mut span = Span::new(field, algebra.dimension());
        let mut power = algebra.coordinates(Place::Standard(0));
        loop {
            algebra.reserve(2)?;
            if let Some(relation) = span.add_or_relate(power.clone())? {
                return Ok(DensePoly::new(field.clone(), relation));
            }
            power = algebra.multiply(variable, &power)?;
        }
    }
}
