//! Operators for values that unify their domains.

use monic_domains::{Error, Result};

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
                $crate::operators::operate(&|| self.$checked(other))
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

/// The result for an operator. If the work is stopped, the enclosing scope fails; other errors panic.
pub(crate) fn operate<T>(work: &dyn Fn() -> Result<T>) -> T {
    let finish = |error: Error| {
        if error.gave_up() {
            monic_domains::control::defer(error);
        }
        monic_domains::control::uninterrupted(work)
    };
    work().or_else(finish).unwrap_or_else(|error| panic!("{error}"))
}
