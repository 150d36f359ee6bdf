//! Primality tests.

use crate::{Integer, IntegersMod, Result, Ring, WordIntegersMod, control};

const SMALL_PRIMES: [u64; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];
/// No composite below 2^32 passes the strong test to 2 and these bases (Jaeschke).
const HALF_WORD_BASES: [u64; 2] = [7, 61];
/// No composite below 2^64 passes the strong test to 2 and these bases (Sinclair).
const WORD_BASES: [u64; 6] = [325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Whether `n` is prime. The answer is proved.
pub fn is_prime_word(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 67 * 67 {
        return n > 1;
    }
    let ring = WordIntegersMod::trusted(n);
    // Base 2 rejects nearly every composite, so the others mostly run on primes, where all of them are needed.
    passes_strong_tests(&ring, [2])
        && if n >> 32 == 0 {
            passes_strong_tests(&ring, HALF_WORD_BASES)
        } else {
            passes_strong_tests(&ring, WORD_BASES)
        }
}

/// Raises the bases side by side, so that no product waits for the one before it.
fn passes_strong_tests<const N: usize>(ring: &WordIntegersMod, bases: [u64; N]) -> bool {
    let twos = (ring.modulus() - 1).trailing_zeros();
    let odd = (ring.modulus() - 1) >> twos;
    let mut powers = bases;
    for bit in (0..odd.ilog2()).rev() {
        powers.iter_mut().for_each(|power| *power = ring.mul(power, power));
        if odd >> bit & 1 == 1 {
            powers.iter_mut().zip(&bases).for_each(|(power, base)| *power = ring.mul(power, base));
        }
    }
    powers.into_iter().all(|power| passes_strong_test(ring, power, twos.into()))
}

/// The Miller–Rabin condition, given the base to the odd part of n − 1.
fn passes_strong_test<R: Ring>(ring: &R, power: R::Element, twos: u64) -> bool {
    let minus_one = ring.embed_i64(-1);
    ring.is_one(&power)
        || std::iter::successors(Some(power), |x| Some(ring.mul(x, x))).take(twos as usize).any(|x| x == minus_one)
}

/// Whether `n` is prime: proved below 2^64, and by the Baillie–PSW test above, which has no known exception.
///
/// ```
/// use monic_domains::{Integer, primes};
///
/// assert!(primes::is_prime(&((Integer::ONE << 89) - 1))?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn is_prime(n: &Integer) -> Result<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(is_prime_word(word));
    }
    if n.is_negative() || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(&p.into())) {
        return Ok(false);
    }
    let ring = IntegersMod::new(n.clone())?;
    let even = n - 1;
    let twos = even.trailing_zeros().unwrap_or(0);
    let mut power = Integer::ONE;
    for bit in (twos..even.bit_length()).rev() {
        control::poll()?;
        power = ring.embed(&((&power * &power) << u64::from(even.magnitude_bit(bit))));
    }
    Ok(passes_strong_test(&ring, power, twos) && n.exact_root(2).is_none() && passes_lucas_test(&ring)?)
}

/// The Jacobi symbol for an odd positive `n`.
fn jacobi(a: &Integer, n: &Integer) -> i32 {
    let mut a = a % n;
    let mut n = n.clone();
    let mut sign = 1;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        let a_low = a.limbs()[0];
        let n_low = n.limbs()[0];
        if (twos % 2 == 1 && matches!(n_low % 8, 3 | 5)) != (a_low % 4 == 3 && n_low % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

/// The strong Lucas test with Selfridge's parameters, for an odd modulus that is not a square.
fn passes_lucas_test(ring: &IntegersMod) -> Result<bool> {
    let n = ring.modulus();
    let mut d = 5i64;
    loop {
        match jacobi(&d.into(), n) {
            -1 => break,
            0 => return Ok(false),
            _ => d = -(d + 2 * d.signum()),
        }
    }
    let q = ring.embed_i64((1 - d) / 4);
    let even = n + 1;
    let twos = even.trailing_zeros().unwrap_or(0);
    let double = |v: &Integer, q_power: &Integer| ring.embed(&(v * v - (q_power << 1)));
    // V(k), V(k + 1) and Q^k, where k takes on the bits of the odd part.
    let mut v = Integer::from(2);
    let mut next = Integer::ONE;
    let mut q_power = Integer::ONE;
    for bit in (twos..even.bit_length()).rev() {
        control::poll()?;
        let middle = ring.sub(&ring.mul(&v, &next), &q_power);
        if even.magnitude_bit(bit) {
            let raised = ring.mul(&q_power, &q);
            (v, next, q_power) = (middle, double(&next, &raised), ring.mul(&q_power, &raised));
        } else {
            (v, next, q_power) = (double(&v, &q_power), middle, ring.mul(&q_power, &q_power));
        }
    }
    // D·U(k) = 2·V(k + 1) − V(k).
    if ring.add(&next, &next) == v {
        return Ok(true);
    }
    for _ in 0..twos {
        control::poll()?;
        if v.is_zero() {
            return Ok(true);
        }
        (v, q_power) = (double(&v, &q_power), ring.mul(&q_power, &q_power));
    }
    Ok(false)
}
