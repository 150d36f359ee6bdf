//! Sparse Hensel lifting: many bivariate lifts, then Vandermonde systems (Monagan and Tuncer, 2018).
//!
//! Variables come back one at a time. With the new one at a random value, no monomial in the earlier ones is likely to
//! have vanished from a factor, so those are known and only their coefficients are not. Putting the earlier variables at
//! points in geometric progression leaves bivariate problems, which are lifted as power series. Each coefficient of those
//! is a linear equation for the unknown ones, and together they form transposed Vandermonde systems.

use super::seed::Seed;
use super::series::{self, Nested};
use monic_dense::DensePoly;
use monic_domains::{Result, SeededRng, control, parallel};
use monic_euclid::interpolation::{ImageField, Sequence, Skeleton, Terms, random_point};
use monic_sparse::{SparsePoly, SparsePolyRing};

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
    let second_len = second.map(|i| terms.degrees[i] + 1);
    let image_len = (terms.degrees[0] + 1) * second_len.unwrap_or(1);
    control::limits().check_terms((count as u64).saturating_mul(image_len), 64)?;
    let mut images = Vec::new();
    for _ in 0..count {
        control::poll()?;
        let values = sequence.next_values();
        let columns = values.chunks(second_len.map_or(usize::MAX, |len| len as usize));
        images.push(columns.map(|column| DensePoly::new(f.base().clone(), column.to_vec())).collect());
    }
    Ok(images)
}

/// The monomials that a factor can have in the variables before this one, one after another.
fn expected_monomials<F: ImageField>(factor: &SparsePoly<F>, variable: usize) -> Vec<u64> {
    if variable > 1 {
        return factor.exponent_matrix();
    }
    // With only the main variable before it, allowing every power costs nothing.
    let count = factor.ring().variable_count();
    (0..=factor.degrees()[0]).rev().flat_map(|e| (0..count).map(move |i| if i == 0 { e } else { 0 })).collect()
}

/// Lifts the monic factors that a bivariate `target` has where its second variable is `value`.
///
/// Each gets its leading coefficient from `leads`, and its length in that variable from `lens`.
fn lift_bivariate<F: ImageField>(
    target: &Nested<F>,
    value: &F::Element,
    local: &[DensePoly<F>],
    leads: &[&DensePoly<F>],
    lens: &[usize],
) -> Result<Option<Vec<Nested<F>>>> {
    let degree: usize = local.iter().map(|g| g.len().saturating_sub(1)).sum();
    if local.iter().any(DensePoly::is_constant) || degree + 1 != target.len() {
        return Ok(None);
    }
    let shifted = |columns: &Nested<F>, offset: &F::Element| -> Result<Nested<F>> {
        columns.iter().map(|column| column.taylor_shift(offset)).collect()
    };
    let precision = lens.iter().copied().max().unwrap_or(1);
    let Some(lifted) = series::lift(&shifted(target, value)?, local, precision)? else { return Ok(None) };
    let back = local[0].ring().neg(value);
    let mut factors = Vec::new();
    for (i, monic) in lifted.iter().enumerate() {
        let scaled = series::with_lead(monic, &leads[i].taylor_shift(value)?, lens[i]);
        factors.push(shifted(&scaled, &back)?);
    }
    Ok(Some(factors))
}

/// One factor from its bivariate images, by a linear system for each of `len` powers of the new variable.
fn interpolate<F: ImageField>(
    ring: &SparsePolyRing<F>,
    variable: usize,
    len: usize,
    (skeleton, monomials): (&Skeleton<F>, &[u64]),
    images: &[&Nested<F>],
) -> Result<Option<SparsePoly<F>>> {
    let mut exponents = Vec::new();
    let mut coefficients = Vec::new();
    for power in 0..len {
        let values_of = |degree: usize| images.iter().map(|image| image[degree].coefficient(power)).collect();
        let values: Vec<Vec<_>> = (0..images[0].len()).map(values_of).collect();
        let Some(solved) = skeleton.solve(&values)? else { return Ok(None) };
        for (monomial, c) in monomials.chunks_exact(ring.variable_count()).zip(solved) {
            if !ring.base().is_zero(&c) {
                let start = exponents.len();
                exponents.extend_from_slice(monomial);
                exponents[start + variable] = power as u64;
                coefficients.push(c);
            }
        }
    }
    SparsePoly::from_exponent_matrix(ring, &exponents, coefficients).map(Some)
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
    let [start, ratio] = [0, 1].map(|_| random_point(field, 1..variable, f.ring().variable_count(), rng));
    let monomials: Vec<Vec<u64>> = factors.iter().map(|g| expected_monomials(g, variable)).collect();
    let mut skeletons = Vec::new();
    for (monomials, &len) in monomials.iter().zip(lens) {
        let Some(skeleton) = Skeleton::new(field, monomials, &start, &ratio, len)? else { return Ok(None) };
        skeletons.push(skeleton);
    }
    let needed = if variable == 1 { 1 } else { skeletons.iter().map(Skeleton::images_needed).max().unwrap_or(1) };

    let sample = |g: &SparsePoly<F>, second| images(g, second, [&start, &ratio], needed);
    let targets = sample(f, Some(variable))?;
    let factor_images = factors.iter().map(|g| sample(g, None)).collect::<Result<Vec<_>>>()?;
    let lead_images = leads.iter().map(|lead| sample(lead, Some(variable))).collect::<Result<Vec<_>>>()?;

    let precision = lens.iter().copied().max().unwrap_or(1);
    let is_large = needed > 1 && needed * targets[0].len() * precision >= PARALLEL_COEFFICIENTS;
    let lifted = parallel::try_map(is_large, 0..needed, |k| {
        let local = factor_images.iter().map(|images| images[k][0].monic()).collect::<Result<Vec<_>>>()?;
        let leads: Vec<_> = lead_images.iter().map(|images| &images[k][0]).collect();
        lift_bivariate(&targets[k], value, &local, &leads, lens)
    })?;
    let Some(lifted) = lifted.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };

    let mut result = Vec::new();
    for (i, skeleton) in skeletons.iter().enumerate() {
        let images: Vec<&Nested<F>> = lifted.iter().map(|factors| &factors[i]).collect();
        let Some(factor) = interpolate(f.ring(), variable, lens[i], (skeleton, &monomials[i]), &images)? else {
            return Ok(None);
        };
        result.push(factor);
    }
    Ok(Some(result))
}

/// The factors that the seeds grow into, or `None` if the point or a random choice is unlucky.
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
