//! Primality, streams of primes, and factoring of integers.
//!
//! ```
//! use monic_domains::{Integer, primes};
//!
//! assert!(primes::is_prime(&(Integer::from(2).pow(127) - 1))?);
//! assert_eq!(primes::factor_word(360), [(2, 3), (3, 2), (5, 1)]);
//! assert_eq!(primes::below(100).next().map(|field| field.modulus()), Some(97));
//! # Ok::<(), monic_domains::Error>(())
//! ```

mod factor;
mod primality;

pub use factor::{factor, factor_word};
pub use primality::{is_prime, is_prime_word};

use crate::{Integer, PrimeField, Result, control};

/// The fields of the primes below `bound`, descending.
pub fn below(bound: u64) -> impl Iterator<Item = PrimeField> + Clone {
    (2..bound).rev().filter(|&n| is_prime_word(n)).map(PrimeField::trusted)
}

/// The fields of the word-sized primes from `start` on, ascending.
pub fn starting_at(start: u64) -> impl Iterator<Item = PrimeField> + Clone {
    (start..u64::MAX).filter(|&n| is_prime_word(n)).map(PrimeField::trusted)
}

/// The greatest common divisor of two words.
#[inline]
#[doc(hidden)]
pub fn word_gcd(a: u64, b: u64) -> u64 {
    let low = a.min(b);
    let high = a.max(b);
    if low <= 1 {
        return if low == 0 { high } else { 1 };
    }
    let twos = (a | b).trailing_zeros();
    let mut a = low >> low.trailing_zeros();
    let mut b = if high >> 8 > low { high % low } else { high };
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// The prime p and the exponent k with n = pᵏ, if there are any. Nothing is factored.
pub fn as_prime_power(n: &Integer) -> Result<Option<(Integer, u32)>> {
    let mut base = n.clone();
    let mut exponent = 1;
    for degree in (2..).filter(|&degree| is_prime_word(degree)) {
        if base < 4 || degree >= base.bit_length() {
            break;
        }
        control::poll()?;
        while let Some(root) = base.exact_root(degree as u32) {
            base = root;
            exponent *= degree as u32;
        }
    }
    Ok((base > 1 && is_prime(&base)?).then_some((base, exponent)))
}
