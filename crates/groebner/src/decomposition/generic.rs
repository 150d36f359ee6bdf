//! The zeros of a system with parameters, for all but special values of those.

use super::Poly;
use super::fibre::{Fibre, add_factors};
use crate::GroebnerOptions;
use crate::strategy::rearrange;
use monic_domains::{Integer, RationalField, Result};
use monic_euclid::multivariate::gcd_of_all;
use monic_sparse::{MonomialOrder, SparsePolyRing};

/// Zeros that are conjugate over the rational functions in the parameters.
#[derive(Clone, Debug)]
pub struct TriangularSet {
    /// For each unknown, its minimal polynomial over the later ones. The leading coefficient has only parameters.
    pub polys: Vec<Poly>,
    /// The multiplicity of each zero.
    pub multiplicity: u64,
}

/// The zeros at those values of the parameters where none of `non_zero` vanishes.
#[derive(Clone, Debug)]
pub struct GenericZeros {
    /// Irreducible polynomials in the parameters.
    pub non_zero: Vec<Poly>,
    /// The dimension of the set of zeros, or `None` if it is empty.
    pub dimension: Option<usize>,
    /// The zeros, if the dimension is 0.
    pub sets: Vec<TriangularSet>,
}

impl GenericZeros {
    /// Solves for the first `unknowns` variables of the ring.
    pub fn new(
        options: GroebnerOptions,
        ring: &SparsePolyRing<RationalField>,
        generators: &[Poly],
        unknowns: usize,
    ) -> Result<Self> {
        let sizes = [unknowns, ring.variable_count()];
        let back = |polys: &[Poly]| polys.iter().map(|f| rearrange(f, ring, Some)).collect::<Result<Vec<_>>>();
        let fibre = Fibre::new(options, generators, sizes, MonomialOrder::GrevLex)?;
        let mut zeros = Self { non_zero: Vec::new(), dimension: fibre.dimension()?, sets: Vec::new() };
        back(&fibre.exceptions()?)?.iter().try_for_each(|f| add_factors(&mut zeros.non_zero, f))?;
        if zeros.dimension != Some(0) {
            return Ok(zeros);
        }
        // A single zero needs no splitting, and its basis is triangular in any order.
        let is_single = fibre.degree()?.is_one();
        let fibre = if is_single { fibre } else { fibre.saturated()? };
        let primes = if is_single { vec![fibre.clone()] } else { fibre.clone().primes()? };
        let mut excess = fibre.degree()?;
        for prime in &primes {
            excess -= prime.degree()?;
        }
        for prime in &primes {
            let degree = match excess.to_u64() {
                Some(0) => prime.degree()?,
                _ if primes.len() == 1 => fibre.degree()?,
                _ => local_degree(&fibre, prime)?,
            };
            let multiplicity = (degree / prime.degree()?).to_u64().unwrap_or(u64::MAX);
            let lex = if is_single {
                prime.clone()
            } else {
                Fibre::new(options, &prime.basis.polys, sizes, MonomialOrder::Lex)?
            };
            let polys = reduced(&lex)?;
            for f in &polys {
                add_factors(&mut zeros.non_zero, &back(&lex.coefficients(f)?[..1])?[0])?;
            }
            zeros.sets.push(TriangularSet { polys: back(&polys)?, multiplicity });
        }
        Ok(zeros)
    }
}

/// The degree of the part of a fibre at one of its primes: high powers of the prime's generators cut out just that.
fn local_degree(fibre: &Fibre, prime: &Fibre) -> Result<Integer> {
    let mut degree = prime.degree()?;
    let mut exponent = 2;
    loop {
        let powers = prime.minimal.iter().map(|f| f.pow(exponent)).collect::<Result<Vec<_>>>()?;
        let next = fibre.with_generators(&powers)?.degree()?;
        if next == degree {
            return Ok(degree);
        }
        degree = next;
        exponent *= 2;
    }
}

/// The triangular basis of a prime fibre in lex, first unknown first, with each element reduced and primitive.
fn reduced(fibre: &Fibre) -> Result<Vec<Poly>> {
    let mut polys: Vec<Poly> = Vec::new();
    for f in &fibre.minimal {
        let mut f = f.clone();
        for (index, later) in polys.iter().enumerate().rev() {
            f = f.pseudo_rem(later, fibre.unknowns - 1 - index)?;
        }
        if let Some(content) = gcd_of_all(fibre.coefficients(&f)?)? {
            f = f.exact_div(&content)?;
        }
        polys.push(f.monic()?.clear_denominators().1.embed_in(f.base()));
    }
    polys.reverse();
    Ok(polys)
}
