//! Roots and decimals as `f64`.

use crate::{ComplexDecimal, Decimal, RealInterval};
use monic_domains::{Rational, Result};

impl Decimal {
    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        // The standard library rounds correctly, and builds no power of ten for an exponent that is out of range.
        format!("{}e{}", self.significand(), self.exponent()).parse().unwrap_or(f64::NAN)
    }
}

impl ComplexDecimal {
    /// The nearest `f64` to the real part, and to the imaginary part.
    pub fn to_f64s(&self) -> [f64; 2] {
        [self.re().to_f64(), self.im().to_f64()]
    }
}

impl RealInterval {
    /// The `f64` nearest to the root itself, however wide the interval is.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let roots = monic_rootisolation::real_roots(&DensePoly::parse(ZZ, "x", "x^2 - 2")?)?;
    /// assert_eq!(roots[1].to_f64()?, std::f64::consts::SQRT_2);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn to_f64(&self) -> Result<f64> {
        let mut root = self.clone();
        if root.compare(&Rational::ZERO)?.is_eq() {
            return Ok(0.0);
        }
        loop {
            let [low, high] = [root.low().to_f64(), root.high().to_f64()];
            if low == high {
                return Ok(high);
            } else if low.next_up() == high {
                // The root may be the very point at which rounding changes, and no narrower interval would tell.
                let value = |end: f64| {
                    Rational::from_f64(end).unwrap_or_else(|| Rational::dyadic((end.signum() as i64).into(), 1024))
                };
                let border = (value(low) + value(high)) / 2;
                return Ok(match root.compare(&border)? {
                    std::cmp::Ordering::Less => low,
                    std::cmp::Ordering::Equal => border.to_f64(),
                    std::cmp::Ordering::Greater => high,
                });
            }
            root.refine(&(root.width() * Rational::dyadic(1.into(), -64)))?;
        }
    }
}
