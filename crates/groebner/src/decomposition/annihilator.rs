//! A polynomial of low degree whose product with a given one lies in an ideal.
//!
//! The factors of a characteristic polynomial are zero divisors of very high degree, and a basis with one of them added
//! is out of reach, though the components themselves are usually short. Their equations are found here by linear
//! algebra on the multiples of the zero divisor, degree by degree.

use super::{Basis, Poly};
use crate::exponents::{divides, raised};
use crate::reduction::leads;
use ahash::AHashMap;
use monic_domains::{QQ, Rational, RationalField, Result, Ring, SeededRng, control};
use monic_matrix::DenseMatrix;

/// The search ends once it has more multiples than this, or more terms in all of them.
const MAX_MULTIPLES: usize = 1 << 11;
const MAX_TERMS: usize = 1 << 21;
/// Each monomial gives an equation, and those are far more than the unknowns. So each is added to this many of a few
/// rows, with random weights up to this bound.
const ROWS_PER_EQUATION: usize = 4;
const WEIGHT_BOUND: u64 = 1 << 8;
/// The rows beyond the number of unknowns: this many, and a quarter as many again.
const SPARE_ROWS: usize = 16;

/// A standard monomial, and the normal form of its product with the zero divisor.
struct Multiple {
    monomial: Vec<u64>,
    product: Poly,
}

/// Vectors that span all the linear relations among the products, and rarely more.
fn relations(multiples: &[Multiple]) -> Result<DenseMatrix<RationalField>> {
    let height = multiples.len() + multiples.len() / 4 + SPARE_ROWS;
    let mut matrix = DenseMatrix::zero(QQ, height, multiples.len())?;
    let mut rng = SeededRng::default();
    let mut places = AHashMap::new();
    for (column, multiple) in multiples.iter().enumerate() {
        control::poll()?;
        for (monomial, c) in multiple.product.terms() {
            let place = |_| (rng.below(height as u64) as usize, 1 + rng.below(WEIGHT_BOUND) as i64);
            for &(row, weight) in &*places.entry(monomial).or_insert_with(|| [(); ROWS_PER_EQUATION].map(place)) {
                QQ.add_mul(&mut matrix[(row, column)], c, &Rational::from(weight));
            }
        }
    }
    matrix.null_space()
}

/// The multiples of the next degree, from those of the last.
fn next_degree(ideal: &Basis, last: &[Multiple]) -> Result<Vec<Multiple>> {
    let leads = leads(&ideal.polys);
    let mut next = Vec::new();
    for multiple in last {
        // Each monomial is reached once, through its last variable.
        let first = multiple.monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
        for variable in first..multiple.monomial.len() {
            let monomial = raised(&multiple.monomial, variable);
            if !leads.iter().any(|lead| divides(lead, &monomial)) {
                let product = ideal.normal_form(&multiple.product.checked_mul(&ideal.ring.variable(variable))?)?;
                next.push(Multiple { monomial, product });
            }
        }
    }
    Ok(next)
}

/// A polynomial outside the ideal whose product with `f` is inside, if there is one below `degree` and it is found.
pub(super) fn annihilator(ideal: &Basis, f: &Poly, degree: u64) -> Result<Option<Poly>> {
    let count = ideal.ring.variable_count();
    let mut multiples = vec![Multiple { monomial: vec![0; count], product: f.clone() }];
    let mut start = 0;
    for _ in 1..degree {
        let terms: usize = multiples.iter().map(|multiple| multiple.product.len()).sum();
        if terms > MAX_TERMS {
            break;
        }
        let next = next_degree(ideal, &multiples[start..])?;
        start = multiples.len();
        multiples.extend(next);
        if multiples.len() > MAX_MULTIPLES {
            break;
        }
        for relation in relations(&multiples)?.rows() {
            let terms = multiples.iter().map(|multiple| &multiple.monomial).zip(relation.iter().cloned());
            let candidate = Poly::from_terms(&ideal.ring, terms)?;
            if ideal.contains(&candidate.checked_mul(f)?)? {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
