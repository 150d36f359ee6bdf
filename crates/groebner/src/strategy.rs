//! The route from generators to a basis in the requested order.

use crate::exponents::divides;
use crate::reduction::{check_global, leads, sort_ascending};
use crate::{Algorithm, GroebnerField, GroebnerOptions, Polys, buchberger, f5b, fglm, grading, reduce_basis};
use monic_domains::{Result, Ring};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

/// Whether finitely many monomials lie below each one, so that the algorithms can go degree by degree.
pub(crate) fn is_graded(order: &MonomialOrder) -> bool {
    match order {
        MonomialOrder::Weighted(weights, _) => !weights.contains(&0),
        _ => matches!(order, MonomialOrder::GrLex | MonomialOrder::GrevLex),
    }
}

pub(crate) fn to_ring<R: Ring>(polys: &[SparsePoly<R>], ring: &SparsePolyRing<R>) -> Result<Polys<R>> {
    polys.iter().map(|f| f.to_ring(ring)).collect()
}

/// Whether no variable is in two leading monomials, which makes the polynomials a basis already.
fn have_coprime_leads(leads: &[Vec<u64>]) -> bool {
    (0..leads[0].len()).all(|variable| leads.iter().filter(|lead| lead[variable] > 0).count() <= 1)
}

#[inline(never)]
pub(crate) fn basis<R: GroebnerField>(
    options: GroebnerOptions,
    ring: &SparsePolyRing<R>,
    generators: &[SparsePoly<R>],
) -> Result<Polys<R>> {
    check_global(ring.order())?;
    generators.iter().try_for_each(|f| ring.check_contains(f))?;
    let generators: Polys<R> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    if generators.iter().any(SparsePoly::is_constant) {
        Ok(vec![ring.one()])
    } else if generators.is_empty() || have_coprime_leads(&leads(&generators)) {
        reduce_basis(&generators)
    } else if options.direct || is_graded(ring.order()) {
        run(options, &generators, ring)
    } else if grading::vanish_on_an_axis(&generators)
        && let Some(weights) = grading::weights(&generators)?
    {
        // With infinitely many zeros there is no FGLM, so a basis in grevlex would be little help.
        let weighted = ring.with_order(MonomialOrder::Weighted(weights, Box::new(ring.order().clone())))?;
        let mut basis = to_ring(&run(options, &to_ring(&generators, &weighted)?, &weighted)?, ring)?;
        sort_ascending(&mut basis);
        basis.reverse();
        Ok(basis)
    } else {
        let graded = to_ring(&generators, &ring.with_order(MonomialOrder::GrevLex)?)?;
        convert(options, run(options, &graded, ring)?, ring)
    }
}

/// The basis in the generators' ring, or possibly in `goal`.
fn run<R: GroebnerField>(
    options: GroebnerOptions,
    generators: &[SparsePoly<R>],
    goal: &SparsePolyRing<R>,
) -> Result<Polys<R>> {
    if options.algorithm == Algorithm::Automatic
        && let Some(basis) = R::shortcut(options, generators, goal)?
    {
        return Ok(basis);
    }
    let is_automatic = options.algorithm == Algorithm::Automatic;
    let basis = match if is_automatic { goal.base().preferred_algorithm() } else { options.algorithm } {
        Algorithm::F4 => R::f4(generators, goal, options.certify),
        Algorithm::F5B => f5b::basis(generators),
        _ => buchberger::basis(generators),
    }?;
    debug_assert!(is_minimal(&basis), "a reduced basis is monic, and no leading monomial divides another");
    Ok(basis)
}

fn is_minimal<R: Ring>(basis: &[SparsePoly<R>]) -> bool {
    let leads = leads(basis);
    let divisor_count = |lead: &Vec<u64>| leads.iter().filter(|other| divides(other, lead)).count();
    basis.iter().all(|f| f.base().is_one(&f.leading_coefficient())) && leads.iter().all(|lead| divisor_count(lead) == 1)
}

/// Changes the order of a reduced basis.
#[inline(never)]
pub(crate) fn convert<R: GroebnerField>(
    options: GroebnerOptions,
    polys: Polys<R>,
    goal: &SparsePolyRing<R>,
) -> Result<Polys<R>> {
    let Some(source) = polys.first().map(SparsePoly::ring).filter(|source| *source != goal) else { return Ok(polys) };
    let moved = to_ring(&polys, goal)?;
    let old_leads = leads(&polys);
    if leads(&moved) == old_leads {
        reduce_basis(&moved)
    } else if fglm::is_feasible(&old_leads)? {
        R::fglm(&polys, goal, options.certify || matches!(options.algorithm, Algorithm::Buchberger | Algorithm::F5B))
    } else if is_graded(goal.order()) || !is_graded(source.order()) {
        basis(options, goal, &moved)
    } else {
        // Homogeneous polynomials can go degree by degree in any order. Those from a graded basis generate the
        // homogenised ideal itself, with nothing extra at infinity.
        let homogeneous = homogenize(&moved)?;
        dehomogenize(&run(options, &homogeneous, homogeneous[0].ring())?, goal)
    }
}

/// The ring with a new last variable, in a graded order that compares monomials of one degree as `ring` does.
pub(crate) fn homogeneous_ring<R: Ring>(ring: &SparsePolyRing<R>) -> Result<SparsePolyRing<R>> {
    let count = ring.variable_count();
    let order = match ring.order() {
        MonomialOrder::GrevLex => MonomialOrder::GrevLex,
        MonomialOrder::Lex => MonomialOrder::GrLex,
        other => {
            let ties = MonomialOrder::Block(vec![(count, other.clone()), (1, MonomialOrder::Lex)]);
            MonomialOrder::Weighted(vec![1; count + 1], Box::new(ties))
        }
    };
    SparsePolyRing::anonymous(ring.base().clone(), count + 1).with_order(order)
}

/// `f` made homogeneous in its [`homogeneous_ring`].
pub(crate) fn homogenize_in<R: Ring>(f: &SparsePoly<R>, wider: &SparsePolyRing<R>) -> Result<SparsePoly<R>> {
    let count = f.ring().variable_count();
    rearrange(f, wider, |variable| (variable < count).then_some(variable))?.homogenize(count)
}

/// At least one polynomial, each made homogeneous.
pub(crate) fn homogenize<R: Ring>(polys: &[SparsePoly<R>]) -> Result<Polys<R>> {
    let wider = homogeneous_ring(polys[0].ring())?;
    polys.iter().map(|f| homogenize_in(f, &wider)).collect()
}

/// The reduced basis that a basis of [`homogenize`]d polynomials stands for.
pub(crate) fn dehomogenize<R: GroebnerField>(polys: &[SparsePoly<R>], ring: &SparsePolyRing<R>) -> Result<Polys<R>> {
    reduce_basis(&polys.iter().map(|f| rearrange(f, ring, Some)).collect::<Result<Polys<R>>>()?)
}

/// The polynomial in `ring` whose variable `i` has the exponents of `f`'s variable `source(i)`, or zeros.
pub(crate) fn rearrange<R: Ring>(
    f: &SparsePoly<R>,
    ring: &SparsePolyRing<R>,
    source: impl Fn(usize) -> Option<usize>,
) -> Result<SparsePoly<R>> {
    f.gather(ring, &(0..ring.variable_count()).map(source).collect::<Vec<_>>())
}
