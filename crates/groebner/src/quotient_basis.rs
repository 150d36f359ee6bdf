//! The monomials that a standard basis leaves, which are a basis of the quotient as a vector space.

use crate::{GroebnerField, StandardBasis, staircase};
use monic_domains::{Integer, Result, sorting};

impl<R: GroebnerField> StandardBasis<R> {
    /// The exponents of the leading monomials in each position.
    fn leads_by_position(&self) -> Vec<Vec<Vec<u64>>> {
        let mut leads = vec![Vec::new(); self.module().rank()];
        for (position, exponents) in self.vectors().iter().filter_map(|v| v.leading_monomial()) {
            leads[position].push(exponents);
        }
        leads
    }

    /// The number of [standard monomials](StandardBasis::standard_monomials), or `None` if it is infinite.
    ///
    /// In a local order it is the multiplicity at the origin, such as a Milnor number.
    ///
    /// ```
    /// use monic_domains::QQ;
    /// use monic_groebner::StandardBasis;
    /// use monic_sparse::{FreeModule, ModuleOrder, SparsePolyRing};
    ///
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?.with_order("igrevlex".parse()?)?;
    /// let module = FreeModule::new(&ring, 1, ModuleOrder::default());
    /// let f = ring.parse("x^3 + x^4 + y^4")?;
    /// let jacobian = [module.vector(vec![f.derivative(0)])?, module.vector(vec![f.derivative(1)])?];
    /// let basis = StandardBasis::new(&module, &jacobian)?;
    /// assert_eq!(basis.standard_monomial_count()?, Some(6.into()));
    /// assert_eq!(basis.standard_monomials()?[0], (0, vec![1, 2]));
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "vdim", alias = "colength")]
    pub fn standard_monomial_count(&self) -> Result<Option<Integer>> {
        let variables = self.module().ring().variable_count();
        let mut count = Integer::ZERO;
        for leads in self.leads_by_position() {
            if !staircase::is_finite(&leads, variables) {
                return Ok(None);
            }
            count += staircase::degree(&leads, variables)?;
        }
        Ok(Some(count))
    }

    /// The position and exponents of each monomial that no leading monomial divides, ascending.
    ///
    /// It fails if there are infinitely many.
    #[doc(alias = "kbase")]
    pub fn standard_monomials(&self) -> Result<Vec<(usize, Vec<u64>)>> {
        let ring = self.module().ring();
        let mut found = Vec::new();
        for (position, leads) in self.leads_by_position().iter().enumerate() {
            let monomials = staircase::monomials(leads, ring.variable_count(), ring.order())?;
            found.extend(monomials.into_iter().map(|exponents| (position, exponents)));
        }
        sorting::sort_by(&mut found, |a, b| self.module().compare((a.0, &a.1), (b.0, &b.1)));
        Ok(found)
    }
}
