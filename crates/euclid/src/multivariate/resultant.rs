//! Collins' modular resultant (1971). Its bounds are rigorous, and no prime or point is unlucky.

use super::resultant_costs::{Method, Outline, choose};
use super::{bezout, resultant_by_sequence};
use crate::interpolation::{ImageField, Problem, Terms};
use crate::modular::{Schedule, SparseImages, up_to_bound};
use monic_dense::{DensePoly, transform_primes};
use monic_domains::{IntegerRing, IntegralDomain, PrimeField, Result, Ring, SeededRng, control};
use monic_galois::Embedding;
use monic_sparse::{SparseArithmetic, SparsePoly, SparsePolyRing};

/// Grid points, over all primes, from which threads are used.
const PARALLEL_POINTS: f64 = 400.0;

/// Runs the method that seems cheapest. The remainder sequence also takes over from a grid that fails.
fn by_cheapest<R: SparseArithmetic + IntegralDomain>(
    [f, g]: [&SparsePoly<R>; 2],
    interpolate: impl FnOnce(&[u64]) -> Result<Option<SparsePoly<R>>>,
) -> Result<SparsePoly<R>> {
    let found = match choose(&Outline::of(f), &Outline::of(g), !f.base().has_bounded_elements()) {
        Method::Grid(degrees) => interpolate(&degrees)?,
        Method::Minors => Some(bezout::resultant(f, g)?),
        Method::Sequence => None,
    };
    if let Some(resultant) = found {
        return Ok(resultant);
    }
    control::report("resultant by subresultants", &[("terms", (f.len() + g.len()) as u64)])?;
    resultant_by_sequence(f, g, 0)
}

/// The resultant in the first variable over a finite field.
#[inline(never)]
pub fn over_finite_field<F: ImageField + SparseArithmetic>(
    f: &SparsePoly<F>,
    g: &SparsePoly<F>,
) -> Result<SparsePoly<F>> {
    by_cheapest([f, g], |degrees| in_large_field(f, g, degrees))
}

pub(super) fn over_integers(
    f: &SparsePoly<IntegerRing>,
    g: &SparsePoly<IntegerRing>,
) -> Result<SparsePoly<IntegerRing>> {
    by_cheapest([f, g], |degrees| modulo_primes(f, g, degrees))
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
        let f = &images[0];
        let g = &images[1];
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

/// Interpolates in a field with enough points.
fn in_large_field<F: ImageField>(
    f: &SparsePoly<F>,
    g: &SparsePoly<F>,
    degrees: &[u64],
) -> Result<Option<SparsePoly<F>>> {
    let needed_bits = (degrees.iter().max().map_or(0.0, |&degree| degree as f64) + 2.0).log2();
    if f.base().order().log2() >= needed_bits {
        return on_grid([f, g], f.base(), Clone::clone, degrees);
    }
    let Some(embedding) = Embedding::with_order_bits(f.base(), needed_bits)? else { return Ok(None) };
    let image = on_grid([f, g], embedding.target(), |c| embedding.apply(c), degrees)?;
    Ok(image.map(|image| image.map(f.ring(), |c| embedding.restrict(c).unwrap_or_else(|| f.base().zero()))))
}

fn modulo_primes(
    f: &SparsePoly<IntegerRing>,
    g: &SparsePoly<IntegerRing>,
    degrees: &[u64],
) -> Result<Option<SparsePoly<IntegerRing>>> {
    // Hadamard's bound on the unit torus (Goldstein and Graham, 1974).
    let row_bits = |f: &SparsePoly<IntegerRing>| {
        f.coefficients_in(0).iter().map(|(_, c)| c.l1_norm().pow(2)).sum::<monic_domains::Integer>().log2() / 2.0
    };
    let bits = row_bits(f) * g.degrees()[0] as f64 + row_bits(g) * f.degrees()[0] as f64 + 1.0;
    let points: f64 = degrees.iter().map(|&degree| degree as f64 + 1.0).product();
    let image = |field: &PrimeField| on_grid([f, g], field, |c| field.embed(c), degrees).map(Ok);
    // No prime is unlucky here, so a grid that fails is not retried: the remainder sequence takes over.
    let mut images = Some(SparseImages::default());
    let mut keep = |_, image: Option<SparsePoly<PrimeField>>| {
        match images.as_mut().zip(image) {
            Some((images, image)) => images.push(&image),
            None => images = None,
        }
        Ok(())
    };
    let schedule = Schedule::all_at_once(PARALLEL_POINTS / points);
    up_to_bound(bits, &mut transform_primes(), schedule, &|fields| fields.iter().map(image).collect(), &mut keep)?;
    images.map(|images| images.combine(f.ring())).transpose()
}
