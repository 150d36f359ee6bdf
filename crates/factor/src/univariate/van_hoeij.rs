//! Recombination by lattice reduction on logarithmic derivatives (Hart, van Hoeij and Novocin, 2011).

use super::HenselLift;
use super::bounds::{logarithmic_derivative_bits, reconstruction_bits};
use super::hensel::try_factor;
use super::local::LocalFactors;
use crate::IntegerPoly as Poly;
use crate::Knapsack;
use monic_dense::DensePoly;
use monic_domains::{Integer, IntegersMod, Result, control};

/// Coefficients used at first from each end, where the bounds are smallest.
const FIRST_WIDTH: usize = 12;
/// The first precision passes the smallest bound by this many bits for each local factor, and a fixed amount.
const BITS_PER_FACTOR: f64 = 1.5;
const EXTRA_BITS: f64 = 40.0;

/// One coefficient of `f·g′/g` for each local factor `g`, and the bound on its sum over a true factor.
struct Constraint {
    values: Vec<Integer>,
    bound_bits: f64,
}

/// The constraints from the first and last `width` coefficients, strongest first.
fn constraints(f: &Poly, logs: &[f64], lift: &HenselLift, width: usize) -> Result<Vec<Constraint>> {
    let (ring, degree, mut all) = (IntegersMod::new(lift.modulus())?, f.len() - 1, Vec::new());
    for from_top in [true, false] {
        let position = |k: usize| if from_top { degree - 1 - k } else { k };
        let bounds = (0..width.min(degree.div_ceil(2)))
            .map(|k| control::poll().map(|()| logarithmic_derivative_bits(logs, position(k))));
        let mut bounds = bounds.collect::<Result<Vec<_>>>()?;
        bounds.truncate(bounds.iter().rposition(|&bits| bits < ring.modulus().log2()).map_or(0, |last| last + 1));
        let end = |g: &Poly| if from_top { g.reversed() } else { g.clone() }.truncated(bounds.len()).embed_in(&ring);
        let (whole, mut series) = (end(f), Vec::new());
        for g in lift.factors().into_iter().filter(|_| !bounds.is_empty()) {
            series.push(
                end(g)
                    .inverse_series(bounds.len())?
                    .mul_truncated(&end(&g.derivative()), bounds.len())
                    .mul_truncated(&whole, bounds.len()),
            );
        }
        let constraint = |(k, &bound_bits): (usize, &f64)| Constraint {
            values: series.iter().map(|s| s.coefficient(k)).collect(),
            bound_bits,
        };
        all.extend(bounds.iter().enumerate().map(constraint));
    }
    all.sort_by(|a, b| a.bound_bits.total_cmp(&b.bound_bits));
    Ok(all)
}

/// The factors, if each class forms one.
fn reconstruct(
    f: &Poly,
    local: &LocalFactors,
    lift: &HenselLift,
    mut classes: Vec<Vec<usize>>,
) -> Result<Option<Vec<Poly>>> {
    let degree = |class: &Vec<usize>| class.iter().map(|&i| local.factors[i].len() - 1).sum::<usize>();
    classes.sort_by_key(degree);
    let (mut rest, mut factors, lifted, modulus) = (f.clone(), Vec::new(), lift.factors(), lift.modulus());
    let mut open = Vec::new();
    // The largest class is what remains.
    for (i, class) in classes.iter().enumerate() {
        let is_last = i + 1 == classes.len() && open.is_empty();
        match (!is_last)
            .then(|| try_factor(&rest, &class.iter().map(|&i| lifted[i]).collect::<Vec<_>>(), &modulus))
            .transpose()?
            .flatten()
        {
            Some([factor, cofactor]) => {
                factors.push(factor);
                rest = cofactor;
            }
            None => open.push(DensePoly::product(
                local.factors[0].ring(),
                &class.iter().map(|&i| local.factors[i].clone()).collect::<Vec<_>>(),
            )?),
        }
    }
    if open.len() > 1 {
        // Only whole classes need more precision, and usually far less than the bound.
        let (mut lift, mut bits) = (HenselLift::new(&rest, &open)?, modulus.log2());
        let enough = reconstruction_bits(&rest, open[open.len() - 2].len() - 1);
        for i in 0..open.len() - 1 {
            loop {
                if let Some([factor, cofactor]) = try_factor(&rest, &lift.factors()[i..=i], &lift.modulus())? {
                    factors.push(factor);
                    rest = cofactor;
                    break;
                } else if lift.modulus().log2() > enough {
                    return Ok(None);
                }
                bits = enough.min(2.0 * bits);
                lift.lift_to_bits(bits)?;
            }
        }
    }
    factors.push(rest);
    Ok(Some(factors))
}

pub(super) fn recombine(f: Poly, local: &LocalFactors) -> Result<Vec<Poly>> {
    let (count, degree) = (local.factors.len(), f.len() - 1);
    let logs: Vec<f64> = f.coefficients().iter().map(Integer::log2).collect();
    let (mut lift, mut knapsack) = (HenselLift::new(&f, &local.factors)?, Knapsack::new(count));
    let smallest = logarithmic_derivative_bits(&logs, 0).min(logarithmic_derivative_bits(&logs, degree - 2));
    let (mut spare, mut width) = (EXTRA_BITS + BITS_PER_FACTOR * count as f64, FIRST_WIDTH);
    loop {
        lift.lift_to_bits(smallest + spare)?;
        let (modulus, all) = (lift.modulus(), constraints(&f, &logs, &lift, width)?);
        let mut refuted = Vec::new();
        for next in 0..=all.len() {
            let classes = knapsack.classes();
            let meets = |class: &Vec<usize>, c: &Constraint| {
                class.iter().map(|&i| c.values[i].clone()).sum::<Integer>().symmetric_rem(&modulus).log2()
                    <= c.bound_bits
            };
            if classes.len() <= knapsack.rank()
                && classes != refuted
                && classes.iter().all(|class| all.iter().all(|c| meets(class, c)))
            {
                if let Some(factors) = reconstruct(&f, local, &lift, classes.clone())? {
                    return Ok(factors);
                }
                refuted = classes;
            }
            if let Some(constraint) = all.get(next) {
                knapsack.constrain(&constraint.values, &modulus, constraint.bound_bits)?;
            }
        }
        (spare, width) = (2.0 * spare, degree.min(2 * width));
    }
}
