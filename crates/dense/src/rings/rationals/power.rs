//! Powers over QQ.
//!
//! Miller's recurrence needs only the last few coefficients, which are kept as integers over their least common
//! denominator. That differs little from each one's own, whereas most of the base's denominator to the nth would cancel.

use crate::DenseArithmetic;
use crate::power::recurrence_weight;
use crate::rings::integer_power;
use monic_domains::{Integer, QQ, Rational, Result, Ring, ZZ, control};
use std::collections::VecDeque;

/// Cancelling costs about as much as this many terms of the recurrence, so squaring pays only with that many more.
const CANCELLING_TERMS: u64 = 100;
/// Steps between two searches for a shorter denominator, each of which costs about one step.
const SHORTENING_PERIOD: usize = 4;

pub(super) fn pow(a: &[Rational], exponent: u64) -> Result<Vec<Rational>> {
    let (denominator, f) = QQ.clear_denominators(a);
    let is_short = integer_power::suits_recurrence(&f, exponent, CANCELLING_TERMS);
    if is_short && !denominator.is_one() {
        return by_recurrence(&f, QQ.checked_pow(&a[0], exponent)?, &denominator, exponent);
    }
    let common = denominator.checked_pow(exponent)?;
    let numerators = ZZ.pow_slice(&f, exponent)?;
    Ok(numerators.into_iter().map(|numer| Rational::with_support(numer, common.clone(), &denominator)).collect())
}

/// The power of `f / support` that starts with `first`.
fn by_recurrence(f: &[Integer], first: Rational, support: &Integer, exponent: u64) -> Result<Vec<Rational>> {
    let degree = f.len() - 1;
    let mut newest_first = VecDeque::from([first.numer().clone()]);
    let mut denominator = first.denom().clone();
    let mut power = vec![first];
    for k in 1..=degree * exponent as usize {
        control::poll()?;
        let mut sum = Integer::ZERO;
        for (i, earlier) in (1..).zip(&newest_first) {
            sum.add_mul(earlier, &(&f[i] * recurrence_weight(exponent, i, k)));
        }
        let divisor = &f[0] * k as i64;
        let common = sum.gcd(&divisor) * i64::from(divisor.signum());
        let step = divisor.div_by_factor(&common);
        newest_first.truncate(degree - 1);
        if !step.is_one() {
            newest_first.iter_mut().for_each(|earlier| *earlier *= &step);
            denominator *= step;
        }
        let numer = sum.div_by_factor(&common);
        power.push(Rational::with_support(numer.clone(), denominator.clone(), support));
        newest_first.push_front(numer);
        if k % SHORTENING_PERIOD == 0 {
            shorten(&mut newest_first, &mut denominator, support);
        }
    }
    Ok(power)
}

/// Cancels what only the dropped coefficients needed.
fn shorten(numerators: &mut VecDeque<Integer>, denominator: &mut Integer, support: &Integer) {
    let mut suspects = support.clone();
    loop {
        let common = numerators.iter().fold(suspects.gcd(denominator), |common, numer| common.gcd(numer));
        if common.is_one() {
            return;
        }
        numerators.iter_mut().for_each(|numer| *numer = numer.div_by_factor(&common));
        *denominator = denominator.div_by_factor(&common);
        suspects = common.pow(2);
    }
}
