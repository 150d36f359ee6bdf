//! Polynomials whose roots are the sums or products of the roots of others (Bostan, Flajolet, Salvy and Schost, 2006).

use crate::IntegerPoly;
use monic_domains::{Integer, Rational, Result, control, primes};
use monic_rootisolation::power_sums::{from_power_sums, of_pairwise_sums, power_sums};

/// Primes below this are divided out one by one when a scale is sought.
const SMALL_PRIME_BOUND: u64 = 200;

/// A small positive integer whose product with each root of `f` is an algebraic integer.
pub(crate) fn integral_scale(f: &IntegerPoly) -> Integer {
    let lead = f.leading_coefficient().abs();
    let mut scale = Integer::ONE;
    for (c, gap) in f.coefficients().iter().rev().zip(0u32..).filter(|(c, _)| !c.is_multiple_of(&lead)) {
        let missing = |scale: &Integer| &lead / lead.gcd(&(c * scale.pow(gap)));
        let mut rest = missing(&scale);
        for prime in (2..SMALL_PRIME_BOUND).filter(|&n| primes::is_prime_word(n)).map(Integer::from) {
            while rest.is_multiple_of(&prime) {
                scale *= &prime;
                rest = &rest / rest.gcd(&prime.pow(gap));
            }
        }
        scale *= rest.exact_root(gap).unwrap_or(rest);
    }
    scale.gcd(&lead)
}

/// The primitive polynomial whose roots are those of `f` times a non-zero factor.
pub(crate) fn scale_roots(f: &IntegerPoly, factor: &Rational) -> Result<IntegerPoly> {
    let bits = factor.numer().bit_length() + factor.denom().bit_length();
    control::limits().check_terms(f.len() as u64, bits * f.len() as u64)?;
    let mut coefficients = f.scale_variable(factor.denom()).into_coefficients();
    let mut power = Integer::ONE;
    for c in coefficients.iter_mut().rev() {
        *c *= &power;
        power *= factor.numer();
    }
    Ok(f.with(coefficients).primitive()?.1.normalized())
}

fn scaled_sums(f: &IntegerPoly, scale: &Integer, last: usize) -> Result<Vec<Integer>> {
    power_sums(&scale_roots(f, &scale.clone().into())?, last)
}

/// The primitive polynomial whose roots, times `scale`, have these power sums.
pub(crate) fn from_scaled_sums(sums: &[Integer], scale: Integer) -> Result<IntegerPoly> {
    scale_roots(&from_power_sums(sums)?, &Rational::new(1, scale)?)
}

/// Its roots are all the sums of a root of `f` and one of `g`.
pub(crate) fn sum(f: &IntegerPoly, g: &IntegerPoly) -> Result<IntegerPoly> {
    let degree = (f.len() - 1) * (g.len() - 1);
    let scale = integral_scale(f).lcm(&integral_scale(g));
    from_scaled_sums(&of_pairwise_sums(&scaled_sums(f, &scale, degree)?, &scaled_sums(g, &scale, degree)?)?, scale)
}

/// Its roots are all the products of a root of `f` and one of `g`.
pub(crate) fn product(f: &IntegerPoly, g: &IntegerPoly) -> Result<IntegerPoly> {
    let degree = (f.len() - 1) * (g.len() - 1);
    let scales = [f, g].map(integral_scale);
    let first = scaled_sums(f, &scales[0], degree)?;
    let second = scaled_sums(g, &scales[1], degree)?;
    from_scaled_sums(&first.iter().zip(second).map(|(a, b)| a * b).collect::<Vec<_>>(), &scales[0] * &scales[1])
}
