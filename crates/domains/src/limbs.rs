//! Arithmetic on little-endian slices of words.

/// Adds `a * word` to the first `a.len()` limbs of `acc`, and returns the carry.
#[inline]
pub fn add_mul_word(acc: &mut [u64], a: &[u64], word: u64) -> u64 {
    let mut carry = 0;
    for (slot, &limb) in acc.iter_mut().zip(a) {
        let sum = u128::from(limb) * u128::from(word) + u128::from(*slot) + u128::from(carry);
        (*slot, carry) = (sum as u64, (sum >> 64) as u64);
    }
    carry
}

/// Replaces `a` by `a * word + carry`, and returns the new carry.
#[inline]
pub fn mul_word_add(a: &mut [u64], word: u64, mut carry: u64) -> u64 {
    for limb in a {
        let sum = u128::from(*limb) * u128::from(word) + u128::from(carry);
        (*limb, carry) = (sum as u64, (sum >> 64) as u64);
    }
    carry
}

/// Adds `a` to the first `a.len()` limbs of `acc`, and returns the carry.
#[inline]
pub fn add(acc: &mut [u64], a: &[u64]) -> bool {
    let mut carry = false;
    for (slot, &limb) in acc.iter_mut().zip(a) {
        let (partial, first) = slot.overflowing_add(limb);
        let (sum, second) = partial.overflowing_add(u64::from(carry));
        (*slot, carry) = (sum, first | second);
    }
    carry
}

/// Subtracts `a` from the first `a.len()` limbs of `acc`, and returns the borrow.
#[inline]
pub fn sub(acc: &mut [u64], a: &[u64]) -> bool {
    let mut borrow = false;
    for (slot, &limb) in acc.iter_mut().zip(a) {
        let (partial, first) = slot.overflowing_sub(limb);
        let (difference, second) = partial.overflowing_sub(u64::from(borrow));
        (*slot, borrow) = (difference, first | second);
    }
    borrow
}

/// Negates in two's complement.
#[inline]
pub fn negate(a: &mut [u64]) {
    let mut carry = true;
    for limb in a {
        (*limb, carry) = (!*limb).overflowing_add(u64::from(carry));
    }
}

/// The 64 bits of `a` from bit `start` on, with zeros past the end.
#[inline]
pub fn word_at(a: &[u64], start: usize) -> u64 {
    let limb = |i: usize| u128::from(a.get(i).copied().unwrap_or(0));
    ((limb(start / 64) | limb(start / 64 + 1) << 64) >> (start % 64)) as u64
}
