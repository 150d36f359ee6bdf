//! Modular gcds and resultants in one variable (Encarnación, 1995; van Hoeij and Monagan, 2002).

use super::conjugates::Conjugates;
use super::lifting::ElementImages;
use super::quotient::EuclidImage;
use super::{from_rationals, integral_multiple, over_rationals};
use crate::{FieldPoly, NumberField, NumberFieldElement as Element};
use monic_dense::transform_primes;
use monic_domains::{Field, Integer, PrimeField, Result, Ring};
use monic_euclid::DenseGcd;
use monic_euclid::modular::{Schedule, Step, Unlucky, integers_up_to_bound, until_settled};
use monic_euclid::univariate::{cofactors, resultant, resultant_by_sequence};

/// Up to this length of the shorter operand, a remainder sequence beats working modulo primes.
const SEQUENCE_LEN: usize = 3;
/// Products of words, over all primes, from which threads pay for a resultant.
const PARALLEL_PRODUCTS: f64 = 2e6;

fn modular_cofactors(f: &FieldPoly, g: &FieldPoly, primes: impl Iterator<Item = PrimeField>) -> Result<[FieldPoly; 3]> {
    let field = f.ring();
    let mut len = usize::MAX;
    let mut images = ElementImages::default();
    let found = until_settled(primes, |prime| {
        let gcd = match EuclidImage::new(f, g, prime)? {
            Ok(image) if image.gcd.len() > len => return Ok(Step::Skip(Unlucky::GcdTooLarge)),
            Ok(image) => image.gcd,
            Err(reason) => return Ok(Step::Skip(reason)),
        };
        if gcd.is_one() {
            return Ok(Step::Done([FieldPoly::one(field.clone()), f.clone(), g.clone()]));
        }
        // A lower degree shows that all the earlier primes were unlucky.
        let is_new = gcd.len() < len;
        if is_new {
            len = gcd.len();
            images = ElementImages::default();
        }
        let candidate = match [f, g].into_iter().find(|operand| is_new && operand.len() == len) {
            Some(operand) => Some(operand.monic()?),
            None => images.push(prime, field.degree(), gcd.coefficients())?.map(|coefficients| f.with(coefficients)),
        };
        if let Some(candidate) = candidate
            && let Some(first) = f.try_exact_div(&candidate)?
            && let Some(second) = g.try_exact_div(&candidate)?
        {
            return Ok(Step::Done([candidate, first, second]));
        }
        Ok(Step::More)
    });
    found?.map_err(Unlucky::into_error)
}

/// The resultant of integral polynomials, from as many primes as Hadamard's bound on its conjugates asks for.
fn modular_resultant(f: &FieldPoly, g: &FieldPoly) -> Result<Element> {
    let field = f.ring();
    let conjugates = Conjugates::new(f.ring())?;
    let largest = |sizes: &[f64]| sizes.iter().copied().fold(0.0, f64::max);
    let row_bits =
        |f: &FieldPoly| conjugates.sizes(f.coefficients()).map(|sizes| largest(&sizes) + (f.len() as f64).log2() / 2.0);
    let bits =
        row_bits(f)? * (g.len() - 1) as f64 + row_bits(g)? * (f.len() - 1) as f64 + largest(&conjugates.weights) + 1.0;
    // Times the different, an algebraic integer has integer coordinates.
    let different = field.different();
    let scaled = |image: EuclidImage| {
        let ring = image.gcd.ring();
        let mut residues = ring.mul(&image.resultant, &different.residues(ring.base()).unwrap_or_default());
        residues.resize(field.degree(), 0);
        residues
    };
    let image = |&prime: &PrimeField| Ok(EuclidImage::new(f, g, prime)?.map(scaled));
    let schedule = Schedule::all_at_once(PARALLEL_PRODUCTS / (f.len() * g.len() * field.degree().pow(2)) as f64);
    let coordinates =
        integers_up_to_bound(bits, &mut transform_primes(), schedule, &|primes| primes.iter().map(image).collect())?;
    field.div(&Element::new(coordinates, Integer::ONE), &different)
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
    use monic_dense::DensePoly;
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
