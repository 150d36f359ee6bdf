//! Integer factoring by trial division and Pollard's rho.

use super::{is_prime, is_prime_word, word_gcd};
use crate::{Error, Integer, IntegersMod, Result, Ring, WordIntegersMod, control};

/// Rho finds larger factors faster than trial division does.
const TRIAL_DIVISION_BOUND: u64 = 1 << 10;
/// Steps of rho that share one gcd.
const RHO_BATCH: u64 = 64;

fn group<T: Ord + Clone>(mut primes: Vec<T>) -> Vec<(T, u32)> {
    primes.sort();
    primes.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len() as u32)).collect()
}

/// Brent's walk along x ↦ x² + c. `split` sees products of differences, and stops the walk by returning a value.
fn walk<R: Ring, T>(ring: &R, c: i64, mut split: impl FnMut(&R::Element) -> Option<T>) -> T {
    // A first walk that hits all factors in one batch is repeated with single steps.
    let batch = if c == 1 { RHO_BATCH } else { 1 };
    let c = ring.embed_i64(c);
    let mut anchor = ring.zero();
    let mut x = ring.zero();
    let mut product = ring.one();
    let mut step = 0u64;
    loop {
        step += 1;
        x = ring.add(&ring.mul(&x, &x), &c);
        ring.mul_assign(&mut product, &ring.sub(&x, &anchor));
        if step.is_multiple_of(batch)
            && let Some(found) = split(&product)
        {
            return found;
        }
        if step.is_power_of_two() {
            anchor = x.clone();
        }
    }
}

/// The primes of `n` with their exponents, ascending. It is empty for 0 and 1.
pub fn factor_word(mut n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    for p in 2..TRIAL_DIVISION_BOUND {
        if p * p > n {
            break;
        }
        while n.is_multiple_of(p) {
            n /= p;
            primes.push(p);
        }
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop().filter(|&n| n > 1) {
        if is_prime_word(n) {
            primes.push(n);
            continue;
        }
        let ring = WordIntegersMod::trusted(n);
        let walks = (1..).map(|c| walk(&ring, c, |&product| Some(word_gcd(product, n)).filter(|&d| d > 1)));
        pending.extend(walks.filter(|&d| d < n).take(1).flat_map(|d| [d, n / d]));
    }
    group(primes)
}

/// The primes of `|n|` with their exponents, ascending.
///
/// The time grows with the square root of the second largest prime, so set a deadline for unknown input.
///
/// ```
/// use monic_domains::primes;
///
/// assert_eq!(primes::factor(&360.into())?, [(2.into(), 3), (3.into(), 2), (5.into(), 1)]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn factor(n: &Integer) -> Result<Vec<(Integer, u32)>> {
    if n.is_zero() {
        return Err(Error::Domain("0 has no prime factorization".into()));
    }
    let mut n = n.abs();
    let mut primes = Vec::new();
    for p in (2..TRIAL_DIVISION_BOUND).map(Integer::from) {
        let (count, rest) = n.remove_factor(&p)?;
        n = rest;
        primes.extend(std::iter::repeat_n(p, count as usize));
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        let largest_exponent = (n.bit_length() / u64::from(TRIAL_DIVISION_BOUND.ilog2())) as u32;
        if let Some(word) = n.to_u64() {
            primes.extend(factor_word(word).into_iter().flat_map(|(p, k)| vec![Integer::from(p); k as usize]));
        } else if is_prime(&n)? {
            primes.push(n);
        } else if let Some(roots) = (2..=largest_exponent).find_map(|k| Some(vec![n.exact_root(k)?; k as usize])) {
            pending.extend(roots);
        } else {
            let ring = IntegersMod::new(n.clone())?;
            for c in 1.. {
                let divisor =
                    walk(&ring, c, |x| control::poll().map(|()| Some(x.gcd(&n)).filter(|d| !d.is_one())).transpose())?;
                if divisor != n {
                    pending.extend([&n / &divisor, divisor]);
                    break;
                }
            }
        }
    }
    Ok(group(primes))
}
