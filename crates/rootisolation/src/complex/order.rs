//! The order of roots, with equal real parts proved equal.

use super::interval::ComplexInterval;
use super::lines::{Axis, Line};
use crate::IntegerPoly;
use crate::ball::{Ball, rough_log2};
use crate::magnitude::Magnitude;
use crate::power_sums::{from_power_sums, integral_form, of_pairwise_sums, power_sums};
use monic_domains::{Integer, Rational, Result, ZZ, control, sorting};
use monic_euclid::univariate::square_free_part;

/// Real parts that still overlap after this many doublings of the precision are probably equal.
const DOUBLINGS_BEFORE_PROOF: u32 = 3;

/// Sorts by real part, and cuts into runs whose real parts overlap.
fn runs(mut roots: Vec<ComplexInterval>) -> Vec<Vec<ComplexInterval>> {
    sorting::sort_by(&mut roots, |a, b| a.re()[0].cmp(&b.re()[0]));
    let mut runs: Vec<Vec<ComplexInterval>> = Vec::new();
    let mut reach: Option<Rational> = None;
    for root in roots {
        let joins = reach.as_ref().is_some_and(|reach| root.re()[0] <= *reach);
        reach = reach.max(Some(root.re()[1].clone()));
        match runs.last_mut() {
            Some(run) if joins => run.push(root),
            _ => runs.push(vec![root]),
        }
    }
    runs
}

/// Refines the boxes of distinct roots until no two meet.
pub(super) fn separate(roots: Vec<ComplexInterval>) -> Result<Vec<ComplexInterval>> {
    let mut runs = runs(roots);
    for run in &mut runs {
        for second in 1..run.len() {
            control::poll()?;
            let (earlier, later) = run.split_at_mut(second);
            for first in earlier {
                while !first.is_disjoint(&later[0]) {
                    if first.width() > later[0].width() { first.deepen()? } else { later[0].deepen()? }
                }
            }
        }
    }
    Ok(runs.concat())
}

/// A square-free polynomial that vanishes at `scale` times the real part of each root of some factors.
struct RealParts {
    factors: Vec<IntegerPoly>,
    scale: Integer,
    derivative: IntegerPoly,
}

impl RealParts {
    fn new(factors: Vec<IntegerPoly>) -> Result<Self> {
        let product = IntegerPoly::product(&ZZ, &factors)?;
        let n = product.len() - 1;
        let sums = power_sums(&integral_form(&product), n * (n - 1) / 2)?;
        let all_pairs = of_pairwise_sums(&sums, &sums)?;
        let distinct: Vec<Integer> =
            all_pairs.iter().zip(&sums).zip(0..).map(|((all, own), k)| (all - (own << k)) >> 1).collect();
        let derivative = square_free_part(&from_power_sums(&distinct)?)?.derivative();
        Ok(Self { factors, scale: product.leading_coefficient() * 2, derivative })
    }

    /// True only if the polynomial is monotonic over the run, so that it has one root there.
    fn proves_equal(&self, run: &[ComplexInterval]) -> Result<bool> {
        let low = &run[0].re()[0];
        let scale = Rational::from(self.scale.clone());
        let width = (run.iter().map(|root| &root.re()[1]).max().unwrap_or(low) - low) * &scale;
        let start = low * scale;
        let width_bits = rough_log2(&width) + 1;
        let precision = (rough_log2(&start) - width_bits).max(0) as u64 + 64;
        let hull = Ball::rational(&start, precision).widened(Magnitude::power_of_two(width_bits));
        Ok(!hull.substitute_in(self.derivative.coefficients(), precision)?.may_be_zero())
    }
}

/// Flattens the boxes whose real part is rational. Twice the leading coefficient clears its denominator.
fn pin_rational_parts(run: &mut [ComplexInterval]) -> Result<()> {
    let mut line: Option<(Rational, Line)> = None;
    for root in run {
        let scale = root.factor.poly.leading_coefficient().abs() * 2;
        root.shrink(-(scale.bit_length() as i64) - 32)?;
        let value = Rational::new((&root.re()[0] * Rational::from(scale.clone())).ceil(), scale)?;
        line.take_if(|(known, _)| *known != value);
        line.get_or_insert_with(|| (value.clone(), Line::new(Axis::Re, value))).1.locate(root)?;
    }
    Ok(())
}

/// All the roots in the fixed order, from disjoint boxes of the real ones and those above the axis.
pub(super) fn arrange(roots: Vec<ComplexInterval>) -> Result<Vec<ComplexInterval>> {
    let (mut ordered, upper): (Vec<_>, Vec<_>) = roots.into_iter().partition(ComplexInterval::is_real);
    sorting::sort_by(&mut ordered, |a, b| a.re()[0].cmp(&b.re()[0]));
    let mut pending: Vec<_> = runs(upper).into_iter().rev().map(|run| (run, 0)).collect();
    let mut proof: Option<RealParts> = None;
    while let Some((mut run, doublings)) = pending.pop() {
        let mut is_tied = run.len() == 1 || run.iter().all(|root| root.re()[0] == root.re()[1]);
        if !is_tied && doublings > DOUBLINGS_BEFORE_PROOF {
            let mut factors: Vec<IntegerPoly> = run.iter().map(|root| root.factor.poly.clone()).collect();
            sorting::sort_by(&mut factors, |a, b| a.coefficients().cmp(b.coefficients()));
            factors.dedup();
            let known = proof.take().filter(|known| factors.iter().all(|factor| known.factors.contains(factor)));
            is_tied = proof.insert(known.map_or_else(|| RealParts::new(factors), Ok)?).proves_equal(&run)?;
        }
        if is_tied {
            sorting::sort_by(&mut run, |a, b| a.im()[0].cmp(&b.im()[0]));
            ordered.extend(run.iter().rev().map(ComplexInterval::conjugate));
            ordered.extend(run);
            continue;
        }
        if doublings == 1 {
            pin_rational_parts(&mut run)?;
        }
        run.iter_mut().filter(|root| root.re()[0] != root.re()[1]).try_for_each(ComplexInterval::deepen)?;
        pending.extend(runs(run).into_iter().rev().map(|run| (run, doublings + 1)));
    }
    Ok(ordered)
}
