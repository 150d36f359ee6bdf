//! Complex ball arithmetic: every result holds all the values that its operands allow.

use crate::magnitude::Magnitude;
use monic_domains::{Integer, Rational, Result, control};

/// The floor of `value · 2^shift`.
pub fn shifted(value: &Integer, shift: i64) -> Integer {
    if shift >= 0 { value << shift as u64 } else { value >> shift.unsigned_abs() }
}

/// The floor of `value / 2^unit`.
pub fn in_units(value: &Rational, unit: i64) -> Integer {
    match value.denom().trailing_zeros() {
        Some(zeros) if zeros + 1 == value.denom().bit_length() => shifted(value.numer(), -unit - zeros as i64),
        _ => shifted(value.numer(), -unit) / value.denom(),
    }
}

/// A `k` with `2^(k - 1) < |value| < 2^(k + 1)`, for a value that is not 0.
pub fn rough_log2(value: &Rational) -> i64 {
    value.numer().bit_length() as i64 - value.denom().bit_length() as i64
}

/// The closed disc about `(re + i·im) · 2^exponent`. Precisions are bits in the larger part of the centre.
///
/// The result of an operation holds every value that points of its operands give, so a sign that a ball shows is proved.
///
/// ```
/// use monic_rootisolation::dense::DensePoly;
/// use monic_rootisolation::domains::ZZ;
/// use monic_rootisolation::{Ball, real_roots};
///
/// let root_of_two = real_roots(&DensePoly::parse(ZZ, "x", "x^2 - 2")?)?[1].enclosure(64)?;
/// assert!(root_of_two.pow(2, 64).may_meet(&Ball::integer(2)));
/// assert_eq!(root_of_two.pow(3, 64).sub(&Ball::integer(3)).signs(), [-1, 0]);
/// # Ok::<(), monic_rootisolation::domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ball {
    pub(crate) re: Integer,
    pub(crate) im: Integer,
    pub(crate) exponent: i64,
    pub(crate) radius: Magnitude,
}

impl Ball {
    /// The point `(re + i·im) · 2^exponent`.
    pub fn point(re: Integer, im: Integer, exponent: i64) -> Self {
        Self { re, im, exponent, radius: Magnitude::ZERO }
    }

    /// An integer, exactly.
    pub fn integer(value: impl Into<Integer>) -> Self {
        Self::point(value.into(), Integer::ZERO, 0)
    }

    /// A ball about a rational number.
    pub fn rational(value: &Rational, precision: u64) -> Self {
        if let Some(integer) = value.as_integer() {
            return Self::integer(integer.clone()).rounded(precision);
        }
        let unit = rough_log2(value) - precision as i64;
        Self::point(in_units(value, unit), Integer::ZERO, unit).widened(Magnitude::power_of_two(unit))
    }

    /// The radius.
    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// The centre, as a point.
    #[must_use]
    #[doc(hidden)]
    pub fn center(&self) -> Self {
        Self { radius: Magnitude::ZERO, ..self.clone() }
    }

    /// The real and imaginary parts of the centre.
    pub fn parts(&self) -> [Rational; 2] {
        [&self.re, &self.im].map(|part| Rational::dyadic(part.clone(), self.exponent))
    }

    /// The ranges of the real and imaginary parts.
    pub fn sides(&self) -> [[Rational; 2]; 2] {
        let side = |part: &Integer| {
            if self.radius.is_zero() {
                return [0, 1].map(|_| Rational::dyadic(part.clone(), self.exponent));
            }
            let unit = self.radius.bits() - 4;
            let middle = shifted(part, self.exponent - unit);
            let reach = in_units(&self.radius.to_rational(), unit) + 2;
            [Rational::dyadic(&middle - &reach, unit), Rational::dyadic(middle + reach, unit)]
        };
        [side(&self.re), side(&self.im)]
    }

    /// The same centre with a larger radius.
    #[must_use]
    pub fn widened(self, extra: Magnitude) -> Self {
        Self { radius: self.radius + extra, ..self }
    }

    pub(crate) fn center_size(&self, up: bool) -> Magnitude {
        Magnitude::of_parts(&self.re, &self.im, self.exponent, up)
    }

    /// An upper bound on the absolute values.
    pub fn upper(&self) -> Magnitude {
        self.center_size(true) + self.radius
    }

    /// A lower bound on the absolute values.
    pub fn lower(&self) -> Magnitude {
        self.center_size(false).minus(self.radius)
    }

    /// False only if the ball excludes 0.
    pub fn may_be_zero(&self) -> bool {
        self.lower().is_zero()
    }

    /// False only if the balls have no common point.
    pub fn may_meet(&self, other: &Self) -> bool {
        self.sub(other).may_be_zero()
    }

    /// The signs of the real and imaginary parts, or 0 where they are uncertain.
    pub fn signs(&self) -> [i32; 2] {
        let is_clear = |part| Magnitude::of_parts(part, &Integer::ZERO, self.exponent, false) > self.radius;
        [&self.re, &self.im].map(|part| if is_clear(part) { part.signum() } else { 0 })
    }

    /// About how many leading bits are certain.
    #[doc(hidden)]
    pub fn accuracy(&self) -> i64 {
        if self.radius.is_zero() { i64::MAX / 4 } else { self.center_size(false).bits() - self.radius.bits() - 1 }
    }

    /// Drops the bits of the centre below `2^unit`.
    #[must_use]
    #[doc(hidden)]
    pub fn truncated(self, unit: i64) -> Self {
        if unit <= self.exponent {
            return self;
        }
        let dropped = (unit - self.exponent) as u64;
        let radius = self.radius + Magnitude::new(3, unit - 1);
        Self { re: self.re >> dropped, im: self.im >> dropped, exponent: unit, radius }
    }

    /// Shortens the centre.
    #[must_use]
    pub fn rounded(self, precision: u64) -> Self {
        let unit = self.exponent + self.re.bit_length().max(self.im.bit_length()) as i64 - precision as i64;
        self.truncated(unit)
    }

    /// The product with `2^exponent`.
    #[must_use]
    pub fn scaled(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, radius: self.radius.scaled(exponent), ..self }
    }

    /// The negative.
    #[must_use]
    pub fn neg(&self) -> Self {
        Self { re: -&self.re, im: -&self.im, ..*self }
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, ..*self }
    }

    /// The product with i.
    #[must_use]
    pub fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone(), ..*self }
    }

    /// A ball about the real parts.
    #[must_use]
    pub fn real_part(&self) -> Self {
        Self { re: self.re.clone(), im: Integer::ZERO, ..*self }
    }

    /// The sum, without rounding.
    #[must_use]
    pub fn add(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let sum = |a, b| shifted(a, self.exponent - exponent) + shifted(b, other.exponent - exponent);
        Self {
            re: sum(&self.re, &other.re),
            im: sum(&self.im, &other.im),
            exponent,
            radius: self.radius + other.radius,
        }
    }

    /// The difference, without rounding.
    #[must_use]
    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self, precision: u64) -> Self {
        let re = &self.re * &other.re - &self.im * &other.im;
        let im = &self.re * &other.im + &self.im * &other.re;
        let radius = self.center_size(true) * other.radius + self.radius * other.upper();
        Self { re, im, exponent: self.exponent + other.exponent, radius }.rounded(precision)
    }

    /// The reciprocal, unless the ball may hold 0.
    pub fn recip(&self, precision: u64) -> Option<Self> {
        let short = self.clone().rounded(precision + 4);
        let radius = short.radius.over(short.lower())?.over(short.center_size(false))?;
        let norm = &short.re * &short.re + &short.im * &short.im;
        let shift = precision + norm.bit_length() / 2 + 2;
        let exponent = -short.exponent - shift as i64;
        let re = (short.re << shift) / &norm;
        let im = (-short.im << shift) / &norm;
        Some(Self { re, im, exponent, radius: radius + Magnitude::new(2, exponent) })
    }

    /// A power.
    #[must_use]
    pub fn pow(&self, exponent: u64, precision: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::integer(1), |power, bit| {
            let square = power.mul(&power, precision);
            if exponent >> bit & 1 == 1 { square.mul(self, precision) } else { square }
        })
    }

    /// The principal root, unless the ball is too wide. The degree is at most 2^32.
    ///
    /// A ball that is centred on the real axis must stand for a real number, and any other must not meet the axis.
    #[doc(hidden)]
    pub fn root(&self, degree: u64, precision: u64) -> Option<Self> {
        let size = self.center_size(true);
        let working = precision + u64::from(degree.ilog2()) + 64;
        let share = Self::rational(&Rational::new(1, degree).ok()?, working);
        let [re, im] = [&self.re, &self.im].map(|part| shifted(part, self.exponent - size.bits() + 62).to_f64());
        // The guess picks the branch: it is far nearer to the principal root than to the next one.
        let angle = im.abs().atan2(re).copysign(if self.im.is_negative() { -1.0 } else { 1.0 }) / degree as f64;
        let whole = size.bits().div_euclid(degree as i64);
        let part = size.bits().rem_euclid(degree as i64);
        let length = ((re.hypot(im).log2() - 62.0 + part as f64) / degree as f64 + 60.0).exp2();
        let mut root =
            Self::point(Integer::from_f64(length * angle.cos())?, Integer::from_f64(length * angle.sin())?, whole - 60);
        let mut known = 12;
        loop {
            let bits = working.min(2 * known + 96);
            let excess = self.mul(&root.pow(degree, bits).recip(bits)?, bits).sub(&Self::integer(1));
            if known >= working {
                // |(1 + e)^(1/n) - 1| ≤ 2·|e|/n for |e| ≤ 1/2.
                let error = (root.upper() * excess.upper() * share.upper()).scaled(1);
                return (excess.upper().bits() < -1).then(|| root.widened(error).rounded(precision));
            }
            root = root.add(&root.mul(&excess.mul(&share, bits), bits)).rounded(bits).center();
            known *= 2;
        }
    }

    /// The values here of the polynomials whose coefficients lie in these balls, from degree 0 up.
    #[must_use]
    pub fn evaluate(&self, coefficients: &[Self], precision: u64) -> Self {
        coefficients.iter().rev().fold(Self::integer(0), |sum, c| sum.mul(self, precision).add(c).rounded(precision))
    }

    /// Whether the centre is on the real axis.
    #[doc(hidden)]
    pub fn has_real_center(&self) -> bool {
        self.im.is_zero()
    }

    /// The values of the polynomial with these coefficients, from degree 0 up.
    #[doc(hidden)]
    pub fn substitute_in(&self, coefficients: &[Integer], precision: u64) -> Result<Self> {
        coefficients.iter().rev().try_fold(Self::integer(0), |sum, c| {
            control::poll()?;
            let product = sum.mul(self, precision);
            Ok(if c.is_zero() { product } else { product.add(&Self::integer(c.clone())).rounded(precision) })
        })
    }
}
