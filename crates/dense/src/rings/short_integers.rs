//! Short polynomials over ZZ with coefficients of half a word or so, on the stack and without any planning.

use crate::cutoffs::STACK_LEN;
use monic_domains::Integer;

/// Sums of `STACK_LEN` products of this many bits fit a word.
const PRODUCT_BITS: u32 = 62 - STACK_LEN.ilog2();

struct Words {
    values: [i64; STACK_LEN],
    bits: u32,
}

fn bits(magnitude: u64) -> u32 {
    u64::BITS - magnitude.leading_zeros()
}

impl Words {
    fn of(a: &[Integer]) -> Option<Self> {
        let mut values = [0; STACK_LEN];
        let mut union = 0;
        for (slot, c) in values.get_mut(..a.len())?.iter_mut().zip(a) {
            *slot = c.to_i64()?;
            union |= slot.unsigned_abs();
        }
        Some(Self { values, bits: bits(union) })
    }
}

/// The product, if the operands are small enough.
pub(super) fn mul(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let left = Words::of(a)?;
    let right = Words::of(b)?;
    if left.bits + right.bits > PRODUCT_BITS {
        return None;
    }
    let mut sums = [0; 2 * STACK_LEN];
    for (shift, x) in left.values[..a.len()].iter().enumerate() {
        for (sum, y) in sums[shift..].iter_mut().zip(&right.values[..b.len()]) {
            *sum += x * y;
        }
    }
    Some(sums[..a.len() + b.len() - 1].iter().map(|&sum| sum.into()).collect())
}

/// The quotient if `b` divides `a`, or `None` inside if it does not. The outer `None` means that words were not enough.
pub(super) fn exact_div(a: &[Integer], b: &[Integer]) -> Option<Option<Vec<Integer>>> {
    let mut rest = Words::of(a).filter(|words| words.bits <= PRODUCT_BITS)?.values;
    let divisor = Words::of(b)?;
    let degree = b.len() - 1;
    let lead = divisor.values[degree];
    // The quotient takes the place of the coefficients that it removes.
    for shift in (0..a.len() - degree).rev() {
        if rest[shift + degree] % lead != 0 {
            return Some(None);
        }
        let digit = rest[shift + degree] / lead;
        if bits(digit.unsigned_abs()) + divisor.bits > PRODUCT_BITS {
            return None;
        }
        for (sum, c) in rest[shift..].iter_mut().zip(&divisor.values[..degree]) {
            *sum -= digit * c;
        }
        rest[shift + degree] = digit;
    }
    let (remainder, quotient) = rest[..a.len()].split_at(degree);
    Some(remainder.iter().all(|&c| c == 0).then(|| quotient.iter().map(|&c| c.into()).collect()))
}
