//! The radical and the minimal primes.
//!
//! A work list holds ideals whose zeros together are those still to be explained. One whose basis has a reducible
//! element is split by the factors. Any other is made zero-dimensional by taking independent variables as parameters.
//! That finds its components of greatest dimension over those, and the rest lie where a leading coefficient vanishes.
//!
//! Where one of several polynomials must vanish, each branch assumes that the earlier ones do not. So the branches
//! share no component, and one in which such a polynomial vanishes after all is dropped (Gräbe, 1995).

use super::fibre::Fibre;
use super::{Basis, Poly, parameters};
use crate::strategy::rearrange;
use crate::{UnivariateRepresentation, Zeros};
use monic_domains::{QQ, Result, Ring, control, sorting};
use monic_factor::multivariate::factor;
use monic_sparse::{MonomialOrder, SparsePoly};
use std::cmp::Reverse;

/// The components of an ideal on which none of some polynomials vanishes identically.
struct Branch {
    ideal: Basis,
    dimension: usize,
    non_zero: Vec<Poly>,
}

impl Branch {
    /// It is `None` if there are plainly no such components.
    fn new(ideal: Basis, non_zero: &[Poly]) -> Result<Option<Self>> {
        let Some(dimension) = ideal.dimension()? else { return Ok(None) };
        for f in non_zero {
            if ideal.contains(f)? {
                return Ok(None);
            }
        }
        Ok(Some(Self { ideal, dimension, non_zero: non_zero.to_vec() }))
    }

    /// A branch for each of the polynomials, in which it is the first to vanish.
    fn cases(self, polys: Vec<Poly>) -> Result<Vec<Self>> {
        let mut non_zero = self.non_zero;
        let mut cases = Vec::new();
        for f in polys {
            let f = f.monic()?;
            if !non_zero.contains(&f) {
                cases.extend(Self::new(self.ideal.with_generators(std::slice::from_ref(&f))?, &non_zero)?);
                non_zero.push(f);
            }
        }
        Ok(cases)
    }
}

impl Basis {
    /// The ideal of the polynomials that vanish at all the common zeros.
    ///
    /// In dimension 0 it costs about two bases, and otherwise the [minimal primes](Self::minimal_primes).
    ///
    /// ```
    /// use monic_domains::QQ;
    /// use monic_groebner::GroebnerBasis;
    /// use monic_sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let ideal = GroebnerBasis::new(&ring, &[ring.parse("x^2")?, ring.parse("x*y")?])?;
    /// assert_eq!(ideal.radical()?.to_string(), "[x]");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn radical(&self) -> Result<Self> {
        if let [f] = &self.polys[..] {
            return self.options.basis(&self.ring, &[monic_euclid::multivariate::square_free_part(f)?]);
        }
        if self.is_zero_dimensional()
            && let Zeros::Finite(zeros) = self.zeros()?
        {
            return self.with_generators(&self.reducing_generators(&zeros)?);
        }
        let mut primes = self.to_order(MonomialOrder::GrevLex)?.minimal_primes()?.into_iter();
        let Some(first) = primes.next() else { return Ok(self.clone()) };
        primes.try_fold(first, |all, prime| all.intersection(&prime))?.to_order(self.ring.order().clone())
    }

    /// The smallest prime ideals over QQ that contain this one, by descending dimension. The unit ideal has none.
    ///
    /// Their zeros are the irreducible components. It takes many bases in elimination orders, and so may cost far more
    /// than this basis did (Gianni, Trager and Zacharias, 1988). It fails only if interrupted or over the limits.
    ///
    /// ```
    /// use monic_domains::QQ;
    /// use monic_groebner::GroebnerBasis;
    /// use monic_sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(QQ, &["x", "y", "z"])?;
    /// let primes = GroebnerBasis::new(&ring, &[ring.parse("x*y")?, ring.parse("x*z")?])?.minimal_primes()?;
    /// assert_eq!(format!("{} {}", primes[0], primes[1]), "[x] [y, z]");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "minAssGTZ", alias = "components")]
    pub fn minimal_primes(&self) -> Result<Vec<Self>> {
        let mut primes: Vec<(usize, Self)> = Vec::new();
        let mut pending = Vec::from_iter(Branch::new(self.to_order(MonomialOrder::GrevLex)?, &[])?);
        while let Some(branch) = pending.pop() {
            control::report("minimal primes", &[("found", primes.len() as u64), ("pending", pending.len() as u64)])?;
            if branch.ideal.includes_any(&primes)? {
                continue;
            }
            let (top, others) = branch.ideal.split(branch.dimension)?;
            for prime in top {
                if prime == branch.ideal || !prime.includes_any(&primes)? {
                    primes.push((branch.dimension, prime));
                }
            }
            pending.extend(branch.cases(others)?);
            // Going by descending dimension, a prime that is not minimal always comes after one inside it.
            sorting::sort_by_key(&mut pending, |branch| branch.dimension);
        }
        sorting::sort_by_key(&mut primes, |(dimension, prime)| (Reverse(*dimension), prime.to_string()));
        primes.into_iter().map(|(_, prime)| prime.to_order(self.ring.order().clone())).collect()
    }

    fn includes_any(&self, ideals: &[(usize, Self)]) -> Result<bool> {
        'ideals: for (_, ideal) in ideals {
            for f in &ideal.polys {
                if !self.contains(f)? {
                    continue 'ideals;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Primes of the ideal's own dimension, and polynomials outside it of which one vanishes at each other zero.
    fn split(&self, dimension: usize) -> Result<(Vec<Self>, Vec<Poly>)> {
        if dimension == 0 {
            return Ok((self.maximal_ideals()?, Vec::new()));
        }
        for f in self.polys.iter().rev() {
            let factors = factor(f)?.factors;
            if !matches!(factors[..], [(_, 1)]) {
                return Ok((Vec::new(), factors.into_iter().map(|(factor, _)| factor).collect()));
            }
        }
        // Linear elements only eliminate variables, and leave an irreducible polynomial or nothing.
        if self.polys.iter().filter(|f| f.total_degree() > Some(1)).count() <= 1 {
            return Ok((vec![self.clone()], Vec::new()));
        }

        let (mut sources, mut fibre) = self.fibre_over(&parameters::improved(self)?)?;
        if fibre.dimension()?.is_none() {
            (sources, fibre) = self.fibre_over(&parameters::plain(self)?)?;
        }
        let back = |polys: &[Poly]| -> Result<Vec<Poly>> {
            let position = |variable| sources.iter().position(|&source| source == variable);
            polys.iter().map(|f| rearrange(f, &self.ring, position)).collect()
        };
        let exceptions = back(&fibre.exceptions()?)?;
        let mut primes = Vec::new();
        for prime in fibre.primes()? {
            primes.push(self.options.basis(&self.ring, &back(&prime.basis.polys)?)?);
        }
        // An ideal that is prime itself leaves nothing over.
        let is_prime = primes.first() == Some(self);
        Ok((primes, if is_prime { Vec::new() } else { exceptions }))
    }

    /// The fibre over these parameters, after the variable of this ring that each of its own stands for.
    fn fibre_over(&self, parameters: &[usize]) -> Result<(Vec<usize>, Fibre)> {
        let count = self.ring.variable_count();
        let mut sources: Vec<usize> = (0..count).filter(|variable| !parameters.contains(variable)).collect();
        sources.extend(parameters);
        let moved = self.polys.iter().map(|f| f.permute(&sources)).collect::<Result<Vec<_>>>()?;
        let fibre = Fibre::new(self.options, &moved, [count - parameters.len(), count], MonomialOrder::GrevLex)?;
        Ok((sources, fibre))
    }

    /// The primes above a zero-dimensional ideal.
    fn maximal_ideals(&self) -> Result<Vec<Self>> {
        let Zeros::Finite(zeros) = self.zeros()? else { return Ok(Vec::new()) };
        let term = |(variable, &c): (usize, &i64)| self.ring.variable(variable).scale(&c.into());
        let form = self.ring.sum(zeros.form().iter().enumerate().map(term).collect());
        let mut primes = Vec::new();
        for component in zeros.components()? {
            let mut generators = self.reducing_generators(&component)?;
            if component.point_count() < zeros.point_count() {
                let mut value = self.ring.zero();
                for c in component.eliminant().coefficients().iter().rev() {
                    value = self.normal_form(&value.checked_mul(&form)?)? + self.ring.constant(c.clone().into());
                }
                generators.push(value);
            }
            primes.push(self.with_generators(&generators)?);
        }
        Ok(primes)
    }

    /// Polynomials that vanish at the points and make them simple: a square-free one in each variable (Seidenberg).
    fn reducing_generators(&self, points: &UnivariateRepresentation) -> Result<Vec<Poly>> {
        if matches!(points.multiplicities(), [(_, 1)]) {
            return Ok(Vec::new());
        }
        let univariate = |i| SparsePoly::from_dense(&self.ring, i, &points.coordinate_polynomial(i)?.embed_in(&QQ));
        (0..self.ring.variable_count()).map(univariate).collect()
    }
}
