//! The roots of a polynomial in one generator: isolated, numerical and exact.

mod constants;
mod counting;
pub(crate) mod implicit;
pub(crate) mod radicals;
mod root_of;

pub use root_of::{RootOf, RootSum};

use crate::Poly;
use crate::atoms::inventory::Inventory;
use crate::dynamic::{Dynamic, Held, typed};
use constants::ConstantRoots;
use monic_dense::DensePoly;
use monic_domains::{Error, Rational, RationalField, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::NumberField;
use monic_numberfield::normal::NormalForm;
use monic_rootisolation::{self as isolation, ComplexDecimal, ComplexInterval, Decimal, RealInterval, RealIsolation};

/// Coefficients that roots can be isolated for.
enum Numeric {
    Rational(DensePoly<RationalField>),
    Algebraic(DensePoly<NumberField>),
    /// Over EX, with a transcendental constant.
    Constant(Poly),
}

fn needs_algebraic(f: &Poly) -> Error {
    let shown = f.to_expr().abbreviated();
    Error::Domain(format!(
        "this needs algebraic coefficients, but {shown} has others; its roots can be counted and rounded"
    ))
}

impl Poly {
    /// The exact polynomial over EX, in which only the first generator is not a constant.
    fn with_constant_coefficients(&self) -> Result<Self> {
        let first = self.gens.select(&|index| index == 0);
        let variables = self.gens.select(&|index| index == 0 || !self.gens()[index].free_symbols().is_empty());
        let f = self.exact()?.recast(&variables, &Dynamic::EX)?;
        f.require_one_variable()?;
        if !f.has_numeric_ground() {
            return Err(Error::Domain(format!("this needs numbers as coefficients, not {}", self.ring())));
        }
        f.recast(&first, &Dynamic::EX)
    }

    fn numeric(&self) -> Result<Numeric> {
        match self.to_rational_dense() {
            Err(Error::CoercionFailed(_) | Error::Polynomial(_)) => {}
            outcome => return outcome.map(Numeric::Rational),
        }
        if let (Dynamic::Algebraic(field), Ok(())) = (&self.ring(), self.require_one_variable()) {
            return typed(field, &self.general()).to_dense(0).map(Numeric::Algebraic);
        }
        let f = self.with_constant_coefficients()?;
        let inventory = Inventory::of(f.general().coefficients().iter().map(NormalForm::peel));
        if !inventory.atoms.is_empty() {
            return Ok(Numeric::Constant(f));
        }
        f.over(&Dynamic::number_field(&inventory.numbers())?)?.numeric()
    }

    /// Disjoint intervals around the real roots, ascending. The options give a range and a width.
    ///
    /// Over QQ the cost is that of [`isolation::real_roots`]. It fails for the zero polynomial, for several variables,
    /// and unless the coefficients are algebraic numbers.
    ///
    /// ```
    /// # use monic::{Poly, Rational, RealIsolation};
    /// let f: Poly = "x^3 - 2".parse()?;
    /// let roots = f.intervals(&RealIsolation::new().with_width(Rational::new(1, 1000)?))?;
    /// assert_eq!((roots.len(), (roots[0].center() * 10).floor()), (1, 12.into()));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn intervals(&self, options: &RealIsolation) -> Result<Vec<RealInterval>> {
        match self.numeric()? {
            Numeric::Rational(f) => options.isolate(&f),
            Numeric::Algebraic(f) => monic_numberfield::real_roots(&f, options),
            Numeric::Constant(f) => Err(needs_algebraic(&f)),
        }
    }

    /// Disjoint boxes around all roots: the real ones ascending, then the others by real and imaginary part.
    ///
    /// Over QQ each round of [`isolation::complex_roots`] takes O(n²) operations. It fails where [`Poly::intervals`]
    /// does.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^3 - 2".parse()?;
    /// let roots = f.complex_intervals(None)?;
    /// assert_eq!(roots.iter().map(|root| root.is_real()).collect::<Vec<_>>(), [true, false, false]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn complex_intervals(&self, width: Option<&Rational>) -> Result<Vec<ComplexInterval>> {
        match (self.numeric()?, width) {
            (Numeric::Rational(f), Some(width)) => isolation::complex_roots_to_width(&f, width),
            (Numeric::Rational(f), None) => isolation::complex_roots(&f),
            (Numeric::Constant(f), _) => Err(needs_algebraic(&f)),
            (Numeric::Algebraic(f), _) => {
                let refined =
                    |mut root: ComplexInterval| width.map_or(Ok(()), |width| root.refine(width)).map(|()| root);
                monic_numberfield::complex_roots(&f)?.into_iter().map(refined).collect()
            }
        }
    }

    /// All roots, with repeats, each part correctly rounded to this many significant digits.
    ///
    /// The coefficients may be any constants.
    ///
    /// It isolates all the roots, and then refines them. It fails for the zero polynomial, and for several variables.
    ///
    /// ```
    /// let roots = "x^2 + pi".parse::<monic::Poly>()?.nroots(10)?;
    /// assert_eq!(roots[1].to_string(), "1.772453851*I");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn nroots(&self, digits: u64) -> Result<Vec<ComplexDecimal>> {
        match self.numeric()? {
            Numeric::Rational(f) => isolation::nroots(&f, digits),
            Numeric::Constant(f) => ConstantRoots::new(&f)?.decimals(digits),
            Numeric::Algebraic(f) => {
                let mut roots = Vec::new();
                for mut root in monic_numberfield::complex_roots(&f)? {
                    roots.extend(std::iter::repeat_n(root.to_decimal(digits)?, root.multiplicity() as usize));
                }
                Ok(roots)
            }
        }
    }

    /// The real ones of [`Poly::nroots`], ascending. With algebraic coefficients, the others are not computed.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^3 - 2".parse()?;
    /// assert_eq!(f.real_nroots(6)?[0].to_string(), "1.25992");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn real_nroots(&self, digits: u64) -> Result<Vec<Decimal>> {
        if let Numeric::Constant(f) = self.numeric()? {
            let roots = ConstantRoots::new(&f)?.decimals(digits)?;
            return Ok(roots
                .iter()
                .filter(|root| root.im().significand().is_zero())
                .map(|root| root.re().clone())
                .collect());
        }
        let mut roots = Vec::new();
        for mut root in self.intervals(&RealIsolation::new())? {
            roots.extend(std::iter::repeat_n(round_real_root(&mut root, digits)?, root.multiplicity() as usize));
        }
        Ok(roots)
    }

    /// All roots over QQ, with repeats, in the order of [`Poly::complex_intervals`].
    ///
    /// It costs a factorization and the isolation of all the roots. It fails unless the coefficients are rational.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^3 - 2".parse()?;
    /// assert_eq!(f.all_roots()?[2].to_string(), "CRootOf(x**3 - 2, 2)");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn all_roots(&self) -> Result<Vec<RootOf>> {
        RootOf::all(&self.to_rational_dense()?, self.first_gen()?)
    }

    /// The real roots over QQ, with repeats, ascending.
    ///
    /// It costs as much as [`Poly::all_roots`]. [`Poly::intervals`] searches only the real line.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^3 - 2".parse()?;
    /// assert_eq!(f.real_roots()?.len(), 1);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn real_roots(&self) -> Result<Vec<RootOf>> {
        Ok(self.all_roots()?.into_iter().filter(RootOf::is_real).collect())
    }

    /// Every root in the first generator, exactly, with its multiplicity.
    ///
    /// Radicals serve through degree 4, and for binomial, cyclotomic and decomposable factors; `CRootOf` otherwise.
    /// Over a finite field, it gives the roots in that field.
    ///
    /// It factors the polynomial, which must not be 0.
    ///
    /// ```
    /// let roots = "x^2 - 2*x - 1".parse::<monic::Poly>()?.roots()?;
    /// assert_eq!(roots[0].0.to_string(), "1 - sqrt(2)");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(Expr, u64)>> {
        if self.is_zero() {
            return Err(Error::Polynomial("every number is a root of the zero polynomial".into()));
        }
        let f = self.univariate()?;
        let mut roots = Vec::new();
        for (factor, multiplicity) in f.exact()?.factor_list()?.factors {
            roots.extend(factor.irreducible_roots()?.into_iter().map(|root| (root, multiplicity)));
        }
        Ok(roots)
    }

    fn irreducible_roots(&self) -> Result<Vec<Expr>> {
        let monic = self.to_field()?.to_dense()?.monic()?;
        match monic.coefficients() {
            [constant, _] => Ok(vec![monic.ring().to_expr(&monic.ring().neg(constant))]),
            _ if !monic.ring().characteristic().is_zero() => Ok(Vec::new()),
            _ => radicals::solve(&monic)?.map_or_else(|| self.implicit_roots(), Ok),
        }
    }

    /// The roots of an irreducible polynomial, with `CRootOf` in place of the long formulas for degrees 3 and 4.
    ///
    /// They are fit to compute with: powers of a nested radical, and its inverse, are far longer than it is.
    pub(crate) fn short_roots(&self) -> Result<Vec<Expr>> {
        if self.degree() <= Some(2) || self.term_count() <= 2 {
            return self.irreducible_roots();
        } else if let Ok(Numeric::Rational(_)) = self.numeric() {
            return self.implicit_roots();
        }
        let roots = self.irreducible_roots()?;
        if roots.iter().any(radicals::divides_by_nested_radical) { self.implicit_roots() } else { Ok(roots) }
    }

    fn implicit_roots(&self) -> Result<Vec<Expr>> {
        let f = match self.numeric() {
            Ok(Numeric::Rational(f)) => {
                return Ok(RootOf::all(&f, self.first_gen()?)?.iter().map(RootOf::to_expr).collect());
            }
            Ok(Numeric::Algebraic(f)) => f,
            Err(error) if error.gave_up() => return Err(error),
            Ok(Numeric::Constant(_)) | Err(_) => {
                let ring = self.ring();
                let coefficients = self.to_dense()?.into_coefficients();
                let values = coefficients.iter().map(|c| ring.to_form(c)).collect::<Result<Vec<_>>>()?;
                let cleared = NormalForm::without_denominators(&values)?;
                return implicit::roots(&cleared.iter().map(NormalForm::to_expr).collect::<Vec<_>>());
            }
        };
        // A root of the norm belongs to this conjugate if it stays in one of its boxes.
        let mut wanted = monic_numberfield::complex_roots(&f)?;
        let mut found = Vec::new();
        let mut candidates = RootOf::all(&monic_numberfield::norm(&f)?, self.first_gen()?)?;
        candidates.dedup();
        for root in &mut wanted {
            let mut near = candidates.clone();
            let mut width = Rational::ONE;
            while near.len() > 1 {
                root.refine(&width)?;
                near.iter_mut().try_for_each(|candidate| candidate.refine(&width))?;
                near.retain(|candidate| !candidate.interval().is_disjoint(root));
                width = width.pow(2) / 16;
            }
            found.extend(near.iter().map(RootOf::to_expr));
        }
        Ok(found)
    }
}

/// The root, correctly rounded.
fn round_real_root(root: &mut RealInterval, digits: u64) -> Result<Decimal> {
    if root.compare(&Rational::ZERO)?.is_eq() {
        return Decimal::round(&Rational::ZERO, digits);
    }
    // In an interval far narrower than the last digit, the ends round to the same number or to neighbours.
    Decimal::round(&Rational::ONE, digits)?;
    let unit = Rational::from(10).checked_pow(-(digits as i64) - 4)?;
    while root.width() > root.center().abs() * &unit {
        root.refine(&(root.low().abs().max(root.high().abs()) * &unit / 4))?;
    }
    let [below, above] = [Decimal::round(root.low(), digits)?, Decimal::round(root.high(), digits)?];
    if below == above {
        return Ok(below);
    }
    let halfway = (below.to_rational() + above.to_rational()) / 2;
    Ok(if root.compare(&halfway)?.then(halfway.cmp(&Rational::ZERO)).is_lt() { below } else { above })
}
