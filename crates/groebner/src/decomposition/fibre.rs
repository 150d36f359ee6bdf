//! An ideal over the field of rational functions in some of its variables, the parameters.
//!
//! A basis over QQ, in an order where the unknowns outweigh the parameters, is also one over that field. It stays a
//! basis at any values of the parameters that keep its leading coefficients from vanishing (Kalkbrener, 1997). So all
//! the work is done over QQ, where it is multi-modular.

use super::{Basis, Poly};
use crate::exponents::divides;
use crate::strategy::rearrange;
use crate::{GroebnerOptions, staircase};
use monic_domains::{Integer, QQ, RationalField, Result};
use monic_factor::multivariate::factor;
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

/// The unknowns come first in the ring, and the parameters last.
#[derive(Clone)]
pub(super) struct Fibre {
    /// The whole ideal, in the block order.
    pub basis: Basis,
    pub unknowns: usize,
    /// A minimal basis over the rational functions, ascending.
    pub minimal: Vec<Poly>,
}

/// A ring whose variables fall into blocks of these sizes and orders.
pub(super) fn block_ring(blocks: &[(usize, MonomialOrder)]) -> Result<SparsePolyRing<RationalField>> {
    let blocks: Vec<_> = blocks.iter().filter(|(size, _)| *size > 0).cloned().collect();
    let ring = SparsePolyRing::anonymous(QQ, blocks.iter().map(|(size, _)| size).sum());
    match &blocks[..] {
        [] => Ok(ring),
        [(_, order)] => ring.with_order(order.clone()),
        _ => ring.with_order(MonomialOrder::Block(blocks)),
    }
}

/// Adds the irreducible factors of `f` that the list lacks.
pub(super) fn add_factors(list: &mut Vec<Poly>, f: &Poly) -> Result<()> {
    for (factor, _) in factor(f)?.factors {
        if !list.contains(&factor) {
            list.push(factor);
        }
    }
    Ok(())
}

impl Fibre {
    /// The first `unknowns` of the `count` variables get `order`.
    pub fn new(
        options: GroebnerOptions,
        generators: &[Poly],
        [unknowns, count]: [usize; 2],
        order: MonomialOrder,
    ) -> Result<Self> {
        let ring = block_ring(&[(unknowns, order), (count - unknowns, MonomialOrder::GrevLex)])?;
        let generators = generators.iter().map(|f| rearrange(f, &ring, Some)).collect::<Result<Vec<_>>>()?;
        let basis = options.basis(&ring, &generators)?;
        let mut minimal: Vec<Poly> = Vec::new();
        for f in basis.polys.iter().rev() {
            if !minimal.iter().any(|g| divides(&g.exponents(0)[..unknowns], &f.exponents(0)[..unknowns])) {
                minimal.push(f.clone());
            }
        }
        Ok(Self { basis, unknowns, minimal })
    }

    pub fn count(&self) -> usize {
        self.basis.ring.variable_count()
    }

    /// The fibre, in the same ring, of `generators`.
    pub fn of(&self, generators: &[Poly]) -> Result<Self> {
        Self::new(self.basis.options, generators, [self.unknowns, self.count()], MonomialOrder::GrevLex)
    }

    /// The fibre with more generators.
    pub fn with_generators(&self, more: &[Poly]) -> Result<Self> {
        self.of(&[&self.basis.polys[..], more].concat())
    }

    pub fn leads(&self) -> Vec<Vec<u64>> {
        self.minimal.iter().map(|f| f.exponents(0)[..self.unknowns].to_vec()).collect()
    }

    /// The dimension over the rational functions, or `None` if there are no zeros.
    pub fn dimension(&self) -> Result<Option<usize>> {
        staircase::dimension(&self.leads(), self.unknowns)
    }

    /// The degree over the rational functions.
    pub fn degree(&self) -> Result<Integer> {
        staircase::degree(&self.leads(), self.unknowns)
    }

    /// The monomials of `f` in the unknowns, descending, with their coefficients, which are polynomials in the
    /// parameters.
    pub fn terms(&self, f: &Poly) -> Result<Vec<(Vec<u64>, Poly)>> {
        let terms: Vec<_> = f.terms().collect();
        let collected = |run: &[(Vec<u64>, &monic_domains::Rational)]| {
            let terms = run.iter().map(|(monomial, c)| {
                let mut monomial = monomial.clone();
                monomial[..self.unknowns].fill(0);
                (monomial, (*c).clone())
            });
            Ok((run[0].0[..self.unknowns].to_vec(), SparsePoly::from_terms(f.ring(), terms)?))
        };
        terms.chunk_by(|a, b| a.0[..self.unknowns] == b.0[..self.unknowns]).map(collected).collect()
    }

    /// The coefficients of the [terms](Self::terms), from the leading one down.
    pub fn coefficients(&self, f: &Poly) -> Result<Vec<Poly>> {
        Ok(self.terms(f)?.into_iter().map(|(_, coefficient)| coefficient).collect())
    }

    /// The irreducible factors of the leading coefficients.
    pub fn exceptions(&self) -> Result<Vec<Poly>> {
        let mut factors = Vec::new();
        for f in &self.minimal {
            add_factors(&mut factors, &self.coefficients(f)?[0])?;
        }
        Ok(factors)
    }

    /// The same fibre, without the components that lie over special values of the parameters.
    pub fn saturated(self) -> Result<Self> {
        let exceptions = self.exceptions()?;
        if exceptions.is_empty() {
            return Ok(self);
        }
        let mut basis = self.basis.to_order(MonomialOrder::GrevLex)?;
        for exception in exceptions {
            let principal = basis.options.basis(&basis.ring, &[exception.to_ring(&basis.ring)?])?;
            basis = basis.saturation(&principal)?;
        }
        self.of(&basis.polys)
    }
}
