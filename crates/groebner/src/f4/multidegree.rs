//! The finest grading for which all generators are homogeneous.
//!
//! Sparse ideals often have several gradings at once: an ideal of minors has one for each row and each column. Pairs of
//! different multidegrees then share no monomial, so each multidegree can have a small matrix of its own.

use super::reducers::Source;
use crate::table::{Id, Table};
use monic_domains::{PrimeField, Result, Ring, SeededRng, control};
use monic_galois::linear::Span;

/// Any large prime serves. If two multidegrees collide, their pairs merely share a matrix.
const PRIME: u64 = (1 << 61) - 1;
/// The search for gradings is cubic in the number of variables, so it stops here.
const MAX_VARIABLES: usize = 512;

/// A random combination of all gradings, as weights modulo a prime.
pub(super) struct Multidegree {
    field: PrimeField,
    weights: Vec<u64>,
}

/// The variables whose exponents differ in two monomials, each with that difference.
fn differences(field: &PrimeField, table: &Table, [a, b]: [Id; 2]) -> Vec<(usize, u64)> {
    let exponents = table.exponents(a).zip(table.exponents(b)).enumerate();
    exponents.filter(|(_, (a, b))| a != b).map(|(i, (a, b))| (i, field.sub(&(a % PRIME), &(b % PRIME)))).collect()
}

impl Multidegree {
    pub fn new(table: &Table, generators: &[Source]) -> Result<Self> {
        let field = PrimeField::new(PRIME)?;
        let count = table.exponents(generators[0].support[0]).count();
        if count > MAX_VARIABLES {
            return Ok(Self { field, weights: vec![0; count] });
        }
        let mut rng = SeededRng::default();
        let mut weights: Vec<u64> = (0..count).map(|_| rng.below(PRIME)).collect();
        // Each term gives an equation: its weight is that of the leading term.
        let mut equations = Span::new(&field, count);
        let terms = generators.iter().flat_map(|f| f.support[1..].iter().map(|&monomial| (f.support[0], monomial)));
        for (lead, monomial) in terms {
            if equations.rank() == count {
                break;
            }
            control::poll()?;
            let steps = differences(&field, table, [lead, monomial]);
            let gap =
                steps.iter().fold(0, |sum, (variable, step)| field.add(&sum, &field.mul(&weights[*variable], step)));
            // The weights are a random solution of some of the equations, so they only satisfy what follows from those.
            if gap == 0 {
                continue;
            }
            let mut equation = vec![0; count];
            steps.into_iter().for_each(|(variable, step)| equation[variable] = step);
            // The weights catch up only when that would have saved an elimination.
            if !equations.add(equation)? {
                equations.make_orthogonal(&mut weights);
            }
        }
        equations.make_orthogonal(&mut weights);
        Ok(Self { field, weights })
    }

    /// A word that stands for the monomial's multidegree.
    pub fn of(&self, table: &Table, monomial: Id) -> u64 {
        let exponents: Vec<u64> = table.exponents(monomial).map(|exponent| exponent % PRIME).collect();
        self.field.dot(&self.weights, &exponents)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::ZZ;
    use monic_sparse::SparsePolyRing;

    #[test]
    fn monomials_share_a_multidegree_if_the_generators_link_them() {
        let ring = SparsePolyRing::new(ZZ, &["a", "b", "c", "d"]).unwrap();
        let are_linked = |generators: &[&str], monomials: [&str; 2]| {
            let mut table = Table::new(ring.order(), 4).unwrap();
            let mut support = |text: &str| table.support(&ring.parse(text).unwrap()).unwrap();
            let sources: Vec<_> = generators.iter().map(|text| Source { support: support(text), offset: 0 }).collect();
            let [first, second] = monomials.map(|text| support(text)[0]);
            let grading = Multidegree::new(&table, &sources).unwrap();
            grading.of(&table, first) == grading.of(&table, second)
        };
        assert!(are_linked(&["a*d - b*c"], ["a^3*d^2", "a*b^2*c^2"]));
        assert!(!are_linked(&["a*d - b*c"], ["a*b", "c*d"]));
        assert!(are_linked(&["a^2 - b^3", "b*c - 1", "d"], ["a^2*c*d", "b^2*d"]));
        assert!(!are_linked(&["a^2 - b^3", "b*c - 1", "d"], ["a", "b"]));
        assert!(are_linked(&["a + b + c + d + 1", "a*b + c"], ["a^5", "d"]));
    }
}
