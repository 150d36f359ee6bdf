//! Hilbert series, by pivoting on the leading monomials (Bigatti, 1997).
//!
//! For any monomial `p`, the monomials outside an ideal `I` are those outside `I + (p)`, and `p` times those outside
//! `I : p`. Splitting ends at generators without common variables, whose series is a product.

use crate::exponents::{degree, divides};
use crate::reduction::leads;
use crate::{GroebnerBasis, GroebnerField, IntegerPoly};
use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, Result, ZZ, control, sorting};
use monic_sparse::MonomialOrder;
use std::fmt;

/// The series `numerator(t) / (1 − t)^dimension`, in lowest terms.
///
/// ```
/// use monic_domains::QQ;
/// use monic_groebner::GroebnerBasis;
/// use monic_sparse::{MonomialOrder, SparsePolyRing};
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y", "z"])?.with_order(MonomialOrder::GrevLex)?;
/// let conic = GroebnerBasis::new(&ring, &[ring.parse("x*z - y^2")?])?.hilbert_series()?;
/// assert_eq!(conic.coefficient(3), 7);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertSeries {
    numerator: IntegerPoly,
    dimension: usize,
}

impl HilbertSeries {
    /// The numerator. Its value at 1 is the ideal's degree, and it is 0 for the unit ideal.
    pub fn numerator(&self) -> &DensePoly<IntegerRing> {
        &self.numerator
    }

    /// The order of the pole at 1, which is the dimension of a proper ideal.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The coefficient of `t^degree`, which is the Hilbert function.
    pub fn coefficient(&self, degree: u64) -> Integer {
        let mut sum = Integer::ZERO;
        for (c, shift) in self.numerator.coefficients().iter().zip(0..=degree) {
            // The number of monomials of the remaining degree in `dimension` variables.
            let rest = Integer::from(degree - shift);
            let mut count = Integer::from(i64::from(self.dimension > 0 || rest.is_zero()));
            for k in 1..self.dimension {
                count = (count * (&rest + Integer::from(k))).div_by_factor(&k.into());
            }
            sum.add_mul(c, &count);
        }
        sum
    }
}

/// Writes the fraction in `t`.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = self.numerator.to_expr("t");
        let numerator = match self.numerator.len() > 1 && self.dimension > 0 {
            true => format!("({numerator})"),
            false => numerator.to_string(),
        };
        f.pad(&match self.dimension {
            0 => numerator,
            1 => format!("{numerator}/(1 - t)"),
            dimension => format!("{numerator}/(1 - t)**{dimension}"),
        })
    }
}

impl<R: GroebnerField> GroebnerBasis<R> {
    /// The series whose coefficient of `t^d` counts the standard monomials of degree `d`, in a graded order.
    ///
    /// For a homogeneous ideal it is the Hilbert series of the quotient ring. For any other, the sum of the coefficients
    /// up to `t^d` is the dimension of the classes of degree at most `d`. The cost is exponential in the number of
    /// variables at worst, and it fails if the numerator's degree passes the limits.
    ///
    /// ```
    /// use monic_domains::QQ;
    /// use monic_groebner::GroebnerBasis;
    /// use monic_sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(QQ, &["x", "y", "z"])?;
    /// let conic = GroebnerBasis::new(&ring, &[ring.parse("x*z - y^2")?])?;
    /// assert_eq!(conic.hilbert_series()?.to_string(), "(t + 1)/(1 - t)**2");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let is_graded = matches!(self.ring.order(), MonomialOrder::GrLex | MonomialOrder::GrevLex);
        let leads = match is_graded || self.polys.iter().all(|f| f.is_homogeneous()) {
            true => leads(&self.polys),
            false => leads(&self.to_order(MonomialOrder::GrevLex)?.polys),
        };
        series(leads, self.ring.variable_count())
    }
}

fn series(leads: Vec<Vec<u64>>, count: usize) -> Result<HilbertSeries> {
    let mut numerator = DensePoly::zero(ZZ);
    // Monomial ideals, each with the degree of its multiplier.
    let mut pending = vec![(leads, 0u64)];
    while let Some((generators, shift)) = pending.pop() {
        control::poll()?;
        let Some((variable, exponent)) = pivot(&generators, count) else {
            let total = generators.iter().fold(shift, |sum, monomial| sum.saturating_add(degree(monomial)));
            control::limits().check_dense_degree(total)?;
            let mut product = DensePoly::monomial(ZZ, Integer::ONE, shift as usize);
            generators.iter().for_each(|monomial| product -= product.shift_left(degree(monomial) as usize));
            numerator += product;
            continue;
        };
        let mut sum: Vec<_> = generators.iter().filter(|monomial| monomial[variable] < exponent).cloned().collect();
        sum.push((0..count).map(|i| if i == variable { exponent } else { 0 }).collect());
        let mut quotient = generators;
        quotient.iter_mut().for_each(|monomial| monomial[variable] = monomial[variable].saturating_sub(exponent));
        pending.push((sum, shift));
        pending.push((minimal(quotient), shift.saturating_add(exponent)));
    }
    let mut dimension = if numerator.is_zero() { 0 } else { count };
    while dimension > 0
        && let Some(quotient) = numerator.try_exact_div(&DensePoly::from_i64s(ZZ, &[1, -1]))?
    {
        numerator = quotient;
        dimension -= 1;
    }
    Ok(HilbertSeries { numerator, dimension })
}

/// The variable in most of some minimal generators and its median exponent, unless none is in two.
fn pivot(generators: &[Vec<u64>], count: usize) -> Option<(usize, u64)> {
    let uses = |variable: usize| generators.iter().filter(|monomial| monomial[variable] > 0).count();
    let variable = (0..count).max_by_key(|&variable| uses(variable)).filter(|&variable| uses(variable) > 1)?;
    // Leaving out a pure power keeps the pivot outside the ideal.
    let mixed = generators.iter().filter(|monomial| (1..degree(monomial)).contains(&monomial[variable]));
    let mut exponents: Vec<u64> = mixed.map(|monomial| monomial[variable]).collect();
    exponents.sort_unstable();
    Some((variable, *exponents.get(exponents.len() / 2)?))
}

fn minimal(mut generators: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    sorting::sort_by_key(&mut generators, |monomial| degree(monomial));
    let mut kept: Vec<Vec<u64>> = Vec::new();
    for monomial in generators {
        if !kept.iter().any(|smaller| divides(smaller, &monomial)) {
            kept.push(monomial);
        }
    }
    kept
}
