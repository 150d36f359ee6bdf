//! Elementary functions of truncated power series.
//!
//! Each satisfies a differential equation of first order. The inverse functions are therefore integrals of algebraic
//! ones, and Newton's iteration on those gives the others in O(M(n)) (Brent and Kung, 1978). If the argument has only t
//! terms, the equation itself gives each coefficient from t earlier ones, which is faster.
//!
//! In characteristic p those equations lose every term whose degree p divides. A series that reaches such a degree is
//! found by putting the argument into the function's Taylor series, which fails if a term that counts divides by p.

use crate::forecast::Forecast;
use crate::multiplication::check_size;
use crate::{DenseArithmetic, DensePoly};
use monic_domains::{Error, Integer, Rational, Result, control};

/// Newton's iteration takes about this many times more terms to pay than a fast product does.
const RECURRENCE_FACTOR: usize = 4;

/// The lengths at which Newton's iteration stops on its way from 1 to `len`.
pub(crate) fn newton_lengths(len: usize) -> impl Iterator<Item = usize> {
    let descending: Vec<usize> =
        std::iter::successors(Some(len), |len| Some(len.div_ceil(2))).take_while(|&len| len > 1).collect();
    descending.into_iter().rev()
}

impl<R: DenseArithmetic> DensePoly<R> {
    fn unit(&self) -> Self {
        Self::one(self.ring().clone())
    }

    /// The argument of a function, cut to `len` terms. Its constant term must be `constant`.
    fn argument(&self, function: &str, constant: i64, len: usize) -> Result<Self> {
        let ring = self.ring();
        check_size(ring, len as u64, 64)?;
        if self.coefficient(0) != ring.embed_i64(constant) {
            let found = ring.to_expr(&self.coefficient(0)).abbreviated();
            return Err(Error::Domain(format!(
                "a series for {function} needs the constant term {constant}, not {found}"
            )));
        }
        Ok(self.truncated(len))
    }

    /// Whether the differential equation cannot be trusted, since a degree below `len` has no inverse. For the variable
    /// itself it can be, because it then fails at that degree unless the term there is 0 over QQ too.
    fn needs_substitution(&self, len: usize) -> bool {
        let characteristic = self.ring().characteristic();
        !characteristic.is_zero()
            && *self != Self::variable(self.ring().clone())
            && (2..len).any(|degree| characteristic.is_multiple_of(&degree.into()))
    }

    /// The function's Taylor series at this argument, which has no constant term.
    fn substituted_in(&self, function: impl Fn(&Self, usize) -> Result<Self>, len: usize) -> Result<Self> {
        let x = Self::variable(self.ring().clone());
        let Some(valuation) = self.valuation() else { return function(&x, 1) };
        let taylor = function(&x, len.div_ceil(valuation))?;
        // A series in a power of x is composed as one in x, which is shorter.
        let (stride, inner) = self.deflate();
        taylor.compose_series(&inner, len.div_ceil(stride))?.inflate(stride)
    }

    fn divided(&self, value: &R::Element, divisor: &R::Element) -> Result<R::Element> {
        let ring = self.ring();
        ring.exact_div(value, divisor).ok_or_else(|| {
            Error::NotInvertible(format!("the series has a coefficient that is not in {ring}, since it divides by an integer with no inverse there"))
        })
    }

    /// The terms of positive degree, if they are so few that a recurrence is fastest.
    fn few_terms(&self) -> Option<Vec<(usize, &R::Element)>> {
        let terms: Vec<_> =
            self.coefficients().iter().enumerate().skip(1).filter(|(_, c)| !self.ring().is_zero(c)).collect();
        (terms.len() <= RECURRENCE_FACTOR.saturating_mul(self.ring().fast_product_len())).then_some(terms)
    }

    /// Σ weight(j) · fⱼ · g₍ₖ₋ⱼ₎ over the terms of f, divided by k, where k is the number of coefficients known.
    fn next_coefficient(
        &self,
        terms: &[(usize, &R::Element)],
        known: &[R::Element],
        weight: &dyn Fn(usize) -> Integer,
        divisor: &Integer,
        forecast: &mut Forecast,
    ) -> Result<R::Element> {
        control::poll()?;
        let ring = self.ring();
        let k = known.len();
        let reached = &terms[..terms.partition_point(|(j, _)| *j <= k)];
        let factors: Vec<_> = reached.iter().map(|&(j, c)| ring.mul(c, &ring.embed(&weight(j)))).collect();
        let earlier: Vec<_> = reached.iter().map(|&(j, _)| known[k - j].clone()).collect();
        let sum = ring.dot(&factors, &earlier);
        let next = self.divided(&sum, &ring.embed(&(divisor * k as i64)))?;
        forecast.record_coefficients(ring, std::slice::from_ref(&next))?;
        Ok(next)
    }

    /// The integral of f′ times `factor(len − 1)`.
    fn integral_with(&self, len: usize, factor: impl FnOnce(usize) -> Result<Self>) -> Result<Self> {
        let Some(shorter) = len.checked_sub(1) else { return Ok(self.truncated(0)) };
        self.derivative().checked_mul_truncated(&factor(shorter)?, shorter)?.integral()
    }

    /// 1 + sign · f².
    fn one_plus_square(&self, sign: i64, len: usize) -> Result<Self> {
        Ok(self.unit() + self.checked_mul_truncated(self, len)?.scale(&self.ring().embed_i64(sign)))
    }

    /// The logarithm modulo `x^len`. The constant term must be 1.
    ///
    /// Like the other functions of a series, it costs O(M(len)), and fails if it has to divide by an integer that has
    /// no inverse. So it suits QQ, its extensions, and GF(p) for `len ≤ p·v`, where v is the lowest degree in the
    /// argument after the constant term. Beyond `len = p` it costs a [composition](Self::compose_series).
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::QQ;
    /// assert_eq!(DensePoly::parse(QQ, "x", "1 + x")?.log_series(4)?.to_string(), "x**3/3 - x**2/2 + x");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "rs_log")]
    pub fn log_series(&self, len: usize) -> Result<Self> {
        let f = self.argument("log", 1, len)?;
        let rest = &f - f.unit();
        if rest.needs_substitution(len) {
            return rest.substituted_in(|x, len| (x + x.unit()).log_series(len), len);
        }
        f.derivative().div_series(self, len.saturating_sub(1))?.integral()
    }

    /// The exponential modulo `x^len`. The constant term must be 0.
    ///
    /// ```
    /// use monic_dense::DensePoly;
    /// use monic_domains::QQ;
    ///
    /// let x = DensePoly::variable(QQ);
    /// assert_eq!(x.sin_series(5)?.exp_series(5)?.to_string(), "-x**4/8 + x**2/2 + x + 1");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "rs_exp")]
    pub fn exp_series(&self, len: usize) -> Result<Self> {
        let f = self.argument("exp", 0, len)?;
        if f.needs_substitution(len) {
            return f.substituted_in(Self::exp_series, len);
        } else if let Some(terms) = f.few_terms() {
            // g′ = f′·g.
            let forecast = &mut Forecast::new(len as f64);
            let mut g = vec![f.ring().one()];
            while g.len() < len && !terms.is_empty() {
                g.push(f.next_coefficient(&terms, &g, &Integer::from, &Integer::ONE, forecast)?);
            }
            return Ok(f.with(g).truncated(len));
        }
        let mut g = f.unit();
        for len in newton_lengths(len) {
            g += g.times_error(&(f.truncated(len) - g.log_series(len)?), len)?;
        }
        Ok(g)
    }

    /// The product with the error of a Newton step, whose lower half is zero.
    pub(crate) fn times_error(&self, error: &Self, len: usize) -> Result<Self> {
        let known = error.valuation().unwrap_or(len).min(len);
        Ok(self.checked_mul_truncated(&error.shift_right(known), len - known)?.shift_left(known))
    }

    /// A rational power modulo `x^len`.
    ///
    /// Unless the exponent is a natural number, the constant term must be a unit, and its principal power must lie in
    /// the ring. The denominator of the exponent must have an inverse, unless the series is constant as far as the
    /// root depends on it: in characteristic p, a pth root depends on the terms below degree `p·len`.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::{QQ, Rational};
    /// let root = DensePoly::parse(QQ, "x", "1 + 4*x")?.pow_series(&Rational::new(1, 2)?, 4)?;
    /// assert_eq!(root.to_string(), "4*x**3 - 2*x**2 + 2*x + 1");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "rs_pow", alias = "rs_nth_root", alias = "sqrt_series")]
    pub fn pow_series(&self, exponent: &Rational, len: usize) -> Result<Self> {
        let ring = self.ring();
        check_size(ring, len as u64, 64)?;
        let too_large = || Error::LimitExceeded(format!("the exponent {exponent} has a part over 2^64 - 1"));
        let size = exponent.numer().abs().to_u64().ok_or_else(too_large)?;
        let degree = exponent.denom().to_u64().ok_or_else(too_large)?;
        let constant = self.coefficient(0);
        let inverse = ring.unit_inverse(&constant);
        let is_natural = degree == 1 && !exponent.is_negative();
        if is_natural && (inverse.is_none() || !ring.characteristic().is_zero()) {
            return self.truncated(len).pow_truncated(size, len);
        }
        let inverse =
            inverse.ok_or_else(|| Error::NotInvertible(format!("the constant term has no inverse in {ring}")))?;
        let is_wild = !ring.characteristic().is_zero() && !ring.characteristic().gcd(exponent.denom()).is_one();
        if is_wild && len > 1 && !self.is_constant() {
            let (_, tame_degree) = exponent.denom().remove_factor(&ring.characteristic())?;
            let stride = degree / tame_degree.to_u64().unwrap_or(degree);
            // Even (1 + x^p)^(1/p) is refused, since its root 1 + x is not the binomial series reduced modulo p.
            if !self.truncated(len.saturating_mul(stride as usize)).is_constant() {
                return Err(Error::NotInvertible(format!("the root divides by an integer with no inverse in {ring}")));
            }
        }
        let scale = match degree {
            _ if ring.is_one(&constant) => constant,
            1 => ring.checked_pow(if is_natural { &constant } else { &inverse }, size)?,
            _ => ring.read(&ring.to_expr(&constant).pow(exponent.clone()))?,
        };
        let f = self.truncated(len.max(1)).scale(&inverse);
        let power = match f.few_terms().filter(|_| ring.characteristic().is_zero()) {
            Some(terms) => {
                // f·g′ = exponent · f′·g.
                let len = if is_natural {
                    len.min((f.len() - 1).saturating_mul(size as usize).saturating_add(1))
                } else {
                    len
                };
                // The coefficients of a polynomial shrink again, so the first ones are no guide to its size.
                let forecast = &mut Forecast::new(if is_natural { 0.0 } else { len as f64 });
                let mut g = vec![ring.one()];
                while g.len() < len && !terms.is_empty() {
                    let k = g.len();
                    let weight = |j: usize| exponent.numer() * j as i64 - exponent.denom() * (k - j) as i64;
                    g.push(f.next_coefficient(&terms, &g, &weight, exponent.denom(), forecast)?);
                }
                f.with(g)
            }
            None if is_natural => f.pow_truncated(size, len)?,
            None if exponent.is_negative() => f.inverse_root(degree, len)?.pow_truncated(size, len)?,
            None => f.inverse_root(degree, len)?.inverse_series(len)?.pow_truncated(size, len)?,
        };
        Ok(power.truncated(len).scale(&scale))
    }

    /// The g with f·g^degree = 1, where both start with 1.
    fn inverse_root(&self, degree: u64, len: usize) -> Result<Self> {
        let ring = self.ring();
        let divisor = ring.embed(&degree.into());
        let mut g = self.unit();
        for len in newton_lengths(len) {
            let error = self.unit() - self.checked_mul_truncated(&g.pow_truncated(degree, len)?, len)?;
            g += g.times_error(&error, len)?.try_map(ring.clone(), |c| self.divided(c, &divisor))?;
        }
        Ok(g)
    }

    /// The odd and the even solution of g″ = sign · g at f: sine and cosine for −1, and the hyperbolic ones for 1.
    fn sine_and_cosine(&self, function: &str, sign: i64, len: usize) -> Result<[Self; 2]> {
        let f = self.argument(function, 0, len)?;
        let ring = self.ring();
        if f.needs_substitution(len) {
            let part =
                |i: usize| f.substituted_in(|x, len| Ok(x.sine_and_cosine(function, sign, len)?[i].clone()), len);
            return Ok([part(0)?, part(1)?]);
        } else if let Some(terms) = f.few_terms() {
            let forecast = &mut Forecast::new(2.0 * len as f64);
            let mut sine = vec![ring.zero()];
            let mut cosine = vec![ring.one()];
            while sine.len() < len && !terms.is_empty() {
                let next_sine = f.next_coefficient(&terms, &cosine, &Integer::from, &Integer::ONE, forecast)?;
                cosine.push(f.next_coefficient(&terms, &sine, &Integer::from, &sign.into(), forecast)?);
                sine.push(next_sine);
            }
            return Ok([sine, cosine].map(|g| f.with(g).truncated(len)));
        }
        // Both are rational in the tangent of half the angle.
        let two = ring.embed_i64(2);
        let tangent = f.try_map(ring.clone(), |c| f.divided(c, &two))?.tangent(function, sign, len)?;
        let scale = tangent.one_plus_square(-sign, len)?.inverse_series(len)?.scale(&two);
        Ok([tangent.checked_mul_truncated(&scale, len)?, scale - f.unit()])
    }

    fn tangent(&self, function: &str, sign: i64, len: usize) -> Result<Self> {
        let f = self.argument(function, 0, len)?;
        if f.needs_substitution(len) {
            return f.substituted_in(|x, len| x.tangent(function, sign, len), len);
        } else if f.few_terms().is_some() {
            let [sine, cosine] = f.sine_and_cosine(function, sign, len)?;
            return if len == 0 { Ok(sine) } else { sine.div_series(&cosine, len) };
        }
        let mut g = f.truncated(0);
        for len in newton_lengths(len) {
            let slope = g.one_plus_square(-sign, len)?;
            let angle = g.integral_with(len, |len| slope.inverse_series(len))?;
            g += slope.times_error(&(f.truncated(len) - angle), len)?;
        }
        Ok(g)
    }

    /// The integral of f′ · (1 + sign · f²)^(−1 / degree).
    fn arc(&self, function: &str, sign: i64, degree: i64, len: usize) -> Result<Self> {
        let f = self.argument(function, 0, len)?;
        if f.needs_substitution(len) {
            return f.substituted_in(|x, len| x.arc(function, sign, degree, len), len);
        }
        f.integral_with(len, |len| f.one_plus_square(sign, len)?.pow_series(&Rational::new(-1, degree)?, len))
    }

    /// The sine modulo `x^len`. The constant term must be 0, as for all the trigonometric and hyperbolic functions.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::QQ;
    /// assert_eq!(DensePoly::variable(QQ).sin_series(5)?.to_string(), "-x**3/6 + x");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "rs_sin")]
    pub fn sin_series(&self, len: usize) -> Result<Self> {
        self.sine_and_cosine("sin", -1, len).map(|[sine, _]| sine)
    }

    /// The cosine modulo `x^len`.
    #[doc(alias = "rs_cos")]
    pub fn cos_series(&self, len: usize) -> Result<Self> {
        self.sine_and_cosine("cos", -1, len).map(|[_, cosine]| cosine)
    }

    /// The tangent modulo `x^len`.
    #[doc(alias = "rs_tan")]
    pub fn tan_series(&self, len: usize) -> Result<Self> {
        self.tangent("tan", -1, len)
    }

    /// The hyperbolic sine modulo `x^len`.
    #[doc(alias = "rs_sinh")]
    pub fn sinh_series(&self, len: usize) -> Result<Self> {
        self.sine_and_cosine("sinh", 1, len).map(|[sine, _]| sine)
    }

    /// The hyperbolic cosine modulo `x^len`.
    #[doc(alias = "rs_cosh")]
    pub fn cosh_series(&self, len: usize) -> Result<Self> {
        self.sine_and_cosine("cosh", 1, len).map(|[_, cosine]| cosine)
    }

    /// The hyperbolic tangent modulo `x^len`.
    #[doc(alias = "rs_tanh")]
    pub fn tanh_series(&self, len: usize) -> Result<Self> {
        self.tangent("tanh", 1, len)
    }

    /// The inverse sine modulo `x^len`.
    #[doc(alias = "rs_asin")]
    pub fn asin_series(&self, len: usize) -> Result<Self> {
        self.arc("asin", -1, 2, len)
    }

    /// The inverse tangent modulo `x^len`.
    #[doc(alias = "rs_atan")]
    pub fn atan_series(&self, len: usize) -> Result<Self> {
        self.arc("atan", 1, 1, len)
    }

    /// The inverse hyperbolic sine modulo `x^len`.
    #[doc(alias = "rs_asinh")]
    pub fn asinh_series(&self, len: usize) -> Result<Self> {
        self.arc("asinh", 1, 2, len)
    }

    /// The inverse hyperbolic tangent modulo `x^len`.
    #[doc(alias = "rs_atanh")]
    pub fn atanh_series(&self, len: usize) -> Result<Self> {
        self.arc("atanh", -1, 1, len)
    }
}
