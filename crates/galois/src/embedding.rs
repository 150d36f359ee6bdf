//! Moving into a larger field, for more evaluation points.

use crate::{ExtensionField, GaloisField, SmallField, linear, roots};
use monic_dense::DensePoly;
use monic_domains::{FiniteField, PrimeField, Result, Ring, ZZ};

/// A finite field inside an extension with one-word elements.
#[derive(Clone, Debug)]
pub struct Embedding<F> {
    source: F,
    target: SmallField,
    /// The images of the source's basis.
    images: Vec<u64>,
    /// Pairs of a target coordinate, and the source coordinates that it contributes.
    preimages: Vec<(usize, Vec<u64>)>,
}

impl<F: GaloisField> Embedding<F> {
    /// The embedding into the extension of this relative degree, or `None` if its order passes 2^64.
    pub fn new(source: &F, relative_degree: usize) -> Result<Option<Self>> {
        let n = source.extension_degree();
        let fits = source.order().log2() * (relative_degree as f64) < 64.5;
        let Some(p) = source.characteristic().to_u64().filter(|_| fits) else { return Ok(None) };
        let base = PrimeField::new(p)?;
        let defining = DensePoly::new(ZZ, source.defining_polynomial());
        let exact = match relative_degree {
            1 => ExtensionField::new(&defining.embed_in(&base), "a")?,
            _ => ExtensionField::with_degree(base, n * relative_degree, "a")?,
        };
        let Some(target) = SmallField::new(exact)? else { return Ok(None) };
        let root = if n == 1 || relative_degree == 1 {
            target.nth_element(p)
        } else {
            roots(&defining.embed_in(&target))?[0].0
        };
        let images: Vec<u64> = std::iter::successors(Some(1), |power| Some(target.mul(power, &root))).take(n).collect();
        let augmented = |(i, &image): (usize, &u64)| {
            target.coordinates(image).into_iter().chain((0..n).map(|j| u64::from(i == j))).collect()
        };
        let mut rows = images.iter().enumerate().map(augmented).collect();
        let pivots = linear::row_reduce(&base, &mut rows)?;
        let preimages =
            pivots.into_iter().zip(rows).map(|(pivot, row)| (pivot, row[n * relative_degree..].to_vec())).collect();
        Ok(Some(Self { source: source.clone(), target, images, preimages }))
    }

    /// The embedding into the smallest extension with at least `2^bits` elements, or else into the largest that fits.
    #[inline(never)]
    pub fn with_order_bits(source: &F, bits: f64) -> Result<Option<Self>> {
        let step = source.order().log2();
        Self::new(source, (bits / step).ceil().min((63.0 / step).floor()).max(1.0) as usize)
    }

    /// The larger field.
    pub fn target(&self) -> &SmallField {
        &self.target
    }

    /// The image of an element.
    pub fn apply(&self, a: &F::Element) -> u64 {
        let p = self.target.base().modulus();
        let mut index = self.source.index_of(a).to_u64().unwrap_or(0);
        self.images.iter().fold(0, |mut sum, image| {
            self.target.add_mul(&mut sum, image, &self.target.nth_element(index % p));
            index /= p;
            sum
        })
    }

    /// The element with this image, if there is one.
    pub fn restrict(&self, a: &u64) -> Option<F::Element> {
        let base = self.target.base();
        let coordinates = self.target.coordinates(*a);
        let mut digits = vec![0; self.images.len()];
        self.preimages.iter().for_each(|(pivot, row)| base.add_scaled(&mut digits, row, &coordinates[*pivot]));
        let element =
            self.source.nth_element(digits.iter().rev().fold(0, |index, digit| index * base.modulus() + digit));
        (self.apply(&element) == *a).then_some(element)
    }

    /// The next conjugate over the source field.
    pub fn conjugate(&self, a: &u64) -> u64 {
        self.target.pow_integer(a, &self.source.order())
    }
}
