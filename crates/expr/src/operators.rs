//! Operators on expressions with mixed operands. Those on two values are beside the tree.

use crate::Expr;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

macro_rules! mixed_forms {
    ($($trait:ident $method:ident $assign_trait:ident $assign:ident),*) => {$(
        impl $trait<&Self> for Expr {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                self.$method(other.clone())
            }
        }
        impl $trait<Expr> for &Expr {
            type Output = Expr;
            fn $method(self, other: Expr) -> Expr {
                self.clone().$method(other)
            }
        }
        impl $assign_trait for Expr {
            fn $assign(&mut self, other: Self) {
                *self = std::mem::replace(self, Self::number(0)).$method(other);
            }
        }
        impl $assign_trait<&Self> for Expr {
            fn $assign(&mut self, other: &Self) {
                self.$assign(other.clone());
            }
        }
        monic_domains::derive_scalar_forms!([] Expr, i64, |_, n| Expr::number(n); $trait $method $assign_trait $assign);
    )*};
}
mixed_forms!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

impl Sum for Expr {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        Self::sum(terms)
    }
}

impl<'a> Sum<&'a Self> for Expr {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        Self::sum(terms.cloned())
    }
}

impl Product for Expr {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        Self::product(factors)
    }
}

impl<'a> Product<&'a Self> for Expr {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        Self::product(factors.cloned())
    }
}
