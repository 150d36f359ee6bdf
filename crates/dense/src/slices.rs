//! Linear operations on coefficient slices, lowest degree first.

use monic_domains::Ring;

/// Removes leading zero coefficients.
#[inline]
pub fn trim<R: Ring>(ring: &R, a: &mut Vec<R::Element>) {
    a.truncate(trimmed(ring, a).len());
}

/// The slice without leading zero coefficients.
#[inline]
pub fn trimmed<'a, R: Ring>(ring: &R, a: &'a [R::Element]) -> &'a [R::Element] {
    &a[..a.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1)]
}

/// The first `len` coefficients, or all if there are fewer.
#[inline]
pub fn low<T>(a: &[T], len: usize) -> &[T] {
    &a[..a.len().min(len)]
}

/// The coefficients from `start` on.
#[inline]
pub fn high<T>(a: &[T], start: usize) -> &[T] {
    &a[a.len().min(start)..]
}

/// The coefficients in the opposite order.
pub fn reversed<T: Clone>(a: &[T]) -> Vec<T> {
    a.iter().rev().cloned().collect()
}

/// `acc += a · x^shift`.
pub fn add_shifted<R: Ring>(ring: &R, acc: &mut Vec<R::Element>, a: &[R::Element], shift: usize) {
    if acc.len() < shift + a.len() {
        acc.resize(shift + a.len(), ring.zero());
    }
    acc[shift..].iter_mut().zip(a).for_each(|(acc, a)| ring.add_assign(acc, a));
}

/// `acc -= a · x^shift`.
pub fn sub_shifted<R: Ring>(ring: &R, acc: &mut Vec<R::Element>, a: &[R::Element], shift: usize) {
    if acc.len() < shift + a.len() {
        acc.resize(shift + a.len(), ring.zero());
    }
    acc[shift..].iter_mut().zip(a).for_each(|(acc, a)| ring.sub_assign(acc, a));
}

/// `a · scalar`.
pub fn scaled<R: Ring>(ring: &R, a: &[R::Element], scalar: &R::Element) -> Vec<R::Element> {
    let mut product = vec![ring.zero(); a.len()];
    ring.add_scaled(&mut product, a, scalar);
    product
}

/// `a` modulo `x^len − 1`.
pub fn folded<R: Ring>(ring: &R, a: &[R::Element], len: usize) -> Vec<R::Element> {
    let mut sum = low(a, len).to_vec();
    high(a, len).chunks(len).for_each(|chunk| add_shifted(ring, &mut sum, chunk, 0));
    sum
}

/// The largest size of a coefficient.
pub fn max_bits<R: Ring>(ring: &R, a: &[R::Element]) -> u64 {
    a.iter().map(|c| ring.size_bits(c)).max().unwrap_or(0)
}
