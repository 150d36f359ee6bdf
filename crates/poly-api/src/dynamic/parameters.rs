//! Polynomials over K[a] and K(a), as polynomials over K with the parameters among the variables.

use super::{Dynamic, Held, Sparse, Value};
use monic_domains::{Result, Ring};
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_euclid::{Fraction, SparseGcd};
use monic_factor::SparseFactor;
use monic_factor::multivariate::Lifting;
use monic_sparse::{SparsePoly, SparsePolyRing};

impl Dynamic {
    /// A polynomial in the parameters, as an element of this ring.
    pub fn embed_polynomial(&self, f: Sparse) -> Value {
        if self.is_field() { Fraction::from(f).wrap() } else { f.wrap() }
    }
}

/// The numerator of an element of K[a] or K(a).
pub(crate) fn numerator(value: &Value) -> &Sparse {
    match value {
        Value::Fraction(fraction) => fraction.numer(),
        _ => Held::peel(value),
    }
}

/// A polynomial times the common denominator of its coefficients, in its variables and then the parameters.
pub(crate) struct Flat {
    pub poly: Sparse,
    pub denominator: Value,
}

pub(crate) fn flatten(f: &Sparse, parameters: &SparsePolyRing<Dynamic>) -> Result<Flat> {
    let mut common = parameters.one();
    for c in f.coefficients() {
        if let Value::Fraction(fraction) = c {
            common = multivariate::lcm(&common, fraction.denom())?;
        }
    }
    let mut exponents = Vec::new();
    let mut coefficients = Vec::new();
    for (outer, c) in f.terms() {
        let cleared = match c {
            Value::Fraction(fraction) => common.exact_div(fraction.denom())?.checked_mul(fraction.numer())?,
            _ => numerator(c).clone(),
        };
        for (inner, _) in cleared.terms() {
            exponents.extend(outer.iter().chain(&inner));
        }
        coefficients.extend(cleared.into_coefficients());
    }
    let count = f.ring().variable_count() + parameters.variable_count();
    let ring = SparsePolyRing::anonymous(parameters.base().clone(), count);
    let poly = SparsePoly::from_exponent_matrix(&ring, &exponents, coefficients)?;
    Ok(Flat { poly, denominator: f.base().embed_polynomial(common) })
}

/// Moves the last variables of a polynomial in lex order into the coefficients of `ring`, which has these parameters.
pub(crate) fn nest(
    flat: &Sparse,
    ring: &SparsePolyRing<Dynamic>,
    parameters: &SparsePolyRing<Dynamic>,
) -> Result<Sparse> {
    let count = ring.variable_count();
    let terms: Vec<_> = flat.terms().collect();
    let mut exponents = Vec::new();
    let mut coefficients = Vec::new();
    for run in terms.chunk_by(|a, b| a.0[..count] == b.0[..count]) {
        exponents.extend_from_slice(&run[0].0[..count]);
        let inner: Vec<u64> = run.iter().flat_map(|(row, _)| &row[count..]).copied().collect();
        let values = run.iter().map(|(_, c)| (*c).clone()).collect();
        coefficients.push(ring.base().embed_polynomial(SparsePoly::from_exponent_matrix(parameters, &inner, values)?));
    }
    SparsePoly::from_exponent_matrix(ring, &exponents, coefficients)
}

/// The algorithms for polynomials whose coefficients have these parameters.
pub(super) struct Flattening<'a>(pub &'a SparsePolyRing<Dynamic>);

impl Flattening<'_> {
    pub fn cofactors(&self, f: &Sparse, g: &Sparse, algorithm: GcdAlgorithm) -> Result<[Sparse; 3]> {
        let left = flatten(f, self.0)?;
        let right = flatten(g, self.0)?;
        let [h, a, b] = multivariate::cofactors_with(&left.poly, &right.poly, algorithm)?;
        let nested = |flat: &Sparse| nest(flat, f.ring(), self.0);
        Ok([
            nested(&h)?,
            nested(&a)?.exact_div_scalar(&left.denominator)?,
            nested(&b)?.exact_div_scalar(&right.denominator)?,
        ])
    }

    pub fn resultant(&self, f: &Sparse, g: &Sparse) -> Result<Sparse> {
        let base = f.base();
        let left = flatten(f, self.0)?;
        let right = flatten(g, self.0)?;
        let left_scale = base.checked_pow(&left.denominator, g.degrees()[0])?;
        let right_scale = base.checked_pow(&right.denominator, f.degrees()[0])?;
        let scaled = nest(&multivariate::resultant(&left.poly, &right.poly, 0)?, f.ring(), self.0)?;
        scaled.exact_div_scalar(&base.checked_mul(&left_scale, &right_scale)?)
    }

    pub fn square_free(&self, f: &Sparse) -> Result<Vec<(Sparse, u64)>> {
        self.nest_factors(f, Dynamic::sparse_square_free(&flatten(f, self.0)?.poly)?)
    }

    pub fn factor(&self, f: &Sparse, lifting: Lifting) -> Result<Vec<(Sparse, u64)>> {
        self.nest_factors(f, Dynamic::sparse_factor(&flatten(&f.primitive()?.1, self.0)?.poly, lifting)?)
    }

    /// The primitive parts of the factors in which a variable occurs.
    fn nest_factors(&self, f: &Sparse, factors: Vec<(Sparse, u64)>) -> Result<Vec<(Sparse, u64)>> {
        let mut nested = Vec::new();
        for (factor, multiplicity) in factors {
            let factor = nest(&factor, f.ring(), self.0)?.primitive()?.1.normalized();
            if !factor.is_constant() {
                nested.push((factor, multiplicity));
            }
        }
        Ok(nested)
    }
}
