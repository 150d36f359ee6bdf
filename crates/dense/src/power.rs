//! Powers.

use crate::multiplication::check_size;
use crate::{DenseArithmetic, DensePoly, cutoffs};
use monic_domains::{Result, control};

impl<R: DenseArithmetic> DensePoly<R> {
    /// The power, unless it would pass the limits. 0^0 is 1.
    #[inline(never)]
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let ring = self.ring();
        if self.is_constant() || exponent == 0 {
            return Ok(self.with(vec![ring.checked_pow(&self.coefficient(0), exponent)?]));
        }
        let valuation = self.valuation().unwrap_or(0);
        let (stride, base) = self.shift_right(valuation).deflate();
        control::limits().check_dense_degree((self.len() as u64 - 1).saturating_mul(exponent))?;
        let growth = (base.coefficient_bits() + u64::from(base.len().ilog2())).saturating_sub(1);
        check_size(ring, (base.len() as u64 - 1) * exponent, growth.saturating_mul(exponent))?;
        let is_short = base.len() <= cutoffs::POWER_RECURRENCE_LEN.min(exponent as usize / 2);
        let by_recurrence =
            if is_short && ring.characteristic().is_zero() { base.pow_by_recurrence(exponent)? } else { None };
        let power = match by_recurrence {
            Some(power) => power,
            None if base.is_constant() => base.pow(exponent)?,
            None => base.pow_truncated(exponent, usize::MAX)?,
        };
        Ok(power.inflate(stride)?.shift_left(valuation * exponent as usize))
    }

    /// J. C. P. Miller's recurrence, from `f · g′ = n · f′ · g`. It is `None` if the ring cannot divide.
    fn pow_by_recurrence(&self, exponent: u64) -> Result<Option<Self>> {
        let (ring, f) = (self.ring(), self.coefficients());
        let mut power = vec![ring.checked_pow(&f[0], exponent)?];
        for k in 1..=(f.len() - 1) * exponent as usize {
            control::poll()?;
            let mut sum = ring.zero();
            for i in 1..f.len().min(k + 1) {
                let weight = ring.embed_i64((exponent as i64 + 1) * i as i64 - k as i64);
                ring.add_mul(&mut sum, &ring.mul(&weight, &f[i]), &power[k - i]);
            }
            let Some(next) = ring.exact_div(&sum, &ring.mul(&ring.embed_i64(k as i64), &f[0])) else { return Ok(None) };
            power.push(next);
        }
        Ok(Some(self.with(power)))
    }
}
