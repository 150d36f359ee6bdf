//! Recombination by trying subsets.

use super::bounds::reconstruction_bits;
use super::hensel::try_factor;
use super::local::LocalFactors;
use super::{HenselLift, word_lifting};
use crate::IntegerPoly as Poly;
use monic_domains::{Integer, Result, control};

/// Moves to the next subset of the same size of `0..count`, in lexicographic order, if there is one.
pub(crate) fn next_subset(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(i) = (0..size).rfind(|&i| subset[i] + size < count + i) else { return false };
    let first = subset[i] + 1;
    subset[i..].iter_mut().zip(first..).for_each(|(slot, index)| *slot = index);
    true
}

/// A modulus that determines factors of up to half the degree, and the local factors modulo it.
fn lifted_factors(f: &Poly, local: &LocalFactors) -> Result<(Integer, Vec<Poly>)> {
    let bits = reconstruction_bits(f, (f.len() - 1) / 2);
    if let Some(lifted) = word_lifting::lift(f, &local.factors, bits)? {
        return Ok(lifted);
    }
    let mut lift = HenselLift::new(f, &local.factors)?;
    lift.lift_to_bits(bits)?;
    Ok((lift.modulus(), lift.factors().into_iter().cloned().collect()))
}

pub(super) fn recombine(mut f: Poly, local: &LocalFactors) -> Result<Vec<Poly>> {
    let (modulus, all) = lifted_factors(&f, local)?;
    let mut lifted = all.iter().collect::<Vec<_>>();
    let mut factors = Vec::new();
    let mut subset = vec![0];
    while 2 * subset.len() <= lifted.len() {
        control::poll()?;
        let degree: usize = subset.iter().map(|&i| lifted[i].len() - 1).sum();
        if local.possible_degrees[degree] {
            // The precision only covers factors of up to half the degree.
            let flipped = 2 * degree >= f.len();
            let side = |inside: bool| {
                (0..lifted.len()).filter(|i| subset.contains(i) == inside).map(|i| lifted[i]).collect::<Vec<_>>()
            };
            if let Some([small, large]) = try_factor(&f, &side(!flipped), &modulus)? {
                let (found, rest) = if flipped { (large, small) } else { (small, large) };
                factors.push(found);
                (f, lifted) = (rest, side(false));
                // Subsets that start earlier have been tried.
                subset = (subset[0]..subset[0] + subset.len()).collect();
                if subset[subset.len() - 1] >= lifted.len() {
                    subset = (0..=subset.len()).collect();
                }
                continue;
            }
        }
        if !next_subset(&mut subset, lifted.len()) {
            subset = (0..=subset.len()).collect();
        }
    }
    factors.push(f);
    Ok(factors)
}
