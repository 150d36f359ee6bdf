//! Products and quotients of integers so long that Monic's own transform beats the back end.

use super::{Integer, Repr, backend};
use crate::vector::{Level, Width};
use crate::{control, ntt};

/// Without vector instructions, the transform needs operands this many times longer to pay.
const SCALAR_FACTOR: usize = 64;
/// Leading parts keep this many bits beyond the length of their quotient, which is then off by at most 1.
const GUARD_BITS: u64 = 8;

#[inline]
fn reaches(limbs: usize, cutoff: usize) -> bool {
    limbs >= cutoff && (limbs / SCALAR_FACTOR >= cutoff || Level::current().width() != Width::Scalar)
}

#[inline]
fn limb_count(a: &Integer) -> usize {
    match &a.0 {
        Repr::Small(_) => 1,
        Repr::Big(big) => backend::limbs(big).len(),
    }
}

/// Whether [`product`] is the fastest way to multiply these.
#[inline]
pub(super) fn is_product(a: &Integer, b: &Integer) -> bool {
    reaches(limb_count(a).min(limb_count(b)), backend::TRANSFORM_LIMBS)
}

/// The product of non-zero integers, in O(n log n). Like the back end's, it is never interrupted.
#[inline(never)]
pub(super) fn product(a: &Integer, b: &Integer) -> Integer {
    match control::uninterrupted(|| ntt::naturals::mul(&a.limbs(), &b.limbs())) {
        Some(limbs) => Integer::from_limbs(a.is_negative() != b.is_negative(), &limbs),
        None => Integer::from_big(a.with_both(b, backend::mul)),
    }
}

/// Whether [`div_rem`] is the fastest way to divide these.
#[inline]
pub(super) fn is_quotient(a: &Integer, divisor: &Integer) -> bool {
    let quotient_limbs = limb_count(a).saturating_sub(limb_count(divisor));
    reaches(quotient_limbs.min(limb_count(divisor)), backend::RECURSIVE_DIVISION_LIMBS)
}

/// The quotient rounded towards zero and the remainder, in O(M(n) log n) (Burnikel and Ziegler, 1998).
#[inline(never)]
pub(super) fn div_rem(a: &Integer, divisor: &Integer) -> (Integer, Integer) {
    let (quotient, remainder) = div_rem_naturals(&a.abs(), &divisor.abs());
    (quotient * i64::from(a.signum() * divisor.signum()), remainder * i64::from(a.signum()))
}

fn div_rem_naturals(a: &Integer, divisor: &Integer) -> (Integer, Integer) {
    if !is_quotient(a, divisor) {
        return a.div_rem(divisor);
    }
    let quotient_bits = a.bit_length() - divisor.bit_length() + 1;
    if 4 * quotient_bits > 3 * divisor.bit_length() {
        // Long division with two digits.
        let half = quotient_bits / 2;
        let top = a >> half;
        let (upper, rest) = div_rem_naturals(&top, divisor);
        let (lower, remainder) = div_rem_naturals(&(a - ((top - rest) << half)), divisor);
        return ((upper << half) + lower, remainder);
    }
    // A short quotient depends on the leading parts alone, whose own quotient is never too small.
    let dropped = divisor.bit_length() - quotient_bits - GUARD_BITS;
    let (mut quotient, _) = div_rem_naturals(&(a >> dropped), &(divisor >> dropped));
    let mut remainder = a - &quotient * divisor;
    while remainder.is_negative() {
        quotient -= 1;
        remainder += divisor;
    }
    (quotient, remainder)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;

    fn samples(rng: &mut SeededRng, limbs: usize) -> [Integer; 3] {
        let bits = 64 * limbs as u64;
        [rng.integer(bits), Integer::ONE - (Integer::ONE << bits), Integer::ONE << (bits - 1)]
    }

    #[test]
    fn products_match_the_back_end() {
        let mut rng = SeededRng::new(1);
        let cutoff = backend::TRANSFORM_LIMBS;
        for (m, n) in [(1, 1), (2, 63), (cutoff - 1, cutoff), (cutoff, cutoff), (1024, 1025), (9 * cutoff, cutoff)] {
            let others = samples(&mut rng, n);
            for (a, b) in samples(&mut rng, m).iter().flat_map(|a| others.iter().map(move |b| (a, b))) {
                let expected = Integer::from_big(a.with_both(b, backend::mul));
                assert!(product(a, b) == expected && a * b == expected && a.clone() * b == expected);
                assert!(a.pow(3) == Integer::from_big(a.with_big(|a| backend::pow(a, 3))));
                let mut sum = a.clone();
                sum.add_mul(a, b);
                assert!(sum == &expected + a);
                sum.sub_mul(a, b);
                assert!(sum == *a);
                sum.set_product(a, b);
                assert!(sum == expected);
            }
        }
    }

    #[test]
    fn the_largest_sums_fit_three_primes_or_take_four() {
        for limbs in [235_000u64, 240_000] {
            let ones = (Integer::ONE << (64 * limbs)) - 1;
            assert!(product(&ones, &ones) == (&ones << (64 * limbs)) - &ones);
        }
    }

    #[test]
    fn quotients_match_the_back_end() {
        let mut rng = SeededRng::new(2);
        let cutoff = backend::RECURSIVE_DIVISION_LIMBS;
        for (m, n) in [(cutoff - 1, cutoff), (cutoff + 1, cutoff), (3 * cutoff, cutoff), (cutoff + 1, 3 * cutoff)] {
            for (quotient, divisor) in samples(&mut rng, m).into_iter().zip(samples(&mut rng, n)) {
                let multiple = &quotient * &divisor;
                assert!(multiple.div_by_factor(&divisor) == quotient);
                for a in [&multiple - 1, -&multiple, multiple + rng.integer_below(&divisor.abs())] {
                    let (q, r) = a.with_both(&divisor, backend::div_rem);
                    assert!(div_rem(&a, &divisor) == (Integer::from_big(q), Integer::from_big(r)));
                    assert!(&a % &divisor == a.div_rem(&divisor).1 && a.clone() % &divisor == &a % &divisor);
                }
            }
        }
    }
}
