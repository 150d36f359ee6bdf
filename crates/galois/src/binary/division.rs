//! Division and gcd in GF(2)[x].

use super::BinaryPoly;
use monic_domains::{Error, Result, control, limbs};

/// ⌊x^(deg f + precision) / f⌋, by Newton iteration. In characteristic 2 a step is `g ↦ f·g²`.
fn reciprocal(f: &BinaryPoly, precision: usize) -> BinaryPoly {
    if precision == 0 {
        return BinaryPoly::monomial(0);
    }
    let known = precision / 2;
    let top = f.shift_right(f.len().saturating_sub(precision + 1));
    let mut product = &top * &reciprocal(f, known).square();
    if product.len() <= precision {
        product = &product * &BinaryPoly::monomial(precision + 1 - product.len());
    }
    product.shift_right(product.len() - precision - 1)
}

/// A divisor with its reciprocal, for quotients up to some degree.
pub(super) struct Divisor<'a> {
    poly: &'a BinaryPoly,
    reciprocal: BinaryPoly,
}

impl<'a> Divisor<'a> {
    pub fn new(poly: &'a BinaryPoly, quotient_degree: usize) -> Self {
        Self { poly, reciprocal: reciprocal(poly, quotient_degree) }
    }

    pub fn div_rem(&self, a: &BinaryPoly) -> (BinaryPoly, BinaryPoly) {
        let quotient = (&a.shift_right(self.poly.len() - 1) * &self.reciprocal).shift_right(self.reciprocal.len() - 1);
        let remainder = a + &(&quotient * self.poly);
        (quotient, remainder)
    }
}

/// The cofactors of the Euclidean steps that the leading words of two polynomials determine (Lehmer, 1938).
fn leading_steps(a: u64, b: u64) -> [[u64; 3]; 2] {
    let mut older = [a, 1, 0];
    let mut newer = [b, 0, 1];
    while newer[0] >> 32 != 0 {
        let shift = newer[0].leading_zeros() - older[0].leading_zeros();
        older = [0, 1, 2].map(|i| older[i] ^ newer[i] << shift);
        if older[0] < newer[0] {
            (older, newer) = (newer, older);
        }
    }
    [older, newer]
}

impl BinaryPoly {
    /// The quotient and the remainder, at the cost of a few products.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.0.is_empty() {
            return Err(Error::DivisionByZero);
        }
        Ok(Divisor::new(divisor, self.len().saturating_sub(divisor.len())).div_rem(self))
    }

    /// The gcd, in O(n²/64²) word operations.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let mut a = self.clone();
        let mut b = other.clone();
        loop {
            control::poll()?;
            if a.len() < b.len() {
                std::mem::swap(&mut a, &mut b);
            }
            if b.0.is_empty() {
                return Ok(a);
            } else if a.len() - b.len() >= 24 {
                a = a.div_rem(&b)?.1;
                continue;
            }
            let top =
                |f: &Self| if a.len() >= 64 { limbs::word_at(&f.0, a.len() - 64) } else { f.0[0] << (64 - a.len()) };
            // The matrix is invertible, so the gcd is kept whatever the lower words hold.
            [a, b] = leading_steps(top(&a), top(&b)).map(|[_, s, t]| &(&a * &Self(vec![s])) + &(&b * &Self(vec![t])));
        }
    }
}
