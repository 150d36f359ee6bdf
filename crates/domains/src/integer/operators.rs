//! Sums, products and shifts.

use super::{Integer, Repr, backend, huge};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign};

/// Derives the owned and `i64` forms of an operator from `&a op &b` and `a op= &b`.
macro_rules! forward_operator {
    ($type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl $trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(mut self, other: &$type) -> $type {
                self.$assign(other);
                self
            }
        }
        impl $trait<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
        impl $trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
        impl $trait<i64> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: i64) -> $type {
                self.$method(&<$type>::from(other))
            }
        }
        impl $trait<i64> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: i64) -> $type {
                self.$method(&<$type>::from(other))
            }
        }
        impl $assign_trait<$type> for $type {
            #[inline]
            fn $assign(&mut self, other: $type) {
                self.$assign(&other);
            }
        }
        impl $assign_trait<i64> for $type {
            #[inline]
            fn $assign(&mut self, other: i64) {
                self.$assign(&<$type>::from(other));
            }
        }
    };
}
pub(crate) use forward_operator;

macro_rules! ring_operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $checked:ident, $is_product:literal) => {
        impl $trait<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn general(a: &Integer, b: &Integer) -> Integer {
                    if $is_product && huge::is_product(a, b) {
                        return huge::product(a, b);
                    }
                    Integer::from_big(a.with_both(b, backend::$method))
                }
                if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
                    && let Some(small) = a.$checked(*b)
                {
                    return Integer(Repr::Small(small));
                }
                general(self, other)
            }
        }
        impl $assign_trait<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                #[inline(never)]
                fn general(a: &mut Integer, b: &Integer) {
                    match a.0 {
                        Repr::Small(_) => *a = (&*a).$method(b),
                        Repr::Big(_) if $is_product && huge::is_product(a, b) => *a = huge::product(a, b),
                        Repr::Big(_) => a.update_big(|a| b.with_big(|b| a.$assign(b))),
                    }
                }
                if let (Repr::Small(a), Repr::Small(b)) = (&mut self.0, &other.0)
                    && let Some(small) = a.$checked(*b)
                {
                    *a = small;
                } else {
                    general(self, other);
                }
            }
        }
        forward_operator!(Integer, $trait, $method, $assign_trait, $assign);
    };
}
ring_operator!(Add, add, AddAssign, add_assign, checked_add, false);
ring_operator!(Sub, sub, SubAssign, sub_assign, checked_sub, false);
ring_operator!(Mul, mul, MulAssign, mul_assign, checked_mul, true);

macro_rules! fused {
    ($(#[$doc:meta])* $name:ident, $checked:ident, $assign:ident) => {
        $(#[$doc])*
        #[inline]
        pub fn $name(&mut self, a: &Self, b: &Self) {
            #[inline(never)]
            fn general(acc: &mut Integer, a: &Integer, b: &Integer) {
                if huge::is_product(a, b) {
                    return acc.$assign(&huge::product(a, b));
                }
                acc.update_big(|acc| a.with_both(b, |a, b| backend::$name(acc, a, b)));
            }
            if let (Repr::Small(acc), Repr::Small(a), Repr::Small(b)) = (&mut self.0, &a.0, &b.0)
                && let Some(small) = a.checked_mul(*b).and_then(|product| acc.$checked(product))
            {
                *acc = small;
            } else {
                general(self, a, b);
            }
        }
    };
}

impl Integer {
    fused!(
        /// Adds `a * b` in place.
        add_mul, checked_add, add_assign
    );
    fused!(
        /// Subtracts `a * b` in place.
        sub_mul, checked_sub, sub_assign
    );

    /// Sets this to `a * b`, in the memory that it has.
    #[doc(hidden)]
    pub fn set_product(&mut self, a: &Self, b: &Self) {
        match self.0 {
            Repr::Small(_) => *self = a * b,
            Repr::Big(_) if huge::is_product(a, b) => *self = huge::product(a, b),
            Repr::Big(_) => self.update_big(|target| a.with_both(b, |a, b| backend::set_product(target, a, b))),
        }
    }

    /// Sets this to `a * 2^shift` rounded down, in the memory that it has.
    #[doc(hidden)]
    pub fn set_shifted(&mut self, a: &Self, shift: i64) {
        match self.0 {
            _ if shift < 0 => *self = a >> shift.unsigned_abs(),
            Repr::Small(_) => *self = a << shift as u64,
            Repr::Big(_) => self.update_big(|target| {
                a.with_big(|a| backend::set(target, a));
                *target <<= shift as usize;
            }),
        }
    }

    /// Changes the sign in place.
    #[inline]
    pub fn negate(&mut self) {
        match &mut self.0 {
            Repr::Small(small) if *small != i64::MIN => *small = -*small,
            _ => self.update_big(backend::negate),
        }
    }
}

impl Neg for Integer {
    type Output = Self;
    #[inline]
    fn neg(mut self) -> Self {
        self.negate();
        self
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    #[inline]
    fn shl(self, bits: u64) -> Integer {
        match self.0 {
            Repr::Small(small) if bits < 64 => Integer::from(i128::from(small) << bits),
            _ => Integer::from_big(self.with_big(|a| backend::shl(a, bits as usize))),
        }
    }
}

impl Shr<u64> for &Integer {
    type Output = Integer;
    #[inline]
    fn shr(self, bits: u64) -> Integer {
        match &self.0 {
            Repr::Small(small) => Integer::from(small >> bits.min(63)),
            Repr::Big(big) => Integer::from_big(backend::shr(big, bits as usize)),
        }
    }
}

macro_rules! forward_shift {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl $assign_trait<u64> for Integer {
            #[inline]
            fn $assign(&mut self, bits: u64) {
                match self.0 {
                    Repr::Small(_) => *self = (&*self).$method(bits),
                    Repr::Big(_) => self.update_big(|big| big.$assign(bits as usize)),
                }
            }
        }
        impl $trait<u64> for Integer {
            type Output = Self;
            #[inline]
            fn $method(mut self, bits: u64) -> Self {
                self.$assign(bits);
                self
            }
        }
    };
}
forward_shift!(Shl, shl, ShlAssign, shl_assign);
forward_shift!(Shr, shr, ShrAssign, shr_assign);

/// `Sum` and `Product` of values and of references, paired in balanced trees.
macro_rules! folds {
    ($type:ty, $ring:expr) => {
        folds!($type, $ring, Sum, sum);
        folds!($type, $ring, Product, product);
    };
    ($type:ty, $ring:expr, $trait:ident, $method:ident) => {
        impl std::iter::$trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                crate::Ring::$method(&$ring, items.collect())
            }
        }
        impl<'a> std::iter::$trait<&'a Self> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}
folds!(Integer, crate::ZZ);
folds!(crate::Rational, crate::QQ);
