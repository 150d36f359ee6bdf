//! Collins' modular resultant (1971). Its bounds are rigorous, and no prime or point is unlucky.

use crate::SparseImages;
use crate::images::enough_primes;
use crate::interpolation::{ImageField, Problem, Terms};
use monic_dense::DensePoly;
use monic_domains::{IntegerRing, Result, Ring, SeededRng, parallel};
use monic_galois::Embedding;
use monic_sparse::{SparsePoly, SparsePolyRing};

/// Grid points, over all primes, from which threads are used.
const PARALLEL_POINTS: f64 = 400.0;

/// Bounds on the resultant's degrees, or `None` if the grid is so large that a remainder sequence seems cheaper.
fn degree_bounds<R: Ring>(f: &SparsePoly<R>, g: &SparsePoly<R>) -> Option<Vec<u64>> {
    let (left, right) = (f.degrees(), g.degrees());
    let (m, n) = (u128::from(left[0]), u128::from(right[0]));
    let joint = |f: &SparsePoly<R>, i: usize| {
        f.exponents_of(0).zip(f.exponents_of(i)).map(|(a, b)| u128::from(a) + u128::from(b)).max().unwrap_or(0)
    };
    let bound = |i: usize| {
        let by_rows = n.checked_mul(left[i].into())?.checked_add(m.checked_mul(right[i].into())?)?;
        let by_bezout = n.checked_mul(joint(f, i))?.checked_add(m.checked_mul(joint(g, i))?)? - m * n;
        u64::try_from(by_rows.min(by_bezout)).ok()
    };
    let bounds: Vec<u64> = std::iter::once(Some(0)).chain((1..left.len()).map(bound)).collect::<Option<_>>()?;
    let grid: f64 = bounds.iter().map(|&bound| bound as f64 + 1.0).product();
    // The determinant has at most as many terms as a product of powers of the operands.
    let power_terms =
        |terms: usize, exponent: u128| (1..terms.min(200)).map(|i| 1.0 + exponent as f64 / i as f64).product::<f64>();
    let terms = power_terms(f.len(), n) * power_terms(g.len(), m) / (m * n) as f64;
    (m.min(n) > 1 && grid <= terms && (bounds.len() <= 4 || grid < 1e6)).then_some(bounds)
}

#[inline(never)]
fn on_grid<R: Ring, F: ImageField>(
    operands: [&SparsePoly<R>; 2],
    field: &F,
    convert: impl Fn(&R::Element) -> F::Element,
    degrees: &[u64],
) -> Result<Option<SparsePoly<F>>> {
    let [m, n] = operands.map(|f| f.degree(0).unwrap_or(0));
    // The Sylvester determinant keeps its size when a leading coefficient vanishes.
    let combine = |images: &[DensePoly<F>]| {
        let (f, g) = (&images[0], &images[1]);
        let lead = g.coefficient(n as usize);
        let signed = if n % 2 == 1 { field.neg(&lead) } else { lead };
        let scale = field.mul(
            &field.pow(&signed, m + 1 - f.len() as u64),
            &field.pow(&f.coefficient(m as usize), n + 1 - g.len() as u64),
        );
        Ok(Some(f.with(vec![field.mul(&monic_galois::resultant(f, g)?, &scale)])))
    };
    let inputs = operands.map(|f| Terms::image(f, field, &convert)).to_vec();
    Problem { ring: SparsePolyRing::anonymous(field.clone(), degrees.len()), inputs, combine: &combine, degrees }
        .solve_on_grid(&mut SeededRng::default())
}

#[inline(never)]
pub(super) fn over_finite_field<F: ImageField>(f: &SparsePoly<F>, g: &SparsePoly<F>) -> Result<Option<SparsePoly<F>>> {
    let Some(degrees) = degree_bounds(f, g) else { return Ok(None) };
    let needed_bits = (degrees.iter().max().map_or(0.0, |&degree| degree as f64) + 2.0).log2();
    if f.base().order().log2() >= needed_bits {
        return on_grid([f, g], f.base(), Clone::clone, &degrees);
    }
    let Some(embedding) = Embedding::with_order_bits(f.base(), needed_bits)? else { return Ok(None) };
    let image = on_grid([f, g], embedding.target(), |c| embedding.apply(c), &degrees)?;
    Ok(image.map(|image| image.map(f.ring(), |c| embedding.restrict(c).unwrap_or_else(|| f.base().zero()))))
}

pub(super) fn over_integers(
    f: &SparsePoly<IntegerRing>,
    g: &SparsePoly<IntegerRing>,
) -> Result<Option<SparsePoly<IntegerRing>>> {
    let Some(degrees) = degree_bounds(f, g) else { return Ok(None) };
    // Hadamard's bound on the unit torus (Goldstein and Graham, 1974).
    let row_bits = |f: &SparsePoly<IntegerRing>| {
        f.coefficients_in(0).iter().map(|(_, c)| c.l1_norm().pow(2)).sum::<monic_domains::Integer>().log2() / 2.0
    };
    let fields =
        enough_primes(row_bits(f) * g.degrees()[0] as f64 + row_bits(g) * f.degrees()[0] as f64 + 1.0, |_| true)?;
    let is_large =
        degrees.iter().map(|&degree| degree as f64 + 1.0).product::<f64>() * fields.len() as f64 >= PARALLEL_POINTS;
    let mut images = SparseImages::default();
    for image in parallel::try_map(is_large, fields, |field| on_grid([f, g], &field, |c| field.embed(c), &degrees))? {
        let Some(image) = image else { return Ok(None) };
        images.push(&image);
    }
    images.combine(f.ring()).map(Some)
}
