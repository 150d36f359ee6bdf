//! The rational univariate representation (Rouillier, 1999).

use crate::IntegerPoly;
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, RationalField, Result, ZZ, control, sorting};
use monic_euclid::univariate::{gcd, square_free};
use monic_sparse::SparsePoly;

/// The dense copies of a polynomial in one variable, its factors and its derivative that are held at the same time.
const HELD_COPIES: u64 = 5;

/// The common complex zeros of polynomials over QQ.
///
/// ```
/// use monic_domains::QQ;
/// use monic_groebner::{GroebnerBasis, Zeros};
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
/// let parallel_lines = GroebnerBasis::new(&ring, &[ring.parse("x - y")?, ring.parse("x - y - 1")?])?;
/// assert!(matches!(parallel_lines.zeros()?, Zeros::Empty));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Zeros {
    /// The polynomials generate the whole ring.
    Empty,
    /// Finitely many, and at least one.
    Finite(UnivariateRepresentation),
    /// Infinitely many.
    #[non_exhaustive]
    Infinite {
        /// The dimension of the set of zeros.
        dimension: usize,
    },
}

/// A polynomial over QQ as an integer polynomial and a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scaled {
    pub numer: IntegerPoly,
    pub denom: Integer,
}

/// Finitely many points, one for each root `t` of a square-free [eliminant](Self::eliminant) `f`.
///
/// Coordinate `i` of the point is `gᵢ(t) / f′(t)`, for the [numerator](Self::numerator) `gᵢ`, and `t` is the value of a
/// linear [form](Self::form) there. Dividing by `f′` keeps the numerators as short as `f`, where a lex basis has
/// coefficients that are longer by a factor of the number of points. [`zeros`](crate::GroebnerOptions::zeros) makes one.
///
/// ```
/// use monic_domains::QQ;
/// use monic_groebner::{GroebnerBasis, Zeros};
/// use monic_sparse::SparsePolyRing;
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
/// let basis = GroebnerBasis::new(&ring, &[ring.parse("x^2 - 2")?, ring.parse("y^2 - x")?])?;
/// let Zeros::Finite(points) = basis.zeros()? else { unreachable!() };
/// assert_eq!(points.point_count(), 4);
/// assert_eq!(points.eliminant().degree(), Some(4));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "RUR")]
pub struct UnivariateRepresentation {
    pub(crate) form: Vec<i64>,
    pub(crate) eliminant: IntegerPoly,
    pub(crate) numerators: Vec<Scaled>,
    pub(crate) multiplicities: Vec<(IntegerPoly, u64)>,
}

impl UnivariateRepresentation {
    /// The only point of a space without coordinates.
    pub(super) fn of_no_variables() -> Self {
        let eliminant = DensePoly::variable(ZZ);
        Self { form: Vec::new(), numerators: Vec::new(), multiplicities: vec![(eliminant.clone(), 1)], eliminant }
    }

    /// The coefficient of each variable in a linear form that has another value at each point.
    pub fn form(&self) -> &[i64] {
        &self.form
    }

    /// The primitive square-free polynomial, with a positive leading coefficient, whose roots are the form's values.
    pub fn eliminant(&self) -> &DensePoly<monic_domains::IntegerRing> {
        &self.eliminant
    }

    /// The number of distinct points.
    pub fn point_count(&self) -> usize {
        self.eliminant.len() - 1
    }

    /// The polynomial, of lower degree than the eliminant, that gives a coordinate. It fails if there is no such variable.
    pub fn numerator(&self, variable: usize) -> Result<DensePoly<RationalField>> {
        let (numer, denom) = self.integer_numerator(variable)?;
        numer.over_denominator(denom)
    }

    /// The [numerator](Self::numerator) as an integer polynomial and its denominator.
    #[doc(hidden)]
    pub fn integer_numerator(&self, variable: usize) -> Result<(&IntegerPoly, &Integer)> {
        let count = self.numerators.len();
        let missing = || Error::Generators(format!("there is no variable {variable} among {count}, counting from 0"));
        let scaled = self.numerators.get(variable).ok_or_else(missing)?;
        Ok((&scaled.numer, &scaled.denom))
    }

    /// Factors whose product is the eliminant, each with the multiplicity of its points, by ascending multiplicity.
    pub fn multiplicities(&self) -> &[(DensePoly<monic_domains::IntegerRing>, u64)] {
        &self.multiplicities
    }
}

impl Zeros {
    /// The roots of the gcd of at least one polynomial in one variable.
    pub(super) fn of_one_variable(generators: &[SparsePoly<RationalField>]) -> Result<Self> {
        let mut common = DensePoly::zero(ZZ);
        for f in generators {
            let integral = f.to_dense(0)?.clear_denominators().1;
            let len = integral.len() - integral.valuation().unwrap_or(0);
            control::limits().check_bytes(HELD_COPIES * (len * size_of::<Integer>()) as u64)?;
            common = gcd(&common, &integral)?;
        }
        if common.is_constant() {
            return Ok(Self::Empty);
        }
        let mut multiplicities = square_free(&common)?.factors;
        sorting::sort_by_key(&mut multiplicities, |(_, multiplicity)| *multiplicity);
        let factors: Vec<IntegerPoly> = multiplicities.iter().map(|(factor, _)| factor.clone()).collect();
        let eliminant = DensePoly::product(&ZZ, &factors)?;
        // t·f′ and (degree)·f have the same leading term.
        let numer = eliminant.derivative().shift_left(1) - eliminant.scale(&Integer::from(eliminant.len() - 1));
        let numerators = vec![Scaled { numer, denom: Integer::ONE }];
        Ok(Self::Finite(UnivariateRepresentation { form: vec![1], eliminant, numerators, multiplicities }))
    }
}
