//! Algebraic numbers as ordinary numbers: operators, order and `f64`.

use super::{AlgebraicNumber, precisions};
use monic_domains::{Error, Result, control, derive_owned_forms, derive_scalar_forms};
use std::cmp::Ordering;

macro_rules! operators {
    ($($trait:ident $method:ident $assign_trait:ident $assign:ident $checked:ident),*) => {$(
        impl std::ops::$trait for &AlgebraicNumber {
            type Output = AlgebraicNumber;
            fn $method(self, other: Self) -> AlgebraicNumber {
                control::infallible(|| self.$checked(other))
            }
        }
        derive_owned_forms!([] AlgebraicNumber: $trait $method $assign_trait $assign);
        derive_scalar_forms!([] AlgebraicNumber, i64, |_, n| AlgebraicNumber::from(n); $trait $method $assign_trait $assign);
    )*};
}
operators!(
    Add add AddAssign add_assign checked_add,
    Sub sub SubAssign sub_assign checked_sub,
    Mul mul MulAssign mul_assign checked_mul,
    Div div DivAssign div_assign checked_div
);

/// Real numbers are ordered by value. Others are only equal to themselves.
impl PartialOrd for AlgebraicNumber {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.is_real() && other.is_real() {
            Some(control::infallible(|| self.compare(other)))
        } else {
            (self == other).then_some(Ordering::Equal)
        }
    }
}

impl AlgebraicNumber {
    /// The nearest `f64`. It fails if the number is not real.
    ///
    /// ```
    /// use monic_numberfield::AlgebraicNumber;
    ///
    /// let golden = (1 + AlgebraicNumber::from(5).sqrt()?) / 2;
    /// assert!(&golden * &golden == &golden + 1 && golden > 1.into());
    /// assert_eq!(golden.to_f64()?, 1.618033988749895);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn to_f64(&self) -> Result<f64> {
        if let Some(value) = self.to_rational() {
            return Ok(value.to_f64());
        } else if !self.is_real() {
            return Err(Error::CoercionFailed("a number that is not real has no value as an f64".into()));
        }
        // An irrational number is never halfway between two floats, so this ends.
        let mut next_precision = precisions();
        loop {
            let [[low, high], _] = self.enclosure(next_precision()?)?.sides();
            if low.to_f64() == high.to_f64() {
                return Ok(low.to_f64());
            }
        }
    }
}
