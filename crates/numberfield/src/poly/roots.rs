//! Roots of polynomials over a number field: those roots of the norm at which the polynomial vanishes.

use super::{from_rationals, norm, over_rationals};
use crate::algebraic::vanishing_index;
use crate::{FieldPoly, NumberField, RationalPoly};
use monic_dense::DensePoly;
use monic_domains::{Rational, Result};
use monic_euclid::univariate::{square_free, square_free_part};
use monic_rootisolation::ball::Ball;
use monic_rootisolation::{ComplexInterval, RealInterval, RealIsolation};

/// A square-free polynomial over QQ, split into the square-free parts of `f` and a rest of multiplicity 0.
struct Candidates {
    norm: RationalPoly,
    parts: Vec<(FieldPoly, u64)>,
}

impl Candidates {
    fn new(f: &FieldPoly) -> Result<Self> {
        f.ring().require_value()?;
        let mut parts = square_free(f)?.factors;
        let radical = FieldPoly::product(f.ring(), &parts.iter().map(|(part, _)| part.clone()).collect::<Vec<_>>())?;
        let norm = square_free_part(&norm(&radical)?)?;
        parts.push((from_rationals(&norm, f.ring()).exact_div(&radical)?, 0));
        Ok(Self { norm, parts })
    }

    /// The multiplicity in `f` of the enclosed root of the norm.
    fn multiplicity(&self, enclosure: &mut dyn FnMut(u64) -> Result<Ball>) -> Result<u64> {
        let index = vanishing_index(self.parts.len(), &mut |index, precision| {
            let part = &self.parts[index].0;
            let point = enclosure(precision)?;
            let theta = part.ring().enclose_theta(part.ring().require_value()?, precision)?;
            let step = |sum: Ball, c: &crate::NumberFieldElement| {
                c.enclose(&theta, precision).map(|c| sum.mul(&point, precision).add(&c))
            };
            Ok(part.coefficients().iter().rev().try_fold(Ball::integer(0), step)?.may_be_zero())
        })?;
        Ok(self.parts[index].1)
    }
}

/// The real roots in ascending order, in disjoint intervals. The coefficients need not be real.
///
/// It fails if they are irrational and the generator is only a name.
#[doc(alias = "intervals")]
pub fn real_roots(f: &DensePoly<NumberField>, options: &RealIsolation) -> Result<Vec<RealInterval>> {
    if let Some(rational) = over_rationals(f) {
        return options.isolate(&rational);
    }
    let candidates = Candidates::new(f)?;
    let mut roots = Vec::new();
    for root in options.isolate(&candidates.norm)? {
        let mut probe = root.clone();
        let multiplicity = candidates.multiplicity(&mut |precision| probe.enclosure(precision))?;
        roots.extend((multiplicity > 0).then(|| root.with_multiplicity(multiplicity)));
    }
    Ok(roots)
}

/// The number of distinct real roots from `low` to `high`, ends included. `None` is no bound.
#[doc(alias = "count_roots")]
pub fn count_real_roots(f: &DensePoly<NumberField>, low: Option<&Rational>, high: Option<&Rational>) -> Result<usize> {
    let options = low.cloned().into_iter().fold(RealIsolation::new(), RealIsolation::with_low);
    Ok(real_roots(f, &high.cloned().into_iter().fold(options, RealIsolation::with_high))?.len())
}

/// All the roots in disjoint boxes, in the order of [`monic_rootisolation::complex_roots`].
pub fn complex_roots(f: &DensePoly<NumberField>) -> Result<Vec<ComplexInterval>> {
    if let Some(rational) = over_rationals(f) {
        return monic_rootisolation::complex_roots(&rational);
    }
    let candidates = Candidates::new(f)?;
    let mut roots = Vec::new();
    for mut root in monic_rootisolation::complex_roots(&candidates.norm)? {
        let multiplicity = candidates.multiplicity(&mut |precision| root.enclosure(precision))?;
        roots.extend((multiplicity > 0).then(|| root.with_multiplicity(multiplicity)));
    }
    Ok(roots)
}
