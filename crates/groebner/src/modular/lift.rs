//! Rational reconstruction of a basis, polynomial by polynomial.

use super::images::{Images, Reader, Reading, Target};
use monic_domains::{CrtBasis, Integer, Rational, Result, control, parallel};
use std::ops::Range;

struct Poly {
    terms: Range<usize>,
    /// The coefficients found so far.
    values: Vec<Rational>,
    /// A multiple of their denominators.
    denominator: Integer,
}

impl Poly {
    fn is_done(&self) -> bool {
        self.values.len() == self.terms.len()
    }

    /// Goes on until a coefficient fails, and tells whether the witness agrees. Coefficients mostly share their
    /// denominator, with each other and with those of the previous polynomial, `hint`.
    fn advance(&mut self, images: &Images, basis: &CrtBasis, hint: &Integer) -> Result<bool> {
        if self.is_done() {
            return Ok(true);
        }
        let mut reader = Reader::new(images, basis, self.denominator.clone());
        let one = Integer::ONE;
        let guesses = [(None, 8), (Some(hint), 8), (Some(hint), 3), (Some(&one), 2)];
        let guesses = guesses.map(|(part, share)| reader.guess(part, share));
        for term in self.terms.clone().skip(self.values.len()) {
            control::poll()?;
            match reader.read(term, &guesses) {
                Reading::Confirmed(found) => {
                    self.values.push(Rational::new(found.numerator, reader.denominator().clone())?)
                }
                Reading::Contradicted => return Ok(false),
                Reading::Unknown => break,
            }
        }
        self.denominator = reader.denominator().clone();
        Ok(true)
    }
}

/// Monic polynomials whose first coefficients are known.
pub(super) struct Lift {
    polys: Vec<Poly>,
}

impl Lift {
    pub fn new(lens: impl Iterator<Item = usize>) -> Self {
        let mut end = 0;
        let polys = lens.map(|len| {
            end += len;
            Poly { terms: end - len..end, values: vec![Rational::ONE], denominator: Integer::ONE }
        });
        Self { polys: polys.collect() }
    }

    pub fn into_values(self) -> impl Iterator<Item = Rational> {
        self.polys.into_iter().flat_map(|poly| poly.values)
    }
}

impl Target for Lift {
    const BATCH_DIVISOR: usize = 10;
    const PARALLEL_COEFFICIENTS: usize = 300;
    const STAGE: &'static str = "rational reconstruction";

    fn pending(&self) -> usize {
        self.polys.iter().filter(|poly| !poly.is_done()).count()
    }

    fn advance(&mut self, images: &Images, basis: &CrtBasis, threads: usize) -> Result<bool> {
        let mut shares: Vec<Vec<&mut Poly>> = (0..threads).map(|_| Vec::new()).collect();
        self.polys.iter_mut().rev().enumerate().for_each(|(i, poly)| shares[i % threads].push(poly));
        let verdicts = parallel::try_map(threads > 1, shares, |share| {
            let mut hint = Integer::ONE;
            for poly in share {
                if !poly.advance(images, basis, &hint)? {
                    return Ok(false);
                } else if !poly.is_done() {
                    break;
                }
                hint = poly.denominator.clone();
            }
            Ok(true)
        });
        Ok(!verdicts?.contains(&false))
    }
}
