//! Factoring over a simple extension K(a) in characteristic 0, by way of K (Trager, 1976).
//!
//! The norm of a polynomial is the product of its conjugates, and lies over K. If the polynomial is square-free, most
//! shifts of its variables by multiples of `a` make the norm square-free too. Then each irreducible factor of the norm
//! shares exactly one irreducible factor with the shifted polynomial.

use crate::SparseFactor;
use crate::multivariate::{Lifting, factor_with};
use monic_domains::{Integer, Result, control};
use monic_euclid::SparseGcd;
use monic_euclid::multivariate::{cofactors, square_free};
use monic_sparse::SparsePoly;

/// Polynomials over K(a) and over K, in one representation.
pub trait Extension {
    /// A polynomial over K(a).
    type Poly: Clone;
    /// A polynomial over K.
    type Norm;

    /// The multiple of `a` for each variable of `f` in this attempt. Only finitely many attempts may be bad.
    fn shifts(&self, f: &Self::Poly, attempt: u64) -> Vec<Integer>;

    /// `f` with `xᵢ + shifts[i]·a` in place of each variable.
    fn shifted(&self, f: &Self::Poly, shifts: &[Integer]) -> Result<Self::Poly>;

    /// The norm of `f`, if that is square-free.
    fn norm_if_square_free(&self, f: &Self::Poly) -> Result<Option<Self::Norm>>;

    /// The irreducible factors of a square-free norm, by ascending degree.
    fn factor_norm(&self, norm: &Self::Norm) -> Result<Vec<Self::Norm>>;

    /// The gcd of `f` and a polynomial over K, and the quotient of `f` by it.
    fn split(&self, f: &Self::Poly, divisor: &Self::Norm) -> Result<[Self::Poly; 2]>;

    /// `(s, g, n)` where `g`, which is the square-free `f` at `xᵢ - sᵢ·a`, has the square-free norm `n`.
    fn square_free_norm(&self, f: &Self::Poly, first_attempt: u64) -> Result<(Vec<Integer>, Self::Poly, Self::Norm)> {
        let mut attempt = first_attempt;
        loop {
            control::report("square-free norm", &[("shift", attempt)])?;
            let shifts = self.shifts(f, attempt);
            let shifted = self.shifted(f, &shifts.iter().map(|shift| -shift).collect::<Vec<_>>())?;
            if let Some(norm) = self.norm_if_square_free(&shifted)? {
                return Ok((shifts, shifted, norm));
            }
            attempt += 1;
        }
    }

    /// The irreducible factors of a square-free polynomial of positive degree, up to constants.
    fn factor_by_norm(&self, f: &Self::Poly, first_attempt: u64) -> Result<Vec<Self::Poly>> {
        let (shifts, mut rest, norm) = self.square_free_norm(f, first_attempt)?;
        let mut norm_factors = self.factor_norm(&norm)?;
        // The last and largest factor is what remains, and needs no gcd.
        norm_factors.pop();
        if norm_factors.is_empty() {
            return Ok(vec![f.clone()]);
        }
        let mut factors = Vec::new();
        for norm_factor in &norm_factors {
            let [common, quotient] = self.split(&rest, norm_factor)?;
            factors.push(common);
            rest = quotient;
        }
        factors.push(rest);
        factors.iter().map(|factor| self.shifted(factor, &shifts)).collect()
    }
}

/// The [`Extension`] of sparse polynomials, where `L` is K(a).
pub struct SparseExtension<'a, L: SparseGcd, K: SparseFactor> {
    /// The element `a`.
    pub generator: L::Element,
    /// The inclusion of K.
    pub embed: &'a dyn Fn(&K::Element) -> L::Element,
    /// The product of the conjugates.
    pub norm: &'a dyn Fn(&SparsePoly<L>) -> Result<SparsePoly<K>>,
    /// This many attempts, at least one, shift the first variable alone, which keeps a polynomial sparse.
    pub sparse_shifts: u64,
    /// How norms are factored.
    pub lifting: Lifting,
}

/// Whether `f` is not 0, and has no repeated factor.
pub fn is_square_free<R: SparseGcd>(f: &SparsePoly<R>) -> Result<bool> {
    Ok(!f.is_zero() && square_free(f)?.factors.iter().all(|(_, multiplicity)| *multiplicity == 1))
}

impl<L: SparseGcd, K: SparseFactor> Extension for SparseExtension<'_, L, K> {
    type Poly = SparsePoly<L>;
    type Norm = SparsePoly<K>;

    fn shifts(&self, f: &Self::Poly, attempt: u64) -> Vec<Integer> {
        // The bad shifts lie in finitely many hyperplanes, and the curve (s, s², …) leaves each.
        let coordinate = |i: u32| match attempt.checked_sub(self.sparse_shifts) {
            None => Integer::from(if i == 0 { attempt } else { 0 }),
            Some(step) => Integer::from(step + 1).pow(i + 1),
        };
        (0..f.ring().variable_count() as u32).map(coordinate).collect()
    }

    fn shifted(&self, f: &Self::Poly, shifts: &[Integer]) -> Result<Self::Poly> {
        let ring = f.ring();
        let field = f.base();
        let mut shifted = f.clone();
        for (variable, shift) in shifts.iter().enumerate().filter(|(_, shift)| !shift.is_zero()) {
            let offset = ring.constant(field.mul(&self.generator, &field.embed(shift)));
            shifted = shifted.substitute(variable, &(ring.variable(variable) + offset))?;
        }
        Ok(shifted)
    }

    fn norm_if_square_free(&self, f: &Self::Poly) -> Result<Option<Self::Norm>> {
        let norm = (self.norm)(f)?;
        Ok(is_square_free(&norm)?.then_some(norm))
    }

    fn factor_norm(&self, norm: &Self::Norm) -> Result<Vec<Self::Norm>> {
        Ok(factor_with(norm, self.lifting)?.factors.into_iter().map(|(factor, _)| factor).collect())
    }

    fn split(&self, f: &Self::Poly, divisor: &Self::Norm) -> Result<[Self::Poly; 2]> {
        let [common, quotient, _] = cofactors(f, &divisor.map(f.ring(), self.embed))?;
        debug_assert!(!common.is_constant() && !quotient.is_constant(), "each factor of the norm has its own factor");
        Ok([common, quotient])
    }
}
