//! Gcd and factoring over GF(p^n), in a field whose elements are packed into words where that is faster.

use crate::binary::BinaryField;
use crate::{Embedding, GaloisField, SmallField, cutoffs, factoring, half_gcd};
use monic_dense::DensePoly;
use monic_domains::Result;

/// The packed form of a binary field that is too large for tables, unless `f` is too long for carry-less products.
fn binary_field<F: GaloisField>(f: &DensePoly<F>) -> Result<Option<BinaryField>> {
    let field = f.ring();
    let degree = field.extension_degree();
    let has_tables = degree <= cutoffs::LOGARITHM_TABLE_ORDER.ilog2() as usize;
    let suits = field.characteristic() == 2 && !has_tables && 2 * degree * f.len() <= cutoffs::CARRYLESS_BITS;
    suits.then(|| BinaryField::new(&field.defining_polynomial())).transpose()
}

/// The monic gcd.
pub fn gcd<F: GaloisField>(f: &DensePoly<F>, g: &DensePoly<F>) -> Result<DensePoly<F>> {
    f.check_same_ring(g)?;
    if let Some(bits) = binary_field(if f.len() < g.len() { f } else { g })? {
        return Ok(bits.unpack(&BinaryField::poly_gcd(&bits.pack(f), &bits.pack(g))?, f.ring()));
    }
    // An entry of the tables costs less than one product of coefficients without them.
    let products = (f.len() as u64).saturating_mul(g.len() as u64);
    let repays_tables = products >= cutoffs::EMBEDDING_PRODUCTS
        && f.ring().order().to_u64().is_some_and(|order| order <= products.min(cutoffs::LOGARITHM_TABLE_ORDER));
    let embedding = if repays_tables { Embedding::new(f.ring(), 1)? } else { None };
    let Some(words) = embedding else { return half_gcd::gcd(f, g) };
    Ok(words.restrict_dense(&SmallField::poly_gcd(&words.apply_dense(f), &words.apply_dense(g))?))
}

/// As [`GaloisField::factor_square_free`].
pub fn factor_square_free<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    if let Some(bits) = binary_field(f)? {
        let factors = BinaryField::factor_square_free(&bits.pack(f))?;
        return Ok(factors.iter().map(|g| bits.unpack(g, f.ring())).collect());
    }
    // One modular product for each bit of the Frobenius map, and about one for each degree.
    let len = f.len() as f64;
    let products = 2.0 * len * len * (f.ring().order().log2() + len);
    let Some(words) = Embedding::for_products(f.ring(), 1, products as u64)? else {
        return factoring::kaltofen_shoup(f);
    };
    let factors = SmallField::factor_square_free(&words.apply_dense(f))?;
    Ok(factors.iter().map(|g| words.restrict_dense(g)).collect())
}
