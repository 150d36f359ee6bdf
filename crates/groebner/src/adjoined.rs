//! Bases over QQ(a), by way of QQ.
//!
//! With `a` as a last variable that all others outweigh, and its minimal polynomial as a generator, the reduced basis
//! over QQ is that polynomial and the reduced basis over QQ(a). So the work is multi-modular, and no fraction grows.

use crate::{GroebnerField, GroebnerOptions, Polys, fglm, strategy};
use monic_dense::DensePoly;
use monic_domains::{QQ, Rational, RationalField, Result, Ring};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

/// Matrices grow with the field's degree. While the product of the generators' degrees is at most this many times that,
/// coefficients stay short enough for direct arithmetic to win.
const SMALL_BEZOUT_PER_DEGREE: u64 = 2;

/// A field whose elements are polynomials over QQ modulo an irreducible one.
pub struct Adjoined<'a, R: Ring> {
    /// The irreducible polynomial.
    pub modulus: DensePoly<RationalField>,
    /// An element's coefficients, from degree 0 up.
    pub coefficients: &'a dyn Fn(&R::Element) -> Vec<Rational>,
    /// The element with as many coefficients as the field's degree.
    pub element: &'a dyn Fn(Vec<Rational>) -> R::Element,
}

impl<R: Ring> Adjoined<'_, R> {
    /// The reduced basis in `goal`, unless the system is too small for this to pay.
    #[inline(never)]
    pub fn basis(
        &self,
        options: GroebnerOptions,
        generators: &[SparsePoly<R>],
        goal: &SparsePolyRing<R>,
    ) -> Result<Option<Polys<R>>> {
        let is_graded = strategy::is_graded(goal.order());
        let bezout = generators.iter().filter_map(SparsePoly::total_degree).fold(1, u64::saturating_mul);
        if is_graded && bezout <= SMALL_BEZOUT_PER_DEGREE * (self.modulus.len() as u64 - 1) {
            return Ok(None);
        }
        let count = goal.variable_count();
        let order = match goal.order() {
            MonomialOrder::Lex => MonomialOrder::Lex,
            order => MonomialOrder::Block(vec![(count, order.clone()), (1, MonomialOrder::Lex)]),
        };
        let wider = SparsePolyRing::anonymous(QQ, count + 1).with_order(order)?;
        let mut flat = Vec::new();
        for f in generators {
            let mut terms = Vec::new();
            for (monomial, c) in f.terms() {
                let powers = (self.coefficients)(c).into_iter().zip(0..);
                terms.extend(powers.map(|(c, power)| ([&monomial[..], &[power]].concat(), c)));
            }
            flat.push(SparsePoly::from_terms(&wider, terms)?);
        }
        // With rational generators, the field plays no part.
        if flat.iter().any(|f| f.degree(count) > Some(0)) {
            flat.push(SparsePoly::from_dense(&wider, count, &self.modulus)?);
        }
        // The block order goes degree by degree in the other variables, and so needs no detour through grevlex.
        let options = options.with_direct(options.direct || is_graded);
        let mut basis = Vec::new();
        for f in rational_basis(options, &wider, &flat)?.iter().filter(|f| f.exponent(0, count) == 0) {
            let terms: Vec<_> = f.terms().collect();
            let nested = terms.chunk_by(|a, b| a.0[..count] == b.0[..count]).map(|run| {
                let mut coefficients = vec![Rational::ZERO; self.modulus.len() - 1];
                run.iter().for_each(|(monomial, c)| coefficients[monomial[count] as usize] = (*c).clone());
                (&run[0].0[..count], (self.element)(coefficients))
            });
            basis.push(SparsePoly::from_terms(goal, nested)?);
        }
        Ok(Some(basis))
    }
}

impl<R: GroebnerField> Adjoined<'_, R> {
    /// As [`GroebnerField::fglm`]. Elimination in the field itself swells, where a new basis is found modulo primes.
    pub fn convert(&self, basis: &[SparsePoly<R>], goal: &SparsePolyRing<R>, certify: bool) -> Result<Polys<R>> {
        let options = GroebnerOptions::default().with_certify(certify);
        self.basis(options, basis, goal)?.map_or_else(|| fglm::convert(basis, goal), Ok)
    }
}

/// Not generic, so that other crates do not compile it again.
fn rational_basis(
    options: GroebnerOptions,
    ring: &SparsePolyRing<RationalField>,
    generators: &[SparsePoly<RationalField>],
) -> Result<Polys<RationalField>> {
    strategy::basis(options, ring, generators)
}
