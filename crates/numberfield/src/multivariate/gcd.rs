//! Modular gcds, verified by trial division, and resultants.

use super::Poly;
use super::images::{FIRST_PRIME, IdealImages, integral_lead, reduce};
use super::norm::{absorb_generator, expose_generator};
use crate::NumberField;
use crate::poly::local::PrimeIdeals;
use monic_domains::{Rational, Result, Ring};
use monic_euclid::modular::{Step, Unlucky, until_settled};
use monic_euclid::multivariate::{GcdAlgorithm, cofactors_with, resultant};
use monic_euclid::{SparseGcd, univariate};
use monic_sparse::SparsePoly;

fn modular_cofactors(f: &Poly, g: &Poly, algorithm: GcdAlgorithm, first_prime: u64) -> Result<[Poly; 3]> {
    let mut ideals = PrimeIdeals::new(f.base(), first_prime);
    let mut lifting: Option<(Option<Vec<u64>>, IdealImages)> = None;
    let found = until_settled(0.., |index| {
        let ideal = ideals.get(index)?;
        let Some((a, b)) = reduce(f, ideal).zip(reduce(g, ideal)) else { return Ok(Step::Skip(Unlucky::BadReduction)) };
        let [gcd, first, second] = cofactors_with(&a, &b, algorithm)?;
        if gcd.is_one() {
            return Ok(Step::Done([f.ring().one(), f.clone(), g.clone()]));
        }
        // An unlucky ideal gives a proper multiple of the gcd, which has a larger leading monomial.
        let monomial = gcd.leading_exponents();
        let candidate = if first.is_constant() || second.is_constant() {
            Some(if first.is_constant() { f } else { g }.monic()?)
        } else if gcd.len() == 1 {
            Some(gcd.map(f.ring(), |_| f.base().one()))
        } else {
            let (least, images) = match lifting.take().filter(|(least, _)| *least <= monomial) {
                Some(kept) => lifting.insert(kept),
                None => {
                    let leads = [integral_lead(f)?, integral_lead(g)?];
                    let smaller = usize::from(f.base().size_bits(&leads[1]) < f.base().size_bits(&leads[0]));
                    lifting.insert((monomial.clone(), IdealImages::new(f.ring(), &leads[smaller])?))
                }
            };
            if *least != monomial {
                return Ok(Step::Skip(Unlucky::GcdTooLarge));
            }
            images.push(ideal, &[gcd])?.and_then(|mut found| found.pop())
        };
        if let Some(candidate) = candidate.filter(|candidate| candidate.leading_exponents() == monomial)
            && let Some(first) = f.try_exact_div(&candidate)?
            && let Some(second) = g.try_exact_div(&candidate)?
        {
            return Ok(Step::Done([candidate, first, second]));
        }
        Ok(Step::More)
    });
    found?.map_err(Unlucky::into_error)
}

impl SparseGcd for NumberField {
    fn sparse_cofactors(f: &Poly, g: &Poly, algorithm: GcdAlgorithm) -> Result<[Poly; 3]> {
        let left = f.degrees();
        let right = g.degrees();
        let variables: Vec<usize> = (0..left.len()).filter(|&i| left[i] > 0 || right[i] > 0).collect();
        match variables[..] {
            [only] if f.len().min(g.len()) > 1 => {
                let parts = univariate::cofactors(&f.to_dense(only)?, &g.to_dense(only)?)?;
                let [gcd, first, second] = parts.map(|part| SparsePoly::from_dense(f.ring(), only, &part));
                Ok([gcd?, first?, second?])
            }
            _ if f.is_constant() || g.is_constant() => Ok([f.ring().one(), f.clone(), g.clone()]),
            _ => modular_cofactors(f, g, algorithm, FIRST_PRIME),
        }
    }

    fn sparse_resultant(f: &Poly, g: &Poly) -> Result<Poly> {
        let (left, a) = expose_generator(f)?;
        let (right, b) = expose_generator(g)?;
        let denominator = left.checked_pow(g.degrees()[0])? * right.checked_pow(f.degrees()[0])?;
        Ok(absorb_generator(&resultant(&a, &b, 0)?, f.ring())?.scale(&Rational::new(1, denominator)?.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_sparse::SparsePolyRing;

    #[test]
    fn small_primes_are_bad_or_unlucky() {
        let field = NumberField::from_generators(&["sqrt(2)".parse().unwrap()]).unwrap();
        let ring = SparsePolyRing::new(field, &["x", "y"]).unwrap();
        let poly = |text: &str| ring.parse(text).unwrap();
        let common = poly("x*y + 1000*sqrt(2)*y/23 + 41");
        let f = &common * poly("(x + y + 1)*(x - 2)");
        let g = &common * poly("(x + y + 1 + 7*17*47)*(y - 2)");
        assert_eq!(modular_cofactors(&f, &g, GcdAlgorithm::Automatic, 2).unwrap()[0], common);
    }
}
