//! The image of a basis over rational functions, at a random point modulo a random prime.
//!
//! Most S-polynomials reduce to zero, and those reductions have the largest coefficients. The same steps on the images
//! take only word arithmetic. If they give zero, so would the exact ones, unless the prime or the point is unlucky. For
//! coefficients of degree d and b bits, the chance of that is about (d + b)/2^60.

use crate::s_polynomial;
use monic_domains::digest::Digest;
use monic_domains::{PrimeField, Result, Ring, SeededRng, primes};
use monic_expr::ExprRing;
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

/// The prime is drawn from here up to twice this.
const LEAST_PRIME: u64 = 1 << 61;

/// Descending monomials with their coefficients, which are polynomials in the parameters.
pub(crate) type Terms<R> = Vec<(Vec<u64>, SparsePoly<R>)>;

pub(crate) struct Specialization {
    ring: SparsePolyRing<PrimeField>,
    point: Vec<u64>,
    /// One for each element of the basis, with the same leading monomial.
    images: Vec<SparsePoly<PrimeField>>,
}

/// A generator that depends on all of the input, so that no input can be built against a known prime or point.
fn seeded_by<R: ExprRing>(inputs: &[Terms<R>]) -> Option<SeededRng> {
    let mut digest = Digest::default();
    for (monomial, coefficient) in inputs.iter().flatten() {
        digest.word(coefficient.len() as u64);
        monomial.iter().chain(&coefficient.exponent_matrix()).for_each(|&exponent| digest.word(exponent));
        for c in coefficient.coefficients() {
            let value = coefficient.base().to_expr(c).to_rational().ok()??;
            digest.integer(value.numer());
            digest.integer(value.denom());
        }
    }
    Some(digest.into_rng())
}

impl Specialization {
    /// An empty basis for these generators, if their numbers are rational.
    pub fn new<R: ExprRing>(order: &MonomialOrder, inputs: &[Terms<R>]) -> Option<Self> {
        let (monomial, coefficient) = &inputs[0][0];
        if !coefficient.base().characteristic().is_zero() {
            return None;
        }
        let mut rng = seeded_by(inputs)?;
        let field = primes::starting_at(LEAST_PRIME + rng.below(LEAST_PRIME)).next()?;
        let point = (0..coefficient.ring().variable_count()).map(|_| rng.below(field.modulus())).collect();
        let ring = SparsePolyRing::anonymous(field, monomial.len()).with_order(order.clone()).ok()?;
        Some(Self { ring, point, images: Vec::new() })
    }

    fn value<R: ExprRing>(&self, f: &SparsePoly<R>) -> Option<u64> {
        let field = self.ring.base();
        let mut values =
            f.coefficients().iter().map(|c| field.read(&f.base().to_expr(c)).ok()).collect::<Option<Vec<_>>>()?;
        for (parameter, coordinate) in self.point.iter().enumerate() {
            for (value, exponent) in values.iter_mut().zip(f.exponents_of(parameter)) {
                *value = field.mul(value, &field.pow(coordinate, exponent));
            }
        }
        Some(field.sum(values))
    }

    /// Adds the next element of the basis. It is `None`, and of no more use, if the leading coefficient vanishes.
    pub fn with_element<R: ExprRing>(mut self, terms: &Terms<R>) -> Option<Self> {
        let values = terms.iter().map(|(_, coefficient)| self.value(coefficient)).collect::<Option<Vec<_>>>()?;
        if values[0] == 0 {
            return None;
        }
        let monomials = terms.iter().map(|(monomial, _)| monomial);
        self.images.push(SparsePoly::from_terms(&self.ring, monomials.zip(values)).ok()?);
        Some(self)
    }

    /// Whether the S-polynomial of these two elements reduces to zero here.
    pub fn reduces_to_zero(&self, [first, second]: [usize; 2]) -> Result<bool> {
        let s_polynomial = s_polynomial(&self.images[first], &self.images[second])?;
        Ok(crate::reduction::remainder(&s_polynomial, &self.images)?.is_zero())
    }
}
