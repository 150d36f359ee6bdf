//! Sums, and the operators.

use crate::packing::Keys;
use crate::{SparseArithmetic, SparsePoly};
use monic_domains::{Result, Ring, control};
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl<R: SparseArithmetic> SparsePoly<R> {
    /// The sum, with an error if the rings differ.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other).map(|()| self + other)
    }

    /// The difference, with an error if the rings differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other).map(|()| self - other)
    }

    /// Adds or subtracts by merging, and moves this polynomial's coefficients.
    ///
    /// With `sums_first`, all arithmetic is done before anything moves, so an interruption leaves the value as it was.
    #[inline(never)]
    fn merge(&mut self, other: &Self, subtract: bool, sums_first: bool) {
        self.assert_same_ring(other);
        if other.is_zero() {
            return;
        }
        let base = other.base();
        let shape = other.shape();
        let layout = self.keys.layout.wider(other.keys.layout);
        let left = self.keys.in_layout(shape, layout);
        let right = other.keys.in_layout(shape, layout);
        let mut early_sums = Vec::new();
        if sums_first {
            let mut incoming = right.iter().zip(&other.coefficients).peekable();
            for (key, a) in left.iter().zip(&self.coefficients) {
                while incoming.next_if(|(next, _)| *next > key).is_some() {}
                if let Some((_, b)) = incoming.next_if(|(next, _)| *next == key) {
                    early_sums.push(if subtract { base.sub(a, b) } else { base.add(a, b) });
                }
            }
        }
        let mut early_sums = early_sums.into_iter();
        let capacity = self.len() + other.len();
        let mut keys = Keys::with_capacity(layout, capacity);
        let mut sums = Vec::with_capacity(capacity);
        let mut incoming = right.iter().zip(&other.coefficients).peekable();
        let signed = |c: &R::Element| if subtract { base.neg(c) } else { c.clone() };
        for (key, mut sum) in left.iter().zip(std::mem::take(&mut self.coefficients)) {
            while let Some(&(next, c)) = incoming.peek() {
                match next.cmp(key) {
                    Ordering::Less => break,
                    Ordering::Equal => match early_sums.next() {
                        Some(early) => sum = early,
                        None if subtract => base.sub_assign(&mut sum, c),
                        None => base.add_assign(&mut sum, c),
                    },
                    Ordering::Greater => {
                        keys.push(next);
                        sums.push(signed(c));
                    }
                }
                incoming.next();
            }
            if !base.is_zero(&sum) {
                keys.push(key);
                sums.push(sum);
            }
        }
        for (key, c) in incoming {
            keys.push(key);
            sums.push(signed(c));
        }
        (self.keys, self.coefficients) = (keys, sums);
    }
}

impl<R: SparseArithmetic> Mul for &SparsePoly<R> {
    type Output = SparsePoly<R>;
    fn mul(self, other: Self) -> SparsePoly<R> {
        self.assert_same_ring(other);
        control::infallible(|| self.checked_mul(other))
    }
}

impl<R: SparseArithmetic> MulAssign<&Self> for SparsePoly<R> {
    fn mul_assign(&mut self, other: &Self) {
        *self = &*self * other;
    }
}

macro_rules! linear_operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $subtract:literal) => {
        impl<R: SparseArithmetic> $assign_trait<&Self> for SparsePoly<R> {
            fn $assign(&mut self, other: &Self) {
                self.merge(other, $subtract, other.base().sums_can_stop());
            }
        }
        impl<R: SparseArithmetic> $trait for &SparsePoly<R> {
            type Output = SparsePoly<R>;
            fn $method(self, other: Self) -> SparsePoly<R> {
                let mut result = self.clone();
                result.merge(other, $subtract, false);
                result
            }
        }
    };
}
linear_operator!(Add, add, AddAssign, add_assign, false);
linear_operator!(Sub, sub, SubAssign, sub_assign, true);
monic_dense::forward_owned_operators!([R: SparseArithmetic] SparsePoly<R>);

impl<R: SparseArithmetic> Neg for &SparsePoly<R> {
    type Output = SparsePoly<R>;
    fn neg(self) -> SparsePoly<R> {
        self.map(self.ring(), |c| self.base().neg(c))
    }
}

monic_domains::derive_scalar_forms!([R: SparseArithmetic] SparsePoly<R>, i64, |f: &SparsePoly<R>, n| f.ring().embed_i64(n));
