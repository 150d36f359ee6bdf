//! Dense polynomials over QQ from their images.
//!
//! The coefficients nearly share one denominator. Once a few have shown it, the others are integers that Chinese
//! remaindering gives at once. An image has polynomial after polynomial, each from degree 0 up.

use super::representation::Scaled;
use crate::modular::images::{Image, ImageFinder, Images, Reader, Reading, Target};
use monic_dense::DensePoly;
use monic_domains::{CrtBasis, Integer, Result, ZZ, control, parallel};
use monic_euclid::modular::{Fractions, Lucky};

/// A polynomial whose highest coefficients are known.
struct Partial {
    /// Where its coefficients start in an image.
    start: usize,
    len: usize,
    /// From the highest degree down.
    known: Fractions,
}

impl Partial {
    fn is_done(&self) -> bool {
        self.known.numerators.len() == self.len
    }

    /// Goes on until a coefficient fails, and tells whether the witness agrees.
    fn advance(&mut self, images: &Images, basis: &CrtBasis) -> Result<bool> {
        let mut reader = Reader::new(images, basis, self.known.denominator.clone());
        // Usually only a small factor is missing from the denominator.
        let guesses = [16, 4, 2].map(|share| reader.guess(None, share));
        for degree in (0..self.len - self.known.numerators.len()).rev() {
            control::poll()?;
            match reader.read(self.start + degree, &guesses) {
                Reading::Confirmed(found) => self.known.push(found),
                Reading::Contradicted => return Ok(false),
                Reading::Unknown => break,
            }
        }
        Ok(true)
    }

    fn finish(self) -> Scaled {
        let Fractions { mut numerators, denominator } = self.known;
        numerators.reverse();
        Scaled { numer: DensePoly::new(ZZ, numerators), denom: denominator }
    }
}

impl Target for Vec<Partial> {
    const BATCH_DIVISOR: usize = 16;
    const PARALLEL_COEFFICIENTS: usize = 100;
    const STAGE: &'static str = "solving";

    fn pending(&self) -> usize {
        self.iter().filter(|poly| !poly.is_done()).count()
    }

    fn advance(&mut self, images: &Images, basis: &CrtBasis, threads: usize) -> Result<bool> {
        let Some((first, others)) = self.split_first_mut() else { return Ok(true) };
        if !first.is_done() {
            if !first.advance(images, basis)? {
                return Ok(false);
            } else if !first.is_done() {
                return Ok(true);
            }
            others.iter_mut().for_each(|poly| poly.known = Fractions::over(first.known.denominator.clone()));
        }
        let pending = others.iter_mut().filter(|poly| !poly.is_done());
        Ok(!parallel::try_map(threads > 1, pending, |poly| poly.advance(images, basis))?.contains(&false))
    }
}

/// The polynomials, which have `len` coefficients each. The first one's denominator divides all the others'.
///
/// The other arguments are those of [`Images::complete`].
pub(super) fn lift(
    images: Images,
    len: usize,
    draw: &mut dyn FnMut() -> Image,
    image: ImageFinder<'_>,
) -> Result<Lucky<Vec<Scaled>>> {
    let partial = |start| Partial { start, len, known: Fractions::over(Integer::ONE) };
    let mut polys: Vec<Partial> = (0..images.width()).step_by(len).map(partial).collect();
    let outcome = images.complete(&mut polys, draw, image)?;
    Ok(outcome.map(|()| polys.into_iter().map(Partial::finish).collect()))
}

impl Scaled {
    /// The primitive multiple of the monic polynomial that has these `degree` terms below its leading one.
    pub(super) fn with_leading_term(self, degree: usize) -> crate::IntegerPoly {
        self.numer + DensePoly::monomial(ZZ, self.denom, degree)
    }
}
