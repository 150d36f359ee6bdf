//! Expansion by minors, in which each minor is found once (Gentleman and Johnson, 1976).
//!
//! After k rows, the table holds the non-zero minors of those rows, keyed by their set of columns. Nothing is divided
//! and one factor of every product is an entry, which suits polynomials with few terms in many variables. A set that
//! misses a column with only zeros below is dropped, so a banded matrix keeps a small table.

use crate::DenseMatrix;
use ahash::{AHashMap, AHashSet};
use monic_dense::Forecast;
use monic_domains::{Result, Ring, control};

type Columns = u128;

/// The non-zero entries of each row, or `None` if the sets of columns do not fit their type.
fn supports<R: Ring>(a: &DenseMatrix<R>) -> Option<Vec<Columns>> {
    let support = |row: &[R::Element]| row.iter().rev().fold(0, |set, c| set << 1 | Columns::from(!a.ring.is_zero(c)));
    (a.width < Columns::BITS as usize).then(|| a.rows().map(support).collect())
}

/// The columns by which a set may grow in this row.
fn extensions(supports: &[Columns], row: usize, set: Columns) -> impl Iterator<Item = usize> {
    let all = (1 << supports.len()) - 1;
    let still_open = supports[row + 1..].iter().fold(set, |open, support| open | support);
    let due = all & !still_open;
    let choices = supports[row] & !set;
    (0..supports.len()).filter(move |column| choices >> column & 1 == 1 && due & !(1 << column) == 0)
}

/// The number of products in each row, or `None` if there would be more than `limit` in all.
pub(crate) fn count_products<R: Ring>(a: &DenseMatrix<R>, limit: usize) -> Result<Option<Vec<usize>>> {
    let Some(supports) = supports(a) else { return Ok(None) };
    let mut sets = AHashSet::from_iter([0]);
    let mut counts = Vec::new();
    let mut total = 0;
    for row in 0..a.height {
        let mut next = AHashSet::new();
        let before = total;
        for &set in &sets {
            control::poll()?;
            for column in extensions(&supports, row, set) {
                next.insert(set | 1 << column);
                total += 1;
            }
            if total > limit {
                return Ok(None);
            }
        }
        counts.push(total - before);
        sets = next;
    }
    Ok(Some(counts))
}

/// The determinant, or `None` once the `cost` of the products of an entry and a minor passes the budget.
///
/// It fails as soon as a row's minors, whose sizes `bytes` gives, are forecast to pass the limits.
#[inline(never)]
pub(crate) fn determinant<R: Ring>(
    a: &DenseMatrix<R>,
    mut budget: f64,
    cost: &dyn Fn(&R::Element, &R::Element) -> f64,
    bytes: &dyn Fn(&R::Element) -> u64,
) -> Result<Option<R::Element>> {
    let ring = &a.ring;
    let Some(supports) = supports(a) else { return Ok(None) };
    let mut minors = vec![(0, ring.one())];
    for row in 0..a.height {
        let signed = [a.row(row).to_vec(), a.row(row).iter().map(|entry| ring.neg(entry)).collect()];
        let mut sources: AHashMap<Columns, Vec<_>> = AHashMap::new();
        for (set, minor) in &minors {
            control::poll()?;
            for column in extensions(&supports, row, *set) {
                let inversions = (set >> column).count_ones() as usize;
                let entry = &signed[inversions % 2][column];
                budget -= cost(entry, minor);
                sources.entry(set | 1 << column).or_default().push((entry, minor));
            }
            if budget < 0.0 {
                return Ok(None);
            }
        }
        let mut next = Vec::with_capacity(sources.len());
        // A minor is a share of the size of its products, and that share changes little along a row.
        let weight = |pairs: &[(&R::Element, &R::Element)]| pairs.iter().map(|(a, b)| cost(a, b)).sum::<f64>();
        let total_weight = sources.values().map(|pairs| weight(pairs)).sum();
        let mut forecast = Forecast::new(total_weight).beside(minors.iter().map(|(_, minor)| bytes(minor)).sum());
        for (set, pairs) in sources {
            control::poll()?;
            let products = pairs.iter().map(|(entry, minor)| ring.checked_mul(entry, minor));
            let minor = ring.sum(products.collect::<Result<_>>()?);
            forecast.record(weight(&pairs), bytes(&minor))?;
            if !ring.is_zero(&minor) {
                next.push((set, minor));
            }
        }
        minors = next;
    }
    Ok(Some(minors.pop().map_or_else(|| ring.zero(), |(_, minor)| minor)))
}
