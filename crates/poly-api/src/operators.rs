//! Operators for values that unify their domains.

/// Implements `+`, `-` and `*` from the `checked_` methods.
macro_rules! unifying_operators {
    ($type:ty) => {
        unifying_operators!($type, Add, add, AddAssign, add_assign, checked_add);
        unifying_operators!($type, Sub, sub, SubAssign, sub_assign, checked_sub);
        unifying_operators!($type, Mul, mul, MulAssign, mul_assign, checked_mul);
        monic_dense::forward_owned_operators!([] $type);
    };
    ($type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $checked:ident) => {
        impl std::ops::$trait for &$type {
            type Output = $type;
            fn $method(self, other: Self) -> $type {
                monic_domains::control::infallible(|| self.$checked(other))
            }
        }
        impl std::ops::$assign_trait<&Self> for $type {
            fn $assign(&mut self, other: &Self) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
    };
}
pub(crate) use unifying_operators;
