//! An algebraic number as a minimal polynomial and a ball that tells its root from the others.

use crate::IntegerPoly;
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, IntegerRing, Rational, Result, ZZ, control};
use monic_expr::Expr;
use monic_factor::univariate::factor;
use monic_rootisolation::ball::Ball;
use monic_rootisolation::{ComplexInterval, RootDomain, complex_roots, unordered_roots};
use std::hash::{Hash, Hasher};

/// Balls about one number, which shrink to it as the precision grows. `None` asks for more precision.
pub(crate) type Enclosure<'a> = &'a mut dyn FnMut(u64) -> Result<Option<Ball>>;

/// Doubling precisions, which end in an error if the work is interrupted or passes the limits.
pub(crate) fn precisions() -> impl FnMut() -> Result<u64> {
    let mut precision = 32;
    move || {
        precision *= 2;
        control::poll()?;
        control::limits().check_integer_bits(precision).map(|()| precision)
    }
}

/// Which of `count` values is zero, given that exactly one is. `may_vanish` takes an index and a precision.
pub(crate) fn vanishing_index(count: usize, may_vanish: &mut dyn FnMut(usize, u64) -> Result<bool>) -> Result<usize> {
    let mut candidates: Vec<usize> = (0..count).collect();
    let mut next_precision = precisions();
    while candidates.len() > 1 {
        let precision = next_precision()?;
        for index in std::mem::take(&mut candidates) {
            if may_vanish(index, precision)? {
                candidates.push(index);
            }
        }
    }
    candidates.pop().ok_or_else(|| Error::NotAlgebraic("the number is a root of none of the polynomials".into()))
}

/// A complex root of a polynomial over QQ. Equality is exact.
///
/// ```
/// use monic_numberfield::AlgebraicNumber;
///
/// let root: AlgebraicNumber = "sqrt(3 + 2*sqrt(2))".parse()?;
/// assert_eq!(root, "1 + sqrt(2)".parse()?);
/// assert_eq!(root.checked_mul(&root)?.to_decimal(5)?.to_string(), "5.8284");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AlgebraicNumber {
    pub(super) poly: IntegerPoly,
    /// It holds the number, and `poly` is one-to-one on four times it. It is centred on the real axis if the
    /// number is real, and otherwise does not meet it.
    pub(super) ball: Ball,
}

impl AlgebraicNumber {
    /// The imaginary unit.
    pub fn i() -> Self {
        Self { poly: DensePoly::from_i64s(ZZ, &[1, 0, 1]), ball: Ball::integer(1).times_i() }
    }

    /// The root of `f` with this index, from 0 and with repeats, in the order of [`complex_roots`].
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// # use monic_numberfield::AlgebraicNumber;
    /// let root = AlgebraicNumber::root_of(&DensePoly::parse(ZZ, "x", "x^5 - x - 1")?, 0)?;
    /// assert_eq!(root.to_decimal(5)?.to_string(), "1.1673");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "CRootOf", alias = "RootOf")]
    pub fn root_of<R: RootDomain>(f: &DensePoly<R>, index: usize) -> Result<Self> {
        let f = R::integer_multiple(f);
        Self::root_among(&f, complex_roots(&f)?, index)
    }

    /// The one with this index, counted with repeats, of some roots of `f`.
    pub(super) fn root_among(f: &IntegerPoly, roots: Vec<ComplexInterval>, index: usize) -> Result<Self> {
        let mut seen = 0;
        let root = roots.into_iter().find(|root| {
            seen += root.multiplicity() as usize;
            index < seen
        });
        let Some(mut root) = root else {
            return Err(Error::InvalidOption(format!("a polynomial of degree {seen} has no root with index {index}")));
        };
        Self::select(f, &mut |precision| root.enclosure(precision).map(Some))
    }

    /// All the roots of `f` with their multiplicities, factor by factor.
    pub fn roots_of<R: RootDomain>(f: &DensePoly<R>) -> Result<Vec<(Self, u64)>> {
        if f.is_zero() {
            return Err(Error::Polynomial("every number is a root of the zero polynomial".into()));
        }
        let mut all = Vec::new();
        for (poly, multiplicity) in factor(&R::integer_multiple(f))?.factors {
            for mut root in unordered_roots(&poly)? {
                all.push((
                    Self::certify(poly.clone(), &mut |precision| root.enclosure(precision).map(Some))?,
                    multiplicity,
                ));
            }
        }
        Ok(all)
    }

    /// The enclosed number, which is a root of `f`.
    pub(crate) fn select(f: &IntegerPoly, enclosure: Enclosure) -> Result<Self> {
        Ok(Self::select_counting(f, enclosure)?.0)
    }

    /// [`AlgebraicNumber::select`], and the multiplicity of the root.
    pub(crate) fn select_counting(f: &IntegerPoly, enclosure: Enclosure) -> Result<(Self, u64)> {
        let mut factors = factor(f)?.factors;
        let mut last = (0, None);
        let index = vanishing_index(factors.len(), &mut |index, precision| {
            if last.0 != precision {
                last = (precision, enclosure(precision)?);
            }
            let Some(ball) = &last.1 else { return Ok(true) };
            Ok(ball.substitute_in(factors[index].0.coefficients(), precision)?.may_be_zero())
        })?;
        let (poly, multiplicity) = factors.swap_remove(index);
        Ok((Self::certify(poly, enclosure)?, multiplicity))
    }

    /// The enclosed number, whose minimal polynomial is `poly`.
    pub(crate) fn certify(poly: IntegerPoly, enclosure: Enclosure) -> Result<Self> {
        if let [constant, lead] = poly.coefficients() {
            return Ok(Rational::new(-constant, lead.clone())?.into());
        }
        let derivative = poly.derivative();
        let mut next_precision = precisions();
        loop {
            let precision = next_precision()?;
            let Some(ball) = enclosure(precision)? else { continue };
            let wide = ball.clone().widened(ball.radius().scaled(3));
            // A derivative that hardly varies makes the polynomial one-to-one, and Newton's method converge.
            if wide.accuracy() > 4 && wide.substitute_in(derivative.coefficients(), precision)?.accuracy() > 4 {
                // Near the axis the conjugate lies in the wide ball too, so it is the same root.
                let is_real = ball.clone().widened(ball.radius()).signs()[1] == 0;
                return Ok(Self { poly, ball: if is_real { ball.real_part() } else { ball } });
            }
        }
    }

    /// A ball with at least `precision` certain bits, by interval Newton steps.
    pub(crate) fn enclosure(&self, precision: u64) -> Result<Ball> {
        if let Some(value) = self.to_rational() {
            return Ok(Ball::rational(&value, precision + 4));
        }
        let mut ball = self.ball.clone();
        let mut guard = 64;
        while ball.accuracy() < precision as i64 {
            let working = (2 * ball.accuracy() as u64).min(precision) + guard;
            control::limits().check_integer_bits(working)?;
            let value = ball.center().substitute_in(self.poly.coefficients(), working)?;
            let slope = ball.substitute_in(self.poly.derivative().coefficients(), working)?;
            let step = slope.recip(working).map(|inverse| value.mul(&inverse, working));
            match step.map(|step| ball.center().sub(&step).rounded(working)) {
                Some(next) if next.radius() < ball.radius().scaled(-1) => {
                    guard += if value.accuracy() < 16 { guard / 2 } else { 0 };
                    ball = next;
                }
                _ => guard *= 2,
            }
        }
        // A tiny imaginary part must survive, since it chooses the branch of a root.
        let short = ball.clone().rounded(precision + 8);
        Ok(if short.signs()[1] == self.ball.signs()[1] { short } else { ball })
    }

    /// The minimal polynomial: primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> &DensePoly<IntegerRing> {
        &self.poly
    }

    /// The degree of the minimal polynomial.
    pub fn degree(&self) -> usize {
        self.poly.len() - 1
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        let [constant, lead] = self.poly.coefficients() else { return None };
        Rational::new(-constant, lead.clone()).ok()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.poly.coefficients()[0].is_zero()
    }

    /// Whether this is real.
    pub fn is_real(&self) -> bool {
        self.ball.has_real_center()
    }

    /// −1, 0 or 1, or `None` if this is not real.
    pub fn sign(&self) -> Option<i32> {
        self.is_real().then(|| self.ball.signs()[0])
    }

    fn position(&self) -> Result<(usize, ComplexInterval)> {
        let mut roots = complex_roots(&self.poly)?;
        let index = vanishing_index(roots.len(), &mut |index, precision| {
            let ball = roots[index].enclosure(precision)?;
            Ok(ball.may_meet(&self.ball) && ball.may_meet(&self.enclosure(precision)?))
        })?;
        Ok((index, roots.swap_remove(index)))
    }

    /// A box that holds this root of the minimal polynomial and no other.
    #[doc(alias = "isolate")]
    pub fn isolating_box(&self) -> Result<ComplexInterval> {
        Ok(self.position()?.1)
    }

    /// A fraction, or `CRootOf(minimal polynomial, index)`.
    pub fn to_expr(&self) -> Result<Expr> {
        match self.to_rational() {
            Some(value) => Ok(Expr::Number(value)),
            None => Ok(Expr::indexed_root(self.poly.to_expr("x"), "x", self.position()?.0.into())),
        }
    }
}

impl From<Rational> for AlgebraicNumber {
    fn from(value: Rational) -> Self {
        Self { ball: Ball::rational(&value, 64), poly: DensePoly::new(ZZ, vec![-value.numer(), value.denom().clone()]) }
    }
}

impl From<i64> for AlgebraicNumber {
    fn from(value: i64) -> Self {
        Rational::from(Integer::from(value)).into()
    }
}

impl PartialEq for AlgebraicNumber {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly && self.ball.may_meet(&other.ball)
    }
}

impl Eq for AlgebraicNumber {}

impl Hash for AlgebraicNumber {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.poly.hash(state);
    }
}
