//! S-polynomials, interreduction, and the tests for a basis.

use crate::exponents::{divides, excess};
use crate::pairs::{Pair, Pairs};
use crate::table::Table;
use crate::{GroebnerField, Polys};
use monic_domains::{Error, Result, Ring, control, sorting};
use monic_sparse::{MonomialOrder, SparsePoly};

/// The remainder on division by a list, which may be long.
pub(crate) fn remainder<R: GroebnerField>(f: &SparsePoly<R>, divisors: &[SparsePoly<R>]) -> Result<SparsePoly<R>> {
    let (_, remainder) = f.div_rem_sparsely(divisors, None)?;
    Ok(remainder)
}

pub(crate) fn check_global(order: &MonomialOrder) -> Result<()> {
    let message = || format!("a Gröbner basis needs a global order, not {order}; a standard basis allows any order");
    if order.is_global() { Ok(()) } else { Err(Error::InvalidOption(message())) }
}

/// The leading exponents of the non-zero polynomials.
pub(crate) fn leads<R: Ring>(polys: &[SparsePoly<R>]) -> Vec<Vec<u64>> {
    polys.iter().filter_map(SparsePoly::leading_exponents).collect()
}

/// Sorts non-zero polynomials by ascending leading monomial.
pub(crate) fn sort_ascending<R: Ring>(polys: &mut [SparsePoly<R>]) {
    sorting::sort_by(polys, |f, g| f.ring().order().compare(&f.exponents(0), &g.exponents(0)));
}

/// The difference of the least monic multiples of `f` and `g` with equal leading terms; 0 if either is 0.
#[doc(alias = "spoly")]
pub fn s_polynomial<R: GroebnerField>(f: &SparsePoly<R>, g: &SparsePoly<R>) -> Result<SparsePoly<R>> {
    f.check_same_ring(g)?;
    let (Some(a), Some(b)) = (f.leading_exponents(), g.leading_exponents()) else { return Ok(f.ring().zero()) };
    let multiple =
        |f: &SparsePoly<R>, exponents: Vec<u64>| f.mul_term(&exponents, &f.base().inv(&f.coefficients()[0])?);
    Ok(multiple(f, excess(&b, &a))? - multiple(g, excess(&a, &b))?)
}

/// Splits off the polynomials that are zero, or whose leading monomial is a multiple of another's. The rest ascend.
fn minimize<R: GroebnerField>(polys: &[SparsePoly<R>]) -> Result<[Polys<R>; 2]> {
    polys.iter().try_for_each(|f| check_global(f.ring().order()).and_then(|()| f.check_same_ring(&polys[0])))?;
    let mut sorted: Polys<R> = polys.iter().filter(|f| !f.is_zero()).cloned().collect();
    sort_ascending(&mut sorted);
    let mut kept: Vec<Vec<u64>> = Vec::new();
    let (minimal, others) = sorted.into_iter().partition(|f| {
        let lead = f.exponents(0);
        let is_new = !kept.iter().any(|other| divides(other, &lead));
        kept.extend(is_new.then_some(lead));
        is_new
    });
    Ok([minimal, others])
}

/// The reduced basis, by descending leading monomial, of the ideal of which `basis` is a Gröbner basis.
#[doc(alias = "red_groebner")]
#[inline(never)]
pub fn reduce_basis<R: GroebnerField>(basis: &[SparsePoly<R>]) -> Result<Vec<SparsePoly<R>>> {
    let [minimal, _] = minimize(basis)?;
    let mut reduced = Vec::new();
    for f in minimal {
        control::poll()?;
        reduced.push(remainder(&f, &reduced)?.monic()?);
    }
    reduced.reverse();
    Ok(reduced)
}

/// Whether the polynomials are a Gröbner basis of their ideal, by exact reduction of S-polynomials.
///
/// It costs at most one reduction for each pair and each redundant element.
pub fn is_groebner<R: GroebnerField>(polys: &[SparsePoly<R>]) -> Result<bool> {
    let [minimal, others] = minimize(polys)?;
    let Some(ring) = minimal.first().map(SparsePoly::ring) else { return Ok(true) };
    let mut pairs = Pairs::new(Table::new(ring.order(), ring.variable_count())?);
    for lead in leads(&minimal) {
        let monomial = pairs.table.intern(&lead)?;
        pairs.insert(monomial, None, 0)?;
    }
    let reduces = |f: &SparsePoly<R>| -> Result<bool> {
        control::poll()?;
        Ok(remainder(f, &minimal)?.is_zero())
    };
    for f in &others {
        if !reduces(f)? {
            return Ok(false);
        }
    }
    while let Some(sugar) = pairs.least_sugar() {
        for Pair { elements: [first, second], .. } in pairs.take_all(sugar) {
            if !reduces(&s_polynomial(&minimal[first], &minimal[second])?)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn are_monic_and_irreducible<R: Ring>(polys: &[SparsePoly<R>], terms: usize) -> bool {
    let leads = leads(polys);
    let is_reducible =
        |i: usize, monomial: &[u64]| leads.iter().enumerate().any(|(j, lead)| i != j && divides(lead, monomial));
    polys.iter().all(|f| f.is_monic() && f.ring() == polys[0].ring())
        && polys.iter().enumerate().all(|(i, f)| !f.terms().take(terms).any(|(monomial, _)| is_reducible(i, &monomial)))
}

/// Whether all are monic, and no leading monomial divides another. [`is_groebner`] is a separate test.
pub fn is_minimal<R: Ring>(polys: &[SparsePoly<R>]) -> bool {
    are_monic_and_irreducible(polys, 1)
}

/// Whether all are monic, and no leading monomial divides a term of another. [`is_groebner`] is a separate test.
pub fn is_reduced<R: Ring>(polys: &[SparsePoly<R>]) -> bool {
    are_monic_and_irreducible(polys, usize::MAX)
}
