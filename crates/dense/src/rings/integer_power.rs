//! Powers over ZZ.
//!
//! Miller's recurrence gets each coefficient from t earlier ones, for a base of t terms. Its products are of a long
//! integer by a short one, so for a short base it beats even one squaring by transform.

use crate::power::{by_squaring, recurrence_weight};
use crate::slices::max_bits;
use monic_domains::{Integer, Result, ZZ, control};

/// For each limb of the result, the squarings cost about as much as this many products by one limb.
const SQUARING_LIMB_PRODUCTS: u64 = 50;
/// Each operation on integers has a fixed cost of about this many limbs.
const OPERATION_LIMBS: u64 = 24;
/// Below this exponent the squarings are few, and their operands hardly longer than the base.
const MIN_RECURRENCE_EXPONENT: u64 = 5;

/// Whether the recurrence seems cheaper, if squaring is charged `extra` more products for each limb.
pub(super) fn suits_recurrence(f: &[Integer], exponent: u64, extra: u64) -> bool {
    let terms = f.iter().filter(|c| !c.is_zero()).count() as u64;
    let bits = max_bits(&ZZ, f) + u64::from(terms.ilog2());
    let limbs = bits.saturating_mul(exponent).div_ceil(64);
    let recurrence = terms.saturating_mul(limbs.saturating_mul(bits.div_ceil(64)).saturating_add(OPERATION_LIMBS));
    exponent >= MIN_RECURRENCE_EXPONENT && recurrence <= limbs.saturating_mul(SQUARING_LIMB_PRODUCTS + extra)
}

pub(super) fn pow(f: &[Integer], exponent: u64) -> Result<Vec<Integer>> {
    if !suits_recurrence(f, exponent, 0) {
        return by_squaring(&ZZ, f, exponent);
    }
    let degree = (f.len() - 1) * exponent as usize;
    let terms: Vec<_> = f.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero()).collect();
    // The power of a palindrome is one too.
    let last = if f.iter().eq(f.iter().rev()) { degree / 2 } else { degree };
    let mut power = Vec::with_capacity(degree + 1);
    power.push(f[0].checked_pow(exponent)?);
    let mut sum = Integer::ZERO;
    for k in 1..=last {
        control::poll()?;
        let mut products = terms
            .iter()
            .take_while(|(i, _)| *i <= k)
            .map(|&(i, c)| (&power[k - i], c * recurrence_weight(exponent, i, k)));
        // The sum keeps its memory from one coefficient to the next.
        let (earlier, weight) = products.next().unwrap_or((&power[0], Integer::ZERO));
        sum.set_product(earlier, &weight);
        products.for_each(|(earlier, weight)| sum.add_mul(earlier, &weight));
        power.push(sum.div_by_factor(&(&f[0] * k as i64)));
    }
    for k in last + 1..=degree {
        power.push(power[degree - k].clone());
    }
    Ok(power)
}
