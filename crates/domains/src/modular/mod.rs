//! The integers modulo n, and the prime fields among them.

mod big;
mod kernels;
mod modulus;
mod word;

pub use big::{BigPrimeField, IntegersMod, Residues};
pub use modulus::WordModulus;
pub use word::{PrimeField, WordIntegersMod, WordResidues};

use crate::{Error, Integer, Result, primes};

fn check_modulus(modulus: &Integer, must_be_prime: bool) -> Result<()> {
    if *modulus < 2 {
        Err(Error::Domain(format!("a modulus must be at least 2, not {modulus}")))
    } else if must_be_prime && !primes::is_prime(modulus)? {
        Err(Error::Domain(format!("the integers modulo {modulus} are not a field: {modulus} is not prime")))
    } else {
        Ok(())
    }
}
