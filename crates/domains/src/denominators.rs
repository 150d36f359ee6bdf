//! From integers over one denominator to fractions in lowest terms, without a long gcd for each.

use crate::{Integer, Rational, RationalField, WordModulus, control, primes};
use std::num::NonZeroU64;

/// From this size of a denominator, a product modulo it is much cheaper than a gcd with it.
const LONG_GCD_BITS: u64 = 512;
/// Powers of up to this many bits cost no more to divide by than smaller ones.
const WORD_BITS: u64 = 60;
/// From this many numerators, it pays to look for small primes in their denominator.
const TRIAL_NUMERATORS: usize = 64;
/// The primes below this are tried.
const TRIAL_BOUND: u64 = 1 << 10;
/// In a longer denominator the small primes mostly have powers beyond a word.
const TRIAL_BITS: u64 = 1 << 13;
/// Numerators that share one gcd.
const BATCH_LEN: usize = 64;
/// From this size of a denominator, reducing one fraction is worth a look at the deadline.
const CHECKPOINT_BITS: u64 = 1 << 13;

fn heed_deadline(denom: &Integer) {
    if denom.bit_length() >= CHECKPOINT_BITS {
        control::checkpoint();
    }
}

/// The fraction, given the gcd of its parts.
fn cancel(numer: Integer, denom: &Integer, common: &Integer) -> Rational {
    if common.is_one() {
        return Rational::from_coprime(numer, denom.clone());
    }
    Rational::from_coprime(numer.div_by_factor(common), denom.div_by_factor(common))
}

impl Rational {
    /// `numer / denom`, where every prime factor of `denom` divides `support`. Neither of those two is 0.
    ///
    /// If the support and the part that cancels are short, the cost is linear.
    #[doc(hidden)]
    pub fn with_support(mut numer: Integer, mut denom: Integer, support: &Integer) -> Self {
        if numer.is_zero() {
            return Self::ZERO;
        }
        heed_deadline(&denom);
        if 4 * support.bit_length() >= denom.bit_length() {
            let common = numer.gcd(&denom);
            return cancel(numer, &denom, &common);
        }
        let twos = numer.trailing_zeros().min(denom.trailing_zeros()).unwrap_or(0);
        if twos > 0 {
            numer >>= twos;
            denom >>= twos;
        }
        let mut suspects = support.clone();
        loop {
            let common = suspects.gcd(&numer).gcd(&denom);
            if common.is_one() {
                return Self::from_coprime(numer, denom);
            }
            numer = numer.div_by_factor(&common);
            denom = denom.div_by_factor(&common);
            // Only these primes can cancel again. Higher powers of them keep the number of rounds logarithmic.
            suspects = common.pow((WORD_BITS / common.bit_length()).max(2) as u32);
        }
    }
}

/// A factor of a denominator that fits a word, and is coprime to the rest of it.
struct SmoothPart {
    modulus: WordModulus,
    /// Its primes, with their exponents.
    factors: Vec<(u64, u32)>,
}

impl SmoothPart {
    /// The parts of a denominator, and what they leave of it.
    fn split(denom: &Integer) -> (Vec<Self>, Integer) {
        let mut groups: Vec<(u64, Vec<(u64, u32)>)> = Vec::new();
        for field in primes::below(TRIAL_BOUND).filter(|field| field.arithmetic().reduce_integer(denom) == 0) {
            let p = field.modulus();
            let widest = p.pow((1u64 << WORD_BITS).ilog(p));
            let Some(power) = denom.gcd(&widest.into()).to_u64().filter(|&power| power < widest) else { continue };
            match groups.last_mut() {
                Some((product, factors)) if product.saturating_mul(power) >> WORD_BITS == 0 => {
                    *product *= power;
                    factors.push((p, power.ilog(p)));
                }
                _ => groups.push((power, vec![(p, power.ilog(p))])),
            }
        }
        let smooth: Integer = groups.iter().map(|(product, _)| Integer::from(*product)).product();
        let part = |(product, factors)| Some(Self { modulus: WordModulus::new(NonZeroU64::new(product)?), factors });
        (groups.into_iter().filter_map(part).collect(), denom.div_by_factor(&smooth))
    }

    fn gcd(&self, numer: &Integer) -> u64 {
        let residue = self.modulus.reduce_integer(numer);
        let mut common = 1;
        for &(p, exponent) in &self.factors {
            let mut power = 1;
            for _ in 0..exponent {
                if !residue.is_multiple_of(power * p) {
                    break;
                }
                power *= p;
            }
            common *= power;
        }
        common
    }
}

impl RationalField {
    /// Each numerator over a denominator that is not 0.
    ///
    /// Small primes are tried one by one. What else cancels from a numerator also divides their product, so one long gcd serves a whole batch.
    #[doc(hidden)]
    pub fn over_denominator(&self, numerators: Vec<Integer>, denom: &Integer) -> Vec<Rational> {
        let is_worth_trial = numerators.len() >= TRIAL_NUMERATORS && (64..=TRIAL_BITS).contains(&denom.bit_length());
        let (parts, rough) = if is_worth_trial { SmoothPart::split(denom) } else { (Vec::new(), denom.clone()) };
        let mut fractions = Vec::with_capacity(numerators.len());
        let mut numerators = numerators.into_iter();
        // Batches start short, and grow for as long as little cancels.
        let mut batch_len = 1;
        while numerators.len() > 0 {
            let batch = &numerators.as_slice()[..batch_len.min(numerators.len())];
            let shared = (batch.len() > 1).then(|| shared_part(batch, &rough));
            let mut cancelled_bits = 0;
            for numer in numerators.by_ref().take(batch_len) {
                if numer.is_zero() {
                    fractions.push(Rational::ZERO);
                    continue;
                }
                let candidates = shared.as_ref().unwrap_or(&rough);
                heed_deadline(candidates);
                let mut common = numer.gcd(candidates);
                cancelled_bits += common.bit_length();
                for part in &parts {
                    common *= Integer::from(part.gcd(&numer));
                }
                fractions.push(cancel(numer, denom, &common));
            }
            let is_worthwhile = rough.bit_length() >= LONG_GCD_BITS && 8 * cancelled_bits < rough.bit_length();
            batch_len = if is_worthwhile { BATCH_LEN.min(2 * batch_len) } else { (batch_len / 2).max(1) };
        }
        fractions
    }
}

/// The gcd of the denominator and the product of the non-zero numerators.
fn shared_part(numerators: &[Integer], denom: &Integer) -> Integer {
    let mut product = Integer::ONE;
    for numer in numerators.iter().filter(|numer| !numer.is_zero()) {
        heed_deadline(denom);
        product *= numer;
        product %= denom;
    }
    product.gcd(denom)
}
