//! Complex hardware floats with an exponent of their own, so that nothing overflows.

use crate::ball::Ball;
use crate::magnitude::Magnitude;
use monic_domains::Integer;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `2^exponent`, which is 0 below the range of `f64` and the largest power above it.
#[inline]
pub(super) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2046) as u64) << 52)
}

/// `(re + i·im) · 2^exponent`, where the larger part is from 1 up to 2. Each operation is off by under 2^-51.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Wide {
    re: f64,
    im: f64,
    pub(super) exponent: i64,
}

impl Wide {
    pub(super) const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: i64::MIN / 8 };
    pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    /// What is not finite becomes 0.
    #[inline]
    pub(super) fn new(re: f64, im: f64, exponent: i64) -> Self {
        let field = (re.abs().to_bits().max(im.abs().to_bits()) >> 52) as i64;
        if field == 0 || field >= 2046 {
            return Self::ZERO;
        }
        let scale = power_of_two(1023 - field);
        Self { re: re * scale, im: im * scale, exponent: exponent + field - 1023 }
    }

    pub(super) fn polar(log2: f64, angle: f64) -> Self {
        let size = (log2 - log2.floor()).exp2();
        Self::new(size * angle.cos(), size * angle.sin(), log2.floor() as i64)
    }

    pub(super) fn from_center(ball: &Ball) -> Self {
        let part = |value: &Integer| {
            let (mantissa, exponent) = value.to_f64_exp();
            Self::new(mantissa, 0.0, exponent as i64 + ball.exponent)
        };
        let im = part(&ball.im);
        part(&ball.re) + Self { re: 0.0, im: im.re, ..im }
    }

    /// The nearest point with 62 bits.
    pub(super) fn to_ball(self) -> Ball {
        let [re, im] = [self.re, self.im].map(|part| Integer::from((part * power_of_two(60)) as i64));
        Ball::point(re, im, if self.is_zero() { 0 } else { self.exponent - 60 })
    }

    pub(super) fn to_f64s(self) -> [f64; 2] {
        [self.re, self.im].map(|part| part * power_of_two(self.exponent))
    }

    pub(super) fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    pub(super) fn scaled(self, exponent: i64) -> Self {
        Self::new(self.re, self.im, self.exponent + exponent)
    }

    /// An upper bound on the absolute value.
    pub(super) fn size(self) -> Magnitude {
        Magnitude::new(((self.re.abs() + self.im.abs()) * power_of_two(30)).ceil() as u64, self.exponent - 30)
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let scale = power_of_two(small.exponent - large.exponent);
        Self::new(large.re + small.re * scale, large.im + small.im * scale, large.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let re = self.re * other.re - self.im * other.im;
        let im = self.re * other.im + self.im * other.re;
        Self::new(re, im, self.exponent + other.exponent)
    }
}

/// A quotient by 0 is 0.
impl Div for Wide {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        let scale = 1.0 / (other.re * other.re + other.im * other.im);
        self * Self { re: other.re * scale, im: -other.im * scale, exponent: -other.exponent }
    }
}
