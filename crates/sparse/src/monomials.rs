//! Listing monomials.

use std::ops::RangeInclusive;

/// The exponents of all monomials whose total degree is in `degrees`: by degree, then in descending lex order.
///
/// ```
/// let all: Vec<_> = monic_sparse::monomials(2, 1..=2).collect();
/// assert_eq!(all, [[1, 0], [0, 1], [2, 0], [1, 1], [0, 2]]);
/// ```
#[doc(alias = "itermonomials")]
pub fn monomials(variable_count: usize, degrees: RangeInclusive<u64>) -> impl Iterator<Item = Vec<u64>> {
    degrees.take_while(move |&degree| variable_count > 0 || degree == 0).flat_map(move |degree| {
        let first = (0..variable_count).map(|variable| if variable == 0 { degree } else { 0 }).collect();
        std::iter::successors(Some(first), |previous: &Vec<u64>| {
            let mut next = previous.clone();
            let last = std::mem::take(next.last_mut()?);
            let lowered = next.iter().rposition(|&e| e > 0)?;
            next[lowered] -= 1;
            next[lowered + 1] = last + 1;
            Some(next)
        })
    })
}
