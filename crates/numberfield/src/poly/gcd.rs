//! Modular gcds and resultants in one variable (Encarnación, 1995; van Hoeij and Monagan, 2002).

use super::conjugates::Conjugates;
use super::lifting::ElementImages;
use super::quotient::Quotient;
use super::{from_rationals, integral_multiple, out_of_primes, over_rationals};
use crate::{FieldPoly, NumberField, NumberFieldElement as Element};
use monic_dense::{DensePoly, transform_primes};
use monic_domains::{Field, Integer, PrimeField, Result, Ring, control};
use monic_euclid::univariate::{cofactors, resultant, resultant_by_sequence};
use monic_euclid::{DenseGcd, ModularImages};

/// Up to this length of the shorter operand, a remainder sequence beats working modulo primes.
const SEQUENCE_LEN: usize = 3;

/// The gcd and the resultant modulo a prime, unless the prime is bad or a zero divisor turns up.
fn image(f: &FieldPoly, g: &FieldPoly, prime: PrimeField) -> Result<Option<(DensePoly<Quotient>, Vec<u64>)>> {
    control::poll()?;
    let Some(ring) = Quotient::new(f.ring(), prime)? else { return Ok(None) };
    ring.image(f).zip(ring.image(g)).map_or(Ok(None), |(f, g)| ring.euclid(f, g))
}

fn modular_cofactors(f: &FieldPoly, g: &FieldPoly, primes: impl Iterator<Item = PrimeField>) -> Result<[FieldPoly; 3]> {
    let field = f.ring();
    let mut len = usize::MAX;
    let mut images = ElementImages::default();
    for prime in primes {
        let Some((gcd, _)) = image(f, g, prime)?.filter(|(gcd, _)| gcd.len() <= len) else { continue };
        if gcd.is_one() {
            return Ok([FieldPoly::one(field.clone()), f.clone(), g.clone()]);
        }
        // A lower degree shows that all the earlier primes were unlucky.
        let is_new = gcd.len() < len;
        if is_new {
            (len, images) = (gcd.len(), ElementImages::default());
        }
        let candidate = match [f, g].into_iter().find(|operand| is_new && operand.len() == len) {
            Some(operand) => Some(operand.monic()?),
            None => images.push(prime, field.degree(), gcd.coefficients())?.map(|coefficients| f.with(coefficients)),
        };
        if let Some(candidate) = candidate
            && let Some(first) = f.try_exact_div(&candidate)?
            && let Some(second) = g.try_exact_div(&candidate)?
        {
            return Ok([candidate, first, second]);
        }
    }
    Err(out_of_primes())
}

/// The resultant of integral polynomials, from as many primes as Hadamard's bound on its conjugates asks for.
fn modular_resultant(f: &FieldPoly, g: &FieldPoly) -> Result<Element> {
    let field = f.ring();
    let conjugates = Conjugates::new(f.ring())?;
    let largest = |sizes: &[f64]| sizes.iter().copied().fold(0.0, f64::max);
    let row_bits =
        |f: &FieldPoly| conjugates.sizes(f.coefficients()).map(|sizes| largest(&sizes) + (f.len() as f64).log2() / 2.0);
    let mut missing =
        row_bits(f)? * (g.len() - 1) as f64 + row_bits(g)? * (f.len() - 1) as f64 + largest(&conjugates.weights) + 2.0;
    control::limits().check_integer_bits(missing as u64)?;
    let different = field.different();
    let mut images = ModularImages::default();
    for prime in transform_primes() {
        let Some((gcd, value)) = image(f, g, prime)? else { continue };
        let mut residues = gcd.ring().mul(&value, &different.residues(&prime).unwrap_or_default());
        residues.resize(field.degree(), 0);
        images.push(prime, residues);
        missing -= (prime.modulus() as f64).log2();
        if missing < 0.0 {
            return field.div(&Element::new(images.combine()?, Integer::ONE), &different);
        }
    }
    Err(out_of_primes())
}

impl DenseGcd for NumberField {
    fn dense_cofactors(f: &FieldPoly, g: &FieldPoly) -> Result<[FieldPoly; 3]> {
        match over_rationals(f).zip(over_rationals(g)) {
            Some((a, b)) => Ok(cofactors(&a, &b)?.map(|part| from_rationals(&part, f.ring()))),
            None => modular_cofactors(f, g, transform_primes()),
        }
    }

    fn dense_resultant(f: &FieldPoly, g: &FieldPoly) -> Result<Element> {
        if let Some((a, b)) = over_rationals(f).zip(over_rationals(g)) {
            return Ok(resultant(&a, &b)?.into());
        }
        if f.len().min(g.len()) <= SEQUENCE_LEN {
            return resultant_by_sequence(f, g);
        }
        let field = f.ring();
        let a = integral_multiple(f)?;
        let b = integral_multiple(g)?;
        let scale = |original: &FieldPoly, multiple: &FieldPoly, other: &FieldPoly| {
            let ratio = field.div(&original.leading_coefficient(), &multiple.leading_coefficient())?;
            field.checked_pow(&ratio, other.len() as u64 - 1)
        };
        Ok(field.product(vec![modular_resultant(&a, &b)?, scale(f, &a, g)?, scale(g, &b, f)?]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{ZZ, primes};

    #[test]
    fn small_primes_are_bad_unlucky_or_give_zero_divisors() {
        let field = NumberField::new(&DensePoly::parse(ZZ, "a", "a^2 - 2").unwrap(), "a").unwrap();
        let poly = |text: &str| FieldPoly::parse(field.clone(), "x", text).unwrap();
        let common = poly("x^2 + (1000*a/3 + 1/77)*x + 5");
        let f = &common * poly("((a + 3)*x + 1)*(x - a)");
        let g = &common * poly("(x - a - 5*13*19)*(x^2 + (a + 5)*x + 1)");
        assert_eq!(modular_cofactors(&f, &g, primes::starting_at(2)).unwrap()[0], common);
    }
}
