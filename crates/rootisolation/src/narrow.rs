//! Horner's rule on numbers of a few words, held in two's complement so that no step allocates.

use crate::ball::Ball;
use crate::units::Units;
use monic_domains::{Integer, limbs};

/// Longer polynomials would go too long without a poll.
const MAX_LEN: usize = 1 << 19;

/// An integer modulo 2^(64·N).
#[derive(Clone, Copy)]
struct Words<const N: usize>([u64; N]);

impl<const N: usize> Words<N> {
    /// `value · 2^shift`, rounded towards zero.
    #[inline]
    fn new(value: &Integer, shift: i64) -> Self {
        let source = value.limbs();
        let mut words = std::array::from_fn(|i| match 64 * i as i64 - shift {
            start @ 0.. => limbs::word_at(&source, start as usize),
            start @ -63..0 => limbs::word_at(&source, 0) << -start,
            _ => 0,
        });
        if value.is_negative() {
            limbs::negate(&mut words);
        }
        Self(words)
    }

    fn to_integer(mut self) -> Integer {
        let is_negative = self.sign_word() != 0;
        if is_negative {
            limbs::negate(&mut self.0);
        }
        Integer::from_limbs(is_negative, &self.0)
    }

    #[inline]
    fn sign_word(&self) -> u64 {
        (self.0[N - 1] as i64 >> 63) as u64
    }

    /// Whether the absolute value is at most `2^bits`, for `bits` below the width.
    #[inline]
    fn is_within(&self, bits: usize) -> bool {
        let mut high = self.0[bits / 64..].iter().map(|word| word ^ self.sign_word());
        high.next().is_some_and(|word| word >> (bits % 64) == 0) && high.all(|word| word == 0)
    }

    #[inline]
    fn add_mul(mut self, a: &Self, b: &Self) -> Self {
        for i in 0..N {
            limbs::add_mul_word(&mut self.0[i..], &a.0, b.0[i]);
        }
        self
    }

    /// The quotient by `2^bits`, rounded down.
    #[inline]
    fn shift_right(&self, bits: usize) -> Self {
        let word = |i: usize| u128::from(self.0.get(i + bits / 64).copied().unwrap_or(self.sign_word()));
        Self(std::array::from_fn(|i| ((word(i) | word(i + 1) << 64) >> (bits % 64)) as u64))
    }
}

/// Partial sums have `room` bits, which leaves the rest for their products by the point.
fn horner<const N: usize>(coefficients: &[Integer], point: &Ball, units: &Units, room: usize) -> Option<[Integer; 2]> {
    let zero = Words([0; N]);
    let [x, y, minus_y] = [&point.re, &point.im, &-&point.im].map(|part| Words::<N>::new(part, 0));
    let mut re = zero;
    let mut im = zero;
    let mut previous = units.at(coefficients.len());
    for (degree, c) in coefficients.iter().enumerate().rev() {
        let unit = units.at(degree);
        let drop = usize::try_from(unit - previous - point.exponent).ok()?;
        let mut next = zero.add_mul(&re, &x);
        if !point.im.is_zero() {
            next = next.add_mul(&im, &minus_y);
            im = zero.add_mul(&im, &x).add_mul(&re, &y).shift_right(drop);
        }
        re = next.shift_right(drop);
        limbs::add(&mut re.0, &Words::<N>::new(c, -unit).0);
        let term_fits = c.is_zero() || c.bit_length() as i64 - unit <= room as i64;
        (term_fits && re.is_within(room) && im.is_within(room)).then_some(())?;
        previous = unit;
    }
    Some([re.to_integer(), im.to_integer()])
}

/// Both parts of the value in the units of degree 0, or `None` if sums of about `bits` bits prove too long.
pub(crate) fn evaluate(coefficients: &[Integer], point: &Ball, units: &Units, bits: u64) -> Option<[Integer; 2]> {
    // Two products and a term add up, and have a sign.
    let reserved = point.re.bit_length().max(point.im.bit_length()) as usize + 3;
    match (bits as usize + coefficients.len().max(1).ilog2() as usize + 4 + reserved).div_ceil(64) {
        _ if coefficients.len() > MAX_LEN => None,
        ..=3 => horner::<3>(coefficients, point, units, 3 * 64 - reserved),
        4 => horner::<4>(coefficients, point, units, 4 * 64 - reserved),
        5..=6 => horner::<6>(coefficients, point, units, 6 * 64 - reserved),
        7..=8 => horner::<8>(coefficients, point, units, 8 * 64 - reserved),
        _ => None,
    }
}
