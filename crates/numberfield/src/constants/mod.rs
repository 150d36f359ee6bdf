//! Signs and correctly rounded values of constants.
//!
//! Balls shrink until they decide the question. They never decide that a part is exactly 0, or exactly halfway between
//! two roundings, so such a part is taken from the normal form. If that does not show it either, Monic gives up.

mod elementary;
mod enclosure;

pub use enclosure::{BallEvaluator, Enclosure, Sample};

use crate::normal::NormalForm;
use monic_domains::{Error, Rational, Result, control};
use monic_rootisolation::{ComplexDecimal, Decimal};

/// The precisions at which a value is looked at before slower, exact, methods.
const QUICK_BITS: [u64; 2] = [128, 1024];
/// A transcendental constant that loses this many bits, beyond a multiple of its own size, is taken to hide a relation.
const CANCELLATION_BITS: u64 = 1 << 13;

/// The first quick enclosure that excludes 0.
fn quick_enclosure(value: &NormalForm, sample: Option<Sample<'_>>) -> Result<Option<Enclosure>> {
    for precision in QUICK_BITS {
        match BallEvaluator::new(precision, sample).enclose(value) {
            Ok(Some(enclosure)) if !enclosure.ball.may_be_zero() => return Ok(Some(enclosure)),
            Ok(_) => {}
            Err(Error::CoercionFailed(_) | Error::LimitExceeded(_)) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

pub(crate) fn is_clearly_non_zero(value: &NormalForm) -> Result<bool> {
    Ok(quick_enclosure(value, None)?.is_some())
}

/// Whether the value is proved not to be 0 when the variables take the sample's values.
pub fn is_non_zero_at(value: &NormalForm, sample: Sample<'_>) -> Result<bool> {
    Ok(quick_enclosure(value, Some(sample))?.is_some())
}

/// The sign, if the value is plainly real and far enough from 0.
pub(crate) fn clear_sign(value: &NormalForm) -> Result<Option<i32>> {
    let real = quick_enclosure(value, None)?.filter(|enclosure| enclosure.is_real);
    Ok(real.map(|enclosure| enclosure.ball.signs()[0]).filter(|&sign| sign != 0))
}

/// The error for a question that balls have not decided.
pub fn undecided(what: &str) -> Error {
    Error::LimitExceeded(format!("{what} cannot be decided: the constants may satisfy an identity that is not known"))
}

/// The precision at which to give up on a question about `bits` bits of these values.
pub fn last_precision(values: &[NormalForm], bits: u64) -> u64 {
    fn size(value: &NormalForm) -> u64 {
        value.size_bits() + value.atoms().flat_map(|atom| atom.parts()).map(size).sum::<u64>()
    }
    if values.iter().all(NormalForm::is_algebraic) {
        return u64::MAX;
    }
    4 * (bits + values.iter().map(size).sum::<u64>()) + CANCELLATION_BITS
}

/// A monotone map onto a discrete set that has 0 only as the image of 0.
pub type Rounding<'a> = &'a dyn Fn(&Rational) -> Result<Rational>;

/// The real and the imaginary part of a constant, each correctly rounded. The rounding keeps about `bits` bits.
pub fn round(value: &NormalForm, bits: u64, rounding: Rounding<'_>) -> Result<[Rational; 2]> {
    if let Some(value) = value.as_rational() {
        return Ok([rounding(&value)?, Rational::ZERO]);
    }
    let last = last_precision(std::slice::from_ref(value), bits);
    let mut rounded = [None, None];
    let mut precision = bits + 64;
    for attempt in 0.. {
        control::limits().check_integer_bits(precision)?;
        if let Some(enclosure) = BallEvaluator::new(precision, None).enclose(value)? {
            if enclosure.is_real {
                rounded[1] = Some(Rational::ZERO);
            }
            for (part, [low, high]) in rounded.iter_mut().zip(enclosure.ball.sides()) {
                if part.is_none() && low.signum() == high.signum() {
                    let candidate = rounding(&low)?;
                    *part = (candidate == rounding(&high)?).then_some(candidate);
                }
            }
        }
        if attempt == 1 && rounded.contains(&None) {
            round_rational_parts(value, rounding, &mut rounded)?;
        }
        if let [Some(re), Some(im)] = rounded {
            return Ok([re, im]);
        } else if precision > last {
            break;
        }
        precision *= 2;
    }
    Err(undecided(&format!("the value of {}", value.to_expr().abbreviated())))
}

/// Fills in the missing parts that are rational numbers.
fn round_rational_parts(value: &NormalForm, rounding: Rounding<'_>, rounded: &mut [Option<Rational>; 2]) -> Result<()> {
    for (part, exact) in rounded.iter_mut().zip(value.real_and_imaginary_parts()?.into_iter().flatten()) {
        if part.is_none() {
            *part = exact.to_rational()?.map(|exact| rounding(&exact)).transpose()?;
        }
    }
    Ok(())
}

/// −1, 0 or 1 for a real constant, and `None` for one that is not real.
pub fn sign(value: &NormalForm) -> Result<Option<i32>> {
    let [re, im] = round(value, 0, &|part| Ok(part.signum().into()))?;
    Ok(im.is_zero().then(|| re.signum()))
}

/// A constant, with each part correctly rounded to `digits` significant digits.
pub fn to_decimal(value: &NormalForm, digits: u64) -> Result<ComplexDecimal> {
    // This checks the number of digits before any work is done.
    Decimal::round(&Rational::ZERO, digits)?;
    let [re, im] = round(value, digits * 10 / 3, &|part| Ok(Decimal::round(part, digits)?.to_rational()))?;
    Ok(ComplexDecimal::new(Decimal::round(&re, digits)?, Decimal::round(&im, digits)?))
}

/// The real and the imaginary part of a constant, each as the nearest `f64`.
pub fn to_f64(value: &NormalForm) -> Result<[f64; 2]> {
    // Beyond the range of `f64`, one large number stands for all.
    let overflow = |part: &Rational| Rational::dyadic(part.signum().into(), f64::MAX_EXP.into());
    let nearest = |part: &Rational| Ok(Rational::from_f64(part.to_f64()).unwrap_or_else(|| overflow(part)));
    Ok(round(value, f64::MANTISSA_DIGITS.into(), &nearest)?.map(|part| part.to_f64()))
}
