//! Berlekamp's algorithm (1970), in O(n³).

use crate::composition::frobenius;
use crate::equal_degree::split_off;
use crate::{GaloisField, linear};
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{Result, SeededRng, control};

/// The remainders of `x^(q·i)` modulo `f`, for `i` below its degree, where `q` is the order of the field.
#[doc(alias = "gf_Qmatrix")]
pub fn frobenius_matrix<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    let modulus = PolyModulus::new(f)?;
    control::limits().check_terms((f.len() as u64).pow(2), f.coefficient_bits())?;
    let step = modulus.prepare(&frobenius(&modulus)?)?;
    let mut rows = Vec::new();
    for _ in 0..modulus.degree() {
        rows.push(
            rows.last().map_or_else(|| Ok(DensePoly::one(f.ring().clone())), |row| modulus.mul_prepared(row, &step))?,
        );
    }
    Ok(rows)
}

/// A basis of the `a` with `a^q ≡ a (mod f)`. Its size is the number of distinct irreducible factors.
#[doc(alias = "gf_Qbasis")]
pub fn berlekamp_basis<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    let field = f.ring();
    let images = frobenius_matrix(f)?;
    let equation = |k: usize| {
        let mut row: Vec<_> = images.iter().map(|image| image.coefficient(k)).collect();
        field.sub_assign(&mut row[k], &field.one());
        row
    };
    let basis = linear::null_space(field, (0..images.len()).map(equation).collect(), images.len())?;
    Ok(basis.into_iter().map(|vector| f.with(vector)).collect())
}

#[inline(never)]
pub(crate) fn factor_square_free<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    let field = f.ring();
    let basis = berlekamp_basis(f)?;
    let mut factors = vec![f.clone()];
    let mut rng = SeededRng::default();
    while factors.len() < basis.len() {
        let a =
            basis.iter().fold(f.with(Vec::new()), |sum, vector| sum + vector.scale(&field.random_element(&mut rng)));
        for factor in std::mem::take(&mut factors) {
            control::poll()?;
            let residue = a.rem(&factor)?;
            let part = if residue.is_constant() {
                factor.clone()
            } else {
                split_off(&PolyModulus::new(&factor)?, &residue, 1)?
            };
            factors.extend([factor.quo(&part)?, part].into_iter().filter(|factor| !factor.is_constant()));
        }
    }
    Ok(factors)
}
