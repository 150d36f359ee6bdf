//! Elements: integer polynomials with one denominator.

use monic_domains::{Integer, PrimeField, Rational, Ring};

/// An element of a [`NumberField`](crate::NumberField), which does the arithmetic on it.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{Ring, ZZ};
/// use monic_numberfield::NumberField;
///
/// let field = NumberField::new(&DensePoly::parse(ZZ, "a", "a^3 - 2")?, "a")?;
/// assert_eq!(field.generator().to_rational(), None);
/// assert_eq!(field.pow(&field.generator(), 3).to_rational(), Some(2.into()));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "ANP")]
pub struct NumberFieldElement {
    /// From degree 0 up, without leading zeros, and with a content prime to the positive denominator.
    pub(crate) numerator: Vec<Integer>,
    pub(crate) denominator: Integer,
}

impl NumberFieldElement {
    pub(crate) const ZERO: Self = Self { numerator: Vec::new(), denominator: Integer::ONE };

    /// Brings a numerator that is shorter than the modulus, over a positive denominator, to lowest terms.
    pub(crate) fn new(mut numerator: Vec<Integer>, mut denominator: Integer) -> Self {
        while numerator.pop_if(|top| top.is_zero()).is_some() {}
        let mut common = denominator.clone();
        for c in numerator.iter().rev() {
            if common.is_one() {
                break;
            }
            if !c.is_multiple_of(&common) {
                common = common.gcd(c);
            }
        }
        if !common.is_one() {
            numerator.iter_mut().chain([&mut denominator]).for_each(|c| *c = c.div_by_factor(&common));
        }
        Self { numerator, denominator }
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        match &self.numerator[..] {
            [] => Some(Rational::ZERO),
            [constant] => Rational::new(constant.clone(), self.denominator.clone()).ok(),
            _ => None,
        }
    }

    /// Adds `numerator / denominator`, or its negative, without reducing anything.
    pub(super) fn accumulate(&mut self, numerator: &[Integer], denominator: &Integer, subtract: bool) {
        if self.numerator.len() < numerator.len() {
            self.numerator.resize(numerator.len(), Integer::ZERO);
        }
        if self.denominator == *denominator {
            let pairs = self.numerator.iter_mut().zip(numerator);
            return pairs.for_each(|(sum, c)| if subtract { *sum -= c } else { *sum += c });
        }
        let common = self.denominator.gcd(denominator);
        let own = denominator.div_by_factor(&common);
        let other = self.denominator.div_by_factor(&common);
        if !own.is_one() {
            self.numerator.iter_mut().chain([&mut self.denominator]).for_each(|c| *c *= &own);
        }
        let other = if subtract { -other } else { other };
        self.numerator.iter_mut().zip(numerator).for_each(|(sum, c)| sum.add_mul(c, &other));
    }

    /// The coefficients modulo a prime, unless it divides the denominator.
    pub(crate) fn residues(&self, field: &PrimeField) -> Option<Vec<u64>> {
        let inverse =
            if self.denominator.is_one() { 1 } else { field.unit_inverse(&field.embed(&self.denominator))? };
        let mut residues: Vec<u64> = self.numerator.iter().map(|c| field.mul(&field.embed(c), &inverse)).collect();
        monic_dense::slices::trim(field, &mut residues);
        Some(residues)
    }

    /// The least common denominator, and the numerators over it.
    pub(crate) fn clear_denominators(elements: &[Self]) -> (Integer, Vec<Vec<Integer>>) {
        let common = elements.iter().fold(Integer::ONE, |common, a| common.lcm(&a.denominator));
        let scaled = |a: &Self| {
            let factor = common.div_by_factor(&a.denominator);
            a.numerator.iter().map(|c| c * &factor).collect()
        };
        let numerators = elements.iter().map(scaled).collect();
        (common, numerators)
    }
}

impl From<Rational> for NumberFieldElement {
    fn from(value: Rational) -> Self {
        let (numer, denominator) = value.into_parts();
        Self { numerator: if numer.is_zero() { Vec::new() } else { vec![numer] }, denominator }
    }
}
