//! Cyclotomic polynomials (Arnold and Monagan, 2011).
//!
//! For a prime p that does not divide m > 1, Φ(mp) is Φ(m) at x^p, over Φ(m). That divisor is the product of the series
//! (1 − x^d)^μ(m/d) over the divisors d of m, and each of those takes one pass of sums. The coefficients are symmetric, so
//! half of them are enough.

use crate::DensePoly;
use monic_domains::primes::factor_word;
use monic_domains::vector::Level;
use monic_domains::{Error, Integer, IntegerRing, Result, ZZ, control};

/// Runs shorter than this do not repay the set-up of a vector loop.
const VECTOR_RUN_LEN: usize = 16;

/// Machine words, which may overflow, or integers of any size.
trait Coefficient: Clone + Default + From<i64> + Into<Integer> {
    /// Adds or subtracts term by term, and tells whether every result is right.
    fn combine(target: &mut [Self], source: &[Self], subtract: bool) -> bool;
}

impl Coefficient for i64 {
    #[inline(always)]
    fn combine(target: &mut [i64], source: &[i64], subtract: bool) -> bool {
        // No sum overflows while the top two bits of every value agree.
        let mut disagreement = 0;
        for (a, &b) in target.iter_mut().zip(source) {
            *a = if subtract { a.wrapping_sub(b) } else { a.wrapping_add(b) };
            disagreement |= a.wrapping_add(1 << 62);
        }
        disagreement >= 0
    }
}

impl Coefficient for Integer {
    fn combine(target: &mut [Self], source: &[Self], subtract: bool) -> bool {
        target.iter_mut().zip(source).for_each(|(a, b)| if subtract { *a -= b } else { *a += b });
        true
    }
}

/// Combines up to `len` coefficients from `start` on with those `d` places below them.
#[inline(always)]
fn combine_run<C: Coefficient>(series: &mut [C], start: usize, len: usize, d: usize, subtract: bool) -> bool {
    let (below, above) = series.split_at_mut(start);
    C::combine(above, &below[start - d..][..len], subtract)
}

/// Multiplies a series by 1 − x^d, from the top down.
fn multiply<C: Coefficient>(series: &mut [C], d: usize) -> bool {
    let starts = d..series.len();
    Level::current().run(
        #[inline(always)]
        || {
            let mut is_right = true;
            if d < VECTOR_RUN_LEN {
                for start in starts.rev() {
                    is_right &= combine_run(series, start, 1, d, true);
                }
            } else {
                for start in starts.step_by(d).rev() {
                    is_right &= combine_run(series, start, d, d, true);
                }
            }
            is_right
        },
    )
}

/// Divides a series by 1 − x^d, from the bottom up.
fn divide<C: Coefficient>(series: &mut [C], d: usize) -> bool {
    let starts = d..series.len();
    Level::current().run(
        #[inline(always)]
        || {
            let mut is_right = true;
            if d < VECTOR_RUN_LEN {
                for start in starts {
                    is_right &= combine_run(series, start, 1, d, false);
                }
            } else {
                for start in starts.step_by(d) {
                    is_right &= combine_run(series, start, d, d, false);
                }
            }
            is_right
        },
    )
}

/// The polynomial for the product of ascending odd primes, or `None` if a coefficient overflows.
fn of_odd_primes<C: Coefficient>(primes: &[usize]) -> Result<Option<Vec<C>>> {
    let mut degree = primes[0] - 1;
    let mut half = vec![C::from(1); degree / 2 + 1];
    // The divisors d of m with μ(m/d) = 1, and those with −1.
    let mut above = vec![primes[0]];
    let mut below = vec![1];
    for &p in &primes[1..] {
        degree *= p - 1;
        let mut next = vec![C::default(); degree / 2 + 1];
        next.iter_mut().step_by(p).zip(half).for_each(|(slot, c)| *slot = c);
        // With the products first, every step gives a polynomial, whose coefficients stay near those of the result.
        for (divisors, step) in [(&below, multiply as fn(&mut [C], usize) -> bool), (&above, divide)] {
            for &d in divisors {
                control::poll()?;
                if !step(&mut next, d) {
                    return Ok(None);
                }
            }
        }
        half = next;
        let extended =
            |same: &[usize], opposite: &[usize]| same.iter().map(|d| d * p).chain(opposite.iter().copied()).collect();
        (above, below) = (extended(&above, &below), extended(&below, &above));
    }
    Ok(Some(half))
}

/// The whole polynomial at ±x^stride, from its lower half.
fn unfold<C: Coefficient>(half: Vec<C>, stride: usize, alternates: bool) -> DensePoly<IntegerRing> {
    let degree = 2 * (half.len() - 1);
    let mut coefficients = Vec::with_capacity(degree * stride + 1);
    for k in 0..=degree {
        let c: Integer = half[k.min(degree - k)].clone().into();
        if stride > 1 {
            coefficients.resize(k * stride, Integer::ZERO);
        }
        coefficients.push(if alternates && k % 2 == 1 { -c } else { c });
    }
    DensePoly::new(ZZ, coefficients)
}

/// The `n`th cyclotomic polynomial, in 2^(k−1) passes over half its coefficients if `n` has k odd prime factors.
pub fn cyclotomic(n: u64) -> Result<DensePoly<IntegerRing>> {
    match n {
        0 => return Err(Error::InvalidOption("cyclotomic polynomials start at 1".into())),
        1 => return Ok(DensePoly::from_i64s(ZZ, &[-1, 1])),
        _ => {}
    }
    let primes: Vec<usize> = factor_word(n).iter().map(|&(p, _)| p as usize).collect();
    let stride = n as usize / primes.iter().product::<usize>();
    control::limits().check_dense_degree((stride * primes.iter().map(|p| p - 1).product::<usize>()) as u64)?;
    // Doubling an odd index only changes the sign of the variable.
    let is_even = n.is_multiple_of(2);
    let odd = &primes[usize::from(is_even)..];
    if odd.is_empty() {
        return DensePoly::from_i64s(ZZ, &[1, 1]).inflate(stride);
    }
    Ok(match of_odd_primes::<i64>(odd)? {
        Some(half) => unfold(half, stride, is_even),
        None => unfold(of_odd_primes::<Integer>(odd)?.unwrap_or_default(), stride, is_even),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn those_of_the_divisors_multiply_to_a_binomial() {
        for n in (1..130).chain([1155, 2 * 9 * 25 * 7, 15015]) {
            let factors: Vec<_> = (1..=n).filter(|d| n % d == 0).map(|d| cyclotomic(d).unwrap()).collect();
            assert!(DensePoly::product(&ZZ, &factors) == Ok(DensePoly::monomial(ZZ, Integer::ONE, n as usize) - 1));
        }
    }

    #[test]
    fn words_report_overflow_and_otherwise_agree_with_integers() {
        assert!(!divide(&mut [1i64 << 61; 4], 1) && !multiply(&mut [-1i64 << 62, 1 << 61], 1));
        let primes = [3, 5, 7, 11, 13];
        let words = of_odd_primes::<i64>(&primes).unwrap().unwrap();
        assert!(of_odd_primes::<Integer>(&primes).unwrap().unwrap() == words);
    }
}
