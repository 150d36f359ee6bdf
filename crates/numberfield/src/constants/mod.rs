//! Signs and correctly rounded values of constants.
//!
//! Balls shrink until they decide the question. They never decide that a part is exactly 0, or exactly halfway between
//! two roundings, so such a part is taken from the normal form. If that does not show it either, Monic gives up.

mod discs;
mod elementary;
mod enclosure;
mod functions;
mod sampling;

pub use discs::isolate_roots;
pub use enclosure::{BallEvaluator, Enclosure};
pub use sampling::{Sample, are_coprime, are_linearly_independent, has_rank, holds_on_both_sides, is_non_zero};

use crate::normal::NormalForm;
use monic_domains::{Error, Rational, Result, control};
use monic_rootisolation::{ComplexDecimal, Decimal};

/// The precisions at which a value is looked at before slower, exact, methods.
const QUICK_BITS: [u64; 2] = [128, 1024];
/// A transcendental constant that loses this many bits, beyond a multiple of its own size, is taken to hide a relation.
const CANCELLATION_BITS: u64 = 1 << 13;

/// The first answer that `attempt` gives at one of the quick precisions.
fn quickly<T>(attempt: &dyn Fn(&mut BallEvaluator) -> Result<Option<T>>) -> Result<Option<T>> {
    for precision in QUICK_BITS {
        match attempt(&mut BallEvaluator::new(precision, None)) {
            Ok(None) => {}
            Err(Error::CoercionFailed(_) | Error::LimitExceeded(_)) => break,
            outcome => return outcome,
        }
    }
    Ok(None)
}

/// The first quick enclosure that excludes 0.
fn quick_enclosure(value: &NormalForm) -> Result<Option<Enclosure>> {
    quickly(&|evaluator| Ok(evaluator.enclose(value)?.filter(|enclosure| !enclosure.ball.may_be_zero())))
}

pub(crate) fn is_clearly_non_zero(value: &NormalForm) -> Result<bool> {
    Ok(quick_enclosure(value)?.is_some())
}

/// The sign, if the value is plainly real and far enough from 0.
pub(crate) fn clear_sign(value: &NormalForm) -> Result<Option<i32>> {
    let real = quick_enclosure(value)?.filter(|enclosure| enclosure.is_real);
    Ok(real.map(|enclosure| enclosure.ball.signs()[0]).filter(|&sign| sign != 0))
}

/// The real and the imaginary part of a constant to within about 2^-64, if a quick look gives them.
pub(crate) fn estimate(value: &NormalForm) -> Result<Option<[f64; 2]>> {
    quickly(&|evaluator| {
        let sharp = evaluator.enclose(value)?.filter(|enclosure| enclosure.ball.radius().bits() < -64);
        Ok(sharp.map(|enclosure| enclosure.ball.parts().map(|part| part.to_f64())))
    })
}

/// Whether a constant lies on the negative real axis, or `None` if a quick look does not show it.
pub(crate) fn is_negative_real(value: &NormalForm) -> Result<Option<bool>> {
    if value.is_algebraic() {
        return Ok(Some(sign(value)? == Some(-1)));
    }
    quickly(&|evaluator| Ok(evaluator.enclose_beside_cut(value)?.and_then(|enclosure| enclosure.is_negative_real())))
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
            *part = exact.to_rational_by_identities()?.map(|exact| rounding(&exact)).transpose()?;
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
