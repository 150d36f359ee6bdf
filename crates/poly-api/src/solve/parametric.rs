//! The solutions of a system with parameters, as expressions.

use super::closed_form::{is_short, tidy};
use super::rewriting::Role;
use super::solution::Solution;
use super::tower::Tower;
use monic_domains::{Rational, Result, control};
use monic_expr::Expr;
use monic_numberfield::constants::is_non_zero;
use monic_numberfield::normal::NormalForm;

/// The solutions of one triangular set. If the branches leave none, `non_zero` gains the radicands that decide that.
pub(super) fn solutions(tower: &Tower, non_zero: &mut Vec<Expr>) -> Result<Vec<Solution>> {
    let system = &tower.system;
    let unknowns = system.range(Role::Unknown);
    let mut points = vec![system.exprs()];
    // Inverses matter only under radicals.
    for variable in tower.levels().filter(|&variable| variable >= unknowns.start || !system.radicals.is_empty()) {
        for point in std::mem::take(&mut points) {
            control::poll()?;
            for root in tower.exact_roots(variable, &point)?.0 {
                let mut longer = point.clone();
                longer[variable] = root;
                points.push(longer);
            }
        }
    }
    let mut solutions = Vec::new();
    let mut radicands = Vec::new();
    for point in points {
        if let Some(conditions) = conditions(tower, &point, &mut radicands)? {
            let values = point[unknowns.clone()].to_vec();
            solutions.push(Solution {
                conditions,
                ..Solution::written(system.unknowns.clone(), values, tower.set.multiplicity)
            });
        }
    }
    for radicand in radicands {
        if solutions.is_empty() && !radicand.free_symbols().is_empty() && !non_zero.contains(&radicand) {
            non_zero.push(radicand);
        }
    }
    Ok(solutions)
}

/// The equations that put each radical on its principal branch, or `None` if one holds at most where the radicand
/// that it adds to `radicands` is 0.
fn conditions(tower: &Tower, point: &[Expr], radicands: &mut Vec<Expr>) -> Result<Option<Vec<[Expr; 2]>>> {
    let mut conditions = Vec::new();
    for radical in tower.system.radicals.iter().filter(|radical| !tower.is_plain_radical(radical.variable)) {
        let share = Rational::new(1, radical.degree)?;
        let radicand = tidy(radical.radicand.to_expr_in(point))?;
        let principal = Expr::Pow(Box::new(radicand.clone()), Box::new(Expr::Number(share)));
        let value = &point[radical.variable];
        if is_short(value) && is_short(&radicand) {
            let difference = NormalForm::new(&(principal.clone() - value.clone()))?;
            let sum = NormalForm::new(&(principal.clone() + value.clone()))?;
            if difference.is_zero() {
                continue;
            } else if sum.is_zero() || difference.is_constant() && is_non_zero(&difference)? {
                radicands.push(radicand);
                return Ok(None);
            }
        }
        conditions.push([principal, value.clone()]);
    }
    Ok(Some(conditions))
}
