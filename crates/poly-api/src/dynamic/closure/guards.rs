//! Proofs that what holds in the field still holds when parameters that may be dependent take their real values.
//!
//! Each guard passes at once if there is no doubt. Otherwise it passes on a proof in ball arithmetic, or fails.

use super::Closure;
use crate::dynamic::Sparse;
use monic_domains::{Result, Ring, SeededRng};
use monic_euclid::multivariate::resultant;
use monic_numberfield::constants::{are_coprime, has_rank, is_non_zero};
use monic_numberfield::normal::NormalForm;

/// The bits of the integers that stand in for the other generators when one is looked at.
const POINT_BITS: u64 = 16;
/// Beyond this degree, a sparse polynomial is not written out for a numerical test.
const DENSE_DEGREE: u64 = 1 << 10;

impl Closure {
    fn require(&self, proof: impl FnOnce() -> Result<bool>) -> Result<()> {
        match &self.doubt {
            Some(doubt) if !proof()? => Err(doubt.error()),
            _ => Ok(()),
        }
    }

    pub(super) fn require_non_zero(&self, value: &NormalForm) -> Result<()> {
        self.require(|| is_non_zero(value))
    }

    /// Fails unless a matrix over EX, which has the rank that `rank` finds over the field, really has that rank.
    pub fn require_rank(
        &self,
        rows: &dyn Fn() -> Vec<Vec<NormalForm>>,
        rank: &dyn Fn() -> Result<usize>,
    ) -> Result<()> {
        self.require(|| has_rank(&rows(), rank()?))
    }

    fn stays_non_zero(&self, f: &Sparse) -> Result<bool> {
        for c in f.coefficients() {
            if is_non_zero(&self.leave_value(c)?)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Fails unless a polynomial over the field stays non-zero.
    pub fn require_non_zero_poly(&self, f: &Sparse) -> Result<()> {
        self.require(|| self.stays_non_zero(f))
    }

    /// The coefficients in one generator, from degree 0 up, with fixed integers in place of the others.
    fn on_a_line(&self, f: &Sparse, variable: usize) -> Result<Vec<NormalForm>> {
        let mut rng = SeededRng::new(0);
        let mut image = f.clone();
        for other in (0..f.ring().variable_count()).filter(|&other| other != variable) {
            image = image.evaluate_variable(other, &self.field.embed(&rng.integer(POINT_BITS)))?;
        }
        image.to_dense(variable)?.coefficients().iter().map(|c| self.leave_value(c)).collect()
    }

    /// Whether no common factor that holds this generator appears.
    fn stay_coprime_in(&self, variable: usize, a: &Sparse, b: &Sparse) -> Result<bool> {
        let [Some(a_degree @ 1..), Some(b_degree @ 1..)] = [a, b].map(|f| f.degree(variable)) else { return Ok(true) };
        if a.total_degree().max(b.total_degree()) <= Some(DENSE_DEGREE) {
            let [f, g] = [self.on_a_line(a, variable)?, self.on_a_line(b, variable)?];
            let keep_degrees = f.len() as u64 > a_degree && g.len() as u64 > b_degree;
            if keep_degrees && is_non_zero(&g[g.len() - 1])? && are_coprime(&f, &g)? {
                return Ok(true);
            }
        }
        // Balls cannot show that a remainder's degree drops by more than one. The resultant needs no such step.
        self.stays_non_zero(&resultant(a, b, variable)?)
    }

    /// Fails unless two coprime polynomials over the field stay coprime.
    pub fn require_coprime(&self, a: &Sparse, b: &Sparse) -> Result<()> {
        (0..a.ring().variable_count()).try_for_each(|variable| self.require(|| self.stay_coprime_in(variable, a, b)))
    }

    /// Fails unless the product of square-free, coprime polynomials over the field stays square-free.
    pub fn require_square_free(&self, parts: &[&Sparse]) -> Result<()> {
        for (index, part) in parts.iter().enumerate().filter(|_| self.doubt.is_some()) {
            for variable in 0..part.ring().variable_count() {
                self.require(|| self.stay_coprime_in(variable, part, &part.derivative(variable)))?;
            }
            parts[..index].iter().try_for_each(|other| self.require_coprime(other, part))?;
        }
        Ok(())
    }
}
