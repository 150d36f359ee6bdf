//! High powers over ZZ and QQ, by J. C. P. Miller's recurrence in one variable.
//!
//! Write f = Σ fᵢ·x^(d−i) and f^n = Σ gₖ·x^(nd−k), with coefficients in the other variables. From f·g′ = n·f′·g follows
//! k·f₀·gₖ = Σ ((n + 1)·i − k)·fᵢ·gₖ₋ᵢ. So after g₀ = f₀^n, the whole power costs about as much as one product by f.

use crate::{SparseArithmetic, SparsePoly};
use monic_dense::DensePoly;
use monic_domains::primes::word_gcd;
use monic_domains::{Integer, IntegerRing, Rational, RationalField, Result, Ring, control};

type Poly = SparsePoly<IntegerRing>;

/// The recurrence pays once repeated products would do the work of this many last ones.
const MIN_GAIN: u64 = 3;
/// In v variables, dense squaring wins from this many times v! terms, since it fills a box around the result.
const DENSE_TERMS: u64 = 16;
/// Each degree is a step, so at least one in this many must occur in the base.
const MAX_GAP: u64 = 4;

/// The binomial theorem, with the coefficients of the dense power.
fn binomial<R: SparseArithmetic>(f: &SparsePoly<R>, exponent: u64) -> Result<Option<SparsePoly<R>>> {
    if exponent > control::limits().dense_degree {
        return Ok(None);
    }
    let power = DensePoly::new(f.base().clone(), f.coefficients().to_vec()).pow(exponent)?;
    f.with_binomial_monomials(power.into_coefficients()).map(Some)
}

/// The powers of a variable in the base.
struct Grading {
    variable: usize,
    /// The gcd of the differences of its exponents.
    stride: u64,
    /// The highest exponent less the lowest, in strides.
    span: u64,
    leading_terms: usize,
}

impl Grading {
    /// It is `None` if the exponents are all equal, or have long gaps.
    fn of(f: &Poly, variable: usize) -> Option<Self> {
        let mut exponents: Vec<u64> = f.exponents_of(variable).collect();
        exponents.sort_unstable();
        let top = *exponents.last()?;
        let leading_terms = exponents.iter().filter(|&&e| e == top).count();
        exponents.dedup();
        let stride = exponents.iter().fold(0, |stride, e| word_gcd(stride, top - e));
        let span = (top - exponents[0]).checked_div(stride)?;
        (span <= MAX_GAP * exponents.len() as u64).then_some(Self { variable, stride, span, leading_terms })
    }
}

pub(crate) fn over_integers(f: &Poly, exponent: u64) -> Result<Option<Poly>> {
    if f.len() == 2 {
        return binomial(f, exponent);
    } else if f.dense_variable().is_some() {
        return Ok(None);
    }
    // In v dimensions the kth power has about k^v terms, so all of them have n/(v + 1) times as many as the last.
    let variables = f.degrees().iter().filter(|&&degree| degree > 0).count();
    let dimension = (variables - usize::from(f.is_homogeneous())).min(f.len() - 1) as u64;
    let gain = 1 + exponent / (dimension + 1);
    let dense_terms = (1..=dimension).fold(DENSE_TERMS, u64::saturating_mul);
    if gain < MIN_GAIN || f.len() as u64 > dense_terms {
        return Ok(None);
    }
    let gradings = (0..f.ring().variable_count()).filter_map(|variable| Grading::of(f, variable));
    gradings.min_by_key(|grading| grading.leading_terms).map(|grading| by_recurrence(f, &grading, exponent)).transpose()
}

fn by_recurrence(f: &Poly, grading: &Grading, exponent: u64) -> Result<Poly> {
    let parts = f.coefficients_in(grading.variable);
    let (top, lead) = &parts[0];
    let mut power = vec![lead.pow(exponent)?];
    for k in 1..=grading.span * exponent {
        control::poll()?;
        let mut products = Vec::new();
        for (degree, part) in &parts[1..] {
            let i = (top - degree) / grading.stride;
            let Some(earlier) = k.checked_sub(i) else { break };
            let weight = Integer::from(exponent + 1) * Integer::from(i) - Integer::from(k);
            products.push(part.scale(&weight).checked_mul(&power[earlier as usize])?);
        }
        power.push(f.ring().sum(products).exact_div(&lead.scale(&k.into()))?);
    }
    let degrees = (0..=grading.span * exponent).map(|k| top * exponent - k * grading.stride);
    Poly::from_coefficients_in(f.ring(), grading.variable, degrees.zip(power))
}

pub(crate) fn over_rationals(
    f: &SparsePoly<RationalField>,
    exponent: u64,
) -> Result<Option<SparsePoly<RationalField>>> {
    if f.len() == 2 {
        return binomial(f, exponent);
    } else if f.dense_variable().is_some() {
        return Ok(None);
    }
    let (denominator, cleared) = f.clear_denominators();
    let common = denominator.checked_pow(exponent)?;
    let power = cleared.pow(exponent)?;
    let fractions =
        power.coefficients.into_iter().map(|numer| Rational::with_support(numer, common.clone(), &denominator));
    Ok(Some(f.with((power.keys, fractions.collect()))))
}
