//! Splitting off many linear factors at low precision.
//!
//! Recombination lifts beyond the size of the leading coefficient, which grows with the number of factors. A rational
//! root shows much sooner: rational reconstruction finds it once the precision is twice its own size.

use super::HenselLift;
use super::local::LocalFactors;
use crate::IntegerPoly as Poly;
use monic_dense::DensePoly;
use monic_domains::{Integer, Result, ZZ, control, rational_reconstruction_bounded};

/// An irreducible polynomial has one root modulo a prime on average, so this many are unlikely to be chance.
const SUSPICIOUS_ROOTS: usize = 8;
const FIRST_BITS: f64 = 60.0;
/// Without a find, lifting stops at this share of the coefficients' size, so that a vain search costs little.
const PRECISION_SHARE: f64 = 0.125;
/// A fraction counts once it is this many bits smaller than the modulus.
const MARGIN_BITS: u64 = 16;

/// Linear factors, and the problem that they leave.
pub(super) struct Linear {
    pub factors: Vec<Poly>,
    pub rest: Poly,
    pub local: LocalFactors,
}

/// The primitive multiple of a lifted linear factor, if its root looks like a fraction that can be a root of `f`.
fn candidate(f: &Poly, lifted: &Poly, modulus: &Integer) -> Option<Poly> {
    let bound = Integer::ONE << (modulus.bit_length().saturating_sub(MARGIN_BITS) / 2);
    let constant = rational_reconstruction_bounded(&lifted.coefficient(0), modulus, &bound, &bound)?;
    let divides_ends =
        f.coefficient(0).is_multiple_of(constant.numer()) && f.leading_coefficient().is_multiple_of(constant.denom());
    divides_ends.then(|| Poly::new(ZZ, vec![constant.numer().clone(), constant.denom().clone()]))
}

/// The linear factors that a low precision reveals, if there are any. `f` has a constant term.
pub(super) fn split_off(f: &Poly, local: &LocalFactors) -> Result<Option<Linear>> {
    let root_count = local.factors.iter().filter(|g| g.len() == 2).count();
    if root_count < SUSPICIOUS_ROOTS || !local.possible_degrees[1] {
        return Ok(None);
    }
    let (mut images, others): (Vec<_>, Vec<_>) = local.factors.iter().cloned().partition(|g| g.len() == 2);
    // The other local factors only have to make up the product, so one leaf serves them all.
    if !others.is_empty() {
        images.push(DensePoly::product(others[0].ring(), &others)?);
    }
    let mut lift = HenselLift::new(f, &images)?;
    let mut open: Vec<usize> = (0..root_count).collect();
    let mut factors = Vec::new();
    let mut bits = FIRST_BITS;
    loop {
        lift.lift_to_bits(bits)?;
        let lifted = lift.factors();
        let modulus = lift.modulus();
        let found_before = factors.len();
        for i in std::mem::take(&mut open) {
            control::poll()?;
            match candidate(f, lifted[i], &modulus) {
                Some(factor) => factors.push(factor),
                None => open.push(i),
            }
        }
        bits *= 2.0;
        let is_cheap = bits <= PRECISION_SHARE * f.coefficient_bits() as f64;
        if open.len() < SUSPICIOUS_ROOTS || !is_cheap && factors.len() == found_before {
            break;
        }
    }
    if factors.is_empty() {
        return Ok(None);
    }
    // One division proves them all. A false candidate is so rare that the general method may as well start afresh.
    let Some(rest) = f.try_exact_div(&Poly::product(&ZZ, &factors)?)? else { return Ok(None) };
    let remaining = open.into_iter().map(|i| images[i].clone()).chain(others).collect();
    let local = LocalFactors { factors: remaining, possible_degrees: local.possible_degrees[..rest.len()].to_vec() };
    Ok(Some(Linear { factors, rest, local }))
}
