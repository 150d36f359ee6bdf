//! Laurent series that know how far they are right.
//!
//! Every operation keeps at most a fixed number of terms after the leading one, and works out the order of its result
//! from those of its operands. Cancellation so loses terms, but never gives a wrong one.

use crate::dynamic::{Dense, Dynamic, Value};
use monic_domains::{Error, Rational, Result, Ring};

/// The order of a series that is a Laurent polynomial.
pub(super) const EXACT: i64 = i64::MAX;
/// No exponent is larger in size, so that the sum of two cannot overflow.
const MAX_EXPONENT: i64 = 1 << 61;

/// t^shift · terms + O(t^order).
#[derive(Clone)]
pub(super) struct Laurent {
    /// If there are no terms, it is the order.
    pub shift: i64,
    /// Its constant term is not zero, unless all are.
    pub terms: Dense,
    pub order: i64,
}

pub(super) fn exponent(value: &Rational) -> Result<i64> {
    let small = value.floor().to_i64().filter(|small| small.unsigned_abs() < MAX_EXPONENT as u64);
    small.ok_or_else(|| Error::LimitExceeded("an exponent in the series is over 2^61".into()))
}

/// A sum of an order and an exponent.
fn raised(order: i64, by: i64) -> i64 {
    if order == EXACT || by == EXACT { EXACT } else { (order + by).min(MAX_EXPONENT) }
}

/// The operations on series that keep `len` terms.
#[derive(Clone)]
pub(super) struct Arithmetic {
    pub ring: Dynamic,
    pub len: usize,
}

impl Laurent {
    /// The number of coefficients that are known, from the leading one on.
    pub fn known(&self) -> usize {
        if self.order == EXACT { usize::MAX } else { (self.order - self.shift) as usize }
    }

    pub fn neg(&self) -> Self {
        Self { terms: -&self.terms, ..self.clone() }
    }

    /// The first `len` coefficients from degree `start` on, below which there must be no term.
    pub fn window(&self, start: i64, len: usize) -> Dense {
        let gap = (self.shift.saturating_sub(start) as usize).min(len);
        self.terms.truncated(len - gap).shift_left(gap)
    }
}

impl Arithmetic {
    pub fn series(&self, shift: i64, terms: Dense, order: i64) -> Result<Laurent> {
        let known = if order == EXACT { usize::MAX } else { (order - shift).max(0) as usize };
        let Some(zeros) = terms.valuation().filter(|&zeros| zeros < known) else {
            let order = if order < 0 { exponent(&order.into())? } else { order };
            return Ok(Laurent { shift: order, terms: terms.truncated(0), order });
        };
        let shift = exponent(&(shift + zeros as i64).into())?;
        let terms = terms.truncated(known).shift_right(zeros);
        let order = if terms.len() > self.len || order != EXACT { order.min(shift + self.len as i64) } else { EXACT };
        Ok(Laurent { shift, terms: terms.truncated(self.len), order })
    }

    pub fn constant(&self, value: Value) -> Result<Laurent> {
        self.series(0, Dense::constant(self.ring.clone(), value), EXACT)
    }

    pub fn integer(&self, value: i64) -> Result<Laurent> {
        self.constant(self.ring.embed_i64(value))
    }

    pub fn add(&self, a: &Laurent, b: &Laurent) -> Result<Laurent> {
        let start = a.shift.min(b.shift);
        let mut order = a.order.min(b.order);
        if start == EXACT {
            return Ok(a.clone());
        }
        // Terms far above the lowest are dropped before they are lined up.
        let end = |f: &Laurent| if f.terms.is_zero() { start } else { f.shift + f.terms.len() as i64 };
        if end(a).max(end(b)) - start > self.len as i64 {
            order = order.min(start + self.len as i64);
        }
        self.series(start, a.window(start, self.len) + b.window(start, self.len), order)
    }

    pub fn mul(&self, a: &Laurent, b: &Laurent) -> Result<Laurent> {
        let order = raised(a.order, b.shift).min(raised(b.order, a.shift));
        if a.terms.is_zero() || b.terms.is_zero() {
            return self.series(0, a.terms.truncated(0), order);
        }
        let len = if order == EXACT { usize::MAX } else { a.known().min(b.known()) };
        self.series(a.shift + b.shift, a.terms.checked_mul_truncated(&b.terms, len)?, order)
    }

    /// A power of a series with a leading term, for which the leading exponent stays an integer.
    pub fn pow(&self, a: &Laurent, power: &Rational) -> Result<Laurent> {
        let shift = exponent(&(power * a.shift))?;
        let degree = power * (a.terms.len() as i64 - 1);
        let is_polynomial = a.terms.len() == 1 || power.as_integer().is_some() && !power.is_negative();
        // In characteristic p, each term of a pth root comes from p terms of the series.
        let (_, tame_degree) = power.denom().remove_factor(&self.ring.characteristic())?;
        let stride = (power.denom() / tame_degree).to_u64().unwrap_or(u64::MAX) as usize;
        let len = if a.order == EXACT { self.len } else { a.known().div_ceil(stride).min(self.len) };
        let is_exact = a.order == EXACT && is_polynomial && degree < Rational::from(len);
        let terms = a.terms.pow_series(power, if is_exact { exponent(&degree)? as usize + 1 } else { len })?;
        self.series(shift, terms, if is_exact { EXACT } else { shift + len as i64 })
    }

    pub fn derivative(&self, a: &Laurent) -> Result<Laurent> {
        if a.shift == EXACT {
            return Ok(a.clone());
        }
        let weighted = a.terms.derivative().shift_left(1) + a.terms.scale(&self.ring.embed_i64(a.shift));
        self.series(a.shift - 1, weighted, raised(a.order, -1))
    }
}
