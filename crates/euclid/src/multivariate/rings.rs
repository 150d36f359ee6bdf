//! The choice of algorithm for each coefficient ring.

use super::modular::{Interpolation, ManyPrimes};
use super::reduction::{Triple, reduce};
use super::traits::{SparseGcd, by_subresultants};
use super::{GcdAlgorithm, resultant, square_free};
use crate::interpolation::ImageField;
use monic_domains::{
    BigPrimeField, FiniteField, IntegerRing, PrimeField, QQ, RationalField, Result, SeededRng, control,
};
use monic_galois::{Embedding, ExtensionField, PrimeOrderField, SmallField};
use monic_sparse::SparsePoly;

/// Unlucky attempts before the subresultant sequence takes over.
const ATTEMPTS: u64 = 14;
/// A first attempt needs a field of this many bits. Each failure asks for `BITS_PER_ATTEMPT` more.
const FIRST_ORDER_BITS: f64 = 8.0;
const BITS_PER_ATTEMPT: f64 = 2.5;
/// Once an extension is needed, this many more bits make failures rare.
const SPARE_BITS: f64 = 2.0;
/// Up to this many terms, a gcd costs less than the tables of an extension.
const SMALL_TERMS: usize = 400;
/// Small operands get this many attempts in their own field, if it has this many points for each degree.
const OWN_FIELD_ATTEMPTS: u64 = 3;
const POINTS_PER_DEGREE: f64 = 1.5;
/// Terms in the operands from which one-word elements of GF(p^n) repay their tables.
const ONE_WORD_TERMS: usize = 60;

/// Whether the degrees and leading coefficients are those of a common divisor and its two cofactors.
fn splits<R: SparseGcd>([gcd, cofactors @ ..]: &Triple<R>, operands: [&SparsePoly<R>; 2]) -> bool {
    cofactors.iter().zip(operands).all(|(cofactor, f)| {
        let degrees = gcd.degrees().into_iter().zip(cofactor.degrees()).map(|(a, b)| a + b);
        let lead = f.base().mul(&gcd.leading_coefficient(), &cofactor.leading_coefficient());
        degrees.eq(f.degrees()) && lead == f.leading_coefficient()
    })
}

fn with_retries<R: SparseGcd>(
    [f, g]: [&SparsePoly<R>; 2],
    algorithm: GcdAlgorithm,
    attempt: impl Fn(u64) -> Result<Option<Triple<R>>>,
) -> Result<Triple<R>> {
    let attempts = if algorithm == GcdAlgorithm::Subresultant { 0 } else { ATTEMPTS };
    for number in 0..attempts {
        if let Some(found) = attempt(number)? {
            debug_assert!(splits(&found, [f, g]), "the gcd times each cofactor is an operand");
            return Ok(found);
        }
        control::report("gcd by interpolation", &[("failed attempts", number + 1)])?;
    }
    control::report("gcd by subresultants", &[("terms", (f.len() + g.len()) as u64)])?;
    by_subresultants(f, g)
}

impl SparseGcd for IntegerRing {
    // A default is compiled again in each crate that calls it, and this copy only here.
    fn sparse_square_free(f: &SparsePoly<Self>) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        square_free::split(f)
    }

    fn sparse_cofactors(f: &SparsePoly<Self>, g: &SparsePoly<Self>, algorithm: GcdAlgorithm) -> Result<Triple<Self>> {
        with_retries([f, g], algorithm, |attempt| reduce(f, g, &mut ManyPrimes::new(algorithm, attempt)))
    }

    fn sparse_resultant(f: &SparsePoly<Self>, g: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
        resultant::over_integers(f, g)
    }
}

impl SparseGcd for monic_domains::GaussianIntegers {}

impl SparseGcd for monic_domains::GaussianRationals {}

impl SparseGcd for RationalField {
    fn sparse_cofactors(f: &SparsePoly<Self>, g: &SparsePoly<Self>, algorithm: GcdAlgorithm) -> Result<Triple<Self>> {
        let (a, f) = f.clear_denominators();
        let (b, g) = g.clear_denominators();
        let [h, f, g] = IntegerRing::sparse_cofactors(&f, &g, algorithm)?;
        let lead = h.leading_coefficient();
        Ok([h.over_denominator(&lead)?, f.scale(&lead).over_denominator(&a)?, g.scale(&lead).over_denominator(&b)?])
    }

    fn sparse_resultant(f: &SparsePoly<Self>, g: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
        let (a, f) = f.clear_denominators();
        let (b, g) = g.clear_denominators();
        IntegerRing::sparse_resultant(&f, &g)?
            .over_denominator(&(a.checked_pow(g.degrees()[0])? * b.checked_pow(f.degrees()[0])?))
    }

    fn sparse_square_free(f: &SparsePoly<Self>) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        Ok(IntegerRing::sparse_square_free(&f.clear_denominators().1)?
            .into_iter()
            .map(|(part, k)| (part.embed_in(&QQ), k))
            .collect())
    }
}

/// Whether an attempt in the operands' own field has a fair chance, though the field is small.
fn suits_own_field<F: ImageField>(f: &SparsePoly<F>, g: &SparsePoly<F>) -> bool {
    let degree = f.degrees().into_iter().chain(g.degrees()).max().unwrap_or(0);
    let points = POINTS_PER_DEGREE * (degree as f64 + 2.0);
    f.base().order().log2() >= points.log2()
}

/// The gcd and cofactors over a finite field, by way of an extension if it has too few points.
#[inline(never)]
pub fn over_finite_field<F: ImageField + SparseGcd>(
    f: &SparsePoly<F>,
    g: &SparsePoly<F>,
    algorithm: GcdAlgorithm,
) -> Result<Triple<F>> {
    let field = f.base();
    let variables = || f.degrees().iter().zip(g.degrees()).filter(|(a, b)| **a > 0 || *b > 0).count();
    let is_small = f.len() + g.len() <= SMALL_TERMS;
    let spare_bits = if is_small { 0.0 } else { SPARE_BITS };
    with_retries([f, g], algorithm, |attempt| {
        let mut engine = Interpolation { algorithm, rng: SeededRng::new(attempt) };
        // The first attempt in a large field needs no look at the degrees.
        let may_lack_points = attempt > 0 || field.order().log2() < FIRST_ORDER_BITS;
        let own_attempts = if may_lack_points && is_small && suits_own_field(f, g) { OWN_FIELD_ATTEMPTS } else { 0 };
        let bits = FIRST_ORDER_BITS + BITS_PER_ATTEMPT * attempt.saturating_sub(own_attempts) as f64;
        let needs_points = attempt >= own_attempts && field.order().log2() < bits;
        let wants_words = field.has_slow_elements() && f.len() + g.len() >= ONE_WORD_TERMS;
        let embedding = if (needs_points || wants_words) && f.len().min(g.len()) > 1 && variables() > 1 {
            if needs_points { Embedding::with_order_bits(field, bits + spare_bits)? } else { Embedding::new(field, 1)? }
        } else {
            None
        };
        let Some(embedding) = embedding else { return reduce(f, g, &mut engine) };
        let found = reduce(&embedding.apply_sparse(f), &embedding.apply_sparse(g), &mut engine)?;
        let Some([h, a, b]) = found else { return Ok(None) };
        // The monic gcd does not depend on the field.
        let lead = h.leading_coefficient();
        Ok(Some([h.monic()?, a.scale(&lead), b.scale(&lead)].map(|h| embedding.restrict_sparse(&h))))
    })
}

macro_rules! finite_fields {
    ($($(#[$hint:meta])? [$($generics:tt)*] $field:ty),*) => {$(
        impl<$($generics)*> SparseGcd for $field {
            $(#[$hint])?
            fn sparse_cofactors(f: &SparsePoly<Self>, g: &SparsePoly<Self>, algorithm: GcdAlgorithm) -> Result<Triple<Self>> {
                over_finite_field(f, g, algorithm)
            }

            $(#[$hint])?
            fn sparse_resultant(f: &SparsePoly<Self>, g: &SparsePoly<Self>) -> Result<SparsePoly<Self>> {
                resultant::over_finite_field(f, g)
            }

            $(#[$hint])?
            fn sparse_square_free(f: &SparsePoly<Self>) -> Result<Vec<(SparsePoly<Self>, u64)>> {
                square_free::split(f)
            }

            fn coefficient_pth_root(&self, a: &Self::Element) -> Option<Self::Element> {
                Some(self.pth_root(a))
            }
        }
    )*};
}
// With `inline`, the code for big primes is only compiled in a crate that uses it.
finite_fields!([] PrimeField, #[inline] [] BigPrimeField, [] SmallField, [F: PrimeOrderField] ExtensionField<F>);
