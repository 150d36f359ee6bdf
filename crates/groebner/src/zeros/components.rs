//! What a representation gives over QQ: its sets of conjugate points, and the polynomial of each coordinate.

use super::lift::lift;
use super::representation::{Scaled, UnivariateRepresentation};
use crate::IntegerPoly;
use crate::modular::Primes;
use crate::modular::images::Images;
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{
    CrtBasis, Field, IntegerRing, PrimeField, Rational, Result, Ring, SeededRng, ZZ, control, primes,
    rational_reconstruction,
};
use monic_euclid::modular::{Lucky, Step, Unlucky, until_settled};
use monic_factor::univariate::factor;
use monic_galois::Recurrence;
use monic_sparse::{SparsePoly, SparsePolyRing};

type Poly = DensePoly<PrimeField>;

impl UnivariateRepresentation {
    /// A representation, with the same form, for each irreducible factor of the eliminant.
    ///
    /// They ascend by multiplicity. The cost is that of factoring the eliminant.
    pub fn components(&self) -> Result<Vec<Self>> {
        let mut components = Vec::new();
        for (part, multiplicity) in &self.multiplicities {
            for (factor, _) in factor(part)?.factors {
                components.push(self.restricted(factor, *multiplicity)?);
            }
        }
        Ok(components)
    }

    /// The points of one primitive factor of the eliminant, which share this multiplicity.
    #[doc(hidden)]
    pub fn restricted(&self, factor: IntegerPoly, multiplicity: u64) -> Result<Self> {
        if factor.len() == self.eliminant.len() {
            return Ok(self.clone());
        }
        let degree = factor.len() - 1;
        let image = |field: PrimeField| {
            let Some((modulus, values)) = self.values_modulo(&factor, field, &self.numerators)? else {
                return Ok(None);
            };
            let derivative = factor.derivative().embed_in(&field);
            let mut image = Vec::new();
            for value in values {
                let numerator = modulus.mul(&value, &derivative)?;
                image.extend((0..degree).map(|i| numerator.coefficient(i)));
            }
            Ok(Some(image))
        };
        let outcome = until_settled(0.., |salt| match self.lift(salt, self.form.len(), &image)? {
            Ok((numerators, _)) if self.agrees_on(&factor, &numerators)? => Ok(Step::Done(numerators)),
            Ok(_) => Ok(Step::Skip(Unlucky::WitnessDisagrees)),
            Err(reason) => Ok(Step::Skip(reason)),
        });
        let numerators = outcome?.map_err(Unlucky::into_error)?;
        let multiplicities = vec![(factor.clone(), multiplicity)];
        Ok(Self { form: self.form.clone(), eliminant: factor, numerators, multiplicities })
    }

    /// Whether these numerators over the derivative of a factor give the same points.
    fn agrees_on(&self, factor: &IntegerPoly, numerators: &[Scaled]) -> Result<bool> {
        // As f′ = cofactor · factor′ at the roots, the old numerator is the new one times the cofactor.
        let cofactor = self.eliminant.exact_div(factor)?;
        for (old, new) in self.numerators.iter().zip(numerators) {
            let difference = old.numer.scale(&new.denom) - new.numer.checked_mul(&cofactor)?.scale(&old.denom);
            if difference.try_exact_div(factor)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For each coordinate, the rational value that it has at all roots of a factor of the eliminant, if there is one.
    #[doc(hidden)]
    pub fn constant_coordinates(&self, factor: &IntegerPoly) -> Result<Vec<Option<Rational>>> {
        let mut constants = vec![None; self.form.len()];
        let mut open: Vec<usize> = (0..self.form.len()).collect();
        let mut fields = Vec::new();
        let mut residues = vec![Vec::new(); self.form.len()];
        // One prime disproves a constant, and an exact division proves one, so any primes will do.
        let outcome = until_settled(primes::below(1 << 49), |field| {
            let Some((_, values)) = self.values_modulo(factor, field, &self.numerators)? else {
                return Ok(Step::Skip(Unlucky::BadReduction));
            };
            fields.push(field);
            open.retain(|&variable| values[variable].is_constant());
            open.iter().for_each(|&variable| residues[variable].push(values[variable].coefficient(0)));
            if !open.is_empty() && !fields.len().is_power_of_two() {
                return Ok(Step::More);
            }
            let basis = CrtBasis::new(&fields)?;
            for &variable in &open {
                let residue = basis.combine(&residues[variable]);
                let Some(value) = rational_reconstruction(&residue, basis.modulus()) else { continue };
                let Scaled { numer, denom } = &self.numerators[variable];
                let excess = numer.scale(value.denom()) - self.eliminant.derivative().scale(&(value.numer() * denom));
                constants[variable] = excess.try_exact_div(factor)?.map(|_| value);
            }
            open.retain(|&variable| constants[variable].is_none());
            Ok(if open.is_empty() { Step::Done(()) } else { Step::More })
        });
        outcome?.map_err(Unlucky::into_error)?;
        Ok(constants)
    }

    /// The primitive square-free polynomial whose roots are the values of one coordinate.
    ///
    /// For one of the [components](Self::components), it is that coordinate's minimal polynomial. It is found modulo
    /// many primes, each at the cost of 2D products of polynomials, and confirmed by one more. It fails if there is no
    /// such variable.
    pub fn coordinate_polynomial(&self, variable: usize) -> Result<DensePoly<IntegerRing>> {
        self.integer_numerator(variable)?;
        if self.form.iter().enumerate().all(|(i, &c)| c == i64::from(i == variable)) {
            return Ok(self.eliminant.clone());
        }
        let count = self.point_count();
        let image = |field: PrimeField| {
            let numerator = &self.numerators[variable..=variable];
            let Some((modulus, values)) = self.values_modulo(&self.eliminant, field, numerator)? else {
                return Ok(None);
            };
            let value = modulus.prepare(&values[0])?;
            let mut rng = SeededRng::new(field.modulus());
            let function: Vec<u64> = (0..count).map(|_| rng.below(field.modulus())).collect();
            let mut power = DensePoly::one(field);
            let mut sequence = Vec::new();
            for _ in 0..2 * count {
                control::poll()?;
                sequence.push(field.dot(power.coefficients(), &function));
                power = modulus.mul_prepared(&power, &value)?;
            }
            let mut minimal = Recurrence::of(&field, sequence)?.minimal().into_coefficients();
            minimal.pop();
            Ok(Some(minimal).filter(|lower_terms| !lower_terms.is_empty()))
        };
        let outcome = until_settled(0.., |salt| self.lift(salt, 1, &image).map(Step::done_if_lucky));
        let (mut lifted, degree) = outcome?.map_err(Unlucky::into_error)?;
        Ok(lifted.remove(0).with_leading_term(degree))
    }

    /// The eliminant modulo a prime, or a factor of it, with the coordinates of these numerators as polynomials.
    ///
    /// It is `None` if the prime is unlucky.
    fn values_modulo(
        &self,
        factor: &IntegerPoly,
        field: PrimeField,
        numerators: &[Scaled],
    ) -> Result<Option<(PolyModulus<PrimeField>, Vec<Poly>)>> {
        let image = factor.embed_in(&field);
        if image.len() < factor.len() || numerators.iter().any(|g| field.embed(&g.denom) == 0) {
            return Ok(None);
        }
        let modulus = PolyModulus::new(&image.monic()?)?;
        let derivative = modulus.reduce(self.eliminant.embed_in(&field).derivative())?;
        let [inverse, common] = monic_galois::half_gcdex(&derivative, modulus.poly())?;
        if !common.is_one() {
            return Ok(None);
        }
        let mut values = Vec::new();
        for g in numerators {
            let numerator = g.numer.embed_in(&field).scale(&field.inv(&field.embed(&g.denom))?);
            values.push(modulus.mul(&modulus.reduce(numerator)?, &inverse)?);
        }
        Ok(Some((modulus, values)))
    }

    /// Reconstructs `count` polynomials from `image`, and tells how many coefficients the image has for each.
    fn lift(
        &self,
        salt: u64,
        count: usize,
        image: &(dyn Fn(PrimeField) -> Result<Option<Vec<u64>>> + Sync),
    ) -> Result<Lucky<(Vec<Scaled>, usize)>> {
        let seed = [SparsePoly::from_dense(&SparsePolyRing::anonymous(ZZ, 1), 0, &self.eliminant)?];
        let mut primes = Primes::new(&seed, salt);
        let field = primes.draw().0;
        let Some(witness) = image(field)? else { return Ok(Err(Unlucky::BadReduction)) };
        let total = witness.len();
        let len = total / count;
        let image = |field, _| Ok(image(field)?.filter(|values| values.len() == total).ok_or(Unlucky::OtherShape));
        Ok(lift(Images::new((field, witness)), len, &mut || primes.draw(), &image)?.map(|polys| (polys, len)))
    }
}
