//! Multiplication by a linear form `t`, acting on linear functions of the quotient ring modulo a prime.
//!
//! A function λ is the list of its values at the standard monomials `m`, and its image has the values λ(t·m). Most
//! products `t·m` are sums of a few standard monomials. The others are dense rows, which are stored sixteen to a tile.

use super::border::{Border, entry};
use crate::algebra::Place;
use crate::f4::kernel::{Block, Entries, Entry, LANES, MAX_ENTRIES};
use monic_dense::DensePoly;
use monic_domains::{PrimeField, Result, control};
use monic_galois::linear::Span;
use std::ops::Range;

/// Up to sixteen dense rows, as those of their columns that are not zero.
struct Tile {
    /// Where the rows' values go.
    targets: Vec<usize>,
    columns: Range<usize>,
}

pub(super) struct Operator<'a> {
    pub border: &'a Border<'a>,
    /// Runs of values that only move: the first target, and the sources.
    copies: Vec<(usize, Range<usize>)>,
    /// Short sums: the target, and its range of `terms`.
    sums: Vec<(usize, Range<usize>)>,
    terms: Vec<(usize, i32)>,
    tiles: Vec<Tile>,
    /// The negated columns of all tiles, and the index of each in the function.
    blocks: Vec<Block>,
    entries: Entries,
}

impl<'a> Operator<'a> {
    /// It is `None` if the recipe does not cover the form. The coefficients must be under half the prime.
    pub fn new(border: &'a Border<'a>, form: &[i64]) -> Result<Option<Self>> {
        let recipe = border.recipe;
        let mut operator = Self {
            border,
            copies: Vec::new(),
            sums: Vec::new(),
            terms: Vec::new(),
            tiles: Vec::new(),
            blocks: Vec::new(),
            entries: Entries::default(),
        };
        let used: Vec<usize> = (0..form.len()).filter(|&variable| form[variable] != 0).collect();
        let product = |monomial: usize| -> Vec<(Place, i32)> {
            used.iter().map(|&i| (recipe.products[i][monomial], border.symmetric(form[i]))).collect()
        };
        let rows = (0..recipe.dimension).map(product).chain(recipe.variables.iter().map(|&place| vec![(place, 1)]));
        let mut dense = Vec::new();
        for (target, terms) in rows.enumerate() {
            if terms.iter().any(|(place, _)| matches!(place, Place::Border(_))) {
                dense.push((target, terms));
            } else {
                operator.push_sparse(target, &terms);
            }
        }
        let mut entries = Vec::new();
        for rows in dense.chunks(LANES) {
            control::poll()?;
            if operator.push_tile(rows, &mut entries).is_none() {
                return Ok(None);
            }
        }
        operator.entries.rewrite(entries.len(), |slots| slots.copy_from_slice(&entries));
        Ok(Some(operator))
    }

    fn push_sparse(&mut self, target: usize, terms: &[(Place, i32)]) {
        if let [(Place::Standard(source), 1)] = *terms {
            match self.copies.last_mut() {
                Some((first, run)) if *first + run.len() == target && run.end == source => run.end += 1,
                _ => self.copies.push((target, source..source + 1)),
            }
            return;
        }
        let start = self.terms.len();
        for &(place, factor) in terms {
            if let Place::Standard(source) = place {
                self.terms.push((source, factor));
            }
        }
        self.sums.push((target, start..self.terms.len()));
    }

    fn push_tile(&mut self, rows: &[(usize, Vec<(Place, i32)>)], entries: &mut Vec<Entry>) -> Option<()> {
        let mut columns = vec![Block::default(); self.border.recipe.dimension];
        let mut row = vec![Block::default(); self.border.stride];
        for (lane, (_, terms)) in rows.iter().enumerate() {
            self.border.combine(terms, &mut row)?;
            columns.iter_mut().enumerate().for_each(|(index, column)| column.0[lane] = -entry(&row, index));
        }
        let start = entries.len();
        for (index, column) in columns.into_iter().enumerate().filter(|(_, column)| !column.is_zero()) {
            entries.push(Entry::new(self.blocks.len(), index as u32));
            self.blocks.push(column);
        }
        self.tiles.push(Tile { targets: rows.iter().map(|row| row.0).collect(), columns: start..entries.len() });
        Some(())
    }

    /// Writes the image of `function`, and after it the values of `function` itself at the variables.
    pub fn apply(&self, function: &[i32], image: &mut [i32]) {
        for (target, sources) in &self.copies {
            image[*target..][..sources.len()].copy_from_slice(&function[sources.clone()]);
        }
        let prime = self.border.field.modulus() as i64;
        let reciprocal = 1.0 / prime as f64;
        for (target, terms) in &self.sums {
            // The wrapped total gives the low bits of the residue, and a rough total gives the quotient.
            let mut wrapped = 0i64;
            let mut rough = 0.0;
            for &(source, factor) in &self.terms[terms.clone()] {
                let product = i64::from(function[source]) * i64::from(factor);
                wrapped = wrapped.wrapping_add(product);
                rough += product as f64;
            }
            let quotient = (rough * reciprocal + 0.5f64.copysign(rough)) as i64;
            let rest = wrapped.wrapping_sub(quotient.wrapping_mul(prime));
            image[*target] = (if rest.abs() > prime / 2 { rest - rest.signum() * prime } else { rest }) as i32;
        }
        for tile in &self.tiles {
            let mut sum = Block::default();
            for start in tile.columns.clone().step_by(MAX_ENTRIES) {
                let columns = start..tile.columns.end.min(start + MAX_ENTRIES);
                sum = self.border.kernel.sub_dot(&sum, (&self.entries, columns), &self.blocks, Some(function));
            }
            tile.targets.iter().zip(sum.0).for_each(|(&target, value)| image[target] = value);
        }
    }

    fn apply_to_elements(&self, function: &[u64]) -> Vec<u64> {
        let residues: Vec<i32> = function.iter().map(|&c| self.border.field.lift_symmetric(c) as i32).collect();
        let mut image = vec![0; function.len() + self.border.recipe.variables.len()];
        self.apply(&residues, &mut image);
        image[..function.len()].iter().map(|&residue| self.border.element(residue)).collect()
    }

    /// The characteristic polynomial, in O(D³) operations.
    ///
    /// It is the product of the minimal polynomials of the unit vectors, each modulo the span of all earlier iterates.
    pub fn characteristic_polynomial(&self) -> Result<DensePoly<PrimeField>> {
        let field = self.border.field;
        let dimension = self.border.recipe.dimension;
        control::limits().check_bytes(16 * (dimension as u64).pow(2))?;
        let mut span = Span::new(&field, dimension);
        let mut is_pivot = vec![false; dimension];
        let mut product = DensePoly::one(field);
        while let Some(start) = is_pivot.iter().position(|&taken| !taken) {
            let mut iterate = vec![0; dimension];
            iterate[start] = 1;
            let minimal = loop {
                control::report("multiplicities", &[("rows", span.rank() as u64), ("of", dimension as u64)])?;
                if let Some(relation) = span.add_or_relate(iterate.clone())? {
                    break DensePoly::new(field, relation);
                }
                iterate = self.apply_to_elements(&iterate);
            };
            product = product.checked_mul(&minimal)?;
            span.pivots().for_each(|pivot| is_pivot[pivot] = true);
            span.restart_relations();
        }
        debug_assert_eq!(product.degree(), Some(dimension), "the iterates span the quotient");
        Ok(product)
    }
}
