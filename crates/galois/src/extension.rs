//! The fields GF(p^n).

use crate::equal_degree::random_poly;
use crate::irreducible::check_degree;
use crate::{BinaryPoly, GaloisField, PrimeOrderField, QuotientRing, is_irreducible, packed};
use monic_dense::slices::trim;
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Error, FiniteField, Integer, PrimeField, Result, Ring, SeededRng, control};
use monic_expr::{Expr, ExprRing};
use std::fmt;

/// Candidates for a modulus draw their coefficients from this many values.
const SMALL_COEFFICIENTS: u64 = 64;

/// GF(p^n), as GF(p) with a root of an irreducible polynomial.
///
/// An element is its coordinates: the coefficients of a polynomial in the generator from degree 0 up, with no
/// leading zeros.
///
/// ```
/// use monic_domains::{PrimeField, Ring};
/// use monic_expr::ExprRing;
/// use monic_galois::ExtensionField;
///
/// let field = ExtensionField::with_degree(PrimeField::new(2)?, 3, "a")?;
/// assert_eq!(field.to_string(), "GF(2)<a: a**3 + a + 1>");
/// assert_eq!(field.parse("1/a")?, field.parse("a^2 + 1")?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtensionField<F: PrimeOrderField = PrimeField>(QuotientRing<F>);

impl<F: PrimeOrderField> ExtensionField<F> {
    /// The field in which `generator` names a root of `modulus`. A reducible modulus is refused.
    #[inline(never)]
    pub fn new(modulus: &DensePoly<F>, generator: &str) -> Result<Self> {
        if !is_irreducible(modulus)? {
            let shown = modulus.to_expr(generator).abbreviated();
            return Err(Error::Domain(format!(
                "{shown} is not irreducible over {}, so it defines no field",
                modulus.ring()
            )));
        }
        QuotientRing::new(modulus, generator).map(Self)
    }

    /// The field of this degree. Its modulus is the first irreducible one when candidates are counted with the
    /// lower coefficients as digits in base min(p, 64), so it never changes.
    pub fn with_degree(base: F, degree: usize, generator: &str) -> Result<Self> {
        check_degree(degree)?;
        let radix = base.characteristic().to_u64().map_or(SMALL_COEFFICIENTS, |p| p.min(SMALL_COEFFICIENTS));
        for index in 0u64.. {
            control::poll()?;
            // The last digit takes the overflow, so that every candidate is reached in the end.
            let digit = |i: usize| {
                let rest = radix.checked_pow(i as u32).map_or(0, |weight| index / weight);
                base.nth_element(if i + 1 == degree { rest } else { rest % radix })
            };
            let candidate = DensePoly::new(base.clone(), (0..degree).map(digit).chain([base.one()]).collect());
            match Self::new(&candidate, generator) {
                Err(Error::Domain(_)) => {}
                outcome => return outcome,
            }
        }
        Err(Error::LimitExceeded(format!("no modulus of degree {degree} was found")))
    }

    /// The prime field.
    pub fn base(&self) -> &F {
        self.0.base()
    }

    /// The monic minimal polynomial of the generator.
    pub fn modulus(&self) -> &DensePoly<F> {
        self.0.modulus()
    }

    /// The name of the generator.
    pub fn generator_name(&self) -> &str {
        self.0.generator_name()
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Vec<F::Element> {
        self.0.generator()
    }

    /// The value at the generator of the polynomial with these coefficients, from degree 0 up.
    pub fn element(&self, coefficients: Vec<F::Element>) -> Vec<F::Element> {
        self.0.element(coefficients)
    }
}

impl<F: PrimeOrderField> PartialEq for ExtensionField<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<F: PrimeOrderField> Eq for ExtensionField<F> {}

impl<F: PrimeOrderField> fmt::Display for ExtensionField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<F: PrimeOrderField> Ring for ExtensionField<F> {
    type Element = Vec<F::Element>;

    crate::ring_from_quotient!();

    fn unit_inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.0.unit_inverse(a)
    }
}

monic_domains::impl_field!([F: PrimeOrderField] ExtensionField<F>);

impl<F: PrimeOrderField> FiniteField for ExtensionField<F> {
    fn extension_degree(&self) -> usize {
        self.modulus().len() - 1
    }

    fn random_element(&self, rng: &mut SeededRng) -> Self::Element {
        random_poly(self.base(), self.extension_degree(), rng).into_coefficients()
    }

    fn nth_element(&self, index: u64) -> Self::Element {
        let p = self.characteristic().to_u64();
        let rests = std::iter::successors(Some(index), |rest| Some(rest / p?)).take(self.extension_degree());
        let mut digits = rests.map(|rest| self.base().nth_element(rest)).collect();
        trim(self.base(), &mut digits);
        digits
    }
}

impl<F: PrimeOrderField> ExprRing for ExtensionField<F> {
    fn to_expr(&self, a: &Self::Element) -> Expr {
        self.0.to_expr(a)
    }

    fn read_atom(&self, atom: &Expr) -> Result<Self::Element> {
        self.0.read_atom(atom)
    }
}

impl<F: PrimeOrderField> DenseArithmetic for ExtensionField<F> {
    fn mul_slices(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        self.0.mul_slices(a, b)
    }

    fn fast_product_len(&self) -> usize {
        self.0.fast_product_len()
    }

    fn has_bounded_elements(&self) -> bool {
        true
    }
}

impl<F: PrimeOrderField> monic_sparse::SparseArithmetic for ExtensionField<F> {}

impl<F: PrimeOrderField> GaloisField for ExtensionField<F> {
    fn index_of(&self, a: &Self::Element) -> Integer {
        let p = self.characteristic();
        if p == 2 {
            return Integer::from_limbs(false, BinaryPoly::from_bits(a, |c| !self.base().is_zero(c)).words());
        }
        a.iter().rev().fold(Integer::ZERO, |index, c| index * &p + self.base().index_of(c))
    }

    fn defining_polynomial(&self) -> Vec<Integer> {
        self.modulus().coefficients().iter().map(|c| self.base().index_of(c)).collect()
    }

    fn has_slow_elements(&self) -> bool {
        true
    }

    fn element_of_bits(&self, bits: &BinaryPoly) -> Self::Element {
        let digits = [self.base().zero(), self.base().one()];
        bits.coefficients().into_iter().map(|bit| digits[bit as usize].clone()).collect()
    }

    fn poly_gcd(f: &DensePoly<Self>, g: &DensePoly<Self>) -> Result<DensePoly<Self>> {
        packed::gcd(f, g)
    }

    fn factor_square_free(f: &DensePoly<Self>) -> Result<Vec<DensePoly<Self>>> {
        packed::factor_square_free(f)
    }
}
