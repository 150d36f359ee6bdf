//! Buchberger's algorithm over a field of rational functions, without fractions.
//!
//! Every polynomial stands for its multiples by the field, and is kept with polynomial coefficients. A step of a
//! reduction then takes one gcd, where arithmetic on fractions takes several for each term.

use crate::Polys;
use crate::exponents::{degree, divides, excess, product};
use crate::pairs::Pairs;
use crate::specialized::{Specialization, Terms};
use crate::table::Table;
use monic_domains::{Result, Ring, control, sorting};
use monic_euclid::multivariate::{cofactors, lcm};
use monic_euclid::{Fraction, FractionField, SparseGcd};
use monic_sparse::{MonomialOrder, SparsePoly};
use std::cmp::Ordering;

struct Element<R: Ring> {
    terms: Terms<R>,
    sugar: u64,
    /// The terms in all the coefficients, which is about the cost of reducing by it.
    weight: usize,
}

/// Divides by the gcd of the coefficients.
fn make_primitive<R: SparseGcd>(terms: &mut Terms<R>) -> Result<()> {
    let mut by_size: Vec<usize> = (0..terms.len()).collect();
    sorting::sort_by_key(&mut by_size, |&index| terms[index].1.len());
    let Some(mut content) = by_size.first().map(|&index| terms[index].1.normalized()) else { return Ok(()) };
    // The gcd is usually settled after two coefficients, and the others only need dividing.
    let mut quotients: Vec<SparsePoly<R>> = Vec::new();
    for &index in &by_size {
        if content.is_one() {
            return Ok(());
        }
        let coefficient = &terms[index].1;
        if let Some(quotient) = coefficient.try_exact_div(&content)? {
            quotients.push(quotient);
            continue;
        }
        let [smaller, lost, quotient] = cofactors(&content, coefficient)?;
        if !smaller.is_one() {
            quotients = quotients.iter().map(|earlier| earlier.checked_mul(&lost)).collect::<Result<_>>()?;
        }
        quotients.push(quotient);
        content = smaller;
    }
    if !content.is_one() {
        by_size.into_iter().zip(quotients).for_each(|(index, quotient)| terms[index].1 = quotient);
    }
    Ok(())
}

/// Cancels term `index` of `f` by a multiple of `g`. It tells whether `f` was multiplied by more than a constant.
fn cancel<R: SparseGcd>(order: &MonomialOrder, f: &mut Terms<R>, index: usize, g: &Terms<R>) -> Result<bool> {
    let (monomial, coefficient) = f.remove(index);
    let shift = excess(&monomial, &g[0].0);
    let [_, factor, scale] = cofactors(&coefficient, &g[0].1)?;
    let factor = -factor;
    if !scale.is_one() {
        f.iter_mut().try_for_each(|term| term.1.checked_mul(&scale).map(|scaled| term.1 = scaled))?;
    }
    let mut rest = f.split_off(index).into_iter().peekable();
    for (monomial, coefficient) in &g[1..] {
        let monomial = product(monomial, &shift)?;
        let mut sum = coefficient.checked_mul(&factor)?;
        while let Some(term) = rest.next_if(|term| order.compare(&term.0, &monomial) != Ordering::Less) {
            if term.0 == monomial {
                sum += term.1;
            } else {
                f.push(term);
            }
        }
        if !sum.is_zero() {
            f.push((monomial, sum));
        }
    }
    f.extend(rest);
    Ok(!scale.is_constant())
}

/// Reduces the terms from `start` on, each by the lightest element that can, and leaves a primitive polynomial.
fn reduce<R: SparseGcd>(order: &MonomialOrder, f: &mut Element<R>, start: usize, basis: &[&Element<R>]) -> Result<()> {
    let weight = |terms: &Terms<R>| terms.iter().map(|term| term.1.len()).sum::<usize>();
    let mut index = start;
    while let Some((monomial, _)) = f.terms.get(index) {
        control::poll()?;
        let Some(g) = basis.iter().filter(|g| divides(&g.terms[0].0, monomial)).min_by_key(|g| g.weight) else {
            index += 1;
            continue;
        };
        f.sugar = f.sugar.max(g.sugar.saturating_add(degree(monomial) - degree(&g.terms[0].0)));
        if cancel(order, &mut f.terms, index, &g.terms)? {
            make_primitive(&mut f.terms)?;
        }
    }
    make_primitive(&mut f.terms)?;
    f.weight = weight(&f.terms);
    Ok(())
}

/// Reduces the tails that the newest element can. Short tails keep all later reductions small.
fn reduce_tails<R: SparseGcd>(order: &MonomialOrder, elements: &mut [Element<R>], active: &[usize]) -> Result<()> {
    let lead = elements[elements.len() - 1].terms[0].0.clone();
    for &old in active {
        if elements[old].terms[1..].iter().any(|term| divides(&lead, &term.0)) {
            let mut f = Element { terms: elements[old].terms.clone(), ..elements[old] };
            reduce(order, &mut f, 1, &elements.iter().collect::<Vec<_>>())?;
            elements[old] = f;
        }
    }
    Ok(())
}

/// The reduced basis, descending, with each element primitive.
fn primitive_basis<R: SparseGcd>(
    order: &MonomialOrder,
    mut inputs: Vec<Terms<R>>,
    certify: bool,
) -> Result<Vec<Terms<R>>> {
    let mut pairs = Pairs::new(Table::new(order, inputs[0][0].0.len())?);
    sorting::sort_by(&mut inputs, |f, g| order.compare(&g[0].0, &f[0].0));
    let mut elements: Vec<Element<R>> = Vec::new();
    let mut specialization = if certify { None } else { Specialization::new(order, &inputs) };
    loop {
        let mut f = if let Some(terms) = inputs.pop() {
            Element { sugar: terms.iter().map(|term| degree(&term.0)).max().unwrap_or(0), terms, weight: 0 }
        } else if let Some(pair) = pairs.take_next() {
            if let Some(images) = &specialization
                && images.reduces_to_zero(pair.elements)?
            {
                continue;
            }
            let [f, g] = pair.elements.map(|index| &elements[index].terms);
            let shift = excess(&g[0].0, &f[0].0);
            let mut terms = f.iter().map(|(m, c)| Ok((product(m, &shift)?, c.clone()))).collect::<Result<_>>()?;
            cancel(order, &mut terms, 0, g)?;
            make_primitive(&mut terms)?;
            Element { terms, sugar: pair.sugar, weight: 0 }
        } else {
            break;
        };
        let counters = [("degree", f.sugar), ("basis", elements.len() as u64), ("pairs", pairs.len() as u64)];
        control::report("Buchberger", &counters)?;
        reduce(order, &mut f, 0, &elements.iter().collect::<Vec<_>>())?;
        if let Some((lead, _)) = f.terms.first() {
            let monomial = pairs.table.intern(lead)?;
            pairs.insert(monomial, None, f.sugar)?;
            specialization = specialization.and_then(|images| images.with_element(&f.terms));
            elements.push(f);
            reduce_tails(order, &mut elements, &pairs.active)?;
        }
    }
    let mut minimal: Vec<_> = elements.into_iter().enumerate().filter(|(i, _)| pairs.active.contains(i)).collect();
    sorting::sort_by(&mut minimal, |f, g| order.compare(&f.1.terms[0].0, &g.1.terms[0].0));
    let mut reduced: Vec<Element<R>> = Vec::new();
    for (_, mut f) in minimal {
        reduce(order, &mut f, 1, &reduced.iter().collect::<Vec<_>>())?;
        reduced.push(f);
    }
    Ok(reduced.into_iter().rev().map(|f| f.terms).collect())
}

/// The reduced basis of at least one non-zero generator. Without `certify`, a [`Specialization`] rules out pairs.
pub(crate) fn basis<R: SparseGcd>(
    generators: &[SparsePoly<FractionField<R>>],
    certify: bool,
) -> Result<Polys<FractionField<R>>> {
    let ring = generators[0].ring();
    let mut inputs = Vec::new();
    for f in generators {
        let one = ring.base().poly_ring().one();
        let common = f.coefficients().iter().try_fold(one, |common, c| lcm(&common, c.denom()))?;
        let cleared = f.terms().map(|(m, c)| Ok((m, common.exact_div(c.denom())?.checked_mul(c.numer())?)));
        inputs.push(cleared.collect::<Result<_>>()?);
    }
    let monic = |terms: Terms<R>| {
        let fractions = terms.iter().map(|(monomial, c)| Ok((monomial, Fraction::new(c, &terms[0].1)?)));
        SparsePoly::from_terms(ring, fractions.collect::<Result<Vec<_>>>()?)
    };
    primitive_basis(ring.order(), inputs, certify)?.into_iter().map(monic).collect()
}
