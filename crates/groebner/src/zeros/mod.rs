//! The common zeros of polynomials over QQ.

mod border;
mod certify;
mod components;
mod form;
mod image;
mod lift;
mod modular;
mod operator;
mod representation;

pub use representation::{UnivariateRepresentation, Zeros};

use crate::strategy::to_ring;
use crate::{GroebnerBasis, GroebnerOptions, Polys};
use monic_domains::{RationalField, Result};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

impl GroebnerOptions {
    /// The common complex zeros of `generators`. The ring's order and the choice of algorithm play no part.
    ///
    /// No basis over QQ is computed. Each prime costs a replay of F4 and O(D³) word operations for D zeros, and the
    /// number of primes follows the size of the answer. An independent run modulo another prime confirms it.
    /// [`with_certify`](Self::with_certify) proves it instead, by substitution and a count on a proved basis.
    ///
    /// It fails if a generator is from another ring, or if the work is interrupted or passes the limits.
    ///
    /// ```
    /// use monic_domains::QQ;
    /// use monic_groebner::{GroebnerOptions, Zeros};
    /// use monic_sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let zeros = GroebnerOptions::new().zeros(&ring, &[ring.parse("x - y^2")?, ring.parse("y^3 - 2")?])?;
    /// let Zeros::Finite(zeros) = zeros else { unreachable!() };
    /// assert_eq!(zeros.eliminant().to_expr("t").to_string(), "t**3 - 2");
    /// // x = 6·t / (3·t²)
    /// assert_eq!(zeros.numerator(0)?.to_expr("t").to_string(), "6*t");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "rur", alias = "solve")]
    pub fn zeros(
        &self,
        ring: &SparsePolyRing<RationalField>,
        generators: &[SparsePoly<RationalField>],
    ) -> Result<Zeros> {
        generators.iter().try_for_each(|f| ring.check_contains(f))?;
        let ring = ring.with_order(MonomialOrder::GrevLex)?;
        let mut generators: Polys<RationalField> = to_ring(generators, &ring)?;
        generators.retain(|f| !f.is_zero());
        if generators.iter().any(SparsePoly::is_constant) {
            return Ok(Zeros::Empty);
        }
        match ring.variable_count() {
            0 => Ok(Zeros::Finite(UnivariateRepresentation::of_no_variables())),
            dimension if generators.is_empty() => Ok(Zeros::Infinite { dimension }),
            1 => Zeros::of_one_variable(&generators),
            _ if self.certify => certify::proved_zeros(&self.basis(&ring, &generators)?, &generators),
            _ => modular::zeros(&generators, 0),
        }
    }
}

impl GroebnerBasis<RationalField> {
    /// The common complex zeros. [`GroebnerOptions::zeros`] finds them faster from the original generators.
    pub fn zeros(&self) -> Result<Zeros> {
        self.options.zeros(&self.ring, &self.polys)
    }
}
