//! A fibre of dimension 0 at one value of its parameters.
//!
//! Where no leading coefficient vanishes, the fibre keeps its degree, and any splitting of it carries over. So if the
//! sample is prime, the fibre is. The converse holds at most values, by Hilbert's irreducibility theorem, so otherwise
//! the sample shows how the fibre is likely to split.

use super::Poly;
use super::fibre::{Fibre, block_ring};
use crate::strategy::rearrange;
use crate::{UnivariateRepresentation, Zeros};
use monic_domains::{Integer, Rational, Result, Ring, SeededRng};
use monic_factor::univariate::factor;
use monic_sparse::MonomialOrder;

/// A form's coefficients are this many times smaller than the values of the parameters.
const FORM_SCALE: u64 = 1 << 8;

/// What a sample says of its fibre.
pub(super) enum Verdict {
    /// This one is a proof.
    Prime,
    NotRadical,
    /// The fibre is surely radical, and the values of this linear form are probably not all conjugate.
    SplitBy(Poly),
}

pub(super) struct Sample<'a> {
    fibre: &'a Fibre,
    /// A basis in the fibre's ring, in which no parameter occurs.
    polys: Vec<Poly>,
    range: u64,
}

impl<'a> Sample<'a> {
    /// The fibre at random values up to `range`, unless a leading coefficient vanishes there.
    pub fn new(fibre: &'a Fibre, range: u64, rng: &mut SeededRng) -> Result<Option<Self>> {
        let mut polys = fibre.minimal.clone();
        for parameter in fibre.unknowns..fibre.count() {
            let value = Rational::from(1 + rng.below(range));
            polys = polys.iter().map(|f| f.evaluate_variable(parameter, &value)).collect::<Result<_>>()?;
        }
        let lead = |f: &Poly| f.exponents(0)[..fibre.unknowns].to_vec();
        let keeps_leads = polys.iter().zip(&fibre.minimal).all(|(image, f)| !image.is_zero() && lead(image) == lead(f));
        Ok(keeps_leads.then_some(Self { fibre, polys, range }))
    }

    /// The zeros, with the value of `form` as a further coordinate after the unknowns.
    fn zeros_with(&self, form: &Poly) -> Result<UnivariateRepresentation> {
        let unknowns = self.fibre.unknowns;
        let ring = block_ring(&[(unknowns + 1, MonomialOrder::GrevLex)])?;
        let moved = |f: &Poly| rearrange(f, &ring, |i| (i < unknowns).then_some(i));
        let mut generators = self.polys.iter().map(moved).collect::<Result<Vec<_>>>()?;
        generators.push(ring.variable(unknowns) - moved(form)?);
        match self.fibre.basis.options.zeros(&ring, &generators)? {
            Zeros::Finite(zeros) => Ok(zeros),
            _ => unreachable!("a sample has as many zeros as its fibre"),
        }
    }

    /// Whether the form takes values that are not conjugate.
    fn is_split_by(&self, form: &Poly) -> Result<bool> {
        let values = self.zeros_with(form)?.coordinate_polynomial(self.fibre.unknowns)?;
        Ok(factor(&values)?.factors.len() > 1)
    }

    pub fn verdict(&self, rng: &mut SeededRng) -> Result<Verdict> {
        let ring = &self.fibre.basis.ring;
        let zeros = self.zeros_with(&ring.zero())?;
        if Integer::from(zeros.point_count()) < self.fibre.degree()? {
            return Ok(Verdict::NotRadical);
        } else if factor(zeros.eliminant())?.factors.len() == 1 {
            return Ok(Verdict::Prime);
        }
        // The fewer unknowns a form has, the shorter the factors that it gives.
        for unknown in (0..self.fibre.unknowns).rev() {
            if factor(&zeros.coordinate_polynomial(unknown)?)?.factors.len() > 1 {
                return Ok(Verdict::SplitBy(ring.variable(unknown)));
            }
        }
        let term = |i| ring.variable(i).scale(&(1 + rng.below(self.range / FORM_SCALE)).into());
        let terms: Vec<Poly> = (0..self.fibre.unknowns).map(term).collect();
        let mut form = ring.sum(terms.clone());
        for term in &terms {
            let shorter = &form - term;
            if self.is_split_by(&shorter)? {
                form = shorter;
            }
        }
        Ok(Verdict::SplitBy(form))
    }
}
