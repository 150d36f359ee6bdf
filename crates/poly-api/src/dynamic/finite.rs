//! Finite fields with elements on the heap: those of big primes, and GF(p^n).
//!
//! Their arithmetic dwarfs the cost of a tag, so their algorithms run on [`Dynamic`] itself and are compiled once.
//! Only a finite field may be passed to the methods here.

use super::algorithms::{typed_dense, untyped_dense};
use super::{Dense, Dynamic, Held, Value};
use monic_domains::{FiniteField, Integer, Result, SeededRng};
use monic_galois::{BinaryPoly, GaloisField, packed};

macro_rules! each_field {
    ($dynamic:expr, $field:ident => $body:expr) => {
        dispatch!($dynamic, finite_fields, $field => $body, else unreachable!("the ring is no finite field"))
    };
}

impl Dynamic {
    pub(super) fn is_wide_finite_field(&self) -> bool {
        matches!(self, Self::BigPrime(_) | Self::Extension(_) | Self::BigExtension(_))
    }
}

impl FiniteField for Dynamic {
    fn extension_degree(&self) -> usize {
        each_field!(self, field => field.extension_degree())
    }

    fn random_element(&self, rng: &mut SeededRng) -> Value {
        each_field!(self, field => field.random_element(rng).wrap())
    }

    fn nth_element(&self, index: u64) -> Value {
        each_field!(self, field => field.nth_element(index).wrap())
    }

    fn pth_root(&self, a: &Value) -> Value {
        each_field!(self, field => field.pth_root(Held::peel(a)).wrap())
    }
}

impl GaloisField for Dynamic {
    fn index_of(&self, a: &Value) -> Integer {
        each_field!(self, field => field.index_of(Held::peel(a)))
    }

    fn defining_polynomial(&self) -> Vec<Integer> {
        each_field!(self, field => field.defining_polynomial())
    }

    fn has_slow_elements(&self) -> bool {
        matches!(self, Self::Extension(_))
    }

    fn element_of_bits(&self, bits: &BinaryPoly) -> Value {
        each_field!(self, field => field.element_of_bits(bits).wrap())
    }

    fn poly_gcd(f: &Dense, g: &Dense) -> Result<Dense> {
        let Self::BigPrime(field) = f.ring() else { return packed::gcd(f, g) };
        Ok(untyped_dense(f.ring(), GaloisField::poly_gcd(&typed_dense(field, f), &typed_dense(field, g))?))
    }

    fn factor_square_free(f: &Dense) -> Result<Vec<Dense>> {
        let Self::BigPrime(field) = f.ring() else { return packed::factor_square_free(f) };
        let factors = GaloisField::factor_square_free(&typed_dense(field, f))?;
        Ok(factors.into_iter().map(|factor| untyped_dense(f.ring(), factor)).collect())
    }
}
