//! Composition, shifts and values over QQ.
//!
//! For an inner polynomial B/d, the outer one of degree n is made homogeneous: d^n · f(B/d) = Σ fᵢ·d^(n−i)·B^i. The
//! denominator of the result then has only the primes of the operands, so no long gcd is needed to reduce it.

use crate::multiplication::check_size;
use crate::{DenseArithmetic, cutoffs};
use monic_domains::{Integer, QQ, Rational, Result, Ring, ZZ, control};

pub(super) fn compose(a: &[Rational], b: &[Rational]) -> Result<Vec<Rational>> {
    if a.len() <= 1 || b.is_empty() {
        return Ok(a.first().cloned().into_iter().collect());
    }
    let (denominator, outer) = QQ.clear_denominators(a);
    match b {
        [point] => value(&outer, &denominator, point).map(|value| vec![value]),
        [offset, slope] => with_linear(outer, &denominator, offset, slope),
        _ => {
            let (step, inner) = QQ.clear_denominators(b);
            let (outer, power) = homogeneous(outer, &step)?;
            let support = step * &denominator;
            let common = power * denominator;
            let numerators = ZZ.compose_slices(&outer, &inner)?;
            Ok(numerators.into_iter().map(|numer| Rational::with_support(numer, common.clone(), &support)).collect())
        }
    }
}

/// The coefficients fᵢ·d^(n−i), and d^n.
fn homogeneous(mut f: Vec<Integer>, d: &Integer) -> Result<(Vec<Integer>, Integer)> {
    let degree = f.len() as u64 - 1;
    check_size(&ZZ, degree, degree.saturating_mul(d.bit_length() - 1))?;
    let mut power = Integer::ONE;
    for c in f.iter_mut().rev().skip(1) {
        control::poll()?;
        power *= d;
        *c *= &power;
    }
    Ok((f, power))
}

/// With the offset u/d, the work is a shift by u in the variable y = d·slope·x.
fn with_linear(f: Vec<Integer>, denominator: &Integer, offset: &Rational, slope: &Rational) -> Result<Vec<Rational>> {
    let degree = f.len() as u64 - 1;
    check_size(&ZZ, degree, degree.saturating_mul(QQ.size_bits(slope).saturating_sub(1)))?;
    let (outer, power) = homogeneous(f, offset.denom())?;
    let shifted = ZZ.compose_slices(&outer, &[offset.numer().clone(), Integer::ONE])?;
    let support = denominator * offset.denom() * slope.denom();
    // Coefficient k gains slope^k / d^(n−k).
    let mut above = Integer::ONE;
    let mut below = power * denominator;
    let mut coefficients = Vec::with_capacity(shifted.len());
    for (k, c) in shifted.into_iter().enumerate() {
        control::poll()?;
        if k > 0 {
            above *= slope.numer();
            below = below.div_by_factor(offset.denom()) * slope.denom();
        }
        coefficients.push(Rational::with_support(c * &above, below.clone(), &support));
    }
    Ok(coefficients)
}

fn value(f: &[Integer], denominator: &Integer, point: &Rational) -> Result<Rational> {
    let power = point.denom().checked_pow(f.len() as u64 - 1)?;
    let numer = homogeneous_value(f, point)?;
    Ok(Rational::with_support(numer, power * denominator, &(point.denom() * denominator)))
}

/// Σ fᵢ·u^i·d^(n−i) for the point u/d, from halves of equal size.
fn homogeneous_value(f: &[Integer], point: &Rational) -> Result<Integer> {
    if let [constant] = f {
        return Ok(constant.clone());
    }
    if f.len() >= cutoffs::CHECKPOINT_LEN {
        control::poll()?;
    }
    let (low, high) = f.split_at(f.len() / 2);
    let raised = point.numer().checked_pow(low.len() as u64)?;
    let mut sum = homogeneous_value(low, point)? * point.denom().checked_pow(high.len() as u64)?;
    sum.add_mul(&homogeneous_value(high, point)?, &raised);
    Ok(sum)
}
