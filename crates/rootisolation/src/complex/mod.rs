//! Complex roots.

mod deflation;
mod disc;
mod interval;
mod lanes;
mod lines;
mod nodes;
mod order;
mod secular;
mod solve;
mod start;
mod wide;

pub use interval::ComplexInterval;
pub use lines::Axis;

use crate::input::{check_range, check_width, linear_root, simple_factors};
use crate::{IntegerPoly, RootDomain};
use interval::Factor;
use lines::Line;
use monic_dense::DensePoly;
use monic_domains::{Rational, Result, parallel};
use std::sync::Arc;

/// From this degree on, evaluating at all the roots takes longer than waking threads.
pub(crate) const PARALLEL_DEGREE: usize = 48;

/// The real roots and those above the axis. Boxes of different square-free factors may overlap.
pub(crate) fn upper_roots(f: &IntegerPoly) -> Result<Vec<ComplexInterval>> {
    let mut roots = Vec::new();
    let mut imaginary_axis = Line::new(Axis::Re, Rational::ZERO);
    for (poly, multiplicity) in simple_factors(f)? {
        let factor = Arc::new(Factor { derivative: poly.derivative(), poly });
        if let Some(root) = linear_root(&factor.poly) {
            roots.push(ComplexInterval::rational(factor, root, multiplicity));
            continue;
        }
        for disc in deflation::isolate(&factor.poly)? {
            if !disc.ball.im.is_negative() {
                let mut root = ComplexInterval::from_disc(factor.clone(), disc, multiplicity);
                imaginary_axis.locate(&mut root)?;
                roots.push(root);
            }
        }
    }
    let counted = |root: &ComplexInterval| root.multiplicity() * if root.is_real() { 1 } else { 2 };
    debug_assert_eq!(roots.iter().map(counted).sum::<u64>(), f.degree().unwrap_or(0) as u64, "every root is found");
    Ok(roots)
}

fn with_conjugates(mut roots: Vec<ComplexInterval>) -> Vec<ComplexInterval> {
    let lower: Vec<_> = roots.iter().filter(|root| !root.is_real()).map(ComplexInterval::conjugate).collect();
    roots.extend(lower);
    roots
}

/// All the roots in disjoint boxes, without the cost of proving an order.
pub fn unordered_roots(f: &IntegerPoly) -> Result<Vec<ComplexInterval>> {
    Ok(with_conjugates(order::separate(upper_roots(f)?)?))
}

fn ordered_roots(f: &IntegerPoly, width: Option<&Rational>) -> Result<Vec<ComplexInterval>> {
    let mut roots = upper_roots(f)?;
    if let Some(width) = width {
        parallel::try_map(f.len() > PARALLEL_DEGREE, roots.iter_mut(), |root| root.refine(width))?;
    }
    order::arrange(order::separate(roots)?)
}

/// All the distinct roots in disjoint boxes: the real ones ascending, then the others by real and then imaginary part.
///
/// It is Aberth's iteration on a secular equation (Bini and Robol, *Solving secular and polynomial equations: a
/// multiprecision algorithm*), certified by Gerschgorin discs. A round takes O(n²) operations, and well-conditioned
/// roots need one round.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::ZZ;
/// let roots = monic_rootisolation::complex_roots(&DensePoly::parse(ZZ, "x", "x^4 - 2")?)?;
/// assert!(roots[1].is_real() && roots[2].is_imaginary() && roots[2].im()[1].is_negative());
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "all_roots", alias = "complex_intervals", alias = "dup_isolate_all_roots")]
pub fn complex_roots<R: RootDomain>(f: &DensePoly<R>) -> Result<Vec<ComplexInterval>> {
    ordered_roots(&R::integer_multiple(f), None)
}

/// [`complex_roots`], in boxes with no side longer than `width`.
///
/// It fails for the zero polynomial, or a width that is not positive.
pub fn complex_roots_to_width<R: RootDomain>(f: &DensePoly<R>, width: &Rational) -> Result<Vec<ComplexInterval>> {
    check_width(width)?;
    ordered_roots(&R::integer_multiple(f), Some(width))
}

/// The number of distinct roots in the closed rectangle with these ranges of real and imaginary parts.
///
/// Roots on the border count, and a side may have no length.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{Rational, ZZ};
/// use monic_rootisolation::count_complex_roots;
///
/// let unit = [Rational::ZERO, Rational::ONE];
/// assert_eq!(count_complex_roots(&DensePoly::parse(ZZ, "x", "x^4 - 1")?, &unit, &unit)?, 2);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "count_roots", alias = "dup_count_complex_roots")]
pub fn count_complex_roots<R: RootDomain>(f: &DensePoly<R>, re: &[Rational; 2], im: &[Rational; 2]) -> Result<usize> {
    count_in_rectangle(&R::integer_multiple(f), [(Axis::Re, re), (Axis::Im, im)])
}

fn count_in_rectangle(f: &IntegerPoly, ranges: [(Axis, &[Rational; 2]); 2]) -> Result<usize> {
    ranges.iter().try_for_each(|(_, [low, high])| check_range(low, high))?;
    let mut roots = with_conjugates(upper_roots(f)?);
    for (axis, range) in ranges {
        let [mut low, mut high] = range.clone().map(|end| Line::new(axis, end));
        let mut inside = Vec::new();
        for mut root in roots {
            if low.locate(&mut root)?.is_ge() && high.locate(&mut root)?.is_le() {
                inside.push(root);
            }
        }
        roots = inside;
    }
    Ok(roots.len())
}
