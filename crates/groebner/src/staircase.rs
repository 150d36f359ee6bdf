//! The monomials outside a monomial ideal, which is given by generators `leads` in `count` variables.

use crate::exponents::{divides, raised};
use monic_domains::{Error, Integer, Result, control};
use monic_sparse::MonomialOrder;

/// Whether finitely many monomials lie outside.
pub(crate) fn is_finite(leads: &[Vec<u64>], count: usize) -> bool {
    (0..count).all(|variable| leads.iter().any(|lead| lead.iter().enumerate().all(|(i, &e)| e == 0 || i == variable)))
}

/// How many monomials in `variables` lie outside, when the others are set to 1. They must be finitely many.
fn count_outside(leads: &[Vec<u64>], variables: &[usize]) -> Result<Integer> {
    let mut total = Integer::ZERO;
    // Between two exponents of a variable that occur, every slice of the staircase is the same.
    let mut slices = vec![(leads.iter().collect::<Vec<_>>(), variables, Integer::ONE)];
    while let Some((mut leads, variables, copies)) = slices.pop() {
        control::poll()?;
        let Some((&variable, rest)) = variables.split_last() else {
            total += if leads.is_empty() { copies } else { Integer::ZERO };
            continue;
        };
        leads.sort_by_key(|lead| lead[variable]);
        let mut level = 0;
        for (i, lead) in leads.iter().enumerate() {
            if lead[variable] > level {
                slices.push((leads[..i].to_vec(), rest, &copies * Integer::from(lead[variable] - level)));
                level = lead[variable];
            }
            if rest.iter().all(|&other| lead[other] == 0) {
                break;
            }
        }
    }
    Ok(total)
}

/// Calls `visit` with each set of at most `limit` variables that the search finds to meet every generator.
///
/// `visit` returns the new limit. Each smallest such set is found once.
fn covers(leads: &[Vec<u64>], mut limit: usize, mut visit: impl FnMut(&[usize]) -> Result<usize>) -> Result<()> {
    let support = |lead: &Vec<u64>| (0..lead.len()).filter(|&i| lead[i] > 0).collect::<Vec<_>>();
    let mut stack = vec![(Vec::new(), leads.iter().map(support).collect::<Vec<_>>())];
    while let Some((chosen, mut unmet)) = stack.pop() {
        control::poll()?;
        unmet.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        unmet.dedup();
        // Generators without a common variable need one variable each.
        let mut taken: Vec<usize> = Vec::new();
        let disjoint = unmet.iter().filter(|set| {
            let is_new = !set.iter().any(|variable| taken.contains(variable));
            taken.extend(set.iter().filter(|_| is_new));
            is_new
        });
        if chosen.len() + disjoint.count() > limit {
            continue;
        }
        let Some(smallest) = unmet.first() else {
            limit = visit(&chosen)?;
            continue;
        };
        for (i, variable) in smallest.iter().enumerate() {
            let without_earlier =
                |set: &Vec<usize>| set.iter().copied().filter(|other| !smallest[..i].contains(other)).collect();
            let rest = unmet.iter().filter(|set| !set.contains(variable)).map(without_earlier).collect();
            stack.push(([&chosen[..], &[*variable]].concat(), rest));
        }
    }
    Ok(())
}

/// The most variables whose monomials all lie outside, or `None` if 1 lies inside.
pub(crate) fn dimension(leads: &[Vec<u64>], count: usize) -> Result<Option<usize>> {
    let mut dimension = None;
    covers(leads, count, |cover| {
        dimension = Some(count - cover.len());
        Ok(cover.len().saturating_sub(1))
    })?;
    Ok(dimension)
}

/// As many variables as the dimension, ascending, whose monomials all lie outside.
pub(crate) fn independent_variables(leads: &[Vec<u64>], count: usize) -> Result<Vec<usize>> {
    let mut independent = Vec::new();
    covers(leads, count, |cover| {
        independent = (0..count).filter(|variable| !cover.contains(variable)).collect();
        Ok(cover.len().saturating_sub(1))
    })?;
    Ok(independent)
}

/// The sum of the multiplicities of the components of greatest dimension.
pub(crate) fn degree(leads: &[Vec<u64>], count: usize) -> Result<Integer> {
    if is_finite(leads, count) {
        return count_outside(leads, &(0..count).collect::<Vec<_>>());
    }
    let mut degree = Integer::ZERO;
    covers(leads, count - dimension(leads, count)?.unwrap_or(0), |cover| {
        degree += count_outside(leads, cover)?;
        Ok(cover.len())
    })?;
    Ok(degree)
}

/// The monomials outside, ascending.
pub(crate) fn monomials(leads: &[Vec<u64>], count: usize, order: &MonomialOrder) -> Result<Vec<Vec<u64>>> {
    if !is_finite(leads, count) {
        return Err(Error::Polynomial(
            "the ideal is not zero-dimensional: it has infinitely many standard monomials".into(),
        ));
    }
    let total = degree(leads, count)?.to_u64().unwrap_or(u64::MAX);
    control::limits().check_terms(total, 64 * (count as u64 + 3))?;
    let mut found = vec![vec![0; count]; usize::from(total > 0)];
    for variable in 0..count {
        let mut next = 0;
        while let Some(monomial) = found.get(next).map(|monomial| raised(monomial, variable)) {
            control::poll()?;
            // Only a generator that the new factor completes can divide.
            if !leads.iter().any(|lead| lead[variable] == monomial[variable] && divides(lead, &monomial)) {
                found.push(monomial);
            }
            next += 1;
        }
    }
    found.sort_unstable_by(|a, b| order.compare(a, b));
    Ok(found)
}
