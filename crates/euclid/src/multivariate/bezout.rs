//! Resultants as determinants of the Bézout matrix, expanded by minors (Gentleman and Johnson, 1976).
//!
//! For degrees m ≥ n, the matrix has order m. Its rows are the coefficients of m − n shifts of g, and of n combinations
//! of f and g whose high terms cancel. Each minor of the first k rows is found once, from those of the first k − 1.
//! There are up to 2^m of them, but nothing is divided and one factor of each product is short. A remainder sequence
//! multiplies minors by minors, which costs far more when there are many variables.

use super::variables::to_nested;
use monic_domains::{Result, Ring, control, parallel};
use monic_sparse::{SparseArithmetic, SparsePoly};
use std::collections::BTreeMap;

/// A set of columns.
type Columns = u64;

/// The highest degree whose columns fit a set.
pub(super) const MAX_DEGREE: u64 = Columns::BITS as u64 - 1;
/// Terms in the minors of one order, from which threads pay for the next.
const PARALLEL_TERMS: usize = 1 << 13;

/// The rows, for `f` at least as long as `g`. Their determinant is the resultant.
fn rows<R: SparseArithmetic>(f: &[SparsePoly<R>], g: &[SparsePoly<R>]) -> Result<Vec<Vec<SparsePoly<R>>>> {
    let zero = f[0].ring().zero();
    let m = f.len() - 1;
    let n = g.len() - 1;
    let shifted = |shift: usize, degree: usize| degree.checked_sub(shift).and_then(|i| g.get(i)).unwrap_or(&zero);
    let mut rows: Vec<Vec<_>> = (0..m - n).map(|shift| (0..m).map(|j| shifted(shift, j).clone()).collect()).collect();
    // With G = x^(m−n)·g, each row is x times the last, plus a coefficient of f times G, less that of G times f.
    let mut row = vec![zero.clone(); m];
    for k in 0..n {
        row.rotate_right(1);
        row[0] = zero.clone();
        for (j, entry) in row.iter_mut().enumerate() {
            control::poll()?;
            *entry += f[m - k].checked_mul(shifted(m - n, j))?;
            *entry -= g[n - k].checked_mul(&f[j])?;
        }
        rows.push(row.clone());
    }
    Ok(rows)
}

/// For each set of one more column, the columns of its expansion along the new row, with the index of the minor that
/// each leaves. `support` has the row's non-zero entries.
fn expansions(sets: &[Columns], support: &[usize]) -> Result<Vec<(Columns, Vec<[usize; 2]>)>> {
    let mut expansions = BTreeMap::<Columns, Vec<_>>::new();
    for (index, set) in sets.iter().enumerate() {
        control::poll()?;
        for &column in support.iter().filter(|&&column| set >> column & 1 == 0) {
            expansions.entry(set | 1 << column).or_default().push([column, index]);
        }
    }
    Ok(expansions.into_iter().collect())
}

fn determinant<R: SparseArithmetic>(rows: &[Vec<SparsePoly<R>>]) -> Result<SparsePoly<R>> {
    let ring = rows[0][0].ring();
    let mut sets: Vec<Columns> = vec![0];
    let mut minors = vec![ring.one()];
    for row in rows {
        let negated: Vec<_> = row.iter().map(|entry| -entry).collect();
        let support: Vec<_> = (0..row.len()).filter(|&column| !row[column].is_zero()).collect();
        let terms: usize = minors.iter().map(SparsePoly::len).sum();
        let bits = minors.iter().map(SparsePoly::coefficient_bits).max().unwrap_or(0);
        control::limits().check_bytes((terms as u64).saturating_mul(bits / 8 + 8))?;
        let next = parallel::try_map(terms >= PARALLEL_TERMS, expansions(&sets, &support)?, |(set, expansion)| {
            let mut products = Vec::with_capacity(expansion.len());
            for [column, index] in expansion {
                let inversions = (sets[index] >> column).count_ones();
                let entry = if inversions.is_multiple_of(2) { &row[column] } else { &negated[column] };
                products.push(entry.checked_mul(&minors[index])?);
            }
            Ok((set, ring.sum(products)))
        })?;
        (sets, minors) = next.into_iter().filter(|(_, minor)| !minor.is_zero()).unzip();
    }
    Ok(minors.pop().unwrap_or_else(|| ring.zero()))
}

/// The resultant in the first variable, in which both have a degree from 1 to [`MAX_DEGREE`].
pub(super) fn resultant<R: SparseArithmetic>(f: &SparsePoly<R>, g: &SparsePoly<R>) -> Result<SparsePoly<R>> {
    let [mut long, mut short] = [to_nested(f, 0)?, to_nested(g, 0)?];
    let is_swapped = long.len() < short.len();
    if is_swapped {
        std::mem::swap(&mut long, &mut short);
    }
    let m = long.len() - 1;
    let n = short.len() - 1;
    let value = determinant(&rows(long.coefficients(), short.coefficients())?)?;
    Ok(if is_swapped && m * n % 2 == 1 { -value } else { value })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::multivariate::resultant_by_sequence;
    use monic_domains::{IntegralDomain, PrimeField, SeededRng, ZZ};
    use monic_sparse::SparsePolyRing;

    fn check<R: SparseArithmetic + IntegralDomain>(base: R, rng: &mut SeededRng) {
        let ring = SparsePolyRing::anonymous(base, 3);
        let mut random = |degree: u64| {
            let term = |_| ([rng.below(degree + 1), rng.below(2), rng.below(3)], ring.base().embed(&rng.integer(70)));
            SparsePoly::from_terms(&ring, (0..5).map(term)).unwrap()
        };
        let [f, g, common] = [6, 4, 1].map(&mut random);
        for [f, g] in [[&f, &g], [&g, &f], [&(&g * &common), &common]] {
            if f.degree(0).min(g.degree(0)) > Some(0) {
                assert_eq!(resultant(f, g), resultant_by_sequence(f, g, 0));
            }
        }
    }

    #[test]
    fn minors_agree_with_the_remainder_sequence() {
        let mut rng = SeededRng::new(1);
        for _ in 0..40 {
            check(ZZ, &mut rng);
            check(PrimeField::new(2).unwrap(), &mut rng);
            check(PrimeField::new(101).unwrap(), &mut rng);
        }
        let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap();
        let [f, g] = [format!("x^{MAX_DEGREE} + x + y"), "y*x^2 + 3".into()].map(|text| ring.parse(&text).unwrap());
        assert_eq!(resultant(&f, &g), resultant_by_sequence(&f, &g, 0));
    }
}
