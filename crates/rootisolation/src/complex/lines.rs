//! Exact comparison of roots with horizontal and vertical lines.

use super::interval::{ComplexInterval, Factor};
use crate::IntegerPoly;
use crate::evaluation::sign_at;
use monic_dense::DensePoly;
use monic_domains::{QQ, Rational, RationalField, Result};
use monic_euclid::univariate::gcd;
use std::cmp::Ordering;
use std::sync::Arc;

/// A part of a complex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// The real part.
    Re,
    /// The imaginary part.
    Im,
}

/// The points at which one part has a given value.
pub(super) struct Line {
    axis: Axis,
    value: Rational,
    /// For each factor met so far, a polynomial whose real roots are the other parts of its roots on the line.
    traces: Vec<(Arc<Factor>, IntegerPoly)>,
}

/// The real and imaginary parts of `f(offset + i·y)`.
fn along_vertical(f: &DensePoly<RationalField>, offset: &Rational) -> Result<[DensePoly<RationalField>; 2]> {
    let moved = if offset.is_zero() { f.clone() } else { f.taylor_shift(offset)? };
    Ok([[1, 0, -1, 0], [0, 1, 0, -1]].map(|signs: [i64; 4]| {
        f.with(moved.coefficients().iter().zip(signs.iter().cycle()).map(|(c, &sign)| c * sign).collect())
    }))
}

impl Line {
    pub(super) fn new(axis: Axis, value: Rational) -> Self {
        Self { axis, value, traces: Vec::new() }
    }

    fn trace(&mut self, factor: &Arc<Factor>) -> Result<&IntegerPoly> {
        if let Some(known) = self.traces.iter().position(|(other, _)| Arc::ptr_eq(other, factor)) {
            return Ok(&self.traces[known].1);
        }
        let f = factor.poly.embed_in(&QQ);
        let [re, im] = if self.axis == Axis::Re {
            along_vertical(&f, &self.value)?
        } else {
            // With f(i·x) = a(x) + i·b(x), the value f(y + i·c) is that at x = c - i·y.
            let [a, b] = along_vertical(&f, &Rational::ZERO)?;
            let [a_even, a_odd] = along_vertical(&a, &self.value)?;
            let [b_even, b_odd] = along_vertical(&b, &self.value)?;
            [a_even + b_odd, b_even - a_odd]
        };
        self.traces.push((factor.clone(), gcd(&re.clear_denominators().1, &im.clear_denominators().1)?));
        Ok(&self.traces[self.traces.len() - 1].1)
    }

    /// Compares the root with the line. Afterwards its box lies on the line or does not meet it.
    pub(super) fn locate(&mut self, root: &mut ComplexInterval) -> Result<Ordering> {
        let part = self.axis as usize;
        let mut may_be_on_line = true;
        loop {
            let [low, high] = root.sides[part].each_ref().map(|end| end.cmp(&self.value));
            if low == high {
                return Ok(low);
            }
            if std::mem::take(&mut may_be_on_line) {
                let trace = self.trace(&root.factor)?;
                let [start, end] = &root.sides[1 - part];
                if sign_at(trace, start)? * sign_at(trace, end)? <= 0 {
                    root.sides[part] = [self.value.clone(), self.value.clone()];
                    return Ok(Ordering::Equal);
                }
            }
            root.deepen()?;
        }
    }
}

impl ComplexInterval {
    /// Compares a part of the root with a number, exactly.
    #[doc(hidden)]
    pub fn compare(&mut self, axis: Axis, value: &Rational) -> Result<Ordering> {
        Line::new(axis, value.clone()).locate(self)
    }
}
