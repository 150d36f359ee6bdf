//! The choice of a separating form, modulo one prime.
//!
//! A form serves if its minimal polynomial has the degree of the ideal, or else the [`Shape`] of a random form's. Few
//! and small coefficients make the answer shorter and the matrices sparser, so the search starts with those.

use super::border::{Border, Recipe};
use super::image::{Sequences, Shape};
use super::operator::Operator;
use crate::algebra::Algebra;
use monic_domains::{PrimeField, Result, SeededRng, control};
use monic_sparse::SparsePoly;

/// Coefficients stay below this, and so below half of any prime in use.
const MAX_COEFFICIENT: u64 = 1 << 28;

pub(super) struct Choice {
    pub form: Vec<i64>,
    pub shape: Shape,
    pub recipe: Recipe,
    pub sequences: Sequences,
}

struct Candidate {
    form: Vec<i64>,
    shape: Shape,
    sequences: Sequences,
}

impl Candidate {
    fn new(border: &Border<'_>, form: Vec<i64>) -> Result<Option<Self>> {
        let Some(operator) = Operator::new(border, &form)? else { return Ok(None) };
        let sequences = Sequences::new(&operator, border.recipe.dimension)?;
        let shape = sequences.shape()?;
        control::report("separating form", &[("points", shape.points as u64), ("of", border.recipe.dimension as u64)])?;
        Ok(Some(Self { form, shape, sequences }))
    }

    fn random(border: &Border<'_>, bound: u64, rng: &mut SeededRng) -> Result<Option<Self>> {
        let form = border.recipe.variables.iter().map(|_| rng.below(2 * bound + 1) as i64 - bound as i64);
        Self::new(border, form.collect())
    }
}

fn coefficients(basis: &[SparsePoly<PrimeField>]) -> Vec<u64> {
    basis.iter().flat_map(SparsePoly::coefficients).copied().collect()
}

fn generic_shape_on(border: &Border<'_>) -> Result<Option<Shape>> {
    let mut rng = SeededRng::new(!border.field.modulus());
    Ok(Candidate::random(border, MAX_COEFFICIENT, &mut rng)?.map(|candidate| candidate.shape))
}

/// The shape of a random form, for a reduced basis of a zero-dimensional ideal.
pub(super) fn generic_shape(basis: &[SparsePoly<PrimeField>]) -> Result<Option<Shape>> {
    let ring = basis[0].ring();
    let recipe = Recipe::new(&mut Algebra::new(ring, basis)?, basis, &vec![1; ring.variable_count()])?;
    let Some(border) = Border::new(&recipe, *ring.base(), &coefficients(basis))? else { return Ok(None) };
    generic_shape_on(&border)
}

/// A form for a reduced basis of a zero-dimensional ideal, unless the prime or the random choices were unlucky.
pub(super) fn choose(basis: &[SparsePoly<PrimeField>]) -> Result<Option<Choice>> {
    let ring = basis[0].ring();
    let count = ring.variable_count();
    let coefficients = coefficients(basis);
    let mut algebra = Algebra::new(ring, basis)?;

    // In grevlex, the products with the last variable are mostly standard or leading monomials, which cost nothing.
    let last: Vec<i64> = (0..count).map(|variable| i64::from(variable + 1 == count)).collect();
    let mut recipe = Recipe::new(&mut algebra, basis, &last)?;
    let Some(border) = Border::new(&recipe, *ring.base(), &coefficients)? else { return Ok(None) };
    let Some(mut best) = Candidate::new(&border, last)? else { return Ok(None) };

    if best.shape.degree < recipe.dimension {
        let complete = Recipe::new(&mut algebra, basis, &vec![1; count])?;
        let Some(border) = Border::new(&complete, *ring.base(), &coefficients)? else { return Ok(None) };
        let Some(found) = search(&border, best)? else { return Ok(None) };
        best = found;
        recipe = Recipe::new(&mut algebra, basis, &best.form)?;
    }
    Ok(Some(Choice { form: best.form, shape: best.shape, recipe, sequences: best.sequences }))
}

/// Improves on the last variable until the shape is generic.
fn search(border: &Border<'_>, mut best: Candidate) -> Result<Option<Candidate>> {
    let Some(goal) = generic_shape_on(border)? else { return Ok(None) };
    let count = best.form.len();

    // Each variable joins if it helps. Symmetric systems need distinct coefficients: −1, 2, −3, and so on.
    let mut coefficient: i64 = -1;
    for variable in (0..count - 1).rev() {
        if best.shape >= goal {
            break;
        }
        let mut form = best.form.clone();
        form[variable] = coefficient;
        let Some(candidate) = Candidate::new(border, form)? else { return Ok(None) };
        if candidate.shape > best.shape {
            best = candidate;
            coefficient = -coefficient - coefficient.signum();
        }
    }

    let mut rng = SeededRng::default();
    let mut bound = count as u64;
    while best.shape < goal && bound <= MAX_COEFFICIENT {
        let Some(candidate) = Candidate::random(border, bound, &mut rng)? else { return Ok(None) };
        best = candidate;
        bound += bound.div_ceil(2);
    }
    Ok((best.shape == goal).then_some(best))
}
