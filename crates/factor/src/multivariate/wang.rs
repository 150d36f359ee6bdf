//! Wang's Hensel lifting (1978), with the point moved to the origin.
//!
//! Variables come back one at a time, and each power by power. If the factors are right below power `k`, the error at
//! that power is linear in their next coefficients, which solve a [`Diophantine`] equation in the earlier variables. The
//! leading coefficients are imposed beforehand, so the corrections have lower degree, and are unique.

use super::seed::Seed;
use super::sparse_lifting::stages;
use monic_dense::DensePoly;
use monic_domains::{Result, Ring, control};
use monic_euclid::interpolation::ImageField;
use monic_euclid::multivariate::leading_coefficient_in;
use monic_sparse::SparsePoly;

fn translate<F: ImageField>(f: &SparsePoly<F>, offsets: impl Iterator<Item = F::Element>) -> Result<SparsePoly<F>> {
    let ring = f.ring();
    offsets
        .enumerate()
        .skip(1)
        .try_fold(f.clone(), |f, (i, offset)| f.substitute(i, &(ring.variable(i) + ring.constant(offset))))
}

/// All the coefficients of the first `len` powers of a variable.
fn expand<F: ImageField>(f: &SparsePoly<F>, variable: usize, len: usize) -> Vec<SparsePoly<F>> {
    let mut series = vec![f.ring().zero(); len];
    f.coefficients_in(variable).into_iter().filter(|(k, _)| *k < len as u64).for_each(|(k, c)| series[k as usize] = c);
    series
}

fn collect<F: ImageField>(series: Vec<SparsePoly<F>>, variable: usize) -> Result<SparsePoly<F>> {
    SparsePoly::from_coefficients_in(&series[0].ring().clone(), variable, (0..).zip(series))
}

/// Solves `Σ σᵢ·bᵢ = c`, where `bᵢ` is the product of all factors but the `i`th, and `σᵢ` has lower degree than that.
#[doc(alias = "dmp_zz_diophantine")]
struct Diophantine<F: ImageField> {
    /// Each univariate factor, and the inverse of `bᵢ` modulo it.
    base: Vec<[DensePoly<F>; 2]>,
    /// For each variable from 1 on, each `bᵢ` by powers of it, as far as solutions reach.
    levels: Vec<Vec<Vec<SparsePoly<F>>>>,
}

impl<F: ImageField> Diophantine<F> {
    #[inline(never)]
    fn solve(&self, c: &SparsePoly<F>, variable: usize) -> Result<Vec<SparsePoly<F>>> {
        control::poll()?;
        if c.is_zero() {
            return Ok(vec![c.clone(); self.base.len()]);
        } else if variable == 0 {
            let dense = c.to_dense(0)?;
            return self
                .base
                .iter()
                .map(|[g, inverse]| SparsePoly::from_dense(c.ring(), 0, &(dense.rem(g)? * inverse).rem(g)?))
                .collect();
        }
        // Power by power in the last variable: solve for the lowest error, and take its effect off the higher ones.
        let others = &self.levels[variable - 1];
        let mut error = expand(c, variable, others[0].len());
        let mut solutions = vec![Vec::new(); others.len()];
        for k in 0..error.len() {
            for ((part, other), solution) in
                self.solve(&error[k], variable - 1)?.into_iter().zip(others).zip(&mut solutions)
            {
                for (error, b) in error[k..].iter_mut().zip(other).skip(1) {
                    *error -= part.checked_mul(b)?;
                }
                solution.push(part);
            }
        }
        solutions.into_iter().map(|series| collect(series, variable)).collect()
    }
}

fn product_of_others<F: ImageField>(factors: &[SparsePoly<F>], skipped: usize) -> Result<SparsePoly<F>> {
    SparsePoly::product(factors[0].ring(), &[&factors[..skipped], &factors[skipped + 1..]].concat())
}

/// The coefficient of power `k` in the product of the series. `partial[i]` holds the product of the first `i + 1`.
#[inline(never)]
fn product_coefficient<F: ImageField>(
    series: &[Vec<SparsePoly<F>>],
    partial: &mut [Vec<SparsePoly<F>>],
    k: usize,
) -> Result<SparsePoly<F>> {
    partial[0][k] = series[0][k].clone();
    for i in 1..series.len() {
        let products = (0..=k).map(|j| partial[i - 1][j].checked_mul(&series[i][k - j])).collect::<Result<_>>()?;
        partial[i][k] = series[0][0].ring().sum(products);
    }
    Ok(partial[series.len() - 1][k].clone())
}

#[doc(alias = "dmp_zz_wang_hensel_lifting")]
#[inline(never)]
pub(super) fn lift<F: ImageField>(
    f: &SparsePoly<F>,
    point: &[F::Element],
    seeds: &[Seed<F>],
) -> Result<Option<Vec<SparsePoly<F>>>> {
    let ring = f.ring();
    let field = f.base();
    let origin = vec![f.base().zero(); point.len()];
    let all_leads = SparsePoly::product(ring, &seeds.iter().map(|seed| seed.lead.clone()).collect::<Vec<_>>())?;
    // The imposed leading coefficients may multiply to more than that of `f`, and then `f` is scaled to match.
    let Some(surplus) = all_leads.try_exact_div(&leading_coefficient_in(f, 0))? else { return Ok(None) };
    let at_origin = |g: &SparsePoly<F>| stages(&translate(g, point.iter().cloned())?, &origin);
    let targets = at_origin(&f.checked_mul(&surplus)?)?;
    // The leading term of each factor, at each stage.
    let heads = seeds
        .iter()
        .map(|seed| at_origin(&seed.lead.checked_mul(&ring.variable(0).pow(seed.degrees[0])?)?))
        .collect::<Result<Vec<_>>>()?;
    let first = |(seed, head): (&Seed<F>, &Vec<SparsePoly<F>>)| {
        SparsePoly::from_dense(ring, 0, &seed.image.scale(&head[0].leading_coefficient()))
    };
    let mut factors = seeds.iter().zip(&heads).map(first).collect::<Result<Vec<_>>>()?;
    let mut equation = Diophantine { base: Vec::new(), levels: Vec::new() };
    for (i, seed) in seeds.iter().enumerate() {
        let [inverse, common] = monic_galois::half_gcdex(&product_of_others(&factors, i)?.to_dense(0)?, &seed.image)?;
        if !common.is_one() {
            return Ok(None);
        }
        equation.base.push([seed.image.clone(), inverse]);
    }
    for variable in 1..point.len() {
        control::report("Wang's lifting", &[("variable", variable as u64), ("of", point.len() as u64 - 1)])?;
        let len = seeds.iter().map(|seed| seed.degrees[variable] as usize + 1).max().unwrap_or(1);
        let mut series: Vec<_> = heads.iter().map(|head| expand(&head[variable], variable, len)).collect();
        series.iter_mut().zip(factors).for_each(|(series, factor)| series[0] = factor);
        let mut partial = vec![vec![ring.zero(); len]; seeds.len()];
        for (k, target) in expand(&targets[variable], variable, len).into_iter().enumerate() {
            let error = target - product_coefficient(&series, &mut partial, k)?;
            // The factors so far must multiply to the last stage.
            if k == 0 && !error.is_zero() {
                return Ok(None);
            }
            for (series, correction) in series.iter_mut().zip(equation.solve(&error, variable - 1)?) {
                series[k] += correction;
            }
            // Later powers read only the partial products before the last.
            product_coefficient(&series[..seeds.len() - 1], &mut partial, k)?;
        }
        factors = series.into_iter().map(|series| collect(series, variable)).collect::<Result<_>>()?;
        if variable + 1 < point.len() {
            let others = |i: usize| Ok(expand(&product_of_others(&factors, i)?, variable, len));
            equation.levels.push((0..factors.len()).map(others).collect::<Result<_>>()?);
        }
    }
    factors.iter().map(|g| translate(g, point.iter().map(|a| field.neg(a)))).collect::<Result<_>>().map(Some)
}
