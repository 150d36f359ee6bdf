//! Number fields against their defining properties, and each algorithm against another.

mod fast_paths;
mod fields;
mod multivariate;
mod numbers;
mod points;
mod univariate;

use monic_dense::DensePoly;
use monic_domains::{QQ, Rational, SeededRng};
use monic_expr::Expr;
use monic_numberfield::{NumberField, NumberFieldElement};

/// Trivial, quadratic, not monic, with a large index, without inert primes, and with a large Galois group.
const MODULI: [&str; 7] =
    ["2*a - 3", "a^2 + 1", "2*a^2 - 3", "a^2 - 5*1031^2", "a^3 - 2", "a^4 - 10*a^2 + 1", "3*a^5 - a - 1"];

fn expr(text: &str) -> Expr {
    text.parse().unwrap()
}

fn named(modulus: &str) -> NumberField {
    NumberField::new(&DensePoly::parse(QQ, "a", modulus).unwrap(), "a").unwrap()
}

fn generated(generators: &[&str]) -> NumberField {
    NumberField::from_generators(&generators.iter().map(|text| expr(text)).collect::<Vec<_>>()).unwrap()
}

fn any_field(rng: &mut SeededRng) -> NumberField {
    named(MODULI[rng.below(MODULI.len() as u64) as usize])
}

fn element(field: &NumberField, bits: u64, rng: &mut SeededRng) -> NumberFieldElement {
    let len = 1 + rng.below(field.degree() as u64);
    let coefficients = (0..len).map(|_| Rational::new(rng.integer(bits), 1 + rng.below(3)).unwrap());
    field.element(&DensePoly::new(QQ, coefficients.collect()))
}
