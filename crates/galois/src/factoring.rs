//! Square-free decomposition, complete factoring, and roots.

use crate::composition::frobenius;
use crate::distinct_degree::split_by_degree;
use crate::equal_degree::split_equal_degree;
use crate::{GaloisField, berlekamp};
use monic_dense::{DensePoly, Factorization, PolyModulus};
use monic_domains::{Error, Result, control, sorting};

/// How [`factor_with`] splits square-free polynomials. All give the same result.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::PrimeField;
/// use monic_galois::{FactorAlgorithm, factor, factor_with};
///
/// let f = DensePoly::parse(PrimeField::new(3)?, "x", "x^8 - 1")?;
/// assert_eq!(factor_with(&f, FactorAlgorithm::Berlekamp)?, factor(&f)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FactorAlgorithm {
    /// The fastest for the field: bit-packed over GF(2), and Kaltofen–Shoup elsewhere.
    #[default]
    Automatic,
    /// Linear algebra on the Frobenius matrix.
    #[doc(alias = "gf_berlekamp")]
    Berlekamp,
    /// One power and one gcd for each degree.
    #[doc(alias = "gf_zassenhaus")]
    CantorZassenhaus,
    /// Baby and giant steps, with modular composition.
    #[doc(alias = "gf_shoup")]
    KaltofenShoup,
}

pub(crate) fn kaltofen_shoup<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    if f.len() == 2 {
        return Ok(vec![f.clone()]);
    }
    let modulus = PolyModulus::new(f)?;
    let frobenius = frobenius(&modulus)?;
    let mut factors = Vec::new();
    for (part, degree) in split_by_degree(&modulus, &frobenius, false)? {
        factors.extend(split_equal_degree(part, degree, Some(&frobenius))?);
    }
    Ok(factors)
}

fn cantor_zassenhaus<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    let x = DensePoly::variable(f.ring().clone());
    let modulus = PolyModulus::new(f)?;
    let mut rest = f.clone();
    let mut power = x.clone();
    let mut factors = Vec::new();
    let mut degree = 1;
    while rest.len() > 2 * degree {
        power = modulus.pow(&power, &f.ring().order())?;
        let part = F::poly_gcd(&(&power - &x), &rest)?;
        if !part.is_constant() {
            rest = rest.quo(&part)?;
            factors.extend(split_equal_degree(part, degree, None)?);
        }
        degree += 1;
    }
    factors.extend((!rest.is_constant()).then_some(rest));
    Ok(factors)
}

/// The monic, pairwise coprime, square-free parts, one for each multiplicity, ascending.
#[doc(alias = "gf_sqf_list")]
#[inline(never)]
pub fn square_free<F: GaloisField>(f: &DensePoly<F>) -> Result<Factorization<F::Element, DensePoly<F>>> {
    let field = f.ring();
    let mut result = Factorization::constant(f.leading_coefficient());
    let p = field.characteristic().to_u64().unwrap_or(u64::MAX);
    let mut rest = f.monic()?;
    let mut scale = 1u64;
    let mut parts: Vec<(DensePoly<F>, u64)> = Vec::new();
    while !rest.is_constant() {
        // Yun's algorithm finds multiplicities modulo p: one base-p digit of each.
        let derivative = rest.derivative();
        let common = F::poly_gcd(&rest, &derivative)?;
        if common.is_constant() && scale == 1 {
            parts.push((rest, 1));
            break;
        }
        let mut radical = rest.quo(&common)?;
        let mut weighted = derivative.quo(&common)?;
        let mut digit = 1;
        let mut found = Vec::new();
        while !radical.is_constant() {
            control::poll()?;
            weighted -= radical.derivative();
            let part = F::poly_gcd(&radical, &weighted)?;
            if !part.is_constant() {
                (radical, weighted) = (radical.quo(&part)?, weighted.quo(&part)?);
                found.push((part, digit));
            }
            digit += 1;
        }
        let counted: u64 = found.iter().map(|(part, digit)| (part.len() as u64 - 1) * digit).sum();
        rest = if counted + 1 == rest.len() as u64 {
            rest.with(Vec::new())
        } else {
            found.iter().try_fold(rest, |rest, (part, digit)| rest.quo(&part.pow(*digit)?))?
        };
        rest = rest.with(rest.coefficients().iter().step_by(p as usize).map(|c| field.pth_root(c)).collect());
        let earlier = parts.len();
        for (mut part, digit) in found {
            for i in 0..earlier {
                let shared = F::poly_gcd(&parts[i].0, &part)?;
                (parts[i].0, part) = (parts[i].0.quo(&shared)?, part.quo(&shared)?);
                parts.push((shared, parts[i].1 + digit * scale));
            }
            parts.push((part, digit * scale));
        }
        parts.retain(|(part, _)| !part.is_constant());
        scale = scale.saturating_mul(p);
    }
    sorting::sort_by_key(&mut parts, |(_, multiplicity)| *multiplicity);
    result.factors = parts;
    Ok(result)
}

/// The leading coefficient and the monic irreducible factors, by degree and then by coefficients from the top.
///
/// Random choices affect only the time: O(n) modular products and O(√n) compositions.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::PrimeField;
/// use monic_galois::factor;
///
/// let f = DensePoly::parse(PrimeField::new(5)?, "x", "x^2 + 1")?;
/// assert_eq!(factor(&f)?.factors[0].0.to_string(), "x + 2");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "gf_factor")]
pub fn factor<F: GaloisField>(f: &DensePoly<F>) -> Result<Factorization<F::Element, DensePoly<F>>> {
    factor_with(f, FactorAlgorithm::Automatic)
}

/// [`factor`], by a chosen algorithm.
#[inline(never)]
pub fn factor_with<F: GaloisField>(
    f: &DensePoly<F>,
    algorithm: FactorAlgorithm,
) -> Result<Factorization<F::Element, DensePoly<F>>> {
    let mut result = square_free(f)?;
    for (part, multiplicity) in std::mem::take(&mut result.factors) {
        let factors = match algorithm {
            FactorAlgorithm::Automatic => F::factor_square_free(&part),
            FactorAlgorithm::Berlekamp => berlekamp::factor_square_free(&part),
            FactorAlgorithm::CantorZassenhaus => cantor_zassenhaus(&part),
            FactorAlgorithm::KaltofenShoup => kaltofen_shoup(&part),
        }?;
        debug_assert_eq!(factors.iter().map(|g| g.len() - 1).sum::<usize>(), part.len() - 1, "no factor is lost");
        result.factors.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
    }
    let indices = |g: &DensePoly<F>| g.coefficients().iter().rev().map(|c| f.ring().index_of(c)).collect::<Vec<_>>();
    sorting::sort_by_key(&mut result.factors, |(g, _)| (g.len(), indices(g)));
    Ok(result)
}

/// The roots in the field with their multiplicities, by ascending [index](GaloisField::index_of).
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::PrimeField;
/// use monic_galois::roots;
///
/// let f = DensePoly::parse(PrimeField::new(7)?, "x", "(x^2 - 2)*(x - 3)")?;
/// assert_eq!(roots(&f)?, [(3, 2), (4, 1)]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[inline(never)]
pub fn roots<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<(F::Element, u64)>> {
    if f.is_zero() {
        return Err(Error::Polynomial("every element is a root of the zero polynomial".into()));
    }
    let field = f.ring();
    let mut roots = Vec::new();
    for (part, multiplicity) in square_free(f)?.factors {
        let linear = F::poly_gcd(&(frobenius(&PolyModulus::new(&part)?)? - DensePoly::variable(field.clone())), &part)?;
        if !linear.is_constant() {
            roots.extend(
                split_equal_degree(linear, 1, None)?.iter().map(|g| (field.neg(&g.coefficient(0)), multiplicity)),
            );
        }
    }
    sorting::sort_by_key(&mut roots, |(root, _)| field.index_of(root));
    Ok(roots)
}
