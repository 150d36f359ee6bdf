//! Products of complex and floating-point polynomials.

use crate::slices::{add_shifted, sub_shifted};
use crate::{DenseArithmetic, schoolbook};
use monic_domains::{Complex, ComplexField, GaussianIntegers, GaussianRationals, RealField, Ring};

/// Three real products, instead of four.
fn mul_by_parts<R: DenseArithmetic>(
    base: &R,
    a: &[Complex<R::Element>],
    b: &[Complex<R::Element>],
) -> Vec<Complex<R::Element>> {
    let product = |part: &dyn Fn(&Complex<R::Element>) -> R::Element| {
        base.mul_slices(&a.iter().map(part).collect::<Vec<_>>(), &b.iter().map(part).collect::<Vec<_>>())
    };
    let mut re = product(&|z| z.re.clone());
    let squares = product(&|z| z.im.clone());
    let mut im = product(&|z| base.add(&z.re, &z.im));
    let mut both = re.clone();
    add_shifted(base, &mut both, &squares, 0);
    sub_shifted(base, &mut im, &both, 0);
    sub_shifted(base, &mut re, &squares, 0);
    re.into_iter().zip(im).map(|(re, im)| Complex { re, im }).collect()
}

macro_rules! with_product {
    ($($ring:ty: |$this:ident, $a:ident, $b:ident| $product:expr),*) => {$(
        impl DenseArithmetic for $ring {
            fn mul_slices(&self, $a: &[<Self as Ring>::Element], $b: &[<Self as Ring>::Element]) -> Vec<<Self as Ring>::Element> {
                let $this = self;
                $product
            }
        }
    )*};
}

// In floating point, the subtractions of faster methods would drown small coefficients.
with_product!(
    GaussianIntegers: |ring, a, b| mul_by_parts(ring.base(), a, b),
    GaussianRationals: |ring, a, b| mul_by_parts(ring.base(), a, b),
    RealField: |ring, a, b| schoolbook(ring, a, b),
    ComplexField: |ring, a, b| schoolbook(ring, a, b)
);
