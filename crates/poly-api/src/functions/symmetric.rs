//! Symmetric polynomials.

use crate::poly::Stage;
use crate::special::symmetric_poly;
use crate::{Options, Poly};
use monic_domains::{Error, Result, control};
use monic_expr::Expr;

/// `[g, r]` with `f = g(s1, …, sn) + r`, where `sk` is the `k`th elementary symmetric polynomial of the generators.
///
/// `g` is a polynomial in symbols with those names, and `r` is 0 exactly if `f` is symmetric.
///
/// ```
/// let [g, r] = monic::symmetrize(&"x^2 + y^2".parse()?, &Default::default())?;
/// assert_eq!(format!("{g}, {r}"), "s1**2 - 2*s2, 0");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn symmetrize(expr: &Expr, options: &Options) -> Result<[Poly; 2]> {
    let f = Poly::new(expr, &options.for_identity())?;
    let stage = Stage::new(&[&f])?;
    let mut rest = stage[0].clone();
    let gens = rest.gens().to_vec();
    let domain = rest.domain();
    let mut terms = Vec::new();
    let elementary =
        (1..=gens.len()).map(|k| symmetric_poly(k, &gens)?.set_domain(&domain)).collect::<Result<Vec<_>>>()?;
    while let Some((exponents, c)) =
        rest.terms().into_iter().find(|(exponents, _)| exponents.is_sorted_by(|a, b| a >= b))
    {
        control::poll()?;
        let steps: Vec<u64> = (0..gens.len()).map(|i| exponents[i] - exponents.get(i + 1).unwrap_or(&0)).collect();
        let product =
            elementary.iter().zip(&steps).try_fold(rest.one(), |product, (s, &k)| product.checked_mul(&s.pow(k)?))?;
        rest = rest.checked_sub(&product.mul_ground(&c)?)?;
        terms.push((steps, c));
    }
    let names: Vec<Expr> = (1..=gens.len()).map(|k| Expr::symbol(&format!("s{k}"))).collect();
    let symmetric = Poly::from_terms(&names, &domain, terms)?.set_domain(&domain)?;
    let mut parts = options.as_asked(stage.finish_all([symmetric, rest])?.into());
    Ok([parts.remove(0), parts.remove(0)])
}

/// Viète's formulas: each elementary symmetric polynomial of `roots`, with its value in the coefficients.
pub fn viete(expr: &Expr, roots: &[Expr], options: &Options) -> Result<Vec<[Expr; 2]>> {
    let coefficients = Poly::new(expr, &options.rounding_once())?.univariate()?.monic()?.all_coeffs()?;
    if coefficients.len() != roots.len() + 1 {
        return Err(Error::InvalidOption(format!(
            "the degree is {}, but {} roots are named",
            coefficients.len() - 1,
            roots.len()
        )));
    }
    let formula = |k: usize| {
        Ok([
            symmetric_poly(k, roots)?.to_expr(),
            if k % 2 == 1 { -&coefficients[k] } else { coefficients[k].clone() }.to_expr(),
        ])
    };
    (1..coefficients.len()).map(formula).collect()
}
