//! One point of a representation.

use crate::{AlgebraicNumber, IntegerPoly};
use monic_domains::{Error, Rational, Result};
use monic_groebner::UnivariateRepresentation;
use monic_rootisolation::ball::{Ball, rough_log2};
use monic_rootisolation::quotients::Quotients;
use monic_rootisolation::{ComplexInterval, RealInterval};
use std::sync::{Arc, OnceLock};

/// The ends of the real part, then of the imaginary part.
pub(super) type Rectangle = [[Rational; 2]; 2];

/// What all the points share.
#[derive(Debug)]
pub(super) struct System {
    pub representation: UnivariateRepresentation,
    pub quotients: Quotients,
}

/// What the points of one irreducible factor of the eliminant share.
#[derive(Debug)]
pub(super) struct Conjugates {
    pub system: Arc<System>,
    pub factor: IntegerPoly,
    pub multiplicity: u64,
    /// The coordinates that are rational.
    pub constants: Vec<Option<Rational>>,
    /// These points' own representation, and each coordinate's minimal polynomial, once they have been needed.
    pub restricted: OnceLock<UnivariateRepresentation>,
    pub minimal_polynomials: Vec<OnceLock<IntegerPoly>>,
}

fn get_or_try<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl Conjugates {
    fn minimal_polynomial(&self, variable: usize) -> Result<&IntegerPoly> {
        get_or_try(&self.minimal_polynomials[variable], || {
            let restrict = || self.system.representation.restricted(self.factor.clone(), self.multiplicity);
            get_or_try(&self.restricted, restrict)?.coordinate_polynomial(variable)
        })
    }
}

/// The value of the form.
#[derive(Clone, Debug)]
pub(super) enum Root {
    Real(RealInterval),
    Complex(ComplexInterval),
}

impl Root {
    pub fn enclosure(&mut self, precision: u64) -> Result<Ball> {
        match self {
            Self::Real(root) => root.enclosure(precision),
            Self::Complex(root) if root.is_real() => Ok(root.enclosure(precision)?.real_part()),
            Self::Complex(root) => root.enclosure(precision),
        }
    }
}

/// A common zero of polynomials over QQ, in a box that meets no other box of the same list.
///
/// [`real_points`](crate::real_points) and [`complex_points`](crate::complex_points) make them.
///
/// ```
/// use monic_domains::{QQ, Rational};
/// use monic_groebner::{GroebnerBasis, Zeros};
/// use monic_numberfield::real_points;
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
/// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - 2")?, ring.parse("y^2 - x")?])?;
/// let Zeros::Finite(representation) = basis.zeros()? else { unreachable!() };
/// let points = real_points(&representation, &Rational::new(1, 1000)?)?;
/// assert_eq!(points.len(), 2);
/// assert_eq!(points[0].exact(1)?.degree(), 4);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IsolatedPoint {
    pub(super) conjugates: Arc<Conjugates>,
    pub(super) root: Root,
    /// Empty until the first values are known.
    pub(super) sides: Vec<Rectangle>,
}

/// The bits after the point that balls need for their boxes to be no wider than `width`.
pub(super) fn bits_for(width: &Rational) -> Result<i64> {
    if !width.is_positive() {
        return Err(Error::InvalidOption(format!("a width must be positive, not {width}")));
    }
    Ok((4 - rough_log2(width)).max(4))
}

impl IsolatedPoint {
    /// Whether every coordinate is real. This is exact.
    pub fn is_real(&self) -> bool {
        match &self.root {
            Root::Real(_) => true,
            Root::Complex(root) => root.is_real(),
        }
    }

    /// The dimension of the local ring at the point.
    pub fn multiplicity(&self) -> u64 {
        self.conjugates.multiplicity
    }

    /// For each variable, the ends of its real part and of its imaginary part. A rational coordinate is a point.
    pub fn coordinates(&self) -> &[[[Rational; 2]; 2]] {
        &self.sides
    }

    /// Shrinks the box, inside itself, until no side is longer than `width`, which must be positive.
    pub fn refine(&mut self, width: &Rational) -> Result<()> {
        let bits = bits_for(width)?;
        if self.sides.iter().flatten().any(|[low, high]| high - low > *width) { self.shrink(bits) } else { Ok(()) }
    }

    /// One coordinate, exactly. Its minimal polynomial is found once for all conjugate points.
    ///
    /// It fails if there is no such variable.
    pub fn exact(&self, variable: usize) -> Result<AlgebraicNumber> {
        self.conjugates.system.representation.integer_numerator(variable)?;
        if let Some(value) = &self.conjugates.constants[variable] {
            return Ok(value.clone().into());
        }
        let mut point = self.clone();
        let poly = self.conjugates.minimal_polynomial(variable)?.clone();
        AlgebraicNumber::certify(poly, &mut |precision| {
            // The ball must be no sharper than the arithmetic that tests it.
            Ok(Some(point.balls(precision as i64)?.swap_remove(variable).rounded(precision)))
        })
    }

    /// The minimal polynomial of a coordinate.
    #[doc(hidden)]
    pub fn minimal_polynomial(&self, variable: usize) -> Result<&IntegerPoly> {
        self.conjugates.minimal_polynomial(variable)
    }

    /// Balls about the coordinates, with radii of at most `2^-bits`.
    #[doc(hidden)]
    pub fn balls(&mut self, bits: i64) -> Result<Vec<Ball>> {
        self.conjugates.system.quotients.at_root(&mut |precision| self.root.enclosure(precision), bits)
    }

    pub(super) fn shrink(&mut self, bits: i64) -> Result<()> {
        let balls = self.balls(bits)?;
        self.narrow_to(&balls);
        Ok(())
    }

    /// Cuts the box down to balls about the coordinates.
    pub(super) fn narrow_to(&mut self, balls: &[Ball]) {
        let rectangle = |(ball, constant): (&Ball, &Option<Rational>)| match constant {
            Some(value) => [[value.clone(), value.clone()], Default::default()],
            None if self.is_real() => {
                let [re, _] = ball.sides();
                [re, Default::default()]
            }
            None => ball.sides(),
        };
        let mut sides: Vec<Rectangle> = balls.iter().zip(&self.conjugates.constants).map(rectangle).collect();
        for ([low, high], [old_low, old_high]) in sides.iter_mut().flatten().zip(self.sides.iter().flatten()) {
            *low = old_low.max(low).clone();
            *high = old_high.min(high).clone();
        }
        self.sides = sides;
    }

    /// The complex conjugate of a point that is not real.
    pub(super) fn conjugate(&self) -> Option<Self> {
        let Root::Complex(root) = &self.root else { return None };
        let sides = self.sides.iter().map(|[re, [low, high]]| [re.clone(), [-high, -low]]);
        let conjugates = self.conjugates.clone();
        (!root.is_real()).then(|| Self { conjugates, root: Root::Complex(root.conjugate()), sides: sides.collect() })
    }
}
