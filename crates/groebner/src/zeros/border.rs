//! Normal forms of the monomials just outside the staircase, modulo one prime after another.
//!
//! A leading monomial's form is its tail. Any other is a variable times a smaller one, and so a combination of forms
//! that are known already. One prime shows which are needed and in what order, and the others follow that recipe.

use crate::algebra::{Algebra, Place, Step};
use crate::f4::kernel::{Block, Entries, Entry, Kernel, LANES, MAX_ENTRIES};
use monic_domains::vector::Level;
use monic_domains::{PrimeField, Result, Ring, control};
use monic_sparse::SparsePoly;

/// All that multiplication by some of the variables needs, apart from the coefficients of the basis.
pub(super) struct Recipe {
    /// The number of standard monomials.
    pub dimension: usize,
    /// For each variable, its products with the standard monomials.
    pub products: Vec<Vec<Place>>,
    /// The place of each variable itself.
    pub variables: Vec<Place>,
    /// For each element of the basis, the standard monomials of its tail.
    tails: Vec<Vec<usize>>,
    steps: Vec<Step>,
    border_len: usize,
}

impl Recipe {
    /// The recipe for the variables with a non-zero coefficient in `form`. The algebra is that of `basis`.
    pub fn new(algebra: &mut Algebra<'_, PrimeField>, basis: &[SparsePoly<PrimeField>], form: &[i64]) -> Result<Self> {
        let mut wanted = Vec::new();
        for variable in (0..form.len()).filter(|&variable| form[variable] != 0) {
            wanted.extend(algebra.products(variable)?);
        }
        let variables = (0..form.len()).map(|variable| algebra.variable(variable)).collect();
        let tail = |f: &SparsePoly<PrimeField>| {
            let exponents = f.exponent_matrix();
            exponents.chunks_exact(form.len()).filter_map(|monomial| algebra.standard_index(monomial)).collect()
        };
        Ok(Self {
            dimension: algebra.dimension(),
            products: algebra.known_products().to_vec(),
            variables,
            tails: basis.iter().map(tail).collect(),
            steps: needed_steps(algebra, &wanted),
            border_len: algebra.forms().len(),
        })
    }
}

/// The algebra's steps that lead to the forms of `wanted`.
fn needed_steps(algebra: &Algebra<'_, PrimeField>, wanted: &[Place]) -> Vec<Step> {
    let mut is_needed = vec![false; algebra.forms().len()];
    let mark = |is_needed: &mut [bool], place: Place| {
        if let Place::Border(index) = place {
            is_needed[index] = true;
        }
    };
    wanted.iter().for_each(|&place| mark(&mut is_needed, place));
    let mut steps = Vec::new();
    for step in algebra.steps.iter().rev() {
        if !is_needed[step.product] {
            continue;
        }
        is_needed[step.smaller] = true;
        for (&place, &c) in algebra.known_products()[step.variable].iter().zip(&algebra.forms()[step.smaller]) {
            if c != 0 {
                mark(&mut is_needed, place);
            }
        }
        steps.push(*step);
    }
    steps.reverse();
    steps
}

/// The normal forms modulo one prime, as rows of symmetric residues.
pub(super) struct Border<'a> {
    pub recipe: &'a Recipe,
    pub field: PrimeField,
    pub kernel: Kernel,
    /// Blocks in a row.
    pub stride: usize,
    blocks: Vec<Block>,
    /// The first block of each border monomial whose form is known.
    starts: Vec<Option<usize>>,
}

/// Entry `index` of a row.
#[inline]
pub(super) fn entry(row: &[Block], index: usize) -> i32 {
    row[index / LANES].0[index % LANES]
}

impl<'a> Border<'a> {
    /// Follows the recipe on all coefficients of a basis. It is `None` if a term appears that the recipe lacks.
    pub fn new(recipe: &'a Recipe, field: PrimeField, mut coefficients: &[u64]) -> Result<Option<Self>> {
        let stride = recipe.dimension.div_ceil(LANES);
        let mut border = Self {
            recipe,
            field,
            kernel: Kernel::new(Level::current(), field.modulus()),
            stride,
            blocks: Vec::with_capacity(stride * (recipe.tails.len() + recipe.steps.len())),
            starts: vec![None; recipe.border_len],
        };
        let mut row = vec![Block::default(); stride];
        for (lead, tail) in recipe.tails.iter().enumerate() {
            row.fill(Block::default());
            for (&index, &c) in tail.iter().zip(&coefficients[1..]) {
                row[index / LANES].0[index % LANES] = -field.lift_symmetric(c) as i32;
            }
            coefficients = &coefficients[1 + tail.len()..];
            border.push(lead, &row);
        }
        let mut terms = Vec::new();
        for step in &recipe.steps {
            control::poll()?;
            let Some(start) = border.starts[step.smaller] else { return Ok(None) };
            let factors = (0..recipe.dimension).map(|index| entry(&border.blocks[start..], index));
            terms.clear();
            terms.extend(recipe.products[step.variable].iter().copied().zip(factors).filter(|term| term.1 != 0));
            if border.combine(&terms, &mut row).is_none() {
                return Ok(None);
            }
            border.push(step.product, &row);
        }
        Ok(Some(border))
    }

    fn push(&mut self, monomial: usize, row: &[Block]) {
        self.starts[monomial] = Some(self.blocks.len());
        self.blocks.extend_from_slice(row);
    }

    /// Writes the form of a sum of distinct monomials, with symmetric residues as factors, unless one's is unknown.
    pub fn combine(&self, terms: &[(Place, i32)], row: &mut [Block]) -> Option<()> {
        row.fill(Block::default());
        let mut outside = Vec::with_capacity(terms.len());
        for &(place, factor) in terms {
            match place {
                Place::Standard(index) => row[index / LANES].0[index % LANES] = factor,
                Place::Border(index) => outside.push(Entry::new(self.starts[index]?, -factor as u32)),
            }
        }
        let mut entries = Entries::default();
        for chunk in outside.chunks(MAX_ENTRIES) {
            entries.rewrite(chunk.len(), |slots| slots.copy_from_slice(chunk));
            for (tile, block) in row.iter_mut().enumerate() {
                *block = self.kernel.sub_dot(block, (&entries, 0..chunk.len()), &self.blocks[tile..], None);
            }
        }
        Some(())
    }

    /// The symmetric residue of a word.
    pub fn symmetric(&self, value: i64) -> i32 {
        self.field.lift_symmetric(self.field.embed_i64(value)) as i32
    }

    /// The element of the field that a symmetric residue stands for.
    #[inline]
    pub fn element(&self, residue: i32) -> u64 {
        (residue as u64).wrapping_add(self.field.modulus() & (residue >> 31) as u64)
    }
}
