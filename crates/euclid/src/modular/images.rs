//! Integer vectors, recovered from their images modulo many primes.

use monic_domains::{CrtBasis, Integer, IntegerRing, PrimeField, Result, control, parallel};
use monic_sparse::{SparsePoly, SparsePolyRing};

/// Values this many bits below the modulus are unlikely to be chance, and so are worth verifying.
const STABLE_MARGIN_BITS: u64 = 12;
/// Coefficients sampled before all are combined.
const PROBES: usize = 4;
/// Residues from which combining uses threads.
const PARALLEL_RESIDUES: usize = 1 << 16;

/// The residues of one integer vector modulo several primes.
#[derive(Clone, Debug, Default)]
pub struct ModularImages {
    fields: Vec<PrimeField>,
    rows: Vec<Vec<u64>>,
    next_attempt: usize,
}

impl ModularImages {
    /// Adds the image modulo a new prime. Missing entries are 0.
    pub fn push(&mut self, field: PrimeField, residues: Vec<u64>) {
        debug_assert!(residues.iter().all(|&residue| residue < field.modulus()), "residues are reduced");
        self.fields.push(field);
        self.rows.push(residues);
    }

    fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    fn entry(&self, basis: &CrtBasis, index: usize) -> Integer {
        if let ([field], [row]) = (&self.fields[..], &self.rows[..]) {
            return field.lift_symmetric(row[index]).into();
        }
        basis.combine_symmetric(&self.rows.iter().map(|row| row.get(index).copied().unwrap_or(0)).collect::<Vec<_>>())
    }

    fn entries(&self, basis: &CrtBasis) -> Result<Vec<Integer>> {
        let width = self.width();
        let step = (4096 / self.rows.len().max(1)).max(1);
        let chunks = parallel::map(width * self.rows.len() >= PARALLEL_RESIDUES, (0..width).step_by(step), |start| {
            control::poll()
                .map(|()| (start..width.min(start + step)).map(|index| self.entry(basis, index)).collect::<Vec<_>>())
        });
        Ok(chunks.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The vector of least absolute values with these residues.
    pub fn combine(&self) -> Result<Vec<Integer>> {
        self.entries(&CrtBasis::new(&self.fields)?)
    }

    /// The vector, if it is well below the modulus. It may still be wrong.
    ///
    /// Attempts are spaced geometrically, so calling this after each prime stays quasi-linear.
    pub fn stable(&mut self) -> Result<Option<Vec<Integer>>> {
        if self.rows.len() < self.next_attempt {
            return Ok(None);
        }
        self.next_attempt = self.rows.len() + 1 + self.rows.len() / 8;
        let basis = CrtBasis::new(&self.fields)?;
        let is_small = |value: &Integer| value.bit_length() + STABLE_MARGIN_BITS <= basis.modulus().bit_length();
        if !(0..self.width()).step_by(self.width() / PROBES + 1).all(|index| is_small(&self.entry(&basis, index))) {
            return Ok(None);
        }
        Ok(Some(self.entries(&basis)?).filter(|values| values.iter().all(is_small)))
    }
}

/// The images of one sparse integer polynomial modulo several primes.
#[derive(Clone, Debug, Default)]
pub struct SparseImages {
    positions: ahash::AHashMap<Vec<u64>, usize>,
    exponents: Vec<u64>,
    images: ModularImages,
}

impl SparseImages {
    /// Adds the image modulo a new prime.
    pub fn push(&mut self, image: &SparsePoly<PrimeField>) {
        let mut residues = vec![0; self.positions.len()];
        for (exponents, &residue) in image.terms() {
            let position = *self.positions.entry(exponents).or_insert_with_key(|exponents| {
                self.exponents.extend(exponents);
                residues.push(0);
                residues.len() - 1
            });
            residues[position] = residue;
        }
        self.images.push(*image.base(), residues);
    }

    /// As [`ModularImages::combine`].
    pub fn combine(&self, ring: &SparsePolyRing<IntegerRing>) -> Result<SparsePoly<IntegerRing>> {
        SparsePoly::from_exponent_matrix(ring, &self.exponents, self.images.combine()?)
    }

    /// As [`ModularImages::stable`].
    pub fn stable(&mut self, ring: &SparsePolyRing<IntegerRing>) -> Result<Option<SparsePoly<IntegerRing>>> {
        self.images.stable()?.map(|values| SparsePoly::from_exponent_matrix(ring, &self.exponents, values)).transpose()
    }
}
