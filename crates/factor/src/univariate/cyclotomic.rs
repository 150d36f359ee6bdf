//! Cyclotomic polynomials.

use crate::IntegerPoly as Poly;
use monic_domains::primes::factor_word;
use monic_domains::{Integer, Result};

/// The `n`th cyclotomic polynomial, as a product of the series `(1 − x^d)^±1` (Arnold and Monagan, 2011).
///
/// ```
/// use monic_factor::univariate;
///
/// assert_eq!(univariate::cyclotomic(12)?.to_string(), "x**4 - x**2 + 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "cyclotomic_poly", alias = "dup_zz_cyclotomic_poly")]
pub fn cyclotomic(n: u64) -> Result<Poly> {
    monic_dense::cyclotomic(n)
}

/// The `n` for which `f` is the `n`th cyclotomic polynomial, if there is one.
#[doc(alias = "dup_cyclotomic_p")]
pub fn cyclotomic_index(f: &Poly) -> Result<Option<u64>> {
    let degree = f.len().saturating_sub(1) as u64;
    if !f.is_monic() || degree == 0 || degree > 1 && *f != f.reversed() {
        return Ok(None);
    }
    // Builds each n with totient `degree` from the primes p for which p − 1 divides it.
    let mut partial = vec![(1u64, 1u64)];
    for p in divisors(degree).into_iter().map(|d| d + 1).filter(|&p| monic_domains::primes::is_prime_word(p)) {
        let with_powers = |&(n, value): &(u64, u64)| {
            std::iter::successors(Some((n * p, value * (p - 1))), |(n, value)| Some((n * p, value * p)))
                .take_while(|(_, value)| degree.is_multiple_of(*value))
        };
        partial.extend(partial.iter().flat_map(with_powers).collect::<Vec<_>>());
    }
    for (n, _) in partial.into_iter().filter(|&(_, value)| value == degree) {
        if cyclotomic(n)? == *f {
            return Ok(Some(n));
        }
    }
    Ok(None)
}

fn divisors(n: u64) -> Vec<u64> {
    factor_word(n)
        .iter()
        .fold(vec![1], |known, &(p, k)| (0..=k).flat_map(|i| known.iter().map(move |d| d * p.pow(i))).collect())
}

/// The factors of `f(x^stride)`, if `f` is cyclotomic or is `1 + x + … + x^k`.
#[doc(alias = "dup_zz_cyclotomic_factor")]
pub(super) fn factor_binomial(f: &Poly, stride: usize) -> Result<Option<Vec<Poly>>> {
    let stride = stride as u64;
    let indices: Vec<u64> = if f.coefficients().iter().all(Integer::is_one) {
        divisors(f.len() as u64 * stride).into_iter().filter(|&d| !stride.is_multiple_of(d)).collect()
    } else if let Some(n) = cyclotomic_index(f)? {
        divisors(n * stride).into_iter().filter(|&d| d / monic_domains::primes::word_gcd(d, stride) == n).collect()
    } else {
        return Ok(None);
    };
    indices.into_iter().map(cyclotomic).collect::<Result<_>>().map(Some)
}
