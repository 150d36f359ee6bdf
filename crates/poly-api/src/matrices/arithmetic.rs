//! Sums, products and stacking.

use super::entries::Entries;
use super::storage::Matrix;
use crate::Element;
use crate::dynamic::Dynamic;
use crate::operators::unifying_operators;
use crate::poly::Rounding;
use crate::reader::inference::relation_between;
use monic_domains::{Error, Result, Ring, control};

impl Matrix {
    /// Both over the same exact ring, and with the same rounding.
    pub(super) fn unify(&self, other: &Self) -> Result<[Self; 2]> {
        let mut ring = self.ring().unify(other.ring())?;
        // Parameters that were inferred apart may be related, as `t` and `sqrt(t + 1)` are.
        if self.ring() != other.ring()
            && relation_between(&self.ring().all_parameters(), &other.ring().all_parameters())?.is_some()
        {
            ring = Dynamic::EX;
        }
        let mut rounding = None;
        if self.rounding.is_some() || other.rounding.is_some() {
            let shown = self.domain().unify(&other.domain())?;
            rounding = Rounding::for_ring(&shown.0).filter(|_| ring != Dynamic::EX || shown.base().is_none());
        }
        Ok([
            Self { exact: self.exact.over(&ring)?, rounding: rounding.clone() },
            Self { exact: other.exact.over(&ring)?, rounding },
        ])
    }

    fn combine(&self, other: &Self, operation: fn(&Entries, &Entries) -> Result<Entries>) -> Result<Self> {
        let [a, b] = self.unify(other)?;
        Ok(a.with(operation(&a.exact, &b.exact)?))
    }

    pub(super) fn require_square(&self, result: &str) -> Result<usize> {
        match self.shape() {
            (height, width) if height == width => Ok(height),
            (height, width) => {
                Err(Error::Domain(format!("only a square matrix has {result}, and this one is {height} by {width}")))
            }
        }
    }

    /// Whether the two have the same shape and the same exact values, whatever their domains. `==` compares those too.
    ///
    /// It fails if the shapes agree, but there is no common domain.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 2], [3, 4]]".parse()?;
    /// let b = a.inverse()?.inverse()?;
    /// assert!(a != b && a.equals(&b)?);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.shape() == other.shape() && self.checked_sub(other)?.is_zero())
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.combine(other, Entries::checked_add)
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.combine(other, Entries::checked_sub)
    }

    /// The product.
    ///
    /// It costs O(n³) operations at most, and fails if the shapes do not fit.
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 1], [1, 0]]".parse()?;
    /// assert_eq!(a.checked_mul(&"[[x], [y]]".parse()?)?.to_string(), "[[x + y], [x]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "matmul")]
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.combine(other, Entries::checked_mul)
    }

    /// This matrix with the columns of another after its own.
    pub fn hstack(&self, other: &Self) -> Result<Self> {
        self.combine(other, Entries::hstack)
    }

    /// This matrix with the rows of another below its own.
    pub fn vstack(&self, other: &Self) -> Result<Self> {
        self.combine(other, Entries::vstack)
    }

    /// The product with a constant.
    #[doc(alias = "scalarmul")]
    pub fn scale(&self, scalar: &Element) -> Result<Self> {
        self.combine(&Self::from_elements(scalar.domain(), &[vec![scalar.clone()]])?, |a, scalar| {
            let ring = a.ring();
            let scalar = scalar.get(0, 0).unwrap_or_else(|| ring.zero());
            a.try_map(ring.clone(), &|entry| ring.checked_mul(entry, &scalar))
        })
    }

    /// A power of a square matrix. A negative one is over the field of fractions.
    ///
    /// It costs O(log |e|) products for the exponent e. A negative one also needs the [inverse](Matrix::inverse).
    ///
    /// ```
    /// # use monic::Matrix;
    /// let a: Matrix = "[[1, 1], [1, 0]]".parse()?;
    /// assert_eq!(a.pow(10)?.to_string(), "[[89, 55], [55, 34]]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let size = self.require_square("powers")?;
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let exponent = exponent.unsigned_abs();
        let mut power = Entries::identity(base.ring().clone(), size)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(&base.exact)?;
            }
        }
        Ok(base.with(power))
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace(&self) -> Result<Element> {
        let size = self.require_square("a trace")?;
        self.show(&self.ring().sum((0..size).filter_map(|i| self.exact.get(i, i)).collect()))
    }
}

unifying_operators!(Matrix);

impl std::ops::Neg for &Matrix {
    type Output = Matrix;
    fn neg(self) -> Matrix {
        self.with(control::infallible(|| self.exact.try_map(self.ring().clone(), &|entry| Ok(self.ring().neg(entry)))))
    }
}
