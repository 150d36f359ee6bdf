//! Linear systems whose coefficients are polynomials in parameters and constants.
//!
//! The reduced row echelon form holds wherever one largest minor of its pivot columns is not 0, since the ranks of the
//! matrix, with and without its right side, are then the generic ones.

use super::Sparse;
use super::lifted::Lifted;
use monic_domains::{IntegerRing, QQ, Result, Ring, ZZ};
use monic_euclid::PolyDomain;
use monic_euclid::multivariate::cofactors;
use monic_factor::multivariate::factor;
use monic_groebner::{GenericZeros, TriangularSet};
use monic_matrix::DenseMatrix;
use monic_sparse::{SparsePoly, SparsePolyRing};

/// A solved linear system.
pub(super) struct Echelon {
    pub zeros: GenericZeros,
    /// An equation for each unknown that is not free, from the first on, in that unknown and the free ones.
    pub equations: Vec<Sparse>,
}

/// The coefficients of the unknowns and the constant terms, unless the system is not linear or has other variables.
fn augmented_matrix(system: &Lifted) -> Result<Option<DenseMatrix<PolyDomain<IntegerRing>>>> {
    let count = system.unknowns.len();
    let is_linear = |f: &Sparse| f.terms().all(|(monomial, _)| monomial[..count].iter().sum::<u64>() <= 1);
    if system.dependent_count() > count || !system.polys.iter().all(is_linear) {
        return Ok(None);
    }
    let parameters = SparsePolyRing::anonymous(ZZ, system.variables.len() - count);
    let mut entries = Vec::new();
    for f in &system.polys {
        let mut row = vec![Vec::new(); count + 1];
        for (monomial, c) in f.clear_denominators().1.terms() {
            let column = monomial[..count].iter().position(|&exponent| exponent == 1).unwrap_or(count);
            row[column].push((monomial[count..].to_vec(), c.clone()));
        }
        for terms in row {
            entries.push(SparsePoly::from_terms(&parameters, terms)?);
        }
    }
    DenseMatrix::new(PolyDomain::new(parameters), system.polys.len(), count + 1, entries).map(Some)
}

/// The solution, if the system is linear.
pub(super) fn solve(system: &Lifted) -> Result<Option<Echelon>> {
    let Some(matrix) = augmented_matrix(system)? else { return Ok(None) };
    let count = system.unknowns.len();
    let sources: Vec<Option<usize>> = (0..system.variables.len()).map(|index| index.checked_sub(count)).collect();
    let embed = |c: &SparsePoly<IntegerRing>| c.embed_in(&QQ).gather(&system.ring, &sources);
    let (reduced, _, pivots) = matrix.rref_with_denominator()?;

    let all_rows: Vec<usize> = (0..system.polys.len()).collect();
    let rows = match pivots.len() == all_rows.len() {
        true => all_rows,
        false => matrix.submatrix(&all_rows, &pivots).transpose().rref_with_denominator()?.2,
    };
    let minor = matrix.submatrix(&rows, &pivots).determinant()?;
    let non_zero = factor(&minor)?.factors.iter().map(|(factor, _)| embed(factor)).collect::<Result<_>>()?;
    let mut zeros = GenericZeros { non_zero, dimension: None, sets: Vec::new() };
    if pivots.contains(&count) {
        return Ok(Some(Echelon { zeros, equations: Vec::new() }));
    }

    let mut equations = Vec::new();
    for (row, &pivot) in reduced.rows().zip(&pivots) {
        let mut content = row[pivot].clone();
        for entry in row {
            [content, ..] = cofactors(&content, entry)?;
        }
        let mut equation = system.ring.zero();
        for (column, entry) in row.iter().enumerate() {
            let coefficient = embed(&entry.exact_div(&content)?)?;
            equation += if column < count { coefficient * system.ring.variable(column) } else { coefficient };
        }
        equations.push(if equation.leading_coefficient().is_negative() { -equation } else { equation });
    }
    zeros.dimension = Some(count - pivots.len());
    if pivots.len() == count {
        zeros.sets.push(TriangularSet { polys: equations.clone(), multiplicity: 1 });
    }
    Ok(Some(Echelon { zeros, equations }))
}
