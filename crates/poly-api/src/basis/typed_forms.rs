//! Between [`Basis`] and the typed [`GroebnerBasis`].

use super::{Basis, confirming};
use crate::dynamic::in_typed_ring;
use crate::{Poly, TypedRing};
use monic_domains::{Error, Result, Ring};
use monic_groebner::{GroebnerBasis, GroebnerField};
use monic_sparse::SparsePolyRing;

impl Basis {
    /// The typed basis, whose variables have the names of the generators, in the same order.
    ///
    /// It fails unless `field` is the field of fractions of the domain. Over RR and CC that is the field of the exact
    /// values. It costs a check that the elements form a basis.
    ///
    /// ```
    /// let basis = monic::groebner(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Default::default())?;
    /// let typed = basis.to_typed(&monic::domains::QQ)?;
    /// assert_eq!(typed.standard_monomials()?.len(), 3);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn to_typed<R: TypedRing + GroebnerField>(&self, field: &R) -> Result<GroebnerBasis<R>> {
        let wanted = field.to_domain().0;
        if wanted != self.ring.field()? {
            return Err(Error::Domain(format!("the basis is over {}, not {wanted}", self.ring.field()?)));
        }
        let ring = SparsePolyRing::new(field.clone(), self.gens.names())?.with_order(self.order().clone())?;
        let element = |index| in_typed_ring(&self.monic_element(index)?, &ring);
        confirming(self.order()).basis(&ring, &(0..self.len()).map(element).collect::<Result<Vec<_>>>()?)
    }

    /// A typed basis, in the generators that its variables name. It is the inverse of [`Basis::to_typed`].
    ///
    /// It costs a check that the elements form a basis.
    ///
    /// ```
    /// use monic::groebner::GroebnerBasis;
    /// use monic::sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(monic::domains::QQ, &["x", "y"])?;
    /// let typed = GroebnerBasis::new(&ring, &[ring.parse("x^2 - y")?, ring.parse("x*y - 1")?])?;
    /// assert!(monic::Basis::from_typed(&typed)?.contains(&"x^3 - 1".parse()?)?);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn from_typed<R: TypedRing + GroebnerField>(basis: &GroebnerBasis<R>) -> Result<Self> {
        // A 0 beside the elements gives the zero ideal its generators too.
        let zero = basis.ring().zero();
        let polys = basis.polys().iter().chain([&zero]).map(Poly::from_typed).collect::<Result<Vec<_>>>()?;
        Self::from_elements(&polys, basis.ring().order())
    }
}
