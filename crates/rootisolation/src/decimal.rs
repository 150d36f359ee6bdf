//! Roots as correctly rounded decimals.

use crate::ball::rough_log2;
use crate::complex::{Axis, PARALLEL_DEGREE, upper_roots};
use crate::{ComplexInterval, IntegerPoly, RootDomain};
use monic_dense::DensePoly;
use monic_domains::padding::{pad, pad_with};
use monic_domains::{Error, Integer, Rational, Result, control, parallel, sorting};
use monic_expr::{Digits, Expr, decimal_parts};
use std::cmp::Ordering;
use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

/// Bits beyond the digits, for each try before a part is tested for lying halfway between two decimals.
const GUARD_BITS: [i64; 2] = [16, 96];

/// A number rounded to some significant digits, with halves away from zero. It is 0 only if the number is.
///
/// It prints as `-1.250`, `0.001250`, `1.250e-9` or `0`.
///
/// ```
/// use monic_domains::Rational;
/// use monic_rootisolation::Decimal;
///
/// assert_eq!(Decimal::round(&Rational::new(2, 3)?, 4)?.to_string(), "0.6667");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    significand: Integer,
    exponent: i64,
}

impl Decimal {
    /// Rounds to `digits` significant digits, which must be at least 1.
    pub fn round(value: &Rational, digits: u64) -> Result<Self> {
        check_digits(digits)?;
        if value.is_zero() {
            return Ok(Self { significand: Integer::ZERO, exponent: 0 });
        }
        let ten = Integer::from(10);
        let limit = ten.checked_pow(digits)?;
        let mut exponent =
            ((value.numer().log2() - value.denom().log2()) * LOG10_2 - 1e-6).floor() as i64 + 1 - digits as i64;
        loop {
            let [up, down] = [-exponent, exponent].map(|power| ten.checked_pow(power.max(0) as u64));
            let numer = value.numer().abs() * up?;
            let denom = value.denom() * down?;
            let rounded = ((numer << 1) + &denom) / (denom << 1);
            if rounded < limit {
                return Ok(Self { significand: rounded * i64::from(value.signum()), exponent });
            }
            exponent += 1;
        }
    }

    /// The digits, with the sign.
    pub fn significand(&self) -> &Integer {
        &self.significand
    }

    /// The power of ten that scales the significand.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The exact value of the decimal.
    pub fn to_rational(&self) -> Rational {
        let digits = self.significand.clone().into();
        let power = Integer::from(10).pow(self.exponent.unsigned_abs() as u32);
        if self.exponent < 0 { &digits / &Rational::from(power) } else { &digits * &Rational::from(power) }
    }

    /// The decimal as a literal with the same digits, or the integer 0.
    pub fn to_expr(&self) -> Expr {
        if self.significand.is_zero() {
            Expr::number(0)
        } else {
            Expr::Decimal(self.significand.clone(), self.exponent)
        }
    }

    /// Compares decimals with the same number of digits.
    fn compare(&self, other: &Self) -> Ordering {
        let key = |d: &Self| (d.significand.signum(), d.exponent * i64::from(d.significand.signum()));
        key(self).cmp(&key(other)).then_with(|| self.significand.cmp(&other.significand))
    }

    fn negated(&self) -> Self {
        Self { significand: -&self.significand, ..*self }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.significand.is_negative() { "-" } else { "" };
        match decimal_parts(&self.significand, self.exponent, Digits::Significant) {
            (text, Some(scale)) => pad(f, format_args!("{sign}{text}e{scale}")),
            (text, None) => pad(f, format_args!("{sign}{text}")),
        }
    }
}

/// A complex number with each part rounded on its own. It prints as `1.50 - 2.00*I`.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_rootisolation::nroots;
///
/// let roots = nroots(&DensePoly::parse(ZZ, "x", "x^2 + x + 1")?, 5)?;
/// assert_eq!(roots[1].im().to_string(), "0.86603");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ComplexDecimal {
    re: Decimal,
    im: Decimal,
}

impl ComplexDecimal {
    /// The number with these parts.
    pub fn new(re: Decimal, im: Decimal) -> Self {
        Self { re, im }
    }

    /// The real part.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Decimal {
        &self.im
    }

    /// The number as an expression in decimal literals and `I`.
    pub fn to_expr(&self) -> Expr {
        self.re.to_expr() + self.im.to_expr() * Expr::symbol("I")
    }
}

impl fmt::Display for ComplexDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| match self.im.significand.signum() {
            0 => self.re.fmt(f),
            _ if self.re.significand.is_zero() => write!(f, "{}*I", self.im),
            1 => write!(f, "{} + {}*I", self.re, self.im),
            _ => write!(f, "{} - {}*I", self.re, self.im.negated()),
        })
    }
}

fn check_digits(digits: u64) -> Result<()> {
    if digits == 0 {
        return Err(Error::InvalidOption("the number of digits must be at least 1".into()));
    }
    control::limits().check_integer_bits(digits.saturating_mul(4))
}

impl ComplexInterval {
    /// The root, with each part correctly rounded to `digits` significant digits.
    #[doc(alias = "evalf")]
    pub fn to_decimal(&mut self, digits: u64) -> Result<ComplexDecimal> {
        check_digits(digits)?;
        Ok(ComplexDecimal { re: self.round_part(Axis::Re, digits)?, im: self.round_part(Axis::Im, digits)? })
    }

    fn round_part(&mut self, axis: Axis, digits: u64) -> Result<Decimal> {
        let side = |root: &Self| if axis == Axis::Re { root.re().clone() } else { root.im().clone() };
        let round_ends = |root: &Self| side(root).map(|end| Decimal::round(&end, digits));
        self.compare(axis, &Rational::ZERO)?;
        for guard in GUARD_BITS {
            let ends = [self.re(), self.im()].into_iter().filter(|side| side[0] != side[1]).flatten();
            if let Some(smallest) = ends.filter(|end| !end.is_zero()).map(rough_log2).min() {
                self.shrink(smallest - (digits as f64 * LOG2_10) as i64 - guard)?;
            }
            let [low, high] = round_ends(self);
            if low == high {
                return low;
            }
        }
        let [low, high] = round_ends(self);
        let low = low?;
        let high = high?;
        let halfway = (low.to_rational() + high.to_rational()) / 2;
        Ok(if self.compare(axis, &halfway)?.then(halfway.cmp(&Rational::ZERO)).is_lt() { low } else { high })
    }
}

/// All the roots, with repeats, each part correctly rounded to `digits` significant digits.
///
/// Real roots come first, ascending, then the others by their rounded real and then imaginary parts.
/// See [`complex_roots`](crate::complex_roots) for the method.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::ZZ;
/// let roots = monic_rootisolation::nroots(&DensePoly::parse(ZZ, "x", "x^2 + 2")?, 20)?;
/// assert_eq!(roots[1].to_string(), "1.4142135623730950488*I");
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn nroots<R: RootDomain>(f: &DensePoly<R>, digits: u64) -> Result<Vec<ComplexDecimal>> {
    decimal_roots(&R::integer_multiple(f), digits)
}

fn decimal_roots(f: &IntegerPoly, digits: u64) -> Result<Vec<ComplexDecimal>> {
    check_digits(digits)?;
    control::limits().check_terms(f.len() as u64, 8 * digits)?;
    let is_large = f.len().pow(2) as u64 * digits.div_ceil(32) > PARALLEL_DEGREE.pow(2) as u64;
    let round = |mut root: ComplexInterval| root.to_decimal(digits).map(|value| (value, root.multiplicity() as usize));
    let mut roots = Vec::new();
    for (root, multiplicity) in parallel::in_pool(is_large, || parallel::try_map(is_large, upper_roots(f)?, round))? {
        if !root.im.significand.is_zero() {
            roots.extend(std::iter::repeat_n(ComplexDecimal::new(root.re.clone(), root.im.negated()), multiplicity));
        }
        roots.extend(std::iter::repeat_n(root, multiplicity));
    }
    let is_complex = |root: &ComplexDecimal| !root.im.significand.is_zero();
    sorting::sort_by(&mut roots, |a, b| {
        is_complex(a).cmp(&is_complex(b)).then(a.re.compare(&b.re)).then(a.im.compare(&b.im))
    });
    Ok(roots)
}
