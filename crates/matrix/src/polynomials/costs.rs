//! Rough times, in nanoseconds, of the ways to find the minors of a matrix of polynomials.

use super::grid::Degrees;
use crate::DenseMatrix;
use ahash::AHashSet;
use monic_domains::Ring;
use monic_sparse::SparsePoly;

/// Allocating and planning one product or sum of polynomials.
const CALL: f64 = 250.0;
/// Storing one term of a result, and merging it into a sum.
const TERM: f64 = 20.0;
/// One product of two terms, with short coefficients.
const TERM_PRODUCT: f64 = 1.5;
/// One term of the result of a dense product.
const DENSE_TERM: f64 = 120.0;
/// Entries with fewer terms than this on average are taken for symbols, whose minors have far fewer terms than could be.
const SYMBOL_TERMS: f64 = 2.5;
const SYMBOL_DISCOUNT: f64 = 0.05;
/// No table of minors is planned with more products than this.
const MAX_PLANNED_PRODUCTS: f64 = (1 << 24) as f64;

/// The product of polynomials with these numbers of terms.
pub(super) fn product(short: f64, long: f64) -> f64 {
    CALL + long * (TERM + TERM_PRODUCT * short)
}

/// So many products that counting them takes a small part of the budget, and doing them at least half of it.
pub(super) fn affordable_products(budget: f64) -> usize {
    (budget / (2.0 * CALL)).min(MAX_PLANNED_PRODUCTS) as usize
}

fn binomial(n: f64, k: f64) -> f64 {
    let steps = k.min(n - k).clamp(0.0, 200.0) as u32;
    (1..=steps).map(f64::from).fold(1.0, |count, i| count * (n + 1.0 - i) / i)
}

/// What the costs depend on, for a matrix that is no taller than wide.
pub(crate) struct Estimates {
    pub degrees: Degrees,
    pub height: f64,
    pub width: f64,
    /// In all entries together.
    pub terms: f64,
    non_zero: f64,
    distinct_monomials: f64,
    coefficient_bits: f64,
}

impl Estimates {
    pub fn new<S: Ring, R: Ring<Element = SparsePoly<S>>>(a: &DenseMatrix<R>) -> Self {
        let monomials: AHashSet<Vec<u64>> = a.entries.iter().flat_map(|f| f.terms().map(|term| term.0)).collect();
        let grows = a.ring.characteristic().is_zero();
        Self {
            degrees: Degrees::of_minors(a),
            height: a.height as f64,
            width: a.width as f64,
            terms: a.entries.iter().map(SparsePoly::len).sum::<usize>() as f64,
            non_zero: a.entries.iter().filter(|f| !f.is_zero()).count().max(1) as f64,
            distinct_monomials: monomials.len() as f64,
            coefficient_bits: if grows {
                a.entries.iter().map(SparsePoly::coefficient_bits).max().unwrap_or(0) as f64 + 2.0
            } else {
                0.0
            },
        }
    }

    fn entry_terms(&self) -> f64 {
        self.terms / self.non_zero
    }

    /// The exponents that the degrees leave to a minor of this order.
    pub fn cells(&self, order: f64) -> f64 {
        let share = order / self.height.max(1.0);
        let sides = self.degrees.each.iter().filter(|&&degree| degree > 0).map(|&degree| degree as f64 * share + 1.0);
        let dimension = sides.clone().count() as f64;
        sides.product::<f64>().min(binomial((self.degrees.total as f64 * share).ceil() + dimension, dimension))
    }

    /// The terms in a minor of this order.
    fn minor_terms(&self, order: f64) -> f64 {
        let density = self.non_zero / (self.height * self.width).max(1.0);
        let choices = (1..=order as u32).map(|k| (f64::from(k) * density).max(1.0) * self.entry_terms()).product();
        self.cells(order).min(binomial(self.distinct_monomials + order - 1.0, order)).min(choices)
    }

    /// The words in a coefficient of a minor of this order. Two of them are as fast as one.
    fn words(&self, order: f64) -> f64 {
        (self.coefficient_bits * order / 64.0).max(1.0)
    }

    fn orders(&self) -> impl Iterator<Item = f64> + use<> {
        (1..self.height as u32).map(f64::from)
    }

    /// Fraction-free elimination, in which each step is two products and a division.
    pub fn elimination(&self) -> f64 {
        let step = |order: f64| {
            let terms = self.minor_terms(order);
            let words = self.words(order);
            let sparse = product(terms, terms) * if words > 2.0 { 4.0 * words } else { words };
            let entries = (self.height - order) * (self.width - order) + order * (self.width - self.height);
            3.0 * entries * sparse.min(4.0 * CALL + self.cells(2.0 * order) * DENSE_TERM * 2.0 * words)
        };
        self.orders().map(step).sum()
    }

    /// Expansion by minors, with these numbers of products in each row.
    pub fn minors(&self, counts: &[usize]) -> f64 {
        let discount = if self.entry_terms() < SYMBOL_TERMS { SYMBOL_DISCOUNT } else { 1.0 };
        let row = |(order, &count): (usize, &usize)| {
            let order = order as f64;
            count as f64 * product(self.entry_terms(), self.minor_terms(order) * self.words(order) * discount)
        };
        counts.iter().enumerate().map(row).sum()
    }

    /// Berkowitz's algorithm, which multiplies the entries of each leading block by the powers of that block.
    pub fn berkowitz(&self) -> f64 {
        let density = self.non_zero / self.height.powi(2).max(1.0);
        let power = |order: f64| {
            let products = density * (self.height.powi(3) - order.powi(3)) / 3.0;
            products * product(self.entry_terms(), self.minor_terms(order) * self.words(order))
        };
        self.orders().map(power).sum()
    }
}
