//! The solutions of a system with constants such as `pi`.
//!
//! The constants are first taken for parameters. That answer holds at their values once balls show that the assumed
//! expressions are not 0 and that the roots are distinct. If some identity between the constants makes that false, no
//! precision shows it, and the work ends in an error.

use super::branch::is_principal;
use super::lifted::Lifted;
use super::rewriting::Role;
use super::solution::{Solution, Source, has_float_accuracy, sort};
use super::tower::{Path, Tower, enclose, ground};
use super::{Rectangle, Sparse};
use monic_domains::{Rational, Result, control};
use monic_numberfield::constants::undecided;
use monic_rootisolation::ball::rough_log2;
use std::sync::Arc;

const FIRST_PRECISION: u64 = 128;
/// Balls that lose this many bits, beyond a multiple of those asked for and those in the input, hide an identity.
const CANCELLATION_BITS: u64 = 1 << 13;

/// What balls have left open.
type Attempt<T> = Result<Result<T, String>>;

/// Runs `attempt` at rising precisions, and tells it which is the last.
fn decide<T>(polys: &[&Sparse], bits: u64, attempt: &dyn Fn(u64, bool) -> Attempt<T>) -> Result<T> {
    let size = |f: &&Sparse| f.coefficient_bits() + f.total_degree().unwrap_or(0);
    let last = 4 * (bits + polys.iter().map(size).sum::<u64>()) + CANCELLATION_BITS;
    let mut precision = bits + FIRST_PRECISION;
    loop {
        control::limits().check_integer_bits(precision)?;
        control::report("constants", &[("bits", precision)])?;
        match attempt(precision, precision > last)? {
            Ok(answer) => return Ok(answer),
            Err(question) if precision > last => return Err(undecided(&question)),
            Err(_) => precision *= 2,
        }
    }
}

/// Proves that a polynomial in the constants is not 0.
pub(super) fn check_non_zero(system: &Lifted, f: &Sparse) -> Result<()> {
    decide(&[f], 0, &|precision, _| {
        let is_clear =
            ground(system, precision, None)?.is_some_and(|path| !enclose(f, &path, precision).ball.may_be_zero());
        Ok(if is_clear { Ok(()) } else { Err(format!("whether {} is 0", f.to_expr_in(&system.exprs()).abbreviated())) })
    })
}

/// The solutions in disjoint boxes no wider than `width`, in order.
pub(super) fn solutions(system: &Lifted, towers: &[Arc<Tower>], width: &Rational) -> Result<Vec<Solution>> {
    let polys: Vec<&Sparse> = towers.iter().flat_map(|tower| &tower.set.polys).collect();
    decide(&polys, (-rough_log2(width)).max(0) as u64, &|precision, is_last| {
        let not_distinct = || Ok(Err("whether the solutions are distinct".into()));
        let Some(ground) = ground(system, precision, None)? else { return Ok(Err("the value of a constant".into())) };
        let mut solutions: Vec<Solution> = Vec::new();
        for tower in towers {
            let Some(paths) = tower.paths(&ground, precision)? else { return not_distinct() };
            for path in paths {
                match solution(tower, path, precision)? {
                    Ok(solution) => solutions.extend(solution),
                    Err(question) => return Ok(Err(question)),
                }
            }
        }
        let sides = || solutions.iter().flat_map(|solution| &solution.sides);
        // A coordinate that is 0 by a hidden identity never gets a relative accuracy, which is no reason to fail.
        if sides().flatten().any(|[low, high]| high - low > *width) || !is_last && !sides().all(has_float_accuracy) {
            return Ok(Err("the value of a solution".into()));
        }
        if !(0..solutions.len()).all(|i| solutions[..i].iter().all(|other| other.is_disjoint(&solutions[i]))) {
            return not_distinct();
        }
        sort(&mut solutions, width);
        Ok(Ok(solutions))
    })
}

/// The value of a variable whose polynomial is linear, with rational coefficients.
fn rational_value(tower: &Tower, variable: usize) -> Option<Rational> {
    let f = tower.set.polys[variable].to_dense(variable).ok()?;
    if let [constant, lead] = f.coefficients() { Some(-constant / lead) } else { None }
}

/// The solution at the end of a path, unless a radical is on another branch.
fn solution(tower: &Arc<Tower>, path: Path, precision: u64) -> Attempt<Option<Solution>> {
    let system = &tower.system;
    let mut open = None;
    for radical in &system.radicals {
        if rational_value(tower, radical.variable).is_some_and(|value| value.is_zero()) {
            continue;
        }
        let root = &path[radical.variable].0;
        let power_is_real = root.is_real || enclose(&radical.radicand, &path, precision).is_real;
        match is_principal(&root.ball, radical.degree, power_is_real, precision) {
            Some(true) => {}
            Some(false) => return Ok(Ok(None)),
            None => open = Some(&system.variables[radical.variable].expr),
        }
    }
    if let Some(radical) = open {
        return Ok(Err(format!("the branch of {}", radical.abbreviated())));
    }

    let unknowns = system.range(Role::Unknown);
    let is_real = path[unknowns.clone()].iter().all(|(value, _)| value.is_real);
    if !is_real && path[unknowns.clone()].iter().all(|(value, _)| value.ball.signs()[1] == 0) {
        return Ok(Err("whether a solution is real".into()));
    }
    let rectangle = |variable: usize| -> Rectangle {
        let value = &path[variable].0;
        let [re, im] = value.ball.sides();
        let re = rational_value(tower, variable).map_or(re, |exact| [exact.clone(), exact]);
        [re, if value.is_real { Default::default() } else { im }]
    };
    Ok(Ok(Some(Solution {
        unknowns: system.unknowns.clone(),
        is_real,
        sides: unknowns.map(rectangle).collect(),
        multiplicity: tower.set.multiplicity,
        conditions: Vec::new(),
        source: Source::Transcendental(tower.clone(), path),
    })))
}
