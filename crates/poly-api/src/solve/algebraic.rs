//! The solutions of a system without parameters or transcendental constants.

use super::branch::is_principal;
use super::exact::ExactValues;
use super::lifted::{Lifted, Radical};
use super::rewriting::Role;
use super::solution::{Solution, Source, sort};
use monic_domains::{Integer, Rational, Result, control};
use monic_groebner::UnivariateRepresentation;
use monic_numberfield::{IsolatedPoint, complex_points, real_points};
use std::sync::Arc;

/// Balls get this many bits before a question goes to exact numbers.
const QUICK_BITS: u64 = 128;

/// The solutions among the zeros of the lifted system, in order. With `only_real`, some of the others may be missing.
pub(super) fn solutions(
    system: &Arc<Lifted>,
    zeros: &UnivariateRepresentation,
    width: &Rational,
    only_real: bool,
) -> Result<Vec<Solution>> {
    // Then a solution is real exactly if its lifted point is.
    let lifts_to_reals =
        system.radicals.is_empty() && system.primitive.as_ref().is_none_or(|(_, value)| value.is_real());
    let points = if only_real && lifts_to_reals { real_points(zeros, width)? } else { complex_points(zeros, width)? };
    let forms = Arc::new(ExactValues::new(system.clone(), zeros.point_count()));
    let mut solutions = Vec::new();
    for mut point in points {
        control::poll()?;
        if !is_intended(system, &mut point)? {
            continue;
        }
        let is_real = point.is_real() || !lifts_to_reals && has_real_unknowns(system, &point)?;
        let mut solution = Solution {
            unknowns: system.unknowns.clone(),
            is_real,
            sides: Vec::new(),
            multiplicity: point.multiplicity(),
            conditions: Vec::new(),
            source: Source::Algebraic {
                point: Box::new(point),
                offset: system.range(Role::Unknown).start,
                forms: forms.clone(),
            },
        };
        project(&mut solution, width)?;
        solutions.push(solution);
    }
    if system.variables.len() > system.unknowns.len() {
        separate(&mut solutions, width)?;
        sort(&mut solutions, width);
    }
    Ok(solutions)
}

/// Whether the algebraic numbers and the radicals have their own values at a point, and not conjugate ones.
fn is_intended(system: &Lifted, point: &mut IsolatedPoint) -> Result<bool> {
    if let Some((variable, value)) = &system.primitive
        && point.exact(*variable)? != *value
    {
        return Ok(false);
    }
    for radical in &system.radicals {
        if !is_on_principal_branch(radical, point)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_on_principal_branch(radical: &Radical, point: &mut IsolatedPoint) -> Result<bool> {
    if point.coordinates()[radical.variable].iter().flatten().all(Rational::is_zero) {
        return Ok(true);
    }
    let mut power_is_real = point.is_real();
    let mut precision = QUICK_BITS;
    loop {
        control::limits().check_integer_bits(precision)?;
        let root = point.balls(precision as i64)?.swap_remove(radical.variable);
        if let Some(verdict) = is_principal(&root, radical.degree, power_is_real, precision) {
            return Ok(verdict);
        } else if precision == QUICK_BITS && !power_is_real {
            power_is_real = point.exact(radical.variable)?.pow(&radical.degree.into())?.is_real();
        }
        precision *= 2;
    }
}

fn has_real_unknowns(system: &Lifted, point: &IsolatedPoint) -> Result<bool> {
    let unknowns = system.range(Role::Unknown);
    if point.coordinates()[unknowns.clone()].iter().any(|[_, [low, high]]| low.is_positive() || high.is_negative()) {
        return Ok(false);
    }
    for variable in unknowns {
        if !point.exact(variable)?.is_real() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Takes a solution's box from its point's, refined to this width.
fn project(solution: &mut Solution, width: &Rational) -> Result<()> {
    if let Source::Algebraic { point, offset, .. } = &mut solution.source {
        point.refine(width)?;
        solution.sides = point.coordinates()[*offset..][..solution.unknowns.len()].to_vec();
    }
    if solution.is_real {
        solution.sides.iter_mut().for_each(|[_, im]| *im = Default::default());
    }
    Ok(())
}

/// Shrinks boxes until no two meet. The other variables are functions of the unknowns, so the solutions are distinct.
fn separate(solutions: &mut [Solution], width: &Rational) -> Result<()> {
    for second in 1..solutions.len() {
        control::poll()?;
        let (earlier, later) = solutions.split_at_mut(second);
        for first in earlier {
            let mut bits = 8;
            while !first.is_disjoint(&later[0]) {
                let narrower = width * Rational::dyadic(Integer::ONE, -bits);
                project(first, &narrower)?;
                project(&mut later[0], &narrower)?;
                bits *= 2;
            }
        }
    }
    Ok(())
}
