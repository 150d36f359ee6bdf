//! Minors of a matrix of polynomials, from their values at the points of a grid, modulo one prime or many.
//!
//! The degrees and the coefficients of a minor have proved bounds, so the result needs no check.

use super::costs::Estimates;
use super::grid::{Degrees, Grid};
use crate::integers::bounds::Sizes;
use crate::integers::images::from_images;
use crate::words::{self, WordMatrix};
use crate::{DenseMatrix, characteristic};
use ahash::AHashMap;
use monic_dense::transform_primes;
use monic_domains::{Error, IntegerRing, PrimeField, Result, Ring, SeededRng, ZZ, control, parallel};
use monic_euclid::modular::Unlucky;
use monic_euclid::{PolyDomain, SparseGcd};
use monic_sparse::SparsePoly;

/// Points that one job evaluates.
const POINTS_PER_JOB: usize = 32;
/// Word operations from which threads pay.
const PARALLEL_WORK: usize = 1 << 20;
/// A monomial that is in more than one entry in this many is kept as a whole matrix.
const DENSE_SHARE: usize = 8;
/// The bits in one of the primes for ZZ.
const PRIME_BITS: f64 = 48.9;
/// Points are numbered in 32 bits.
const MAX_POINTS: f64 = (1u64 << 31) as f64;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    /// What [`words::cramer`] gives: for a square matrix, just the determinant.
    Cramer,
    /// The coefficients of the characteristic polynomial.
    Characteristic,
}

impl Task {
    fn result_count(self, (height, width): (usize, usize)) -> usize {
        1 + if self == Self::Cramer { height * (width - height) } else { height }
    }

    fn run(self, a: WordMatrix) -> Result<Option<Vec<u64>>> {
        if self == Self::Cramer { words::cramer(a) } else { characteristic::hessenberg(a).map(Some) }
    }

    /// The estimated nanoseconds for this many primes, or infinity if the table would pass the limits.
    fn cost(self, estimates: &Estimates, primes: f64) -> f64 {
        let size = estimates.height;
        let width = estimates.width;
        let results = self.result_count((size as usize, width as usize)) as f64;
        let points = estimates.cells(size);
        let bytes = 8.0 * points * (results * (primes + 2.0) + 2.0 * estimates.degrees.each.len() as f64);
        if estimates.degrees.largest() == 0
            || points > MAX_POINTS
            || control::limits().check_bytes(bytes as u64).is_err()
        {
            return f64::INFINITY;
        }
        let passes = if results == 1.0 { 1.0 } else { 2.5 };
        let elimination = passes * size * (120.0 + size * (8.0 + 0.06 * width));
        let degrees = estimates.degrees.each.iter().sum::<u64>() as f64;
        primes * points * (200.0 + elimination + estimates.terms + degrees * (2.0 + 0.3 * results) + 15.0 * results)
    }
}

/// A ring of coefficients over which minors can be interpolated.
pub(crate) trait Interpolator<R: SparseGcd> {
    fn cost(&self, a: &DenseMatrix<PolyDomain<R>>, estimates: &Estimates, task: Task) -> f64;

    /// The matrix at a random point, modulo a prime.
    fn random_image(&self, a: &DenseMatrix<PolyDomain<R>>) -> Result<WordMatrix>;

    /// The results of the task, or `None` if a system was singular at a point.
    fn interpolate(
        &self,
        a: &DenseMatrix<PolyDomain<R>>,
        degrees: &Degrees,
        task: Task,
    ) -> Result<Option<Vec<SparsePoly<R>>>>;
}

/// The entries of a matrix modulo a prime, sorted by monomial.
struct Evaluator {
    field: PrimeField,
    shape: (usize, usize),
    monomials: Vec<(Vec<u64>, Coefficients)>,
}

/// The coefficients of one monomial in the entries.
enum Coefficients {
    All(Vec<u64>),
    Few(Vec<(usize, u64)>),
}

impl Evaluator {
    fn new<R: SparseGcd>(
        a: &DenseMatrix<PolyDomain<R>>,
        field: PrimeField,
        residue: &dyn Fn(&R::Element) -> u64,
    ) -> Self {
        let mut lists: AHashMap<Vec<u64>, Vec<(usize, u64)>> = AHashMap::new();
        for (index, entry) in a.entries.iter().enumerate() {
            entry.terms().for_each(|(exponents, c)| lists.entry(exponents).or_default().push((index, residue(c))));
        }
        let store = |list: Vec<(usize, u64)>| {
            if list.len() * DENSE_SHARE <= a.entries.len() {
                return Coefficients::Few(list);
            }
            let mut all = vec![0; a.entries.len()];
            list.into_iter().for_each(|(index, c)| all[index] = c);
            Coefficients::All(all)
        };
        let monomials = lists.into_iter().map(|(exponents, list)| (exponents, store(list))).collect();
        Self { field, shape: a.shape(), monomials }
    }

    fn at(&self, point: &[u64]) -> Result<WordMatrix> {
        let field = &self.field;
        let mut image = WordMatrix::zero(*field, self.shape.0, self.shape.1)?;
        for (exponents, coefficients) in &self.monomials {
            let powers = point.iter().zip(exponents).filter(|(_, e)| **e > 0).map(|(x, &e)| field.pow(x, e));
            let value = powers.fold(1, |product, power| field.mul(&product, &power));
            match coefficients {
                Coefficients::All(all) => field.add_scaled(&mut image.entries, all, &value),
                Coefficients::Few(few) => {
                    few.iter().for_each(|(i, c)| field.add_mul(&mut image.entries[*i], c, &value))
                }
            }
        }
        Ok(image)
    }

    fn random_point(&self, dimension: usize) -> Vec<u64> {
        let mut rng = SeededRng::new(self.field.modulus());
        (0..dimension).map(|_| rng.below(self.field.modulus())).collect()
    }

    /// For each monomial of the grid, its coefficient in each result. It is `None` if the task failed at a point.
    fn coefficients(&self, grid: &Grid, task: Task) -> Result<Option<Vec<u64>>> {
        let field = &self.field;
        let offsets = self.random_point(grid.index(0).len());
        let job = |first: usize| {
            let mut values = Vec::new();
            for point in first..grid.len.min(first + POINTS_PER_JOB) {
                let coordinates: Vec<u64> =
                    offsets.iter().zip(grid.index(point)).map(|(x, step)| field.add(x, step)).collect();
                let Some(results) = task.run(self.at(&coordinates)?)? else { return Ok(None) };
                values.extend(results);
            }
            Ok(Some(values))
        };
        let is_large = grid.len * self.shape.0.pow(3) >= PARALLEL_WORK;
        let parts = parallel::try_map(is_large, (0..grid.len).step_by(POINTS_PER_JOB), job)?;
        let Some(parts) = parts.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let mut table = WordMatrix::new(*field, grid.len, task.result_count(self.shape), parts.concat())?;
        grid.interpolate(&mut table, &offsets)?;
        Ok(Some(table.entries))
    }
}

/// The polynomials whose coefficients are the columns of a table with a row for each monomial of the grid.
fn assemble<R: SparseGcd>(ring: &PolyDomain<R>, grid: &Grid, table: Vec<R::Element>) -> Result<Vec<SparsePoly<R>>> {
    let count = table.len() / grid.len;
    let mut columns = vec![Vec::new(); count];
    table.into_iter().enumerate().for_each(|(index, c)| columns[index % count].push(c));
    columns
        .into_iter()
        .map(|column| SparsePoly::from_exponent_matrix(ring.poly_ring(), &grid.exponents, column))
        .collect()
}

pub(crate) struct OverWords;

impl Interpolator<PrimeField> for OverWords {
    fn cost(&self, a: &DenseMatrix<PolyDomain<PrimeField>>, estimates: &Estimates, task: Task) -> f64 {
        let modulus = a.ring.poly_ring().base().modulus();
        // A system is singular at about one point in p.
        let may_fail =
            task == Task::Cramer && a.width > a.height && 4.0 * estimates.cells(estimates.height) > modulus as f64;
        if may_fail || estimates.degrees.largest() >= modulus { f64::INFINITY } else { task.cost(estimates, 1.0) }
    }

    fn random_image(&self, a: &DenseMatrix<PolyDomain<PrimeField>>) -> Result<WordMatrix> {
        let evaluator = Evaluator::new(a, *a.ring.poly_ring().base(), &|&c| c);
        evaluator.at(&evaluator.random_point(a.ring.poly_ring().variable_count()))
    }

    fn interpolate(
        &self,
        a: &DenseMatrix<PolyDomain<PrimeField>>,
        degrees: &Degrees,
        task: Task,
    ) -> Result<Option<Vec<SparsePoly<PrimeField>>>> {
        let grid = Grid::new(degrees)?;
        let table = Evaluator::new(a, *a.ring.poly_ring().base(), &|&c| c).coefficients(&grid, task)?;
        table.map(|table| assemble(&a.ring, &grid, table)).transpose()
    }
}

pub(crate) struct OverIntegers;

fn coefficient_bits(a: &DenseMatrix<PolyDomain<IntegerRing>>, task: Task) -> f64 {
    let sizes = Sizes::of_integers(&a.map(ZZ, SparsePoly::l1_norm));
    if task == Task::Cramer { sizes.minor_bits() } else { sizes.characteristic_bits() }
}

impl Interpolator<IntegerRing> for OverIntegers {
    fn cost(&self, a: &DenseMatrix<PolyDomain<IntegerRing>>, estimates: &Estimates, task: Task) -> f64 {
        task.cost(estimates, ((coefficient_bits(a, task) + 1.0) / PRIME_BITS).ceil())
    }

    fn random_image(&self, a: &DenseMatrix<PolyDomain<IntegerRing>>) -> Result<WordMatrix> {
        let field = transform_primes().next().ok_or_else(|| Error::LimitExceeded("there is no prime left".into()))?;
        let evaluator = Evaluator::new(a, field, &|c| field.embed(c));
        evaluator.at(&evaluator.random_point(a.ring.poly_ring().variable_count()))
    }

    fn interpolate(
        &self,
        a: &DenseMatrix<PolyDomain<IntegerRing>>,
        degrees: &Degrees,
        task: Task,
    ) -> Result<Option<Vec<SparsePoly<IntegerRing>>>> {
        let grid = Grid::new(degrees)?;
        let work = (grid.len * a.height.pow(3)) as f64;
        let table = from_images(coefficient_bits(a, task), &mut transform_primes(), work, &|field| {
            Ok(Evaluator::new(a, field, &|c| field.embed(c)).coefficients(&grid, task)?.ok_or(Unlucky::Singular))
        })?;
        assemble(&a.ring, &grid, table).map(Some)
    }
}
