//! The choice of an algorithm for a resultant in the first variable, from estimates of the size of its minors.

use super::bezout;
use monic_domains::Ring;
use monic_sparse::SparsePoly;

/// Cycles for one product of short terms, with its share of the merging.
const TERM_CYCLES: f64 = 40.0;
/// Cycles for setting up a product of polynomials.
const PRODUCT_CYCLES: f64 = 2500.0;
/// Cycles for one univariate image, and more for each step of its remainder sequence.
const IMAGE_CYCLES: [f64; 2] = [1500.0, 500.0];
/// Products of two members' coefficients that a remainder sequence spends on each new coefficient, division included.
const SEQUENCE_PRODUCTS: f64 = 6.0;
/// More minors than this would not fit in memory, whatever the estimate of their size.
const MAX_MINORS: f64 = (1 << 22) as f64;
/// In more than three other variables, a grid beyond this size is mostly empty.
const MAX_THIN_GRID: f64 = 1e6;

#[derive(Debug, PartialEq)]
pub(super) enum Method {
    /// Interpolation, with these bounds on the resultant's degrees.
    Grid(Vec<u64>),
    Minors,
    Sequence,
}

/// What the estimates need to know of an operand.
pub(super) struct Outline {
    terms: usize,
    degrees: Vec<u64>,
    /// For each variable, the highest sum of its exponent and that of the first.
    joint_degrees: Vec<u128>,
    /// The total degree in the other variables.
    other_degree: f64,
    bits: u64,
}

impl Outline {
    pub fn of<R: Ring>(f: &SparsePoly<R>) -> Self {
        Self::from_exponents(&f.exponent_matrix(), f.degrees(), f.coefficient_bits())
    }

    fn from_exponents(exponents: &[u64], degrees: Vec<u64>, bits: u64) -> Self {
        let rows = || exponents.chunks_exact(degrees.len());
        let joint = |i: usize| rows().map(|row| u128::from(row[0]) + u128::from(row[i])).max().unwrap_or(0);
        let joint_degrees = (0..degrees.len()).map(joint).collect();
        let other_degree = rows().map(|row| row[1..].iter().map(|&e| e as f64).sum()).fold(0.0, f64::max);
        Self { terms: rows().len(), joint_degrees, other_degree, bits, degrees }
    }
}

/// The monomials of degree up to `degree` in `count` variables.
fn monomials(count: usize, degree: f64) -> f64 {
    (1..=count.min(200)).map(|i| 1.0 + degree / i as f64).product()
}

fn binomial(n: u64, k: u64) -> f64 {
    monomials(k as usize, (n - k) as f64)
}

struct Estimates<'a> {
    /// The operand of higher degree, m, and the other, of degree n.
    long: &'a Outline,
    short: &'a Outline,
    m: u64,
    n: u64,
    bounds: Vec<u64>,
}

impl Estimates<'_> {
    /// At most as many terms as a product of these powers of the operands, of which one weight is kept.
    fn choices(&self, of_long: f64, of_short: f64) -> f64 {
        let products = monomials(self.long.terms - 1, of_long) * monomials(self.short.terms - 1, of_short);
        products / (of_long * of_short).max(1.0)
    }

    /// The terms of a minor of the first rows of the Bézout matrix.
    fn minor_terms(&self, order: u64) -> f64 {
        let of_long = order.saturating_sub(self.m - self.n) as f64;
        let of_short = order as f64;
        let in_box = self.bounds.iter().map(|&bound| bound as f64 * of_short / self.m as f64 + 1.0).product();
        let degree = of_long * self.long.other_degree + of_short * self.short.other_degree;
        self.choices(of_long, of_short).min(in_box).min(monomials(self.bounds.len() - 1, degree))
    }

    fn result_bits(&self) -> f64 {
        self.n as f64 * self.long.bits as f64 + self.m as f64 * self.short.bits as f64
    }

    /// The cycles of expansion by minors.
    fn minors(&self, coefficients_grow: bool) -> f64 {
        let mut minors = 0.0;
        let mut products = 0.0;
        let mut term_products = 0.0;
        for order in 1..=self.m {
            let is_shift = order <= self.m - self.n;
            let count = binomial(self.m.min(order + self.n), order);
            let row_terms = self.short.terms * if is_shift { 1 } else { self.long.terms };
            let entry_terms = (row_terms as f64 / self.m as f64).min(self.minor_terms(self.m - self.n + 1));
            minors += count;
            products += count * order as f64;
            term_products += count * order as f64 * entry_terms * self.minor_terms(order - 1);
        }
        if minors > MAX_MINORS {
            return f64::INFINITY;
        }
        let entry_limbs = (self.long.bits + self.short.bits) as f64 / 64.0;
        let limb_products = if coefficients_grow { entry_limbs * self.result_bits() / 64.0 } else { 0.0 };
        products * PRODUCT_CYCLES + term_products * (TERM_CYCLES + limb_products)
    }

    /// The cycles of a remainder sequence, whose member of degree j has minors of order m − j as its coefficients.
    fn sequence(&self) -> f64 {
        let step = |j: u64| j as f64 * (PRODUCT_CYCLES + TERM_CYCLES * self.minor_terms(self.m - j).powi(2));
        SEQUENCE_PRODUCTS * (1..self.n).map(step).sum::<f64>()
    }
}

/// Rigorous bounds on the resultant's degree in each variable, unless one overflows.
fn degree_bounds(f: &Outline, g: &Outline) -> Option<Vec<u64>> {
    let m = u128::from(f.degrees[0]);
    let n = u128::from(g.degrees[0]);
    let weighted = |of_f: u128, of_g: u128| n.checked_mul(of_f)?.checked_add(m.checked_mul(of_g)?);
    let bound = |i: usize| {
        let by_rows = weighted(f.degrees[i].into(), g.degrees[i].into())?;
        let by_bezout = weighted(f.joint_degrees[i], g.joint_degrees[i])? - m * n;
        u64::try_from(by_rows.min(by_bezout)).ok()
    };
    std::iter::once(Some(0)).chain((1..f.degrees.len()).map(bound)).collect()
}

/// The method that seems cheapest. Over ZZ the coefficients grow, and a grid is needed for each of several primes.
pub(super) fn choose(f: &Outline, g: &Outline, coefficients_grow: bool) -> Method {
    let (long, short) = if f.degrees[0] >= g.degrees[0] { (f, g) } else { (g, f) };
    let m = long.degrees[0];
    let n = short.degrees[0];
    let Some(bounds) = degree_bounds(f, g).filter(|_| n > 1) else { return Method::Sequence };
    let estimates = Estimates { long, short, m, n, bounds };
    let minors = if m <= bezout::MAX_DEGREE { estimates.minors(coefficients_grow) } else { f64::INFINITY };
    let grid: f64 = estimates.bounds.iter().map(|&bound| bound as f64 + 1.0).product();
    let is_filled = grid <= estimates.choices(n as f64, m as f64) && (f.degrees.len() <= 4 || grid < MAX_THIN_GRID);
    if !is_filled {
        return if minors.is_finite() && minors < estimates.sequence() { Method::Minors } else { Method::Sequence };
    }
    let primes = if coefficients_grow { 1.0 + estimates.result_bits() / 49.0 } else { 1.0 };
    let image = IMAGE_CYCLES[0] + IMAGE_CYCLES[1] * n as f64;
    if minors < grid * primes * image { Method::Minors } else { Method::Grid(estimates.bounds) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::ZZ;
    use monic_sparse::SparsePolyRing;

    #[test]
    fn each_shape_gets_its_method() {
        let ring = SparsePolyRing::new(ZZ, &["x", "a", "b", "c", "d", "e"]).unwrap();
        let method = |texts: [&str; 2]| {
            let [f, g] = texts.map(|text| Outline::of(&ring.parse(text).unwrap()));
            choose(&f, &g, true)
        };
        assert_eq!(
            method(["x^5 + a*x^4 + b*x^3 + c*x + d*e + 1", "e*x^4 + b*x^3 + a*c*x^2 + d*x + a"]),
            Method::Minors
        );
        assert!(matches!(method(["(x + a + 1)^12 + a", "(x - a + 2)^11 + x"]), Method::Grid(_)));
        for other in ["c*x + d", "x^39 + c*x^7 + d"] {
            assert_eq!(method(["x^40 + a*x + b", other]), Method::Sequence);
        }
        assert_eq!(method(["x^1000000 + a*x + b", "x^999999 + c"]), Method::Sequence);
    }
}
