//! The cheap exits of a gcd, which reduce it to primitive polynomials that share all their variables.
//!
//! In turn: monomials and constants are taken out, common strides of exponents are divided out, and bounds on the gcd's
//! degrees are found. Those may show that it is 1, is an operand, or lacks a variable. Only what is left goes to an
//! [`Engine`], in the main variable that suits it best.

use super::variables::{from_nested, to_nested};
use super::{Selection, cofactors, gcd_of_all, primitive_in};
use crate::{SparseGcd, univariate};
use monic_domains::primes::word_gcd;
use monic_domains::{Result, Ring};
use monic_sparse::SparsePoly;
use std::collections::BTreeMap;

/// A variable of higher degree than this is not worth a univariate gcd, unless there is no other.
pub(super) const MAX_IMAGE_DEGREE: u64 = 1 << 16;

/// A gcd, and the cofactors of both operands.
pub(super) type Triple<R> = [SparsePoly<R>; 3];

/// The part of a gcd that depends on the coefficient ring.
pub(super) trait Engine<R: SparseGcd> {
    /// Lowers upper bounds on the gcd's degrees.
    fn tighten(&mut self, _f: &SparsePoly<R>, _g: &SparsePoly<R>, _bounds: &mut [u64]) -> Result<()> {
        Ok(())
    }

    /// The gcd and cofactors of polynomials in several variables that are primitive in the first; `None` if unlucky.
    fn solve(&mut self, f: &SparsePoly<R>, g: &SparsePoly<R>, bounds: &[u64]) -> Result<Option<Triple<R>>>;
}

pub(super) struct Subresultants;

impl<R: SparseGcd> Engine<R> for Subresultants {
    fn solve(&mut self, f: &SparsePoly<R>, g: &SparsePoly<R>, _: &[u64]) -> Result<Option<Triple<R>>> {
        let (last, _) = univariate::sequences::walk(&to_nested(f, 0)?, &to_nested(g, 0)?, |_| {})?;
        let [_, candidate] = primitive_in(&from_nested(&last, 0)?, 0)?;
        verified(candidate, f, g)
    }
}

/// The candidate and its cofactors, if it divides both.
pub(super) fn verified<R: SparseGcd>(
    candidate: SparsePoly<R>,
    f: &SparsePoly<R>,
    g: &SparsePoly<R>,
) -> Result<Option<Triple<R>>> {
    if candidate.is_zero() {
        return Ok(None);
    }
    let Some(first) = f.try_exact_div(&candidate)? else { return Ok(None) };
    Ok(g.try_exact_div(&candidate)?.map(|second| [candidate, first, second]))
}

#[inline(never)]
fn times<R: SparseGcd>(parts: Triple<R>, factors: Triple<R>) -> Result<Triple<R>> {
    let mul = |f: SparsePoly<R>, factor: &SparsePoly<R>| if factor.is_one() { Ok(f) } else { f.checked_mul(factor) };
    let [h, a, b] = parts;
    Ok([mul(h, &factors[0])?, mul(a, &factors[1])?, mul(b, &factors[2])?])
}

fn convert<R: SparseGcd, T>([h, a, b]: [T; 3], each: impl Fn(&T) -> Result<SparsePoly<R>>) -> Result<Triple<R>> {
    Ok([each(&h)?, each(&a)?, each(&b)?])
}

/// A gcd of non-zero polynomials in lex order, up to a unit, with its cofactors.
#[inline(never)]
pub(super) fn reduce<R: SparseGcd>(
    f: &SparsePoly<R>,
    g: &SparsePoly<R>,
    engine: &mut dyn Engine<R>,
) -> Result<Option<Triple<R>>> {
    let ring = f.ring();
    let base = f.base();
    if f.is_constant() || g.is_constant() {
        let (constant, other) = if f.is_constant() { (f, g) } else { (g, f) };
        let mut common = constant.leading_coefficient();
        for c in other.coefficients() {
            if !base.is_one(&common) {
                common = base.gcd(&common, c)?;
            }
        }
        return Ok(Some([ring.constant(common.clone()), f.exact_div_scalar(&common)?, g.exact_div_scalar(&common)?]));
    }
    let (f_monomial, f) = f.terms_gcd();
    let (g_monomial, g) = g.terms_gcd();
    let (f_content, f) = f.primitive()?;
    let (g_content, g) = g.primitive()?;
    let monomial: Vec<u64> = f_monomial.iter().zip(&g_monomial).map(|(a, b)| *a.min(b)).collect();
    let content = base.gcd(&f_content, &g_content)?;
    let cofactor = |own_monomial: &[u64], own_content: &R::Element| {
        let exponents: Vec<u64> = own_monomial.iter().zip(&monomial).map(|(own, shared)| own - shared).collect();
        ring.term(&exponents, univariate::sequences::divide(base, own_content, &content)?)
    };
    let factors = [
        ring.term(&monomial, content.clone())?,
        cofactor(&f_monomial, &f_content)?,
        cofactor(&g_monomial, &g_content)?,
    ];
    let parts = if f.is_constant() || g.is_constant() { Some([ring.one(), f, g]) } else { deflate(f, g, engine)? };
    parts.map(|parts| times(parts, factors)).transpose()
}

/// Replaces `x^k` by `x` wherever all exponents of a variable are multiples of `k`.
#[inline(never)]
fn deflate<R: SparseGcd>(f: SparsePoly<R>, g: SparsePoly<R>, engine: &mut dyn Engine<R>) -> Result<Option<Triple<R>>> {
    let stride = |i: usize| {
        let mut gcd = 0;
        for exponent in f.exponents_of(i).chain(g.exponents_of(i)) {
            gcd = word_gcd(gcd, exponent);
            if gcd == 1 {
                break;
            }
        }
        gcd.max(1)
    };
    let strides: Vec<u64> = (0..f.ring().variable_count()).map(stride).collect();
    if strides.iter().all(|&stride| stride == 1) {
        return by_degrees(f, g, engine);
    }
    let shrink = |f: &SparsePoly<R>| {
        let exponents: Vec<u64> =
            f.exponent_matrix().iter().zip(strides.iter().cycle()).map(|(e, stride)| e / stride).collect();
        SparsePoly::from_exponent_matrix(f.ring(), &exponents, f.coefficients().to_vec())
    };
    by_degrees(shrink(&f)?, shrink(&g)?, engine)?.map(|parts| convert(parts, |f| f.inflate(&strides))).transpose()
}

/// The coefficients of `f` as a polynomial in the variables whose bound is 0.
#[inline(never)]
fn coefficients_outside<R: SparseGcd>(f: &SparsePoly<R>, bounds: &[u64]) -> Result<Vec<SparsePoly<R>>> {
    let mut groups = BTreeMap::<Vec<u64>, (Vec<u64>, Vec<R::Element>)>::new();
    for (row, c) in f.exponent_matrix().chunks_exact(bounds.len()).zip(f.coefficients()) {
        let part =
            |inside: bool| row.iter().zip(bounds).map(move |(&e, &bound)| if (bound > 0) == inside { e } else { 0 });
        let group = groups.entry(part(false).collect()).or_default();
        group.0.extend(part(true));
        group.1.push(c.clone());
    }
    groups
        .into_values()
        .map(|(exponents, coefficients)| SparsePoly::from_exponent_matrix(f.ring(), &exponents, coefficients))
        .collect()
}

#[inline(never)]
fn by_degrees<R: SparseGcd>(
    f: SparsePoly<R>,
    g: SparsePoly<R>,
    engine: &mut dyn Engine<R>,
) -> Result<Option<Triple<R>>> {
    let ring = f.ring().clone();
    let degrees = [f.degrees(), g.degrees()];
    let present: Vec<usize> = (0..ring.variable_count()).filter(|&i| degrees[0][i] > 0 || degrees[1][i] > 0).collect();
    if f == g {
        return Ok(Some([f, ring.one(), ring.one()]));
    } else if let [only] = present[..] {
        let parts = univariate::cofactors(&f.to_dense(only)?, &g.to_dense(only)?)?;
        return convert(parts, |h| SparsePoly::from_dense(&ring, only, h)).map(Some);
    }
    let mut bounds: Vec<u64> = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect();
    engine.tighten(&f, &g, &mut bounds)?;
    if bounds.iter().all(|&bound| bound == 0) {
        return Ok(Some([ring.one(), f, g]));
    }
    // An operand that meets all the bounds probably divides the other.
    for (divisor, _) in [&f, &g].into_iter().zip(&degrees).filter(|(_, degrees)| **degrees == bounds) {
        if let Some(found) = verified(divisor.clone(), &f, &g)? {
            return Ok(Some(found));
        }
    }
    // A gcd that lacks a variable divides every coefficient of its powers.
    if present.iter().any(|&i| bounds[i] == 0) {
        let common = gcd_of_all([coefficients_outside(&f, &bounds)?, coefficients_outside(&g, &bounds)?].concat())?;
        return verified(common.unwrap_or_else(|| ring.one()), &f, &g);
    }
    // A short leading coefficient keeps the scaled images small, and a high degree leaves less to interpolate.
    let lead_terms = |i: usize, side: usize| [&f, &g][side].exponents_of(i).filter(|&e| e == degrees[side][i]).count();
    let is_oversized = |i: usize| degrees[0][i].max(degrees[1][i]) > MAX_IMAGE_DEGREE;
    let main = present
        .iter()
        .copied()
        .min_by_key(|&i| (is_oversized(i), lead_terms(i, 0).min(lead_terms(i, 1)), std::cmp::Reverse(bounds[i] / 2)));
    let selection = Selection::new(&[&f, &g], main.unwrap_or(0));
    let [a, f] = primitive_in(&selection.apply(&f)?, 0)?;
    let [b, g] = primitive_in(&selection.apply(&g)?, 0)?;
    let contents = cofactors(&a, &b)?;
    let parts = if a.is_one() && b.is_one() {
        engine.solve(&f, &g, &selection.select(&bounds).collect::<Vec<_>>())?
    } else {
        // The bounds counted the contents too.
        reduce(&f, &g, engine)?
    };
    parts.map(|parts| convert(times(parts, contents)?, |f| selection.restore(f))).transpose()
}
