//! Proofs of modular results, by exact arithmetic.

use crate::f4::{Matrix, State};
use crate::reduction::leads;
use crate::strategy::{dehomogenize, homogenize, to_ring};
use crate::{Polys, staircase};
use monic_domains::{Integer, RationalField, Result, control, parallel};
use monic_sparse::{SparsePoly, SparsePolyRing};

type Poly = SparsePoly<RationalField>;

/// Terms in a matrix from which threads pay.
const PARALLEL_TERMS: usize = 1 << 12;

/// The proved reduced basis (Arnold, 2003).
///
/// Let I be homogeneous, and G a Gröbner basis whose ideal contains I, with the leading monomials of some members of I
/// modulo p. Degree by degree, dim ⟨G⟩ ≤ dim (I mod p) ≤ dim I ≤ dim ⟨G⟩, so G generates I.
pub(crate) fn certified_basis(generators: &[Poly]) -> Result<Polys<RationalField>> {
    let homogeneous = homogenize(generators)?;
    let mut salt = 0;
    loop {
        let candidate = super::basis(&homogeneous, homogeneous[0].ring(), salt)?;
        if is_basis_containing(&candidate, &homogeneous)? {
            return dehomogenize(&candidate, generators[0].ring());
        }
        salt += 1;
    }
}

/// FGLM modulo many primes. Members of the ideal are its basis if they leave the right number of standard monomials.
pub(crate) fn convert(
    basis: &[Poly],
    goal: &SparsePolyRing<RationalField>,
    certify: bool,
) -> Result<Polys<RationalField>> {
    let degree = |basis: &[Poly]| staircase::degree(&leads(basis), goal.variable_count());
    let mut salt = 0;
    loop {
        let candidate = super::basis(basis, goal, salt)?;
        let has_degree = degree(&candidate)? == degree(basis)?;
        if has_degree && (!certify || is_basis_containing(basis, &to_ring(&candidate, basis[0].ring())?)?) {
            return Ok(candidate);
        }
        salt += 1;
    }
}

/// Whether `members` and the S-polynomials of `basis`, whose leading monomials are minimal, all reduce to zero.
fn is_basis_containing(basis: &[Poly], members: &[Poly]) -> Result<bool> {
    let mut state = State::new(members)?;
    basis.iter().rev().try_for_each(|f| state.insert_poly(f))?;
    let integers = |f: &Poly| f.clear_denominators().1.into_coefficients();
    let pool: Vec<Integer> = members.iter().chain(basis.iter().rev()).flat_map(integers).collect();
    while state.prepare_round()? {
        let matrix = &state.matrix;
        let verdicts = parallel::try_map(matrix.columns.len() > PARALLEL_TERMS, 0..matrix.rows.len(), |row| {
            vanishes(matrix, &pool, row)
        })?;
        if verdicts.contains(&false) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a row reduces to zero. It is scaled whenever a pivot needs that, so that there are no fractions.
fn vanishes(matrix: &Matrix, pool: &[Integer], row: usize) -> Result<bool> {
    let mut values = vec![Integer::ZERO; matrix.width];
    matrix.terms(matrix.rows[row], pool).for_each(|(column, value)| values[column] = value.clone());
    for (column, &pivot) in matrix.pivots.iter().enumerate() {
        if values[column].is_zero() {
            continue;
        }
        control::poll()?;
        let value = std::mem::take(&mut values[column]);
        let leading = &pool[pivot.offset];
        let common = value.gcd(leading);
        let factor = value.div_by_factor(&common);
        let scale = leading.div_by_factor(&common);
        if !scale.is_one() {
            values[column..].iter_mut().filter(|value| !value.is_zero()).for_each(|value| *value *= &scale);
        }
        matrix.terms(pivot, pool).skip(1).for_each(|(column, value)| values[column].sub_mul(value, &factor));
    }
    Ok(values.iter().all(Integer::is_zero))
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::QQ;

    #[test]
    fn wrong_candidates_are_rejected() {
        let ring = SparsePolyRing::new(QQ, &["x", "y"]).unwrap();
        let check = |basis: [&str; 2], member| {
            is_basis_containing(&basis.map(|text| ring.parse(text).unwrap()), &[ring.parse(member).unwrap()]).unwrap()
        };
        assert!(check(["x - y/3", "y^2 - 1/2"], "18*x^2 - 1"));
        assert!(!check(["x - y/3", "y^2 - 1/2"], "18*x^2 - 2"));
        assert!(!check(["x^2 - y", "x*y - 1"], "x^2 - y"));
    }
}
