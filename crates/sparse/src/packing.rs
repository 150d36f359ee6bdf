//! Monomials packed into words.
//!
//! A key has one field for each criterion of the order, complemented if that is reversed. So keys compare as word
//! slices, and the key of a product is `a + b - origin` word by word, where `origin` is the key of 1.

use crate::shape::Shape;
use monic_domains::vector::Level;
use monic_domains::{Error, Result, control};
use smallvec::{SmallVec, smallvec};
use std::borrow::Cow;

pub(crate) type Key = SmallVec<[u64; 4]>;

pub(crate) fn exponent_overflow() -> Error {
    Error::LimitExceeded("an exponent or degree would be over 2^64 - 1".into())
}

/// How fields lie in words. The last field is at the low end of the last word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    fields: u32,
    words: u32,
    per_word: u32,
    pub bits: u32,
}

impl Layout {
    /// The widest fields that take no more words than the value `largest` needs. Most polynomials thus share a layout.
    pub fn holding(shape: &Shape, largest: u64) -> Self {
        let fields = shape.fields.len().max(1) as u32;
        let words = fields.div_ceil(64 / (largest.max(1).ilog2() + 1));
        let per_word = fields.div_ceil(words);
        Self { fields, words, per_word, bits: 64 / per_word }
    }

    #[inline]
    pub fn words(self) -> usize {
        self.words as usize
    }

    pub fn per_word(self) -> usize {
        self.per_word as usize
    }

    #[inline]
    pub fn field_mask(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    pub fn wider(self, other: Self) -> Self {
        if self.bits >= other.bits { self } else { other }
    }

    /// The word and the shift of a field.
    #[inline]
    pub fn place(self, field: usize) -> (usize, u32) {
        let from_end = self.fields - 1 - field as u32;
        ((self.words - 1 - from_end / self.per_word) as usize, from_end % self.per_word * self.bits)
    }

    /// The bits of a word that a carry out of a field enters.
    pub fn borders(self) -> u64 {
        (1..=self.per_word).fold(0, |borders, i| borders | 1u64.checked_shl(i * self.bits).unwrap_or(0))
    }

    /// The key of the monomial 1.
    pub fn origin(self, shape: &Shape) -> Key {
        let mut origin: Key = smallvec![0; self.words()];
        for (field, _) in shape.fields.iter().enumerate().filter(|(_, field)| field.is_reversed) {
            let (word, shift) = self.place(field);
            origin[word] |= self.field_mask() << shift;
        }
        origin
    }
}

/// Products and quotients of keys, with checks.
pub(crate) struct KeyArithmetic {
    pub origin: Key,
    borders: u64,
}

impl KeyArithmetic {
    pub fn new(shape: &Shape, layout: Layout) -> Self {
        Self { origin: layout.origin(shape), borders: layout.borders() }
    }

    #[inline]
    fn combine(&self, a: &[u64], b: &[u64], out: &mut [u64], operation: fn(u64, u64) -> (u64, bool)) -> bool {
        out.iter_mut().zip(a).zip(b).zip(&self.origin).all(|(((out, a), b), origin)| {
            let (value, carry) = operation(a ^ origin, b ^ origin);
            *out = value ^ origin;
            !carry && (value ^ a ^ b) & self.borders == 0
        })
    }

    /// Writes `a * b`, and tells whether it fits the fields.
    #[inline]
    pub fn mul(&self, a: &[u64], b: &[u64], out: &mut [u64]) -> bool {
        self.combine(a, b, out, u64::overflowing_add)
    }

    /// Writes `a / b`, and tells whether `b` divides `a`.
    #[inline]
    pub fn div(&self, a: &[u64], b: &[u64], out: &mut [u64]) -> bool {
        self.combine(a, b, out, u64::overflowing_sub)
    }
}

/// A list of packed monomials.
#[derive(Clone, Debug)]
pub(crate) struct Keys {
    pub layout: Layout,
    pub words: Vec<u64>,
}

impl Keys {
    pub fn with_capacity(layout: Layout, len: usize) -> Self {
        Self { layout, words: Vec::with_capacity(len * layout.words()) }
    }

    /// Packs the `len` rows of a matrix of exponents, in their order.
    pub fn pack(shape: &Shape, exponents: &[u64], len: usize) -> Result<Self> {
        let rows = || exponents.chunks_exact(shape.count().max(1));
        let mut largest = exponents.iter().fold(0, |all, &e| all | e);
        for field in shape.fields.iter().filter(|field| field.weights != [1]) {
            let degree = rows().map(|row| field.value(row)).max().unwrap_or(0);
            largest |= u64::try_from(degree).map_err(|_| exponent_overflow())?;
        }
        let layout = Layout::holding(shape, largest);
        control::limits().check_bytes(8 * (len * layout.words()) as u64)?;
        let mut words = layout.origin(shape).repeat(len);
        for (index, field) in shape.fields.iter().enumerate() {
            let (word, shift) = layout.place(index);
            let pairs = words.chunks_exact_mut(layout.words()).zip(rows());
            if field.weights == [1] {
                pairs.for_each(|(key, row)| key[word] ^= row[field.start] << shift);
            } else {
                pairs.for_each(|(key, row)| key[word] ^= (field.value(row) as u64) << shift);
            }
        }
        Ok(Self { layout, words })
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.layout.words()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u64] {
        &self.words[index * self.layout.words()..][..self.layout.words()]
    }

    #[inline]
    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words.chunks_exact(self.layout.words())
    }

    #[inline]
    pub fn push(&mut self, key: &[u64]) {
        if let [word] = key { self.words.push(*word) } else { self.words.extend_from_slice(key) }
    }

    /// A function that reads the value of a field from a key.
    #[inline]
    pub fn reader(&self, shape: &Shape, field: usize) -> impl Fn(&[u64]) -> u64 + use<> {
        let (word, shift) = self.layout.place(field);
        let mask = self.layout.field_mask();
        let flip = if shape.fields[field].is_reversed { mask } else { 0 };
        move |key| (key[word] >> shift & mask) ^ flip
    }

    /// The value of a field in each key.
    #[inline]
    pub fn column(&self, shape: &Shape, field: usize) -> impl Iterator<Item = u64> + use<'_> {
        self.iter().map(self.reader(shape, field))
    }

    /// The least and the greatest value of a field; zeros if there is no key.
    pub fn range(&self, shape: &Shape, field: usize) -> [u64; 2] {
        let (word, shift) = self.layout.place(field);
        let [low, high] = self.stored_range(word, shift);
        if shape.fields[field].is_reversed && !self.words.is_empty() {
            [high, low].map(|e| e ^ self.layout.field_mask())
        } else {
            [low.min(high), high]
        }
    }

    /// The least and the greatest of the bits that the keys have in a field's place.
    pub fn stored_range(&self, word: usize, shift: u32) -> [u64; 2] {
        let mask = self.layout.field_mask();
        let widen = |[low, high]: [u64; 2], word: u64| [low.min(word >> shift & mask), high.max(word >> shift & mask)];
        if self.layout.words > 1 {
            return self.iter().map(|key| key[word]).fold([u64::MAX, 0], widen);
        }
        Level::current().run(
            #[inline(always)]
            || {
                let mut low = u64::MAX;
                let mut high = 0;
                for word in &self.words {
                    (low, high) = (low.min(word >> shift & mask), high.max(word >> shift & mask));
                }
                [low, high]
            },
        )
    }

    pub fn unpack(&self, shape: &Shape) -> Vec<u64> {
        let mut exponents = vec![0; self.len() * shape.count()];
        for (variable, &field) in shape.field_of.iter().enumerate() {
            let rows = exponents.chunks_exact_mut(shape.count());
            rows.zip(self.column(shape, field)).for_each(|(row, e)| row[variable] = e);
        }
        exponents
    }

    /// The same monomials in another layout, which must hold them.
    pub fn in_layout(&self, shape: &Shape, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        let mut words = layout.origin(shape).repeat(self.len());
        self.repack(shape, layout, &mut words);
        Cow::Owned(Self { layout, words })
    }

    /// The first key of each non-empty list, in a layout that is wide enough.
    pub fn firsts(lists: &mut dyn ExactSizeIterator<Item = &Self>, shape: &Shape, layout: Layout) -> Self {
        let mut words = layout.origin(shape).repeat(lists.len());
        for (key, list) in words.chunks_exact_mut(layout.words()).zip(lists) {
            if list.layout == layout {
                key.copy_from_slice(list.get(0));
            } else {
                list.repack(shape, layout, key);
            }
        }
        Self { layout, words }
    }

    /// Writes as many keys as `words` has room for. It must hold the layout's origin in each place.
    fn repack(&self, shape: &Shape, layout: Layout, words: &mut [u64]) {
        for field in 0..shape.fields.len() {
            let (word, shift) = layout.place(field);
            let keys = words.chunks_exact_mut(layout.words());
            keys.zip(self.column(shape, field)).for_each(|(key, value)| key[word] ^= value << shift);
        }
    }

    /// A layout that holds every product of a monomial from each list.
    pub fn product_layout(&self, other: &Self, shape: &Shape) -> Result<Layout> {
        if self.layout == other.layout {
            // The union of a field's bits bounds its values, and is quick to find.
            let arithmetic = KeyArithmetic::new(shape, self.layout);
            let [a, b] = [self, other].map(|keys| {
                let union = |(i, origin): (usize, &u64)| keys.iter().fold(0, |all, key| all | key[i] ^ origin) ^ origin;
                arithmetic.origin.iter().enumerate().map(union).collect::<Key>()
            });
            if arithmetic.mul(&a, &b, &mut a.clone()) {
                return Ok(self.layout);
            }
        }
        let largest = (0..shape.fields.len()).try_fold(0, |largest: u64, field| {
            Some(largest.max(self.range(shape, field)[1].checked_add(other.range(shape, field)[1])?))
        });
        Ok(Layout::holding(shape, largest.ok_or_else(exponent_overflow)?))
    }

    /// What a key gains, word by word and wrapping, when the exponent of a variable rises by 1.
    pub fn step(&self, shape: &Shape, variable: usize) -> Key {
        let mut step: Key = smallvec![0; self.layout.words()];
        for (index, field) in shape.fields.iter().enumerate() {
            if let Some(weight) = field.weights.get(variable.wrapping_sub(field.start)) {
                let (word, shift) = self.layout.place(index);
                let change = if field.is_reversed { weight.wrapping_neg() } else { *weight };
                step[word] = step[word].wrapping_add(change << shift);
            }
        }
        step
    }

    /// The monomials with a variable set to 1, in the same sequence.
    pub fn without(&self, shape: &Shape, variable: usize) -> Self {
        let step = self.step(shape, variable);
        let mut words = self.words.clone();
        for (key, e) in words.chunks_exact_mut(step.len()).zip(self.column(shape, shape.field_of[variable])) {
            key.iter_mut().zip(&step).for_each(|(word, step)| *word = word.wrapping_sub(step.wrapping_mul(e)));
        }
        Self { layout: self.layout, words }
    }

    pub fn is_descending(&self) -> bool {
        if self.layout.words == 1 {
            self.words.is_sorted_by(|a, b| a > b)
        } else {
            self.iter().is_sorted_by(|a, b| a > b)
        }
    }

    /// The indices of the keys from the greatest down. Sorted runs are merged, not sorted again.
    pub fn descending_indices(&self) -> Vec<usize> {
        let mut entries: Vec<(u64, usize)> = self.iter().map(|key| key[0]).zip(0..).collect();
        if self.layout.words == 1 {
            entries.sort_by_key(|entry| !entry.0);
        } else {
            entries.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| self.get(b.1).cmp(self.get(a.1))));
        }
        entries.into_iter().map(|entry| entry.1).collect()
    }
}
