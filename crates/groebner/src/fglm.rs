//! Change of order for zero-dimensional ideals (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! The quotient by the ideal is a vector space of finite dimension D, in which the old basis gives every monomial
//! coordinates. Monomials are visited in ascending new order. One whose coordinates are independent of all earlier ones
//! is standard. Otherwise the dependence is a polynomial of the ideal, with that monomial leading and only standard ones
//! after it: an element of the new reduced basis. For n variables this takes O(n·D³) operations.
//!
//! Here "standard" always refers to the new order, and coordinates to the old one. A divisor of a standard monomial is
//! standard. So only a variable times one needs a visit, and one multiplication in the quotient gives its coordinates.
//! The invariant: every monomial below the next candidate is standard, or a multiple of a leading monomial found.

use crate::algebra::{Algebra, Place};
use crate::exponents::{divides, raised};
use crate::{GroebnerField, Polys, shape, staircase};
use monic_domains::{Result, control};
use monic_galois::linear::Span;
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

/// A monomial to visit: 1, or a variable times a standard monomial.
struct Candidate {
    monomial: Vec<u64>,
    origin: Option<Origin>,
}

/// The two factors of a candidate.
struct Origin {
    variable: usize,
    /// The index of the standard monomial.
    parent: usize,
}

/// Adds the multiples of a new standard monomial by each variable. The candidates descend, so the least is last.
fn add_multiples(candidates: &mut Vec<Candidate>, order: &MonomialOrder, standard: &[u64], parent: usize) {
    for variable in 0..standard.len() {
        let monomial = raised(standard, variable);
        // A monomial may have several parents, and any one of them gives its coordinates.
        if let Err(place) = candidates.binary_search_by(|other| order.compare(&monomial, &other.monomial)) {
            candidates.insert(place, Candidate { monomial, origin: Some(Origin { variable, parent }) });
        }
    }
}

/// The reduced basis in `goal`, given a reduced basis of a proper zero-dimensional ideal.
#[inline(never)]
pub fn convert<R: GroebnerField>(basis: &[SparsePoly<R>], goal: &SparsePolyRing<R>) -> Result<Polys<R>> {
    let field = goal.base();
    let mut algebra = Algebra::new(basis[0].ring(), basis)?;
    // Most ideals have a lex basis of a shape that one sequence of powers reveals. Its terms swell unless elements are
    // bounded.
    if *goal.order() == MonomialOrder::Lex
        && field.has_bounded_elements()
        && let Some(converted) = shape::convert(&mut algebra, goal)?
    {
        return Ok(converted);
    }
    walk_monomials(&mut algebra, goal)
}

/// The walk in ascending new order. It ends because at most D monomials are independent.
fn walk_monomials<R: GroebnerField>(algebra: &mut Algebra<'_, R>, goal: &SparsePolyRing<R>) -> Result<Polys<R>> {
    let field = goal.base();
    let mut standard: Vec<Vec<u64>> = Vec::new();
    let mut standard_coordinates: Vec<Vec<R::Element>> = Vec::new();
    let mut span = Span::new(field, algebra.dimension());
    let mut leads: Vec<Vec<u64>> = Vec::new();
    let mut converted = Vec::new();
    let mut candidates = vec![Candidate { monomial: vec![0; goal.variable_count()], origin: None }];
    while let Some(Candidate { monomial, origin }) = candidates.pop() {
        // A multiple of a leading monomial is not standard, and leads no element of a reduced basis.
        if leads.iter().any(|lead| divides(lead, &monomial)) {
            continue;
        }
        control::report("FGLM", &[("monomials", standard.len() as u64), ("of", algebra.dimension() as u64)])?;
        let coordinates = match origin {
            Some(Origin { variable, parent }) => algebra.multiply(variable, &standard_coordinates[parent])?,
            // The monomial 1 is the least in every order, so it is the first coordinate.
            None => algebra.coordinates(Place::Standard(0)),
        };
        if let Some(relation) = span.add_or_relate(coordinates.clone())? {
            converted.push(SparsePoly::from_terms(goal, standard.iter().chain([&monomial]).zip(relation))?);
            leads.push(monomial);
        } else {
            // The row and the coordinates count against the memory limit.
            algebra.reserve(2)?;
            add_multiples(&mut candidates, goal.order(), &monomial, standard.len());
            standard.push(monomial);
            standard_coordinates.push(coordinates);
        }
    }
    debug_assert_eq!(standard.len(), algebra.dimension(), "every order has as many standard monomials");
    // Leading monomials were found ascending, and a basis lists them descending.
    converted.reverse();
    Ok(converted)
}
