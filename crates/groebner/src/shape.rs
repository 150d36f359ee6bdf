//! Change to lex order for ideals in shape position (Faugère and Mou, 2017).
//!
//! If the powers of the last variable `t` span the quotient ring, the basis is `x_i − g_i(t)` and `h(t)`. For a linear
//! function λ, the series `Σ λ(x_i·t^k) / t^(k+1)` is then `(g_i·n mod h) / h`, where `n / h` is the series for 1.

use crate::algebra::Algebra;
use crate::{GroebnerField, Polys};
use monic_dense::DensePoly;
use monic_domains::{Result, SeededRng, control};
use monic_galois::Recurrence;
use monic_sparse::{SparsePoly, SparsePolyRing};

/// A field with fewer elements often gives an unlucky λ, and gets more attempts.
const SMALL_FIELD: i64 = 1 << 8;
const SMALL_FIELD_ATTEMPTS: usize = 4;

/// The basis, if a random λ shows that the ideal is in shape position. A result is always right.
#[inline(never)]
pub(crate) fn convert<R: GroebnerField>(
    algebra: &mut Algebra<'_, R>,
    goal: &SparsePolyRing<R>,
) -> Result<Option<Polys<R>>> {
    let field = goal.base();
    let degree = algebra.dimension();
    let last = goal.variable_count() - 1;
    let products = algebra.products(last)?;
    let variables: Vec<_> = (0..last).map(|variable| algebra.variable(variable)).collect();
    let mut rng = SeededRng::default();
    for _ in 0..if field.characteristic() < SMALL_FIELD { SMALL_FIELD_ATTEMPTS } else { 1 } {
        let mut function: Vec<_> = (0..degree).map(|_| field.embed_i64(rng.word() as i64)).collect();
        let mut sequence = Vec::new();
        let mut others = vec![Vec::new(); last];
        for k in 0..2 * degree {
            control::report("FGLM in shape position", &[("powers", k as u64), ("of", 2 * degree as u64)])?;
            sequence.push(function[0].clone());
            if k < degree {
                others
                    .iter_mut()
                    .zip(&variables)
                    .for_each(|(values, &place)| values.push(algebra.apply(&function, place)));
            }
            function = products.iter().map(|&place| algebra.apply(&function, place)).collect();
        }
        let recurrence = Recurrence::of(field, sequence)?;
        let Some((minimal, inverse)) = minimal_and_inverse(&recurrence)? else { continue };
        let mut basis = Vec::new();
        for (variable, values) in others.iter().enumerate() {
            let numerator = recurrence.numerator(values)?;
            basis.push(
                goal.variable(variable)
                    - SparsePoly::from_dense(goal, last, &numerator.checked_mul(&inverse)?.rem(&minimal)?)?,
            );
        }
        basis.push(SparsePoly::from_dense(goal, last, &minimal)?);
        return Ok(Some(basis));
    }
    Ok(None)
}

/// For the first 2D terms of a series `n / h` in lowest terms with `h` monic of degree D: `h`, and `1 / n` modulo `h`.
///
/// It is `None` if the degree is less.
fn minimal_and_inverse<R: GroebnerField>(recurrence: &Recurrence<R>) -> Result<Option<(DensePoly<R>, DensePoly<R>)>> {
    if 2 * recurrence.order() != recurrence.values().len() {
        return Ok(None);
    }
    let minimal = recurrence.minimal();
    let previous = recurrence.previous();
    let constant = recurrence.numerator(recurrence.values())?.checked_mul(&previous)?.rem(&minimal)?;
    debug_assert_eq!(constant.len(), 1, "consecutive convergents have a constant determinant");
    Ok(Some((minimal, previous.exact_div_scalar(&constant.coefficient(0))?)))
}
