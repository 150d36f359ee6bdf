//! The choice of the variables that become parameters.
//!
//! The leading monomials show some independent variables, but often not those over which the ideal has the fewest
//! zeros, and splitting costs a high power of that number. So each is tried in exchange for another variable, on a
//! random fibre modulo a prime.

use super::Basis;
use crate::reduction::leads;
use crate::staircase;
use monic_domains::{Integer, PrimeField, Result, SeededRng};
use monic_sparse::SparsePoly;

/// Below this degree, splitting costs less than the search would.
const SEARCHED_DEGREE: i64 = 16;
const PRIME: u64 = (1 << 31) - 1;

/// The number of zeros at random values of the parameters, if there are some, and finitely many.
fn fibre_degree(ideal: &Basis, parameters: &[usize], rng: &mut SeededRng) -> Result<Option<Integer>> {
    let field = PrimeField::new(PRIME)?;
    let ring = ideal.ring.with_base(field);
    let mut generators: Vec<SparsePoly<_>> =
        ideal.polys.iter().map(|f| f.clear_denominators().1.embed_in(&field)).collect();
    for &parameter in parameters {
        let value = rng.below(PRIME);
        generators = generators.iter().map(|f| f.evaluate_variable(parameter, &value)).collect::<Result<_>>()?;
        generators.push(ring.variable(parameter));
    }
    let fibre = ideal.options.basis(&ring, &generators)?;
    (fibre.dimension()? == Some(0)).then(|| fibre.degree()).transpose()
}

/// As many variables as the dimension, ascending, that are surely independent modulo the ideal.
pub(super) fn plain(ideal: &Basis) -> Result<Vec<usize>> {
    staircase::independent_variables(&leads(&ideal.polys), ideal.ring.variable_count())
}

/// Variables with a small fibre. They are independent too, unless the prime or the values are unlucky.
pub(super) fn improved(ideal: &Basis) -> Result<Vec<usize>> {
    let mut parameters = plain(ideal)?;
    if ideal.degree()? < SEARCHED_DEGREE {
        return Ok(parameters);
    }
    let rng = &mut SeededRng::default();
    let Some(mut least) = fibre_degree(ideal, &parameters, rng)? else { return Ok(parameters) };
    for variable in 0..ideal.ring.variable_count() {
        for place in 0..parameters.len() {
            if least < SEARCHED_DEGREE || parameters.contains(&variable) {
                break;
            }
            let mut exchanged = parameters.clone();
            exchanged[place] = variable;
            if let Some(degree) = fibre_degree(ideal, &exchanged, rng)?.filter(|degree| *degree < least) {
                least = degree;
                parameters = exchanged;
            }
        }
    }
    parameters.sort_unstable();
    Ok(parameters)
}
