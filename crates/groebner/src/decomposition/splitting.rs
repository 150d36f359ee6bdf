//! The prime ideals above a fibre of dimension 0 (Gianni, Trager and Zacharias, 1988).
//!
//! A [`Sample`] proves a fibre prime, or shows how to split it. The minimal polynomial of some unknown has a repeated
//! factor unless the fibre is radical. A radical one that is not prime is split by the factors of the characteristic
//! polynomial of almost any linear form.

use super::annihilator::annihilator;
use super::fibre::{Fibre, block_ring};
use super::sample::{Sample, Verdict};
use super::{Basis, Poly};
use crate::staircase;
use crate::strategy::rearrange;
use monic_domains::{Rational, RationalField, Result, Ring, SeededRng};
use monic_factor::multivariate::factor;
use monic_matrix::DenseMatrix;
use monic_sparse::{MonomialOrder, SparsePolyRing};

/// The first sample takes values up to this. Few of them are special, as a square is, and the numbers stay short.
const FIRST_RANGE: u64 = 1 << 10;

impl Fibre {
    /// The factors of the minimal polynomial of a linear form over the rational functions, each with its
    /// multiplicity, and with the form put in for its variable.
    fn eliminant_factors(&self, form: &Poly) -> Result<Vec<(Poly, u64)>> {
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
            if factor.degree(unknowns) > Some(0) {
                let value = factor.substitute(unknowns, &widen(form)?)?;
                let value = rearrange(&value, &self.basis.ring, |i| Some(if i < unknowns { i } else { i + 1 }))?;
                factors.push((value, multiplicity));
            }
        }
        Ok(factors)
    }

    /// The matrix of the product with `form` on the standard monomials, unless an entry would be a fraction.
    fn multiplication_matrix(&self, form: &Poly) -> Result<Option<DenseMatrix<SparsePolyRing<RationalField>>>> {
        let ring = &self.basis.ring;
        let standard = staircase::monomials(&self.leads(), self.unknowns, &MonomialOrder::GrevLex)?;
        let mut matrix = DenseMatrix::zero(ring.clone(), standard.len(), standard.len())?;
        for (column, monomial) in standard.iter().enumerate() {
            let exponents = [&monomial[..], &vec![0; self.count() - self.unknowns]].concat();
            let product = self.basis.normal_form(&ring.term(&exponents, Rational::ONE)?.checked_mul(form)?)?;
            for (monomial, entry) in self.terms(&product)? {
                let Some(row) = standard.iter().position(|other| *other == monomial) else { return Ok(None) };
                matrix[(row, column)] = entry;
            }
        }
        Ok(Some(matrix))
    }

    /// The distinct factors of the characteristic polynomial of a multiple of `form`, with that multiple put in, and
    /// reduced by `ideal`, which is the fibre in any order.
    fn characteristic_factors(&self, form: &Poly, ideal: &Basis) -> Result<Vec<Poly>> {
        let ring = &self.basis.ring;
        let denominator = ring.product(self.exceptions()?);
        let mut form = form.clone();
        let matrix = loop {
            match self.multiplication_matrix(&form)? {
                Some(matrix) => break matrix,
                None => form = form.checked_mul(&denominator)?,
            }
        };
        // No unknown occurs in the coefficients, so the first can stand for the form.
        let characteristic = matrix.characteristic_polynomial()?.evaluate(&ring.variable(0));
        let form = form.to_ring(&ideal.ring)?;
        let value = |factor: &Poly| {
            let mut value = ideal.ring.zero();
            let mut degree = factor.degree(0).unwrap_or(0);
            for (monomial, c) in self.terms(factor)? {
                for _ in monomial[0]..degree {
                    value = ideal.normal_form(&value.checked_mul(&form)?)?;
                }
                value += c.to_ring(&ideal.ring)?;
                degree = monomial[0];
            }
            // An irreducible factor has a constant term, unless it is the form itself.
            ideal.normal_form(&value.checked_mul(&form.pow(degree)?)?)
        };
        factor(&characteristic)?.factors.iter().map(|(factor, _)| value(factor)).collect()
    }

    /// The projection onto the unknowns that occur in `form`. The others are set to 0.
    fn projected(&self, form: &Poly) -> Result<Self> {
        let unused: Vec<_> = (0..self.unknowns).filter(|&unknown| form.degree(unknown) == Some(0)).collect();
        if unused.is_empty() {
            return Ok(self.clone());
        }
        let mut generators = self.basis.eliminate(&unused)?.polys;
        generators.extend(unused.iter().map(|&unknown| self.basis.ring.variable(unknown)));
        self.of(&generators)
    }

    /// [`Self::splitters`] of a radical fibre, unless the values of the form are all conjugate.
    fn short_splitters(&self, form: &Poly) -> Result<Option<Vec<Poly>>> {
        let ideal = self.basis.to_order(MonomialOrder::GrevLex)?;
        let factors = self.characteristic_factors(form, &ideal)?;
        if factors.len() == 1 {
            return Ok(None);
        }
        let mut splitters = Vec::new();
        for factor in &factors {
            // Whatever annihilates all the other factors vanishes wherever this one does.
            let mut others = factors.iter().filter(|other| *other != factor);
            let cofactor =
                others.try_fold(ideal.ring.one(), |so_far, other| ideal.normal_form(&so_far.checked_mul(other)?))?;
            let shorter = annihilator(&ideal, &cofactor, factor.total_degree().unwrap_or(0))?;
            splitters.push(shorter.as_ref().unwrap_or(factor).to_ring(&self.basis.ring)?);
        }
        Ok(Some(splitters))
    }

    /// The factors of the minimal polynomial of the first unknown for which it is not irreducible.
    fn splitters_in_one_unknown(&self, unknowns: &[Poly]) -> Result<Option<Vec<Poly>>> {
        for unknown in unknowns {
            let factors = self.eliminant_factors(unknown)?;
            if !matches!(factors[..], [(_, 1)]) {
                return Ok(Some(factors.into_iter().map(|(factor, _)| factor).collect()));
            }
        }
        Ok(None)
    }

    /// Polynomials outside a saturated fibre, of which one vanishes at each zero. There are none if it is prime.
    fn splitters(&self, rng: &mut SeededRng) -> Result<Vec<Poly>> {
        if self.degree()?.is_one() {
            return Ok(Vec::new());
        }
        let unknowns: Vec<_> = (0..self.unknowns).rev().map(|variable| self.basis.ring.variable(variable)).collect();
        // Only a sample at special values has no outcome, and those are ever rarer as the range grows.
        let mut range = FIRST_RANGE;
        loop {
            let splitters = match Sample::new(self, range, rng)?.map(|sample| sample.verdict(rng)).transpose()? {
                Some(Verdict::Prime) => Some(Vec::new()),
                Some(Verdict::NotRadical) => self.splitters_in_one_unknown(&unknowns)?,
                Some(Verdict::SplitBy(form)) if form.len() == 1 => self.splitters_in_one_unknown(&[form])?,
                Some(Verdict::SplitBy(form)) => self.projected(&form)?.short_splitters(&form)?,
                None => None,
            };
            match splitters {
                Some(splitters) => return Ok(splitters),
                None => range = range.saturating_mul(2),
            }
        }
    }

    /// The prime ideals, saturated.
    pub fn primes(self) -> Result<Vec<Self>> {
        let mut primes = Vec::new();
        let mut pending = vec![self];
        let mut seen = Vec::new();
        let mut rng = SeededRng::default();
        while let Some(fibre) = pending.pop() {
            let fibre = fibre.saturated()?;
            // Two splitters may vanish on the same component.
            if seen.contains(&fibre.basis) {
                continue;
            }
            seen.push(fibre.basis.clone());
            let splitters = fibre.splitters(&mut rng)?;
            for f in splitters.iter().rev() {
                pending.push(fibre.with_generators(std::slice::from_ref(f))?);
            }
            if splitters.is_empty() {
                primes.push(fibre);
            }
        }
        Ok(primes)
    }
}
