//! The fixed-point units of Horner's rule.

use crate::magnitude::Magnitude;

/// Fractional bits in the logarithm of a point.
const SLOPE_BITS: u32 = 24;

/// Units for the partial sums of Horner's rule, such that each unit changes the value by at most `2^unit`.
pub(crate) struct Units {
    unit: i64,
    slope: i128,
}

impl Units {
    /// For points of absolute value at most `size`, which is not 0.
    pub(crate) fn new(size: Magnitude, unit: i64) -> Self {
        let fraction = size.scaled(-size.bits()).log2() * f64::from(1 << SLOPE_BITS);
        Self { unit, slope: (i128::from(size.bits()) << SLOPE_BITS) + fraction.ceil() as i128 + 1 }
    }

    /// The exponent of the unit for the sum that starts at `degree`.
    pub(crate) fn at(&self, degree: usize) -> i64 {
        self.unit + ((-self.slope * degree as i128) >> SLOPE_BITS) as i64
    }
}
