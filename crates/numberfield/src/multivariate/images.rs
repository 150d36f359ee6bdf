//! Polynomials modulo prime ideals of degree 1, and their recovery by lattice reduction.
//!
//! Such images lie over prime fields, where the fastest algorithms apply and there are no zero divisors.

use super::Poly;
use crate::poly::conjugates::Conjugates;
use crate::poly::ideal::IdealLattice;
use crate::poly::local::PrimeIdeal;
use crate::{NumberField, NumberFieldElement as Element};
use monic_domains::{Field, GcdDomain, Integer, PrimeField, Result, Ring, ZZ, control};
use monic_euclid::modular::ModularImages;
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::BTreeMap;

/// The primes start here, so that they stay below 2^49, where products are vectorised.
pub(super) const FIRST_PRIME: u64 = 3 << 47;
/// The first attempt allows for coefficients this many bits larger than the leading one.
const FIRST_SPARE_BITS: f64 = 16.0;
/// The modulus grows by this factor of its bits between attempts, each of which reduces a lattice.
const GROWTH: f64 = 1.4;

/// The image of `f`, unless the prime divides a denominator or a coefficient vanishes.
pub(super) fn reduce(f: &Poly, ideal: PrimeIdeal) -> Option<SparsePoly<PrimeField>> {
    Some(f.map(&f.ring().with_base(ideal.prime), |c| ideal.residue(c).unwrap_or(0)))
        .filter(|image| image.len() == f.len())
}

/// The leading coefficient of the integral multiple of `f`. It makes every monic divisor of `f` integral.
pub(super) fn integral_lead(f: &Poly) -> Result<Element> {
    let mut rows = Element::clear_denominators(f.coefficients()).1;
    let content = ZZ.content(&rows.concat())?;
    Ok(Element::new(rows.swap_remove(0), content))
}

/// The images of some polynomials whose coefficients become algebraic integers when multiplied by a known one.
pub(super) struct IdealImages {
    ring: SparsePolyRing<NumberField>,
    weights: Vec<f64>,
    scale: Element,
    /// The column of each polynomial's index and monomial. Column 0 holds the image of θ.
    columns: BTreeMap<(usize, Vec<u64>), usize>,
    images: ModularImages,
    modulus: Integer,
    wanted_bits: f64,
}

impl IdealImages {
    pub(super) fn new(ring: &SparsePolyRing<NumberField>, lead: &Element) -> Result<Self> {
        let field = ring.base();
        let conjugates = Conjugates::new(ring.base())?;
        let bits = conjugates.sizes(std::slice::from_ref(lead))?[0] + FIRST_SPARE_BITS;
        Ok(Self {
            ring: ring.clone(),
            wanted_bits: IdealLattice::modulus_bits(&conjugates.weights, bits)?,
            weights: conjugates.weights,
            scale: field.mul(lead, &field.different()),
            columns: BTreeMap::new(),
            images: ModularImages::default(),
            modulus: Integer::ONE,
        })
    }

    /// About how many bits of the conjugates of a coefficient the images determine.
    pub(super) fn known_bits(&self) -> f64 {
        (self.modulus.log2() - self.weights.iter().sum::<f64>()) / self.weights.len() as f64
    }

    /// Adds the images modulo an ideal over a new prime. It returns the polynomials if they look settled.
    pub(super) fn push(&mut self, ideal: PrimeIdeal, polys: &[SparsePoly<PrimeField>]) -> Result<Option<Vec<Poly>>> {
        let scale = ideal.residue(&self.scale).unwrap_or(0);
        let mut row = vec![0; self.columns.len() + 1];
        row[0] = ideal.root;
        for (index, f) in polys.iter().enumerate() {
            for (exponents, c) in f.terms() {
                let column = *self.columns.entry((index, exponents)).or_insert(row.len());
                row.resize(self.columns.len() + 1, 0);
                row[column] = ideal.prime.mul(c, &scale);
            }
        }
        self.images.push(ideal.prime, row);
        self.modulus *= Integer::from(ideal.prime.modulus());
        if self.modulus.log2() < self.wanted_bits {
            return Ok(None);
        }
        self.wanted_bits = GROWTH * self.modulus.log2();
        self.recover(polys.len())
    }

    fn recover(&self, count: usize) -> Result<Option<Vec<Poly>>> {
        let field = self.ring.base();
        let residues = self.images.combine()?;
        let lattice = IdealLattice::new(self.modulus.clone(), residues[0].clone(), &self.weights)?;
        let unscale = field.inv(&self.scale)?;
        let mut terms = vec![Vec::new(); count];
        for ((index, exponents), &column) in self.columns.iter().rev() {
            control::poll()?;
            let Some(scaled) = lattice.small_element(&residues[column]) else { return Ok(None) };
            terms[*index].push((exponents, field.mul(&Element::new(scaled, Integer::ONE), &unscale)));
        }
        terms.into_iter().map(|terms| SparsePoly::from_terms(&self.ring, terms)).collect::<Result<_>>().map(Some)
    }
}
