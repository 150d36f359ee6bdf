//! Telling the principal root from the others.

use monic_rootisolation::ball::Ball;

/// Whether a number that is not 0 is the principal root of its own power, or `None` if the ball is too wide.
///
/// A power on the negative real axis can only be placed if it is known to be real.
pub(super) fn is_principal(root: &Ball, degree: u64, power_is_real: bool, precision: u64) -> Option<bool> {
    let mut power = root.pow(degree, precision);
    if power_is_real {
        power = power.real_part();
    }
    let [re, im] = power.signs();
    if !(re > 0 || im != 0 || power_is_real && re < 0) {
        return None;
    }
    let principal = power.root(degree, precision)?;
    // Two roots differ by at least 4/degree of their size.
    let is_sharp = root.accuracy().min(principal.accuracy()) > i64::from(degree.ilog2()) + 4;
    is_sharp.then(|| root.may_meet(&principal))
}
