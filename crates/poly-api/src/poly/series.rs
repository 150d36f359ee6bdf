//! Polynomials as truncated power series, and their dispersion.

use super::{Poly, Stage};
use crate::dynamic::{Dense, Dynamic};
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Error, Integer, Rational, Result};
use monic_expr::Function;

/// A function of a polynomial, below a degree.
pub(crate) type Kernel = fn(&Dense, usize) -> Result<Dense>;

/// The function for an argument that starts at 0, or at 1 for `log`, if the typed crate has it.
pub(crate) fn series_kernel(function: Function) -> Option<Kernel> {
    use Function::*;
    Some(match function {
        Exp => Dense::exp_series,
        Log => Dense::log_series,
        Sin => Dense::sin_series,
        Cos => Dense::cos_series,
        Tan => Dense::tan_series,
        Sinh => Dense::sinh_series,
        Cosh => Dense::cosh_series,
        Tanh => Dense::tanh_series,
        Asin => Dense::asin_series,
        Atan => Dense::atan_series,
        Asinh => Dense::asinh_series,
        Atanh => Dense::atanh_series,
        Cot | Sec | Csc | Acos | Abs | Re | Im => return None,
    })
}

/// The stage in the first generator, over the field of fractions if there is one.
fn series_stage<'a>(polys: &[&'a Poly]) -> Result<Stage<'a>> {
    let stage = Stage::in_first_gen(polys)?;
    if stage[0].ring().is_domain() { stage.over_field() } else { Ok(stage) }
}

fn quotient_series<R: DenseArithmetic>(f: &DensePoly<R>, g: &DensePoly<R>, order: usize) -> Result<DensePoly<R>> {
    let common = g.valuation().ok_or(Error::DivisionByZero)?;
    if f.valuation().is_some_and(|zeros| zeros < common) {
        return Err(Error::Polynomial("the quotient has a pole at 0, so its series is no polynomial".into()));
    }
    f.shift_right(common).div_series(&g.shift_right(common), order)
}

impl Poly {
    /// Runs an operation on series in the first generator.
    fn on_series<const N: usize>(polys: &[&Self], work: &dyn Fn(&[Dense]) -> Result<[Dense; N]>) -> Result<[Self; N]> {
        let stage = series_stage(polys)?;
        let operands = (0..polys.len()).map(|index| stage.dense(index)).collect::<Result<Vec<_>>>()?;
        stage.finish_dense(work(&operands)?)
    }

    fn on_one_series(polys: &[&Self], work: &dyn Fn(&[Dense]) -> Result<Dense>) -> Result<Self> {
        Self::on_series(polys, &|operands| Ok([work(operands)?])).map(|[result]| result)
    }

    /// The terms below degree `order` in the first generator.
    ///
    /// ```
    /// # use monic::Poly;
    /// assert_eq!("(1 + x)^10".parse::<Poly>()?.series(3)?.to_string(), "45*x**2 + 10*x + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "rs_trunc")]
    pub fn series(&self, order: usize) -> Result<Self> {
        self.first_gen()?;
        self.on_both(&|f| {
            let all = f.general();
            let kept = all.terms().filter(|(exponents, _)| exponents[0] < order as u64);
            Ok(f.with_general(monic_sparse::SparsePoly::from_terms(all.ring(), kept.map(|(e, c)| (e, c.clone())))?))
        })
    }

    /// The series of `self / divisor` below degree `order`. [`series`](crate::series()) also takes a pole.
    ///
    /// Like the other operations on series, it acts on the first generator, and the others join the domain.
    ///
    /// It costs O(M(order)), and fails if the divisor is 0 or the quotient has a pole at 0.
    ///
    /// ```
    /// use monic::Poly;
    ///
    /// let (f, g): (Poly, Poly) = ("x".parse()?, "1 - x - x^2".parse()?);
    /// assert_eq!(f.div_series(&g, 6)?.to_string(), "5*x**5 + 3*x**4 + 2*x**3 + x**2 + x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "rs_series_inversion")]
    pub fn div_series(&self, divisor: &Self, order: usize) -> Result<Self> {
        let stage = series_stage(&[self, divisor])?;
        let [quotient] = over_dense_field!(stage, f, g => quotient_series(f, g, order).map(|quotient| [quotient]))?;
        stage.finish(quotient)
    }

    /// The series of a rational power, as in [`DensePoly::pow_series`].
    ///
    /// ```
    /// # use monic::{Poly, Rational};
    /// let root = "1 + 4*x".parse::<Poly>()?.pow_series(&Rational::new(1, 2)?, 3)?;
    /// assert_eq!(root.to_string(), "-2*x**2 + 2*x + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "rs_pow", alias = "rs_nth_root")]
    pub fn pow_series(&self, exponent: &Rational, order: usize) -> Result<Self> {
        Self::on_one_series(&[self], &|operands| operands[0].pow_series(exponent, order))
    }

    /// The series of a function of this polynomial, whose constant term must be 1 for `log` and 0 for the others.
    ///
    /// The names are `exp`, `log`, `sin`, `cos`, `tan`, `sinh`, `cosh`, `tanh`, `asin`, `atan`, `asinh` and `atanh`.
    ///
    /// It costs O(M(order)). In positive characteristic, it fails if it has to divide by an integer without an inverse.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x + x^2".parse()?;
    /// assert_eq!(f.function_series("exp", 3)?.to_string(), "3*x**2/2 + x + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn function_series(&self, name: &str, order: usize) -> Result<Self> {
        let function = Function::named(name)
            .and_then(series_kernel)
            .ok_or_else(|| Error::InvalidOption(format!("no series is known for the function `{name}`")))?;
        Self::on_one_series(&[self], &|operands| function(&operands[0], order))
    }

    /// [`Poly::compose`] below degree `order`.
    ///
    /// It costs O(√order) products and O(order²) other operations. It fails if a generator of `inner` sorts before the
    /// first one here.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x + x^2".parse()?;
    /// assert_eq!(f.compose_series(&f, 3)?.to_string(), "2*x**2 + x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "rs_subs")]
    pub fn compose_series(&self, inner: &Self, order: usize) -> Result<Self> {
        let stage = Stage::new(&[self, inner])?;
        if stage[0].first_gen()? != self.first_gen()? {
            return Err(Error::Generators("both series must be in the same first generator".into()));
        }
        Self::on_one_series(&[self, inner], &|operands| operands[0].compose_series(&operands[1], order))
    }

    /// The series g with f(g) = x below degree `order`. The polynomial must start with a multiple of x.
    ///
    /// It costs about two [compositions](Poly::compose_series).
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x + x^2".parse()?;
    /// assert_eq!(f.revert_series(5)?.to_string(), "-5*x**4 + 2*x**3 - x**2 + x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "rs_series_reversion")]
    pub fn revert_series(&self, order: usize) -> Result<Self> {
        Self::on_one_series(&[self], &|operands| operands[0].revert_series(order))
    }

    /// The Padé approximant `[P, Q]` with at most these degrees, in lowest terms and with Q(0) = 1.
    ///
    /// It takes O(n·(m + n)) operations for the degrees m and n, and fails if the domain has zero divisors.
    ///
    /// ```
    /// let exp = monic::series(&"exp(x)".parse()?, 3, &Default::default())?.to_poly()?;
    /// assert_eq!(exp.pade(1, 1)?.map(|part| part.to_string()), ["x/2 + 1", "-x/2 + 1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn pade(&self, numerator_degree: usize, denominator_degree: usize) -> Result<[Self; 2]> {
        self.ring().require_domain()?;
        Self::on_series(&[self], &|operands| operands[0].pade(numerator_degree, denominator_degree))
    }

    /// The integers k ≥ 0, ascending, for which this f(x) and g(x + k) share a factor in the first generator.
    ///
    /// It costs two factorizations. It fails in positive characteristic, and for a zero polynomial.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x*(x + 3)".parse()?;
    /// assert_eq!(f.dispersionset(&f)?, [0, 3]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn dispersionset(&self, g: &Self) -> Result<Vec<Integer>> {
        let mut stage = Stage::in_first_gen(&[self, g])?;
        if stage[0].ring() == Dynamic::EX {
            stage = stage.over_exact_field()?;
        }
        monic_factor::univariate::dispersion_set(&stage.dense(0)?, &stage.dense(1)?)
    }

    /// The largest integer of the [`Poly::dispersionset`], if it has one.
    pub fn dispersion(&self, g: &Self) -> Result<Option<Integer>> {
        Ok(self.dispersionset(g)?.pop())
    }
}
