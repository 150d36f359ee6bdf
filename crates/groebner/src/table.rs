//! A hash table of packed monomials.
//!
//! A key has one field for each criterion of the order. Keys add to multiply, and compare as words once the reversed
//! fields are complemented. Fields widen on demand, and a monomial keeps its number when they do.

use crate::exponents::overflow;
use monic_domains::{Result, control};
use monic_sparse::{Criterion, MonomialOrder, SparsePoly};
use std::cmp::Ordering;

/// The number of a monomial in a [`Table`].
pub(crate) type Id = u32;

const EMPTY: Id = Id::MAX;
/// Slots for each monomial, at least. Few collisions mean few mispredicted branches.
const SLOTS_PER_KEY: usize = 4;

/// How monomials lie in words.
#[derive(Clone)]
pub(crate) struct Packing {
    criteria: Vec<Criterion>,
    pub words: usize,
    bits: u32,
    /// The word and the shift of each criterion.
    places: Vec<(usize, u32)>,
    /// The word and the shift of each variable's exponent.
    variables: Vec<(usize, u32)>,
    /// For each word, the bits of reversed fields.
    flips: Vec<u64>,
    /// For each word, the bits of fields that hold one exponent.
    singles: Vec<u64>,
    /// The highest bit of each field in a word.
    tops: u64,
}

impl Packing {
    /// The widest fields that take no more words than fields of `bits` bits.
    fn new(criteria: Vec<Criterion>, variable_count: usize, bits: u32) -> Self {
        let words = criteria.len().max(1).div_ceil(64 / bits as usize);
        let per_word = criteria.len().max(1).div_ceil(words);
        let bits = 64 / per_word as u32;
        let places: Vec<_> =
            (0..criteria.len()).map(|i| (i / per_word, (per_word - 1 - i % per_word) as u32 * bits)).collect();
        let mut variables = vec![(0, 0); variable_count];
        let mut flips = vec![0; words];
        let mut singles = vec![0; words];
        for (criterion, &(word, shift)) in criteria.iter().zip(&places) {
            let field = u64::MAX >> (64 - bits) << shift;
            if criterion.is_reversed {
                flips[word] |= field;
            }
            if criterion.weights == [1] {
                singles[word] |= field;
                variables[criterion.start] = (word, shift);
            }
        }
        let tops = (1..=per_word as u32).map(|i| 1 << (i * bits - 1)).sum();
        Self { criteria, words, bits, places, variables, flips, singles, tops }
    }

    #[inline]
    pub fn exponents(&self, key: &[u64]) -> impl Iterator<Item = u64> {
        self.variables.iter().map(|&(word, shift)| key[word] >> shift & u64::MAX >> (64 - self.bits))
    }

    /// Writes the key, and tells whether it fits the fields.
    fn pack(&self, exponents: &[u64], key: &mut [u64]) -> bool {
        key.fill(0);
        self.criteria.iter().zip(&self.places).all(|(criterion, &(word, shift))| {
            let value = criterion.value(exponents);
            key[word] |= (value as u64) << shift;
            value >> self.bits == 0
        })
    }

    /// Whether a field overflowed when `a` and `b` were added to give `sum`.
    #[inline(always)]
    pub fn carried(&self, a: u64, b: u64, sum: u64) -> bool {
        (a & b | (a | b) & !sum) & self.tops != 0
    }

    /// The top bit of each field in which `a` is less than `b`.
    #[inline(always)]
    fn less(&self, a: u64, b: u64) -> u64 {
        let low_at_least = (a | self.tops) - (b & !self.tops);
        (!a & b | !(a ^ b) & !low_at_least) & self.tops
    }

    /// Whether `a` divides `b`. Only the fields of single exponents count.
    #[inline(always)]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        let fits = |word: usize| self.less(b[word], a[word]) & self.singles[word] == 0;
        fits(0) && (1..a.len()).all(fits)
    }

    /// Whether `a` divides the lcm of `b` and `c`.
    #[inline(always)]
    pub fn divides_lcm(&self, a: &[u64], b: &[u64], c: &[u64]) -> bool {
        (0..a.len()).all(|word| self.less(b[word], a[word]) & self.less(c[word], a[word]) & self.singles[word] == 0)
    }

    /// Whether no variable occurs in both.
    #[inline]
    pub fn are_coprime(&self, a: &[u64], b: &[u64]) -> bool {
        (0..a.len()).all(|word| self.less(0, a[word]) & self.less(0, b[word]) & self.singles[word] == 0)
    }

    /// The words of the lcm, with only the fields of single exponents filled in.
    #[inline(always)]
    pub fn lcm(&self, a: &[u64], b: &[u64]) -> impl Iterator<Item = u64> {
        a.iter().zip(b).zip(&self.singles).map(|((&a, &b), singles)| {
            let tops = self.less(a, b);
            let from_b = tops | (tops - (tops >> (self.bits - 1)));
            (a & !from_b | b & from_b) & singles
        })
    }

    /// The words that compare as the monomial does.
    #[inline]
    pub fn sort_key(&self, key: &[u64]) -> impl Iterator<Item = u64> {
        key.iter().zip(&self.flips).map(|(word, flip)| word ^ flip)
    }

    /// A summary whose bits are a subset of those of any multiple's (Bachmann and Schönemann, 1998).
    #[inline(always)]
    pub fn mask(&self, key: &[u64]) -> u64 {
        let share = self.mask_share();
        let mut mask = 0u64;
        for exponent in self.exponents(key) {
            mask = mask.rotate_left(share) | ((1 << exponent.min(share.into())) - 1);
        }
        mask
    }

    /// The bits that a mask has for each variable.
    #[inline]
    fn mask_share(&self) -> u32 {
        (64 / self.variables.len().max(1) as u32).clamp(1, 32)
    }

    /// Whether the mask shows every exponent in full, so that masks alone tell the multiples of this monomial.
    pub fn has_exact_mask(&self, key: &[u64]) -> bool {
        self.variables.len() <= 64 && self.exponents(key).all(|e| e <= u64::from(self.mask_share()))
    }
}

/// Distinct monomials, numbered as they arrive.
pub(crate) struct Table {
    pub packing: Packing,
    keys: Vec<u64>,
    slots: Vec<Id>,
    len: usize,
}

impl Table {
    pub fn new(order: &MonomialOrder, variable_count: usize) -> Result<Self> {
        Ok(Self::with_packing(Packing::new(order.criteria(variable_count)?, variable_count, 3)))
    }

    pub fn with_packing(packing: Packing) -> Self {
        Self { packing, keys: Vec::new(), slots: vec![EMPTY; 64], len: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn key(&self, id: Id) -> &[u64] {
        &self.keys[id as usize * self.packing.words..][..self.packing.words]
    }

    /// All keys, one after another.
    #[inline(always)]
    pub fn keys(&self) -> &[u64] {
        &self.keys
    }

    pub fn exponents(&self, id: Id) -> impl Iterator<Item = u64> {
        self.packing.exponents(self.key(id))
    }

    /// The degree that the order starts with if all its weights are positive, and otherwise the total degree.
    pub fn degree(&self, id: Id) -> u64 {
        match self.packing.criteria.first() {
            Some(first) if first.weights.len() == self.packing.variables.len() && !first.weights.contains(&0) => {
                self.key(id)[0] >> self.packing.places[0].1
            }
            _ => self.exponents(id).fold(0, u64::saturating_add),
        }
    }

    #[inline]
    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        self.packing.sort_key(self.key(a)).cmp(self.packing.sort_key(self.key(b)))
    }

    /// The number of a key, or else the slot where it belongs.
    #[inline(always)]
    fn probe(&self, key: &[u64]) -> Result<Id, usize> {
        let mix = |hash: u64, word: &u64| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        let mut slot = key.iter().fold(0, mix) as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                EMPTY => return Err(slot),
                id if self.keys[id as usize * key.len()..][..key.len()].iter().zip(key).all(|(a, b)| a == b) => {
                    return Ok(id);
                }
                _ => slot += 1,
            }
        }
    }

    #[inline(always)]
    pub fn intern_key(&mut self, key: &[u64]) -> Id {
        self.probe(key).unwrap_or_else(|slot| self.insert(slot, key))
    }

    fn insert(&mut self, slot: usize, key: &[u64]) -> Id {
        self.slots[slot] = self.len as Id;
        self.keys.extend_from_slice(key);
        self.len += 1;
        if self.len * SLOTS_PER_KEY > self.slots.len() {
            self.slots = vec![EMPTY; 2 * self.slots.len()];
            for id in 0..self.len as Id {
                if let Err(slot) = self.probe(self.key(id)) {
                    self.slots[slot] = id;
                }
            }
        }
        self.len as Id - 1
    }

    /// Fails if the table has outgrown the limits, or its numbers.
    pub fn check_size(&self) -> Result<()> {
        let mut limits = control::limits();
        limits.terms = limits.terms.min(u64::from(Id::MAX / 2));
        limits.check_terms(self.len as u64, 64 * (self.packing.words + SLOTS_PER_KEY) as u64)
    }

    pub fn intern(&mut self, exponents: &[u64]) -> Result<Id> {
        let mut key = vec![0; self.packing.words];
        while !self.packing.pack(exponents, &mut key) {
            self.widen()?;
            key.resize(self.packing.words, 0);
        }
        Ok(self.intern_key(&key))
    }

    /// The number of the lcm of two monomials.
    pub fn intern_lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        let mut key: Vec<u64> = self.packing.lcm(self.key(a), self.key(b)).collect();
        let exponents: Vec<u64> = self.packing.exponents(&key).collect();
        // The fields of single exponents are right already, which leaves the few degrees.
        for (criterion, &(word, shift)) in self.packing.criteria.iter().zip(&self.packing.places) {
            if criterion.weights != [1] {
                let degree = criterion.value(&exponents);
                if degree >> self.packing.bits != 0 {
                    return self.intern(&exponents);
                }
                key[word] |= (degree as u64) << shift;
            }
        }
        Ok(self.intern_key(&key))
    }

    /// The number of a monomial of another table for the same order.
    #[inline]
    pub fn import(&mut self, other: &Self, id: Id) -> Result<Id> {
        if self.packing.bits == other.packing.bits {
            Ok(self.intern_key(other.key(id)))
        } else {
            self.intern(&other.exponents(id).collect::<Vec<_>>())
        }
    }

    /// The numbers of a polynomial's monomials.
    pub fn support<R: monic_domains::Ring>(&mut self, f: &SparsePoly<R>) -> Result<Vec<Id>> {
        let exponents = f.exponent_matrix();
        let count = f.ring().variable_count();
        (0..f.len()).map(|term| self.intern(&exponents[term * count..][..count])).collect()
    }

    /// Repacks every monomial with wider fields.
    pub fn widen(&mut self) -> Result<()> {
        let Packing { criteria, variables, bits, .. } = &self.packing;
        if *bits == 64 {
            return Err(overflow());
        }
        let mut wider = Self::with_packing(Packing::new(criteria.clone(), variables.len(), bits + 1));
        for id in 0..self.len as Id {
            wider.intern(&self.exponents(id).collect::<Vec<_>>())?;
        }
        *self = wider;
        Ok(())
    }
}
