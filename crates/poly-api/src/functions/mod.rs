//! One-line functions on expressions.

mod rational;
mod symmetric;

pub(crate) use rational::fraction_parts;
pub use rational::{apart, cancel, together};
pub use symmetric::{symmetrize, viete};

use crate::symbolic::Symbolic;
use crate::{Basis, Domain, Element, Factorization, Options, Poly};
use monic_dense::DensePoly;
use monic_domains::{Error, Result};
use monic_expr::Expr;

fn single(expr: &Expr, options: &Options) -> Result<Poly> {
    Ok(Poly::parallel(std::slice::from_ref(expr), options)?.remove(0))
}

fn pair(f: &Expr, g: &Expr, options: &Options) -> Result<[Poly; 2]> {
    let mut polys = Poly::parallel(&[f.clone(), g.clone()], options)?;
    Ok([polys.remove(0), polys.remove(0)])
}

/// Multiplies out an expression. One that is not a polynomial becomes a single fraction in lowest terms.
pub fn expand(expr: &Expr, options: &Options) -> Result<Expr> {
    match single(expr, options) {
        Ok(f) if f.domain() != Domain::EX => Ok(f.to_expr()),
        Err(Error::Polynomial(_)) if options.domain.is_some() || options.ground.is_some() => cancel(expr, options),
        Ok(_) | Err(Error::Polynomial(_) | Error::Generators(_)) => Ok(Symbolic::new(expr)?.to_expr()),
        Err(error) => Err(error),
    }
}

/// A product of the parts of the numerator over those of the denominator.
fn split(
    expr: &Expr,
    options: &Options,
    parts: impl Fn(&Poly) -> Result<Factorization<Element, Poly>>,
) -> Result<Expr> {
    let [numer, denom] = rational::lowest_terms(expr, options)?;
    let (above, below) = (parts(&numer)?, parts(&denom)?);
    let field = numer.domain().get_field()?;
    let constant = field.convert_from(&above.coefficient)?.exquo(&below.coefficient)?;
    let power = |(factor, multiplicity): &(Poly, u64)| factor.to_expr().pow(*multiplicity);
    let front = (!constant.is_one()).then(|| constant.to_expr());
    Ok(Expr::product(
        front
            .into_iter()
            .chain(above.factors.iter().map(power))
            .chain(below.factors.iter().map(|part| power(part).recip())),
    ))
}

/// A polynomial or a rational function as a product of irreducibles.
///
/// ```
/// assert_eq!(monic::factor(&"2*x^2 - 2".parse()?, &Default::default())?.to_string(), "2*(x - 1)*(x + 1)");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn factor(expr: &Expr, options: &Options) -> Result<Expr> {
    split(expr, options, |f| f.factor_list_with(options.lifting))
}

/// A polynomial or a rational function as a product of powers of square-free parts.
pub fn sqf(expr: &Expr, options: &Options) -> Result<Expr> {
    split(expr, options, Poly::sqf_list)
}

/// The greatest common divisor.
pub fn gcd(f: &Expr, g: &Expr, options: &Options) -> Result<Expr> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.cofactors_with(&g, options.gcd)?[0].to_expr())
}

/// The least common multiple.
pub fn lcm(f: &Expr, g: &Expr, options: &Options) -> Result<Expr> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.lcm_with(&g, options.gcd)?.to_expr())
}

/// The quotient and the remainder, as in [`Poly::div`].
pub fn div(f: &Expr, g: &Expr, options: &Options) -> Result<[Expr; 2]> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.div(&g)?.map(|part| part.to_expr()))
}

/// The resultant in the first generator.
pub fn resultant(f: &Expr, g: &Expr, options: &Options) -> Result<Expr> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.resultant(&g)?.to_expr())
}

/// The discriminant in the first generator.
pub fn discriminant(f: &Expr, options: &Options) -> Result<Expr> {
    Ok(Poly::new(f, options)?.discriminant()?.to_expr())
}

/// The reduced Gröbner basis of the ideal that the expressions generate.
pub fn groebner(generators: &[Expr], options: &Options) -> Result<Basis> {
    Basis::new(&Poly::parallel(generators, options)?, options)
}

/// The minimal polynomial of an algebraic number: primitive, over ZZ, in `x`.
pub fn minpoly(number: &Expr) -> Result<Poly> {
    Poly::from_integers(&Expr::symbol("x"), monic_numberfield::minpoly(number)?)
}

/// The polynomial in nested form, by Horner's rule in each generator.
pub fn horner(expr: &Expr, options: &Options) -> Result<Expr> {
    fn nest(terms: &[(Vec<u64>, Element)], gens: &[Expr], level: usize) -> Result<Expr> {
        let Some(generator) = gens.get(level) else { return Ok(Expr::sum(terms.iter().map(|(_, c)| c.to_expr()))) };
        let (mut nested, mut previous) = (Expr::number(0), 0);
        for (depth, run) in terms.chunk_by(|a, b| a.0[level] == b.0[level]).enumerate() {
            monic_domains::control::limits().check_nesting((depth + level) as u64)?;
            nested = generator.clone().pow(previous.max(run[0].0[level]) - run[0].0[level]) * nested
                + nest(run, gens, level + 1)?;
            previous = run[0].0[level];
        }
        Ok(generator.clone().pow(previous) * nested)
    }
    let f = single(expr, options)?;
    nest(&f.terms(), f.gens(), 0)
}

/// The polynomial of least degree in `generator` through the points `(x, y)`, which may be symbolic.
#[doc(alias = "interpolating_poly")]
pub fn interpolate(points: &[(Expr, Expr)], generator: &Expr, options: &Options) -> Result<Poly> {
    let coordinates: Vec<Expr> = points.iter().map(|(x, _)| x).chain(points.iter().map(|(_, y)| y)).cloned().collect();
    let (domain, elements) = crate::construct_domain(&coordinates, options)?;
    let field = domain.get_field()?;
    let values = elements.iter().map(|element| Ok(field.convert_from(element)?.value)).collect::<Result<Vec<_>>>()?;
    let f = DensePoly::interpolate(&field.0, &values[..points.len()], &values[points.len()..])?;
    Poly::from_terms(
        std::slice::from_ref(generator),
        &field,
        (0..).zip(f.into_coefficients()).map(|(k, c)| (vec![k], field.0.element(c))),
    )?
    .set_domain(&field)
}
