//! GF(2)[x], packed 64 coefficients to a word.

mod carryless;
mod division;
mod factoring;
mod field;

pub(crate) use field::BinaryField;

use monic_dense::DensePoly;
use monic_domains::padding::pad_with;
use monic_domains::vector::Level;
use monic_domains::{Error, PrimeField, Result, limbs};
use monic_expr::{Expr, write_polynomial};
use std::fmt;
use std::ops::{Add, Mul};

/// A polynomial over GF(2), multiplied with carry-less instructions where the processor has them.
///
/// Gcd and factoring of a [`DensePoly`] over GF(2) use it on their own.
///
/// ```
/// use monic_galois::BinaryPoly;
///
/// let f = BinaryPoly::from_words(vec![0b111]);
/// assert_eq!((&f * &f).words(), [0b10101]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct BinaryPoly(Vec<u64>);

/// Adds `a · x^start`, for which `target` has a word to spare.
#[inline]
fn add_shifted(target: &mut [u64], a: &[u64], start: usize) {
    for (i, &word) in (start / 64..).zip(a) {
        let shifted = u128::from(word) << (start % 64);
        target[i] ^= shifted as u64;
        target[i + 1] ^= (shifted >> 64) as u64;
    }
}

impl BinaryPoly {
    /// The polynomial whose coefficient of `x^(64·i + j)` is bit `j` of word `i`.
    pub fn from_words(mut words: Vec<u64>) -> Self {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
        Self(words)
    }

    /// The sum of `parts[i] · x^(i·stride)`, for parts of at most `stride` bits.
    pub(crate) fn side_by_side(parts: impl ExactSizeIterator<Item: AsRef<[u64]>>, stride: usize) -> Self {
        let mut words = vec![0; (parts.len() * stride).div_ceil(64) + 1];
        for (i, part) in parts.enumerate() {
            add_shifted(&mut words, part.as_ref(), i * stride);
        }
        Self::from_words(words)
    }

    /// Packs a polynomial, which must be over GF(2).
    pub fn from_dense(f: &DensePoly<PrimeField>) -> Result<Self> {
        if f.ring().modulus() != 2 {
            return Err(Error::Domain(format!("a binary polynomial is over GF(2), not {}", f.ring())));
        }
        Ok(Self::from_bits(f.coefficients(), |&c| c == 1))
    }

    /// Packs coefficients of any type, from degree 0 up.
    pub(crate) fn from_bits<T>(coefficients: &[T], is_one: impl Fn(&T) -> bool) -> Self {
        let word = |chunk: &[T]| chunk.iter().rev().fold(0, |word, c| word << 1 | u64::from(is_one(c)));
        Self::from_words(coefficients.chunks(64).map(word).collect())
    }

    /// The packed coefficients, without leading zero words.
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    /// The coefficients from degree 0 up, as [`DensePoly::new`] takes them.
    pub fn coefficients(&self) -> Vec<u64> {
        (0..self.len()).map(|i| self.0[i / 64] >> (i % 64) & 1).collect()
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    fn monomial(degree: usize) -> Self {
        Self(std::iter::repeat_n(0, degree / 64).chain([1 << (degree % 64)]).collect())
    }

    fn shift_right(&self, bits: usize) -> Self {
        Self::from_words((bits..self.len()).step_by(64).map(|start| limbs::word_at(&self.0, start)).collect())
    }

    /// The square, in linear time.
    #[must_use]
    pub fn square(&self) -> Self {
        const MASKS: [u64; 5] = [
            0x5555_5555_5555_5555,
            0x3333_3333_3333_3333,
            0x0f0f_0f0f_0f0f_0f0f,
            0x00ff_00ff_00ff_00ff,
            0x0000_ffff_0000_ffff,
        ];
        let spread = |half: u64| (0..5).rev().fold(half, |x, i| (x | x << (1 << i)) & MASKS[i]);
        Self::from_words(
            self.0
                .iter()
                .map(|word| [spread(word & 0xffff_ffff), spread(word >> 32)])
                .collect::<Vec<_>>()
                .into_flattened(),
        )
    }
}

impl Add for &BinaryPoly {
    type Output = BinaryPoly;
    fn add(self, other: Self) -> BinaryPoly {
        let (long, short) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut sum = long.0.clone();
        carryless::xor(&mut sum, &short.0);
        BinaryPoly::from_words(sum)
    }
}

impl Mul for &BinaryPoly {
    type Output = BinaryPoly;
    fn mul(self, other: Self) -> BinaryPoly {
        let mut product = vec![0; self.0.len().saturating_add(other.0.len())];
        carryless::add_product(Level::current(), &mut product, &self.0, &other.0);
        BinaryPoly::from_words(product)
    }
}

/// Writes the polynomial in `x`.
impl fmt::Display for BinaryPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            let mut degrees = (0..self.len()).rev().filter(|i| self.0[i / 64] >> (i % 64) & 1 == 1);
            write_polynomial(f, &[Expr::symbol("x")], &mut |exponents| {
                exponents[0] = degrees.next()? as u64;
                Some(Expr::number(1))
            })
        })
    }
}
