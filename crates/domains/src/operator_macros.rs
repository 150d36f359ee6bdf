//! Macros that derive the forms of an operator from `&a op &b`.

/// Derives the forms that take values, and `a op= b`.
#[doc(hidden)]
#[macro_export]
macro_rules! derive_owned_forms {
    ($generics:tt $type:ty: $($trait:ident $method:ident $assign_trait:ident $assign:ident),*) => {
        $($crate::derive_owned_forms!(@one $generics $type, $trait, $method, $assign_trait, $assign);)*
    };
    (@one [$($generics:tt)*] $type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl<$($generics)*> std::ops::$trait<&Self> for $type {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl<$($generics)*> std::ops::$trait for $type {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl<$($generics)*> std::ops::$trait<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
        impl<$($generics)*> std::ops::$assign_trait<&Self> for $type {
            fn $assign(&mut self, other: &Self) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
        impl<$($generics)*> std::ops::$assign_trait for $type {
            fn $assign(&mut self, other: Self) {
                std::ops::$assign_trait::$assign(self, &other);
            }
        }
    };
}

/// Derives the forms with a scalar on either side, for `+`, `-` and `*` or for the operators listed.
///
/// `$lift(&value, scalar)` is the scalar as an operand that suits the value.
#[doc(hidden)]
#[macro_export]
macro_rules! derive_scalar_forms {
    ($generics:tt $type:ty, $scalar:ty, $lift:expr) => {
        $crate::derive_scalar_forms!($generics $type, $scalar, $lift; Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
    };
    ($generics:tt $type:ty, $scalar:ty, $lift:expr; $($trait:ident $method:ident $assign_trait:ident $assign:ident),*) => {
        $($crate::derive_scalar_forms!(@one $generics $type, $scalar, $lift, $trait, $method, $assign_trait, $assign);)*
    };
    (@one [$($generics:tt)*] $type:ty, $scalar:ty, $lift:expr, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl<$($generics)*> std::ops::$trait<$scalar> for &$type {
            type Output = $type;
            fn $method(self, scalar: $scalar) -> $type {
                std::ops::$trait::$method(self, &$lift(self, scalar))
            }
        }
        impl<$($generics)*> std::ops::$trait<$scalar> for $type {
            type Output = Self;
            fn $method(self, scalar: $scalar) -> Self {
                let operand: Self = $lift(&self, scalar);
                std::ops::$trait::$method(self, operand)
            }
        }
        impl<$($generics)*> std::ops::$trait<&$type> for $scalar {
            type Output = $type;
            fn $method(self, value: &$type) -> $type {
                std::ops::$trait::$method(&$lift(value, self), value)
            }
        }
        impl<$($generics)*> std::ops::$trait<$type> for $scalar {
            type Output = $type;
            fn $method(self, value: $type) -> $type {
                <Self as std::ops::$trait<&$type>>::$method(self, &value)
            }
        }
        impl<$($generics)*> std::ops::$assign_trait<$scalar> for $type {
            fn $assign(&mut self, scalar: $scalar) {
                let operand: Self = $lift(&*self, scalar);
                std::ops::$assign_trait::$assign(self, operand);
            }
        }
    };
}
