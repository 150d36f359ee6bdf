//! Proving `g(x^p)` irreducible without factoring it.
//!
//! For an irreducible `g` and a prime `p`, `g(x^p)` splits only if a root of `g` is a p-th power in its own field
//! (Capelli). A power stays one modulo every prime `q`. So one simple root modulo `q` that is no p-th power is a proof.

use crate::IntegerPoly as Poly;
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{PrimeField, Result, control, primes};

/// Primes that are tried whatever the alternative costs.
const QUICK_PRIMES: usize = 6;
/// After this many primes whose roots are all powers, the root almost certainly is one.
const CONVINCING_PRIMES: usize = 12;
/// One prime takes about this many steps times the square of the degree.
const PRIME_COST: f64 = 6.0;

/// The search for a prime at which a root of `g` is no p-th power.
pub(super) struct PowerTest<'a> {
    g: &'a Poly,
    p: u64,
    /// All primes below this were tried.
    next: u64,
    primes_with_roots: usize,
}

impl<'a> PowerTest<'a> {
    /// `g` is irreducible and has a constant term.
    pub fn new(g: &'a Poly, p: u64) -> Self {
        Self { g, p, next: 3, primes_with_roots: 0 }
    }

    /// Whether the norm or a few primes show that the root is no power.
    pub fn refutes_quickly(&mut self) -> Result<bool> {
        Ok(!self.norm_is_power() || self.try_primes(QUICK_PRIMES)?)
    }

    /// Whether about this many more steps show it. As few as one prime in `deg g` may give `g` a root at all.
    pub fn refutes_within(&mut self, steps: f64) -> Result<bool> {
        let prime_steps = PRIME_COST * (self.g.len() as f64).powi(2);
        self.try_primes((steps / prime_steps) as usize)
    }

    fn norm_is_power(&self) -> bool {
        let constant = self.g.coefficient(0);
        let numerator = if self.g.len().is_multiple_of(2) { -constant } else { constant };
        let denominator = self.g.leading_coefficient();
        let common = numerator.gcd(&denominator);
        [numerator, denominator].iter().all(|part| (part / &common).exact_root(self.p as u32).is_some())
    }

    fn try_primes(&mut self, count: usize) -> Result<bool> {
        let p = self.p;
        // Modulo other primes, every residue is a p-th power.
        for field in primes::starting_at(self.next).filter(|field| field.modulus() % p == 1).take(count) {
            control::poll()?;
            if self.primes_with_roots >= CONVINCING_PRIMES {
                break;
            } else if self.has_root_that_is_no_power(field)? {
                return Ok(true);
            }
            self.next = field.modulus() + 1;
        }
        Ok(false)
    }

    fn has_root_that_is_no_power(&mut self, field: PrimeField) -> Result<bool> {
        let image = self.g.embed_in(&field);
        if image.len() < self.g.len() {
            return Ok(false);
        }
        let modulus = PolyModulus::new(&image)?;
        let one = DensePoly::one(field);
        // At a non-zero residue, this is a p-th root of unity, and it is 1 exactly at the p-th powers (Euler).
        let character = modulus.pow(&DensePoly::variable(field), &(field.modulus() / self.p).into())?;
        let roots = monic_galois::gcd(&(modulus.pow(&character, &self.p.into())? - &one), &image)?;
        if roots.is_one() {
            return Ok(false);
        }
        let simple_roots = roots.quo(&monic_galois::gcd(&roots, &image.derivative())?)?;
        self.primes_with_roots += usize::from(!simple_roots.is_one());
        Ok(!(character - one).rem(&simple_roots)?.is_zero())
    }
}
