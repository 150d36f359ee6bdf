//! F5 in Buchberger's style (Sun and Wang, 2010), one generator at a time and by ascending signature.
//!
//! An element with signature `s` is `(s + smaller terms) · f` modulo the earlier generators, for the newest one `f`.

use crate::exponents::{divides, excess, product};
use crate::reduction::{leads, sort_ascending};
use crate::{GroebnerField, Polys, reduce_basis};
use monic_domains::{Result, control};
use monic_sparse::{MonomialOrder, SparsePoly};

type Monomial = Vec<u64>;

/// The monomial side of one step. Its elements come after those of the earlier basis.
struct Signatures<'a> {
    order: &'a MonomialOrder,
    earlier: Vec<Monomial>,
    /// The signature and the leading monomial of each element.
    labels: Vec<[Monomial; 2]>,
    /// Signatures that are known to belong to syzygies.
    syzygies: Vec<Monomial>,
    /// The signature of each pair, and the element whose multiple has it.
    pending: Vec<(Monomial, usize)>,
}

impl Signatures<'_> {
    fn insert(&mut self, signature: Monomial, lead: Monomial) -> Result<()> {
        let new = self.labels.len();
        let multiple = |other: &[u64]| product(&signature, &excess(other, &lead));
        for other in &self.earlier {
            self.pending.push((multiple(other)?, new));
        }
        for (old, [old_signature, old_lead]) in self.labels.iter().enumerate() {
            let ours = multiple(old_lead)?;
            let theirs = product(old_signature, &excess(&lead, old_lead))?;
            match self.order.compare(&ours, &theirs) {
                std::cmp::Ordering::Greater => self.pending.push((ours, new)),
                std::cmp::Ordering::Less => self.pending.push((theirs, old)),
                std::cmp::Ordering::Equal => {}
            }
        }
        // The rewritten criterion: of the elements whose signature divides a pair's, only the latest counts.
        self.pending.retain(|(pair, element)| *element == new || !divides(&signature, pair));
        let is_rewritten =
            |pair: &[u64], element: usize| self.labels.iter().skip(element + 1).any(|later| divides(&later[0], pair));
        self.pending
            .retain(|(pair, element)| !self.syzygies.iter().any(|s| divides(s, pair)) && !is_rewritten(pair, *element));
        self.pending.sort_by(|a, b| self.order.compare(&b.0, &a.0));
        self.pending.dedup();
        self.labels.push([signature, lead]);
        Ok(())
    }

    fn insert_syzygy(&mut self, signature: Monomial) {
        self.pending.retain(|(pair, _)| !divides(&signature, pair));
        self.syzygies.push(signature);
    }

    /// Whether subtracting this multiple of a reducer keeps the signature.
    fn allows(&self, reducer: usize, multiplier: &[u64], signature: &[u64]) -> bool {
        reducer.checked_sub(self.earlier.len()).is_none_or(|element| {
            product(&self.labels[element][0], multiplier)
                .is_ok_and(|multiple| self.order.compare(&multiple, signature).is_lt())
        })
    }
}

/// The reduced basis of at least one non-zero generator.
pub(crate) fn basis<R: GroebnerField>(generators: &[SparsePoly<R>]) -> Result<Polys<R>> {
    let mut inputs = generators.to_vec();
    sort_ascending(&mut inputs);
    inputs.into_iter().try_fold(Vec::new(), extend)
}

#[inline(never)]
fn extend<R: GroebnerField>(mut polys: Polys<R>, generator: SparsePoly<R>) -> Result<Polys<R>> {
    let ring = generator.ring().clone();
    polys.reverse();
    let earlier = leads(&polys);
    let start = polys.len();
    let mut state =
        Signatures { order: ring.order(), syzygies: earlier.clone(), earlier, labels: Vec::new(), pending: Vec::new() };
    let mut f = generator;
    let mut signature = vec![0; ring.variable_count()];
    loop {
        control::report("F5B", &[("basis", polys.len() as u64), ("pairs", state.pending.len() as u64)])?;
        let (_, remainder) =
            f.div_rem_sparsely(&polys, Some(&|reducer, multiplier| state.allows(reducer, multiplier, &signature)))?;
        match remainder.leading_exponents() {
            None => state.insert_syzygy(signature),
            Some(_) if remainder.is_constant() => return Ok(vec![ring.constant(ring.base().one())]),
            Some(lead) => {
                state.insert(signature, lead)?;
                polys.push(remainder.monic()?);
            }
        }
        let Some((next, element)) = state.pending.pop() else { return reduce_basis(&polys) };
        f = polys[start + element].mul_term(&excess(&next, &state.labels[element][0]), &ring.base().one())?;
        signature = next;
    }
}
