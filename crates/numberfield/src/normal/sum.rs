//! Sums of products of powers, with arithmetic that takes every atom as a variable.

use super::{Atom, Kind};
use monic_domains::{Error, GcdDomain, QQ, Rational, RationalField, Result, control};
use monic_euclid::multivariate::cofactors;
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// From this many pairs of terms, a product is worth moving to packed exponents.
const PACKED_PRODUCT_PAIRS: usize = 256;

/// The exponent of each atom, none of them 0.
pub type Monomial = BTreeMap<Atom, Rational>;

/// The coefficient of each monomial, none of them 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sum(BTreeMap<Monomial, Rational>);

/// Adds to an entry, and removes it if that makes it 0.
pub(super) fn accumulate<K: Ord>(map: &mut BTreeMap<K, Rational>, key: K, value: Rational) {
    match map.entry(key) {
        Entry::Vacant(_) if value.is_zero() => {}
        Entry::Vacant(entry) => drop(entry.insert(value)),
        Entry::Occupied(mut entry) => {
            *entry.get_mut() += value;
            if entry.get().is_zero() {
                entry.remove();
            }
        }
    }
}

/// Whether its algebraic numbers are `I` and roots of primes, whose products are linearly independent
/// (Besicovitch, 1940).
pub(super) fn has_independent_numbers(monomial: &Monomial) -> bool {
    monomial.iter().all(|(atom, exponent)| match atom.kind() {
        Kind::MinusOne => *exponent.denom() == 2,
        Kind::Prime(prime) => prime.bit_length() <= 64,
        _ => !atom.is_algebraic(),
    })
}

impl Sum {
    /// One term, or none if the coefficient is 0.
    pub fn term(monomial: Monomial, coefficient: Rational) -> Self {
        let mut sum = Self::default();
        sum.add_term(monomial, coefficient);
        sum
    }

    pub(super) fn one() -> Self {
        Self::term(Monomial::new(), Rational::ONE)
    }

    /// Adds a term.
    pub fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        accumulate(&mut self.0, monomial, coefficient);
    }

    /// The terms, in the order of their monomials.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Rational)> {
        self.0.iter()
    }

    pub(super) fn into_terms(self) -> impl Iterator<Item = (Monomial, Rational)> {
        self.0.into_iter()
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it is 0.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn is_one(&self) -> bool {
        self.len() == 1 && self.terms().all(|(monomial, c)| monomial.is_empty() && c.is_one())
    }

    /// The positive number that leaves coprime integer coefficients.
    pub(super) fn content(&self) -> Result<Rational> {
        self.0.values().try_fold(Rational::ZERO, |content, c| QQ.gcd(&content, c))
    }

    /// The product with a number that is not 0.
    pub(super) fn scale(&self, scalar: &Rational) -> Self {
        let mut scaled = self.clone();
        scaled.0.values_mut().for_each(|c| *c *= scalar);
        scaled
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        if self.len() < other.len() {
            return other.plus(self);
        }
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient);
        }
        self
    }

    /// The product, with exponents simply added.
    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        control::poll()?;
        if self.is_one() || other.is_one() {
            return Ok(if self.is_one() { other } else { self }.clone());
        }
        if self.len().min(other.len()) > 1 && self.len().saturating_mul(other.len()) >= PACKED_PRODUCT_PAIRS {
            let grid = Grid::new([self, other])?;
            return Ok(grid.to_sum(&grid.to_poly(self)?.checked_mul(&grid.to_poly(other)?)?, 2));
        }
        let mut product = Self::default();
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                let mut monomial = left.clone();
                for (atom, exponent) in right {
                    accumulate(&mut monomial, atom.clone(), exponent.clone());
                }
                product.add_term(monomial, a * b);
            }
        }
        Ok(product)
    }

    /// Two sums with the same ratio, no common factor and no negative exponent.
    pub(super) fn without_common_factor(a: &Self, b: &Self) -> Result<[Self; 2]> {
        let grid = Grid::new([a, b])?;
        let [_, a, b] = cofactors(&grid.to_poly(a)?, &grid.to_poly(b)?)?;
        Ok([grid.to_sum(&a, 0), grid.to_sum(&b, 0)])
    }
}

/// The exponents of one atom, as `low + k·step` for natural numbers `k`.
#[derive(Default)]
struct Axis {
    low: Rational,
    step: Rational,
}

/// An axis for each atom, which turns sums into polynomials.
struct Grid<'a>(BTreeMap<&'a Atom, Axis>);

impl<'a> Grid<'a> {
    fn new(sums: [&'a Sum; 2]) -> Result<Self> {
        let mut axes = BTreeMap::<&Atom, Axis>::new();
        for (atom, exponent) in sums.iter().flat_map(|sum| sum.0.keys()).flatten() {
            let axis = axes.entry(atom).or_default();
            axis.low = exponent.min(&axis.low).clone();
            axis.step = QQ.gcd(&axis.step, exponent)?;
        }
        Ok(Self(axes))
    }

    /// The sum, divided by the lowest power of each atom.
    fn to_poly(&self, sum: &Sum) -> Result<SparsePoly<RationalField>> {
        let mut exponents = Vec::with_capacity(sum.len() * self.0.len());
        for monomial in sum.0.keys() {
            for (atom, axis) in &self.0 {
                let steps = (monomial.get(*atom).cloned().unwrap_or_default() - &axis.low) / &axis.step;
                let overflow = || Error::LimitExceeded(format!("an exponent of {} is over 2^64 - 1", atom.expr()));
                exponents.push(steps.numer().to_u64().ok_or_else(overflow)?);
            }
        }
        let ring = SparsePolyRing::anonymous(QQ, self.0.len());
        SparsePoly::from_exponent_matrix(&ring, &exponents, sum.0.values().cloned().collect())
    }

    /// The polynomial as a sum, multiplied `shifts` times by the lowest power of each atom.
    fn to_sum(&self, f: &SparsePoly<RationalField>, shifts: i64) -> Sum {
        let mut sum = Sum::default();
        for (row, coefficient) in f.terms() {
            let mut monomial = Monomial::new();
            for ((atom, axis), steps) in self.0.iter().zip(row) {
                accumulate(&mut monomial, (*atom).clone(), &axis.step * Rational::from(steps) + &axis.low * shifts);
            }
            sum.add_term(monomial, coefficient.clone());
        }
        sum
    }
}
