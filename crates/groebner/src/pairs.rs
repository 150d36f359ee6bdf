//! Critical pairs, pruned by both of Buchberger's criteria (Gebauer and Möller, 1988).

use crate::table::{Id, Table};
use monic_domains::{Result, control, parallel};

/// Elements that are added between two polls.
const BATCH_LEN: usize = 256;
/// New elements times old ones from which threads pay.
const PARALLEL_CANDIDATES: usize = 1 << 12;

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub elements: [usize; 2],
    pub lcm: Id,
    /// The degree of the lcm, plus the greater surplus of the two elements.
    pub sugar: u64,
    /// The divisibility mask of the lcm.
    mask: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Lead {
    pub monomial: Id,
    /// The position in a vector; `None` for a polynomial.
    position: Option<usize>,
    /// By how much the element's sugar exceeds the degree of this monomial.
    surplus: u64,
    mask: u64,
}

/// The leading monomials of a growing basis, and the pairs still to be reduced.
pub(crate) struct Pairs {
    pub table: Table,
    pub leads: Vec<Lead>,
    /// The elements whose leading monomial no later one divides, oldest first.
    pub active: Vec<usize>,
    pending: Vec<Pair>,
}

impl Pairs {
    pub fn new(table: Table) -> Self {
        Self { table, leads: Vec::new(), active: Vec::new(), pending: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.pending.len()
    }

    fn lead(&self, element: usize) -> &[u64] {
        self.table.key(self.leads[element].monomial)
    }

    /// Adds an element whose leading monomial is a multiple of no earlier one. A sugar of 0 orders pairs by degree.
    pub fn insert(&mut self, monomial: Id, position: Option<usize>, sugar: u64) -> Result<()> {
        self.insert_all(&[monomial], position, sugar)
    }

    /// [`Pairs::insert`] for each monomial in turn. Their partners do not depend on each other, so threads share them.
    pub fn insert_all(&mut self, monomials: &[Id], position: Option<usize>, sugar: u64) -> Result<()> {
        for batch in monomials.chunks(BATCH_LEN) {
            control::poll()?;
            let first = self.leads.len();
            let is_large = batch.len() * self.active.len() >= PARALLEL_CANDIDATES;
            let earlier: Vec<_> = batch.iter().map(|&monomial| self.activate(monomial, position, sugar)).collect();
            let partners = parallel::map(is_large, (first..).zip(earlier), |(new, active)| self.partners(&active, new));
            (first..).zip(partners).try_for_each(|(new, partners)| self.update(new, partners))?;
        }
        Ok(())
    }

    fn is_unit(&self, element: usize) -> bool {
        self.leads[element].position.is_none() && self.table.degree(self.leads[element].monomial) == 0
    }

    /// Adds the lead, and returns the elements that were active before it.
    fn activate(&mut self, monomial: Id, position: Option<usize>, sugar: u64) -> Vec<usize> {
        let packing = &self.table.packing;
        let key = self.table.key(monomial);
        let new = self.leads.len();
        let mask = packing.mask(key);
        let surplus = sugar.saturating_sub(self.table.degree(monomial));
        self.leads.push(Lead { monomial, position, mask, surplus });
        let stays = |&old: &usize| {
            mask & !self.leads[old].mask != 0
                || self.leads[old].position != position
                || !packing.divides(key, self.lead(old))
        };
        let active = self.active.iter().copied().filter(stays).chain([new]).collect();
        std::mem::replace(&mut self.active, active)
    }

    /// Drops the pairs that a new element makes needless, and adds its own.
    fn update(&mut self, new: usize, partners: Vec<usize>) -> Result<()> {
        let mut pending = std::mem::take(&mut self.pending);
        let Lead { monomial, position, mask, .. } = self.leads[new];
        if self.is_unit(new) {
            return Ok(());
        }
        let packing = &self.table.packing;
        let key = self.table.key(monomial);
        let is_chained = |pair: &Pair| {
            let lcm = self.table.key(pair.lcm);
            let keeps_lcm = |&element: &usize| packing.lcm(self.lead(element), key).eq(packing.lcm(lcm, lcm));
            packing.divides(key, lcm)
                && self.leads[pair.elements[0]].position == position
                && !pair.elements.iter().any(keeps_lcm)
        };
        let mut next = 0;
        while let Some(gap) = pending[next..].iter().position(|pair| mask & !pair.mask == 0) {
            next += gap;
            if is_chained(&pending[next]) {
                pending.swap_remove(next);
            } else {
                next += 1;
            }
        }
        for old in partners {
            let lcm = self.table.intern_lcm(self.leads[old].monomial, monomial)?;
            let sugar = self.table.degree(lcm).saturating_add(self.leads[old].surplus.max(self.leads[new].surplus));
            pending.push(Pair { elements: [old, new], lcm, sugar, mask: mask | self.leads[old].mask });
        }
        self.pending = pending;
        Ok(())
    }

    /// One old element for each minimal lcm with the new one, unless coprime leading monomials give that lcm.
    fn partners(&self, active: &[usize], new: usize) -> Vec<usize> {
        let packing = &self.table.packing;
        let key = self.lead(new);
        let Lead { position, mask, .. } = &self.leads[new];
        let is_coprime = |old: usize| position.is_none() && packing.are_coprime(self.lead(old), key);
        // Each candidate is an old element, and the mask of its lcm with the new one.
        let lcm_divides = |a: (usize, u64), b: (usize, u64)| {
            a.1 & !b.1 == 0 && packing.divides_lcm(self.lead(a.0), self.lead(b.0), key)
        };
        let mut minimal: Vec<(usize, u64)> = Vec::new();
        // Late elements tend to have the small lcms, which then rule out the others at once.
        for &old in active.iter().rev().filter(|&&old| self.leads[old].position == *position) {
            let candidate = (old, self.leads[old].mask | mask);
            match minimal.iter_mut().find(|kept| lcm_divides(**kept, candidate)) {
                Some(kept) if lcm_divides(candidate, *kept) && !is_coprime(kept.0) => *kept = candidate,
                Some(_) => {}
                None => {
                    minimal.retain(|&kept| !lcm_divides(candidate, kept));
                    minimal.push(candidate);
                }
            }
        }
        minimal.into_iter().map(|(old, _)| old).filter(|&old| !is_coprime(old)).collect()
    }

    pub fn least_sugar(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// Removes all pairs with this sugar.
    pub fn take_all(&mut self, sugar: u64) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.sugar == sugar).collect()
    }

    /// Removes the pair with the least sugar, and among those the least lcm.
    pub fn take_next(&mut self) -> Option<Pair> {
        let pairs = self.pending.iter().enumerate();
        let (index, _) =
            pairs.min_by(|(_, a), (_, b)| a.sugar.cmp(&b.sugar).then_with(|| self.table.compare(a.lcm, b.lcm)))?;
        Some(self.pending.swap_remove(index))
    }
}
