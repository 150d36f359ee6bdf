//! Gcds, resultants and remainder sequences.

use super::store::Data;
use super::{Poly, Stage};
use crate::dynamic::Held;
use crate::dynamic::{Closure, Dynamic, Sparse};
use monic_domains::Integer;
use monic_domains::{Error, GcdDomain, QQ, Rational, RationalField, Result};
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_euclid::univariate;
use monic_sparse::SparsePoly;

impl Poly {
    /// The greatest common divisor: monic over a field, and with a positive leading coefficient over ZZ.
    ///
    /// That of two plain fractions, without generators, is the largest one that both are integer multiples of.
    ///
    /// It takes O(M(n) log n) operations in one generator modulo a prime; [`univariate::gcd`] and [`multivariate::gcd`]
    /// give the other costs. It fails if the domain has zero divisors.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - y^2".parse()?;
    /// assert_eq!(f.gcd(&"x^3 - y^3".parse()?)?.to_string(), "x - y");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let stage = Stage::new(&[self, other])?.in_domain()?;
        let a = &stage[0];
        if let Some([gcd, ..]) = cofactors_of_fractions(&stage)? {
            return Ok(gcd);
        }
        stage.finish(binary!(a, stage[1], f, g => a.with(univariate::gcd(f, g)?), a.with(multivariate::gcd(f, g)?)))
    }

    /// The gcd, and both quotients by it.
    ///
    /// It costs the [gcd](Poly::gcd) and at most two divisions.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.cofactors(&"x^2 + x".parse()?)?.map(|h| h.to_string()), ["x + 1", "x - 1", "x"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        self.cofactors_with(other, GcdAlgorithm::Automatic)
    }

    /// [`Poly::cofactors`], by a chosen algorithm where there are several generators.
    pub fn cofactors_with(&self, other: &Self, algorithm: GcdAlgorithm) -> Result<[Self; 3]> {
        let stage = Stage::new(&[self, other])?.in_domain()?;
        let a = &stage[0];
        if let Some(cofactors) = cofactors_of_fractions(&stage)? {
            return Ok(cofactors);
        }
        stage.finish_all(binary!(
            a,
            stage[1],
            f, g => univariate::cofactors(f, g)?.map(|h| a.with(h)),
            multivariate::cofactors_with(f, g, algorithm)?.map(|h| a.with(h))
        ))
    }

    /// The least common multiple, normalised as the gcd is.
    ///
    /// It costs a gcd and a product.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.lcm(&"x^2 + x".parse()?)?.to_string(), "x**3 - x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        self.lcm_with(other, GcdAlgorithm::Automatic)
    }

    pub(crate) fn lcm_with(&self, other: &Self, algorithm: GcdAlgorithm) -> Result<Self> {
        let stage = Stage::new(&[self, other])?;
        if let Some([_, cofactor, _]) = cofactors_of_fractions(&stage)? {
            let multiple = cofactor.checked_mul(&stage[1])?;
            return Ok(if multiple.leading_coefficient().sign()? < 0 { -multiple } else { multiple });
        }
        let [_, cofactor, _] = stage[0].cofactors_with(&stage[1], algorithm)?;
        stage.finish(cofactor.checked_mul(&stage[1])?.normalized())
    }

    /// The numerator and the denominator of `self / denominator` in lowest terms, free of inner fractions.
    ///
    /// It costs a gcd, and fails if the denominator is 0.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.cancel(&"x/2 + 1/2".parse()?)?.map(|part| part.to_string()), ["2*x - 2", "1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn cancel(&self, denominator: &Self) -> Result<[Self; 2]> {
        self.cancel_with(denominator, GcdAlgorithm::Automatic)
    }

    pub(crate) fn cancel_with(&self, denominator: &Self, algorithm: GcdAlgorithm) -> Result<[Self; 2]> {
        let stage = Stage::new(&[self, denominator])?;
        let has_parameters = stage[0].ring().parameters().is_some();
        let stage = stage.closed(Closure::new)?;
        if stage[1].is_zero() {
            return Err(Error::DivisionByZero);
        }
        if let [Data::Rational(f), Data::Rational(g)] = [&stage[0].data, &stage[1].data]
            && stage.exit.is_plain()
        {
            let parts = cancel_rational(&f.sparse(), &g.sparse(), algorithm)?;
            return stage.finish_all(parts.map(|part| stage[0].with(part)));
        }
        let [_, top, bottom] = stage[0].cofactors_with(&stage[1], algorithm)?;
        if matches!(top.data, Data::Integer(_)) && stage.exit.is_plain() {
            let is_negative = bottom.leading_coefficient().sign()? < 0;
            return stage.finish_all(if is_negative { [-top, -bottom] } else { [top, bottom] });
        }
        if stage.exit.is_plain() || has_parameters {
            return stage.finish_all(without_inner_fractions(&top, &bottom)?);
        }
        // RR, CC and EX have no ring of numerators, so the denominator is made monic.
        let lead = bottom.leading_coefficient().value;
        let scaled = |f: &Self| Ok::<_, Error>(f.with_general(f.general().exact_div_scalar(&lead)?));
        stage.finish_all([scaled(&top)?, scaled(&bottom)?])
    }

    /// `[s, t, h]` with `s·self + t·other = h`, the monic gcd in the first generator.
    ///
    /// The cost is that of [`univariate::gcdex`] over the field of fractions.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.gcdex(&"x^2 + x".parse()?)?.map(|h| h.to_string()), ["-1", "1", "x + 1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn gcdex(&self, other: &Self) -> Result<[Self; 3]> {
        let stage = Stage::in_first_gen(&[self, other])?.over_field()?;
        stage.finish_all(over_dense_field!(stage, f, g => univariate::gcdex(f, g))?)
    }

    /// `[s, h]` of [`Poly::gcdex`].
    pub fn half_gcdex(&self, other: &Self) -> Result<[Self; 2]> {
        let stage = Stage::in_first_gen(&[self, other])?.over_field()?;
        stage.finish_dense(univariate::half_gcdex(&stage.dense(0)?, &stage.dense(1)?)?)
    }

    /// The inverse modulo a polynomial in the first generator.
    ///
    /// Besides over a domain, it works over the integers modulo a power of a prime.
    ///
    /// It costs an extended gcd, and fails with [`Error::NotInvertible`] if the two share a factor.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x + 1".parse()?;
    /// assert_eq!(f.invert(&"x^2 - 2".parse()?)?.to_string(), "x - 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn invert(&self, modulus: &Self) -> Result<Self> {
        let stage = Stage::in_first_gen(&[self, modulus])?;
        if let crate::dynamic::Dynamic::Residues(ring) = stage[0].ring()
            && monic_domains::primes::as_prime_power(&stage[0].domain().characteristic())?.is_some()
        {
            let [f, modulus] =
                [stage.dense(0)?, stage.dense(1)?].map(|f| f.map(ring.clone(), |c| Integer::peel(c).clone()));
            let inverse = monic_galois::invert_modulo_prime_power(&f, &modulus)?;
            return stage.finish(stage[0].with_dense(inverse.map(stage[0].ring(), |c| c.clone().wrap())));
        }
        let stage = stage.over_field()?;
        match over_dense_field!(stage, f, g => univariate::invert(f, g).map(|inverse| [inverse])) {
            Err(Error::NotInvertible(_)) => {
                let [f, modulus] = [self, modulus].map(|f| f.to_expr().abbreviated());
                Err(Error::NotInvertible(format!("{f} has no inverse modulo {modulus}: they share a factor")))
            }
            inverse => inverse.and_then(|[inverse]| stage.finish(inverse)),
        }
    }

    /// The Sturm sequence of the square-free part, in the first generator.
    ///
    /// It takes O(n²) field operations.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 - 1".parse()?;
    /// assert_eq!(f.sturm()?.iter().map(Poly::to_string).collect::<Vec<_>>(), ["x**2 - 1", "2*x", "1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn sturm(&self) -> Result<Vec<Self>> {
        let stage = Stage::in_first_gen(&[self])?.over_field()?;
        let sequence = monic_rootisolation::sturm(&stage.dense(0)?)?;
        stage.exit.finish_all(sequence.into_iter().map(|f| stage[0].with_dense(f)).collect())
    }

    /// The subresultant sequence in the first generator.
    ///
    /// It takes O(mn) operations on coefficients for degrees m and n.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x^2 + 1".parse()?;
    /// assert_eq!(f.subresultants(&"x^2 - 1".parse()?)?[2].to_string(), "-2");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn subresultants(&self, other: &Self) -> Result<Vec<Self>> {
        let stage = Stage::new(&[self, other])?.in_domain()?.closed(Closure::new)?;
        let sequence = multivariate::subresultants(&stage[0].general(), &stage[1].general(), 0)?;
        stage.exit.finish_all(sequence.into_iter().map(|f| stage[0].with_general(f)).collect())
    }

    /// The resultant in the first generator, as a polynomial in the others.
    ///
    /// In one generator it takes O(M(n) log n) operations modulo a prime, and over ZZ that for each of many primes. For
    /// more generators, see [`multivariate::resultant`].
    ///
    /// ```
    /// # use monic::Poly;
    /// let circle: Poly = "x^2 + y^2 - 1".parse()?;
    /// assert_eq!(circle.resultant(&"x - y".parse()?)?.to_string(), "2*y**2 - 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<Self> {
        let stage = Stage::new(&[self, other])?.in_domain()?;
        let a = &stage[0];
        a.first_gen()?;
        let resultant = binary!(
            a,
            stage[1],
            f, g => a.with(f.with(vec![univariate::resultant(f, g)?])),
            a.with(multivariate::resultant(f, g, 0)?)
        );
        stage.finish(resultant.keep_gens(&|index| index > 0)?)
    }

    /// The discriminant in the first generator, as a polynomial in the others.
    ///
    /// It costs about as much as the [resultant](Poly::resultant) with the derivative.
    ///
    /// ```
    /// # use monic::Poly;
    /// assert_eq!("x^2 + b*x + c".parse::<Poly>()?.discriminant()?.to_string(), "b**2 - 4*c");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<Self> {
        self.first_gen()?;
        let stage = Stage::new(&[self])?.in_domain()?.closed(Closure::new)?;
        let discriminant = unary!(
            stage[0],
            f => self.with(f.with(vec![univariate::discriminant(f)?])),
            self.with(multivariate::discriminant(f, 0)?)
        );
        stage.finish(discriminant.keep_gens(&|index| index > 0)?)
    }
}

/// The gcd and the cofactors of two plain fractions, which have no generator. The cofactors are coprime integers.
fn cofactors_of_fractions(stage: &Stage<'_>) -> Result<Option<[Poly; 3]>> {
    if !stage[0].gens().is_empty() || stage[0].ring() != Dynamic::QQ || !stage.exit.is_plain() {
        return Ok(None);
    }
    let [a, b] = [0, 1].map(|index| Rational::peel(&stage[index].leading_coefficient().value).clone());
    let gcd = QQ.gcd(&a, &b)?;
    Ok((!gcd.is_zero()).then(|| [gcd.clone(), a / &gcd, b / &gcd].map(|value| stage[0].constant(value.wrap()))))
}

/// The same quotient, with coprime coefficients from the ring of numerators and a normal denominator.
fn without_inner_fractions(top: &Poly, bottom: &Poly) -> Result<[Poly; 2]> {
    let field = top.ring();
    let ring = field.numerators();
    let f = top.general();
    let g = bottom.general();
    let scale = field.common_denominator(&[f.coefficients(), g.coefficients()].concat())?;
    let cleared = |f: &Sparse| f.scale(&scale).try_map(&f.ring().with_base(ring.clone()), |c| ring.convert(c, &field));
    let f = cleared(&f)?;
    let g = cleared(&g)?;
    let content = ring.gcd(&f.content()?, &g.content()?)?;
    let unit = ring.normalizing_unit(&g.leading_coefficient());
    let finish = |f: Sparse| top.with_general(f.exact_div_scalar(&content)?.scale(&unit)).over(&field);
    Ok([finish(f)?, finish(g)?])
}

/// A fraction in lowest terms over ZZ, with a positive leading coefficient below.
fn cancel_rational(
    top: &SparsePoly<RationalField>,
    bottom: &SparsePoly<RationalField>,
    algorithm: GcdAlgorithm,
) -> Result<[SparsePoly<RationalField>; 2]> {
    let (top_denominator, top) = top.clear_denominators();
    let (bottom_denominator, bottom) = bottom.clear_denominators();
    let [_, top, bottom] =
        multivariate::cofactors_with(&top.scale(&bottom_denominator), &bottom.scale(&top_denominator), algorithm)?;
    let parts = if bottom.leading_coefficient().is_negative() { [-top, -bottom] } else { [top, bottom] };
    Ok(parts.map(|part| part.embed_in(&QQ)))
}
