//! Fast products and quotients over ZZ, QQ and Z/n.

use crate::kernel::{self, Costs, DoubleWords, FixedWidth, OneWord, Outcome, Plain, ProductPlan, QuotientPlan, Step};
use crate::kernel::{Terms, ThreeWords, TwoWords};
use crate::{ProductAlgorithm, SparseArithmetic, SparsePoly, division, multiplication, power_recurrence};
use monic_domains::{Integer, IntegerRing, QQ, Rational, RationalField, Residues, Result, Ring};
use monic_domains::{WordIntegersMod, WordResidues, ZZ};

/// Estimated cycles of a dense product, for each coefficient and each 50-bit transform prime.
const TRANSFORM_CYCLES: f64 = 100.0;

/// The bits that a sum of this many values gains.
fn carry_bits(terms: usize) -> u64 {
    u64::from(terms.ilog2()) + 1
}

/// The costs for coefficients of these sizes, whose sums have `sum_bits`.
fn costs(bits: [u64; 2], sum_bits: u64) -> Costs {
    let [short, long] = [bits[0].min(bits[1]), bits[0].max(bits[1])].map(|bits| bits.div_ceil(64) as f64);
    let product = match bits[0].max(bits[1]) {
        ..=63 if sum_bits < 100 => 1.3,
        ..=63 => 1.5 + (sum_bits / 64) as f64,
        64..=126 => 14.0,
        _ => 70.0 + 1.8 * long * short.min((30.0 * short).sqrt()),
    };
    Costs { product, dense_cell: TRANSFORM_CYCLES * sum_bits.div_ceil(49) as f64 }
}

fn fits<K: FixedWidth>(bits: [u64; 2], sum_bits: u64) -> bool {
    bits[0].max(bits[1]) <= K::VALUE_BITS && sum_bits <= K::SUM_BITS
}

fn mul_integers<K: FixedWidth>(kernel: K, plan: &ProductPlan, factors: [&[Integer]; 2]) -> Result<Terms<Integer>> {
    let [a, b] = factors.map(|values| values.iter().filter_map(K::value).collect::<Vec<_>>());
    kernel::multiply(plan, &kernel, &a, &b, |sum| Some(K::to_integer(sum)).filter(|c| !c.is_zero()))
}

/// Divides for as long as the quotient's coefficients fit the kernel.
fn div_integers<K: FixedWidth>(
    kernel: K,
    plan: &QuotientPlan,
    [a, b]: [&[Integer]; 2],
    bits: [u64; 2],
) -> Result<Outcome<Integer>> {
    let room = (K::SUM_BITS - 1).saturating_sub(bits[1] + carry_bits(b.len())).min(K::VALUE_BITS);
    // A coefficient of the dividend is a sum of products, so it may be longer than any of them.
    let least_quotient_bits = bits[0].saturating_sub(bits[1] + carry_bits(b.len()));
    if bits[0] >= K::SUM_BITS || bits[1] > K::VALUE_BITS || least_quotient_bits > room {
        return Ok(Outcome::TooLarge);
    }
    let negated: Vec<_> = b.iter().filter_map(|c| K::value(&-c)).collect();
    let step = |sum| {
        let sum = K::to_integer(sum);
        if sum.is_zero() {
            return Step::Zero;
        }
        let Some(quotient) = sum.exact_div(&b[0]) else { return Step::Inexact };
        K::value(&quotient).filter(|_| quotient.bit_length() <= room).map_or(Step::TooLarge, Step::Quotient)
    };
    Ok(match kernel::divide(plan, &kernel, &negated, |term| K::from_integer(&a[term]), step)? {
        Outcome::Quotient((keys, values)) => {
            Outcome::Quotient((keys, values.into_iter().map(|c| Integer::from(c.into())).collect()))
        }
        Outcome::Inexact => Outcome::Inexact,
        Outcome::TooLarge => Outcome::TooLarge,
    })
}

impl SparseArithmetic for IntegerRing {
    fn pow_sparse(a: &SparsePoly<Self>, exponent: u64) -> Result<Option<SparsePoly<Self>>> {
        power_recurrence::over_integers(a, exponent)
    }

    fn mul_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>, algorithm: ProductAlgorithm) -> Result<SparsePoly<Self>> {
        let bits = [a, b].map(SparsePoly::coefficient_bits);
        let factors = [a, b].map(SparsePoly::coefficients);
        monic_domains::control::limits().check_integer_bits(bits[0] + bits[1])?;
        let sum_bits = bits[0] + bits[1] + carry_bits(a.len().min(b.len()));
        multiplication::multiply(a, b, algorithm, costs(bits, sum_bits), &|plan| {
            if fits::<OneWord>(bits, sum_bits) {
                mul_integers(OneWord, plan, factors)
            } else if fits::<TwoWords>(bits, sum_bits) {
                mul_integers(TwoWords, plan, factors)
            } else if fits::<ThreeWords>(bits, sum_bits) {
                mul_integers(ThreeWords, plan, factors)
            } else if fits::<DoubleWords>(bits, sum_bits) {
                mul_integers(DoubleWords, plan, factors)
            } else {
                kernel::multiply(plan, &Plain(&ZZ), factors[0], factors[1], |sum| (!sum.is_zero()).then_some(sum))
            }
        })
    }

    fn exact_div_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>) -> Result<Option<SparsePoly<Self>>> {
        let operands = [a, b].map(SparsePoly::coefficients);
        if !operands[0][a.len() - 1].is_multiple_of(&operands[1][b.len() - 1]) {
            return Ok(None);
        }
        let Some(plan) = division::plan(a, b) else { return Ok(None) };
        let bits = [a, b].map(SparsePoly::coefficient_bits);
        let mut outcome = div_integers(TwoWords, &plan, operands, bits)?;
        if matches!(outcome, Outcome::TooLarge) {
            outcome = div_integers(ThreeWords, &plan, operands, bits)?;
        }
        if matches!(outcome, Outcome::TooLarge) {
            outcome = div_integers(DoubleWords, &plan, operands, bits)?;
        }
        match outcome {
            Outcome::Quotient(terms) => Ok(Some(a.with(terms))),
            Outcome::Inexact => Ok(None),
            Outcome::TooLarge => {
                // A failing division makes coefficients grow without bound; modulo a prime it fails cheaply.
                let field = monic_domains::PrimeField::new(SIEVE_PRIME)?;
                let f = a.embed_in(&field);
                let g = b.embed_in(&field);
                if !g.is_zero() && f.try_exact_div(&g)?.is_none() {
                    Ok(None)
                } else {
                    division::divide_plainly(&plan, a, b)
                }
            }
        }
    }
}

/// The prime for the quick test of divisibility. Any prime is sound.
const SIEVE_PRIME: u64 = (1 << 31) - 1;

impl SparseArithmetic for RationalField {
    fn pow_sparse(a: &SparsePoly<Self>, exponent: u64) -> Result<Option<SparsePoly<Self>>> {
        power_recurrence::over_rationals(a, exponent)
    }

    fn mul_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>, algorithm: ProductAlgorithm) -> Result<SparsePoly<Self>> {
        let (left, f) = a.clear_denominators();
        let (right, g) = b.clear_denominators();
        f.mul_with(&g, algorithm)?.over_denominator(&(left * right))
    }

    fn exact_div_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>) -> Result<Option<SparsePoly<Self>>> {
        let (top, f) = a.clear_denominators();
        let (bottom, g) = b.clear_denominators();
        let (content, g) = g.primitive()?;
        let factor = Rational::new(bottom, top * content)?;
        Ok(f.try_exact_div(&g)?.map(|quotient| quotient.map(a.ring(), |c| QQ.embed(c) * &factor)))
    }
}

/// The bits of a symmetric residue, and of a sum of this many products and one more residue.
fn residue_bits(modulus: u64, terms: usize) -> ([u64; 2], u64) {
    let bits = u64::from((modulus / 2).ilog2()) + 1;
    ([bits; 2], 2 * bits + carry_bits(terms))
}

fn mul_residues(ring: WordIntegersMod, plan: &ProductPlan, factors: [&[u64]; 2]) -> Result<Terms<u64>> {
    fn by<K: FixedWidth<Value = i64>>(
        kernel: K,
        ring: WordIntegersMod,
        plan: &ProductPlan,
        factors: [&[u64]; 2],
    ) -> Result<Terms<u64>> {
        let [a, b] = factors.map(|values| values.iter().map(|&c| ring.lift_symmetric(c)).collect::<Vec<_>>());
        kernel::multiply(plan, &kernel, &a, &b, |sum| Some(K::residue(sum, ring.arithmetic())).filter(|&c| c != 0))
    }
    match residue_bits(ring.modulus(), factors[0].len().min(factors[1].len())).1 {
        bits if bits <= OneWord::SUM_BITS => by(OneWord, ring, plan, factors),
        bits if bits <= TwoWords::SUM_BITS => by(TwoWords, ring, plan, factors),
        _ => by(ThreeWords, ring, plan, factors),
    }
}

fn div_residues(ring: WordIntegersMod, plan: &QuotientPlan, operands: [&[u64]; 2]) -> Result<Option<Terms<u64>>> {
    fn by<K: FixedWidth<Value = i64>>(
        kernel: K,
        ring: WordIntegersMod,
        plan: &QuotientPlan,
        [a, b]: [&[u64]; 2],
    ) -> Result<Option<Terms<u64>>> {
        let Some(inverse) = ring.unit_inverse(&b[0]) else { return Ok(None) };
        let negated: Vec<_> = b.iter().map(|&c| -ring.lift_symmetric(c)).collect();
        let load = |term: usize| K::from_integer(&ring.lift_symmetric(a[term]).into());
        let step = |sum| match K::residue(sum, ring.arithmetic()) {
            0 => Step::Zero,
            residue => Step::Quotient(ring.lift_symmetric(ring.mul(&residue, &inverse))),
        };
        let Outcome::Quotient((keys, values)) = kernel::divide(plan, &kernel, &negated, load, step)? else {
            return Ok(None);
        };
        Ok(Some((keys, values.into_iter().map(|c| ring.embed_i64(c)).collect())))
    }
    match residue_bits(ring.modulus(), operands[1].len()).1 {
        bits if bits <= TwoWords::SUM_BITS => by(TwoWords, ring, plan, operands),
        _ => by(ThreeWords, ring, plan, operands),
    }
}

impl<const PRIME: bool> SparseArithmetic for WordResidues<PRIME> {
    fn has_zero_divisors(&self) -> bool {
        !PRIME
    }

    fn mul_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>, algorithm: ProductAlgorithm) -> Result<SparsePoly<Self>> {
        let ring = WordIntegersMod::new(a.base().modulus())?;
        let (bits, sum_bits) = residue_bits(ring.modulus(), a.len().min(b.len()));
        let factors = [a, b].map(SparsePoly::coefficients);
        multiplication::multiply(a, b, algorithm, costs(bits, sum_bits), &|plan| mul_residues(ring, plan, factors))
    }

    fn exact_div_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>) -> Result<Option<SparsePoly<Self>>> {
        let Some(plan) = division::plan(a, b) else { return Ok(None) };
        let ring = WordIntegersMod::new(a.base().modulus())?;
        Ok(div_residues(ring, &plan, [a, b].map(SparsePoly::coefficients))?.map(|terms| a.with(terms)))
    }
}

/// The sums of products are left unreduced, so each term of the quotient takes one reduction.
fn div_big_residues(
    modulus: &Integer,
    lead_inverse: &Integer,
    plan: &QuotientPlan,
    [a, b]: [&[Integer]; 2],
) -> Result<Option<Terms<Integer>>> {
    let negated: Vec<_> = b.iter().map(|c| -c).collect();
    let step = |sum: Integer| match sum * lead_inverse % modulus {
        residue if residue.is_zero() => Step::Zero,
        residue => Step::Quotient(residue),
    };
    match kernel::divide(plan, &Plain(&ZZ), &negated, |term| a[term].clone(), step)? {
        Outcome::Quotient(terms) => Ok(Some(terms)),
        _ => Ok(None),
    }
}

impl<const PRIME: bool> SparseArithmetic for Residues<PRIME> {
    fn has_zero_divisors(&self) -> bool {
        !PRIME
    }

    fn mul_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>, algorithm: ProductAlgorithm) -> Result<SparsePoly<Self>> {
        let integers = a.ring().with_base(ZZ);
        let [f, g] = [a, b].map(|f| f.map(&integers, |c| a.base().lift_symmetric(c)));
        Ok(f.mul_with(&g, algorithm)?.map(a.ring(), |c| a.base().embed(c)))
    }

    fn exact_div_sparse(a: &SparsePoly<Self>, b: &SparsePoly<Self>) -> Result<Option<SparsePoly<Self>>> {
        let Some(plan) = division::plan(a, b) else { return Ok(None) };
        let Some(lead_inverse) = a.base().unit_inverse(&b.leading_coefficient()) else { return Ok(None) };
        let operands = [a, b].map(SparsePoly::coefficients);
        Ok(div_big_residues(a.base().modulus(), &lead_inverse, &plan, operands)?.map(|terms| a.with(terms)))
    }
}

impl SparseArithmetic for monic_domains::GaussianIntegers {}

impl SparseArithmetic for monic_domains::GaussianRationals {}

impl SparseArithmetic for monic_domains::RealField {}

impl SparseArithmetic for monic_domains::ComplexField {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SparsePolyRing;
    use monic_domains::{Error, PrimeField};

    #[test]
    fn dense_products_go_to_one_variable_and_sparse_ones_are_merged() {
        let ring = SparsePolyRing::new(PrimeField::new(65521).unwrap(), &["x", "y"]).unwrap();
        let is_merged = |text: &str| {
            let f = ring.parse(text).unwrap();
            let refuse = |_: &ProductPlan| Err(Error::DivisionByZero);
            multiplication::multiply(&f, &f, ProductAlgorithm::Automatic, costs([16, 16], 44), &refuse).is_err()
        };
        assert!(!is_merged("(x + 1)^60*(y + 1)^60"));
        assert!(is_merged("(x^50 + y^47 + x*y + 1)^12"));
    }
}
