//! The integers modulo n, and the prime fields among them.

mod big;
mod kernels;
mod modulus;
mod word;

pub use big::{BigPrimeField, IntegersMod, Residues};
pub use modulus::WordModulus;
pub use word::{PrimeField, WordIntegersMod, WordResidues};

use crate::{Error, Integer, Result, primes};

/// Up to this size, a modulus that is refused is tested for being a prime power, to point to its field.
const HINTED_BITS: u64 = 1024;

fn check_modulus(modulus: &Integer, must_be_prime: bool) -> Result<()> {
    if *modulus < 2 {
        Err(Error::Domain(format!("a modulus must be at least 2, not {modulus}")))
    } else if must_be_prime && !primes::is_prime(modulus)? {
        let power = if modulus.bit_length() <= HINTED_BITS { primes::as_prime_power(modulus)? } else { None };
        let hint = power
            .map_or(String::new(), |_| format!("; the field of that order is `ExtensionField::with_order({modulus})`"));
        Err(Error::Domain(format!("the integers modulo {modulus} are not a field: {modulus} is not prime{hint}")))
    } else {
        Ok(())
    }
}
