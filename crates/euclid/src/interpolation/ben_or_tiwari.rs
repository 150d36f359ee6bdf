//! Sparse interpolation from about 3t images for t terms (Ben-Or and Tiwari, 1988; Hu and Monagan, 2016).
//!
//! Exponents come from repeating the first images with the start moved, as in Javadi and Monagan (2010), but for a
//! Kronecker-packed group of variables at once. So the group order need be neither smooth nor huge.

use super::{ImageField, Problem, Vandermonde, invert_all, monomial_values};
use ahash::AHashMap;
use monic_domains::{Result, SeededRng, control};
use monic_galois::Recurrence;
use monic_sparse::SparsePoly;

/// A random element's order is rarely below this fraction of the group's.
const ORDER_MARGIN_BITS: f64 = 6.0;
/// The most entries in a table of logarithms.
const MAX_TABLE_LEN: f64 = (1 << 20) as f64;

/// Whether two more values than the recurrence needs have confirmed it.
fn is_settled<F: ImageField>(recurrence: &Recurrence<F>) -> bool {
    recurrence.values().len() >= 2 * recurrence.order() + 2
}

/// The logarithms of the values to `base`, all below `range`, by baby and giant steps.
#[inline(never)]
fn logarithms<F: ImageField>(
    field: &F,
    base: &F::Element,
    range: u64,
    values: Vec<F::Element>,
) -> Result<Option<Vec<u64>>> {
    let len = (range as f64 * values.len() as f64 / 2.0).sqrt().clamp(1.0, MAX_TABLE_LEN).min(range as f64) as u64;
    let mut table = AHashMap::with_capacity(len as usize);
    let mut power = field.one();
    for exponent in 0..len {
        let next = field.mul(&power, base);
        table.entry(std::mem::replace(&mut power, next)).or_insert(exponent);
    }
    let giant = field.inv(&power)?;
    let mut found = Vec::with_capacity(values.len());
    for mut value in values {
        let mut offset = 0;
        while !table.contains_key(&value) {
            if (offset / len).is_multiple_of(1024) {
                control::poll()?;
            }
            (value, offset) = (field.mul(&value, &giant), offset + len);
            if offset >= range {
                return Ok(None);
            }
        }
        found.push(offset + table[&value]);
    }
    Ok(Some(found))
}

impl<F: ImageField> Problem<'_, F> {
    /// The recurrence of each coefficient's values, whose roots are its monomials at the ratio.
    fn recurrences(&self, start: &[F::Element], ratio: &[F::Element]) -> Result<Option<Vec<Recurrence<F>>>> {
        let field = self.ring.base();
        let mut images = self.images(start, ratio)?;
        let most_terms =
            self.degrees[1..].iter().fold(1, |size: u64, degree| size.saturating_mul(degree.saturating_add(1)));
        let mut recurrences: Vec<_> = (0..=self.degrees[0]).map(|_| Recurrence::new(field)).collect();
        while !recurrences.iter().all(is_settled) {
            let Some(image) = images.next()? else { return Ok(None) };
            for (i, recurrence) in recurrences.iter_mut().enumerate().filter(|(_, recurrence)| !is_settled(recurrence))
            {
                recurrence.push(image.coefficient(i))?;
                if recurrence.order() as u64 > most_terms {
                    return Ok(None);
                }
            }
        }
        Ok(Some(recurrences))
    }

    #[inline(never)]
    pub fn solve_by_ben_or_tiwari(&self, rng: &mut SeededRng) -> Result<Option<SparsePoly<F>>> {
        let field = self.ring.base();
        let count = self.degrees.len();
        let start = self.random_point(rng);
        let ratio = self.random_point(rng);
        let Some(recurrences) = self.recurrences(&start, &ratio)? else { return Ok(None) };
        let mut systems = Vec::new();
        let mut nodes = Vec::new();
        let mut exponents = Vec::new();
        for (power, recurrence) in recurrences.iter().enumerate().filter(|(_, recurrence)| recurrence.order() > 0) {
            let roots = monic_galois::roots(&recurrence.minimal())?;
            if roots.len() < recurrence.order() {
                return Ok(None);
            }
            let roots: Vec<_> = roots.into_iter().map(|(root, _)| root).collect();
            exponents.extend((0..roots.len() * count).map(|i| if i % count == 0 { power as u64 } else { 0 }));
            nodes.extend_from_slice(&roots);
            systems.extend(Vandermonde::new(field, roots, 2)?.map(|system| (power, system)));
        }
        let solve = |values: &[Vec<F::Element>]| -> Result<Option<Vec<F::Element>>> {
            let parts: Option<Vec<_>> = systems
                .iter()
                .map(|(power, system)| system.solve_transposed(&values[*power]))
                .collect::<Result<_>>()?;
            Ok(parts.map(|parts| parts.concat()))
        };
        let longest = recurrences.iter().map(Recurrence::order).max().unwrap_or(0);
        let Some(mut coefficients) =
            solve(&recurrences.iter().map(|recurrence| recurrence.values().to_vec()).collect::<Vec<_>>())?
        else {
            return Ok(None);
        };
        let Some(inverses) = invert_all(field, &coefficients) else { return Ok(None) };

        // A group may grow until its logarithms cost as much as another round of images.
        let input_terms: usize = self.inputs.iter().map(|terms| terms.coefficients.len()).sum();
        let round = (longest * (input_terms / 64 + 100) + input_terms) as f64;
        let widest = (round * round / nodes.len() as f64).min((field.order().log2() - ORDER_MARGIN_BITS).exp2());
        let mut variable = 1;
        while variable < count {
            let base = self.random_point(rng).swap_remove(1);
            let first = variable;
            let mut moved = start.clone();
            let mut range = 1u64;
            while variable < count
                && (variable == first || range as f64 * (self.degrees[variable] as f64 + 1.0) <= widest)
            {
                field.mul_assign(&mut moved[variable], &field.pow(&base, range));
                (range, variable) = (range.saturating_mul(self.degrees[variable].saturating_add(1)), variable + 1);
            }
            let Some(mut shifts) =
                self.sample(&moved, &ratio, longest)?.map(|values| solve(&values)).transpose()?.flatten()
            else {
                return Ok(None);
            };
            field.mul_each(&mut shifts, &inverses);
            let Some(packed) = logarithms(field, &base, range, shifts)? else { return Ok(None) };
            for (row, mut rest) in exponents.chunks_exact_mut(count).zip(packed) {
                (first..variable)
                    .for_each(|i| (row[i], rest) = (rest % (self.degrees[i] + 1), rest / (self.degrees[i] + 1)));
            }
        }
        let scales = invert_all(field, &monomial_values(field, &exponents, &start));
        let Some(scales) = scales.filter(|_| monomial_values(field, &exponents, &ratio) == nodes) else {
            return Ok(None);
        };
        field.mul_each(&mut coefficients, &scales);
        self.polynomial(&exponents, coefficients)
    }
}
