//! Sums of powers of roots, by Newton's identities.

use crate::IntegerPoly;
use monic_dense::DensePoly;
use monic_domains::{Integer, Result, ZZ, control, parallel};

/// From this many sums on, a binomial convolution repays threads.
const PARALLEL_LEN: usize = 256;

/// The monic polynomial whose roots are those of `f` times its leading coefficient.
pub fn integral_form(f: &IntegerPoly) -> IntegerPoly {
    let lead = f.leading_coefficient();
    let mut power = Integer::ONE;
    let mut coefficients = vec![Integer::ONE];
    for c in f.coefficients().iter().rev().skip(1) {
        coefficients.push(c * &power);
        power *= &lead;
    }
    coefficients.reverse();
    f.with(coefficients)
}

/// The sums of the powers 0 to `last` of the roots of the monic `f`.
pub fn power_sums(f: &IntegerPoly, last: usize) -> Result<Vec<Integer>> {
    let c = f.coefficients();
    let n = f.len() - 1;
    let growth = crate::bounds::modulus_exponent(c).max(1) as u64;
    control::limits().check_terms(last as u64, growth.saturating_mul(last as u64))?;
    let mut sums = vec![Integer::from(n)];
    for k in 1..=last {
        control::poll()?;
        let mut sum = if k <= n { &c[n - k] * -(k as i64) } else { Integer::ZERO };
        (1..k.min(n + 1)).filter(|&j| !c[n - j].is_zero()).for_each(|j| sum.sub_mul(&c[n - j], &sums[k - j]));
        sums.push(sum);
    }
    Ok(sums)
}

/// The monic polynomial whose roots, which are algebraic integers, have these power sums.
pub fn from_power_sums(sums: &[Integer]) -> Result<IntegerPoly> {
    let mut descending = vec![Integer::ONE];
    for k in 1..sums.len() {
        control::poll()?;
        let mut sum = Integer::ZERO;
        (1..=k).filter(|&j| !sums[j].is_zero()).for_each(|j| sum.sub_mul(&descending[k - j], &sums[j]));
        descending.push(sum.div_by_factor(&k.into()));
    }
    descending.reverse();
    Ok(DensePoly::new(ZZ, descending))
}

/// The power sums of all the sums of a root from each of two lists, given those of the lists.
pub fn of_pairwise_sums(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let convolve = |k: usize| {
        control::poll()?;
        let mut sum = Integer::ZERO;
        let mut binomial = Integer::ONE;
        for j in 0..=k {
            if !a[j].is_zero() && !b[k - j].is_zero() {
                sum.add_mul(&(&a[j] * &b[k - j]), &binomial);
            }
            binomial = (binomial * (k - j) as i64).div_by_factor(&(j + 1).into());
        }
        Ok(sum)
    };
    parallel::try_map(a.len() >= PARALLEL_LEN, 0..a.len(), convolve)
}
