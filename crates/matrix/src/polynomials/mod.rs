//! Matrices of polynomials: expansion by minors, interpolation or fraction-free elimination, whichever seems cheapest.

mod costs;
mod grid;
mod interpolation;

pub(crate) use interpolation::{OverIntegers, OverWords};

use crate::elimination::{Echelon, Triangular, product_by_dots};
use crate::profile::Profile;
use crate::{DenseMatrix, characteristic, minors};
use costs::Estimates;
use interpolation::{Interpolator, Task};
use monic_domains::{Result, Ring};
use monic_euclid::{PolyDomain, SparseGcd};
use monic_sparse::SparsePoly;

/// Up to this size, minors are always cheapest.
const MINORS_SIZE: usize = 3;

#[inline(never)]
pub(crate) fn determinant<R: SparseGcd>(
    a: &DenseMatrix<PolyDomain<R>>,
    interpolator: Option<&dyn Interpolator<R>>,
) -> Result<SparsePoly<R>> {
    let cost = |entry: &SparsePoly<R>, minor: &SparsePoly<R>| costs::product(entry.len() as f64, minor.len() as f64);
    if a.height <= MINORS_SIZE
        && let Some(found) = minors::determinant(a, f64::INFINITY, &cost, &SparsePoly::stored_bytes)?
    {
        return Ok(found);
    }
    let estimates = Estimates::new(a);
    let by_elimination = estimates.elimination();
    let by_interpolation = interpolator.map_or(f64::INFINITY, |with| with.cost(a, &estimates, Task::Cramer));
    // The estimate for minors is rough, so they run on a budget.
    let budget = by_elimination.min(by_interpolation);
    let counts = minors::count_products(a, costs::affordable_products(budget))?;
    if counts.is_some_and(|counts| estimates.minors(&counts) < budget)
        && let Some(found) = minors::determinant(a, budget, &cost, &SparsePoly::stored_bytes)?
    {
        return Ok(found);
    }
    if let Some(with) = interpolator.filter(|_| by_interpolation < by_elimination)
        && let Some(mut found) = with.interpolate(a, &estimates.degrees, Task::Cramer)?
    {
        return Ok(found.remove(0));
    }
    Ok(Triangular::by_bareiss(a.clone())?.bareiss_determinant())
}

fn echelon_by_interpolation<R: SparseGcd>(
    a: &DenseMatrix<PolyDomain<R>>,
    interpolator: &dyn Interpolator<R>,
) -> Result<Option<Echelon<PolyDomain<R>>>> {
    let profile = Profile::of(interpolator.random_image(a)?)?;
    if profile.is_trivial() {
        let nothing = DenseMatrix::zero(a.ring.clone(), a.width, 0)?;
        return profile.confirm(a, nothing, a.ring.one(), product_by_dots);
    }
    let system = profile.system(a);
    let estimates = Estimates::new(&system);
    if interpolator.cost(&system, &estimates, Task::Cramer) >= estimates.elimination() {
        return Ok(None);
    }
    let Some(mut minors) = interpolator.interpolate(&system, &estimates.degrees, Task::Cramer)? else {
        return Ok(None);
    };
    let denominator = minors.remove(0);
    let free = DenseMatrix::new(a.ring.clone(), system.height, system.width - system.height, minors)?;
    profile.confirm(a, free, denominator, product_by_dots)
}

pub(crate) fn echelon<R: SparseGcd>(
    a: &DenseMatrix<PolyDomain<R>>,
    interpolator: &dyn Interpolator<R>,
) -> Result<Echelon<PolyDomain<R>>> {
    if a.height.min(a.width) > 2
        && let Some(found) = echelon_by_interpolation(a, interpolator)?
    {
        return Ok(found);
    }
    Triangular::by_bareiss(a.clone())?.bareiss_echelon()
}

pub(crate) fn characteristic<R: SparseGcd>(
    a: &DenseMatrix<PolyDomain<R>>,
    interpolator: &dyn Interpolator<R>,
) -> Result<Vec<SparsePoly<R>>> {
    let estimates = Estimates::new(a);
    if interpolator.cost(a, &estimates, Task::Characteristic) < estimates.berkowitz()
        && let Some(found) = interpolator.interpolate(a, &estimates.degrees, Task::Characteristic)?
    {
        return Ok(found);
    }
    characteristic::berkowitz(a)
}
