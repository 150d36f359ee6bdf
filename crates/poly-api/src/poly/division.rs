//! Division and pseudo-division.

use super::{Poly, Stage};
use crate::dynamic::{Dynamic, Sparse, divide_recursively};
use monic_dense::{DenseArithmetic, DensePoly, PolyModulus};
use monic_domains::{Error, Integer, Result};

/// Modular powers beat long division once the average gap is this many times the divisor's degree.
const GAP_RATIO: u64 = 64;

/// Horner's rule in one variable, which crosses each gap by a modular power.
fn rem_by_powers(f: &Sparse, g: &Sparse) -> Result<DensePoly<Dynamic>> {
    let ring = f.base();
    let modulus = PolyModulus::new(&g.to_dense(0)?)?;
    let x = DensePoly::variable(ring.clone());
    let mut rest = DensePoly::zero(ring.clone());
    let gaps = f.exponents_of(0).zip(f.exponents_of(0).skip(1).chain([0])).map(|(high, low)| high - low);
    for (c, gap) in f.coefficients().iter().zip(gaps) {
        rest = modulus.mul(&(rest + DensePoly::constant(ring.clone(), c.clone())), &modulus.pow(&x, &gap.into())?)?;
    }
    Ok(rest)
}

fn power_modulo<R: DenseArithmetic>(f: &DensePoly<R>, exponent: &Integer, g: &DensePoly<R>) -> Result<DensePoly<R>> {
    if g.len() <= 1 {
        return f.rem(g);
    }
    PolyModulus::new(g)?.pow(f, exponent)
}

impl Poly {
    fn divide_in_field(&self, divisor: &Self) -> Result<[Self; 2]> {
        let by_terms = || {
            let f = self.general();
            let g = divisor.general();
            let (quotient, rest) = if self.gens.len() > 1 {
                divide_recursively(&f, &g)?
            } else {
                f.div_rem(std::slice::from_ref(&g)).map(|(mut q, r)| (q.remove(0), r))?
            };
            Ok([self.with_general(quotient), self.with_general(rest)])
        };
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        binary!(self, divisor, _f, _g => _f.div_rem(_g).map(|(q, r)| [self.with(q), self.with(r)]), by_terms())
    }

    /// The quotient and the remainder, over the field of fractions if need be.
    ///
    /// With several generators it divides in the first, for as long as the leading coefficients divide.
    ///
    /// Dense operands cost O(M(n)) over a finite field, and sparse ones a product by the divisor for each term of the
    /// quotient. It fails if the divisor is 0.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.div(&"2*x - 4".parse()?)?.map(|part| part.to_string()), ["x/2 + 1", "3"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn div(&self, divisor: &Self) -> Result<[Self; 2]> {
        let stage = Stage::new(&[self, divisor])?.for_division_by(1)?;
        stage.finish_all(stage[0].divide_in_field(&stage[1])?)
    }

    /// The quotient of [`Poly::div`].
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        self.div(divisor).map(|[quotient, _]| quotient)
    }

    /// The remainder of [`Poly::div`]. In one generator, a gap between terms costs only the logarithm of its length.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^1000000001".parse()?;
    /// assert_eq!(f.rem(&"x^2 + 1".parse()?)?.to_string(), "x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        let stage = Stage::new(&[self, divisor])?;
        let f = &stage[0];
        let g = &stage[1];
        let is_gappy = |degree: u64| {
            // Powers are dense, while long division by a sparse divisor takes long strides.
            let dense_cost = degree.saturating_mul(degree.div_ceil(g.term_count() as u64));
            f.degree().unwrap_or(0) / f.term_count().max(1) as u64 > GAP_RATIO.saturating_mul(dense_cost)
        };
        if f.gens().len() != 1 || !g.degree().is_some_and(|degree| degree > 0 && is_gappy(degree)) {
            return self.div(divisor).map(|[_, remainder]| remainder);
        }
        let stage = stage.over_field()?;
        stage.finish(stage[0].with_dense(rem_by_powers(&stage[0].general(), &stage[1].general())?))
    }

    /// The remainder of a power in the first generator, found without the power. A negative exponent inverts.
    ///
    /// It costs O(log exponent) products modulo the polynomial, over the field of fractions. It fails if the modulus is
    /// 0, or if the exponent is negative and there is no [inverse](Poly::invert).
    ///
    /// ```
    /// # use monic::Poly;
    /// let x: Poly = "x".parse()?;
    /// assert_eq!(x.pow_mod(&10.into(), &"x^2 - x - 1".parse()?)?.to_string(), "55*x + 34");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "powmod")]
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Self) -> Result<Self> {
        if exponent.is_negative() {
            return self.invert(modulus)?.pow_mod(&exponent.abs(), modulus);
        }
        let stage = Stage::in_first_gen(&[self, modulus])?;
        // A monic modulus needs no division, so it serves over a ring with zero divisors too.
        let stage = if stage[1].leading_coefficient().is_one() { stage } else { stage.over_field()? };
        let [power] = over_dense_field!(stage, f, g => power_modulo(f, exponent, g).map(|power| [power]))?;
        stage.finish(power)
    }

    fn try_exquo(&self, divisor: &Self) -> Result<Option<Self>> {
        Ok(binary!(self, divisor, f, g => f.try_exact_div(g)?.map(|quotient| self.with(quotient))))
    }

    fn not_divisible(&self, divisor: &Self) -> Error {
        let [f, g] = [self, divisor].map(|f| f.to_expr().abbreviated());
        Error::ExactQuotientFailed(format!("{g} does not divide {f} in {}", self.ring_name()))
    }

    /// The quotient, which must be exact over the field of fractions.
    ///
    /// It costs one division, or two if it has to move to the field. A remainder is an [`Error::ExactQuotientFailed`].
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.exquo(&"x - 1".parse()?)?.to_string(), "x + 1");
    /// assert!(f.exquo(&"x - 2".parse()?).is_err());
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn exquo(&self, divisor: &Self) -> Result<Self> {
        let stage = Stage::new(&[self, divisor])?.in_domain()?;
        let ring = stage[0].ring();
        if ring != Dynamic::EX
            && let Some(quotient) = stage[0].try_exquo(&stage[1])?
        {
            return stage.finish(quotient);
        }
        let stage = stage.over_field()?;
        if (ring == Dynamic::EX || !ring.is_field())
            && let Some(quotient) = stage[0].try_exquo(&stage[1])?
        {
            return stage.finish(quotient);
        }
        if let Some(closure) = stage.exit.closure() {
            closure.require_non_zero_poly(&stage[0].general().div_rem(&[stage[1].general().into_owned()])?.1)?;
        }
        Err(self.to_field()?.not_divisible(divisor))
    }

    /// `[q, r]` with `c^(m − n + 1)·self = q·divisor + r`, where `c`, `m` and `n` are the divisor's leading
    /// coefficient and the degrees in the first generator.
    ///
    /// It takes O(m²) products of coefficients at most, and no division. It fails if the divisor is 0.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.pdiv(&"2*x + 1".parse()?)?.map(|part| part.to_string()), ["2*x - 1", "-3"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn pdiv(&self, divisor: &Self) -> Result<[Self; 2]> {
        let stage = Stage::new(&[self, divisor])?;
        let a = &stage[0];
        a.first_gen()?;
        stage.finish_all(binary!(
            a,
            stage[1],
            f, g => f.pseudo_div_rem(g).map(|(q, r)| [a.with(q), a.with(r)]),
            f.pseudo_div_rem(g, 0).map(|(q, r)| [a.with(q), a.with(r)])
        )?)
    }

    /// The quotient of [`Poly::pdiv`].
    pub fn pquo(&self, divisor: &Self) -> Result<Self> {
        self.pdiv(divisor).map(|[quotient, _]| quotient)
    }

    /// The remainder of [`Poly::pdiv`].
    pub fn prem(&self, divisor: &Self) -> Result<Self> {
        self.pdiv(divisor).map(|[_, remainder]| remainder)
    }

    /// The quotient of [`Poly::pdiv`], which must leave no remainder.
    pub fn pexquo(&self, divisor: &Self) -> Result<Self> {
        let [quotient, remainder] = self.pdiv(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(self.not_divisible(divisor)) }
    }
}
