//! Sparse Hensel lifting: many bivariate lifts, then Vandermonde systems (Monagan and Tuncer, 2018).

use super::seed::Seed;
use super::series::{self, Nested};
use monic_dense::DensePoly;
use monic_domains::{Result, SeededRng, control, parallel};
use monic_euclid::interpolation::{ImageField, Sequence, Skeleton, Terms, random_point};
use monic_sparse::SparsePoly;

/// Coefficients, over all the bivariate images of a stage, from which threads are used.
const PARALLEL_COEFFICIENTS: usize = 1 << 12;

/// The polynomial with none, one, two, … of the variables after the first left symbolic.
#[inline(never)]
pub(super) fn stages<F: ImageField>(f: &SparsePoly<F>, point: &[F::Element]) -> Result<Vec<SparsePoly<F>>> {
    let mut stages = vec![f.clone()];
    for variable in (1..point.len()).rev() {
        stages.push(stages[stages.len() - 1].evaluate_variable(variable, &point[variable])?);
    }
    stages.reverse();
    Ok(stages)
}

/// The first `count` images in variable 0 and `second`, by powers of the former.
fn images<F: ImageField>(
    f: &SparsePoly<F>,
    second: Option<usize>,
    line: [&[F::Element]; 2],
    count: usize,
) -> Result<Vec<Nested<F>>> {
    let terms = Terms::new(f);
    let mut sequence = Sequence::new(&terms, second, line[0], line[1])?;
    let stride = second.map_or(usize::MAX, |i| terms.degrees[i] as usize + 1);
    control::limits()
        .check_terms((count as u64).saturating_mul((terms.degrees[0] + 1) * second.map_or(1, |_| stride as u64)), 64)?;
    (0..count)
        .map(|_| {
            control::poll().map(|()| {
                sequence.next_values().chunks(stride).map(|c| DensePoly::new(f.base().clone(), c.to_vec())).collect()
            })
        })
        .collect()
}

/// Adds one variable to the factors, assuming that it brings no new monomials in the earlier ones.
fn add_variable<F: ImageField>(
    f: &SparsePoly<F>,
    (variable, value): (usize, &F::Element),
    factors: &[SparsePoly<F>],
    leads: &[&SparsePoly<F>],
    lens: &[usize],
    rng: &mut SeededRng,
) -> Result<Option<Vec<SparsePoly<F>>>> {
    let field = f.base();
    let count = f.ring().variable_count();
    let [start, ratio] = [0, 1].map(|_| random_point(field, 1..variable, count, rng));
    let mut monomials: Vec<Vec<u64>> = factors.iter().map(SparsePoly::exponent_matrix).collect();
    if variable == 1 {
        monomials = factors
            .iter()
            .map(|g| {
                (0..=g.degrees()[0]).rev().flat_map(|e| (0..count).map(move |i| if i == 0 { e } else { 0 })).collect()
            })
            .collect();
    }
    let skeletons: Option<Vec<_>> = monomials
        .iter()
        .zip(lens)
        .map(|(m, &len)| Skeleton::new(field, m, &start, &ratio, len))
        .collect::<Result<_>>()?;
    let Some(skeletons) = skeletons else { return Ok(None) };
    let needed = if variable == 1 { 1 } else { skeletons.iter().map(Skeleton::images_needed).max().unwrap_or(1) };
    let sample = |g: &SparsePoly<F>, second| images(g, second, [&start, &ratio], needed);
    let targets = sample(f, Some(variable))?;
    let precision = lens.iter().copied().max().unwrap_or(1);
    let known = factors.iter().map(|g| sample(g, None)).collect::<Result<Vec<_>>>()?;
    let leads = leads.iter().map(|lead| sample(lead, Some(variable))).collect::<Result<Vec<_>>>()?;
    let lift_image = |k: usize| -> Result<Option<Vec<Nested<F>>>> {
        let local = known.iter().map(|images| images[k][0].monic()).collect::<Result<Vec<_>>>()?;
        let target = targets[k].iter().map(|column| column.taylor_shift(value)).collect::<Result<Vec<_>>>()?;
        if local.iter().any(DensePoly::is_constant)
            || local.iter().map(|g| g.len() - 1).sum::<usize>() + 1 != target.len()
        {
            return Ok(None);
        }
        let Some(lifted) = series::lift(&target, &local, precision)? else { return Ok(None) };
        let finish = |(i, factor): (usize, &Nested<F>)| {
            let scaled = series::with_lead(factor, &leads[i][k][0].taylor_shift(value)?, lens[i]);
            scaled.iter().map(|column| column.taylor_shift(&field.neg(value))).collect()
        };
        lifted.iter().enumerate().map(finish).collect::<Result<_>>().map(Some)
    };
    let is_large = needed > 1 && needed * targets[0].len() * precision >= PARALLEL_COEFFICIENTS;
    let Some(lifted) = parallel::try_map(is_large, 0..needed, lift_image)?.into_iter().collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let mut result = Vec::new();
    for (i, (skeleton, monomials)) in skeletons.iter().zip(&mut monomials).enumerate() {
        let mut exponents = Vec::new();
        let mut coefficients = Vec::new();
        for power in 0..lens[i] {
            let values: Vec<Vec<_>> = (0..lifted[0][i].len())
                .map(|e| lifted.iter().map(|image| image[i][e].coefficient(power)).collect())
                .collect();
            let Some(solved) = skeleton.solve(&values)? else { return Ok(None) };
            for (row, c) in monomials.chunks_exact_mut(count).zip(solved).filter(|(_, c)| !field.is_zero(c)) {
                row[variable] = power as u64;
                exponents.extend_from_slice(row);
                coefficients.push(c);
            }
        }
        result.push(SparsePoly::from_exponent_matrix(f.ring(), &exponents, coefficients)?);
    }
    Ok(Some(result))
}

#[inline(never)]
pub(super) fn lift<F: ImageField>(
    f: &SparsePoly<F>,
    point: &[F::Element],
    seeds: &[Seed<F>],
    rng: &mut SeededRng,
) -> Result<Option<Vec<SparsePoly<F>>>> {
    let targets = stages(f, point)?;
    let leads = seeds.iter().map(|seed| stages(&seed.lead, point)).collect::<Result<Vec<_>>>()?;
    let mut factors =
        seeds.iter().map(|seed| SparsePoly::from_dense(f.ring(), 0, &seed.image)).collect::<Result<Vec<_>>>()?;
    for variable in 1..point.len() {
        control::report("sparse lifting", &[("variable", variable as u64), ("of", point.len() as u64 - 1)])?;
        let (leads, lens): (Vec<_>, Vec<_>) =
            leads.iter().zip(seeds).map(|(lead, seed)| (&lead[variable], seed.degrees[variable] as usize + 1)).unzip();
        let Some(next) = add_variable(&targets[variable], (variable, &point[variable]), &factors, &leads, &lens, rng)?
        else {
            return Ok(None);
        };
        factors = next;
    }
    Ok(Some(factors))
}
