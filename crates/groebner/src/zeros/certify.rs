//! A proof of a representation, by substitution and a count.
//!
//! Substitution shows that the roots of the eliminant give distinct zeros. If they are as many as the degree of a
//! proved basis, they are all. Otherwise the representation's own equations must be nilpotent modulo the ideal.

use super::border::Recipe;
use super::modular;
use super::representation::{UnivariateRepresentation, Zeros};
use crate::algebra::{Algebra, Place};
use crate::modular::{Primes, primitive_multiples};
use crate::{GroebnerBasis, IntegerPoly, Polys};
use monic_dense::DensePoly;
use monic_domains::{Integer, PrimeField, QQ, Rational, RationalField, Result, Ring, ZZ, control, parallel};
use monic_euclid::univariate::is_square_free;
use monic_sparse::SparsePoly;

/// Points from which substitution repays threads.
const PARALLEL_POINTS: usize = 16;

/// The zeros of generators in grevlex, given their proved basis.
pub(super) fn proved_zeros(
    basis: &GroebnerBasis<RationalField>,
    generators: &[SparsePoly<RationalField>],
) -> Result<Zeros> {
    match basis.dimension()? {
        None => return Ok(Zeros::Empty),
        Some(0) => {}
        Some(dimension) => return Ok(Zeros::Infinite { dimension }),
    }
    let mut salt = 0;
    loop {
        if let Zeros::Finite(candidate) = modular::zeros(generators, salt)?
            && is_proved(&candidate, basis, generators, salt)?
        {
            return Ok(Zeros::Finite(candidate));
        }
        salt += 1;
    }
}

fn is_proved(
    candidate: &UnivariateRepresentation,
    basis: &GroebnerBasis<RationalField>,
    generators: &[SparsePoly<RationalField>],
    salt: u64,
) -> Result<bool> {
    let count: u64 = candidate.multiplicities.iter().map(|(part, k)| (part.len() as u64 - 1) * k).sum();
    if basis.degree()? != Integer::from(count) || !are_distinct_zeros(candidate, generators)? {
        return Ok(false);
    }
    Ok(count == candidate.point_count() as u64
        || has_every_zero(candidate, basis)? && has_multiplicities(candidate, basis, salt)?)
}

/// A point with polynomial coordinates, over one denominator.
struct Point {
    numerators: Vec<IntegerPoly>,
    denominator: IntegerPoly,
}

impl Point {
    fn new(candidate: &UnivariateRepresentation) -> Self {
        let common = candidate.numerators.iter().fold(Integer::ONE, |lcm, scaled| lcm.lcm(&scaled.denom));
        let numerators = candidate.numerators.iter().map(|g| g.numer.scale(&common.div_by_factor(&g.denom))).collect();
        Self { numerators, denominator: candidate.eliminant.derivative().scale(&common) }
    }

    /// The value of some terms of at most this total degree, times that power of the denominator.
    ///
    /// It is Horner's rule in the first variable that occurs. `powers` are those of the denominator.
    fn value(&self, terms: Vec<(Vec<u64>, &Integer)>, degree: usize, powers: &[IntegerPoly]) -> Result<IntegerPoly> {
        let mut levels = Vec::new();
        let mut rest = terms;
        let mut degree = degree;
        // Each level is `variable · (the next level) + (terms without the variable)`.
        while let Some(variable) = (0..self.numerators.len()).find(|&i| rest.iter().any(|term| term.0[i] > 0)) {
            control::poll()?;
            let (mut multiples, others): (Vec<_>, Vec<_>) = rest.into_iter().partition(|term| term.0[variable] > 0);
            levels.push((variable, self.value(others, degree, powers)?));
            multiples.iter_mut().for_each(|term| term.0[variable] -= 1);
            rest = multiples;
            degree -= 1;
        }
        let mut value = rest.first().map_or(DensePoly::zero(ZZ), |(_, constant)| powers[degree].scale(constant));
        for (variable, others) in levels.into_iter().rev() {
            value = value.checked_mul(&self.numerators[variable])? + others;
        }
        Ok(value)
    }
}

fn are_distinct_zeros(candidate: &UnivariateRepresentation, generators: &[SparsePoly<RationalField>]) -> Result<bool> {
    let eliminant = &candidate.eliminant;
    let point = Point::new(candidate);
    // The form must take each point back to its root.
    let mut form_less_root = -point.denominator.shift_left(1);
    for (numerator, &c) in point.numerators.iter().zip(&candidate.form) {
        form_less_root += numerator.scale(&c.into());
    }
    if form_less_root.try_exact_div(eliminant)?.is_none() || !is_square_free(eliminant)? {
        return Ok(false);
    }
    let generators = primitive_multiples(generators)?;
    let mut powers = vec![DensePoly::one(ZZ)];
    for power in 0..generators.iter().filter_map(SparsePoly::total_degree).max().unwrap_or(0) {
        powers.push(powers[power as usize].checked_mul(&point.denominator)?);
    }
    let verdicts = parallel::try_map(eliminant.len() > PARALLEL_POINTS, &generators, |f| {
        let value = point.value(f.terms().collect(), f.total_degree().unwrap_or(0) as usize, &powers)?;
        Ok(value.try_exact_div(eliminant)?.is_some())
    })?;
    Ok(!verdicts.contains(&false))
}

/// The product of a vector of the quotient ring and a polynomial in the form.
fn times_poly(
    algebra: &mut Algebra<'_, RationalField>,
    form: &[i64],
    poly: &IntegerPoly,
    vector: &[Rational],
) -> Result<Vec<Rational>> {
    let mut sum = vec![Rational::ZERO; vector.len()];
    for c in poly.coefficients().iter().rev() {
        control::poll()?;
        let mut next = vec![Rational::ZERO; vector.len()];
        for (variable, &weight) in form.iter().enumerate().filter(|(_, weight)| **weight != 0) {
            QQ.add_scaled(&mut next, &algebra.multiply(variable, &sum)?, &weight.into());
        }
        QQ.add_scaled(&mut next, vector, &c.clone().into());
        sum = next;
    }
    Ok(sum)
}

/// Whether `f(t)` and each `f′(t)·xᵢ − gᵢ(t)` are nilpotent, and so vanish at every zero.
fn has_every_zero(candidate: &UnivariateRepresentation, basis: &GroebnerBasis<RationalField>) -> Result<bool> {
    let mut algebra = Algebra::new(&basis.ring, &basis.polys)?;
    let one = algebra.coordinates(Place::Standard(0));
    let point = Point::new(candidate);
    let form = &candidate.form;
    let greatest = candidate.multiplicities.iter().map(|(_, multiplicity)| *multiplicity).max().unwrap_or(1);
    let is_zero = |vector: &[Rational]| vector.iter().all(Rational::is_zero);
    for variable in (0..form.len()).map(Some).chain([None]) {
        let mut power = one.clone();
        for _ in 0..greatest {
            power = match variable {
                None => times_poly(&mut algebra, form, &candidate.eliminant, &power)?,
                Some(variable) => {
                    let multiple = algebra.multiply(variable, &power)?;
                    let mut product = times_poly(&mut algebra, form, &point.denominator, &multiple)?;
                    let subtrahend = times_poly(&mut algebra, form, &point.numerators[variable], &power)?;
                    QQ.add_scaled(&mut product, &subtrahend, &Rational::from(-1));
                    product
                }
            };
            if is_zero(&power) {
                break;
            }
        }
        if !is_zero(&power) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the multiplicities are right. The characteristic polynomial of the form has the same roots as the
/// eliminant, so one prime that keeps them apart shows their exponents.
fn has_multiplicities(
    candidate: &UnivariateRepresentation,
    basis: &GroebnerBasis<RationalField>,
    salt: u64,
) -> Result<bool> {
    let integral = primitive_multiples(&basis.polys)?;
    let field = Primes::new(&integral, salt).draw().0;
    let image = integral.iter().map(|f| f.embed_in(&field).monic()).collect::<Result<Polys<PrimeField>>>()?;
    let recipe = Recipe::new(&mut Algebra::new(image[0].ring(), &image)?, &image, &candidate.form)?;
    let mut expected = DensePoly::one(field);
    for (part, multiplicity) in &candidate.multiplicities {
        expected = expected.checked_mul(&part.embed_in(&field).pow(*multiplicity)?)?;
    }
    Ok(is_square_free(&candidate.eliminant.embed_in(&field))?
        && modular::characteristic_polynomial(&recipe, &candidate.form, &image)? == Some(expected.monic()?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_sparse::{MonomialOrder, SparsePolyRing};

    #[test]
    fn wrong_candidates_are_rejected() {
        let ring = SparsePolyRing::new(QQ, &["x", "y"]).unwrap().with_order(MonomialOrder::GrevLex).unwrap();
        let parse = |system: [&str; 2]| system.map(|text| ring.parse(text).unwrap());
        let proves = |solved, claimed| {
            let Zeros::Finite(candidate) = modular::zeros(&parse(solved), 0).unwrap() else { panic!() };
            is_proved(&candidate, &GroebnerBasis::new(&ring, &parse(claimed)).unwrap(), &parse(claimed), 0).unwrap()
        };
        let system = ["x - y^2", "(y - 1)^2*(y - 2)"];
        assert!(proves(system, system));
        // Wrong points, a missing point, swapped multiplicities, and a point hidden behind another.
        assert!(!proves(["x - y", "y^2 - 2"], ["x + y", "y^2 - 2"]));
        assert!(!proves(system, ["x - y^2", "(y - 1)*(y - 3)*(y - 2)"]));
        assert!(!proves(system, ["x - y^2", "(y - 1)*(y - 2)^2"]));
        assert!(!proves(["x", "y^2"], ["x^2 - x", "y"]));
    }
}
