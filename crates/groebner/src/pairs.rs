//! Critical pairs, pruned by both of Buchberger's criteria (Gebauer and Möller, 1988).

use crate::masks::{find_within, for_each_within};
use crate::table::{Id, Table};
use monic_domains::{Result, control, parallel};
use std::cmp::Reverse;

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
}

#[derive(Clone, Copy)]
pub(crate) struct Lead {
    pub monomial: Id,
    /// The position in a vector; `None` for a polynomial.
    position: Option<usize>,
    /// By how much the element's sugar exceeds the degree of this monomial.
    surplus: u64,
    has_exact_mask: bool,
    /// The first later element whose leading monomial divides this one.
    retired_by: Option<usize>,
}

/// The leading monomials of a growing basis, and the pairs still to be reduced.
pub(crate) struct Pairs {
    pub table: Table,
    pub leads: Vec<Lead>,
    /// The complement of each lead's mask. Multiples of a monomial have these within its own.
    lead_gaps: Vec<u64>,
    /// The elements whose leading monomial no later one divides, oldest first.
    pub active: Vec<usize>,
    pending: Vec<Pair>,
    /// The same for the lcm of each pending pair.
    lcm_gaps: Vec<u64>,
}

impl Pairs {
    pub fn new(table: Table) -> Self {
        Self {
            table,
            leads: Vec::new(),
            lead_gaps: Vec::new(),
            active: Vec::new(),
            pending: Vec::new(),
            lcm_gaps: Vec::new(),
        }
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
            batch.iter().for_each(|&monomial| self.activate(monomial, position, sugar));
            let partners = parallel::map(is_large, first..self.leads.len(), |new| self.partners(new));
            self.active.retain(|&element| self.leads[element].retired_by.is_none());
            (first..).zip(partners).try_for_each(|(new, partners)| self.update(new, partners))?;
        }
        Ok(())
    }

    /// The divisibility mask of an element's leading monomial.
    pub fn mask(&self, element: usize) -> u64 {
        !self.lead_gaps[element]
    }

    fn is_unit(&self, element: usize) -> bool {
        self.leads[element].position.is_none() && self.table.degree(self.leads[element].monomial) == 0
    }

    /// Adds the lead, and retires its multiples. They stay among the active ones until the batch has its partners.
    fn activate(&mut self, monomial: Id, position: Option<usize>, sugar: u64) {
        let packing = &self.table.packing;
        let key = self.table.key(monomial);
        let new = self.leads.len();
        let mask = packing.mask(key);
        for_each_within(&self.lead_gaps, !mask, |old| {
            let lead = &mut self.leads[old];
            if lead.position == position && packing.divides(key, self.table.key(lead.monomial)) {
                lead.retired_by.get_or_insert(new);
            }
        });
        let surplus = sugar.saturating_sub(self.table.degree(monomial));
        let has_exact_mask = packing.has_exact_mask(key);
        self.leads.push(Lead { monomial, position, surplus, has_exact_mask, retired_by: None });
        self.lead_gaps.push(!mask);
        self.active.push(new);
    }

    /// Drops the pairs that a new element makes needless, and adds its own.
    fn update(&mut self, new: usize, partners: Vec<usize>) -> Result<()> {
        let Lead { monomial, position, .. } = self.leads[new];
        let mask = self.mask(new);
        if self.is_unit(new) {
            self.pending.clear();
            self.lcm_gaps.clear();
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
        let mut chained = Vec::new();
        for_each_within(&self.lcm_gaps, !mask, |index| {
            chained.extend(is_chained(&self.pending[index]).then_some(index))
        });
        for index in chained.into_iter().rev() {
            self.remove(index);
        }
        for old in partners {
            let lcm = self.table.intern_lcm(self.leads[old].monomial, monomial)?;
            let sugar = self.table.degree(lcm).saturating_add(self.leads[old].surplus.max(self.leads[new].surplus));
            self.pending.push(Pair { elements: [old, new], lcm, sugar });
            self.lcm_gaps.push(!(mask | self.mask(old)));
        }
        Ok(())
    }

    fn remove(&mut self, index: usize) -> Pair {
        self.lcm_gaps.swap_remove(index);
        self.pending.swap_remove(index)
    }

    /// The old elements that may give minimal lcms with the new one, each after its excess: the bits that it adds to the
    /// new mask. An lcm can only divide those with the same excess, or with one that comes later.
    fn candidates(&self, new: usize) -> Vec<(u64, usize)> {
        let position = self.leads[new].position;
        let mask = self.mask(new);
        // An lcm that exceeds the new monomial by one variable rules out most others, and one test finds them all.
        let mut variables = 0;
        let is_ruled_out = |excess: u64, variables: u64| excess & variables != 0 && !excess.is_power_of_two();
        let mut candidates = Vec::new();
        for &old in self.active.iter().rev().skip_while(|&&old| old >= new) {
            let excess = self.mask(old) & !mask;
            if is_ruled_out(excess, variables) {
                continue;
            }
            let lead = &self.leads[old];
            if lead.position == position && lead.retired_by.is_none_or(|element| element >= new) {
                if lead.has_exact_mask && excess.is_power_of_two() {
                    variables |= excess;
                }
                candidates.push((excess, old));
            }
        }
        candidates.retain(|&(excess, _)| !is_ruled_out(excess, variables));
        // As a number, a mask is no greater than any that contains it. Late elements tend to have the small lcms.
        candidates.sort_unstable_by_key(|&(excess, old)| (excess, Reverse(old)));
        candidates
    }

    /// One old element for each minimal lcm with the new one, unless coprime leading monomials give that lcm.
    fn partners(&self, new: usize) -> Vec<usize> {
        let packing = &self.table.packing;
        let key = self.lead(new);
        let is_coprime = |old: usize| self.leads[new].position.is_none() && packing.are_coprime(self.lead(old), key);
        let lcm_divides = |a: usize, b: usize| packing.divides_lcm(self.lead(a), self.lead(b), key);
        let mut minimal: Vec<usize> = Vec::new();
        let mut excesses: Vec<u64> = Vec::new();
        // Those of the minimal ones that have the present excess.
        let mut rivals: Vec<usize> = Vec::new();
        for group in self.candidates(new).chunk_by(|a, b| a.0 == b.0) {
            for &(excess, old) in group {
                match rivals.iter_mut().find(|kept| lcm_divides(**kept, old)) {
                    Some(kept) if lcm_divides(old, *kept) && !is_coprime(*kept) => *kept = old,
                    Some(_) => {}
                    None if find_within(&excesses, excess, |i| lcm_divides(minimal[i], old)).is_some() => {}
                    None => {
                        rivals.retain(|&kept| !lcm_divides(old, kept));
                        rivals.push(old);
                    }
                }
            }
            minimal.append(&mut rivals);
            excesses.resize(minimal.len(), group[0].0);
        }
        minimal.retain(|&old| !is_coprime(old));
        minimal
    }

    pub fn least_sugar(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// Removes all pairs with this sugar.
    pub fn take_all(&mut self, sugar: u64) -> Vec<Pair> {
        let mut pairs = self.pending.iter();
        self.lcm_gaps.retain(|_| pairs.next().is_some_and(|pair| pair.sugar != sugar));
        self.pending.extract_if(.., |pair| pair.sugar == sugar).collect()
    }

    /// Removes the pair with the least sugar, and among those the least lcm.
    pub fn take_next(&mut self) -> Option<Pair> {
        let pairs = self.pending.iter().enumerate();
        let (index, _) =
            pairs.min_by(|(_, a), (_, b)| a.sugar.cmp(&b.sugar).then_with(|| self.table.compare(a.lcm, b.lcm)))?;
        Some(self.remove(index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exponents::divides;
    use monic_domains::SeededRng;
    use monic_sparse::MonomialOrder;
    use proptest::prelude::*;

    /// The pairs that Gebauer and Möller's rules leave, straight from the exponents.
    fn plain_pairs(leads: &[Vec<u64>]) -> Vec<[usize; 2]> {
        let lcm = |[a, b]: [usize; 2]| leads[a].iter().zip(&leads[b]).map(|(&a, &b)| a.max(b)).collect::<Vec<_>>();
        let mut pairs: Vec<[usize; 2]> = Vec::new();
        let mut active: Vec<usize> = Vec::new();
        for (new, lead) in leads.iter().enumerate() {
            pairs.retain(|&pair| !divides(lead, &lcm(pair)) || pair.iter().any(|&old| lcm([old, new]) == lcm(pair)));
            let is_coprime = |old: usize| leads[old].iter().zip(lead).all(|(&a, &b)| a == 0 || b == 0);
            let lcms: Vec<_> = active.iter().map(|&old| (old, lcm([old, new]))).collect();
            for (old, own) in &lcms {
                let beats = |(rival, other): &(usize, Vec<u64>)| {
                    divides(other, own) && (other != own || rival < old || is_coprime(*rival))
                };
                pairs.extend((!lcms.iter().any(beats)).then_some([*old, new]));
            }
            active.retain(|&old| !divides(lead, &leads[old]));
            active.push(new);
        }
        pairs.sort_unstable();
        pairs
    }

    proptest! {
        #[test]
        fn masks_and_batches_change_no_pair(seed: u64) {
            let rng = &mut SeededRng::new(seed);
            // Exponents outgrow their share of a mask in some of these, and variables share bits in the last.
            for (count, step) in [(3, 9), (8, 1), (12, 3), (30, 1), (70, 1)] {
                let mut leads: Vec<Vec<u64>> = Vec::new();
                for _ in 0..80 {
                    let mut lead = vec![0; count];
                    (0..3 + rng.below(5)).for_each(|_| lead[rng.below(count as u64) as usize] += 1 + rng.below(step));
                    if !leads.iter().any(|old| divides(old, &lead)) {
                        leads.push(lead);
                    }
                }
                let mut pairs = Pairs::new(Table::new(&MonomialOrder::GrevLex, count).unwrap());
                let monomials: Vec<Id> = leads.iter().map(|lead| pairs.table.intern(lead).unwrap()).collect();
                monomials.chunks(1 + rng.below(40) as usize).for_each(|batch| pairs.insert_all(batch, None, 0).unwrap());
                let mut found: Vec<_> = pairs.pending.iter().map(|pair| pair.elements).collect();
                found.sort_unstable();
                prop_assert_eq!(found, plain_pairs(&leads));
            }
        }
    }
}
