//! A field with one root of an irreducible polynomial adjoined, in characteristic 0.
//!
//! It serves radicals of functions, which no typed field holds.

use super::{Dense, Dynamic, Held, Sparse, Value};
use monic_domains::{Rational, Result, Ring, control};
use monic_euclid::multivariate::{cofactors, gcd, resultant};
use monic_expr::{Expr, ExprRing};
use monic_factor::multivariate::Lifting;
use monic_factor::trager::{Extension, SparseExtension};
use monic_galois::QuotientRing;
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::fmt;

/// The coefficients of a polynomial in the root, of lower degree than the modulus.
type Element = Vec<Value>;

/// A quotient ring whose modulus is known to be irreducible.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AdjoinedRoot(QuotientRing<Dynamic>);

impl AdjoinedRoot {
    pub fn new(modulus: &Dense, name: &str) -> Result<Self> {
        QuotientRing::new(modulus, name).map(Self)
    }

    pub fn base(&self) -> &Dynamic {
        self.0.base()
    }

    pub fn constant(&self, value: Value) -> Element {
        self.0.element(vec![value])
    }

    pub fn root(&self) -> Element {
        self.0.generator()
    }

    /// An element as a polynomial in the root.
    pub fn to_poly(&self, a: &Value) -> Dense {
        self.0.to_poly(Element::peel(a))
    }

    /// The product of the conjugates, as a resultant with the root as a last variable.
    fn norm(&self, f: &Sparse) -> Result<Sparse> {
        let count = f.ring().variable_count();
        let wide = SparsePolyRing::anonymous(self.base().clone(), count + 1);
        let mut terms = Vec::new();
        for (exponents, c) in f.terms() {
            for (coordinate, power) in Element::peel(c).iter().zip(0..) {
                terms.push(([&exponents[..], &[power]].concat(), coordinate.clone()));
            }
        }
        let modulus = SparsePoly::from_dense(&wide, count, self.0.modulus())?;
        let norm = resultant(&modulus, &SparsePoly::from_terms(&wide, terms)?, count)?;
        norm.gather(&f.ring().with_base(self.base().clone()), &(0..count).map(Some).collect::<Vec<_>>())
    }

    /// A proof that two polynomials are coprime, which spares the longest remainder sequences.
    pub fn have_coprime_norms(&self, f: &Sparse, g: &Sparse) -> Result<bool> {
        Ok(gcd(&self.norm(f)?, &self.norm(g)?)?.is_constant())
    }

    pub fn factor(&self, f: &Sparse, lifting: Lifting) -> Result<Vec<(Sparse, u64)>> {
        let extension = SparseExtension {
            generator: self.root().wrap(),
            embed: &|c: &Value| self.constant(c.clone()).wrap(),
            norm: &|f| self.norm(f),
            sparse_shifts: 1,
            lifting,
        };
        let mut factors = Vec::new();
        for (part, multiplicity) in square_free(f)? {
            let found = if part.total_degree() == Some(1) { vec![part] } else { extension.factor_by_norm(&part, 0)? };
            factors.extend(found.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(factors)
    }
}

/// The square-free parts in characteristic 0 (Musser, 1971).
pub(super) fn square_free(f: &Sparse) -> Result<Vec<(Sparse, u64)>> {
    // The gcd with all derivatives has each factor once less often.
    let mut repeated = f.clone();
    for variable in 0..f.ring().variable_count() {
        repeated = gcd(&repeated, &f.derivative(variable))?;
    }
    let mut distinct = f.exact_div(&repeated)?;
    let mut parts = Vec::new();
    let mut multiplicity = 1;
    while !distinct.is_constant() {
        let [still_repeated, part, rest] = cofactors(&distinct, &repeated)?;
        if !part.is_constant() {
            parts.push((part, multiplicity));
        }
        distinct = still_repeated;
        repeated = rest;
        multiplicity += 1;
    }
    Ok(parts)
}

impl fmt::Display for AdjoinedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl Ring for AdjoinedRoot {
    type Element = Element;

    monic_galois::ring_from_quotient!();

    fn embed_rational(&self, value: &Rational) -> Result<Element> {
        Ok(self.constant(self.base().embed_rational(value)?))
    }

    fn unit_inverse(&self, a: &Element) -> Option<Element> {
        // The base may have a faster extended gcd than Euclid's algorithm, which the quotient ring uses.
        let invert = || monic_euclid::univariate::invert(&self.0.to_poly(a), self.0.modulus());
        (!a.is_empty()).then(|| control::infallible(invert).into_coefficients())
    }
}

monic_domains::impl_field!([] AdjoinedRoot);

impl ExprRing for AdjoinedRoot {
    fn to_expr(&self, a: &Element) -> Expr {
        self.0.to_expr(a)
    }

    fn read_atom(&self, atom: &Expr) -> Result<Element> {
        self.0.read_atom(atom)
    }
}
