//! Critical pairs, pruned by both of Buchberger's criteria (Gebauer and Möller, 1988).

use crate::table::{Id, Table};
use monic_domains::{Result, control};

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub elements: [usize; 2],
    pub lcm: Id,
    /// The degree of the lcm, plus the greater surplus of the two elements.
    pub sugar: u64,
}

pub(crate) struct Lead {
    pub monomial: Id,
    /// The position in a vector; `None` for a polynomial.
    position: Option<usize>,
    /// By how much the element's sugar exceeds the degree of this monomial.
    surplus: u64,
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
        control::poll()?;
        let (new, degree) = (self.leads.len(), self.table.degree(monomial));
        self.leads.push(Lead { monomial, position, surplus: sugar.saturating_sub(degree) });
        let (mut pending, mut active) = (std::mem::take(&mut self.pending), std::mem::take(&mut self.active));
        if degree == 0 && position.is_none() {
            self.active = vec![new];
            return Ok(());
        }
        let (packing, key) = (&self.table.packing, self.table.key(monomial));
        pending.retain(|pair| {
            let lcm = self.table.key(pair.lcm);
            let is_kept_by = |&element: &usize| packing.lcm(self.lead(element), key).eq(packing.lcm(lcm, lcm));
            !packing.divides(key, lcm)
                || self.leads[pair.elements[0]].position != position
                || pair.elements.iter().any(is_kept_by)
        });
        let partners = self.partners(&active, new);
        active.retain(|&old| self.leads[old].position != position || !packing.divides(key, self.lead(old)));
        active.push(new);
        for old in partners {
            let exponents = self.table.exponents(self.leads[old].monomial).zip(self.table.exponents(monomial));
            let lcm = self.table.intern(&exponents.map(|(a, b)| a.max(b)).collect::<Vec<_>>())?;
            let sugar = self.table.degree(lcm).saturating_add(self.leads[old].surplus.max(self.leads[new].surplus));
            pending.push(Pair { elements: [old, new], lcm, sugar });
        }
        (self.pending, self.active) = (pending, active);
        Ok(())
    }

    /// One old element for each minimal lcm with the new one, unless coprime leading monomials give that lcm.
    fn partners(&self, active: &[usize], new: usize) -> Vec<usize> {
        let (packing, key, position) = (&self.table.packing, self.lead(new), self.leads[new].position);
        let words = packing.words;
        let mut lcms = Vec::with_capacity(active.len() * words);
        active.iter().for_each(|&old| lcms.extend(packing.lcm(self.lead(old), key)));
        let lcm = |i: usize| &lcms[i * words..][..words];
        let is_coprime = |i: usize| {
            position.is_none()
                && packing.exponents(self.lead(active[i])).zip(packing.exponents(key)).all(|(a, b)| a == 0 || b == 0)
        };
        let mut minimal: Vec<usize> = Vec::new();
        // Late elements tend to have the small lcms, which then rule out the others at once.
        for i in (0..active.len()).rev().filter(|&i| self.leads[active[i]].position == position) {
            match minimal.iter_mut().find(|kept| packing.divides(lcm(**kept), lcm(i))) {
                Some(kept) if packing.divides(lcm(i), lcm(*kept)) && !is_coprime(*kept) => *kept = i,
                Some(_) => {}
                None => {
                    minimal.retain(|&kept| !packing.divides(lcm(i), lcm(kept)));
                    minimal.push(i);
                }
            }
        }
        minimal.into_iter().filter(|&i| !is_coprime(i)).map(|i| active[i]).collect()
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
