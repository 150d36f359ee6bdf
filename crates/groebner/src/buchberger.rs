//! Buchberger's algorithm with the sugar strategy (Giovini, Mora, Niesi, Robbiano and Traverso, 1991).

use crate::exponents::divides;
use crate::pairs::Pairs;
use crate::reduction::sort_ascending;
use crate::strategy::is_graded;
use crate::table::Table;
use crate::{GroebnerField, Polys, reduce_basis, s_polynomial};
use monic_domains::{Result, control};
use monic_sparse::SparsePoly;

/// The reduced basis of at least one non-zero generator.
pub(crate) fn basis<R: GroebnerField>(generators: &[SparsePoly<R>]) -> Result<Polys<R>> {
    let ring = generators[0].ring();
    let mut pairs = Pairs::new(Table::new(ring.order(), ring.variable_count())?);
    let mut inputs = generators.to_vec();
    sort_ascending(&mut inputs);
    let mut inputs = inputs.into_iter();
    let mut elements: Polys<R> = Vec::new();
    // In a graded order, the minimal elements ascend, since small reducers keep coefficients small. In others, a small
    // leading monomial hides a long tail of high degree, so all elements stay, and the oldest come first.
    let (mut reducers, mut sugars): (Polys<R>, Vec<u64>) = (Vec::new(), Vec::new());
    loop {
        let (f, sugar) = if let Some(f) = inputs.next() {
            let degree = f.total_degree().unwrap_or(0);
            (f, degree)
        } else if let Some(pair) = pairs.take_next() {
            (s_polynomial(&elements[pair.elements[0]], &elements[pair.elements[1]])?, pair.sugar)
        } else {
            return reduce_basis(&reducers);
        };
        control::report(
            "Buchberger",
            &[("degree", sugar), ("basis", reducers.len() as u64), ("pairs", pairs.len() as u64)],
        )?;
        let (quotients, remainder) = f.div_rem(&reducers)?;
        let Some(lead) = remainder.leading_exponents() else { continue };
        let steps =
            quotients.iter().zip(&sugars).filter_map(|(q, sugar)| Some(q.total_degree()?.saturating_add(*sugar)));
        let (sugar, new) = (steps.fold(sugar, u64::max), remainder.monic()?);
        let monomial = pairs.table.intern(&lead)?;
        pairs.insert(monomial, None, sugar)?;
        let mut place = reducers.len();
        if is_graded(ring.order()) {
            place = reducers.partition_point(|g| ring.order().compare(&g.exponents(0), &lead).is_lt());
            for i in (place..reducers.len()).rev() {
                if divides(&lead, &reducers[i].exponents(0)) {
                    reducers.remove(i);
                    sugars.remove(i);
                }
            }
        }
        reducers.insert(place, new.clone());
        sugars.insert(place, sugar);
        elements.push(new);
    }
}
