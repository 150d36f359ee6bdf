//! An ideal over the field of rational functions in some of its variables, the parameters.
//!
//! A basis over QQ, in an order where the unknowns outweigh the parameters, is also one over that field. It stays a
//! basis at any values of the parameters that keep its leading coefficients from vanishing (Kalkbrener, 1997). So all
//! the work is done over QQ, where it is multi-modular.

use super::{Basis, Poly};
use crate::exponents::divides;
use crate::strategy::rearrange;
use crate::{GroebnerOptions, staircase};
use monic_domains::{Integer, QQ, RationalField, Result, Ring, SeededRng};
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

    fn count(&self) -> usize {
        self.basis.ring.variable_count()
    }

    /// The fibre, in the same ring, of `generators`.
    fn of(&self, generators: &[Poly]) -> Result<Self> {
        Self::new(self.basis.options, generators, [self.unknowns, self.count()], MonomialOrder::GrevLex)
    }

    /// The fibre with more generators.
    pub fn with_generators(&self, more: &[Poly]) -> Result<Self> {
        self.of(&[&self.basis.polys[..], more].concat())
    }

    fn leads(&self) -> Vec<Vec<u64>> {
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

    /// The coefficients of `f`, as polynomials in the parameters, from the leading one down.
    pub fn coefficients(&self, f: &Poly) -> Result<Vec<Poly>> {
        let terms: Vec<_> = f.terms().collect();
        let coefficient = |run: &[(Vec<u64>, &monic_domains::Rational)]| {
            let terms = run.iter().map(|(monomial, c)| {
                let mut monomial = monomial.clone();
                monomial[..self.unknowns].fill(0);
                (monomial, (*c).clone())
            });
            SparsePoly::from_terms(f.ring(), terms)
        };
        terms.chunk_by(|a, b| a.0[..self.unknowns] == b.0[..self.unknowns]).map(coefficient).collect()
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

    /// The factors of the minimal polynomial of a linear form over the rational functions, each with its degree and
    /// multiplicity, and with the form put in for its variable.
    fn eliminant_factors(&self, form: &Poly) -> Result<Vec<(Poly, u64, u64)>> {
        let unknowns = self.unknowns;
        let count = self.count();
        let sizes = [unknowns, 1, count - unknowns];
        let wider = block_ring(&sizes.map(|size| (size, MonomialOrder::GrevLex)))?;
        let widen = |f: &Poly| rearrange(f, &wider, |i| (i != unknowns).then(|| if i < unknowns { i } else { i - 1 }));
        let mut generators = self.basis.polys.iter().map(widen).collect::<Result<Vec<_>>>()?;
        generators.push(wider.variable(unknowns) - widen(form)?);
        // The least element is free of the unknowns, and has the least degree in the new variable.
        let eliminant = self.basis.options.basis(&wider, &generators)?.polys.pop().unwrap_or_else(|| wider.one());
        let mut factors = Vec::new();
        for (factor, multiplicity) in factor(&eliminant)?.factors {
            let degree = factor.degree(unknowns).unwrap_or(0);
            if degree > 0 {
                let value = factor.substitute(unknowns, &widen(form)?)?;
                let value = rearrange(&value, &self.basis.ring, |i| Some(if i < unknowns { i } else { i + 1 }))?;
                factors.push((value, degree, multiplicity));
            }
        }
        Ok(factors)
    }

    /// The prime ideals, saturated, above a fibre of dimension 0 (Gianni, Trager and Zacharias, 1988).
    ///
    /// An ideal is prime if some form has an irreducible minimal polynomial of the ideal's own degree. Any other
    /// factors split it, and once those of the unknowns are square-free it is radical, so that most forms separate.
    pub fn primes(self) -> Result<Vec<Self>> {
        let mut primes = Vec::new();
        let mut pending = vec![self];
        let mut rng = SeededRng::default();
        while let Some(fibre) = pending.pop() {
            let fibre = fibre.saturated()?;
            let degree = fibre.degree()?;
            let ring = &fibre.basis.ring;
            let mut is_prime = degree.is_one();
            let mut attempt = 0;
            while !is_prime {
                let form = match fibre.unknowns.checked_sub(attempt + 1) {
                    Some(variable) => ring.variable(variable),
                    None => {
                        let term = |i| ring.variable(i).scale(&(1 + rng.below(2 * attempt as u64) as i64).into());
                        ring.sum((0..fibre.unknowns).map(term).collect())
                    }
                };
                attempt += 1;
                let factors = fibre.eliminant_factors(&form)?;
                if let [(_, form_degree, 1)] = factors[..] {
                    is_prime = degree == Integer::from(form_degree);
                    continue;
                }
                for (factor, ..) in factors.into_iter().rev() {
                    pending.push(fibre.with_generators(&[factor])?);
                }
                break;
            }
            if is_prime {
                primes.push(fibre);
            }
        }
        Ok(primes)
    }
}
