//! Buchberger's algorithm with the sugar strategy (Giovini, Mora, Niesi, Robbiano and Traverso, 1991).

use crate::pairs::Pairs;
use crate::reduction::sort_ascending;

use crate::table::Table;
use crate::{GroebnerField, Polys, reduce_basis, s_polynomial};
use monic_domains::{Result, control};
use monic_sparse::SparsePoly;

/// The reduced basis of at least one non-zero generator.
#[inline(never)]
pub(crate) fn basis<R: GroebnerField>(generators: &[SparsePoly<R>]) -> Result<Polys<R>> {
    let ring = generators[0].ring();
    let mut pairs = Pairs::new(Table::new(ring.order(), ring.variable_count())?);
    let mut inputs = generators.to_vec();
    sort_ascending(&mut inputs);
    let mut inputs = inputs.into_iter();
    // All elements reduce, oldest first. Dropping the redundant ones would put steps of high sugar in place of their
    // cheap ones, and make degrees and coefficients swell.
    let mut elements: Polys<R> = Vec::new();
    let mut sugars: Vec<u64> = Vec::new();
    loop {
        let (f, sugar) = if let Some(f) = inputs.next() {
            let degree = f.total_degree().unwrap_or(0);
            (f, degree)
        } else if let Some(pair) = pairs.take_next() {
            (s_polynomial(&elements[pair.elements[0]], &elements[pair.elements[1]])?, pair.sugar)
        } else {
            return reduce_basis(&elements);
        };
        control::report(
            "Buchberger",
            &[("degree", sugar), ("basis", elements.len() as u64), ("pairs", pairs.len() as u64)],
        )?;

        let (quotients, remainder) = f.div_rem_sparsely(&elements, None)?;
        let Some(lead) = remainder.leading_exponents() else { continue };
        let steps =
            quotients.iter().filter_map(|(element, q)| Some(q.total_degree()?.saturating_add(sugars[*element])));
        let sugar = steps.fold(sugar, u64::max);
        let monomial = pairs.table.intern(&lead)?;
        pairs.insert(monomial, None, sugar)?;
        sugars.push(sugar);
        elements.push(remainder.monic()?);
    }
}
