//! The heuristic gcd over ZZ.

use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, Result, ZZ, control, limbs};

type Poly = DensePoly<IntegerRing>;

/// Evaluation points tried before giving up.
const ATTEMPTS: u64 = 4;
/// Digits of up to this many bits are handled in machine words.
const WORD_DIGIT_BITS: u64 = 62;

/// The value at `2^bits`.
fn pack(coefficients: &[Integer], bits: u64) -> Integer {
    if let Some(value) = pack_words(coefficients, bits) {
        return value;
    }
    match coefficients {
        [] => Integer::ZERO,
        [only] => only.clone(),
        _ => {
            let (low, high) = coefficients.split_at(coefficients.len() / 2);
            (pack(high, bits) << (bits * low.len() as u64)) + pack(low, bits)
        }
    }
}

/// [`pack`] in one pass, if the base and the coefficients are that short.
fn pack_words(coefficients: &[Integer], bits: u64) -> Option<Integer> {
    if bits > WORD_DIGIT_BITS || coefficients.iter().any(|c| c.bit_length() > WORD_DIGIT_BITS) {
        return None;
    }
    let mut words = Vec::with_capacity(coefficients.len() * bits as usize / 64 + 2);
    // What is not yet written, in two's complement, and the place in it of the next coefficient.
    let mut pending = 0i128;
    let mut place = 0;
    for c in coefficients {
        pending += i128::from(c.to_i64()?) << place;
        place += bits;
        if place >= 64 {
            words.push(pending as u64);
            pending >>= 64;
            place -= 64;
        }
    }
    words.extend([pending as u64, (pending >> 64) as u64]);
    if pending < 0 {
        limbs::negate(&mut words);
    }
    Some(Integer::from_limbs(pending < 0, &words))
}

/// The digits of least absolute value in base `2^bits`, lowest first.
pub fn balanced_digits(value: &Integer, bits: u64) -> Vec<Integer> {
    let words = value.limbs();
    let base = Integer::ONE << bits;
    let mut carry = 0;
    let digit = |i: u64| {
        let word = |offset: u64| {
            limbs::word_at(&words, (i * bits + offset) as usize) & u64::MAX >> 64u64.saturating_sub(bits - offset)
        };
        let plain = match bits {
            ..=WORD_DIGIT_BITS => word(0).into(),
            _ => Integer::from_limbs(false, &(0..bits).step_by(64).map(word).collect::<Vec<_>>()),
        };
        let digit = plain + carry;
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
        if let Some(found) = super::cofactors::verified(candidate, f, g)? {
            return Ok(Some(found));
        }
        bits += bits / 2 + 3;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::SeededRng;

    #[test]
    fn packing_is_evaluation() {
        let mut rng = SeededRng::new(1);
        for (bits, size) in
            [2, 9, 32, 61, 62, 63, 64].into_iter().flat_map(|bits| [1, 30, 62, 63].map(|size| (bits, size)))
        {
            let extreme = (Integer::ONE << size) - 1;
            for coefficients in [(0..70).map(|_| rng.integer(size)).collect(), vec![-&extreme; 67], vec![extreme; 67]] {
                let value = Poly::new(ZZ, coefficients.clone()).evaluate(&(Integer::ONE << bits));
                assert_eq!(pack(&coefficients, bits), value);
                assert_eq!(pack(&balanced_digits(&value, bits), bits), value);
            }
        }
    }
}
