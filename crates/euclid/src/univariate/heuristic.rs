//! The heuristic gcd over ZZ.

use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, Result, ZZ, control, limbs};

type Poly = DensePoly<IntegerRing>;

/// Evaluation points tried before giving up.
const ATTEMPTS: u64 = 4;

fn pack(coefficients: &[Integer], bits: u64) -> Integer {
    match coefficients {
        [] => Integer::ZERO,
        [only] => only.clone(),
        _ => {
            let (low, high) = coefficients.split_at(coefficients.len() / 2);
            (pack(high, bits) << (bits * low.len() as u64)) + pack(low, bits)
        }
    }
}

/// The digits of least absolute value in base `2^bits`, lowest first.
pub fn balanced_digits(value: &Integer, bits: u64) -> Vec<Integer> {
    let (words, base, mut carry) = (value.limbs(), Integer::ONE << bits, 0);
    let digit = |i: u64| {
        let word = |offset: u64| {
            limbs::word_at(&words, (i * bits + offset) as usize) & u64::MAX >> 64u64.saturating_sub(bits - offset)
        };
        let digit = Integer::from_limbs(false, &(0..bits).step_by(64).map(word).collect::<Vec<_>>()) + carry;
        carry = i64::from(digit.bit_length() >= bits);
        (if carry == 1 { digit - &base } else { digit }) * i64::from(value.signum())
    };
    (0..value.bit_length() / bits + 2).map(digit).collect()
}

/// For primitive polynomials. At a point above twice the smaller norm, a candidate that divides both is the gcd.
pub(super) fn cofactors(f: &Poly, g: &Poly) -> Result<Option<[Poly; 3]>> {
    let mut bits = f.coefficient_bits().min(g.coefficient_bits()) + 8;
    for _ in 0..ATTEMPTS {
        control::poll()?;
        let common = pack(f.coefficients(), bits).gcd(&pack(g.coefficients(), bits));
        let candidate = DensePoly::new(ZZ, balanced_digits(&common, bits)).primitive()?.1.normalized();
        if let Some(found) = super::rings::verified(candidate, f, g)? {
            return Ok(Some(found));
        }
        bits += bits / 2 + 3;
    }
    Ok(None)
}
