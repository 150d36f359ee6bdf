//! From a gcd to its cofactors, and from special operands to all.

use super::sequences;
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{GcdDomain, IntegerRing, Result};

/// A way to find the gcd and cofactors of non-zero polynomials.
pub(super) type Method<R> = fn(&DensePoly<R>, &DensePoly<R>) -> Result<[DensePoly<R>; 3]>;

pub(super) fn with_cofactors<R: DenseArithmetic>(
    gcd: DensePoly<R>,
    f: &DensePoly<R>,
    g: &DensePoly<R>,
) -> Result<[DensePoly<R>; 3]> {
    let [a, b] = if gcd.is_zero() || gcd.is_one() { [f.clone(), g.clone()] } else { [f.quo(&gcd)?, g.quo(&gcd)?] };
    Ok([gcd, a, b])
}

/// Extends a method to operands that may be zero.
pub(super) fn allowing_zero<R: DenseArithmetic + GcdDomain>(
    method: Method<R>,
    f: &DensePoly<R>,
    g: &DensePoly<R>,
) -> Result<[DensePoly<R>; 3]> {
    if f.is_zero() || g.is_zero() { with_cofactors((f + g).normalized(), f, g) } else { method(f, g) }
}

pub(super) type Triple = [DensePoly<IntegerRing>; 3];

/// The candidate and its cofactors, if it divides both.
pub(super) fn verified(
    candidate: DensePoly<IntegerRing>,
    f: &DensePoly<IntegerRing>,
    g: &DensePoly<IntegerRing>,
) -> Result<Option<Triple>> {
    if candidate.is_one() {
        return Ok(Some([candidate, f.clone(), g.clone()]));
    }
    let Some(first) = f.try_exact_div(&candidate)? else { return Ok(None) };
    Ok(g.try_exact_div(&candidate)?.map(|second| [candidate, first, second]))
}

/// Extends an algorithm for primitive polynomials to all.
pub(super) fn on_primitive_parts(
    f: &DensePoly<IntegerRing>,
    g: &DensePoly<IntegerRing>,
    algorithm: fn(&DensePoly<IntegerRing>, &DensePoly<IntegerRing>) -> Result<Option<Triple>>,
) -> Result<Option<Triple>> {
    if f.is_constant() || g.is_constant() {
        return with_cofactors(sequences::gcd(f, g)?, f, g).map(Some);
    }
    let [a, b] = [f.content()?, g.content()?];
    if a.is_one() && b.is_one() {
        return algorithm(f, g);
    }
    let common = a.gcd(&b);
    Ok(algorithm(&f.exact_div_scalar(&a)?, &g.exact_div_scalar(&b)?)?
        .map(|[h, f, g]| [h.scale(&common), f.scale(&(a / &common)), g.scale(&(b / &common))]))
}
