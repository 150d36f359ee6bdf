//! Size limits, checked before large results are built.

use crate::{Error, Result, memory};

/// Bounds on the size of inputs and results. [`Control::with_limits`](crate::Control::with_limits) changes them.
///
/// ```
/// use monic_domains::{Control, Integer, Limits};
///
/// let mut limits = Limits::default();
/// limits.integer_bits = 1000;
/// let power = Control::new().with_limits(limits).run(|| Integer::from(3).checked_pow(5000));
/// assert!(power.unwrap_err().gave_up());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// Bits in one integer. The default is 2^28.
    pub integer_bits: u64,
    /// The degree of a polynomial that is stored densely. The default is 2^25.
    pub dense_degree: u64,
    /// Terms in one polynomial. The default is 2^27.
    pub terms: u64,
    /// The estimated size of one result or work array. The default is 4 GiB, or the memory that the process may use
    /// if that is less.
    pub bytes: u64,
    /// Nested brackets, signs and powers in an expression. The default is 500.
    pub nesting: u64,
}

impl Default for Limits {
    fn default() -> Self {
        let bytes = memory::usable().min(1 << 32);
        Self { integer_bits: 1 << 28, dense_degree: 1 << 25, terms: 1 << 27, bytes, nesting: 500 }
    }
}

fn check(what: &str, needed: u64, limit: u64) -> Result<()> {
    if needed <= limit {
        return Ok(());
    }
    let more = if needed == u64::MAX { " or more" } else { "" };
    Err(Error::LimitExceeded(format!("{what} would be {needed}{more}, over the limit of {limit}")))
}

impl Limits {
    /// Fails if an integer of this many bits is not allowed.
    pub fn check_integer_bits(&self, bits: u64) -> Result<()> {
        check("the number of bits in an integer", bits, self.integer_bits)
    }

    /// Fails if a dense polynomial of this degree is not allowed.
    pub fn check_dense_degree(&self, degree: u64) -> Result<()> {
        check("the degree of a dense polynomial", degree, self.dense_degree)
    }

    /// Fails if this many terms, with coefficients of about this many bits, are not allowed.
    pub fn check_terms(&self, terms: u64, coefficient_bits: u64) -> Result<()> {
        check("the number of terms", terms, self.terms)?;
        self.check_bytes(terms.saturating_mul(coefficient_bits / 8 + 8))
    }

    /// Fails if a result or work array of this size is not allowed.
    pub fn check_bytes(&self, bytes: u64) -> Result<()> {
        check("the number of bytes needed", bytes, self.bytes)
    }

    /// Fails if an expression nested this deeply is not allowed.
    pub fn check_nesting(&self, depth: u64) -> Result<()> {
        check("the depth of nesting", depth, self.nesting)
    }
}
