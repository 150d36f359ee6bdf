//! Bases over QQ from their images modulo many primes.
//!
//! Modulo all but finitely many primes, the reduced basis is the image of the one over QQ. The first prime gives a
//! trace, and replaying that modulo others gives images of one and the same computation. Their coefficients are
//! combined by Chinese remaindering, and recovered as fractions once the primes suffice.
//!
//! The trace would repeat the mistakes of an unlucky first prime. So a second, independent run is kept aside as a
//! witness, and every fraction must agree with it. If one does not, all starts again with other primes.

mod certify;
pub(crate) mod images;
mod lift;

pub(crate) use certify::{certified_basis, convert};

use crate::f4::{self, Trace, WordSolver};
use crate::reduction::leads;
use crate::{Polys, fglm};
use images::Images;
use lift::Lift;
use monic_domains::digest::Digest;
use monic_domains::{IntegerRing, PrimeField, RationalField, Result, Ring, SeededRng, parallel, primes};
use monic_euclid::modular::{Lucky, Step, Unlucky, until_settled};
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::HashSet;

/// Primes are drawn from here up to twice this, the range of the vector kernel. There are 50 million.
const LEAST_PRIME: u64 = 1 << 30;
/// Terms in the generators from which the first two runs are worth a thread each.
const PARALLEL_INPUT_TERMS: usize = 30;

/// Distinct random primes that divide no coefficient of the input, whose hash seeds them.
pub(crate) struct Primes<'a> {
    generators: &'a [SparsePoly<IntegerRing>],
    rng: SeededRng,
    used: HashSet<u64>,
}

impl<'a> Primes<'a> {
    pub fn new(generators: &'a [SparsePoly<IntegerRing>], salt: u64) -> Self {
        let mut digest = Digest::default();
        digest.word(salt);
        for f in generators {
            digest.word(f.len() as u64);
            f.exponent_matrix().into_iter().for_each(|exponent| digest.word(exponent));
            f.coefficients().iter().for_each(|c| digest.integer(c));
        }
        Self { generators, rng: digest.into_rng(), used: HashSet::new() }
    }

    /// Repeats an attempt with two new primes, one to learn from and one to confirm with, until both are lucky.
    pub fn until_lucky<T>(mut self, attempt: impl Fn(&mut Self, [PrimeField; 2]) -> Result<Lucky<T>>) -> Result<T> {
        let outcome = until_settled(std::iter::repeat(()), |()| {
            let fields = [self.draw().0, self.draw().0];
            attempt(&mut self, fields).map(Step::done_if_lucky)
        });
        outcome?.map_err(Unlucky::into_error)
    }

    /// A prime, and the residues of all coefficients.
    pub fn draw(&mut self) -> (PrimeField, Vec<u64>) {
        loop {
            let candidate = (LEAST_PRIME + self.rng.below(LEAST_PRIME)) | 1;
            if primes::is_prime_word(candidate)
                && self.used.insert(candidate)
                && let Ok(field) = PrimeField::new(candidate)
            {
                let residues: Vec<u64> =
                    self.generators.iter().flat_map(SparsePoly::coefficients).map(|c| field.embed(c)).collect();
                if !residues.contains(&0) {
                    return (field, residues);
                }
            }
        }
    }
}

/// The polynomials with the monomials of `template`, and these coefficients.
fn with_coefficients<S: Ring>(
    template: &[SparsePoly<PrimeField>],
    base: S,
    values: impl IntoIterator<Item = S::Element>,
) -> Polys<S> {
    let ring = template[0].ring().with_base(base);
    let mut values = values.into_iter();
    template.iter().map(|f| f.map(&ring, |_| values.next().unwrap_or_else(|| ring.base().zero()))).collect()
}

/// The coefficients of `image` at the monomials of `template`, unless it has other leading monomials or more terms.
pub(crate) fn align(template: &[SparsePoly<PrimeField>], image: &[SparsePoly<PrimeField>]) -> Option<Vec<u64>> {
    (leads(template) == leads(image)).then_some(())?;
    let mut values = Vec::new();
    for (model, f) in template.iter().zip(image) {
        if model.exponent_matrix() == f.exponent_matrix() {
            values.extend(f.coefficients());
            continue;
        }
        let mut terms = f.terms().peekable();
        values.extend(
            model.terms().map(|(monomial, _)| terms.next_if(|term| term.0 == monomial).map_or(0, |term| *term.1)),
        );
        terms.next().is_none().then_some(())?;
    }
    Some(values)
}

/// The confirmed reduced basis: in `goal` if FGLM can reach that, and otherwise in the generators' ring.
///
/// Another `salt` gives other primes.
pub(crate) fn basis(
    generators: &[SparsePoly<RationalField>],
    goal: &SparsePolyRing<RationalField>,
    salt: u64,
) -> Result<Polys<RationalField>> {
    let generators = primitive_multiples(generators)?;
    Primes::new(&generators, salt).until_lucky(|primes, fields| attempt(primes, fields, goal))
}

/// The primitive integer multiple of each polynomial.
pub(crate) fn primitive_multiples(polys: &[SparsePoly<RationalField>]) -> Result<Polys<IntegerRing>> {
    polys.iter().map(|f| Ok(f.clear_denominators().1.primitive()?.1)).collect()
}

/// The reduced basis in each of `fields`. The first run is recorded in `trace`.
pub(crate) fn first_runs(
    generators: &[SparsePoly<IntegerRing>],
    fields: [PrimeField; 2],
    trace: &mut Trace,
) -> Result<Vec<Polys<PrimeField>>> {
    let is_large = generators.iter().map(SparsePoly::len).sum::<usize>() >= PARALLEL_INPUT_TERMS;
    parallel::try_map(is_large, fields.into_iter().zip([Some(trace), None]), |(field, trace)| {
        let images: Polys<PrimeField> = generators.iter().map(|f| f.embed_in(&field)).collect();
        f4::basis(&images, &mut WordSolver::new(field, trace.is_some()), trace)
    })
}

/// What the first prime teaches about the images modulo all others.
struct Model<'a> {
    trace: Trace,
    /// The basis that the trace leads to.
    traced: Polys<PrimeField>,
    /// That basis in the goal's order, if FGLM is to change the order of each image.
    converted: Option<Polys<PrimeField>>,
    goal: &'a SparsePolyRing<RationalField>,
}

impl Model<'_> {
    /// The polynomials whose monomials the result has.
    fn template(&self) -> &[SparsePoly<PrimeField>] {
        self.converted.as_ref().unwrap_or(&self.traced)
    }

    fn change_order(&self, basis: &[SparsePoly<PrimeField>]) -> Result<Polys<PrimeField>> {
        fglm::convert(basis, &self.goal.with_base(*basis[0].base()))
    }

    /// The coefficients at the template's monomials that a basis in the generators' ring leads to, if it fits.
    fn coefficients_from(&self, basis: &[SparsePoly<PrimeField>]) -> Result<Option<Vec<u64>>> {
        Ok(match &self.converted {
            Some(template) => align(template, &self.change_order(basis)?),
            None => align(&self.traced, basis),
        })
    }

    /// The coefficients modulo another prime, from those of the generators, unless that prime strays from the trace.
    fn image(&self, field: PrimeField, residues: Vec<u64>) -> Result<Option<Vec<u64>>> {
        match self.trace.replay(field, residues)? {
            Some(values) if self.converted.is_some() => {
                self.coefficients_from(&with_coefficients(&self.traced, field, values))
            }
            replayed => Ok(replayed),
        }
    }
}

/// Learns a trace in the first of `fields`, and confirms in the second.
fn attempt(
    primes: &mut Primes<'_>,
    fields: [PrimeField; 2],
    goal: &SparsePolyRing<RationalField>,
) -> Result<Lucky<Polys<RationalField>>> {
    let mut trace = Trace::default();
    let mut runs = first_runs(primes.generators, fields, &mut trace)?;
    let independent = runs.swap_remove(1);
    let traced = runs.swap_remove(0);
    if leads(&traced) != leads(&independent) {
        return Ok(Err(Unlucky::OtherShape));
    }
    let mut model = Model { trace, traced, converted: None, goal };
    if goal.order() != primes.generators[0].ring().order() && fglm::is_feasible(&leads(&model.traced))? {
        model.converted = Some(model.change_order(&model.traced)?);
    }
    let Some(witness) = model.coefficients_from(&independent)? else { return Ok(Err(Unlucky::OtherShape)) };
    let mut images = Images::new((fields[1], witness));
    images.push((fields[0], model.template().iter().flat_map(SparsePoly::coefficients).copied().collect()))?;
    let mut lift = Lift::new(model.template().iter().map(SparsePoly::len));
    let image = |field, residues| Ok(model.image(field, residues)?.ok_or(Unlucky::OtherShape));
    let outcome = images.complete(&mut lift, &mut || primes.draw(), &image)?;
    Ok(outcome.map(|()| with_coefficients(model.template(), *goal.base(), lift.into_values())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{QQ, ZZ};

    #[test]
    fn unlucky_primes_are_caught() {
        let ring = SparsePolyRing::new(ZZ, &["x", "y", "z"]).unwrap();
        // Modulo 101, a leading term vanishes, a later term vanishes, and a whole row vanishes.
        for second in ["x + 102*y + 2*z", "x + 2*y + 102*z", "x + 102*y + z"] {
            let generators = ["x + y + z", second].map(|text| ring.parse(text).unwrap());
            let expected = crate::buchberger::basis(&generators.each_ref().map(|f| f.embed_in(&QQ))).unwrap();
            let from = |moduli: [u64; 2]| {
                attempt(
                    &mut Primes::new(&generators, 0),
                    moduli.map(|p| PrimeField::new(p).unwrap()),
                    &ring.with_base(QQ),
                )
                .unwrap()
            };
            assert!(matches!(from([101, 103]), Err(Unlucky::OtherShape | Unlucky::Outvoted)));
            assert!(from([103, 101]).ok().is_none_or(|basis| basis == expected));
            assert_eq!(from([103, 107]), Ok(expected));
        }
    }

    #[test]
    fn a_replay_rejects_a_vanishing_pivot_and_keeps_a_vanishing_term() {
        let ring = SparsePolyRing::new(PrimeField::new(103).unwrap(), &["x", "y", "z"]).unwrap();
        let generators = ["x + y + z", "x + 6*y + 8*z"].map(|text| ring.parse(text).unwrap());
        let mut trace = Trace::default();
        f4::basis(&generators, &mut WordSolver::new(*ring.base(), true), Some(&mut trace)).unwrap();
        let replay =
            |p: u64| trace.replay(PrimeField::new(p).unwrap(), [1, 1, 1, 1, 6, 8].map(|c| c % p).to_vec()).unwrap();
        assert_eq!((replay(5), replay(7)), (None, Some(vec![1, 1, 1, 0])));
    }

    #[test]
    fn the_primes_depend_on_all_of_the_input() {
        let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap();
        let systems = [&["x + 2"][..], &["x - 2"], &["y + 2"], &["x^2 + 2"], &["x", "2"]];
        let first_prime = |texts: &[&str]| {
            let generators: Vec<_> = texts.iter().map(|text| ring.parse(text).unwrap()).collect();
            Primes::new(&generators, 0).draw().0.modulus()
        };
        assert_eq!(HashSet::from(systems.map(first_prime)).len(), systems.len());
    }

    #[test]
    fn a_wrong_witness_is_noticed() {
        for (witness, expected) in [(5, Ok(())), (6, Err(Unlucky::WitnessDisagrees))] {
            let mut fields = primes::below(1 << 31);
            let images = Images::new((fields.next().unwrap(), vec![1, witness]));
            let mut draw = || (fields.next().unwrap(), vec![1, 5]);
            let outcome = images.complete(&mut Lift::new([2].into_iter()), &mut draw, &|_, row| Ok(Ok(row)));
            assert_eq!(outcome, Ok(expected));
        }
    }
}
