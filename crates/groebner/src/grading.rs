//! Weights for which all generators are homogeneous.
//!
//! Then all terms of any polynomial that arises have the same weight, so comparing weights first changes no leading
//! term. That lets a basis in lex or an elimination order grow degree by degree, with no detour through grevlex.

use monic_domains::{Integer, QQ, Rational, RationalField, Result, Ring};
use monic_galois::linear::Span;
use monic_sparse::SparsePoly;

/// Weights beyond this would soon overflow the packed degrees.
const MAX_WEIGHT: u64 = 1 << 12;

/// The solution of the equations in which all free weights are equal, in integers, if it is positive and small.
fn positive_solution(equations: &Span<RationalField>, count: usize) -> Option<Vec<u64>> {
    let mut weights = vec![Rational::ONE; count];
    equations.make_orthogonal(&mut weights);
    let common = weights.iter().fold(Integer::ONE, |common, weight| common.lcm(weight.denom()));
    let scaled = |weight: &Rational| (weight.numer() * &common / weight.denom()).to_u64();
    weights.iter().map(|weight| scaled(weight).filter(|weight| (1..=MAX_WEIGHT).contains(weight))).collect()
}

/// Whether the generators vanish on a whole axis, because none has a pure power of that variable or a constant term.
pub(crate) fn vanish_on_an_axis<R: Ring>(generators: &[SparsePoly<R>]) -> bool {
    let mut has_power = vec![false; generators[0].ring().variable_count()];
    for f in generators {
        for monomial in f.exponent_matrix().chunks_exact(has_power.len()) {
            let mut present = (0..monomial.len()).filter(|&variable| monomial[variable] > 0);
            match [present.next(), present.next()] {
                [None, _] => return false,
                [Some(only), None] => has_power[only] = true,
                _ => {}
            }
        }
    }
    has_power.contains(&false)
}

/// Positive weights for which every generator is homogeneous. Where there are several gradings, it may miss them.
pub(crate) fn weights<R: Ring>(generators: &[SparsePoly<R>]) -> Result<Option<Vec<u64>>> {
    let count = generators[0].ring().variable_count();
    if generators.iter().all(SparsePoly::is_homogeneous) {
        return Ok(Some(vec![1; count]));
    }
    let mut equations = Span::new(&QQ, count);
    for f in generators {
        let exponents = f.exponent_matrix();
        let (lead, others) = exponents.split_at(count);
        for monomial in others.chunks_exact(count) {
            let difference = |i: usize| Rational::from(Integer::from(lead[i]) - Integer::from(monomial[i]));
            equations.add((0..count).map(difference).collect())?;
            if equations.rank() == count {
                return Ok(None);
            }
        }
    }
    Ok(positive_solution(&equations, count))
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::ZZ;
    use monic_sparse::SparsePolyRing;

    #[test]
    fn weights_are_found_only_where_they_are_positive() {
        let ring = SparsePolyRing::new(ZZ, &["x", "y", "z"]).unwrap();
        let of =
            |texts: &[&str]| weights(&texts.iter().map(|text| ring.parse(text).unwrap()).collect::<Vec<_>>()).unwrap();
        assert_eq!(of(&["x^2 - y^3", "x*z - y^2"]), Some(vec![3, 2, 1]));
        assert_eq!(of(&["x*y - z^2"]), Some(vec![1, 1, 1]));
        assert_eq!(of(&["x*y - x"]), None);
        assert_eq!(of(&["x - y", "y - z", "x - z^2"]), None);
    }
}
