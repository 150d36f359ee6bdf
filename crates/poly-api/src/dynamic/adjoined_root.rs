//! A field with one root of an irreducible polynomial adjoined, in characteristic 0.
//!
//! It serves radicals of functions, which no typed field holds.

use super::{Dense, Dynamic, Held, Sparse, Value};
use monic_dense::DensePoly;
use monic_domains::{Integer, Rational, Result, Ring, control};
use monic_euclid::multivariate::{cofactors, gcd, resultant};
use monic_expr::{Expr, ExprRing};
use monic_factor::SparseFactor;
use monic_factor::multivariate::Lifting;
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::fmt;

/// Its elements are polynomials in the root, of lower degree than `modulus`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AdjoinedRoot {
    modulus: Dense,
    name: Expr,
}

impl AdjoinedRoot {
    pub fn new(modulus: Dense, name: &str) -> Self {
        Self { modulus, name: Expr::symbol(name) }
    }

    pub fn base(&self) -> &Dynamic {
        self.modulus.ring()
    }

    pub fn constant(&self, value: Value) -> Dense {
        DensePoly::constant(self.base().clone(), value)
    }

    pub fn root(&self) -> Result<Dense> {
        DensePoly::variable(self.base().clone()).rem(&self.modulus)
    }

    /// The product of the conjugates, as a resultant with the root as a last variable.
    fn norm(&self, f: &Sparse) -> Result<Sparse> {
        let count = f.ring().variable_count();
        let wide = SparsePolyRing::anonymous(self.base().clone(), count + 1);
        let mut terms = Vec::new();
        for (exponents, c) in f.terms() {
            for (coordinate, power) in Dense::peel(c).coefficients().iter().zip(0..) {
                terms.push(([&exponents[..], &[power]].concat(), coordinate.clone()));
            }
        }
        let modulus = SparsePoly::from_dense(&wide, count, &self.modulus)?;
        let norm = resultant(&modulus, &SparsePoly::from_terms(&wide, terms)?, count)?;
        norm.gather(&f.ring().with_base(self.base().clone()), &(0..count).map(Some).collect::<Vec<_>>())
    }

    /// A proof that two polynomials are coprime, which spares the longest remainder sequences.
    pub fn have_coprime_norms(&self, f: &Sparse, g: &Sparse) -> Result<bool> {
        Ok(gcd(&self.norm(f)?, &self.norm(g)?)?.is_constant())
    }

    /// `f` with `x + sign·step^i·root` in place of each variable `x`, where `i` counts from 1.
    fn shifted(&self, f: &Sparse, step: i64, sign: i64) -> Result<Sparse> {
        let mut shifted = f.clone();
        let mut multiple = Integer::from(sign);
        for variable in 0..f.ring().variable_count() {
            multiple *= step;
            let offset = f.ring().constant(self.mul(&self.root()?, &self.embed(&multiple)).wrap());
            shifted = shifted.substitute(variable, &(f.ring().variable(variable) + offset))?;
        }
        Ok(shifted)
    }

    /// The irreducible factors of a square-free polynomial (Trager, 1976).
    fn factor_square_free(&self, f: &Sparse, lifting: Lifting) -> Result<Vec<Sparse>> {
        if f.total_degree() == Some(1) {
            return Ok(vec![f.clone()]);
        }
        // All but finitely many shifts give a square-free norm, each of whose factors meets one factor of `f`.
        for step in 0.. {
            let shifted = self.shifted(f, step, -1)?;
            let norm_factors = Dynamic::sparse_factor(&self.norm(&shifted)?, lifting)?;
            if norm_factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
                continue;
            } else if norm_factors.len() == 1 {
                break;
            }
            let mut factors = Vec::new();
            for (factor, _) in norm_factors {
                let lifted = factor.map(f.ring(), |c| self.constant(c.clone()).wrap());
                factors.push(self.shifted(&gcd(&shifted, &lifted)?, step, 1)?);
            }
            return Ok(factors);
        }
        Ok(vec![f.clone()])
    }

    pub fn factor(&self, f: &Sparse, lifting: Lifting) -> Result<Vec<(Sparse, u64)>> {
        let mut factors = Vec::new();
        for (part, multiplicity) in square_free(f)? {
            factors.extend(self.factor_square_free(&part, lifting)?.into_iter().map(|factor| (factor, multiplicity)));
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
        write!(f, "{}<{}: {}>", self.base(), self.name, self.modulus.to_expr_in(&self.name))
    }
}

impl Ring for AdjoinedRoot {
    type Element = Dense;

    fn zero(&self) -> Dense {
        DensePoly::zero(self.base().clone())
    }

    fn one(&self) -> Dense {
        DensePoly::one(self.base().clone())
    }

    fn embed(&self, n: &Integer) -> Dense {
        self.constant(self.base().embed(n))
    }

    fn embed_rational(&self, value: &Rational) -> Result<Dense> {
        Ok(self.constant(self.base().embed_rational(value)?))
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn is_zero(&self, a: &Dense) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Dense, b: &Dense) -> Dense {
        a + b
    }

    fn sub(&self, a: &Dense, b: &Dense) -> Dense {
        a - b
    }

    fn neg(&self, a: &Dense) -> Dense {
        -a
    }

    fn mul(&self, a: &Dense, b: &Dense) -> Dense {
        control::infallible(|| self.checked_mul(a, b))
    }

    fn checked_mul(&self, a: &Dense, b: &Dense) -> Result<Dense> {
        a.checked_mul(b)?.rem(&self.modulus)
    }

    fn unit_inverse(&self, a: &Dense) -> Option<Dense> {
        (!a.is_zero()).then(|| control::infallible(|| monic_euclid::univariate::invert(a, &self.modulus)))
    }

    fn size_bits(&self, a: &Dense) -> u64 {
        a.coefficients().iter().map(|c| self.base().size_bits(c)).sum()
    }
}

monic_domains::impl_field!([] AdjoinedRoot);

impl ExprRing for AdjoinedRoot {
    fn to_expr(&self, a: &Dense) -> Expr {
        a.to_expr_in(&self.name)
    }

    fn read_atom(&self, atom: &Expr) -> Result<Dense> {
        if *atom == self.name { self.root() } else { Ok(self.constant(self.base().read(atom)?)) }
    }
}
