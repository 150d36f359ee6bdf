//! Counting roots between exact bounds.

use super::Numeric;
use super::constants::ConstantRoots;
use crate::Poly;
use crate::dynamic::{Dynamic, Held};
use monic_domains::{Error, Rational, Result, Ring, control};
use monic_expr::Expr;
use monic_numberfield::constants::{self, BallEvaluator, last_precision, undecided};
use monic_numberfield::normal::NormalForm;
use monic_rootisolation::{self as isolation, Axis, ComplexInterval, RealInterval, RealIsolation};

/// The real and the imaginary part of a bound.
fn parts(bound: &Expr) -> Result<[NormalForm; 2]> {
    let value = NormalForm::new(bound)?;
    if !value.is_constant() {
        return Err(Error::CoercionFailed(format!("the bound {} is not a number", bound.abbreviated())));
    } else if constants::sign(&value)?.is_some() {
        return Ok([value, 0.into()]);
    }
    value.real_and_imaginary_parts()?.ok_or_else(|| undecided(&format!("the real part of {}", bound.abbreviated())))
}

/// Fails if the bounds are the wrong way round.
fn check_order(low: &NormalForm, high: &NormalForm) -> Result<()> {
    if constants::sign(&high.sub(low)?)? == Some(-1) {
        let [low, high] = [low, high].map(|bound| bound.to_expr().abbreviated());
        return Err(Error::InvalidOption(format!("the lower bound {low} is above the upper bound {high}")));
    }
    Ok(())
}

/// The number of roots below a real constant, and whether it is a root itself.
fn position(f: &Poly, roots: &mut [RealInterval], bound: &NormalForm) -> Result<(usize, bool)> {
    let is_root = Dynamic::EX.is_zero(&f.over(&Dynamic::EX)?.to_dense()?.evaluate(&bound.clone().wrap()));
    let mut precision = 64;
    while precision / 2 <= last_precision(std::slice::from_ref(bound), 0) {
        control::limits().check_integer_bits(precision)?;
        if let Some(enclosure) = BallEvaluator::new(precision, None).enclose(bound)? {
            let [[low, high], _] = enclosure.ball.sides();
            let mut below = 0;
            let mut near = 0;
            for root in roots.iter_mut() {
                if root.compare(&low)?.is_lt() {
                    below += 1;
                } else if root.compare(&high)?.is_le() {
                    near += 1;
                }
            }
            if near == usize::from(is_root) {
                return Ok((below, is_root));
            }
        }
        precision *= 2;
    }
    Err(undecided(&format!("whether {} is a root", bound.to_expr().abbreviated())))
}

/// The bounds on the real part and on the imaginary part.
type Rectangle = [[Rational; 2]; 2];

fn is_inside(root: &mut ComplexInterval, [re, im]: &Rectangle) -> Result<bool> {
    for (axis, [low, high]) in [(Axis::Re, re), (Axis::Im, im)] {
        if root.compare(axis, low)?.is_lt() || root.compare(axis, high)?.is_gt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The bounds on each part, checked.
fn sides(low: [NormalForm; 2], high: [NormalForm; 2]) -> Result<[[NormalForm; 2]; 2]> {
    let [left, bottom] = low;
    let [right, top] = high;
    check_order(&left, &right)?;
    check_order(&bottom, &top)?;
    Ok([[left, right], [bottom, top]])
}

fn rational_rectangle(sides: &[[NormalForm; 2]; 2]) -> Option<Rectangle> {
    let side = |[low, high]: &[NormalForm; 2]| Some([low.as_rational()?, high.as_rational()?]);
    Some([side(&sides[0])?, side(&sides[1])?])
}

impl Poly {
    /// The number of distinct roots from `low` to `high`, ends included; by default on the whole real line.
    ///
    /// If either is not real, they are opposite corners of a rectangle. Bounds and coefficients may be any constants.
    ///
    /// ```
    /// let f: monic::Poly = "(x^2 - 2)*(x - pi)".parse()?;
    /// assert_eq!(f.count_roots(Some(&"sqrt(2)".parse()?), Some(&"pi".parse()?))?, 2);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn count_roots(&self, low: Option<&Expr>, high: Option<&Expr>) -> Result<usize> {
        let corners = [low.map(parts).transpose()?, high.map(parts).transpose()?];
        if corners.iter().flatten().all(|[_, im]| im.is_zero()) {
            return self.count_real_roots(corners.map(|corner| corner.map(|[re, _]| re)));
        }
        let [Some(low), Some(high)] = corners else {
            return Err(Error::InvalidOption("a rectangle needs both corners".into()));
        };
        let sides = sides(low, high)?;
        match (self.numeric()?, rational_rectangle(&sides)) {
            (Numeric::Rational(f), Some([re, im])) => isolation::count_complex_roots(&f, &re, &im),
            (Numeric::Algebraic(_), Some(rectangle)) => Ok(self.complex_intervals_inside(&rectangle, None)?.len()),
            _ => {
                let [re, im] = sides.map(|side| side.map(Some));
                ConstantRoots::new(&self.with_constant_coefficients()?)?.count(re, im)
            }
        }
    }

    fn count_real_roots(&self, bounds: [Option<NormalForm>; 2]) -> Result<usize> {
        if let [Some(low), Some(high)] = &bounds {
            check_order(low, high)?;
        }
        let [low, high] = bounds.each_ref().map(|bound| bound.as_ref().and_then(NormalForm::as_rational));
        let are_rational = bounds.iter().flatten().all(|bound| bound.as_rational().is_some());
        match self.numeric()? {
            Numeric::Rational(f) if are_rational => isolation::count_real_roots(&f, low.as_ref(), high.as_ref()),
            Numeric::Algebraic(f) if are_rational => {
                monic_numberfield::count_real_roots(&f, low.as_ref(), high.as_ref())
            }
            Numeric::Constant(f) => ConstantRoots::new(&f)?.count(bounds, [Some(0.into()), Some(0.into())]),
            _ => {
                let f = self.with_constant_coefficients()?;
                let mut roots = self.intervals(&RealIsolation::new())?;
                let total = roots.len();
                let [low, high] = bounds;
                let (first, _) = low.map_or(Ok((0, false)), |low| position(&f, &mut roots, &low))?;
                let (last, is_root) = high.map_or(Ok((total, false)), |high| position(&f, &mut roots, &high))?;
                Ok(last + usize::from(is_root) - first)
            }
        }
    }

    /// Those of [`Poly::complex_intervals`] whose roots lie in the closed rectangle with these corners.
    ///
    /// The corners' parts must be rational.
    pub fn complex_intervals_between(
        &self,
        low: &Expr,
        high: &Expr,
        width: Option<&Rational>,
    ) -> Result<Vec<ComplexInterval>> {
        let rectangle = rational_rectangle(&sides(parts(low)?, parts(high)?)?);
        let rectangle = rectangle.ok_or_else(|| Error::InvalidOption("the corners must have rational parts".into()))?;
        self.complex_intervals_inside(&rectangle, width)
    }

    fn complex_intervals_inside(
        &self,
        rectangle: &Rectangle,
        width: Option<&Rational>,
    ) -> Result<Vec<ComplexInterval>> {
        let mut inside = Vec::new();
        for mut root in self.complex_intervals(width)? {
            if is_inside(&mut root, rectangle)? {
                inside.push(root);
            }
        }
        Ok(inside)
    }
}
