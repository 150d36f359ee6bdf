//! Linear Hensel lifting of all factors at once, for small polynomials whose whole precision fits a word.

use crate::IntegerPoly as Poly;
use monic_dense::DensePoly;
use monic_domains::{Integer, PrimeField, Result, Ring, WordIntegersMod, ZZ};

/// Each step takes n² operations, which beats the set-up of a tree up to this degree.
const MAX_DEGREE: usize = 64;

/// Row `k` maps an error to coefficient `k` of the corrections, which follow each other factor by factor.
///
/// An error `e` corrects the factor `g` by `e / (f/g)` modulo `g`.
fn correction_matrix(f: &DensePoly<PrimeField>, factors: &[DensePoly<PrimeField>]) -> Result<Vec<u64>> {
    let field = f.ring();
    let n = f.len() - 1;
    let mut matrix = vec![0; n * n];
    let mut first_row = 0;
    for g in factors {
        let [inverse, _] = monic_galois::half_gcdex(&f.quo(g)?, g)?;
        let degree = g.len() - 1;
        let mut column = inverse.into_coefficients();
        column.resize(degree, 0);
        for j in 0..n {
            column.iter().zip(first_row..).for_each(|(&c, row)| matrix[row * n + j] = c);
            let top = std::mem::take(&mut column[degree - 1]);
            column.rotate_right(1);
            field.add_scaled(&mut column, g.coefficients(), &field.neg(&top));
        }
        first_row += degree;
    }
    Ok(matrix)
}

/// A modulus of more than `bits` bits and the monic factors modulo it, or `None` if the problem is too large.
pub(super) fn lift(f: &Poly, factors: &[DensePoly<PrimeField>], bits: f64) -> Result<Option<(Integer, Vec<Poly>)>> {
    let field = factors[0].ring();
    let n = f.len() - 1;
    let prime = field.modulus();
    let exponent = (bits / (field.modulus() as f64).log2()) as u32 + 1;
    let Some(modulus) = prime.checked_pow(exponent).filter(|_| n <= MAX_DEGREE) else { return Ok(None) };
    let ring = WordIntegersMod::new(modulus)?;
    let target = f.embed_in(&ring).monic()?;
    let matrix = correction_matrix(&f.embed_in(field).monic()?, factors)?;
    // The leading 1 of each factor is left out.
    let mut lifted: Vec<Vec<u64>> = factors.iter().map(|g| g.coefficients()[..g.len() - 1].to_vec()).collect();
    let mut product = Vec::new();
    let mut next = Vec::new();
    let mut error = vec![0; n];
    for known in (1..exponent).map(|k| prime.pow(k)) {
        product.clear();
        product.push(1);
        for g in &lifted {
            next.clear();
            next.resize(g.len(), 0);
            next.extend_from_slice(&product);
            g.iter().enumerate().for_each(|(i, c)| ring.add_scaled(&mut next[i..], &product, c));
            std::mem::swap(&mut product, &mut next);
        }
        for (slot, (wanted, found)) in error.iter_mut().zip(target.coefficients().iter().zip(&product)) {
            *slot = field.arithmetic().reduce(ring.sub(wanted, found) / known);
        }
        lifted.iter_mut().flatten().zip(matrix.chunks(n)).for_each(|(c, row)| *c += known * field.dot(row, &error));
    }
    let whole = |g: Vec<u64>| Poly::new(ZZ, g.into_iter().chain([1]).map(Integer::from).collect());
    Ok(Some((modulus.into(), lifted.into_iter().map(whole).collect())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::univariate::HenselLift;
    use monic_domains::SeededRng;

    #[test]
    fn agrees_with_the_tree_up_to_the_last_power_in_a_word() {
        let mut rng = SeededRng::new(1);
        let mut compared = 0;
        for (prime, exponent) in [(2, 63), (3, 40), (29, 1), (29, 13), (4_294_967_291, 2)] {
            for degree in (1..12).chain([MAX_DEGREE]) {
                let f = Poly::new(ZZ, (0..degree).map(|_| rng.integer(70)).chain([35.into()]).collect());
                let local = monic_galois::factor(&f.embed_in(&PrimeField::new(prime).unwrap())).unwrap().factors;
                let Some(local) = local.into_iter().map(|(g, k)| (k == 1).then_some(g)).collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                let mut tree = HenselLift::new(&f, &local).unwrap();
                let bits = (prime as f64).log2();
                tree.lift_to(exponent).unwrap();
                let expected = (tree.modulus(), tree.factors().into_iter().cloned().collect());
                assert_eq!(lift(&f, &local, bits * (f64::from(exponent) - 0.5)), Ok(Some(expected)));
                assert_eq!(lift(&f, &local, 64.0), Ok(None));
                compared += 1;
            }
        }
        assert!(compared > 40);
    }
}
