//! The size that a result will reach, judged from its first parts.

use monic_domains::{Result, Ring, control};

/// A forecast counts once the parts found fill one in this many of the bytes allowed. Before that they may be no guide:
/// a series may turn out to be a polynomial.
const EVIDENCE_PARTS: u64 = 16;

/// The size of a result that is found part by part. Each part has a weight, which is its expected share of the whole.
#[derive(Debug)]
pub struct Forecast {
    total_weight: f64,
    weight: f64,
    bytes: u64,
    held_bytes: u64,
}

impl Forecast {
    /// For parts whose weights add up to this. With 0, only the parts that have been found count.
    pub fn new(total_weight: f64) -> Self {
        Self { total_weight, weight: 0.0, bytes: 0, held_bytes: 0 }
    }

    /// Also counts operands of this size, which are held until the result is whole.
    #[must_use]
    pub fn beside(self, held_bytes: u64) -> Self {
        Self { held_bytes, ..self }
    }

    /// Counts a part. It fails if the result would pass the limits even if later parts were no larger for their weight.
    pub fn record(&mut self, weight: f64, bytes: u64) -> Result<()> {
        self.weight += weight;
        self.bytes += bytes;
        let limits = control::limits();
        if self.bytes < limits.bytes / EVIDENCE_PARTS {
            return Ok(());
        }
        let whole = self.bytes as f64 * (self.total_weight / self.weight).max(1.0);
        limits.check_bytes(self.held_bytes.saturating_add(whole as u64))
    }

    /// Counts coefficients of a series, each with the weight 1.
    pub(crate) fn record_coefficients<R: Ring>(&mut self, ring: &R, coefficients: &[R::Element]) -> Result<()> {
        self.record(coefficients.len() as f64, coefficients.iter().map(|c| ring.size_bits(c) / 8).sum())
    }
}
