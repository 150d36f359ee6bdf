//! The roots of a polynomial in one generator: isolated, numerical and exact.

mod radicals;
mod root_of;

pub use root_of::{RootOf, RootSum};

use crate::dynamic::{Dynamic, typed};
use crate::{Options, Poly};
use monic_dense::DensePoly;
use monic_domains::{Error, QQ_I, Rational, RationalField, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::NumberField;
use monic_rootisolation::{self as isolation, ComplexDecimal, ComplexInterval, RealInterval, RealIsolation};

/// Coefficients that roots can be isolated for.
enum Numeric {
    Rational(DensePoly<RationalField>),
    Algebraic(DensePoly<NumberField>),
}

impl Poly {
    fn numeric(&self) -> Result<Numeric> {
        match self.to_rational_dense() {
            Err(Error::CoercionFailed(_)) => {}
            outcome => return outcome.map(Numeric::Rational),
        }
        let options = Options { gens: Some(self.gens.clone()), auto_extension: true, ..Options::default() };
        let f = if self.domain().as_number_field().is_some() {
            self.clone()
        } else {
            Self::new(&self.over(&self.ring().exact()?)?.to_expr(), &options)?
        };
        let ring = f.ring();
        let Dynamic::Algebraic(field) = &ring else {
            return Err(Error::Domain(format!("this needs algebraic numbers as coefficients, not {ring}")));
        };
        typed(field, &f.general()).to_dense(0).map(Numeric::Algebraic)
    }

    /// Disjoint intervals around the real roots, ascending. The options give a range and a width.
    pub fn intervals(&self, options: &RealIsolation) -> Result<Vec<RealInterval>> {
        match self.numeric()? {
            Numeric::Rational(f) => options.isolate(&f),
            Numeric::Algebraic(f) => monic_numberfield::real_roots(&f, options),
        }
    }

    /// Disjoint boxes around all roots: the real ones ascending, then the others by real and imaginary part.
    pub fn complex_intervals(&self, width: Option<&Rational>) -> Result<Vec<ComplexInterval>> {
        match (self.numeric()?, width) {
            (Numeric::Rational(f), Some(width)) => isolation::complex_roots_to_width(&f, width),
            (Numeric::Rational(f), None) => isolation::complex_roots(&f),
            (Numeric::Algebraic(f), _) => {
                let refined =
                    |mut root: ComplexInterval| width.map_or(Ok(()), |width| root.refine(width)).map(|()| root);
                monic_numberfield::complex_roots(&f)?.into_iter().map(refined).collect()
            }
        }
    }

    /// The number of distinct roots from `low` to `high`, ends included; by default on the whole real line.
    ///
    /// If either is not real, they are opposite corners of a rectangle.
    pub fn count_roots(&self, low: Option<&Expr>, high: Option<&Expr>) -> Result<usize> {
        let [low, high] = [low.map(|end| QQ_I.read(end)).transpose()?, high.map(|end| QQ_I.read(end)).transpose()?];
        if [&low, &high].into_iter().flatten().all(|end| end.im.is_zero()) {
            let [low, high] = [&low, &high].map(|end| end.as_ref().map(|end| &end.re));
            return match self.numeric()? {
                Numeric::Rational(f) => isolation::count_real_roots(&f, low, high),
                Numeric::Algebraic(f) => monic_numberfield::count_real_roots(&f, low, high),
            };
        }
        let (Some(low), Some(high)) = (low, high) else {
            return Err(Error::InvalidOption("a rectangle needs both corners".into()));
        };
        let (re, im) = ([low.re, high.re], [low.im, high.im]);
        if let Numeric::Rational(f) = self.numeric()? {
            return isolation::count_complex_roots(&f, &re, &im);
        }
        self.complex_intervals(None)?.iter_mut().try_fold(0, |count, root| {
            let mut is_within = |axis, [low, high]: &[Rational; 2]| {
                Ok::<_, Error>(root.compare(axis, low)?.is_ge() && root.compare(axis, high)?.is_le())
            };
            Ok(count + usize::from(is_within(isolation::Axis::Re, &re)? && is_within(isolation::Axis::Im, &im)?))
        })
    }

    /// All roots, with repeats, as decimals with this many correct digits.
    pub fn nroots(&self, digits: u64) -> Result<Vec<ComplexDecimal>> {
        if let Numeric::Rational(f) = self.numeric()? {
            return isolation::nroots(&f, digits);
        }
        let repeated = |mut root: ComplexInterval| Ok(vec![root.to_decimal(digits)?; root.multiplicity() as usize]);
        Ok(self.complex_intervals(None)?.into_iter().map(repeated).collect::<Result<Vec<_>>>()?.concat())
    }

    /// All roots over QQ, with repeats, in the order of [`Poly::complex_intervals`].
    pub fn all_roots(&self) -> Result<Vec<RootOf>> {
        RootOf::all(&self.to_rational_dense()?, self.first_gen()?)
    }

    /// The real roots over QQ, with repeats, ascending.
    pub fn real_roots(&self) -> Result<Vec<RootOf>> {
        Ok(self.all_roots()?.into_iter().filter(RootOf::is_real).collect())
    }

    /// Every root in the first generator, exactly, with its multiplicity.
    ///
    /// Radicals serve through degree 4, and for binomial, cyclotomic and decomposable factors; `CRootOf` otherwise.
    /// Over a finite field, it gives the roots in that field.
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
        let (f, mut roots) = (self.univariate()?, Vec::new());
        for (factor, multiplicity) in f.over(&f.ring().exact()?)?.factor_list()?.factors {
            let monic = factor.to_field()?.general().to_dense(0)?.monic()?;
            let found = match monic.coefficients() {
                [constant, _] => vec![monic.ring().to_expr(&monic.ring().neg(constant))],
                _ if !f.ring().characteristic().is_zero() => Vec::new(),
                _ => radicals::solve(&monic)?.map_or_else(|| factor.implicit_roots(), Ok)?,
            };
            roots.extend(found.into_iter().map(|root| (root, multiplicity)));
        }
        Ok(roots)
    }

    fn implicit_roots(&self) -> Result<Vec<Expr>> {
        let Numeric::Algebraic(f) = self.numeric()? else {
            return Ok(self.all_roots()?.iter().map(RootOf::to_expr).collect());
        };
        // A root of the norm belongs to this conjugate if it stays in one of its boxes.
        let (mut wanted, mut found) = (monic_numberfield::complex_roots(&f)?, Vec::new());
        let mut candidates = RootOf::all(&monic_numberfield::norm(&f)?, self.first_gen()?)?;
        candidates.dedup();
        for root in &mut wanted {
            let (mut near, mut width) = (candidates.clone(), Rational::ONE);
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
