//! Change of order for zero-dimensional ideals (Faugère, Gianni, Lazard and Mora, 1993).

use crate::algebra::{Algebra, Place};
use crate::exponents::{divides, raised};
use crate::{GroebnerField, Polys, shape, staircase};
use monic_domains::{Result, Ring, control};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

/// Beyond this many standard monomials, dense square matrices take gigabytes.
const MAX_DEGREE: i64 = 1 << 14;

/// Whether the ideal with these leading monomials is proper, zero-dimensional and small enough.
pub(crate) fn is_feasible(leads: &[Vec<u64>]) -> Result<bool> {
    let count = leads[0].len();
    if !staircase::is_finite(leads, count) {
        return Ok(false);
    }
    staircase::degree(leads, count).map(|degree| degree > 0 && degree <= MAX_DEGREE)
}

/// A combination of the new standard monomials, whose coordinates are 1 at `pivot` and 0 at earlier pivots.
struct Row<R: Ring> {
    pivot: usize,
    coordinates: Vec<R::Element>,
    combination: Vec<R::Element>,
}

/// The reduced basis in `goal`, given a reduced basis for which the change [is feasible](is_feasible).
#[inline(never)]
pub fn convert<R: GroebnerField>(basis: &[SparsePoly<R>], goal: &SparsePolyRing<R>) -> Result<Polys<R>> {
    let (field, count) = (goal.base(), goal.variable_count());
    let mut algebra = Algebra::new(basis[0].ring(), basis)?;
    if *goal.order() == MonomialOrder::Lex
        && field.has_bounded_elements()
        && let Some(converted) = shape::convert(&mut algebra, goal)?
    {
        return Ok(converted);
    }
    let (mut standard, mut vectors): (Vec<Vec<u64>>, Vec<Vec<R::Element>>) = (Vec::new(), Vec::new());
    let (mut rows, mut leads, mut converted) = (Vec::<Row<R>>::new(), Vec::<Vec<u64>>::new(), Vec::new());
    // Descending monomials, each with a variable and the standard monomial whose product it is.
    let mut candidates = vec![(vec![0; count], None::<(usize, usize)>)];
    while let Some((monomial, factors)) = candidates.pop() {
        if leads.iter().any(|lead| divides(lead, &monomial)) {
            continue;
        }
        control::report("FGLM", &[("monomials", standard.len() as u64), ("of", algebra.dimension() as u64)])?;
        let vector = match factors {
            Some((variable, parent)) => algebra.multiply(variable, &vectors[parent])?,
            None => algebra.coordinates(Place::Standard(0)),
        };
        let (mut rest, mut combination) = (vector.clone(), vec![field.zero(); standard.len()]);
        combination.push(field.one());
        for row in &rows {
            if !field.is_zero(&rest[row.pivot]) {
                control::poll()?;
                let factor = field.neg(&rest[row.pivot]);
                field.add_scaled(&mut rest[row.pivot..], &row.coordinates, &factor);
                field.add_scaled(&mut combination, &row.combination, &factor);
            }
        }
        let Some(pivot) = rest.iter().position(|c| !field.is_zero(c)) else {
            converted.push(SparsePoly::from_terms(goal, standard.iter().chain([&monomial]).zip(combination))?);
            leads.push(monomial);
            continue;
        };
        algebra.reserve(2)?;
        let inverse = field.inv(&rest[pivot])?;
        let [coordinates, combination] =
            [&rest[pivot..], &combination].map(|values| values.iter().map(|c| field.mul(c, &inverse)).collect());
        rows.push(Row { pivot, coordinates, combination });
        for variable in 0..count {
            let next = raised(&monomial, variable);
            if let Err(place) = candidates.binary_search_by(|(other, _)| goal.order().compare(&next, other)) {
                candidates.insert(place, (next, Some((variable, standard.len()))));
            }
        }
        standard.push(monomial);
        vectors.push(vector);
    }
    converted.reverse();
    Ok(converted)
}
