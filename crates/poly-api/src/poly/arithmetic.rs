//! Ring operations, and operations on all the coefficients.

use super::{Poly, element_of};
use crate::Element;
use crate::operators::unifying_operators;
use monic_domains::{Result, Ring};
use monic_expr::ExprRing;

impl Poly {
    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.unified(other)?;
        Ok(binary!(a, b, f, g => a.with(f + g)))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.unified(other)?;
        Ok(binary!(a, b, f, g => a.with(f - g)))
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.unified(other)?;
        Ok(binary!(a, b, f, g => a.with(f.checked_mul(g)?)))
    }

    /// The power.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Ok(with_store!(self, store => self.with(store.sparse().pow(exponent)?)))
    }

    /// The product with a constant.
    pub fn mul_ground(&self, constant: &Element) -> Result<Self> {
        let ring = self.ring().unify(&constant.domain.0)?;
        Ok(self.with_general(
            &self
                .set_domain(&crate::Domain(ring.clone()))?
                .general()
                .scale(&ring.convert(&constant.value, &constant.domain.0)?),
        ))
    }

    /// The polynomial with each coefficient replaced by another element of the domain.
    #[doc(alias = "dmp_abs", alias = "dmp_quo_ground")]
    pub fn map_coeffs(&self, mut change: impl FnMut(&Element) -> Result<Element>) -> Result<Self> {
        let (f, domain) = (self.general(), self.domain());
        Ok(self.with_general(
            &f.try_map(f.ring(), |c| Ok(domain.convert_from(&change(&domain.0.element(c.clone()))?)?.value))?,
        ))
    }

    /// The polynomial with each coefficient reduced modulo an element; over ZZ, to the residue nearest 0.
    #[doc(alias = "trunc_ground", alias = "dmp_trunc", alias = "dmp_ground_trunc")]
    pub fn trunc(&self, modulus: &Element) -> Result<Self> {
        self.map_coeffs(|c| {
            let rest = c.rem(modulus)?;
            let is_high = *rest.domain() == crate::Domain::ZZ && (&rest + &rest - modulus).sign()? == modulus.sign()?;
            Ok(if is_high { rest - modulus } else { rest })
        })
    }

    /// The gcd of the coefficients.
    pub fn content(&self) -> Result<Element> {
        Ok(unary!(self, f => element_of(f.ring(), &f.content()?), element_of(f.base(), &f.content()?)))
    }

    /// The content, and the quotient by it.
    pub fn primitive(&self) -> Result<(Element, Self)> {
        with_store!(self, store => {
            let (content, part) = store.sparse().primitive()?;
            Ok((element_of(store.base(), &content), self.with(part)))
        })
    }

    /// The quotient by the leading coefficient, over the field of fractions if need be.
    pub fn monic(&self) -> Result<Self> {
        Ok(Self::over_field(&[self], |fs| Ok(vec![self.with_general(&fs[0].general().monic()?)]))?.remove(0))
    }

    /// The exponents of the greatest monomial that divides every term, and the quotient by it.
    pub fn terms_gcd(&self) -> (Vec<u64>, Self) {
        let (exponents, rest) = self.general().terms_gcd();
        (exponents, self.with_general(&rest))
    }

    /// The largest strides `k`, and the `g` with `f(x, …) = g(x^k, …)`.
    pub fn deflate(&self) -> Result<(Vec<u64>, Self)> {
        self.general().deflate().map(|(strides, f)| (strides, self.with_general(&f)))
    }

    /// The real and imaginary parts of `f(x + I·y)`, for one generator `x` and real coefficients.
    #[doc(alias = "dup_real_imag")]
    pub fn real_imag(&self, y: &monic_expr::Expr) -> Result<[Self; 2]> {
        let f = self.univariate()?;
        let plane = f.set_gens(&[f.first_gen()?.clone(), y.clone()])?;
        let ring = plane.general().ring().clone();
        let (x, y, mut parts) = (ring.variable(0), ring.variable(1), [ring.zero(), ring.zero()]);
        for c in f.all_coeffs()? {
            let [re, im] = &parts;
            parts = [re.checked_mul(&x)? - im * &y + ring.constant(ring.base().read(&c.to_expr())?), re * &y + im * &x];
        }
        Ok(parts.map(|part| plane.with_general(&part)))
    }
}

unifying_operators!(Poly);

impl std::ops::Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        unary!(self, f => self.with(-f))
    }
}
