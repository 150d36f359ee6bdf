//! The choice of algorithm for each coefficient ring.

use super::cofactors::{Triple, with_cofactors};
use super::identity::Identity;
use super::traits::{DenseGcd, with_second_cofactor};
use super::{modular, sequences, yun};
use monic_dense::{DensePoly, Factorization};
use monic_domains::{BigPrimeField, IntegerRing, PrimeField, Rational, RationalField, Result};
use monic_galois::{ExtensionField, GaloisField, PrimeOrderField, SmallField};

/// Up to this many bits in a polynomial, one integer gcd beats the set-up of the modular method.
const HEURISTIC_BITS: u64 = 3000;
/// Up to this length, too few coefficients share the cost of each prime, and an integer gcd wins at every size.
const HEURISTIC_LEN: u64 = 5;
/// From this size of the coefficients, reducing them modulo each prime costs more than a subquadratic integer gcd.
const HEURISTIC_HUGE_BITS: u64 = 1 << 19;
/// Up to this length of the shorter operand, a remainder sequence beats working modulo primes.
const SEQUENCE_LEN: usize = 7;
/// With this many bits in the coefficients for each unit of that length, it does too: its cost is quasi-linear in them.
const SEQUENCE_BITS_PER_TERM: u64 = 8000;
/// It also does when the longer has this many times the square of that length, as every prime must reduce it.
const UNBALANCED_RATIO: usize = 4;

impl DenseGcd for IntegerRing {
    // A default is compiled again in each crate that calls it, and this copy only here.
    fn dense_square_free(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>> {
        yun::square_free(f, Self::dense_cofactors)
    }

    fn dense_cofactors(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<Triple> {
        let len = f.len().max(g.len()) as u64;
        let bits = f.coefficient_bits().min(g.coefficient_bits());
        let is_tiny = len * (bits + 8) <= HEURISTIC_BITS;
        let is_narrow = len <= HEURISTIC_LEN || bits >= HEURISTIC_HUGE_BITS;
        if (is_tiny || is_narrow && !modular::have_coprime_image(f, g)?)
            && let Some(found) = super::heuristic_cofactors(f, g)?
        {
            return Ok(found);
        }
        super::modular_cofactors(f, g)
    }

    fn dense_resultant(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<Self::Element> {
        let short = f.len().min(g.len());
        let long = f.len().max(g.len());
        let is_wide = f.coefficient_bits().min(g.coefficient_bits()) >= short as u64 * SEQUENCE_BITS_PER_TERM;
        if short <= SEQUENCE_LEN || is_wide || UNBALANCED_RATIO * short * short <= long {
            return sequences::resultant_by_sequence(f, g);
        }
        let (a, f) = f.primitive()?;
        let (b, g) = g.primitive()?;
        Ok(modular::resultant(&f, &g)? * a.checked_pow(g.len() as u64 - 1)? * b.checked_pow(f.len() as u64 - 1)?)
    }
}

impl DenseGcd for RationalField {
    fn dense_cofactors(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 3]> {
        let (a, f) = f.clear_denominators();
        let (b, g) = g.clear_denominators();
        let [h, f, g] = IntegerRing::dense_cofactors(&f, &g)?;
        let lead = h.leading_coefficient();
        Ok([h.over_denominator(&lead)?, f.scale(&lead).over_denominator(&a)?, g.scale(&lead).over_denominator(&b)?])
    }

    fn dense_resultant(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<Rational> {
        let (a, f) = f.clear_denominators();
        let (b, g) = g.clear_denominators();
        Rational::new(
            IntegerRing::dense_resultant(&f, &g)?,
            a.checked_pow(g.len() as u64 - 1)? * b.checked_pow(f.len() as u64 - 1)?,
        )
    }

    fn dense_half_gcdex(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 2]> {
        match Identity::new(f, g)? {
            Some(identity) => Ok([identity.first_cofactor()?, identity.gcd()?]),
            None => monic_galois::half_gcdex(f, g),
        }
    }

    fn dense_gcdex(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 3]> {
        match Identity::new(f, g)? {
            Some(identity) => Ok([identity.first_cofactor()?, identity.second_cofactor()?, identity.gcd()?]),
            None => with_second_cofactor(f, g),
        }
    }
}

impl DenseGcd for monic_domains::GaussianIntegers {}

impl DenseGcd for monic_domains::GaussianRationals {}

macro_rules! finite_fields {
    ($([$($generics:tt)*] $field:ty),*) => {$(
        impl<$($generics)*> DenseGcd for $field {
            fn dense_cofactors(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<[DensePoly<Self>; 3]> {
                with_cofactors(Self::poly_gcd(f, g)?, f, g)
            }

            fn dense_gcd(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<DensePoly<Self>> {
                Self::poly_gcd(f, g)
            }

            fn dense_resultant(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<Self::Element> {
                monic_galois::resultant(f, g)
            }

            fn dense_square_free(f: &DensePoly<Self>) -> Result<Factorization<Self::Element, DensePoly<Self>>> {
                monic_galois::square_free(f)
            }
        }
    )*};
}
finite_fields!([] PrimeField, [] BigPrimeField, [] SmallField, [F: PrimeOrderField] ExtensionField<F>);
