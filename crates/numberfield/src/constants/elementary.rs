//! Pi, the exponential and the logarithm in ball arithmetic.

use monic_domains::{Integer, Rational, Result, control};
use monic_rootisolation::ball::Ball;
use monic_rootisolation::magnitude::Magnitude;

/// Working bits beyond those asked for.
const GUARD_BITS: u64 = 32;
/// The bits of a logarithm's first guess that are right for sure.
const GUESS_BITS: u64 = 16;

/// `atan(1/n)` by its series. Each term is rounded down, and the tail is below one unit.
fn arctan_of_inverse(n: i64, bits: u64) -> Result<Ball> {
    let mut power = (Integer::ONE << bits) / n;
    let mut sum = Integer::ZERO;
    let mut count = 0;
    while !power.is_zero() {
        control::poll()?;
        let term = &power / (2 * count + 1);
        sum += if count % 2 == 0 { term } else { -term };
        power /= n * n;
        count += 1;
    }
    let unit = -(bits as i64);
    Ok(Ball::point(sum, Integer::ZERO, unit).widened(Magnitude::new(count as u64 + 1, unit)))
}

/// By Machin's formula.
pub(super) fn pi(precision: u64) -> Result<Ball> {
    let bits = precision + GUARD_BITS;
    Ok(arctan_of_inverse(5, bits)?.scaled(4).sub(&arctan_of_inverse(239, bits)?.scaled(2)).rounded(precision))
}

/// The Taylor series at `z / 2^k`, squared `k` times.
pub(super) fn exp(z: &Ball, precision: u64) -> Result<Ball> {
    let size = z.upper().bits().max(0) as u64;
    // The result has about |z| bits before or after its point.
    control::limits().check_integer_bits(1u64.checked_shl(size as u32).filter(|_| size < 64).unwrap_or(u64::MAX))?;
    let halvings = size + precision.isqrt() / 2 + 1;
    let working = precision + halvings + GUARD_BITS;
    let small = z.clone().scaled(-(halvings as i64));
    let mut sum = Ball::integer(1);
    let mut term = small.clone();
    let mut index = 1;
    while term.upper().bits() > -(working as i64) {
        control::poll()?;
        sum = sum.add(&term).rounded(working);
        index += 1;
        term = term.mul(&small, working).mul(&Ball::rational(&Rational::new(1, index)?, working), working);
    }
    // Each term is at most half the one before.
    let mut power = sum.widened(term.upper().scaled(1));
    for _ in 0..halvings {
        control::poll()?;
        power = power.mul(&power, working);
    }
    Ok(power.rounded(precision))
}

/// The principal logarithm by Newton's method, unless the ball is too wide.
///
/// A ball that meets the negative real axis must be centred on it, and stand for a real number.
pub(super) fn log(z: &Ball, precision: u64) -> Result<Option<Ball>> {
    if z.may_be_zero() {
        return Ok(None);
    }
    let size = z.upper().bits();
    let [re, im] = z.clone().scaled(-size).parts();
    let length = re.to_f64().hypot(im.to_f64()).ln() + size as f64 * std::f64::consts::LN_2;
    let angle = im.to_f64().abs().atan2(re.to_f64()).copysign(if im.is_negative() { -1.0 } else { 1.0 });
    let [length, angle] = [length, angle].map(|part| Integer::from_f64(part * 2f64.powi(50)).unwrap_or_default());
    let mut guess = Ball::point(length, angle, -50);
    let mut known = GUESS_BITS;
    loop {
        let working = (2 * known).min(precision) + 2 * GUARD_BITS;
        let excess = z.mul(&exp(&guess.neg(), working)?, working).sub(&Ball::integer(1));
        let next = guess.add(&excess).rounded(working);
        if known >= precision {
            // |log(1 + e) − e| ≤ |e|² for |e| ≤ 1/2.
            return Ok((excess.upper().bits() < -1).then(|| next.widened(excess.upper() * excess.upper())));
        }
        guess = next.center();
        known *= 2;
    }
}
